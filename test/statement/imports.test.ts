import assert from 'node:assert/strict';
import { test } from 'node:test';
import { PROGRAM, assertRefused, loadFiles, loadText, loaded, show } from './support.js';

const BASE = 'define good(a). lemma base(X) where good(X) shows atom(X) holds.';

test('a diamond brings each file once, imports first', () => {
  const { statement, lemmas, symbols } = loaded(
    'lemma own(X) shows good(X) todo. use "l.cproof". use "sub/r.cproof".',
    PROGRAM,
    {
      'base.cproof': BASE,
      'l.cproof': 'use "base.cproof". lemma l(X) shows true holds.',
      'sub/r.cproof': 'use "../base.cproof". lemma r(X) shows true holds.',
    },
  );
  assert.deepEqual(
    statement.lemmas.map(({ name }) => name),
    ['base', 'l', 'r', 'own'],
  );
  assert.deepEqual(
    lemmas.map(({ lemma }) => lemma),
    statement.lemmas,
  );
  assert.deepEqual([...lemmas[1].symbols.lemmas.keys()], ['base', 'l']);
  assert.equal(symbols.lemmas.size, 4);
});

test('own names hide imported ones, which keep their meaning', () => {
  const items =
    'use "base.cproof". define good(1). define member(_, _). lemma base(X) where good(X), member(X, X) shows true holds.';
  const { statement, symbols } = loaded(items, PROGRAM, { 'base.cproof': BASE });
  assert.deepEqual(
    statement.lemmas.map(({ where }) => show(where)),
    ['good/1#2(X)', 'good/1(X) & member/2(X,X)'],
  );
  assert.equal(symbols.lemmas.get('base'), statement.lemmas[1]);
  assert.equal(statement.predicates.get('member/2').clauses.length, 1);
});

test('a contract does not capture an imported predicate', () => {
  const { statement } = loaded('use "base.cproof". assume test good(X).', PROGRAM, { 'base.cproof': BASE });
  assert.deepEqual([show(statement.lemmas[0].where), statement.predicates.has('good/1')], ['good/1#2(X)', false]);
});

test('a file without a program is a library', () => {
  const { loaded: file, rules } = loadFiles({ 'main.cproof': BASE });
  assert.deepEqual([file.library, file.statement.program.rules, rules], [true, [], undefined]);
  assertRefused(loadFiles({ 'main.cproof': 'assume terminates.' }), 'malformed-statement', /without a program/);
});

test('the standard library is found by name', () => {
  assert.ok(loaded('use lists.').symbols.predicates.has('constants/1'));
  assertRefused(loadText('use list.'), 'unknown-name', /did you mean `lists`/);
});

const REFUSED = [
  ['a cycle', 'use "b.cproof".', 'circular-import', /a\.cproof uses b\.cproof uses a\.cproof/],
  ['an axiom', 'assume lemma l(X) shows false.', 'malformed-statement', /used file/],
  ['a contract', 'assume test t(X).', 'malformed-statement', /used file/],
  ['a program', 'program "main.chr".', 'malformed-statement', /used file/],
  ['a name of the file that uses it', 'define a(X) :- own(X).', 'unknown-name', /own\/1/],
  ['a float that is not finite', 'define a(1.0Inf).', 'unsupported-feature', /infinities/],
  ['a newer format', 'format 7.', 'newer-format', /format 7/],
];

for (const [what, text, code, says] of REFUSED) {
  test(`refuses a used file with ${what}`, () => {
    const others = { 'a.cproof': text, 'b.cproof': 'use "a.cproof".' };
    assertRefused(loadText('use "a.cproof". define own(1).', PROGRAM, others), code, says);
  });
}

test('refuses two imports that disagree on a name', () => {
  const others = { 'a.cproof': 'define good(a).', 'b.cproof': 'define good(b).' };
  assertRefused(loadText('use "a.cproof". use "b.cproof".', PROGRAM, others), 'duplicate-name', /good\/1/);
});
