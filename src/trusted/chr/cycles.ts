// The model's unification has the occurs check. SWI-Prolog's makes a cyclic term instead of failing.

import { FALSE, TRUE, all, and, not, or, test } from './formula.js';
import type { Formula } from './formula.js';
import { opaquesOf } from './term.js';
import type { Term, Variable } from './term.js';
import { differences } from './unify.js';

/**
 * Holds if unifying the terms, now or after any further bindings, may need the occurs check. `isNew` tells the
 * variables that are unbound and occur in nothing else. Sound: an equation makes no cycle if one of its sides is
 * ground but for new variables that occur only once.
 */
export function mayCycle(a: Term, b: Term, isNew: (variable: Variable) => boolean): Formula {
  const equations = differences(a, b);
  if (!equations) return FALSE;
  const occurrences = new Map<number, number>();
  for (const part of equations.flat().flatMap(opaquesOf))
    if (part.kind === 'variable') occurrences.set(part.id, (occurrences.get(part.id) ?? 0) + 1);
  const isSingle = (part: Term): boolean => part.kind === 'variable' && isNew(part) && occurrences.get(part.id) === 1;
  const isHarmless = (side: Term): Formula =>
    all(opaquesOf(side).map((part) => (isSingle(part) ? TRUE : test('ground', part))));
  return not(all(equations.map(([left, right]) => or(isHarmless(left), isHarmless(right)))));
}

/** The same for a unification that runs at once, so that no binding can make a side compound first. */
export const mayCycleNow = (a: Term, b: Term, isNew: (variable: Variable) => boolean): Formula =>
  and(mayCycle(a, b, isNew), or(test('compound', a), test('compound', b)));
