// The joins of a proof, as far as an order of the rules bears on them.

import { not, test } from '../../trusted/chr/formula.js';
import { evalOf } from '../../trusted/chr/functions.js';
import { memoized } from '../../trusted/chr/maps.js';
import type { DerivationLemma } from '../../trusted/chr/statement.js';
import { integer, substitute } from '../../trusted/chr/term.js';
import type { Term } from '../../trusted/chr/term.js';
import { BY_LEVEL_AND_WEIGHT } from '../../trusted/kernel/index.js';
import type { Derivation, Label, Side, StepLabel, TakenStep } from '../../trusted/kernel/index.js';
import type { Log } from '../walk/log.js';

/** A step whose level is still open. It will be the highest of the levels of its rules, or 0 if it has none. */
export interface OpenStep {
  readonly kind: Label['kind'];
  readonly rules: readonly string[];
  readonly taken?: TakenStep;
}

/** Each side starts with its wing. */
export type OpenJoin = Readonly<Record<Side, readonly OpenStep[]>>;

/** How two steps of one level compare. */
export interface Scales {
  lighter(a: OpenStep, b: OpenStep): boolean;
  atMost(a: OpenStep, b: OpenStep): boolean;
}

export const rulesIn = ({ left, right }: OpenJoin): string[] => [...left, ...right].flatMap(({ rules }) => rules);

/** Reads pairs of derivations. The log must have the proofs of the lemmas that they use. */
export function joinReader({ reached }: Log): (sides: Record<Side, Derivation>) => OpenJoin {
  const rulesOfLemma = new Map<DerivationLemma, string[]>();
  const opened = (taken: TakenStep): OpenStep => {
    const { by } = taken;
    if (by === 'exec') return { kind: 'step', rules: [] };
    if ('results' in by) return { kind: 'lemma', rules: rulesOfLemma.get(by) ?? [] };
    return by.equation ? { kind: 'equation', rules: [] } : { kind: 'step', rules: [by.name], taken };
  };
  for (const { lemma, derivation } of reached) {
    const rules = derivation.steps.flatMap((step) => opened(step).rules);
    rulesOfLemma.set(lemma, [...new Set([...(rulesOfLemma.get(lemma) ?? []), ...rules])]);
  }
  return ({ left, right }) => {
    const toEquivalentState: OpenStep[] = left.scene.about === 'pair' ? [{ kind: 'equation', rules: [] }] : [];
    return { left: [...toEquivalentState, ...left.steps.map(opened)], right: right.steps.map(opened) };
  };
}

/**
 * Compares as the kernel would under these weights, which go by the names of rules.
 * If `isHopeful`, a step that is no heavier and may be lighter counts as lighter: a split may settle the rest.
 */
export function scalesFor(weights: ReadonlyMap<string, Term>, isHopeful = false): Scales {
  const isWeighed = ({ rules }: OpenStep): boolean => weights.has(rules[0]!);
  const labelOf = memoized(({ rules: [name], taken }: OpenStep): Required<StepLabel> => {
    const weight = evalOf(substitute(weights.get(name!) ?? integer(0), taken!.values));
    return { name: name!, level: 1, kind: 'step', weight, knowledge: taken!.knowledge };
  });
  const comparison = memoized((step: OpenStep) =>
    memoized((wing: OpenStep) => {
      const [a, b] = [labelOf(step), labelOf(wing)];
      const atMost = BY_LEVEL_AND_WEIGHT.atMost(a, b);
      // A step of weight 0 is still there when the other weight turns out to be 0, so no split would help.
      const maySplit = isHopeful && atMost && isWeighed(step);
      const mayBeLighter = maySplit && !a.knowledge.entails(not(test('less', a.weight, b.weight)));
      return { atMost, lighter: mayBeLighter || BY_LEVEL_AND_WEIGHT.below(a, b) };
    }),
  );
  return {
    lighter: (a, b) => (isWeighed(a) || isWeighed(b)) && comparison(a)(b).lighter,
    atMost: (a, b) => !(isWeighed(a) || isWeighed(b)) || comparison(a)(b).atMost,
  };
}
