// Ranks of the form `scale * feature + offset`. Once the features are chosen, the offsets obey difference constraints.

import { TRUE } from '../../trusted/chr/formula.js';
import { innerMap } from '../../trusted/chr/maps.js';
import { isPropagation } from '../../trusted/chr/program.js';
import type { Statement } from '../../trusted/chr/statement.js';
import { indicatorOf, integer, mostGeneral, substitute } from '../../trusted/chr/term.js';
import type { Callable, Term } from '../../trusted/chr/term.js';
import { match } from '../../trusted/chr/unify.js';
import type { Bindings } from '../../trusted/chr/unify.js';
import { propagatorsOf, samePredicate } from '../../trusted/kernel/index.js';
import type { Effect, Item } from '../../trusted/kernel/index.js';
import { Effort } from '../effort.js';
import { boundedFeatures, surroundingsOf } from './bounds.js';
import { countOf, gap, isCount } from './features.js';
import type { Feature, Features, GroupEffects } from './features.js';
import { leastOffsets } from './offsets.js';
import type { Difference } from './offsets.js';

/** By indicator, the feature that a constraint's rank grows with. One that is absent has a constant rank. */
type FeatureChoice = ReadonlyMap<string, Feature | undefined>;

/** The ways in which one step may lower the ranks. Each way needs all of its differences. */
type Alternatives = (readonly Difference[])[];

const MAX_CHOICES = 256;
const BASE_WORK = 20_000;
const WORK_PER_EFFECT = 20;

const nameOf = ({ term }: Item): string => indicatorOf(term);

/** Each way to give a feature to `count` of the constraints. */
function* choicesAmong(
  options: readonly (readonly [string, readonly Feature[]])[],
  count: number,
): Generator<FeatureChoice> {
  if (count === 0) {
    yield new Map();
    return;
  }
  for (const [place, [indicator, features]] of options.entries())
    for (const feature of features)
      for (const rest of choicesAmong(options.slice(place + 1), count - 1)) yield new Map(rest).set(indicator, feature);
}

/** The step puts back some but not all of the predicates that it removes, so it lowers any constant ranks. */
function onlyThins(removed: readonly Item[], added: readonly Item[], statement: Statement): boolean {
  const spare = removed.map(nameOf);
  for (const item of added) {
    const place = spare.indexOf(nameOf(item));
    if (place < 0 || propagatorsOf(item.term, statement).length > 0) return false;
    spare.splice(place, 1);
  }
  return spare.length > 0;
}

/** The item's weight, where the feature's bound is the first of its predicate among `others`. */
function weightOf(feature: Feature | undefined, item: Item, others: readonly Callable[]): Term {
  if (!feature) return integer(0);
  const { pattern, bound, weight } = feature;
  const values: Bindings = new Map();
  match(pattern, item.term, values);
  if (bound)
    match(
      bound,
      others.find((term) => samePredicate(term, bound))!,
      values,
    );
  return substitute(weight, values);
}

class RankSearch {
  readonly #effort: Effort;
  readonly #gaps = new Map<Feature | undefined, Map<Feature | undefined, Map<string, number | undefined>>>();
  /** The constraints that some rule adds. Any other can have the rank `top`. */
  readonly added: ReadonlySet<string>;

  constructor(
    readonly group: GroupEffects,
    readonly source: Features,
  ) {
    this.#effort = new Effort(BASE_WORK + WORK_PER_EFFECT * group.effects.length);
    this.added = new Set(group.effects.flatMap((effect) => effect.added.map(nameOf)));
  }

  offsets(choice: FeatureChoice, scale: number): Map<string, number> | undefined {
    const { effects } = this.group;
    const requirements = effects.map((effect, place) => this.#alternatives(effect, place, choice, scale));
    requirements.sort((a, b) => a.length - b.length);
    const forced = requirements.filter(({ length }) => length === 1).flatMap(([only]) => only!);
    const open = requirements.filter(({ length }) => length !== 1);
    const extend = (differences: readonly Difference[], next: number): Map<string, number> | undefined => {
      this.#effort.spend();
      const offsets = this.#effort.isSpent ? undefined : leastOffsets(differences);
      if (!offsets || next === open.length) return offsets;
      for (const more of open[next]!) {
        const found = extend([...differences, ...more], next + 1);
        if (found) return found;
      }
      return undefined;
    };
    return extend(forced, 0);
  }

  /**
   * Follows the kernel's multiset order. Each removed constraint either has an heir, an added one that ranks no higher,
   * or is spent. At least one is spent, and each added constraint that is no heir ranks below a spent one.
   */
  #alternatives(effect: Effect, place: number, choice: FeatureChoice, scale: number): Alternatives {
    const { statement } = this.source.setting;
    const added = effect.added.filter((item) => statement.program.constraints.has(nameOf(item)));
    const below = (low: Item, high: Item, strictness: number): Alternatives => {
      if (!this.added.has(nameOf(high))) return [[]];
      const apart = this.#gap(effect, place, low, high, choice);
      return apart === undefined
        ? []
        : [[{ high: nameOf(high), low: nameOf(low), margin: scale * apart + strictness }]];
    };
    const every = (parts: readonly Alternatives[]): Alternatives =>
      parts.reduce((ways, part) => ways.flatMap((way) => part.map((more) => [...way, ...more])).slice(0, 64), [[]]);
    if (effect.move.kind === 'rule' && isPropagation(effect.move.rule))
      return every(added.flatMap((low) => effect.items.map((high) => below(low, high, 1))));
    if (choice.size === 0 && onlyThins(effect.removed, added, statement)) return [[]];
    const lowers = (
      undecided: readonly Item[],
      spent: readonly Item[],
      rest: readonly Item[],
      heirs: readonly Item[],
    ): Alternatives => {
      const [item, ...others] = undecided;
      this.#effort.spend();
      if (this.#effort.isSpent) return [];
      if (!item) {
        const recording = heirs.filter(({ term }) => propagatorsOf(term, statement).length > 0);
        const outweighed = (lows: readonly Item[], strictness: number): Alternatives[] =>
          lows.map((low) => spent.flatMap((high) => below(low, high, strictness)));
        return spent.length === 0 ? [] : every([...outweighed(rest, 1), ...outweighed(recording, 0)]);
      }
      const succeeded = rest.flatMap((heir) =>
        every([
          below(heir, item, 0),
          lowers(
            others,
            spent,
            rest.filter((other) => other !== heir),
            [...heirs, heir],
          ),
        ]),
      );
      return [...lowers(others, [...spent, item], rest, heirs), ...succeeded];
    };
    const isPossible = (way: readonly Difference[]): boolean =>
      way.every(({ high, low, margin }) => high !== low || margin <= 0);
    const ways = lowers(effect.removed, [], added, []).filter(isPossible);
    return ways.some((way) => way.every(({ high, low }) => high === low)) ? [[]] : ways;
  }

  #gap(effect: Effect, place: number, low: Item, high: Item, choice: FeatureChoice): number | undefined {
    const [a, b] = [choice.get(nameOf(low)), choice.get(nameOf(high))];
    if (!a && !b) return 0;
    const gaps = innerMap(innerMap(this.#gaps, a), b);
    const key = `${place} ${low.id} ${high.id}`;
    if (!gaps.has(key)) {
      const wanted = [a, b].flatMap((feature) => feature?.bound ?? []);
      const added = effect.added.map(({ term }) => term);
      const found = surroundingsOf(effect, wanted, this.source.setting).map(({ scene, bounds }) =>
        gap(weightOf(a, low, [...added, ...bounds]), weightOf(b, high, bounds), scene.knowledge),
      );
      gaps.set(key, found.every((apart) => apart !== undefined) ? Math.max(...found) : undefined);
    }
    return gaps.get(key);
  }
}

/** The lines of a `rank` block in which these constraints have these features, if some offsets make it one. */
function linesFor(search: RankSearch, choice: FeatureChoice, scale: number): string[] | undefined {
  const { source } = search;
  const { indicators } = search.group;
  const offsets = search.offsets(choice, scale);
  return (
    offsets &&
    indicators.flatMap((indicator) => {
      const [feature, offset] = [choice.get(indicator), offsets.get(indicator) ?? 0];
      if (!feature && offset === 0 && search.added.has(indicator)) return [];
      const { pattern, weight, bound } = source.parts(feature ?? countOf(mostGeneral(indicator)));
      if (!search.added.has(indicator)) return `${pattern}: top.`;
      if (!feature) return `${pattern}: ${offset}.`;
      const isSum = feature.weight.kind === 'compound' && feature.weight.name !== 'max';
      const scaled = scale === 1 ? weight : `${scale} * ${isSum ? `(${weight})` : weight}`;
      return `${pattern}: ${scaled}${offset > 0 ? ` + ${offset}` : ''}${bound ? ` with ${bound}` : ''}.`;
    })
  );
}

function ranksAmong(features: readonly Feature[], search: RankSearch): string[] | undefined {
  const options = search.group.indicators
    .filter((indicator) => search.added.has(indicator))
    .map((indicator) => [indicator, features.filter(({ pattern }) => indicatorOf(pattern) === indicator)] as const);
  let tried = 0;
  for (let count = 1; count <= options.length; count++) {
    for (const choice of choicesAmong(options, count)) {
      const found = linesFor(search, choice, 1) ?? linesFor(search, choice, options.length);
      if (found || ++tried === MAX_CHOICES) return found;
    }
  }
  return undefined;
}

/** The lines of a `rank` block: of constants, else of each constraint's own features, else with bounds. */
export function findRanks(group: GroupEffects, source: Features): string[] | undefined {
  const search = new RankSearch(group, source);
  const constant = linesFor(search, new Map(), 1);
  if (constant) return constant;
  const own = [...source.structural(group), ...source.numeric(group)].filter(
    (feature) => !isCount(feature) && feature.where === TRUE,
  );
  const plain = ranksAmong(own, search);
  if (plain) return plain;
  const bounded = boundedFeatures(group, search.added, source);
  return bounded.length > 0 ? ranksAmong([...bounded, ...own], new RankSearch(group, source)) : undefined;
}
