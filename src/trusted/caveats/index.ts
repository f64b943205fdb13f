// Lists the differences from SWI-Prolog that can arise in a proved program, under its invariant.
// Up to the first difference, a run of SWI-Prolog is a derivation of the model. So its states are within the
// invariant, and a difference whose condition is false in all of those never shows.

import { BUILTINS, isStorable } from '../chr/builtins.js';
import { overridesOf } from '../chr/overriding.js';
import { headsOf } from '../chr/program.js';
import type { Rule } from '../chr/program.js';
import { startOf } from '../chr/span.js';
import { roleOf } from '../chr/statement.js';
import type { Statement } from '../chr/statement.js';
import { argsOf, indicatorOf, variablesOf } from '../chr/term.js';
import type { Callable } from '../chr/term.js';
import { visitsOf } from '../kernel/index.js';
import type { Hints, RuleVisits } from '../kernel/index.js';
import { evaluatedArgs } from '../statement/evaluables.js';
import type { Loaded } from '../statement/load.js';
import { itemsOf } from '../statement/nodes.js';
import { cautiousSetting, keyOfCaveat } from './caveat.js';
import type { Caveat } from './caveat.js';
import { caveatsOfDeclarations } from './declarations.js';
import { caveatsOfItems } from './items.js';
import { caveatsOfOptions, checksGuardBindings } from './options.js';
import { PendingBuiltins } from './pending.js';
import { caveatsOfRule } from './rules.js';
import { caveatsOfShadows } from './shadows.js';

export type { Caveat, CaveatKind } from './caveat.js';

interface VisitedRule {
  readonly rule: Rule;
  readonly visits: RuleVisits;
  /** Its heads, and the goals that it may call. */
  readonly terms: readonly Callable[];
}

function visited(rule: Rule, statement: Statement): VisitedRule {
  const visits = visitsOf(rule, statement);
  const goals = [...visits.guard, ...visits.tests, ...visits.body].map(({ term }) => term);
  return { rule, visits, terms: [...headsOf(rule), ...goals] };
}

/** Whether a goal builds a term or takes one apart: by what it does, or by a compound argument that holds a variable. */
function hasStructure(term: Callable, statement: Statement): boolean {
  const key = indicatorOf(term);
  if (roleOf(statement, key) === 'known' || (roleOf(statement, key) === 'builtin' && !isStorable(key))) return true;
  const evaluated = evaluatedArgs(indicatorOf(term), argsOf(term));
  return argsOf(term).some((arg) => arg.kind === 'compound' && !arg.ground && !evaluated.includes(arg));
}

/**
 * Before SWI-Prolog undoes a guard's binding, it runs the constraints that the binding wakes. That leaves no trace if
 * no goal can err or print, and the run ends: every state terminates, and each nested binding uses up a variable.
 */
function wakingLeavesNoTrace(rules: readonly VisitedRule[], statement: Statement): boolean {
  const isQuiet = (term: Callable): boolean => {
    const key = indicatorOf(term);
    const builtin = roleOf(statement, key) === 'builtin' && BUILTINS.get(key);
    return builtin ? !builtin.evaluates && !builtin.domain : roleOf(statement, key) === 'constraint';
  };
  const isTame = ({ rule, terms }: VisitedRule): boolean =>
    terms.every(isQuiet) && variablesOf(terms).length === variablesOf(headsOf(rule)).length;
  const { program, termination, labelling, invariant, contracts } = statement;
  // With `decreasing by`, the termination argument is only about some of the rules.
  const alwaysEnds = termination !== undefined && labelling === undefined && invariant.clauses.length === 0;
  // The order of the rules holds only under the bindings that a store may hold, and a guard's are not among them.
  const reliesOnOrder = program.rules.some((rule) => overridesOf(rule, statement).length > 0);
  return checksGuardBindings(program) && alwaysEnds && !reliesOnOrder && contracts.size === 0 && rules.every(isTame);
}

/** Several rules may reach one goal, in a predicate that they call. */
const distinct = (caveats: readonly Caveat[]): Caveat[] => [
  ...new Map(caveats.map((caveat) => [keyOfCaveat(caveat), caveat])).values(),
];

/** The statement must be proved, since this relies on the invariant and on `safe`. */
export function caveatsOf(loaded: Loaded, hints: Hints): Caveat[] {
  const { statement, tree, source } = loaded;
  const setting = cautiousSetting(statement, hints);
  const rules = statement.program.rules.map((rule) => visited(rule, statement));
  const allowance = statement.invariant.only ?? itemsOf(tree, 'invariant')[0] ?? itemsOf(tree, 'program')[0];
  const pending = new PendingBuiltins(setting, allowance?.span ?? startOf(source));
  const inRules = distinct(rules.flatMap(({ rule, visits }) => caveatsOfRule(rule, visits, setting, pending)));
  const mayBind = wakingLeavesNoTrace(rules, statement) && inRules.every(({ kind }) => kind !== 'output');
  return [
    ...caveatsOfOptions(statement.program),
    ...caveatsOfShadows(statement.program, startOf(source)),
    ...caveatsOfItems(loaded, setting),
    ...caveatsOfDeclarations(loaded, setting),
    ...inRules.filter(({ kind }) => kind !== 'guard-binding' || !mayBind),
    ...pending.caveatsOfQueries(rules.some(({ terms }) => terms.some((term) => hasStructure(term, statement)))),
  ];
}
