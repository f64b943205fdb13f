import { entailments } from './table.js';

entailments(
  'having a value',
  String.raw`
  number(X) |- (X >= 0 ; X < 0)
  |/ (X >= 0 ; X < 0)
  ground(X) |/ X =:= X
  \+ X >= 0 |/ X < 0
  X >= 0 |- ground(X), nonvar(X)
  X >= 0 |/ number(X)
  X >= 0 |/ false
  \+ X =:= X |- \+ number(X)
  \+ X =:= X |/ ground(X)
  var(X) |- \+ X >= 0
  X == foo |- \+ X >= 0
  X == pi |/ \+ X >= 0
  X == foo(Y) |- \+ X >= 0
  X == [Y] |/ \+ X >= 0
  X == sin(Y) |/ \+ X >= 0
  X == sin(Y), X >= 0 |- ground(Y)
  X + Y >= 0 |- X =:= X, Y =:= Y
  integer(X), integer(Y) |- X * Y =:= Y * X
  integer(X) |/ X + Y =:= X + Y
  number(X), number(Y) |~ X * Y =:= X * Y
  number(X), integer(Y) |~ X + Y =:= X + Y
  number(X) |- abs(X) =:= abs(X)
  integer(X), integer(Y), Y > 0 |- X mod Y =:= X mod Y
  integer(X), integer(Y) |/ X mod Y =:= X mod Y
  number(X) |/ X mod 2 =:= X mod 2
  X mod Y =:= 0 |- Y =\= 0, integer(eval(X))
  X mod Y =:= 0 |/ integer(X)
  X / Y > 0 |- Y =\= 0
  X * Y >= 0 |/ Y =\= 0
  integer(X), integer(Y) |/ X / Y =:= X / Y
  integer(X) |~ X / 2 =:= X / 2`,
);

entailments(
  'comparisons',
  String.raw`
  X < Y, Y =< Z |- X < Z
  X =< Y, Y =< Z |/ X < Z
  X =< Y, X >= Y |- X =:= Y
  X =\= Y, X =< Y |- X < Y
  X =\= Y |/ X < Y
  X =:= Y |/ false
  X =:= Y |/ X == Y
  number(X), number(Y), X =:= Y |/ X == Y
  float(X), float(Y), X =:= Y |/ X == Y
  integer(X), number(Y), X =:= Y |/ X == Y
  number(X), integer(Y), X =:= Y |/ X == Y
  integer(X), integer(Y), X =:= Y |- X == Y
  integer(X), X > 0 |- X >= 1
  number(X), X > 0 |/ X >= 1
  integer(X), X > 0.5 |- X >= 1
  integer(X), X > 0.5 |/ X >= 1.5
  integer(X), number(Y), X > Y, Y > 0 |/ X >= 2
  X > 0, X < 1 |/ false
  X > 1r3 |~ X > 0.25
  X > 1r3 |/ X > 0.5
  |- 2 + 3 * 4 =:= 14, 7 mod -2 =:= -1, -7 // 2 =:= -3
  |/ 1 / 2 =:= 0
  X =:= 9007199254740993 |~ X =\= 9007199254740992
  9007199254740993 =:= X |~ 0 < X
  X =:= 9007199254740991 |- X > 0
  integer(N), N >= 0, X =:= N + 9007199254740993 |~ X > 0
  integer(A), integer(B), integer(C), integer(D) |/ A * B * D =:= A * C * D
  integer(X), X =:= 9007199254740992.0 |~ X - 1 =:= 9007199254740991
  float(X), X > 1.0e20 |- X >= 1.0e19
  X =:= 9007199254740991 + 2 |~ X > 0
  integer(X), X + 0 =:= 9007199254740993 |- X =\= 9007199254740992
  X == 1r3 |- X < 1`,
);

entailments(
  'polynomials, and where floats are taken as exact',
  String.raw`
  integer(X) |- X + 1 > X, X - 1 < X, -X + X =:= 0, +X =:= X, 2 * X =\= 1
  integer(X) |/ -X =:= X
  integer(X) |/ X - 1 > X
  integer(X), integer(Y) |/ X * Y =:= X + Y
  number(X) |~ X + 1 > X
  integer(X) |~ X + 0.5 > X
  |~ 0.5 + 0.25 =:= 0.75
  number(X) |- -(-(X)) =:= X
  number(X), X + 1 > 1 |/ X + 1 >= 2
  number(X), -X > 0 |/ -X >= 1
  integer(X), max(X, Y) > 0 |/ max(X, Y) >= 1
  integer(X), X / 2 > 0 |/ X / 2 >= 1
  integer(X) |~ X / 2 * 2 =:= X
  X >= Y, number(Z), Z >= 0 |~ X * Z >= Y * Z
  X >= Y, number(Z) |/ X * Z >= Y * Z
  integer(eval(X)), X > 0 |- X >= 1
  number(eval(X)), X > 0 |/ X >= 1
  X ** 2 > 0 |/ X ** 2 >= 1
  X ** 2 > 3 |/ X - 2 > 3
  X + 1 > 0 |~ X + 1 > X
  X * 2 > 0 |~ X > 0
  X / 2 > 0 |~ X > 0
  X =:= 0.5 + 0.25 |~ X =:= 0.75
  X =:= Y, X + 1 =:= A, Y + 1 =:= B |~ A =:= B`,
);

entailments(
  'abs, min and max',
  String.raw`
  number(X) |- abs(X) >= 0, abs(X) >= X, abs(X) >= -X, (abs(X) =:= X ; abs(X) =:= -X)
  number(X) |/ abs(X) =:= X
  number(X) |/ abs(X) =:= -X
  number(X) |/ abs(X) > 0
  number(X), number(Y) |- min(X, Y) =< X, min(X, Y) =< Y, (min(X, Y) =:= X ; min(X, Y) =:= Y)
  number(X), number(Y) |/ min(X, Y) =:= X
  number(X), number(Y) |/ min(X, Y) =:= Y
  number(X), number(Y) |- max(X, Y) >= X, max(X, Y) >= Y, (max(X, Y) =:= X ; max(X, Y) =:= Y)
  number(X), number(Y) |/ max(X, Y) =:= X
  number(X), number(Y) |/ max(X, Y) =:= Y`,
);

entailments(
  'division',
  String.raw`
  integer(X) |- X mod 3 >= 0, X mod 3 < 3, X =:= 3 * (X div 3) + X mod 3
  integer(X) |- X mod -3 =< 0, X mod -3 > -3
  integer(X) |/ X mod 3 > 0
  integer(X) |/ X mod 3 < 2
  integer(X) |/ X mod -3 >= 0
  integer(X), X >= 0 |- X rem 3 >= 0, X rem -3 < 3, X =:= 3 * (X // 3) + X rem 3
  integer(X), X < 0 |- X rem 3 =< 0, X rem 3 > -3
  integer(X) |/ X rem 3 >= 0
  integer(X) |/ X rem 3 =< 0
  integer(X) |/ X // 2 =:= X div 2
  integer(X), integer(Y), \+ X mod Y > 0, \+ X mod Y < 0, (Y =:= 0 ; X mod Y > 5) |/ false
  integer(X), integer(Y), eval(X mod Y) == X mod Y |/ false
  integer(X), integer(Y), eval(X / Y) == X / Y |/ X =:= 0
  integer(X), Y == 0 |/ eval(X mod Y) =:= 0
  integer(X), Y == 0, (X mod Y > 0 ; X div Y =:= 1 ; true), eval(X mod Y) \== 1 |/ false
  integer(X), Y == 0, eval(X / Y) \== 1, X + 0.5 > 0 |/ X =:= 0
  integer(X), integer(Y), X =:= Y + 1, Z mod X =:= 0 |- Z mod (Y + 1) =:= 0
  integer(X), integer(Y), Z mod X =:= 0, Z mod Y =:= W |/ W =:= 0
  integer(X), X mod 2 =:= 0, X div 2 =:= W |/ W =:= 0
  X mod Y > 0 |- Y > 0
  X mod Y < 0 |- Y < 0`,
);

entailments(
  'eval and value',
  String.raw`
  X > 0 |- number(eval(X)), eval(X) =:= X
  |/ number(eval(X))
  |/ eval(X) == X
  X > 0 |/ eval(X) == X
  var(X) |- eval(X) == X, value(X) == X
  number(X) |- eval(X) == X
  number(X) |/ value(X) == X
  integer(X) |- value(X) == X, integer(eval(X + 1))
  number(X) |/ \+ float(eval(X))
  X > 0 |/ integer(eval(X))
  X > 0 |/ integer(value(X))
  integer(X) |/ integer(eval(1 mod X))
  X =:= Y |- value(X) == value(Y)
  X =:= Y |/ eval(X) == eval(Y)
  |- eval(1 + 2) == 3, value(1.0) == value(1)
  |/ eval(4 / 2.0) == 2
  |~ eval(1 / 4) =:= 0.25
  |- eval(7 mod 4 * 2) == 6, eval(5 // 2) \== 3`,
);

const CHAIN = Array.from({ length: 14 }, (_, index) => `integer(X${index + 1}), X${index} =< X${index + 1}`).join(', ');

entailments(
  'products among more comparisons than a hasty search multiplies',
  `
  integer(X0), integer(K), K >= 0, ${CHAIN} |- X0 * K =< X14 * K
  integer(X0), integer(K), ${CHAIN} |/ X0 * K =< X14 * K
  `,
);

const EVENS = Array.from({ length: 9 }, (_, index) => `X${index}`);
const ZERO_OR_TWO = EVENS.map((name) => `integer(${name}), (${name} =:= 0 ; ${name} =:= 2)`).join(', ');

entailments(
  'hundreds of cases, which are more than a short cut may take',
  String.raw`
  ${ZERO_OR_TWO} |- ${EVENS.join(' + ')} =\= 9
  ${ZERO_OR_TWO} |/ ${EVENS.join(' + ')} =\= 8
  `,
);

entailments(
  'a value is not its expression, and equal values may be of different kinds',
  String.raw`
  Y is X |/ \+ float(Y)
  |/ integer(eval(X mod Y))
  integer(X), integer(Y), Z is max(X, Y) |/ Z =:= X
  integer(X), integer(Y), Z is max(X, Y) |/ Z =:= Y
  X =:= Y, X + 1 =:= Z, Y + 1 =:= W |~ Z =:= W`,
);
