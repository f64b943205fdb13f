// Checks a certificate that some comparisons have no solution. Finding one is left to untrusted code.

import { UNIT, constantOf, minus, negated, plus, times, unknownsOf, whole } from './polynomial.js';
import type { Polynomial } from './polynomial.js';
import { sign } from './rational.js';

/** `polynomial relation 0`. */
export interface Hypothesis {
  readonly polynomial: Polynomial;
  readonly relation: '>=' | '>' | '=' | '!=';
}

/** Unknowns range over the reals, except those in `integers`. */
export interface ArithmeticProblem {
  readonly hypotheses: readonly Hypothesis[];
  readonly integers: ReadonlySet<number>;
}

/** `factor` times the hypotheses at these indices. The factor is a positive constant unless one is an equation. */
export interface Product {
  readonly factor: Polynomial;
  readonly hypotheses: readonly number[];
}

/** Each of the two cases of `split` and `apart` has one more hypothesis, at the end of the list. */
export type Certificate =
  /** The products add up to a negative constant, or to zero although one of them is positive. */
  | { readonly kind: 'sum'; readonly products: readonly Product[] }
  /** `-on >= 0`, or else `positive(on)`. */
  | { readonly kind: 'split'; readonly on: Polynomial; readonly below: Certificate; readonly above: Certificate }
  /** The hypothesis `p != 0` at that index gives `positive(-p)` or `positive(p)`. */
  | { readonly kind: 'apart'; readonly index: number; readonly below: Certificate; readonly above: Certificate };

/** `polynomial > 0`. Sound as `polynomial >= 1` where coefficients and unknowns are all integers. */
export function positive(polynomial: Polynomial, integers: ReadonlySet<number>): Hypothesis {
  const isWhole = [...polynomial].every(
    ([monomial, { denominator }]) => denominator === 1n && unknownsOf(monomial).every((index) => integers.has(index)),
  );
  return isWhole ? { polynomial: minus(polynomial, UNIT), relation: '>=' } : { polynomial, relation: '>' };
}

/** Sound: in a solution each product is zero or above, so their sum is too, and above zero if one product is. */
function sumIsAbsurd(products: readonly Product[], hypotheses: readonly Hypothesis[]): boolean {
  let sum = whole(0);
  let strict = false;
  for (const product of products) {
    const used = product.hypotheses.map((index) => hypotheses[index]);
    if (!used.every((hypothesis) => hypothesis !== undefined)) return false;
    if (!used.some(({ relation }) => relation === '=')) {
      const factor = constantOf(product.factor);
      if (!factor || sign(factor) <= 0 || used.some(({ relation }) => relation === '!=')) return false;
      strict ||= used.every(({ relation }) => relation === '>');
    }
    sum = plus(
      sum,
      used.reduce((total, { polynomial }) => times(total, polynomial), product.factor),
    );
  }
  const total = constantOf(sum);
  return total !== undefined && (sign(total) < 0 || (strict && sign(total) === 0));
}

export function refutes(certificate: Certificate, { hypotheses, integers }: ArithmeticProblem): boolean {
  if (certificate.kind === 'sum') return sumIsAbsurd(certificate.products, hypotheses);
  const given = (extra: Hypothesis): ArithmeticProblem => ({ hypotheses: hypotheses.concat(extra), integers });
  // Sound: every solution falls under one of the two cases.
  const both = (below: Hypothesis, above: Polynomial): boolean =>
    refutes(certificate.below, given(below)) && refutes(certificate.above, given(positive(above, integers)));
  if (certificate.kind === 'split')
    return both({ polynomial: negated(certificate.on), relation: '>=' }, certificate.on);
  const apart = hypotheses[certificate.index];
  return apart?.relation === '!=' && both(positive(negated(apart.polynomial), integers), apart.polynomial);
}
