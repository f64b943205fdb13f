// Candidates that bound how many constraints there are: at most one, or one for each key.
// Such a clause can remove any race, so it is offered only where the rules show that the constraint is meant that way.

import { headsOf, isPropagation, replacedBy } from '../../trusted/chr/program.js';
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

/** The positions by which a rule finds a head: those that share a variable with its partners. */
function joinedPositions(rule: Rule, head: Callable): number[] {
  const partners = headsOf(rule).filter((other) => other !== head);
  return argsOf(head).flatMap((arg, position) => (sharesVariable(arg, partners) ? position : []));
}

/**
 * If a rule replaces the constraint by a changed one when it meets a partner: the positions that it leaves as they
 * are, and those of them by which it finds the constraint.
 */
function updateIn(rule: Rule, indicator: string): { kept: number[]; joined: number[] } | undefined {
  const [old, added] = [withIndicator(removedBy(rule), indicator), withIndicator(goalsOf(rule.body), indicator)];
  const changes = added.some((goal) => !old.some((head) => sameTerm(head, goal)));
  const [first] = old;
  if (rule.heads.length === 1 || !first || !changes) return undefined;
  const column = (goals: readonly Callable[], position: number): string =>
    goals
      .map((goal) => keyOf(argsOf(goal)[position]!))
      .sort()
      .join();
  const kept = [...argsOf(first).keys()].filter((at) => column(old, at) === column(added, at));
  return { kept, joined: joinedPositions(rule, first).filter((position) => kept.includes(position)) };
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

/** A record that is updated with no key to find it by, so that the rule would take any. */
const isAccumulator = (indicator: string, rules: readonly Rule[]): boolean =>
  rules.some((rule) => updateIn(rule, indicator)?.joined.length === 0);

/** A flag such as `off`, which a partner turns into other constraints, from which it can come back. */
function isPhase(indicator: string, rules: readonly Rule[]): boolean {
  const successorsOf = (key: string, among: readonly Rule[]): string[] =>
    among
      .filter((rule) => withIndicator(removedBy(rule), key).length > 0)
      .flatMap(({ body }) => goalsOf(body).map(indicatorOf))
      .filter((other) => other !== key);
  const withPartners = rules.filter(({ heads }) => heads.length > 1);
  const later = new Set(indicator.endsWith('/0') ? successorsOf(indicator, withPartners) : []);
  for (const key of later) for (const next of successorsOf(key, rules)) later.add(next);
  return later.has(indicator);
}

/** The constraint, and those that are used up in making it: a `start`, or the other states of one thing. */
function withSources(indicator: string, rules: readonly Rule[]): string[] {
  const family = [indicator];
  const inFamily = (goal: Callable): boolean => family.includes(indicatorOf(goal));
  const isPartner = (goal: Callable): boolean =>
    rules.map(headsOf).some((heads) => heads.some(inFamily) && withIndicator(heads, indicatorOf(goal)).length > 0);
  for (const member of family) {
    for (const rule of rules) {
      const removed = removedBy(rule);
      if (withIndicator(goalsOf(rule.body), member).length === 0 || removed.some(inFamily)) continue;
      const [source, ...others] = removed.length > 1 ? removed.filter((head) => !isPartner(head)) : removed;
      if (source && others.length === 0) family.push(indicatorOf(source));
    }
  }
  return family;
}

function countClauses(subject: Subject): Clause[] {
  const { rules, heads } = subject;
  const meetsItself = (key: string): boolean => rules.some((rule) => withIndicator(headsOf(rule), key).length > 1);
  const families = [...heads.keys()]
    .filter((key) => isAccumulator(key, rules) || isParameter(key, rules) || isPhase(key, rules))
    .map((key) => withSources(key, rules))
    .filter((family) => family.every((key) => heads.has(key) && !meetsItself(key)));
  const keys = families.map((family) => family.toSorted().join());
  return families
    .filter((_, place) => keys.indexOf(keys[place]!) === place)
    .map((family) => {
      const patterns = family.map((key) => subject.pattern(heads.get(key)!));
      return {
        kind: 'count',
        name: subject.clauseNames.take(`one_${wordOf(heads.get(family[0]!)!.name, 'only')}`),
        text: `${patterns.map((pattern) => `count(${pattern})`).join(' + ')} =< 1`,
        says: `there is at most one ${patterns.join(' or ')}`,
      };
    });
}

/** The keys of a record that rules update in place, or of a table that they only look things up in. */
function keysOf(indicator: string, rules: readonly Rule[]): number[][] {
  const isTable = rules.every((rule) => withIndicator(removedBy(rule), indicator).length === 0);
  return rules.flatMap((rule) => {
    const update = updateIn(rule, indicator);
    if (update) return [update.joined.length > 0 ? update.joined : update.kept.slice(0, 1)];
    return isTable && !isPropagation(rule)
      ? withIndicator(headsOf(rule), indicator).map((head) => joinedPositions(rule, head))
      : [];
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
  const removed = replacedBy(rules);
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
  ...countClauses(subject),
  ...[...subject.heads.keys()].flatMap((indicator) => keyClauses(indicator, subject)),
  ...disjointKeyClauses(subject),
];
