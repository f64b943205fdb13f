import assert from 'node:assert/strict';
import { test } from 'node:test';
import { program, proof, prove } from './support.js';

const IDLE = program('idle/0', 'idle <=> true.');

test('prove uses a lemma twice, on the term that its first use gave', () => {
  const { verdict, text } = prove(
    IDLE,
    proof(
      'define pos(N) :- integer(N), N > 0.\ndefine below(A, B) :- pos(A), pos(B), A < B.',
      'lemma up(A) where pos(A) shows below(A, B) have below(A, eval(A + 1)) holds.',
      'lemma two(A) where pos(A) shows below(A, X), below(X, Y) todo.',
    ),
  );
  assert.equal(verdict, 'confluent');
  assert.equal(text.match(/by up\(/g).length, 2);
});

test('prove gives the further variable of a lemma another value at its second use', () => {
  const { verdict, text } = prove(
    program('raw/1, done/1', 'bump @ raw(N) <=> M is N + 1, done(M).'),
    proof(
      'evaluate body arithmetic.',
      'define next(N, R) :- integer(R), R =:= N + 1.',
      'invariant { only raw/1, done/1. forall raw(N) => integer(N). }',
      'lemma settle(a: raw(N)) where next(N, R) reaches { done(R) } bump(a).',
      'lemma both(a: raw(N), b: raw(M)) where next(N, R), next(M, S) reaches { done(R), done(S) } todo.',
    ),
  );
  assert.equal(verdict, 'confluent');
  assert.equal(text.match(/settle/g).length, 3);
});

test('prove shows that a new variable is absent from a list, by the lemma that says so', () => {
  const { verdict } = prove(
    program('want/0, slots/1', 'open @ want, slots(L) <=> slots([_|L]).'),
    proof(
      'define absent(_, []).\ndefine absent(X, [H|T]) :- X \\== H, absent(X, T).',
      'define distinct([]).\ndefine distinct([H|T]) :- absent(H, T), distinct(T).',
      'invariant { only want/0, slots/1. count(slots(_)) =:= 1. apart: forall slots(L) => is_list(L), distinct(L). }',
      `lemma lacks(X, L) where is_list(L), \\+ contains_var(X, L) shows absent(X, L)
        by induction on is_list(L) { case L == []: todo. case L == [_|T]: todo. }`,
      `preserve apart under open(w, s) as new with s: slots(Old), new: slots([V|Old]) todo.`,
    ),
  );
  assert.equal(verdict, 'confluent');
});
