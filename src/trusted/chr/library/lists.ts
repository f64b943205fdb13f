// The functions behind the list predicates: their equations, and laws that follow from those by induction.

import { TRUE, and, identical, iff, implies, not, or, test } from '../formula.js';
import type { Formula } from '../formula.js';
import { evalOf, lengthOf } from '../functions.js';
import type { DefinedFunction } from '../statement.js';
import { NIL, compound, freshVariable, integer, list, listParts } from '../term.js';
import type { Term } from '../term.js';
import { atMost, ground, isList, libraryFunction, listOf, member, natural } from './symbols.js';
import type { Builder } from './symbols.js';

const [X, H, T, B] = [freshVariable('X'), freshVariable('H'), freshVariable('T'), freshVariable('B')];
const CELL = list([H], T);

const equation = (patterns: Term[], result: Term, condition = TRUE): DefinedFunction['clauses'][number] => ({
  patterns,
  condition,
  result,
});

export const computed = (operation: string, a: Term, b: Term): Term => evalOf(compound(operation, [a, b]));

export const integers = listOf('integers', (element) => test('integer', element));

export const numbers = listOf('numbers', (element) => test('number', element));

export const groundList = (items: Term): Formula => and(isList(items), ground(items));

export const nonEmpty = (items: Term): Formula => not(identical(items, NIL));

export const hasIndex = (index: Term, items: Term): Formula =>
  and(natural(index), test('less', index, lengthOf(items)));

const noLonger = (result: Term, items: Term): Formula => and(isList(result), atMost(lengthOf(result), lengthOf(items)));

export const append = libraryFunction('append/2', (self) => ({
  clauses: [equation([NIL, B], B), equation([CELL, B], list([H], self(T, B)))],
  law(result, a, b) {
    const { items, tail } = listParts(b);
    const lengths = test('equal', lengthOf(result), compound('+', [lengthOf(a), lengthOf(b)]));
    const bags = tail.kind === 'nil' ? test('sameBag', result, list(items, a)) : TRUE;
    return implies(isList(a), and(iff(isList(b), isList(result)), lengths, bags));
  },
  elementLaw: (item, result, a, b) =>
    implies(isList(a), iff(member(item, result), or(member(item, a), member(item, b)))),
}));

const rearranges: Pick<DefinedFunction, 'law' | 'elementLaw'> = {
  law: (result, items) => implies(isList(items), and(isList(result), test('sameBag', result, items))),
  elementLaw: (item, result, items) => implies(isList(items), iff(member(item, result), member(item, items))),
};

export const reverse = libraryFunction('reverse/1', (self) => ({
  ...rearranges,
  clauses: [equation([NIL], NIL), equation([CELL], append(self(T), list([H])))],
}));

export const nth0 = libraryFunction('nth0/2', (self) => ({
  clauses: [equation([integer(0), CELL], H), equation([X, CELL], self(computed('-', X, integer(1)), T))],
  law: (result, index, items) => implies(hasIndex(index, items), member(result, items)),
}));

export const last = libraryFunction('last/1', (self) => ({
  clauses: [equation([list([H])], H), equation([CELL], self(T))],
  law: (result, items) => implies(and(isList(items), nonEmpty(items)), member(result, items)),
}));

/** Puts a term before the first element that it does not follow in the standard order. */
const place = libraryFunction('place/2', (self) => ({
  clauses: [
    equation([X, NIL], list([X])),
    equation([X, CELL], list([H], self(X, T)), test('precedes', H, X)),
    equation([X, CELL], list([X], CELL)),
  ],
}));

export const msort = libraryFunction('msort/1', (self) => ({
  ...rearranges,
  clauses: [equation([NIL], NIL), equation([CELL], place(H, self(T)))],
  dependsOn: 'sameBag',
}));

export const sort = libraryFunction('sort/1', (self) => ({
  ...rearranges,
  clauses: [equation([NIL], NIL), equation([CELL], self(T), member(H, T)), equation([CELL], place(H, self(T)))],
  law: (result, items) => implies(isList(items), and(noLonger(result, items), test('sameSet', result, items))),
  dependsOn: 'sameSet',
}));

/** The elements of the first argument that `keeps` accepts, given the second. */
const filter = (name: string, keeps: (item: Term, other: Term) => Formula): Builder =>
  libraryFunction(`${name}/2`, (self) => ({
    clauses: [
      equation([NIL, B], NIL),
      equation([CELL, B], list([H], self(T, B)), keeps(H, B)),
      equation([CELL, B], self(T, B)),
    ],
    law: (result, items) => implies(isList(items), noLonger(result, items)),
    elementLaw: (item, result, items, other) =>
      implies(isList(items), iff(member(item, result), and(member(item, items), keeps(item, other)))),
  }));

export const without = filter('delete', (item, other) => not(identical(item, other)));
export const subtract = filter('subtract', (item, others) => not(member(item, others)));
export const intersection = filter('intersection', member);

export const sum = libraryFunction('sum_list/1', (self) => ({
  clauses: [equation([NIL], integer(0)), equation([CELL], computed('+', H, self(T)))],
  law: (result, items) => implies(integers(items), test('integer', result)),
}));

const extreme = (operation: string, bounds: (result: Term, item: Term) => Formula): Builder =>
  libraryFunction(`${operation}_list/1`, (self) => ({
    clauses: [equation([list([H])], H), equation([CELL], computed(operation, H, self(T)))],
    law: (result, items) =>
      implies(and(integers(items), nonEmpty(items)), and(test('integer', result), member(result, items))),
    elementLaw: (item, result, items) => implies(and(integers(items), member(item, items)), bounds(result, item)),
  }));

export const least = extreme('min', atMost);
export const greatest = extreme('max', (result, item) => atMost(item, result));
