import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { readQuery } from '../../src/check/concrete/read-query.js';
import { sourceOf } from '../../src/disk/files.js';
import { printAtom, printIndicator, printTerm } from '../../src/print/term.js';
import { atom, call, compound, float, freshVariable, listParts } from '../../src/trusted/chr/term.js';
import { areVariants } from '../../src/trusted/chr/unify.js';
import { standardDialect } from '../../src/trusted/syntax/dialect.js';
import { LIMITS } from '../../src/trusted/syntax/limits.js';
import { toTerm } from '../../src/trusted/syntax/terms.js';
import { terms } from './generators.js';
import { oddDialect, proof, readTerm, runs, textOf } from './support.js';

const query = (text) => readQuery(sourceOf('query', text), standardDialect());
const failsWith = (code, work) => assert.throws(work, (error) => error.diagnostic.code === code);

test('terms print in the usual style', () => {
  const texts = ['set([B, A|L])', 'X >= -1', 'P * PT', '(a + b) * -c', 'a - (b - c)', '-(1)', '\\+ (a, b)', 'f(m:X)'];
  for (const text of [...texts, '{a, b}', 'a = (-)', '1.0e+21', "'\\e[0m'", '"\\n"', 'f(_, _)', '1r3', '1.0Inf'])
    assert.equal(printTerm(readTerm(text)), text);
  assert.equal(printTerm(readTerm('a, b'), { priority: 999 }), '(a, b)');
  assert.equal(printTerm(float(-0)), '-0.0');
  assert.equal(printAtom('a\u202e'), "'a\\x202e\\'");
  assert.deepEqual(['p/1', '=/2', '//2', 'a b/0'].map(printIndicator), ['p/1', '(=)/2', '(/)/2', "'a b'/0"]);
});

test('variables and calls get names that tell them apart', () => {
  const [x, other, blank] = ['X', 'X', '_'].map((name) => freshVariable(name));
  assert.equal(printTerm(compound('f', [x, other, blank, blank])), 'f(X, X1, _1, _1)');
  const term = compound('f', [x, call('insert/2#lists', [x, atom('a')])]);
  assert.equal(printTerm(term, { nameOf: (part) => (part === x ? 'Y' : undefined) }), 'f(Y, insert(Y, a))');
});

test('a printed term reads back, alone and inside a proof', () => {
  const dialect = oddDialect();
  const readsBack = (term) => {
    assert.ok(areVariants(readTerm(printTerm(term, { dialect }), dialect), term));
    const goal = compound('==', [term, term]);
    const text = `remaining split on { case ${printTerm(goal, { dialect, priority: 999 })}: todo. } program "p".`;
    const { condition } = proof(text, dialect).tree.items[0].proof.cases[0];
    assert.ok(areVariants(toTerm(condition.term, new Map()), goal));
  };
  fc.assert(fc.property(terms, readsBack), runs(500));
});

test('a query is its goals, each with its span', () => {
  assert.deepEqual(
    query('p(X), (X = (1 + 2), [a]).').map(({ span }) => textOf(span)),
    ['p(X)', 'X = (1 + 2)', '[a]'],
  );
  assert.equal(query('?- a').length, 1);
  for (const text of ['', 'a. b', 'a,', 'p(']) failsWith('syntax-error', () => query(text));
  for (const text of ['p(1.0Inf)', 'p(_{a: 1})', 'p(X.a)', 'p()']) failsWith('unsupported-feature', () => query(text));
});

test('long lists and conjunctions cost no stack', () => {
  const text = `[${'X, '.repeat(99_999)}a]`;
  const term = readTerm(text);
  assert.equal(listParts(term).items.length, 100_000);
  assert.equal(printTerm(term), text);
  assert.equal(query(`${'a, '.repeat(20_000)}a`).length, 20_001);
});

test('nesting is read up to its limit and refused past it', () => {
  const shapes = [
    (n) => `${'f('.repeat(n)}a${')'.repeat(n)}`,
    (n) => `${'['.repeat(n)}a${']'.repeat(n)}`,
    (n) => `a${' + a'.repeat(n)}`,
    (n) => `${'\\+ '.repeat(n)}a`,
  ];
  for (const shape of shapes) {
    assert.equal(printTerm(readTerm(shape(LIMITS.nesting))), shape(LIMITS.nesting));
    failsWith('limit-exceeded', () => readTerm(shape(LIMITS.nesting + 1)));
  }
  failsWith('limit-exceeded', () => readTerm('('.repeat(20_000)));
  failsWith('limit-exceeded', () => readTerm('1 '.repeat(6_000_000)));
  failsWith('limit-exceeded', () => readTerm('9'.repeat(LIMITS.digitsPerNumber + 1)));
});
