// The calls that only print: they bind nothing and call nothing, so the model leaves them out.

import { isPrologs } from '../../chr/program.js';
import type { Program } from '../../chr/program.js';
import { argsOf, indicatorOf, isGround } from '../../chr/term.js';
import type { Callable, Term } from '../../chr/term.js';
import { findSymbol } from '../evaluables.js';
import { beyondItsContract, textOf } from '../leaks.js';

/** Each also has a form with a stream in front. */
const WRITERS = new Set(
  `write/1 writeln/1 writeq/1 write_canonical/1 write_term/2 print/1 portray_clause/1 nl/0 tab/1 put_char/1
  flush_output/0 format/2`.split(/\s+/),
);

const OTHERS = new Set(['format/1', 'debug/3', 'ttyflush/0']);

const GOAL_OPTION = new Set(['portray_goal/1']);

/** Any other first argument may be a sink such as `atom(A)`, which is bound, or a file that the program reads. */
const isTerminal = (stream: Term): boolean =>
  stream.kind === 'atom' && ['user_output', 'user_error'].includes(stream.name);

/** The format or the options are written out, and so cannot bring a goal unseen. */
function isSpeltOut({ name }: Callable, args: readonly Term[]): boolean {
  if (name === 'write_term') return isGround(args.at(-1)!) && !findSymbol([args.at(-1)!], GOAL_OPTION);
  if (!['format', 'debug'].includes(name)) return true;
  const format = args.at(-2) ?? args[0]!;
  return textOf(format) !== undefined;
}

export function isOutput(goal: Callable, program: Program): boolean {
  const [indicator, args] = [indicatorOf(goal), argsOf(goal)];
  const isWriter = WRITERS.has(indicator) || (WRITERS.has(`${goal.name}/${args.length - 1}`) && isTerminal(args[0]!));
  if (!(isWriter || OTHERS.has(indicator)) || !isPrologs(indicator, program)) return false;
  // This finds a `~@`, and follows the hook that `print/1` and `~p` call.
  return isSpeltOut(goal, args) && beyondItsContract(goal, program) === undefined;
}
