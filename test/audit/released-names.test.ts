// Files of the first release whose names have since got a meaning. Each keeps its verdict and its assumptions.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { check } from '../../src/index.js';
import { apart, within } from './attempts.js';

const DECLARATION = ':- chr_constraint a/0, b/0, c/0, d/0, p/1, q/1, r/1, s/2, t/2.\n';
const GROUND = 'forall p(X) => ground(X).';
const EVEN = 'even(0). even(s(s(N))) :- even(N).';
const COPY = 'p(X) <=> q(X).';
const fact = (claim: string, where = 'true') => `lemma l(X) where ${where} shows ${claim} holds.`;

/** The program, the proof, and the number of assumptions. The release found each locally confluent. */
const FILES: [string, string, number][] = [
  // Definitions named like library predicates and their results.
  [COPY, `define succ(X, s(X)). ${fact('succ(X, s(X))')}`, 0],
  [COPY, `define append(_, _, z). ${fact('append(X, X, z)')}`, 0],
  [COPY, `function reverse(X) = X. ${fact('reverse([X, a]) == [X, a]')}`, 0],
  [COPY, `function append([], B) = B. function append([H|T], B) = append(T, B). ${fact('append([a], X) == X')}`, 0],
  [
    COPY,
    `function append([], B) = B. function append([H|T], B) = [H|append(T, B)]. ${fact('append(a, X) == quote(append(a, X))')}`,
    0,
  ],
  [COPY, `use lists. ${fact('append([a], X) == [a|X]')}`, 0],
  [COPY, `define contains_var(_, z). ${fact('contains_var(X, z)')}`, 0],
  [COPY, fact('last([a]) \\== a, sort([]) \\== []'), 0],
  // Contracts on library predicates, on output and on the file's own.
  [
    'p(X) <=> reverse(X, Y), q(Y).',
    `assume function reverse(+X, -Y). ${within(GROUND)} ${fact('reverse([]) \\== []')}`,
    1,
  ],
  ['p(X) <=> succ(X, Y), q(Y).', `assume function succ(+X, -Y) ensures Y > X. ${within(GROUND)}`, 1],
  ['p(X) <=> last(X, a) | b.', `assume test last(_, _). ${within(GROUND)}`, 1],
  ['p(X) <=> write(X), nl, format("~w", [X]).', `assume silent write/1, nl/0, format/2. ${within()}`, 3],
  [`${EVEN} p(X) <=> even(X) | a. p(X) <=> \\+ even(X) | b.`, `assume test even(_). ${apart(GROUND)}`, 1],
  ['h(X, X). p(X) <=> h(X, Y), q(Y).', `assume function h(+X, -Y). ${within(GROUND)}`, 1],
  [
    ':- discontiguous member/2. member(X, [X|_]). p(X) <=> member(a, X) | b.',
    `assume test member(_, _). ${within(GROUND)}`,
    1,
  ],
  // Names that the program has too.
  [`${EVEN} ${COPY}`, `define even(z). ${fact('even(z), \\+ even(0)')}`, 0],
  [`len([], 0). len([_|T], s(N)) :- len(T, N). ${COPY}`, `function len(_) = z. ${fact('len([X]) == z')}`, 0],
  [`len([], 0). len([_|T], s(N)) :- len(T, N). ${COPY}`, fact('len([]) \\== 0'), 0],
  [`is_list([]). is_list([_|T]) :- is_list(T). ${COPY}`, fact('is_list([X])'), 0],
  [`member(x, []). ${COPY}`, fact('\\+ member(x, [])'), 0],
  [':- chr_constraint succ/2, last/2, write/1, not/1. succ(X, Y) <=> last(X, Y), write(X), not(Y).', '', 0],
  [':- chr_constraint member/2, a/0. :- discontiguous member/2. member(_, _) <=> a.', '', 0],
  [':- use_module(library(lists), [member/2]). p(X) <=> member(X, [a]) | b.', within(GROUND), 0],
  // The later keywords.
  [
    ':- chr_constraint arithmetic/0, order/0, errors/1, acyclic/1, waits/0. decreasing @ arithmetic <=> order. equate @ arithmetic <=> order.',
    'invariant { acyclic: forall acyclic(X) => atom(X). iff: count(waits) =< 1. } corner decreasing(iff) vs equate(iff) joinable.',
    0,
  ],
  [COPY, `define iff(at). define arithmetic(to). function with(X) = X. ${fact('iff(at), arithmetic(with(to))')}`, 0],
  [COPY, `define acyclic(_). define iff. ${within('forall p(X) => acyclic(X), iff.')}`, 0],
];

for (const [rules, items, assumptions] of FILES) {
  test(`${rules} ${items}`, () => {
    const program = rules.includes('chr_constraint') ? rules : DECLARATION + rules;
    const report = check({ program, proof: `program "inline.chr".\n${items}` });
    assert.deepEqual([report.verdict, report.assumptions.length], ['locally-confluent', assumptions]);
  });
}
