// Formulas and goals that only the kernel or the loader builds.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { BUILTINS } from '../../src/trusted/chr/builtins.js';
import { Evaluator } from '../../src/trusted/chr/concrete/evaluator.js';
import { fire } from '../../src/trusted/chr/concrete/firing.js';
import { OutsideModel } from '../../src/trusted/chr/concrete/limits.js';
import { take } from '../../src/trusted/chr/concrete/step.js';
import { and, hole, identical, some, test as is } from '../../src/trusted/chr/formula.js';
import { afterUnifying, argumentOf, heightOf, lengthOf } from '../../src/trusted/chr/functions.js';
import { textLength } from '../../src/trusted/chr/library/texts.js';
import { hasFunctor } from '../../src/trusted/chr/pattern.js';
import { atom, compound, freshVariable, list } from '../../src/trusted/chr/term.js';
import { unify } from '../../src/trusted/chr/unify.js';
import { goals, loadText, state, term } from './support.js';

const { statement } = loadText(
  'p/1',
  'p(0) <=> p(1).',
  'define low(X) :- X == a. define high(X) :- (low(X) ; var(X)).',
);
const [a, one] = goals('a, 1');
const V = freshVariable();
const forSome = (...parts) => some([V], and(...parts));
const [left, right, other] = goals('f(X, a), f(b, b), g(X)');

for (const [what, formula, expected] of [
  ['f(a) has the functor f/1', hasFunctor(term('f(a)'), 'f', 1), true],
  ['g(a) has the functor f/1', hasFunctor(term('g(a)'), 'f', 1), false],
  ['f(a, b) has the functor f/1', hasFunctor(term('f(a, b)'), 'f', 1), false],
  ['f has the functor f/1', hasFunctor(term('f'), 'f', 1), false],
  ['f(X) precedes g(a)', is('precedes', term('f(X)'), term('g(a)')), undefined],
  ['f(a) precedes g(X)', is('precedes', term('f(a)'), term('g(X)')), undefined],
  ['a unification that fails binds nothing', identical(afterUnifying(left, right, other), other), true],
  ['only clauses add to a height', identical(heightOf('high/1', [a]), term('2')), true],
  ['some f/1 has the argument a', forSome(hasFunctor(V, 'f', 1), identical(argumentOf(1, V), a)), true],
  [
    'some term with the argument 1 is f(1)',
    forSome(identical(argumentOf(1, V), one), identical(V, term('f(1)'))),
    true,
  ],
  ['some list of length 1 is [a]', forSome(identical(lengthOf(V), one), identical(V, list([a]))), true],
  [
    'a list with some tail has length 2',
    forSome(identical(lengthOf(list([a], V)), term('2')), identical(V, list([a]))),
    true,
  ],
  ['some term makes f(_, a) be f(b, b)', forSome(identical(compound('f', [V, a]), right)), false],
  ['some term makes f(a, _) be f(b, b)', forSome(identical(compound('f', [a, V]), right)), false],
  ['some term makes f(_, X) be f(a, a)', forSome(identical(compound('f', [V, term('X')]), term('f(a, a)'))), false],
] as const) {
  test(`${what}: ${expected ?? 'cannot tell'}`, () => assert.equal(new Evaluator(statement).holds(formula), expected));
}

test('a goal that is marked as unmodelled is not run', () => {
  const [{ guard, body, span }] = statement.program.rules;
  const marked = { kind: 'call', term: term('a == a'), span, unmodelled: true };
  assert.throws(() => fire(statement, { guard: marked, body }, new Map()), OutsideModel);
  assert.throws(() => fire(statement, { guard, body: marked }, new Map()), OutsideModel);
});

test('a step is taken only on constraints that match the heads', () => {
  const step = { kind: 'rule', rule: statement.program.rules[0], ids: [0] } as const;
  assert.deepEqual(take(statement, state('p(0)'), step).added, [1]);
  assert.equal(take(statement, state('p(1)'), step), 'heads');
});

test('a variable is known by its id, so it is never bound to itself', () => {
  const bindings = new Map();
  assert.ok(unify(hole(0), hole(0), bindings));
  assert.equal(bindings.size, 0);
});

test('a lone surrogate is no character', () => {
  assert.throws(() => new Evaluator(statement).result(textLength(atom('\ud800'))), OutsideModel);
});

test('a float is no length', () => {
  assert.equal(new Evaluator(statement).holds(BUILTINS.get('length/2').domain(list([a]), term('1.0'))), false);
});
