// Random queries within a statement's invariant.

import type { Random } from '../sampling/random.js';
import { stateKey } from '../sampling/state-keys.js';
import { checkInvariant, mayHold } from '../trusted/chr/concrete/invariant.js';
import { Budget } from '../trusted/chr/concrete/limits.js';
import { queryState } from '../trusted/chr/concrete/state.js';
import type { Statement } from '../trusted/chr/statement.js';
import type { Callable } from '../trusted/chr/term.js';
import { Sketch, withBinding, withObserver } from './sketch.js';

export type Query = readonly Callable[];

export const WORK_PER_SKETCH = 10_000;

export const isWithinInvariant = (statement: Statement, query: Query, budget: Budget): boolean =>
  checkInvariant(statement, queryState(query), budget).holds === true;

/** Extends a sketch at random and turns it into a query. `growth`, below 1, is the chance of each further addition. */
export function finish(
  statement: Statement,
  sketch: Sketch,
  growth: number,
  random: Random,
  budget: Budget,
): Query | undefined {
  for (let added = 0; added < 6 && random.chance(growth); added++) sketch.extend();
  let query: Query | undefined = sketch.query(budget);
  if (!query) return undefined;
  const changes = random.chance(growth / 2) ? [withObserver] : [];
  while (mayHold(statement, '=/2') && random.chance(growth / 2)) changes.push(withBinding);
  for (const change of changes) {
    const changed = change(statement, query, random);
    if (changed !== query && isWithinInvariant(statement, changed, budget)) query = changed;
  }
  return query;
}

/** One try at a query that certainly satisfies the invariant, and to which some rule is likely to apply. */
export function sampleQuery(
  statement: Statement,
  random: Random,
  growth = 0.6,
  budget = new Budget(WORK_PER_SKETCH),
): Query | undefined {
  const { rules } = statement.program;
  const sketch = new Sketch(statement, random);
  if (rules.length > 0) sketch.involve(random.pick(rules));
  return finish(statement, sketch, growth, random, budget);
}

/** Up to `count` different queries that certainly satisfy the invariant. Fewer if it admits few, or is hard to meet. */
export function sampleQueries(statement: Statement, random: Random, count: number): Query[] {
  const found = new Map<string, Query>();
  for (let tries = 0; tries < 10 * count && found.size < count; tries++) {
    const query = sampleQuery(statement, random);
    if (query) found.set(stateKey(queryState(query)), query);
  }
  return [...found.values()];
}
