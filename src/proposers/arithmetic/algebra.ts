// What the search needs of fractions and polynomials, beyond what the kernel does.

import { gcd } from '../../trusted/chr/concrete/number.js';
import { ONE, ZERO, add, multiply, plus, rational, unknownsOf } from '../../trusted/kernel/index.js';
import type { Monomial, Polynomial, Rational } from '../../trusted/kernel/index.js';

/** Values of monomials, each taken as an unknown of its own. One that is not listed is 0. */
export type Model = ReadonlyMap<Monomial, Rational>;

export const opposite = ({ numerator, denominator }: Rational): Rational => ({ numerator: -numerator, denominator });

export function quotient(a: Rational, b: Rational): Rational {
  if (b.denominator === 1n && (b.numerator === 1n || b.numerator === -1n)) return b.numerator === 1n ? a : opposite(a);
  return rational(a.numerator * b.denominator, a.denominator * b.numerator);
}

export function floor({ numerator, denominator }: Rational): bigint {
  return numerator / denominator - (numerator % denominator < 0n ? 1n : 0n);
}

export const isNonlinear = (monomial: Monomial): boolean => monomial.length > 2 && monomial.includes('*');

/** Unknowns are numbered from 0 in each problem, so the same few monomials come again and again. */
const parsed = new Map<Monomial, readonly number[]>();
const MONOMIALS_KEPT = 10_000;

/** As `unknownsOf`, without parsing a monomial twice. */
export function unknownsIn(monomial: Monomial): readonly number[] {
  let unknowns = parsed.get(monomial);
  if (!unknowns) {
    if (parsed.size >= MONOMIALS_KEPT) parsed.clear();
    parsed.set(monomial, (unknowns = unknownsOf(monomial)));
  }
  return unknowns;
}

export function isIntegral(monomial: Monomial, integers: ReadonlySet<number>): boolean {
  const unknowns = unknownsIn(monomial);
  for (let place = 0; place < unknowns.length; place++) if (!integers.has(unknowns[place]!)) return false;
  return true;
}

export function isOverIntegers(polynomial: Polynomial, integers: ReadonlySet<number>): boolean {
  for (const monomial of polynomial.keys()) if (!isIntegral(monomial, integers)) return false;
  return true;
}

export const single = (monomial: Monomial, coefficient: Rational = ONE): Polynomial =>
  new Map().set(monomial, coefficient);

export const scaled = (polynomial: Polynomial, factor: Rational): Polynomial => plus(new Map(), polynomial, factor);

/** The non-linear monomials of a polynomial. */
export function productsOf(polynomial: Polynomial): readonly Monomial[] {
  const products: Monomial[] = [];
  for (const monomial of polynomial.keys()) if (isNonlinear(monomial)) products.push(monomial);
  return products;
}

export function nonlinearMonomials(items: readonly { readonly products: readonly Monomial[] }[]): Set<Monomial> {
  const found = new Set<Monomial>();
  for (let index = 0; index < items.length; index++) {
    const { products } = items[index]!;
    for (let place = 0; place < products.length; place++) found.add(products[place]!);
  }
  return found;
}

export function factorsOf(monomials: Iterable<Monomial>): Set<number> {
  const factors = new Set<number>();
  for (const monomial of monomials) for (const index of unknownsIn(monomial)) factors.add(index);
  return factors;
}

/** The monomial divided by another, if that leaves one. */
export function dividedBy(monomial: Monomial, divisor: Monomial): Monomial | undefined {
  if (monomial === divisor) return '';
  const wanted = unknownsIn(divisor);
  // Both lists ascend.
  let found = 0;
  const rest: number[] = [];
  for (const index of unknownsIn(monomial)) {
    if (found < wanted.length && index === wanted[found]) found++;
    else rest.push(index);
  }
  return found === wanted.length ? rest.join('*') : undefined;
}

export function commonDenominator(polynomial: Polynomial): bigint {
  let common = 1n;
  for (const { denominator } of polynomial.values())
    if (denominator !== 1n) common *= denominator / gcd(common, denominator);
  return common;
}

/** The positive multiple whose coefficients, apart from the constant, are coprime integers. */
export function primitive(polynomial: Polynomial): Polynomial {
  const common = commonDenominator(polynomial);
  let divisor = 0n;
  for (const [monomial, { numerator, denominator }] of polynomial)
    if (monomial !== '') divisor = gcd(divisor, (numerator * common) / denominator);
  return divisor === 0n || divisor === common ? polynomial : scaled(polynomial, rational(common, divisor));
}

export function derivative(polynomial: Polynomial, index: number): Polynomial {
  const result = new Map<Monomial, Rational>();
  for (const [monomial, coefficient] of polynomial) {
    const power = unknownsIn(monomial).filter((factor) => factor === index).length;
    if (power > 0) result.set(dividedBy(monomial, String(index))!, multiply(coefficient, rational(BigInt(power))));
  }
  return result;
}

export function valueIn(polynomial: Polynomial, model: Model): Rational {
  let total = ZERO;
  for (const [monomial, coefficient] of polynomial) {
    const value = monomial === '' ? ONE : model.get(monomial);
    if (value) total = add(total, multiply(coefficient, value));
  }
  return total;
}

/** The polynomial with some unknowns replaced by numbers. */
export function withValues(polynomial: Polynomial, values: ReadonlyMap<number, Rational>): Polynomial {
  const result = new Map<Monomial, Rational>();
  polynomial.forEach((coefficient, monomial) => {
    const open: number[] = [];
    for (const index of unknownsIn(monomial)) {
      const value = values.get(index);
      if (value) coefficient = multiply(coefficient, value);
      else open.push(index);
    }
    const rest = open.join('*');
    const total = add(result.get(rest) ?? ZERO, coefficient);
    if (total.numerator === 0n) result.delete(rest);
    else result.set(rest, total);
  });
  return result;
}

/** A string that two polynomials share exactly if they are equal. */
export const keyOf = (polynomial: Polynomial): string =>
  [...polynomial]
    .map(([monomial, { numerator, denominator }]) => `${monomial}:${numerator}/${denominator}`)
    .sort()
    .join(' ');
