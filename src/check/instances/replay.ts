// Runs the steps of a proof on a concrete state.

import { explore } from '../../sampling/explore.js';
import { Budget } from '../../trusted/chr/concrete/limits.js';
import type { State } from '../../trusted/chr/concrete/state.js';
import { take } from '../../trusted/chr/concrete/step.js';
import type { Move } from '../../trusted/chr/program.js';
import type { Statement } from '../../trusted/chr/statement.js';
import { sameTerm, substitute } from '../../trusted/chr/term.js';
import { match } from '../../trusted/chr/unify.js';
import type { Bindings } from '../../trusted/chr/unify.js';
import type { Trail } from '../walk/position.js';
import { idInState } from './samples.js';
import type { Sample } from './samples.js';

export interface Replay {
  readonly state: State;
  /** The concrete ids of what the steps added, by the ids that the kernel gave them. */
  readonly ids: ReadonlyMap<number, number>;
}

const WORK_PER_LEMMA = 2_000;
const MAX_RUNS = 32;

export const startingAt = (state: State): Replay => ({ state, ids: new Map() });

export const concreteId = ({ ids }: Replay, id: number): number => ids.get(id) ?? idInState(id);

function reaching(state: State, { ids }: Replay, added: readonly number[], made: readonly number[]): Replay {
  return { state, ids: new Map([...ids, ...made.map((id, index) => [added[index]!, id] as const)]) };
}

/** Nothing if the move is no step there. A run that has reached `failure` or `error` stays there. */
export function moved(statement: Statement, from: Replay, move: Move, added: readonly number[]): Replay | undefined {
  if (typeof from.state === 'string') return from;
  const inState = (id: number): number => concreteId(from, id);
  const step = move.kind === 'exec' ? { ...move, id: inState(move.id) } : { ...move, ids: move.ids.map(inState) };
  const next = take(statement, from.state, step);
  return typeof next === 'string' ? undefined : reaching(next.state, from, added, next.added);
}

/** A lemma does not say which steps it stands for: it may be any run that leaves as many new constraints as it does. */
function lemmaRuns(statement: Statement, from: Replay, added: readonly number[]): Replay[] {
  if (typeof from.state === 'string') return [from];
  const { nextId } = from.state;
  return explore(statement, from.state, new Budget(WORK_PER_LEMMA)).reached.flatMap(({ state }) => {
    if (typeof state === 'string') return [];
    const made = state.store.map(({ id }) => id).filter((id) => id >= nextId);
    return made.length === added.length ? [reaching(state, from, added, made)] : [];
  });
}

/** Whether a run has left the store that the trail says, with any terms for the variables that its steps brought in. */
function endsAsClaimed(replay: Replay, { derivation }: Trail, sample: Sample, otherState: boolean): boolean {
  const { store, equations } = derivation.end;
  if (typeof replay.state === 'string') return false;
  const actual = new Map(replay.state.store.map(({ id, term }) => [id, term]));
  const claimed = [...store, ...sample.rest.filter(({ id }) => id < 0 === otherState)];
  const values: Bindings = new Map();
  const isThere = claimed.every(({ id, term }) => {
    const found = actual.get(concreteId(replay, id));
    return found && match(sample.valueOf(equations.view(term)), found, values);
  });
  const own = sample.states.flatMap((state) => state.store.map(({ term }) => term));
  return isThere && claimed.length === actual.size && own.every((term) => sameTerm(substitute(term, values), term));
}

/** Where the trail's steps lead from one state of the sample, if they all apply. */
export function replayed(trail: Trail, sample: Sample, otherState: boolean): Replay | undefined {
  const { statement } = trail.derivation.scene.setting;
  let runs = [startingAt(sample.states[Number(otherState)]!)];
  for (const { move, added } of trail.steps) {
    runs = runs.flatMap((run) =>
      move ? (moved(statement, run, move, added) ?? []) : lemmaRuns(statement, run, added),
    );
    runs = runs.slice(0, MAX_RUNS);
  }
  if (trail.steps.every(({ move }) => move)) return runs[0];
  return runs.find((run) => endsAsClaimed(run, trail, sample, otherState));
}
