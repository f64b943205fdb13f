import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { test } from 'node:test';
import { check, corners, prove, refute } from '../../src/index.js';
import { COIN, FORK, FORK_ENTRY, ROOT, SET, blockOf, cproof, folderWith } from './support.js';

test('on a file, the API gives just what --json prints', async () => {
  const path = join(folderWith(SET), 'set.cproof');
  for (const [name, report] of Object.entries({ check: check(path), corners: corners(path) })) {
    assert.deepEqual(report, JSON.parse((await cproof(ROOT, [name, path, '--json'])).out).files[0]);
  }
});

test('strings need no file, and may use lib/ and other strings', () => {
  assert.equal(check({ proof: SET['set.cproof'], program: SET['set.chr'] }).verdict, 'confluent');
  assert.equal(check({ path: 'set.cproof', files: SET }).verdict, 'confluent');
  const files = { 'in/colours.cproof': 'define red(cherry).' };
  assert.deepEqual(check({ path: 'in/p.cproof', proof: 'use "colours.cproof".', files }).diagnostics, []);
  assert.match(corners({ program: FORK }).entries[0]!, /corner slow\(\w+\).* vs fast\(/);
  assert.equal(refute({ program: COIN }).witness?.query, 'toss');
});

test('the demands are options', () => {
  const input = { proof: `program "any.chr".\n${FORK_ENTRY}`, program: FORK };
  assert.equal(check(input).verdict, 'locally-confluent');
  assert.equal(check(input, { requireConfluence: true }).diagnostics[0]?.code, 'demand-not-met');
});

test('bad input is a report, and only a bad call throws', () => {
  const [{ code, file, line }] = check({ proof: 'program "p.chr".', program: '\r\n\r\np(' }).diagnostics;
  assert.deepEqual([code, file, line], ['syntax-error', 'p.chr', 3]);
  assert.equal(check('nowhere.cproof').verdict, 'invalid');
  assert.throws(() => check({}), TypeError);
  assert.throws(() => check({ proof: '', path: 'p.chr' }), TypeError);
  assert.throws(() => refute({ program: COIN }, { budget: -1 }), RangeError);
});

test("the manual's example runs on the built package", () => {
  const input = blockOf('docs/api.md', 'js');
  const { stdout, stderr } = spawnSync(process.execPath, ['--input-type=module'], {
    cwd: ROOT,
    input,
    encoding: 'utf8',
  });
  assert.equal(stderr, '');
  assert.deepEqual(
    stdout.trimEnd().split('\n'),
    [...input.matchAll(/; \/\/ (.*)/g)].map((match) => match[1]),
  );
});

test('prove gives a text that check accepts, and leaves that text alone', () => {
  const { text, changed, verdict } = prove({ program: FORK });
  assert.deepEqual([changed, verdict], [true, 'confluent']);
  assert.equal(check({ proof: text, program: FORK }).verdict, 'confluent');
  assert.equal(prove({ proof: text, program: FORK }).changed, false);
});
