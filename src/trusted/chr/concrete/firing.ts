// The guard and the body of a rule whose heads have matched.

import { isStorable } from '../builtins.js';
import { behavioursOf } from '../modes.js';
import type { Mode } from '../modes.js';
import { callsOf } from '../program.js';
import type { Body } from '../program.js';
import { awaitedBy, roleOf } from '../statement.js';
import type { Statement } from '../statement.js';
import {
  argsOf,
  atom,
  compound,
  freshVariable,
  indicatorOf,
  isGround,
  list,
  mapOpaque,
  someVariable,
  variablesOf,
} from '../term.js';
import type { Callable, Term, Variable } from '../term.js';
import { resolve } from '../unify.js';
import type { Bindings } from '../unify.js';
import { Evaluator } from './evaluator.js';
import { effectOf, outsideDomain, perform } from './execute.js';
import type { Effect } from './execute.js';
import { OutsideModel } from './limits.js';

/** The goals that are still to run. */
type Agenda = { readonly goal: Body; readonly rest: Agenda } | undefined;

/** `stopped` is an error. */
type Answer = 'succeeded' | 'failed' | 'stopped';

const FAIL = atom('fail');

const schedule = (goals: readonly Body[], agenda?: Agenda): Agenda =>
  goals.reduceRight<Agenda>((rest, goal) => ({ goal, rest }), agenda);

function demandModelled(goal: Body): void {
  if (goal.kind === 'call' && goal.unmodelled)
    throw new OutsideModel(`an unmodelled call of ${indicatorOf(goal.term)}`);
}

class Firing {
  /** The ids of the variables made for this step. Any other variable is a head's. */
  private readonly own = new Set<number>();
  private readonly bindings: Bindings = new Map();
  private readonly trail: number[] = [];
  private readonly added: Callable[] = [];
  /** The ids of the variables in `added`. */
  private readonly exposed = new Set<number>();

  /** A unification has failed only because it would bind a variable of the heads. */
  blocked = false;

  constructor(
    private readonly statement: Statement,
    private readonly values: Bindings,
  ) {}

  private readonly isOwn = (variable: Variable): boolean => this.own.has(variable.id);

  private isFresh(term: Term): boolean {
    return term.kind === 'variable' && this.isOwn(term) && !this.exposed.has(term.id);
  }

  /** A goal of the rule as it stands now. */
  private instance(goal: Callable): Callable {
    const term = mapOpaque(goal, (opaque) => {
      const { id, name } = opaque as Variable;
      if (!this.values.has(id)) {
        const variable = freshVariable(name);
        this.own.add(variable.id);
        this.values.set(id, variable);
      }
      return this.values.get(id)!;
    });
    return resolve(term, this.bindings) as Callable;
  }

  private roleOf(goal: Callable): 'constraint' | 'builtin' | 'known' | 'silent' {
    const indicator = indicatorOf(goal);
    const role = roleOf(this.statement, indicator);
    if (role === 'constraint' || role === 'builtin' || role === 'known') return role;
    if (this.statement.contracts.get(indicator)?.kind === 'silent') return 'silent';
    throw new OutsideModel(`a call of the Prolog predicate ${indicator}`);
  }

  /** What a known predicate gives its outputs, in the first mode whose domain holds. No values mean that it fails. */
  private compute(goal: Callable): { mode: Mode; results: readonly Term[]; values?: readonly Term[] } {
    const evaluator = new Evaluator(this.statement);
    const behaviours = behavioursOf(this.statement.modes.get(indicatorOf(goal))!, argsOf(goal), this.isOwn);
    const behaviour = behaviours.find(({ domain }) => evaluator.holds(domain));
    const succeeds = behaviour && evaluator.holds(behaviour.succeeds);
    if (!behaviour || succeeds === undefined) throw outsideDomain(goal);
    return { ...behaviour, values: succeeds ? behaviour.values.map((value) => evaluator.result(value)) : undefined };
  }

  private effectOfKnown(goal: Callable): Effect {
    const { results, values } = this.compute(goal);
    return values ? [list(results), list(values)] : false;
  }

  private undo(mark: number): void {
    for (const id of this.trail.splice(mark)) this.bindings.delete(id);
  }

  private call(goal: Callable, negated: boolean): Answer {
    const role = this.roleOf(goal);
    if (role === 'silent') return 'succeeded';
    if (role === 'constraint') throw new OutsideModel(`the constraint ${indicatorOf(goal)} as a test`);
    const outcome = perform(role === 'known' ? this.effectOfKnown(goal) : effectOf(goal), this.isOwn);
    if (typeof outcome === 'string') return outcome === 'error' ? 'stopped' : 'failed';
    for (const [id, value] of outcome) {
      if (!this.own.has(id) && !negated) {
        this.blocked = true;
        return 'failed';
      }
      this.bindings.set(id, value);
      this.trail.push(id);
    }
    return 'succeeded';
  }

  /** Finds the first solution, and keeps its bindings. Under `\+` a head's variable may be bound for the moment. */
  test(start: Body, negated = false): Answer {
    const entry = this.trail.length;
    const choices: { agenda: Agenda; mark: number }[] = [];
    for (let agenda = schedule([start]); agenda;) {
      const { goal, rest } = agenda;
      const mark = this.trail.length;
      let answer: Answer = 'succeeded';
      agenda = rest;
      demandModelled(goal);
      if (goal.kind === 'call') {
        answer = this.call(this.instance(goal.term), negated);
      } else if (goal.kind === 'and') {
        agenda = schedule(goal.goals, rest);
      } else if (goal.kind === 'or') {
        choices.push({ agenda: { goal: goal.right, rest }, mark });
        agenda = { goal: goal.left, rest };
      } else {
        const inner = goal.kind === 'if' ? this.test(goal.condition, negated) : this.test(goal.goal, true);
        if (inner === 'stopped') answer = inner;
        else if (goal.kind === 'if') agenda = { goal: inner === 'succeeded' ? goal.then : goal.otherwise, rest };
        else if (inner === 'succeeded') answer = 'failed';
      }
      if (answer === 'stopped') return answer;
      if (answer === 'failed') {
        const choice = choices.pop();
        this.undo(choice?.mark ?? entry);
        if (!choice) return answer;
        agenda = choice.agenda;
      }
    }
    return 'succeeded';
  }

  private add(term: Callable): void {
    this.added.push(term);
    for (const { id } of variablesOf([term])) this.exposed.add(id);
  }

  /** Prolog runs what the body has added before it goes on, and that might fail, or bind what a later goal reads. */
  private demandSettled(isSettled: boolean): void {
    if (!isSettled && this.added.length > 0)
      throw new OutsideModel(
        "a call of a built-in within a rule's step, whose outcome may depend on the goals before it",
      );
  }

  /** `V = T` that binds a fresh `V` reads nothing of `T`. If `T` is an own variable, either might be bound. */
  private onlyNames(goal: Body): boolean {
    if (goal.kind !== 'call' || indicatorOf(goal.term) !== '=/2') return false;
    const [name, value] = argsOf(this.instance(goal.term)) as [Term, Term];
    return this.isFresh(name) && !(value.kind === 'variable' && this.isOwn(value));
  }

  /** Runs a test of the body. */
  private decide(goal: Body): Answer {
    const read = variablesOf(callsOf(goal).map(({ term }) => this.instance(term)));
    this.demandSettled(this.onlyNames(goal) || read.every((variable) => this.isFresh(variable)));
    const answer = this.test(goal);
    if (this.blocked)
      throw new OutsideModel("a call of a built-in within a rule's step, which would bind a variable of a head");
    this.demandSettled(answer !== 'stopped');
    return answer;
  }

  /** Runs a known predicate of the body. False if it fails. */
  private postKnown(goal: Callable): boolean {
    const { mode, results, values } = this.compute(goal);
    this.demandSettled(!mode.accepts || variablesOf(results).every((variable) => this.isFresh(variable)));
    if (!values) this.add(FAIL);
    values?.forEach((value, index) => {
      const result = resolve(results[index]!, this.bindings);
      if (this.isFresh(result)) this.bindings.set((result as Variable).id, value);
      else this.add(compound('=', [result, value]));
    });
    return values !== undefined;
  }

  /** Runs or stores one call of the body. False if it errs. */
  private post(goal: Callable): boolean {
    const [role, indicator] = [this.roleOf(goal), indicatorOf(goal)];
    if (role === 'silent' || (role === 'builtin' && indicator === 'true/0')) return true;
    const waits = awaitedBy(goal, this.statement).some((input) => someVariable(input, this.isOwn));
    const evaluated =
      indicator === 'is/2' && this.statement.evaluatesBodyArithmetic && !waits && this.isFresh(argsOf(goal)[0]!);
    if (role === 'constraint' || (isStorable(indicator) && !evaluated)) {
      this.add(goal);
      return true;
    }
    const effect = effectOf(goal);
    this.demandSettled(effect !== 'error');
    if (effect === false) this.add(FAIL);
    if (typeof effect !== 'object') return effect !== 'error';
    if (this.isFresh(effect[0])) this.bindings.set((effect[0] as Variable).id, effect[1]);
    else {
      this.demandSettled(isGround(effect[0]));
      this.add(compound('=', effect));
    }
    return true;
  }

  /** What the body adds to the store, in order. */
  run(body: Body): Callable[] | 'error' {
    for (let agenda = schedule([body]); agenda;) {
      const { goal, rest } = agenda;
      agenda = rest;
      demandModelled(goal);
      if (goal.kind === 'or') throw new OutsideModel('a disjunction in a body');
      if (goal.kind === 'and') {
        agenda = schedule(goal.goals, rest);
      } else if (goal.kind === 'call' && this.roleOf(goal.term) === 'known') {
        if (!this.postKnown(this.instance(goal.term))) break;
      } else if (goal.kind === 'call') {
        if (!this.post(this.instance(goal.term))) return 'error';
      } else {
        const answer = this.decide(goal.kind === 'if' ? goal.condition : goal);
        // The test for overlapping clauses runs goals that Prolog may never reach, so its error need not be Prolog's.
        if (answer === 'stopped' && goal.kind === 'if') demandModelled(goal.then);
        if (answer === 'stopped') return 'error';
        if (goal.kind === 'if') agenda = { goal: answer === 'succeeded' ? goal.then : goal.otherwise, rest };
        else if (answer === 'failed') this.add(FAIL);
      }
    }
    return this.added;
  }
}

/** What a rule adds, given the values of its heads' variables (which it extends). Nothing if its guard does not pass. */
export function fire(
  statement: Statement,
  { guard, body }: { readonly guard: Body; readonly body: Body },
  values: Bindings,
): Callable[] | 'error' | undefined {
  const firing = new Firing(statement, values);
  if (firing.test(guard) !== 'succeeded') return undefined;
  // Whether the alternative is tried depends on how a Prolog treats such a binding.
  if (firing.blocked) throw new OutsideModel('an alternative to a unification that would bind a variable of a head');
  return firing.run(body);
}
