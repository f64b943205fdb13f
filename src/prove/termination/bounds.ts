// Ranks that read a bound in another constraint: how far `tick(N)` is from the one `limit(Max)`.

import { TRUE, all, test } from '../../trusted/chr/formula.js';
import { countOfPattern } from '../../trusted/chr/statement.js';
import type { Rank } from '../../trusted/chr/statement.js';
import {
  argsOf,
  compound,
  hasArgs,
  indicatorOf,
  integer,
  mapOpaque,
  mostGeneral,
  variablesOf,
  withArgs,
} from '../../trusted/chr/term.js';
import type { Callable, Term } from '../../trusted/chr/term.js';
import { freshId, rankObligations, samePredicate, sceneBefore, uniqueness } from '../../trusted/kernel/index.js';
import type { Effect, Scene, Setting } from '../../trusted/kernel/index.js';
import { keeping, slacksOf } from './features.js';
import type { Feature, Features, GroupEffects } from './features.js';

const MAX_CANDIDATES = 64;

const minus = (a: Term, b: Term): Term => compound('-', [a, b]);

/** An expression has the value of its `eval`, and reads better. */
function withoutEval(term: Term): Term {
  if (term.kind === 'call' && term.name === 'eval') return withoutEval(term.args[0]!);
  return hasArgs(term) ? withArgs(term, term.args.map(withoutEval)) : term;
}

/** The slacks of a rule that speak of two heads, with either head as the bound. */
function fromGuards(effect: Effect): Feature[] {
  const heads = effect.items.map(({ term }) => term);
  return slacksOf(effect)
    .map(withoutEval)
    .flatMap((weight) => {
      const variables = variablesOf([weight]);
      return heads.flatMap((head) => {
        const outside = variables.filter((variable) => !argsOf(head).includes(variable));
        if (outside.length === 0 || outside.length === variables.length) return [];
        return heads
          .filter((other) => !samePredicate(other, head) && outside.every((one) => argsOf(other).includes(one)))
          .map((other) => ({ pattern: keeping(variables, head), bound: keeping(outside, other), where: TRUE, weight }));
      });
    });
}

/** Where only the invariant knows of the bound: each distance from an argument, or from the gap between two, to it. */
function fromArguments(indicator: string, other: string): Feature[] {
  const [pattern, general] = [mostGeneral(indicator), mostGeneral(other)];
  const args = argsOf(pattern);
  const widths = args.flatMap((low, index) => args.slice(index + 1).map((high) => minus(high, low)));
  return argsOf(general)
    .flatMap((limit) => [
      ...[...args, ...widths].map((own) => minus(limit, own)),
      ...args.map((own) => minus(own, limit)),
    ])
    .map((weight) => ({ pattern, bound: general, where: TRUE, weight }));
}

/** Whether the invariant allows at most one such constraint. */
const isUnique = (indicator: string, { setting, span }: Features): boolean =>
  uniqueness({ bounds: [mostGeneral(indicator)], span }, setting).every(({ scene }) => scene.knowledge.isContradictory);

/** The features that are natural numbers, and that no step raises by changing their bound. */
export function boundedFeatures(
  { indicators, effects }: GroupEffects,
  added: ReadonlySet<string>,
  source: Features,
): Feature[] {
  const { setting, span } = source;
  const unique = indicators.filter((indicator) => isUnique(indicator, source));
  const tops = indicators
    .filter((indicator) => !added.has(indicator))
    .map((key): [string, Rank] => [key, { pattern: mostGeneral(key), bounds: [], rank: 'top', span }]);
  const isUsable = ({ pattern, bound, weight }: Feature): boolean => {
    const ranks = new Map([...tops, [indicatorOf(pattern), { pattern, bounds: [bound!], rank: weight, span }]]);
    return rankObligations(ranks, span, [...effects, ...source.binders], setting).every(
      ({ sort, scene, claim }) => sort === 'decrease' || scene.knowledge.entails(claim(scene)),
    );
  };
  const climbers = indicators.filter((indicator) => added.has(indicator));
  const guarded = effects
    .flatMap(fromGuards)
    .filter(({ pattern, bound }) => added.has(indicatorOf(pattern)) && unique.includes(indicatorOf(bound!)));
  const candidates = [
    ...guarded,
    // A guard may bound another head than the one that the new constraint must rank below.
    ...guarded.map((feature) => ({ ...feature, weight: compound('+', [feature.weight, integer(1)]) })),
    ...climbers.flatMap((own) => unique.filter((other) => other !== own).flatMap((other) => fromArguments(own, other))),
  ];
  const distinct = new Map(candidates.map((feature) => [JSON.stringify(source.parts(feature)), feature]));
  return [...distinct.values()].slice(0, MAX_CANDIDATES).flatMap((feature) => {
    const clamped = { ...feature, weight: compound('max', [feature.weight, integer(0)]) };
    return [feature, clamped].find(isUsable) ?? [];
  });
}

/** A state before a step, and constraints among which the first of a predicate is its bound. */
interface Surroundings {
  readonly scene: Scene;
  readonly bounds: readonly Callable[];
}

/** As in the kernel, a bound that the step does not see may be in the rest, or be missing and read as zeros. */
export function surroundingsOf(effect: Effect, wanted: readonly Callable[], setting: Setting): Surroundings[] {
  const heads = effect.items.map(({ term }) => term);
  const unseen = [
    ...new Set(wanted.filter((bound) => !heads.some((head) => samePredicate(head, bound))).map(indicatorOf)),
  ].map(mostGeneral);
  const others = unseen.map((term) => ({ id: freshId(), term }));
  const present = { scene: sceneBefore(effect, others, setting), bounds: [...heads, ...unseen] };
  if (unseen.length === 0) return [present];
  const counts = unseen.flatMap((bound) => countOfPattern(setting.statement.invariant, bound) ?? []);
  const none = all(counts.map(({ variable }) => test('equal', variable, integer(0))));
  const zeros = unseen.map((bound) => mapOpaque(bound, () => integer(0)) as Callable);
  return [present, { scene: sceneBefore(effect, [], setting).assuming(none), bounds: [...heads, ...zeros] }];
}
