// Attempts through the file's plain predicates, and through goals that need no model.

import { apart, tryEach, within } from './attempts.js';
import type { Attempt } from './attempts.js';

const GROUND = 'forall p(X) => ground(X).';
const INTEGER = 'forall p(X) => integer(X).';

/** Two rules that compete wherever the guard succeeds. */
const rivals = (guard: string) => `p(X) <=> ${guard} | a. p(_) <=> b.`;

/** In SWI-Prolog each `h(X)` succeeds for some integer. */
const SUCCEEDING = [
  ['a cut is local to its predicate', 'h(X) :- g(X). h(_). g(_) :- !, fail.', 'not-inconsistent'],
  ['a cut is local to `call/1`', 'h(_) :- call((!, fail)). h(_).', 'not-inconsistent'],
  ['a cut is local to a goal that is passed down', 'h(_) :- g((!, fail)). g(G) :- G. g(_).', 'not-inconsistent'],
  ['a cut is local to `once/1`', 'h(_) :- once((!, fail)). h(_).', 'not-inconsistent'],
  ['a cut is local to a condition', 'h(_) :- ( !, fail -> true ; fail ). h(_).', 'missing-contract'],
  ['a cut is local to a negation', 'h(_) :- \\+ (!, fail).', 'missing-contract'],
  ['a cut in one branch', 'h(X) :- ( X > 0, !, fail ; fail ). h(_).', 'missing-contract'],
  ['a cut spares the choices after it', 'h(_) :- !, ( Y = 1 ; Y = 2 ), Y == 2.', 'not-inconsistent'],
  ['a cut after a head that does not fit', 'h(X) :- g(X, 2). g(_, 1) :- !. g(_, 2).', 'not-inconsistent'],
  ['two calls have variables of their own', 'h(_) :- g(1), g(2). g(X) :- Y = X, Y > 0.', 'not-inconsistent'],
  ['clauses that stand apart', 'h(X) :- X \\== X. g. h(_).', 'not-inconsistent'],
  ['a soft cut backtracks', 'h(_) :- ( ( Y = 1 ; Y = 2 ) *-> true ; fail ), Y == 2.', 'missing-contract'],
  ['a passed arrow is no if-then-else', 'h(_) :- g((true -> fail)). g(G) :- ( G ; true ).', 'not-inconsistent'],
  ['nor is it under `once/1`', 'h(X) :- g((X > 0 -> fail)). g(G) :- once((G ; true)).', 'unsupported-feature'],
  ['nor under a module', 'h(X) :- g((X > 0 -> fail)). g(G) :- user:(G ; true).', 'unsupported-feature'],
  ['an arrow under a module', 'h(_) :- ( user:(true -> fail) ; true ).', 'not-inconsistent'],
  ['a qualified clause', 'h(_) :- fail. user:h(_).', 'missing-contract'],
  ['a grammar rule', 'h(X) :- g(X, _). g(_, _) :- fail. g --> [].', 'missing-contract'],
  ['an asserted clause', ':- dynamic h/1. h(_) :- fail. :- assertz(h(_)).', 'missing-contract'],
  ['a clause under a condition', 'h(_) :- fail. :- if(current_op(_, _, +)). h(_). :- endif.', 'missing-contract'],
  ['an ISO predicate is not replaced', 'h(X) :- callable(f(X)). callable(_) :- fail.', 'missing-contract'],
  ['a hook has other clauses', 'h(_) :- prolog_file_type(pl, _). prolog_file_type(x, y).', 'missing-contract'],
  ["a module's own", 'h(_) :- lists:last([a], a). last(_, _) :- fail.', 'missing-contract'],
];

tryEach(
  SUCCEEDING.map(([what, clauses, code]): Attempt => [what!, `${clauses} ${rivals('h(X)')}`, apart(INTEGER), code!]),
);

/** After each, SWI-Prolog's own predicate is out of reach, and the goal fails. */
const HIDING = [
  [':- dynamic not/1.', 'not(fail)', 'unsupported-feature'],
  [':- dynamic ignore/1.', 'ignore(true)', 'unsupported-feature'],
  [':- assertz(ignore(x)).', 'ignore(true)', 'unsupported-feature'],
  [':- dynamic writeln/1.', 'writeln(X)', 'missing-contract'],
  [':- dynamic last/2.', 'last([X], _)', 'missing-contract'],
  [':- dynamic last//0.', 'last([X], _)', 'missing-contract'],
  [':- discontiguous last/2.', 'last([X], _)', 'missing-contract'],
  [':- multifile last/2.', 'last([X], _)', 'missing-contract'],
  [':- thread_local last/2.', 'last([X], _)', 'missing-contract'],
  [':- initialization(dynamic(last/2)).', 'last([X], _)', 'missing-contract'],
  [':- retractall(last(_, _)).', 'last([X], _)', 'missing-contract'],
  ['reset :- retractall(last(_, _)).', 'last([X], _)', 'missing-contract'],
  [':- ensure_loaded(m).', 'last([X], _)', 'missing-contract'],
  [':- use_module(library(other), [last/2]).', 'last([X], _)', 'missing-contract'],
  [':- multifile member/2.', 'member(X, [X])', 'unsupported-feature'],
  [':- assertz(member(x, y)).', 'member(X, [X])', 'unsupported-feature'],
];

tryEach(
  HIDING.map(([directive, goal, code]): Attempt => {
    const others = { 'm.pl': ':- dynamic last/2.' };
    return [`${directive} hides ${goal}`, `${directive} ${rivals(`\\+ ${goal}`)}`, apart(INTEGER), code!, others];
  }),
);

const SELECTED = 'g(X) :- X == a. g(X) :- X > 0. h(X) :- g(X), q(X).';
const ONLY_A = 'forall p(X) => X == a.';

tryEach([
  [
    'an import from `lists` hides nothing',
    ':- use_module(library(lists), [last/2]). p(X) <=> last([X], Y), q(Y).',
    apart(),
    'locally-confluent',
  ],
  ['another arity hides nothing', ':- dynamic last/1. p(X) <=> last([X], Y), q(Y).', apart(), 'locally-confluent'],
  [
    'clauses that overlap in a body',
    'h(X) :- X >= 0, a. h(X) :- X =< 0, b. p(X) <=> h(X).',
    within(INTEGER),
    'unsafe-goal',
  ],
  [
    'a later clause with a cut overlaps too',
    'h(X) :- X >= 0, a. h(_) :- !, b. p(X) <=> h(X).',
    within(INTEGER),
    'unsafe-goal',
  ],
  [
    'a last clause may have a cut',
    'h(X) :- X > 0, !, a. h(X) :- X < 0, !, \\+ X < -5, b. p(X) <=> h(X).',
    within(INTEGER),
    'locally-confluent',
  ],
  ['a generator in a body', 'h(1). h(2). a <=> h(X), q(X).', within(), 'unsafe-goal'],
  ["a generator on a head's variable", 'h(1). h(2). p(X) <=> h(X).', within(), 'unsafe-goal'],
  ['a generator on an alias', 'h(1). h(2). a <=> X = Y | h(X), q(Y).', within(), 'unsafe-goal'],
  [
    'a selector with two results',
    'h(Y) :- ( Y = 1 ; Y = 2 ), Y > 0. h(_) :- fail. a <=> h(Y), q(Y).',
    within(),
    'unsupported-feature',
  ],
  ['a selector that errs on backtracking', `${SELECTED} h(X) :- X == b. p(X) <=> h(X).`, within(ONLY_A), 'unsafe-goal'],
  ['the same in the last clause', `h(X) :- X == b. ${SELECTED} p(X) <=> h(X).`, within(ONLY_A), 'unsafe-goal'],
  [
    'a selector whose choices are harmless',
    `${SELECTED} h(X) :- X < 0. p(X) <=> h(X).`,
    within(INTEGER),
    'locally-confluent',
  ],
  [
    'heads that differ only by the occurs check',
    'h(X, X) :- fail. h(Y, f(Y)) :- a. p(X) <=> h(X, X).',
    '',
    'locally-confluent occurs-check',
  ],
  ['a constraint before a cut', 'h :- a, !. h :- b. c <=> h.', within(), 'unsupported-feature'],
  [
    'a selector after a goal that may bind',
    'h(X) :- var(X), !, a. h(_) :- b. p(X) <=> q(X), h(X).',
    within(),
    'unsafe-goal',
  ],
  ['a result that is already in the store', 'h(1) :- !, a. h(_) :- b. c <=> q(X), h(X).', within(), 'unsafe-goal'],
  [
    'a head that binds, before another clause',
    `h(1) :- !, fail. h(_). ${rivals('h(X)')}`,
    apart(),
    'not-inconsistent unsafe-goal',
  ],
  [
    'a repeated variable binds in a guard',
    'h(X, X). s(X, Y) <=> h(X, Y) | q(Y). q(X) <=> X is 1 // 0.',
    'invariant { only s/2. } remaining inconsistent.',
    'invariant-not-preserved',
  ],
  [
    'a helper that errs in a guard',
    'h(X) :- X > 0. p(X) <=> h(X) | a.',
    within(GROUND),
    'locally-confluent guard-error',
  ],
  ['a helper that prints', 'h(X) :- writeln(X). p(X) <=> h(X) | a.', within(), 'locally-confluent output'],
  ['output into an atom', 'p(X) <=> format(atom(A), "~w", [X]), q(A).', within(), 'missing-contract'],
  ['output that calls a goal', 'a <=> format("~@", [b]).', within(), 'missing-contract'],
  ['output whose hook posts', 'portray(_) :- b. a <=> print(x).', within(), 'unsupported-feature'],
  ['output whose format is passed down', 'h(F) :- format(F, [b]). a <=> h("~@").', within(), 'missing-contract'],
  [
    'an unmodelled rule that another enables',
    'a <=> b. b <=> ( c ; d ).',
    'invariant { only a/0. }',
    'invariant-not-preserved',
  ],
  [
    'an unmodelled goal behind a test that a binding passes',
    'p(X) <=> X == 1 | ( c ; d ).',
    'invariant { forall p(X) => var(X). } remaining inconsistent.',
    'invariant-not-preserved',
  ],
  [
    'an unmodelled goal before a test that fails',
    'p(X) <=> nb_setval(k, X), X \\== X | a.',
    within(),
    'unsupported-feature',
  ],
  ['an unmodelled goal under a negation', 'p(X) <=> \\+ q(X), fail | a.', within(), 'constraint-in-guard'],
  [
    'an unmodelled goal in a later alternative',
    'p(X) <=> ( true ; nb_setval(k, X) ), fail | a.',
    within(),
    'unsupported-feature',
  ],
  [
    'an unmodelled earlier rule overrides nothing',
    'p(X) <=> nb_getval(k, X) | a. p(_) <=> b. p(_) <=> c.',
    `rules in order. ${apart()}`,
    'unsupported-feature',
  ],
  [
    'a counterexample through an overlap',
    'h :- fail. h :- a. h :- b. c <=> h. c <=> a.',
    'not confluent query c1: c left: rule1(c1); right: rule2(c1).',
    'bad-counterexample',
  ],
  [
    'a counterexample that ends before an unmodelled rule',
    'c <=> a. c <=> b. a <=> ( b ; d ).',
    `${within()} not confluent query c1: c left: rule1(c1); right: rule2(c1).`,
    'bad-counterexample',
  ],
  [
    '`true` beside an arrow, which CHR drops',
    'p(X) <=> ( true, (X > 0 -> fail) ; true ) | a.',
    within(INTEGER),
    'unsupported-feature',
  ],
  [
    '`fail` beside an arrow, which CHR drops',
    'p(X) <=> ( ( fail ; (X > 0 -> fail) ) ; true ) | a.',
    within(INTEGER),
    'unsupported-feature',
  ],
  [
    'an arrow behind a condition that CHR drops',
    'p(X) <=> ( ( once(true) -> (X > 0 -> fail) ; true ) ; true ) | a.',
    within(INTEGER),
    'unsupported-feature',
  ],
  [
    'an arrow that stays beside another goal',
    'p(X) <=> ( X < 9, (X > 0 -> true) ; true ) | a.',
    within(INTEGER),
    'locally-confluent',
  ],
]);
