// Runs one query of a file in SWI-Prolog.

import { endlessRun, showLoop } from '../check/concrete/loop.js';
import type { ShownLoop } from '../check/concrete/loop.js';
import { describeViolation } from '../check/concrete/query.js';
import { resultOf } from '../check/failure.js';
import type { FileResult } from '../check/result.js';
import { sourceOf } from '../disk/files.js';
import { isCallable } from '../trusted/chr/term.js';
import type { Diagnostic } from '../trusted/syntax/diagnostic.js';
import type { Files } from '../trusted/syntax/files.js';
import { describeBound, loopOf } from './endless.js';
import type { Outcome, ShownAnswer } from './outcome.js';
import { checkQuery, withSubject } from './subject.js';
import type { Subject } from './subject.js';
import { conjunctsOf } from './tokens.js';
import { answerText, replyText } from './transcript.js';

export interface PrologRunOptions {
  /** Backtrack for further answers. */
  readonly all?: boolean;
  /** How many inferences one answer may take. The time is bounded in proportion. */
  readonly budget?: number;
}

export interface PrologRun {
  readonly query: string;
  /** Why the query is not known to satisfy the invariant. It is run all the same. */
  readonly outsideInvariant?: string;
  readonly outcome: 'success' | 'failure' | 'error' | 'halt' | 'endless';
  readonly answers: readonly ShownAnswer[];
  /** One group for each answer, as a run in the model has for each final state. */
  readonly finals: readonly (readonly string[])[];
  /** What the toplevel prints after the program's own output. */
  readonly reply: string;
  readonly error?: string;
  /** What the program wrote to standard output, and to standard error. */
  readonly output: string;
  readonly errorOutput: string;
  /** The run ended, and no answer that was asked for is missing. */
  readonly complete: boolean;
  readonly loop?: ShownLoop;
}

const DEFAULT_INFERENCES = 10_000_000;
const INFERENCES_PER_SECOND = 2_000_000;
const MOST_ANSWERS = 100;

function outcomeWord({ answers, end }: Outcome): PrologRun['outcome'] {
  if (end.kind === 'bound') return 'endless';
  if (end.kind === 'halted') return 'halt';
  if (end.kind === 'error') return 'error';
  return answers.length > 0 ? 'success' : 'failure';
}

async function violationOf({ program, statement }: Subject, query: string): Promise<string | undefined> {
  const [term] = await program.read([query]);
  const goals = term ? conjunctsOf(term).filter(isCallable) : [];
  const check = checkQuery(
    statement,
    goals.filter(({ name }) => name !== 'true'),
  );
  return check.holds ? undefined : describeViolation(check, 'it');
}

async function runQuery(
  subject: Subject,
  given: string,
  { all = false, budget: inferences = DEFAULT_INFERENCES }: PrologRunOptions,
): Promise<{ faults: Diagnostic[]; run?: PrologRun }> {
  const span = { source: sourceOf('<query>', given), start: 0, end: given.length };
  const text = given.replace(/^\s*\?-/, '').trim();
  if (text === '') return { faults: [{ code: 'syntax-error', message: 'the query is empty', span }] };
  const outsideInvariant = await violationOf(subject, text);
  const seconds = Math.ceil(Math.max(inferences, DEFAULT_INFERENCES) / INFERENCES_PER_SECOND);
  const outcome = await subject.program.run(text, {
    inferences,
    seconds,
    answers: all ? MOST_ANSWERS : 1,
    careful: true,
  });
  const { query = text, answers, end, output, errors } = outcome;
  if (end.kind === 'unreadable')
    return { faults: [{ code: 'syntax-error', message: `SWI-Prolog says: ${end.message}`, span }] };
  const loop =
    end.kind === 'bound'
      ? await loopOf(await subject.reload({ traced: true }), text, describeBound(end.bound, inferences, seconds))
      : undefined;
  const run: PrologRun = {
    query,
    outsideInvariant,
    outcome: outcomeWord(outcome),
    answers: answers.map(({ shown }) => shown!),
    finals: answers.map((answer) => [answerText(answer)]),
    reply: replyText(outcome),
    error: end.kind === 'error' ? end.message : undefined,
    output,
    errorOutput: errors,
    complete: !loop && end.kind !== 'halted' && !(all && end.kind === 'enough'),
    loop: loop && showLoop(query, loop),
  };
  return { faults: loop ? [endlessRun('in SWI-Prolog, the query', query, loop, span)] : [], run };
}

export function runFileInProlog(
  path: string,
  files: Files,
  query: string,
  options: PrologRunOptions = {},
): Promise<FileResult & { readonly run?: PrologRun }> {
  return withSubject(path, files, async (subject, diagnostics) => {
    const { faults, run } = await runQuery(subject, query, options);
    return { ...resultOf(path, [...diagnostics, ...faults]), rules: subject.program.rules.length, run };
  });
}
