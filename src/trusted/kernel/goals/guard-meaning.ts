// Runs a guard on unknown terms. The rule's own variables are bound to terms over the variables of its heads.

import { BUILTINS, IS_LIST, comparisonsOf } from '../../chr/builtins.js';
import {
  FALSE,
  TRUE,
  all,
  and,
  any,
  hole,
  identical,
  mapAtoms,
  not,
  or,
  predicate,
  termsOf,
  test,
  truth,
} from '../../chr/formula.js';
import type { Formula } from '../../chr/formula.js';
import { evalOf, lengthOf, outputOf } from '../../chr/functions.js';
import { behavioursOf } from '../../chr/modes.js';
import { matchCondition } from '../../chr/pattern.js';
import type { Body, BodyCall } from '../../chr/program.js';
import type { Span } from '../../chr/span.js';
import { roleOf } from '../../chr/statement.js';
import type { Statement } from '../../chr/statement.js';
import {
  argsOf,
  compound,
  indicatorOf,
  isOpaque,
  listParts,
  sameSymbol,
  sameTerm,
  someVariable,
  substitute,
  variablesOf,
} from '../../chr/term.js';
import type { Callable, Term, Variable } from '../../chr/term.js';
import { differences, resolve } from '../../chr/unify.js';
import type { Bindings } from '../../chr/unify.js';
import { Refusal } from '../refusal.js';

export interface Solution {
  readonly condition: Formula;
  readonly bindings: Bindings;
}

/** A goal that a run may call. The caveats are found from these, so no goal that Prolog would call may be left out. */
export interface Visit {
  readonly goal: BodyCall;
  /** The goal under the bindings so far. */
  readonly term: Callable;
  readonly isNegated: boolean;
  /** When the run calls it. */
  readonly reached: Formula;
}

/** The conditions exclude each other. Where none holds, the goal errs. */
export interface Result {
  /** The first solution, by cases. */
  readonly solutions: readonly Solution[];
  readonly fails: Formula;
  /** The run reaches a unification that would bind a variable of a head. */
  readonly blocked: Formula;
  /** Apart from the others: the run reaches something that is not modelled, such as a goal outside its domain. */
  readonly escapes: Formula;
  /** The goals that the run calls, if it starts where `reached` holds. */
  readonly visits: (reached: Formula) => readonly Visit[];
}

/** A goal that computes `values` for its `results`, by cases, or `fails`. Where `defined` is false it errs. */
export interface Computation {
  readonly domain: Formula;
  readonly defined: Formula;
  readonly fails: Formula;
  readonly cases: readonly {
    readonly condition: Formula;
    readonly results: readonly Term[];
    readonly values: readonly Term[];
  }[];
  /** The results that it looks at before it unifies them, as when one of the wrong type is an error. */
  readonly inspected: readonly Term[];
}

/** Under `\+` a unification may bind a head's variable, for a while. That is only modelled if nothing sees it. */
type Place = 'guard' | 'negation' | 'condition in negation';

const MAX_GOALS_RUN = 1_000;
const MAX_VARIABLE_OCCURRENCES = 1_000_000;
const tuple = (terms: readonly Term[]): Term => (terms.length === 1 ? terms[0]! : compound('', terms));
const allGround = (terms: readonly Term[]): Formula => all(terms.map((term) => test('ground', term)));

const under = (condition: Formula, result: Result): Result => ({
  solutions: result.solutions
    .map(({ condition: own, bindings }) => ({ condition: and(condition, own), bindings }))
    .filter((solution) => solution.condition !== FALSE),
  fails: and(condition, result.fails),
  blocked: and(condition, result.blocked),
  escapes: and(condition, result.escapes),
  visits: (reached) => result.visits(and(reached, condition)),
});

const either = (results: readonly Result[]): Result => ({
  solutions: results.flatMap(({ solutions }) => solutions),
  fails: any(results.map(({ fails }) => fails)),
  blocked: any(results.map(({ blocked }) => blocked)),
  escapes: any(results.map(({ escapes }) => escapes)),
  visits: (reached) => results.flatMap(({ visits }) => visits(reached)),
});

const NOTHING: Result = { solutions: [], fails: FALSE, blocked: FALSE, escapes: FALSE, visits: () => [] };

const succeeds = ({ solutions }: Result): Formula => any(solutions.map(({ condition }) => condition));

/**
 * All but the solutions of `first`, with `second` run where it fails. Where `first` is blocked, whether `second` runs
 * depends on how a Prolog treats such a binding, so `second` must then be of no use.
 */
function orElse(first: Result, second: Result): Result {
  const escapes = or(first.escapes, and(first.blocked, or(succeeds(second), second.escapes)));
  return either([{ ...NOTHING, blocked: first.blocked, escapes, visits: first.visits }, under(first.fails, second)]);
}

export class GuardRunner {
  #goalsRun = 0;

  /** `isOwn` tells a variable of the rule that is not in its heads. */
  constructor(
    readonly statement: Statement,
    readonly isOwn: (variable: Variable) => boolean,
  ) {}

  run(goals: readonly Body[], bindings: Bindings, place: Place = 'guard'): Result {
    if (goals.length === 0) return { ...NOTHING, solutions: [{ condition: TRUE, bindings }] };
    const goal = goals[0]!;
    const rest = goals.slice(1);
    const following = (first: Result, next: readonly Body[]): Result[] =>
      first.solutions.map((solution) => under(solution.condition, this.run(next, solution.bindings, place)));
    const instead = (first: Result, next: readonly Body[]): Result => orElse(first, this.run(next, bindings, place));
    switch (goal.kind) {
      case 'and':
        return this.run([...goal.goals, ...rest], bindings, place);
      case 'call': {
        if (goal.unmodelled) return { ...NOTHING, escapes: TRUE };
        const first = this.#call(
          goal,
          bindings,
          place === 'negation' && rest.length > 0 ? 'condition in negation' : place,
        );
        const visits: Result['visits'] = (reached) => [
          { goal, term: this.instance(goal, bindings), isNegated: place !== 'guard', reached },
        ];
        return either([{ ...first, solutions: [], visits }, ...following(first, rest)]);
      }
      case 'or': {
        this.#count(goal);
        const first = this.run([goal.left, ...rest], bindings, place);
        return either([{ ...NOTHING, solutions: first.solutions }, instead(first, [goal.right, ...rest])]);
      }
      case 'if': {
        this.#count(goal);
        const first = this.run([goal.condition], bindings, place === 'guard' ? place : 'condition in negation');
        return either([...following(first, [goal.then, ...rest]), instead(first, [goal.otherwise, ...rest])]);
      }
      case 'not': {
        const first = this.run([goal.goal], bindings, 'negation');
        return either([{ ...NOTHING, fails: succeeds(first) }, instead(first, rest)]);
      }
    }
  }

  #count(goal: { readonly span: Span }): void {
    if (++this.#goalsRun <= MAX_GOALS_RUN) return;
    throw new Refusal('limit-exceeded', `the rule runs more than ${MAX_GOALS_RUN} goals within its step`, goal);
  }

  /** The goal as it stands now. Bindings that repeat a variable can double its size with each goal. */
  instance(goal: BodyCall, bindings: Bindings): Callable {
    const term = resolve(goal.term, bindings) as Callable;
    let occurrences = 0;
    if (term === goal.term || !someVariable(term, () => ++occurrences > MAX_VARIABLE_OCCURRENCES)) return term;
    throw new Refusal('limit-exceeded', 'the bindings of the rule make this goal too large', goal);
  }

  #call(goal: BodyCall, bindings: Bindings, place: Place): Result {
    const key = indicatorOf(goal.term);
    const args = argsOf(this.instance(goal, bindings));
    const role = roleOf(this.statement, key);
    const computation = this.computation(goal, args);
    if (role === 'builtin' && key === '=/2') return this.#unify(args[0]!, args[1]!, bindings, place);
    if (computation) {
      const { domain, defined, fails, cases } = computation;
      const runs = and(domain, defined);
      const outcomes = cases.map(({ condition, results, values }) =>
        under(and(runs, condition), this.#unify(tuple(results), tuple(values), bindings, place)),
      );
      return either([{ ...NOTHING, fails: and(runs, fails), escapes: not(domain) }, ...outcomes]);
    }
    const builtin = role === 'builtin' ? BUILTINS.get(key) : undefined;
    const contract = role === 'contract' ? this.statement.contracts.get(key) : undefined;
    if (!builtin && !contract) throw new Refusal('unsupported-feature', `${key} is not modelled here`, goal);
    const holds = contract?.kind === 'test' ? predicate(key, args) : TRUE;
    const outcome = builtin?.outcome(...args) ?? { succeeds: holds, fails: not(holds) };
    const domain = builtin?.domain?.(...args) ?? (contract?.kind === 'test' ? allGround(args) : TRUE);
    const exact = (formula: Formula): Formula => this.#withoutOwnVariables(and(domain, formula), goal, args);
    return {
      ...NOTHING,
      solutions: [{ condition: exact(outcome.succeeds), bindings }],
      fails: exact(outcome.fails),
      escapes: not(exact(TRUE)),
    };
  }

  /** How a goal with these resolved arguments computes its results, if it is one that does. */
  computation(goal: BodyCall, args: readonly Term[]): Computation | undefined {
    this.#count(goal);
    const key = indicatorOf(goal.term);
    const role = roleOf(this.statement, key);
    if (role === 'known') return this.#byModes(goal, args);
    const [a, b, c] = args as readonly [Term, Term, Term];
    type Cases = readonly { readonly condition: Formula; readonly values: readonly Term[] }[];
    const make = (domain: Formula, defined: Formula, results: readonly Term[], cases: Cases): Computation => {
      const exact = {
        domain: this.#withoutOwnVariables(domain, goal, args),
        defined: this.#withoutOwnVariables(defined, goal, args),
      };
      const runs = exact.domain !== FALSE && exact.defined !== FALSE;
      if (runs && cases.some(({ values }) => values.some((value) => this.#holdsOwn(value))))
        throw this.#unboundArgument(goal);
      const inspected = role === 'builtin' ? results : [];
      return { ...exact, fails: FALSE, cases: runs ? cases.map((each) => ({ ...each, results })) : [], inspected };
    };
    const always = (...values: Term[]): Cases => [{ condition: TRUE, values }];
    // Prolog raises a type error for a result that is bound to anything but a possible answer.
    const fits = (result: Term): Formula => or(test('var', result), BUILTINS.get(key)!.domain!(...args));
    if (role === 'contract') {
      const { kind, outputs } = this.statement.contracts.get(key)!;
      if (kind !== 'function') return undefined;
      const inputs = args.filter((_, position) => !outputs.includes(position));
      const values = outputs.map((position) => outputOf(key, position, inputs));
      return make(
        allGround(inputs),
        TRUE,
        outputs.map((position) => args[position]!),
        always(...values),
      );
    }
    if (role !== 'builtin') return undefined;
    if (key === 'is/2') return make(TRUE, test('evaluable', b), [a], always(evalOf(b)));
    if (key === 'length/2') return make(and(predicate(IS_LIST, [a]), fits(b)), TRUE, [b], always(lengthOf(a)));
    if (key !== 'compare/3') return undefined;
    const signs = comparisonsOf(b, c).map(([sign, condition]) => ({ condition, values: [sign] }));
    return make(and(allGround([b, c]), fits(a)), TRUE, [a], signs);
  }

  /** Sound: each mode is exact within its domain, so the first whose domain holds tells what the call does. */
  #byModes(goal: BodyCall, args: readonly Term[]): Computation {
    const behaviours = behavioursOf(this.statement.modes.get(indicatorOf(goal.term))!, args, this.isOwn);
    if (behaviours.length === 0) throw this.#unboundArgument(goal);
    const domains = behaviours.map(({ domain }) => this.#withoutOwnVariables(domain, goal, args));
    // Outside all domains nothing is claimed, so the last mode needs no condition.
    const chosen = (index: number): Formula =>
      and(not(any(domains.slice(0, index))), index === domains.length - 1 ? TRUE : domains[index]!);
    return {
      domain: any(domains),
      defined: TRUE,
      fails: any(behaviours.map(({ succeeds }, index) => and(chosen(index), not(succeeds)))),
      cases: behaviours.map(({ succeeds, results, values }, index) => ({
        condition: and(chosen(index), succeeds),
        results,
        values,
      })),
      inspected: behaviours.flatMap(({ mode, results }) => (mode.accepts ? results : [])),
    };
  }

  /** Sound: a unification binds no head's variable exactly if each of its equations only matches. */
  #unify(a: Term, b: Term, earlier: Bindings, place: Place): Result {
    const bindings = new Map(earlier);
    const conditions: Formula[] = [];
    const pending = [[a, b]];
    for (let pair = pending.pop(); pair; pair = pending.pop()) {
      let [x, y] = pair.map((term) => resolve(term, bindings)) as [Term, Term];
      if (sameTerm(x, y)) continue;
      if (this.#isUnbound(y) || (!isOpaque(x) && isOpaque(y))) [x, y] = [y, x];
      if (x.kind === 'variable' && this.isOwn(x)) {
        const { id } = x;
        if (someVariable(y, (variable) => variable.id === id)) conditions.push(FALSE);
        else bindings.set(id, y);
      } else if (isOpaque(x)) conditions.push(matchCondition(y, x, bindings, this.isOwn));
      else if (sameSymbol(x, y)) argsOf(x).forEach((arg, index) => pending.push([arg, argsOf(y)[index]!]));
      else conditions.push(FALSE);
    }
    const matches = all(conditions);
    const unifiable = matches === TRUE ? TRUE : this.#unifiable(a, b);
    const wouldBind = and(unifiable, not(matches));
    return {
      ...NOTHING,
      solutions: [{ condition: place === 'negation' ? unifiable : matches, bindings }],
      fails: not(unifiable),
      blocked: place === 'guard' ? wouldBind : FALSE,
      escapes: place === 'condition in negation' ? wouldBind : FALSE,
    };
  }

  #unifiable(a: Term, b: Term): Formula {
    const holes = new Map(
      variablesOf([a, b])
        .filter(this.isOwn)
        .map(({ id }, index) => [id, hole(index)]),
    );
    return test('unifiable', substitute(a, holes), substitute(b, holes));
  }

  /** Decides the tests of `args` on the rule's own unbound variables. Sound: they are new, so they occur in no head. */
  #withoutOwnVariables(formula: Formula, goal: BodyCall, args: readonly Term[]): Formula {
    if (!args.some((arg) => this.#holdsOwn(arg))) return formula;
    const decided = mapAtoms(formula, (atom) => {
      if ((atom.kind !== 'test' && atom.kind !== 'predicate') || !atom.args.some((arg) => this.#holdsOwn(arg)))
        return atom;
      const [a, b] = atom.args as readonly [Term, Term];
      if (atom.kind === 'predicate') {
        const { tail } = listParts(a);
        return atom.predicate !== IS_LIST ? atom : this.#holdsOwn(tail) ? FALSE : predicate(IS_LIST, [tail]);
      }
      switch (atom.test) {
        case 'unifiable':
          return this.#unifiable(a, b);
        case 'identical': {
          const pairs = differences(a, b);
          return pairs && !pairs.flat().some((part) => this.#holdsOwn(part))
            ? all(pairs.map(([x, y]) => identical(x, y)))
            : FALSE;
        }
        case 'var':
        case 'compound':
          return truth((atom.test === 'var') === (a.kind === 'variable'));
        case 'less':
        case 'equal':
        case 'precedes':
          return atom;
        default:
          return FALSE;
      }
    });
    if (termsOf(decided).some((term) => this.#holdsOwn(term))) throw this.#unboundArgument(goal);
    return decided;
  }

  #isUnbound(term: Term): boolean {
    return term.kind === 'variable' && this.isOwn(term);
  }

  #holdsOwn(term: Term): boolean {
    return someVariable(term, this.isOwn);
  }

  #unboundArgument(goal: BodyCall): Refusal {
    return new Refusal(
      'unsupported-feature',
      `${indicatorOf(goal.term)} is not modelled on a variable that nothing has bound`,
      goal,
    );
  }
}
