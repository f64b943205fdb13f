import { accepts, refuses } from './table.js';

const CORNER = 'r1 @ p(X) <=> X > 0 | a. r2 @ p(X) <=> X < 9 | a. --- corner r1(x) vs r2(x) with x: p(X)';

refuses('inconsistent: the guards contradict each other', `${CORNER} inconsistent.`, 'not-inconsistent', [
  'X < 9',
  'X < 0',
  'accepted',
]);

accepts(
  'inconsistent: just the clauses that are named count',
  `r1 @ p(X) <=> X > 0 | true. r2 @ p(X) <=> true.
   --- invariant { low: forall p(X) => X < 0. whole: forall p(X) => integer(X). }
   corner r1(x) vs r2(x) inconsistent by low.`,
  ['by low', 'by whole', 'not-inconsistent'],
  ['by low', '', 'accepted'],
);

accepts(
  'split: the cases cover every state',
  `${CORNER} split on { case X > 1: joinable. case X =< 1: joinable. }`,
  ['X =< 1', 'X < 1', 'split-not-exhaustive'],
  ['X =< 1: joinable', 'X =< 1: inconsistent', 'not-inconsistent'],
);

accepts(
  'split: a case knows its condition, and `otherwise` that none holds',
  `${CORNER} split on { case X > 1: have X > 1 joinable. case X < 1: joinable. otherwise: have X =:= 1 joinable. }`,
  ['have X > 1', 'have X > 2', 'fact-not-shown'],
  ['have X =:= 1', 'have X > 1', 'fact-not-shown'],
);

accepts(
  'split: a new variable is some term, and `otherwise` denies all terms',
  `--- assume test edge(X, Y). lemma l(X, Z) where edge(X, X) shows true
   split on { case edge(X, Y): have edge(X, Y) holds. otherwise: inconsistent. }`,
  ['have edge(X, Y)', 'have edge(X, Z)', 'fact-not-shown'],
  ['where edge(X, X)', 'where edge(Z, X)', 'not-inconsistent'],
);

accepts(
  'have: the fact follows, and is known from there on',
  '--- assume test odd(X). assume lemma all(X) where integer(X) shows odd(X).\n' +
    'lemma l(X, Y) where integer(X) shows odd(X) have odd(X) by all(X) holds.',
  [' by all(X)', '', 'fact-not-shown'],
  ['by all(X)', 'by all(Y)', 'lemma-not-applicable'],
  ['by all(X)', 'by all(X, X)', 'lemma-not-applicable'],
  ['by all(X)', 'by all(1)', 'fact-not-shown'],
  ['have odd(X)', 'have true', 'fact-not-shown'],
);

accepts(
  'have: a lemma’s variables capture none of the proof’s',
  String.raw`--- assume test edge(X, Y). assume lemma step(X) where ground(X) shows edge(X, Y), Y \== X.
   lemma l(X, Y) where ground(X), ground(Y) shows true have edge(Y, Z) by step(Y) holds.`,
  ['have edge(Y, Z)', 'have edge(Y, Y)', 'fact-not-shown'],
  ['have edge(Y, Z) by step(Y)', 'have edge(X, Y) by step(X)', 'fact-not-shown'],
);

refuses('a corner is not closed by `holds`', `${CORNER} holds.`, 'wrong-proof-form');
refuses('a fact is not closed by `joinable`', '--- lemma l(X) shows false joinable.', 'wrong-proof-form');
refuses('a fact is not closed by steps', '--- lemma l(X) shows false nothing.', 'wrong-proof-form');
refuses('a derivation is not closed by `holds`', '--- lemma l(x: a) reaches { b } holds.', 'wrong-proof-form');

accepts(
  'a lemma uses only those before it',
  `--- lemma one(X) shows true holds. lemma two(X) shows true have true by one(X) holds.
   lemma three(X) shows true holds.`,
  ['by one(X)', 'by two(X)', 'ill-founded-induction'],
  ['by one(X)', 'by three(X)', 'ill-founded-induction'],
);

refuses(
  'an induction does not reach a later lemma',
  `--- lemma one(N) where integer(N), N > 0 shows false by induction on N { case true: have false by two(0) holds. }
   lemma two(N) shows false by induction on 0 { case true: todo. }`,
  'ill-founded-induction',
);

accepts(
  'induction on a number goes down within the natural numbers',
  `--- lemma l(N) where number(N) shows true by induction on N {
     case integer(N), N > 0: have true by l(eval(N - 1)) holds.
     otherwise: holds.
   }`,
  ['N > 0', 'N >= 0', 'ill-founded-induction'],
  ['eval(N - 1)', 'N', 'ill-founded-induction'],
  ['eval(N - 1)', 'eval(N + 1)', 'ill-founded-induction'],
  ['eval(N - 1)', '0.5', 'ill-founded-induction'],
);

accepts(
  'induction on an atom goes to a premise of its derivation',
  `--- define tree(leaf). define tree(node(L, R)) :- tree(L), tree(R).
   lemma l(T, U) where tree(T) shows true by induction on tree(T) {
     case T == leaf: holds.
     case T == node(L, R), tree(U): have true by l(R, T) holds.
     otherwise: holds.
   }`,
  ['l(R, T)', 'l(T, R)', 'ill-founded-induction'],
  ['l(R, T)', 'l(U, T)', 'ill-founded-induction'],
  ['l(R, T)', 'l(node(R, L), T)', 'ill-founded-induction'],
);

accepts(
  'a predicate that only supports itself is empty',
  `--- define loop(X) :- loop(X).
   lemma l(X) where loop(X) shows false by induction on loop(X) { case true: have false by l(X) holds. }`,
  ['define loop(X)', 'define loop(a). define loop(X)', 'ill-founded-induction'],
);

refuses(
  'the premises of a false atom are not lower',
  `--- define up(X) :- up(s(X)). lemma l(X) where \\+ up(X) shows false
   by induction on up(X) { case true: have false by l(s(X)) holds. }`,
  'ill-founded-induction',
);

accepts(
  'reaches: the steps end in the results',
  'r1 @ a \\ p(X) <=> q(X), b. --- lemma l(k: a, x: p(X)) reaches { k, b, q(X) } r1(k, x).',
  ['q(X) }', 'q(a) }', 'wrong-claim'],
  ['b, q(X) }', 'q(X) }', 'wrong-claim'],
  ['q(X) }', 'q(X), b }', 'wrong-claim'],
  ['{ k,', '{ a,', 'accepted'],
  ['{ k,', '{', 'wrong-claim'],
  ['a \\ p(X) <=>', 'a, p(X) <=> a,', 'wrong-claim'],
  ['a \\ p(X) <=>', 'a, p(X) <=>', 'wrong-claim'],
);

accepts(
  'reaches: the steps neither fail nor bind',
  'r1 @ p(X) <=> X = a. --- lemma l(x: p(X)) where X == a reaches { } r1(x) as e, exec(e).',
  ['X == a', 'var(X)', 'wrong-claim'],
  ['X = a', 'X == b', 'wrong-claim'],
  ['X = a', 'X > 0', 'wrong-claim'],
);

accepts(
  'reaches: a new variable is some ground term that fits',
  'r1 @ p(X) <=> q(X). --- lemma l(x: p(X)) where X > 1 reaches { q(G) } where G > 0 r1(x).',
  ['G > 0', 'G > 2', 'wrong-claim'],
  ['where X > 1 reaches { q(G) } where G > 0', 'reaches { q(G) }', 'wrong-claim'],
  [
    'q(X). --- lemma l(x: p(X)) where X > 1 reaches { q(G) } where G > 0',
    'q(_). --- lemma l(x: p(X)) reaches { q(G) }',
    'wrong-claim',
  ],
);

accepts(
  'reaches: no record is left on kept constraints alone',
  `r1 @ a, b ==> true. --- lemma l(x: a, y: b) where \\+ fired r1(x, y) reaches { x, b } r1(x, y).`,
  ['{ x, b }', '{ x, y }', 'wrong-claim'],
  ['\\+ fired r1(x, y)', 'true', 'incomplete-step'],
);

accepts(
  'reaches: an obtained constraint is kept',
  `r1 @ b \\ a <=> true. r2 @ b, a <=> b. --- invariant { one: count(b) =:= 1. }
   lemma l(x: a) reaches { } obtain k from one r1(k, x).`,
  ['r1(k, x)', 'r2(k, x)', 'wrong-claim'],
  ['{ } obtain k from one r1(k, x)', '{ b } obtain k from one r2(k, x)', 'wrong-claim'],
);

accepts(
  'a lemma is a step where its heads match and its conditions hold',
  `r1 @ p(X) <=> X > 1 | q(f(X)). r2 @ p(X) <=> r(X). r3 @ q(f(X)) <=> X > 0 | r(X).
   --- lemma l(k: q(f(Y))) where Y > 0 reaches { r(Y) } r3(k).
   corner r1(x) as y vs r2(x) joinable by left: l(y).`,
  ['Y > 0', 'Y > 2', 'lemma-not-applicable'],
  ['| q(f(X))', '| q(X)', 'lemma-not-applicable'],
  ['l(y)', 'l(y), l(y)', 'bad-reference'],
);

accepts(
  'a lemma’s new variable is known by its description alone, and anew at each use',
  `r1 @ a <=> b. r2 @ a <=> c. r3 @ b <=> p(1). r4 @ p(X) <=> ground(X), X > 0 | c. r5 @ c <=> b.
   --- lemma l(k: b) reaches { p(G) } where G > 0 r3(k).
   corner r1(x) as y vs r2(x) joinable by left: l(y), r4.`,
  ['G > 0', 'G >= 0', 'incomplete-step'],
  ['l(y), r4', 'l(y); right: r5, l', 'ends-differ'],
);

accepts(
  'a lemma’s result may have any records',
  `r1 @ a <=> b. r2 @ a <=> c. r3 @ b <=> c. r4 @ d ==> true.
   --- lemma l(k: b) reaches { c } r3(k).
   corner r1(x) as y vs r2(x) joinable by left: l(y).`,
  ['d ==>', 'c ==>', 'histories-differ'],
  ['d ==>', 'c, d ==>', 'histories-differ'],
  [
    'd ==> true.\n   --- lemma l(k: b) reaches { c } r3(k).',
    'c ==> true. --- lemma l(k: b) reaches { c } r3(k). lemma m(k: b) reaches { c } l(k), r4.',
    'histories-differ, incomplete-step',
  ],
);

accepts(
  'a lemma’s result may share a record with what was there, but not with what comes later',
  `r1 @ a <=> c. r2 @ b <=> d. r3 @ c, d ==> true.
   --- lemma l(k: a) reaches { c } r1(k).
   lemma m(x: a, y: b) reaches { c, d } l(x), r2(y), r3.`,
  ['l(x), r2(y)', 'r2(y), l(x)', 'incomplete-step'],
);

accepts(
  'a lemma’s `fired` is read in the history at its step',
  `r1 @ a <=> b. r2 @ b ==> true.
   --- lemma l(k: b) where \\+ fired r2(k) reaches { k } nothing.
   lemma m(x: a) reaches { b } r1(x) as y, l(y).`,
  ['l(y)', 'r2(y), l(y)', 'lemma-not-applicable'],
);

accepts(
  'a lemma’s conditions and calls are read after a binding',
  `r1 @ s(X, Y) <=> var(X) | Y = Y, p(X). r2 @ s(X, Y) <=> Y = Y, q(1). r3 @ p(X) <=> var(X) | q(1).
   --- lemma l(k: p(Z)) where var(Z) reaches { q(size(Z)) } r3(k).
   corner r1(x) as (e, u) vs r2(x) as (f, v) joinable by left: exec(e), l(u); right: exec(f).`,
  ['| Y = Y', '| Y = a', 'lemma-not-applicable'],
);

const COUNTED = 'invariant { only a/0, b/0, c/0, p/1. many: count(p(_)) >= 1. }';

accepts(
  'obtain: a count puts a constraint in the store',
  `r1 @ a <=> b. r2 @ a <=> c. r3 @ p(_) \\ b <=> c.
   --- ${COUNTED} corner r1(x) as y vs r2(x) obtain k from many joinable by left: r3(k, y).`,
  ['>= 1', '>= 0', 'cannot-obtain'],
  ['r3 @ p(_)', 'r3 @ p(1)', 'incomplete-step'],
);

accepts(
  'obtain: the counted constraint may be one that has a label',
  `r1 @ p(_) \\ a <=> b. r2 @ a <=> c. r3 @ p(_), p(_) \\ b <=> c.
   --- invariant { many: count(p(_)) >= 2. }
   corner r1(j, x) as y vs r2(x) obtain k from many joinable by left: r3(j, k, y).`,
  ['>= 2', '>= 1', 'unsound-step'],
);

refuses(
  'obtain: a lemma about terms has no store',
  `--- ${COUNTED} lemma l(X) shows true obtain k from many holds.`,
  'cannot-obtain',
);

refuses(
  'a lemma about terms does not know the invariant',
  '--- invariant { count(a) < 0. } lemma l(X) shows false holds.',
  'fact-not-shown',
);

accepts(
  'obtain: a clause puts a constraint in the store where its premise holds',
  `r1 @ p(X) <=> X > 0 | q(X). r2 @ p(X) <=> true. r3 @ r(Y) \\ q(X) <=> Y > X | true.
   --- invariant { only p/1, q/1, r/1. above: forall p(X) where X > 0 => exists r(Y) where Y > X. }
   corner r1(x) as y vs r2(x) obtain k from above(x) joinable by left: r3(k, y).`,
  ['where X > 0', 'where X > 1', 'cannot-obtain'],
  ['where Y > X', 'where Y >= X', 'incomplete-step'],
  ['=> exists', '=> X > 5 ; exists', 'cannot-obtain'],
  ['=> exists', '=> X < 0 ; exists', 'accepted'],
  ['=> exists', '=> (exists r(1)) ; exists', 'cannot-obtain'],
  ['obtain k from', 'obtain k: q(_) from', 'cannot-obtain'],
);

accepts(
  'obtain: the required constraint may be one of the heads',
  String.raw`r1 @ p(X), p(Y) \ a <=> true.
   --- invariant { only p/1, a/0. other: forall p(X) => exists p(Y) where Y \== X. }
   lemma l(x: p(X), y: a) reaches { x } obtain k from other(x) r1(x, k, y).`,
  [' where Y \\== X', '', 'unsound-step'],
);

accepts(
  'obtain: the labels are distinct constraints that fit the clause',
  `--- invariant { only p/1, a/0, b/0. two: forall p(X), p(Y) => exists a. }
   lemma l(x: p(X), y: p(Y), z: b) reaches { x, y, z } obtain k from two(x, y) nothing.`,
  ['two(x, y)', 'two(x, x)', 'cannot-obtain'],
  ['two(x, y)', 'two(x, z)', 'cannot-obtain'],
  ['two(x, y)', 'two(x)', 'cannot-obtain'],
);

accepts(
  'obtain: the labels are of one state',
  `r1 @ p(X), p(Y) ==> true.
   --- invariant { only p/1, a/0. two: forall p(X), p(Y) => exists a. } equivalence { ignore history. }
   corner equivalent vs r1(x, y) obtain k' from two(x', y') joinable.`,
  ["two(x', y')", "two(x', x)", 'cannot-obtain'],
);

accepts(
  'each of two equivalent states has its own counts',
  `r1 @ a ==> true.
   --- invariant { only a/0, b/0. any: count(b) >= 0. } equivalence { ignore b/0. ignore history. }
   corner equivalent vs r1(x) split on { case count(b) > 0: obtain k from any joinable. otherwise: joinable. }`,
  ['obtain k', "obtain k'", 'cannot-obtain'],
);

accepts(
  'split: the cases may be the constraints that a clause offers',
  `r1 @ p(X) \\ a <=> X > 0 | true. r2 @ q(X) \\ a <=> true.
   --- invariant { only a/0, p/1, q/1. forall a => (exists p(X) where X > 1) ; exists q(X). }
   lemma l(x: a) reaches { } split on { case exists w: p(X) where X > 0: r1(w, x). case exists w: q(X): r2(w, x). }`,
  [' case exists w: q(X): r2(w, x).', '', 'split-not-exhaustive'],
  ['w: p(X) where X > 0', 'w: p(X) where X > 2', 'split-not-exhaustive'],
  ['w: p(X) where X > 0', 'w: p(X)', 'incomplete-step'],
  ['case exists w: q(X): r2(w, x)', 'otherwise: inconsistent', 'not-inconsistent'],
);

accepts(
  'split: what exists in one of two equivalent states need not in the other',
  `r1 @ a ==> true.
   --- invariant { only a/0, b/0, p/1. forall p(X) where X > 0 => exists b. }
   equivalence { ignore history. ignore b/0. ignore p/1. }
   corner equivalent vs r1(x) split on {
     case exists v: p(X) where X > 0: split on { case exists w: b: joinable. }
     otherwise: joinable.
   }`,
  ['exists w:', "exists w':", 'split-not-exhaustive'],
  ['exists v:', "exists v':", 'split-not-exhaustive'],
  ['v: p(X) where X > 0: split on { case exists w:', "v': p(X) where X > 0: split on { case exists w':", 'accepted'],
);

accepts(
  'a further variable of a lemma is given where the lemma is used',
  `r1 @ p(X) <=> X > 0 | a.
   --- lemma l(k: p(X)) where X > Low, Low >= 0 reaches { a } r1(k).
   lemma m(k: p(X)) where X > Low, Low >= 1 reaches { a } l(k).`,
  ['Low >= 1', 'Low >= -1', 'lemma-not-applicable'],
);

accepts(
  'a lemma about derivations uses itself only on a smaller case',
  `r1 @ p(s(X)) <=> p(X). --- define numeral(0). define numeral(s(N)) :- numeral(N).
   lemma l(k: p(N)) where numeral(N) reaches { p(0) } by induction on numeral(N) {
     case N == 0: nothing.
     case N == s(M): r1(k) as j, l(j).
   }`,
  ['r1(k) as j, l(j)', 'l(k)', 'ill-founded-induction'],
);

accepts(
  'a lemma’s description of its result speaks of the constraints that it is used on',
  `r1 @ p(X) <=> X > 0 | q(X).
   --- lemma l(k: p(X)) where X > 0 reaches { q(G) } where G >= X r1(k).
   lemma m(k: p(Y)) where Y > 5 reaches { q(G) } where G > 5 l(k).`,
  ['G > 5', 'G > 6', 'wrong-claim'],
);

refuses(
  'a lemma’s description is not read with the values of the case that uses it',
  `r1 @ p(s(X)) <=> p(X). r2 @ p(0) <=> q(0). --- define numeral(0). define numeral(s(N)) :- numeral(N).
   lemma l(k: p(N)) where numeral(N) reaches { q(G) } where G == N by induction on numeral(N) {
     case N == 0: r2(k).
     case N == s(M): r1(k) as j, l(j).
   }`,
  'wrong-claim',
  ['G == N', 'numeral(G)', 'accepted'],
);

accepts(
  'a lemma’s new variable is ground, also inside a call',
  `r1 @ a <=> s(b, 1). r2 @ s(X, N) <=> ground(X), N > 0 | true.
   --- lemma l(k: a) reaches { s(G, size(G)) } r1(k). lemma m(k: a) reaches { } l(k), r2.`,
);

refuses(
  'two uses of a lemma share no new variable, even inside a call',
  `r1 @ a <=> s(b, 1). r2 @ s(_, N), s(_, N) <=> true.
   --- lemma l(k: a) reaches { s(G, size(G)) } r1(k).
   lemma m(x: a, y: a) reaches { } l(x) as u, l(y) as v, r2(u, v).`,
  'incomplete-step',
);

accepts(
  'induction goes through alternatives and through some term',
  `--- define path(X) :- (X == end ; X == step(Y), path(Y) ; X == jump(_), path(Z), X == jump(Z)).
   lemma l(X) where path(X) shows true by induction on path(X) {
     case X == step(Y): have true by l(Y) holds.
     case X == jump(Y): have true by l(Y) holds.
     otherwise: holds.
   }`,
);

refuses(
  'obtain: one constraint comes into view, and no more',
  `--- invariant { one: count(a) =:= 1. } lemma l(x: b) reaches { } obtain k from one inconsistent.`,
  'not-inconsistent',
);

refuses(
  'split: a lemma about terms has no store in which something exists',
  '--- lemma l(X) shows true split on { case exists w: a: holds. otherwise: holds. }',
  'cannot-obtain',
);

accepts(
  'a further variable of a lemma may stand in its result',
  `r1 @ p(X) <=> q(X).
   --- lemma l(k: p(X)) where ground(X), ground(Y), X = Y reaches { q(Y) } r1(k).
   lemma m(k: p(X), j: r(Y)) where ground(X), X == Y reaches { j, q(X) } l(k).`,
  ['ground(X), X == Y', 'ground(Y)', 'lemma-not-applicable'],
);

refuses(
  'what an induction goes down is not known to be a number',
  '--- lemma l(N) shows integer(eval(N)) by induction on eval(N) { case true: holds. }',
  'fact-not-shown',
);
