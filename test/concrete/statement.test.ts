import assert from 'node:assert/strict';
import { test } from 'node:test';
import { printTerm } from '../../src/print/term.js';
import { stateKey } from '../../src/sampling/state-keys.js';
import { evaluate } from '../../src/trusted/chr/concrete/arithmetic.js';
import { pairOff } from '../../src/trusted/chr/concrete/equivalence.js';
import { Evaluator } from '../../src/trusted/chr/concrete/evaluator.js';
import { checkInvariant } from '../../src/trusted/chr/concrete/invariant.js';
import { Budget, OutsideModel } from '../../src/trusted/chr/concrete/limits.js';
import { sameUpToRenaming } from '../../src/trusted/chr/concrete/renaming.js';
import { queryState, stateOf } from '../../src/trusted/chr/concrete/state.js';
import { afterUnifying, argumentOf, heightOf, lengthOf, sizeOf, valueOf } from '../../src/trusted/chr/functions.js';
import { atom, compound, float, freshVariable, list } from '../../src/trusted/chr/term.js';
import { SEED, caseCount, random } from '../support/cases.js';
import { goals, loadText, state, term } from './support.js';

const statementWith = (items: string) =>
  loadText('p/1, p/2, q/1, log/1', 'copy @ p(X) ==> q(X).\nnote @ log(_) ==> true.', items).statement;

const DEFINITIONS = `
  define numeral(0).
  define numeral(s(N)) :- numeral(N).
  define atoms([]).
  define atoms([H|T]) :- atom(H), atoms(T).
  define edge(a, b).
  define edge(b, c).
  define path(X, Y) :- edge(X, Y).
  define path(X, Z) :- edge(X, Y), path(Y, Z).
  define wrapped(L) :- member(X, L), X == f(Y), atom(Y).
  define even(N) :- integer(K), N =:= 2 * K.
  define loop(X) :- loop(X).
  define loop(a).
  function insert(X, []) = [X].
  function insert(X, [H|T]) = [X, H|T] where X =< H.
  function insert(X, [H|T]) = [H|insert(X, T)].`;

test('formulas are true, false, or beyond telling', () => {
  const rows: [string, string, boolean | undefined][] = [
    ['numeral(X)', 's(s(0))', true],
    ['numeral(X)', 's(A)', false],
    ['\\+ X >= 0', 'a', true],
    ['X < 0', 'a', false],
    ['X > 0', 'pi', undefined],
    ['(X > 0 ; atom(X))', 'pi', true],
    ['X > 0, number(X)', 'pi', false],
    ['X = f(_)', 'A', true],
    ['X == f(_)', 'A', false],
    ['path(a, X)', 'c', true],
    ['path(X, a)', 'b', false],
    ['path(X, c)', 'A', false],
    ['wrapped(X)', '[a, f(1), f(b)]', true],
    ['wrapped(X)', '[A, f(B)]', false],
    ['even(X)', '4', true],
    ['even(X)', '1000', undefined],
    ['loop(X)', 'a', true],
    ['loop(X)', 'b', undefined],
    ['insert(2, X) == [1, 2, 3]', '[1, 3]', true],
    ['insert(2, X) == quote(insert(2, X))', 'A', true],
    ['bag(X) == bag([a, b, a])', '[b, a, a]', true],
    ['bag(X) == bag([a, b, a])', '[b, a]', false],
    ['set(X) == set([a, b, a])', '[b, a]', true],
    ['set(X) == set([a])', '[a|T]', false],
    ['prime(X)', '2', undefined],
  ];
  for (const [formula, value, expected] of rows) {
    const statement = statementWith(`${DEFINITIONS} assume test prime(N). invariant { forall p(X) => ${formula}. }`);
    assert.equal(
      checkInvariant(statement, state(`p(${value})`), new Budget(20_000)).holds,
      expected,
      `${formula} of ${value}`,
    );
  }
});

test('the built-in functions are total', () => {
  const evaluator = new Evaluator(statementWith(DEFINITIONS));
  const [left, right, variable] = goals('f(X), f(a), g(X)');
  const calls = [
    lengthOf(term('[a, b|T]')),
    sizeOf(term('f(X, g(a))')),
    valueOf(term('0.25 * 2')),
    valueOf(term('1 + a')),
    argumentOf(2, term('f(a, b)')),
    argumentOf(3, term('f(a, b)')),
    afterUnifying(left!, right!, variable!),
    heightOf('numeral/1', [term('s(s(0))')]),
    heightOf('numeral/1', [term('s(a)')]),
  ];
  assert.equal(printTerm(evaluator.result(list(calls))), '[2, 4, 1r2, 1 + a, b, f(a, b), g(a), 3, 0]');
});

test('a defined predicate walks a list of 100,000 elements', () => {
  const statement = statementWith(`${DEFINITIONS} invariant { forall p(X) => atoms(X). }`);
  const long = list(Array.from({ length: 100_000 }, () => atom('a')));
  assert.equal(checkInvariant(statement, queryState([compound('p', [long])])).holds, true);
});

test('the invariant names the clause that a state violates', () => {
  const statement = statementWith(`invariant {
    only p/1, q/1.
    few: count(p(_)) =< 2.
    unique: forall q(A), q(B) where A == B => false.
    covered: forall a: p(X) where fired copy(a) => exists q(Y) where Y == X.
  }`);
  const violated = (query: string, ...fired: number[]) =>
    checkInvariant(
      statement,
      stateOf(
        state(query).store,
        fired.map((id) => ({ rule: 'copy', ids: [id] })),
      ),
    ).violated?.name;
  assert.equal(violated('p(a), q(A), q(B)'), undefined);
  assert.equal(violated('p(a), A = a'), 'only');
  assert.equal(violated('p(a), p(a), p(b)'), 'few');
  assert.equal(violated('q(A), q(A)'), 'unique');
  assert.equal(violated('q(a), p(a), p(b)', 1), undefined);
  assert.equal(violated('q(a), p(a), p(b)', 2), 'covered');
  assert.equal(checkInvariant(statementWith(''), state('A = a')).holds, true);
  assert.equal(checkInvariant(statementWith(''), state('A is 1')).holds, false);
});

test('states are equivalent if they pair off under one renaming', () => {
  const rows: [string, string, string, boolean | undefined][] = [
    ['', 'p(A), q(A)', 'q(B), p(B)', true],
    ['', 'p(A), q(A)', 'p(A), q(B)', false],
    ['', 'p(a), p(a)', 'p(a)', false],
    ['ignore log/1.', 'p(a), log(a)', 'p(a)', true],
    ['compare p(X) by value(X).', 'p(1)', 'p(1.0)', true],
    ['compare p(X) by value(X).', 'p(pi)', 'p(1)', undefined],
    ['compare p(f(X), _) by X.', 'p(f(a), 1)', 'p(f(a), 2)', true],
    ['compare p(f(X), _) by X.', 'p(a, 1)', 'p(a, 2)', false],
    ['compare p(X, _) by X.', 'p(a, A), q(A)', 'p(a, A), q(B)', true],
    ['compare p(L) by bag(L).', 'p([A, B, a]), q(A)', 'p([a, C, D]), q(D)', true],
    ['compare p(L) by bag(L).', 'p([A, A, B]), q(A)', 'p([A, B, B]), q(A)', false],
    ['compare p(L) by bag(L).', 'p([a, b]), p([c])', 'p([a]), p([b, c])', false],
    ['compare p(L) by set(L).', 'p([A, A, B]), q(A)', 'p([A, B, B]), q(A)', true],
    ['compare p(K, L) by bag(K), bag(L).', 'p([a], [b])', 'p([b], [a])', false],
  ];
  for (const [clause, a, b, expected] of rows) {
    assert.equal(
      pairOff(statementWith(clause && `equivalence { ${clause} }`), state(a), state(b)),
      expected,
      `${clause} ${a} ~ ${b}`,
    );
  }
  assert.equal(pairOff(statementWith(''), 'failure', 'error'), false);
  assert.equal(pairOff(statementWith(''), 'error', 'error'), true);
});

test('records count unless they are ignored', () => {
  const { store } = state('p(a), p(a), p(b), log(a)');
  const fired = (rule: string, id: number) => stateOf(store, [{ rule, ids: [id] }]);
  assert.equal(pairOff(statementWith(''), fired('copy', 0), fired('copy', 1)), true);
  assert.equal(pairOff(statementWith(''), fired('copy', 0), fired('copy', 2)), false);
  assert.equal(pairOff(statementWith('equivalence { ignore history. }'), fired('copy', 0), fired('copy', 2)), true);
  const ignoring = (rule: string) => statementWith(`equivalence { ignore history of ${rule}. }`);
  assert.equal(pairOff(ignoring('copy'), fired('copy', 0), fired('copy', 2)), true);
  assert.equal(pairOff(ignoring('note'), fired('copy', 0), fired('copy', 2)), false);
  assert.equal(pairOff(statementWith('equivalence { ignore log/1. }'), fired('note', 3), stateOf(store)), true);
});

test('pairing off agrees with trying every renaming, also where all variables look alike', () => {
  const draws = random(SEED);
  const statement = statementWith('');
  const permutations = (items: number[]): number[][] =>
    items.length === 0
      ? [[]]
      : items.flatMap((item, index) => permutations(items.toSpliced(index, 1)).map((rest) => [item, ...rest]));
  const orders = permutations([0, 1, 2, 3, 4]);
  const graph = () => draws.pick(orders).map((to, from) => [from, draws.chance(0.95) ? to : draws.below(5)] as const);
  const stateOfGraph = (edges: ReturnType<typeof graph>) => {
    const nodes = orders[0]!.map(() => freshVariable());
    return queryState(edges.map(([from, to]) => compound('p', [nodes[from]!, nodes[to]!])));
  };
  const answers = new Set<boolean>();
  for (let index = 0; index < caseCount(300); index++) {
    const [a, b] = [graph(), graph()];
    const expected = orders.some((order) => a.every(([from, to]) => b[order[from]!]![1] === order[to]));
    assert.equal(pairOff(statement, stateOfGraph(a), stateOfGraph(b)), expected, JSON.stringify([a, b]));
    assert.ok(expected || stateKey(stateOfGraph(a)) !== stateKey(stateOfGraph(b)));
    answers.add(expected);
  }
  assert.equal(answers.size, 2);
});

const SEARCHES = `
  function twice(X) = f(X, X).
  function none = a where fail.
  function sign(X) = plus where X > 0.
  function sign(_) = minus.
  define is_pair(f(X, X)).
  define same(X, X).
  define doubled(Y) :- Y == twice(X), X == a.
  define pairs :- is_pair(twice(X)), X == a.
  define inner(T) :- same(T, f(X)), atom(X).
  define clash :- f(X, a) == f(b, b).
  define lone(T) :- T == f(X, Y), X == Y.`;

const truthOf = (clause: string, query: string, ...fired: number[]) =>
  checkInvariant(
    statementWith(`${DEFINITIONS} ${SEARCHES} assume test prime(N). invariant { ${clause}. }`),
    stateOf(
      state(query).store,
      fired.map((id) => ({ rule: 'copy', ids: [id] })),
    ),
    new Budget(20_000),
  ).holds;

for (const [formula, value, expected] of [
  ['doubled(X)', 'f(a, a)', true],
  ['doubled(X)', 'f(b, b)', false],
  ['pairs', 'a', true],
  ['inner(X)', 'f(a)', true],
  ['inner(X)', 'A', false],
  ['clash', 'a', false],
  ['none == quote(none)', 'a', true],
  ['lone(X)', 'f(A, A)', true],
  ['lone(X)', 'f(A, B)', false],
  ['lone(X)', 'A', false],
  ['X == f(_)', 'g(a)', false],
  ['X == f(_)', 'f(a, b)', false],
  ['\\+ X > 0', 'pi', undefined],
  ['sign(X) == minus', 'pi', undefined],
  ['\\+ prime(X)', '2', undefined],
] as const) {
  test(`${formula} of ${value} is ${expected ?? 'beyond telling'}`, () =>
    assert.equal(truthOf(`forall p(X) => ${formula}`, `p(${value})`), expected));
}

for (const [clause, query, expected, ...fired] of [
  ['forall p(a) => false', 'p(b)', true],
  ['forall p(_) => exists q(a)', 'p(a), q(b), log(a)', false],
  ['forall p(_) => exists q(a)', 'p(a), q(A)', false],
  ['forall p(X) => exists q(X)', 'p(a), q(b)', false],
  ['forall p(X) => exists q(f(Y)) where Y == X', 'p(a), q(f(a))', true],
  ['forall q(_) => exists b: p(_) where fired copy(b)', 'q(a), p(a)', true, 1],
  ['forall a: p(_) => exists q(_) where fired copy(a)', 'q(a), p(a)', true, 1],
  ['forall a: p(X) => X == f(Y), atom(Y), fired copy(a)', 'p(f(a))', true, 0],
  ['forall p(X) => X > 0. forall q(_) => false', 'p(pi), q(a)', false],
] as const) {
  test(`${clause} is ${expected} of ${query}`, () => assert.equal(truthOf(clause, query, ...fired), expected));
}

test('constraints pair off only if their keys agree, and each has one partner', () => {
  const alike = (clause: string, a: string, b: string) =>
    pairOff(statementWith(`equivalence { ${clause} }`), state(a), state(b));
  assert.equal(alike('compare p(X, _) by X.', 'p(a, 1)', 'p(b, 1)'), false);
  assert.equal(alike('compare p(X, _) by X.', 'p([a, b], 1)', 'p([b, a], 1)'), false);
  assert.equal(alike('compare p(L) by bag(L).', 'p([a|b])', 'p([a|c])'), false);
});

test('a pairing of pieces does not rest on their colours', () => {
  const pieces = (...rows: [string, ...number[]][]) => rows.map(([text, ...slots]) => ({ text, slots, hash: 0 }));
  const same = (a, b) => sameUpToRenaming(a, b, new Budget());
  assert.equal(same(pieces(['p'], ['q']), pieces(['q'], ['p'])), true);
  assert.equal(same(pieces(['p'], ['q']), pieces(['p'], ['r'])), false);
  assert.equal(same(pieces(['p'], ['p']), pieces(['p'], ['q'])), false);
  // In a ring of four and in two rings of two, all pieces have one colour.
  const ring = pieces(['e', 1, 2], ['e', 2, 3], ['e', 3, 4], ['e', 4, 1]);
  const rings = pieces(['e', 1, 2], ['e', 2, 1], ['e', 3, 4], ['e', 4, 3]);
  assert.deepEqual([same(ring, rings), same(rings, ring)], [false, false]);
});

test('an infinity and NaN are outside the model', () => {
  for (const value of [Infinity, NaN]) assert.throws(() => evaluate(float(value)), OutsideModel);
});
