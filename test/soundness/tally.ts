// What a generated test really did. A test that compared nothing would pass, so each states its least counts.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { inspect } from 'node:util';
import { SEED, caseCount, random } from '../support/cases.js';
import type { Random } from '../support/cases.js';

export type Count = (what: string, amount?: number) => void;

/** Runs the cases, each from a seed of its own. `floors` are the least counts for each case, on average. */
export function generated(
  name: string,
  quick: number,
  floors: Record<string, number>,
  runCase: (random: Random, count: Count, index: number) => void | Promise<void>,
) {
  test(name, async (t) => {
    const cases = caseCount(quick);
    const counts: Record<string, number> = {};
    const count: Count = (what, amount = 1) => (counts[what] = (counts[what] ?? 0) + amount);
    const faults: string[] = [];
    for (let index = 0; index < cases && faults.length < 5; index++) {
      count('cases');
      try {
        await runCase(random(SEED * 1_000_003 + index), count, index);
      } catch (error) {
        faults.push(`case ${index}: ${error instanceof assert.AssertionError ? error.message : inspect(error)}`);
      }
    }
    const amounts = Object.entries(counts).map(([what, amount]) => `${amount} ${what}`);
    t.diagnostic(`counts: ${amounts.join(', ')}`);
    assert.ok(faults.length === 0, faults.join('\n\n'));
    for (const [what, floor] of Object.entries(floors))
      assert.ok((counts[what] ?? 0) >= Math.floor(floor * cases), `too few ${what}: ${counts[what] ?? 0}`);
  });
}

/** Like `assert.ok`, for a message that is costly to make. */
export function demand(holds: unknown, message: () => string): asserts holds {
  if (!holds) assert.fail(message());
}

export const times = <T>(count: number, make: (index: number) => T): T[] =>
  Array.from({ length: count }, (_, index) => make(index));

export const shuffled = <T>(items: readonly T[], random: Random): T[] =>
  items
    .map((item) => ({ item, place: random() }))
    .sort((a, b) => a.place - b.place)
    .map(({ item }) => item);

/** Runs one of the makers, each as often as its weight says. */
export function oneOf<T>(random: Random, ...makers: [weight: number, make: () => T][]): T {
  let point = random() * makers.reduce((sum, [weight]) => sum + weight, 0);
  return makers.find(([weight]) => (point -= weight) < 0)![1]();
}
