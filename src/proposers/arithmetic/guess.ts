// Looks for a true solution of a non-linear system. Most systems have one, and finding it ends the search early.

import { ZERO, minus, rational, unknown } from '../../trusted/kernel/index.js';
import type { Monomial, Rational } from '../../trusted/kernel/index.js';
import { floor, single, unknownsIn, withValues } from './algebra.js';
import type { Context } from './context.js';
import { searchLinear, systemOf, withPremise } from './linear.js';
import type { System } from './linear.js';
import { isRefutation } from './refutation.js';
import { modelOf } from './simplex.js';

const MOST_CUTS = 4;

/** Values to try. Each attempt starts at another place in the list. */
const VALUES = [1n, 2n, 1n, 3n, 0n, -1n, 5n].map((value) => rational(value));

/** Unknowns whose values make every monomial linear. Odd attempts leave other ones open than even attempts. */
function unknownsToFix(products: ReadonlySet<Monomial>, attempt: number): Set<number> {
  const chosen = new Set<number>();
  for (const monomial of products) {
    const open = unknownsIn(monomial).filter((index) => !chosen.has(index));
    for (const index of attempt % 2 === 0 ? open.slice(1) : open.slice(0, -1)) chosen.add(index);
  }
  return chosen;
}

/** Values that the linear part allows, as far as that goes. */
function chooseValues(
  start: System,
  unknowns: ReadonlySet<number>,
  attempt: number,
  context: Context,
): Map<number, Rational> {
  const values = new Map<number, Rational>();
  let system = start;
  const fix = (index: number, value: Rational): boolean => {
    values.set(index, value);
    const premise = context.premise({ polynomial: minus(unknown(index), single('', value)), relation: '=' });
    const fixed = withPremise(system, premise, context);
    if (!isRefutation(fixed)) system = fixed;
    return system === fixed;
  };
  for (const index of unknowns) {
    if (fix(index, VALUES[(attempt * (values.size + 1)) % VALUES.length]!)) continue;
    const value = modelOf(system.tableau).get(String(index)) ?? ZERO;
    fix(index, context.integers.has(index) ? rational(floor(value)) : value);
  }
  return values;
}

export function guessesSolution(
  system: System,
  products: ReadonlySet<Monomial>,
  attempt: number,
  context: Context,
): boolean {
  const values = chooseValues(system, unknownsToFix(products, attempt), attempt, context);
  const premises = [...system.facts, ...system.disequalities.map(({ fact }) => fact)].map(({ polynomial, relation }) =>
    context.premise({ polynomial: withValues(polynomial, values), relation }),
  );
  const answer = searchLinear(systemOf(premises, context), MOST_CUTS, context);
  return answer !== undefined && !isRefutation(answer);
}
