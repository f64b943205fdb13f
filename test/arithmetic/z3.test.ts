import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { init, killThreads } from 'z3-solver';
import { refutes } from '../../src/trusted/kernel/arithmetic/certificate.js';
import { unknownsOf } from '../../src/trusted/kernel/arithmetic/polynomial.js';
import { findCertificate } from '../../src/proposers/arithmetic/index.js';
import { SEED, caseCount, random } from '../support/cases.js';
import { randomProblem } from './problems.js';

const UNKNOWNS = 4;
const { Z3, em } = await init();
after(() => killThreads(em));

function scriptOf({ hypotheses, integers }) {
  const number = (value) => (value < 0n ? `(- ${-value}.0)` : `${value}.0`);
  const name = (index) => (integers.has(index) ? `(to_real x${index})` : `x${index}`);
  const declarations = Array.from(
    { length: UNKNOWNS },
    (_, index) => `(declare-const x${index} ${integers.has(index) ? 'Int' : 'Real'})`,
  );
  const assertions = hypotheses.map(({ polynomial, relation }) => {
    const terms = [...polynomial].map(
      ([monomial, { numerator }]) => `(* 1.0 ${[number(numerator), ...unknownsOf(monomial).map(name)].join(' ')})`,
    );
    return `(assert (${relation === '!=' ? 'distinct' : relation} (+ 0.0 0.0 ${terms.join(' ')}) 0.0))`;
  });
  return [...declarations, ...assertions].join(' ');
}

/** For random linear problems, whether a certificate was found and what z3 says. */
async function compared(integers) {
  const next = random(SEED);
  const problems = Array.from({ length: caseCount(150) }, () =>
    randomProblem(next, UNKNOWNS, 3 + next.below(8), 1, integers),
  );
  const context = Z3.mk_context(Z3.mk_config());
  // One script for all would be quicker, but z3's asynchronous evaluation of a string can read it after it is freed.
  const answers = [];
  for (const problem of problems) {
    const solver = Z3.mk_simple_solver(context);
    Z3.solver_inc_ref(context, solver);
    Z3.solver_from_string(context, solver, scriptOf(problem));
    answers.push(['unsat', 'unknown', 'sat'][(await Z3.solver_check(context, solver)) + 1]);
    Z3.solver_dec_ref(context, solver);
  }
  assert.ok(!answers.includes('unknown'));
  assert.ok(answers.includes('sat') && answers.includes('unsat'));
  return problems.map((problem, index) => {
    const certificate = findCertificate(problem);
    if (certificate) assert.ok(refutes(certificate, problem) && answers[index] === 'unsat', scriptOf(problem));
    return { found: certificate !== undefined, absurd: answers[index] === 'unsat', script: scriptOf(problem) };
  });
}

test('over the reals a certificate is found exactly when z3 finds no solution', async () => {
  for (const { found, absurd, script } of await compared(0)) assert.equal(found, absurd, script);
});

for (const integers of [2, UNKNOWNS]) {
  test(`with ${integers} integers of ${UNKNOWNS} unknowns, no certificate is wrong and 99% are found`, async (t) => {
    const absurd = (await compared(integers)).filter((result) => result.absurd);
    const found = absurd.filter((result) => result.found);
    t.diagnostic(`${found.length} of ${absurd.length}`);
    assert.ok(found.length >= 0.99 * absurd.length);
  });
}
