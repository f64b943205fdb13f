// Finds what a program uses that the model lacks.

import { inputsOf } from '../chr/modes.js';
import type { Mode } from '../chr/modes.js';
import { callsOf } from '../chr/program.js';
import type { Body, BodyCall, Program, Rule } from '../chr/program.js';
import type { Span } from '../chr/span.js';
import { roleOf } from '../chr/statement.js';
import type { Statement } from '../chr/statement.js';
import { argsOf, forEachVariable, indicatorOf, isCallable, variablesOf } from '../chr/term.js';
import type { Callable, Term } from '../chr/term.js';
import type { Adviser, UncoveredCall } from '../syntax/adviser.js';
import type { Diagnostic } from '../syntax/diagnostic.js';
import { printIndicator } from '../syntax/names.js';
import { IMPURE, NOT_FINITE, evaluatedArgs, findSymbol, isNotFinite, subtermsOf } from './evaluables.js';
import { beyondItsContract } from './leaks.js';
import { problem } from './problems.js';
import { onlyPrints } from './prolog.js';

const unsupported = (message: string, span: Span, help?: string): Diagnostic =>
  problem('unsupported-feature', message, span, help);

/** What the model lacks in a rule. Without a `goal`, no invariant can keep it out of the way. */
export interface Fault {
  readonly rule: Rule;
  readonly goal?: Body;
  readonly diagnostic: Diagnostic;
}

const evaluatedIn = (goal: Callable, statement: Statement): readonly Term[] =>
  roleOf(statement, indicatorOf(goal)) === 'builtin' ? evaluatedArgs(indicatorOf(goal), argsOf(goal)) : [];

const constraintsIn = (goal: Body, statement: Statement): BodyCall[] =>
  callsOf(goal).filter(({ term }) => roleOf(statement, indicatorOf(term)) === 'constraint');

const asCondition = (goal: BodyCall, rule: Rule): Diagnostic =>
  unsupported(`${rule.name} uses the constraint ${indicatorOf(goal.term)} as a condition`, goal.span);

/** A constraint that a guard calls is a mistake, unless a predicate calls it on the guard's behalf. */
function guardFaults(rule: Rule, written: Rule, statement: Statement): Fault[] {
  return constraintsIn(rule.guard, statement).map((goal) => {
    if (!callsOf(written.guard).includes(goal)) return { rule, goal, diagnostic: asCondition(goal, rule) };
    const message = `a guard may only test, but this one calls the constraint \`${printIndicator(indicatorOf(goal.term))}\``;
    const help = 'the call would add the constraint, not look for it; make it a head, or move it to the body';
    return { rule, goal, diagnostic: problem('constraint-in-guard', message, goal.span, help) };
  });
}

/** Disjunctions that can be backtracked into, and constraints where a body may only test. */
function controlFaults(goal: Body, rule: Rule, statement: Statement): Fault[] {
  const within = (inner: Body): Fault[] => controlFaults(inner, rule, statement);
  const tested = (condition: Body): Fault[] =>
    constraintsIn(condition, statement).map((call) => ({ rule, goal: call, diagnostic: asCondition(call, rule) }));
  switch (goal.kind) {
    case 'call':
      return [];
    case 'and':
      return goal.goals.flatMap(within);
    case 'or': {
      const message = `the body of ${rule.name} has a disjunction, and backtracking is not modelled`;
      const help = 'an if-then-else over tests is modelled: `( Test -> A ; B )`';
      return [{ rule, goal, diagnostic: unsupported(message, goal.span, help) }];
    }
    case 'if':
      return [...tested(goal.condition), ...within(goal.then), ...within(goal.otherwise)];
    case 'not':
      return tested(goal.goal);
  }
}

const SINKS = new Set(['atom/1', 'string/1', 'codes/1', 'codes/2', 'chars/1', 'chars/2']);

/** `isResult` tells the variables that first occur in this call, and are used after it. */
function contractFaults(
  goal: Callable,
  span: Span,
  isResult: (id: number) => boolean,
  statement: Statement,
): Diagnostic[] {
  const [indicator, args] = [indicatorOf(goal), argsOf(goal)];
  const leak = beyondItsContract(goal, statement.program);
  if (leak) return [unsupported(`no contract covers this call of ${indicator}: it ${leak}`, span)];
  if (statement.contracts.get(indicator)!.kind !== 'silent') return [];
  const binds = onlyPrints(goal.name)
    ? indicator === 'format/3' && isCallable(args[0]!) && SINKS.has(indicatorOf(args[0]))
    : variablesOf(args).some(({ id }) => isResult(id));
  const help = 'a predicate with a result needs `assume function`';
  return binds
    ? [unsupported(`${indicator} is assumed to be silent, but it seems that this call binds a result`, span, help)]
    : [];
}

/** As data, `inf` is harmless: it compares as a large number does. */
const NAN = new Set(['nan/0']);

function numberFaults(term: Callable, span: Span, evaluated: readonly Term[], mayBeEvaluated: boolean): Diagnostic[] {
  const args = argsOf(term);
  if (
    findSymbol(evaluated, NOT_FINITE) ||
    subtermsOf(args).some(isNotFinite) ||
    (mayBeEvaluated && findSymbol(args, NAN))
  )
    return [unsupported('NaN and the infinities are not modelled', span)];
  const impure = findSymbol(mayBeEvaluated ? args : evaluated, IMPURE);
  return impure
    ? [unsupported(`${impure} is not modelled: its value does not depend on its arguments alone`, span)]
    : [];
}

/** The places of the first and the last call with a variable. A head's place is -1. */
interface Uses {
  readonly first: number;
  readonly last: number;
}

function usesIn(rule: Rule, calls: readonly { readonly term: Term }[]): Map<number, Uses> {
  const uses = new Map<number, Uses>();
  const note = (term: Term, place: number): void =>
    forEachVariable(term, ({ id }) => uses.set(id, { first: uses.get(id)?.first ?? place, last: place }));
  rule.heads.forEach(({ term }) => note(term, -1));
  calls.forEach(({ term }, place) => note(term, place));
  return uses;
}

/** `written` has the statement's rules before anything was unfolded. `reasons` say why predicates have no mode. */
export function faultsIn(
  statement: Statement,
  written: Program,
  adviser: Adviser,
  reasons: ReadonlyMap<string, string>,
): Fault[] {
  const { rules } = statement.program;
  // An expression that is passed on as data may be evaluated by another rule.
  const evaluatesData = rules.some(({ guard, body }) =>
    [...callsOf(guard), ...callsOf(body)].some(({ term }) => variablesOf(evaluatedIn(term, statement)).length > 0),
  );
  const found: Fault[] = [];
  const uncovered = new Map<string, UncoveredCall>();
  for (const [index, rule] of rules.entries()) {
    const report = (diagnostics: readonly Diagnostic[], goal?: Body): void =>
      diagnostics.forEach((diagnostic) => found.push({ rule, goal, diagnostic }));
    const inGuard = callsOf(rule.guard);
    const calls = [...inGuard, ...callsOf(rule.body)];
    const uses = usesIn(rule, calls);
    rule.heads.forEach(({ term, span }) => report(numberFaults(term, span, [], false)));
    calls.forEach((goal, place) => {
      // Unfolding has marked it: the predicate is modelled wherever its clauses exclude each other.
      if (goal.unmodelled) return;
      const { term, span } = goal;
      const indicator = indicatorOf(term);
      const role = roleOf(statement, indicator);
      const computes =
        role === 'known' || (role === 'contract' && statement.contracts.get(indicator)!.kind !== 'silent');
      const passesOn = computes || (evaluatesData && (role === 'constraint' || indicator === '=/2'));
      // The searches take their numbers from the rules, so an infinite one is refused wherever it stands.
      const isInfinite = subtermsOf([term]).some(isNotFinite);
      report(numberFaults(term, span, evaluatedIn(term, statement), passesOn), isInfinite ? undefined : goal);
      const isNew = (id: number): boolean => uses.get(id)!.first === place;
      if (statement.contracts.has(indicator))
        report(
          contractFaults(term, span, (id) => isNew(id) && uses.get(id)!.last > place, statement),
          goal,
        );
      const hasNewInput = (mode: Mode): boolean =>
        variablesOf(inputsOf(mode, argsOf(term))).some(({ id }) => isNew(id));
      if (role === 'known' && statement.modes.get(indicator)!.every(hasNewInput)) {
        const message = `${indicator} is not modelled on a variable that nothing has bound, where it needs an input`;
        report([unsupported(message, span, 'if it does not search, `assume function` can give it this mode')], goal);
      }
      if (role !== 'unknown') return;
      if (!uncovered.has(indicator))
        uncovered.set(
          indicator,
          adviser.uncoveredCall(term, place < inGuard.length, isNew, statement.program, reasons.get(indicator)),
        );
      report([{ ...uncovered.get(indicator)!, span }], goal);
    });
    for (const fault of guardFaults(rule, written.rules[index]!, statement)) found.push(fault);
    for (const fault of controlFaults(rule.body, rule, statement)) found.push(fault);
  }
  return found;
}
