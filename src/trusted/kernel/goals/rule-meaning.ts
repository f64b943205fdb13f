// What a rule does, as formulas and terms over the variables of its heads.

import { isStorable } from '../../chr/builtins.js';
import { FALSE, TRUE, all, and, any, implies, instantiate, isHole, not, or, test, truth } from '../../chr/formula.js';
import type { Formula } from '../../chr/formula.js';
import { memoized } from '../../chr/maps.js';
import { overridesOf } from '../../chr/overriding.js';
import type { Override } from '../../chr/overriding.js';
import { matchAll } from '../../chr/pattern.js';
import { callsOf, headsOf, isUnmodelled } from '../../chr/program.js';
import type { Body, BodyCall, Rule } from '../../chr/program.js';
import { awaitedBy, roleOf } from '../../chr/statement.js';
import type { Statement } from '../../chr/statement.js';
import {
  argsOf,
  atom,
  compound,
  forEachVariable,
  indicatorOf,
  keyOfAll,
  someVariable,
  variablesOf,
} from '../../chr/term.js';
import type { Callable, Term, Variable } from '../../chr/term.js';
import { resolve } from '../../chr/unify.js';
import type { Bindings } from '../../chr/unify.js';
import { Refusal, attempt } from '../refusal.js';
import { GuardRunner } from './guard-meaning.js';
import type { Result, Visit } from './guard-meaning.js';

/**
 * One outcome of the guard and of the tests in the body.
 * Example: `p(X) <=> ( X > 0 -> a ; b )` has two: where `X > 0` it adds `a`, and where `X =< 0` it adds `b`.
 */
export interface Way {
  readonly condition: Formula;
  readonly added: readonly Callable[];
  /** The variables of `added` that the step creates. */
  readonly created: readonly Variable[];
}

/** A goal of a body, outside its tests. */
export interface BodyVisit extends Visit {
  /** Its variables that are new and in nothing that the body has added, so that Prolog finds them unbound. */
  readonly fresh: readonly Variable[];
}

/** The goals that a rule may call: in its guard, in the tests of its body, and in the rest of its body. */
export interface RuleVisits {
  readonly guard: readonly Visit[];
  readonly tests: readonly Visit[];
  readonly body: readonly BodyVisit[];
}

export interface RuleMeaning {
  /** Where `safe` holds, the rule applies exactly if one of these conditions does, and no two hold at once. */
  readonly ways: readonly Way[];
  /** No goal leaves the model, and nothing that the body evaluates errs. It must be proved from the invariant. */
  readonly safe: Formula;
}

/** A run of the body so far. A fork copies it, and otherwise it changes in place. */
interface Path {
  condition: Formula;
  bindings: Bindings;
  readonly added: Callable[];
  /** The ids of the variables in `added`. */
  readonly stored: Set<number>;
  /** A goal that should have given results has failed, so the goals after it cannot run. */
  readonly isCutShort?: boolean;
}

const MAX_WAYS = 2_048;

const fork = (path: Path, condition: Formula, bindings = path.bindings): Path => ({
  condition: and(path.condition, condition),
  bindings: new Map(bindings),
  added: [...path.added],
  stored: new Set(path.stored),
});

function add(path: Path, term: Callable): Path {
  path.added.push(term);
  forEachVariable(term, ({ id }) => path.stored.add(id));
  return path;
}

function limited(paths: Path[], goal: Body): Path[] {
  if (paths.length <= MAX_WAYS) return paths;
  throw new Refusal('limit-exceeded', 'the body has too many alternatives', callsOf(goal)[0]);
}

class BodyRunner {
  readonly demands: Formula[] = [];
  readonly tests: (() => readonly Visit[])[] = [];
  readonly visits: BodyVisit[] = [];

  constructor(readonly guards: GuardRunner) {}

  run(goal: Body, path: Path): Path[] {
    if (path.condition === FALSE) return [];
    if (path.isCutShort) return [path];
    if (isUnmodelled(goal)) {
      // Sound: `safe` then says that no run comes this way, so the path needs no end.
      this.#demand(path, FALSE);
      return [];
    }
    switch (goal.kind) {
      case 'and':
        return goal.goals.reduce(
          (paths, next) =>
            limited(
              paths.flatMap((earlier) => this.run(next, earlier)),
              next,
            ),
          [path],
        );
      case 'or':
        throw new Refusal('unsupported-feature', 'a disjunction in a body backtracks, which is not modelled', goal);
      case 'if': {
        const { passed, failed } = this.#decide(goal.condition, path);
        return [...passed.flatMap((next) => this.run(goal.then, next)), ...this.run(goal.otherwise, failed)];
      }
      case 'not':
        return this.#test(goal, path);
      case 'call':
        return this.#call(goal, path);
    }
  }

  /** A test that does not hold leaves a `fail` in the store. */
  #test(goal: Body, path: Path): Path[] {
    const { passed, failed } = this.#decide(goal, path);
    return [...passed, add(failed, atom('fail'))];
  }

  /** Runs a test inside the step. It must not err, nor depend on bindings that the goals before it would make. */
  #decide(goal: Body, path: Path): { passed: Path[]; failed: Path } {
    const { solutions, fails, escapes, visits } = this.guards.run([goal], path.bindings);
    const reached = path.condition;
    this.tests.push(() => visits(reached));
    const read = this.#onlyNames(goal, path) ? [] : callsOf(goal).map(({ term }) => term);
    const settled = this.#settled(read, path);
    this.#demand(path, and(not(escapes), or(fails, ...solutions.map(({ condition }) => condition)), settled));
    return {
      passed: solutions.map(({ condition, bindings }) => fork(path, condition, bindings)),
      failed: fork(path, fails),
    };
  }

  /** Sound: `V = T` that binds a fresh `V` reads nothing of `T`. If `T` is an own variable, either might be bound. */
  #onlyNames(goal: Body, path: Path): boolean {
    if (goal.kind !== 'call' || indicatorOf(goal.term) !== '=/2') return false;
    const [name, value] = argsOf(resolve(goal.term, path.bindings)) as [Term, Term];
    return this.#isFresh(name, path) && !(value.kind === 'variable' && this.guards.isOwn(value));
  }

  /** Nothing that the body has added so far can bind a variable of these terms. */
  #settled(terms: readonly Term[], path: Path): Formula {
    const read = path.added.length === 0 ? [] : variablesOf(terms.map((term) => resolve(term, path.bindings)));
    return all(
      read.map((variable) =>
        this.guards.isOwn(variable) ? truth(!path.stored.has(variable.id)) : test('ground', variable),
      ),
    );
  }

  #call(goal: BodyCall, path: Path): Path[] {
    const { statement } = this.guards;
    const key = indicatorOf(goal.term);
    const role = roleOf(statement, key);
    if (role === 'builtin' && key === 'true/0') return [path];
    if (role === 'contract' && statement.contracts.get(key)?.kind === 'silent') return [path];
    const term = this.guards.instance(goal, path.bindings);
    const fresh = variablesOf([term]).filter((variable) => this.#isFresh(variable, path));
    this.visits.push({ goal, term, isNegated: false, reached: path.condition, fresh });
    if (role === 'constraint') return [add(path, term)];
    const args = argsOf(term);
    const waits = awaitedBy(term, statement).some((input) => someVariable(input, this.guards.isOwn));
    const evaluated = key === 'is/2' && statement.evaluatesBodyArithmetic && !waits && this.#isFresh(args[0]!, path);
    if (role === 'builtin' && isStorable(key) && !evaluated) return [add(path, term)];
    const computation = this.guards.computation(goal, args);
    if (!computation) return this.#test(goal, path);
    const runs = and(computation.domain, computation.defined);
    this.#demand(path, and(runs, this.#settled(computation.inspected, path)));
    const failed = computation.fails === FALSE ? [] : [add(fork(path, and(runs, computation.fails)), atom('fail'))];
    const passed = computation.cases.map(({ condition, results, values }) => {
      const next = computation.cases.length > 1 ? fork(path, TRUE) : path;
      next.condition = and(next.condition, runs, condition);
      results.forEach((written, index) => {
        const result = resolve(written, next.bindings);
        if (this.#isFresh(result, next)) next.bindings.set(result.id, values[index]!);
        else add(next, compound('=', [result, values[index]!]));
      });
      return next;
    });
    return [...passed, ...failed.map((other) => ({ ...other, isCutShort: true }))];
  }

  #isFresh(term: Term, path: Path): term is Variable {
    return term.kind === 'variable' && this.guards.isOwn(term) && !path.stored.has(term.id);
  }

  #demand(path: Path, demand: Formula): void {
    this.demands.push(implies(path.condition, demand));
  }
}

/** A runner for goals whose unknown terms are the variables of these heads. */
export function runnerFor(heads: readonly Term[], statement: Statement): GuardRunner {
  const inHeads = new Set(variablesOf(heads).map(({ id }) => id));
  return new GuardRunner(statement, (variable) => !inHeads.has(variable.id) && !isHole(variable));
}

function runRule(rule: Rule, statement: Statement): { guard: Result; body: BodyRunner; paths: Path[] } {
  const guards = runnerFor(headsOf(rule), statement);
  const guard = guards.run([rule.guard], new Map());
  const body = new BodyRunner(guards);
  const paths = guard.solutions.flatMap(({ condition, bindings }) =>
    body.run(rule.body, { condition, bindings: new Map(bindings), added: [], stored: new Set() }),
  );
  return { guard, body, paths: limited(paths, rule.body) };
}

export function visitsOf(rule: Rule, statement: Statement): RuleVisits {
  const { guard, body } = runRule(rule, statement);
  return { guard: guard.visits(TRUE), tests: body.tests.flatMap((visits) => visits()), body: body.visits };
}

function computeMeaning(rule: Rule, statement: Statement): RuleMeaning {
  const { guard, body, paths } = runRule(rule, statement);
  // Paths that add the same are one way, so a disjunction in a guard needs no split.
  const ways = new Map<string, Way>();
  for (const { condition, added } of paths.filter((path) => path.condition !== FALSE)) {
    const key = paths.length > 1 ? keyOfAll(added) : '';
    const created = variablesOf(added).filter(body.guards.isOwn);
    ways.set(key, { condition: any([ways.get(key)?.condition ?? FALSE, condition]), added, created });
  }
  return { ways: [...ways.values()], safe: and(not(guard.escapes), all(body.demands)) };
}

/** An earlier rule applies to some of the rule's own constraints. It speaks of the variables of the rule's heads. */
export function overridingCondition({ earlier, positions }: Override, rule: Rule, statement: Statement): Formula {
  const guard = attempt(() => runnerFor(headsOf(earlier), statement).run([earlier.guard], new Map()));
  if (guard instanceof Refusal) return FALSE;
  const values: Bindings = new Map();
  const terms = positions.map((position) => rule.heads[position]!.term);
  const matches = matchAll(headsOf(earlier).flatMap(argsOf), terms.flatMap(argsOf), values);
  return and(matches, instantiate(any(guard.solutions.map(({ condition }) => condition)), values));
}

/**
 * With `rules in order`, a rule is not even tried where an earlier one overrides it.
 * Example: below `fill(0) <=> true`, the rule `fill(N) <=> ...` has the condition `N \== 0`.
 */
function meaningInOrder(rule: Rule, statement: Statement): RuleMeaning {
  if (rule.equation)
    return { ways: [{ condition: rule.equation.where, added: rule.equation.results, created: [] }], safe: TRUE };
  const meaning = computeMeaning(rule, statement);
  const isTried = all(
    overridesOf(rule, statement).map((override) => not(overridingCondition(override, rule, statement))),
  );
  const ways = meaning.ways.map((way) => ({ ...way, condition: and(isTried, way.condition) }));
  return { ...meaning, ways, safe: implies(isTried, meaning.safe) };
}

const meaningsIn = memoized((statement: Statement) => memoized((rule: Rule) => meaningInOrder(rule, statement)));

export const meaningOf = (rule: Rule, statement: Statement): RuleMeaning => meaningsIn(statement)(rule);
