import assert from 'node:assert/strict';
import { test } from 'node:test';
import { leastOffsets } from '../../src/prove/termination/offsets.js';
import { chain, switches } from '../bench/workloads.js';
import { random } from '../support/cases.js';
import { prove } from './support.js';

const proved = (files) => prove(files['it.chr'], files['it.cproof']);

test('each corner obtains from its own count, however many others come before it', () => {
  const { verdict, text } = proved(switches('it', 12));
  assert.equal(verdict, 'confluent');
  assert.match(text, /obtain \w+: level11\(\w+\) from one11/);
});

test('a long chain of rules gets a rank for each constraint', () => {
  const { verdict, text } = proved(chain('it', 100));
  assert.equal(verdict, 'confluent');
  assert.match(text, /rank \{\n {2}c0\(_\): top\.\n {2}c1\(_\): 99\.\n/);
});

/** Raises offsets in the order given, for as many rounds as the longest path could need. */
function relaxed(differences, size) {
  const offsets = new Map();
  const isMet = ({ high, low, margin }) => (offsets.get(high) ?? 0) >= (offsets.get(low) ?? 0) + margin;
  for (let round = 0; round < size; round++) {
    for (const each of differences)
      if (!isMet(each)) offsets.set(each.high, (offsets.get(each.low) ?? 0) + each.margin);
  }
  return differences.every(isMet) ? offsets : undefined;
}

test('the least offsets are those of plain relaxation, with circles too', () => {
  const next = random(1);
  const outcomes = new Set();
  for (let run = 0; run < 3000; run++) {
    const name = () => String(next.below(7));
    const differences = Array.from({ length: next.below(12) }, () => ({
      high: name(),
      low: name(),
      margin: next.below(6) - 3,
    }));
    const expected = relaxed(differences, 7);
    assert.deepEqual(leastOffsets(differences), expected, JSON.stringify(differences));
    outcomes.add(expected === undefined);
  }
  assert.equal(outcomes.size, 2);
});
