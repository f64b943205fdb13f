// Proofs that check only while entailment shows no more than it does: their idle cases use up its budget.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkInline, errorsOf } from '../support/inline.js';

const idle = (index: number) => `count(r(idle${index})) =:= 0 ; count(r(idle${index})) =:= 1.`;
const IDLE = Array.from({ length: 14 }, (_, index) => idle(index)).join(' ');
const NUMERALS = 'define numeral(0). define numeral(s(N)) :- numeral(N).';

function assertChecks(program: string, clauses: string, proof: string) {
  const statement = `${NUMERALS} invariant { only p/1, q/1, r/1, s/2, t/2. ${clauses} ${IDLE} }`;
  const result = checkInline(program, `${statement} ${proof}`, { instances: false });
  assert.deepEqual([result.verdict, errorsOf(result), result.assumptions], ['locally-confluent', [], []]);
}

test('among many counts, a step without labels does not become ambiguous', () =>
  assertChecks(
    'r1 @ q(N) <=> compound(N) | true.',
    '',
    'lemma l(x: q(f(a)), y: q(N)) where numeral(N), N \\== 0 reaches { y } by r1.',
  ));

test('among many counts, an entry for an obligation stays with its case', () =>
  assertChecks(
    'r1 @ p(N) <=> N \\== 0 | q(f(a)), q(N).',
    'forall p(N) => numeral(N). c: forall q(X) => compound(X).',
    `lemma positive(X) where numeral(X), X \\== 0 shows compound(X) holds.
     preserve c under r1(x) have compound(X) by positive(X) holds.`,
  ));

test('among many counts, exact floats do not take the place of an entry', () =>
  assertChecks(
    'r1 @ s(N, Y) <=> N \\== 0 | t(N, Y).',
    `forall s(N, Y) => numeral(N), number(Y).
     c: forall t(X, Y) => (good(X) ; compound(X), Y + 1 > Y).`,
    `define good(0). define good(s(N)) :- good(N).
     lemma g(X) where numeral(X) shows good(X) by induction on numeral(X) {
       case X == 0: holds.
       case X == s(M): have good(M) by g(M) holds.
     }
     preserve c under r1(x) have good(X) by g(X) holds.`,
  ));
