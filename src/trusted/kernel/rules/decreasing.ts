// Decreasing diagrams modulo an equivalence. Each step has a label, and each side of a join may only take steps whose
// labels are low enough. docs/soundness.md states the theorem and proves it.

import { TRUE, and, identical, not, or, test } from '../../chr/formula.js';
import type { Formula } from '../../chr/formula.js';
import { evalOf } from '../../chr/functions.js';
import { memoized } from '../../chr/maps.js';
import { levelOf } from '../../chr/statement.js';
import type { DerivationLemma } from '../../chr/statement.js';
import { integer, substitute } from '../../chr/term.js';
import type { Term } from '../../chr/term.js';
import type { Knowledge } from '../entailment/knowledge.js';
import type { Side } from '../goals/corners.js';
import { isNatural } from '../goals/measures.js';
import { Refusal } from '../refusal.js';
import type { Setting } from '../scenes/scene.js';
import type { Derivation, TakenStep } from './derivation.js';

/**
 * Level 0 has the rules that terminate, the built-ins, the equations, and the move to an equivalent state.
 * A lemma stands for any number of steps, of its level or below.
 */
export interface Label {
  readonly level: number;
  readonly kind: 'step' | 'equation' | 'lemma';
}

/** Each answers yes only if that is certain. Labels of level 0 are not ordered among themselves. */
export interface LabelOrder<L extends Label> {
  below(a: L, b: L): boolean;
  atMost(a: L, b: L): boolean;
}

/**
 * The position of the first step that one side of a join may not take, or -1. After its `own` wing it may take steps
 * below that wing, then one that is at most the `other` wing, and then steps that are below either.
 * Example: with `eat > rest`, the side that began with `eat` may go on with `rest, eat, rest`, but not with `eat, eat`.
 */
export function stepAtFault<L extends Label>(own: L, other: L, steps: readonly L[], order: LabelOrder<L>): number {
  // Within level 0 it is the measure that falls. An equation keeps the measure, so a true step has to come before it.
  let hasFallen = own.kind === 'step';
  const isBelowOwn = (step: L): boolean =>
    own.level > 0 ? order.below(step, own) : step.level === 0 && (hasFallen || step.kind !== 'equation');
  let start = 0;
  for (; start < steps.length && isBelowOwn(steps[start]!); start++) hasFallen ||= steps[start]!.kind === 'step';
  const next = steps[start];
  if (next && next.kind !== 'lemma' && other.level > 0 && order.atMost(next, other)) start++;
  return steps.findIndex((step, index) => index >= start && !order.below(step, own) && !order.below(step, other));
}

/**
 * The same for a claim of local confluence: that each side reaches, by steps alone, a state equivalent to the other's.
 * So equations come last. Otherwise the side that began with one could undo it, and copy the other side.
 */
export function stepAfterEquation(steps: readonly Label[]): number {
  return steps.findIndex(({ kind }, index) => kind !== 'equation' && steps[index - 1]?.kind === 'equation');
}

/** Within a level, steps are ordered by weight: the value of this term if it is a natural number, and otherwise 0. */
export interface StepLabel extends Label {
  readonly name: string;
  readonly weight?: Term;
  /** What is known where the step is taken. */
  readonly knowledge?: Knowledge;
}

const isShown = ({ knowledge }: StepLabel, fact: Formula): boolean =>
  fact === TRUE || knowledge?.entails(fact) === true;

const lighter = (a: Term, b: Term, holds: Formula): Formula => and(isNatural(a), isNatural(b), holds);

export const BY_LEVEL_AND_WEIGHT: LabelOrder<StepLabel> = {
  below: (a, b) =>
    a.level === b.level && a.weight && b.weight
      ? isShown(a, lighter(a.weight, b.weight, test('less', a.weight, b.weight)))
      : a.level < b.level,
  atMost: (a, b) =>
    a.level === b.level && a.weight && b.weight
      ? isShown(
          a,
          or(identical(a.weight, b.weight), lighter(a.weight, b.weight, not(test('less', b.weight, a.weight)))),
        )
      : a.level < b.level,
};

/** The highest level in each lemma's proof so far. Once another goal has relied on it, it may no longer rise. */
const lemmaLevelsIn = memoized<Setting, Map<DerivationLemma, { level: number; isFixed: boolean }>>(() => new Map());

export function labelOf({ by, values, knowledge }: TakenStep, setting: Setting): StepLabel {
  if (by === 'exec') return { name: by, level: 0, kind: 'step' };
  const { name } = by;
  if ('results' in by) {
    const level = lemmaLevelsIn(setting).get(by)?.level ?? 0;
    lemmaLevelsIn(setting).set(by, { level, isFixed: true });
    return { name, level, kind: 'lemma' };
  }
  const level = levelOf(by, setting.statement);
  if (level === 0) return { name, level, kind: by.equation ? 'equation' : 'step' };
  const weight = setting.statement.labelling?.rules.get(name)?.weight ?? integer(0);
  return { name, level, kind: 'step', weight: evalOf(substitute(weight, values)), knowledge };
}

/** Notes the steps of one case of a lemma's proof. Its uses of itself add no other rules. */
export function noteStepsOf(lemma: DerivationLemma, { steps, scene: { setting } }: Derivation): void {
  const labels = steps.filter(({ by }) => by !== lemma).map((step) => labelOf(step, setting));
  if (labels.some(({ kind }) => kind === 'equation'))
    throw new Refusal('wrong-claim', 'a lemma takes steps of the program, and no equation', { span: lemma.span });
  const level = labels.reduce((highest, label) => Math.max(highest, label.level), 0);
  const known = lemmaLevelsIn(setting).get(lemma);
  if (level <= (known?.level ?? 0)) return;
  if (known?.isFixed) throw new Refusal('not-decreasing', `${lemma.name} was used before its proof showed its level`);
  lemmaLevelsIn(setting).set(lemma, { level, isFixed: false });
}

const TO_EQUIVALENT_STATE: StepLabel = { name: 'equivalent', level: 0, kind: 'equation' };

/** The labels of each side of a join, with that of its wing first. */
export function labelsOfJoin(sides: Record<Side, Derivation>): Record<Side, StepLabel[]> {
  const { setting, about } = sides.left.scene;
  const labelsOn = (side: Side): StepLabel[] => sides[side].steps.map((step) => labelOf(step, setting));
  return { left: [...(about === 'pair' ? [TO_EQUIVALENT_STATE] : []), ...labelsOn('left')], right: labelsOn('right') };
}

function whyNot(fault: StepLabel, own: StepLabel, other: StepLabel, claimsConfluence: boolean): string {
  if (!claimsConfluence) return 'without `terminates by` or `decreasing by`, only equations may follow an equation';
  if (fault.kind === 'equation') return 'this side must take a rule or a built-in before an equation';
  return `its label is too high for the side that begins with ${own.name}, against ${other.name}`;
}

/** Returns if the join is decreasing or, for a claim of local confluence, if its equations come last. */
export function demandDecreasing(left: Derivation, right: Derivation): void {
  const { labelling, termination } = left.scene.setting.statement;
  const claimsConfluence = labelling !== undefined || termination !== undefined;
  const labels = labelsOfJoin({ left, right });
  for (const side of ['left', 'right'] as const) {
    const [[own, ...steps], [other]] = [labels[side], labels[side === 'left' ? 'right' : 'left']];
    const index = claimsConfluence ? stepAtFault(own!, other!, steps, BY_LEVEL_AND_WEIGHT) : stepAfterEquation(steps);
    const fault = steps[index];
    if (!fault) continue;
    const why = whyNot(fault, own!, other!, claimsConfluence);
    const details = { span: labelling?.span, step: { side, index } };
    throw new Refusal('not-decreasing', `the join is not decreasing at ${fault.name}: ${why}`, details);
  }
}
