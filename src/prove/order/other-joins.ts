// Finds joins of a goal that take other rules than a given one, or take them in another order.

import type { OpenJoin, OpenStep } from '../../check/order/joins.js';
import type { WrittenJoin } from '../../check/walk/log.js';
import { SIDES, wingOf } from '../../check/walk/wings.js';
import { Refusal, attempt } from '../../trusted/kernel/index.js';
import type { Derivation, Side } from '../../trusted/kernel/index.js';
import type { Effort } from '../effort.js';
import { Reach } from '../reach.js';
import type { Course, Waypoint } from '../reach.js';

/** On each side. A state counts once for each list of rules that leads to it. */
const MAX_STATES = 80;
const MAX_JOINS = 12;

const byRulesTaken: Course = ({ steps }) => steps.map(({ by }) => (by === 'exec' ? by : by.name)).join();

function nearestStates(reach: Reach): Waypoint[] {
  const { states } = reach;
  for (let index = 0; index < states.length && states.length < MAX_STATES;) if (!reach.next(states[index]!)) index++;
  return states;
}

function isSubsequence(part: readonly OpenStep[], whole: readonly OpenStep[]): boolean {
  let matched = 0;
  for (const { kind, rules } of whole)
    if (part[matched]?.kind === kind && part[matched]!.rules.join() === rules.join()) matched++;
  return matched === part.length;
}

/** The written join, and others, the shortest first. One that only adds steps to another suits no further order. */
export function joinsBeside(
  { position, sides }: WrittenJoin,
  read: (sides: Record<Side, Derivation>) => OpenJoin,
  effort: Effort,
): OpenJoin[] {
  const joins = [read(sides)];
  const wings = attempt(() => SIDES.map((side) => wingOf(side, position, { swapped: false })));
  if (wings instanceof Refusal) return joins;
  const [lefts, rights] = wings.map((wing) => nearestStates(new Reach(wing, position, effort, byRulesTaken)));
  const mayMeet = (a: Waypoint, b: Waypoint): boolean =>
    a.isDead || b.isDead ? a.isDead && b.isDead : a.shape === b.shape;
  const pairs = lefts!
    .flatMap((left) => rights!.filter((right) => mayMeet(left, right)).map((right) => ({ left, right })))
    .sort((a, b) => a.left.depth + a.right.depth - b.left.depth - b.right.depth);
  for (const { left, right } of pairs) {
    if (effort.isSpent || joins.length === MAX_JOINS) break;
    const join = read({ left: left.derivation, right: right.derivation });
    if (joins.some((known) => SIDES.every((side) => isSubsequence(known[side], join[side])))) continue;
    effort.spend();
    if (!(attempt(() => position.goal.join(left.derivation, right.derivation)) instanceof Refusal)) joins.push(join);
  }
  return joins;
}
