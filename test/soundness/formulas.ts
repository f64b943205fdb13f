// Random formulas over a few meta-variables, and awkward values for those.

import { BUILTINS, IS_LIST, MEMBER } from '../../src/trusted/chr/builtins.js';
import { evaluate } from '../../src/trusted/chr/concrete/arithmetic.js';
import { Evaluator } from '../../src/trusted/chr/concrete/evaluator.js';
import { attempt } from '../../src/trusted/chr/concrete/limits.js';
import { compareExactly, fractionOf, quotient } from '../../src/trusted/chr/concrete/number.js';
import { and, hole, identical, not, or, predicate, some, termsOf, test } from '../../src/trusted/chr/formula.js';
import type { Formula } from '../../src/trusted/chr/formula.js';
import {
  afterUnifying,
  argumentOf,
  evalOf,
  heightOf,
  lengthOf,
  sizeOf,
  valueOf,
} from '../../src/trusted/chr/functions.js';
import { libraryKey } from '../../src/trusted/chr/library/symbols.js';
import { hasFunctor } from '../../src/trusted/chr/pattern.js';
import { CONS, argsOf, call, compound, freshVariable, list } from '../../src/trusted/chr/term.js';
import type { Term, Variable } from '../../src/trusted/chr/term.js';
import { goals, loadText } from '../concrete/support.js';
import type { Random } from '../support/cases.js';
import { oneOf, times } from './tally.js';

export const DEFINITIONS = `
  define numeral(0).
  define numeral(s(N)) :- numeral(N).
  define loose(X) :- var(X).
  define loose(f(X)) :- loose(X).
  define same(X, X).
  define wrapped(X) :- X == f(Y), nonvar(Y).
  define plain(X) :- \\+ numeral(X), \\+ loose(X).
  define apart(X, Y) :- X \\= Y.
  define sorted([]).
  define sorted([_]).
  define sorted([A, B|T]) :- A =< B, sorted([B|T]).
  define even(0).
  define even(s(N)) :- odd(N).
  define odd(s(N)) :- even(N).
  define atoms([]).
  define atoms([H|T]) :- atom(H), atoms(T).
  define never(X) :- never(X).
  define small(X) :- size(X) < 3.
  function join([], L) = L.
  function join([H|T], L) = [H|join(T, L)].
  function insert(X, []) = [X].
  function insert(X, [H|T]) = [X, H|T] where X =< H.
  function insert(X, [H|T]) = [H|insert(X, T)].
  function peel(f(X)) = peel(X).
  function peel(X) = free where var(X).
  function peel(X) = X where atomic(X).
`;

export const { statement: definitions } = loadText('p/0', 'p <=> true.', DEFINITIONS);

const unbound = new Map();
const terms = (text: string): Term[] => [...argsOf(goals(`terms(${text})`, unbound)[0]!)];

/** By theme. All share the unbound variables U, V and W. */
export const VALUES = {
  integers: terms('0, 0, 1, 1, 2, 3, -1, -2, -3, 4, 6, 7'),
  numbers: terms(
    '0, 1, 2, -1, 3, 0.0, -0.0, 1.0, 2.0, 0.5, -0.5, 1.5, 1r2, 1+1, 1+0, 2*0.5, -(1), 1/0, 1.0 mod 2, a, U, U+1',
  ),
  floats: terms('0.1, 0.2, 0.3, 1, 3, 0, -0.1, 1.0e308, -1.0e308, 1.0e16, 5.0e-324, 1r3, 1.0, 9007199254740993'),
  open: terms('U, U, V, V, W, a, b, 1, f(U), f(V), f(a), f(f(U)), g(U, V), g(U, U), g(a, V), g(V, b), [U|V]'),
  lists: terms(
    '[], [], [a], [a, a], [a, b], [b, a], [1, 2], [2, 1], [1, 1.0], [U], [U, V], [a|U], [a|b], [[]], a, b, 1, 2, U',
  ),
  mixed: terms(
    `0, s(0), s(s(0)), s(U), s(a), f(U), f(a), f(0), a, 'B', [], '[]', "ab", 1, 1.0, 2, U, V, [1, 2], 1+1, free`,
  ),
};
export type Theme = keyof typeof VALUES;
export const THEMES = Object.keys(VALUES) as Theme[];

const CONSTANTS: Record<Theme, Term[]> = {
  integers: terms('0, 0, 1, 2, 2, 3, -1, -2'),
  numbers: terms('0, 1, 2, -1, 1.0, 0.0, 0.5'),
  floats: terms('0, 1, 3, 0.1, 1.0'),
  open: terms('a, b, 1'),
  lists: terms('[], [], a, b, 1'),
  mixed: terms(`0, 1, 2, 1.0, a, 'B', [], "ab", free`),
};

const KINDS = [
  'var',
  'atom',
  'integer',
  'float',
  'number',
  'atomic',
  'compound',
  'string',
  'ground',
  'evaluable',
] as const;
const COMPARISONS = ['</2', '=</2', '=:=/2', '=\\=/2', '>=/2'];
const OPERATIONS = ['+', '+', '-', '-', '*', '*', '/', '//', 'mod', 'rem', 'div', 'min', 'max'];
const ON_A_LIST = ['reverse', 'last', 'sort', 'msort', 'sum_list', 'min_list', 'max_list'];
const ON_TWO_TERMS = ['append', 'nth0', 'delete', 'subtract', 'intersection'];
const ON_A_TERM = ['name_of', 'arguments_of', 'term_of', 'atom_length', 'atom_codes', 'atom_chars'];

/** Makes formulas that share their terms, since unrelated ones imply nothing about each other. */
export class Formulas {
  readonly #pool: Term[];
  readonly #isNumeric: boolean;

  constructor(
    readonly random: Random,
    readonly variables: readonly Variable[],
    readonly theme: Theme,
    compounds = 1 + random.below(4),
  ) {
    this.#pool = [...variables];
    this.#isNumeric = ['integers', 'numbers', 'floats'].includes(theme);
    times(compounds, () => this.#pool.push(this.#built()));
    if (random.chance(theme === 'open' ? 0.7 : theme === 'lists' ? 0.35 : 0.15)) {
      const sides = [this.term(), this.term()] as const;
      this.#pool.push(...variables.map((variable) => afterUnifying(...sides, variable)));
      const [first] = variables;
      if (theme === 'lists' && first) this.#pool.push(lengthOf(first), lengthOf(afterUnifying(...sides, first)));
    }
  }

  term = (): Term =>
    this.random.pick(this.random.chance(0.8) && this.#pool.length > 0 ? this.#pool : CONSTANTS[this.theme]);

  #built(): Term {
    const { random, term, theme } = this;
    const [numeric, lists] = [this.#isNumeric ? 1 : 0.03, theme === 'lists' ? 1 : 0.1];
    const symbolic = theme === 'open' || theme === 'mixed' ? 1 : 0.05;
    return oneOf<Term>(
      random,
      [10 * numeric, () => compound(random.pick(OPERATIONS), [term(), term()])],
      [2 * numeric, () => compound(random.pick(['-', '+', 'abs']), [term()])],
      [3 * numeric + 0.2, () => random.pick([evalOf, valueOf])(term())],
      [5 * lists, () => list([term()], term())],
      [2 * lists, () => list([term(), term()], term())],
      [2 * lists, () => lengthOf(term())],
      [2 * lists, () => call(random.pick(['join/2', 'insert/2']), [term(), term()])],
      [3 * lists, () => call(libraryKey(`${random.pick(ON_A_LIST)}/1`), [term()])],
      [3 * lists, () => call(libraryKey(`${random.pick(ON_TWO_TERMS)}/2`), [term(), term()])],
      [symbolic, () => call(libraryKey(`${random.pick(ON_A_TERM)}/1`), [term()])],
      [4 * symbolic, () => compound(random.pick(['f', 'f', 's']), [term()])],
      [2 * symbolic, () => compound('g', [term(), term()])],
      [symbolic + lists, () => argumentOf(1 + random.below(2), term())],
      [symbolic + lists / 2, () => sizeOf(term())],
      [symbolic, () => call('peel/1', [term()])],
      [symbolic / 2, () => afterUnifying(term(), term(), term())],
      [symbolic / 3, () => heightOf(random.pick(['numeral/1', 'even/1', 'loose/1']), [term()])],
    );
  }

  atom(): Formula {
    const { random, term, theme } = this;
    const [numeric, lists] = [this.#isNumeric ? 1 : 0.15, theme === 'lists' ? 1 : 0.05];
    const [open, mixed] = [theme === 'open' ? 1 : 0.15, theme === 'mixed' ? 1 : 0.1];
    const withHole = () => random.pick([term(), hole(0), hole(0), hole(1)]);
    const outcome = (name: string) =>
      BUILTINS.get(name)!.outcome(term(), term())[random.pick(['succeeds', 'fails'] as const)];
    return oneOf<Formula>(
      random,
      [3, () => test(random.pick(KINDS), term())],
      [2 * numeric, () => test(random.pick(['integer', 'number', 'evaluable'] as const), term())],
      [2 * open, () => test(random.pick(['var', 'ground'] as const), term())],
      [3, () => identical(term(), term())],
      [5 * open, () => test('unifiable', term(), term())],
      [3 * open + lists, () => test('occurs', term(), term())],
      [open, () => test('unifiable', term(), compound('f', [withHole()]))],
      [open, () => test('unifiable', term(), compound('g', [withHole(), withHole()]))],
      [open, () => test('unifiable', compound('g', [withHole(), term()]), compound('g', [term(), withHole()]))],
      [
        open + mixed + lists,
        () =>
          hasFunctor(
            term(),
            ...random.pick<[string, number]>([
              ['f', 1],
              ['g', 2],
              ['s', 1],
              [CONS, 2],
            ]),
          ),
      ],
      [6 * numeric, () => outcome(random.pick(COMPARISONS))],
      [4 * numeric, () => test(random.pick(['less', 'equal'] as const), term(), term())],
      [numeric, () => outcome('is/2')],
      [2 * mixed + 0.3, () => test('precedes', term(), term())],
      [5 * lists, () => test(random.pick(['sameBag', 'sameSet'] as const), term(), term())],
      [4 * lists, () => predicate(random.pick([IS_LIST, 'sorted/1', 'atoms/1', libraryKey('integers/1')]), [term()])],
      [2 * lists, () => predicate(MEMBER, [term(), term()])],
      [5 * mixed, () => predicate(`${random.pick(['numeral', 'even', 'odd', 'plain', 'never', 'small'])}/1`, [term()])],
      [open + mixed, () => predicate(random.pick(['loose/1', 'wrapped/1']), [term()])],
      [open + mixed, () => predicate(random.pick(['same/2', 'apart/2']), [term(), term()])],
    );
  }

  #existential(): Formula {
    const { random } = this;
    const part = freshVariable('E');
    const shape = random.pick([compound('f', [part]), compound('s', [part]), list([this.term()], part), part]);
    const inner = new Formulas(random, [part, part, ...this.variables], this.theme, 0);
    return some([part], and(identical(this.term(), shape), inner.formula(1)));
  }

  formula(depth = 2): Formula {
    const part = () => this.formula(depth - 1);
    return oneOf(
      this.random,
      [10, () => this.atom()],
      [2, () => not(this.atom())],
      [depth, () => and(part(), part())],
      [depth / 2, () => or(part(), part())],
      [depth / 2, () => not(part())],
      [depth === 2 ? 0.5 : 0, () => this.#existential()],
    );
  }
}

export const valuationOf = (variables: readonly Variable[], theme: Theme, random: Random) =>
  new Map(variables.map(({ id }) => [id, random.pick(VALUES[random.chance(0.9) ? theme : random.pick(THEMES)])]));

const EXACTLY = {
  '+': ([p, q], [r, s]) => quotient(p * s + r * q, q * s),
  '-': ([p, q], [r, s]) => quotient(p * s - r * q, q * s),
  '*': ([p, q], [r, s]) => quotient(p * r, q * s),
  '/': ([p, q], [r, s]) => (r === 0n ? undefined : quotient(p * s, q * r)),
};

/** Whether no operation in a concrete formula rounds or overflows. */
export function isExact(formula: Formula): boolean {
  const exact = (term: Term): boolean => {
    if (!argsOf(term).every(exact)) return false;
    if (term.kind !== 'compound' || term.args.length !== 2 || !(term.name in EXACTLY)) return true;
    const known = new Evaluator(definitions).result(term);
    const operands = argsOf(known).map(evaluate);
    const wanted = operands.every(Boolean) && EXACTLY[term.name](...operands.map((operand) => fractionOf(operand!)));
    const value = evaluate(known);
    return !wanted || (value !== undefined && compareExactly(value, wanted) === 0);
  };
  return attempt(() => termsOf(formula).every(exact)) === true;
}
