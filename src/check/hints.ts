// Lines of the statement that would probably help.

import { storedBuiltins } from '../trusted/chr/statement.js';
import type { Statement } from '../trusted/chr/statement.js';
import type { Note } from './walk/position.js';

/** Suggests `evaluate body arithmetic.` if it would keep some `is` of these rules out of the store. */
export function evaluationHint(statement: Statement, rules = statement.program.rules): Note[] {
  const leavesIs = (rule: (typeof rules)[number], evaluatesBodyArithmetic: boolean): boolean =>
    storedBuiltins({
      ...statement,
      evaluatesBodyArithmetic,
      program: { ...statement.program, rules: [rule] },
      invariant: { counts: [], clauses: [] },
    }).includes('is/2');
  if (statement.evaluatesBodyArithmetic || !rules.some((rule) => leavesIs(rule, false) && !leavesIs(rule, true)))
    return [];
  return [
    {
      title: 'help',
      text: 'a body’s `is` waits in the store: add `evaluate body arithmetic.` to run it with the rule',
    },
  ];
}
