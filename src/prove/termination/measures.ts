// Lexicographic linear measures. Each level is a linear program: no rule raises it, and as many as possible lower it.

import { primitive } from '../../proposers/arithmetic/algebra.js';
import { Context, SearchTooLong } from '../../proposers/arithmetic/context.js';
import { factOf } from '../../proposers/arithmetic/facts.js';
import { EMPTY_TABLEAU, extended, modelOf } from '../../proposers/arithmetic/simplex.js';
import type { SimplexTable } from '../../proposers/arithmetic/simplex.js';
import { TRUE, all, and, not, test } from '../../trusted/chr/formula.js';
import { evalOf, lengthOf, sizeOf } from '../../trusted/chr/functions.js';
import { addTo } from '../../trusted/chr/maps.js';
import {
  argsOf,
  compound,
  indicatorOf,
  integer,
  isCons,
  isOpaque,
  keyOf,
  mostGeneral,
} from '../../trusted/chr/term.js';
import type { Term } from '../../trusted/chr/term.js';
import { minus, plus, rational, sceneBefore, unknown, whole } from '../../trusted/kernel/index.js';
import type { Effect, Item, Knowledge, Polynomial } from '../../trusted/kernel/index.js';
import { countOf, gap, isCount, shareOf } from './features.js';
import type { Feature, Features, GroupEffects } from './features.js';
import { findSquare } from './squares.js';

/** One measure of a lexicographic list, as its summands. */
export type LinearMeasure = readonly { readonly coefficient: bigint; readonly feature: Feature }[];

/** A bound on a number: multiples of unknown natural numbers, by their keys, and a constant under the empty key. */
type Bound = readonly (readonly [key: string, multiple: number])[];

/** The feature's weight in the measure is the unknown with this index. */
interface NumberedFeature {
  readonly feature: Feature;
  readonly index: number;
}

/** By the indicator of the constraints that they weigh. */
type FeatureIndex = ReadonlyMap<string, readonly NumberedFeature[]>;

/** What one constraint adds to a feature. */
type Share = ReturnType<typeof shareOf> & NumberedFeature;

const CONSTANT = '';
const SIMPLEX_BUDGET = 5_000_000;

/** A weight as an exact sum, where it is a size or a length. A size is one more than a natural number. */
function expanded(weight: Term): Bound {
  if (weight.kind === 'integer') return [[CONSTANT, Number(weight.value)]];
  const term = argsOf(weight)[0];
  if (weight.kind !== 'call' || !term || (weight.name !== 'size' && weight.name !== 'length'))
    return [[keyOf(weight), 1]];
  if (weight.name === 'size')
    return [
      [CONSTANT, 1],
      ...(isOpaque(term) ? [[keyOf(weight), 1] as const] : argsOf(term).map(sizeOf).flatMap(expanded)),
    ];
  if (isCons(term)) return [[CONSTANT, 1], ...expanded(lengthOf(term.args[1]!))];
  return isOpaque(term) ? [[keyOf(weight), 1]] : [];
}

const isEquation = ({ move }: Effect): boolean => move.kind === 'rule' && move.rule.equation !== undefined;

/** The features whose total stays the same, though it may be shared out anew among the constraints. */
function keptSums(removed: readonly Share[], added: readonly Share[], knowledge: Knowledge): number[] {
  return [...new Set(removed.map(({ index }) => index))].filter((index) => {
    const sides = [removed, added].map((shares) => shares.filter((share) => share.index === index));
    const [before, after] = sides.map((shares) =>
      shares.reduce<Term>((sum, { weight }) => compound('+', [sum, evalOf(weight)]), integer(0)),
    ) as [Term, Term];
    const allCount = all(sides.flat().map(({ counts }) => counts));
    return knowledge.entails(and(allCount, not(test('less', before, after)), not(test('less', after, before))));
  });
}

/** For each key, its multiple in the change of the measure, as a polynomial in the weights of the features. */
function changeOf(effect: Effect, features: FeatureIndex, knowledge: Knowledge): Map<string, Polynomial> {
  const change = new Map<string, Polynomial>();
  const note = (bound: Bound, index: number, sign: number): void => {
    for (const [key, multiple] of bound)
      change.set(key, plus(change.get(key) ?? whole(0), unknown(index), rational(BigInt(sign * multiple))));
  };
  const allSharesOf = (items: readonly Item[]): Share[] =>
    items
      .flatMap(({ term }) =>
        (features.get(indicatorOf(term)) ?? []).map((placed) => ({ ...placed, ...shareOf(placed.feature, term) })),
      )
      .filter(({ counts }) => counts === TRUE || !knowledge.entails(not(counts)))
      .sort((a, b) => a.index - b.index);
  const kept = isEquation(effect) ? keptSums(allSharesOf(effect.removed), allSharesOf(effect.added), knowledge) : [];
  const sharesOf = (items: readonly Item[]): Share[] => allSharesOf(items).filter(({ index }) => !kept.includes(index));
  const removed = sharesOf(effect.removed).map((share, place) => {
    const isSure = knowledge.entails(share.counts);
    const isNumeric = share.feature.weight.kind !== 'call' && !isCount(share.feature);
    const exact: Bound = isSure && !isNumeric ? expanded(share.weight) : [[`share ${place}`, 1]];
    const isPositive = isSure && isNumeric && knowledge.entails(test('less', integer(0), share.weight));
    const bound: Bound = isPositive ? [...exact, [CONSTANT, 1]] : exact;
    note(bound, share.index, -1);
    return { ...share, bound, isNumeric, floor: Number(isPositive), uses: 0 };
  });
  const known = new Set(removed.flatMap(({ bound }) => bound.map(([key]) => key)).concat(CONSTANT));
  for (const { feature, index, counts, weight } of sharesOf(effect.added)) {
    const exact = expanded(weight);
    const given = knowledge.assuming(counts);
    const isSpelt = exact.every(([key]) => known.has(key)) && (counts === TRUE || !isCount(feature));
    // A weight that the removed constraints do not spell out is bounded by one of theirs, plus a gap.
    // If the added constraint may not count at all, that bound must also be no less than 0.
    const rivals = (isSpelt ? [] : removed)
      .filter((share) => isCount(share.feature) === isCount(feature) && given.entails(share.counts))
      .filter((share) => !isCount(feature) || share.index === index)
      .flatMap((share) => {
        const found = gap(weight, share.weight, given);
        if (found === undefined) return [];
        return [{ share, gap: counts === TRUE ? found : Math.max(found, -share.floor) }];
      })
      .sort(
        (a, b) =>
          a.share.uses - b.share.uses ||
          Number(b.share.index === index) - Number(a.share.index === index) ||
          a.gap - b.gap,
      );
    const [rival] = rivals;
    if (rival) rival.share.uses++;
    const limit = rival || isSpelt ? undefined : gap(weight, integer(0), given);
    const bounded: Bound = limit === undefined ? exact : [[CONSTANT, Math.max(limit, 0)]];
    note(rival ? [...rival.share.bound, [CONSTANT, rival.gap]] : bounded, index, 1);
  }
  return change;
}

/** Weights under which no change is positive and as many as possible are negative, with the places of those. */
function solve(
  changes: readonly Map<string, Polynomial>[],
  size: number,
): { weights: Polynomial; lowered: Set<number> } {
  const context = new Context(new Set());
  context.budget = SIMPLEX_BUDGET;
  const withFacts = (tableau: SimplexTable, polynomials: readonly Polynomial[]): SimplexTable | undefined => {
    const facts = polynomials.map((polynomial) => factOf(context.premise({ polynomial, relation: '>=' })));
    const result = extended(tableau, facts, context);
    return 'rows' in result ? result : undefined;
  };
  const rises = changes.flatMap((change) => [...change.values()]).filter((rise) => rise.size > 0);
  const naturals = Array.from({ length: size }, (_, index) => unknown(index));
  let tableau = withFacts(EMPTY_TABLEAU, [...naturals, ...rises.map((rise) => minus(whole(0), rise))])!;
  const lowered = new Set<number>();
  changes.forEach((change, place) => {
    const next = withFacts(tableau, [minus(whole(-1), change.get(CONSTANT) ?? whole(0))]);
    if (next) lowered.add(place);
    tableau = next ?? tableau;
  });
  const weights = new Map([...modelOf(tableau)].filter(([, { numerator }]) => numerator !== 0n));
  return { weights: weights.size > 0 ? primitive(weights) : weights, lowered };
}

export function findMeasures(group: GroupEffects, source: Features): LinearMeasure[] | undefined {
  const { indicators } = group;
  let { effects } = group;
  const features = indicators.map((indicator) => countOf(mostGeneral(indicator)));
  const richer = [() => source.structural(group), () => source.numeric(group)];
  const levels: LinearMeasure[] = [];
  try {
    // Both directions of an equation stay among the effects, so each level keeps it.
    while (!effects.every(isEquation)) {
      const byIndicator = new Map<string, NumberedFeature[]>();
      features.forEach((feature, index) => addTo(byIndicator, indicatorOf(feature.pattern), { feature, index }));
      const changes = effects.map((effect) =>
        changeOf(effect, byIndicator, sceneBefore(effect, [], source.setting).knowledge),
      );
      const { weights, lowered } = solve(changes, features.length);
      if (lowered.size === 0) {
        const more = richer.shift();
        if (more) {
          features.push(...more());
          continue;
        }
        const square = findSquare(effects, source);
        if (!square) return undefined;
        levels.push([{ feature: square.feature, coefficient: 1n }]);
        effects = effects.filter((_, place) => !square.lowered.has(place));
        continue;
      }
      levels.push(
        features.flatMap((feature, index) => {
          const weight = weights.get(String(index))?.numerator;
          return weight ? [{ feature, coefficient: weight < 0n ? -weight : weight }] : [];
        }),
      );
      effects = effects.filter((_, place) => !lowered.has(place));
    }
  } catch (error) {
    if (error instanceof SearchTooLong) return undefined;
    throw error;
  }
  return levels;
}
