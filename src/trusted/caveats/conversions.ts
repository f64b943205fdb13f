// No program or query may mention NaN, an infinity or `random/1`. But a conversion can make one from a text or a name.

import { FALSE, any, not, test } from '../chr/formula.js';
import type { Formula } from '../chr/formula.js';
import { libraryKey } from '../chr/library/symbols.js';
import { memoized } from '../chr/maps.js';
import { callsOf } from '../chr/program.js';
import type { Statement } from '../chr/statement.js';
import { argsOf, indicatorOf, opaquesOf } from '../chr/term.js';
import type { Callable, Term } from '../chr/term.js';
import { evaluatedArgs } from '../statement/evaluables.js';

const READS_NUMBER = new Set(['atom_number/2', 'number_codes/2', 'number_chars/2']);

/** These can give an atom, or a compound, whose name is written nowhere in that form. */
const MAKES_NAME = new Set(
  `=../2 functor/3 atom_codes/2 atom_chars/2 atom_string/2 string_to_atom/2 atom_concat/3 atomic_list_concat/2
  atomic_list_concat/3 downcase_atom/2`.split(/\s+/),
);

export const readsNumber = (goal: Callable): boolean => READS_NUMBER.has(indicatorOf(goal));

/** Holds if the result of a library predicate is a float that was read from a text, such as `'1.5NaN'`. */
export const isFloatFromText = (value: Term): Formula =>
  value.kind === 'call' && value.name === libraryKey('atom_number/1') ? test('float', value) : FALSE;

const makesNames = memoized(({ program, modes }: Statement): boolean =>
  program.rules
    .flatMap(({ guard, body }) => [...callsOf(guard), ...callsOf(body)])
    .flatMap(({ term }) => modes.get(indicatorOf(term))?.flatMap(({ goals = [term] }) => goals) ?? [])
    .some((goal) => MAKES_NAME.has(indicatorOf(goal))),
);

/** Holds if the goal may evaluate a term that a rule has named, as `E =.. [random, 6]` does. */
export function evaluatesMadeName(goal: Callable, statement: Statement): Formula {
  const operands = evaluatedArgs(indicatorOf(goal), argsOf(goal)).flatMap(opaquesOf);
  return makesNames(statement) ? any(operands.map((operand) => not(test('number', operand)))) : FALSE;
}
