import assert from 'node:assert/strict';
import { test } from 'node:test';
import { refutes } from '../../src/trusted/kernel/arithmetic/certificate.js';
import { findCertificate } from '../../src/proposers/arithmetic/index.js';
import { SEED, caseCount, random } from '../support/cases.js';
import { problemOf, randomProblem } from './problems.js';

const DIVIDES = 'B = A*q1, C = B*q2, C = A*q3 + r, r >= 1, A - r >= 1, A >= 1';
const NOISE = 'u >= 0, v > u, v <= 9, w != v, k = u*w, k < 7, m = 2*n, n >= 3';

const ABSURD = [
  ['0 > 0'],
  ['0 != 0'],
  ['1 = 0'],
  ['x > y, y > z, z >= x'],
  ['x >= y, y >= x, x != y'],
  ['x != 1, y != 2, x != y, x + y >= 0, z != 0, x + y + z <= 0, z >= 0'],
  ['1/2*x + 1/3*y = 1, 3*x + 2*y != 6'],
  ['x > 0, x < 1', 'all'],
  ['2*x = 2*y + 1', 'all'],
  ['6*x + 10*y + 15*z = 1, x = 5*w, y = z', 'all'],
  ['x = y, 2*y = 1', 'x'],
  ['3*x - 3*y >= 1, 3*x - 3*y <= 2', 'all'],
  ['x >= 0, x <= 3, x != 0, x != 1, x != 2, x != 3', 'all'],
  ['x = 2*q + r, r >= 0, r < 2, r != 0, r != 1', 'all'],
  ['x = 2*q + r, r >= 0, r < 2, x + 2 = 2*p + s, s >= 0, s < 2, r != s', 'all'],
  ['x = 2*a + 1, y = 2*b + 1, x + y = 2*q + r, r > 0, r < 2', 'all'],
  ['x = 6*a, x = 3*q + r, r >= 1, r <= 2', 'all'],
  ['27 <= 11*x + 13*y, 11*x + 13*y <= 45, 0 <= 7*x - 9*y + 10, 7*x - 9*y <= 4', 'all'],
  ['P1 - P2 >= 0, T >= 0, E >= 0, B - P1*T*E >= 0, P2*T*E - B > 0'],
  ['P1 >= P2, T >= 0, E >= 0, B >= S, S = P1*T*E, R = P2*T*E, R > B'],
  ['P1 = P2, B >= P1*T*E, R = P2*T*E, R > B'],
  ['P1 = P2, P1*T*E != P2*T*E'],
  ['P1 >= X, X >= P2, T >= E, E >= 0, B >= P1*T*E, P2*T*E > B'],
  ['a >= b, c >= 0, d >= 0, e >= 0, a*c*d*e < b*c*d*e'],
  ['a > b, b >= 0, c > d, d >= 0, a*c <= b*d'],
  ['x >= 1, y >= 1, z >= 1, x*y*z < 1'],
  ['x >= 0, x <= 1, y >= 0, y <= 1, x*y > 1'],
  ['x*y > 0, x > 0, y <= 0'],
  ['x*y = 0, x != 0, y != 0'],
  ['x*z = y*z, z != 0, x != y'],
  ['x*x < 0'],
  ['x*x + y*y < 2*x*y'],
  ['x*x + 1 < 2*x'],
  ['x*x + y*y = 0, x != 0'],
  ['x*x < x', 'all'],
  [`${DIVIDES}, q3 - q1*q2 >= 0`, 'all'],
  [`${DIVIDES}, q1*q2 - q3 >= 1`, 'all'],
  [DIVIDES, 'all'],
  ['B = A*q1 + r1, r1 = 0, C = B*q2 + r2, r2 = 0, C = A*q3 + r, r >= 0, r < A, r != 0, A > 1, B > 1, C > 1', 'all'],
  ['A*q + r = A*p + s, 0 <= r, r < A, 0 <= s, s < A, r != s', 'all'],
  ['A*q + r = A*p + s, 0 <= r, r < A, 0 <= s, s < A, p != q', 'all'],
  ['N = A*q + r, N - A = A*p + s, 0 <= r, r < A, 0 <= s, s < A, r != s', 'all'],
  ['N = M*q, N >= 1, M >= 1, N < M', 'all'],
  ['N = M*q, M = N*p, N >= 1, M >= 1, N != M', 'all'],
  ['N = N*q + r, 0 < r, r < N', 'all'],
  ['N = M*q + r, 0 <= N, N < M, 0 <= r, r < M, r != N', 'all'],
  ['2*S = N*N + N, M = N + 1, 2*S + 2*M != M*M + M', 'all'],
];

const SOLVABLE = [
  ['0 >= 0, 1 != 0, 0 = 0'],
  ['x > 0, x < 1'],
  ['2*x = 2*y + 1', 'x'],
  ['x >= 0, x <= 3, x != 0, x != 1, x != 3', 'all'],
  ['P1 >= P2, T >= 0, B >= P1*T*E, P2*T*E > B'],
  ['P1 >= P2, T >= 0, E >= 0, B >= P1*T*E, P2*T*E >= B'],
  ['N = M*q, N >= 1, M >= 1, N < M', 'N M'],
  ['A*q + r = A*p + s, 0 <= r, r <= A, 0 <= s, s < A, r != s', 'all'],
  ['x*x = 2'],
];

for (const [text, integers] of ABSURD) {
  test(`refutes ${text}${integers ? ` over integers ${integers}` : ''}`, () => {
    const comparisons = text.split(',');
    for (const variant of [text, comparisons.toReversed().join(), `${NOISE}, ${text}`]) {
      const problem = problemOf(variant, integers);
      const certificate = findCertificate(problem);
      assert.ok(certificate && refutes(certificate, problem), variant);
      assert.deepEqual(findCertificate(problem), certificate);
    }
  });
}

for (const [text, integers] of SOLVABLE) {
  test(`finds nothing against ${text}`, () => assert.equal(findCertificate(problemOf(text, integers)), undefined));
}

test('many disequalities that do not matter cost no exponential search', () => {
  const others = Array.from({ length: 40 }, (_, index) => `x${index} >= y, x${index} <= y + 1, x${index} != y`);
  const problem = problemOf(`${others}, y >= z, z >= y, y != z`);
  assert.ok(refutes(findCertificate(problem), problem));
});

test('repeated squaring does not blow up', () => {
  const chain = Array.from({ length: 30 }, (_, index) => `x${index + 1} = x${index}*x${index} + 1`);
  assert.equal(findCertificate(problemOf(`${chain}, x30 > 5, x0 > 0`)), undefined);
});

test('the kernel accepts every certificate for a random non-linear problem', () => {
  const next = random(SEED);
  let found = 0;
  for (let count = caseCount(200); count > 0; count--) {
    const problem = randomProblem(next, 3, 3 + next.below(5), 2, next.pick([0, 2, 3]));
    const certificate = findCertificate(problem);
    if (!certificate) continue;
    found++;
    assert.ok(refutes(certificate, problem));
  }
  assert.ok(found > 0);
});

test('in haste it postpones products of many hypotheses, but not those of few, nor a linear contradiction', () => {
  const chain = (length: number) => Array.from({ length }, (_, index) => `x${index} <= x${index + 1}`);
  const scaled = (length: number) => `${chain(length)}, k >= 0, x0*k > x${length}*k`;
  assert.equal(findCertificate(problemOf(scaled(14)), true), 'postponed');
  for (const [text, hasty] of [
    [scaled(14), false],
    [scaled(2), true],
    [`${scaled(14)}, x14 < x0`, true],
  ]) {
    const problem = problemOf(text);
    assert.ok(refutes(findCertificate(problem, hasty), problem), text);
  }
});
