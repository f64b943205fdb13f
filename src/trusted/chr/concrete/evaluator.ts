// The truth of formulas, and the results of functions, on concrete terms.
// A free variable is an unbound variable of a state: it stands for itself, and is never bound.

import { FALSE, and, identical, instantiate, predicate, termsOf, variablesIn } from '../formula.js';
import type { Formula, PredicateFormula } from '../formula.js';
import type { DefinedFunction, Definitions } from '../statement.js';
import {
  NIL,
  atom,
  call,
  compound,
  freshRenaming,
  integer,
  keyOf,
  mapOpaque,
  mostGeneral,
  someOpaque,
  someVariable,
  substitute,
  variablesOf,
  withArgs,
} from '../term.js';
import type { Call, Substitution, Term, Variable } from '../term.js';
import { match, solved, unify } from '../unify.js';
import type { Bindings } from '../unify.js';
import { Budget, OutsideModel, attempt, countSymbols } from './limits.js';
import type { Truth } from './limits.js';
import { applyPrimitive, decideTest } from './primitives.js';

/** `height` bounds the derivations of the formula's defined predicates. */
interface Pending {
  readonly formula: Formula;
  readonly height: number;
}

/** A conjunction, to be taken from its end. It is `doubtful` if a part that was dropped could not be decided. */
interface Alternative {
  readonly goals: Pending[];
  doubtful: boolean;
}

const MAX_DEPTH = 500;

const GUESSES: readonly Term[] = [...[0, 1, 2, 3, -1, 4, 5, 6].map(integer), atom('a'), NIL];

const hasCall = (term: Term): boolean => someOpaque(term, ({ kind }) => kind === 'call');

function matching(patterns: readonly Term[], terms: readonly Term[]): Bindings | undefined {
  const values: Bindings = new Map();
  return patterns.every((pattern, index) => match(pattern, terms[index]!, values)) ? values : undefined;
}

export class Evaluator {
  /** The ids of the variables that stand for "some term". Only these are ever bound. */
  private readonly unknowns = new Set<number>();
  /** By the key of a call. The clauses of a function may each repeat its recursive call. */
  private readonly results = new Map<string, Term>();
  private readonly truths = new Map<string, Truth>();
  private depth = 0;

  constructor(
    private readonly definitions: Definitions,
    private readonly budget = new Budget(),
  ) {}

  /** Records and `exists` cannot be told here: see `inState`. */
  holds(formula: Formula): Truth {
    return attempt(() => this.solve({ formula, height: Infinity }));
  }

  /** The term with each call replaced by its result. Throws `OutsideModel` if one cannot be told. */
  result(term: Term): Term {
    return mapOpaque(term, (opaque) => (opaque.kind === 'call' ? this.nested(() => this.apply(opaque)) : opaque));
  }

  private readonly isUnknown = ({ id }: Variable): boolean => this.unknowns.has(id);

  private isOpen(terms: readonly Term[]): boolean {
    return this.unknowns.size > 0 && terms.some((term) => someVariable(term, this.isUnknown));
  }

  private unknownsFor(variables: readonly Variable[]): Substitution {
    const renaming = freshRenaming(variables);
    for (const { id } of renaming.values()) this.unknowns.add(id);
    return renaming;
  }

  private nested<T>(work: () => T): T {
    try {
      if (++this.depth > MAX_DEPTH) throw new OutsideModel('a very deep recursion');
      this.budget.spend();
      return work();
    } finally {
      this.depth--;
    }
  }

  private certainly(formula: Formula, height = Infinity): boolean {
    const truth = this.solve({ formula, height });
    if (truth === undefined) throw new OutsideModel('a condition that cannot be decided');
    return truth;
  }

  /** A call whose result depends on an unknown is left as it is. */
  private apply(term: Call): Term {
    const args = term.args.map((arg) => this.result(arg));
    if (this.isOpen(args) && !(term.name === 'arg' && args[1]!.kind === 'compound')) return withArgs(term, args);
    if (term.name === 'height' && args[0]!.kind === 'atom') {
      const claim = predicate(args[0]!.name, args.slice(1));
      let height = 0;
      if (this.certainly(claim)) while (!this.certainly(claim, height)) height++;
      return integer(height);
    }
    const definition = this.definitions.functions.get(term.name);
    if (!definition) return applyPrimitive(term.name, args, this.budget);
    for (const arg of args) countSymbols(arg, this.budget);
    const key = keyOf(withArgs(term, args));
    if (!this.results.has(key)) this.results.set(key, this.applyDefined(definition, args));
    return this.results.get(key)!;
  }

  private applyDefined(definition: DefinedFunction, args: readonly Term[]): Term {
    if (definition.compute) {
      const computed = definition.compute(...args);
      if (!computed) throw new OutsideModel(`the result of ${definition.name} on such arguments`);
      return computed;
    }
    for (const { patterns, condition, result } of definition.clauses) {
      const values = matching(patterns, args);
      if (values && this.certainly(instantiate(condition, values))) return this.result(substitute(result, values));
    }
    return args.length === 0 ? atom(definition.name) : compound(definition.name, args);
  }

  /** Solves a goal with no unknown. Each alternative of a definition may repeat the same recursive atom. */
  private recall(goal: Pending): Truth {
    const { formula, height } = goal;
    if (formula.kind !== 'predicate' || !this.definitions.predicates.get(formula.predicate)?.terminates)
      return this.solve(goal);
    const key =
      height +
      keyOf(
        call(
          formula.predicate,
          formula.args.map((arg) => this.result(arg)),
        ),
      );
    if (!this.truths.has(key)) this.truths.set(key, this.solve(goal));
    return this.truths.get(key);
  }

  /** Searches the branches breadth first, so that an endless one hides no other. */
  private solve(goal: Pending): Truth {
    return this.nested(() => {
      const branches: Alternative[] = [{ goals: [goal], doubtful: false }];
      let truth: Truth = false;
      for (const branch of branches) {
        const outcome = this.advance(branch, branches);
        if (outcome) return true;
        if (outcome === undefined) truth = undefined;
      }
      return truth;
    });
  }

  /** Works on a branch until it ends or forks. False if it has no solution apart from the forks that it queued. */
  private advance(branch: Alternative, queue: Alternative[]): Truth {
    const { goals } = branch;
    const waiting: Pending[] = [];
    const fork = (formulas: readonly Formula[], height: number): void => {
      const rest = [...goals, ...waiting.reverse()];
      this.budget.spend(formulas.length * rest.length);
      for (const formula of formulas) queue.push({ goals: [...rest, { formula, height }], doubtful: branch.doubtful });
    };
    for (let goal = goals.pop(); goal; goal = goals.pop()) {
      this.budget.spend();
      const { formula, height } = goal;
      const open = this.unknowns.size > 0 && this.isOpen(termsOf(formula));
      let truth: Truth = true;
      if (formula.kind === 'and') {
        for (const part of formula.parts.toReversed()) goals.push({ formula: part, height });
      } else if (formula.kind === 'or' || formula.kind === 'some' || formula.kind === 'predicate') {
        // A choice that binds nothing for the other goals is settled by itself, so that choices do not multiply.
        if (!open && goals.length + waiting.length > 0) truth = attempt(() => this.recall(goal));
        else {
          const options = this.optionsOf(formula, height);
          if (options) {
            fork(options, formula.kind === 'predicate' ? height - 1 : height);
            return false;
          }
          if (open) waiting.push(goal);
          else truth = undefined;
        }
      } else if (!open) {
        truth = attempt(() => this.decide(formula));
      } else {
        const bindings = attempt(() => this.bindingsFrom(formula));
        if (bindings === false) return false;
        if (!bindings) waiting.push(goal);
        else {
          goals.push(...waiting.splice(0).reverse());
          this.budget.spend(goals.length);
          goals.forEach((other, index) => (goals[index] = { ...other, formula: instantiate(other.formula, bindings) }));
        }
      }
      if (truth === false) return false;
      if (truth === undefined) branch.doubtful = true;
    }
    if (waiting.length === 0) return branch.doubtful ? undefined : true;
    // Nothing determines the unknowns that are left. A guess can show that the branch is true, but not that it is false.
    const unknown = waiting.flatMap(({ formula }) => variablesIn(formula)).find(this.isUnknown);
    if (unknown)
      fork(
        GUESSES.map((guess) => identical(unknown, guess)),
        Infinity,
      );
    return undefined;
  }

  private decide(formula: Formula): Truth {
    if (formula.kind === 'not') return !this.certainly(formula.body);
    if (formula.kind !== 'test') return undefined;
    return decideTest(
      formula.test,
      formula.args.map((arg) => this.result(arg)),
    );
  }

  /** Formulas whose disjunction is the given one, if they can be told. */
  private optionsOf(formula: Formula, height: number): readonly Formula[] | undefined {
    if (formula.kind === 'some') return [instantiate(formula.body, this.unknownsFor(formula.variables))];
    if (formula.kind === 'predicate') return height === 0 ? [] : attempt(() => this.unfold(formula));
    return formula.kind === 'or' ? formula.parts : undefined;
  }

  private unfold(formula: PredicateFormula): Formula[] | undefined {
    const args = formula.args.map((arg) => this.result(arg));
    const open = this.isOpen(args);
    if (open && args.some(hasCall)) return undefined;
    const bodies = this.definitions.predicates.get(formula.predicate)?.clauses.map(({ patterns, body }) => {
      const values = open ? this.unknownsFor(variablesOf(patterns)) : matching(patterns, args);
      if (!values) return FALSE;
      const heads = open ? patterns.map((pattern, index) => identical(substitute(pattern, values), args[index]!)) : [];
      return and(...heads, instantiate(body, values));
    });
    return bodies?.filter((body) => body !== FALSE);
  }

  /** The most general values of its unknowns that make a test true: false if there are none, nothing if it must wait. */
  private bindingsFrom(formula: Formula): Substitution | false | undefined {
    if (formula.kind !== 'test' || (formula.test !== 'identical' && formula.test !== 'functor')) return undefined;
    const args = formula.args.map((arg) => this.result(arg));
    if (args.some(hasCall)) return undefined;
    const [term, other, arity] = args as [Term, Term, Term?];
    let wanted = other;
    if (formula.test === 'functor') {
      if (other.kind !== 'atom' || arity?.kind !== 'integer' || arity.value <= 0n) return undefined;
      const general = mostGeneral(`${other.name}/${arity.value}`);
      wanted = substitute(general, this.unknownsFor(variablesOf([general])));
    }
    const bindings: Bindings = new Map();
    const unified = unify(term, wanted, bindings, this.isUnknown);
    return unified && [...bindings.keys()].every((id) => this.unknowns.has(id)) && solved(bindings);
  }
}
