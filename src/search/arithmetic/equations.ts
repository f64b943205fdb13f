// Uses equations to get rid of unknowns, inside products too.

import type { Monomial, Polynomial } from '../../kernel/polynomial.js';
import type { Rational } from '../../kernel/rational.js';
import {
  dividedBy,
  factorsOf,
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
const HIGHEST_DEGREE = 8;
const MOST_TERMS = 64;

/** The equation gives the value of the unknown, which occurs in it once and alone. */
export interface Solution {
  readonly unknown: Monomial;
  readonly equation: Fact;
}

function substituted(fact: Fact, { unknown, equation }: Solution, context: Context): Fact {
  const leading = equation.polynomial.get(unknown)!;
  const index = unknownsIn(unknown)[0]!;
  // Each pass lowers the unknown's power by one.
  for (;;) {
    let factor: Map<Monomial, Rational> | undefined;
    for (const monomial of fact.polynomial.keys()) {
      if (!unknownsIn(monomial).includes(index)) continue;
      const coefficient = opposite(quotient(fact.polynomial.get(monomial)!, leading));
      (factor ??= new Map()).set(dividedBy(monomial, unknown)!, coefficient);
    }
    if (!factor) return fact;
    context.spend(fact.polynomial.size + factor.size * equation.polynomial.size);
    fact = plusMultiple(fact, factor, equation);
  }
}

export const reduced = (fact: Fact, solutions: readonly Solution[], context: Context): Fact =>
  solutions.reduce((partly, solution) => substituted(partly, solution, context), fact);

function staysSmall(index: number, polynomial: Polynomial, products: ReadonlySet<Monomial>): boolean {
  const degree = Math.max(...[...polynomial.keys()].map((monomial) => unknownsIn(monomial).length));
  return [...products].every((monomial) => {
    const factors = unknownsIn(monomial);
    const power = factors.filter((factor) => factor === index).length;
    return (
      power === 0 ||
      (factors.length + power * (degree - 1) <= HIGHEST_DEGREE && (polynomial.size - 1) ** power <= MOST_TERMS)
    );
  });
}

/** An integer is only replaced by what is plainly an integer, and an unknown that is in no product is preferred. */
function unknownToSolveFor(equation: Fact, facts: readonly Fact[], { integers }: Context): Monomial | undefined {
  const { polynomial } = equation;
  const ownFactors = factorsOf(nonlinearMonomials([equation]));
  const isWhole = isOverIntegers(polynomial, integers);
  const divides = (leading: Rational): boolean =>
    [...polynomial.values()].every((other) => quotient(other, leading).denominator === 1n);
  const candidates = [...polynomial.keys()].filter((monomial) => {
    if (monomial === '' || isNonlinear(monomial) || ownFactors.has(Number(monomial))) return false;
    return !integers.has(Number(monomial)) || (isWhole && divides(polynomial.get(monomial)!));
  });
  if (candidates.length === 0) return undefined;
  const products = nonlinearMonomials(facts);
  const multiplied = factorsOf(products);
  return (
    candidates.find((monomial) => !multiplied.has(Number(monomial))) ??
    candidates.find((monomial) => staysSmall(Number(monomial), polynomial, products))
  );
}

/** The facts that remain when equations have been solved, and the solutions in the order in which they apply. */
export function solveEquations(given: readonly Fact[], context: Context): { facts: Fact[]; solutions: Solution[] } {
  let facts = [...given];
  const solutions: Solution[] = [];
  // A substitution can make an earlier equation solvable, so each one starts the scan again.
  for (let position = 0; position < facts.length; position++) {
    const equation = facts[position]!;
    const unknown = equation.relation === '=' ? unknownToSolveFor(equation, facts, context) : undefined;
    if (unknown === undefined) continue;
    const solution = { unknown, equation };
    solutions.push(solution);
    facts = facts.toSpliced(position, 1).map((fact) => substituted(fact, solution, context));
    position = -1;
  }
  return { facts, solutions };
}
