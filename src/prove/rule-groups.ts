// Groups of rules that share no constraint with any others, and so have no bearing on them.

import { goalsOf } from '../sampling/values.js';
import { addTo, memoized } from '../trusted/chr/maps.js';
import type { Program, Rule } from '../trusted/chr/program.js';
import { indicatorOf } from '../trusted/chr/term.js';

export interface RuleGroup {
  /** In the program's order. */
  readonly rules: readonly Rule[];
  /** The constraints, in the order in which those rules mention them. */
  readonly indicators: readonly string[];
}

export const groupsOf = memoized(({ rules, constraints }: Program): readonly RuleGroup[] => {
  const mentions = rules.map((rule) =>
    goalsOf(rule)
      .map(indicatorOf)
      .filter((key) => constraints.has(key)),
  );
  const users = new Map<string, number[]>();
  mentions.forEach((keys, place) => keys.forEach((key) => addTo(users, key, place)));
  const groups: RuleGroup[] = [];
  mentions.forEach((own, first) => {
    // A constraint leaves `users` when its group is made, so this rule is in one already.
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
