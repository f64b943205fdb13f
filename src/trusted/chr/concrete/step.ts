// The steps of the abstract operational semantics: any rule may fire, and any pending built-in may run.

import { isStorable } from '../builtins.js';
import { overridesOf } from '../overriding.js';
import { headsOf, isPropagation, rulesStartingWith } from '../program.js';
import type { Move, Rule } from '../program.js';
import { awaitedBy, roleOf } from '../statement.js';
import type { Statement } from '../statement.js';
import { indicatorOf, isGround, substituteAll } from '../term.js';
import type { Callable, Term } from '../term.js';
import { match, resolve } from '../unify.js';
import type { Bindings } from '../unify.js';
import { effectOf, perform } from './execute.js';
import { fire } from './firing.js';
import { Budget, OutsideModel, countSymbols } from './limits.js';
import { fillings, recordKey } from './state.js';
import type { ProperState, State } from './state.js';

export interface Transition {
  readonly step: Move;
  readonly state: State;
  /** The ids of what the step added, in the order of the body. */
  readonly added: readonly number[];
}

/** Why a step does not exist. */
export type Obstacle = 'heads' | 'history' | 'guard' | 'overridden' | 'not a built-in' | 'waiting';

const errorIn = ({ errorsCountAsFailure }: Statement): State => (errorsCountAsFailure ? 'failure' : 'error');

/** Whether an earlier rule applies to these constraints, which fill the heads of the rule, and so keeps it from applying. */
function isOverridden(statement: Statement, rule: Rule, terms: readonly Term[]): boolean {
  return overridesOf(rule, statement).some(({ earlier: { heads, guard }, positions }) => {
    const values: Bindings = new Map();
    const matches = heads.every(({ term }, index) => match(term, terms[positions[index]!]!, values));
    return matches && fire(statement, { guard, body: { kind: 'and', goals: [] } }, values) !== undefined;
  });
}

function execute(statement: Statement, state: ProperState, id: number, budget: Budget): State | Obstacle {
  const goal = state.store.find((stored) => stored.id === id)?.term;
  if (!goal || roleOf(statement, indicatorOf(goal)) === 'constraint') return 'not a built-in';
  if (roleOf(statement, indicatorOf(goal)) !== 'builtin' || !isStorable(indicatorOf(goal))) {
    throw new OutsideModel(`${indicatorOf(goal)} in a store`);
  }
  if (!awaitedBy(goal, statement).every(isGround)) return 'waiting';
  const outcome = perform(effectOf(goal));
  if (typeof outcome === 'string') return outcome === 'error' ? errorIn(statement) : outcome;
  const bound = (term: Term): Term => {
    const result = resolve(term, outcome);
    if (result !== term) countSymbols(result, budget);
    return result;
  };
  const store = state.store
    .filter((stored) => stored.id !== id)
    .map((stored) => ({ id: stored.id, term: bound(stored.term) as Callable }));
  return { ...state, store, answer: state.answer.map(bound) };
}

/** Takes a step, or says why there is none. Throws `OutsideModel` if the model cannot tell. */
export function take(
  statement: Statement,
  state: ProperState,
  step: Move,
  budget = new Budget(),
): Transition | Obstacle {
  budget.spend(1 + ((state.store.length + state.history.size) >> 2));
  if (step.kind === 'exec') {
    const after = execute(statement, state, step.id, budget);
    return typeof after !== 'string' || after === 'failure' || after === 'error'
      ? { step, state: after, added: [] }
      : after;
  }
  const { rule, ids } = step;
  const values: Bindings = new Map();
  const fits = (id: number, position: number): boolean => {
    const stored = state.store.find((other) => other.id === id);
    return (
      stored !== undefined && ids.indexOf(id) === position && match(rule.heads[position]!.term, stored.term, values)
    );
  };
  if (ids.length !== rule.heads.length || !ids.every(fits)) return 'heads';
  const record = { rule: rule.name, ids };
  if (state.history.has(recordKey(record))) return 'history';
  if (isOverridden(statement, rule, substituteAll(headsOf(rule), values))) return 'overridden';
  const terms = fire(statement, rule, values);
  if (!terms) return 'guard';
  if (terms === 'error') return { step, state: errorIn(statement), added: [] };
  for (const term of terms) countSymbols(term, budget);

  const removed = ids.filter((_, position) => rule.heads[position]!.removed);
  const added = terms.map((term, index) => ({ id: state.nextId + index, term }));
  const store = [...state.store.filter(({ id }) => !removed.includes(id)), ...added];
  const history = new Map([...state.history].filter(([, other]) => !other.ids.some((id) => removed.includes(id))));
  if (isPropagation(rule)) history.set(recordKey(record), record);
  const next = { ...state, store, history, nextId: state.nextId + added.length };
  return { step, state: next, added: added.map(({ id }) => id) };
}

/** Every step that `take` might allow: first the pending built-ins, then the rules whose heads match. */
export function* candidateSteps(statement: Statement, state: ProperState, budget = new Budget()): Generator<Move> {
  const present = new Set<string>();
  for (const { id, term } of state.store) {
    const indicator = indicatorOf(term);
    if (roleOf(statement, indicator) === 'constraint') present.add(indicator);
    else yield { kind: 'exec', id };
  }
  for (const rule of rulesStartingWith([...present], statement.program)) {
    const patterns = headsOf(rule);
    for (const { ids } of fillings(patterns, state.store, budget)) {
      if (!state.history.has(recordKey({ rule: rule.name, ids }))) yield { kind: 'rule', rule, ids };
    }
  }
}

/** Every step from a state, lazily. A state with none is final. */
export function* transitions(statement: Statement, state: State, budget = new Budget()): Generator<Transition> {
  if (typeof state === 'string') return;
  for (const step of candidateSteps(statement, state, budget)) {
    const transition = take(statement, state, step, budget);
    if (typeof transition !== 'string') yield transition;
  }
}
