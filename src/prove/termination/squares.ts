// A sum of squares, for rules that exchange values: swapping two that are out of order brings each nearer its index.

import { TRUE, not, test } from '../../trusted/chr/formula.js';
import { argsOf, compound, indicatorOf, integer, mostGeneral } from '../../trusted/chr/term.js';
import type { Term } from '../../trusted/chr/term.js';
import { sceneBefore } from '../../trusted/kernel/index.js';
import type { Effect, Item } from '../../trusted/kernel/index.js';
import { shareOf } from './features.js';
import type { Feature, Features } from './features.js';

/** The squares of the difference and of the sum of two arguments, for each constraint that a step removes twice. */
function squaresFor(effects: readonly Effect[]): Feature[] {
  const exchanged = effects.flatMap(({ removed }) =>
    removed.map(({ term }) => indicatorOf(term)).filter((indicator, place, all) => all.indexOf(indicator) < place),
  );
  return [...new Set(exchanged)].map(mostGeneral).flatMap((pattern) =>
    argsOf(pattern)
      .flatMap((first, place, args) => args.slice(place + 1).map((second) => [first, second]))
      .flatMap((pair) => ['-', '+'].map((operator) => compound(operator, pair)))
      .map((base) => ({ pattern, where: TRUE, weight: compound('*', [base, base]) })),
  );
}

const totalOf = (feature: Feature, items: readonly Item[]): Term =>
  items
    .filter(({ term }) => indicatorOf(term) === indicatorOf(feature.pattern))
    .reduce<Term>((sum, { term }) => compound('+', [sum, shareOf(feature, term).weight]), integer(0));

/** A square whose sum no step raises and some lower, with the places of those. */
export function findSquare(
  effects: readonly Effect[],
  source: Features,
): { feature: Feature; lowered: Set<number> } | undefined {
  for (const feature of source.usable(squaresFor(effects))) {
    const steps = effects.map((effect) => ({
      knowledge: sceneBefore(effect, [], source.setting).knowledge,
      before: totalOf(feature, effect.removed),
      after: totalOf(feature, effect.added),
    }));
    if (!steps.every(({ knowledge, before, after }) => knowledge.entails(not(test('less', before, after))))) continue;
    const lowered = steps.flatMap(({ knowledge, before, after }, place) =>
      knowledge.entails(test('less', after, before)) ? place : [],
    );
    if (lowered.length > 0) return { feature, lowered: new Set(lowered) };
  }
  return undefined;
}
