import { accepts, refuses } from './table.js';

const BROKEN = 'invariant-not-preserved';

accepts(
  '`only` lists all that a rule adds',
  'r1 @ a <=> b. --- invariant { only a/0, b/0. }',
  ['<=> b', '<=> b, c', BROKEN],
  ['<=> b', '<=> b, X = X', BROKEN],
  ['a <=> b', 'c <=> d', 'accepted'],
  ['<=> b', '<=> fail | c', 'accepted'],
);

accepts(
  'a count changes by what is added and removed',
  'r1 @ c \\ a <=> b. --- invariant { count(a) + count(b) =:= 1. count(c) =:= 1. }',
  ['<=> b', '<=> b, b', BROKEN],
  ['<=> b', '<=> true', BROKEN],
  ['c \\ a', 'c, a', BROKEN],
  ['c \\ a <=>', 'a ==>', BROKEN],
  ['c \\ a <=>', 'a, a <=>', 'accepted'],
);

accepts(
  'a count is of the constraints that match',
  'r1 @ p(X) <=> X == 1 | q(X). --- invariant { only p/1, q/1. count(p(1)) + count(q(1)) =:= 1. }',
  ['X == 1 |', '', 'accepted'],
  ['X == 1 | q(X)', 'q(1)', BROKEN],
  ['X == 1 | q(X)', 'q(2)', BROKEN],
  ['X == 1 | q(X)', 'X == 2 | q(3)', 'accepted'],
);

accepts(
  'a count is a whole number, and at least what is visible',
  `r1 @ p(X), p(Y) <=> true. r2 @ p(X) <=> true.
   --- invariant { only p/1. 2 * count(p(_)) < 3. } corner r1(x, y) vs r2(x) inconsistent.`,
  ['< 3', '< 5', 'not-inconsistent'],
  ['count(p(_))', 'count(p(1))', 'not-inconsistent'],
);

accepts(
  'a binding can make a constraint match a count',
  '--- invariant { count(p(_)) =< 1. }',
  ['p(_)', 'p(1)', BROKEN],
  ['p(_)', 's(X, X)', BROKEN],
  ['count(p(_))', 'only p/1, (==)/2. count(p(1))', 'accepted'],
  ['count(p(_))', 'only p/1, (is)/2. count(p(1))', BROKEN],
  ['count(p(_))', 'forall p(X) => ground(X). count(p(1))', 'accepted'],
);

accepts(
  'running a built-in lowers its count',
  '--- invariant { count(_ = _) =< 1. }',
  ['=<', '=:=', BROKEN],
  ['=<', '+ count(p(1)) =<', BROKEN],
);

accepts(
  'a clause holds of what is added',
  'r1 @ p(X) <=> X > 1 | q(X). --- invariant { forall q(X) => X > 0. }',
  ['X > 1', 'X > -1', BROKEN],
  ['| q(X)', '| q(X), q(0)', BROKEN],
  ['| q(X)', '| q(_)', BROKEN],
);

accepts(
  'a clause speaks of the constraints that match and satisfy its `where`',
  'r1 @ a <=> s(f(1), 2), s(g, 1), s(f(0), 1). --- invariant { only a/0, s/2. forall s(f(X), Y) where X > 0 => Y == 2. }',
  ['s(g, 1)', 's(f(1), 1)', BROKEN],
);

accepts(
  'a clause is known only where its premise holds',
  'r1 @ p(f(X)) <=> X > 0 | q(X). --- invariant { only p/1, q/1. forall p(f(X)) where X > 0 => X > 5. forall q(X) => X > 5. }',
  ['where X > 0', 'where X > 1', BROKEN],
  ['forall p(f(X))', 'forall p(g(X))', BROKEN],
);

accepts(
  'an added constraint meets kept ones, added ones and the rest',
  String.raw`r1 @ s(K, V) <=> s(K, f(V)). --- invariant { only s/2. forall s(K, _), s(L, _) => K \== L. }`,
  ['s(K, f(V))', 's(f(K), V)', BROKEN],
  ['s(K, f(V))', 's(K, V), s(K, V)', BROKEN],
  ['s(K, V) <=>', 's(K, V) ==>', BROKEN],
);

refuses(
  'a clause of two heads says nothing of one constraint',
  'r1 @ p(X) <=> true. r2 @ p(X) <=> true. --- invariant { forall p(X), p(Y) => false. } corner r1(x) vs r2(x) inconsistent.',
  'not-inconsistent',
);

accepts(
  'a clause survives every binding',
  '--- invariant { forall p(X) => nonvar(X). }',
  ['nonvar(X)', 'var(X)', BROKEN],
  ['nonvar(X)', 'X \\== a', BROKEN],
  ['nonvar(X)', 'X \\= a', 'accepted'],
  ['p(X) => nonvar(X)', 'p(a) => false', BROKEN],
  ['p(X) => nonvar(X)', 'p(X) where ground(X) => atom(X)', BROKEN],
  ['forall p(X) => nonvar(X)', 'only p/1, atom/1. forall p(X) => var(X)', 'accepted'],
  ['forall p(X) => nonvar(X)', 'forall p(X) => var(X). forall X = Y => X \\= Y', 'accepted'],
  ['nonvar(X)', 'exists q(X)', 'accepted'],
  ['nonvar(X)', 'exists q(Y) where Y \\== X', BROKEN],
);

accepts(
  'a created variable is unbound',
  'r1 @ a <=> s(X, Y). --- invariant { only a/0, s/2. forall s(X, Y) => var(X), X \\== Y. }',
  ['<=> s(X, Y)', '<=> s(X, X)', BROKEN],
);

accepts(
  'what must exist is added, kept or in the rest',
  'r1 @ q(X) \\ a <=> p(X). --- invariant { only a/0, p/1, q/1, r/1. forall p(X) => exists q(X). }',
  ['q(X) \\ a <=> p(X)', 'r(X) <=> p(X), q(X)', 'accepted'],
  ['q(X) \\ a <=> p(X)', 'p(X) <=> p(X)', 'accepted'],
  ['q(X) \\ a <=> p(X)', 'q(X) <=> q(X)', 'accepted'],
  ['q(X) \\ a <=> p(X)', 'q(X) \\ q(X) <=> true', 'accepted'],
  ['q(X) \\ a <=> p(X)', 'q(X) <=> true', BROKEN],
  ['q(X) \\ a <=> p(X)', 'q(X) <=> r(X)', BROKEN],
  ['q(X) \\ a <=> p(X)', 'r(X) <=> p(X)', BROKEN],
  ['q(X) \\ a', 'q(X), a', BROKEN],
  ['<=> p(X)', '<=> p(f(X))', BROKEN],
);

accepts(
  'the constraint that takes over satisfies the `where`',
  'r1 @ q(X) \\ q(Y) <=> X >= Y | true. --- invariant { only p/1, q/1. forall p(X) => exists q(Y) where Y > X. }',
  ['X >= Y', 'X =< Y', BROKEN],
);

accepts(
  'a witness in the rest satisfies the clauses about one such constraint',
  `r1 @ a <=> b. --- invariant { only a/0, b/0, p/1, q/1.
     forall a => exists p(_). forall p(X) => X > 0. forall b => exists p(X) where X > 0. }`,
  ['forall p(X) =>', 'forall q(X) =>', BROKEN],
  ['forall p(X) =>', 'forall p(X), q(_) =>', BROKEN],
);

refuses(
  'a witness is in the rest only where its clause asks for one',
  `r1 @ p(X) <=> b. --- invariant { only a/0, b/0, p/1. forall p(X) where X > 0 => exists a. forall b => exists a. }`,
  BROKEN,
  ['<=> b', '<=> X > 0 | b', 'accepted'],
);

accepts(
  'a step adds its own record, and none on what it adds',
  'r1 @ a ==> b. r2 @ c ==> true. --- invariant { only a/0, b/0, c/0. forall x: a where fired r1(x) => exists b. }',
  ['a ==> b', 'a ==> c', BROKEN],
  ['where fired r1(x) => exists b', '=> \\+ fired r1(x)', BROKEN],
  ['r2 @ c ==> true', 'r2 @ c <=> a', 'accepted'],
  ['r2 @ c ==> true', 'r2 @ a ==> true', 'accepted'],
);

accepts(
  'a record is of one rule on one list of constraints',
  `r1 @ p(X) ==> q(X). r2 @ p(X) ==> true.
   --- invariant { only p/1, q/1. forall x: p(X) where fired r1(x) => exists q(X). }`,
  ['fired r1(x)', 'fired r2(x)', BROKEN],
  ['where fired r1(x) => exists q(X)', '=> fired r1(x)', 'accepted'],
);

refuses(
  'an added constraint has no record',
  'r1 @ a ==> true. r2 @ b <=> a. --- invariant { forall x: a => fired r1(x). }',
  BROKEN,
);

refuses(
  'a step adds no record of another rule, or on another constraint',
  'r1 @ a ==> b. r2 @ a ==> true. --- invariant { only a/0, b/0. forall x: a, b => fired r2(x). }',
  BROKEN,
  ['forall', 'count(a) =< 1. forall', BROKEN],
  ['b => fired r2(x).', 'b => fired r1(x). count(a) =< 1.', 'accepted'],
  ['fired r2(x)', 'fired r1(x)', BROKEN],
);

accepts(
  'an obligation may be given a proof',
  `r1 @ p(X) <=> q(X). --- assume test odd(X). assume lemma all(X) where integer(X) shows odd(X).
   invariant { forall p(X) => integer(X). odds: forall q(X) => odd(X). }
   preserve odds under r1(x) with x: p(Y) have odd(Y) by all(Y) holds.`,
  ['have odd(Y) by all(Y)', '', 'fact-not-shown'],
  ['have odd(Y) by all(Y) holds', 'inconsistent', 'not-inconsistent'],
);

refuses(
  'a clause with too many cases',
  `r1 @ a <=> ${'b, '.repeat(40)} b. --- invariant { forall b, b, b => true. }`,
  'limit-exceeded',
);

accepts(
  'a count is a whole number',
  'r1 @ a <=> true. r2 @ a <=> true. --- invariant { 2 * count(b) =:= 1. } corner r1(x) vs r2(x) inconsistent.',
  ['=:= 1', '=:= 2', 'not-inconsistent'],
);

accepts(
  'a visible constraint counts where it matches',
  `r1 @ p(X) <=> X == 1 | true. r2 @ p(X) <=> true.
   --- invariant { only p/1. count(p(1)) =:= 0. } corner r1(x) vs r2(x) inconsistent.`,
  ['X == 1', 'X == 2', 'not-inconsistent'],
);

accepts(
  'a propagation preserves a clause where it has not fired',
  'r1 @ a ==> b. --- invariant { only a/0. forall x: a => fired r1(x). }',
);

const IDLE_COUNTS = Array.from({ length: 9 }, (_, index) => `count(p(idle${index}(_))) >= 0.`).join(' ');

accepts(
  'among many counts, those of unseen predicates are known too',
  `r1 @ a <=> true. r2 @ a <=> true.
   --- invariant { only a/0, b/0, c/0. ${IDLE_COUNTS} link: count(a) =< count(b) + 0 * count(c). none: count(b) =:= count(c). count(c) =:= 0. }
   corner r1(x) vs r2(x) inconsistent.`,
  ['count(c) =:= 0', 'count(c) =< 1', 'not-inconsistent'],
  ['inconsistent', 'inconsistent by link, none', 'not-inconsistent'],
  ['count(c) =:= 0. }', 'count(c) =:= 0. 1 =:= 2. }', 'accepted'],
  ['count(c) =:= 0. }', '1 =:= 2. }', 'accepted'],
  ['inconsistent', 'have 1 < 2 inconsistent', 'accepted'],
);

accepts(
  'among many counts, a step answers for each that it changes',
  `r1 @ a <=> b. --- invariant { only a/0, b/0, c/0. ${IDLE_COUNTS} count(a) =< count(c). count(c) =:= 0. count(b) =:= 0. }`,
  ['count(c) =:= 0', 'count(c) =:= 1', BROKEN],
  ['count(a) =< count(c).', '', BROKEN],
);

accepts(
  'a step answers for a clause that names what it removes only in an inner `exists`',
  'r1 @ c <=> true. --- invariant { only a/0, b/0, c/0, p/1. forall a => exists b where exists p(_). }',
  ['exists p(_)', 'exists c', BROKEN],
);
