// The two derivations with which a corner's proof starts.

import type { Side } from '../../trusted/kernel/index.js';
import { shownLabel } from '../order/shown-label.js';
import type { ShownStep } from '../result.js';
import { shownGuard } from './guards.js';
import { displayAt } from './position.js';
import type { Header, Position, Trail } from './position.js';
import { Readings } from './readings.js';
import { extended, variantsOf } from './steps.js';

export const SIDES: readonly Side[] = ['left', 'right'];

/**
 * The first step on the side that the entry calls `written`. An entry may list a corner's sides in either order.
 * Throws if the kernel refuses the step, as it does until it is known which branch the rule takes.
 */
export function wingOf(written: Side, position: Position, header: Header, readings = new Readings()): Trail {
  const { goal, frame } = position;
  const side = (written === 'left') === header.swapped ? 'right' : 'left';
  const derivation = readings.pick(() => variantsOf((from) => goal.wing(side, from), false));
  const move = goal.claim.kind === 'joinable' ? goal.claim.corner[side] : undefined;
  const start = { derivation, frame, steps: [] };
  return !move || move.kind === 'equivalent' ? start : extended(start, derivation, move, header[written]?.as);
}

export function shownWing(trail: Trail, position: Position): ShownStep {
  const display = displayAt(position, trail.frame);
  return {
    step: display.printer.wing(trail.steps[0]?.move ?? { kind: 'equivalent' }),
    state: display.end(trail.derivation.end),
    ...shownGuard(trail.derivation, display),
    ...shownLabel(trail, position),
  };
}
