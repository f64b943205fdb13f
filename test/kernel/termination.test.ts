import { accepts, refuses } from './table.js';

const [FLAT, UNNATURAL, GROWS] = ['measure-not-decreasing', 'measure-not-natural', 'measure-grows-on-binding'];

accepts(
  'every rule lowers the measure',
  'r1 @ c \\ a <=> b, b. --- terminates by 3 * count(a) + count(b).',
  ['3 *', '2 *', FLAT],
  ['count(a)', 'count(c)', FLAT],
  ['c \\ a <=>', 'c, a ==>', FLAT],
  ['b, b.', 'b, b. r2 @ c <=> c.', FLAT],
);

accepts(
  'measures are compared lexicographically',
  'r1 @ a <=> b, b. r2 @ b <=> true. --- terminates by count(a), count(b).',
  ['count(a), count(b)', 'count(b), count(a)', FLAT],
  ['b <=> true', 'b <=> a', FLAT],
  [', count(b)', '', FLAT],
);

accepts(
  'each branch of a body lowers the measure',
  'r1 @ p(X) <=> (atom(X) -> a ; b). --- terminates by count(p(_)).',
  ['; b', '; p(X)', FLAT],
  ['-> a', '-> p(X)', FLAT],
);

accepts(
  'a summand counts what matches and satisfies its `where`',
  'r1 @ s(f(X), 1) <=> s(g, 1), s(f(X), 0). --- invariant { only s/2. } terminates by sum(1 for s(f(_), Y) where Y > 0).',
  ['r1 @ s(f(X), 1)', 'r1 @ s(X, 1)', FLAT],
  ['r1 @ s(f(X), 1)', 'r1 @ s(f(X), _)', FLAT],
  ['s(g, 1)', 's(X, 1)', FLAT],
);

accepts(
  'each weight is a natural number',
  `r1 @ p(N) <=> integer(N), N > 0, M is N - 1 | p(M).
   --- invariant { only p/1. } terminates by sum(N for p(N) where (integer(N), N >= 0)).`,
  ['(integer(N), N >= 0)', 'integer(N)', UNNATURAL],
  ['(integer(N), N >= 0)', 'N >= 0', UNNATURAL],
  ['M is N - 1', 'M is N + 1', FLAT],
  ['integer(N), N > 0, M is N - 1 | p(M)', 'p(a)', FLAT],
);

for (const definition of ['function f(s(X), Y) = f(Y, X).', 'function f(s(X)) = f(s(0)).'])
  refuses(`${definition} is not structural`, `--- ${definition}`, 'ill-founded-definition');

refuses(
  'functions do not call each other in a cycle',
  '--- function f(X) = g(a). function g(X) = s(f(a)).',
  'ill-founded-definition',
);

accepts('a function may call another on anything', '--- function f(X) = X. function g(s(X)) = f(s(g(X))).');

refuses('a negative weight', 'r1 @ a <=> b. --- terminates by sum(-1 for b).', UNNATURAL);

accepts(
  'what a measure subtracts is bounded by the invariant',
  'r1 @ a <=> b. --- invariant { only a/0, b/0, c/0. count(a) + count(b) =< 3. } terminates by 3 - count(b).',
  ['3 - count(b)', '2 - count(b)', UNNATURAL],
  ['3 - count(b)', '5 - 2 * count(b)', UNNATURAL],
  ['3 - count(b)', '3 - sum(2 for b)', UNNATURAL],
  ['3 - count(b)', '3 - count(b) - count(c)', UNNATURAL],
  ['3 - count(b)', '3 - count(b) + count(c)', 'accepted'],
  [
    'c/0. count(a) + count(b) =< 3. } terminates by',
    'p/1. count(a) + count(b) =< 3. } terminates by sum(N for p(N)) +',
    UNNATURAL,
  ],
  ['3 - count(b)', 'count(a) - 1', UNNATURAL],
  ['3 - count(b)', 'count(c) - count(b)', UNNATURAL],
);

accepts(
  'only a whole count is bounded from below by the invariant',
  '--- invariant { only p/1. count(p(_)) =:= 1. } terminates by count(p(_)) - 1.',
  ['by count(p(_))', 'by sum(1 for p(X) where atom(X))', UNNATURAL],
  ['by count(p(_))', 'by count(p(a))', UNNATURAL],
  ['by count(p(_)) - 1', 'by 5 - sum(size(X) for p(X))', UNNATURAL],
);

refuses(
  'running a built-in must not raise a measure by leaving the store',
  'r1 @ a <=> a, 1 == 1. --- invariant { only a/0, (==)/2. count(_ == _) =< 0. count(a) =:= 0. } terminates by 0 - count(_ == _).',
  UNNATURAL,
);

accepts(
  'a binding does not raise a measure',
  '--- terminates by count(p(_)).',
  ['count(p(_))', 'count(p(a))', GROWS],
  ['count(p(_))', 'count(s(X, X))', GROWS],
  ['count(p(_))', 'count(a), sum(size(X) for p(X))', GROWS],
  ['count(p(_))', 'sum(1 for p(X) where nonvar(X))', GROWS],
  ['count(p(_))', 'sum(1 for p(X) where var(X))', 'accepted'],
  ['terminates by count(p(_))', 'invariant { only p/1, (is)/2. } terminates by count(p(1))', GROWS],
  ['terminates by count(p(_))', 'invariant { only p/1, atom/1. } terminates by count(p(1))', 'accepted'],
);

const ranked = (rules: string) =>
  `${rules} --- invariant { only p/1, q/1, r/1, a/0, b/0, c/0, fail/0. }
   terminates by rank { a: top. c: 5. p(X): size(X). q(X): size(X). r(X): size(X). }`;

for (const rules of [
  'p(f(X)) ==> q(X).',
  'a ==> q(f(f(_))).',
  'a, p(f(X)) ==> q(X), q(X), b.',
  'b ==> fail.',
  'b <=> fail.',
  'a <=> p(_).',
  'p(f(X)) <=> p(X), p(X).',
  'p(X), p(Y) <=> q(X).',
  'p(f(X)), q(Y) <=> p(X), p(X).',
  'p(X), p(f(Y)) <=> q(X), q(Y), q(Y).',
  'p(f(X)), q(X) <=> p(f(X)).',
  'p(X), q(X) <=> p(X). p(f(X)) ==> q(X).',
])
  accepts(`ranks go down under ${rules}`, ranked(rules));

for (const rules of [
  'p(X) ==> q(X).',
  'p(f(X)), q(X) ==> r(X).',
  'p(f(X)) ==> q(X), q(f(X)).',
  'b ==> b.',
  'a ==> a.',
  'a, a <=> a.',
  'p(X) <=> a.',
  'p(X) <=> q(X).',
  'p(X) <=> p(f(X)).',
  'p(f(X)) \\ q(X) <=> r(X).',
  'p(X), p(Y) <=> q(X), q(Y).',
  'p(X), p(Y) <=> q(X), q(X).',
  'p(X), b <=> q(f(X)).',
  'p(X), b <=> c.',
  'p(f(X)) <=> p(X), p(f(X)).',
  // The successor has no records, so the propagation fires again, for ever.
  'p(f(X)), q(X) <=> p(f(X)). p(f(X)) ==> q(X).',
  'p(f(X)), r(X), q(X) <=> p(f(X)), r(X). p(f(X)) ==> q(X).',
])
  refuses(`ranks do not go down under ${rules}`, ranked(rules), FLAT);

accepts(
  'constant ranks',
  'r1 @ a <=> b, b. r2 @ b <=> c. --- terminates by rank { a: 2. b: 1. }',
  ['a: 2', 'a: 1', FLAT],
  ['b: 1', 'b: 0', FLAT],
  ['b: 1.', 'b: 1. c: -1.', UNNATURAL],
  ['b: 1.', 'b: 1. d: 0.5.', UNNATURAL],
);

accepts(
  'a rank is a natural number',
  `r1 @ p(N) ==> N > 0, M is N - 1 | p(M).
   --- invariant { forall p(N) => integer(N), N >= 0. } terminates by rank { p(N): N. }`,
  [', N >= 0', '', UNNATURAL],
  ['integer(N), N >= 0', 'integer(N), N >= -1', UNNATURAL],
);

refuses('a binding does not raise a rank', '--- terminates by rank { p(X): size(X). }', GROWS, [
  '---',
  '--- invariant { forall p(X) => ground(X). }',
  'accepted',
]);

accepts(
  'a rank may read the one constraint that holds a bound',
  `r1 @ q(Max), p(N) ==> N < Max, M is N + 1 | p(M).
   --- invariant { only p/1, q/1. count(q(_)) =:= 1. forall p(N) => integer(N). forall q(N) => integer(N). }
   terminates by rank { q(_): top. p(N): max(Max - N, 0) with q(Max). }`,
  ['=:= 1', '=< 1', 'accepted'],
  ['count(q(_)) =:= 1', 'forall q(_), q(_) => false', 'accepted'],
  ['=:= 1', '=< 2', UNNATURAL],
  ['count(q(_)) =:= 1.', '', UNNATURAL],
  ['max(Max - N, 0)', 'Max - N', UNNATURAL],
  ['N < Max', 'N =< Max', FLAT],
  ['N + 1', 'N - 1', FLAT],
  ['with q(Max)', 'with q(N)', 'malformed-statement'],
  ['with q(Max)', 'with q(f(Max))', 'malformed-statement'],
  ['with q(Max)', '', 'unbound-variable'],
);

const bounded = (rules: string, ranks = 'q(_): 1.') =>
  `${rules} --- evaluate body arithmetic.
   invariant {
     only p/1, q/1, r/1, a/0, b/0.
     count(q(_)) + count(a) =< 1.
     forall p(N) => integer(N).
     forall q(N) => integer(N), N >= 0.
   }
   terminates by rank { p(N): max(Max - N, 0) with q(Max). b: 2. ${ranks} }`;

accepts(
  'a rule may put a bound back, but not raise it',
  bounded('r1 @ q(Max), p(N) <=> N < Max | M is N + 1, p(M), New is Max, q(New).'),
  ['New is Max', 'New is Max - Max // 2', 'accepted'],
  ['New is Max', 'New is Max + 1', FLAT],
  ['M is N + 1, p(M), New is Max', 'M is N + 2, p(M), New is Max + 1', FLAT],
);

accepts(
  'what outlasts a step does not rise in rank',
  bounded('r1 @ q(Max), b <=> New is Max // 2, q(New).'),
  ['Max // 2', 'Max + 1', FLAT],
  ['New is Max // 2, q(New)', 'true', 'accepted'],
);

accepts(
  'a kept head does not rise in rank',
  bounded('r1 @ p(_) \\ q(Max), b <=> New is Max, q(New).').replace('only', 'count(p(_)) =< 1. only'),
  ['New is Max', 'New is Max + 1', FLAT],
);

accepts(
  'the first bound is set by a rule that uses up a constraint of rank top',
  bounded('r1 @ a <=> q(5), p(0).', 'a: top.'),
  ['a: top', 'a: 9', FLAT],
  ['q(5), p(0).', 'q(5), p(0). r2 @ q(_) <=> a.', FLAT],
);

accepts(
  'a bound that is missing is read as 0',
  `r1 @ p(N) <=> r(N).
   --- invariant { only p/1, q/1, r/1. count(q(_)) =:= 1. forall q(N) => integer(N), N > 0. }
   terminates by rank { p(_): Max with q(Max). }`,
  ['=:= 1', '=< 1', FLAT],
  ['Max with', 'Max - 1 with', FLAT],
  [
    '=:= 1. forall q(N) => integer(N), N > 0. }\n   terminates by rank { p(_): Max',
    '=< 1. forall q(N) => integer(N), N > 0. }\n   terminates by rank { p(_): Max + 1',
    'accepted',
  ],
);

refuses(
  'a binding does not raise a bound',
  '--- invariant { count(q(_)) =< 1. } terminates by rank { p(_): length(L) with q(L). }',
  GROWS,
  ['=< 1.', '=< 1. forall q(L) => ground(L).', 'accepted'],
);

accepts(
  'no binding changes the length of a proper list',
  '--- invariant { forall p(L) => is_list(L). } terminates by sum(length(L) for p(L)).',
  ['is_list(L)', 'nonvar(L)', GROWS],
  ['length(L)', 'size(L)', GROWS],
);

refuses(
  'a propagation uses up no constraint of rank top, unless all of its heads are such',
  bounded('r1 @ a, b ==> q(1).', 'a: top.'),
  `invariant-not-preserved, ${FLAT}`,
  ['a, b ==>', 'a ==>', 'invariant-not-preserved'],
);

accepts(
  'a rule that takes a bound away does not raise a rank',
  `r1 @ q(_) <=> true. --- invariant { only p/1, q/1. count(q(_)) =< 1. forall q(N) => integer(N), N >= 0. }
   terminates by rank { q(_): 1. p(_): Max with q(Max). }`,
  ['Max with', 'max(5 - Max, 0) with', FLAT],
);

accepts(
  'a rank is natural where the constraint is its own bound, and where all of its bounds are there',
  `--- invariant { only p/1, q/1, r/1. count(q(_)) =:= 1. count(r(_)) =:= 1. forall q(N) => N == 2. forall r(N) => N == 2. }
   terminates by rank { q(_): 2 - Max with q(Max). p(_): 4 - A - B with q(A), r(B). }`,
  ['2 - Max', '1 - Max', UNNATURAL],
  ['4 - A', '3 - A', UNNATURAL],
);
