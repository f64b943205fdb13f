// A bound is a constraint that a rank reads, like `limit(Max)` in `tick(N): Max - N with limit(Max)`. A store holds at
// most one of its predicate. Where it holds none, each argument is read as 0.

import { FALSE, test } from '../../chr/formula.js';
import type { Formula } from '../../chr/formula.js';
import { countOfPattern } from '../../chr/statement.js';
import type { Rank } from '../../chr/statement.js';
import { indicatorOf, integer, mapOpaque } from '../../chr/term.js';
import type { Callable } from '../../chr/term.js';
import { Refusal } from '../refusal.js';
import { samePredicate } from '../scenes/items.js';
import type { Item } from '../scenes/items.js';
import type { Setting } from '../scenes/scene.js';
import type { Effect } from './effects.js';
import { bystander, obligationOn } from './obligation.js';
import type { Heading, Obligation } from './obligation.js';

/** The bounds of one state, among other constraints. */
export type Bounds = readonly Callable[];

const MAX_BOUNDS = 8;

const ZERO = integer(0);

export const boundFor = (pattern: Callable, bounds: Bounds): Callable =>
  bounds.find((term) => samePredicate(term, pattern)) ?? (mapOpaque(pattern, () => ZERO) as Callable);

const patternsOf = (ranks: readonly Rank[]): Callable[] => [
  ...new Map(ranks.flatMap(({ bounds }) => bounds.map((pattern) => [indicatorOf(pattern), pattern]))).values(),
];

/** No state within the invariant has two constraints for one bound. */
export const uniqueness = ({ bounds, span }: Pick<Rank, 'bounds' | 'span'>, setting: Setting): Obligation[] =>
  bounds.map((pattern) =>
    obligationOn({ sort: 'unique', span }, [bystander(pattern), bystander(pattern)], setting, () => FALSE),
  );

/**
 * A claim about the bounds that these ranks read, as one obligation for each case.
 * Sound: a bound is unique, so a visible one is the one. Any other is in the rest, or is not in the store.
 * Example: `tick(N) <=> tock(N)` is checked beside some `limit(Max)`, and where `count(limit(_)) =:= 0`.
 */
export function forAllBounds(
  ranks: readonly Rank[],
  heading: Heading,
  subjects: readonly Item[],
  setting: Setting,
  claim: (bounds: Bounds) => Formula,
): Obligation[] {
  const visible = [...(heading.effect?.items ?? []), ...subjects];
  const unseen = patternsOf(ranks).filter((pattern) => !visible.some(({ term }) => samePredicate(term, pattern)));
  if (unseen.length > MAX_BOUNDS)
    throw new Refusal('limit-exceeded', `the ranks of one step read more than ${MAX_BOUNDS} constraints`, heading);
  const subsets = unseen.reduce<Callable[][]>(
    (earlier, pattern) => earlier.flatMap((subset) => [[...subset, pattern], subset]),
    [[]],
  );
  return subsets.map((present) => {
    const others = present.map((pattern) => bystander(pattern));
    const bounds = [...visible, ...others].map(({ term }) => term);
    const obligation = obligationOn(heading, [...subjects, ...others], setting, () => claim(bounds));
    const scene = unseen
      .filter((pattern) => !present.includes(pattern))
      .flatMap((pattern) => countOfPattern(setting.statement.invariant, pattern) ?? [])
      .reduce((earlier, { variable }) => earlier.assuming(test('equal', variable, ZERO)), obligation.scene);
    return { ...obligation, scene };
  });
}

/** Sound: the next state is within the invariant, so a bound that the step adds is the only one there. */
export function boundsAfter({ removed, added, equations }: Effect, before: Bounds): Bounds {
  const kept = before.filter((bound) => !removed.some(({ term }) => samePredicate(term, bound)));
  return [...added.map(({ term }) => term), ...kept].map((term) => equations.view(term));
}

/** Whether the step adds or removes a constraint that the rank reads. */
export const movesBound = ({ removed, added }: Effect, { bounds }: Rank): boolean =>
  bounds.some((pattern) => [...removed, ...added].some(({ term }) => samePredicate(term, pattern)));
