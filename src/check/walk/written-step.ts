// Finds the constraints that a written step means. Abstract derivations and concrete runs both resolve steps here.

import { Display } from '../../print/display/index.js';
import { labelledIn } from '../../print/frame.js';
import type { Frame } from '../../print/frame.js';
import { Printer } from '../../print/printer.js';
import { FALSE } from '../../trusted/chr/formula.js';
import { matchAll } from '../../trusted/chr/pattern.js';
import type { Move } from '../../trusted/chr/program.js';
import { roleOf } from '../../trusted/chr/statement.js';
import type { Statement } from '../../trusted/chr/statement.js';
import { indicatorOf, sameTerm } from '../../trusted/chr/term.js';
import { Refusal, attempt, samePredicate } from '../../trusted/kernel/index.js';
import type { Item } from '../../trusted/kernel/index.js';
import { refuse } from '../../trusted/statement/problems.js';
import type { Name, StepNode } from '../../trusted/syntax/tree.js';
import { actionNamed } from './actions.js';
import type { Action, StepContext } from './actions.js';
import type { Readings } from './readings.js';

/** A refused step, and the concrete move that it stands for, if there is just one. */
export class StepFailure {
  constructor(
    readonly refusal: Refusal,
    readonly move?: Move,
  ) {}
}

/** A state in which steps can be taken, with `Next` for the states that they lead to. */
export interface Stage<Next> {
  readonly store: readonly Item[];
  /** Each result of the action on these constraints. Throws a `Refusal` if there is none. */
  outcomes(action: Action, ids: readonly number[]): IterableIterator<Next>;
}

export interface TakenStep<Next> {
  readonly action: Action;
  readonly ids: readonly number[];
  readonly next: Next;
}

const MAX_CHOICES = 20_000;

export const idsAmong = (items: readonly Item[]): number[] => items.map(({ id }) => id);

/** The lists of constraints that could fill the heads, with `fixed` saying what is already chosen. */
export function choicesFor(
  { heads }: Action,
  store: readonly Item[],
  statement: Statement,
  fixed: readonly (Item | undefined)[] = [],
): Item[][] {
  const isBuiltin = ({ term }: Item): boolean => roleOf(statement, indicatorOf(term)) === 'builtin';
  if (!heads) return (fixed[0] ? [fixed[0]] : store.filter(isBuiltin)).map((item) => [item]);
  if (fixed.length === heads.length && fixed.every((item) => item !== undefined)) return [[...fixed]];
  const filling = (isViable: (chosen: Item[]) => boolean): Item[][] =>
    heads.reduce<Item[][]>(
      (choices, head, index) => {
        const given = fixed[index];
        const free = given ? [given] : store.filter((item) => samePredicate(item.term, head) && !fixed.includes(item));
        const longer = (chosen: Item[]): Item[][] =>
          free.filter((item) => given || !chosen.includes(item)).map((item) => [...chosen, item]);
        return choices.flatMap((chosen) => longer(chosen).filter(isViable)).slice(0, MAX_CHOICES);
      },
      [[]],
    );
  const mayMatch = (chosen: Item[]): boolean => {
    const terms = chosen.map(({ term }) => term);
    return matchAll(heads.slice(0, terms.length), terms, new Map()) !== FALSE;
  };
  const viable = filling(mayMatch);
  // If nothing can match, the refusal of any choice says why.
  return viable.length > 0 ? viable : filling(() => true).slice(0, 1);
}

/** Takes the step in the current reading. Throws a `StepFailure` or a `DiagnosticError`. */
export function takeWritten<Next>(
  { name, labels, span }: StepNode,
  stage: Stage<Next>,
  context: StepContext,
  readings: Readings,
): TakenStep<Next> {
  const { statement, frame, dialect } = context;
  const { store } = stage;
  const action = actionNamed(name, context);
  const count = action.heads?.length ?? 1;
  if (labels && labels.length !== count)
    refuse('bad-reference', `${name.text} needs a label for each head: ${count}, not ${labels.length}`, span);
  const fixed = labels?.map((label) => (label.text === '_' ? undefined : frame.itemOf(label, store)));
  const choices = choicesFor(action, store, statement, fixed);

  const refuseAmbiguity = (fitting: readonly Item[][]): never => {
    const printer = new Printer(statement, dialect, labelledIn(statement, store, frame));
    const texts = fitting.slice(0, 4).map((items) => printer.applied(name.text, idsAmong(items)));
    const help = `in ${new Display(printer).store(store)}, choose ${texts.join(' or ')}`;
    return refuse('ambiguous-step', `${name.text} applies in ${fitting.length} ways`, span, help);
  };

  function* options(): Generator<TakenStep<Next>> {
    const tries = choices.map((items) => {
      const outcomes = stage.outcomes(action, idsAmong(items));
      return { items, outcomes, first: attempt(() => outcomes.next().value as Next) };
    });
    const fitting = tries.filter(({ first }) => !(first instanceof Refusal));
    if (fitting.length === 0)
      throw failureOf(
        action,
        choices,
        tries.map(({ first }) => first as Refusal),
      );
    // Choices among identical constraints are no ambiguity.
    const [model] = fitting;
    if (!fitting.every(({ items }) => items.every(({ term }, index) => sameTerm(term, model!.items[index]!.term))))
      readings.ambiguous(() => refuseAmbiguity(fitting.map(({ items }) => items)));
    for (const { items, first, outcomes } of fitting) {
      const ids = idsAmong(items);
      yield { action, ids, next: first as Next };
      for (const next of outcomes) yield { action, ids, next };
    }
  }
  return readings.pick(options);
}

/** Of the refusals of all choices, one of a step that may exist is the most helpful. */
function failureOf(action: Action, choices: readonly Item[][], refusals: readonly Refusal[]): StepFailure {
  const { name, heads, span } = action;
  const refusal = refusals.find(({ code }) => code !== 'unsound-step') ?? refusals[0];
  if (refusal) return new StepFailure(refusal, choices.length === 1 ? action.move(idsAmong(choices[0]!)) : undefined);
  const wanted = heads?.map(indicatorOf).join(', ') ?? 'built-in';
  return new StepFailure(new Refusal('unsound-step', `the store has no ${wanted} for ${name}`, span && { span }));
}

/** The frame with the labels that `as` gives to what a step added. */
export function labelledAs(
  labels: readonly Name[],
  added: readonly Item[],
  store: readonly Item[],
  frame: Frame,
): Frame {
  if (labels.length > 0 && labels.length !== added.length) {
    const message = `the step adds ${added.length} to the store, but \`as\` labels ${labels.length}`;
    refuse('bad-reference', message, labels[0]!.span);
  }
  return labels.reduce((earlier, label, index) => earlier.withNewLabel(label, added[index]!.id, store), frame);
}
