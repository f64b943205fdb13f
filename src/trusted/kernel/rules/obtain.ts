// What the invariant says must be in the store.

import { FALSE, TRUE, existsIn, not, test } from '../../chr/formula.js';
import type { Formula, StoredFormula } from '../../chr/formula.js';
import { countOfPattern } from '../../chr/statement.js';
import type { ForallClause } from '../../chr/statement.js';
import { freshRenaming, integer, substitute, variablesOf } from '../../chr/term.js';
import type { Callable } from '../../chr/term.js';
import { Refusal } from '../refusal.js';
import { countAmong, forgettingExists, instanceOf, read, witnessedBy, witnessedByAny } from '../scenes/clauses.js';
import type { Named, Reading } from '../scenes/clauses.js';
import { counterpartId, freshId, samePredicate } from '../scenes/items.js';
import type { Item } from '../scenes/items.js';
import type { Scene } from '../scenes/scene.js';

/** One case for where the obtained constraint is: `item` is visible in `scene`. */
export interface Found {
  readonly scene: Scene;
  readonly item: Item;
  /** It is one that was visible before. */
  readonly isAlias: boolean;
}

/** Picks among the `exists` of a clause, by its pattern and by its position in the clause. */
export type Wanted = (pattern: Callable, position: number) => boolean;

/** Sound: a constraint that exists is in the rest, or is one of the candidates. Cases that cover nothing are left out. */
function cases(
  scene: Scene,
  otherState: boolean,
  stored: StoredFormula,
  named: Named,
  candidates: readonly Item[],
): Found[] {
  if (scene.about === 'terms' || (otherState && scene.about !== 'pair'))
    throw new Refusal('cannot-obtain', 'there is no such state here');
  const id = otherState ? counterpartId(freshId()) : freshId();
  const item = { id, term: substitute(stored.pattern, freshRenaming(stored.variables)) };
  const found = (within: Scene, witness: Item): Found => ({
    scene: within.assuming(witnessedBy(witness, stored, named, forgettingExists(scene.history))),
    item: witness,
    isAlias: witness !== item,
  });
  const aliases = candidates
    .filter(({ term }) => samePredicate(term, item.term))
    .map((candidate) => found(scene, candidate));
  return [found(scene.showing(item), item), ...aliases.filter((alias) => !alias.scene.knowledge.isContradictory)];
}

const visibleIn = (scene: Scene): Named => new Map(scene.items.map((item) => [item.id, item]));

/** The cases for a constraint that is taken to exist. */
export function placesOf(scene: Scene, stored: StoredFormula, otherState: boolean): Found[] {
  return cases(scene, otherState, stored, visibleIn(scene), scene.itemsOf(otherState));
}

/** Sound: it is enough that a visible item, or a witness that the invariant has put in the rest, is such a constraint. */
export function isSomewhere(scene: Scene, stored: StoredFormula, otherState: boolean): Formula {
  const visible = scene.itemsOf(otherState).map((item) => ({ item, present: TRUE }));
  const candidates = [...visible, ...scene.witnesses.filter(({ item }) => item.id < 0 === otherState)];
  const reading: Reading = {
    history: scene.history,
    exists: (inner, named) => witnessedByAny(candidates, inner, named, reading),
  };
  return reading.exists(stored, visibleIn(scene));
}

/**
 * Sound: if more constraints match than are visible then one is in the rest, and if any does then it is somewhere.
 * Example: with `count(set(_)) =:= 1` and only `item(A)` in view, the rest holds some `set(L)`.
 */
export function obtainCounted(scene: Scene, pattern: Callable, otherState: boolean): Found[] {
  const count = countOfPattern(scene.setting.statement.invariant, pattern);
  if (!count) throw new Refusal('cannot-obtain', 'the invariant does not count constraints of that form');
  const total = substitute(count.variable, scene.countsOf(otherState));
  const visible = countAmong(count.pattern, scene.itemsOf(otherState));
  const inRest = scene.knowledge.assuming(visible.definition).entails(test('less', visible.term, total));
  const goal = inRest ? undefined : scene.knowledge.unshown(test('less', integer(0), total));
  if (goal) throw new Refusal('cannot-obtain', 'the store need not hold such a constraint', { goal });
  const variables = variablesOf([count.pattern]);
  const stored: StoredFormula = { kind: 'stored', id: 0, pattern: count.pattern, variables, where: TRUE };
  return cases(scene, otherState, stored, new Map(), inRest ? [] : scene.itemsOf(otherState));
}

/**
 * Sound: the premise holds, and the conclusion is false without this `exists` even if all others are true.
 * Example: `forall edge(X, _) => exists node(X)` gives a `node(X)`, but `exists p ; exists q` gives neither one.
 */
export function obtainRequired(scene: Scene, clause: ForallClause, ids: readonly number[], wanted: Wanted): Found[] {
  const { name, heads, span } = clause;
  const tuple = ids.map((id) => scene.item(id));
  const otherState = ids.some((id) => id < 0);
  const fits =
    tuple.length === heads.length &&
    tuple.every(({ id, term }, index) => id < 0 === otherState && samePredicate(term, heads[index]!.pattern));
  const misfit = `the labels must be distinct constraints of one state that fit the heads of ${name}`;
  if (!fits || new Set(ids).size < ids.length) throw new Refusal('cannot-obtain', misfit, { span });
  const { premise, then, named } = instanceOf(clause, tuple, forgettingExists(scene.history));
  const goal = scene.knowledge.unshown(premise);
  if (goal) throw new Refusal('cannot-obtain', `${name} is not known to apply to these constraints`, { goal, span });
  const nested = existsIn(then).flatMap(({ where }) => existsIn(where));
  const offered = existsIn(then).filter((one) => !nested.includes(one));
  const without = (absent: StoredFormula): Reading => ({
    history: scene.history,
    exists: (stored) => (stored === absent ? FALSE : TRUE),
  });
  const stored = offered.find(
    (one, position) => wanted(one.pattern, position) && scene.knowledge.entails(not(read(then, named, without(one)))),
  );
  if (!stored) throw new Refusal('cannot-obtain', `${name} does not say that such a constraint exists here`, { span });
  return cases(scene, otherState, stored, named, scene.itemsOf(otherState));
}
