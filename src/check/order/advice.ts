// What to tell the author of a join that is not decreasing.

import { printAtom } from '../../print/term.js';
import { levelOf } from '../../trusted/chr/statement.js';
import type { Labelling } from '../../trusted/chr/statement.js';
import type { Term } from '../../trusted/chr/term.js';
import type { Loaded } from '../../trusted/statement/load.js';
import { itemsOf } from '../../trusted/statement/nodes.js';
import type { Diagnostic } from '../../trusted/syntax/diagnostic.js';
import type { Log } from '../walk/log.js';
import { joinReader, scalesFor } from './joins.js';
import { findOrder, orderText } from './levels.js';

/** A rule as the file's order writes it, with its weight. */
function writerFor({ tree, source }: Loaded): (rule: string) => string {
  const texts = new Map<string, string>();
  for (const { name, weight } of itemsOf(tree, 'decreasing').flatMap(({ levels }) => levels.flat())) {
    if (!weight) continue;
    // The span of a term leaves out the brackets that close it.
    const [brackets] = /^(\s*\))*/.exec(source.text.slice(weight.span.end))!;
    texts.set(name.text, source.text.slice(name.span.start, weight.span.end) + brackets);
  }
  return (rule) => texts.get(rule) ?? printAtom(rule);
}

/** The weights stay as they are, and no rule joins the terminating part: both would need proofs of their own. */
function adviceOn(log: Log, labelling: Labelling, loaded: Loaded): string {
  const { statement } = loaded;
  const { rules } = statement.program;
  const weights = new Map<string, Term>();
  for (const [name, { weight }] of labelling.rules) if (weight) weights.set(name, weight);
  const read = joinReader(log);
  const result = findOrder({
    rules: rules.map(({ name }) => name),
    choices: log.joins.map(({ sides }) => [read(sides)]),
    scales: scalesFor(weights),
    terminating: new Set(rules.filter((rule) => levelOf(rule, statement) === 0).map(({ name }) => name)),
    terminates: () => false,
  });
  if (result.order) return `all joins of this file are decreasing under\n${orderText(result.order, writerFor(loaded))}`;
  const lack = result.gaveUp ? 'found no order of the rules that makes' : 'no order of the rules makes';
  return `${lack} all joins of this file decreasing: try other joins, other weights, or more rules that terminate`;
}

/** The log's diagnostics, with advice on the order in each that is about a step of a join. */
export function withOrderAdvice(log: Log, loaded: Loaded): readonly Diagnostic[] {
  const { labelling } = loaded.statement;
  if (!labelling || !log.diagnostics.some(({ code }) => code === 'not-decreasing')) return log.diagnostics;
  const help = { title: 'help', text: adviceOn(log, labelling, loaded) };
  return log.diagnostics.map((diagnostic) =>
    diagnostic.code === 'not-decreasing' ? { ...diagnostic, notes: [...(diagnostic.notes ?? []), help] } : diagnostic,
  );
}
