import assert from 'node:assert/strict';
import { test } from 'node:test';
import { check } from '../../src/index.js';
import { COIN, COIN_CLAIM, cproof, cproofJson, folderWith, program } from '../cli/support.js';

const RULES = program('p/1, q/0', 'one @ p(X) <=> X > 0 | q.', 'two @ p(X) <=> X > 1 | q.');
const OPEN = 'program "p.chr".\nterminates by count(p(_)).\ncorner one(p) vs two(p) joinable.\n';
const TYPED = `${OPEN}invariant { forall p(X) => integer(X). }\nexample p(1).\n`;

const folder = folderWith({
  'p.chr': RULES,
  'open.cproof': OPEN,
  'typed.cproof': TYPED,
  'coin.chr': COIN,
  'coin.cproof': `program "coin.chr".\n${COIN_CLAIM}`,
});

test('text gives one line for all caveats, and the build passes', async () => {
  const { code, out } = await cproof(folder, 'check open.cproof --no-assumptions --require-confluence');
  assert.equal(code, 0);
  assert.deepEqual(out.split('\n').slice(1), ['  2 caveats for SWI-Prolog: guard-error (`check -v` explains)', '']);
  assert.doesNotMatch((await cproof(folder, 'check typed.cproof')).out, /caveat/);
});

test('many files that pass share one line for their caveats', async () => {
  const copies = Object.fromEntries(Array.from({ length: 21 }, (_, index) => [`copy${index}.cproof`, OPEN]));
  const { out } = await cproof(folderWith({ 'p.chr': RULES, ...copies }), 'check');
  assert.deepEqual(out.match(/.*caveat.*/g), ['21 files with caveats for SWI-Prolog (`check -v` explains)']);
});

for (const line of ['check -v open.cproof', 'check -v', 'audit open.cproof', 'report open.cproof']) {
  test(`${line} gives the line of each caveat, and what rules it out`, async () => {
    const { out } = await cproof(folder, line);
    for (const detail of [/p\.chr:3/, /p\.chr:4/, /uled\s+out\s+by\s+an\s+invariant/]) assert.match(out, detail);
  });
}

test('JSON has the caveats of a theorem, apart from its assumptions', async () => {
  const { assumptions, caveats } = await cproofJson(folder, 'check open.cproof');
  assert.deepEqual(assumptions, []);
  assert.deepEqual(
    caveats.map(({ kind, file, line, column }) => [kind, file, line, column]),
    [3, 4].map((line) => ['guard-error', 'p.chr', line, 16]),
  );
  assert.match(caveats[0].message, /^`X > 0` may err/);
  assert.match(caveats[0].ruledOutBy, /invariant/);
  assert.deepEqual((await cproofJson(folder, 'check typed.cproof')).caveats, []);
  assert.deepEqual((await cproofJson(folder, 'prove open.cproof')).caveats, caveats);
  assert.equal((await cproofJson(folder, 'check coin.cproof')).caveats, undefined);
});

test('--no-caveats fails at each caveat', async () => {
  const { code, verdict, codes, diagnostics } = await cproofJson(folder, 'check --no-caveats open.cproof');
  assert.deepEqual([code, verdict, codes], [1, 'unproved', ['demand-not-met', 'demand-not-met']]);
  assert.deepEqual(
    diagnostics.map(({ line }) => line),
    [3, 4],
  );
  assert.equal((await cproof(folder, 'check --no-caveats typed.cproof coin.cproof')).code, 0);
});

test('the API has the same demand', () => {
  assert.equal(check({ program: RULES, proof: OPEN }).verdict, 'confluent');
  assert.equal(check({ program: RULES, proof: OPEN }, { noCaveats: true }).verdict, 'unproved');
  assert.equal(check({ program: RULES, proof: TYPED }, { noCaveats: true }).verdict, 'confluent');
});
