// Comparisons that follow from hypotheses, each able to say how. Most are never asked, so that is worked out late.

import { UNIT, plus, times } from '../../trusted/kernel/index.js';
import type { Hypothesis, Monomial, Polynomial } from '../../trusted/kernel/index.js';
import { productsOf } from './algebra.js';

export interface Comparison extends Hypothesis {
  /** The non-linear monomials of its polynomial. */
  readonly products: readonly Monomial[];
}

/** A hypothesis of the problem or of a case. Its place in a certificate is only known at the end. */
export interface Premise extends Comparison {
  readonly id: number;
}

export interface Summand {
  readonly factor: Polynomial;
  readonly premises: readonly Premise[];
}

export interface Fact extends Comparison {
  /** Products of premises that add up to the polynomial. */
  readonly summands: () => readonly Summand[];
}

export function factOf(premise: Premise): Fact {
  const { polynomial, relation, products } = premise;
  return { polynomial, relation, products, summands: () => [{ factor: UNIT, premises: [premise] }] };
}

function derived(polynomial: Polynomial, relation: Fact['relation'], summands: Fact['summands']): Fact {
  return { polynomial, relation, products: productsOf(polynomial), summands };
}

/** Without merging, a chain of equations would give exponentially many summands. */
function merged(summands: readonly Summand[]): Summand[] {
  const byPremises = new Map<number | string, Summand>();
  for (const { factor, premises } of summands) {
    const key =
      premises.length === 1
        ? premises[0]!.id
        : premises
            .map(({ id }) => id)
            .sort()
            .join();
    const earlier = byPremises.get(key);
    byPremises.set(key, { factor: earlier ? plus(earlier.factor, factor) : factor, premises });
  }
  return [...byPremises.values()].filter(({ factor }) => factor.size > 0);
}

function lazily(compute: () => readonly Summand[]): () => readonly Summand[] {
  let summands: readonly Summand[] | undefined;
  return () => (summands ??= merged(compute()));
}

/** Each factor is a positive constant, unless its fact is an equation. */
export function summandsOf(parts: readonly (readonly [Polynomial, Fact])[]): Summand[] {
  return merged(
    parts.flatMap(([by, fact]) =>
      fact.summands().map(({ factor, premises }) => ({ factor: times(by, factor), premises })),
    ),
  );
}

/** The fact plus a multiple of an equation. */
export function plusMultiple(fact: Fact, factor: Polynomial, equation: Fact): Fact {
  const summands = lazily(() => fact.summands().concat(summandsOf([[factor, equation]])));
  return derived(plus(fact.polynomial, times(factor, equation.polynomial)), fact.relation, summands);
}

export const multipleOf = (equation: Fact, factor: Polynomial): Fact =>
  derived(times(factor, equation.polynomial), '=', () => summandsOf([[factor, equation]]));

/** The product of two inequalities. */
export function productOf(a: Fact, b: Fact): Fact {
  const summands = (): Summand[] =>
    a.summands().flatMap((left) =>
      b.summands().map((right) => ({
        factor: times(left.factor, right.factor),
        premises: [...left.premises, ...right.premises],
      })),
    );
  const relation = a.relation === '>' && b.relation === '>' ? '>' : '>=';
  return derived(times(a.polynomial, b.polynomial), relation, lazily(summands));
}
