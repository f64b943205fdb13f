// Keeps the search for a join to derivations that are decreasing.

import type { Trail } from '../../check/walk/position.js';
import { statementAt } from '../../check/walk/position.js';
import { test } from '../../trusted/chr/formula.js';
import { equationsOf } from '../../trusted/chr/statement.js';
import { isNumber } from '../../trusted/chr/term.js';
import {
  BY_LEVEL_AND_WEIGHT,
  Refusal,
  labelsOfJoin,
  stepAfterEquation,
  stepAtFault,
} from '../../trusted/kernel/index.js';
import type { StepLabel } from '../../trusted/kernel/index.js';
import type { Course } from '../reach.js';
import type { Site } from '../trial.js';

/** If the step would do were it lighter than a wing, a split on that may help. */
function tooHigh({ level, weight }: StepLabel, wings: readonly StepLabel[]): Refusal {
  const limit = wings.find((wing) => wing.level === level)?.weight;
  const mayBeLighter = weight && limit && !(isNumber(weight) && isNumber(limit));
  return new Refusal(
    'not-decreasing',
    'the step is too high',
    mayBeLighter ? { goal: test('less', weight, limit) } : {},
  );
}

/** For a claim of local confluence, where a side that has taken an equation may take no further step. */
function equationsLast(steps: readonly StepLabel[]): string | Refusal {
  if (stepAfterEquation(steps) >= 0) return new Refusal('not-decreasing', 'the step follows an equation');
  return steps.at(-1)?.kind === 'equation' ? 'late' : 'early';
}

/** For the side that starts with `wings[which]`, if the goal is a join that may not take every step. */
export function decreasingCourse(
  { position, header }: Site,
  wings: readonly Trail[],
  which: number,
): Course | undefined {
  const statement = statementAt(position);
  const { labelling, termination } = statement;
  const isRestricted = labelling !== undefined || (!termination && equationsOf(statement).length > 0);
  if (position.goal.claim.kind !== 'joinable' || !isRestricted) return undefined;
  const isLeft = (which === 0) !== header.swapped;
  const opposite = wings[1 - which]!.derivation;
  return (derivation) => {
    const { left, right } = labelsOfJoin(
      isLeft ? { left: derivation, right: opposite } : { left: opposite, right: derivation },
    );
    const [[own, ...steps], [other]] = isLeft ? [left, right] : [right, left];
    if (!labelling) return equationsLast(steps);
    const fault = steps[stepAtFault(own!, other!, steps, BY_LEVEL_AND_WEIGHT)];
    if (fault) return tooHigh(fault, [own!, other!]);
    // Two ways to one state differ if only one may still take the step of the other wing.
    return stepAtFault(own!, other!, [...steps, other!], BY_LEVEL_AND_WEIGHT) < 0 ? 'early' : 'late';
  };
}
