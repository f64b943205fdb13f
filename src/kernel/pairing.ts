// Proposes ways to pair off two stores. Nothing here is trusted: each proposal is checked in `ends.ts`.

import { addTo } from '../chr/maps.js';
import { keyOf, someVariable } from '../chr/term.js';
import type { Term, Variable } from '../chr/term.js';
import { differences, resolve } from '../chr/unify.js';
import type { End } from './derivation.js';
import { samePredicate } from './items.js';
import type { Item } from './items.js';

export type Pair = readonly [Item, Item];

const MAX_PAIRS_TRIED = 5_000;
const MAX_SEARCHED = 100;

/** One-to-one pairings of all the items in which `fits` accepts each pair. `plain` items pair with their equals first. */
export function* pairings(
  lefts: readonly Item[],
  rights: readonly Item[],
  fits: (left: Item, right: Item) => boolean,
  plain: (item: Item) => boolean = () => false,
): Generator<readonly Pair[]> {
  if (lefts.length !== rights.length) return;
  const waiting = new Map<string, Item[]>();
  for (const item of rights.filter(plain)) addTo(waiting, keyOf(item.term), item);
  const settled: Pair[] = [];
  const open = lefts.filter((left) => {
    const equal = plain(left) && waiting.get(keyOf(left.term))?.pop();
    return !equal || settled.push([left, equal]) < 0;
  });
  const taken = new Set(settled.map(([, right]) => right));
  const unpaired = rights.filter((right) => !taken.has(right));
  if (open.length > MAX_SEARCHED) {
    const inOrder = open.map((left, index): Pair => [left, unpaired[index]!]);
    if (inOrder.every(([left, right]) => samePredicate(left.term, right.term) && fits(left, right)))
      yield [...settled, ...inOrder];
    return;
  }
  const verdicts = new Map<string, boolean>();
  yield* extend({ settled, open, fits, verdicts, tried: 0 }, [], unpaired);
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
export function alignCreated(pairs: readonly Pair[], left: End, right: End): Map<number, Variable> {
  const renaming = new Map<number, Variable>();
  if (left.equations.created.length === 0 || right.equations.created.length === 0) return renaming;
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
