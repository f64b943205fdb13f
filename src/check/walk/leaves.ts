// The leaves of a proof that take steps: `joinable`, and the steps of a lemma.

import { attempt } from '../../trusted/kernel/index.js';
import type { Side } from '../../trusted/kernel/index.js';
import type { ProofNode, StepNode } from '../../trusted/syntax/tree.js';
import { shownLabel } from '../order/shown-label.js';
import type { ShownStep } from '../result.js';
import { actionNamed } from './actions.js';
import { demandGives } from './gives.js';
import { shownGuard } from './guards.js';
import type { Log } from './log.js';
import { displayAt, printerAt } from './position.js';
import type { Header, Position, Trail } from './position.js';
import { Readings } from './readings.js';
import { contextAt, follow } from './steps.js';
import { shownWing, wingOf } from './wings.js';

/** The trail after the steps, or nothing if one was refused. */
function followAll(
  nodes: readonly StepNode[],
  start: Trail,
  position: Position,
  log: Log,
  readings: Readings,
  shown: ShownStep[],
): Trail | undefined {
  let trail = start;
  for (const node of nodes) {
    const before = trail;
    log.point(
      node.span,
      position,
      before,
      log.isTracing ? log.quietly(() => actionNamed(node.name, contextAt(position)).span) : undefined,
    );
    const taken = log.guarded(node.span, position, () => follow(node, before, position, readings), before);
    if (!taken) return undefined;
    trail = taken.trail;
    if (log.isTracing) {
      const step = printerAt(position, before.frame).applied(node.name.text, taken.ids);
      const display = displayAt(position, trail.frame);
      const state = display.end(trail.derivation.end);
      shown.push({ step, state, ...shownGuard(trail.derivation, display, taken.ids), ...shownLabel(trail, position) });
    }
    if (!claimHolds(node, trail, position, log)) return undefined;
  }
  return trail;
}

function claimHolds({ gives }: StepNode, trail: Trail, position: Position, log: Log): boolean {
  return !gives || log.passes(gives.span, position, () => demandGives(gives, trail, position), trail);
}

export function joinLeaf(
  node: Extract<ProofNode, { kind: 'joinable' }>,
  position: Position,
  header: Header,
  log: Log,
  readings: Readings,
): boolean {
  const shown = { left: [] as ShownStep[], right: [] as ShownStep[] };
  const followed = (side: Side, wing: Trail, within: Readings): Trail | undefined => {
    if (log.isTracing) shown[side].push(shownWing(wing, position));
    const step = header[side];
    return !step || claimHolds(step, wing, position, log)
      ? followAll(node[side], wing, position, log, within, shown[side])
      : undefined;
  };
  const leftWing = wingOf('left', position, header, readings);
  const rightWing = wingOf('right', position, header, readings);
  const left = followed('left', leftWing, readings);
  // Once the left side has failed, the right is followed only for its faults: no reading of it can save this one.
  const right = followed('right', rightWing, left ? readings : new Readings());
  const joined = left !== undefined && right !== undefined && joins(node, left, right, position, header, log);
  log.diagram(position, joined ? 'joinable' : 'open', header, shown);
  return joined;
}

function joins(
  node: Extract<ProofNode, { kind: 'joinable' }>,
  left: Trail,
  right: Trail,
  position: Position,
  header: Header,
  log: Log,
): boolean {
  const first = header.swapped ? right : left;
  const second = header.swapped ? left : right;
  const refusal = attempt(() => position.goal.join(first.derivation, second.derivation));
  if (!refusal || refusal.code === 'not-decreasing')
    log.joined({ position, header, sides: { left: first.derivation, right: second.derivation } });
  if (!refusal) return true;
  const { step } = refusal.details;
  const span = step ? node[(step.side === 'left') === header.swapped ? 'right' : 'left'][step.index]!.span : node.span;
  log.endsDiffer(refusal, span, position, { left, right });
  return false;
}

export function reachLeaf(
  node: Extract<ProofNode, { kind: 'steps' }>,
  position: Position,
  log: Log,
  readings: Readings,
): boolean {
  const { goal, frame } = position;
  const trail = followAll(node.steps, { derivation: goal.start(), frame, steps: [] }, position, log, readings, []);
  if (!trail || !log.passes(node.span, position, () => goal.reach(trail.derivation), trail)) return false;
  if (goal.claim.kind === 'reaches') log.reached.push({ lemma: goal.claim.lemma, derivation: trail.derivation });
  return true;
}
