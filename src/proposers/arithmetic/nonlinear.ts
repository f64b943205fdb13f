// Non-linear arithmetic: products of facts, and splits on the signs of what is multiplied.
//
// A split is never taken back. One that turns out not to help drops out of the refutation by itself.

import { constantOf, negated, rational, unknown } from '../../trusted/kernel/index.js';
import type { Monomial, Polynomial } from '../../trusted/kernel/index.js';
import { commonDenominator, derivative, factorsOf, keyOf, nonlinearMonomials, primitive, scaled } from './algebra.js';
import type { Context } from './context.js';
import type { Fact } from './facts.js';
import { guessesSolution } from './guess.js';
import { searchLinear, withFacts, withPremise } from './linear.js';
import type { System } from './linear.js';
import { productRounds } from './products.js';
import { byCases, isRefutation, sidesOf, splitOn } from './refutation.js';
import type { Fork, Refutation } from './refutation.js';
import { withoutUnbounded } from './relevance.js';

const MOST_GUESSES = 4;
const MOST_ROUNDS = 3;
export const MOST_NONLINEAR_CUTS = 4;
const MAX_SPLIT_DEPTH = 6;
const MOST_SIGNS = 24;

const allFacts = ({ facts, disequalities }: System): Fact[] => [...facts, ...disequalities.map(({ fact }) => fact)];

export const productsIn = (system: System): Set<Monomial> => nonlinearMonomials(allFacts(system));

/**
 * The polynomials whose signs matter: what an unknown is multiplied by, and the unknown. A derivative gives the
 * first, and for a square such as x*x - 2*x*y + y*y it gives the root.
 */
function signsOfInterest(system: System): Polynomial[] {
  const cofactors = allFacts(system).flatMap((fact) =>
    [...factorsOf(nonlinearMonomials([fact]))].map((index) => primitive(derivative(fact.polynomial, index))),
  );
  const sums = cofactors
    .filter((cofactor) => cofactor.size > 1)
    .map((cofactor) => scaled(cofactor, rational(commonDenominator(cofactor))))
    .sort((a, b) => a.size - b.size);
  const unknowns = [...factorsOf(productsIn(system))].map(unknown);
  const chosen = [...sums.slice(0, MOST_SIGNS), ...unknowns.slice(0, MOST_SIGNS)];
  // A split puts zero with the negative side, so each is tried both ways.
  return [
    ...new Map([...chosen, ...chosen.map(negated)].map((polynomial) => [keyOf(polynomial), polynomial])).values(),
  ];
}

function byProducts(system: System, context: Context): Refutation | undefined {
  const products: Fact[] = [];
  let rounds = 0;
  for (const round of productRounds(system.facts, productsIn(system), context)) {
    products.push(...round);
    const pinned = new Set(system.disequalities.flatMap(({ fact }) => [...fact.polynomial.keys()]));
    const useful = new Set(withoutUnbounded([...system.facts, ...products], (monomial) => !pinned.has(monomial)));
    const answer = searchLinear(
      withFacts(
        system,
        products.filter((product) => useful.has(product)),
        context,
      ),
      MOST_NONLINEAR_CUTS,
      context,
    );
    if (isRefutation(answer)) return answer;
    if (++rounds === MOST_ROUNDS) break;
  }
  return undefined;
}

/** The two sides of a disequality that speaks of a factor or a product. */
function forkOnDisequality(system: System, context: Context): Fork | undefined {
  const factors = factorsOf(productsIn(system));
  const found = system.disequalities.find(
    ({ fact }) =>
      !constantOf(fact.polynomial) && [...factorsOf(fact.polynomial.keys())].some((index) => factors.has(index)),
  );
  return found && sidesOf(found.premise, context);
}

/** First makes each of the `signs` splits that has an impossible side, which costs nothing. The others stay `open`. */
function search(
  system: System | Refutation,
  [fork, ...signs]: readonly Fork[],
  open: readonly Fork[],
  depth: number,
  context: Context,
): Refutation | undefined {
  if (isRefutation(system)) return system;
  if (!fork) return byProducts(system, context) ?? bySplitting(system, open, depth, context);
  const [below, above] = [withPremise(system, fork.below, context), withPremise(system, fork.above, context)];
  if (!isRefutation(below) && !isRefutation(above)) return search(system, signs, [...open, fork], depth, context);
  return byCases<undefined>(fork, (side) => search(side === fork.below ? below : above, signs, open, depth, context));
}

function bySplitting(system: System, signs: readonly Fork[], depth: number, context: Context): Refutation | undefined {
  const fork = forkOnDisequality(system, context) ?? signs[0];
  if (!fork || depth === MAX_SPLIT_DEPTH || guessesSolution(system, productsIn(system), MOST_GUESSES + depth, context))
    return undefined;
  const rest = { ...system, disequalities: system.disequalities.filter(({ premise }) => premise !== fork.apart) };
  const others = signs.filter((other) => other !== fork);
  return byCases<undefined>(fork, (side) => search(withPremise(rest, side, context), others, [], depth + 1, context));
}

export function searchNonlinear(system: System, context: Context): Refutation | undefined {
  const products = productsIn(system);
  for (let attempt = 0; attempt < MOST_GUESSES; attempt++)
    if (guessesSolution(system, products, attempt, context)) return undefined;
  return search(
    system,
    signsOfInterest(system).map((on) => splitOn(on, context)),
    [],
    0,
    context,
  );
}
