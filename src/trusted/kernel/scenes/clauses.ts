// The clauses of an invariant, as formulas about the visible items of a state.

import { FALSE, TRUE, all, and, any, implies, instantiate, mapAtoms, not, test } from '../../chr/formula.js';
import type { Formula, StoredFormula } from '../../chr/formula.js';
import { matchAll, matchCondition } from '../../chr/pattern.js';
import type { ForallClause } from '../../chr/statement.js';
import type { Callable, Term } from '../../chr/term.js';
import type { Bindings } from '../../chr/unify.js';
import { inHistory, samePredicate, sumOf, weightIf } from './items.js';
import type { History, Item, Quantity } from './items.js';

/** The items that a clause's ids stand for. */
export type Named = ReadonlyMap<number, Item>;

/** How to read a clause in one state. */
export interface Reading {
  readonly history: History;
  readonly exists: (stored: StoredFormula, named: Named) => Formula;
}

/** Sound for what is assumed: no `exists` stands under a negation, so reading it as true only weakens a clause. */
export const forgettingExists = (history: History): Reading => ({ history, exists: () => TRUE });

export function read(formula: Formula, named: Named, reading: Reading): Formula {
  return mapAtoms(formula, (atom) =>
    atom.kind === 'stored' ? reading.exists(atom, named) : inHistory(atom, reading.history, (id) => named.get(id)!),
  );
}

/** A `forall` clause on one tuple of items. `then` is not yet read, so it still holds its `exists`. */
export interface Instance {
  readonly premise: Formula;
  readonly then: Formula;
  readonly named: Named;
  readonly bindings: Bindings;
}

export function instanceOf(clause: ForallClause, tuple: readonly Item[], reading: Reading): Instance {
  const bindings: Bindings = new Map();
  const named = new Map(tuple.entries());
  const [patterns, terms] = [clause.heads.map(({ pattern }) => pattern), tuple.map(({ term }) => term)];
  const matches = matchAll(patterns, terms, bindings);
  const premise = and(matches, read(instantiate(clause.where, bindings), named, reading));
  return { premise, then: premise === FALSE ? FALSE : instantiate(clause.then, bindings), named, bindings };
}

export function holdsOf(clause: ForallClause, tuple: readonly Item[], reading: Reading): Formula {
  const { premise, then, named } = instanceOf(clause, tuple, reading);
  return implies(premise, read(then, named, reading));
}

/** This very item is one that the `exists` asks for. */
export function witnessedBy(item: Item, stored: StoredFormula, named: Named, reading: Reading): Formula {
  if (!samePredicate(item.term, stored.pattern)) return FALSE;
  const bindings: Bindings = new Map();
  const matches = matchCondition(stored.pattern, item.term, bindings, ({ id }) =>
    stored.variables.some((own) => own.id === id),
  );
  return and(matches, read(instantiate(stored.where, bindings), new Map(named).set(stored.id, item), reading));
}

/** An item that is in the unseen rest of the store if `present` holds. */
export interface Witness {
  readonly item: Item;
  readonly present: Formula;
}

export function witnessedByAny(
  candidates: readonly Witness[],
  stored: StoredFormula,
  named: Named,
  reading: Reading,
): Formula {
  return any(candidates.map(({ item, present }) => and(present, witnessedBy(item, stored, named, reading))));
}

/** How many of the items match the pattern. */
export function countAmong(pattern: Callable, items: readonly Item[]): Quantity {
  return sumOf(
    items
      .filter(({ term }) => samePredicate(term, pattern))
      .map(({ term }) => weightIf(matchCondition(pattern, term, new Map()))),
  );
}

/** Sound: the whole store holds the visible items, and any number of others. */
export function boundOnCount(total: Term, visible: Quantity): Formula {
  return all([test('integer', total), visible.definition, not(test('less', total, visible.term))]);
}
