// The `not confluent` item: checking one that is written, and writing one for a counterexample.

import { Narration } from '../../print/narration.js';
import { queryState } from '../../trusted/chr/concrete/state.js';
import { idsOf } from '../../trusted/chr/program.js';
import type { Variable } from '../../trusted/chr/term.js';
import { Counterexample } from '../../trusted/kernel/index.js';
import type { Rejection, Run, Side } from '../../trusted/kernel/index.js';
import type { Loaded } from '../../trusted/statement/load.js';
import { DiagnosticError } from '../../trusted/syntax/diagnostic.js';
import type { Diagnostic } from '../../trusted/syntax/diagnostic.js';
import type { Dialect } from '../../trusted/syntax/dialect.js';
import { diagnosticOf } from '../../trusted/syntax/errors.js';
import type { ItemOf } from '../../trusted/syntax/tree.js';
import type { ShownStep, ShownWitness } from '../result.js';
import { describeViolation } from './query.js';
import { WrittenRun } from './written-run.js';

const LINE_WIDTH = 100;

/** A heading and its parts: on one line if they fit, and otherwise one a line. */
function section(heading: string, parts: readonly string[]): string {
  const line = `  ${heading} ${parts.join(', ')}`;
  return line.length < LINE_WIDTH ? line : `  ${heading.trim()}\n    ${parts.join(',\n    ')}`;
}

function narrate(
  { query, transitions }: Run,
  narration: Narration,
): { goals: string[]; shown: ShownStep[]; steps: string[] } {
  const goals = queryState(query).store.map((stored) => narration.labelled(stored));
  const shown = transitions.map((transition) => narration.transition(transition));
  const used = new Set(transitions.flatMap(({ step }) => idsOf(step)));
  const steps = transitions.map(({ added }, index) => {
    const labels = added.length === 1 ? narration.labelsOf(added) : `(${narration.labelsOf(added)})`;
    return shown[index]!.step + (added.some((id) => used.has(id)) ? ` as ${labels}` : '');
  });
  return { goals: goals.length > 0 ? goals : ['true'], shown, steps };
}

function show({ left, right, variables }: Counterexample, narrations: Readonly<Record<Side, Narration>>): ShownWitness {
  for (const narration of Object.values(narrations)) narration.queryVariables = variables;
  const query = narrations.left.query(left.query);
  const equivalentQuery = right.query === left.query ? undefined : narrations.right.query(right.query);
  const [first, second] = [narrate(left, narrations.left), narrate(right, narrations.right)];
  const sides = [
    ...(first.steps.length > 0 ? [section('left: ', first.steps)] : []),
    ...(second.steps.length > 0 ? [section('right:', second.steps)] : []),
  ];
  const starts = [section('query', first.goals), ...(equivalentQuery ? [section('equivalent', second.goals)] : [])];
  const claim = ['not confluent', ...starts, `${sides.join(';\n')}.`].join('\n');
  return { query, ...(equivalentQuery && { equivalentQuery }), left: first.shown, right: second.shown, claim };
}

function freshNarrations(dialect: Dialect): Record<Side, Narration> {
  const left = new Narration(dialect);
  return { left, right: new Narration(dialect, left.variables) };
}

export const showCounterexample = (counterexample: Counterexample, dialect: Dialect): ShownWitness =>
  show(counterexample, freshNarrations(dialect));

function explain(rejection: Rejection, item: ItemOf<'notConfluent'>, runs: Record<Side, WrittenRun>): DiagnosticError {
  const fault = (message: string, rest: Partial<Diagnostic> = {}): DiagnosticError =>
    new DiagnosticError({ code: 'bad-counterexample', message, span: item.span, ...rest });
  switch (rejection.reason) {
    case 'invariant': {
      const { check, side } = rejection;
      const goals = (side === 'right' && item.equivalentQuery) || item.query;
      return fault(describeViolation(check, side === 'left' ? 'the query' : 'the equivalent query'), {
        span: { ...goals[0]!.term.span, end: goals.at(-1)!.term.span.end },
        related: check.violated && [{ span: check.violated.span, message: 'the clause' }],
      });
    }
    case 'queries-differ':
      return fault(
        rejection.certain ? 'the two queries are not equivalent' : 'cannot tell whether the two queries are equivalent',
      );
    case 'no-step':
      return fault('the step does not apply', { span: item[rejection.side][rejection.index]!.span });
    case 'not-final': {
      const run = runs[rejection.side];
      const notes = [{ title: 'state', text: run.describe() }];
      const message = `the ${rejection.side} derivation does not end in a final state: ${run.narration.step(rejection.next)} applies`;
      return fault(message, { span: item[rejection.side].at(-1)?.span ?? item.span, notes });
    }
    case 'ends-alike': {
      const notes = (['left', 'right'] as const).map((title) => ({ title, text: runs[title].describe() }));
      return fault(
        rejection.certain ? 'the two final states are equivalent' : 'cannot tell that the two final states differ',
        { notes },
      );
    }
    case 'outside-model':
      return fault(`the derivations cannot be replayed: they need ${rejection.what}`);
  }
}

export function checkCounterexample(
  loaded: Loaded,
  item: ItemOf<'notConfluent'>,
): { counterexample?: Counterexample; witness?: ShownWitness; diagnostics: Diagnostic[] } {
  const { statement, dialect } = loaded;
  try {
    const narrations = freshNarrations(dialect);
    const variables = new Map<string, Variable>();
    const left = new WrittenRun(loaded, item.query, variables, narrations.left);
    const right = new WrittenRun(loaded, item.equivalentQuery ?? item.query, variables, narrations.right);
    for (const step of item.left) left.follow(step);
    for (const step of item.right) right.follow(step);
    const equivalentQuery = item.equivalentQuery && right.query;
    const replayed = Counterexample.replay(statement, {
      query: left.query,
      equivalentQuery,
      left: left.steps,
      right: right.steps,
    });
    if (!(replayed instanceof Counterexample)) throw explain(replayed, item, { left, right });
    return { counterexample: replayed, witness: show(replayed, narrations), diagnostics: [] };
  } catch (error) {
    return { diagnostics: [diagnosticOf(error)] };
  }
}
