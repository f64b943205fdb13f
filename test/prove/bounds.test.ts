import assert from 'node:assert/strict';
import { test } from 'node:test';
import { program, proof, prove } from './support.js';

/** An order of the rules may show confluence too, but these tests are about ranks. */
const byTermination = ({ verdict, mayNotTerminate }) => (mayNotTerminate ? 'locally-confluent' : verdict);

const verdictOf = (counts: string, ...rules: string[]) =>
  byTermination(
    prove(
      program('limit/1, tick/1, out/1, start/1', ...rules),
      proof(
        'evaluate body arithmetic.',
        `invariant {
        only limit/1, tick/1, out/1, start/1.
        ${counts}.
        forall limit(N) => integer(N), N >= 0.
        forall start(N) => integer(N), N >= 0.
        forall tick(N) => integer(N), N >= -1.
      }`,
      ),
    ),
  );

const ONE = 'count(limit(_)) =< 1';
const CLIMB = 'limit(Max), tick(N) ==> N < Max | M is N + 1, tick(M).';

test('prove finds ranks that read a bound from above or from below', () => {
  const evens = ['limit(Max), tick(N) ==> M is N + 2, M =< Max | tick(M).', 'tick(N) ==> out(N).'];
  assert.equal(verdictOf(ONE, ...evens), 'confluent');
  assert.equal(verdictOf(ONE, 'limit(Min) \\ tick(N) <=> N >= Min | M is N - 1, tick(M).'), 'confluent');
});

test('prove finds ranks where a rule sets the first bound', () => {
  const counts = 'count(limit(_)) + count(start(_)) =:= 1';
  assert.equal(verdictOf(counts, 'start(N) <=> limit(N), tick(0).', CLIMB), 'confluent');
});

test('a bound that runs away, or is not unique, gives no rank', () => {
  const away = 'limit(Max), tick(N) <=> N < Max | M is N + 1, K is Max + 1, tick(M), limit(K).';
  assert.equal(verdictOf(`${ONE}, count(tick(_)) =< 1`, away), 'locally-confluent');
  assert.equal(verdictOf('count(limit(_)) =< 2', CLIMB), 'locally-confluent');
});
