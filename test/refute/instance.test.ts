import assert from 'node:assert/strict';
import { test } from 'node:test';
import { IS_LIST } from '../../src/trusted/chr/builtins.js';
import { checkInvariant } from '../../src/trusted/chr/concrete/invariant.js';
import { attempt } from '../../src/trusted/chr/concrete/limits.js';
import { queryState } from '../../src/trusted/chr/concrete/state.js';
import { transitions } from '../../src/trusted/chr/concrete/step.js';
import { TRUE, and, identical, not, predicate, test as holds } from '../../src/trusted/chr/formula.js';
import type { Formula } from '../../src/trusted/chr/formula.js';
import { evalOf, lengthOf } from '../../src/trusted/chr/functions.js';
import { argsOf, integer, substitute } from '../../src/trusted/chr/term.js';
import { findInstance } from '../../src/sampling/instance.js';
import { sampleQueries } from '../../src/refute/sample.js';
import { printTerm } from '../../src/print/term.js';
import { SEED, random } from '../support/cases.js';
import { goals, loadFile, loadText, state } from '../concrete/support.js';

test('it finds values that make facts true', () => {
  const { statement } = loadText('p/0', 'p <=> true.', 'invariant { count(p) < 0. }');
  const [x, y, sum] = goals('X, Y, X + Y');
  const solve = (facts: Formula) => {
    const instance = findInstance(statement, { store: [], facts, anyState: true });
    return instance && printTerm(substitute(x!, instance.valuation));
  };
  assert.equal(solve(and(holds('integer', x!), holds('less', integer(40), x!), holds('less', x!, integer(42)))), '41');
  assert.equal(solve(and(holds('number', x!), holds('equal', x!, integer(1)), not(identical(x!, integer(1))))), '1.0');
  assert.equal(solve(and(identical(y!, integer(2)), holds('integer', x!), identical(evalOf(sum!), integer(5)))), '3');
  assert.match(solve(and(predicate(IS_LIST, [x!]), identical(lengthOf(x!), integer(2))))!, /^\[.*, .*\]$/);
  assert.match(solve(and(holds('unifiable', x!, y!), holds('atom', y!), not(identical(x!, y!))))!, /^_/);
  assert.equal(solve(and(holds('atom', x!), holds('integer', x!))), undefined);
});

test('it supplies what the invariant asks for', () => {
  const { statement } = loadFile('proofs/viterbi.cproof');
  const { store } = state('trans(Q, Q1, PT), emit(Q, L, PE), path([L|Ls], Q, P, R)');
  const instance = findInstance(statement, { store, facts: { kind: 'fired', rule: 'expand', ids: [0, 1, 2] } });
  assert.deepEqual(
    instance?.state.store.map(({ term }) => term.name),
    ['trans', 'emit', 'path', 'path'],
  );
  assert.equal(instance.state.history.size, 1);
  assert.equal(checkInvariant(statement, instance.state).holds, true);
  assert.equal(
    findInstance(statement, { store, facts: holds('less', argsOf(store[0]!.term)[2]!, integer(0)) }),
    undefined,
  );
});

test('it meets facts about counts, and a further condition', () => {
  const { statement } = loadText('p/1, q/1', 'copy @ p(X) ==> q(X).', 'invariant { count(q(_)) >= 1. }');
  const { store } = state('p(X)');
  const facts = holds('less', integer(2), statement.invariant.counts[0]!.variable);
  assert.equal(findInstance(statement, { store, facts })?.state.store.length, 4);
  const stuck = findInstance(statement, {
    store,
    facts: TRUE,
    falsifies: (found) => [...transitions(statement, found)].length === 0,
  });
  assert.equal(stuck?.state.history.size, 1);
});

test('sampled queries are many, within the invariant, and fire rules', () => {
  for (const name of ['binding', 'countdown', 'interval', 'set', 'viterbi']) {
    const { statement } = loadFile(`proofs/${name}.cproof`);
    const states = sampleQueries(statement, random(SEED), 40).map((query) => queryState(query));
    assert.ok(states.length >= 10, `${name}: ${states.length}`);
    assert.ok(states.every((one) => checkInvariant(statement, one).holds));
    assert.ok(
      states.filter((one) => attempt(() => !transitions(statement, one).next().done)).length > states.length / 2,
      name,
    );
  }
});
