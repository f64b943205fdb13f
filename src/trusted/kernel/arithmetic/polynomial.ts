import { MINUS_ONE, ONE, ZERO, add, multiply, rational, sign } from './rational.js';
import type { Rational } from './rational.js';

/** A product of unknowns: their numbers in ascending order, joined by `*`. The empty product is `''`. */
export type Monomial = string;

/** Coefficients by monomial. None is zero. */
export type Polynomial = ReadonlyMap<Monomial, Rational>;

export const unknownsOf = (monomial: Monomial): number[] => (monomial === '' ? [] : monomial.split('*').map(Number));

const NOTHING: Polynomial = new Map();

export const constant = (value: Rational): Polynomial => (sign(value) === 0 ? NOTHING : new Map().set('', value));

export const whole = (value: number | bigint): Polynomial => constant(rational(BigInt(value)));

export const UNIT = whole(1);

export const unknown = (index: number): Polynomial => new Map().set(String(index), ONE);

function addTo(sum: Map<Monomial, Rational>, monomial: Monomial, coefficient: Rational): void {
  const earlier = sum.get(monomial);
  const total = earlier ? add(earlier, coefficient) : coefficient;
  if (sign(total) === 0) sum.delete(monomial);
  else sum.set(monomial, total);
}

/** `a + factor * b`. */
export function plus(a: Polynomial, b: Polynomial, factor: Rational = ONE): Polynomial {
  const sum = new Map(a);
  b.forEach((coefficient, monomial) => addTo(sum, monomial, multiply(factor, coefficient)));
  return sum;
}

export const minus = (a: Polynomial, b: Polynomial): Polynomial => plus(a, b, MINUS_ONE);

export const negated = (a: Polynomial): Polynomial => minus(NOTHING, a);

function monomialProduct(a: Monomial, b: Monomial): Monomial {
  if (a === '' || b === '') return a + b;
  return [...unknownsOf(a), ...unknownsOf(b)].sort((x, y) => x - y).join('*');
}

export function times(a: Polynomial, b: Polynomial): Polynomial {
  const product = new Map<Monomial, Rational>();
  a.forEach((x, left) => b.forEach((y, right) => addTo(product, monomialProduct(left, right), multiply(x, y))));
  return product;
}

/** The value of a polynomial that has no unknowns. */
export function constantOf(polynomial: Polynomial): Rational | undefined {
  if (polynomial.size === 0) return ZERO;
  return polynomial.size === 1 ? polynomial.get('') : undefined;
}
