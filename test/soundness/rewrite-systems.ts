// Small abstract rewrite systems with labels and equivalences, and what a criterion for joins makes of them.

import type { Label } from '../../src/trusted/kernel/index.js';
import type { Random } from '../support/cases.js';
import { times } from './tally.js';

type Pair = readonly [number, number];

/** States are numbers below `size`. `alike` generates the equivalence of `compare` and `ignore`. */
export interface Shape {
  readonly size: number;
  readonly steps: readonly Pair[];
  readonly equations: readonly Pair[];
  readonly alike: readonly Pair[];
}

/** The levels of each step. One that has several stands for several rules. */
export type Levels = readonly (readonly number[])[];

/** Whether the side that began with `own` may go on with these moves. */
export type Criterion = (own: Label, other: Label, moves: readonly Label[]) => boolean;

export const STEPS: readonly Label[] = [0, 1, 2].map((level) => ({ level, kind: 'step' }));
export const EQUATION: Label = { level: 0, kind: 'equation' };
export const LABELS = [...STEPS, EQUATION];

export const wordsUpTo = <T>(length: number, letters: readonly T[]): T[][] =>
  length === 0
    ? [[]]
    : [[], ...letters.flatMap((first) => wordsUpTo(length - 1, letters).map((rest) => [first, ...rest]))];

const bothWays = (pairs: readonly Pair[]): Pair[] =>
  pairs.flatMap(([a, b]): Pair[] => [
    [a, b],
    [b, a],
  ]);

/** For each state, the states that it leads to, as bits. */
function closure(size: number, pairs: readonly Pair[]): number[] {
  const reached = times(size, (state) => 1 << state);
  for (let round = 0; round < size; round++) for (const [from, to] of pairs) reached[from] |= reached[to];
  return reached;
}

const imageOf = (states: number, relation: readonly number[]): number =>
  relation.reduce((image, targets, state) => (states & (1 << state) ? image | targets : image), 0);

/** Any two states that moves connect have steps to equivalent states. */
export function isChurchRosser({ size, steps, equations, alike }: Shape): boolean {
  const reached = closure(size, steps);
  const equivalent = closure(size, bothWays([...equations, ...alike]));
  const connected = closure(size, bothWays([...steps, ...equations, ...alike]));
  return reached.every((fromOne, one) => {
    const ends = imageOf(fromOne, equivalent);
    return reached.every((fromOther, other) => !(connected[one] & (1 << other)) || ends & fromOther);
  });
}

/** Some measure falls along level 0 and is kept by the equations: so no step of level 0 lies on a cycle of these. */
export function hasMeasure({ size, steps, equations }: Shape, levels: Levels): boolean {
  const falling = steps.filter((_, index) => levels[index].includes(0));
  const reached = closure(size, [...falling, ...bothWays(equations)]);
  return falling.every(([from, to]) => !(reached[to] & (1 << from)));
}

/** Where a side stands with the criterion, and where each label takes it. */
type Stage = Map<Label, Stage>;

/** The criterion as an automaton. Two lists of moves are one stage if it lets the same three moves follow them. */
function startOf(criterion: Criterion, own: Label, other: Label): Stage {
  const probes = wordsUpTo(3, LABELS);
  const stages = new Map<string, Stage>();
  function stageAfter(moves: Label[]): Stage {
    const key = probes.map((probe) => Number(criterion(own, other, [...moves, ...probe]))).join('');
    if (stages.has(key)) return stages.get(key);
    const stage: Stage = new Map();
    stages.set(key, stage);
    for (const label of LABELS)
      if (criterion(own, other, [...moves, label])) stage.set(label, stageAfter([...moves, label]));
    return stage;
  }
  return stageAfter([]);
}

interface Move {
  readonly from: number;
  readonly to: number;
  readonly label: Label;
}

/** A test of whether each peak has a join, of any length, that the criterion accepts. */
export function judgeBy(criterion: Criterion): (shape: Shape, levels: Levels) => boolean {
  const starts = new Map(
    LABELS.map((own) => [own, new Map(LABELS.map((other) => [other, startOf(criterion, own, other)]))]),
  );
  return (shape, levels) => {
    const alike = closure(shape.size, bothWays(shape.alike));
    const steps = shape.steps.flatMap(([from, to], index) =>
      levels[index].map((at) => ({ from, to, label: STEPS[at] })),
    );
    const moves = [...steps, ...bothWays(shape.equations).map(([from, to]) => ({ from, to, label: EQUATION }))];
    function endsAfter(own: Move, other: Move): number {
      const seen = new Map<Stage, number>();
      function visit(state: number, stage: Stage | undefined): void {
        if (!stage || (seen.get(stage) ?? 0) & (1 << state)) return;
        seen.set(stage, (seen.get(stage) ?? 0) | (1 << state));
        for (const { from, to, label } of moves) if (from === state) visit(to, stage.get(label));
      }
      visit(own.to, starts.get(own.label).get(other.label));
      return [...seen.values()].reduce((all, states) => all | states);
    }
    return steps.every((step) => {
      const { from } = step;
      const toAlike = times(shape.size, (to) => ({ from, to, label: EQUATION })).filter(
        ({ to }) => alike[from] & (1 << to),
      );
      const rivals = [...moves.filter((move) => move.from === from), ...toAlike];
      return rivals.every((rival) => imageOf(endsAfter(step, rival), alike) & endsAfter(rival, step));
    });
  };
}

const subsetsOf = <T>(items: readonly T[]): T[][] =>
  times(2 ** items.length, (bits) => items.filter((_, index) => bits & (1 << index)));

const pairsBelow = (size: number): Pair[] => times(size, (a) => times(a, (b): Pair => [a, b])).flat();

/** A step from a state to itself helps no join, so there are none. */
export function* allShapes(size: number): Generator<Shape> {
  const pairs = pairsBelow(size);
  for (const steps of subsetsOf(bothWays(pairs)))
    for (const equations of subsetsOf(pairs))
      for (const alike of subsetsOf(pairs)) yield { size, steps, equations, alike };
}

/** Sparse, and with two states that have no step, as most others are Church-Rosser. */
export function randomShape(size: number, random: Random): Shape {
  const pairs = pairsBelow(size);
  const some = (count: number, from: readonly Pair[]) => [...new Set(times(count, () => random.pick(from)))];
  const sinks = random.pick([1, 2, 2, 2]);
  const steps = some(
    size - 2 + random.below(5),
    bothWays(pairs).filter(([from]) => from >= sinks),
  );
  return { size, steps, equations: some(random.below(3), pairs), alike: some(random.pick([0, 0, 1, 2]), pairs) };
}

export const ONE_LEVEL: Levels = [[0], [1], [2]];
export const ANY_LEVELS: Levels = subsetsOf([0, 1, 2]).slice(1);

export function* labellings(count: number, options: Levels): Generator<Levels> {
  if (count === 0) yield [];
  else for (const rest of labellings(count - 1, options)) for (const first of options) yield [first, ...rest];
}
