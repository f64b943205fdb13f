import { sameSymbol, variablesOf } from '../term.js';
import type { Callable, Term, Variable } from '../term.js';
import { match } from '../unify.js';
import type { Bindings } from '../unify.js';
import type { Budget } from './limits.js';

export interface Stored {
  readonly id: number;
  readonly term: Callable;
}

/** A propagation rule has fired on the constraints with these ids. */
export interface HistoryRecord {
  readonly rule: string;
  readonly ids: readonly number[];
}

export interface ProperState {
  readonly store: readonly Stored[];
  /** By `recordKey`. Every id in it is in the store. */
  readonly history: ReadonlyMap<string, HistoryRecord>;
  /** What the query's variables stand for by now. Steps bind them, and never read them. */
  readonly answer: readonly Term[];
  /** Above every id that the derivation has used. */
  readonly nextId: number;
}

export type State = ProperState | 'failure' | 'error';

export const recordKey = ({ rule, ids }: HistoryRecord): string => `${ids.join()}@${rule}`;

export function stateOf(store: readonly Stored[], records: readonly HistoryRecord[] = []): ProperState {
  return {
    store,
    history: new Map(records.map((record) => [recordKey(record), record])),
    answer: [],
    nextId: store.reduce((next, { id }) => Math.max(next, id + 1), 0),
  };
}

/** A constraint's id is its position in the query. The state keeps track of the `answer`, if one is given. */
export const queryState = (query: readonly Callable[], answer: readonly Term[] = []): ProperState => ({
  ...stateOf(query.map((term, id) => ({ id, term }))),
  answer,
});

/** The variables whose bindings a query's answer shows. Of two queries, those that both have. */
export function answerVariables(query: readonly Callable[], other = query): Variable[] {
  const shared = new Set(variablesOf(other).map(({ id }) => id));
  return variablesOf(query).filter(({ id }) => shared.has(id));
}

export interface Filling {
  readonly ids: readonly number[];
  readonly values: Bindings;
}

/** Every way to match the patterns with distinct constraints of the store. */
export function* fillings(
  patterns: readonly Callable[],
  store: readonly Stored[],
  budget: Budget,
  { ids, values }: Filling = { ids: [], values: new Map() },
): Generator<Filling> {
  const pattern = patterns[ids.length];
  if (!pattern) return yield { ids, values };
  budget.spend(store.length >> 4);
  for (const { id, term } of store) {
    if (!sameSymbol(pattern, term) || ids.includes(id)) continue;
    budget.spend();
    const extended = new Map(values);
    if (match(pattern, term, extended))
      yield* fillings(patterns, store, budget, { ids: [...ids, id], values: extended });
  }
}
