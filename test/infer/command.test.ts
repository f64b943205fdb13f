import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { prove } from '../../src/index.js';
import { COIN, FORK, cproof, cproofJson, folderWith, program, repositoryFile } from '../cli/support.js';
import { theoremOf } from './support.js';

const SUM = program('total/1, add/1', 'plus @ total(S), add(N) <=> T is S + N, total(T).');

test('--write saves a file that checks, is laid out, and that a second run leaves alone', async () => {
  for (const text of [SUM, COIN, repositoryFile('test/cases/infer/routes.chr')]) {
    const folder = folderWith({ 'p.chr': text });
    const first = await cproofJson(folder, 'prove p.chr --infer --write');
    assert.equal(readFileSync(join(folder, 'p.cproof'), 'utf8'), first.text);
    assert.equal((await cproofJson(folder, 'check p.cproof')).verdict, first.verdict);
    assert.equal((await cproof(folder, 'fmt --check p.cproof')).code, 0, first.text);
    const second = await cproofJson(folder, 'prove p.chr --infer --write');
    assert.deepEqual([second.text, second.changed, second.inferred], [first.text, false, first.inferred]);
  }
});

test('plain prove points to --infer, which replaces the counterexample that it wrote', async () => {
  const folder = folderWith({ 'p.chr': SUM, 'fork.chr': FORK });
  assert.match((await cproof(folder, 'prove p.chr --write')).out, /cproof prove --infer p\.chr/);
  assert.doesNotMatch((await cproof(folder, 'prove fork.chr')).err, /--infer/);
  const { code, out } = await cproof(folder, 'prove p.chr --infer --write');
  assert.equal(code, 0);
  assert.match(out, /for: all queries in which\n[^]*at most one total\(_\)\n {2}up to: .*\n {2}to tighten it: /);
});

test('each --example is written, and covered', async () => {
  const examples = ['total(-1), add(2)', 'X is 1 + 2, total(0)'];
  const words = ['prove', 'p.chr', '--infer', ...examples.flatMap((query) => ['--example', query])];
  const { inferred, codes } = await cproofJson(folderWith({ 'p.chr': SUM }), words);
  assert.deepEqual(inferred, { examples, deadRules: [] });
  assert.ok(!codes.includes('example-violates-invariant'));
});

test('a bad example is an error, and nothing is written', async () => {
  const folder = folderWith({ 'p.chr': SUM });
  for (const [query, code] of [
    ['total(', 'syntax-error'],
    ['totl(1)', 'undeclared-constraint'],
  ] as const) {
    const report = await cproofJson(folder, ['prove', 'p.chr', '--infer', '--write', '--example', query]);
    assert.deepEqual([report.code, report.codes], [2, [code]]);
  }
  assert.equal(existsSync(join(folder, 'p.cproof')), false);
  assert.match((await cproof(folder, 'prove p.chr --example total(0)')).err, /--example needs --infer/);
  assert.throws(() => prove({ program: SUM }, { examples: ['total(0)'] }), TypeError);
});

test("the user's text stays byte for byte, and every added clause has a comment", () => {
  const own = ['% Mine.\nprogram "p.chr".', '\ninvariant {  mine:  forall add(N) => integer(N),  N > 0.  ', '}\n'];
  const { verdict, text = '' } = theoremOf(SUM, {}, own.join(''));
  assert.equal(verdict, 'confluent');
  for (const piece of own) assert.ok(text.includes(piece), text);
  assert.match(text, /% There is at most one total\(_\)\. Without this, .* stays open\.\n {2}one_total: /);
  assert.doesNotMatch(text, /add_args/);
});

test('a proof that is complete gains nothing', () => {
  const proof = repositoryFile('proofs/set.cproof');
  assert.equal(theoremOf(repositoryFile('proofs/set.chr'), {}, proof).text, proof);
});

test('an open corner is told with what blocks it', () => {
  const text = program('gcd/1', 'gcd(0) <=> true.', 'gcd(N) \\ gcd(M) <=> 0 < N, N =< M | D is M - N, gcd(D).');
  const { verdict, notes, statement } = theoremOf(text, { budget: 1000 });
  assert.equal(verdict, 'unproved');
  assert.match(statement, /integer\(N\)/);
  assert.match(notes.find(({ title }) => title === 'open')!.text, /rule2\(.*\) vs rule2\(.*\): a step needs `/);
});

test('docs/infer.md shows what is written for its program', () => {
  const blocks = [...repositoryFile('docs/infer.md').matchAll(/^```prolog\n([^]*?)^```/gm)].map(([, block]) => block!);
  const { text = '' } = prove({ program: blocks[0], path: 'sum.chr' }, { infer: true });
  assert.equal(text.split('\ncorner')[0], blocks[1]);
});
