// The library's predicates in rules and formulas, and contracts with `iff`.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { printTerm } from '../../src/print/term.js';
import { PROPOSERS } from '../../src/proposers/index.js';
import { cautiousSetting } from '../../src/trusted/caveats/caveat.js';
import { PendingBuiltins } from '../../src/trusted/caveats/pending.js';
import { caveatsOfRule } from '../../src/trusted/caveats/rules.js';
import { fire } from '../../src/trusted/chr/concrete/firing.js';
import { visitsOf } from '../../src/trusted/kernel/goals/rule-meaning.js';
import { outcomeOf } from '../audit/attempts.js';
import { loadText } from '../concrete/support.js';
import { checkInline } from '../support/inline.js';
import { accepts, entailments, refuses } from './table.js';

entailments(
  'the library',
  `succ(X, Y)                                      |- integer(Y), Y =:= X + 1, Y > 0
   integer(Y), Y > 0                               |- succ(SomeX, Y), SomeX >= 0
   integer(Y), Y >= 0                              |/ succ(SomeX, Y)
   plus(X, Y, Z)                                   |- plus(Y, X, Z)
   append(A, B, C), is_list(B)                     |- is_list(C), length(C) =:= length(A) + length(B)
   append(A, B, C)                                 |/ is_list(C)
   append(A, [X], C)                               |- bag(C) == bag([X|A])
   append(A, B, C), atoms(A), atoms(B)             |- atoms(C)
   append(A, B, C), atoms(A), is_list(B)           |/ atoms(C)
   reverse(A, B), atoms(A)                         |- atoms(B), bag(A) == bag(B)
   reverse(A, B)                                   |/ A == B
   reverse([a, X], B)                              |- B == [X, a]
   atoms(L), last(L, X)                            |- atom(X)
   atoms(L), nth1(I, L, X)                         |- atom(X), I =< length(L)
   atoms(L)                                        |/ last(L, SomeX)
   sort(A, C), sort(B, D), set(A) == set(B)        |- C == D
   msort(A, C), msort(B, D), bag(A) == bag(B)      |- C == D
   msort(A, C), msort(B, D), set(A) == set(B)      |/ C == D
   sort(A, B)                                      |/ length(A) =:= length(B)
   subtract(A, B, C), member(X, C)                 |- member(X, A), \\+ member(X, B)
   union(A, B, C), member(X, A)                    |- member(X, C)
   intersection(A, B, C), member(X, A)             |/ member(X, C)
   delete(A, X, B)                                 |- \\+ member(X, B), length(B) =< length(A)
   max_list(L, M), member(X, L)                    |- X =< M
   min_list(L, M), member(X, L)                    |/ X =< M
   sum_list([X|L], S), sum_list(L, T)              |- S =:= X + T
   atoms(L)                                        |/ sum_list(L, SomeS)
   atom(A)                                         |- atom_length(A, SomeN), SomeN >= 0
   atomic(A)                                       |/ atom_length(A, SomeN)
   atom_concat(ab, 1, X)                           |- X == ab1
   functor(f(X, Y), N, A)                          |- N == f, A == 2
   ground(T), arg(1, T, X)                         |- ground(X)`,
  'define atoms([]). define atoms([H|T]) :- atom(H), atoms(T).',
);

entailments(
  'a predicate that looks at more than each element',
  `reverse(A, B), falling(A) |/ falling(B)
   append(A, B, C), short(A), short(B) |/ short(C)
   reverse(A, B), other(A) |/ other(B)`,
  `define falling([]). define falling([H|T]) :- \\+ (T == [G|_], G > H), falling(T).
   define short([]). define short([_|T]) :- T == [].
   define other([]). define other([H|T]) :- atom(H), other(T). define other([1|T]) :- T == [].`,
);

accepts(
  'a call within its domain is safe, and one that cannot fail leaves no `fail`',
  `p(N) <=> N > 0 | succ(M, N), succ(M, K), q(K).
   --- invariant { only p/1, q/1. forall p(N) => integer(N). forall q(N) => integer(N), N > 0. }`,
  ['N > 0 |', 'N >= 0 |', 'invariant-not-preserved'],
  ['p(N) => integer(N)', 'p(N) => number(N)', 'unsafe-goal'],
  ['succ(M, N)', 'succ(M, _)', 'unsupported-feature'],
  ['q(K).', 'q(K). succ(X, Y) :- next(X, Y).', 'missing-contract'],
  ['q(K).', 'q(K). :- dynamic succ/2.', 'missing-contract'],
  ['q(K).', 'q(K). go :- assert(succ(1, 1)).', 'missing-contract'],
  ['invariant {', 'assume function succ(-M, +N). invariant {', 'unsafe-goal'],
);

accepts(
  'a call that searches needs no model in a rule that never fires',
  `p(L) <=> append(A, _, L), q(A). --- invariant { only q/1. }`,
  ['only q/1', 'only p/1, q/1', 'unsupported-feature'],
);

accepts(
  'a result of the wrong type would be an error',
  `s(A, N) <=> atom_length(A, N) | a.
   --- invariant { only s/2, a/0. forall s(A, N) => atom(A), integer(N), N >= 0. }`,
  [', N >= 0', '', 'unsafe-goal'],
);

accepts(
  'the lemmas about append/2 speak of append/3',
  `s(A, B) <=> append(A, [], C), p(C). s(A, B) <=> p(A).
   --- use lists. invariant { only s/2, p/1. forall s(A, _) => is_list(A). }
   corner rule1(k) vs rule2(k) with k: s(A, B) have append(A, []) == A by append_nil(A) joinable.`,
  ['append(A, [], C)', 'append(A, [a], C)', 'ends-differ'],
);

accepts(
  'a formula can name the result of a call that a rule makes',
  `p(L) <=> reverse(L, R), q(R).
   --- invariant { only p/1, q/1. forall p(L) => is_list(L). } lemma one(X) shows reverse([X]) == [X] holds.`,
  ['q(R)', 'q(reverse(R))', 'fact-not-shown'],
  ['reverse(L, R), q(R)', 'q(L)', 'fact-not-shown'],
);

const PARITY = `p(N) <=> even(N) | half(N, H), q(H). p(N) <=> N mod 2 =:= 1 | b.
  --- assume test even(N) iff integer(N), N mod 2 =:= 0. assume function half(+N, -H) iff H is N // 2.
  invariant { only p/1, q/1, b/0. forall p(N) => integer(N). forall q(N) => integer(N). }`;

accepts(
  '`iff` says when a test fails too',
  `${PARITY} lemma odd(N) where integer(N), \\+ even(N) shows N mod 2 =:= 1 holds. remaining inconsistent.`,
  ['even(N) iff', 'even(N) ensures', 'fact-not-shown'],
);

refuses('an `iff` must give each output', `a <=> b. --- assume function f(+N, -M) iff N > 0.`, 'bad-contract');
refuses('an `iff` is no recursion', `a <=> b. --- assume test t(N) iff \\+ t(N).`, 'malformed-statement');

test('a counterexample runs through an `iff`, and lists it', () => {
  const { verdict, assumptions } = checkInline(
    'r1 @ p(N) <=> even(N) | a. r2 @ p(_) <=> b.',
    'assume test even(N) iff N mod 2 =:= 0. not confluent query k: p(2) left: r1(k); right: r2(k).',
  );
  assert.deepEqual([verdict, assumptions], ['not-confluent', ['contract: test even(N) iff N mod 2 =:= 0']]);
});

test('a body stops at a call that fails', () => {
  const { statement } = loadText('a/0, p/1', 'a <=> p(1), succ(M, 0), succ(K, M), p(K).');
  assert.deepEqual(
    fire(statement, statement.program.rules[0]!, new Map()).map((term) => printTerm(term)),
    ['p(1)', 'fail'],
  );
});

test('a verdict lists where SWI-Prolog runs a known call otherwise', () => {
  const caveats = (rule: string, known: string) => {
    const proof = `invariant { only s/2, p/1, (=)/2. forall s(L, R) => is_list(L), ${known}. } remaining inconsistent.`;
    const { statement } = loadText('s/2, p/1', rule, proof);
    const { guard, body } = visitsOf(statement.program.rules[0]!, statement);
    const setting = cautiousSetting(statement, PROPOSERS);
    const pending = new PendingBuiltins(setting, statement.program.rules[0]!.span);
    return caveatsOfRule(statement.program.rules[0]!, { guard, tests: [], body }, setting, pending).map(
      ({ kind }) => kind,
    );
  };
  assert.deepEqual(caveats('s(L, R) <=> reverse(L, R).', 'ground(L)'), ['partial-result']);
  assert.deepEqual(caveats('s(L, R) <=> reverse(L, R).', 'ground(L), ground(R)'), []);
  assert.deepEqual(caveats('s(L, _) <=> reverse(L, R), p(R).', 'true'), []);
  assert.deepEqual(caveats('s(L, R) <=> last(L, R).', 'true'), ['occurs-check']);
  assert.deepEqual(caveats('s(L, _) <=> sort(L, R), p(R).', 'ground(L)'), ['rounding']);
  assert.deepEqual(caveats('s(L, _) <=> sort(L, R), p(R).', 'sum_list(L, _)'), []);
});

accepts(
  'a call runs in the mode whose domain holds',
  `r1 @ s(X, Y) <=> succ(X, Y).
   --- invariant { only s/2, (=)/2. count(s(_, _)) + count(_ = _) =< 1. forall s(X, Y) => (var(X), Y == 3 ; X == 1, var(Y)). }
   lemma down(k: s(X, 3)) reaches { X = 2 } r1(k).
   lemma up(k: s(1, Y)) reaches { Y = 2 } r1(k).`,
  ['{ X = 2 }', '{ 3 = eval(X + 1) }', 'wrong-claim'],
);

accepts(
  'a constraint that is named like a control predicate is a constraint',
  `:- chr_constraint a/0, ignore/1. r1 @ a <=> once(true), ignore(true). --- lemma l(k: a) reaches { ignore(true) } r1(k).`,
  ['{ ignore(true) }', '{ }', 'wrong-claim'],
);

test('a predicate that a loaded file defines is not the library’s', () => {
  const outcome = (clauses: string) =>
    outcomeOf(':- consult(lib). a <=> last([a], Y), q(Y).', '', { 'lib.pl': clauses });
  assert.deepEqual([outcome('other.'), outcome('last(_, b).')], ['locally-confluent occurs-check', 'missing-contract']);
});
