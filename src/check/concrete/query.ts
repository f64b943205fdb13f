// Queries as users write them, in a counterexample or on the command line.

import type { InvariantCheck } from '../../trusted/chr/concrete/invariant.js';
import { isStorable } from '../../trusted/chr/builtins.js';
import { roleOf } from '../../trusted/chr/statement.js';
import type { Statement } from '../../trusted/chr/statement.js';
import { indicatorOf, isCallable } from '../../trusted/chr/term.js';
import type { Callable, Variable } from '../../trusted/chr/term.js';
import { didYouMean } from '../../print/spelling.js';
import { refusal } from '../../trusted/syntax/errors.js';
import { printIndicator } from '../../print/term.js';
import { functorOf, toTerm } from '../../trusted/syntax/terms.js';
import type { TermNode } from '../../trusted/syntax/tree.js';

/** `true` is the empty query, as it is the empty body. */
export const isGoal = (node: TermNode): boolean => functorOf(node) !== 'true/0';

/** A constraint or a built-in that can wait in a store. Throws a `DiagnosticError`. */
export function goalOf(statement: Statement, node: TermNode, variables: Map<string, Variable>): Callable {
  const goal = toTerm(node, variables);
  if (!isCallable(goal))
    throw refusal('malformed-statement', 'a goal of a query must be a constraint or a built-in', node.span);
  const [indicator, role] = [printIndicator(indicatorOf(goal)), roleOf(statement, indicatorOf(goal))];
  if (role === 'constraint' || (role === 'builtin' && isStorable(indicatorOf(goal)))) return goal;
  if (role !== 'unknown') throw refusal('unsupported-feature', `${indicator} can only be called by a rule`, node.span);
  const help = didYouMean(indicatorOf(goal), statement.program.constraints.keys());
  throw refusal(
    'undeclared-constraint',
    `${indicator} is neither a declared constraint nor a modelled built-in`,
    node.span,
    help,
  );
}

/** Why a query is not known to satisfy the invariant. */
export function describeViolation({ holds, violated, stray }: InvariantCheck, subject: string): string {
  if (stray) {
    const reason = violated ? 'which `only` does not list' : 'which no rule adds';
    return `${subject} holds ${printIndicator(indicatorOf(stray))}, ${reason}`;
  }
  const clause = `the invariant's clause ${violated!.name}`;
  return holds === false ? `${subject} violates ${clause}` : `cannot tell whether ${subject} satisfies ${clause}`;
}
