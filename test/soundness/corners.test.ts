import { sampleOf } from '../../src/check/instances/samples.js';
import { pairOff } from '../../src/trusted/chr/concrete/equivalence.js';
import { checkInvariant } from '../../src/trusted/chr/concrete/invariant.js';
import { attempt } from '../../src/trusted/chr/concrete/limits.js';
import type { ProperState } from '../../src/trusted/chr/concrete/state.js';
import { transitions } from '../../src/trusted/chr/concrete/step.js';
import type { Transition } from '../../src/trusted/chr/concrete/step.js';
import { bareStatement } from '../../src/trusted/chr/prelude.js';
import { match } from '../../src/trusted/chr/unify.js';
import { counterpartId, freshId } from '../../src/trusted/kernel/scenes/items.js';
import { isSafe, randomSubject } from './programs.js';
import type { Subject } from './programs.js';
import { moveText, stateText, statesOf } from './states.js';
import { demand, generated, shuffled } from './tally.js';

const idsOf = (side) => (side.kind === 'rule' ? side.ids : side.kind === 'exec' ? [side.id] : []);

/** Whether the corner's scene covers the state, with its sides as these steps. A state is equivalent to itself. */
function covers({ corner, goal: { scene } }, state: ProperState, left, right): boolean {
  const sameSort = (side, step) => side.kind === step.kind && side.rule === step.rule;
  if (!sameSort(corner.left, left) || !sameSort(corner.right, right)) return false;
  const [positions, ids] = [[corner.left, corner.right].flatMap(idsOf), [left, right].flatMap(idsOf)];
  if (!positions.every((position, index) => positions.indexOf(position) === ids.indexOf(ids[index]))) return false;
  const inScene = new Map(state.store.map(({ id }) => [id, positions[ids.indexOf(id)] ?? freshId()]));
  const sides =
    scene.about === 'pair'
      ? [(id) => inScene.get(id), (id) => counterpartId(inScene.get(id))]
      : [(id) => inScene.get(id)];
  const items = sides.flatMap((side) => state.store.map(({ id, term }) => ({ id: side(id), term })));
  const records = sides.flatMap((side) =>
    [...state.history.values()].map(({ rule, ids }) => ({ rule, ids: ids.map(side) })),
  );
  const valuation = new Map();
  const matches = scene.items.every(({ id, term }) =>
    match(term, items.find((item) => item.id === id)!.term, valuation),
  );
  const rest = items.filter(({ id }) => !scene.items.some((item) => item.id === id));
  return matches && sampleOf(scene, { valuation, rest, records }) !== undefined;
}

/** Whether at most one more step on each side leads to states that are equal up to renaming. */
function commute({ statement }: Subject, a: Transition, b: Transition): boolean {
  const [lefts, rights] = [a, b].map(({ state }) => [
    state,
    ...[...transitions(statement, state)].map((next) => next.state),
  ]);
  const plain = bareStatement(statement.program);
  return lefts!.some((left) => rights!.some((right) => pairOff(plain, left, right)));
}

generated(
  'two steps from one state commute, or a corner that needs a proof covers them',
  50,
  { covered: 4, commuting: 4, 'β-corners covered': 1 },
  (random, count) => {
    const clauses = random.chance(0.4) ? random.below(2) : undefined;
    const subject = randomSubject(random, {
      rules: 1 + random.below(3),
      depth: 1 + random.below(2),
      clauses,
      equivalence: random.chance(0.3),
    });
    if (!subject || !isSafe(subject)) return;
    count('accepted');
    const { statement, theory, text } = subject;
    const open = theory.corners.filter(({ corner }) => !corner.commutes);
    for (const state of statesOf(subject, random, 5)) {
      const all = attempt(() => [...transitions(statement, state)]) ?? [];
      const steps = shuffled(all, random)
        .filter((one) => checkInvariant(statement, one.state).holds)
        .slice(0, 5);
      const isCovered = (left, right) => {
        const found = open.find((one) => covers(one, state, left, right));
        demand(
          !found?.goal.scene.knowledge.isContradictory,
          () => `${text}\n${stateText(state)} is in an inconsistent corner`,
        );
        return found !== undefined;
      };
      for (const [index, a] of steps.entries()) {
        // The interpreter cannot work out every key.
        if (statement.equivalence && pairOff(statement, state, state)) {
          demand(
            isCovered({ kind: 'equivalent' }, a.step),
            () => `${text}\nno β-corner has ${moveText(a.step)} from ${stateText(state)}`,
          );
          count('β-corners covered');
        }
        for (const b of steps.slice(0, index)) {
          const sort =
            isCovered(a.step, b.step) || isCovered(b.step, a.step)
              ? 'covered'
              : attempt(() => commute(subject, a, b) && 'commuting');
          demand(
            sort !== false,
            () => `${text}\nno corner has ${moveText(a.step)} and ${moveText(b.step)} from ${stateText(state)}`,
          );
          if (sort) count(sort);
        }
      }
    }
  },
);
