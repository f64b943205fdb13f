// Calls of the library and of a program's recursive predicates, for each kind of data that programs are about.

/** Clauses for every program. They have cuts, choices, an accumulator, and results that are built bit by bit. */
export const HELPERS = `even(0).
even(N) :- N > 1, M is N - 2, even(M).
triangle(0, 0) :- !.
triangle(N, T) :- N > 0, M is N - 1, triangle(M, S), T is S + N.
larger(X, Y, X) :- X >= Y, !.
larger(_, Y, Y).
has(X, [X|_]).
has(X, [_|T]) :- has(X, T).
copy([], []).
copy([H|T], [H|R]) :- copy(T, R).
drop(_, [], []).
drop(X, [X|T], R) :- !, drop(X, T, R).
drop(X, [H|T], [H|R]) :- drop(X, T, R).
onto([], R, R).
onto([H|T], A, R) :- onto(T, [H|A], R).
`;

/** In a template `#` is a variable and `@` any operand. A result binds `R`. */
export interface Templates {
  readonly tests: readonly string[];
  readonly results: readonly string[];
}

const TERMS: Templates = {
  tests: [
    ...['nonvar(#), functor(#, f, _)', 'compound(#), arg(1, #, @)', 'nonvar(#), # =.. [_, @]', 'last([a, #], @)'],
    ...['is_list(#), last(#, @)', 'is_list(#), reverse(#, [_|_])', 'append([#, a], [], [@, b])', 'nth1(1, [#], @)'],
    ...['ground(#), has(#, [a, 1])', 'ground(#), delete([a, #], a, [])', 'copy([a, b], [#|_])'],
  ],
  results: ['last([#, @], R)', 'nth0(0, [#], R)', 'reverse([#, @], R)', 'R =.. [f, #]', 'copy([a, b], R)'],
};

const INTEGERS: Templates = {
  tests: ['plus(#, @, 2)', 'max_list([#, @], 1)', '# >= 0, even(#)', '# >= 0, succ(_, #)', 'has(#, [@, 1])'],
  results: ['plus(#, @, R)', 'plus(R, #, @)', 'sum_list([#, @], R)', 'min_list([#, @], R)', 'larger(#, @, R)'],
};

const NUMBERS: Templates = {
  tests: ['msort([#, @], [#, _])', 'sort([#, @], [_])', 'has(#, [@, 1])', 'subtract([#], [@], [])'],
  results: ['larger(#, @, R)', 'last([#, @], R)'],
};

export const TEMPLATES = {
  open: TERMS,
  flat: TERMS,
  ground: TERMS,
  colours: {
    tests: ['atom_length(#, 1)', 'atom_concat(#, _, ab)', 'atom_chars(#, [a])', 'atom_number(#, _)', 'has(#, [a, @])'],
    results: ['atom_concat(#, @, R)', 'upcase_atom(#, R)', 'atomic_list_concat([#, @], R)'],
  },
  naturals: {
    tests: ['even(#)', 'succ(_, #)', 'succ(#, @)', 'triangle(#, 1)', 'nth0(#, [a, b], b)'],
    results: ['succ(#, R)', 'succ(R, #)', 'plus(#, @, R)', 'triangle(#, R)', 'larger(#, @, R)'],
  },
  integers: INTEGERS,
  floats: NUMBERS,
  numbers: NUMBERS,
  lists: {
    tests: ['last(#, a)', 'nth0(1, #, _)', 'has(a, #)', 'reverse(#, @)', 'subtract(#, @, [])', 'drop(a, #, [])'],
    results: [
      ...['append(#, @, R)', 'reverse(#, R)', 'delete(#, a, R)', 'union(#, @, R)', 'intersection(#, @, R)'],
      ...['sort(#, R)', 'copy(#, R)', 'drop(a, #, R)', 'onto(#, @, R)'],
    ],
  },
} satisfies Record<string, Templates>;
