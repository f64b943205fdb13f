// Requests that only a faulty checker or certificate search would make. None may give a false theorem.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { PROPOSERS } from '../../src/proposers/index.js';
import { FALSE, TRUE, not, test as is } from '../../src/trusted/chr/formula.js';
import { outputOf } from '../../src/trusted/chr/functions.js';
import { equationsOf } from '../../src/trusted/chr/statement.js';
import { atom } from '../../src/trusted/chr/term.js';
import { refutes } from '../../src/trusted/kernel/arithmetic/certificate.js';
import { plus, unknown, whole } from '../../src/trusted/kernel/arithmetic/polynomial.js';
import { Theory } from '../../src/trusted/kernel/goals/theory.js';
import { attempt } from '../../src/trusted/kernel/refusal.js';
import { freshId } from '../../src/trusted/kernel/scenes/items.js';
import { load } from '../../src/trusted/statement/load.js';
import { conclude } from '../../src/trusted/verdict.js';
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

function theoryOf(program: string, proof: string, wanted?) {
  const loaded = load(PROOF_PATH, inlineFiles(program, proof)).loaded!;
  return { loaded, statement: loaded.statement, theory: new Theory(loaded.statement, PROPOSERS, wanted) };
}

const idsIn = ({ added }) => added.map(({ id }) => id);

for (const [creating, naming] of [
  ['left', 'right'],
  ['right', 'left'],
] as const) {
  test(`a further variable cannot stand for one that the ${creating} side creates`, () => {
    const bodies = { [creating]: 'p(V), q(V)', [naming]: 'b' };
    const { statement, theory } = theoryOf(
      `one @ a <=> ${bodies.left}. two @ a <=> ${bodies.right}. make @ p(X), c <=> p(X), q(_).`,
      'equivalence { equate e: { b } = { p(X), c }. } decreasing by one, two.',
    );
    const { goal } = theory.corners.find(({ corner }) => corner.kind === 'alpha1')!;
    const [other, wing] = [goal.wing(creating), goal.wing(naming)];
    const chosen = wing.apply(equationsOf(statement)[0], idsIn(wing), undefined, other.end.equations.created);
    const sides = { [creating]: other, [naming]: chosen.apply(statement.program.rules[2], idsIn(chosen)) };
    assert.equal(attempt(() => goal.join(sides.left, sides.right))?.code, 'bad-reference');
  });
}

test('a lemma that is not wanted cannot be used', () => {
  const { statement, theory } = theoryOf('r1 @ a <=> b. r2 @ a <=> c.', 'lemma l(X) shows false todo.', () => false);
  const uses = [{ lemma: statement.lemmas[0], args: [atom('a')] }];
  const refusal = attempt(() => theory.corners[0].goal.have({ formula: FALSE, unknowns: [] }, uses));
  assert.equal(refusal.code, 'bad-reference');
});

test('a lemma that was used at a low level cannot then be proved at a higher one', () => {
  const { statement, theory } = theoryOf(
    'r1 @ a <=> b. r2 @ a <=> c. r3 @ b <=> c.',
    'decreasing by r3 > r1, r2. lemma l(x: b) reaches { c } todo.',
  );
  const [{ goal }] = theory.corners;
  const wing = goal.wing('left');
  goal.join(wing.use(statement.lemmas[0], idsIn(wing)), goal.wing('right'));
  const lemma = theory.lemmas[0].goal;
  const refusal = attempt(() => lemma.reach(lemma.start().apply(statement.program.rules[2], [0])));
  assert.deepEqual([refusal?.code, theory.theorem()], ['not-decreasing', undefined]);
});

test('a variant chooses among the ways that are shown, and adds none', () => {
  const { theory } = theoryOf('r1 @ p(X) <=> ( X == 1 -> a ; b ). r2 @ p(1) <=> b.', '');
  const refusal = attempt(() => theory.corners[0].goal.wing('left', { method: 0, way: 1 }));
  assert.equal(refusal.code, 'incomplete-step');
});

test('a theorem concludes nothing of another file', () => {
  const theorem = theoryOf('r1 @ a <=> b.', '').theory.theorem()!;
  assert.throws(() => conclude(theoryOf('r1 @ a <=> b. r2 @ a <=> c.', '').loaded, theorem), /no evidence/);
});
