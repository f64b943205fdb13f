// Proposes ways to pair off two stores. The kernel checks each proposal.

import { FALSE, and } from '../trusted/chr/formula.js';
import { addTo } from '../trusted/chr/maps.js';
import { keyOf, someVariable } from '../trusted/chr/term.js';
import type { Term, Variable } from '../trusted/chr/term.js';
import { differences, resolve } from '../trusted/chr/unify.js';
import { alike, comparedIn, recordersOf, samePredicate } from '../trusted/kernel/index.js';
import type { End, Item, Pair, Pairing, Scene } from '../trusted/kernel/index.js';

const MAX_PAIRINGS = 50;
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
  for (const item of rights.filter(plain)) addTo(waiting, keyOf(item.term), item);
  const settled: Pair[] = [];
  const open: Item[] = [];
  for (const left of lefts) {
    const equal = plain(left) && waiting.get(keyOf(left.term))?.pop();
    if (equal) settled.push([left, equal]);
    else open.push(left);
  }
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

/** The pairings that begin with `pairs`. An item is tried with itself or its counterpart first. */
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

const holdsCreated = (term: Term, { equations }: End): boolean =>
  equations.created.length > 0 && someVariable(term, (variable) => equations.isCreated(variable));

/** The right end's created variables that stand where the left end's do. */
function alignCreated(pairs: readonly Pair[], left: End, right: End): ReadonlyMap<number, Variable> {
  if (left.equations.created.length === 0 || right.equations.created.length === 0) return new Map();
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

export function* pairingsOfEnds(left: End, right: End, scene: Scene): Generator<Pairing> {
  const { statement } = scene.setting;
  const knowledge = scene.knowledge.assuming(and(left.given, right.given, left.alive));
  const isSettled = ({ term }: Item): boolean => !holdsCreated(term, left) && !holdsCreated(term, right);
  const isPlain = (item: Item): boolean => isSettled(item) && recordersOf(item, statement).length === 0;
  const fits: Fits = (a, b, isChoice) => {
    const likeness = alike(left.equations.view(a.term), left.equations.view(b.term), statement);
    // With one candidate there is nothing to choose, and the kernel checks the pair anyway.
    return likeness !== FALSE && (!isChoice || !isSettled(a) || !isSettled(b) || knowledge.entails(likeness));
  };
  let count = 0;
  for (const pairs of pairings(comparedIn(left, statement), comparedIn(right, statement), fits, isPlain)) {
    yield { pairs, renaming: alignCreated(pairs, left, right) };
    if (++count === MAX_PAIRINGS) return;
  }
  if (count === 0) yield { renaming: alignCreated([], left, right) };
}
