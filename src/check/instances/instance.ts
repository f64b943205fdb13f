// A concrete state on which a refused claim is false. Each one is replayed by the interpreter before it is shown.

import { Narration } from '../../print/narration.js';
import { random as seeded } from '../../sampling/random.js';
import { pairOff } from '../../trusted/chr/concrete/equivalence.js';
import { checkInvariant } from '../../trusted/chr/concrete/invariant.js';
import { Budget, attempt } from '../../trusted/chr/concrete/limits.js';
import type { State } from '../../trusted/chr/concrete/state.js';
import { TRUE, and, not } from '../../trusted/chr/formula.js';
import type { Formula } from '../../trusted/chr/formula.js';
import type { Move } from '../../trusted/chr/program.js';
import type { Statement } from '../../trusted/chr/statement.js';
import { counterpartId } from '../../trusted/kernel/index.js';
import type { RefusalDetails } from '../../trusted/kernel/index.js';
import { statementAt } from '../walk/position.js';
import type { Note, Position, Trail } from '../walk/position.js';
import { moved, replayed, startingAt } from './replay.js';
import type { Replay } from './replay.js';
import { sampleOf, trySample } from './samples.js';
import type { Sample } from './samples.js';
import { shrunk } from './smaller-samples.js';

/** The text of a state that one of the sample's states leads to. */
type Show = (state: State, otherState: boolean) => string;

/** A way in which a refused claim might really be false. */
export interface Doubt {
  /** Where to look. It only guides the search. */
  readonly wish: Formula;
  /** If the doubt is real in a covered state, a way to say what goes wrong there. */
  readonly fault: (sample: Sample) => ((show: Show) => string[]) | undefined;
}

const TRIES = 150;
const WORK = 1000 * TRIES;
const LINE_WIDTH = 100;

/** In a β-corner, the trail that does not begin with the corner's own step starts from the equivalent state. */
function isInOtherState({ steps }: Trail, { goal: { claim, scene } }: Position): boolean {
  return scene.about === 'pair' && claim.kind === 'joinable' && steps[0]?.move !== claim.corner.right;
}

const runOf = (trail: Trail, sample: Sample, position: Position): Replay | undefined =>
  replayed(trail, sample, isInOtherState(trail, position));

/** Whether the steps used no lemma and brought in no variable. A sample has values only for the scene's variables. */
const staysInScene = ({ derivation, steps }: Trail): boolean =>
  derivation.end.equations.created.length === 0 && steps.every(({ move }) => move);

function wishFor({ goal, given = TRUE }: RefusalDetails, trails: readonly Trail[]): Formula {
  return trails.every(staysInScene) ? and(given, goal ? not(goal) : TRUE) : TRUE;
}

/** The goal, if there is one, is false. With a trail, that is so where its steps have led. */
export function goalFails(details: RefusalDetails, saying: string, position: Position, trail?: Trail): Doubt {
  const { goal } = details;
  const isReached = (sample: Sample): boolean =>
    !trail || (staysInScene(trail) && typeof runOf(trail, sample, position)?.state === 'object');
  return {
    wish: wishFor(details, trail ? [trail] : []),
    fault: (sample) => ((!goal || sample.holds(goal) === false) && isReached(sample) ? () => [saying] : undefined),
  };
}

/** The steps before `move` run, and `move` does not. */
export function stepFails(details: RefusalDetails, move: Move, position: Position, trail: Trail): Doubt {
  return {
    wish: wishFor(details, [trail]),
    fault: (sample) => {
      const run = runOf(trail, sample, position);
      if (!run || moved(statementAt(position), run, move, [])) return undefined;
      return (show) => [`the step does not apply to ${show(run.state, isInOtherState(trail, position))}`];
    },
  };
}

/** Both trails run, to states that do not pair off. */
export function endsDiffer(details: RefusalDetails, position: Position, left: Trail, right: Trail): Doubt {
  return {
    wish: wishFor(details, [left, right]),
    fault: (sample) => {
      const [a, b] = [runOf(left, sample, position), runOf(right, sample, position)];
      if (!a || !b || pairOff(statementAt(position), a.state, b.state) !== false) return undefined;
      return (show) => [
        `the left ends in ${show(a.state, isInOtherState(left, position))}`,
        `and the right in ${show(b.state, isInOtherState(right, position))}`,
      ];
    },
  };
}

export function invariantBreaks(statement: Statement, move: Move): Doubt {
  return {
    wish: TRUE,
    fault: ({ states }) => {
      const next = moved(statement, startingAt(states[0]!), move, []);
      const { holds, violated } = next ? checkInvariant(statement, next.state) : {};
      if (!next || holds !== false || !violated) return undefined;
      return (show) => [`the step gives ${show(next.state, false)}`, `which violates ${violated.name}`];
    },
  };
}

function smallSample({ goal: { scene, claim } }: Position, { wish, fault }: Doubt): Sample | undefined {
  const wings = claim.kind === 'joinable' ? [claim.corner.left, claim.corner.right] : [];
  const isCorner = ({ states }: Sample): boolean =>
    wings.every(
      (wing) => wing.kind === 'equivalent' || moved(scene.setting.statement, startingAt(states[0]!), wing, []),
    );
  const telling = (sample: Sample | undefined): Sample | undefined =>
    sample && attempt(() => isCorner(sample) && fault(sample)) ? sample : undefined;
  const [random, work] = [seeded(1), new Budget(WORK)];
  for (let tries = 0; tries < TRIES && !work.exhausted; tries++) {
    const embellished = tries >= TRIES / 8 && tries % 2 === 1;
    const found = telling(trySample(scene, wish, random, { embellished, work }));
    if (!found) continue;
    const shrinking = new Budget(WORK);
    return shrunk(found, (particulars) => telling(sampleOf(scene, particulars, shrinking)));
  }
  return undefined;
}

/** A narration for each state of a pair, with the user's labels. They call a variable by the same name. */
function narrationsAt({ dialect, frame, goal }: Position): [Narration, Narration] {
  const first = new Narration(dialect);
  const second = new Narration(dialect, first.variables);
  for (const { id } of goal.scene.items) {
    const label = frame.labelOf(id);
    if (label !== undefined) (id < 0 ? second : first).labels.set(id < 0 ? counterpartId(id) : id, label);
  }
  return [first, second];
}

/** A note with a state that the position covers and in which the doubt is real, if a quick search finds one. */
export function instanceNote(position: Position, doubt: Doubt): Note[] {
  const sample = smallSample(position, doubt);
  if (!sample) return [];
  const narrations = narrationsAt(position);
  const values = (): string[] =>
    [...position.frame.names].flatMap(([name, term]) => {
      const value = term.kind === 'variable' && sample.valuation.get(term.id);
      return value ? [`${name} = ${narrations[0].term(value)}`] : [];
    });
  const where =
    position.goal.scene.about === 'terms'
      ? [`for ${values().join(', ') || 'any terms'}`]
      : sample.states.map(
          (state, index) => `${index === 0 ? 'from' : 'and its equivalent'} ${narrations[index]!.state(state)}`,
        );
  const show: Show = (state, otherState) => narrations[Number(otherState)]!.state(state, false);
  const parts = [...where, ...doubt.fault(sample)!(show)];
  return [{ title: 'instance', text: parts.join(parts.join(', ').length > LINE_WIDTH ? ',\n' : ', ') }];
}
