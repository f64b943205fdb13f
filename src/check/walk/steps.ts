// Turns a written step into a call of the kernel: finds the rule or lemma, and the constraints that it means.

import { labelledIn } from '../../print/frame.js';
import { FALSE } from '../../trusted/chr/formula.js';
import { matchAll } from '../../trusted/chr/pattern.js';
import { headsOf, ruleNamed } from '../../trusted/chr/program.js';
import type { Move, Rule } from '../../trusted/chr/program.js';
import type { Span } from '../../trusted/chr/span.js';
import { roleOf } from '../../trusted/chr/statement.js';
import type { DerivationLemma } from '../../trusted/chr/statement.js';
import { indicatorOf, sameTerm } from '../../trusted/chr/term.js';
import type { Callable, Term, Variable } from '../../trusted/chr/term.js';
import { Refusal, attempt, samePredicate } from '../../trusted/kernel/index.js';
import type { Derivation, Item } from '../../trusted/kernel/index.js';
import { refuse } from '../../trusted/statement/problems.js';
import { didYouMean } from '../../print/spelling.js';
import type { Name, StepNode } from '../../trusted/syntax/tree.js';
import { printerAt, statementAt } from './position.js';
import type { Position, Trail } from './position.js';

/** Something that a step can name. */
export interface Action {
  readonly name: string;
  /** Absent for `exec`, which takes any one built-in. */
  readonly heads?: readonly Callable[];
  readonly span?: Span;
  readonly move: (ids: readonly number[]) => Move | undefined;
  readonly take: (derivation: Derivation, ids: readonly number[]) => Derivation;
}

/** A refused step, and the concrete move that it stands for, if there is just one. */
export class StepFailure {
  constructor(
    readonly refusal: Refusal,
    readonly move?: Move,
  ) {}
}

const MAX_CHOICES = 2_000;

export const EXEC: Action = {
  name: 'exec',
  move: ([id]) => ({ kind: 'exec', id: id! }),
  take: (derivation, [id]) => derivation.exec(id!),
};

export const ruleAction = (rule: Rule): Action => ({
  name: rule.name,
  heads: headsOf(rule),
  span: rule.span,
  move: (ids) => ({ kind: 'rule', rule, ids }),
  take: (derivation, ids) => derivation.apply(rule, ids),
});

function lemmaAction(lemma: DerivationLemma, { frame }: Position): Action {
  const valueOf = ({ name }: Variable): Term => {
    const value = frame.names.get(name);
    if (value) return value;
    throw new Refusal('lemma-not-applicable', `${lemma.name} needs a term called ${name} here`, { span: lemma.span });
  };
  return {
    name: lemma.name,
    heads: lemma.heads.map(({ pattern }) => pattern),
    span: lemma.span,
    move: () => undefined,
    take: (derivation, ids) => derivation.use(lemma, ids, lemma.parameters.map(valueOf)),
  };
}

export const actionsAt = (position: Position): Action[] => [
  EXEC,
  ...statementAt(position).program.rules.map(ruleAction),
  ...[...position.symbols.lemmas.values()]
    .filter((lemma) => lemma.kind === 'derivation')
    .map((lemma) => lemmaAction(lemma, position)),
];

export function actionNamed({ text, span }: Name, position: Position): Action {
  if (text === EXEC.name) return EXEC;
  const rule = ruleNamed(text, statementAt(position).program);
  if (rule) return ruleAction(rule);
  const lemma = position.symbols.lemmas.get(text);
  if (lemma?.kind === 'derivation') return lemmaAction(lemma, position);
  if (text === 'nothing') refuse('bad-reference', '`nothing` is no step', span, 'leave out a side that takes no steps');
  if (lemma)
    refuse(
      'bad-reference',
      `${text} is a lemma about terms, so it is no step`,
      span,
      `use it in \`have F by ${text}(...)\``,
    );
  return refuse(
    'bad-reference',
    `there is no rule or lemma ${text}`,
    span,
    didYouMean(
      text,
      actionsAt(position).map(({ name }) => name),
    ),
  );
}

/** The lists of constraints that could fill the heads, with `fixed` saying what is already chosen. */
export function choicesFor(
  { heads }: Action,
  derivation: Derivation,
  fixed: readonly (Item | undefined)[] = [],
): Item[][] {
  const { statement } = derivation.scene.setting;
  const { store } = derivation.end;
  if (!heads)
    return fixed[0]
      ? [[fixed[0]]]
      : store.filter(({ term }) => roleOf(statement, indicatorOf(term)) === 'builtin').map((item) => [item]);
  if (fixed.length === heads.length && fixed.every((item) => item !== undefined)) return [[...fixed]];
  let choices: Item[][] = [[]];
  heads.forEach((head, index) => {
    const given = fixed[index];
    const free = given ? [given] : store.filter((item) => samePredicate(item.term, head) && !fixed.includes(item));
    choices = choices
      .flatMap((chosen) => free.filter((item) => given || !chosen.includes(item)).map((item) => [...chosen, item]))
      .slice(0, MAX_CHOICES);
  });
  const mayMatch = (items: Item[]): boolean =>
    matchAll(
      heads,
      items.map(({ term }) => term),
      new Map(),
    ) !== FALSE;
  return choices.length > 1 && choices.some(mayMatch) ? choices.filter(mayMatch) : choices;
}

const idsAmong = (items: readonly Item[]): number[] => items.map(({ id }) => id);

export function extended(
  trail: Trail,
  derivation: Derivation,
  move: Move | undefined,
  labels: readonly Name[] = [],
): Trail {
  const { added, end } = derivation;
  if (labels.length > 0 && labels.length !== added.length) {
    refuse(
      'bad-reference',
      `the step adds ${added.length} to the store, but \`as\` labels ${labels.length}`,
      labels[0]!.span,
    );
  }
  let { frame } = trail;
  for (let index = 0; index < labels.length; index++)
    frame = frame.withNewLabel(labels[index]!, added[index]!.id, end.store);
  return { derivation, frame, steps: [...trail.steps, { move, added: idsAmong(added) }] };
}

/** Takes the step, and says which constraints it took. Throws a `StepFailure` or a `DiagnosticError`. */
export function follow(node: StepNode, trail: Trail, position: Position): { trail: Trail; ids: readonly number[] } {
  const { derivation, frame } = trail;
  const { name, labels, span } = node;
  const action = actionNamed(name, position);
  const count = action.heads?.length ?? 1;
  if (labels && labels.length !== count)
    refuse('bad-reference', `${name.text} needs a label for each head: ${count}, not ${labels.length}`, span);
  const fixed = labels?.map((label) => (label.text === '_' ? undefined : frame.itemOf(label, derivation.end.store)));
  const tries = choicesFor(action, derivation, fixed).map((items) => ({
    items,
    result: attempt(() => action.take(derivation, idsAmong(items))),
  }));
  const fitting = tries.filter(({ result }) => !(result instanceof Refusal));
  const chosen = fitting[0] ?? tries.find(({ result }) => (result as Refusal).code !== 'unsound-step') ?? tries[0];
  if (!chosen) {
    const { heads, span: ruleSpan } = action;
    const wanted = heads?.map(indicatorOf).join(', ') ?? 'built-in';
    throw new StepFailure(
      new Refusal('unsound-step', `the store has no ${wanted} for ${name.text}`, ruleSpan && { span: ruleSpan }),
    );
  }
  const { items, result } = chosen;
  if (result instanceof Refusal)
    throw new StepFailure(result, tries.length === 1 ? action.move(idsAmong(items)) : undefined);
  // Choices among identical constraints are one choice.
  if (!fitting.every((other) => other.items.every(({ term }, index) => sameTerm(term, items[index]!.term)))) {
    const printer = printerAt(position, labelledIn(statementAt(position), derivation.end.store, frame));
    const choices = fitting.slice(0, 4).map((other) => printer.applied(name.text, idsAmong(other.items)));
    refuse(
      'ambiguous-step',
      `${name.text} applies in ${fitting.length} ways`,
      span,
      `in ${printer.store(derivation.end.store)}, choose ${choices.join(' or ')}`,
    );
  }
  const ids = idsAmong(items);
  return { trail: extended(trail, result, action.move(ids), node.as), ids };
}

/** The steps that the kernel would accept next, as they would be written. */
export function nextSteps({ derivation, frame }: Trail, position: Position): string[] {
  const printer = printerAt(position, frame);
  const steps = actionsAt(position).flatMap((action) =>
    choicesFor(action, derivation)
      .filter((items) => !(attempt(() => action.take(derivation, idsAmong(items))) instanceof Refusal))
      .map((items) => printer.applied(action.name, idsAmong(items))),
  );
  return [...new Set(steps)];
}
