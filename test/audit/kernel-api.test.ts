// Requests that only a faulty checker or certificate search would make. None may give a false theorem.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { PROPOSERS } from '../../src/proposers/index.js';
import { FALSE, TRUE, not, test as is } from '../../src/trusted/chr/formula.js';
import { outputOf } from '../../src/trusted/chr/functions.js';
import { atom } from '../../src/trusted/chr/term.js';
import { refutes } from '../../src/trusted/kernel/arithmetic/certificate.js';
import { plus, unknown, whole } from '../../src/trusted/kernel/arithmetic/polynomial.js';
import { Theory } from '../../src/trusted/kernel/goals/theory.js';
import { attempt } from '../../src/trusted/kernel/refusal.js';
import { freshId } from '../../src/trusted/kernel/scenes/items.js';
import { load } from '../../src/trusted/statement/load.js';
import { PROOF_PATH, inlineFiles } from '../support/inline.js';

/** The theorem that the steps give for a program that is not confluent. */
function theoremAfter(prove, proof = '') {
  const { statement } = load(PROOF_PATH, inlineFiles('r1 @ a <=> b. r2 @ a <=> c.', proof)).loaded!;
  const theory = new Theory(statement, PROPOSERS);
  attempt(() => prove(theory.corners[0].goal));
  return theory.theorem();
}

const exists = (name: string, where = TRUE) =>
  ({ kind: 'stored', id: freshId(), variables: [], pattern: atom(name), where }) as const;

test('a case has no `exists` under a negation', () => {
  const prove = (goal) => {
    const [{ places }] = goal.split([{ formula: exists('a', not(exists('d'))), unknowns: [] }], false);
    for (const place of places) place.goal.inconsistent();
  };
  assert.equal(theoremAfter(prove), undefined);
});

test('a test has no output, so what it ensures needs its success', () => {
  const prove = (goal) => {
    const formula = is('var', outputOf('prime/1', 0, [atom('a')]));
    for (const one of goal.split([{ formula, unknowns: [] }], true)) one.goal.inconsistent();
  };
  assert.equal(theoremAfter(prove, 'assume test prime(N) ensures integer(N).'), undefined);
});

test('a split into no cases, or into a false one, proves nothing', () => {
  for (const cases of [[], [{ formula: FALSE, unknowns: [] }]]) {
    const prove = (goal) => goal.split(cases, false).forEach((one) => one.goal.inconsistent());
    assert.equal(theoremAfter(prove), undefined);
  }
});

test('a factor with a negative denominator is not positive', () => {
  const hypotheses = [unknown(0), plus(unknown(0), whole(1))].map(
    (polynomial) => ({ polynomial, relation: '>=' }) as const,
  );
  const products = [1n, -1n].map((denominator, index) => ({
    factor: new Map([['', { numerator: 1n, denominator }]]),
    hypotheses: [index],
  }));
  assert.equal(refutes({ kind: 'sum', products }, { hypotheses, integers: new Set() }), false);
});
