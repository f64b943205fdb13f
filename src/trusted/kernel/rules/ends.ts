// Compares the ends of derivations.

import { FALSE, TRUE, all, and, iff, instantiate, some, test } from '../../chr/formula.js';
import type { Formula } from '../../chr/formula.js';
import { memoized } from '../../chr/maps.js';
import { matchCondition } from '../../chr/pattern.js';
import type { DerivationLemma } from '../../chr/statement.js';
import { freshRenaming, freshVariable, indicatorOf, mostGeneral, substitute } from '../../chr/term.js';
import type { Substitution, Variable } from '../../chr/term.js';
import type { Bindings } from '../../chr/unify.js';
import type { Derivation, End } from './derivation.js';
import { nearestToGoal } from '../entailment/order.js';
import { Equations } from './equations.js';
import { alike, isIgnored } from '../scenes/equivalence.js';
import { recordersOf, unseenRecordsAgree, visibleRecordsAgree } from './histories.js';
import { positioned } from '../scenes/items.js';
import type { Item } from '../scenes/items.js';
import { alignCreated, holdsCreated, pairings } from '../pairing.js';
import type { Pair } from '../pairing.js';
import { Refusal } from '../refusal.js';
import { Scene } from '../scenes/scene.js';
import type { Setting } from '../scenes/scene.js';

const MAX_PAIRINGS = 50;

/** Sound if one-to-one and onto the other end's created variables: a derivation may create any new variables. */
function renamed(end: End, renaming: ReadonlyMap<number, Variable>, other: End): End {
  if (renaming.size === 0) return end;
  const targets = [...renaming.values()];
  const ownCount = end.equations.created.filter(({ id }) => renaming.has(id)).length;
  if (
    ownCount !== renaming.size ||
    new Set(targets.map(({ id }) => id)).size !== renaming.size ||
    !targets.every((target) => other.equations.isCreated(target))
  ) {
    throw new Error('only created variables may be renamed');
  }
  const pairs = end.equations.pairs.map(([a, b]) => [substitute(a, renaming), substitute(b, renaming)] as const);
  return {
    ...end,
    equations: new Equations(
      pairs,
      end.equations.created.map((variable) => renaming.get(variable.id) ?? variable),
    ),
    alive: instantiate(end.alive, renaming),
    errs: instantiate(end.errs, renaming),
    given: instantiate(end.given, renaming),
  };
}

/** Whether constraints that are alike stay so under any bindings. The rests of two equivalent states need that. */
const likenessIsStable = memoized((setting: Setting): boolean => {
  const { statement } = setting;
  return [...(statement.equivalence?.comparisons.keys() ?? [])].every((indicator) => {
    const scene = Scene.pair(setting, positioned([mostGeneral(indicator)]), []);
    const anyEquations = new Equations([[freshVariable(), freshVariable()]], []);
    const [a, b] = scene.items.map(({ term }) => anyEquations.view(term));
    return !b || scene.knowledge.entails(alike(a!, b, statement));
  });
});

/**
 * Sound: the ends are `error` together and `failure` together. Otherwise each one's unifier solves the other's
 * equations, so they differ by a renaming, and under either the visible items and the rests pair off alike.
 */
function refusalOf(pairs: readonly Pair[] | undefined, left: End, written: End, scene: Scene): Refusal | undefined {
  const { statement } = scene.setting;
  const renaming = alignCreated(pairs ?? [], left, written);
  const right = renamed(written, renaming, left);
  const outcomes = and(left.given, right.given);
  const proper = and(outcomes, left.alive, right.alive);
  const demand = (
    given: Formula,
    claim: Formula,
    reason: string,
    code: 'ends-differ' | 'histories-differ' = 'ends-differ',
  ): Refusal | undefined => {
    const goal = claim === TRUE ? undefined : scene.knowledge.assuming(given).unshown(claim, nearestToGoal);
    return goal && new Refusal(code, reason, { goal, given });
  };
  const differs =
    demand(outcomes, iff(left.errs, right.errs), 'one end may be `error` and the other not') ??
    demand(outcomes, iff(left.alive, right.alive), 'one end may be `failure` and the other not');
  if (differs) return differs;
  if (!pairs) return demand(proper, FALSE, 'the stores at the ends do not pair off');
  const { equations } = left;
  const bindsRest = equations.binds && scene.about === 'pair' && !likenessIsStable(scene.setting);
  const stores = pairs.map((pair) =>
    alike(equations.view(pair[0].term), equations.view(substitute(pair[1].term, renaming)), statement),
  );
  return (
    demand(
      proper,
      and(equations.solves(right.equations), right.equations.solves(equations)),
      'the ends may bind variables differently',
    ) ??
    demand(proper, all(stores), 'the stores at the ends do not pair off') ??
    (bindsRest
      ? demand(
          proper,
          equations.solvesTrivially,
          'a binding may change the keys by which the unseen constraints are compared',
        )
      : undefined) ??
    (unseenRecordsAgree(pairs, statement)
      ? demand(
          proper,
          visibleRecordsAgree(pairs, left, right, scene),
          'the ends may have different propagation histories',
          'histories-differ',
        )
      : demand(
          proper,
          FALSE,
          'constraints that pair off may have different records with the rest of the store',
          'histories-differ',
        ))
  );
}

function coversBoth(pairs: readonly Pair[], lefts: readonly Item[], rights: readonly Item[]): boolean {
  const covers = (items: readonly Item[], side: 0 | 1): boolean => {
    const paired = new Set<Item>();
    pairs.forEach((pair) => paired.add(pair[side]));
    return pairs.length === items.length && items.every((item) => paired.has(item));
  };
  return covers(lefts, 0) && covers(rights, 1);
}

/** Returns if the two ends are equivalent in every state that the scene covers. */
export function demandEquivalent(left: End, right: End, scene: Scene): void {
  const { statement } = scene.setting;
  const isCompared = ({ term }: Item): boolean => !isIgnored(term, statement);
  const lefts = left.store.filter(isCompared);
  const rights = right.store.filter(isCompared);
  const knowledge = scene.knowledge.assuming(and(left.given, right.given, left.alive));
  const isSettled = ({ term }: Item): boolean => !holdsCreated(term, left) && !holdsCreated(term, right);
  const fits = (a: Item, b: Item, isChoice: boolean): boolean => {
    const likeness = alike(left.equations.view(a.term), left.equations.view(b.term), statement);
    // With one candidate there is nothing to choose, and the pair is checked later anyway.
    return likeness !== FALSE && (!isChoice || !isSettled(a) || !isSettled(b) || knowledge.entails(likeness));
  };
  let first: Refusal | undefined;
  let tried = 0;
  for (const pairs of pairings(
    lefts,
    rights,
    fits,
    (item) => isSettled(item) && recordersOf(item, statement).length === 0,
  )) {
    if (!coversBoth(pairs, lefts, rights)) throw new Error('a pairing must be one-to-one');
    const refusal = refusalOf(pairs, left, right, scene);
    if (!refusal) return;
    first ??= refusal;
    if (++tried === MAX_PAIRINGS) break;
  }
  // With no pairing, the ends can still agree by both being `failure` or `error`.
  const refusal = first ?? refusalOf(undefined, left, right, scene);
  if (refusal) throw refusal;
}

/**
 * Sound: the derivation reaches a proper state without binding anything, every item of the scene is kept except the
 * lemma's other heads, no record is added on kept items alone, and the remaining items are the results.
 */
export function demandReached(derivation: Derivation, lemma: DerivationLemma): void {
  const { scene, end } = derivation;
  const refuse = (reason: string, goal?: Formula): Refusal =>
    new Refusal('wrong-claim', reason, { span: lemma.span, given: end.given, ...(goal && { goal }) });
  const knowledge = scene.knowledge.assuming(end.given);
  const unshown = knowledge.unshown(and(end.alive, end.equations.solvesTrivially));
  if (unshown) throw refuse('the steps may fail, err or bind a variable', unshown);
  const kept = new Set(scene.items.filter(({ id }) => lemma.heads[id]?.kept ?? true).map(({ id }) => id));
  const others = end.store.filter(({ id }) => !kept.has(id));
  if (end.store.length - others.length < kept.size) throw refuse('the steps remove a constraint that the lemma keeps');
  if (end.records.some(({ ids }) => ids.every((id) => kept.has(id))))
    throw refuse('the steps add a record on constraints that the lemma keeps');
  const unknowns: Substitution = freshRenaming(lemma.unknowns);
  const variables = [...unknowns.values()] as Variable[];
  const results = positioned(lemma.results.map((term) => substitute(term, unknowns)));
  let goal: Formula | undefined;
  for (const pairs of pairings(results, others, () => true)) {
    const values: Bindings = new Map();
    const isUnknown = ({ id }: Variable): boolean => variables.some((variable) => variable.id === id);
    for (const [result, item] of pairs) matchCondition(result.term, item.term, values, isUnknown);
    const claim = all([
      ...pairs.map(([result, item]) => test('identical', result.term, item.term)),
      ...variables.map((variable) => test('ground', variable)),
      instantiate(lemma.ensures, unknowns),
    ]);
    const failed = knowledge.unshown(
      some(
        variables.filter(({ id }) => !values.has(id)),
        instantiate(claim, values),
      ),
    );
    if (!failed && coversBoth(pairs, results, others)) return;
    goal ??= failed;
  }
  throw refuse(
    `the steps do not end in ${lemma.results.map(indicatorOf).join(', ') || 'just the kept constraints'}, as the lemma says`,
    goal,
  );
}
