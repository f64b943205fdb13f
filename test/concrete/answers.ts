// Goals on the edges of the built-ins and of the library, by how they end.

const lines = (text: string) => text.trim().split(/\s*\n\s*/);

/** The model and SWI-Prolog must both give these. Unification has the occurs check. */
export const ANSWERS = {
  succeeds: lines(String.raw`
    X is 1 + 0.5, X == 1.5
    X is 0.1 + 0.2, X == 0.30000000000000004
    X is 1r2 + 1r3, X == 5r6
    X is 1r2 + 1r2, X == 1
    X is 1r2 * 0.5, X == 0.25
    X is 1r2 / -3, X == -1r6
    X is 3 / 1r2, X == 6
    X is 3 / 2r3, X == 9r2
    X is 6 / -3, X == -2
    X is 7 / 2, X == 3.5
    X is 6.0 / 3, X == 2.0
    X is 6 / 3.0, X == 2.0
    X is 1.0e20 / 4, X == 2.5e19
    X is 18014398509481986 / 2, X == 9007199254740993
    X is abs(-3) + abs(2), X == 5
    X is -7 mod 2, Y is -7 rem 2, Z is -7 // 2, W is -7 div 2, [X, Y, Z, W] == [1, -1, -3, -4]
    X is gcd(-4, 6), X == 2
    X is 1 << 3, Y is 9 >> 1, X-Y == 8-4
    X is 2 ** 3, Y is 2 ^ 0, X-Y == 8-1
    X is floor(-2.5), Y is ceiling(1r3), Z is truncate(-2.5), [X, Y, Z] == [-3, 1, -2]
    X is min(1, 2), Y is min(2, 1), X-Y == 1-1
    X is max(1, 2), Y is max(2, 1), X-Y == 2-2
    X is max(1, 1.0), Y is max(1.0, 1), X-Y == 1.0-1.0
    X is max(0, -0.0), Y is min(0.0, -0.0), [X, Y] == [0, -0.0]
    X is 1 + (1r2 + 1r3), X == 11r6
    X is 1 + (2 + 3), X == 6
    1 =:= 1.0, 1r2 =:= 0.5, 1r3 < 1r2, 0.5 < 1, 0.5 < 1.5, 2 > 1.5
    9007199254740992 < 9007199254740993
    9007199254740992 =:= 9007199254740992.0
    1 @< 2, 1.0 @< 1, 1 @< 1.5, -0.0 @< 0.0, 1r2 @< 1
    2 @< "a", "a" @< "b", "b" @< a, a @< b, a @< ab, ab @< b, aa @< ab, z @< f(a)
    a @> 1, a @> "b", "a" @> 1, f(a) @> z
    g(a) @< f(a, a), f(b) @< g(a), f(a, b) @< f(b, a), f(a, a) @< f(a, b)
    '\xFFFF\' @< '\x10000\'
    compare(A, 1, 2), compare(B, f(a), f(a)), compare(C, b, a), [A, B, C] == [<, =, >]
    compare(<, 1, 2)
    atomic(a), atomic(1), atomic("a"), atomic([])
    length([a, _], N), N == 2
    length([], 0)
    memberchk(b, [a, b])
    1r2 \== 1r3, 1r3 \== 2r3, 1r2 \== a, 0.0 \== -0.0, "a" \== a, [] \== '[]', f(a) \== f(a, b)
    f(X, Y) = f(Y, X), X == Y
    succ(X, 1), succ(1, Y), X-Y == 0-2
    plus(1, X, 3), plus(Y, 1, 3), X-Y == 2-2
    nth0(1, [a, b], X), nth1(1, [a, b], Y), X-Y == b-a
    sort([b, a, b], X), msort([b, a, b], Y), X-Y == [a, b]-[a, b, b]
    delete([a, b, a], a, X), X == [b]
    atom_length(ab, X), atom_length("abc", Y), atom_length(-1, Z), [X, Y, Z] == [2, 3, 2]
    atom_length(ab, 2)
    atom_codes(ab, X), atom_codes(Y, [97, 98]), X-Y == [97, 98]-ab
    atom_codes(ab, [97, _|_])
    atom_codes(X, [119964]), atom_length(X, 1)
    atom_chars(12, X), atom_chars(Y, ['1', '2']), X-Y == ['1', '2']-'12'
    char_code(a, X), char_code(Y, 98), X-Y == 97-b
    atom_number('-12', X), atom_number("7", Y), [X, Y] == [-12, 7]
    number_codes(X, [49, 50]), X == 12
    atom_concat(a, X, abc), atom_concat(Y, c, abc), X-Y == bc-ab
    atom_concat(a, X, a), atom_concat(Y, a, a), X-Y == ''-''
    string_concat(a, "b", X), X == "ab"
    atomic_list_concat([a, 1, "b"], -, X), X == 'a-1-b'
    upcase_atom(aB, X), downcase_atom(aB, Y), X-Y == 'AB'-ab
    functor(a, X, Y), functor(f(b), Z, W), [X, Y, Z, W] == [a, 0, f, 1]
    arg(2, f(a, b), X), X == b
    f(a) =.. X, Y =.. [g, b], Z =.. [c], [X, Y, Z] == [[f, a], g(b), c]`),

  fails: lines(String.raw`
    1 is 1.0
    1r2 == 1r3
    1r3 == 2r3
    a == a(b)
    f(a) == g(a)
    f(a, b) == f(b, b)
    is_list('[|]'(a, [], b))
    1 @< 1.0
    f(a) @< f(a)
    compare(>, 1, 2)
    atomic(_)
    atomic(f(a))
    length([a], 2)
    memberchk(c, [a, b])
    X = f(X)
    f(X, Y) = f(g(Y), g(X))
    succ(_, 0)
    nth0(2, [a, b], _)
    nth1(0, [a, b], _)
    last([], _)
    max_list([], _)
    arg(0, f(a), _)
    arg(2, f(a), _)
    atom_number(a, _)
    atom_concat(b, _, abc)
    atom_concat(_, b, abc)`),

  errs: lines(String.raw`
    _ is _ + 1
    _ is a + 1
    _ is foo(pi)
    _ is pi + a
    _ is 1 / 0
    _ is 1 mod 0
    _ is 1.0 mod 2
    _ is 3 mod 2.0
    _ is 1.0e308 * 10
    _ is 1.0 / 10 ** 400
    _ is "ab"
    _ is [1, 2]
    _ is [ab]
    _ is [f(a)]
    _ is []
    _ < pi
    pi < _
    a < 1
    1 < a`),
};

/** The model must not say how these end. SWI-Prolog may search, raise an error, or give what the model cannot compute. */
export const OUTSIDE = lines(String.raw`
  _ is pi
  _ is sin(1)
  _ is 1 + e
  _ is "a"
  _ is [1]
  _ is [a]
  _ is roundtoward(1, to_nearest)
  _ is 2 ** -1
  _ is 2.0 ** 2
  _ is 2 ** 2.0
  _ is 2 ** 1r2
  _ is 3 ** 40000
  _ is 1 << -1
  _ is 0 << 100000
  _ is (1 << 60000) * (1 << 60000)
  _ is 9007199254740993 / 7
  _ is 1 / (7 / 1r3)
  _ is 1r9007199254740993 + 0.5
  _ is 9007199254740993r2 + 0.5
  9007199254740993 =:= 9007199254740992.0
  _ @< a
  a @< _
  f(a, _) @< f(b, c)
  f(b, c) @< f(a, _)
  compare(_, f(a, _), f(b, c))
  compare(_, f(b, c), f(a, _))
  compare(a, 1, 2)
  compare(1, 1, 2)
  length([a|_], _)
  length([a], -1)
  length([a], a)
  length([a], 1.0)
  memberchk(_, [a])
  memberchk(a, [_])
  memberchk(a, [b|c])
  succ(a, _)
  atom_length(1.5, _)
  atom_number('1.5', _)
  atom_number('0x1A', _)
  atom_number(inf, _)
  atomic_list_concat([a, 1.5], _)
  upcase_atom('é', _)`);

/** Calls that no mode of the library may cover, since a proof would rely on what the mode says of them. */
export const IN_NO_MODE = lines(`
  succ(-1, _)
  succ(a, _)
  succ(1.0, _)
  succ(1, a)
  succ(_, _)
  plus(1, a, _)
  plus(1, 2, 3.0)
  append([a|b], [], _)
  nth0(-1, [a], _)
  nth0(0.0, [a], _)
  nth0(0, a, _)
  nth1(-1, [a], _)
  nth1(1, a, _)
  sort([a|b], _)
  subtract([a|b], [], _)
  subtract([a], b, _)
  delete([a|b], a, _)
  sum_list([a], _)
  atom_length([], _)
  atom_length(f(a), _)
  atom_length(a, b)
  atom_codes(_, [a])
  atom_codes(_, [-1])
  atom_codes(_, [55296])
  atom_codes(_, [1114112])
  atom_codes(a, [b])
  atom_codes(a, b)
  atom_chars(_, [ab])
  atom_chars(_, [1])
  char_code(ab, _)
  char_code(1, _)
  number_codes(_, [97])
  number_chars(_, [1, 2])
  atom_number(12, _)
  atom_concat(f(a), b, _)
  atom_concat(a, f(b), _)
  atomic_list_concat([a, f(b)], _)
  atomic_list_concat([a, b], 1, _)
  arg(-1, f(a), _)
  arg(1, a, _)
  f(a) =.. a
  _ =.. [1, a]
  _ =.. [f|a]
  _ =.. []
  char_code(_, 97.0)
  char_code(_, -1)
  char_code(_, 55296)
  char_code(_, 1114112)
  char_code("a", _)
  reverse([a|_], _)
  last([a|_], _)
  sort([_], _)
  msort([f(_)], _)
  subtract([_], [a], _)
  subtract([a], [_], _)
  delete([a], _, _)
  delete([_], a, _)
  max_list([1.0], _)
  arg(1.0, f(a), _)
  nth1(1.0, [a], _)
  functor(_, _, _)
  atomic_list_concat([a|_], _)
  atomic_list_concat([a], f(b), _)
  atomic_list_concat([f(a)], b, _)
  atom_concat(f(a), _, b)
  atom_concat(a, _, f(b))
  _ =.. [f(a), b]`);
