// False claims that need several of the kernel's features at once.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { accepts, entailments, refuses } from '../kernel/table.js';
import { checkInline } from '../support/inline.js';

// Prolog runs the unification first, and then raises a type error.
for (const goal of ['length([], R)', 'compare(R, 1, 2)']) {
  accepts(`the result of ${goal}, which the body may have bound`, `r1 @ a <=> S = x, ${goal}. ---`, [
    'S = x',
    'R = x',
    'unsafe-goal',
  ]);
}

// Both guards hold of s(9007199254740992.0, N) in SWI-Prolog.
for (const guard of ['N >= 0, X =:= N + 9007199254740993', 'N >= 9007199254740993, X =:= N']) {
  test(`a float may round in ${guard}`, () => {
    const program = `r1 @ s(X, N) <=> integer(N), ${guard} | a. r2 @ s(X, N) <=> X =:= 9007199254740992.0 | b.`;
    const { verdict, assumptions } = checkInline(program, 'remaining inconsistent.', { instances: false });
    assert.ok(verdict === 'unproved' || assumptions.includes('float arithmetic is exact'));
  });
}

entailments(
  'a made-up value shows nothing of a term',
  `integer(X), X =:= Y |/ Y mod 2 =:= X mod 2
   \\+ X < Y, \\+ Y < X |/ X =:= Y
   value(X) == value(Y) |/ X =:= Y
   X mod Y =:= 0 |/ integer(X)
   integer(X) |/ integer(eval(X mod 0))
   eval(X) == eval(Y), number(X) |- Y =:= X`,
);

entailments(
  'bags and sets of improper lists',
  `bag([A|S]) == bag([A|T]) |- bag(S) == bag(T)
   set([A|S]) == set([A|T]) |/ set(S) == set(T)
   bag([A|S]) == bag([A|T]) |/ S == T
   true |/ bag([a|b]) == bag([b|a])
   true |/ set([a|b]) == set([a, b|b])
   set(S) == set(T) |/ length(S) =:= length(T)`,
);

entailments(
  'a function’s default is data',
  `f(X) == f(Y) |/ X == Y
   f(X) == quote(f(b)) |/ X == b
   var(X) |- f(X) == quote(f(X))`,
  'function f(a) = quote(f(b)).',
);

refuses(
  'a premise under two negations is not lower',
  '--- define w(X) :- \\+ (X == a, \\+ w(X)).',
  'ill-founded-definition',
);

refuses(
  'an induction on one of two mutual predicates cannot stand still',
  `--- define e(0). define e(s(N)) :- o(N). define o(s(N)) :- e(N).
   lemma l(X) where e(X) shows false by induction on e(X) { case true: have false by l(X) holds. }`,
  'ill-founded-induction',
);

accepts(
  'which of two variables a unifier binds is not known',
  `r1 @ p(Z) <=> var(Z) | a. ---
   corner r1(x) vs exec(b) with x: p(Z), b: X = Y
     split on { case var(X), var(Y), Z == X, (V == Z) after b: have V == V todo. otherwise: todo. }`,
  ['have V == V', 'have V == X', 'fact-not-shown'],
  ['have V == V', 'have V == Y', 'fact-not-shown'],
);

accepts(
  'a created variable is not one of the query',
  `r1 @ p(X) <=> var(X) | s(X, Y). r2 @ p(X) <=> var(X) | s(X, Z). ---
   corner r1(x) vs r2(x) joinable.`,
  ['s(X, Z)', 's(X, X)', 'ends-differ'],
);

accepts('a lemma’s unknown is no created variable', `r1 @ a <=> p(1). --- lemma l(x: a) reaches { p(V) } r1(x).`, [
  'p(1)',
  'p(_)',
  'wrong-claim',
]);

accepts(
  'a lemma leaves no record on what it obtained',
  `r1 @ b ==> c. r2 @ a, c <=> d. ---
   invariant { only a/0, b/0, c/0, d/0. new: forall a => exists w: b where \\+ fired r1(w). }
   preserve new under r1(x) todo.
   lemma l(x: a) reaches { x } obtain w from new(x) nothing.`,
  ['{ x } obtain w from new(x) nothing', '{ d } obtain w from new(x) r1(w) as y, r2(x, y)', 'wrong-claim'],
);

refuses(
  'an ignored constraint has no counterpart',
  `r1 @ a, b <=> c. --- invariant { only a/0, b/0, c/0. } equivalence { ignore b/0. }
   corner equivalent vs r1(x, y) joinable by left: r1(x', _).`,
  'unsound-step',
);

accepts(
  'a measure that subtracts a count cannot subtract a built-in',
  `r1 @ a <=> b. --- invariant { only a/0, b/0, fail/0. count(b) + count(a) =< 1. count(fail) =< 1. }
   terminates by 1 - count(b).`,
  ['1 - count(b)', '2 - count(b) - count(fail)', 'measure-not-natural'],
);

test('`exists` is a case of a split, and no fact to have', () => {
  const { diagnostics } = checkInline(
    'r1 @ a <=> b. r2 @ a <=> c.',
    'corner r1(x) vs r2(x) have exists d inconsistent.',
  );
  assert.deepEqual(
    diagnostics.map(({ code }) => code),
    ['wrong-proof-form'],
  );
});
