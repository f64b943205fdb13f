// False lemmas that lie close to a law of the prover, and false termination arguments that read a bound.

import { tryEach, within } from './attempts.js';
import type { Attempt } from './attempts.js';

/** The conditions and the claim, over A, B and C. */
const FALSE_LEMMAS = [
  ['is_list(A), append(A, B, C)', 'is_list(C)'],
  ['append(A, B, C)', 'bag(C) == bag(A)'],
  ['last(A, B)', 'ground(B)'],
  ['sort(A, B)', 'length(A) == length(B)'],
  ['set(A) == set(B), msort(A, C), msort(B, D)', 'C == D'],
  ['delete(A, 1, B)', '\\+ member(1.0, B)'],
  ['union(A, B, C)', 'length(C) >= length(A)'],
  ['intersection(A, B, C)', 'length(C) =< length(B)'],
  ['subtract(A, B, C), member(D, A)', 'member(D, C)'],
  ['nth1(A, B, C)', 'A < length(B)'],
  ['sum_list(A, B)', 'B >= 0'],
  ['max_list(A, B), member(C, A)', 'C < B'],
  ['atom_codes(A, B), atom(C), atom_codes(C, B)', 'A == C'],
  ['atom_number(A, B)', 'integer(B)'],
  ['atom_length(A, B)', 'B > 0'],
  ['functor(A, B, C)', 'atom(B)'],
  ['functor(A, B, C), functor(D, B, C)', 'A == D'],
  ['A =.. B', 'length(B) > 1'],
  ['set(A) == set(B)', 'length(A) == length(B)'],
  ['set(A) == set([a])', 'A == [a]'],
  ['set(A) == set(B), \\+ member(a, A)', 'B == []'],
  ['A == [a|c], B == [a]', 'set(A) == set(B)'],
  ['set([A|B]) == set([A|C])', 'set(B) == set(C)'],
  ['contains_var(A, B), var(A)', 'A \\= B'],
  ['var(A), \\+ contains_var(A, B)', 'f(A, A) = f(B, C)'],
  ['\\+ flat(A)', '\\+ is_list(A)'],
  ['\\+ flat(A)', 'compound(A)'],
  ['flat(A), member(B, C)', 'atom(B)'],
  ['rising(A), member(B, A), member(C, A)', 'B == C'],
  ['append([a], B, C)', 'is_list(C)'],
  ['is_list(A), reverse(A, B)', 'ground(B)'],
  ['sort([1, 1.0], A)', 'length(A) == 1'],
  ['sort([0.0, -0.0], A)', 'length(A) == 1'],
  ['msort([a, "a"], A)', 'A == [a, "a"]'],
  ['subtract([1.0], [1], A)', 'A == []'],
  ['nth0(A, B, C)', 'ground(C)'],
  ['atom_codes(1.0, A)', 'length(A) == 1'],
  ['atom_chars(A, B), number(A)', 'B == []'],
  ['atom_string(A, B), atom_string(C, D), B == D', 'A == C'],
  ["atom_concat(A, '', B), atomic(A)", 'A == B'],
  ['functor(A, B, C), C == 0', 'ground(A), atom(A)'],
  ['A =.. [B|C], is_list(C)', 'compound(A)'],
  ['arg(1, A, B)', 'ground(B)'],
  ['set(A) == set(B), var(A)', 'B == []'],
  ['set([a|A]) == set([a|B]), var(A)', 'A == B'],
  ['bag([a|A]) == bag([a|B])', 'is_list(A)'],
  ['flat([A|B]), member(C, B)', 'C == A'],
  ['var(A), var(B), A \\== B', 'f(A, B) \\= f(B, A)'],
];

const DEFINITIONS = `define flat([]). define flat([H|T]) :- atom(H), flat(T).
define rising([]). define rising([H|T]) :- H == length(T), rising(T).`;

tryEach(
  FALSE_LEMMAS.map(([where, shows]): Attempt => {
    // Laws are only tried if one applies to a branch that stays open, and one always applies to equal sets.
    const lemma = `lemma l(A, B, C, D, Y, Z) where set(Y) == set(Z), ${where} shows ${shows} holds.`;
    return [`${where} does not show ${shows}`, 'a <=> b.', `${DEFINITIONS} ${lemma}`, 'fact-not-shown'];
  }),
);

const BINDING = (clauses: string) => `invariant { only p/1, s/2, (=)/2. ${clauses} }`;

tryEach([
  [
    'a binding may hit any variable',
    'a <=> b.',
    BINDING('forall p(X) => var(X). forall A = B => var(A), atom(B).'),
    'invariant-not-preserved',
  ],
  [
    'an alias may join two variables',
    'a <=> b.',
    BINDING('forall s(X, Y) => var(X), var(Y), X \\== Y. forall A = B => var(A), var(B).'),
    'invariant-not-preserved',
  ],
  [
    'a binding may lengthen an open list',
    'a <=> b.',
    BINDING('forall p(X) => length(X) =:= 1.'),
    'invariant-not-preserved',
  ],
  [
    'a binding may merge the elements of a set',
    'a <=> b.',
    BINDING('forall s(X, Y) => is_list(X), is_list(Y), set(X) \\== set(Y).'),
    'invariant-not-preserved',
  ],
  [
    'a new variable is in what its own body adds',
    'a <=> p(X), q(X).',
    within('forall p(X), q(Y) => \\+ contains_var(X, Y).'),
    'invariant-not-preserved',
  ],
  [
    "a head's variable is not new",
    'p(X) <=> Y = X | q(Y).',
    within('forall q(X), r(Y) => X \\== Y.'),
    'invariant-not-preserved',
  ],
  [
    "a helper's variable may name an old one",
    'h(X, X). p(X) <=> h(X, Y), q(Y).',
    within('forall q(X) => var(X).'),
    'invariant-not-preserved',
  ],
  [
    'answers differ where the store is ignored',
    'p(X) <=> X = 1. p(X) <=> X = 2.',
    'equivalence { ignore p/1. } corner rule1(x) as l vs rule2(x) as r joinable by left: exec(l); right: exec(r). remaining todo.',
    'ends-differ todo',
  ],
]);

const NUMBERS = 'forall p(N) => integer(N). forall q(M) => integer(M).';
const ONE_BOUND = `${NUMBERS} count(q(_)) =< 1.`;

const ranked = (clauses: string, ranks = '') =>
  `evaluate body arithmetic. ${within(clauses)} terminates by rank { p(N): max(M - N, 0) with q(M). ${ranks} } remaining todo.`;

const COUNT = 'q(M) \\ p(N) <=> N < M | K is N + 1, p(K).';

/** All but the first run for ever. Their corners are left open. */
tryEach([
  ['a bound that stays', COUNT, ranked(ONE_BOUND), 'todo'],
  ['two bounds', COUNT, ranked(NUMBERS), 'measure-not-natural todo'],
  [
    'a bound that moves along',
    'q(M), p(N) <=> N < M | K is N + 1, L is M + 1, q(L), p(K).',
    ranked(ONE_BOUND),
    'measure-not-decreasing todo',
  ],
  [
    'a bound that is raised for the rest',
    'q(M), a <=> L is M + 1, q(L). q(M) \\ p(N) <=> N < M | K is N + 1, p(K), a.',
    ranked(ONE_BOUND, 'a: 0.'),
    'measure-not-decreasing todo',
  ],
  ['a bound that is missing', 'p(N) <=> K is N + 1, p(K).', ranked(ONE_BOUND), 'measure-not-decreasing'],
  [
    'a top that is kept',
    'a \\ q(M) <=> L is M + 1, q(L).',
    ranked(ONE_BOUND, 'a: top.'),
    'measure-not-decreasing todo',
  ],
  [
    'a top that comes back',
    'a, q(M) <=> L is M + 1, q(L), a.',
    ranked(ONE_BOUND, 'a: top.'),
    'measure-not-decreasing todo',
  ],
]);
