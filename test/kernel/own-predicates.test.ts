// The program's own recursive predicates: what a proof can use of them, and when they need a contract.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { printTerm } from '../../src/print/term.js';
import { auditFile } from '../../src/report/audit.js';
import { fire } from '../../src/trusted/chr/concrete/firing.js';
import { loadFile, loadText, programText } from '../concrete/support.js';
import { PROOF_PATH, checkInline, inlineFiles } from '../support/inline.js';
import { accepts, entailments } from './table.js';

const EVEN = 'even(0). even(N) :- N > 1, M is N - 2, even(M).';
const LEN = 'len([], 0). len([_|T], N) :- len(T, M), N is M + 1.';
const APP = 'app([], L, L). app([H|T], L, [H|R]) :- app(T, L, R).';
const INSERT = `insert(X, [], [X]). insert(X, [H|T], [X, H|T]) :- X =< H, !.
  insert(X, [H|T], [H|R]) :- insert(X, T, R).`;

accepts(
  'a recursive test is one symbol in guards and formulas',
  `p(N) <=> even(N) | q(N). p(N) <=> \\+ even(N) | b. ${EVEN}
   --- invariant { only p/1, q/1, b/0. forall p(N) => integer(N). forall q(N) => even(N). } remaining inconsistent.`,
  ['\\+ even(N) | b', '\\+ even(N) | q(N)', 'invariant-not-preserved'],
  ['p(N) => integer(N)', 'p(N) => ground(N)', 'unsafe-goal'],
  ['N > 1, ', '', 'unknown-name'],
);

accepts(
  'induction follows the recursion',
  `a <=> b. triple(0). triple(N) :- N > 2, M is N - 3, triple(M).
   --- lemma thirds(N) where triple(N) shows N mod 3 =:= 0 by induction on triple(N) {
     case N =:= 0: holds.
     case N > 2, M is N - 3: have M mod 3 =:= 0 by thirds(M) holds. }`,
  ['shows N mod 3 =:= 0', 'shows N mod 6 =:= 0', 'fact-not-shown'],
  ['by thirds(M)', 'by thirds(N)', 'ill-founded-induction'],
);

accepts(
  'a predicate of the program does not take the name of a function',
  `a <=> b. size(8).
   --- define numeral(0). define numeral(s(N)) :- numeral(N).
   lemma closed(N) where numeral(N) shows ground(N) by induction on size(N) {
     case N == 0: holds.
     case N == s(M): have ground(M) by closed(M) holds. }`,
);

entailments(
  'what the clauses of a test come to',
  `even(N)                                        |- N mod 2 =:= 0
   integer(N), N >= 0, N mod 2 =:= 0              |- even(N)
   integer(N), N mod 2 =:= 0                      |/ even(N)
   ground(X), ground(L), is_list(L), mem(X, L)    |- member(X, L)
   member(X, L)                                   |- mem(X, L)`,
  '',
  `${EVEN} mem(X, [X|_]). mem(X, [_|T]) :- mem(X, T).`,
);

accepts(
  'the clauses of a function are its equations',
  `p(L) <=> app(L, [], R), q(R). ${APP}
   --- lemma right_nil(L) where ground(L), is_list(L) shows app(L, [], L) by induction on is_list(L) {
     case L == []: holds.
     case L == [_|T]: have app(T, []) == T by right_nil(T) holds. }
   lemma small(X) where ground(X) shows app([a, b, c, d, X], [e], [a, b, c, d, X, e]) holds.
   invariant { only p/1, q/1. forall p(L) => ground(L), is_list(L). forall q(L) => ground(L), is_list(L). }`,
  ['[a, b, c, d, X, e]', '[a, b, c, d, e, X]', 'fact-not-shown'],
  ['p(L) => ground(L), is_list(L)', 'p(L) => ground(L)', 'invariant-not-preserved'],
);

accepts(
  'the types of results need no lemma',
  `p(L), q(X) <=> insert(X, L, K), len(K, N), p(K), r(N). ${INSERT} ${LEN}
   --- use lists. invariant { only p/1, q/1, r/1.
     forall p(L) => integers(L). forall q(X) => integer(X). forall r(N) => integer(N), N > 0. }`,
  ['q(X) => integer(X)', 'q(X) => number(X)', 'invariant-not-preserved'],
  ['N > 0', 'N > 1', 'invariant-not-preserved'],
);

accepts(
  'a bound output is a test of its own where a cut can tell',
  `a <=> b. p(X) <=> sign(X, neg) | a. sign(0, zero) :- !. sign(N, S) :- N > 0, !, M is N - 1, sign(M, S). sign(_, neg).
   --- invariant { forall p(X) => X == 0. } lemma fires(k: p(X)) reaches { a } rule2(k).`,
  ['sign(0, zero) :- !.', 'sign(0, S) :- !, S = zero.', 'unsound-step'],
);

accepts(
  'a recursive predicate may call a helper that is not',
  `p(L) <=> all_small(L) | a. small(X) :- X < 10. all_small([]). all_small([H|T]) :- once(small(H)), all_small(T).
   --- use lists. invariant { only p/1, a/0. forall p(L) => integers(L). }
   lemma fires(k: p([1, 2])) reaches { a } rule1(k).`,
  ['p([1, 2])', 'p([1, 20])', 'unsound-step'],
);

for (const [clauses, why] of [
  ['f(0, 1). f(N, F) :- M is N - 1, f(M, F).', /end without an error, also on backtracking/],
  ['f([X|_], X). f([_|T], X) :- f(T, X).', /at most one result/],
  ['f([], _). f([_|T], X) :- f(T, X).', /a ground one/],
  ['f([], 0) :- X = g(X). f([_|T], X) :- f(T, X).', /end without an error/],
  ['f([], 0). f([H|T], X) :- elsewhere(H), f(T, X).', /calls elsewhere\/1/],
  ['f([], 0). f([H|T], X) :- write(H), f(T, X).', /print/],
  [':- dynamic f/2. f([], 0). f([_|T], X) :- f(T, X).', /plain/],
] as const) {
  test(`a contract is needed, and the message says why: ${clauses}`, () => {
    const [{ code, notes }] = loadText('p/1', `p(X) <=> f(X, Y), p(Y). ${clauses}`).unsupported;
    assert.equal(code, 'missing-contract');
    assert.match(notes[0].text, /assume function f\(\+X, -Y\)\./);
    assert.match(notes[1].text, why);
  });
}

test('a contract wins over the clauses', () => {
  const { assumptions } = checkInline(
    `p(N) <=> ground(N), even(N) | a. ${EVEN}`,
    'assume test even(N). remaining todo.',
  );
  assert.deepEqual(assumptions, ['contract: test even(N)']);
});

test('a bare program runs its own predicates, and repeats no recursive call', () => {
  const items = Array.from({ length: 60 }, (_, index) => index);
  const clauses = 'max_of([X], X). max_of([H|T], M) :- max_of(T, K), ( H > K -> M = H ; M = K ).';
  const text = programText('a/0, p/1', `a <=> max_of([${items}], M), p(M). ${clauses}`);
  const { statement } = loadFile('test.chr', { 'test.chr': text });
  assert.equal(printTerm(fire(statement, statement.program.rules[0]!, new Map())[0]), 'p(59)');
});

test('an audit gives the domain', () => {
  const { theorem } = auditFile(PROOF_PATH, inlineFiles(`p(N) <=> even(N) | a. ${EVEN}`, ''));
  const { lines } = theorem.find(({ title }) => title === 'Prolog predicates')!;
  assert.equal(lines[0], 'even(X) is a test where ground(X), integer(X).');
});
