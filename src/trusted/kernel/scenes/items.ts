// The visible constraints of an abstract state, and small formulas about them.

import { FALSE, TRUE, all, and, identical, mapAtoms, not, or, test } from '../../chr/formula.js';
import type { Formula } from '../../chr/formula.js';
import { argsOf, compound, freshVariable, integer, opaquesOf } from '../../chr/term.js';
import type { Callable, Term, Variable } from '../../chr/term.js';

/** Two items of one state are two constraints if their ids differ. An id below zero belongs to the equivalent state. */
export interface Item {
  readonly id: number;
  readonly term: Callable;
  /** What made it, if it is not in the ancestor. A step's has no records yet, and a lemma's may have any. */
  readonly madeBy?: 'step' | 'lemma';
}

export type Pair = readonly [Item, Item];

/** Ids below this one are positions in a corner's ancestor or in a clause's heads. */
let lastId = 1_000_000;

export const freshId = (): number => ++lastId;

/** The id of the same constraint in the other one of two equivalent states. */
export const counterpartId = (id: number): number => ~id;

export const positioned = (terms: readonly Callable[]): Item[] => terms.map((term, id) => ({ id, term }));

/** Whether the history has the record of that rule on these items. */
export type History = (rule: string, items: readonly Item[]) => Formula;

/** Reads each `fired` in a history, with `itemOf` saying which item an id stands for. */
export function inHistory(formula: Formula, history: History, itemOf: (id: number) => Item): Formula {
  return mapAtoms(formula, (atom) => {
    if (atom.kind === 'some') return { ...atom, body: inHistory(atom.body, history, itemOf) };
    return atom.kind === 'fired' ? history(atom.rule, atom.ids.map(itemOf)) : atom;
  });
}

/** Every list of distinct items with the predicates of these patterns. */
export function* tuplesFor(
  patterns: readonly Callable[],
  items: readonly Item[],
  chosen: readonly Item[] = [],
): Generator<readonly Item[]> {
  const pattern = patterns[chosen.length];
  if (!pattern) return yield chosen;
  for (const item of items) {
    if (samePredicate(item.term, pattern) && !chosen.includes(item))
      yield* tuplesFor(patterns, items, [...chosen, item]);
  }
}

export const samePredicate = (a: Callable, b: Callable): boolean =>
  a.name === b.name && argsOf(a).length === argsOf(b).length;

/** Beyond this many, the facts that created variables are new to the store are left out. */
const MAX_OCCURRENCES = 1024;

/**
 * Sound for items that were there before the variables were created: a step takes variables that the state lacks.
 * Example: `want <=> slot(V)` adds a `slot(V)` with `V \== X` for each `slot(X)` of the store.
 */
export function occurInNone(created: readonly Variable[], items: readonly Item[]): Formula {
  const parts = created.length > 0 ? items.flatMap(({ term }) => opaquesOf(term)) : [];
  if (created.length * parts.length > MAX_OCCURRENCES) return TRUE;
  return all(created.flatMap((variable) => parts.map((part) => not(test('occurs', variable, part)))));
}

/** A number, with the fact that defines its new variables. Some values for them always make that fact true. */
export interface Quantity {
  readonly term: Term;
  readonly definition: Formula;
}

const [ZERO, ONE] = [integer(0), integer(1)];

/** The weight where the condition holds, and 0 elsewhere. */
export function weightIf(condition: Formula, weight: Term = ONE): Quantity {
  if (condition === TRUE || condition === FALSE) return { term: condition === TRUE ? weight : ZERO, definition: TRUE };
  const term = freshVariable('Share');
  return { term, definition: or(and(condition, identical(term, weight)), and(not(condition), identical(term, ZERO))) };
}

/** The sum as a balanced tree, so that a long one is not deep. */
export function sumOf(quantities: readonly Quantity[]): Quantity {
  const parts = quantities.filter(({ term }) => term !== ZERO);
  if (parts.length <= 1) return parts[0] ?? { term: ZERO, definition: TRUE };
  const [a, b] = [sumOf(parts.slice(0, parts.length >> 1)), sumOf(parts.slice(parts.length >> 1))];
  return { term: compound('+', [a.term, b.term]), definition: and(a.definition, b.definition) };
}

export function scaled(factor: bigint, { term, definition }: Quantity): Quantity {
  return { term: factor === 1n || term === ZERO ? term : compound('*', [integer(factor), term]), definition };
}
