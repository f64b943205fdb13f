// The cases of a written `obtain`.

import { existsIn, variablesIn } from '../../trusted/chr/formula.js';
import type { StoredFormula } from '../../trusted/chr/formula.js';
import { matchCondition } from '../../trusted/chr/pattern.js';
import type { CountClause, ForallClause } from '../../trusted/chr/statement.js';
import { variablesOf } from '../../trusted/chr/term.js';
import type { Callable, Term, Variable } from '../../trusted/chr/term.js';
import { areVariants } from '../../trusted/chr/unify.js';
import type { Bindings } from '../../trusted/chr/unify.js';
import { Refusal, attempt, samePredicate, tuplesFor } from '../../trusted/kernel/index.js';
import type { Obtained } from '../../trusted/kernel/index.js';
import { refuse } from '../../trusted/statement/problems.js';
import { storePattern } from '../../trusted/statement/terms.js';
import type { Name, ProofNode } from '../../trusted/syntax/tree.js';
import { clausesNamed, printerAt, statementAt } from './position.js';
import type { Position } from './position.js';
import type { Readings } from './readings.js';
import { idsAmong } from './written-step.js';

type ObtainNode = Extract<ProofNode, { kind: 'obtain' }>;

const wantsOtherState = ({ label }: ObtainNode): boolean => label.text.endsWith("'");

function fromCount(clause: CountClause, node: ObtainNode, head: Callable | undefined, position: Position): Obtained[] {
  const used = variablesIn(clause.formula);
  const counted = statementAt(position).invariant.counts.filter(({ variable }) =>
    used.some(({ id }) => id === variable.id),
  );
  const related = counted.filter(({ pattern }) => !head || samePredicate(pattern, head));
  const [count, another] =
    related.length > 1 ? related.filter(({ pattern }) => !head || areVariants(pattern, head)) : related;
  if (!count || another) {
    refuse(
      'cannot-obtain',
      count ? `${clause.name} counts several forms of constraint` : `${clause.name} counts no such constraint`,
      node.clause.span,
      `write \`obtain ${node.label.text}: HEAD from ...\`, with a pattern that it counts`,
    );
  }
  return position.goal.obtainCounted(count.pattern, wantsOtherState(node));
}

/** The constraints that fill a clause's heads, and the position of one of its `exists`. */
interface Origin {
  readonly ids: readonly number[];
  readonly place?: number;
}

function fromForall(
  clause: ForallClause,
  node: ObtainNode,
  head: Callable | undefined,
  { goal, frame }: Position,
  readings: Readings,
): Obtained[] {
  const { scene } = goal;
  const labels = node.labels ?? clause.heads.map(() => undefined);
  const fixed = labels.map((label) => (label && label.text !== '_' ? frame.itemOf(label, scene.items).id : undefined));
  if (fixed.some((id) => id !== undefined && id < 0 !== wantsOtherState(node))) {
    refuse(
      'cannot-obtain',
      'a label with a prime belongs to the equivalent state: prime all of these or none',
      node.label.span,
    );
  }
  const patterns = clause.heads.map(({ pattern }) => pattern);
  const tuples = fixed.every((id) => id !== undefined)
    ? [fixed]
    : [...tuplesFor(patterns, scene.itemsOf(wantsOtherState(node)))]
        .map(idsAmong)
        .filter((ids) => ids.length === fixed.length && ids.every((id, index) => (fixed[index] ?? id) === id));
  const obtain = ({ ids, place }: Origin): Obtained[] =>
    goal.obtainRequired(
      clause,
      ids,
      (pattern, position) => (place ?? position) === position && (!head || samePredicate(pattern, head)),
    );

  function* options(): Generator<Origin> {
    const origins = tuples.flatMap((ids) => existsIn(clause.then).map((_, place) => ({ ids, place })));
    const fitting = origins.length > 1 ? origins.filter((one) => !(attempt(() => obtain(one)) instanceof Refusal)) : [];
    const ways = new Set(fitting.map(({ ids }) => ids)).size;
    if (ways > 1)
      readings.ambiguous(() =>
        refuse('ambiguous-step', `${clause.name} applies in ${ways} ways`, node.clause.span, 'give its labels'),
      );
    // With nothing to choose from, the kernel takes the one origin or says what is wrong with it.
    yield* fitting.length > 0 ? fitting : [{ ids: tuples[0] ?? [] }];
  }
  return obtain(readings.pick(options));
}

/** Each case for where the constraint is, with the proof that was written for it. */
export function obtainCases(
  node: ObtainNode,
  position: Position,
  readings: Readings,
): { proof: ProofNode; position: Position }[] {
  const { frame, goal, symbols } = position;
  const clause =
    clausesNamed(node.clause, position)[0] ??
    refuse('cannot-obtain', '`only` puts nothing in the store', node.clause.span);
  const ownNames = new Map<string, Term>();
  const head = node.head && storePattern(node.head, ownNames, symbols);
  const cases =
    clause.kind === 'count'
      ? fromCount(clause, node, head, position)
      : fromForall(clause, node, head, position, readings);
  const aliases = new Map(node.aliases.map(({ other, proof }) => [frame.itemOf(other, goal.scene.items).id, proof]));
  return cases.map(({ goal: inner, item, isAlias }) => {
    // A name that is already in use keeps its meaning, and the constraint must agree with it.
    const values: Bindings = new Map(
      [...ownNames].flatMap(([name, own]) =>
        variablesOf([own]).flatMap(({ id }) => (frame.names.has(name) ? [[id, frame.names.get(name)!] as const] : [])),
      ),
    );
    const unshown = head && inner.scene.knowledge.unshown(matchCondition(head, item.term, values));
    if (unshown)
      throw new Refusal('cannot-obtain', `what ${clause.name} gives need not have this form`, {
        goal: unshown,
        span: clause.span,
      });
    const names = [...ownNames].map(
      ([name, own]) => [name, own.kind === 'variable' ? values.get(own.id)! : own] as const,
    );
    const labelled = frame.withNewLabel(node.label, item.id, goal.scene.items).withNames(names);
    const next = { ...position, goal: inner, frame: labelled };
    const step = isAlias
      ? `${node.label.text} is ${printerAt(position).label(item.id)}`
      : `obtain ${printerAt(next).item(item)}`;
    return {
      proof: (isAlias && aliases.get(item.id)) || node.then,
      position: { ...next, path: [...position.path, step] },
    };
  });
}

/** One place for the constraint of `case exists ...`, with its label and the names in its pattern. */
export function existenceCase(
  label: Name | undefined,
  stored: StoredFormula,
  place: Obtained,
  inner: Position,
  outer: Position,
): Position {
  const values: Bindings = new Map();
  matchCondition(stored.pattern, place.item.term, values, (variable) => stored.variables.includes(variable));
  const isNew = ({ name }: Variable): boolean => name !== '_' && !outer.frame.names.has(name);
  const named = inner.frame.withNames(stored.variables.filter(isNew).map(({ name, id }) => [name, values.get(id)!]));
  const frame = label ? named.withNewLabel(label, place.item.id, outer.goal.scene.items) : named;
  const alias = place.isAlias ? [`${label?.text ?? 'it'} is ${printerAt(outer).label(place.item.id)}`] : [];
  return { ...inner, goal: place.goal, frame, path: [...inner.path, ...alias] };
}
