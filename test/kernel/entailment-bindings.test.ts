// The laws about what a unifier does, on terms that no proof file can write.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { PROPOSERS } from '../../src/proposers/index.js';
import { and, hole, identical, not, or, test as is } from '../../src/trusted/chr/formula.js';
import { afterUnifying } from '../../src/trusted/chr/functions.js';
import { atom, compound, freshVariable } from '../../src/trusted/chr/term.js';
import { Knowledge, Prover } from '../../src/trusted/kernel/entailment/knowledge.js';
import { loadText } from '../concrete/support.js';

const { statement } = loadText('p/0', '');
const [T, U, V, W] = [...'TUVW'].map(freshVariable);
const f = (...args) => compound('f', args);
const unbound = (...terms) => and(...terms.map((term) => is('var', term)));
const notIn = (whole, ...parts) => and(...parts.map((part) => not(is('occurs', part, whole))));
const aliased = afterUnifying(V, W, V);
const isUnchanged = identical(afterUnifying(f(V, U), f(atom('a'), W), T), T);

for (const [what, facts, goal, follows] of [
  ['an alias is one of its variables', unbound(V, W), or(identical(aliased, V), identical(aliased, W)), true],
  ['an alias is the left variable', unbound(V, W), identical(aliased, V), false],
  ['an alias is the right variable', unbound(V, W), identical(aliased, W), false],
  ['variables that a term lacks leave it alone', and(unbound(U, V, W), notIn(T, U, V, W)), isUnchanged, true],
  ['parts that a term lacks leave it alone', and(unbound(V), notIn(T, U, V, W)), isUnchanged, false],
  [
    'a variable is in any equation',
    and(unbound(T), identical(afterUnifying(V, W, T), U)),
    is('occurs', T, f(V, W)),
    false,
  ],
  [
    'a variable of another term is in the equation',
    and(unbound(U), is('occurs', U, T), is('compound', afterUnifying(V, W, V))),
    is('occurs', U, f(V, W)),
    false,
  ],
  ['a test with a hole says more', and(unbound(V), not(is('unifiable', V, f(W, hole(0))))), is('atom', W), false],
] as const) {
  test(`it ${follows ? 'follows' : 'does not follow'} that ${what}`, () =>
    assert.equal(new Knowledge(new Prover(statement, PROPOSERS), facts).entails(goal), follows));
}
