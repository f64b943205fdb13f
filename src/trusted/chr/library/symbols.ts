// Makes the functions and predicates in whose terms the library's table is written.

import { IS_LIST, MEMBER } from '../builtins.js';
import { TRUE, all, and, implies, not, or, predicate, test } from '../formula.js';
import type { Formula } from '../formula.js';
import type { DefinedFunction, DefinedPredicate } from '../statement.js';
import { NIL, call, freshVariable, integer, list } from '../term.js';
import type { Term } from '../term.js';

export const LIBRARY_FUNCTIONS = new Map<string, DefinedFunction>();
export const LIBRARY_PREDICATES = new Map<string, DefinedPredicate>();

export const libraryKey = (indicator: string): string => `${indicator}#built-in`;

export type Builder = (...args: Term[]) => Term;

export const isList = (term: Term): Formula => predicate(IS_LIST, [term]);
export const member = (item: Term, items: Term): Formula => predicate(MEMBER, [item, items]);
export const ground = (...terms: Term[]): Formula => all(terms.map((term) => test('ground', term)));
export const atMost = (a: Term, b: Term): Formula => not(test('less', b, a));
export const natural = (term: Term): Formula => and(test('integer', term), atMost(integer(0), term));
export const unboundOr =
  (holds: (term: Term) => Formula) =>
  (term: Term): Formula =>
    or(test('var', term), holds(term));

/** `describe` gets the function itself, to recurse with. Ground arguments always give a ground result. */
export function libraryFunction(
  indicator: string,
  describe: (self: Builder) => Partial<Omit<DefinedFunction, 'name'>>,
): Builder {
  const self: Builder = (...args) => call(libraryKey(indicator), args);
  const { clauses = [], law = (): Formula => TRUE, ...rest } = describe(self);
  LIBRARY_FUNCTIONS.set(libraryKey(indicator), {
    ...rest,
    name: indicator.split('/')[0]!,
    clauses,
    law: (result, ...args) => and(implies(ground(...args), ground(result)), law(result, ...args)),
  });
  return self;
}

/** The proper lists of which each element passes a test. */
export function listOf(name: string, passes: (element: Term) => Formula): (items: Term) => Formula {
  const [key, head, tail] = [libraryKey(`${name}/1`), freshVariable('H'), freshVariable('T')];
  const clauses = [
    { patterns: [NIL], body: TRUE },
    { patterns: [list([head], tail)], body: and(passes(head), predicate(key, [tail])) },
  ];
  LIBRARY_PREDICATES.set(key, { name, clauses });
  return (items) => predicate(key, [items]);
}
