import { accepts, entailments } from './table.js';

entailments(
  'occurrence',
  String.raw`
  |- contains_var(X, X), contains_var(X, f(a, [X])), contains_var(a, f(X, a))
  |/ contains_var(X, f(Y))
  |/ \+ contains_var(X, f(Y))
  \+ contains_var(X, f(Y, Z)) |- X \== Y, \+ contains_var(X, Z)
  X \== Y |/ \+ contains_var(X, Y)
  X \== Y, var(Y) |- \+ contains_var(X, Y)
  X \== Y, nonvar(Y) |/ \+ contains_var(X, Y)
  var(X), ground(Y) |- \+ contains_var(X, Y)
  nonvar(X), ground(Y) |/ \+ contains_var(X, Y)
  contains_var(X, Y), ground(Y) |- ground(X)
  contains_var(X, Y), ground(X) |/ ground(Y)
  \+ contains_var(X, Y), \+ contains_var(X, Z) |/ \+ contains_var(X, f(Y, Z))
  var(X), \+ contains_var(X, Y) |- X = f(Y)
  var(X), X \== Y |/ X = f(Y)
  \+ contains_var(X, Y) |/ X = f(Y)
  var(X), contains_var(X, Y) |- X \= f(Y)
  var(X), contains_var(X, Y) |/ X \= Y`,
);

entailments(
  'equal sets',
  String.raw`
  set(A) == set([]) |- A == []
  bag(A) == bag([]) |- A == []
  set(A) == set([a]) |/ A == [a]
  set(A) == set(B), A == [_|_] |- B == [_|_]
  set(A) == set(B), var(A) |- A == B
  set(A) == set(B), nonvar(A) |/ A == B
  set(A) == set(B), member(X, A) |- member(X, B)
  bag(A) == bag(B), member(X, A) |- member(X, B)
  set(A) == set([Y|B]), member(X, A) |/ member(X, B)
  set(A) == set([Y|B]), member(X, A), X \== Y |- member(X, B)
  set(A) == set(B), is_list(A), ground(A) |- is_list(B), ground(B)
  set(A) == set(B), is_list(A) |/ length(A) =:= length(B)
  set([X]) == set([Y]) |- X == Y
  set([X, Y]) == set([Z, W]) |/ X == Z
  |- set([a]) \== set([b])
  |/ set([a, a]) \== set([a])
  member(X, A) |- set([X|A]) == set(A)
  member(X, A) |/ bag([X|A]) == bag(A)
  member(X, A) |/ set([Y|A]) == set(A)`,
);

entailments(
  'mutual inclusion',
  String.raw`
  values(A), values(B), \+ exceeds(A, B), \+ exceeds(B, A) |- set(A) == set(B)
  values(A), values(B), \+ exceeds(A, B) |/ set(A) == set(B)
  values(A), values(B), \+ exceeds(A, B), \+ exceeds(B, A) |/ bag(A) == bag(B)
  values(A), ground(B), \+ exceeds(A, B), \+ exceeds(B, A) |/ set(A) == set(B)
  is_list(A), is_list(B), \+ exceeds(A, B), \+ exceeds(B, A) |/ set(A) == set(B)
  |/ set([a|c]) == set([a])`,
  String.raw`define values(L) :- is_list(L), ground(L). define exceeds(A, B) :- member(X, A), \+ member(X, B).`,
);

const binding = (clauses: string) => `--- invariant { only p/1, (=)/2. count(_ = _) =< 1. ${clauses} }`;
const BROKEN = 'invariant-not-preserved';

accepts(
  'binding one variable leaves a different one unbound',
  binding(String.raw`forall p(X) => var(X). forall V = A => var(V), nonvar(A). forall p(X), V = _ => X \== V.`),
  [String.raw`X \== V`, 'true', BROKEN],
  ['var(V), nonvar(A)', 'var(V)', 'accepted'],
  ['var(V), nonvar(A)', 'nonvar(A)', BROKEN],
  ['var(V), nonvar(A)', 'var(A)', BROKEN],
);

accepts(
  'unifying two variables leaves all variables unbound',
  binding('forall p(X) => var(X). forall V = W => var(V), var(W).'),
  [', var(W)', '', BROKEN],
);

accepts(
  'a unification leaves alone the variables that it does not hold',
  binding(
    String.raw`forall p(X) => var(X). forall p(X), p(Y) => X \== Y. forall p(X), A = B => \+ contains_var(X, A - B).`,
  ),
  ['A - B', 'A', BROKEN],
  [String.raw`\+ contains_var(X, A - B)`, String.raw`X \== A, X \== B`, BROKEN],
);

accepts(
  'a unification leaves alone a term that lacks its variable',
  binding(
    String.raw`forall p(X), p(Y) => X \== Y. forall V = A => var(V), nonvar(A). forall p(X), V = _ => \+ contains_var(V, X).`,
  ),
  [String.raw`\+ contains_var(V, X)`, String.raw`V \== X`, BROKEN],
  [', nonvar(A)', '', BROKEN],
);

accepts(
  'a unification brings in no variable',
  String.raw`--- invariant {
     only p/1, q/1, (=)/2. count(_ = _) =< 1. forall p(V) => var(V).
     forall p(V), q(T) => \+ contains_var(V, T). forall p(V), A = B => \+ contains_var(V, A - B). }`,
  ['A - B', 'A', BROKEN],
);

accepts(
  'a proper list keeps its length',
  binding('forall p(L) => is_list(L), length(L) =:= 2.'),
  ['is_list(L), ', '', BROKEN],
  ['length(L) =:= 2', 'size(L) =:= 5', BROKEN],
);

accepts(
  "a body's new variable is in no constraint of the store",
  String.raw`r1 @ q(Z) <=> p(_), r(Z).
   --- invariant { only p/1, q/1, r/1. forall p(X), p(Y) => X \== Y. forall p(V), q(T) => \+ contains_var(V, T). }`,
  ['p(_)', 'p(Z)', BROKEN],
  ['p(_)', 'p(_), p(_)', 'accepted'],
  ['p(_)', 'p(V), p(V)', BROKEN],
  ['p(_)', 'p(V), q(f(V))', BROKEN],
  ['p(_)', 'V = Z | p(V)', BROKEN],
);

accepts(
  "a body's new variable differs from a constraint that the invariant puts in the store",
  String.raw`r1 @ q(_) <=> p(_).
   --- invariant { only p/1, q/1, r/1. forall q(_) => exists r(_). forall p(X) => exists r(Y) where X \== Y. }`,
  [String.raw`X \== Y`, 'X == Y', BROKEN],
);

accepts(
  "a body's new variable stays apart under a derivation's bindings",
  String.raw`r1 @ s(X, Y) <=> X = Y, q(X). r2 @ s(X, Y) <=> X = Y, a. r3 @ q(X) <=> r(X), p(_). r4 @ r(X), p(V) <=> V \== X | a.
   --- corner r1(x) as (b, y) vs r2(x) as (c, _) joinable by left: r3(y), exec(b), r4; right: exec(c).`,
  ['p(_)', 'p(X)', 'unsound-step'],
  ['X = Y, q(X). r2', 'X = Y, q(Y). r2', 'accepted'],
);

accepts(
  'a lemma is used twice, with its further variable at two values',
  `r1 @ p(X) <=> Y is X + 1, q(Y).
   --- evaluate body arithmetic. invariant { only p/1, q/1. forall p(X) => integer(X). }
   lemma one(a: p(X)) where integer(R), R =:= X + 1 reaches { q(R) } r1(a).
   lemma two(a: p(X), b: p(Y)) where integer(R), R =:= X + 1, integer(S), S =:= Y + 1 reaches { q(R), q(S) } one(a), one(b).`,
  ['S =:= Y + 1', 'S =:= Y + 2', 'lemma-not-applicable'],
  ['q(R), q(S)', 'q(S), q(S)', 'wrong-claim'],
);

accepts(
  'a lemma is used twice, with its new variables at two values',
  `--- lemma divide(N, D) where integer(N), integer(D), D > 0 shows integer(Q), integer(R), N =:= Q * D + R
     have Q is N div D, R is N mod D, integer(Q), integer(R) holds.
   lemma twice(A, B) where integer(A), integer(B), B > 0 shows true
     have integer(X), integer(Y), A =:= X * B + Y by divide(A, B)
     have integer(V), integer(U), X =:= U * B + V by divide(X, B)
     holds.`,
  ['X =:= U * B + V', 'X =:= U * B + V, V == Y', 'fact-not-shown'],
);
