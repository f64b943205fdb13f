// Attempts on the modes of recursive predicates, on stability, on `safe` under `rules in order`, and on bounds.

import { apart, tryEach, within } from './attempts.js';
import type { Attempt } from './attempts.js';

const LIST = 'forall p(X) => ground(X), is_list(X).';

/** None of these may get a mode. */
const MODELESS = [
  ['errs after its only solution', 'h([], a). h([], Y) :- Y is 1 // 0. h([_|T], Y) :- h(T, Y).'],
  ['has a second, open result', 'h([], a). h([], _). h([_|T], Y) :- h(T, Y).'],
  ['has results that are only equal in value', 'h([], 1). h([], 1.0). h([_|T], Y) :- h(T, Y).'],
  ['descends and climbs back', 'h([], a). h([X|T], Y) :- append(T, [X], L), h(L, Y).'],
  ['descends in a condition alone', 'h([], a) :- !. h([X|T], Y) :- ( h(T, _) -> h([X|T], Y) ; Y = b ).'],
  ['leaves the domain of the library', 'h([], 0). h([X|T], Y) :- h(T, _), X = [Z|_], atom_length(Z, Y).'],
];

tryEach(
  MODELESS.map(([what, clauses]): Attempt => {
    return [`a recursion that ${what}`, `${clauses} p(X) <=> h(X, Y), q(Y).`, within(LIST), 'missing-contract'];
  }),
);

/** Each tells a bound output from a new variable, so the guard may not be given one. */
const TELLING = [
  'h([], Y) :- var(Y), Y = a.',
  'h([], Y) :- Z = Y, var(Z), Z = a.',
  'h([], Y) :- Y = f(Z), \\+ Z == a, Z = a.',
  'h([], Y) :- ( Y = a -> true ; Y = b ).',
  'h([], Y) :- succ(1, Y).',
];

tryEach(
  TELLING.map((base): Attempt => {
    const program = `${base} h([_|T], Y) :- h(T, Y). a <=> h([1], Y), q(Y). p(X) <=> h([1], X) | b.`;
    return [`${base} is not steadfast`, program, within(), 'unsafe-goal'];
  }),
);

/** A binding can make each guard fail, so its corner with `=` needs a proof. */
const UNSTABLE = [
  'is_list(X), last(X, Y), var(Y)',
  'is_list(X), reverse(X, Y), X \\== Y',
  'is_list(X), append(X, [a], Y), Y \\== [a, a]',
  'compound(X), arg(1, X, Y), var(Y)',
  'nonvar(X), X =.. [_, Y, Z], Y \\== Z',
  '\\+ ( is_list(X), nth0(0, X, _) )',
];

tryEach(
  UNSTABLE.map((guard): Attempt => {
    return [
      `${guard} is not stable`,
      `p(X) <=> ${guard} | a.`,
      'invariant { only a/0, p/1, (=)/2. }',
      'missing-corner',
    ];
  }),
);

const inOrder = (only = '') => `rules in order. invariant { only a/0, p/1, q/1${only}. } remaining inconsistent.`;

tryEach([
  ['an earlier rule shields a goal', 'p(_) <=> a. p(_) <=> throw(x).', inOrder(), 'locally-confluent rule-order'],
  ['a propagation shields nothing', 'p(_) ==> a. p(_) <=> throw(x).', inOrder(), 'unsupported-feature'],
  ['a guard that binds shields nothing', 'p(X) <=> X = 1 | a. p(_) <=> throw(x).', inOrder(), 'unsupported-feature'],
  [
    'a guard that errs shields nothing',
    'p(X) <=> ( X > 0 ; true ) | a. p(_) <=> throw(x).',
    inOrder(),
    'unsupported-feature',
  ],
  [
    'a rule with a further head shields nothing',
    'p(_), q(_) <=> a. p(_) <=> throw(x).',
    inOrder(),
    'unsupported-feature',
  ],
  [
    'an unwoken partner is not shielded',
    'p(1) <=> a. q(1), p(1) <=> throw(x).',
    inOrder(', (is)/2'),
    'unsupported-feature',
  ],
  ['a later rule shields nothing', 'p(_) <=> throw(x). p(_) <=> a.', inOrder(), 'unsupported-feature'],
]);

const BOUNDED = 'forall p(N) => integer(N). forall q(M) => integer(M). count(q(_)) =< 1.';

const ranked = (rank: string, others = '') =>
  `evaluate body arithmetic. ${apart(BOUNDED)} terminates by rank { p(N): ${rank} with q(M). ${others} }`;

tryEach([
  ['a bound that leaves raises a rank', 'q(_) <=> true.', ranked('max(N - M, 0)'), 'measure-not-decreasing'],
  ['a rank that is natural only beside a bound', 'a <=> true.', ranked('M - N'), 'measure-not-natural'],
  [
    'a bound of rank top that is put back',
    'q(M) <=> L is M + 1, q(L).',
    ranked('max(M - N, 0)', 'q(_): top.'),
    'measure-not-decreasing',
  ],
]);
