// One random attempt to make formulas true: follow their structure where they have some, and guess the rest.

import { Evaluator } from '../trusted/chr/concrete/evaluator.js';
import { inState } from '../trusted/chr/concrete/invariant.js';
import { attempt } from '../trusted/chr/concrete/limits.js';
import type { Budget, Truth } from '../trusted/chr/concrete/limits.js';
import { stateOf } from '../trusted/chr/concrete/state.js';
import type { HistoryRecord, ProperState, Stored } from '../trusted/chr/concrete/state.js';
import { all, and, any, identical, instantiate, isHole, not, termsOf, visitAtoms } from '../trusted/chr/formula.js';
import type { Formula, PredicateFormula, StoredFormula, TestFormula } from '../trusted/chr/formula.js';
import { evalOf } from '../trusted/chr/functions.js';
import type { Statement } from '../trusted/chr/statement.js';
import {
  argsOf,
  compound,
  freshRenaming,
  freshVariable,
  isOpaque,
  mapOpaque,
  mostGeneral,
} from '../trusted/chr/term.js';
import { sameSymbol, someVariable, substitute, variablesOf, withArgs } from '../trusted/chr/term.js';
import type { Callable, Term, Variable } from '../trusted/chr/term.js';
import type { Random } from './random.js';
import { neighbourOf, placeOf, renamed, someConstant, someNumber, someTerm, subterms, vocabularyOf } from './values.js';

/** Values that are all of a kind meet in guards and heads more often than values of any kind. */
const THEMES = ['numbers', 'numbers', 'constants', 'variables', 'mixed', 'mixed'] as const;

const NUMERIC = new Set(['evaluable', 'number', 'integer', 'float', 'less', 'equal']);

export function mentions(formula: Formula, passes: (atom: Formula, positive: boolean) => boolean): boolean {
  let found = false;
  visitAtoms(formula, (atom, positive) => (found ||= passes(atom, positive)));
  return found;
}

export const isAboutState = ({ kind }: Formula): boolean => kind === 'fired' || kind === 'stored';

/** A guess seldom makes such an atom true. */
const needsBuilding = (atom: Formula, positive: boolean): boolean =>
  positive && (atom.kind !== 'test' || atom.test === 'identical' || atom.test === 'functor');

const occursIn = (variable: Variable, terms: readonly Term[]): boolean =>
  terms.some((term) => someVariable(term, ({ id }) => id === variable.id));

export class PartialInstance {
  store: Stored[];
  readonly records: HistoryRecord[] = [];
  private readonly values = new Map<number, Term>();
  /** The ids of the state's unbound variables. Every other variable still needs a value. */
  private readonly unbound = new Set<number>();
  private readonly used: Term[] = [];
  private pending: Formula[] = [];
  /** Checked as their variables get values. */
  private tests: Formula[] = [];
  private readonly evaluator: Evaluator;
  private readonly theme: (typeof THEMES)[number];
  /** How many more times recursive definitions and shapes are unfolded freely. */
  private fuel = 12;

  constructor(
    private readonly statement: Statement,
    store: readonly Stored[],
    private readonly random: Random,
    private readonly budget: Budget,
  ) {
    this.store = [...store];
    this.evaluator = new Evaluator(statement, budget);
    this.theme = random.pick(THEMES);
  }

  get state(): ProperState {
    return stateOf(this.store, this.records);
  }

  add(term: Callable): number {
    const id = this.state.nextId;
    this.store.push({ id, term });
    return id;
  }

  require(formula: Formula): void {
    this.pending.push(formula);
  }

  /** The term under the values so far, with the calls worked out that can be. */
  current(term: Term): Term {
    return mapOpaque(term, (opaque) => {
      this.budget.spend();
      if (opaque.kind === 'variable')
        return this.values.has(opaque.id) ? this.current(this.values.get(opaque.id)!) : opaque;
      const args = opaque.args.map((arg) => this.current(arg));
      const call = withArgs(opaque, args);
      if (opaque.name === 'arg' && args[0]!.kind === 'integer' && !isOpaque(args[1]!)) {
        return argsOf(args[1]!)[Number(args[0]!.value) - 1] ?? args[1]!;
      }
      return this.openIn(args).length > 0 ? call : this.evaluator.result(call);
    });
  }

  private openIn(terms: readonly Term[]): Variable[] {
    return variablesOf(terms).filter(({ id }) => id > 0 && !this.unbound.has(id));
  }

  /** The free variables that are not the state's own. */
  freeIn(formula: Formula): Variable[] {
    if (formula.kind === 'and' || formula.kind === 'or') return formula.parts.flatMap((part) => this.freeIn(part));
    if (formula.kind === 'not') return this.freeIn(formula.body);
    if (formula.kind !== 'some') return this.openIn(termsOf(formula));
    return this.freeIn(formula.body).filter(({ id }) => !formula.variables.some((bound) => bound.id === id));
  }

  private refreshed(formula: Formula): Formula {
    const valued = this.freeIn(formula).filter(({ id }) => this.values.has(id));
    return valued.length === 0
      ? formula
      : instantiate(formula, new Map(valued.map((one) => [one.id, this.current(one)])));
  }

  /** Undefined while the formula has variables without values. */
  private truthOf(formula: Formula): Truth {
    if (formula.kind === 'or' || formula.kind === 'and') {
      const truths = formula.parts.map((part) => this.truthOf(part));
      const decisive = formula.kind === 'or';
      return truths.includes(decisive) ? decisive : truths.includes(undefined) ? undefined : !decisive;
    }
    if (this.freeIn(formula).length > 0) return undefined;
    return this.evaluator.holds(mentions(formula, isAboutState) ? inState(formula, this.state) : formula);
  }

  /** Gives the variables the structure that the required formulas ask for. False if the choices led nowhere. */
  narrow(): boolean {
    for (let next = this.pending.shift(); next; next = this.pending.shift()) {
      this.budget.spend();
      const formula = this.refreshed(next);
      const inner = formula.kind === 'not' ? formula.body : undefined;
      if (formula.kind === 'and') this.pending.unshift(...formula.parts);
      else if (inner?.kind === 'and') this.require(any(inner.parts.map(not)));
      else if (inner?.kind === 'or') this.require(all(inner.parts.map(not)));
      else if (formula.kind === 'fired') this.records.push({ rule: formula.rule, ids: formula.ids });
      else if (formula.kind === 'stored') this.supply(formula);
      else if (formula.kind === 'or') {
        if (!this.choose(formula.parts)) return false;
      } else if (this.freeIn(formula).length === 0) {
        if (this.truthOf(formula) === false) return false;
      } else if (formula.kind === 'some') this.require(instantiate(formula.body, freshRenaming(formula.variables)));
      else if (formula.kind === 'predicate') this.unfold(formula);
      else if (formula.kind !== 'test' || !this.shape(formula)) this.tests.push(formula);
    }
    return true;
  }

  private choose(options: readonly Formula[]): boolean {
    const truths = options.map((option) => (mentions(option, isAboutState) ? undefined : this.truthOf(option)));
    if (truths.includes(true)) return true;
    const live = options.filter((_, index) => truths[index] === undefined);
    if (live.length === 0) return false;
    const whole = any(live);
    const built = mentions(whole, isAboutState) || (mentions(whole, needsBuilding) && this.random.chance(0.7));
    if (live.length === 1 || built) this.pending.unshift(this.random.pick(live));
    else this.tests.push(whole);
    return true;
  }

  private supply(formula: StoredFormula): void {
    const renaming = freshRenaming(formula.variables);
    this.add(substitute(formula.pattern, renaming));
    const where = instantiate(formula.where, renaming);
    if (!mentions(where, isAboutState)) this.require(where);
  }

  private unfold(formula: PredicateFormula): void {
    const args = formula.args.map((arg) => this.current(arg));
    const fitting = (this.statement.predicates.get(formula.predicate)?.clauses ?? []).filter(({ patterns }) =>
      patterns.every(
        (pattern, index) => isOpaque(pattern) || isOpaque(args[index]!) || sameSymbol(pattern, args[index]!),
      ),
    );
    const recursive = fitting.filter(({ body }) => mentions(body, ({ kind }) => kind === 'predicate'));
    const plain = fitting.filter((clause) => !recursive.includes(clause));
    const deeper = plain.length === 0 || (recursive.length > 0 && this.fuel-- > 0 && this.random.chance(0.55));
    const clause = this.random.pick(deeper ? recursive : plain) as (typeof fitting)[number] | undefined;
    if (!clause) {
      this.tests.push(formula);
      return;
    }
    const renaming = freshRenaming(variablesOf(clause.patterns));
    const heads = clause.patterns.map((pattern, index) => identical(substitute(pattern, renaming), args[index]!));
    this.pending.unshift(and(...heads, instantiate(clause.body, renaming)));
  }

  /** Meets a test by giving a variable some structure, if that is possible. */
  private shape({ test, args }: TestFormula): boolean {
    const [a, b, c] = args.map((arg) => this.current(arg)) as [Term, Term, Term];
    if (test === 'functor' && b.kind === 'atom' && c.kind === 'integer') {
      return this.bind(a, mostGeneral(`${b.name}/${c.value}`));
    }
    if (test === 'equal' && this.random.chance(0.7)) {
      if (this.bind(a, evalOf(b)) || this.bind(b, evalOf(a))) return true;
    }
    if (test === 'unifiable' && this.random.chance(0.5)) {
      const filled = freshRenaming(variablesOf([a, b]).filter(isHole));
      this.require(identical(substitute(a, filled), substitute(b, filled)));
      return true;
    }
    if (test !== 'identical') return false;
    if (a.kind !== 'compound' || b.kind !== 'compound') return this.bind(a, b) || this.bind(b, a);
    if (sameSymbol(a, b)) this.pending.unshift(...a.args.map((arg, index) => identical(arg, b.args[index]!)));
    return sameSymbol(a, b);
  }

  private bind(term: Term, value: Term): boolean {
    if (term.kind !== 'variable' || this.openIn([term]).length === 0 || occursIn(term, [value])) return false;
    this.values.set(term.id, value);
    return true;
  }

  /** Gives a value to every variable of the store, of the required formulas and of `terms`. */
  settle(terms: readonly Term[] = []): boolean {
    for (;;) {
      if (!this.narrow()) return false;
      this.store = this.store.map(({ id, term }) => ({ id, term: this.current(term) as Callable }));
      this.tests = this.tests.map((test) => this.refreshed(test));
      const constrained = this.tests.flatMap((test) => this.freeIn(test));
      const others = [...this.store.map(({ term }) => term), ...terms.map((term) => this.current(term))];
      const [variable] = constrained.length > 0 ? constrained : this.openIn(others);
      if (!variable) return this.tests.every((test) => this.truthOf(test) !== false);
      if (!this.guess(variable)) return false;
    }
  }

  private guess(variable: Variable): boolean {
    const tests = this.tests.filter((test) => occursIn(variable, termsOf(test)));
    for (let tries = 0; tries < 16; tries++) {
      const value = this.candidate(variable, tests, tries > 3);
      const trial = new Map([[variable.id, value]]);
      if (tests.some((test) => this.truthOf(instantiate(test, trial)) === false)) continue;
      if (this.openIn([value]).length === 0) this.used.push(value);
      return this.bind(variable, value);
    }
    return false;
  }

  private candidate(variable: Variable, tests: readonly Formula[], struggling: boolean): Term {
    const { random } = this;
    const vocabulary = vocabularyOf(this.statement);
    if (tests.length > 0 && random.chance(struggling ? 0.5 : 0.2)) {
      const near = subterms(random.pick(termsOf(random.pick(tests))), 8).filter(
        (term) => this.openIn([term]).length === 0,
      );
      const other = near.length > 0 ? attempt(() => this.current(random.pick(near))) : undefined;
      if (other && variablesOf([other]).every(({ id }) => id > 0))
        return random.chance(0.4) ? other : neighbourOf(other, random);
    }
    const numeric = tests.some((test) => test.kind === 'test' && NUMERIC.has(test.test));
    const used = numeric ? this.used.filter((term) => term.kind === 'integer' || term.kind === 'float') : this.used;
    if (used.length > 0 && random.chance(0.3)) {
      return this.theme === 'mixed' && random.chance(0.3) ? neighbourOf(random.pick(used), random) : random.pick(used);
    }
    if (numeric) return someNumber(vocabulary, random, this.theme !== 'mixed' && !struggling);
    const shapes = this.shapesFor(variable);
    if (shapes.length > 0 && this.fuel > 0 && random.chance(0.4)) {
      this.fuel--;
      return argsOf(renamed(compound('', [random.pick(shapes)])))[0]!;
    }
    const theme = struggling || random.chance(0.1) ? 'mixed' : this.theme;
    if (theme === 'numbers') return someNumber(vocabulary, random, true);
    if (theme === 'constants') return someConstant(vocabulary, random);
    if (theme === 'mixed' && random.chance(0.75)) return someTerm(vocabulary, random);
    const fresh = freshVariable();
    this.unbound.add(fresh.id);
    return random.chance(0.9) ? fresh : compound('f', [fresh]);
  }

  /** What the rules have at the places of the store in which the variable occurs. */
  private shapesFor(variable: Variable): Term[] {
    const { shapes } = vocabularyOf(this.statement);
    return this.store.flatMap(({ term }) =>
      argsOf(term).flatMap((arg, position) => (occursIn(variable, [arg]) && shapes.get(placeOf(term, position))) || []),
    );
  }
}
