// Sorts states by the equivalence, as far as that can be told.

import { pairOff } from '../trusted/chr/concrete/equivalence.js';
import { Budget, attempt } from '../trusted/chr/concrete/limits.js';
import type { ProperState, State } from '../trusted/chr/concrete/state.js';
import { addTo } from '../trusted/chr/maps.js';
import { replacedBy } from '../trusted/chr/program.js';
import { equationsOf } from '../trusted/chr/statement.js';
import type { Statement } from '../trusted/chr/statement.js';
import { indicatorOf } from '../trusted/chr/term.js';
import { equatedStates } from './equation-steps.js';
import { fingerprintOf } from './state-keys.js';

export interface Grouping {
  /** The states of a group are certainly equivalent. */
  readonly groups: State[][];
  /** Each list has the places of groups that may be equivalent. All other groups are certainly not. */
  readonly undecided: number[][];
}

const MAX_WORK_PER_STATE = 50_000;

/** Items that start apart, and can be put together. */
class Partition<T> {
  readonly #parts = new Map<T, T[]>();

  constructor(readonly items: readonly T[]) {
    for (const item of items) this.#parts.set(item, [item]);
  }

  partOf(item: T): readonly T[] {
    return this.#parts.get(item)!;
  }

  unite(a: T, b: T): void {
    const [smaller, larger] = [this.#parts.get(a)!, this.#parts.get(b)!].sort((x, y) => x.length - y.length);
    if (smaller === larger) return;
    for (const item of smaller!) {
      larger!.push(item);
      this.#parts.set(item, larger!);
    }
  }

  /** Parts and their items are in the first order. */
  get parts(): T[][] {
    const parts = new Map<readonly T[], T[]>();
    for (const item of this.items) addTo(parts, this.partOf(item), item);
    return [...parts.values()];
  }
}

/** States of different lots certainly differ, in what no equation replaces. */
function lotsOf(statement: Statement, states: readonly ProperState[]): (readonly ProperState[])[] {
  const replaced = replacedBy(equationsOf(statement));
  const lots = new Map<string, ProperState[]>();
  for (const state of states) {
    const store = state.store.filter(({ term }) => !replaced.has(indicatorOf(term)));
    const fingerprint = fingerprintOf(statement, { ...state, store });
    if (fingerprint === undefined) return [states];
    addTo(lots, fingerprint, state);
  }
  return [...lots.values()];
}

/** Unites the states that pair off, and then those from which equations lead to states that do. */
function uniteEquivalent(
  statement: Statement,
  lot: readonly ProperState[],
  groups: Partition<State>,
  work: Budget,
): void {
  const met = new Map<string | undefined, { state: ProperState; origin: ProperState }[]>();
  const isNew = (state: ProperState, origin: ProperState): boolean => {
    const fingerprint = fingerprintOf(statement, state);
    const earlier = met.get(fingerprint)?.find((other) => pairOff(statement, other.state, state));
    if (earlier) groups.unite(earlier.origin, origin);
    else addTo(met, fingerprint, { state, origin });
    return !earlier;
  };
  const origins = lot.filter((state) => isNew(state, state));
  if (equationsOf(statement).length === 0) return;
  for (const origin of origins) {
    attempt(() => {
      for (const state of equatedStates(statement, origin, new Budget(MAX_WORK_PER_STATE, work))) {
        if (groups.partOf(origin).length === lot.length) return;
        isNew(state, origin);
      }
    });
  }
}

export function groupStates(statement: Statement, states: readonly State[], budget: number): Grouping {
  const proper = states.filter((state) => typeof state !== 'string');
  const lots = lotsOf(statement, proper);
  const certain = new Partition(states);
  const searching = new Budget(budget);
  for (const lot of lots) uniteEquivalent(statement, lot, certain, searching);
  const groups = certain.parts;
  const places = new Map(groups.map((group, place) => [group[0]!, place]));
  const possible = new Partition([...places.values()]);
  const comparing = new Budget(budget);
  for (const lot of lots) {
    const firsts = lot.filter((state) => places.has(state));
    for (const [index, a] of firsts.entries()) {
      for (const b of firsts.slice(0, index)) {
        const [placeOfA, placeOfB] = [places.get(a)!, places.get(b)!];
        if (possible.partOf(placeOfA) === possible.partOf(placeOfB)) continue;
        if (pairOff(statement, a, b, comparing) !== false) possible.unite(placeOfA, placeOfB);
      }
    }
  }
  return { groups, undecided: possible.parts.filter(({ length }) => length > 1) };
}
