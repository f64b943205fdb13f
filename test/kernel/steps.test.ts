import { accepts, refuses } from './table.js';

/** The corner of these two rules has the wings q(X) and r(X). */
const FORK = 'r1 @ p(X) <=> q(X). r2 @ p(X) <=> r(X).';

accepts(
  'a rule applies to constraints that are in the store',
  `${FORK} r3 @ q(X) <=> r(X).
   --- corner r1(x) as y vs r2(x) as z joinable by left: r3(y).`,
  ['r3(y)', 'r3(x)', 'bad-reference'],
  ['r3(y)', 'r3(z)', 'bad-reference'],
  ['r3(y)', 'r2(y)', 'unsound-step'],
  ['r3(y)', 'r3(y), r3(y)', 'bad-reference'],
  ['r3(y)', 'exec(y)', 'unsound-step'],
  [' by left: r3(y)', '', 'ends-differ'],
);

accepts(
  'one constraint fills one head',
  `r1 @ a <=> b, b. r2 @ a <=> c. r3 @ b, b <=> c.
   --- corner r1(x) as (y, z) vs r2(x) joinable by left: r3(y, z).`,
  ['r3(y, z)', 'r3(y, y)', 'unsound-step'],
);

accepts(
  'heads match without instantiating',
  `r1 @ p(f(X)) <=> s(f(X), X). r2 @ p(X) <=> a. r3 @ s(f(Y), Y) <=> a.
   --- corner r1(x) as y vs r2(x) joinable by left: r3(y).`,
  ['s(f(Y), Y)', 's(f(1), 1)', 'incomplete-step'],
  ['s(f(Y), Y)', 's(g(Y), Y)', 'unsound-step'],
  ['s(f(Y), Y)', 's(Y, Y)', 'unsound-step'],
);

accepts(
  'a head matches what the facts say of a term',
  `r1 @ p(X) <=> X = f(_) | q(X). r2 @ p(f(X)) <=> r(X). r3 @ q(f(Y)) <=> r(Y).
   --- corner r1(x) as y vs r2(x) joinable by left: r3(y).`,
  ['r(Y)', 'r(f(Y))', 'ends-differ'],
);

accepts(
  'the guard follows from the guards of both sides',
  `r1 @ p(X) <=> X > 0 | q(X). r2 @ p(X) <=> X < 5 | r(X). r3 @ q(X) <=> X >= 0, X =< 5 | r(X).
   --- corner r1(x) as y vs r2(x) joinable by left: r3(y).`,
  ['X >= 0', 'X >= 1', 'incomplete-step'],
  ['X >= 0', 'X < 0', 'unsound-step'],
);

accepts(
  'the branch that a body takes is known',
  `r1 @ p(X) <=> integer(X), X > 0 | q(X). r2 @ p(X) <=> a. r3 @ q(X) <=> integer(X) | (X > 0 -> a ; b).
   --- corner r1(x) as y vs r2(x) joinable by left: r3(y).`,
  ['X > 0 ->', 'X > 1 ->', 'incomplete-step'],
  ['X > 0 ->', 'X < 0 ->', 'ends-differ'],
);

accepts(
  'a propagation fires on a new constraint, once',
  `r1 @ a <=> b. r2 @ a <=> d. r3 @ b ==> c. r4 @ b, c <=> d.
   --- corner r1(x) as y vs r2(x) joinable by left: r3(y) as z, r4(y, z).`,
  ['r3(y) as z,', 'r3(y) as z, r3(y),', 'unsound-step'],
);

accepts(
  'a record is of one rule on one list of constraints',
  `r1 @ a <=> b, b. r2 @ a <=> true. r3 @ b ==> true. r4 @ b ==> true. r5 @ b <=> true.
   --- corner r1(x) as (y, z) vs r2(x) joinable by left: r3(y), r4(y), r3(z), r5(y), r5(z).`,
  ['r3(z)', 'r4(y)', 'unsound-step'],
  ['r3(z)', 'r3(y)', 'unsound-step'],
);

accepts(
  'a propagation may have fired on an old constraint',
  `r1 @ d \\ a <=> true. r2 @ a <=> b. r3 @ d ==> true. r4 @ b <=> true.
   --- equivalence { ignore history. }
   corner r1(k, x) vs r2(x) as y split on {
     case fired r3(k): joinable by right: r4(y).
     otherwise: joinable by left: r3(k); right: r4(y).
   }`,
  ['right: r4(y).', 'right: r4(y), r3(k).', 'unsound-step'],
  ['case fired r3(k)', 'case false', 'incomplete-step'],
);

accepts(
  'the two sides of a corner have not fired',
  `r1 @ a ==> b. r2 @ a <=> true.
   --- corner r1(x) vs r2(x) have \\+ fired r1(x) todo.`,
  ['\\+ fired', 'fired', 'fact-not-shown'],
);

accepts(
  'a created variable is unbound and new',
  String.raw`r1 @ p(X) <=> s(Y, Z), q(X). r2 @ p(X) <=> a. r3 @ s(Y, Z), q(X) <=> var(Y), Y \== Z | a.
   --- corner r1(x) as (y, z) vs r2(x) joinable by left: r3(y, z).`,
  ['var(Y)', 'var(X)', 'incomplete-step'],
  ['var(Y)', 'Y == X', 'unsound-step'],
  ['var(Y)', 'Y \\== X, \\+ Y \\= f(X)', 'accepted'],
  ['Y \\== Z', 'Y == Z', 'unsound-step'],
);

accepts(
  'each use of a rule creates its own variables',
  String.raw`r1 @ a <=> b, b. r2 @ a <=> c. r3 @ b <=> p(_). r4 @ p(X), p(Y) <=> X \== Y | c.
   --- corner r1(x) as (y, z) vs r2(x) joinable by left: r3(y) as u, r3(z) as v, r4(u, v).`,
  ['\\==', '==', 'unsound-step'],
);

accepts(
  'a unification runs with no split',
  `r1 @ s(X, Y) <=> X = Y, p(X). r2 @ s(X, Y) <=> Y = X, p(Y).
   --- corner r1(x) as (e, u) vs r2(x) as (f, v) joinable by left: exec(e); right: exec(f).`,
  ['Y = X', 'Y = a', 'ends-differ'],
  ['Y = X', 'Y == X', 'ends-differ'],
  ['p(Y)', 'p(a)', 'ends-differ'],
  ['; right: exec(f)', '', 'ends-differ'],
);

accepts(
  'a step after a unification sees its bindings',
  `r1 @ s(X, Y) <=> X = f(Y), p(X). r2 @ s(X, Y) <=> X = f(Y), q(Y). r3 @ p(f(Z)) <=> q(Z).
   --- corner r1(x) as (e, u) vs r2(x) as (f, v) joinable by left: exec(e), r3(u); right: exec(f).`,
  ['exec(e), r3(u)', 'r3(u), exec(e)', 'incomplete-step'],
  ['p(f(Z))', 'p(f(g(Z)))', 'incomplete-step'],
  ['<=> q(Z)', '<=> q(f(Z))', 'ends-differ'],
);

/** What is known of Z before `X = Y` runs is asked of it afterwards. */
const carried = (guard: string) =>
  `:- chr_constraint p/4, q/2, a/0.
   r1 @ p(X, Y, Z, W) <=> ${guard} | X = Y, q(Z, W). r2 @ p(X, Y, Z, W) <=> X = Y, a. r3 @ q(Z, W) <=> ${guard} | a.
   --- corner r1(x) as (e, u) vs r2(x) as (f, v) joinable by left: exec(e), r3(u); right: exec(f).`;

for (const guard of String.raw`nonvar(Z) | ground(Z) | Z == W | Z \= W | Z \= f(_) | Z > W | atom(Z) | compound(Z)
  | Z = f(_) | is_list(Z) | nonvar(Z), \+ atom(Z) | nonvar(Z), \+ Z = f(_) | ground(Z), ground(W), Z \== W`.split('|'))
  accepts(`${guard.trim()} survives a binding`, carried(guard));

for (const guard of String.raw`var(Z) | Z \== W | \+ ground(Z) | \+ atom(Z) | \+ compound(Z) | \+ is_list(Z)
  | \+ \+ Z = W | ground(Z), Z \== W | \+ \+ Z = f(_) | nonvar(Z), \+ ground(Z)`.split('|'))
  refuses(`${guard.trim()} is stale after a binding`, carried(guard), 'incomplete-step');

/** What is known of Z before `X = Y` runs, and what is claimed after it. */
const after = (before: string, claim: string) =>
  String.raw`r1 @ s(Z, W) <=> var(Z) | a.
   --- define open(Z) :- var(Z). define wrapped(f(Z)) :- open(Z). define boxed(f(_)).
   lemma l(k: t(Z, W), b: X = Y) where X = Y, ${before} reaches { k, b } have (${claim}) after b nothing.`;

for (const [before, claim] of [
  ['true', 'X == Y'],
  ['X == Y, var(Z)', 'var(Z)'],
  ['ground(X), ground(Y), var(Z)', 'var(Z)'],
  ['X == Z, Y == a', 'Z == a'],
  ['boxed(Z)', 'boxed(Z)'],
  ['bag(Z) == bag(W)', 'bag(Z) == bag(W)'],
  ['nonvar(Z), Z \\== f(_)', 'Z \\== f(_)'],
  ['var(Z) after b', 'var(Z)'],
])
  accepts(`from ${before}, ${claim} after a binding`, after(before, claim));

for (const [before, claim] of [
  ['true', 'Z == W'],
  ['ground(X), var(Z)', 'var(Z)'],
  ['ground(Y), var(Z)', 'var(Z)'],
  ['open(Z)', 'open(Z)'],
  ['wrapped(Z)', 'wrapped(Z)'],
  ['\\+ boxed(Z)', '\\+ boxed(Z)'],
  ['Z \\== f(_)', 'Z \\== f(_)'],
  ['bag(Z) \\== bag(W)', 'bag(Z) \\== bag(W)'],
  ['nonvar(Z), Z \\== f(a)', 'Z \\== f(a)'],
  ['length(Z) =:= 0', 'length(Z) =:= 0'],
  ['\\+ Z > 0', '\\+ Z > 0'],
])
  refuses(`from ${before}, not ${claim} after a binding`, after(before, claim), 'fact-not-shown');

accepts(
  'what a binding leaves unbound was unbound',
  '--- lemma l(k: p(Z), b: X = Y) where var(Z) after b reaches { k, b } have var(Z) nothing.',
  ['var(Z) after b reaches { k, b } have var(Z)', 'atom(Z) after b reaches { k, b } have atom(Z)', 'fact-not-shown'],
);

accepts(
  'a created variable is bound in the store alone',
  `r1 @ p(X) <=> Y = f(X), q(Y). r2 @ p(X) <=> q(f(X)).
   --- corner r1(x) as (e, u) vs r2(x) joinable by left: exec(e).`,
  ['Y = f(X)', 'f(X) = Y', 'accepted'],
  ['Y = f(X)', 'g(Y, X) = g(f(X), X)', 'accepted'],
  ['Y = f(X)', 'g(Y, X) = g(f(X), a)', 'ends-differ'],
  ['Y = f(X)', 'g(Y) = h(f(X))', 'ends-differ'],
  ['Y = f(X), q(Y)', 'X = f(Y), q(f(f(Y)))', 'ends-differ'],
  ['Y = f(X), q(Y)', 'Y = f(Y), q(f(X))', 'ends-differ'],
);

accepts(
  'a created variable that an equation holds is bound there too',
  `r1 @ p(X) <=> X = f(Y), Y = a. r2 @ p(X) <=> X = f(a).
   --- corner r1(x) as (e, f) vs r2(x) as g joinable by left: exec(e), exec(f); right: exec(g).`,
  ['Y = a', 'Y = b', 'ends-differ'],
  ['Y = a', 'Y = X', 'ends-differ'],
);

accepts(
  'a created variable may be bound through an equation',
  `r1 @ p(X) <=> X = f(Y), q(Z). r2 @ p(X) <=> X = f(_), a. r3 @ q(V) <=> var(V) | a.
   --- corner r1(x) as (e, u) vs r2(x) as (f, v) joinable by left: exec(e), r3(u); right: exec(f).`,
  ['q(Z)', 'q(Y)', 'incomplete-step'],
);

accepts(
  '`is` evaluates its argument as it is then',
  `r1 @ p(X) <=> integer(X) | Y = X, Z is Y + 1, q(Z). r2 @ p(X) <=> integer(X), Z is 1 + X | q(Z).
   --- corner r1(x) as (e, i, u) vs r2(x) joinable by left: exec(e), exec(i).`,
  ['exec(e), exec(i)', 'exec(i), exec(e)', 'ends-differ'],
  ['Y + 1', 'Y + 2', 'ends-differ'],
);

accepts(
  '`is` sees an earlier unification',
  `r1 @ p(X) <=> X = 1, Z is X, q(Z). r2 @ p(X) <=> X = 1, q(1).
   --- corner r1(x) as (e, i, u) vs r2(x) as (f, v) joinable by left: exec(e), exec(i); right: exec(f).`,
  ['exec(e), exec(i)', 'exec(i), exec(e)', 'ends-differ'],
);

accepts(
  '`error` is not `failure`, and the first of them is the end',
  `r1 @ a <=> fail, X > 0. r2 @ a <=> 1 > 2, b.
   --- corner r1(x) as (f, e) vs r2(x) as (g, u) joinable by left: exec(f), exec(e); right: exec(g).`,
  ['exec(f), exec(e)', 'exec(e), exec(f)', 'ends-differ'],
  ['1 > 2', 'foo > 2', 'ends-differ'],
  ['1 > 2', '2 > 1', 'ends-differ'],
  ['1 > 2', '_ is foo', 'ends-differ'],
  ['1 > 2', '1 is 2', 'accepted'],
);

accepts(
  'a test that may fail ends in `failure` on both sides or on neither',
  `r1 @ p(X) <=> atom(X), atomic(X). r2 @ p(X) <=> atom(X).
   --- corner r1(x) as (e, f) vs r2(x) as g joinable by left: exec(e), exec(f); right: exec(g).`,
  ['atom(X), atomic(X)', 'atomic(X), atomic(X)', 'ends-differ'],
  ['<=> atom(X).', '<=> atomic(X).', 'ends-differ'],
);

accepts(
  'a test that has failed is not undone by a unification',
  `r1 @ p(X) <=> atom(X), X = X. r2 @ p(X) <=> atom(X).
   --- corner r1(x) as (e, f) vs r2(x) as g joinable by left: exec(e), exec(f); right: exec(g).`,
  ['<=> atom(X).', '<=> X == X.', 'ends-differ'],
);

accepts(
  'two errors are one end',
  `r1 @ a <=> X is foo, b. r2 @ a <=> X > 0, c.
   --- corner r1(x) as (e, u) vs r2(x) as (f, v) joinable by left: exec(e); right: exec(f).`,
);

accepts(
  'a step after a test is taken where the test succeeded',
  `r1 @ p(X) <=> atom(X), q(X). r2 @ p(X) <=> atom(X), a. r3 @ q(X) <=> atomic(X) | a.
   --- corner r1(x) as (e, u) vs r2(x) as (f, v) joinable by left: exec(e), r3(u); right: exec(f).`,
  ['exec(e), r3(u)', 'r3(u), exec(e)', 'incomplete-step'],
);

refuses(
  'what is shown after `failure` says nothing of the other side',
  `r1 @ p(X) <=> fail, q(X). r2 @ p(X) <=> true.
   --- lemma l(k: q(X)) where false reaches { } where false inconsistent.
   corner r1(x) as (e, u) vs r2(x) joinable by left: exec(e), l(u).`,
  'ends-differ',
);

accepts(
  '`gives` claims the store',
  `${FORK} r3 @ q(X) <=> r(X).
   --- corner r1(x) vs r2(x) with x: p(A) joinable by left: r3 gives { r(A) }.`,
  ['{ r(A) }', '{ r(a) }', 'wrong-claim'],
  ['{ r(A) }', '{ r(A), r(A) }', 'wrong-claim'],
  ['{ r(A) }', 'failure', 'wrong-claim'],
);

accepts(
  'every unification of a derivation counts',
  `r1 @ s(X, Y) <=> X = a, Y = b. r2 @ s(X, Y) <=> Y = b, X = a.
   --- corner r1(x) as (e, f) vs r2(x) as (g, h) joinable by left: exec(e), exec(f); right: exec(g), exec(h).`,
  ['X = a, Y = b', 'X = a, Y = c', 'ends-differ'],
  ['Y = b, X = a', 'X = a, X = a', 'ends-differ'],
);

accepts(
  'what a step has shown is known at the next',
  `r1 @ a <=> p(_), b. r2 @ a <=> c. r3 @ b <=> d. r4 @ p(X), d <=> var(X) | c.
   --- corner r1(x) vs r2(x) joinable by left: r3, r4.`,
);

accepts(
  'a step takes for granted what `safe` is proved to give',
  `r1 @ p(X) <=> q(X). r2 @ p(X) <=> Y is X, r(Y). r3 @ q(X) <=> Y is X, r(Y).
   --- evaluate body arithmetic. safe under r2(x) todo. safe under r3(x) todo.
   corner r1(x) vs r2(x) joinable by left: r3.`,
);

accepts(
  '`is` onto a term that an earlier step has bound',
  `r1 @ s(X, Y) <=> X = 1, Y is X. r2 @ s(X, Y) <=> X = 1, Y is 1.
   --- corner r1(x) as (e, f) vs r2(x) as (g, h) joinable by left: exec(e), exec(f); right: exec(g), exec(h).`,
  ['Y is 1', 'Y is 2', 'ends-differ'],
);

accepts(
  '`is` stores the value of what an earlier step has bound, and not the expression',
  `r1 @ p(X) <=> X = 1 + 1, Z is X, q(Z). r2 @ p(X) <=> X = 1 + 1, q(2).
   --- corner r1(x) as (e, i, u) vs r2(x) as (f, v) joinable by left: exec(e), exec(i); right: exec(f).`,
  ['q(2)', 'q(1 + 1)', 'ends-differ'],
);

const WRAPPING = `r3 @ p(X) <=> q(f(X)). r4 @ q(f(X)) <=> var(X) | c.
  --- function wrap(X) = f(X). lemma l(k: p(Z)) reaches { q(wrap(Z)) } r3(k).`;

accepts(
  'a binding reaches a created variable inside the result of a call',
  `r1 @ a <=> p(X), X = b. r2 @ a <=> c. ${WRAPPING}
   corner r1(x) as (u, e) vs r2(x) joinable by left: l(u), r4, exec(e).`,
  ['r4, exec(e)', 'exec(e), r4', 'unsound-step'],
);

refuses(
  'a binding reaches a created variable inside a call that an equation holds',
  `r1 @ r(Y) <=> var(Y) | p(X), X = b, s(Y, Y). r2 @ r(Y) <=> var(Y) | true. r5 @ s(Y, _), q(W) <=> Y = W, q(Y). ${WRAPPING}
   corner r1(x) as (u, e, w) vs r2(x) joinable by left: l(u), r5 as (f, v), exec(f), exec(e), r4(v).`,
  'unsound-step',
);

accepts(
  'a unification that has failed is not undone by the next',
  `r1 @ p(X) <=> X == a | X = a, X = X. r2 @ p(X) <=> true.
   --- corner r1(x) as (e, f) vs r2(x) joinable by left: exec(e), exec(f).`,
  ['X == a', 'ground(X)', 'ends-differ'],
);

accepts(
  'a binding reaches a created variable inside the second of two calls',
  `r1 @ a <=> p(X), X = b. r2 @ a <=> c. r3 @ p(X) <=> s(1, f(X)). r4 @ s(_, f(X)) <=> var(X) | c.
   --- function wrap(X) = f(X). lemma l(k: p(Z)) reaches { s(size(a), wrap(Z)) } r3(k).
   corner r1(x) as (u, e) vs r2(x) joinable by left: l(u), r4, exec(e).`,
  ['r4, exec(e)', 'exec(e), r4', 'unsound-step'],
);
