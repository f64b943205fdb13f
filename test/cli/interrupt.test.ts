// Sends a real SIGINT to `cproof prove`, once its progress bar shows that the search has come far enough.

import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { BINARY, cproof, folderWith, program } from './support.js';

const skip = process.platform === 'win32' && 'Windows cannot send SIGINT to another process';

const EASY = ['slow @ a <=> b.', 'fast @ a <=> c.', 'catch_up @ b <=> c.'];
/** Its corner has no join and no query ends, so with a vast budget the search goes on and on. */
const ENDLESS = ['even @ p <=> q(0).', 'odd @ p <=> q(s(0)).', 'grow @ q(X) <=> q(s(s(X))).'];
const OWN = '% Mine.\nprogram "it.chr".\n';

const folderFor = (...rules: string[]) =>
  folderWith({
    'it.chr': program('a/0, b/0, c/0, p/0, q/1', ...rules),
    'it.cproof': OWN,
    'terminal.cjs': 'process.stderr.isTTY = true;',
  });

const proofIn = (folder: string) => readFileSync(join(folder, 'it.cproof'), 'utf8');

async function interrupted(folder: string, cue: RegExp, ...flags: string[]) {
  const words = ['prove', 'it.cproof', '--budget', '1000000000', '--color', 'never', ...flags];
  const child = spawn(process.execPath, ['--require', './terminal.cjs', BINARY, ...words], { cwd: folder });
  const written = { out: '', err: '' };
  child.stdout.on('data', (data) => (written.out += data));
  child.stderr.on('data', (data) => {
    written.err += data;
    if (!child.killed && cue.test(written.err)) child.kill('SIGINT');
  });
  const [code] = await once(child, 'close');
  return { code, ...written };
}

const AFTER_A_CORNER = / [1-9]\d*%/;

test('an interrupted --write saves what was found, and the next run goes on from it', { skip }, async () => {
  const folder = folderFor(...EASY, ...ENDLESS);
  const { code, out } = await interrupted(folder, AFTER_A_CORNER, '--write');
  assert.equal(code, 130);
  assert.match(out, /^wrote it\.cproof\nit\.cproof: unproved.*\n {2}interrupted: /);
  const saved = proofIn(folder);
  assert.ok(saved.startsWith(OWN));
  assert.match(saved, /corner slow.* vs fast.*\n {2}joinable by left: catch_up/);
  assert.deepEqual(readdirSync(folder).sort(), ['it.chr', 'it.cproof', 'terminal.cjs']);
  const resumed = await cproof(folder, 'prove it.cproof --budget 1');
  assert.ok(resumed.out.startsWith(saved));
  assert.match(resumed.out, /corner even.* vs odd/);
});

test('without --write it is only offered', { skip }, async () => {
  const folder = folderFor(...EASY, ...ENDLESS);
  const { code, out } = await interrupted(folder, AFTER_A_CORNER, '--json');
  const [{ verdict, text, written, interrupted: wasInterrupted }] = JSON.parse(out).files;
  assert.deepEqual([code, verdict, written, wasInterrupted], [130, 'unproved', false, true]);
  assert.match(text, /joinable by left: catch_up/);
  assert.equal(proofIn(folder), OWN);
});

test('if nothing was found yet, the file stays as it is', { skip }, async () => {
  const folder = folderFor(...ENDLESS);
  const { code, out } = await interrupted(folder, / 0%/, '--write');
  assert.equal(code, 130);
  assert.match(out, /interrupted: nothing had been found yet/);
  assert.equal(proofIn(folder), OWN);
});
