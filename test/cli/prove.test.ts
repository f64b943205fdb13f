import assert from 'node:assert/strict';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { COIN, FORK, SET, cproof, cproofJson, folderWith } from './support.js';

const textIn = (folder: string) => readFileSync(join(folder, 'fork.cproof'), 'utf8');

test('prove prints just the proof, and --write writes that text once', async () => {
  const folder = folderWith({ 'fork.chr': FORK });
  const printed = await cproof(folder, 'prove fork.chr');
  assert.deepEqual([printed.code, existsSync(join(folder, 'fork.cproof'))], [0, false]);
  assert.match(printed.err, /^fork\.cproof: confluent/);
  assert.match((await cproof(folder, 'prove fork.chr --write')).out, /^wrote fork\.cproof\nfork\.cproof: confluent/);
  assert.equal(textIn(folder), printed.out);
  assert.equal((await cproof(folder, 'check')).code, 0);
  const { changed, written, verdict } = await cproofJson(folder, 'prove fork.cproof --write');
  assert.deepEqual([changed, written, verdict], [false, false, 'confluent']);
});

test('prove exits 1 on a counterexample, and 2 without writing on a program that cannot be read', async () => {
  const folder = folderWith({ 'coin.chr': COIN, 'fork.chr': 'a <=> (' });
  const refuted = await cproofJson(folder, 'prove coin.chr');
  assert.deepEqual([refuted.code, refuted.verdict, refuted.witness.query], [1, 'not-confluent', 'toss']);
  const refused = await cproofJson(folder, 'prove fork.chr --write');
  assert.deepEqual([refused.code, refused.verdict, existsSync(join(folder, 'fork.cproof'))], [2, 'invalid', false]);
});

test('only a terminal sees progress, and an edit that is saved during the search is kept', async () => {
  const folder = folderWith({ 'fork.chr': FORK, 'fork.cproof': 'program "fork.chr".\n' });
  const edited = 'program "fork.chr". % a thought\n';
  let shown = '';
  function write(text: string) {
    shown += text;
    writeFileSync(join(folder, 'fork.cproof'), edited);
  }
  const { code } = await cproof(folder, 'prove fork.cproof --write', {
    err: { write, isTerminal: true, isOpen: () => true },
  });
  assert.match(shown, /proving \[[#.]+\] 0%[^]*\[#+\] 100%[^]*unwritable-file.*changed during the search/);
  assert.deepEqual([code, textIn(folder)], [2, edited]);
});

test('init starts a proof with a todo for each corner, and never overwrites one', async () => {
  const folder = folderWith({ 'fork.chr': FORK });
  assert.deepEqual(await cproof(folder, 'init fork.chr'), { code: 0, out: 'wrote fork.cproof\n', err: '' });
  assert.deepEqual((await cproofJson(folder, 'check fork.cproof')).codes, ['todo']);
  writeFileSync(join(folder, 'fork.cproof'), '% mine\n');
  const { code, written } = await cproofJson(folder, 'init fork.chr');
  assert.deepEqual([code, written, textIn(folder)], [2, false, '% mine\n']);
});

test('prove --write does not make a failing build pass by claiming the opposite', async () => {
  const folder = folderWith({ ...SET, 'set.chr': `${SET['set.chr']}drop @ item(_) <=> true.\n` });
  const { code, out } = await cproof(folder, 'prove set.cproof --write');
  assert.equal(code, 1);
  assert.match(out, /^query: [^]*^not confluent$[^]*^set\.cproof: not-confluent.*\n {2}kept: /m);
  assert.ok(readFileSync(join(folder, 'set.cproof'), 'utf8').startsWith(SET['set.cproof']));
  assert.equal((await cproof(folder, 'check')).code, 1);
  const again = await cproofJson(folder, 'prove set.cproof --write');
  assert.deepEqual([again.code, again.verdict, again.changed], [1, 'not-confluent', false]);
});

test('prove and init refuse a file without CHR rules', async () => {
  const folder = folderWith({ 'fork.pl': 'parent(a, b).\n' });
  for (const line of ['prove fork.pl --write', 'init fork.pl']) {
    const { code, err } = await cproof(folder, line);
    assert.match(err, /: fork\.pl has no CHR rules/);
    assert.deepEqual([code, existsSync(join(folder, 'fork.cproof'))], [2, false]);
  }
});
