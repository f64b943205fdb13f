import assert from 'node:assert/strict';
import { test } from 'node:test';
import { PROPOSERS } from '../../src/proposers/index.js';
import { Theory } from '../../src/trusted/kernel/goals/theory.js';
import { load } from '../../src/trusted/statement/load.js';
import { conclude, unmetDemands } from '../../src/trusted/verdict.js';
import { PROOF_PATH, checkInline, inlineFiles } from '../support/inline.js';

const loadedOf = (program: string, proof = '') => load(PROOF_PATH, inlineFiles(program, proof)).loaded;

const theoremOf = ({ statement }) => new Theory(statement, PROPOSERS).theorem();

test('a conclusion is drawn only from evidence about the file itself', () => {
  const loaded = loadedOf('');
  assert.equal(conclude(loaded, theoremOf(loaded)).verdict, 'locally-confluent');
  assert.throws(() => conclude(loaded, theoremOf(loadedOf(''))), /no evidence/);
  const forged = { statement: loaded.statement, claim: 'confluent', assumptions: [] };
  assert.throws(() => conclude(loaded, forged), /no evidence/);
});

test('a program outside the model has no verdict, although the kernel can prove its goals', () => {
  const loaded = loadedOf('p(_) ==> q(1.5NaN).', 'invariant { only p/1, q/1. }');
  assert.throws(() => conclude(loaded, theoremOf(loaded)), /no verdict/);
});

test('each demand is met or not by the conclusion alone', () => {
  const unmet = (proof: string, demands = { confluence: true, noAssumptions: true, noCaveats: true }, program = '') =>
    Object.values(unmetDemands(checkInline(program, proof).conclusion, demands));
  assert.deepEqual(unmet(''), [true, false, false]);
  assert.deepEqual(unmet('assume terminates.'), [false, true, false]);
  assert.deepEqual(unmet('terminates by count(a).'), [false, false, false]);
  const optimised = ':- chr_option(debug, off).';
  assert.deepEqual(unmet('terminates by count(a).', undefined, optimised), [false, false, true]);
  const none = { confluence: false, noAssumptions: false, noCaveats: false };
  assert.deepEqual(unmet('assume silent nl/0.', none, optimised), [false, false, false]);
});

const verdictOf = (program: string, claim: string) => checkInline(program, `not confluent ${claim}.`).verdict;

test('ends that differ only in the bindings of the query are a counterexample', () => {
  const peek = 'look @ p(S) \\ q(Out) <=> Out = S.';
  const claim = 'query x: p(a), y: p(b), z: q(X) left: look(x, z), exec; right: look(y, z), exec';
  assert.equal(verdictOf(peek, claim), 'not-confluent');
  assert.equal(verdictOf(peek, claim.replace('p(b)', 'p(a)')), 'unproved');
});

test('a variable of the body is no part of the answer', () => {
  const program = 'one @ p(X) <=> X = f(_). two @ p(X) <=> X = f(Y), Z = g(Y), Z = _.';
  const claim = 'query p(A) left: one, exec; right: two as (i, j, k), exec(i), exec(j), exec(k)';
  assert.equal(verdictOf(program, claim), 'unproved');
  assert.equal(verdictOf(program.replace('g(Y), Z = _', 'g(Y), Z = g(a)'), claim), 'not-confluent');
});

test('two queries that are equivalent only under a renaming have no answer to compare', () => {
  const claim = 'query s(A, B) equivalent s(B, A) left: bind, exec; right: bind, exec';
  assert.equal(verdictOf('bind @ s(X, _) <=> X = a.', claim), 'unproved');
});

test('the standard order of a float and an integer that rounds to it is outside the model', () => {
  const program = 'x @ a <=> 9007199254740995 @< 9007199254740996.0 | b. y @ a <=> c.';
  assert.equal(verdictOf(program, 'query a left: x; right: y'), 'unproved');
  assert.equal(verdictOf(program.replace('9007199254740995', '5'), 'query a left: x; right: y'), 'not-confluent');
});

test('both verdicts repeat what the model leaves out', () => {
  const leftOut = (program: string, proof: string) =>
    checkInline(`${program} r3 @ d # Id <=> true pragma passive(Id).`, proof).conclusion.assumptions.map(
      ({ kind }) => kind,
    );
  assert.deepEqual(leftOut('', ''), ['not modelled']);
  assert.deepEqual(leftOut('x @ a <=> b. y @ a <=> c.', 'not confluent query a left: x; right: y.'), ['not modelled']);
});

test('a library has no verdict', () => {
  const loaded = { ...loadedOf(''), library: true };
  assert.throws(() => conclude(loaded, theoremOf(loaded)), /no verdict/);
});
