// Proves a conjecture about one of the program's own predicates, by induction on its calls, and so gives it a mode.

import { mayCycle } from '../../chr/cycles.js';
import {
  FALSE,
  TRUE,
  all,
  and,
  any,
  implies,
  instantiate,
  isHole,
  not,
  or,
  predicate,
  test,
} from '../../chr/formula.js';
import type { Formula } from '../../chr/formula.js';
import { ground, natural } from '../../chr/library/symbols.js';
import { behavioursOf, inputsOf, outputsOf } from '../../chr/modes.js';
import type { Mode } from '../../chr/modes.js';
import { callsOf } from '../../chr/program.js';
import type { Body, BodyCall } from '../../chr/program.js';
import type { DefinedFunction, Statement } from '../../chr/statement.js';
import {
  NIL,
  argsOf,
  call,
  compound,
  freshVariable,
  indicatorOf,
  isCons,
  list,
  sameTerm,
  substitute,
  variablesOf,
} from '../../chr/term.js';
import type { Callable, Substitution, Term, Variable } from '../../chr/term.js';
import { resolve } from '../../chr/unify.js';
import type { Bindings } from '../../chr/unify.js';
import type { Hints } from '../entailment/hints.js';
import { Knowledge, Prover } from '../entailment/knowledge.js';
import { GuardRunner } from './guard-meaning.js';
import type { Result } from './guard-meaning.js';

/** A call on distinct variables, and the test that its clauses come to. A recursive call stays in that as it is. */
export interface Expansion {
  readonly goal: BodyCall;
  readonly body: Body;
  readonly outputs: readonly number[];
}

/** In an element law it stands for any term. */
export const ELEMENT = freshVariable('E');

/** Its formulas speak of the goal's inputs, and its laws of the outputs too. Laws hold where a call succeeds. */
export interface Conjecture {
  /** Ground inputs of which this holds lead to no error, and to at most one result. */
  readonly domain: Formula;
  /** A natural number that each recursive call lowers. */
  readonly measure: Term;
  /** Where this holds too, the call succeeds. */
  readonly succeeds: Formula;
  readonly laws: readonly Formula[];
  readonly elementLaws: readonly Formula[];
  /** A call with a bound output does what it would do with a new variable there and a unification after it. */
  readonly isSteadfast: boolean;
}

/** What could not be shown. The formulas are laws of the conjecture, or its `succeeds`. */
export type Objection = 'steadfastness' | 'safety' | 'determinism' | readonly Formula[];

type Known = Pick<Statement, 'predicates' | 'functions' | 'modes'>;

function callsInConditions(goal: Body): BodyCall[] {
  if (goal.kind === 'call') return [];
  if (goal.kind === 'not') return callsOf(goal.goal);
  if (goal.kind === 'if')
    return [...callsOf(goal.condition), ...[goal.then, goal.otherwise].flatMap(callsInConditions)];
  return (goal.kind === 'and' ? goal.goals : [goal.left, goal.right]).flatMap(callsInConditions);
}

const COMPARING = new Set(String.raw`< > =< >= =:= =\= @< @> @=< @>= compare min max`.split(' '));

const hasComparison = (term: Term): boolean =>
  term.kind === 'compound' && (COMPARING.has(term.name) || (!isCons(term) && term.args.some(hasComparison)));

/** Runs a predicate's clauses on unknown inputs, and watches what becomes of its outputs. */
class ClauseRunner extends GuardRunner {
  /**
   * Sound: if only unifications, outside all conditions, meet an unbound part of an output, then an output that is
   * bound before the call only makes some of them fail.
   */
  isSteadfast = true;
  bindsInPieces = false;
  compares = false;
  readonly goals = new Set<Callable>();
  readonly #results: Term;
  readonly #conditions: ReadonlySet<BodyCall>;

  constructor({ goal, body, outputs }: Expansion, statement: Statement) {
    const inputs = new Set(variablesOf(inputsOf({ outputs }, argsOf(goal.term))).map(({ id }) => id));
    super(statement, (variable) => !inputs.has(variable.id) && !isHole(variable));
    this.#results = compound('', outputsOf({ outputs }, argsOf(goal.term)));
    this.#conditions = new Set(callsInConditions(body));
  }

  /**
   * A goal that runs after an output was bound, if only to another output, may bind more of it, or fail and so take
   * the binding back.
   */
  override run(...[goals, bindings, place]: Parameters<GuardRunner['run']>): Result {
    const isBound = (result: Term, index: number, results: readonly Term[]): boolean =>
      result.kind !== 'variable' || !this.isOwn(result) || results.slice(0, index).some((one) => sameTerm(one, result));
    if (goals.length > 0 && goals[0]!.kind !== 'and')
      this.bindsInPieces ||= argsOf(resolve(this.#results, bindings)).some(isBound);
    return super.run(goals, bindings, place);
  }

  override instance(goal: BodyCall, bindings: Bindings): Callable {
    const term = super.instance(goal, bindings);
    const key = indicatorOf(term);
    const modes = behavioursOf(this.statement.modes.get(key) ?? [], argsOf(term), this.isOwn).map(({ mode }) => mode);
    const results = resolve(this.#results, bindings);
    const open = new Set(
      variablesOf([results])
        .filter(this.isOwn)
        .map(({ id }) => id),
    );
    const meetsOutput = variablesOf([term]).some(({ id }) => open.has(id));
    const onlyUnifies = modes.length > 0 ? modes.every(({ accepts }) => !accepts) : key === '=/2' || key === 'is/2';
    this.isSteadfast &&= !meetsOutput || (onlyUnifies && !this.#conditions.has(goal));
    this.bindsInPieces ||= meetsOutput && modes.some((mode) => mode.bindsInPieces);
    this.compares ||= hasComparison(term) || modes.some((mode) => mode.compares);
    for (const called of [term, ...modes.flatMap(({ goals = [] }) => goals)]) this.goals.add(called);
    return term;
  }
}

/** One conjecture on one predicate. Its symbols stand for what Prolog does: whether a call succeeds, and its outputs. */
export class Recursion {
  readonly #inputs: readonly Variable[];
  readonly #results: readonly Variable[];
  readonly #predicateKey: string;
  readonly #functionNames: readonly string[];
  readonly #signs: string;

  constructor(
    private readonly statement: Statement,
    private readonly expansion: Expansion,
    private readonly conjecture: Conjecture,
  ) {
    const { goal, outputs } = expansion;
    const parameters = variablesOf([goal.term]);
    [this.#inputs, this.#results] = [inputsOf(expansion, parameters), outputsOf(expansion, parameters)];
    this.#signs = parameters.map((_, position) => (outputs.includes(position) ? '-' : '+')).join('');
    this.#predicateKey = `${indicatorOf(goal.term)}#${this.#signs}`;
    this.#functionNames = outputs.map((position) => goal.term.name + (outputs.length > 1 ? `_${position + 1}` : ''));
  }

  /**
   * The statement's symbols with the predicate's added, or what could not be shown.
   * Sound by induction on the measure: the clauses are run with the conjecture as the mode of smaller calls only.
   */
  prove(hints: Hints): Known | Objection {
    const { expansion, conjecture } = this;
    const isSmaller = (args: readonly Term[]): Formula => {
      const measure = substitute(conjecture.measure, this.#given(args));
      return and(
        this.#domain(args),
        natural(measure),
        natural(conjecture.measure),
        test('less', measure, conjecture.measure),
      );
    };
    const supposed = this.#supposing(isSmaller);
    const runner = new ClauseRunner(expansion, supposed);
    const first = runner.run([expansion.body], new Map());
    if (conjecture.isSteadfast && !runner.isSteadfast) return 'steadfastness';

    const prover = new Prover(supposed, hints);
    prover.mayAssumeExactFloats = false;
    const known = new Knowledge(prover, this.#domain(this.#inputs));
    const ways = first.solutions.map(({ condition, bindings }) => ({
      known: known.assuming(condition),
      values: this.#results.map((result) => resolve(result, bindings)),
    }));
    // A later failure makes Prolog try every alternative, so all of them must be harmless.
    const exhausts = (from: Knowledge, last: Callable): boolean => {
      const run = new ClauseRunner(expansion, supposed).run(
        [expansion.body, { ...expansion.goal, term: last }],
        new Map(),
      );
      const cycles = run.visits(TRUE).map(({ term, reached }) => {
        const [a, b] = argsOf(term);
        return ['=/2', '\\=/2'].includes(indicatorOf(term)) ? and(reached, mayCycle(a!, b!, runner.isOwn)) : FALSE;
      });
      return from.entails(and(not(run.escapes), not(any(cycles)), run.fails));
    };
    if (!exhausts(known, compound('\\==', [NIL, NIL]))) return 'safety';
    const isUnique = ({ known: way, values }: (typeof ways)[number]): boolean =>
      !variablesOf(values).some(runner.isOwn) &&
      way.entails(ground(...values)) &&
      exhausts(way, compound('\\==', [list(this.#results), list(values)]));
    if (this.#results.length > 0 && !ways.every(isUnique)) return 'determinism';

    const isLaw = (law: Formula): boolean =>
      ways.every((way) => way.known.entails(instantiate(law, this.#given(this.#inputs, way.values))));
    const unshown = [...conjecture.laws, ...conjecture.elementLaws].filter((law) => !isLaw(law));
    if (!known.entails(not(and(conjecture.succeeds, first.fails)))) unshown.push(conjecture.succeeds);
    return unshown.length > 0 ? unshown : this.#established(runner);
  }

  #given(inputs: readonly Term[], results: readonly Term[] = []): Substitution {
    const parameters = [...this.#inputs, ...this.#results];
    return new Map([...inputs, ...results].map((term, index) => [parameters[index]!.id, term]));
  }

  #domain(args: readonly Term[]): Formula {
    return and(ground(...args), instantiate(this.conjecture.domain, this.#given(args)));
  }

  #functionKey(name: string): string {
    return `${name}/${this.#inputs.length}#${this.#signs}`;
  }

  /** The statement in which the conjecture holds of the calls within a domain, and nothing else is known of them. */
  #supposing(domain: (args: readonly Term[]) => Formula, traits: Partial<Mode> = {}): Statement {
    const { statement, conjecture, expansion } = this;
    // A test has no function to carry its laws, so they stand beside it.
    const beside = this.#results.length === 0 ? all(conjecture.laws) : TRUE;
    const on: Mode['on'] = (...args) => ({
      domain: domain(args),
      succeeds: or(
        instantiate(conjecture.succeeds, this.#given(args)),
        and(instantiate(beside, this.#given(args)), predicate(this.#predicateKey, args)),
      ),
      values: this.#functionNames.map((name) => call(this.#functionKey(name), args)),
    });
    const promising = (laws: readonly Formula[], args: readonly Term[], item: Term = ELEMENT): Formula => {
      const { domain: within, succeeds, values } = on(...args);
      const given = new Map([...this.#given(args, values), [ELEMENT.id, item]]);
      return implies(and(within, succeeds), instantiate(all(laws), given));
    };
    const functions = this.#functionNames.map((name): [string, DefinedFunction] => [
      this.#functionKey(name),
      {
        name,
        clauses: [],
        compute: () => undefined,
        law: (_, ...args) => promising([ground(...this.#results), ...conjecture.laws], args),
        elementLaw: (item, _, ...args) => promising(conjecture.elementLaws, args, item),
      },
    ]);
    const mode: Mode = {
      outputs: expansion.outputs,
      on,
      accepts: conjecture.isSteadfast ? undefined : 'fresh',
      measure: (...args) => substitute(conjecture.measure, this.#given(args)),
      ...traits,
    };
    const indicator = indicatorOf(expansion.goal.term);
    // It comes last, so it is used for the same calls whatever its domain is.
    const modes = [...(statement.modes.get(indicator) ?? []), mode];
    return {
      ...statement,
      functions: new Map([...statement.functions, ...functions]),
      modes: new Map([...statement.modes, [indicator, modes]]),
    };
  }

  /** The clauses as definitions. Each call that they reach has been shown to be in the domain, so that goes unsaid. */
  #established({ bindsInPieces, compares, goals }: ClauseRunner): Known {
    const { expansion } = this;
    const { solutions } = new ClauseRunner(
      expansion,
      this.#supposing(() => TRUE),
    ).run([expansion.body], new Map());
    const [patterns, domain] = [this.#inputs, this.#domain(this.#inputs)];
    const proved = this.#supposing((args) => this.#domain(args), { bindsInPieces, compares, goals: [...goals] });
    const functions = new Map(proved.functions);
    this.#functionNames.forEach((name, index) => {
      const ways = solutions.map(({ condition, bindings }) => ({
        patterns,
        condition,
        result: resolve(this.#results[index]!, bindings),
      }));
      const clauses = [{ patterns, condition: not(domain), result: NIL }, ...ways];
      const key = this.#functionKey(name);
      functions.set(key, { ...functions.get(key)!, compute: undefined, clauses, terminates: true });
    });
    const body = and(domain, any(solutions.map(({ condition }) => condition)));
    const definition = { name: expansion.goal.term.name, clauses: [{ patterns, body }], terminates: true };
    return {
      predicates: new Map([...proved.predicates, [this.#predicateKey, definition]]),
      functions,
      modes: proved.modes,
    };
  }
}
