// Compares what the kernel says of a derivation, a join or an `obtain` with what happens in one sample.

import { concreteId, moved, startingAt } from '../../src/check/instances/replay.js';
import type { Replay } from '../../src/check/instances/replay.js';
import { idInState, sampleOf } from '../../src/check/instances/samples.js';
import type { Sample } from '../../src/check/instances/samples.js';
import { checkInvariant } from '../../src/trusted/chr/concrete/invariant.js';
import { recordKey } from '../../src/trusted/chr/concrete/state.js';
import { isPropagation } from '../../src/trusted/chr/program.js';
import { compound } from '../../src/trusted/chr/term.js';
import { areVariants, match } from '../../src/trusted/chr/unify.js';
import { historyAt } from '../../src/trusted/kernel/rules/derivation.js';
import type { Derivation } from '../../src/trusted/kernel/rules/derivation.js';
import type { Obtained } from '../../src/trusted/kernel/rules/goal.js';
import { tuplesFor } from '../../src/trusted/kernel/scenes/items.js';
import { moveText, stateText, termText } from './states.js';
import { demand } from './tally.js';
import type { Walk } from './walks.js';

export const walkText = ({ steps, otherState }: Walk) =>
  `${otherState ? 'equivalent ' : ''}${steps.map(({ move, lemma }) => (lemma ? 'like_' : '') + moveText(move)).join(', ')}`;
export const sampleText = ({ states }: Sample) => states.map(stateText).join(' ~ ');

/** What is wrong with the end that the kernel gives, if anything. */
function misprediction(
  { end, scene }: Derivation,
  run: Replay,
  sample: Sample,
  otherState: boolean,
): string | undefined {
  const { state } = run;
  if (sample.holds(end.given) === false) return 'what the steps have shown is false';
  if (sample.holds(end.errs) === (state !== 'error')) return `it errs exactly if the kernel says that it does not`;
  if (sample.holds(end.alive) === (typeof state === 'string'))
    return 'it goes on exactly if the kernel says that it stops';
  if (typeof state === 'string') return undefined;
  const items = [...end.store, ...sample.rest.filter(({ id }) => id < 0 === otherState)];
  const actual = items.flatMap(({ id }) => state.store.find((stored) => stored.id === concreteId(run, id))?.term ?? []);
  const predicted = compound(
    'store',
    items.map(({ term }) => sample.valueOf(end.equations.view(term))),
  );
  if (state.store.length !== items.length || !areVariants(predicted, compound('store', actual)))
    return `the kernel predicts ${termText(predicted)}`;
  for (const { name, heads } of scene.setting.statement.program.rules.filter(isPropagation)) {
    for (const tuple of tuplesFor(
      heads.map(({ term }) => term),
      end.store,
    )) {
      const key = recordKey({ rule: name, ids: tuple.map(({ id }) => concreteId(run, id)) });
      const recorded = historyAt(end, scene)(name, tuple);
      const isLeftOpen = recorded.kind === 'fired' && tuple.some(({ madeBy }) => madeBy === 'lemma');
      if (!isLeftOpen && sample.holds(recorded) !== state.history.has(key)) return `the kernel is wrong about ${key}`;
    }
  }
  return undefined;
}

/** The walk's concrete end, which is as the kernel says. Nothing if it leaves the invariant, as no proved step does. */
export function checkedEnd(walk: Walk, sample: Sample, context: () => string) {
  const { statement } = walk.derivation.scene.setting;
  const failure = (what: string) => () => `${context()}\n${walkText(walk)} from ${sampleText(sample)}: ${what}`;
  let run = startingAt(sample.states[Number(walk.otherState)]!);
  for (const { move, derivation, lemma } of walk.steps) {
    const next = moved(
      statement,
      run,
      move,
      derivation.added.map(({ id }) => id),
    );
    demand(next, failure(`${moveText(move)} is no step`));
    if (!checkInvariant(statement, next.state).holds) return undefined;
    const returned = lemma?.returned.map((position) => concreteId(run, move.ids[position])) ?? [];
    const ids = returned.map((id, index) => [derivation.added.at(index - returned.length)!.id, id] as const);
    run = { state: next.state, ids: new Map([...next.ids, ...ids]) };
  }
  const wrong = misprediction(walk.derivation, run, sample, walk.otherState);
  demand(!wrong, () => failure(`it ends in ${stateText(run.state)}, but ${wrong}`)());
  return run.state;
}

/** Whether a case of an `obtain` covers the sample, with some constraint of its rest as the new one. */
export function fallsUnder({ goal: { scene }, item, isAlias }: Obtained, sample: Sample): boolean {
  if (isAlias) return sampleOf(scene, sample) !== undefined;
  return sample.rest.some((candidate) => {
    const renamed = (id: number) =>
      idInState(id) !== idInState(candidate.id) ? id : id < 0 === item.id < 0 ? item.id : ~item.id;
    const items = sample.rest.map(({ id, term }) => ({ id: renamed(id), term }));
    const valuation = new Map(sample.valuation);
    const matches = scene.items
      .filter(({ id }) => idInState(id) === idInState(item.id))
      .every(({ id, term }) => items.some((own) => own.id === id && match(term, own.term, valuation)));
    const rest = items.filter(({ id }) => !scene.items.some((visible) => visible.id === id));
    const records = sample.records.map(({ rule, ids }) => ({ rule, ids: ids.map(renamed) }));
    return matches && sampleOf(scene, { valuation, rest, records });
  });
}
