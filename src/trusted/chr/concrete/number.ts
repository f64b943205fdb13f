// Conversions between Prolog's three kinds of number, and their comparison.

import { integer } from '../term.js';
import type { NumberTerm } from '../term.js';
import { OutsideModel } from './limits.js';

/** A numerator and a positive denominator. */
export type Fraction = readonly [bigint, bigint];

export const order = <T>(a: T, b: T): number => (a < b ? -1 : a > b ? 1 : 0);

export const magnitude = (value: bigint): bigint => (value < 0n ? -value : value);

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return magnitude(a);
}

export function finite(value: number): number {
  if (!Number.isFinite(value)) throw new OutsideModel('a float that is not finite');
  return value;
}

/** The exact value. */
export function fractionOf(number: NumberTerm): Fraction {
  if (number.kind === 'integer') return [number.value, 1n];
  if (number.kind === 'rational') return [number.numerator, number.denominator];
  let [value, denominator] = [finite(number.value), 1n];
  for (; !Number.isInteger(value); value *= 2) denominator *= 2n;
  return [BigInt(value), denominator];
}

/** The integer or rational that is the quotient. The denominator is not 0. */
export function quotient(numerator: bigint, denominator: bigint): NumberTerm {
  if (denominator === 1n) return integer(numerator);
  const divisor = gcd(numerator, denominator) * (denominator < 0n ? -1n : 1n);
  if (divisor === denominator) return integer(numerator / divisor);
  return { kind: 'rational', numerator: numerator / divisor, denominator: denominator / divisor };
}

/** The nearest float, which is infinite if the number is too large. */
export function floatOf(number: NumberTerm): number {
  if (number.kind !== 'rational') return Number(number.value);
  const [numerator, denominator] = [Number(number.numerator), Number(number.denominator)];
  if (Number.isSafeInteger(numerator) && Number.isSafeInteger(denominator)) return numerator / denominator;
  throw new OutsideModel('the rounding of a large rational to a float');
}

export function compareExactly(a: NumberTerm, b: NumberTerm): number {
  if (a.kind === 'integer' && b.kind === 'integer') return order(a.value, b.value);
  if (a.kind === 'float' && b.kind === 'float') return order(finite(a.value), finite(b.value));
  const [[p, q], [r, s]] = [fractionOf(a), fractionOf(b)];
  return order(p * s, r * q);
}

/** As `<`, `=:=` and the standard order compare. */
export function compareValues(a: NumberTerm, b: NumberTerm): number {
  const sign = compareExactly(a, b);
  // SWI-Prolog rounds before a mixed comparison. Where that changes the answer, `=:=` is not even transitive.
  if (sign !== 0 && (a.kind === 'float') !== (b.kind === 'float') && floatOf(a) === floatOf(b)) {
    throw new OutsideModel('a comparison of a float with a different number that rounds to it');
  }
  return sign;
}

export const isNegativeZero = (number: NumberTerm): boolean => number.kind === 'float' && Object.is(number.value, -0);
