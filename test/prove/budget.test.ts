// The budget bounds a whole run, and the progress that a run reports is true.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { diskFiles } from '../../src/disk/files.js';
import { Allowance } from '../../src/prove/allowance.js';
import { NewEntry } from '../../src/prove/entry.js';
import { examinerOf } from '../../src/prove/examiner.js';
import { proveFile } from '../../src/prove/index.js';
import { load } from '../../src/trusted/statement/load.js';
import { PROGRAM, filesOf, program, prove } from './support.js';

const SLOW = 'test/cases/rough/slow-overlaps.cproof';

/** The work that the meter counts for each of the first goals that stay open. */
function workOnFailures(budget: number, count: number) {
  const examiner = examinerOf(load(SLOW, diskFiles).loaded)!;
  const { corners, meter, loaded } = examiner;
  const allowance = new Allowance(budget);
  const works: number[] = [];
  for (const corner of corners.filter(({ commutes }) => !commutes)) {
    const before = meter.work;
    if (!allowance.proof(new NewEntry(corner, examiner.goalOf(corner), loaded).site, meter))
      works.push(meter.work - before);
    if (works.length === count) break;
  }
  return works;
}

test('a hard question is held to the budget, and goals that fail leave less for the next', () => {
  const works = workOnFailures(200, 14);
  assert.equal(works.length, 14);
  assert.ok(works[0]! > 100 && Math.max(...works) < 250, works.join());
  assert.ok(works.at(-1)! < 50, works.join());
});

test('the least budget gives a partial proof, and claims no more', () => {
  const { verdict, corners, diagnostics } = proveFile(SLOW, diskFiles, { budget: 1 });
  assert.equal(verdict, 'unproved');
  assert.ok(corners.some(({ status }) => status === 'inconsistent'));
  assert.deepEqual(new Set(diagnostics.map(({ code }) => code)), new Set(['todo']));
});

test('a small budget never costs an entry that checks', () => {
  const { verdict, changed } = proveFile('proofs/viterbi.cproof', diskFiles, { budget: 1 });
  assert.deepEqual([verdict, changed], ['confluent', false]);
});

test('a split on a guard is not crowded out by the ways in which variables might be the same', () => {
  const read = (ending: string) => readFileSync(`test/bench/interval-solver.${ending}`, 'utf8');
  const rules = read('chr').replace(/^(le_|eq |ne_|add_x).*\n/gm, '');
  const statement = read('cproof').replace('interval-solver.chr', 'it.chr');
  const { verdict, text } = proveFile(PROGRAM, filesOf(rules, statement));
  assert.match(verdict!, /^(locally-)?confluent$/);
  assert.match(text!, /case eval\(min\(A, A1\)\) < eval\(max\(A, A1\)\)/);
});

const FORK = ['slow @ a <=> b.', 'fast @ a <=> c.'];
const RUNS = {
  confluent: program('a/0, b/0, c/0', ...FORK, 'catch_up @ b <=> c.'),
  'not-confluent': program('a/0, b/0, c/0', ...FORK),
  unproved: program('a/0, q/1', 'a <=> q(0).', 'a <=> q(s(0)).', 'q(X) <=> q(s(s(X))).'),
  invalid: program('a/0', 'a <=> .'),
};

for (const [expected, rules] of Object.entries(RUNS)) {
  test(`progress rises from 0 to 100 % in a run that ends ${expected}`, () => {
    const shares: number[] = [];
    const onProgress = (done: number, total: number) => shares.push(done / total);
    assert.equal(proveFile(PROGRAM, filesOf(rules), { budget: 300, onProgress }).verdict, expected);
    assert.deepEqual([shares[0], shares.at(-1)], [0, 1]);
    assert.ok(
      shares.slice(1).every((share, index) => share > shares[index]!),
      shares.join(),
    );
    // The last search for a counterexample comes after all the goals, and has its part of the way.
    if (expected === 'unproved') assert.ok(shares.filter((share) => share > 0.9).length > 3, shares.join());
  });
}

test('the last gain is the text of the result', () => {
  const gains: (() => string)[] = [];
  const { text } = proveFile(PROGRAM, filesOf(RUNS.confluent), { onGain: (gain) => gains.push(gain) });
  assert.doesNotMatch(gains[0]!(), /terminates/);
  assert.equal(gains.at(-1)!(), text);
  assert.equal(prove(RUNS.confluent).text, text);
});
