// The caveats of a rule: those of its heads, and of each goal that it may call.

import { TRUE, and, not } from '../chr/formula.js';
import type { Formula } from '../chr/formula.js';
import { ground } from '../chr/library/symbols.js';
import { memoized } from '../chr/maps.js';
import { callsOf, headsOf, isPropagation, replacedBy } from '../chr/program.js';
import type { Head, Program, Rule } from '../chr/program.js';
import type { Span } from '../chr/span.js';
import { mayHoldBinding } from '../chr/statement.js';
import { argsOf, indicatorOf, mostGeneral, sameTerm, someVariable, variablesOf } from '../chr/term.js';
import type { Callable, Term } from '../chr/term.js';
import { meaningOf } from '../kernel/index.js';
import type { RuleVisits, Setting, Visit } from '../kernel/index.js';
import { excluder, keyOfCaveat } from './caveat.js';
import type { Caveat, CaveatKind } from './caveat.js';
import { hazardsOf } from './goals.js';
import type { Moment } from './goals.js';
import type { PendingBuiltins } from './pending.js';
import { extremeRounds } from './rounding.js';

/**
 * SWI-Prolog searches for the partners of a kept head in a loop, to which it passes the head's arguments and its
 * other variables. A variable that is first met inside one argument, and then is a whole argument, is lost on the way.
 */
function isMiscompiled(head: Head, rule: Rule): boolean {
  if (head.removed || rule.heads.length === 1) return false;
  const holds = (term: Term, variable: Term): boolean => someVariable(term, (other) => sameTerm(other, variable));
  const args = argsOf(head.term);
  const lost = args.filter(
    (arg) => arg.kind === 'variable' && args.find((one) => holds(one, arg))?.kind === 'compound',
  );
  const elsewhere = [...rule.heads.filter((other) => other !== head), ...callsOf(rule.guard), ...callsOf(rule.body)];
  return lost.some((variable) => elsewhere.some(({ term }) => holds(term, variable)));
}

/**
 * SWI-Prolog finds a propagation's partners in nested loops, and after a firing does not look whether the outer ones
 * are still there. With three ground constraints, a firing on one that is gone could have come just as well before it went.
 * With more, the last partner may be newer than that, and after a binding the rule may not have applied yet.
 */
function meetsRemovedPartner(rule: Rule, setting: Setting): boolean {
  const { statement } = setting;
  const predicates = headsOf(rule).map(indicatorOf);
  if (!isPropagation(rule) || predicates.length < 3 || callsOf(rule.body).length === 0) return false;
  if (!predicates.some((key) => removedPredicates(statement.program).has(key))) return false;
  // A partner need not have matched its head before the binding, so all constraints of the predicate count.
  const mayBeOpen = (term: Callable): boolean => !excluder(setting, [term])(not(ground(term)));
  return predicates.length > 3 || (mayHoldBinding(statement) && predicates.map(mostGeneral).some(mayBeOpen));
}

const removedPredicates = memoized(({ rules }: Program) => replacedBy(rules));

export function caveatsOfRule(rule: Rule, visits: RuleVisits, setting: Setting, pending: PendingBuiltins): Caveat[] {
  const { statement } = setting;
  const heads = headsOf(rule);
  const excludes = excluder(setting, heads, [meaningOf(rule, statement).safe]);
  const found = new Map<string, Caveat>();
  const consider = (kind: CaveatKind, span: Span, condition: Formula): void => {
    const key = keyOfCaveat({ kind, span });
    if (!found.has(key) && !excludes(condition)) found.set(key, { kind, span });
  };
  const visit = (call: Visit, moment: Moment, unknown: readonly Term[]): void => {
    for (const { kind, condition } of hazardsOf({ ...call, moment, unknown }, statement)) {
      if (moment === 'later' && pending.isFreeOf(kind, call.term)) continue;
      consider(kind, call.goal.span, and(call.reached, condition));
    }
  };
  for (const head of rule.heads) {
    if (isMiscompiled(head, rule)) consider('miscompiled-head', head.span, TRUE);
    consider('rounding', head.span, extremeRounds(head.term));
  }
  if (meetsRemovedPartner(rule, setting)) consider('removed-partner', rule.span, TRUE);
  for (const { span } of rule.output ?? []) consider('output', span, TRUE);
  for (const call of visits.guard) visit(call, 'guard', heads);
  for (const call of visits.tests) visit(call, 'now', heads);
  for (const call of visits.body) {
    const unknown = variablesOf([call.term]).filter(({ id }) => !call.fresh.some((fresh) => fresh.id === id));
    visit(call, 'later', unknown);
  }
  return [...found.values()];
}
