// Statements, used files and counterexamples that try to mean more than they say.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkFile } from '../../src/check/file.js';
import { PROOF_PATH, codesOf, errorsOf, inlineFiles } from '../support/inline.js';

const check = (program, proof, used = '') =>
  checkFile(PROOF_PATH, inlineFiles(program, proof, { 'used.cproof': used }));

// In Prolog both rules give the same answer. The first runs a goal within its step that the model cannot run there.
const AGREEING = [
  ['(X = 1 -> a ; b)', 'X = 1, a', '', 'right: r2, exec'],
  ['X = 1, (X == 1 -> a ; b)', 'X = 1, a', ', exec', 'right: r2, exec'],
  ['X = 1, \\+ var(X), a', 'X = 1, a', ' as (e, f, g), exec(f)', 'right: r2, exec'],
  ['Y = 1, (var(Y) -> b ; a)', 'a', ', exec', 'right: r2'],
  ['X = 1, Y is X + 1, q(Y)', 'X = 1, q(2)', '', 'right: r2, exec'],
  ['\\+ X = 1, Y is a + 1, q(Y)', 'fail', '', 'right: r2, exec'],
];

for (const [first, second, steps, right] of AGREEING) {
  test(`\`${first}\` is no counterexample beside \`${second}\``, () => {
    const claim = `evaluate body arithmetic. not confluent query p(A) left: r1${steps}; ${right}.`;
    const result = check(`r1 @ p(X) <=> ${first}. r2 @ p(X) <=> ${second}.`, claim);
    assert.notEqual(result.verdict, 'not-confluent');
    assert.match(errorsOf(result)[0].message, /within a rule's step/);
  });
}

test('an error that Prolog raises too is a counterexample', () => {
  const program = 'r1 @ p(X) <=> (X > 0 -> a ; a). r2 @ p(_) <=> a.';
  assert.equal(check(program, 'not confluent query p(x) left: r1; right: r2.').verdict, 'not-confluent');
});

const DRAIN = `
  define numeral(0).
  define numeral(s(N)) :- numeral(N).
  lemma drain(k: p(N)) where numeral(N) reaches { p(0) }
    by induction on numeral(N) {
      case N == 0:    nothing.
      case N == s(M): down(k) as k1, drain(k1).
    }`;
const COUNTDOWN = 'down @ p(s(N)) <=> p(N). slow @ q(N) <=> p(N). fast @ q(_) <=> p(0).';
const USING = `use "used.cproof".
  invariant { only p/1, q/1. forall q(N) => numeral(N). }
  corner slow(x) as k vs fast(x) joinable by left: drain(k).`;

test('a used file may hold a derivation lemma, which is checked against the program that uses it', () => {
  assert.equal(check(COUNTDOWN, USING, DRAIN).verdict, 'locally-confluent');
  const [fault] = errorsOf(check(COUNTDOWN.replace('<=> p(N)', '<=> a'), USING, DRAIN));
  assert.equal(fault.span.source.path, 'used.cproof');
});

test('by itself, such a file is checked without those lemmas, and says so', () => {
  const result = checkFile('used.cproof', inlineFiles('', '', { 'used.cproof': DRAIN }));
  assert.deepEqual([result.library, result.verdict], [true, undefined]);
  assert.deepEqual(
    result.diagnostics.map(({ code }) => code),
    ['not-modelled'],
  );
});

test("a used file is read with the program's operators and quotes, and the standard library without", () => {
  const program = ':- op(700, xfx, ~>), op(0, xfx, ==). :- set_prolog_flag(double_quotes, atom).';
  const proof = 'use lists. use "used.cproof". invariant { only p/1. forall p(X) => arrow(X). } example p(x ~> y).';
  assert.deepEqual(codesOf(check(program, proof, 'define arrow(_ ~> "y").')), []);
});

const SMUGGLED = [
  ['assume lemma l(X) shows false.', 'malformed-statement'],
  ['assume lemma l(k: a) reaches { b }.', 'malformed-statement'],
  ['assume terminates.', 'malformed-statement'],
  ['invariant { false. }', 'malformed-statement'],
  ['equivalence { ignore a/0. }', 'malformed-statement'],
  ['evaluate body arithmetic.', 'malformed-statement'],
  ['lemma l(X) shows false todo.', 'todo'],
  ['lemma l(k: a) reaches { b } nothing.', 'wrong-claim'],
  ['lemma l(X) shows false have false by l(X) holds.', 'ill-founded-induction'],
  ['define liar(X) :- \\+ liar(X).', 'ill-founded-definition'],
  ['define d(X) :- f(X) == no. function f(X) = yes where d(X). function f(_) = no.', 'ill-founded-definition'],
  ['function f(X) = s(f(Y)) where Y == X.', 'ill-founded-definition'],
  ['function f(s(X), Y) = f(X, s(s(Y))). function f(X, s(Y)) = f(s(s(X)), Y).', 'ill-founded-definition'],
  ['function f(_) = Y.', 'unbound-variable'],
  ['function f(X) = Y where X = g(Y).', 'unbound-variable'],
  ['function f(X) = Y where (Y == a ; Y == b).', 'unbound-variable'],
];

for (const [text, code] of SMUGGLED) {
  test(`a used file cannot bring ${text}`, () =>
    assert.deepEqual(codesOf(check('a <=> b.', 'use "used.cproof".', text)), [code]));
}

test("an import's lemma stays about the import's predicate", () => {
  const used = 'define good(a). lemma atomic_if_good(X) where good(X) shows atom(X) holds.';
  const proof = `use "used.cproof". define good(1).
    lemma l(X) where good(X) shows atom(X) have atom(X) by atomic_if_good(X) holds.`;
  assert.equal(check('', proof, used).verdict, 'unproved');
});
