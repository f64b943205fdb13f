// A concrete state on which a refused claim is false. Each one is replayed by the interpreter before it is shown.

import { checkInvariant } from '../chr/concrete/invariant.js';
import type { ProperState } from '../chr/concrete/state.js';
import { take } from '../chr/concrete/step.js';
import type { Step, Transition } from '../chr/concrete/step.js';
import { TRUE, all, not } from '../chr/formula.js';
import type { Formula } from '../chr/formula.js';
import type { Statement } from '../chr/statement.js';
import type { Move } from '../kernel/corners.js';
import { findInstance } from '../search/refute/instance.js';
import { Narration } from './narration.js';
import { statementAt } from './position.js';
import type { Note, Position, Trail } from './position.js';

export interface Doubt {
  /** What was not shown, in the scene's own terms. */
  readonly goal?: Formula;
  /** Says what goes wrong in a covered state, or nothing if all is well there. */
  readonly replay?: (state: ProperState, narration: Narration) => string | undefined;
}

const TRIES = 150;

function stepped(statement: Statement, state: ProperState, step: Step): Transition | undefined {
  const result = take(statement, state, step);
  return typeof result === 'string' ? undefined : result;
}

/** The steps before `move` run, and `move` does not. */
export function stepFails(statement: Statement, trail: Trail, move: Move): Doubt['replay'] {
  return (start, narration) => {
    const ids = new Map<number, number>();
    const concrete = (id: number): number => ids.get(id) ?? id;
    const stepOf = (own: Move): Step =>
      own.kind === 'exec' ? { ...own, id: concrete(own.id) } : { ...own, ids: own.ids.map(concrete) };
    let state = start;
    for (const { move: earlier, added } of trail.steps) {
      const next = earlier && stepped(statement, state, stepOf(earlier));
      if (!next || typeof next.state === 'string') return undefined;
      added.forEach((id, index) => ids.set(id, next.added[index]!));
      state = next.state;
    }
    return stepped(statement, state, stepOf(move))
      ? undefined
      : `the step does not apply to ${narration.state(state, false)}`;
  };
}

export function invariantBreaks(statement: Statement, move: Move): Doubt['replay'] {
  return (state, narration) => {
    const next = stepped(statement, state, move);
    const violated = next && checkInvariant(statement, next.state).violated;
    return violated && `the step gives ${narration.state(next.state, false)}, which violates ${violated.name}`;
  };
}

/** A note with a state that the position covers and in which the doubt is real, if a quick search finds one. */
export function instanceNote(position: Position, { goal, replay }: Doubt, otherwise: string): Note[] {
  const { scene, claim } = position.goal;
  if (scene.about === 'pair') return [];
  const statement = statementAt(position);
  const moves =
    claim.kind === 'joinable'
      ? [claim.corner.left, claim.corner.right].filter((side) => side.kind !== 'equivalent')
      : [];
  const narrate = (): Narration => {
    const narration = new Narration(position.dialect);
    for (const [label, id] of position.frame.labels) narration.labels.set(id, label);
    return narration;
  };
  const falsifies = (state: ProperState): boolean =>
    moves.every((move) => stepped(statement, state, move)) && (!replay || replay(state, narrate()) !== undefined);
  const facts = all([...scene.facts, goal ? not(goal) : TRUE]);
  const found = findInstance(
    statement,
    { store: scene.items, facts, falsifies, anyState: scene.about === 'terms' },
    TRIES,
  );
  if (!found) return [];
  const narration = narrate();
  const values = [...position.frame.names].flatMap(([name, term]) => {
    const value = term.kind === 'variable' && found.valuation.get(term.id);
    return value ? [`${name} = ${narration.term(value)}`] : [];
  });
  const where = scene.about === 'terms' ? `for ${values.join(', ')}` : `from ${narration.state(found.state)}`;
  return [{ title: 'instance', text: `${where}, ${replay?.(found.state, narration) ?? otherwise}` }];
}
