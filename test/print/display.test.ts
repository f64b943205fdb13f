// Goals, facts and states as messages show them.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { printAtom } from '../../src/print/term.js';
import { consult } from '../concrete/swipl.js';
import { checkInline, errorsOf } from '../support/inline.js';

/** The notes of the first error, by title. */
function notesOf(program: string, proof: string) {
  const [first] = errorsOf(checkInline(program, proof));
  return Object.fromEntries(first!.notes!.map(({ title, text }) => [title, text]));
}

const NATURALS = 'evaluate body arithmetic. invariant { only p/1. forall p(N) => integer(N), N >= 0. }';

const GOALS = [
  [
    'a measure is compared before and after',
    'r @ p(N) <=> M is N + 1, p(M).',
    `${NATURALS} terminates by sum(N for p(N)).`,
    'N + 1 < N',
  ],
  [
    'so is a rank',
    'r @ p(N) <=> M is 2 * N, p(M).',
    `${NATURALS} terminates by rank { p(N): N + 1. }`,
    '2 * N + 1 < N + 1',
  ],
  [
    'a constraint that may not count adds a conditional',
    'r @ q(X) <=> p(X).',
    'invariant { only p/1, q/1. count(p(a)) =< 1. }',
    'count(p(a)) + (X == a -> 1 ; 0) =< 1',
  ],
  [
    'a binding is named by its label, and parts by a pattern',
    '',
    'invariant { only q/1, (=)/2. forall q(f(X)) => var(X). }',
    'var(A) after b where (X1 == f(A)) after b',
  ],
  [
    'a comparison of before and after marks the term',
    '',
    'invariant { only p/1, (=)/2. } terminates by sum(size(X) for p(X)).',
    'size(X1) >= size(X1 after b)',
  ],
  [
    "a body's binding is spelt out",
    'one @ p(X) <=> q(X), X = 1. big @ q(Z) <=> Z > 3 | a. two @ p(X) <=> a.',
    'corner one(x) as (k, u) vs two(x) joinable by left: exec(u), big(k).',
    '(X > 3) after (X = 1)',
  ],
  [
    'an implication is a conclusion under conditions',
    'r @ s(X, Y) <=> t(X, Y).',
    'invariant { only s/2, t/2. forall t(X, Y) where X > 0 => atom(Y). }',
    'atom(Y) where X > 0',
  ],
  [
    'the cases of a split stay side by side',
    'one @ p(X) <=> a. two @ p(X) <=> b.',
    'corner one(x) vs two(x) with x: p(X) split on { case X \\== a: todo. case var(X): todo. }',
    'X \\== a ; var(X)',
  ],
  [
    'the witness of an `exists` is shown with its condition',
    'r @ p(X) <=> true.',
    'invariant { only p/1, q/1. forall q(H) => exists p(Z) where H < Z. }',
    'exists p(Z), H < Z',
  ],
  [
    'an `acyclic` clause speaks of an order',
    'r @ t(A, B) <=> s(A, B).',
    'invariant { only s/2, t/2. forest: acyclic s(A, B) from A to B. }',
    'A comes before B in forest where A == B',
  ],
  [
    'the output of a contract is named by its call',
    'twice(X, Y) :- Y is 2 * X. r @ p(L) <=> twice(L, N) | q(N).',
    'assume function twice(+X, -Y). invariant { only p/1, q/1. forall p(L) => ground(L). forall q(A) => atom(A). }',
    'atom(Result) where twice(L, Result)',
  ],
  [
    'so is an output of the library that has no function',
    'r @ p(T) <=> T =.. [_|As] | q(As).',
    'invariant { only p/1, q/1. forall p(T) => compound(T). forall q(A) => atom(A). }',
    'atom(Result) where T =.. [_|Result]',
  ],
  [
    'arithmetic that may err',
    'r @ p(N) <=> M is N + 1, q(M).',
    'evaluate body arithmetic. invariant { only p/1, q/1. }',
    'N + 1 has a value',
  ],
] as const;

for (const [name, program, proof, goal] of GOALS) test(name, () => assert.equal(notesOf(program, proof).goal, goal));

test('an induction on a derivation speaks of derivations', () => {
  const proof = `define n(0). define n(s(X)) :- n(X).
    lemma l(X) where n(X) shows ground(X) by induction on n(X) { case nonvar(X): have ground(X) by l(X) holds. otherwise: holds. }`;
  assert.equal(notesOf('', proof).goal, 'n(X) has a shorter derivation than n(X)');
});

test('a state has no `eval` within an `eval`, and a fact does not say that a guard had a value', () => {
  const notes = notesOf(
    'add @ p(S), q(N) <=> N > 0 | T is S + N, p(T).',
    `evaluate body arithmetic. invariant { only p/1, q/1. forall p(S) => number(S). }
     corner add(s, x) vs add(s, y) with s: p(S), x: q(X), y: q(Y) joinable by left: add; right: add.`,
  );
  assert.equal(notes.left, '{ p(eval(S + X + Y)) }');
  assert.equal(notes.known, 'X > 0\nY > 0\nnumber(S)');
});

test('two results have two names, also in different lines', () => {
  const { left, right } = notesOf(
    'twice(X, Y) :- Y is 2 * X. r @ a, p(X) <=> twice(X, Y) | q(Y).',
    `assume function twice(+X, -Y). invariant { only a/0, p/1, q/1. forall p(X) => ground(X). }
     corner r(a, x) vs r(a, y) with x: p(X), y: p(Y) todo.`,
  );
  assert.equal(left, '{ y: p(Y), q(Result) } where twice(X, Result)');
  assert.equal(right, '{ x: p(X), q(Result1) } where twice(Y, Result1)');
});

test("the facts nearest the goal come first, and the invariant's are cut off before the proof's", () => {
  const names = Array.from({ length: 20 }, (_, index) => `V${index}`);
  const { known, goal } = notesOf(
    ':- chr_constraint w/22.',
    `invariant { only w/22. forall w(${names}, X, Y) => ${names.map((name) => `atom(${name})`)}, number(Y). }
     lemma l(k: w(${names}, X, Y)) where var(X), Y > 0 reaches { } have Y > 1 todo.`,
  );
  const lines = known!.split('\n');
  assert.equal(goal, 'Y > 1');
  assert.deepEqual(lines.slice(0, 4), ['Y > 0', 'number(Y)', 'var(X)', 'atom(V0)']);
  assert.equal(lines.at(-1), 'and 8 more');
});

test('SWI-Prolog reads back an atom of symbols beyond ASCII', async () => {
  const run = await consult('');
  for (const name of ['-😀', '😀', '→→', '-→', '«', '→', '≠']) {
    const codes = [...name].map((character) => character.codePointAt(0));
    assert.equal(run(`atom_codes(${printAtom(name)}, Codes), write(Codes)`), `[${codes}]`);
  }
  assert.equal(printAtom('→'), '→');
});
