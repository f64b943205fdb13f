// In the model `nth0/3` and `nth1/3` fail on an index past the end. SWI-Prolog errs on one that fits no machine word.

import { FALSE, and, test, truth } from '../chr/formula.js';
import type { Formula } from '../chr/formula.js';
import { lengthOf } from '../chr/functions.js';
import { isPrologs } from '../chr/program.js';
import type { Statement } from '../chr/statement.js';
import { argsOf, indicatorOf, integer } from '../chr/term.js';
import type { Callable, Term } from '../chr/term.js';

const SEEKS_INDEX = new Set(['nth0/3', 'nth1/3']);

/** The largest that fits the word of every machine. */
const MAX_INDEX = 2n ** 31n - 1n;

const seeksIndex = (goal: Callable, { program }: Statement): boolean =>
  SEEKS_INDEX.has(indicatorOf(goal)) && isPrologs(indicatorOf(goal), program);

const isSmall = (index: Term): boolean => index.kind === 'integer' && index.value <= MAX_INDEX;

/** Holds if a known predicate may seek such an index: itself, or by one of the `goals` of its clauses. */
export function seeksLargeIndex(call: Callable, goals: readonly Callable[], statement: Statement): Formula {
  if (!seeksIndex(call, statement))
    return truth(goals.some((goal) => seeksIndex(goal, statement) && !isSmall(argsOf(goal)[0]!)));
  const [index, items] = argsOf(call) as [Term, Term];
  return isSmall(index) ? FALSE : and(test('less', integer(MAX_INDEX), index), test('less', lengthOf(items), index));
}
