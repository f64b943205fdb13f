// Brings a program within the model: contracts for its pure helpers, and an `only` that leaves out the other rules.

import { guessContract } from '../print/contract-advice.js';
import { afterStatement, edited, wholeOf } from '../prove/edits.js';
import { goalsIn } from '../refute/prolog/outline.js';
import { callsOf, headsOf } from '../trusted/chr/program.js';
import type { Clause, Program, Rule } from '../trusted/chr/program.js';
import { roleOf } from '../trusted/chr/statement.js';
import { argsOf, compound, indicatorOf, variablesOf } from '../trusted/chr/term.js';
import type { Callable } from '../trusted/chr/term.js';
import { unify } from '../trusted/chr/unify.js';
import { beyondContracts } from '../trusted/statement/leaks.js';
import type { Loaded } from '../trusted/statement/load.js';
import { searches } from '../trusted/statement/prolog.js';
import type { Files } from '../trusted/syntax/files.js';
import type { Query } from './proposal.js';
import { Subject, reloaded } from './subject.js';
import { goalsOf } from './usage.js';

const SELECTS = /^(!|<|>|=<|>=|=:=|=\\=|==|\\==|\\=|@<|@>|@=<|@>=|var|nonvar|number|integer|atom|atomic)$/;

/** Whether two clauses look as if a call on ground inputs succeeds in just one of them. */
function areExclusive(earlier: Clause, later: Clause, inputs: readonly number[]): boolean {
  const inputsOf = ({ head }: Clause): Callable =>
    compound(
      'inputs',
      argsOf(head).filter((_, position) => inputs.includes(position)),
    );
  const tests = ({ body }: Clause): string[] => goalsIn(body).flatMap(({ name }) => (SELECTS.test(name) ? name : []));
  return (
    !unify(inputsOf(earlier), inputsOf(later), new Map()) ||
    tests(earlier).includes('!') ||
    (tests(earlier).length > 0 && tests(later).length > 0)
  );
}

/** A function's contract says that it has one solution, so it is not proposed for a predicate that may enumerate. */
function looksDeterminate(indicator: string, inputs: readonly number[], { definitions }: Program): boolean {
  const reached = new Set([indicator]);
  for (const key of reached) {
    const clauses = definitions.get(key) ?? [];
    for (const [index, clause] of clauses.entries()) {
      // The modes of the predicates further down are not known, and most take their output last.
      const own = key === indicator ? inputs : [...argsOf(clause.head).keys()].slice(0, -1);
      if (!clauses.slice(index + 1).every((later) => areExclusive(clause, later, own))) return false;
      const goals = goalsIn(clause.body);
      const afterCut = goals.slice(goals.findLastIndex(({ name }) => name === '!') + 1);
      if (afterCut.some(({ name }) => searches(name) || ['member', 'setof', 'bagof'].includes(name))) return false;
      for (const goal of afterCut) reached.add(indicatorOf(goal));
    }
  }
  return true;
}

/** By indicator. A call with no new variable is a test: the checker then has to show that it is ground. */
function contractsFor(rule: Rule, { statement }: Loaded): [string, string][] {
  const { program } = statement;
  const goals = [...goalsOf(rule.guard), ...goalsOf(rule.body)];
  return goals.flatMap((goal, place): [string, string][] => {
    const indicator = indicatorOf(goal);
    if (roleOf(statement, indicator) !== 'unknown' || !program.definitions.has(indicator)) return [];
    const old = new Set(variablesOf([...headsOf(rule), ...goals.slice(0, place)]).map(({ id }) => id));
    const { kind, subject } = guessContract(goal, true, (id) => !old.has(id));
    const inputs = argsOf(goal).flatMap((arg, position) =>
      arg.kind === 'variable' && !old.has(arg.id) ? [] : position,
    );
    // A function in a guard is there to fail now and then.
    const fits =
      kind === 'test' || (place >= callsOf(rule.guard).length && looksDeterminate(indicator, inputs, program));
    const isCovered = fits && kind !== 'silent' && !beyondContracts(goal.name, argsOf(goal).length, program, kind);
    return isCovered ? [[indicator, `assume ${kind} ${subject}.`]] : [];
  });
}

const needsOneOf = (rule: Rule, excluded: ReadonlySet<string>): boolean =>
  headsOf(rule).some((head) => excluded.has(indicatorOf(head)));

/** Excludes a head of each rule that must not fire, or that would add what is excluded. It spares all that it can. */
function exclusion(
  rules: readonly Rule[],
  lacking: ReadonlySet<string>,
  posted: ReadonlySet<string>,
): Set<string> | undefined {
  const excluded = new Set<string>();
  const offends = (rule: Rule): boolean =>
    !needsOneOf(rule, excluded) &&
    (lacking.has(rule.name) || goalsOf(rule.body).some((goal) => excluded.has(indicatorOf(goal))));
  const lossOf = (indicator: string): number =>
    rules.filter(
      (rule) =>
        !lacking.has(rule.name) &&
        !needsOneOf(rule, excluded) &&
        [...headsOf(rule), ...goalsOf(rule.body)].some((goal) => indicatorOf(goal) === indicator),
    ).length;
  for (let rule = rules.find(offends); rule; rule = rules.find(offends)) {
    const choices = headsOf(rule)
      .map(indicatorOf)
      .filter((indicator) => !posted.has(indicator));
    const [best] = choices.sort((a, b) => lossOf(a) - lossOf(b));
    if (best === undefined) return undefined;
    excluded.add(best);
  }
  return rules.every((rule) => needsOneOf(rule, excluded)) ? undefined : excluded;
}

/**
 * Where no constraint can be left out, the types may yet keep the rules from what the model lacks. `searching` names
 * further rules to leave out.
 */
export function subjectOf(
  loaded: Loaded,
  files: Files,
  given: readonly Query[],
  searching: readonly string[] = [],
): Subject {
  const assuming = (items: readonly string[]): Loaded | undefined =>
    items.length === 0
      ? loaded
      : reloaded(edited(wholeOf(loaded), [afterStatement(items.join('\n'), loaded)]), loaded, files);
  const contractsOf = (rules: readonly Rule[]): string[] => [
    ...new Map(rules.flatMap((rule) => contractsFor(rule, loaded))).values(),
  ];
  const { program, invariant } = loaded.statement;
  const widest = assuming(contractsOf(program.rules)) ?? loaded;
  const lacking = new Set([...widest.unmodelled.map(({ rule }) => rule.name), ...searching]);
  const { rules } = widest.statement.program;
  const excluded =
    (!invariant.only && exclusion(rules, lacking, new Set(given.flat().map(indicatorOf)))) || new Set<string>();
  const dead = new Set(rules.filter((rule) => needsOneOf(rule, excluded)).map(({ name }) => name));
  const contracts = widest === loaded ? [] : contractsOf(program.rules.filter(({ name }) => !dead.has(name)));
  return new Subject(loaded, files, { contracts, excluded, dead }, (assuming(contracts) ?? loaded).statement, given);
}

/** For a counterexample alone, which may hold any constraint as long as its runs pass the other rules by. */
export function wholeSubjectOf(loaded: Loaded, files: Files, given: readonly Query[]): Subject {
  const dead = new Set(loaded.unmodelled.map(({ rule }) => rule.name));
  return new Subject(loaded, files, { contracts: [], excluded: new Set(), dead }, loaded.statement, given);
}
