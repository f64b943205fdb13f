// The statement items that bring the model nearer to Prolog.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { listCorners } from '../../src/check/listing.js';
import { PROOF_PATH, checkInline, inlineFiles } from '../support/inline.js';
import { accepts } from './table.js';

accepts(
  'arithmetic that waits runs only on ground inputs',
  `one @ p(X) <=> X > 0. two @ p(X) <=> X > 0.
   --- arithmetic waits. invariant { forall p(X) => integer(X). }
   corner one(x) vs two(x) joinable by left: exec; right: exec.`,
  ['forall p(X) => integer(X).', '', 'incomplete-step'],
  ['integer(X)', 'var(X)', 'invariant-not-preserved, unsound-step'],
  ['arithmetic waits. invariant { forall p(X) => integer(X). }', '', 'accepted'],
);

accepts(
  'a corner knows that arithmetic which runs has ground inputs',
  `--- arithmetic waits. invariant { only (is)/2. }
   corner exec(b) vs exec(c) with b: X is E, c: Y is F have ground(E), ground(F) todo.`,
  ['arithmetic waits.', '', 'fact-not-shown'],
  ['ground(F)', 'ground(Y)', 'fact-not-shown'],
);

accepts(
  'an `is` whose input the body has yet to bind waits in the store',
  `r @ p(R) <=> q(S), T is S + 1, R = T. --- evaluate body arithmetic. arithmetic waits.`,
  ['arithmetic waits.', '', 'unsafe-goal'],
  ['S + 1', 'R + 1', 'unsafe-goal'],
);

accepts(
  'an error counts as failure',
  `one @ a <=> 1 > x. two @ a <=> fail.
   --- errors count as failure. corner one(x) vs two(x) joinable by left: exec gives failure; right: exec.`,
  ['errors count as failure.', '', 'wrong-claim'],
  ['gives failure', 'gives error', 'wrong-claim'],
);

test('built-ins commute only under the items that make them logical', () => {
  const open = (items: string) =>
    listCorners(PROOF_PATH, inlineFiles('', `${items} invariant { only (=)/2, (is)/2, (<)/2, var/1, fail/0. }`))
      .corners.filter(({ status }) => status === 'open')
      .map(({ builtins }) => builtins.map((indicator) => indicator.split('/')[0]).join(' '));
  const always = ['= var', 'is var'];
  assert.deepEqual(open('arithmetic waits. errors count as failure.'), always);
  assert.deepEqual(open('errors count as failure.'), ['= is', '= <', '= var', 'is is', 'is <', 'is var']);
  assert.deepEqual(open('arithmetic waits.'), open(''));
  assert.equal(open('').length, 10);
});

const IN_ORDER = '--- rules in order. invariant { only a/0, b/0, c/0, d/0, p/1, q/1. forall p(N) => integer(N). }';

accepts(
  'a rule knows that an earlier one on the same constraints did not apply',
  `stop @ p(0) <=> true. more @ p(N) <=> a. ${IN_ORDER} corner stop(x) vs more(x) inconsistent.`,
  ['rules in order.', '', 'not-inconsistent'],
  ['stop @ p(0) <=> true. more @ p(N) <=> a.', 'more @ p(N) ==> a. stop @ p(0) <=> true.', 'not-inconsistent'],
  ['stop @ p(0) <=> true.', 'stop @ p(N) <=> N > 3 | true.', 'accepted'],
  ['stop @ p(0) <=> true.', 'stop @ p(0) # Id <=> true pragma passive(Id).', 'not-inconsistent'],
  ['stop @ p(0) <=>', 'early @ p(_) ==> b. stop @ p(0) <=>', 'accepted'],
);

accepts(
  'a later rule cannot be taken in a join where an earlier one may apply',
  `stop @ p(0) <=> true. more @ p(N) <=> a. ${IN_ORDER} lemma l(x: p(N)) where N > 0 reaches { a } more(x).`,
  ['N > 0', 'N >= 0', 'incomplete-step'],
  ['N > 0', 'N == 0', 'unsound-step'],
);

accepts(
  'an earlier rule rules out the arguments on which a later one would err',
  `zero @ p(0) <=> true. share @ p(N) <=> M is 6 // N, q(M). ${IN_ORDER} evaluate body arithmetic.`,
  ['rules in order.', '', 'unsafe-goal'],
  ['p(0) <=>', 'p(1) <=>', 'unsafe-goal'],
);

accepts(
  'a rule with fewer heads overrides only if its constraint cannot still be active, or await waking',
  `early @ a <=> c. late @ a, b <=> d. ${IN_ORDER} corner early(x) vs late(x, y) inconsistent.`,
  ['early @', 'spawn @ a, c ==> b. early @', 'not-inconsistent'],
  ['early @', 'once @ a \\ a <=> true. early @', 'accepted'],
  ['early @', 'spawn @ c ==> b. early @', 'accepted'],
  ['late @', 'spawn @ a, c ==> b. late @', 'accepted'],
  ['q/1. forall', 'q/1, (=)/2. forall', 'not-inconsistent'],
);

accepts(
  'a rule that needs another constraint overrides nothing',
  `early @ a, c <=> d. late @ a, b <=> d. ${IN_ORDER} corner early(x, z) vs late(x, y) todo.`,
  ['todo', 'inconsistent', 'not-inconsistent'],
);

const verdictOf = (program: string, proof: string) => checkInline(program, proof).verdict;

test('a counterexample is replayed under the items too', () => {
  const rows = [
    ['stop @ p(0) <=> true. more @ p(_) <=> a.', 'rules in order.', 'query p(0) left: stop; right: more'],
    ['one @ a <=> 1 > x. two @ a <=> fail.', 'errors count as failure.', 'query a left: one, exec; right: two, exec'],
    [
      'r @ p(X) <=> X > 0, X = 1.',
      'arithmetic waits.',
      'query p(A) left: r as (i, j), exec(i); right: r as (i, j), exec(j), exec(i)',
    ],
  ];
  for (const [program, item, claim] of rows) {
    assert.equal(verdictOf(program, `not confluent ${claim}.`), 'not-confluent', item);
    assert.equal(verdictOf(program, `${item} not confluent ${claim}.`), 'unproved', item);
  }
});

test('a constraint that is still active can be the partner of a later rule', () => {
  const program = 'spawn @ a, c ==> b. early @ a <=> p(1). late @ a, b <=> p(2). drop @ b <=> true.';
  const proof = 'rules in order. invariant { only a/0, b/0, c/0, p/1. }';
  assert.equal(
    verdictOf(program, `${proof} not confluent query c, a left: early; right: spawn, late.`),
    'not-confluent',
  );
});

accepts(
  'one constraint does not fill two heads of an earlier rule',
  `early @ a, a <=> c. late @ a, b <=> d. ${IN_ORDER} lemma l(x: a, y: b) reaches { d } late(x, y).`,
  ['early @ a, a', 'early @ a, b', 'unsound-step'],
);

accepts(
  'a rule with one head is overridden although its own body may interrupt it',
  `stop @ p(0) <=> true. more @ p(_) ==> a. --- rules in order. corner stop(x) vs more(x) inconsistent.`,
  ['rules in order.', '', 'not-inconsistent'],
);
