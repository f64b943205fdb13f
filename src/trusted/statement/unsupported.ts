// Finds what a program uses that the model lacks.

import { callsOf } from '../chr/program.js';
import type { Body, Rule } from '../chr/program.js';
import type { Span } from '../chr/span.js';
import { roleOf } from '../chr/statement.js';
import type { Statement } from '../chr/statement.js';
import { argsOf, forEachVariable, indicatorOf, isCallable, variablesOf } from '../chr/term.js';
import type { Callable, Term } from '../chr/term.js';
import type { Adviser } from '../syntax/adviser.js';
import type { Diagnostic } from '../syntax/diagnostic.js';
import { IMPURE, NOT_FINITE, evaluatedArgs, findSymbol, subtermsOf } from './evaluables.js';
import { beyondItsContract } from './leaks.js';
import { problem } from './problems.js';
import { onlyPrints } from './prolog.js';

const unsupported = (message: string, span: Span, help?: string): Diagnostic =>
  problem('unsupported-feature', message, span, help);

const evaluatedIn = (goal: Callable, statement: Statement): readonly Term[] =>
  roleOf(statement, indicatorOf(goal)) === 'builtin' ? evaluatedArgs(indicatorOf(goal), argsOf(goal)) : [];

/** Disjunctions that can be backtracked into, and constraints where a body may only test. */
function controlFaults(goal: Body, rule: Rule, statement: Statement): Diagnostic[] {
  const within = (inner: Body): Diagnostic[] => controlFaults(inner, rule, statement);
  const tested = (condition: Body): Diagnostic[] =>
    callsOf(condition)
      .filter(({ term }) => roleOf(statement, indicatorOf(term)) === 'constraint')
      .map(({ term, span }) =>
        unsupported(`${rule.name} uses the constraint ${indicatorOf(term)} as a condition`, span),
      );
  switch (goal.kind) {
    case 'call':
      return [];
    case 'and':
      return goal.goals.flatMap(within);
    case 'or':
      return [
        unsupported(
          `the body of ${rule.name} has a disjunction, and backtracking is not modelled`,
          goal.span,
          'an if-then-else over tests is modelled: `( Test -> A ; B )`',
        ),
      ];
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

const isNotFinite = (term: Term): boolean => term.kind === 'float' && !Number.isFinite(term.value);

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

export function unsupportedIn(statement: Statement, adviser: Adviser): Diagnostic[] {
  const { rules } = statement.program;
  // An expression that is passed on as data may be evaluated by another rule.
  const evaluatesData = rules.some(({ guard, body }) =>
    [...callsOf(guard), ...callsOf(body)].some(({ term }) => variablesOf(evaluatedIn(term, statement)).length > 0),
  );
  const found: Diagnostic[] = [];
  const reported = new Set<string>();
  for (const rule of rules) {
    const inGuard = callsOf(rule.guard);
    const calls = [...inGuard, ...callsOf(rule.body)];
    const uses = usesIn(rule, calls);
    rule.heads.forEach(({ term, span }) => found.push(...numberFaults(term, span, [], false)));
    calls.forEach(({ term, span }, place) => {
      const indicator = indicatorOf(term);
      const role = roleOf(statement, indicator);
      const computes = role === 'contract' && statement.contracts.get(indicator)!.kind !== 'silent';
      const passesOn = computes || (evaluatesData && (role === 'constraint' || indicator === '=/2'));
      found.push(...numberFaults(term, span, evaluatedIn(term, statement), passesOn));
      const isNew = (id: number): boolean => uses.get(id)!.first === place;
      if (role === 'contract')
        found.push(...contractFaults(term, span, (id) => isNew(id) && uses.get(id)!.last > place, statement));
      if (role === 'unknown' && !reported.has(indicator)) {
        reported.add(indicator);
        found.push({ ...adviser.uncoveredCall(term, place < inGuard.length, isNew, statement.program), span });
      }
    });
    for (const fault of controlFaults(rule.body, rule, statement)) found.push(fault);
  }
  return found;
}
