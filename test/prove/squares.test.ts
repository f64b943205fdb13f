import assert from 'node:assert/strict';
import { test } from 'node:test';
import { program, proof, prove } from './support.js';

const ARRAY = `invariant {
  only cell/2.
  forall cell(I, V) => integer(I), integer(V).
  forall cell(I, _), cell(I, _) => false.
}`;

const swapping = (guard: string, budget?: number) =>
  prove(program('cell/2', `swap @ cell(I, V), cell(J, W) <=> ${guard} | cell(I, W), cell(J, V).`), proof(ARRAY), {
    budget,
  });

test('a sort by exchanges terminates by a sum of squares, in either direction', () => {
  for (const [guard, square] of [
    ['I > J, V < W', '(N - M) * (N - M)'],
    ['I > J, V > W', '(N + M) * (N + M)'],
  ]) {
    const { verdict, text } = swapping(guard);
    assert.equal(verdict, 'confluent');
    assert.ok(text.includes(`terminates by sum(${square} for cell(N, M)).`), text);
  }
});

test('a rule that also exchanges equal values gets no measure', () => {
  assert.doesNotMatch(swapping('I > J, V =< W', 200).text, /terminates by/);
});
