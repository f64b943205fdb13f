// Finds a termination argument, for each group of rules that share constraints on its own.

import { filledLines } from '../../print/text.js';
import { TRUE } from '../../trusted/chr/formula.js';
import { isPropagation, replacedBy } from '../../trusted/chr/program.js';
import type { Rule } from '../../trusted/chr/program.js';
import { equationsOf } from '../../trusted/chr/statement.js';
import type { Statement } from '../../trusted/chr/statement.js';
import { effectsOfRule, sceneBefore } from '../../trusted/kernel/index.js';
import type { Effect, Setting } from '../../trusted/kernel/index.js';
import type { Loaded } from '../../trusted/statement/load.js';
import { wholeOf } from '../edits.js';
import { groupsOf } from '../rule-groups.js';
import type { RuleGroup } from '../rule-groups.js';
import { Features } from './features.js';
import type { GroupEffects } from './features.js';
import { findMeasures } from './measures.js';
import type { LinearMeasure } from './measures.js';
import { findRanks } from './ranks.js';

/** With more constraints than this, a block with a line for each rank reads better than one long sum. */
const FEW_CONSTRAINTS = 32;

/** An equation may relate the constraints of any groups, so with one there is a single group. */
function groupsWithEquations(statement: Statement): readonly RuleGroup[] {
  const [groups, equations] = [groupsOf(statement.program), equationsOf(statement)];
  if (equations.length === 0) return groups;
  const indicators = [...groups.flatMap((group) => group.indicators), ...replacedBy(equations)];
  return [{ rules: [...statement.program.rules, ...equations], indicators: [...new Set(indicators)] }];
}

function effectsByGroup(setting: Setting): GroupEffects[] {
  const { statement } = setting;
  const isPossible = (effect: Effect): boolean =>
    effect.fact === TRUE || !sceneBefore(effect, [], setting).knowledge.isContradictory;
  return groupsWithEquations(statement).map(({ rules, indicators }) => ({
    indicators,
    effects: rules.flatMap((rule) => effectsOfRule(rule, statement)).filter(isPossible),
  }));
}

const rulesOf = ({ effects }: GroupEffects): Rule[] =>
  effects.flatMap(({ move }) => (move.kind === 'rule' && !move.rule.equation ? [move.rule] : []));

/** A rule changes only the summands of its own group, so the groups' levels add up. */
function measuresText(found: readonly (readonly LinearMeasure[])[], source: Features): string {
  const depth = found.reduce((most, { length }) => Math.max(most, length), 1);
  const pieces = Array.from({ length: depth }, (_, level) => {
    const summands = found
      .flatMap((levels) => levels[level] ?? [])
      .map(({ coefficient, feature }) => (coefficient === 1n ? '' : `${coefficient} * `) + source.text(feature));
    const end = level === depth - 1 ? '.' : ',';
    return (summands.length > 0 ? summands : ['0']).map(
      (text, place, all) => text + (place < all.length - 1 ? ' +' : end),
    );
  }).flat();
  return filledLines('terminates by', pieces);
}

const ranksText = (lines: readonly string[]): string =>
  `terminates by rank {${lines.map((line) => `\n  ${line}`).join('')}${lines.length > 0 ? '\n' : ''}}`;

/** Each candidate is for the checker to judge. When there are no more, returns the rules that had no argument. */
export function* terminationArguments(setting: Setting, loaded: Loaded): Generator<string, Rule[]> {
  const source = new Features(setting, loaded.dialect, wholeOf(loaded));
  const groups = effectsByGroup(setting);
  let stuck: GroupEffects | undefined;
  const forAll = <T>(find: (group: GroupEffects, source: Features) => T | undefined): T[] | undefined => {
    const found: T[] = [];
    for (const group of groups) {
      const own = find(group, source);
      stuck = own === undefined ? group : undefined;
      if (own === undefined) return undefined;
      found.push(own);
    }
    return found;
  };
  const byMeasures = (): string | undefined => {
    const found = forAll(findMeasures);
    return found && measuresText(found, source);
  };
  const byRanks = (): string | undefined => {
    const found = forAll(findRanks);
    return found && ranksText(found.flat());
  };
  const isLarge = groups.flatMap(({ indicators }) => indicators).length > FEW_CONSTRAINTS;
  const methods = isLarge ? [byRanks, byMeasures] : [byMeasures, byRanks];
  // No measure falls under a propagation, and the checker takes no ranks together with equations.
  const unfit = [
    groups.flatMap(rulesOf).some(isPropagation) && byMeasures,
    equationsOf(setting.statement).length > 0 && byRanks,
  ];
  for (const method of methods.filter((each) => !unfit.includes(each))) {
    const argument = method();
    if (argument) yield argument;
  }
  return stuck ? [...new Set(rulesOf(stuck))] : [];
}
