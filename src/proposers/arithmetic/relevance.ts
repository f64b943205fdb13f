// Finds the groups of hypotheses in which a contradiction could lie.

import { addTo } from '../../trusted/chr/maps.js';
import type { Monomial } from '../../trusted/kernel/index.js';
import { factorsOf, isNonlinear, nonlinearMonomials, unknownsIn } from './algebra.js';
import type { Comparison } from './facts.js';

const [BOUND_BELOW, BOUND_ABOVE] = [1, 2];

/**
 * Drops the hypotheses of each monomial that is bounded on one side at most: a value far enough the other way
 * satisfies them all. `isFree` says whether a monomial can take such a value whatever the others are.
 */
export function withoutUnbounded<T extends Comparison>(
  hypotheses: readonly T[],
  isFree: (monomial: Monomial) => boolean,
): readonly T[] {
  for (;;) {
    const bounds = new Map<Monomial, number>();
    for (const { polynomial, relation } of hypotheses) {
      if (relation === '!=') continue;
      polynomial.forEach(({ numerator }, monomial) => {
        const bound = relation === '=' ? BOUND_BELOW | BOUND_ABOVE : numerator > 0n ? BOUND_BELOW : BOUND_ABOVE;
        bounds.set(monomial, (bounds.get(monomial) ?? 0) | bound);
      });
    }
    const matters = ({ polynomial }: Comparison): boolean => {
      for (const monomial of polynomial.keys())
        if (bounds.get(monomial) !== (BOUND_BELOW | BOUND_ABOVE) && monomial !== '' && isFree(monomial)) return false;
      return true;
    };
    const rest = hypotheses.filter(matters);
    if (rest.length === hypotheses.length) return rest;
    hypotheses = rest;
  }
}

/** Groups that share no unknown. */
function components<T extends Comparison>(hypotheses: readonly T[]): T[][] {
  const parents: number[] = [];
  const rootOf = (index: number): number => {
    let root = index;
    while (root < parents.length && parents[root] !== root) root = parents[root]!;
    while (parents.length <= index) parents.push(parents.length);
    return (parents[index] = root);
  };
  const members = hypotheses.map(({ polynomial }) => {
    let first: number | undefined;
    for (const monomial of polynomial.keys()) {
      const unknowns = unknownsIn(monomial);
      for (let place = 0; place < unknowns.length; place++) {
        const root = rootOf(unknowns[place]!);
        parents[root] = first ??= root;
      }
    }
    return first;
  });
  const groups = new Map<number | undefined, T[]>();
  members.forEach((member, position) =>
    addTo(groups, member === undefined ? undefined : rootOf(member), hypotheses[position]!),
  );
  return [...groups.values()];
}

/** The hypotheses have a solution if each group has one. Small groups come first. */
export function relevantGroups<T extends Comparison>(hypotheses: readonly T[]): T[][] {
  for (;;) {
    const multiplied = factorsOf(nonlinearMonomials(hypotheses));
    const rest = withoutUnbounded(
      hypotheses,
      (monomial) => !isNonlinear(monomial) && !multiplied.has(Number(monomial)),
    );
    if (multiplied.size === 0 || rest.length === hypotheses.length)
      return components(rest).sort((a, b) => a.length - b.length);
    hypotheses = rest;
  }
}
