// What an `acyclic` clause says of one constraint. A finite relation has no cycle exactly if its nodes can be given
// depths that fall along every edge, so a scene may speak of such depths.

import { implies, test } from '../../chr/formula.js';
import type { Formula } from '../../chr/formula.js';
import { matchCondition } from '../../chr/pattern.js';
import type { ForallClause } from '../../chr/statement.js';
import { atom, call, substitute } from '../../chr/term.js';
import type { Callable, Term } from '../../chr/term.js';
import type { Bindings } from '../../chr/unify.js';

export interface Edge {
  /** The constraint matches the clause's pattern. */
  readonly isPresent: Formula;
  readonly from: Term;
  readonly to: Term;
}

export function edgeOf({ heads, acyclic }: ForallClause, term: Callable): Edge {
  const values: Bindings = new Map();
  const isPresent = matchCondition(heads[0]!.pattern, term, values);
  return { isPresent, from: substitute(acyclic!.from, values), to: substitute(acyclic!.to, values) };
}

/** The depths are those of the scene's first state. An equivalent state has others, of which nothing is known. */
export function descends({ name }: ForallClause, from: Term, to: Term): Formula {
  const depthOf = (node: Term): Term => call('depth', [atom(name), node]);
  return test('less', depthOf(to), depthOf(from));
}

export function edgeDescends(clause: ForallClause, term: Callable): Formula {
  const { isPresent, from, to } = edgeOf(clause, term);
  return implies(isPresent, descends(clause, from, to));
}
