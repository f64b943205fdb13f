// Proposes ways to pair off two stores. Nothing here is trusted: each proposal is checked in `ends.ts`.

import { addTo } from '../chr/maps.js';
import { NO_RENAMING, keyOf, someVariable } from '../chr/term.js';
import type { Term, Variable } from '../chr/term.js';
import { differences, resolve } from '../chr/unify.js';
import type { End } from './rules/derivation.js';
import { samePredicate } from './scenes/items.js';
import type { Item } from './scenes/items.js';

export type Pair = readonly [Item, Item];

const MAX_PAIRS_TRIED = 5_000;
const MAX_SEARCHED = 100;

/** `isChoice` says that `right` is not the only one with its predicate that is left for `left`. */
type Fits = (left: Item, right: Item, isChoice: boolean) => boolean;

/** Pairs each `plain` item with a plain one that has the same term, and gives the items that are left over. */
function pairEquals(
  lefts: readonly Item[],
  rights: readonly Item[],
  plain: (item: Item) => boolean,
): { settled: Pair[]; open: Item[]; unpaired: readonly Item[] } {
  const waiting = new Map<string, Item[]>();
  rights.forEach((item) => plain(item) && addTo(waiting, keyOf(item.term), item));
  const settled: Pair[] = [];
  const open = lefts.filter((left) => {
    const equal = plain(left) && waiting.get(keyOf(left.term))?.pop();
    return !equal || settled.push([left, equal]) < 0;
  });
  if (open.length === 0) return { settled, open, unpaired: [] };
  const taken = new Set(settled.map((pair) => pair[1]));
  return { settled, open, unpaired: rights.filter((right) => !taken.has(right)) };
}

/** One-to-one pairings of all items in which `fits` accepts each pair. `plain` items pair with their equals first. */
export function pairings(
  lefts: readonly Item[],
  rights: readonly Item[],
  fits: Fits,
  plain: (item: Item) => boolean = () => false,
): Iterable<readonly Pair[]> {
  if (lefts.length !== rights.length) return [];
  const { settled, open, unpaired } = pairEquals(lefts, rights, plain);
  if (open.length === 0) return [settled];
  const accepts = (left: Item, right: Item): boolean =>
    fits(
      left,
      right,
      unpaired.some((other) => other !== right && samePredicate(other.term, right.term)),
    );
  if (open.length <= MAX_SEARCHED)
    return extend({ settled, open, fits: accepts, verdicts: new Map(), tried: 0 }, [], unpaired);
  const inOrder = open.map((left, index): Pair => [left, unpaired[index]!]);
  const isPairing = inOrder.every(([left, right]) => samePredicate(left.term, right.term) && accepts(left, right));
  return isPairing ? [[...settled, ...inOrder]] : [];
}

interface Search {
  readonly settled: readonly Pair[];
  readonly open: readonly Item[];
  readonly fits: (left: Item, right: Item) => boolean;
  readonly verdicts: Map<string, boolean>;
  tried: number;
}

/** Not nested in `pairings`: V8 makes a prototype for each new generator function, which costs more than the search. */
function* extend(search: Search, pairs: readonly Pair[], free: readonly Item[]): Generator<readonly Pair[]> {
  const { settled, open, fits, verdicts } = search;
  const left = open[pairs.length];
  if (!left) return yield [...settled, ...pairs];
  const isSame = ({ id }: Item): number => Number(id === left.id || id === ~left.id);
  for (const right of free.filter(({ term }) => samePredicate(term, left.term)).sort((a, b) => isSame(b) - isSame(a))) {
    if (++search.tried > MAX_PAIRS_TRIED) return;
    const key = `${left.id} ${right.id}`;
    if (!verdicts.has(key)) verdicts.set(key, fits(left, right));
    if (verdicts.get(key))
      yield* extend(
        search,
        [...pairs, [left, right]],
        free.filter((other) => other !== right),
      );
  }
}

export const holdsCreated = (term: Term, { equations }: End): boolean =>
  equations.created.length > 0 && someVariable(term, (variable) => equations.isCreated(variable));

/** The right end's created variables that stand where the left end's do. */
export function alignCreated(pairs: readonly Pair[], left: End, right: End): ReadonlyMap<number, Variable> {
  if (left.equations.created.length === 0 || right.equations.created.length === 0) return NO_RENAMING;
  const renaming = new Map<number, Variable>();
  const [lefts, rights, used] = [left.equations.guess, right.equations.guess, new Set<number>()];
  const shared = [...left.equations.pairs, ...right.equations.pairs].flat().map((term) => [term, term] as const);
  for (const [a, b] of [...pairs.map(([x, y]) => [x.term, y.term] as const), ...shared]) {
    for (const [x, y] of differences(resolve(a, lefts), resolve(b, rights)) ?? []) {
      if (!left.equations.isCreated(x) || !right.equations.isCreated(y) || used.has(x.id) || renaming.has(y.id))
        continue;
      renaming.set(y.id, x);
      used.add(x.id);
    }
  }
  return renaming;
}
