// Groups of rules that share no constraint with any others, and so have no bearing on them.

import { hole } from '../trusted/chr/formula.js';
import { addTo, memoized } from '../trusted/chr/maps.js';
import { callsOf } from '../trusted/chr/program.js';
import type { Body, Program, Rule } from '../trusted/chr/program.js';
import { argsOf, indicatorOf, keyOf, substitute, variablesOf } from '../trusted/chr/term.js';
import type { Callable } from '../trusted/chr/term.js';

export interface RuleGroup {
  /** In the program's order. */
  readonly rules: readonly Rule[];
  /** The constraints, in the order in which those rules mention them. */
  readonly indicators: readonly string[];
}

const termsIn = ({ heads, guard, body }: Rule): Callable[] =>
  [...heads, ...callsOf(guard), ...callsOf(body)].map(({ term }) => term);

export const groupsOf = memoized(({ rules, constraints }: Program): readonly RuleGroup[] => {
  const mentions = rules.map((rule) =>
    termsIn(rule)
      .map(indicatorOf)
      .filter((key) => constraints.has(key)),
  );
  const users = new Map<string, number[]>();
  mentions.forEach((keys, place) => keys.forEach((key) => addTo(users, key, place)));
  const groups: RuleGroup[] = [];
  mentions.forEach((own, first) => {
    if (!users.has(own[0]!)) return;
    const members = new Set([first]);
    for (const place of members) {
      for (const key of mentions[place]!) {
        for (const other of users.get(key) ?? []) members.add(other);
        users.delete(key);
      }
    }
    const places = [...members].sort((a, b) => a - b);
    const indicators = [...new Set(places.flatMap((place) => mentions[place]!))];
    groups.push({ rules: places.map((place) => rules[place]!), indicators });
  });
  return groups;
});

/** A string that two groups share only if they differ in nothing but the names of rules, constraints and variables. */
export function shapeOf({ rules, indicators }: RuleGroup): string {
  const places = new Map(indicators.map((indicator, place) => [indicator, place]));
  const shapes = rules.map((rule) => {
    const numbering = new Map(variablesOf(termsIn(rule)).map(({ id }, index) => [id, hole(index)]));
    const ofTerm = (term: Callable): unknown => [
      places.get(indicatorOf(term)) ?? term.name,
      argsOf(term).map((arg) => keyOf(substitute(arg, numbering))),
    ];
    const ofGoal = (goal: Body): unknown => [
      goal.kind,
      goal.kind === 'call' ? ofTerm(goal.term) : partsOf(goal).map(ofGoal),
    ];
    return [rule.heads.map(({ term, removed }) => [removed, ofTerm(term)]), ofGoal(rule.guard), ofGoal(rule.body)];
  });
  return JSON.stringify(shapes);
}

function partsOf(goal: Exclude<Body, { kind: 'call' }>): readonly Body[] {
  if (goal.kind === 'and') return goal.goals;
  if (goal.kind === 'not') return [goal.goal];
  return goal.kind === 'or' ? [goal.left, goal.right] : [goal.condition, goal.then, goal.otherwise];
}
