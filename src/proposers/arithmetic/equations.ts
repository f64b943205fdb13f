// Uses equations to get rid of unknowns, inside products too.

import type { Monomial, Polynomial, Rational } from '../../trusted/kernel/index.js';
import {
  dividedBy,
  isNonlinear,
  isOverIntegers,
  nonlinearMonomials,
  opposite,
  quotient,
  unknownsIn,
} from './algebra.js';
import type { Context } from './context.js';
import { plusMultiple } from './facts.js';
import type { Fact } from './facts.js';

/** A substitution is left out if it would take a monomial past one of these. */
const MAX_DEGREE = 8;
const MOST_TERMS = 64;

/** The equation gives the value of the unknown, which occurs in it once and alone. */
export interface Solution {
  readonly unknown: Monomial;
  readonly equation: Fact;
}

function isFactor(unknown: Monomial, products: readonly Monomial[]): boolean {
  for (let place = 0; place < products.length; place++)
    if (unknownsIn(products[place]!).includes(Number(unknown))) return true;
  return false;
}

function substituted(fact: Fact, { unknown, equation }: Solution, context: Context): Fact {
  // Each pass lowers the unknown's power by one.
  while (fact.polynomial.has(unknown) || (fact.products.length > 0 && isFactor(unknown, fact.products))) {
    const leading = opposite(equation.polynomial.get(unknown)!);
    const factor = new Map<Monomial, Rational>();
    fact.polynomial.forEach((coefficient, monomial) => {
      const rest = monomial === unknown || isNonlinear(monomial) ? dividedBy(monomial, unknown) : undefined;
      if (rest !== undefined) factor.set(rest, quotient(coefficient, leading));
    });
    context.spend(fact.polynomial.size + factor.size * equation.polynomial.size);
    fact = plusMultiple(fact, factor, equation);
  }
  return fact;
}

export function reduced(fact: Fact, solutions: readonly Solution[], context: Context): Fact {
  for (let index = 0; index < solutions.length; index++) fact = substituted(fact, solutions[index]!, context);
  return fact;
}

function staysSmall(index: number, polynomial: Polynomial, products: ReadonlySet<Monomial>): boolean {
  const degree = Math.max(...[...polynomial.keys()].map((monomial) => unknownsIn(monomial).length));
  return [...products].every((monomial) => {
    const factors = unknownsIn(monomial);
    const power = factors.filter((factor) => factor === index).length;
    return (
      power === 0 ||
      (factors.length + power * (degree - 1) <= MAX_DEGREE && (polynomial.size - 1) ** power <= MOST_TERMS)
    );
  });
}

/** An integer is only replaced by what is plainly an integer. */
function canSolveFor(monomial: Monomial, { polynomial, products }: Fact, integers: ReadonlySet<number>): boolean {
  if (monomial === '' || isNonlinear(monomial) || isFactor(monomial, products)) return false;
  if (!integers.has(Number(monomial))) return true;
  const leading = polynomial.get(monomial)!;
  for (const other of polynomial.values()) if (quotient(other, leading).denominator !== 1n) return false;
  return isOverIntegers(polynomial, integers);
}

/** An unknown that is in no product is preferred. */
function unknownToSolveFor(equation: Fact, facts: readonly Fact[], { integers }: Context): Monomial | undefined {
  const multiplied: Monomial[] = [];
  for (const monomial of equation.polynomial.keys()) {
    if (!canSolveFor(monomial, equation, integers)) continue;
    if (!facts.some(({ products }) => products.length > 0 && isFactor(monomial, products))) return monomial;
    multiplied.push(monomial);
  }
  return multiplied.find((monomial) => staysSmall(Number(monomial), equation.polynomial, nonlinearMonomials(facts)));
}

/** The facts that remain when equations have been solved, and the solutions in the order in which they apply. */
export function solveEquations(given: readonly Fact[], context: Context): { facts: Fact[]; solutions: Solution[] } {
  const facts = given.slice();
  const solutions: Solution[] = [];
  // A substitution can make an earlier equation solvable, so each one starts the scan again.
  for (let position = 0; position < facts.length; position++) {
    const equation = facts[position]!;
    const unknown = equation.relation === '=' ? unknownToSolveFor(equation, facts, context) : undefined;
    if (unknown === undefined) continue;
    const solution = { unknown, equation };
    solutions.push(solution);
    facts.splice(position, 1);
    for (let other = 0; other < facts.length; other++) facts[other] = substituted(facts[other]!, solution, context);
    position = -1;
  }
  return { facts, solutions };
}
