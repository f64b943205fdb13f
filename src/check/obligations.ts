// Discharges preservation, safety and termination: by the kernel alone, or else by the entry that the user wrote.

import { Frame, labelledIn } from '../print/frame.js';
import type { Printer } from '../print/printer.js';
import { textOf } from '../print/source-text.js';
import { printAtom, printTerm } from '../print/term.js';
import { FALSE } from '../trusted/chr/formula.js';
import { addTo, memoized } from '../trusted/chr/maps.js';
import { isModelled, isPropagation } from '../trusted/chr/program.js';
import type { Invariant, Statement } from '../trusted/chr/statement.js';
import { indicatorOf, substitute, variablesOf } from '../trusted/chr/term.js';
import { attempt } from '../trusted/kernel/index.js';
import type { Goal, Item, Obligation, Refusal, Theory } from '../trusted/kernel/index.js';
import type { Loaded } from '../trusted/statement/load.js';
import { itemsOf } from '../trusted/statement/nodes.js';
import type { Code } from '../trusted/syntax/diagnostic.js';
import type { ItemOf } from '../trusted/syntax/tree.js';
import { rootPosition } from './coverage.js';
import { labelsOf, namedBy } from './entries.js';
import { sparingExactFloats } from './exact-floats.js';
import { evaluationHint } from './hints.js';
import { instanceNote, invariantBreaks } from './instances/instance.js';
import { notesOnStale } from './stale-obligation.js';
import type { Form } from './stale-obligation.js';
import { firstLine } from './walk/log.js';
import type { Log } from './walk/log.js';
import { ancestorAt, displayAt, knownAt, printerAt } from './walk/position.js';
import type { Note } from './walk/position.js';
import { Walker } from './walk/walker.js';

type Entry = ItemOf<'obligation'>;

const KEYWORDS = {
  preserve: 'preserve',
  safe: 'safe',
  decrease: 'decrease',
  natural: 'decrease',
  bounded: 'decrease',
  unique: 'decrease',
} as const;

/** What an entry calls the step. `any` stands for no step: the obligation is about any one constraint. */
export function stepName({ effect }: Obligation): string {
  return !effect ? 'any' : effect.move.kind === 'rule' ? effect.move.rule.name : 'exec';
}

const stepItems = ({ effect, subjects }: Obligation): readonly Item[] => effect?.items ?? subjects;

export const itemsIn = ({ scene, effect }: Obligation): Item[] => [...scene.items, ...(effect?.added ?? [])];

const clausesBySpan = memoized(
  ({ clauses }: Invariant) => new Map(clauses.toReversed().map((clause) => [clause.span, clause])),
);

/** The labels and names with which an entry under its step sees an obligation, if it is about that one. */
function frameFor(entry: Entry, obligation: Obligation, statement: Statement, log: Log): Frame | undefined {
  const { clause, subjects, effect, values } = obligation;
  if (entry.sort !== KEYWORDS[obligation.sort] || entry.clause?.name.text !== clause) return undefined;
  const [items, added] = [stepItems(obligation), effect?.added ?? []];
  const labels = labelsOf(entry.step, items.length);
  const pins = entry.clause?.labels?.map(({ text }) => text) ?? [];
  if (labels.length !== items.length || (entry.step.as?.length ?? added.length) !== added.length) return undefined;
  if (pins.length > 0 && pins.length !== subjects.length) return undefined;
  let frame = labels.reduce((earlier, label, index) => earlier.withLabel(label, items[index]!.id), new Frame());
  entry.step.as?.forEach(({ text }, index) => (frame = frame.withLabel(text, added[index]!.id)));
  const isBystander = ({ id }: Item): boolean => ![...items, ...added].some((item) => item.id === id);
  // A `decrease` has no list of its own, so a new label after `with` names its bystander.
  const extra = entry.with.flatMap(({ label }) =>
    label && !frame.labels.has(label.text) && !entry.clause ? [label.text] : [],
  );
  for (const [index, label] of [...pins, ...extra].entries()) {
    const subject = subjects[index];
    if (
      !subject ||
      (label !== '_' && (frame.labels.has(label) ? frame.labels.get(label) !== subject.id : !isBystander(subject)))
    )
      return undefined;
    frame = frame.withLabel(label, subject.id);
  }
  const stated = clausesBySpan(statement.invariant).get(obligation.span);
  if (stated?.kind === 'forall' && values) {
    const variables = variablesOf(stated.heads.map(({ pattern }) => pattern)).filter(
      ({ name, id }) => name !== '_' && values.has(id),
    );
    frame = frame.withNames(variables.map((variable) => [variable.name, substitute(variable, values)]));
  }
  return log.quietly(() => namedBy(entry.with, frame, itemsIn(obligation), false));
}

/** The entry for just this obligation, up to its proof. */
export function obligationHead(obligation: Obligation, printer: Printer): string {
  const { sort, clause, subjects, effect, scene } = obligation;
  const list = (items: readonly Item[]): string => items.map(({ id }) => printer.label(id)).join(', ');
  const added = effect?.added ?? [];
  const about = clause === undefined ? '' : ` ${printAtom(clause)}${obligation.values ? `(${list(subjects)})` : ''}`;
  const labelsAdded =
    added.length === 0 || !obligation.values ? '' : added.length === 1 ? ` as ${list(added)}` : ` as (${list(added)})`;
  const named = (obligation.values || !clause ? scene.items : stepItems(obligation)).filter(
    ({ term }) => variablesOf([term]).length > 0,
  );
  const step =
    stepItems(obligation).length > 0
      ? printer.applied(
          stepName(obligation),
          stepItems(obligation).map(({ id }) => id),
        )
      : stepName(obligation);
  return `${KEYWORDS[sort]}${about} under ${step}${labelsAdded}${named.length > 0 ? `\n  with ${named.map((item) => printer.item(item)).join(', ')}` : ''}`;
}

function complaintOf(obligation: Obligation, statement: Statement): { code: Code; message: string; help?: string } {
  const { sort, clause, effect, subjects } = obligation;
  const step = effect?.move.kind === 'exec' ? `running ${indicatorOf(effect.items[0]!.term)}` : stepName(obligation);
  const what = statement.termination?.kind === 'rank' ? 'rank' : 'measure';
  const noBindings = 'leave the built-ins that bind out of `only`, or let the invariant make these terms ground';
  switch (sort) {
    case 'preserve':
      if (clause === 'only')
        return {
          code: 'invariant-not-preserved',
          message: `${step} adds ${indicatorOf(subjects[0]!.term)}, which \`only\` does not list`,
        };
      return {
        code: 'invariant-not-preserved',
        message: `${step} is not shown to preserve ${clause}`,
        ...(effect?.move.kind === 'exec' && { help: noBindings }),
      };
    case 'safe':
      return {
        code: 'unsafe-goal',
        message: `${step} may err in its body, or reach a goal on arguments for which it is not modelled`,
        help:
          effect?.move.kind === 'rule' && !isModelled(effect.move.rule)
            ? 'let the invariant or the guard say what the arguments are. In a body, a call may select only one clause'
            : 'let the invariant or the guard say what the arguments are',
      };
    case 'decrease': {
      if (effect?.move.kind === 'rule' && effect.move.rule.equation) {
        const help = 'leave what it replaces out of the measure, or order the rules with `decreasing by`';
        return { code: 'measure-not-decreasing', message: `the equation ${step} may raise the measure`, help };
      }
      const propagates = what === 'measure' && effect?.move.kind === 'rule' && isPropagation(effect.move.rule);
      return {
        code: 'measure-not-decreasing',
        message: `${step} is not shown to lower the ${what}`,
        ...(propagates && { help: 'a propagation rule needs `terminates by rank`' }),
      };
    }
    case 'natural':
      return { code: 'measure-not-natural', message: `this ${what} is not shown to be a natural number` };
    case 'unique': {
      const { term } = subjects[0]!;
      const withBlanks = printTerm(term, { nameOf: ({ kind }) => (kind === 'variable' ? '_' : undefined) });
      return {
        code: 'measure-not-natural',
        message: `this rank reads ${indicatorOf(term)}, of which a store may hold two`,
        help: `let the invariant say that there is at most one: \`count(${withBlanks}) =< 1\``,
      };
    }
    case 'bounded':
      if (effect?.move.kind === 'rule')
        return {
          code: 'measure-not-decreasing',
          message: `${step} may raise this rank, by changing the constraint that it reads`,
          help: 'only a rule that uses up a constraint of rank `top` may do that',
        };
      return { code: 'measure-grows-on-binding', message: `${step} may raise this ${what}`, help: noBindings };
  }
}

function report(obligation: Obligation, goal: Goal, refusal: Refusal, loaded: Loaded, log: Log): void {
  const { statement } = loaded;
  const { effect, sort, span, clause } = obligation;
  const position = rootPosition(goal, labelledIn(statement, itemsIn(obligation)), loaded);
  const display = displayAt(position);
  const { code, message, help } = complaintOf(obligation, statement);
  const rule = effect?.move.kind === 'rule' ? effect.move.rule : undefined;
  const unshown = refusal.details.goal;
  const notes: Note[] = [...ancestorAt(position, display)];
  if (effect && effect.added.length > 0) notes.push({ title: 'adds', text: display.store(effect.added) });
  notes.push(...knownAt(position, display, { goal: unshown === FALSE ? undefined : unshown }));
  if (sort === 'preserve' && effect && log.maySearch())
    notes.push(...instanceNote(position, invariantBreaks(statement, effect.move)));
  const hint = rule ? evaluationHint(statement, [rule]) : [];
  notes.push(...hint, ...(help ? [{ title: 'help', text: help }] : []));
  const mayBeTrue = unshown !== FALSE && hint.length === 0 && !notes.some(({ title }) => title === 'instance');
  if (mayBeTrue && clause !== 'only')
    notes.push({ title: 'to prove it', text: `${obligationHead(obligation, display.printer)}\n  todo.` });
  const related = rule && rule.span !== span ? [{ span: rule.span, message: 'the rule' }] : [];
  log.diagnostics.push({ code, message, span: firstLine(span), related, notes });
}

const formOf = (obligation: Obligation, goal: Goal, loaded: Loaded): Form => ({
  keyword: KEYWORDS[obligation.sort],
  clause: obligation.clause,
  step: stepName(obligation),
  head() {
    const frame = labelledIn(loaded.statement, itemsIn(obligation));
    return obligationHead(obligation, printerAt(rootPosition(goal, frame, loaded)));
  },
});

/** An entry, on one of the cases that it fits. */
interface Use {
  readonly entry: Entry;
  readonly goal: Goal;
  readonly frame: Frame;
}

function walk({ entry, goal, frame }: Use, loaded: Loaded, log: Log): void {
  log.turnTo(() => [{ title: 'proving', text: textOf({ ...entry.span, end: entry.step.span.end }) }]);
  new Walker(log).walk(entry.proof, rootPosition(goal, frame, loaded));
}

export function checkObligations(
  { obligations, setting }: Pick<Theory, 'obligations' | 'setting'>,
  loaded: Loaded,
  log: Log,
): void {
  const entries = itemsOf(loaded.tree, 'obligation');
  const unneeded = new Map<Entry, Use[]>(entries.map((entry) => [entry, []]));
  const byStep = new Map<string, Entry[]>();
  for (const entry of entries) addTo(byStep, entry.step.name.text, entry);
  const reported = new Set<string>();
  for (const { obligation, goal } of obligations) {
    const uses = (byStep.get(stepName(obligation)) ?? []).flatMap((entry) => {
      const frame = frameFor(entry, obligation, loaded.statement, log);
      return frame ? [{ entry, goal, frame }] : [];
    });
    for (const use of uses) unneeded.get(use.entry)?.push(use);
    const [use] = uses;
    const key = `${obligation.sort} ${obligation.span.start} ${stepName(obligation)}`;
    const holdsByItself = sparingExactFloats(setting, log, () => {
      const refusal = attempt(() => goal.holds());
      if (!refusal) return true;
      if (use) walk(use, loaded, log);
      else if (!reported.has(key)) report(obligation, goal, refusal, loaded, log);
      return false;
    });
    if (holdsByItself) continue;
    if (use) unneeded.delete(use.entry);
    else reported.add(key);
  }
  // Such an entry is checked all the same. It need only be right for one case, as it was while that case needed it.
  for (const [entry, uses] of unneeded) {
    const attempts = uses.map((use) => () => walk(use, loaded, log));
    if (attempts.length > 0) sparingExactFloats(setting, log, () => log.firstThatChecks(attempts));
    else
      log.diagnostics.push({
        code: 'stale-entry',
        message: 'the statement has no such obligation',
        span: firstLine(entry.span),
        notes: notesOnStale(
          entry,
          obligations.map(({ obligation, goal }) => formOf(obligation, goal, loaded)),
        ),
      });
  }
}
