import assert from 'node:assert/strict';
import { readFileSync, writeFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { COIN, COIN_CLAIM, FORK, FORK_ENTRY, SET, cproof, cproofJson, folderWith, program } from './support.js';

const folder = folderWith({
  ...SET,
  'fork.chr': FORK,
  'coin.chr': COIN,
  'loop.chr': program('a/0', 'again @ a <=> a.'),
  'prints.chr': program('a/0', 'say @ a <=> announce(a).', 'drop @ a <=> true.'),
  'coin.cproof': `program "coin.chr".\n${COIN_CLAIM}`,
  'local.cproof': `program "fork.chr".\n${FORK_ENTRY}`,
  'open.cproof': 'program "fork.chr".\nassume terminates.\n',
});
const textOf = (name: string, where = folder) => readFileSync(join(where, name), 'utf8');

test('corners gives no verdict, and its output can be pasted into a proof', async () => {
  const listing = await cproofJson(folder, 'corners set.chr');
  assert.deepEqual([listing.code, 'verdict' in listing, listing.rules], [0, false, 1]);
  assert.equal(listing.corners.filter(({ kind }: { kind: string }) => kind === 'alpha1').length, 2);
  writeFileSync(join(folder, 'pasted.cproof'), `program "set.chr".\n${(await cproof(folder, 'corners set.chr')).out}`);
  assert.deepEqual((await cproofJson(folder, 'check pasted.cproof')).codes, ['todo', 'todo']);
});

test('corners works without contracts, and refute and run do not', async () => {
  assert.equal((await cproofJson(folder, 'corners prints.chr')).code, 0);
  for (const line of ['refute prints.chr', 'run prints.chr a']) {
    const { code, verdict, codes, rules } = await cproofJson(folder, line);
    assert.deepEqual([code, verdict, codes, rules], [2, 'unsupported', ['missing-contract'], 2]);
  }
});

test('refute exits 1 with a witness that check accepts', async () => {
  const { code, verdict, witness, rules, corners } = await cproofJson(folder, 'refute coin.chr');
  assert.deepEqual([code, verdict, witness.query, rules], [1, 'not-confluent', 'toss', 2]);
  assert.equal(corners.length > 0, true);
  writeFileSync(join(folder, 'claimed.cproof'), `program "coin.chr".\n${witness.claim}`);
  assert.equal((await cproofJson(folder, 'check claimed.cproof')).verdict, 'not-confluent');
  assert.match((await cproof(folder, 'refute coin.chr')).out, /heads[^]*tails[^]*coin\.chr: not-confluent/);
});

test('refute says what it covered when it finds nothing', async () => {
  const { code, verdict, diagnostics } = await cproofJson(folder, 'refute set.cproof --budget 30');
  assert.deepEqual([code, verdict, diagnostics[0].code], [1, 'unproved', 'nothing-found']);
  assert.match(diagnostics[0].message, /tried \d+ quer/);
});

test('run shows a derivation, or all final states by equivalence', async () => {
  const query = 'set([]), item(a), item(b)';
  assert.match((await cproof(folder, ['run', 'set.chr', query])).out, /^.*set\(\[\]\).*\n( {2}collect.* --> .*\n){2}$/);
  assert.match((await cproof(folder, ['run', 'set.chr', query, '--all'])).out, /^2 final states in 2 groups/);
  assert.match((await cproof(folder, ['run', 'set.cproof', query, '--all'])).out, /^2 final states, all equivalent/);
});

test('run says when a query is outside the invariant, cannot be read, or does not end', async () => {
  assert.match((await cproof(folder, 'run set.cproof item(a)')).err, /outside the invariant.*one_set/);
  const garbled = await cproof(folder, 'run set.chr item(a');
  assert.equal(garbled.code, 2);
  assert.match(garbled.err, /syntax-error[^]*<query>:1:/);
  const endless = await cproof(folder, 'run loop.chr a --budget 5');
  assert.equal(endless.code, 2);
  assert.match(endless.err, /endless-run.*a state comes back/);
});

test('audit words the theorem, and quotes just the definitions that it needs', async () => {
  const audited = folderWith({
    'p.chr': program('p/1', 'drop @ p(_) <=> true.'),
    'base.cproof': 'define red(cherry).\ndefine unused(x).\ndefine red(rose).\ndefine warm(hidden).\n',
    'p.cproof':
      'program "p.chr". use "base.cproof".\ndefine warm(X) :- red(X).\ninvariant { only p/1. forall p(X) => warm(X). }\n' +
      'example p(rose).\nassume terminates.\n',
  });
  const { code, out } = await cproof(audited, 'audit p.cproof');
  assert.equal(code, 0);
  assert.match(out, /^Theorem\n {2}The program is confluent under the invariant\./);
  for (const part of [
    'drop @ p(_)',
    'forall p(X)',
    'warm(X) :- red(X)',
    'red(cherry)',
    'red(rose)',
    'assume terminates.',
  ]) {
    assert.ok(out.includes(part), part);
  }
  assert.doesNotMatch(out, /unused|hidden/);
});

test('audit calls nothing a theorem that is not proved, and no more than is proved', async () => {
  const claimOf = async (path: string) => {
    const { code, theorem } = await cproofJson(folder, `audit ${path}`);
    return [code, theorem[0].title, theorem[0].lines[0]];
  };
  assert.deepEqual(await claimOf('open.cproof'), [1, 'Claim, not proved', 'The program is confluent.']);
  assert.deepEqual(await claimOf('local.cproof'), [0, 'Theorem', 'The program is locally confluent.']);
  assert.deepEqual(await claimOf('coin.cproof'), [0, 'Theorem', 'The program is not confluent.']);
});

test('fmt --check writes nothing, fmt writes once, and neither touches a file that does not parse', async () => {
  const untidy = 'program   "fork.chr" . % why\r\n';
  const here = folderWith({ 'fork.chr': FORK, 'a.cproof': untidy, 'bad/b.cproof': 'corner   (' });
  const checked = await cproofJson(here, 'fmt --check a.cproof');
  assert.deepEqual([checked.code, checked.codes, textOf('a.cproof', here)], [1, ['not-formatted'], untidy]);
  const { code, out } = await cproof(here, 'fmt');
  assert.deepEqual([code, out, textOf('bad/b.cproof', here)], [2, 'formatted a.cproof\n', 'corner   (']);
  assert.equal(textOf('a.cproof', here), 'program "fork.chr". % why\r\n');
  assert.deepEqual(await cproof(here, 'fmt a.cproof'), { code: 0, out: '', err: '' });
});

test('report writes the format that the ending asks for', async () => {
  for (const [name, start] of [
    ['set.html', /^<!doctype html>/],
    ['set.svg', /^<svg /],
    ['set.dot', /^digraph /],
    ['set.tex', /\\begin\{tikzcd\}/],
  ] as const) {
    const diagram = name === 'set.html' ? '' : '--diagram 1';
    assert.equal((await cproof(folder, `report set.cproof -o ${name} ${diagram}`)).code, 0);
    assert.match(textOf(name), start);
  }
});

test('report lists the diagrams to choose from, and never overwrites its input', async () => {
  assert.match((await cproof(folder, 'report set.cproof --format dot')).err, /--diagram 1 {2}collect\(/);
  assert.match((await cproof(folder, 'report set.cproof --diagram 99')).err, /none is number 99/);
  assert.match((await cproof(folder, 'report coin.cproof --format dot')).out, /≉/);
  for (const output of ['./set.chr', 'coin.cproof', 'nowhere/set.html']) {
    assert.equal((await cproof(folder, `report set.cproof -o ${output}`)).code, 2);
  }
  assert.equal(textOf('set.chr'), SET['set.chr']);
});

test('report writes to no source file and guesses no format, and `-` is standard output', async () => {
  const here = folderWith({ ...SET, 'other.chr': '% mine', 'other.PL': '% mine' });
  symlinkSync('other.chr', join(here, 'link.html'));
  for (const output of ['other.chr', 'other.PL', 'link.html']) {
    assert.match((await cproof(here, `report set.cproof --format html -o ${output}`)).err, /a proof or a program/);
    assert.equal(readFileSync(join(here, output), 'utf8'), '% mine');
  }
  const { code, err } = await cproof(here, 'report set.cproof -o set.png');
  assert.deepEqual([code, err.split('\n')[0]], [2, 'error[usage]: no format has the ending .png']);
  assert.equal((await cproof(here, 'report set.cproof -o set.txt --format html')).code, 0);
  assert.deepEqual(await cproof(here, 'report set.cproof -o -'), await cproof(here, 'report set.cproof'));
});
