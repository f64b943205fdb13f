// The commands on statements with equations and `acyclic`.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { proveFile } from '../../src/prove/index.js';
import { refuteFile } from '../../src/refute/file.js';
import { cproof, folderWith, repositoryFile } from '../cli/support.js';
import { loadText, run } from '../concrete/support.js';
import { PROOF, filesOf, program, proof, prove, without } from '../prove/support.js';

for (const name of ['parts', 'gallery/union-find', 'gallery/same-groups']) {
  test(`prove finds the joins and the measure of ${name}`, () => {
    const path = `proofs/${name}.cproof`;
    assert.equal(proveFile(path, without(path, 'corner', 'terminates')).verdict, 'confluent');
  });
}

test('prove finds a measure that weighs both sides of an equation alike', () => {
  const rules = program('pair/0, one/0', 'two @ pair <=> true.', 'drop @ one <=> true.');
  const { verdict, text } = prove(rules, proof('equivalence {\n  equate e: { pair } = { one, one }.\n}'));
  assert.equal(verdict, 'confluent');
  assert.match(text, /terminates by 2 \* count\(pair\) \+ count\(one\)\./);
});

test('prove takes a further variable of an equation by its name', () => {
  const rules = program('p/1, q/0', 'gone @ p(Y) \\ q <=> true.');
  const { verdict, text } = prove(rules, proof('equivalence {\n  equate e: { p(X) } = { p(Y) }.\n}'));
  assert.equal(verdict, 'confluent');
  assert.match(text, /with p: p\(X\)\n.*right: e\(p\)\./);
});

test('prove follows a renamed rule and a renamed equation', () => {
  const rules = readFileSync('proofs/parts.chr', 'utf8');
  const text = readFileSync('proofs/parts.cproof', 'utf8').replace('parts.chr', 'it.chr');
  const entriesOf = (whole: string) => whole.slice(whole.indexOf('corner whole'));
  const afterRule = prove(rules.replace('collect @', 'bank @'), text);
  assert.equal(entriesOf(afterRule.text), entriesOf(text).replaceAll('collect', 'bank'));
  const afterEquation = prove(rules, text.replace('equate regroup', 'equate add'));
  assert.equal(entriesOf(afterEquation.text), entriesOf(text).replaceAll('regroup', 'add'));
});

const SUM = 'equate sum: { p(A), p(B) } = { p(S) } where integer(A), integer(B), S is A + B.';

function grouped(equations: string, ...bodies: string[]) {
  const rules = bodies.map((body) => `go <=> ${body}.`).join('\n');
  const { finals, mayBeEquivalent } = run(loadText('go/0, p/1, q/0', rules, `equivalence { ${equations} }`), 'go');
  return [finals!.map(({ length }) => length), mayBeEquivalent];
}

test('run groups the final states that equations connect, and says which it cannot tell apart', () => {
  assert.deepEqual(grouped(SUM, 'p(6)', 'p(1), p(2), p(3)', 'p(4), p(2)'), [[3], undefined]);
  assert.deepEqual(grouped(SUM, 'p(3)', 'p(1), p(2)', 'p(3), q', 'fail'), [[2, 1, 1], undefined]);
  assert.deepEqual(grouped(SUM, 'p(3), q', 'p(3)', 'p(4)', 'true'), [[1, 1, 1, 1], [[1, 2]]]);
  assert.deepEqual(grouped('equate any: { p(_) } = { q }.', 'p(1)', 'p(2)'), [[2], undefined]);
  assert.deepEqual(grouped('equate grow: { p(X) } = { p(f(X)) }.', 'p(a)', 'p(f(f(a)))', 'p(b)'), [[2, 1], [[0, 1]]]);
});

test('run says "may be equivalent", and refute finds nothing there', async () => {
  const here = folderWith({
    'it.chr': program('go/0, p/1', 'go <=> p(3).', 'go <=> p(4).'),
    'it.cproof': proof(`equivalence { ${SUM} }`),
  });
  const { out } = await cproof(here, 'run it.cproof go --all');
  assert.match(out, /^2 final states in 2 groups\n.*\n.*\ngroups 1, 2 may be equivalent\n$/);
  assert.match((await cproof(here, 'refute it.cproof')).out, /unproved/);
});

test('refute draws queries within an acyclic invariant', () => {
  const statement = proof('invariant { only s/2. acyclic s(A, B) from A to B. }');
  const verdictOf = (...rules: string[]) => refuteFile(PROOF, filesOf(program('s/2', ...rules), statement)).verdict;
  assert.equal(verdictOf('s(A, B), s(B, C), s(C, D) <=> s(A, D).'), 'not-confluent');
  assert.equal(verdictOf('s(A, B) \\ s(B, A) <=> true.'), 'unproved');
});

test('corners, fmt and audit show equations and acyclic clauses', async () => {
  const name = 'union-find-any-direction';
  const files = ['chr', 'cproof'].map((type) => [`${name}.${type}`, repositoryFile(`proofs/gallery/${name}.${type}`)]);
  const here = folderWith(Object.fromEntries(files) as Record<string, string>);
  assert.match((await cproof(here, `corners ${name}.cproof`)).out, /% γ1 corner\n(%.*\n)+corner swap\(/);
  assert.equal((await cproof(here, `fmt --check ${name}.cproof`)).code, 0);
  assert.match((await cproof(here, `audit ${name}.cproof`)).out, /acyclic parent\(A, B\).*equate swap/s);
});
