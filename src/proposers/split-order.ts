// Orders in which a tableau may take its choices. Any is sound, but within a budget each finds other proofs.

import { termsOf, variablesIn } from '../trusted/chr/formula.js';
import type { Formula } from '../trusted/chr/formula.js';
import { isGround, someVariable, variablesOf } from '../trusted/chr/term.js';
import type { Term, Variable } from '../trusted/chr/term.js';
import { sortOf } from '../trusted/kernel/index.js';
import type { BranchView, Choice } from '../trusted/kernel/index.js';

/** Gives the choices of a branch their costs, given the denial of the goal. The cheapest is taken first. */
export type SplitCosts = (branch: BranchView, denial: Formula) => (choice: Choice) => number;

/** A negated alternative adds little to its branch, so a choice with few of them leads further. */
export const fewestDenials: SplitCosts = () => (choice) =>
  choice.formula.kind === 'or' ? choice.formula.parts.filter(({ kind }) => kind === 'not').length : 0;

const holdsProduct = (term: Term): boolean =>
  term.kind === 'compound' &&
  sortOf(term) !== undefined &&
  ((term.name === '*' && !term.args.some(isGround)) || term.args.some(holdsProduct));

/**
 * A choice that has no variable of the goal, nor a result computed from one, is likely just to double the work.
 * Among products of unknowns a wrong guess costs too much, so there all choices are alike.
 */
export const nearestToGoal: SplitCosts = (branch, denial) => {
  const facts = [
    ...branch.choices.map(({ formula }) => formula),
    ...[...branch.literals.values()].map(({ atom }) => atom),
  ];
  if (facts.some((fact) => termsOf(fact).some(holdsProduct))) return () => 0;
  const near = new Set(variablesOf(variablesIn(denial).map((variable) => branch.normal(variable))).map(({ id }) => id));
  const isNear = ({ id }: Variable): boolean => near.has(id);
  branch.calls.forEach(({ call, result }) => someVariable(call, isNear) && near.add(result.id));
  return ({ formula }) => (termsOf(formula).some((term) => someVariable(term, isNear)) ? 0 : 1);
};
