// What only a real process shows.

import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, openSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { test } from 'node:test';
import { setTimeout as pause } from 'node:timers/promises';
import { BINARY, FORK, FORK_ENTRY, SET, folderWith, program, spawnCproof } from './support.js';

const manyRules = Array.from({ length: 60 }, (_, index) => `r${index} @ p(X) <=> q(X, ${index}).`);
const folder = folderWith({ ...SET, 'many.chr': program('p/1, q/2', ...manyRules) });

test('the binary checks a proof that uses lib/, without colour in a pipe', () => {
  const { code, out, err } = spawnCproof(folder, 'check', { env: { CI: 'true' } });
  assert.deepEqual([code, err], [0, '']);
  assert.match(out, /^set\.cproof: confluent \(1 rule, \d+ corners\)\n$/);
});

test('large output reaches a slow reader whole', async () => {
  const child = spawn(process.execPath, [BINARY, 'corners', 'many.chr', '--json'], { cwd: folder });
  let text = '';
  for await (const chunk of child.stdout.setEncoding('utf8')) text += await pause(20, chunk);
  assert.equal(text.length > 300_000, true);
  assert.equal(
    JSON.parse(text).files[0].corners.filter(({ kind }: { kind: string }) => kind === 'alpha1').length,
    1770,
  );
});

test('a reader that goes away is no error', async () => {
  const child = spawn(process.execPath, [BINARY, 'corners', 'many.chr'], { cwd: folder });
  child.stdout.destroy();
  const [errors, [code]] = await Promise.all([child.stderr.toArray(), once(child, 'close')]);
  assert.deepEqual([code, errors], [0, []]);
});

test('output that cannot be written is an error', { skip: !existsSync('/dev/full') && 'no /dev/full' }, () => {
  const { code, err } = spawnCproof(folder, 'check', { stdio: ['ignore', openSync('/dev/full', 'w'), 'pipe'] });
  assert.deepEqual([code, err], [2, 'error: cannot write to standard output: the disk is full\n']);
});

test('an input that overflows the stack is checked again on a large one', () => {
  const deep = `${'f('.repeat(900)}X${', a)'.repeat(900)}`;
  const here = folderWith({ 'p.chr': program('p/1', `drop @ p(${deep}) <=> true.`), 'p.cproof': 'program "p.chr".' });
  const run = (env: object) => {
    const { stdout } = spawnSync(process.execPath, ['--stack-size=100', BINARY, 'check', '--json'], {
      cwd: here,
      env: { ...env },
    });
    return JSON.parse(String(stdout)).files[0].verdict;
  };
  assert.equal(run({ CPROOF_ON_LARGE_STACK: '1' }), 'unsupported');
  assert.equal(run({}), 'locally-confluent');
});

test('--watch ends when no one reads, on either stack', { timeout: 60_000 }, async (t) => {
  const deep = `${'f('.repeat(900)}X${', a)'.repeat(900)}`;
  const here = folderWith({ 'p.chr': program('p/1', `drop @ p(${deep}) <=> true.`), 'p.cproof': 'program "p.chr".' });
  for (const cwd of [folder, here]) {
    const child = spawn(process.execPath, ['--stack-size=100', BINARY, 'check', '--watch'], { cwd });
    t.after(() => child.kill());
    child.stdout.destroy();
    assert.deepEqual(await once(child, 'exit'), [0, null]);
  }
});

test(
  '--watch follows a program outside the folder, a replaced file and a new folder',
  { timeout: 60_000 },
  async (t) => {
    const here = folderWith({
      'src/fork.chr': FORK,
      'proofs/fork.cproof': `program "../src/fork.chr".\n${FORK_ENTRY}`,
    });
    const child = spawn(process.execPath, [BINARY, 'check', 'proofs', '--watch', '--json'], { cwd: here });
    t.after(() => child.kill());
    const [rounds, notices] = [child.stdout, child.stderr].map((input) =>
      createInterface({ input })[Symbol.asyncIterator](),
    );
    async function until(wanted: string) {
      for (;;) {
        const { files } = JSON.parse((await rounds!.next()).value);
        await notices!.next();
        if (files.map(({ verdict }: { verdict: string }) => verdict).join() === wanted) return;
      }
    }
    await until('locally-confluent');
    writeFileSync(join(here, 'src/saving'), `${FORK}third @ a <=> true.\n`);
    renameSync(join(here, 'src/saving'), join(here, 'src/fork.chr'));
    await until('unproved');
    writeFileSync(join(here, 'src/fork.chr'), FORK);
    await until('locally-confluent');
    mkdirSync(join(here, 'proofs/more'));
    writeFileSync(join(here, 'proofs/more/new.cproof'), '(');
    await until('locally-confluent,invalid');
  },
);
