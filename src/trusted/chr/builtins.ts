// The built-ins that are modelled, and what each means as a formula.

import { FALSE, TRUE, and, identical, not, or, predicate, test } from './formula.js';
import type { Formula, KindTest } from './formula.js';
import { evalOf, lengthOf } from './functions.js';
import { atom, integer } from './term.js';
import type { Term } from './term.js';

/** When a goal succeeds and when it fails. Where it does neither, it errs. */
export interface Outcome {
  readonly succeeds: Formula;
  readonly fails: Formula;
}

export interface Builtin {
  readonly outcome: (...args: Term[]) => Outcome;
  /** The two terms that it unifies when it succeeds. A built-in without them binds nothing. */
  readonly unifies?: (...args: Term[]) => readonly [Term, Term];
  /** The arguments that it evaluates. It errs exactly if one of them has no value. */
  readonly evaluates?: (...args: Term[]) => readonly Term[];
  /** The arguments on which it is modelled. A built-in with a domain runs inside a rule's step, never in the store. */
  readonly domain?: (...args: Term[]) => Formula;
}

/** Keys of the defined predicates that every statement has (see `prelude.ts`). */
export const IS_LIST = 'is_list/1#built-in';
export const MEMBER = 'member/2#built-in';

const decided = (holds: Formula, defined: Formula = TRUE): Outcome => ({
  succeeds: and(defined, holds),
  fails: and(defined, not(holds)),
});

const plain = (holds: (...args: Term[]) => Formula): Builtin => ({ outcome: (...args) => decided(holds(...args)) });

const kind = (name: KindTest): Builtin => plain((term) => test(name, term));

const comparison = (holds: (a: Term, b: Term) => Formula): Builtin => ({
  outcome: (a, b) => decided(holds(a, b), and(test('evaluable', a), test('evaluable', b))),
  evaluates: (a, b) => [a, b],
});

const bothGround = (a: Term, b: Term): Formula => and(test('ground', a), test('ground', b));

const order = (holds: (a: Term, b: Term) => Formula): Builtin => ({ ...plain(holds), domain: bothGround });

const membership: Builtin = {
  ...plain((item, items) => predicate(MEMBER, [item, items])),
  domain: (item, items) => and(bothGround(item, items), predicate(IS_LIST, [items])),
};

/** The three answers of `compare/3`, each with its condition. */
export const comparisonsOf = (a: Term, b: Term): readonly (readonly [Term, Formula])[] => [
  [atom('<'), test('precedes', a, b)],
  [atom('='), identical(a, b)],
  [atom('>'), test('precedes', b, a)],
];

/** By indicator. */
export const BUILTINS: ReadonlyMap<string, Builtin> = new Map<string, Builtin>([
  ['true/0', plain(() => TRUE)],
  ['fail/0', plain(() => FALSE)],
  ['false/0', plain(() => FALSE)],
  ['=/2', { ...plain((a, b) => test('unifiable', a, b)), unifies: (a, b) => [a, b] }],
  ['\\=/2', plain((a, b) => not(test('unifiable', a, b)))],
  ['==/2', plain(identical)],
  ['\\==/2', plain((a, b) => not(identical(a, b)))],
  ['var/1', kind('var')],
  ['nonvar/1', plain((term) => not(test('var', term)))],
  ['ground/1', plain((term) => test('ground', term))],
  ['atomic/1', kind('atomic')],
  ['constant/1', kind('atomic')],
  ['atom/1', kind('atom')],
  ['number/1', kind('number')],
  ['integer/1', kind('integer')],
  ['float/1', kind('float')],
  ['string/1', kind('string')],
  ['compound/1', kind('compound')],
  ['is_list/1', plain((term) => predicate(IS_LIST, [term]))],
  [
    'is/2',
    {
      outcome: (result, term) => decided(test('unifiable', result, evalOf(term)), test('evaluable', term)),
      unifies: (result, term) => [result, evalOf(term)],
      evaluates: (_, term) => [term],
    },
  ],
  ['</2', comparison((a, b) => test('less', a, b))],
  ['>/2', comparison((a, b) => test('less', b, a))],
  ['=</2', comparison((a, b) => not(test('less', b, a)))],
  ['>=/2', comparison((a, b) => not(test('less', a, b)))],
  ['=:=/2', comparison((a, b) => test('equal', a, b))],
  ['=\\=/2', comparison((a, b) => not(test('equal', a, b)))],
  ['@</2', order((a, b) => test('precedes', a, b))],
  ['@>/2', order((a, b) => test('precedes', b, a))],
  ['@=</2', order((a, b) => not(test('precedes', b, a)))],
  ['@>=/2', order((a, b) => not(test('precedes', a, b)))],
  ['member/2', membership],
  ['memberchk/2', membership],
  // In a rule, the result of these two may also be a variable that nothing has bound yet.
  [
    'compare/3',
    {
      ...plain((result, a, b) =>
        or(...comparisonsOf(a, b).map(([sign, holds]) => and(identical(result, sign), holds))),
      ),
      domain: (result, a, b) =>
        and(bothGround(a, b), or(...comparisonsOf(a, b).map(([sign]) => identical(result, sign)))),
    },
  ],
  [
    'length/2',
    {
      ...plain((items, length) => identical(length, lengthOf(items))),
      domain: (items, length) =>
        and(predicate(IS_LIST, [items]), test('integer', length), not(test('less', length, integer(0)))),
    },
  ],
]);

/** Whether the built-in with that indicator can wait in a store as a step of its own. */
export function isStorable(indicator: string): boolean {
  const builtin = BUILTINS.get(indicator);
  return builtin !== undefined && builtin.domain === undefined;
}
