// Concrete states that a scene covers. They are found at random, and then checked by the interpreter.

import { tryInstance } from '../../sampling/instance.js';
import type { Random } from '../../sampling/random.js';
import { pairOff } from '../../trusted/chr/concrete/equivalence.js';
import { Evaluator } from '../../trusted/chr/concrete/evaluator.js';
import { checkInvariant, countsIn, inState } from '../../trusted/chr/concrete/invariant.js';
import { Budget, attempt } from '../../trusted/chr/concrete/limits.js';
import type { Truth } from '../../trusted/chr/concrete/limits.js';
import { stateOf } from '../../trusted/chr/concrete/state.js';
import type { HistoryRecord, ProperState, Stored } from '../../trusted/chr/concrete/state.js';
import { TRUE, all, and, identical, instantiate, mapAtoms, not, or, some, test } from '../../trusted/chr/formula.js';
import type { Formula } from '../../trusted/chr/formula.js';
import { isPropagation, ruleNamed } from '../../trusted/chr/program.js';
import { ignoresRecordsOf } from '../../trusted/chr/statement.js';
import type { Statement } from '../../trusted/chr/statement.js';
import { substitute, variablesOf } from '../../trusted/chr/term.js';
import type { Callable, Substitution, Term } from '../../trusted/chr/term.js';
import { match } from '../../trusted/chr/unify.js';
import type { Bindings } from '../../trusted/chr/unify.js';
import { counterpartId, freshHeads, isIgnored, samePredicate } from '../../trusted/kernel/index.js';
import type { Item, Scene } from '../../trusted/kernel/index.js';
import { forallFacts } from '../invariant-facts.js';

/** What a scene leaves open. As in the scene, an id below zero belongs to the equivalent state. */
export interface Particulars {
  readonly valuation: Substitution;
  readonly rest: readonly Item[];
  readonly records: readonly HistoryRecord[];
}

export interface Sample extends Particulars {
  /** The ancestor and, in a pair, the equivalent state. Both use `idInState`. */
  readonly states: readonly ProperState[];
  /** These two take formulas and terms of the scene. */
  readonly holds: (formula: Formula) => Truth;
  readonly valueOf: (term: Term) => Term;
}

const WORK_PER_SAMPLE = 20_000;

export const idInState = (id: number): number => (id < 0 ? counterpartId(id) : id);

const withIds = <Record extends HistoryRecord>(record: Record, change: (id: number) => number): Record => ({
  ...record,
  ids: record.ids.map(change),
});

/** Whether the rule could have left this record on these items. */
function isPossible({ rule, ids }: HistoryRecord, items: readonly Item[], { program }: Statement): boolean {
  const { heads } = ruleNamed(rule, program)!;
  const values: Bindings = new Map();
  return ids.every((id, position) => {
    const item = items.find((candidate) => candidate.id === id);
    return item && ids.indexOf(id) === position && match(heads[position]!.term, item.term, values);
  });
}

function stateAmong(items: readonly Item[], records: readonly HistoryRecord[], otherState: boolean): ProperState {
  return stateOf(
    items.filter(({ id }) => id < 0 === otherState).map(({ id, term }) => ({ id: idInState(id), term })),
    records.filter(({ ids }) => ids[0]! < 0 === otherState).map((record) => withIds(record, idInState)),
  );
}

/** The states with these particulars, if the scene certainly covers them. Records that no run could leave are dropped. */
export function sampleOf(scene: Scene, particulars: Particulars, work?: Budget): Sample | undefined {
  const { statement } = scene.setting;
  const budget = new Budget(WORK_PER_SAMPLE, work);
  const values = new Map(particulars.valuation);
  const valueOf = (term: Term): Term => new Evaluator(statement).result(substitute(term, values));
  const visible = attempt(() => scene.items.map(({ id, term }) => ({ id, term: valueOf(term) as Callable })));
  if (!visible) return undefined;
  const items = [...visible, ...particulars.rest];
  const records = particulars.records.filter((record) => isPossible(record, items, statement));
  const states = (scene.about === 'pair' ? [false, true] : [false]).map((other) => stateAmong(items, records, other));
  for (const [index, state] of states.entries()) {
    for (const [id, count] of countsIn(statement, state)) {
      const own = scene.countsOf(index === 1).get(id);
      values.set(own?.kind === 'variable' ? own.id : id, count);
    }
  }
  const histories = stateOf([], records);
  const holds = (formula: Formula, within = new Budget(WORK_PER_SAMPLE)): Truth =>
    new Evaluator(statement, within).holds(inState(instantiate(formula, values), histories));
  const isCovered =
    holds(all(scene.facts), budget) &&
    (scene.about === 'terms' || states.every((state) => checkInvariant(statement, state, budget).holds)) &&
    (!states[1] || pairOff(statement, states[0]!, states[1], budget));
  return isCovered
    ? { valuation: particulars.valuation, rest: particulars.rest, records, states, holds, valueOf }
    : undefined;
}

/** Whether equivalent states must agree on a record. */
function isShared(
  { rule, ids }: { rule: string; ids: readonly number[] },
  items: readonly Item[],
  statement: Statement,
): boolean {
  const ignored = items.filter(({ term }) => isIgnored(term, statement));
  return !ignoresRecordsOf(rule, statement) && !ignored.some(({ id }) => ids.includes(id));
}

/** Extends the particulars of one state of a pair to the other, with the same rest and the records that they share. */
export function mirrored(scene: Scene, { valuation, rest, records }: Particulars): Particulars {
  const shared = records.filter((record) => isShared(record, [...scene.items, ...rest], scene.setting.statement));
  return {
    valuation,
    rest: [...rest, ...rest.map(({ id, term }) => ({ id: counterpartId(id), term }))],
    records: [...records, ...shared.map((record) => withIds(record, counterpartId))],
  };
}

/** Makes the sampler choose values for items outside the state that it builds, and ones that suit the invariant. */
function factsOn(items: readonly Item[], scene: Scene): Formula[] {
  const anyValue = variablesOf(items.map(({ term }) => term)).map((one) => or(test('var', one), not(test('var', one))));
  return [...anyValue, ...forallFacts(scene, items)];
}

/** The formula with the two states of a pair exchanged. */
function exchanged(formula: Formula, scene: Scene): Formula {
  return mapAtoms(formula, (atom) => {
    if (atom.kind === 'some') return some(atom.variables, exchanged(atom.body, scene));
    const stays = atom.kind !== 'fired' || isShared(atom, scene.items, scene.setting.statement);
    return stays ? atom : withIds(atom, counterpartId);
  });
}

/** New constraints that have fired a propagation rule together with a visible one, which chance seldom produces. */
function recordWithRest(store: readonly Stored[], { program }: Statement, random: Random): [Stored[], Formula] {
  const places = program.rules
    .filter(isPropagation)
    .flatMap((rule) =>
      rule.heads.flatMap((head, position) =>
        store.filter(({ term }) => samePredicate(term, head.term)).map((visible) => ({ rule, position, visible })),
      ),
    );
  if (places.length === 0) return [[], TRUE];
  const { rule, position, visible } = random.pick(places);
  const heads = freshHeads(rule);
  const ids = heads.map((_, index) => (index === position ? visible.id : stateOf(store).nextId + index));
  return [
    heads.map((term, index) => ({ id: ids[index]!, term })).toSpliced(position, 1),
    and(identical(heads[position]!, visible.term), { kind: 'fired', rule: rule.name, ids }),
  ];
}

/** One random try at a sample, in which `wish` is likely to hold. With `embellished` it may hold more than it needs. */
export function trySample(
  scene: Scene,
  wish: Formula,
  random: Random,
  { embellished = false, work = new Budget() } = {},
): Sample | undefined {
  // Of a pair, one state is built and the other is its mirror image. Either may be the one that needs more in its rest.
  const isPair = scene.about === 'pair';
  const otherState = isPair && random.chance(0.5);
  const store = scene.itemsOf(otherState).map(({ id, term }) => ({ id: idInState(id), term }));
  const facts = all([...scene.facts, wish, ...(isPair ? factsOn(scene.itemsOf(!otherState), scene) : [])]);
  const { statement } = scene.setting;
  const [partners, record] = embellished && random.chance(0.5) ? recordWithRest(store, statement, random) : [[], TRUE];
  const found = tryInstance(
    statement,
    {
      store: [...store, ...partners],
      facts: and(record, otherState ? exchanged(facts, scene) : facts),
      anyState: scene.about === 'terms',
    },
    random,
    { embellished, budget: new Budget(WORK_PER_SAMPLE, work) },
  );
  if (!found) return undefined;
  const added = found.state.store.filter(({ id }) => !store.some((item) => item.id === id));
  const unused = Math.max(0, ...scene.items.map(({ id }) => idInState(id) + 1));
  const inScene = (id: number): number => {
    const own = added.some((item) => item.id === id) ? unused + id : id;
    return otherState ? counterpartId(own) : own;
  };
  const particulars = {
    valuation: found.valuation,
    rest: added.map(({ id, term }) => ({ id: inScene(id), term })),
    records: [...found.state.history.values()].map((record) => withIds(record, inScene)),
  };
  return sampleOf(scene, isPair ? mirrored(scene, particulars) : particulars, work);
}
