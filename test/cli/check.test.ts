import assert from 'node:assert/strict';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { COIN, COIN_CLAIM, FORK, FORK_ENTRY, SET, cproof, cproofJson, folderWith, program } from './support.js';

const fork = (text: string) => `program "fork.chr".\n${text}`;

const folder = folderWith({
  ...SET,
  'fork.chr': FORK,
  'coin.chr': COIN,
  'prints.chr': program('a/0', 'say @ a <=> announce(a).'),
  'local.cproof': fork(FORK_ENTRY),
  'assumed.cproof': fork(`assume terminates.\n${FORK_ENTRY}`),
  'open.cproof': fork(''),
  'coin.cproof': `program "coin.chr".\n${COIN_CLAIM}`,
  'prints.cproof': 'program "prints.chr".\n',
  'garbled.cproof': fork('corner (.'),
  'library.cproof': 'define red(cherry).\n',
});

for (const [name, verdict, code] of [
  ['set', 'confluent', 0],
  ['local', 'locally-confluent', 0],
  ['coin', 'not-confluent', 0],
  ['library', undefined, 0],
  ['open', 'unproved', 1],
  ['prints', 'unsupported', 2],
  ['garbled', 'invalid', 2],
  ['absent', 'invalid', 2],
] as const) {
  test(`${name}.cproof is ${verdict ?? 'a library'} and exits ${code}`, async () => {
    const file = await cproofJson(folder, `check ${name}.cproof`);
    assert.deepEqual([file.path, file.verdict, file.code], [`${name}.cproof`, verdict, code]);
    assert.equal('witness' in file, verdict === 'not-confluent');
    const text = await cproof(folder, `check ${name}.cproof`);
    assert.equal(text.code, code);
    assert.match(text.out, new RegExp(`^${name}\\.cproof: ${verdict ?? 'library'}\\b`, 'm'));
  });
}

test('JSON has the rules and the corners', async () => {
  const { rules, corners, assumptions } = await cproofJson(folder, 'check local.cproof');
  assert.deepEqual([rules, assumptions], [3, []]);
  const { kind, status, line, name } = corners.find((corner: { kind: string }) => corner.kind === 'alpha1');
  assert.deepEqual([kind, status, line, name], ['alpha1', 'joinable', 2, 'slow(x) vs fast(x)']);
});

test('with several files the highest code wins', async () => {
  assert.equal((await cproof(folder, 'check set.cproof open.cproof')).code, 1);
  assert.equal((await cproof(folder, 'check garbled.cproof open.cproof set.cproof')).code, 2);
});

test('a verdict repeats its assumptions', async () => {
  assert.match((await cproof(folder, 'check assumed.cproof')).out, /: confluent .*\n {2}assumes: .*terminat/);
});

test('--require-confluence and --no-assumptions fail just the files that fall short', async () => {
  const outcome = async (line: string) => {
    const { code, verdict, codes } = await cproofJson(folder, `check ${line}`);
    return [code, verdict, ...codes];
  };
  assert.deepEqual(await outcome('set.cproof --require-confluence --no-assumptions'), [0, 'confluent']);
  assert.deepEqual(await outcome('library.cproof --require-confluence'), [0, undefined]);
  assert.deepEqual(await outcome('local.cproof --require-confluence'), [1, 'unproved', 'demand-not-met']);
  assert.deepEqual(await outcome('coin.cproof --require-confluence'), [1, 'not-confluent', 'demand-not-met']);
  assert.deepEqual(await outcome('assumed.cproof --require-confluence'), [0, 'confluent']);
  assert.deepEqual(await outcome('assumed.cproof --no-assumptions'), [1, 'unproved', 'demand-not-met']);
  assert.match((await cproof(folder, 'check assumed.cproof --no-assumptions')).out, /2 \| assume terminates\./);
});

test('a folder means each proof below it once, less node_modules and dot folders, whatever its links', async () => {
  const proof = 'define red(cherry).\n';
  const tree = folderWith({
    'b.cproof': proof,
    'a é/deep/c.cproof': proof,
    'node_modules/d.cproof': '(',
    '.git/e.cproof': '(',
  });
  symlinkSync(tree, join(tree, 'a é/loop'));
  symlinkSync('self', join(tree, 'self'));
  symlinkSync('nowhere', join(tree, '.#b.cproof'));
  for (const line of ['check --json', 'check . b.cproof . --json']) {
    const { code, out } = await cproof(tree, line);
    const paths = JSON.parse(out).files.map(({ path }: { path: string }) => path);
    assert.deepEqual([code, paths], [0, ['a é/deep/c.cproof', 'b.cproof']]);
  }
});

test('a path that gives no proof file is invalid', async () => {
  const empty = folderWith({ 'fork.chr': FORK });
  for (const [path, codes] of [
    ['.', ['usage']],
    ['fork.chr', ['usage']],
    ['nowhere', ['unreadable-file']],
  ]) {
    const file = await cproofJson(empty, `check ${path}`);
    assert.deepEqual([file.code, file.verdict, file.codes], [2, 'invalid', codes]);
  }
});

test('annotations and SARIF keep the exit code', async () => {
  const github = await cproof(folder, 'check open.cproof --format github');
  assert.equal(github.code, 1);
  assert.match(github.out, /^::error file=.*fork\.chr,line=4,.*title=cproof missing-corner::/);
  const sarif = await cproof(folder, 'check open.cproof --format sarif');
  assert.deepEqual([sarif.code, JSON.parse(sarif.out).runs[0].results[0].ruleId], [1, 'missing-corner']);
});
