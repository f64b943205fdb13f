// Concrete states within the invariant on which given facts hold.

import { Evaluator } from '../trusted/chr/concrete/evaluator.js';
import { checkInvariant, countsIn, inState } from '../trusted/chr/concrete/invariant.js';
import { Budget, attempt } from '../trusted/chr/concrete/limits.js';
import { fillings } from '../trusted/chr/concrete/state.js';
import type { ProperState, Stored } from '../trusted/chr/concrete/state.js';
import { all, conjunctsOf, implies, instantiate, mapAtoms, variablesIn } from '../trusted/chr/formula.js';
import type { Formula } from '../trusted/chr/formula.js';
import { matchAll } from '../trusted/chr/pattern.js';
import { headsOf, isPropagation } from '../trusted/chr/program.js';
import type { ForallClause, Statement } from '../trusted/chr/statement.js';
import { indicatorOf, mostGeneral, variablesOf } from '../trusted/chr/term.js';
import type { Substitution } from '../trusted/chr/term.js';
import type { Bindings } from '../trusted/chr/unify.js';
import { random as seeded } from './random.js';
import type { Random } from './random.js';
import { PartialInstance, isAboutState, mentions } from './partial-instance.js';
import { renamed, vocabularyOf, weightOf } from './values.js';

export interface Problem {
  /** The state keeps these ids. The terms may hold calls. */
  readonly store: readonly Stored[];
  /** May hold `fired` on the store's ids, and the invariant's count variables. */
  readonly facts: Formula;
  /** A further condition. If it throws `OutsideModel`, the instance is passed over. */
  readonly falsifies?: (state: ProperState, valuation: Substitution) => boolean;
  /** The state need not satisfy the invariant. */
  readonly anyState?: boolean;
}

export interface Instance {
  readonly state: ProperState;
  /** A term without calls for each free variable of the problem, and for each count variable. */
  readonly valuation: Substitution;
}

const MAX_REPAIRS = 6;
const WORK_PER_TRY = 20_000;
/** How long to look for a smaller instance after the first. */
const FURTHER_TRIES = 12;

/** Adds constraints that false count formulas mention, in the hope of making them true. */
function meetCounts(
  statement: Statement,
  partial: PartialInstance,
  facts: Formula,
  random: Random,
  budget: Budget,
): boolean {
  const { counts, clauses } = statement.invariant;
  const patterns = new Map(counts.map(({ variable, pattern }) => [variable.id, pattern]));
  const formulas = [...clauses.flatMap((clause) => (clause.kind === 'count' ? [clause.formula] : [])), facts]
    .flatMap(conjunctsOf)
    .filter((formula) => variablesIn(formula).length > 0 && variablesIn(formula).every(({ id }) => patterns.has(id)));
  const evaluator = new Evaluator(statement, budget);
  for (let added = 0; added < 2 * MAX_REPAIRS; added++) {
    const values = countsIn(statement, partial.state);
    const broken = formulas.find((formula) => evaluator.holds(instantiate(formula, values)) === false);
    if (!broken) return true;
    const { id } = random.pick(variablesIn(broken));
    partial.add(renamed(patterns.get(id)!));
  }
  return false;
}

/** Requires what a clause says of the terms alone, wherever it speaks of a constraint that is not yet `seen`. */
function requireClause(
  clause: ForallClause,
  partial: PartialInstance,
  seen: ReadonlySet<number>,
  budget: Budget,
): void {
  const then = all(conjunctsOf(clause.then).filter((part) => !mentions(part, isAboutState)));
  const patterns = clause.heads.map(({ pattern }) => pattern);
  const general = patterns.map((pattern) => mostGeneral(indicatorOf(pattern)));
  const { state } = partial;
  for (const { ids } of fillings(general, state.store, budget)) {
    if (ids.every((id) => seen.has(id))) continue;
    const values: Bindings = new Map();
    const terms = ids.map((id) => partial.current(state.store.find((stored) => stored.id === id)!.term));
    const matches = matchAll(patterns, terms, values);
    const demanded = inState(instantiate(implies(clause.where, then), values), state, (position) => ids[position]!);
    partial.require(implies(matches, demanded));
  }
}

/** Gives the instance its values, and the further constraints and records that the invariant asks for. */
function meetInvariant(statement: Statement, partial: PartialInstance, random: Random, budget: Budget): boolean {
  const foralls = statement.invariant.clauses.filter((clause) => clause.kind === 'forall');
  let seen = new Set<number>();
  for (let repairs = 0; repairs < MAX_REPAIRS; repairs++) {
    if (!partial.narrow() || !meetCounts(statement, partial, all([]), random, budget)) return false;
    for (const clause of foralls) requireClause(clause, partial, seen, budget);
    seen = new Set(partial.store.map(({ id }) => id));
    if (!partial.settle()) return false;
    const { holds, violated, filling, stray } = checkInvariant(statement, partial.state, budget);
    if (holds !== false || stray) return holds === true;
    if (!filling) continue;
    const clause = foralls.find(({ span }) => span === violated!.span)!;
    if (!mentions(clause.then, isAboutState)) return false;
    const inStore = (atom: Formula): Formula =>
      atom.kind === 'fired' ? { ...atom, ids: atom.ids.map((position) => filling.ids[position]!) } : atom;
    const missing = conjunctsOf(instantiate(clause.then, filling.values)).filter(
      (part) =>
        !new Evaluator(statement, budget).holds(inState(part, partial.state, (position) => filling.ids[position]!)),
    );
    partial.require(mapAtoms(all(missing), inStore));
  }
  return false;
}

/** Adds what the problem leaves open: constraints in the rest of the store, and records. */
function embellish(statement: Statement, partial: PartialInstance, random: Random, budget: Budget): void {
  const { program, invariant } = statement;
  const { allowed } = vocabularyOf(statement);
  while (allowed.length > 0 && random.chance(0.4)) {
    const counted = invariant.counts.length > 0 && random.chance(0.5);
    partial.add(counted ? renamed(random.pick(invariant.counts).pattern) : mostGeneral(random.pick(allowed)));
  }
  const store = partial.store.map(({ id, term }) => ({ id, term: partial.current(term) as Stored['term'] }));
  for (const rule of program.rules.filter(isPropagation)) {
    const patterns = headsOf(rule);
    for (const { ids } of fillings(patterns, store, budget)) {
      if (random.chance(0.3)) partial.records.push({ rule: rule.name, ids });
    }
  }
}

/** One random try, whose result has been checked. With `embellished` the state may hold more than it needs. */
export function tryInstance(
  statement: Statement,
  { store, facts, falsifies, anyState }: Problem,
  random: Random,
  { embellished = false, budget = new Budget(WORK_PER_TRY) } = {},
): Instance | undefined {
  return attempt(() => {
    const partial = new PartialInstance(statement, store, random, budget);
    const counted = new Set(statement.invariant.counts.map(({ variable }) => variable.id));
    const isCounting = (formula: Formula): boolean => variablesIn(formula).some(({ id }) => counted.has(id));
    partial.require(all(conjunctsOf(facts).filter((fact) => !isCounting(fact))));
    if (!partial.narrow()) return undefined;
    if (!anyState) {
      if (embellished) embellish(statement, partial, random, budget);
      if (!meetCounts(statement, partial, facts, random, budget)) return undefined;
      partial.require(instantiate(all(conjunctsOf(facts).filter(isCounting)), countsIn(statement, partial.state)));
      if (!meetInvariant(statement, partial, random, budget)) return undefined;
    }
    const variables = [...variablesOf(store.map(({ term }) => term)), ...partial.freeIn(facts)];
    if (!partial.settle(variables)) return undefined;

    const { state } = partial;
    const valuation = new Map(variables.map((variable) => [variable.id, partial.current(variable)]));
    if (!anyState) for (const [id, count] of countsIn(statement, state)) valuation.set(id, count);
    const real =
      (anyState || checkInvariant(statement, state, budget).holds) &&
      new Evaluator(statement, budget).holds(inState(instantiate(facts, valuation), state));
    return real && (falsifies?.(state, valuation) ?? true) ? { state, valuation } : undefined;
  });
}

/**
 * Looks for a state that certainly satisfies the invariant, and values that certainly make the facts true in it.
 * The budget is the number of tries. Of the first few instances it gives the smallest.
 */
export function findInstance(statement: Statement, problem: Problem, budget = 200): Instance | undefined {
  const random = seeded(1);
  const work = new Budget(budget * 1000);
  const found: Instance[] = [];
  for (let tries = 0, limit = budget; tries < limit && !work.exhausted; tries++) {
    const embellished = tries >= budget / 8 && tries % 2 === 1;
    const instance = tryInstance(statement, problem, random, { embellished, budget: new Budget(WORK_PER_TRY, work) });
    if (!instance) continue;
    found.push(instance);
    limit = Math.min(limit, tries + FURTHER_TRIES);
  }
  const weigh = ({ state, valuation }: Instance): number =>
    weightOf([...state.store.map(({ term }) => term), ...valuation.values()]) + state.history.size;
  return found.sort((a, b) => weigh(a) - weigh(b))[0];
}
