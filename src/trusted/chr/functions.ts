// The built-in functions of formulas. Each is total. Names of user functions hold a slash, and these do not.

import { call, integer, isNumber, mapOpaque } from './term.js';
import type { Term } from './term.js';

/** The number that `is` gives for a term, or the term itself if it has no value. */
export const evalOf = (term: Term): Term => (isNumber(term) ? term : call('eval', [term]));

/** Like `evalOf`, but a float becomes the integer or rational that it equals: `1` and `1.0` have one value. */
export const valueOf = (term: Term): Term => call('value', [term]);

/** The number of list cells at the front of a term. */
export const lengthOf = (term: Term): Term => call('length', [term]);

/** The number of symbols in a term. A variable is one symbol. */
export const sizeOf = (term: Term): Term => call('size', [term]);

/** A term's argument, counted from 1, or the term itself if it has no such argument. */
export const argumentOf = (position: number, term: Term): Term => call('arg', [integer(position), term]);

/** The term under one fixed idempotent most general unifier of `left` and `right`, or unchanged if there is none. */
export function afterUnifying(left: Term, right: Term, term: Term): Term {
  return mapOpaque(term, (opaque) => call('after', [left, right, opaque]));
}

/** The height of the lowest derivation of a defined predicate's atom, or 0 if it has none. */
export const heightOf = (predicate: string, args: readonly Term[]): Term =>
  call('height', [{ kind: 'atom', name: predicate }, ...args]);

/** The output at an argument position (from 0) of a Prolog predicate with a `function` contract. */
export const outputOf = (predicate: string, position: number, inputs: readonly Term[]): Term =>
  call('output', [{ kind: 'atom', name: predicate }, integer(position), ...inputs]);
