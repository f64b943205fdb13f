// Certificates while they are being built. They name premises, not places, so a case that was not needed can be cut out.

import { negated, positive } from '../../trusted/kernel/index.js';
import type { Certificate, Polynomial } from '../../trusted/kernel/index.js';
import type { Context } from './context.js';
import type { Premise, Summand } from './facts.js';

/** Two cases that cover everything: those of a `split` on a polynomial, or the two sides of a disequality. */
export interface Fork {
  readonly on: Polynomial;
  readonly apart?: Premise;
  readonly below: Premise;
  readonly above: Premise;
}

export type Refutation = { readonly uses: ReadonlySet<Premise> } & (
  | { readonly summands: readonly Summand[] }
  | { readonly fork: Fork; readonly below: Refutation; readonly above: Refutation }
);

export const bySum = (summands: readonly Summand[]): Refutation => ({
  summands,
  uses: new Set(summands.flatMap(({ premises }) => premises)),
});

export function splitOn(on: Polynomial, context: Context): Fork {
  const below = context.premise({ polynomial: negated(on), relation: '>=' });
  return { on, below, above: context.premise(positive(on, context.integers)) };
}

export function sidesOf(apart: Premise, context: Context): Fork {
  const side = (polynomial: Polynomial): Premise => context.premise(positive(polynomial, context.integers));
  return { on: apart.polynomial, apart, below: side(negated(apart.polynomial)), above: side(apart.polynomial) };
}

/** Refutes both cases, or passes on the first answer that is no refutation. */
export function byCases<Failure extends { readonly uses?: undefined } | undefined>(
  fork: Fork,
  refute: (premise: Premise) => Refutation | Failure,
): Refutation | Failure {
  const below = refute(fork.below);
  if (!isRefutation(below) || !below.uses.has(fork.below)) return below;
  const above = refute(fork.above);
  if (!isRefutation(above) || !above.uses.has(fork.above)) return above;
  return { fork, below, above, uses: new Set([...below.uses, ...above.uses, ...(fork.apart ? [fork.apart] : [])]) };
}

export const isRefutation = (answer: { readonly uses?: unknown } | undefined): answer is Refutation =>
  answer?.uses !== undefined;

export function certificateOf(refutation: Refutation, premises: readonly Premise[]): Certificate {
  if ('summands' in refutation) {
    const products = refutation.summands.map(({ factor, premises: used }) => ({
      factor,
      hypotheses: used.map((premise) => premises.indexOf(premise)),
    }));
    return { kind: 'sum', products };
  }
  const { fork } = refutation;
  const below = certificateOf(refutation.below, [...premises, fork.below]);
  const above = certificateOf(refutation.above, [...premises, fork.above]);
  return fork.apart
    ? { kind: 'apart', index: premises.indexOf(fork.apart), below, above }
    : { kind: 'split', on: fork.on, below, above };
}
