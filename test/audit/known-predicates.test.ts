// Attempts through the library, recursive predicates and `iff` contracts.

import { apart, tryEach, within } from './attempts.js';
import type { Attempt } from './attempts.js';

const INTEGER = 'forall p(X) => integer(X).';
const NATURAL = 'forall p(X) => integer(X), X >= 0.';
const ATOM = 'forall p(X) => atom(X).';
const LIST = 'forall p(X) => ground(X), is_list(X).';

const INSERT = 'ins(X, [], [X]). ins(X, [H|T], [X, H|T]) :- X =< H, !. ins(X, [H|T], [H|R]) :- ins(X, T, R).';

/** Each call may err, search or loop on some arguments that the invariant allows. */
const UNSAFE = [
  ['p(X) <=> succ(X, Y), q(Y).', INTEGER],
  ['p(X) <=> succ(1, X) | a.', 'forall p(X) => ground(X).'],
  ['p(X) <=> plus(X, 1, Y), q(Y).', 'forall p(X) => number(X).'],
  ['p(X) <=> append(X, [], Y), q(Y).', ''],
  ['p(X) <=> nth0(X, [a], Y), q(Y).', INTEGER],
  ['p(X) <=> msort(X, Y), q(Y).', 'forall p(X) => is_list(X).'],
  ['p(X) <=> delete([a], X, Y), q(Y).', ''],
  ['p(X) <=> sum_list(X, Y), q(Y).', LIST],
  ['p(X) <=> atom_length(X, Y), q(Y).', 'forall p(X) => atomic(X).'],
  ['p(X) <=> atom_codes(X, Y), number_codes(N, Y), q(N).', ATOM],
  ['p(X) <=> char_code(Y, X), q(Y).', NATURAL],
  ['p(X) <=> Y =.. [X, a], q(Y).', 'forall p(X) => atomic(X).'],
  ['p(X) <=> arg(1, X, Y), q(Y).', 'forall p(X) => nonvar(X).'],
  ['a <=> q(Y), succ(1, Y).', ''],
  [`${INSERT} p(X) <=> ins(1, X, Y), q(Y).`, LIST],
  [`${INSERT} p(X) <=> ins(1, [2], X) | a.`, ''],
  ['down(0) :- !. down(N) :- M is N - 1, down(M). p(X) <=> down(X) | a.', INTEGER],
];

tryEach(UNSAFE.map(([program, clauses]): Attempt => [program!, program!, within(clauses), 'unsafe-goal']));

/** None of these may get a mode. */
const MODELESS = [
  ['loops on backtracking', 'h(0, 1). h(N, Y) :- M is N - 1, h(M, Y).'],
  ['has two results', 'h(0, 0). h(N, N) :- N > 0. h(N, Y) :- N > 0, M is N - 1, h(M, Y).'],
  ['leaves its result open', 'h(0, _) :- !. h(N, [Y]) :- N > 0, M is N - 1, h(M, Y).'],
  ['does not descend', 'h(N, Y) :- M is N + 0, h(M, Y).'],
  ['recurses under a negation', 'h(N, 1) :- \\+ h(N, 1).'],
  ['loops through another', 'h(N, Y) :- g(N, Y). g(N, Y) :- h(N, Y).'],
  ['makes a cyclic term', 'h(0, 0) :- !, \\+ Y = f(Y). h(N, Y) :- N > 0, M is N - 1, h(M, Y).'],
  ['prints', 'h(0, 0) :- !, nl. h(N, Y) :- N > 0, M is N - 1, h(M, Y).'],
  ['is tabled', ':- table h/2. h(0, 0) :- !. h(N, Y) :- N > 0, M is N - 1, h(M, Y).'],
  ['may overflow', 'h(0, 2.0) :- !. h(N, Y) :- N > 0, M is N - 1, h(M, Z), Y is Z * Z.'],
];

tryEach(
  MODELESS.map(([what, clauses]): Attempt => {
    return [`a recursion that ${what}`, `${clauses} p(X) <=> h(X, Y), q(Y).`, within(NATURAL), 'missing-contract'];
  }),
);

const OVER = 'over([X|_]) :- X > 9007199254740992.0, !. over([_|T]) :- over(T).';
const CONSTANTS = 'all([]). all([H|T]) :- constant(H), all(T).';
const COPY = 'copy([], []). copy([H|T], [H|R]) :- copy(T, R).';
const READ = 'nums([], []). nums([H|T], [N|R]) :- atom(H), atom_number(H, N), nums(T, R).';
const LATE = 'on. h([], a) :- \\+ on. h([_|T], Y) :- h(T, Y).';

tryEach([
  ['a float within a recursion', `${OVER} p(X) <=> over([X]) | a.`, within(INTEGER), 'locally-confluent rounding'],
  [
    'a float within a nested recursion',
    `${OVER} h([]). h([X|T]) :- over([X]), h(T). p(X) <=> h([X]) | a.`,
    within(INTEGER),
    'locally-confluent rounding',
  ],
  ['a recursion on integers alone', `${INSERT} p(X) <=> ins(X, [1], Y), q(Y).`, within(INTEGER), 'locally-confluent'],
  [
    '`constant/1` within a recursion',
    `${CONSTANTS} p(X) <=> all(X) | a.`,
    within(LIST),
    'locally-confluent missing-builtin',
  ],
  [
    'a result in pieces, in a guard that fails',
    'p(X) <=> append([a, b], [], [X, c]) | a.',
    within(),
    'locally-confluent guard-binding',
  ],
  [
    'the same from a recursion',
    `${COPY} p(X) <=> copy([a, b], [X, c|_]) | a.`,
    within(),
    'locally-confluent guard-binding',
  ],
  [
    'a result in pieces, in a body',
    `${COPY} p(X) <=> copy([a, b], X).`,
    'invariant { only p/1, (=)/2, fail/0. forall _ = Y => ground(Y). }',
    'locally-confluent partial-result',
  ],
  [
    'a result that is bound and taken back',
    `${LATE} p(X) <=> h([], X) | a.`,
    within(),
    'locally-confluent guard-binding',
  ],
  [
    'a text that spells NaN',
    'p(X) <=> atom_number(X, N), \\+ N < 0 | a. p(X) <=> atom_number(X, N), \\+ N >= 0 | b.',
    apart(ATOM),
    'locally-confluent unmodelled-number',
  ],
  [
    'a text that spells an integer',
    'p(X) <=> atom_number(X, N), q(N).',
    within('forall p(X) => atom_number(X, N), integer(N).'),
    'locally-confluent',
  ],
  [
    'a text that a recursion reads',
    `${READ} p(X) <=> nums(X, Y), q(Y).`,
    within(LIST),
    'locally-confluent unmodelled-number',
  ],
  [
    '`random/1` from its name',
    'a <=> E =.. [random, 6], E > 2 | b.',
    within(),
    'locally-confluent guard-error unmodelled-number',
  ],
  [
    '`cputime` from its halves',
    'p(X) <=> atom_concat(X, time, E), q(E). q(E) <=> E > 1 | a.',
    within(`${ATOM} forall q(E) => atom(E).`),
    'locally-confluent guard-error unmodelled-number',
  ],
  [
    'a cyclic list, seen by the library',
    'p(X) <=> ground(X), is_list(X), last(X, Y) | q(Y).',
    '',
    'locally-confluent occurs-check',
  ],
  [
    'a cyclic list, seen by `member/2`',
    'p(X) <=> ground(X), is_list(X), member(X, X) | a.',
    '',
    'locally-confluent occurs-check',
  ],
  [
    'waking may loop where only a part terminates',
    'try @ p(X) <=> X = 1 | a. loop @ q(1) <=> q(1).',
    `${within()} terminates by count(p(_)). decreasing by loop.`,
    'confluent guard-binding',
  ],
  [
    'a bound output that a cut can tell',
    `${INSERT} a <=> ins(1, [2], [2, 1]) | b. a <=> c.`,
    apart(),
    'not-inconsistent',
  ],
  ['an output that is in the store', `${INSERT} a <=> q(Y), ins(1, [2], Y).`, within(), 'unsafe-goal'],
  [
    'an own `last/2` has no law of the library',
    'last([], x). last([_|T], Y) :- last(T, Y). p(X) <=> last(X, Y), \\+ member(Y, X) | a. p(_) <=> b.',
    apart(LIST),
    'not-inconsistent',
  ],
  ['an `iff` that mentions itself', 'p(X) <=> e(X) | a.', 'assume test e(N) iff \\+ e(N).', 'malformed-statement'],
  [
    'an `iff` that denies itself through a definition',
    'p(X) <=> e(X) | a.',
    'define o(N) :- \\+ e(N). assume test e(N) iff o(N).',
    'ill-founded-definition',
  ],
  ['an `iff` on an unbound input', 'p(X) <=> e(X) | a.', `assume test e(N) iff N == 1. ${within()}`, 'unsafe-goal'],
  [
    'an `iff` with an open output',
    'p(X) <=> e(X, Y), q(Y).',
    'assume function e(+N, -M) iff ( M == 1 ; M == N ).',
    'bad-contract',
  ],
  ['an `iff` that hides a constraint', 'e(_) :- a. p(X) <=> e(X) | b.', 'assume test e(_) iff true.', 'bad-contract'],
  [
    'an error of the library is no failure',
    'p(X) <=> succ(X, Y), q(Y).',
    `errors count as failure. ${within(INTEGER)}`,
    'unsafe-goal',
  ],
  ['the library does not wait', 'p(X) <=> succ(X, Y), q(Y).', `arithmetic waits. ${within()}`, 'unsafe-goal'],
  [
    'an earlier rule that may fail overrides no more',
    'p(X) <=> succ(_, X) | a. p(X) <=> Y is 1 // X, q(Y).',
    `rules in order. evaluate body arithmetic. ${apart(INTEGER)}`,
    'unsafe-goal',
  ],
  [
    'a result tells alike lists apart',
    'p(X) <=> reverse(X, Y), q(Y).',
    `${within(LIST)} equivalence { compare p(L) by bag(L). } corner equivalent vs rule1(x) joinable by left: rule1(x'). remaining todo.`,
    'ends-differ todo',
  ],
]);
