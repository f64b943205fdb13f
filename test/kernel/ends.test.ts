import { accepts, refuses } from './table.js';

const ends = (left: string, right: string, statement = '', rules = '') =>
  `r1 @ t(X, Y) <=> ${left}. r2 @ t(X, Y) <=> ${right}. ${rules} --- ${statement} corner r1(x) vs r2(x) joinable.`;

for (const [left, right] of [
  ['p(X), q(Y), p(Y)', 'p(Y), p(X), q(Y)'],
  ['p(A), s(A, B)', 's(C, D), p(C)'],
  ['p(A), p(B), q(A)', 'p(A), p(B), q(B)'],
  ['X == Y | p(X)', 'p(Y)'],
])
  accepts(`${left} and ${right} are one end`, ends(left, right));

for (const [left, right] of [
  ['p(X)', 'p(Y)'],
  ['p(X)', 'q(X)'],
  ['a, a', 'a'],
  ['a', 'a, a'],
  ['a, a, b', 'a, b, b'],
  ['s(X, Y)', 's(Y, X)'],
  ['p(X)', 'p(_)'],
  ['p(_)', 'p(X)'],
  ['s(A, A)', 's(A, B)'],
  ['s(A, B)', 's(A, A)'],
  ['p(A), q(A)', 'p(A), q(B)'],
  ['s(A, X)', 's(X, A)'],
  ['X =:= Y | p(X)', 'p(Y)'],
])
  refuses(`${left} and ${right} differ`, ends(left, right), 'ends-differ');

accepts(
  'both ends bind the same',
  `r1 @ p(X) <=> var(X) | X = f(_). r2 @ p(X) <=> f(Z) = X.
   --- corner r1(x) as e vs r2(x) as f joinable by left: exec(e); right: exec(f).`,
);

accepts(
  'a binding reaches the unseen rest',
  `r1 @ s(X, Y) <=> var(X), var(Y) | X = Y. r2 @ s(X, Y) <=> Y = X.
   --- corner r1(x) as e vs r2(x) as f joinable by left: exec(e); right: exec(f).`,
  ['X = Y', 'X = X', 'ends-differ'],
  ['Y = X', 'X = X', 'ends-differ'],
  ['Y = X', 'X = a', 'ends-differ'],
);

accepts(
  'constraints are compared by their keys',
  ends('s(X, [X, Y])', 's(X, [Y, X])', 'equivalence { compare s(K, L) by K, bag(L). }'),
  ['s(X, [Y, X])', 's(Y, [Y, X])', 'ends-differ'],
  ['s(X, [Y, X])', 's(X, [Y, X, X])', 'ends-differ'],
  ['bag(L)', 'L', 'ends-differ'],
  ['bag(L)', 'set(L)', 'accepted'],
  ['compare s', 'compare t', 'ends-differ'],
);

accepts(
  'a comparison is for constraints that both match it',
  ends('s(f(X), a)', 's(f(X), b)', 'equivalence { compare s(f(K), _) by K. }'),
  ['s(f(X), a). r2 @ t(X, Y) <=> s(f(X), b)', 's(X, a). r2 @ t(X, Y) <=> s(X, b)', 'ends-differ'],
  ['s(f(X), a). r2 @ t(X, Y) <=> s(f(X), b)', 'X == Y | s(X, a). r2 @ t(X, Y) <=> s(Y, a)', 'accepted'],
  ['s(f(X), a)', 'atom(X) | s(X, a)', 'ends-differ'],
  ['s(f(X), b)', 'atom(X) | s(X, b)', 'ends-differ'],
  ['s(f(X), b)', 's(f(Y), b)', 'ends-differ'],
);

accepts('ignored constraints are left out', ends('a, p(X), p(Y)', 'a', 'equivalence { ignore p/1. }'), [
  'ignore p/1',
  'ignore q/1',
  'ends-differ',
]);

accepts(
  'an equivalent state has the same keys, and may differ in all else',
  `r1 @ s(X, Y) <=> p(X).
   --- equivalence { compare s(K, V) by K. } corner equivalent vs r1(x) joinable by left: r1(x').`,
  ['<=> p(X)', '<=> p(Y)', 'ends-differ'],
  ['by K', 'by bag(K)', 'ends-differ'],
  ['by K', 'by size(K)', 'ends-differ'],
  ['<=> p(X)', '<=> atom(Y) | p(X)', 'incomplete-step'],
  ["r1(x')", 'r1(x)', 'bad-reference'],
  ['compare s(K, V) by K', 'ignore s/2', 'bad-reference'],
);

accepts(
  'what is known of the keys holds in the equivalent state',
  `r1 @ p(L) <=> length(L, N) | q(N).
   --- invariant { only p/1, q/1. forall p(L) => is_list(L). } equivalence { compare p(L) by bag(L). }
   corner equivalent vs r1(x) joinable by left: r1(x').`,
  ['bag(L)', 'set(L)', 'ends-differ'],
);

accepts(
  'a binding must leave the keys of the unseen rest alike',
  `--- equivalence { compare p(L) by bag(L). compare s(K, _) by K. }
   corner equivalent vs exec(b) joinable by left: exec(b').`,
  ['bag(L)', 'length(L)', 'ends-differ'],
  ['by K', 'by size(K)', 'ends-differ'],
  [
    'equivalence { compare p(L) by bag(L)',
    'invariant { forall p(L) => ground(L). } equivalence { compare p(L) by length(L)',
    'accepted',
  ],
);

accepts(
  'unstable keys matter only where something is bound in two equivalent states',
  `r1 @ q(X) <=> X = a. r2 @ q(X) <=> a = X.
   --- equivalence { compare p(L) by length(L). }
   corner r1(x) as e vs r2(x) as f joinable by left: exec(e); right: exec(f).
   corner equivalent vs r1(x) as e joinable by left: r1(x').`,
  ["r1(x').", "r1(x') as f, exec(f); right: exec(e).", 'ends-differ'],
);

const READDED = `r1 @ a, c <=> c. r2 @ c \\ a <=> true. r3 @ c, d ==> b.
  --- corner r1(x, k) vs r2(k, x) joinable.`;

refuses(
  'a constraint that is added again has lost its records with the rest',
  READDED,
  'histories-differ',
  ['---', '--- equivalence { ignore history. }', 'accepted'],
  ['---', '--- equivalence { ignore history of r3. }', 'accepted'],
  ['---', 'r4 @ c, b ==> d. --- equivalence { ignore history of r3. }', 'histories-differ'],
  ['---', 'r4 @ c, b ==> d. --- equivalence { ignore history of r3, r4. }', 'accepted'],
  ['---', '--- equivalence { ignore d/0. }', 'accepted'],
  ['---', '--- equivalence { ignore b/0. }', 'histories-differ'],
  ['c, d ==> b', 'c ==> b', 'histories-differ'],
  ['c, d ==> b', 'c ==> b. r4 @ d, d ==> b', 'histories-differ'],
  ['c, d ==> b', 'd, d ==> b', 'accepted'],
  [
    'r1 @ a, c <=> c. r2 @ c \\ a <=> true. r3 @ c, d ==> b.\n  --- corner r1(x, k) vs r2(k, x)',
    'r2 @ c \\ a <=> true. r1 @ a, c <=> c. r3 @ c, d ==> b. --- corner r2(k, x) vs r1(x, k)',
    'histories-differ',
  ],
);

accepts(
  'a record is only on constraints that match its rule',
  `r1 @ a, p(1) <=> p(1). r2 @ p(1) \\ a <=> true. r3 @ p(2), d ==> b.
   --- corner r1(x, k) vs r2(k, x) joinable.`,
  ['p(2), d', 'p(_), d', 'histories-differ'],
  ['p(2), d', 'd, p(1)', 'histories-differ'],
);

accepts(
  'a record on one constraint alone is compared',
  `r1 @ a, c <=> c. r2 @ c \\ a <=> true. r3 @ c ==> true.
   --- corner r1(x, k) as n vs r2(k, x) split on {
     case fired r3(k): joinable by left: r3(n).
     otherwise: joinable.
   }`,
  ['joinable by left: r3(n).', 'joinable.', 'histories-differ'],
  ['otherwise: joinable.', 'otherwise: joinable by left: r3(n).', 'histories-differ'],
);

refuses(
  'two old constraints with one term have their own records',
  `r1 @ c \\ c <=> true. r3 @ c, d ==> b. --- corner r1(x, y) vs r1(y, x) joinable.`,
  'histories-differ',
  ['c, d ==>', 'c ==>', 'histories-differ'],
  ['c, d ==>', 'd ==>', 'accepted'],
);

accepts(
  'the records that steps add are compared',
  `r1 @ a <=> c, d. r2 @ a <=> d, c. r3 @ c, d ==> true.
   --- corner r1(x) vs r2(x) joinable by left: r3; right: r3.`,
  ['left: r3; ', '', 'histories-differ'],
  ['; right: r3', '', 'histories-differ'],
  [
    '--- corner r1(x) vs r2(x) joinable by left: r3; right: r3.',
    '--- equivalence { ignore history. } corner r1(x) vs r2(x) joinable by left: r3.',
    'accepted',
  ],
);

accepts(
  'a record goes with a constraint that it names',
  `r1 @ a <=> c, d. r2 @ a <=> c. r3 @ c, d ==> true. r4 @ d <=> true.
   --- corner r1(x) vs r2(x) joinable by left: r3, r4.`,
);

accepts(
  'equivalent states have the same records',
  `r1 @ p(X), a ==> b.
   --- equivalence { compare p(X) by size(X). } corner equivalent vs r1(x, y) joinable by left: r1(x', y').`,
  ['size(X).', 'size(X). ignore history.', 'incomplete-step'],
  ['size(X).', 'size(X). ignore history of r1.', 'incomplete-step'],
  ['--- equivalence {', 'r2 @ a ==> c. --- equivalence { ignore history of r2.', 'accepted'],
  ['==> b.', '==> true.', 'accepted'],
  [
    "==> b.\n   --- equivalence { compare p(X) by size(X). } corner equivalent vs r1(x, y) joinable by left: r1(x', y').",
    '==> true. --- equivalence { compare p(X) by size(X). } corner equivalent vs r1(x, y) joinable.',
    'histories-differ',
  ],
);

refuses(
  'records with an ignored constraint are not shared',
  `r1 @ a, b ==> c.
   --- invariant { only a/0, b/0, c/0. one: count(b) =:= 1. } equivalence { ignore b/0. }
   corner equivalent vs r1(x, y) obtain z' from one joinable by left: r1(x', z').`,
  'incomplete-step',
);

refuses(
  'terms that may match a comparison agree on its keys',
  ends('X = f(_), Y = f(_) | s(X, a)', 's(Y, b)', 'equivalence { compare s(f(K), _) by K. }'),
  'ends-differ',
  ['s(Y, b)', 's(X, b)', 'accepted'],
);

accepts(
  'an ignored constraint has no keys that a binding could change',
  `--- equivalence { compare p(L) by bag(L). ignore q/1. } corner equivalent vs exec(b) joinable by left: exec(b').`,
);

accepts(
  'what the steps of either side have shown counts at the ends',
  `r1 @ a <=> b. r2 @ a <=> p(1). r3 @ b <=> p(1).
   --- lemma l(k: b) reaches { p(G) } where G == 1 r3(k).
   corner r1(x) vs r2(x) joinable by left: l.`,
  ['r1 @ a <=> b. r2 @ a <=> p(1).', 'r2 @ a <=> p(1). r1 @ a <=> b.', 'accepted'],
  ['G == 1', 'G =:= 1', 'ends-differ'],
);

accepts(
  'a constraint that both sides keep has its records on both',
  'r1 @ c \\ a <=> true. r2 @ a <=> true. r3 @ c, d ==> b. --- corner r1(k, x) vs r2(x) joinable.',
);

accepts('many constraints pair off', ends(`${'p(_), '.repeat(300)} a`, `a ${', p(_)'.repeat(300)}`), [
  'p(_)',
  'p(X)',
  'ends-differ',
]);

accepts(
  'in its corner, a propagation with a guard has not yet fired',
  `r1 @ p(X) <=> ground(X) | true. r2 @ p(X) ==> ground(X) | a. r3 @ a <=> true.
  --- corner r1(x) vs r2(x) as y joinable by right: r1(x), r3(y).`,
  ['r1(x), r3(y)', 'r2(x), r1(x), r3(y)', 'unsound-step'],
);

accepts(
  'the variables that several steps create are all renamed',
  `r1 @ a <=> p(_), b. r2 @ a <=> p(_), c. rb @ b <=> q(_). rc @ c <=> q(_).
   --- corner r1(x) vs r2(x) joinable by left: rb; right: rc.`,
  ['c <=> q(_)', 'c <=> q(a)', 'ends-differ'],
);
