import { Budget, OutOfBudget, OutsideModel } from '../trusted/chr/concrete/limits.js';
import type { State } from '../trusted/chr/concrete/state.js';
import { candidateSteps, take } from '../trusted/chr/concrete/step.js';
import type { Move } from '../trusted/chr/program.js';
import type { Statement } from '../trusted/chr/statement.js';
import { stateKey } from './state-keys.js';

/** A state, and a shortest way to it. */
export interface Reached {
  readonly state: State;
  readonly from?: { readonly parent: Reached; readonly step: Move };
}

export interface Exploration {
  /** Every state that was met, the start first. Now and then two of them are equal up to renaming. */
  readonly reached: readonly Reached[];
  /** Each is certainly final. */
  readonly finals: readonly Reached[];
  /** No other state can be reached. */
  readonly complete: boolean;
  /** The first step that the model could not take. The others were still explored. */
  readonly outside?: OutsideModel;
}

export function stepsTo(reached: Reached): Move[] {
  const steps: Move[] = [];
  for (let { from } = reached; from; from = from.parent.from) steps.push(from.step);
  return steps.reverse();
}

/** Visits the states that a state leads to, breadth first, until the budget ends or a final state is `enough`. */
export function explore(
  statement: Statement,
  start: State,
  budget = new Budget(),
  enough?: (final: Reached) => boolean,
): Exploration {
  const reached: Reached[] = [{ state: start }];
  const finals: Reached[] = [];
  const seen = new Set([stateKey(start)]);
  let outside: OutsideModel | undefined;

  /** Queues the successors, and says whether there are certainly none. */
  const expand = (parent: Reached): boolean => {
    if (typeof parent.state === 'string') return true;
    let final = true;
    for (const step of candidateSteps(statement, parent.state, budget)) {
      try {
        const transition = take(statement, parent.state, step, budget);
        if (typeof transition === 'string') continue;
        const key = stateKey(transition.state);
        budget.spend(2 + (key.length >> 5));
        if (!seen.has(key)) reached.push({ state: transition.state, from: { parent, step } });
        seen.add(key);
      } catch (error) {
        if (!(error instanceof OutsideModel) || error instanceof OutOfBudget) throw error;
        outside ??= error;
      }
      final = false;
    }
    return final;
  };

  try {
    for (const next of reached) {
      if (!expand(next)) continue;
      finals.push(next);
      if (enough?.(next)) return { reached, finals, complete: false, outside };
    }
  } catch (error) {
    if (!(error instanceof OutOfBudget)) throw error;
    return { reached, finals, complete: false, outside };
  }
  return { reached, finals, complete: !outside, outside };
}
