// Each certificate here is right for one problem, and must be rejected for a solvable problem that is nearly the same.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { refutes } from '../../src/trusted/kernel/arithmetic/certificate.js';
import { polynomialOf, problemOf } from './problems.js';

const polynomial = (text) => polynomialOf(text, ['x', 'y']);
const accepts = (certificate, text, integers) => refutes(certificate, problemOf(text, integers, ['x', 'y']));

/** Each product is a factor and the indices of its hypotheses. */
const sum = (...products) => ({
  kind: 'sum',
  products: products.map(([factor, ...hypotheses]) => ({ factor: polynomial(factor), hypotheses })),
});

const both = sum(['1', 0], ['1', 1]);
const rounding = (on, factor = '1') => ({
  kind: 'split',
  on: polynomial(on),
  below: sum(['1', 0], [factor, 2]),
  above: sum(['1', 1], [factor, 2]),
});
const apart = { kind: 'apart', index: 2, below: sum(['1', 0], ['1', 3]), above: sum(['1', 1], ['1', 3]) };

const NEAR_MISSES = [
  ['a sum of zero needs a strict hypothesis', both, ['x > 0, x <= 0'], ['x >= 0, x <= 0']],
  ['a positive sum shows nothing', both, ['x > 1, x < 0'], ['x > 0, x < 1']],
  ['every unknown must cancel', both, ['x > y, x < y'], ['x > y, x < 0']],
  ['a disequality has no sign', both, ['x > 0, x <= 0'], ['x > 0, 0 != x']],
  ['only an equation takes a negative factor', sum(['1', 0], ['-1', 1]), ['x > 1, x = 0'], ['x > 1, x >= 0']],
  ['only an equation takes a polynomial factor', sum(['1', 0], ['y', 1]), ['x*y < 0, x = 0'], ['x*y < 0, x >= 0']],
  [
    'a product is strict only if all of it is',
    sum(['1', 0, 1], ['1', 2]),
    ['x > 0, y > 0, x*y <= 0'],
    ['x > 0, y >= 0, x*y <= 0'],
  ],
  [
    'a product with an equation is not strict',
    sum(['1', 0, 1], ['1', 2]),
    ['x > 0, y = 0, x*y < 0'],
    ['x > 0, y = 0, x*y <= 0'],
  ],
  ['a hypothesis must exist', sum(['1', 0], ['1', 1, 2]), ['x > 0, x <= 0, 1 >= 0'], ['x > 0, x <= 1']],
  ['only integers are rounded', rounding('x'), ['x > 0, x < 1', 'x'], ['x > 0, x < 1']],
  [
    'every unknown of a rounded split is an integer',
    rounding('x + y'),
    ['x + y > 0, x + y < 1', 'all'],
    ['x + y > 0, x + y < 1', 'x'],
  ],
  ['a split with a fraction is not rounded', rounding('1/2*x', '2'), ['x > 0, x <= 0', 'x'], ['x > 0, x < 2', 'x']],
  ['only a disequality has two sides', apart, ['x >= 0, x <= 0, x != 0'], ['x >= 0, x <= 0, x >= 0']],
  ['both sides must be refuted', apart, ['x >= 0, x <= 0, x != 0'], ['x >= 0, x <= 1, x != 0']],
];

for (const [name, certificate, absurd, solvable] of NEAR_MISSES) {
  test(name, () => {
    assert.equal(accepts(certificate, ...absurd), true);
    assert.equal(accepts(certificate, ...solvable), false);
  });
}

test('an empty sum, and a strict hypothesis times zero, show nothing', () => {
  assert.equal(accepts(sum(), 'x > 0'), false);
  assert.equal(accepts({ kind: 'sum', products: [{ factor: new Map(), hypotheses: [0] }] }, 'x > 0'), false);
});
