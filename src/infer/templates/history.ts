// Candidates about the history: a propagation that has fired has had its effect, or that effect is pending.

import { printAtom } from '../../print/term.js';
import { headsOf, isPropagation } from '../../trusted/chr/program.js';
import type { Body, Rule } from '../../trusted/chr/program.js';
import { roleOf } from '../../trusted/chr/statement.js';
import {
  argsOf,
  compound,
  freshRenaming,
  freshVariable,
  indicatorOf,
  opaquesOf,
  substitute,
  variablesOf,
} from '../../trusted/chr/term.js';
import type { Callable, Term, Variable } from '../../trusted/chr/term.js';
import { match, resolve, unify } from '../../trusted/chr/unify.js';
import type { Bindings } from '../../trusted/chr/unify.js';
import { Names, wordOf } from '../names.js';
import type { Clause } from '../proposal.js';
import type { Subject } from '../subject.js';
import { goalsOf, keptBy, removedBy, withIndicator } from '../usage.js';

const ORDERS = ['</2', '>/2', '=</2', '>=/2', '@</2', '@>/2', '@=</2', '@>=/2'];
const REFLEXIVE = ['=</2', '>=/2', '@=</2', '@>=/2'];

const isUnification = (goal: Callable): boolean => indicatorOf(goal) === '=/2';

const isFailure = (goal: Callable): boolean => ['fail/0', 'false/0'].includes(indicatorOf(goal));

/** The goals of a conjunction, or nothing if it branches. */
function straight(goal: Body): Callable[] | undefined {
  const parts = goal.kind === 'and' ? goal.goals : [goal];
  return parts.every(({ kind }) => kind === 'call') ? goalsOf(goal).filter(({ name }) => name !== 'true') : undefined;
}

/** A rule such as `p(K, N) \ p(K, M) <=> N =< M | true`. With no `orders`, it removes duplicates. */
export function subsumptionIn(rule: Rule): { better: Callable; worse: Callable; orders: Callable[] } | undefined {
  const [[better], [worse], orders] = [keptBy(rule), removedBy(rule), straight(rule.guard)];
  if (!better || !worse || rule.heads.length > 2 || indicatorOf(better) !== indicatorOf(worse)) return undefined;
  const onlyOrders = orders?.every((goal) => ORDERS.includes(indicatorOf(goal)));
  return orders && onlyOrders && straight(rule.body)?.length === 0 ? { better, worse, orders } : undefined;
}

/** One way in which an effect shows: a goal of the store, some tests, or a goal that passes them. */
interface Trace {
  readonly stored?: Callable;
  readonly tests: readonly Callable[];
}

const identity = ([a, b]: readonly Term[]): Callable => compound('==', [a!, b!]);

/** What is left to show for a constraint once this rule has removed it. */
function tracesUnder(rule: Rule, added: Callable): Trace[] {
  const renaming = freshRenaming(variablesOf([...headsOf(rule), ...goalsOf(rule.guard), ...goalsOf(rule.body)]));
  const [guard, body, subsumption] = [straight(rule.guard), straight(rule.body), subsumptionIn(rule)];
  return withIndicator(removedBy(rule), indicatorOf(added)).flatMap((removed): Trace[] => {
    const values: Bindings = new Map();
    const head = substitute(removed, renaming);
    const instance = (goal: Callable): Callable => substitute(substitute(goal, renaming), values);
    if (!guard || !body) return [];
    if (match(head, added, values)) {
      if (subsumption?.orders.length) return [{ stored: instance(subsumption.better), tests: guard.map(instance) }];
      if (body.length === 0 && rule.heads.length === 1 && guard.length > 0) return [{ tests: guard.map(instance) }];
      const own = variablesOf([removed]);
      const pending = body.filter(
        (goal) => isUnification(goal) && variablesOf([goal]).every((each) => own.includes(each)),
      );
      return pending.map((goal) => ({ stored: instance(goal), tests: [] }));
    }
    // A rule such as `leq(X, X) <=> true` takes only some instances of it.
    const [bindings, old]: [Bindings, Variable[]] = [new Map(), variablesOf([added])];
    const isTrivial = rule.heads.length === 1 && guard.length + body.length === 0;
    if (!isTrivial || !unify(head, added, bindings, (variable) => !old.includes(variable))) return [];
    const bound = old.filter(({ id }) => bindings.has(id));
    return [{ tests: bound.map((variable) => identity([variable, resolve(variable, bindings)])) }];
  });
}

function tracesOf(added: Callable, rules: readonly Rule[]): Trace[] {
  const itself = { stored: added, tests: [] };
  if (isUnification(added)) return [{ tests: [identity(argsOf(added))] }, itself];
  const removers = rules.filter((rule) => withIndicator(removedBy(rule), indicatorOf(added)).length > 0);
  const failures = new Map(
    removers
      .flatMap(({ body }) => goalsOf(body).filter(isFailure))
      .map((stored) => [stored.name, { stored, tests: [] }]),
  );
  const others = [...removers.flatMap((rule) => tracesUnder(rule, added)), ...failures.values()];
  const includesItself = ({ stored, tests }: Trace): boolean =>
    stored !== undefined && tests.length > 0 && tests.every((test) => REFLEXIVE.includes(indicatorOf(test)));
  return others.some(includesItself) ? others : [itself, ...others];
}

/** A binding can make heads match that did not. So where there are bindings, what the heads demand is a claim. */
function separated(heads: readonly Callable[]): { heads: Callable[]; links: Callable[] } {
  const [seen, links] = [new Set<Term>(), [] as Callable[]];
  const separate = (arg: Term): Term => {
    const isPlain = arg.kind === 'variable' && !seen.has(arg);
    seen.add(arg);
    if (isPlain) return arg;
    const own = freshVariable(arg.kind === 'variable' ? arg.name : 'Arg');
    links.push(identity([own, arg]));
    return own;
  };
  const general = heads.map((head) => (head.kind === 'atom' ? head : compound(head.name, head.args.map(separate))));
  return { heads: general, links };
}

/** The goals `is` of a rule that give a new variable a value, from its heads or from earlier such goals. */
function computationsOf(rule: Rule): Callable[] {
  const known = variablesOf(headsOf(rule));
  return withIndicator([...goalsOf(rule.guard), ...goalsOf(rule.body)], 'is/2').filter((goal) => {
    const [result, expression] = argsOf(goal) as [Term, Term];
    const hasInputs = variablesOf([expression]).every((variable) => known.includes(variable));
    if (result.kind !== 'variable' || known.includes(result) || !hasInputs) return false;
    known.push(result);
    return true;
  });
}

/** Those of the computations on which a goal depends. */
function neededBy(goal: Callable, computations: readonly Callable[]): Callable[] {
  const needed: Callable[] = [];
  for (const computation of computations.toReversed())
    if (variablesOf([goal, ...needed]).includes(argsOf(computation)[0] as Variable)) needed.unshift(computation);
  return needed;
}

/** A clause for each goal that a rule adds. `binds`: some body leaves a unification in the store. */
function clausesFor(rule: Rule, subject: Subject, binds: boolean): Clause[] {
  const { heads, links } = binds ? separated(headsOf(rule)) : { heads: headsOf(rule), links: [] };
  const computations = computationsOf(rule);
  const known = variablesOf([...headsOf(rule), ...computations]);
  const effects = (straight(rule.body) ?? []).filter(
    (goal) =>
      roleOf(subject.statement, indicatorOf(goal)) === 'constraint' ||
      isFailure(goal) ||
      (isUnification(goal) && variablesOf([goal]).every((variable) => known.includes(variable))),
  );
  const labels = heads.map((_, position) => 'abcdefgh'[position] ?? `h${position}`);
  return effects.map((added) => {
    const traces = tracesOf(added, subject.rules);
    const premises = [...links, ...neededBy(added, computations)];
    const traced = traces.flatMap(({ stored, tests }) => [...(stored ? [stored] : []), ...tests]);
    const show = printerFor([...heads, ...premises, ...traced], subject);
    const alternatives = traces.map(({ stored, tests }) => {
      const condition = tests.map(show).join(', ');
      const text = stored ? `exists ${show(stored)}${condition && ` where ${condition}`}` : condition || 'true';
      return traces.length > 1 && stored ? `(${text})` : text;
    });
    const effect =
      binds && premises.length > 0 && traces.length > 1 ? `(${alternatives.join(' ; ')})` : alternatives.join(' ; ');
    const where = [`fired ${printAtom(rule.name)}(${labels.join(', ')})`, ...(binds ? [] : premises.map(show))];
    const then = [...(binds ? premises.map(show) : []), effect];
    const labelled = heads.map((head, position) => `${labels[position]}: ${show(head)}`);
    return {
      kind: 'history',
      name: subject.clauseNames.take(`${wordOf(rule.name, 'rule')}_done`),
      text: `forall ${labelled.join(', ')} where ${where.join(', ')} => ${then.join(', ')}`,
      says: `once ${rule.name} has fired, its effect is there or pending`,
    };
  });
}

/** Prints these goals with one name for each variable, and `_` for those that occur once. */
function printerFor(goals: readonly Callable[], subject: Subject): (goal: Callable) => string {
  const [occurrences, names] = [goals.flatMap(opaquesOf), new Names()];
  const nameOf = new Map<Term, string>(
    variablesOf(goals).map((variable) => {
      const isSingle = occurrences.indexOf(variable) === occurrences.lastIndexOf(variable);
      return [variable, isSingle ? '_' : names.take(variable.name.replace(/^_+/, '').replace(/^(?![A-Z])/, 'V'))];
    }),
  );
  return (goal) => subject.print(goal, (variable) => nameOf.get(variable));
}

export function historyClauses(subject: Subject): Clause[] {
  const { rules } = subject;
  const binds = rules.some(({ body }) => goalsOf(body).some(isUnification));
  return rules.filter(isPropagation).flatMap((rule) => clausesFor(rule, subject, binds));
}
