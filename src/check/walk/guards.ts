// What lets a step be taken, for its arrow in a diagram.

import type { Display } from '../../print/display/index.js';
import { TRUE, instantiate, mapAtoms } from '../../trusted/chr/formula.js';
import type { Formula } from '../../trusted/chr/formula.js';
import { meaningOf } from '../../trusted/kernel/index.js';
import type { Derivation } from '../../trusted/kernel/index.js';
import type { ShownStep } from '../result.js';

/** Of the last step: a rule's guard with the tests of the branch that it took, or a lemma's `where`. */
function conditionOf({ steps, variant, scene }: Derivation, ids: readonly number[]): Formula {
  const step = steps.at(-1);
  if (!step || step.by === 'exec') return TRUE;
  const { by, values } = step;
  if ('guard' in by) return instantiate(meaningOf(by, scene.setting.statement).ways[variant.way]!.condition, values);
  // A lemma's records name its heads by position.
  return mapAtoms(instantiate(by.where, values), (atom) =>
    atom.kind === 'fired' ? { ...atom, ids: atom.ids.map((position) => ids[position]!) } : atom,
  );
}

/** `ids` are the constraints that a lemma was given. */
export function shownGuard(
  derivation: Derivation,
  display: Display,
  ids: readonly number[] = [],
): Pick<ShownStep, 'guard'> {
  const guard = display.facts([conditionOf(derivation, ids)]);
  return guard.length > 0 ? { guard } : {};
}
