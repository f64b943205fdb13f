// Candidates that bound how many constraints there are: at most one, or one for each key.
// Such a clause can remove any race, so it is offered only where the rules show that the constraint is meant that way.

import { headsOf, isPropagation } from '../../trusted/chr/program.js';
import type { Rule } from '../../trusted/chr/program.js';
import { placeOf } from '../../sampling/values.js';
import { argsOf, compound, freshVariable, indicatorOf, keyOf, sameTerm, variablesOf } from '../../trusted/chr/term.js';
import type { Callable, Term } from '../../trusted/chr/term.js';
import { listed, wordOf } from '../names.js';
import type { Clause } from '../proposal.js';
import type { Subject } from '../subject.js';
import { goalsOf, keptBy, removedBy, withIndicator } from '../usage.js';

const sharesVariable = (term: Term, others: readonly Term[]): boolean => {
  const ids = new Set(variablesOf(others).map(({ id }) => id));
  return variablesOf([term]).some(({ id }) => ids.has(id));
};

/** The constraints that a rule replaces by changed ones when it meets a partner, and those new ones. */
function updateIn(rule: Rule, indicator: string): { old: Callable[]; added: Callable[] } | undefined {
  const [old, added] = [withIndicator(removedBy(rule), indicator), withIndicator(goalsOf(rule.body), indicator)];
  const changes = added.some((goal) => !old.some((head) => sameTerm(head, goal)));
  return rule.heads.length > 1 && old.length > 0 && changes ? { old, added } : undefined;
}

/** Whether a rule hands on an argument of one of its heads, or what it computes from that head alone. */
function handsOn(rule: Rule, head: Callable): boolean {
  const partners = headsOf(rule).filter((other) => other !== head);
  const inGuard = goalsOf(rule.guard).filter((goal) => ['is/2', '=/2'].includes(indicatorOf(goal)));
  return [...inGuard, ...goalsOf(rule.body)].some(
    (goal) =>
      sharesVariable(goal, [head]) && !(indicatorOf(goal) === 'is/2' && sharesVariable(argsOf(goal)[1]!, partners)),
  );
}

/** A limit or a rate: no rule removes it, and the rules only measure other constraints against it. */
function isParameter(indicator: string, rules: readonly Rule[]): boolean {
  const uses = rules.flatMap((rule) => withIndicator(headsOf(rule), indicator).map((head) => ({ rule, head })));
  return (
    uses.some(({ rule, head }) => rule.heads.length > 1 && sharesVariable(head, goalsOf(rule.guard))) &&
    uses.every(({ rule, head }) => !removedBy(rule).includes(head) && (rule.heads.length === 1 || !handsOn(rule, head)))
  );
}

/** The constraint, and those that are used up in making it, such as a `start`. */
function withSources(indicator: string, rules: readonly Rule[]): string[] {
  const family = [indicator];
  const inFamily = (goal: Callable): boolean => family.includes(indicatorOf(goal));
  for (const member of family) {
    for (const rule of rules) {
      const [source, ...others] = removedBy(rule);
      const makesIt = withIndicator(goalsOf(rule.body), member).length > 0;
      if (makesIt && source && others.length === 0 && !inFamily(source)) family.push(indicatorOf(source));
    }
  }
  return family;
}

function countClause(indicator: string, subject: Subject): Clause[] {
  const { rules, heads } = subject;
  const meetsItself = (key: string): boolean => rules.some((rule) => withIndicator(headsOf(rule), key).length > 1);
  if (!rules.some((rule) => updateIn(rule, indicator)) && !isParameter(indicator, rules)) return [];
  const family = withSources(indicator, rules);
  if (family.some((key) => meetsItself(key) || !heads.has(key))) return [];
  const patterns = family.map((key) => subject.pattern(heads.get(key)!));
  return [
    {
      kind: 'count',
      name: subject.clauseNames.take(`one_${wordOf(heads.get(indicator)!.name, 'only')}`),
      text: `${patterns.map((pattern) => `count(${pattern})`).join(' + ')} =< 1`,
      says: `there is at most one ${patterns.join(' or ')}`,
    },
  ];
}

/** The positions by which a rule finds a head: those that share a variable with its partners. */
function joinedPositions(rule: Rule, head: Callable): number[] {
  const partners = headsOf(rule).filter((other) => other !== head);
  return argsOf(head).flatMap((arg, position) => (sharesVariable(arg, partners) ? position : []));
}

/** The keys of a record that rules update in place, or of a table that they only look things up in. */
function keysOf(indicator: string, rules: readonly Rule[]): number[][] {
  const isTable = rules.every((rule) => withIndicator(removedBy(rule), indicator).length === 0);
  return rules.flatMap((rule) => {
    const update = updateIn(rule, indicator);
    if (!update)
      return isTable && !isPropagation(rule)
        ? withIndicator(headsOf(rule), indicator).map((head) => joinedPositions(rule, head))
        : [];
    const column = (goals: readonly Callable[], position: number): string =>
      goals
        .map((goal) => keyOf(argsOf(goal)[position]!))
        .sort()
        .join();
    const [first] = update.old as [Callable];
    const kept = [...argsOf(first).keys()].filter((at) => column(update.old, at) === column(update.added, at));
    const joined = joinedPositions(rule, first).filter((position) => kept.includes(position));
    return [joined.length > 0 ? joined : kept.slice(0, 1)];
  });
}

function keyClauses(indicator: string, subject: Subject): Clause[] {
  const head = subject.heads.get(indicator)!;
  const keys = keysOf(indicator, subject.rules).filter(({ length }) => length > 0 && length < argsOf(head).length);
  return [...new Map(keys.map((key) => [key.join(), key])).values()].map((key) => {
    const pattern = subject.pattern(head, key);
    return {
      kind: 'key',
      name: subject.clauseNames.take(`unique_${wordOf(head.name, 'key')}`),
      text: `forall ${pattern}, ${pattern} => false`,
      says: `there is at most one ${pattern} for each ${listed(key.map((at) => subject.print(argsOf(head)[at]!)))}`,
    };
  });
}

/** A table that a rule reads, with the one argument by which it finds it from a constraint that it removes. */
interface Lookup {
  readonly table: string;
  readonly position: number;
  /** The place of the removed constraint that holds the key. */
  readonly from: string;
}

function lookupsIn(rule: Rule, isTable: (indicator: string) => boolean): Lookup[] {
  const [[table], [seeker]] = [keptBy(rule), removedBy(rule)];
  if (!table || !seeker || rule.heads.length > 2 || !isTable(indicatorOf(table))) return [];
  const [position, ...others] = joinedPositions(rule, table);
  if (position === undefined || others.length > 0) return [];
  const at = argsOf(seeker).indexOf(argsOf(table)[position]!);
  return at < 0 ? [] : [{ table: indicatorOf(table), position, from: placeOf(seeker, at) }];
}

/** Tables that one constraint looks up by the same key are the cases of one record, as a tree's leaves and nodes are. */
function disjointKeyClauses(subject: Subject): Clause[] {
  const { rules, heads } = subject;
  const removed = new Set(rules.flatMap(removedBy).map(indicatorOf));
  const found = rules.flatMap((rule) =>
    lookupsIn(rule, (indicator) => heads.has(indicator) && !removed.has(indicator)),
  );
  const lookups = [...new Map(found.map((lookup) => [JSON.stringify(lookup), lookup])).values()];
  const patternOf = ({ table, position }: Lookup): string => {
    const head = heads.get(table)!;
    const args = argsOf(head).map((_, at) => freshVariable(at === position ? 'Key' : '_'));
    return subject.print(compound(head.name, args));
  };
  return lookups.flatMap((first, place) =>
    lookups
      .slice(place + 1)
      .filter((second) => second.from === first.from && second.table !== first.table)
      .map((second) => ({
        kind: 'key',
        name: subject.clauseNames.take('distinct_keys'),
        text: `forall ${patternOf(first)}, ${patternOf(second)} => false`,
        says: `no Key has both a ${patternOf(first)} and a ${patternOf(second)}`,
      })),
  );
}

export const storeClauses = (subject: Subject): Clause[] => [
  ...[...subject.heads.keys()].flatMap((indicator) => [
    ...countClause(indicator, subject),
    ...keyClauses(indicator, subject),
  ]),
  ...disjointKeyClauses(subject),
];
