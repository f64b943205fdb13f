// Programs that SWI-Prolog reads otherwise than a naive reader would.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkFile } from '../../src/check/file.js';
import { listCorners } from '../../src/check/listing.js';
import { PROOF_PATH, codesOf, inlineFiles } from '../support/inline.js';

const check = (program, proof, others = {}) => checkFile(PROOF_PATH, inlineFiles(program, proof, others));

const REWRITTEN = [
  ["CHR's own hook", 'chr:preprocess(Rules, [(a <=> c)|Rules]).'],
  ['a hook in a list of clauses', '[term_expansion(x, (a <=> c))]. x.'],
  ['a hook that a module exports', ':- use_module(m). x.', ':- module(m, [term_expansion/2]). term_expansion(x, y).'],
  ['a hook under another name', ':- use_module(m, [e/2 as term_expansion]).', ':- module(m, [e/2]). e(x, y).'],
  ['a hook in a file that is loaded inside a goal', ':- catch(consult(m), _, true).', 'term_expansion(x, y).'],
  ['a hook in a file that a block loads', ':- (true -> ensure_loaded(m) ; true).', 'term_expansion(x, y).'],
];

for (const [what, text, loaded = ''] of REWRITTEN) {
  test(`no verdict with ${what}`, () =>
    assert.equal(check(`${text}\na <=> b.`, '', { 'm.pl': loaded }).verdict, 'unsupported'));
}

test("a predicate of the file's own may be called preprocess/2", () =>
  assert.equal(check('preprocess(X, X). a <=> b.', '').verdict, 'locally-confluent'));

const BY_QUOTES = 'p("a") <=> a. p([97]) <=> b.';
const CODES = ':- set_prolog_flag(double_quotes, codes).';

test('a loaded file that is no module sets the meaning of quotes', () => {
  assert.deepEqual(codesOf(check(`:- ensure_loaded(m). ${BY_QUOTES}`, '', { 'm.pl': CODES })), ['missing-corner']);
  assert.deepEqual(codesOf(check(`:- use_module(m). ${BY_QUOTES}`, '', { 'm.pl': `:- module(m, []). ${CODES}` })), []);
});

test('a file that is consulted again sets it again', () => {
  const program = `:- consult(m). :- set_prolog_flag(double_quotes, string). :- consult(m). ${BY_QUOTES}`;
  assert.notEqual(check(program, '', { 'm.pl': CODES }).verdict, 'locally-confluent');
});

test('a stray carriage return ends no comment', () => {
  assert.equal(check('a <=> b.\n% was:\ra <=> c.\n', '').rules, 1);
});

test('a clause for a core built-in does not take it out of the store', () => {
  for (const clause of ['', 'X = X.', ':- dynamic (=)/2.']) {
    const result = check(`${clause} p(X) <=> var(X) | a.`, 'remaining inconsistent.');
    assert.equal(result.verdict, 'unproved', clause);
  }
});

test('a core built-in is no constraint', () => {
  assert.deepEqual(codesOf(check(':- chr_constraint (=)/2, a/0. a <=> true.', '')), ['malformed-rule']);
  assert.deepEqual(codesOf(check(':- chr_constraint member/2. member(_, _) <=> true.', '')), []);
});

test('an import under the name of a built-in is not that built-in', () => {
  const program = ':- use_module(library(lists), [last/2 as memberchk]). a <=> memberchk([1], [[1]]) | b.';
  assert.deepEqual(codesOf(check(program, '')), ['missing-contract']);
});

for (const rule of ['a <=> p(1.0Inf).', 'p(1.5NaN) <=> a.', 'p(X) <=> X > -1.0Inf | a.', 'a <=> p(nan).']) {
  test(`${rule} has corners, and no verdict`, () => {
    const program = `${rule} p(X) <=> X < 0 | b. p(X) <=> X >= 0 | b.`;
    assert.ok(listCorners('inline.chr', inlineFiles(program, '')).corners.length > 0);
    assert.equal(check(program, 'remaining inconsistent.').verdict, 'unsupported');
  });
}

test('`declared` takes over the options `mode`, `type_declaration` and `type_definition`', () => {
  const program = `
    option(mode, s(+, ?)).
    :- chr_constraint s/2.
    :- chr_option(type_declaration, s(list(colour), int)).
    option(type_definition, type(colour, [red, blue])).
    option(type_definition, type(list(T), [[], [T|list(T)]])).`;
  const codesFor = (query) => codesOf(check(program, `invariant { only s/2. declared. } example ${query}.`));
  assert.deepEqual(codesFor('s([red, blue], N), s([], 1)'), []);
  for (const query of ['s([green], 1)', 's([C], 1)', 's([], a)'])
    assert.deepEqual(codesFor(query), ['example-violates-invariant'], query);
});

test('an option that contradicts a declaration is an error', () => {
  assert.deepEqual(codesOf(check(':- chr_constraint p(+int). option(mode, p(-)).', '')), ['duplicate-name']);
  assert.deepEqual(codesOf(check(':- chr_constraint p(+int). option(mode, p(+)).', '')), []);
});

test('the extension of a proof file may be in capitals', () => {
  const files = inlineFiles('a <=> b.', '', { 'UPPER.CPROOF': 'program "inline.chr".' });
  assert.equal(checkFile('UPPER.CPROOF', files).verdict, 'locally-confluent');
});

test('a ground argument of a list type is a proper list, so `length/2` may take it', () => {
  const program = `:- chr_type list(T) ---> [] ; [T|list(T)].
    :- chr_constraint p(+list(int)), q(+list(int)), r(+int).
    p([_|T]) <=> q([0|T]).
    q(L) <=> length(L, N), r(N).`;
  const proof = 'invariant { only p/1, q/1, r/1. declared. }';
  assert.deepEqual(codesOf(check(program, proof)), []);
  assert.ok(codesOf(check(program.replace('q(+', 'q(?'), proof)).includes('unsafe-goal'));
});
