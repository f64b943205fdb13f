// The steps of equations on concrete states. They are searched for, so they can show equivalence but never refute it.

import { Evaluator } from '../trusted/chr/concrete/evaluator.js';
import { checkInvariant } from '../trusted/chr/concrete/invariant.js';
import { attempt } from '../trusted/chr/concrete/limits.js';
import type { Budget } from '../trusted/chr/concrete/limits.js';
import { fillings } from '../trusted/chr/concrete/state.js';
import type { ProperState } from '../trusted/chr/concrete/state.js';
import { conjunctsOf, instantiate } from '../trusted/chr/formula.js';
import { headsOf } from '../trusted/chr/program.js';
import type { Rule } from '../trusted/chr/program.js';
import { equationsOf } from '../trusted/chr/statement.js';
import type { Statement } from '../trusted/chr/statement.js';
import { argsOf, keyOf, someVariable, substitute } from '../trusted/chr/term.js';
import type { Callable, Substitution, Term } from '../trusted/chr/term.js';
import type { Bindings } from '../trusted/chr/unify.js';
import { stateKey } from './state-keys.js';

/** The values, and those that follow from them by an `==` or `is` in the equation's condition. */
export function withDefined({ equation }: Rule, known: Substitution): Substitution {
  const values: Bindings = new Map(known);
  for (const atom of conjunctsOf(equation!.where)) {
    const sides = atom.kind === 'test' && atom.test === 'identical' ? [atom.args, atom.args.toReversed()] : [];
    for (const [defined, term] of sides) {
      const isKnown = !someVariable(term!, ({ id }) => !values.has(id));
      if (defined!.kind === 'variable' && !values.has(defined!.id) && isKnown)
        values.set(defined!.id, substitute(term!, values));
    }
  }
  return values;
}

/** Values for all further variables. One that the condition does not define is each of the guesses in turn. */
function* completions(direction: Rule, known: Substitution, guesses: readonly Term[]): Generator<Substitution> {
  const values = withDefined(direction, known);
  const open = direction.equation!.parameters.find(({ id }) => !values.has(id));
  if (!open) return yield values;
  for (const guess of guesses) yield* completions(direction, new Map(values).set(open.id, guess), guesses);
}

/** States that one equation leads to. The guesses for further variables are the arguments in the store. */
function* equationSteps(statement: Statement, state: ProperState, budget: Budget): Generator<ProperState> {
  const guesses = [
    ...new Map(state.store.flatMap(({ term }) => argsOf(term)).map((arg) => [keyOf(arg), arg])).values(),
  ];
  const evaluator = new Evaluator(statement, budget);
  for (const direction of equationsOf(statement)) {
    const { where, results } = direction.equation!;
    for (const filling of fillings(headsOf(direction), state.store, budget)) {
      const removed = filling.ids.filter((_, index) => direction.heads[index]!.removed);
      const kept = state.store.filter(({ id }) => !removed.includes(id));
      for (const values of completions(direction, filling.values, guesses)) {
        budget.spend();
        if (!evaluator.holds(instantiate(where, values))) continue;
        const terms = attempt(() => results.map((term) => evaluator.result(substitute(term, values)) as Callable));
        const added = terms?.map((term, index) => ({ id: state.nextId + index, term }));
        if (added) yield { ...state, store: [...kept, ...added], nextId: state.nextId + added.length };
      }
    }
  }
}

/** The state and those that equations lead to, nearest first. Throws `OutOfBudget` if the budget ends before they do. */
export function* equatedStates(statement: Statement, start: ProperState, budget: Budget): Generator<ProperState> {
  yield start;
  // The statement may be unproved, so that an equation leads out of the invariant.
  const mustStayWithin = checkInvariant(statement, start, budget).holds;
  const queue = [start];
  const seen = new Set([stateKey(start)]);
  for (const state of queue) {
    for (const next of equationSteps(statement, state, budget)) {
      const key = stateKey(next);
      budget.spend(2 + (key.length >> 5));
      if (seen.has(key)) continue;
      seen.add(key);
      if (mustStayWithin && !checkInvariant(statement, next, budget).holds) continue;
      queue.push(next);
      yield next;
    }
  }
}
