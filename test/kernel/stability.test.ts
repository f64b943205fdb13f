import assert from 'node:assert/strict';
import { test } from 'node:test';
import { and, hole, identical, not, or, some, test as is } from '../../src/trusted/chr/formula.js';
import { argumentOf, lengthOf, sizeOf } from '../../src/trusted/chr/functions.js';
import { isList, member } from '../../src/trusted/chr/library/symbols.js';
import { hasFunctor } from '../../src/trusted/chr/pattern.js';
import { PRELUDE } from '../../src/trusted/chr/prelude.js';
import { compound, freshVariable } from '../../src/trusted/chr/term.js';
import { Stability } from '../../src/trusted/kernel/entailment/stability.js';

const [X, Y] = [freshVariable(), freshVariable()];
const f = (term) => compound('f', [term]);
const first = argumentOf(1, X);

for (const [what, formula, stable] of [
  ['an argument of a compound', and(hasFunctor(X, 'f', 1), identical(first, Y)), true],
  ['an argument of what may be a variable', and(identical(X, Y), identical(first, Y)), false],
  ['the size of a ground term', and(is('ground', X), identical(sizeOf(X), Y)), true],
  ['the size of any term', identical(sizeOf(X), Y), false],
  ['a size, though it is ground', and(is('ground', sizeOf(X)), identical(sizeOf(X), Y)), false],
  ['that some term fits', some([Y], identical(X, f(Y))), true],
  ['that no term fits', not(some([Y], identical(X, f(Y)))), false],
  ['an unstable fact about some term', some([Y], and(identical(X, Y), is('var', Y))), false],
  ['any test of a ground term', and(is('ground', X), not(is('atom', X)), is('unifiable', X, f(hole(0)))), true],
  ['a test beside `ground` in a disjunction', or(is('ground', X), not(is('atom', X))), false],
  ['a test beside `ground` under a negation', not(and(is('ground', X), is('atom', X))), false],
  ['the length of a proper list', and(isList(X), identical(lengthOf(X), Y)), true],
  ['the length of any term', identical(lengthOf(X), Y), false],
  ['the length of an element', and(member(X, Y), identical(lengthOf(X), Y)), false],
  ['the size of a proper list', and(isList(X), identical(sizeOf(X), Y)), false],
  ['a record', { kind: 'fired', rule: 'r', ids: [0] }, false],
] as const) {
  test(`${what} is ${stable ? 'stable' : 'not taken to be stable'}`, () => {
    const stability = new Stability({ predicates: PRELUDE, functions: new Map(), contracts: new Map() });
    assert.equal(stability.isStable(formula), stable);
  });
}
