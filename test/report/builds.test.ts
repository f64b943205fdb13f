import assert from 'node:assert/strict';
import { test } from 'node:test';
import { capped } from '../../src/report/cap.js';
import { FORK, FORK_ENTRY, SET, cproof, cproofJson, folderWith, program } from '../cli/support.js';
import { marked } from './support.js';

const PROOF = `program "p.chr".\n${FORK_ENTRY}`;

async function sarifResults(files: Record<string, string>) {
  return JSON.parse((await cproof(folderWith(files), 'check --format sarif')).out).runs[0].results;
}

const placeOf = ({ physicalLocation: { artifactLocation, region } }) => `${artifactLocation.uri}:${region.startLine}`;

const placesOf = (results) => results.map(({ ruleId, locations }) => `${ruleId} ${placeOf(locations[0])}`);

test("a new rule's missing corners are on that rule, wherever it stands", async () => {
  const last = { 'p.chr': `${FORK}new @ a <=> c.\n`, 'p.cproof': PROOF };
  assert.deepEqual(placesOf(await sarifResults(last)), ['missing-corner p.chr:6', 'missing-corner p.chr:6']);
  const first = { ...last, 'p.chr': FORK.replace('slow @', 'new @ a <=> c.\nslow @') };
  const results = await sarifResults(first);
  assert.deepEqual(placesOf(results), ['missing-corner p.chr:3', 'missing-corner p.chr:3']);
  assert.deepEqual(results[0].relatedLocations.map(placeOf), ['p.cproof:1', 'p.chr:4']);
  assert.match((await cproof(folderWith(first), 'check --format github')).out, /^::error file=p\.chr,line=3,/);
  const { diagnostics } = await cproofJson(folderWith(first), 'check');
  assert.deepEqual([diagnostics[0].file, diagnostics[0].line], ['p.cproof', 1]);
});

test('of the two rules of a lone missing corner, the one without entries is the new one', async () => {
  const results = await sarifResults({
    'p.chr': program('a/1', 'new @ a(1) <=> true.', 'old @ a(_) <=> true.', 'other @ a(2) <=> true.'),
    'p.cproof': 'program "p.chr".\ncorner old(x) vs other(x) joinable.\n',
  });
  assert.deepEqual(placesOf(results), ['missing-corner p.chr:3']);
});

test('so are a broken invariant, a rising measure, and a corner that `remaining` fails on', async () => {
  const results = await sarifResults({
    'p.chr': program('a/0, b/0, c/0', 'old @ a <=> b.', 'new @ a <=> a, c.'),
    'p.cproof':
      'program "p.chr".\ninvariant { only a/0, b/0. }\nexample a.\nterminates by count(a).\nremaining joinable.\n',
  });
  assert.deepEqual(placesOf(results).sort(), [
    'ends-differ p.chr:4',
    'invariant-not-preserved p.chr:4',
    'measure-not-decreasing p.chr:4',
  ]);
});

test('fingerprints tell findings apart, and stay when lines move', async () => {
  const fingerprints = async (padding: string) => {
    const results = await sarifResults({ 'p.chr': `${padding}${FORK}new @ a <=> c.\n`, 'p.cproof': padding + PROOF });
    return results.map(({ partialFingerprints }) => partialFingerprints.primaryLocationLineHash);
  };
  const before = await fingerprints('');
  assert.equal(new Set(before).size, 2);
  assert.deepEqual(await fingerprints('% A comment.\n'), before);
});

test('of many errors of a kind, ten are shown and the rest counted, but JSON has them all', async () => {
  const files = { 'p.chr': program('a/0, b/0', 'r @ a, a, a, a <=> b.'), 'p.cproof': 'program "p.chr".\n' };
  const folder = folderWith(files);
  const { codes } = await cproofJson(folder, 'check');
  assert.ok(codes.length > 50);
  const count = new RegExp(`and ${codes.length - 10} more of this kind in p\\.cproof`);
  for (const [line, mark] of [
    ['check', /^error\[/gm],
    ['check --format github', /^::error /gm],
    ['check --format sarif', /"ruleId"/g],
    ['report p.cproof', /<pre>error\[/g],
  ] as const) {
    const { code, out } = await cproof(folder, line);
    assert.deepEqual([code, out.match(mark)!.length], [1, 11], line);
    assert.match(out, count);
  }
});

test('over many files there is a limit too, at which warnings make way for errors', () => {
  const finding = (code: 'todo' | 'no-example', index: number) => ({
    path: `${index}.cproof`,
    diagnostic: { code, message: '', span: marked('«»') },
  });
  const warnings = Array.from({ length: 1500 }, (_, index) => finding('no-example', index));
  const shown = capped([...warnings, finding('todo', 0)]);
  assert.deepEqual([shown.length, shown[0]!.diagnostic.code], [1001, 'todo']);
  assert.match(shown.at(-1)!.diagnostic.message, /^and 501 more diagnostics/);
});

test('an audit and a page name a library, and not where it is installed', async () => {
  const clash = { ...SET, 'set.cproof': `${SET['set.cproof']}\nlemma wrong(L) shows constants(L) holds.\n` };
  for (const line of ['audit set.cproof', 'report set.cproof']) {
    const { out } = await cproof(folderWith(clash), line);
    assert.match(out, /From the library lists:/);
    assert.doesNotMatch(out, /lib[\\/]lists/);
  }
});

test("a page sets its prose's backticks as code", async () => {
  const files = { 'p.chr': FORK, 'p.cproof': `${PROOF}evaluate body arithmetic.\n` };
  const { out } = await cproof(folderWith(files), 'report p.cproof');
  assert.match(out, /With <code>evaluate body arithmetic<\/code>/);
  assert.doesNotMatch(out, /`/);
});
