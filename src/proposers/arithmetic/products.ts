// Multiplies facts, but only so as to say something about a monomial that is already there.

import type { Monomial } from '../../trusted/kernel/index.js';
import { dividedBy, keyOf, nonlinearMonomials, primitive, single, unknownsIn } from './algebra.js';
import type { Context } from './context.js';
import { multipleOf, productOf } from './facts.js';
import type { Fact } from './facts.js';

const MOST_FACTORS = 4;
const MOST_PRODUCTS = 400;

const degreeOf = ({ polynomial }: Fact): number =>
  Math.max(0, ...[...polynomial.keys()].map((monomial) => unknownsIn(monomial).length));

/** The monomials of highest degree. A product is aimed through these alone, so it never raises the degree. */
function leadingMonomials(fact: Fact): Monomial[] {
  const degree = degreeOf(fact);
  return [...fact.polynomial.keys()].filter((monomial) => degree > 0 && unknownsIn(monomial).length === degree);
}

/** Gives products of the facts in rounds: first for the `wanted` monomials, then for those that the last round made. */
export function* productRounds(
  given: readonly Fact[],
  wanted: ReadonlySet<Monomial>,
  context: Context,
): Generator<Fact[]> {
  const distinct = new Map(given.map((fact) => [fact.relation + keyOf(primitive(fact.polynomial)), fact]));
  const facts = [...distinct.values()].sort((a, b) => a.polynomial.size - b.polynomial.size);
  const offers = facts.flatMap((fact, index) => leadingMonomials(fact).map((monomial) => ({ fact, index, monomial })));
  const inequalities = offers.filter(({ fact }) => fact.relation !== '=');
  const equations = offers.filter(({ fact }) => fact.relation === '=');
  const made = new Map<string, Fact>();
  let round: Fact[] = [];

  const keep = (key: string, make: () => Fact): void => {
    if (made.has(key) || made.size >= MOST_PRODUCTS) return;
    const product = make();
    context.spend(4 * product.polynomial.size);
    made.set(key, product);
    round.push(product);
  };

  /** Shares the monomial out among further inequalities, always placing its first unknown next. */
  const shareOut = (rest: Monomial, chosen: readonly number[]): void => {
    if (rest === '') {
      if (chosen.length > 1)
        keep(chosen.toSorted().join(), () => chosen.map((index) => facts[index]!).reduce(productOf));
    } else if (chosen.length < MOST_FACTORS && made.size < MOST_PRODUCTS) {
      const first = rest.split('*', 1)[0]!;
      context.spend(1 + (inequalities.length >> 3));
      for (const { index, monomial } of inequalities) {
        const remainder =
          monomial === first || monomial.startsWith(`${first}*`) ? dividedBy(rest, monomial) : undefined;
        if (remainder !== undefined) shareOut(remainder, [...chosen, index]);
      }
    }
  };

  const aimedAt = new Set<Monomial>();
  for (let targets = [...wanted]; targets.length > 0;) {
    for (const target of targets) {
      aimedAt.add(target);
      for (const { fact, index, monomial } of equations) {
        const factor = dividedBy(target, monomial);
        if (factor) keep(`${index} by ${factor}`, () => multipleOf(fact, single(factor)));
      }
      shareOut(target, []);
    }
    if (round.length > 0) yield round;
    targets = [...nonlinearMonomials(round)].filter((monomial) => !aimedAt.has(monomial));
    round = [];
  }
}
