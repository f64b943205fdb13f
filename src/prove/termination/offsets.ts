// Solves difference constraints: the least natural numbers that keep given distances from one another.

import { addTo } from '../../trusted/chr/maps.js';

/** `offset(high) >= offset(low) + margin`. */
export interface Difference {
  readonly high: string;
  readonly low: string;
  readonly margin: number;
}

/** A place for each name, after all that it must lie above, except where the differences go round in a circle. */
function placesOf(differences: readonly Difference[]): Map<string, number> {
  const below = new Map<string, string[]>();
  for (const { high, low } of differences) addTo(below, high, low);
  const places = new Map<string, number>();
  const entered = new Set<string>();
  // Depth first, with a stack of its own, as a chain may be thousands of rules long.
  const stack = [...below.keys()];
  while (stack.length > 0) {
    const name = stack.at(-1)!;
    if (entered.has(name)) {
      stack.pop();
      if (!places.has(name)) places.set(name, places.size);
      continue;
    }
    entered.add(name);
    for (const low of below.get(name) ?? []) if (!entered.has(low)) stack.push(low);
  }
  return places;
}

/** An offset that is absent is 0. There is no answer if a circle of differences keeps raising its own offsets. */
export function leastOffsets(differences: readonly Difference[]): Map<string, number> | undefined {
  const places = placesOf(differences);
  const ordered = differences.toSorted((a, b) => places.get(a.high)! - places.get(b.high)!);
  // One round follows a path as far as it keeps to that order. Each turn back needs another, and the last one confirms.
  const turnsBack = new Set(
    ordered.filter(({ high, low }) => places.get(low)! >= places.get(high)!).map(({ high }) => high),
  );
  const offsets = new Map<string, number>();
  for (let round = 0; round < turnsBack.size + 2; round++) {
    let isSettled = true;
    for (const { high, low, margin } of ordered) {
      const needed = (offsets.get(low) ?? 0) + margin;
      if (needed <= (offsets.get(high) ?? 0)) continue;
      offsets.set(high, needed);
      isSettled = false;
    }
    if (isSettled) return offsets;
  }
  return undefined;
}
