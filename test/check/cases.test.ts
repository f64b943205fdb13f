import assert from 'node:assert/strict';
import { readFileSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { test } from 'node:test';
import { checkFile } from '../../src/check/file.js';
import { listCorners } from '../../src/check/listing.js';
import { diskFiles } from '../../src/disk/files.js';
import { PROOF_PATH, checkInline, codesOf, inlineFiles } from '../support/inline.js';

const filesIn = (folder: string, ending: string) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith(ending))
    .map((name) => join(folder, name));

const claimOf = (proof: string) =>
  /^not confluent/m.test(proof)
    ? 'not-confluent'
    : /^(terminates|decreasing) /m.test(proof)
      ? 'confluent'
      : 'locally-confluent';

for (const path of [...filesIn('proofs', '.cproof'), ...filesIn('lib', '.cproof')]) {
  test(`${path} checks`, () => {
    const result = checkFile(path, diskFiles);
    assert.deepEqual(codesOf(result), []);
    if (path.startsWith('lib')) assert.deepEqual([result.library, result.assumptions], [true, []]);
    else assert.equal(result.verdict, claimOf(readFileSync(path, 'utf8')));
  });
}

for (const [name, overlaps] of Object.entries({ set: 2, interval: 2, binding: 1, countdown: 8, viterbi: 4 })) {
  test(`${name} is confluent, with ${overlaps} α1-corners`, () => {
    const { verdict, assumptions, corners } = checkFile(`proofs/${name}.cproof`, diskFiles);
    assert.equal(verdict, 'confluent');
    assert.equal(corners.filter(({ kind }) => kind === 'alpha1').length, overlaps);
    assert.deepEqual(
      assumptions.map((sentence) => /float.*exact|exact.*float/i.test(sentence)),
      name === 'viterbi' ? [true] : [],
    );
  });
}

test('the leq solver has 29 α1-corners', () => {
  const solver = String.raw`:- chr_constraint leq/2.
    reflexivity  @ leq(X, X) <=> true.
    antisymmetry @ leq(X, Y), leq(Y, X) <=> X = Y.
    idempotence  @ leq(X, Y) \ leq(X, Y) <=> true.
    transitivity @ leq(X, Y), leq(Y, Z) ==> leq(X, Z).`;
  const { corners } = listCorners(PROOF_PATH, inlineFiles(solver, ''));
  assert.equal(corners.filter(({ kind }) => kind === 'alpha1').length, 29);
});

/** The codes that fit the reason in each file's first line. */
const REJECTED = {
  'binding-stale-fact': ['incomplete-step'],
  'countdown-any-term': ['lemma-not-applicable'],
  'countdown-circular': ['ill-founded-induction'],
  'interval-bad-measure': ['measure-not-decreasing'],
  'interval-gap': ['split-not-exhaustive'],
  'interval-not-integers': ['split-not-exhaustive'],
  'interval-unsplit': ['incomplete-step'],
  'set-invariant-broken': ['ambiguous-step', 'invariant-not-preserved'],
  'set-missing-corner': ['missing-corner'],
  'set-new-rule': ['missing-corner'],
  'set-order-matters': ['ends-differ'],
  'set-two-sets': ['not-inconsistent'],
  'set-wrong-claim': ['wrong-claim'],
  'viterbi-history': ['histories-differ'],
  'viterbi-negative': ['incomplete-step'],
  'viterbi-refire': ['incomplete-step'],
};

for (const path of filesIn('test/cases/reject', '.cproof')) {
  test(`${path} is unproved for its stated reason`, () => {
    const result = checkFile(path, diskFiles);
    assert.deepEqual([result.verdict, codesOf(result)], ['unproved', REJECTED[basename(path, '.cproof')]]);
  });
}

for (const path of filesIn('test/cases/not-confluent', '.chr')) {
  test(`${path} has no blanket proof`, () => {
    const program = readFileSync(path, 'utf8');
    for (const termination of ['', 'assume terminates.', 'terminates by rank { }']) {
      for (const proof of ['joinable', 'inconsistent'])
        assert.equal(checkInline(program, `${termination} remaining ${proof}.`).verdict, 'unproved');
    }
  });
}

test('a cycle is locally confluent, and no more', () => {
  const program = readFileSync('test/cases/not-confluent/cycle.chr', 'utf8');
  const proof = `corner r1(x) vs r3(x) joinable by left: r2, r3. corner r2(x) vs r4(x) joinable by left: r1, r4.`;
  assert.equal(checkInline(program, proof).verdict, 'locally-confluent');
  for (const argument of ['count(a), count(b)', 'rank { a: 2. b: 1. }'])
    assert.deepEqual(
      codesOf(checkInline(program, `terminates by ${argument}${argument.endsWith('}') ? '' : '.'} ${proof}`)),
      ['measure-not-decreasing'],
    );
});
