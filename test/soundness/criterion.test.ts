// The criterion for decreasing joins, tried by brute force: it must pass no system that is not Church-Rosser.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { stepAtFault } from '../../src/trusted/kernel/index.js';
import type { Label } from '../../src/trusted/kernel/index.js';
import { random } from '../support/cases.js';
import {
  ANY_LEVELS,
  EQUATION,
  LABELS,
  ONE_LEVEL,
  STEPS,
  allShapes,
  hasMeasure,
  isChurchRosser,
  judgeBy,
  labellings,
  randomShape,
  wordsUpTo,
} from './rewrite-systems.js';
import type { Criterion, Levels, Shape } from './rewrite-systems.js';
import { demand, generated } from './tally.js';

const BY_LEVEL = { below: (a, b) => a.level < b.level, atMost: (a, b) => a.level <= b.level };
const kernel: Criterion = (own, other, moves) => stepAtFault(own, other, moves, BY_LEVEL) < 0;
const kernelPasses = judgeBy(kernel);

/** Fails if some labelling passes though the shape is not Church-Rosser, and says how many were tried. */
function refuted(shape: Shape, options: Levels): number {
  if (isChurchRosser(shape)) return 0;
  const systems = [...labellings(shape.steps.length, options)].filter((levels) => hasMeasure(shape, levels));
  for (const levels of systems) demand(!kernelPasses(shape, levels), () => JSON.stringify({ ...shape, levels }));
  return systems.length;
}

test('no system of three states passes unless it is Church-Rosser', (t) => {
  const count = [...allShapes(3)].reduce((sum, shape) => sum + refuted(shape, ANY_LEVELS), 0);
  t.diagnostic(`${count} systems that are not Church-Rosser`);
  assert.ok(count > 100);
});

generated(
  'nor does any labelling of a random system of four to six states',
  400,
  { 'systems that are not Church-Rosser': 5, 'systems that pass': 0.1 },
  (random, count) => {
    const shape = randomShape(4 + random.below(3), random);
    count('systems that are not Church-Rosser', refuted(shape, ONE_LEVEL));
    const levels = shape.steps.map(() => random.pick(ONE_LEVEL));
    if (hasMeasure(shape, levels) && kernelPasses(shape, levels)) count('systems that pass');
  },
);

test('where a lemma may stand, so may any steps of its level or below', () => {
  const short = wordsUpTo(2, LABELS);
  for (const [own, other] of short.filter(({ length }) => length === 2))
    for (const { level } of STEPS) {
      const lemma: Label = { level, kind: 'lemma' };
      const proofs = wordsUpTo(2, STEPS.slice(0, level + 1));
      for (const before of short)
        for (const after of short.filter((moves) => kernel(own, other, [...before, lemma, ...moves])))
          assert.ok(proofs.every((steps) => kernel(own, other, [...before, ...steps, ...after])));
    }
});

/** The kernel's criterion, if one move that passes this test is overlooked. */
const overlooking =
  (mayGo: (move: Label, own: Label, other: Label) => boolean): Criterion =>
  (own, other, moves) =>
    kernel(own, other, moves) ||
    moves.some((move, at) => mayGo(move, own, other) && kernel(own, other, moves.toSpliced(at, 1)));

const WEAKENINGS: Record<string, { criterion: Criterion; isAllowed?: typeof hasMeasure }> = {
  'two steps of the other label': { criterion: overlooking((move, _, other) => move === other && move.level > 0) },
  'a further step of the side’s own label': { criterion: overlooking((move, own) => move === own && move.level > 0) },
  'a step below the other label, before the step of that label': {
    criterion: overlooking((move, _, other) => move.kind === 'step' && move.level < other.level),
  },
  'one ordered step in a peak of level 0': {
    criterion: overlooking((move, own, other) => move.level > 0 && own.level + other.level === 0),
  },
  'an equation before a true step': {
    criterion: (own, other, moves) => kernel(own === EQUATION ? STEPS[0] : own, other, moves),
  },
  'an equation before a true step, if the other wing has level 0': {
    criterion: (own, other, moves) => kernel(own === EQUATION && other.level === 0 ? STEPS[0] : own, other, moves),
  },
  'an equation before a true step, if the other wing is ordered': {
    criterion: (own, other, moves) => kernel(own === EQUATION && other.level > 0 ? STEPS[0] : own, other, moves),
  },
  'a level 0 that need not terminate': { criterion: kernel, isAllowed: () => true },
  'equations that need not keep the measure': {
    criterion: kernel,
    isAllowed: (shape, levels) => hasMeasure({ ...shape, equations: [] }, levels),
  },
};

const MAX_SHAPES = 100_000;

for (const [name, { criterion, isAllowed = hasMeasure }] of Object.entries(WEAKENINGS))
  test(`the same search refutes ${name}`, (t) => {
    const [passes, source] = [judgeBy(criterion), random(1)];
    for (let tried = 0; tried < MAX_SHAPES; tried++) {
      const shape = randomShape(4 + source.below(3), source);
      if (isChurchRosser(shape)) continue;
      for (const levels of labellings(shape.steps.length, ONE_LEVEL))
        if (isAllowed(shape, levels) && passes(shape, levels))
          return t.diagnostic(`shape ${tried}: ${JSON.stringify({ ...shape, levels })}`);
    }
    assert.fail('no counterexample');
  });
