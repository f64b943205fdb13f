// Other orders of goals and of rules.

import type { Random } from '../../sampling/random.js';
import { keyOfAll } from '../../trusted/chr/term.js';
import type { Query } from '../sample.js';

function shuffled<Item>(items: readonly Item[], random: Random): Item[] {
  const keys = items.map(() => random());
  return [...items.keys()].sort((a, b) => keys[a]! - keys[b]!).map((index) => items[index]!);
}

/** Up to `most` different orders, the query's own first. No goal passes one that is not `movable`. */
export function goalOrders(query: Query, movable: readonly boolean[], most: number, random: Random): Query[] {
  const stretches: Query[number][][] = [];
  for (const [index, goal] of query.entries()) {
    if (movable[index] && movable[index - 1]) stretches.at(-1)!.push(goal);
    else stretches.push([goal]);
  }
  const orders = new Map<string, Query>();
  const offer = (order: Query): void => void orders.set(keyOfAll(order), order);
  offer(query);
  offer(stretches.flatMap((goals) => goals.toReversed()));
  for (let tries = 0; tries < 5 * most && orders.size < most && stretches.length < query.length; tries++)
    offer(stretches.flatMap((goals) => shuffled(goals, random)));
  return [...orders.values()];
}

/** Up to `most` orders other than that of the file. The first is its reverse, which swaps every two rules. */
export function ruleOrders(count: number, most: number, random: Random): number[][] {
  const own = [...Array(count).keys()];
  const tried = [own, own.toReversed(), ...Array.from({ length: 5 * most }, () => shuffled(own, random))];
  return [...new Map(tried.map((order) => [order.join(), order])).values()].slice(1, most + 1);
}

/** One rule, taken out of the file's order and put just before or just after another. */
export interface RuleShift {
  readonly rule: number;
  readonly where: 'before' | 'after';
  readonly other: number;
}

export function orderAfter({ rule, where, other }: RuleShift, count: number): number[] {
  const rest = [...Array(count).keys()].filter((number) => number !== rule);
  return rest.toSpliced(rest.indexOf(other) + (where === 'after' ? 1 : 0), 0, rule);
}

/** The moves that could turn the first sequence of firings into the second, the likeliest first. */
export function likelyMoves(own: readonly number[], reordered: readonly number[]): RuleShift[] {
  const parting = Math.max(
    own.findIndex((rule, index) => rule !== reordered[index]),
    0,
  );
  const [losers, winners] = [own, reordered].map((fired) => [...new Set(fired.slice(parting))]);
  return winners!.flatMap((late) =>
    losers!
      .filter((early) => early < late)
      .flatMap((early): RuleShift[] => [
        { rule: late, where: 'before', other: early },
        ...(late > early + 1 ? [{ rule: early, where: 'after', other: late } as const] : []),
      ]),
  );
}
