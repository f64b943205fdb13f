// The laws about the elements of lists, and the definitions that only look as if those applied.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { PROPOSERS } from '../../src/proposers/index.js';
import { Knowledge, Prover } from '../../src/trusted/kernel/entailment/knowledge.js';
import { loadText } from '../concrete/support.js';

/** A law that closes a branch does so early. Without this, each false goal would use up the prover's whole budget. */
const HASTY = {
  ...PROPOSERS,
  *guides(denial, purpose) {
    for (const guide of PROPOSERS.guides(denial, purpose)) {
      yield {
        certificate: (problem) => guide.certificate(problem),
        nextChoice: (branch) => guide.nextChoice(branch),
        closedBy: (choice) => guide.closedBy(choice),
        givesUp: (work: number) => work > 3_000,
      };
    }
  },
};

/** Each line is `FACTS |- GOAL` if the goal follows, and has `|/` if it does not. */
function judge(definitions: string, ...lines: string[]) {
  for (const line of lines) {
    test(`${definitions} ${line}`, () => {
      const [facts, sign, goal] = line.split(/ (\|[-/]) /);
      // Laws are only tried if one applies to a branch that stays open, and one always applies to equal sets.
      const lemma = `lemma l(A, B, K, L, X, Y, Z, Zs) where set(Z) == set(Zs), ${facts} shows ${goal} holds.`;
      const { statement } = loadText('p/1', 'p(L) <=> min_list(L, M), p(M).', `${definitions} ${lemma}`);
      const [{ where, shows }] = statement.lemmas;
      assert.equal(new Knowledge(new Prover(statement, HASTY), where).entails(shows), sign === '|-');
    });
  }
}

judge(
  'define atoms([]). define atoms([H|T]) :- atom(H), atoms(T).',
  'atoms(L), member(X, L) |- atom(X)',
  'atoms(L), ground(X), \\+ member(X, L) |/ atom(X)',
  'atoms(L), member(X, K) |/ atom(X)',
  '\\+ atoms(L) |/ \\+ atom(L)',
);

const [ONLY_LISTS, NOT_ONLY_LISTS] = ['d(L) |- is_list(L)', 'd(L) |/ is_list(L)'];
const [ALL_LISTS, NOT_ALL_LISTS] = ['is_list(L) |- d(L)', 'is_list(L) |/ d(L)'];

for (const [clauses, ...lines] of [
  ['d([]). d([_|T]) :- d(T).', ONLY_LISTS, ALL_LISTS],
  ['d(a). d([_|T]) :- d(T).', NOT_ONLY_LISTS],
  ['d([_|T]) :- d(T). d(a).', NOT_ONLY_LISTS],
  ['d([]). d([_|T]) :- d(T). d(a).', NOT_ONLY_LISTS],
  ['d([]). d(f(_, T)) :- d(T).', NOT_ONLY_LISTS, NOT_ALL_LISTS],
  ['d([]). d([_|_]).', NOT_ONLY_LISTS],
  ['d([]) :- 1 > 2. d([_|T]) :- d(T).', NOT_ALL_LISTS],
  ['d([]). d([a|T]) :- d(T).', NOT_ALL_LISTS],
  ['d([]). d([_]) :- d([]).', NOT_ALL_LISTS],
  ['d([]). d([T|T]) :- d(T).', NOT_ALL_LISTS],
  ['d([]). d([H|T]) :- d(H), d(T).', NOT_ALL_LISTS],
  ['d([]). d([_|T]) :- e(T), d(T). e([]).', NOT_ALL_LISTS],
  ['d([]). d([H|T]) :- H == T, d(T).', 'd(L), member(X, L), member(Y, L) |/ X == Y'],
  ['d([], _). d([H|T], E) :- H == E, d(T, a).', 'd(L, b), member(X, L), member(Y, L) |/ X == Y'],
]) {
  judge(clauses.replace(/(^|\. )(?=\w)/g, '$1define '), ...lines);
}

judge(
  '',
  'member(X, L), ground(L) |- ground(X)',
  '\\+ member(X, L) |/ contains_var(X, L)',
  'sort(K, A), sort(L, B), set(K) == set(L) |- A == B',
  'sort(K, A), sort(L, B) |/ A == B',
  'sort(L, A), msort(L, B) |/ A == B',
  'member(X, L) |/ \\+ X < min_list(L)',
  'member(X, L), integer(X), integer(min_list(L)) |/ min_list(L) =< X',
  'is_list(L), L == [a|_] |- T =.. L',
  'compound(A), A =.. M |- is_list(M)',
  'compound(A), A =.. M |- M \\== [_]',
  'nonvar(A), A =.. M |/ M \\== [_]',
  'is_list(L), L \\== [] |/ T =.. L',
  'K == [a], L == [a|c] |/ set(K) == set(L)',
);
