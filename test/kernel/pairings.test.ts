// The code that pairs off the ends of a join is not trusted. Each pairing here would join ends that differ.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { PROPOSERS } from '../../src/proposers/index.js';
import { variablesOf } from '../../src/trusted/chr/term.js';
import { Theory } from '../../src/trusted/kernel/goals/theory.js';
import { loadText } from '../concrete/support.js';

const variablesAt = ({ store }) => variablesOf(store.map(({ term }) => term));

/** Pairs every item with every item of the other end. */
const allWithAll = (left, right) => ({
  pairs: left.store.flatMap((item) => right.store.map((other) => [item, other])),
  renaming: new Map(),
});

const allWithFirst = (left, { store: [first] }) => allWithAll(left, { store: [first] });

/** Gives every variable of the right end the name of the left one's first. */
const merging = (left, right) => ({
  ...allWithAll(left, right),
  renaming: new Map(variablesAt(right).map(({ id }) => [id, variablesAt(left)[0]])),
});

for (const [leftBody, rightBody, pairing, complaint] of [
  ['p(a)', 'p(a), p(a)', allWithAll, /one-to-one/],
  ['p(a), p(a)', 'p(a), p(b)', allWithFirst, /one-to-one/],
  ['p(_)', 'p(X)', merging, /only created variables/],
  ['p(X)', 'p(_)', merging, /only created variables/],
  ['p(V - V)', 'p(_ - _)', merging, /only created variables/],
] as const) {
  test(`${leftBody} and ${rightBody} are not paired off by ${pairing.name}`, () => {
    const { statement } = loadText('p/1, q/1', `q(X) <=> ${leftBody}. q(X) <=> ${rightBody}.`);
    const proposers = { ...PROPOSERS, pairingsOfEnds: (left, right) => [pairing(left, right)] };
    const { goal } = new Theory(statement, proposers).corners[0];
    assert.throws(() => goal.join(goal.wing('left'), goal.wing('right')), complaint);
  });
}
