// The one way to conclude "not confluent": replay two derivations in the concrete semantics.

import { pairOff } from '../../chr/concrete/equivalence.js';
import { checkInvariant } from '../../chr/concrete/invariant.js';
import type { InvariantCheck } from '../../chr/concrete/invariant.js';
import { Budget, OutsideModel } from '../../chr/concrete/limits.js';
import { answerVariables, queryState } from '../../chr/concrete/state.js';
import type { State } from '../../chr/concrete/state.js';
import { take, transitions } from '../../chr/concrete/step.js';
import type { Transition } from '../../chr/concrete/step.js';
import type { Move } from '../../chr/program.js';
import type { Statement } from '../../chr/statement.js';
import { opaquesOf } from '../../chr/term.js';
import type { Callable, Term, Variable } from '../../chr/term.js';
import type { Side } from '../goals/corners.js';

/** Steps name constraints by id: first the positions in the query, then the next numbers for what each step adds. */
export interface Divergence extends Readonly<Record<Side, readonly Move[]>> {
  readonly query: readonly Callable[];
  /** The right derivation starts here, if it is given. */
  readonly equivalentQuery?: readonly Callable[];
}

export interface Run {
  readonly query: readonly Callable[];
  readonly transitions: readonly Transition[];
  readonly end: State;
}

/** Where a reason is not `certain`, the model cannot tell. */
export type Rejection =
  | { readonly reason: 'invariant'; readonly side: Side; readonly check: InvariantCheck }
  | { readonly reason: 'queries-differ'; readonly certain: boolean }
  | { readonly reason: 'no-step'; readonly side: Side; readonly index: number }
  | { readonly reason: 'not-final'; readonly side: Side; readonly next: Move }
  | { readonly reason: 'ends-alike'; readonly certain: boolean }
  | { readonly reason: 'outside-model'; readonly what: string };

/**
 * The variables whose bindings count. The theorem covers any choice of them under which the queries are equivalent, so
 * it is none if the queries only are so once a variable that they share is renamed.
 */
function answerOf(statement: Statement, { query, equivalentQuery }: Divergence): Variable[] {
  const shared = answerVariables(query, equivalentQuery);
  const fits = !equivalentQuery || pairOff(statement, queryState(query, shared), queryState(equivalentQuery, shared));
  return fits ? shared : [];
}

function derive(statement: Statement, divergence: Divergence, side: Side, answer: readonly Term[]): Run | Rejection {
  const query = (side === 'right' && divergence.equivalentQuery) || divergence.query;
  let end: State = queryState(query, answer);
  const check = checkInvariant(statement, end);
  if (!check.holds) return { reason: 'invariant', side, check };
  const budget = new Budget();
  const taken: Transition[] = [];
  for (const [index, step] of divergence[side].entries()) {
    const foreign = step.kind === 'rule' && !statement.program.rules.includes(step.rule);
    const transition: Transition | string =
      typeof end === 'string' || foreign ? '' : take(statement, end, step, budget);
    if (typeof transition === 'string') return { reason: 'no-step', side, index };
    taken.push(transition);
    end = transition.state;
  }
  const [next] = transitions(statement, end, budget);
  return next ? { reason: 'not-final', side, next: next.step } : { query, transitions: taken, end };
}

/** Two derivations, from one query or two equivalent ones within the invariant, to final states that differ. */
export class Counterexample {
  // A private member makes the type nominal: no object literal passes for one.
  declare private readonly replayed: true;

  private constructor(
    readonly statement: Statement,
    /** The variables for which the states of both runs have an `answer`. */
    readonly variables: readonly Variable[],
    readonly left: Run,
    readonly right: Run,
  ) {}

  /**
   * Sound: every step is taken again by the interpreter, and the ends are certainly final and certainly differ.
   * Example: with `p <=> a` and `p <=> b`, the query `p` ends in `{ a }` on the left and in `{ b }` on the right.
   */
  static replay(statement: Statement, divergence: Divergence): Counterexample | Rejection {
    try {
      const goals = [...divergence.query, ...(divergence.equivalentQuery ?? [])];
      if (goals.flatMap(opaquesOf).some(({ kind }) => kind === 'call'))
        throw new OutsideModel('a function call in a query');
      const answer = answerOf(statement, divergence);
      const left = derive(statement, divergence, 'left', answer);
      if ('reason' in left) return left;
      const right = derive(statement, divergence, 'right', answer);
      if ('reason' in right) return right;
      const starts = !divergence.equivalentQuery || pairOff(statement, queryState(left.query), queryState(right.query));
      if (!starts) return { reason: 'queries-differ', certain: starts === false };
      // Ends that differ only in that one has left the invariant refute the invariant, and not confluence.
      const ends = pairOff(statement, left.end, right.end);
      if (ends !== false) return { reason: 'ends-alike', certain: ends === true };
      return new Counterexample(statement, answer, left, right);
    } catch (error) {
      if (error instanceof OutsideModel) return { reason: 'outside-model', what: error.message };
      throw error;
    }
  }
}
