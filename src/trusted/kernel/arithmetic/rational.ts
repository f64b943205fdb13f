import { fractionOf, gcd } from '../../chr/concrete/number.js';
import type { NumberTerm } from '../../chr/term.js';

/** An exact fraction in lowest terms, with a positive denominator. */
export interface Rational {
  readonly numerator: bigint;
  readonly denominator: bigint;
}

export function rational(numerator: bigint, denominator = 1n): Rational {
  if (denominator === 1n) return { numerator, denominator };
  if (denominator === 0n) throw new RangeError('a fraction with denominator 0');
  const divisor = denominator < 0n ? -gcd(numerator, denominator) : gcd(numerator, denominator);
  return { numerator: numerator / divisor, denominator: denominator / divisor };
}

export const ZERO = rational(0n);
export const ONE = rational(1n);
export const MINUS_ONE = rational(-1n);

export function add(a: Rational, b: Rational): Rational {
  if (a.denominator === b.denominator) return rational(a.numerator + b.numerator, a.denominator);
  return rational(a.numerator * b.denominator + b.numerator * a.denominator, a.denominator * b.denominator);
}

export function multiply(a: Rational, b: Rational): Rational {
  return rational(a.numerator * b.numerator, a.denominator * b.denominator);
}

/** Right even if the denominator is negative, as one in a certificate may be. */
export const sign = ({ numerator, denominator }: Rational): number =>
  numerator === 0n || denominator === 0n ? 0 : numerator > 0n === denominator > 0n ? 1 : -1;

export const exactValue = (number: NumberTerm): Rational => rational(...fractionOf(number));
