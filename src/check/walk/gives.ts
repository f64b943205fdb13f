// Checks what `gives` claims, of an abstract or a concrete state. A wrong claim fails the proof, but nothing rests on a
// right one.

import type { Frame } from '../../print/frame.js';
import { Evaluator } from '../../trusted/chr/concrete/evaluator.js';
import { FALSE, and, not, variablesIn } from '../../trusted/chr/formula.js';
import type { Formula } from '../../trusted/chr/formula.js';
import { matchCondition } from '../../trusted/chr/pattern.js';
import type { Statement } from '../../trusted/chr/statement.js';
import { freshVariable, isOpaque, mapOpaque, sameTerm, someVariable } from '../../trusted/chr/term.js';
import type { Callable, Substitution, Term, Variable } from '../../trusted/chr/term.js';
import { unify } from '../../trusted/chr/unify.js';
import { Refusal, samePredicate } from '../../trusted/kernel/index.js';
import type { Item } from '../../trusted/kernel/index.js';
import type { Symbols } from '../../trusted/statement/symbols.js';
import { elaborateConstraint } from '../../trusted/statement/terms.js';
import { atomOf, subtermsOf } from '../../trusted/syntax/terms.js';
import type { LabelledNode, StepNode } from '../../trusted/syntax/tree.js';
import type { Position, Trail } from './position.js';

/** A state, as a claim sees it: the store and the frame's names are under the bindings that the steps have made. */
export interface ClaimedState {
  readonly store: readonly Item[];
  readonly frame: Frame;
  readonly symbols: Symbols;
  readonly holds: (condition: Formula) => boolean;
}

/** One constraint of a claim. */
interface Wanted {
  readonly term: Callable;
  /** The item that it must be, if it has a label. */
  readonly id?: number;
  /** A bare name may be a label, and then stands for that item. */
  readonly alias?: number;
}

const MAX_DEAD_ENDS = 10_000;

export function storeIs(claim: readonly LabelledNode[], { store, frame, symbols, holds }: ClaimedState): boolean {
  // A new name may stand for anything that has none yet, such as a variable that a step created.
  const fresh = new Map<string, Variable>();
  for (const node of claim.flatMap(({ term }) => subtermsOf(term))) {
    if (node.kind === 'variable' && !frame.names.has(node.name) && !fresh.has(node.name))
      fresh.set(node.name, freshVariable(node.name));
  }
  const names = new Map([...frame.names, ...fresh]);
  const wanted = claim.map(({ label, term: node }): Wanted => ({
    term: elaborateConstraint(node, { symbols, names }),
    id: label && label.text !== '_' ? frame.itemOf(label, store).id : undefined,
    alias: label ? undefined : frame.idOf(atomOf(node) ?? '_'),
  }));
  const [freshOnes, wildcard] = [new Set(fresh.values()), fresh.get('_')];
  const isUnnamed = (term: Term): boolean =>
    isOpaque(term) && ![...frame.names.values()].some((named) => sameTerm(named, term));

  /** The values of the new names, if the item can be the wanted one. */
  const matched = ({ term, id, alias }: Wanted, item: Item, earlier: Substitution): Substitution | undefined => {
    if (alias === item.id) return earlier;
    if ((id ?? item.id) !== item.id || !samePredicate(term, item.term)) return undefined;
    // Each `_` is a variable of its own, which may stand for anything.
    const pattern = mapOpaque(term, (opaque) => (opaque === wildcard ? freshVariable() : opaque));
    const isOpen = (variable: Variable): boolean =>
      freshOnes.has(variable) || !someVariable(term, (own) => own === variable);
    const values = new Map(earlier);
    const condition = matchCondition(pattern, item.term, values, isOpen);
    const named = [...freshOnes].flatMap(({ id }) => values.get(id) ?? []);
    return condition !== FALSE && named.every(isUnnamed) && holds(condition) ? values : undefined;
  };

  let deadEnds = 0;
  const assign = (index: number, free: readonly Item[], values: Substitution): boolean => {
    const next = wanted[index];
    if (!next) return true;
    for (const item of free) {
      const extended = matched(next, item, values);
      if (!extended) continue;
      const others = free.filter((other) => other !== item);
      if (assign(index + 1, others, extended)) return true;
      if (++deadEnds > MAX_DEAD_ENDS) break;
    }
    return false;
  };
  // Those that name their item go first, so that no other takes it.
  wanted.sort((a, b) => Number((b.id ?? b.alias) !== undefined) - Number((a.id ?? a.alias) !== undefined));
  return wanted.length === store.length && assign(0, store, new Map());
}

/** Evaluation alone decides this, and not the prover: one that showed more would then refuse more. */
function isPlainlyFalse(formula: Formula, statement: Statement): boolean {
  if (formula.kind === 'and') return formula.parts.some((part) => isPlainlyFalse(part, statement));
  if (variablesIn(formula).length === 0) return new Evaluator(statement).holds(formula) === false;
  const isUnification = formula.kind === 'test' && formula.test === 'unifiable';
  if (!isUnification) return false;
  const [a, b] = formula.args.map((arg) => mapOpaque(arg, (part) => (part.kind === 'call' ? freshVariable() : part)));
  return !unify(a!, b!, new Map());
}

function givesStore(claim: readonly LabelledNode[], { derivation, frame }: Trail, { symbols }: Position): boolean {
  const { end, scene, knowledge } = derivation;
  const { equations, alive } = end;
  if (isPlainlyFalse(alive, scene.setting.statement) && !scene.knowledge.isContradictory) return false;
  return storeIs(claim, {
    store: end.store.map((item) => ({ ...item, term: equations.view(item.term) })),
    frame: frame.withNames([...frame.names].map(([name, term]) => [name, equations.view(term)])),
    symbols,
    holds: (condition) => knowledge.entails(condition),
  });
}

export function demandGives({ store: claim }: NonNullable<StepNode['gives']>, trail: Trail, position: Position): void {
  const { scene, end } = trail.derivation;
  const holds =
    typeof claim === 'string'
      ? scene.knowledge.assuming(end.given).entails(claim === 'error' ? end.errs : and(not(end.alive), not(end.errs)))
      : givesStore(claim, trail, position);
  if (!holds) throw new Refusal('wrong-claim', 'the step is unsound as claimed: it does not give this state');
}
