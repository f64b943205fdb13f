import { entailments, refuses } from './table.js';

const NUMERALS = 'define numeral(0). define numeral(s(N)) :- numeral(N).';

entailments(
  'defined predicates',
  String.raw`
  |- numeral(s(s(0)))
  |/ numeral(s(s(1)))
  numeral(X) |- numeral(s(X)), nonvar(X), ground(X), (X == 0 ; X == s(_))
  numeral(X) |/ X == 0
  numeral(s(X)) |- numeral(X)
  \+ numeral(X) |- \+ numeral(s(X)), X \== 0
  \+ numeral(X) |/ ground(X)
  var(X) |- \+ numeral(X)
  numeral(X), X == Y |- numeral(Y)
  numeral(X) |/ numeral(Y)
  is_list(L) |/ ground(L)
  is_list(L) |- is_list([X|L])
  twins(X, Y) |- X == Y
  twins(X, Y) |/ ground(X)
  var(X), var(Y) |/ twins(X, Y)
  |/ loop(X)
  half(X, Y) |- ground(X)
  half(X, Y) |/ ground(Y)
  late(X) |/ ground(X)
  either(X) |/ ground(X)
  unlike(X) |/ ground(X)
  |- numeral(s(s(s(s(s(s(s(0))))))))`,
  String.raw`${NUMERALS}
  define twins(X, X).
  define loop(X) :- loop(X).
  define half(X, Y) :- atom(X), nonvar(Y).
  define late(X) :- later(X).
  define later(X) :- latest(X).
  define latest(X) :- var(X).
  define either(X) :- (atom(X) ; var(X)).
  define unlike(X) :- \+ atom(X).`,
);

entailments(
  'some term',
  String.raw`
  numeral(X) |- numeral(Some)
  X == f(Y), atom(Y) |- X == f(Some), atom(Some)
  |/ X == f(Some)
  integer(X), X > 3 |- Some > 2
  |/ Some > 2, Some < 1
  linked(X) |/ edge(X, X)
  edge(X, Y) |- linked(X)
  linked(X), linked(Y) |/ edge(X, Some), edge(Y, Some)
  \+ linked(X) |- \+ edge(X, Y)
  \+ linked(X) |/ \+ edge(Y, X)
  \+ edge(X, Y) |/ \+ linked(X)
  \+ linked(X), \+ linked(Y) |- \+ edge(X, Z), \+ edge(Y, Z)`,
  `${NUMERALS} assume test edge(X, Y). define linked(X) :- edge(X, Y).`,
);

entailments(
  'functions',
  String.raw`
  |- sign(3) == plus, sign(0) == other, sign(a) == other
  X > 0 |- sign(X) == plus
  X > 0 |/ sign(X) == other
  |/ sign(X) == plus
  |/ sign(X) == other
  |- (sign(X) == plus ; sign(X) == other)
  |- front([X|L]) == X, front(a) == quote(front(a))
  |/ front(L) == quote(front(L))
  |/ front(X) == front(Y)
  |- last([X, Y]) == Y
  |/ last([X|L]) == X
  integer(X), integer(Y), X =:= Y |- last(X) == last(Y)
  |- none == quote(none)
  integer(X), integer(Y), X =:= Y |/ last(X) == sign(Y)
  is_list(L), L \== [] |/ last(L) == front(L)
  |- last([X, X, X, X, X, X, Y]) == Y`,
  `function sign(X) = plus where X > 0. function sign(X) = other.
   function none = a where false. function front([H|T]) = H.
   function last([X]) = X. function last([X|T]) = last(T).`,
);

entailments(
  'contracts',
  String.raw`
  prime(X) |- integer(X), X >= 2
  ground(X), \+ prime(X) |/ X >= 2
  ground(X), \+ prime(X) |/ X < 2
  ground(X) |/ prime(X)
  odd(X) |/ prime(X)
  prime(X), integer(Y), X =:= Y |- prime(Y)
  prime(X), integer(Y), X =< Y |/ prime(Y)
  odd(X), number(X), number(Y), X =:= Y |/ odd(Y)
  odd(X), integer(X), integer(Y), X =:= Y |/ prime(Y)
  integer(X), integer(Y), X =:= Y, \+ odd(X) |/ odd(Y)
  next(X, Y) |- Y > X, ground(Y)
  other(X, Y) |- ground(Y)
  next(X, Y), next(X, Z) |- Y == Z
  next(X, Y), next(Z, W) |/ Y == W
  next(X, Y), other(X, Z) |/ Y == Z
  next(X, Y), next(Z, W), integer(X), integer(Z), X =:= Z |- Y == W
  next(X, Y), next(Z, W), integer(X), integer(Z), X =< Z |/ Y == W
  var(X), \+ next(X, Y) |/ false
  \+ (next(X, Y), Y > 0) |/ ground(X)
  next(X, Y), other(Z, W), integer(X), integer(Z), X =:= Z |/ Y == W`,
  `assume test prime(N) ensures integer(N), N >= 2. assume test odd(N).
   assume function next(+N, -M) ensures M > N. assume function other(+N, -M).`,
);

const LONG = `[${[...Array(60).keys()].join(', ')}]`;

entailments(
  'long lists',
  String.raw`
  |- member(59, ${LONG})
  |/ member(60, ${LONG})
  |/ \+ member(X, ${LONG})
  |/ \+ member(59, ${LONG})`,
);

entailments(
  'a call to which no clause applies stands for itself',
  `|- f(a) == quote(f(a))
   |/ atom(f(a))`,
  'function f(b) = c.',
);

refuses(
  'a predicate does not depend on itself through a function of one of its own variables',
  '--- define d(L) :- member(Y, L), f(Y) == a. function f(X) = a where d(X).',
  'ill-founded-definition',
);
