// The labels of steps, as diagrams and diagnostics show them.

import { printAtom } from '../../print/term.js';
import { labelOf } from '../../trusted/kernel/index.js';
import type { Side, StepLabel } from '../../trusted/kernel/index.js';
import type { ShownStep } from '../result.js';
import { displayAt, statementAt } from '../walk/position.js';
import type { Note, Position, Trail } from '../walk/position.js';

function labelText({ name, level, weight }: StepLabel, { frame }: Trail, position: Position): string {
  if (!weight || !statementAt(position).labelling?.rules.get(name)?.weight) return `${level}`;
  return `${level} at ${displayAt(position, frame).expression(weight)}`;
}

/** Of the trail's last step. The steps of a lemma get none, as asking for the label of a lemma fixes its level. */
export function shownLabel(trail: Trail, position: Position): Pick<ShownStep, 'label' | 'isEquation'> {
  const { scene, claim } = position.goal;
  const step = trail.derivation.steps.at(-1);
  if (!step || claim.kind !== 'joinable') return {};
  const label = labelOf(step, scene.setting);
  return {
    ...(statementAt(position).labelling && { label: labelText(label, trail, position) }),
    ...(label.kind === 'equation' && { isEquation: true }),
  };
}

/** The steps of each side of a join with their labels, if the file has an order. */
export function levelNotes(position: Position, ends: Record<Side, Trail>): Note[] {
  if (!statementAt(position).labelling) return [];
  const lines = Object.entries(ends).map(([side, trail]) => {
    const labels = trail.derivation.steps.map((step) => labelOf(step, position.goal.scene.setting));
    const steps = labels.map((label) => `${printAtom(label.name)} [${labelText(label, trail, position)}]`);
    return `${side}: ${steps.join(', ') || 'no step'}`;
  });
  return [{ title: 'labels', text: lines.join('\n') }];
}
