// Orders in which a tableau may take its choices. Any order is sound: each only decides how soon a branch closes.

import { termsOf, variablesIn } from '../../chr/formula.js';
import type { Formula } from '../../chr/formula.js';
import { someVariable, variablesOf } from '../../chr/term.js';
import type { Variable } from '../../chr/term.js';
import type { Branch, Choice } from './branch.js';

/** Gives the choices of a branch their costs, for a question about `goal`. The cheapest is taken first. */
export type Order = (branch: Branch, goal: Formula) => (choice: Choice) => number;

/** A denial adds little to a branch, so the alternatives that are none lead further. */
export const fewestDenials: Order = () => (choice) =>
  choice.formula.kind === 'or' ? choice.formula.parts.filter(({ kind }) => kind === 'not').length : 0;

/** A choice that has no variable of the goal, nor a result computed from one, is likely just to double the work. */
export const nearestToGoal: Order = (branch, goal) => {
  const near = new Set(variablesOf(variablesIn(goal).map((variable) => branch.normal(variable))).map(({ id }) => id));
  const isNear = ({ id }: Variable): boolean => near.has(id);
  branch.calls.forEach(({ call, result }) => someVariable(call, isNear) && near.add(result.id));
  return ({ formula }) => (termsOf(formula).some((term) => someVariable(term, isNear)) ? 0 : 1);
};
