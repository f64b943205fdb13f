// Looks for two derivations that end differently.

import { explore, stepsTo } from '../sampling/explore.js';
import type { Reached } from '../sampling/explore.js';
import type { Random } from '../sampling/random.js';
import { queriesOf } from '../sampling/smaller-queries.js';
import type { Start } from '../sampling/smaller-queries.js';
import { pairOff } from '../trusted/chr/concrete/equivalence.js';
import { Budget, attempt } from '../trusted/chr/concrete/limits.js';
import type { OutsideModel } from '../trusted/chr/concrete/limits.js';
import { answerVariables, queryState } from '../trusted/chr/concrete/state.js';
import type { State } from '../trusted/chr/concrete/state.js';
import { candidateSteps, take } from '../trusted/chr/concrete/step.js';
import type { Move } from '../trusted/chr/program.js';
import type { Statement } from '../trusted/chr/statement.js';
import type { Variable } from '../trusted/chr/term.js';
import type { Divergence } from '../trusted/kernel/index.js';
import type { Query } from './sample.js';

export interface RaceResult {
  readonly divergence?: Divergence;
  /** Every derivation was followed. */
  readonly complete: boolean;
  /** Some derivation reached a final state. */
  readonly ended: boolean;
  readonly outside?: OutsideModel;
}

const WALKS = 6;

/** One derivation to a final state. Each rule has a random priority, so that walks differ more than by chance. */
function walk(statement: Statement, start: State, random: Random, budget: Budget): Reached | undefined {
  const priorities = new Map<unknown, number>();
  const noise = random.pick([0.01, 0.5, 5]);
  const priorityOf = (step: Move): number => {
    const kind = step.kind === 'rule' ? step.rule : step.kind;
    // A rule that removes is more likely to lead to an end.
    const grows = step.kind === 'rule' && !step.rule.heads.at(-1)!.removed;
    if (!priorities.has(kind)) priorities.set(kind, random() + (grows ? 0.4 : 0));
    return priorities.get(kind)! + noise * random();
  };
  const advance = (parent: Reached): Reached | undefined => {
    const { state } = parent;
    if (typeof state === 'string') return undefined;
    const steps = [...candidateSteps(statement, state, budget)].map((step) => ({ step, priority: priorityOf(step) }));
    for (const { step } of steps.sort((a, b) => a.priority - b.priority)) {
      const transition = take(statement, state, step, budget);
      if (typeof transition !== 'string') return { state: transition.state, from: { parent, step } };
    }
    return undefined;
  };
  return attempt(() => {
    let here: Reached = { state: start };
    for (let next = advance(here); next; next = advance(here)) here = next;
    return here;
  });
}

/** The variables whose bindings the kernel will compare. */
function answerOf(statement: Statement, { query, equivalentQuery }: Start, budget: Budget): Variable[] {
  const shared = answerVariables(query, equivalentQuery);
  if (!equivalentQuery) return shared;
  return pairOff(statement, queryState(query, shared), queryState(equivalentQuery, shared), budget) ? shared : [];
}

/** Explores breadth first, which gives short derivations, and then walks at random, which reaches distant ends. */
export function race(statement: Statement, start: Start, random: Random, effort: number, budget: Budget): RaceResult {
  let first: { final: Reached; query: Query } | undefined;
  let divergence: Divergence | undefined;
  const differs = (final: Reached, query: Query): boolean => {
    if (!first) first = { final, query };
    else if (pairOff(statement, first.final.state, final.state, budget) === false) {
      const equivalentQuery = query === first.query ? undefined : query;
      divergence = { query: first.query, equivalentQuery, left: stepsTo(first.final), right: stepsTo(final) };
    }
    return divergence !== undefined;
  };
  const answer = answerOf(statement, start, budget);
  let complete = true;
  let outside: OutsideModel | undefined;
  for (const query of queriesOf(start)) {
    const exploration = explore(statement, queryState(query, answer), new Budget(effort, budget), (final) =>
      differs(final, query),
    );
    complete &&= exploration.complete;
    outside ??= exploration.outside;
    const walking = new Budget(2 * effort, budget);
    for (let walks = 0; !divergence && !exploration.complete && walks < WALKS && !walking.exhausted; walks++) {
      const final = walk(statement, queryState(query, answer), random, new Budget(effort, walking));
      if (final) differs(final, query);
    }
    if (divergence) break;
  }
  return { divergence, complete, ended: first !== undefined, outside };
}
