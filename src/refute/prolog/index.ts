// `refute --prolog`: what SWI-Prolog is seen to do with a file's program, as a result like any other.

import { endlessRun, showLoop } from '../../check/concrete/loop.js';
import { resultOf } from '../../check/failure.js';
import type { ObservedRun, ShownWitness } from '../../check/result.js';
import { wholeFile } from '../../disk/files.js';
import { positionOf } from '../../print/position.js';
import type { ListedRule } from '../../prolog/listing.js';
import { withSubject } from '../../prolog/subject.js';
import { replyText } from '../../prolog/transcript.js';
import type { Diagnostic } from '../../trusted/syntax/diagnostic.js';
import type { Files } from '../../trusted/syntax/files.js';
import { observed } from '../../trusted/verdict.js';
import type { RefuteResult } from '../file.js';
import { DEFAULT_BUDGET, search } from './search.js';
import type { SearchOptions } from './search.js';
import type { Finding, Reordering, Trial } from './trials.js';

function describeReordering({ order, move }: Reordering, rules: readonly ListedRule[]): string {
  const located = (number: number): string => {
    const { name, span } = rules[number]!;
    return `${name} (line ${positionOf(span.source, span.start).line})`;
  };
  if (move) return `${located(move.rule)} moved ${move.where} ${located(move.other)}`;
  if (order.every((number, place) => number === order.length - 1 - place)) return 'the rules in reverse order';
  return `the rules in the order ${order.map((number) => rules[number]!.name).join(', ')}`;
}

function witnessOf({ left, right }: Finding, rules: readonly ListedRule[]): ShownWitness & { observed: true } {
  const runOf = ({ outcome, reordering }: Trial): ObservedRun => ({
    query: outcome.query!,
    output: outcome.output,
    reply: replyText(outcome),
    ...(reordering && {
      ruleOrder: reordering.order.map((number) => rules[number]!.name),
      change: describeReordering(reordering, rules),
    }),
  });
  const [first, second] = [runOf(left), runOf(right)];
  return {
    observed: true,
    shows: right.reordering ? 'rule-order' : 'goal-order',
    query: first.query,
    ...(!right.reordering && { equivalentQuery: second.query }),
    runs: [first, second],
    left: [{ step: 'swipl', state: first.reply }],
    right: [{ step: 'swipl', state: second.reply }],
    claim: '',
  };
}

export function refuteFileInProlog(path: string, files: Files, options: SearchOptions = {}): Promise<RefuteResult> {
  return withSubject(path, files, async (subject, diagnostics) => {
    const [{ rules }, span] = [subject.program, wholeFile(path)];
    if (rules.length === 0) {
      const lack: Diagnostic = { code: 'usage', message: 'SWI-Prolog finds no CHR rule in this file', span };
      return resultOf(path, [...diagnostics, lack]);
    }
    const { finding, endless, covered } = await search(subject, options);
    const faults = endless ? [endlessRun('in SWI-Prolog, a query', endless.query, endless.loop, span)] : [];
    if (!finding && !endless) {
      const help = `this proves nothing: look further with --budget ${(options.budget ?? DEFAULT_BUDGET) * 10}`;
      const message = `found no difference in SWI-Prolog: ${covered}`;
      faults.push({ code: 'nothing-found', message, span, notes: [{ title: 'help', text: help }] });
    }
    const witness = finding && witnessOf(finding, rules);
    return {
      ...resultOf(path, [...diagnostics, ...faults]),
      rules: rules.length,
      loop: endless && showLoop(endless.query, endless.loop),
      ...(witness && { verdict: observed(witness), witness }),
    };
  });
}
