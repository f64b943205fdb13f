// Runs of examples in the model's interpreter. No code of the user's is executed.

import { checkInvariant, mayHold } from '../trusted/chr/concrete/invariant.js';
import { Budget, OutOfBudget, OutsideModel, attempt } from '../trusted/chr/concrete/limits.js';
import { queryState } from '../trusted/chr/concrete/state.js';
import type { ProperState, State } from '../trusted/chr/concrete/state.js';
import { candidateSteps, take } from '../trusted/chr/concrete/step.js';
import { isModelled } from '../trusted/chr/program.js';
import type { Statement } from '../trusted/chr/statement.js';
import { indicatorOf } from '../trusted/chr/term.js';
import { NOTHING } from './proposal.js';
import type { Clause, Query } from './proposal.js';
import type { Subject } from './subject.js';
import { loadedWith } from './text.js';

const MAX_STEPS = 60;
const MAX_WORK = 4000;

export interface Run {
  /** The query first. */
  readonly states: readonly ProperState[];
  /** The names of the rules that it fires, or that come as far as what cannot be run: a contract, or `sin/1`. */
  readonly fired: ReadonlySet<string>;
  readonly end: 'final' | 'failure' | 'error' | 'unknown' | 'endless';
}

/** The run that always takes the first step: pending built-ins, then the rules in their order. */
export function runOf(query: Query, statement: Statement): Run {
  const [states, fired, budget] = [[queryState(query)], new Set<string>(), new Budget(MAX_WORK)];
  let isUnknown = false;
  const next = (state: ProperState): State | undefined => {
    for (const step of candidateSteps(statement, state, budget)) {
      try {
        const transition = take(statement, state, step, budget);
        if (typeof transition === 'string') continue;
        if (step.kind === 'rule') fired.add(step.rule.name);
        return transition.state;
      } catch (error) {
        if (!(error instanceof OutsideModel) || error instanceof OutOfBudget) throw error;
        if (step.kind === 'rule' && isModelled(step.rule)) fired.add(step.rule.name);
        isUnknown = true;
      }
    }
    return undefined;
  };
  const end = attempt((): Run['end'] => {
    while (states.length <= MAX_STEPS) {
      const state = next(states.at(-1)!);
      if (typeof state !== 'object') return state ?? (isUnknown ? 'unknown' : 'final');
      states.push(state);
    }
    return 'endless';
  });
  return { states, fired, end: end ?? 'endless' };
}

/** The names of the rules that some order of steps would fire first. */
export function applicableTo(query: Query, statement: Statement): Set<string> {
  const [state, budget, names] = [queryState(query), new Budget(MAX_WORK), new Set<string>()];
  attempt(() => {
    for (const step of candidateSteps(statement, state, budget))
      if (step.kind === 'rule' && typeof attempt(() => take(statement, state, step, budget)) === 'object')
        names.add(step.rule.name);
  });
  return names;
}

/** Evaluates candidates on concrete states, each alone. */
export class Candidates {
  /** Those that the statement language can express. */
  readonly clauses: readonly Clause[];
  /** The user's statement with all of them. */
  readonly statement: Statement;
  readonly #alone = new Map<Clause, Statement>();

  constructor(proposed: readonly Clause[], subject: Subject) {
    const statementWith = (clauses: readonly Clause[]): Statement | undefined =>
      loadedWith({ ...NOTHING, clauses }, subject)?.statement;
    const whole = statementWith(proposed);
    this.clauses = whole ? proposed : proposed.filter((clause) => statementWith([clause]));
    this.statement = whole ?? statementWith(this.clauses) ?? subject.statement;
    const { counts, clauses } = this.statement.invariant;
    for (const clause of this.clauses) {
      const invariant = { counts, clauses: clauses.filter(({ name }) => name === clause.name) };
      this.#alone.set(clause, { ...this.statement, invariant });
    }
  }

  /** Those of the clauses that are not known to hold in the state. */
  violatedBy(state: ProperState, clauses = this.clauses): Clause[] {
    const store = state.store.filter(({ term }) => mayHold(this.statement, indicatorOf(term)));
    return clauses.filter((clause) => !checkInvariant(this.#alone.get(clause)!, { ...state, store }).holds);
  }
}
