// Guesses which arguments of each call are outputs, by following what is bound from left to right.

import type { Body } from '../../trusted/chr/program.js';
import { argsOf, indicatorOf, variablesOf } from '../../trusted/chr/term.js';
import type { Term } from '../../trusted/chr/term.js';
import { differences } from '../../trusted/chr/unify.js';

export interface Use {
  readonly indicator: string;
  /** The positions of the arguments that hold a variable which nothing has bound. */
  readonly outputs: readonly number[];
  /** It stands in a guard, a condition or a negation. */
  readonly isTest: boolean;
}

/** The calls of a goal, in order. `bound` holds the ids of the variables with a value, and gains those that get one. */
export function usesIn(goal: Body, bound: Set<number>, isTest: boolean): Use[] {
  const isBound = (term: Term): boolean => variablesOf([term]).every(({ id }) => bound.has(id));
  const bind = (terms: readonly Term[]): void => variablesOf(terms).forEach(({ id }) => bound.add(id));
  const alternatives = (...branches: ((own: Set<number>) => Use[])[]): Use[] => {
    const sets = branches.map(() => new Set(bound));
    const uses = branches.flatMap((branch, index) => branch(sets[index]!));
    for (const set of sets) for (const id of set) bound.add(id);
    return uses;
  };
  switch (goal.kind) {
    case 'and':
      return goal.goals.flatMap((part) => usesIn(part, bound, isTest));
    case 'not':
      return usesIn(goal.goal, new Set(bound), true);
    case 'or':
      return alternatives(
        (own) => usesIn(goal.left, own, isTest),
        (own) => usesIn(goal.right, own, isTest),
      );
    case 'if':
      return alternatives(
        (own) => [...usesIn(goal.condition, own, true), ...usesIn(goal.then, own, isTest)],
        (own) => usesIn(goal.otherwise, own, isTest),
      );
    case 'call': {
      const [indicator, args] = [indicatorOf(goal.term), argsOf(goal.term)];
      const outputs = args.flatMap((arg, position) => (isBound(arg) ? [] : position));
      if (indicator !== '=/2') bind(args);
      else for (const sides of differences(args[0]!, args[1]!) ?? []) if (sides.some(isBound)) bind(sides);
      return goal.unmodelled ? [] : [{ indicator, outputs, isTest }];
    }
  }
}
