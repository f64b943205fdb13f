// Runs a query in the concrete semantics.

import { Narration } from '../../print/narration.js';
import { explore } from '../../sampling/explore.js';
import { groupStates } from '../../sampling/state-groups.js';
import { checkInvariant } from '../../trusted/chr/concrete/invariant.js';
import { Budget } from '../../trusted/chr/concrete/limits.js';
import { queryState } from '../../trusted/chr/concrete/state.js';
import type { ProperState, State } from '../../trusted/chr/concrete/state.js';
import type { Source } from '../../trusted/chr/span.js';
import type { Statement } from '../../trusted/chr/statement.js';
import type { Callable, Variable } from '../../trusted/chr/term.js';
import type { Diagnostic } from '../../trusted/syntax/diagnostic.js';
import type { Dialect } from '../../trusted/syntax/dialect.js';
import { diagnosticOf } from '../../trusted/syntax/errors.js';
import type { ShownStep } from '../result.js';
import { A_DERIVATION, derive, endlessRun, showLoop } from './loop.js';
import type { RunOutcome, ShownLoop } from './loop.js';
import { describeViolation, goalOf, isGoal } from './query.js';
import { readQuery } from './read-query.js';

export interface RunOptions {
  /** List the final states, instead of showing one derivation. */
  readonly all: boolean;
  /** About how many steps to take. */
  readonly budget?: number;
}

export interface RunResult {
  readonly diagnostics: Diagnostic[];
  /** With `derivation`, each goal has the label by which the steps call it. */
  readonly query: string;
  /** Why the query is not known to satisfy the invariant. It is run all the same. */
  readonly outsideInvariant?: string;
  readonly derivation?: ShownStep[];
  /** Grouped by the equivalence. */
  readonly finals?: string[][];
  /** Lists of places in `finals`, of groups that could be neither joined nor told apart. */
  readonly mayBeEquivalent?: number[][];
  /** The derivation reached a final state, or the list holds all of them. */
  readonly complete: boolean;
  /** A derivation that does not end. */
  readonly loop?: ShownLoop;
}

type Progress = Pick<RunResult, 'derivation' | 'finals' | 'mayBeEquivalent'> & RunOutcome;

const DEFAULT_STEPS = 1000;

function runOnce(statement: Statement, start: ProperState, narration: Narration, steps = DEFAULT_STEPS): Progress {
  const budget = new Budget(2000 * steps);
  const derivation: ShownStep[] = [];
  const progress = derive(statement, start, steps, budget, (transition) => {
    derivation.push(narration.transition(transition));
    budget.spend(derivation.at(-1)!.state.length);
  });
  return { derivation, ...progress };
}

function runAll(statement: Statement, start: ProperState, show: (state: State) => string, steps = 100_000): Progress {
  const { finals, complete, outside } = explore(statement, start, new Budget(20 * steps));
  const states = finals.map(({ state }) => state);
  const { groups, undecided } = groupStates(statement, states, 20 * steps);
  const { loop } = derive(statement, start, Math.min(steps, DEFAULT_STEPS));
  return {
    finals: groups.map((group) => [...new Set(group.map(show))]),
    ...(undecided.length > 0 && { mayBeEquivalent: undecided }),
    complete,
    outside,
    // Among finitely many states, a derivation that goes on must come back to one.
    loop: loop?.cameBack || !complete || finals.length === 0 ? loop : undefined,
  };
}

export function runQuery(statement: Statement, dialect: Dialect, query: Source, options: RunOptions): RunResult {
  const variables = new Map<string, Variable>();
  let goals: Callable[];
  try {
    goals = readQuery(query, dialect)
      .filter(isGoal)
      .map((node) => goalOf(statement, node, variables));
  } catch (error) {
    return { diagnostics: [diagnosticOf(error)], query: query.text, complete: false };
  }
  const named = [...variables.values()];
  const start = queryState(goals, named);
  const narration = new Narration(dialect, undefined, named);
  for (const [name, { id }] of variables) narration.variables.set(id, name);
  const text = options.all
    ? narration.query(goals)
    : start.store.map((stored) => narration.labelled(stored)).join(', ');
  const show = (state: State): string => new Narration(dialect, narration.variables, named).state(state, false);
  const { outside, loop, ...run } = options.all
    ? runAll(statement, start, show, options.budget)
    : runOnce(statement, start, narration, options.budget);
  const span = { source: query, start: 0, end: query.text.length };
  const check = checkInvariant(statement, start);
  const diagnostics: Diagnostic[] = outside
    ? [{ code: 'unsupported-feature', message: `the query leads to ${outside.message}, which cannot be run`, span }]
    : [];
  const plain = narration.query(goals);
  // A list that holds all final states is a success, even if some derivation goes round.
  if (loop && !(run.complete && run.finals?.length)) diagnostics.push(endlessRun(A_DERIVATION, plain, loop, span));
  return {
    diagnostics,
    query: text || 'true',
    ...(!check.holds && { outsideInvariant: describeViolation(check, 'it') }),
    ...run,
    ...(loop && { loop: showLoop(plain, loop) }),
  };
}
