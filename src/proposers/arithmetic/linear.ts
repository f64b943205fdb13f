// Linear arithmetic: the simplex method, with a case split wherever its solution breaks a disequality or is fractional.

import { sign } from '../../trusted/kernel/index.js';
import { valueIn } from './algebra.js';
import type { Context } from './context.js';
import { cutFor } from './cuts.js';
import { reduced, solveEquations } from './equations.js';
import type { Solution } from './equations.js';
import { factOf } from './facts.js';
import type { Fact, Premise } from './facts.js';
import { byCases, isRefutation, sidesOf, splitOn } from './refutation.js';
import type { Refutation } from './refutation.js';
import { EMPTY_TABLEAU, extended, modelOf } from './simplex.js';
import type { SimplexTable } from './simplex.js';

/** Premises with their equations solved, and a real solution of all but the disequalities. */
export interface System {
  readonly solutions: readonly Solution[];
  readonly facts: readonly Fact[];
  readonly disequalities: readonly { readonly premise: Premise; readonly fact: Fact }[];
  readonly tableau: SimplexTable;
  readonly uses?: undefined;
}

export function withFacts(system: System, facts: readonly Fact[], context: Context): System | Refutation {
  const tableau = extended(system.tableau, facts, context);
  if (isRefutation(tableau)) return tableau;
  const { solutions, disequalities } = system;
  return { solutions, facts: system.facts.concat(facts), disequalities, tableau };
}

export const withPremise = (system: System, premise: Premise, context: Context): System | Refutation =>
  withFacts(system, [reduced(factOf(premise), system.solutions, context)], context);

export function systemOf(premises: readonly Premise[], context: Context): System | Refutation {
  const { facts, solutions } = solveEquations(
    premises.filter(({ relation }) => relation !== '!=').map(factOf),
    context,
  );
  const disequalities = premises
    .filter(({ relation }) => relation === '!=')
    .map((premise) => ({ premise, fact: reduced(factOf(premise), solutions, context) }));
  return withFacts({ solutions, facts: [], disequalities, tableau: EMPTY_TABLEAU }, facts, context);
}

/** A refutation, or the case that has a solution if monomials are independent, or nothing after `cuts` nested cuts. */
export function searchLinear(
  system: System | Refutation,
  cuts: number,
  context: Context,
): Refutation | System | undefined {
  if (isRefutation(system)) return system;
  const model = modelOf(system.tableau);
  const broken = system.disequalities.find(({ fact }) => sign(valueIn(fact.polynomial, model)) === 0);
  if (broken) {
    const rest = { ...system, disequalities: system.disequalities.filter((other) => other !== broken) };
    return byCases(sidesOf(broken.premise, context), (side) =>
      searchLinear(withPremise(rest, side, context), cuts, context),
    );
  }
  const cut = cutFor(system.facts, model, cuts % 2 === 0, context);
  if (!cut) return system;
  if (cuts === 0) return undefined;
  return byCases(splitOn(cut, context), (side) => searchLinear(withPremise(system, side, context), cuts - 1, context));
}
