import { entailments } from './table.js';

entailments(
  'connectives',
  String.raw`
  atom(X), atom(Y) |- atom(Y), atom(X)
  atom(X) |/ atom(X), atom(Y)
  (X == a ; X == b) |- atom(X)
  (X == a ; X == 1) |/ atom(X)
  (X == 1 ; X == a) |/ atom(X)
  false |- X == a
  |/ false
  \+ (atom(X), atom(Y)), atom(X) |- \+ atom(Y)
  \+ (atom(X), atom(Y)) |/ \+ atom(Y)
  \+ (atom(X) ; atom(Y)) |- \+ atom(Y)
  (X == a ; X == b), (Y == a ; Y == b), (Z == a ; Z == b) |- (X == Y ; Y == Z ; X == Z)
  (X == a ; X == b), (Y == a ; Y == b), (Z == a ; Z == c) |/ (X == Y ; Y == Z ; X == Z)`,
);

entailments(
  'identity',
  String.raw`
  f(X, b) == f(a, Y) |- X == a, Y == b
  f(X) == g(Y) |- false
  f(X) == f(Y) |/ false
  X == f(X) |- false
  X == f(Y) |/ false
  |- X \== f(X)
  |/ X \== f(Y)
  |/ X \== Y
  |/ X == Y
  X \== Y |- f(X) \== f(Y)
  f(X, Z) \== f(Y, W) |/ X \== Y
  f(X, Z) \== f(Y, W), Z == W |- X \== Y
  |- f(X, a) \== f(Y, b)
  atom(X), integer(Y) |- X \== Y
  atom(X), atomic(Y) |/ X \== Y
  |- 1 \== 1.0, 0.0 \== -0.0, [] \== '[]', "a" \== a
  X == f(_) |- compound(X), X \== g(_), X \== f(_, _)
  X == f(_) |/ X == f(a)
  compound(X) |/ X \== f(_)
  compound(X) |/ X == f(_)
  X \== f(_) |/ \+ compound(X)
  atomic(X) |- X \== f(_)
  X \== f(_), X == f(a) |- false
  X \== f(_), X == f(a, b) |/ false
  X \== f(_), X == g(a) |/ false`,
);

entailments(
  'kinds',
  String.raw`
  integer(X) |- number(X), atomic(X), nonvar(X), ground(X), \+ float(X)
  number(X) |/ integer(X)
  number(X), \+ integer(X) |/ float(X)
  atomic(X), \+ number(X), \+ string(X), X \== [] |/ atom(X)
  nonvar(X), \+ atomic(X) |- compound(X)
  atom(X), number(Y), X == Y |- false
  atomic(X), number(Y), X == Y |/ false
  |/ atom([])
  (atom(X) ; var(Y)), atomic(X) |/ var(Y)
  (\+ atom(X) ; var(Y)), atomic(X) |/ var(Y)`,
);

entailments(
  'groundness',
  String.raw`
  ground(f(X, Y)) |- ground(X), nonvar(Y)
  ground(X) |/ ground(f(X, Y))
  ground(X) |/ atomic(X)
  nonvar(X) |/ ground(X)
  var(X) |- \+ ground(f(X))
  |/ \+ ground(X)
  \+ ground(X) |- \+ atomic(X)
  \+ ground(X) |/ var(X)
  \+ ground(X) |/ nonvar(X)`,
);

entailments(
  'unifiability',
  String.raw`
  |- f(X) \= g(Y), X \= f(X), X = X, X = _, f(X, Y) = f(_, _)
  |/ X = Y
  |/ X \= Y
  X == Y |- X = Y
  X = Y |/ X == Y
  X \= Y |- X \== Y
  X \== Y |/ X \= Y
  X \= Y |/ false
  X = Y, ground(X), ground(Y) |- X == Y
  X = Y, ground(X) |/ X == Y
  X = Y, ground(Y) |/ X == Y
  f(X, Z) = f(Y, W), ground(X), ground(Y) |/ Z == W
  var(X), var(Y) |- X = Y
  var(X) |/ X = Y
  var(Y) |/ X = Y
  var(X) |/ X = f(Y)
  var(X), ground(Y) |- X = Y, Y = X, X = f(Y, _)
  var(Y), ground(X) |- X = Y
  var(X), var(Y) |/ f(X, Y) = f(a, b)
  var(X) |/ f(X, Y) = f(a, b)
  atom(X), integer(Y) |- X \= Y
  atom(X), compound(Y) |- X \= Y
  compound(X), compound(Y) |/ X \= Y
  atom(X), var(Y) |/ X \= Y
  var(X), atom(Y) |/ X \= Y
  atom(X), \+ atom(Y) |/ X \= Y
  X = a |- (var(X) ; X == a)
  X = a |/ X == a
  X = a |/ var(X)
  nonvar(X), X = f(a) |/ X == f(a)
  nonvar(X), X = f(_) |- X == f(_)
  X = f(_) |/ X == f(_)
  X = f(_) |/ var(X)
  X == f(_) |- X = f(_)
  X \= f(a, _) |/ X \== f(_, _)
  X \= f(a) |/ X \== f(_)
  ground(Y), X \= f(Y) |/ X \== f(_)
  ground(Y), compound(Y), X = Y |/ (var(X) ; X == Y)
  ground(X), X = f(a, _) |- X == f(a, _)
  X = f(Y, _) |/ false
  X \= f(Y, _) |/ false
  var(Y), f(X, _) = f(g(_), Y) |/ false
  \+ var(X), X \== a |- X \= a
  g(_, X) = g(Y, a) |/ false
  f(X, a) \= f(_, Y) |/ false
  f(Y, _) = X |/ false`,
);

entailments(
  'standard order',
  String.raw`
  X @< Y, Y @< Z |- X @< Z
  X @< Y, X @< Z |/ Y @< Z
  X @< Y |- X \== Y, \+ Y @< X, X @=< Y
  X @=< Y |/ X @< Y
  X @=< Y |/ X == Y
  X @=< Y, Y @=< X |- X == Y
  ground(X), ground(Y) |- (X @< Y ; X == Y ; X @> Y)
  var(X), var(Y) |/ (X @< Y ; X == Y ; X @> Y)
  |- a @< b, 1 @< 2
  |/ b @< a
  ground(X) |/ \+ a @< X
  ground(X) |/ \+ X @< a
  |/ f(b) @< g
  |/ f @> e(a)
  |/ '\x10000\' @< '\xffff\'
  integer(X), integer(Y), X < Y |- X @< Y
  integer(X), X < Y |/ X @< Y
  integer(Y), X < Y |/ X @< Y
  X @< Y, number(X), number(Y) |/ X < Y`,
);

entailments(
  'bags and sets',
  String.raw`
  |- bag([X, Y|L]) == bag([Y, X|L])
  |/ bag([X, X|L]) == bag([X|L])
  |/ bag([X|L]) == bag([X|M])
  |/ bag([L]) == bag(L)
  bag(L) == bag(M) |- bag([X|L]) == bag([X|M]), length(L) =:= length(M), set(L) == set(M)
  bag(L) == bag(M) |/ L == M
  bag(L) == bag(M) |/ L =:= M
  bag([X]) == bag([Y]), number(X), number(Y) |/ X < Y
  X =:= Y |/ bag(X) == bag(Y)
  bag(L) \== bag(M) |/ length(L) =:= length(M)
  bag(L) \== bag(M) |/ bag(M) == bag(N)
  bag(L) == bag(M), bag(M) == bag(N) |- bag(L) == bag(N)
  |- set([X, X, Y|L]) == set([Y, X|L])
  |/ set([X|L]) == set(L)
  |/ set(L) == set([X|L])
  |/ set([X|L]) == set([X|M])
  set(L) == set(M), set(N) == set(M) |- set([X|L]) == set([X|N])
  set(L) == set(M) |/ set(L) == set(N)
  set(L) == set(M) |/ bag(L) == bag(M)
  set([X|L]) == set([X|M]) |/ set(L) == set(M)
  set(L) \== set(M) |/ false
  L \== M, N == [X|L] |/ set(L) == set(M)`,
);

entailments(
  'length and size',
  String.raw`
  |- integer(length(L)), length(L) >= 0, length([X, Y|L]) =:= length(L) + 2, length([X, Y]) == 2
  |/ length(L) > 0
  |/ length(L) =:= 0
  |/ length([X|L]) =:= 1
  compound(L) |/ length(L) =:= 0
  var(L) |- length(L) == 0, size(L) == 1
  L \== [_|_] |- length(L) == 0
  |- length(f(X)) == 0
  |- size(X) >= 1, size(f(X, a)) =:= size(X) + 2, size(f(a, g(b))) == 4
  |/ size(X) =:= 1
  |/ size(X) > 1
  |/ size(f(X)) =:= 1
  |/ size(f(X)) =:= 2
  X == Y |- size(X) == size(Y)
  size(X) == size(Y) |/ X == Y`,
);
