// Compares the ends of derivations.

import { FALSE, all, and, iff, instantiate, some, test } from '../../chr/formula.js';
import type { Formula } from '../../chr/formula.js';
import { matchCondition } from '../../chr/pattern.js';
import type { DerivationLemma, Statement } from '../../chr/statement.js';
import { freshRenaming, freshVariable, indicatorOf, mostGeneral, substitute } from '../../chr/term.js';
import type { Substitution, Variable } from '../../chr/term.js';
import type { Bindings } from '../../chr/unify.js';
import { Refusal, attempt } from '../refusal.js';
import type { RefusalCode } from '../refusal.js';
import { alike, isIgnored } from '../scenes/equivalence.js';
import { positioned } from '../scenes/items.js';
import type { Item, Pair } from '../scenes/items.js';
import { Scene } from '../scenes/scene.js';
import type { Setting } from '../scenes/scene.js';
import type { Derivation, End } from './derivation.js';
import { Equations } from './equations.js';
import { unseenRecordsAgree, visibleRecordsAgree } from './histories.js';

/** A way in which two ends may be equivalent. With no pairs, they would both be `failure` or both `error`. */
export interface Pairing {
  readonly pairs?: readonly Pair[];
  /** For variables that the right derivation created, those of the left one that they stand for. */
  readonly renaming: ReadonlyMap<number, Variable>;
}

/** Untrusted code that proposes how to pair off two stores. Each proposal is checked here. */
export interface Pairer {
  pairingsOfEnds(left: End, right: End, scene: Scene): Iterable<Pairing>;
  /** Ways to pair the results that a lemma promises with the items that its steps have left. */
  pairingsOfResults(results: readonly Item[], items: readonly Item[]): Iterable<readonly Pair[]>;
}

/** Gives variables that one derivation created the names of the other's. Sound: any new variables would have done. */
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

/** Settings of which `likenessIsStable` has been shown. A "no" is not kept, as exact floats may yet be allowed. */
const stableSettings = new WeakSet<Setting>();

/** Whether constraints that are alike stay so under any bindings. The rests of two equivalent states need that. */
function likenessIsStable(setting: Setting): boolean {
  const { statement } = setting;
  const isStable = (indicator: string): boolean => {
    const scene = Scene.pair(setting, positioned([mostGeneral(indicator)]), []);
    const anyEquations = new Equations([[freshVariable(), freshVariable()]], []);
    const [a, b] = scene.items.map(({ term }) => anyEquations.view(term));
    return !b || scene.knowledge.entails(alike(a!, b, statement));
  };
  if (!stableSettings.has(setting) && [...(statement.equivalence?.comparisons.keys() ?? [])].every(isStable))
    stableSettings.add(setting);
  return stableSettings.has(setting);
}

/**
 * Sound: the ends are `error` together and `failure` together. Otherwise each one's unifier solves the other's
 * equations, so they differ by a renaming, and under either the visible items and the rests pair off alike.
 * Example: `{ p(X) } after X = Y` and `{ p(Y) } after Y = X` are equivalent: both fail or neither does, either
 * unifier solves the other equation, and under it `p(X)` is `p(Y)`.
 */
function demandPairedOff({ pairs, renaming }: Pairing, left: End, written: End, scene: Scene): void {
  const { statement } = scene.setting;
  const right = renamed(written, renaming, left);
  const outcomes = and(left.given, right.given);
  const proper = and(outcomes, left.alive, right.alive);
  const demand = (given: Formula, claim: Formula, reason: string, code: RefusalCode = 'ends-differ'): void => {
    const goal = scene.knowledge.assuming(given).unshown(claim, 'fact');
    if (goal) throw new Refusal(code, reason, { goal, given });
  };
  demand(outcomes, iff(left.errs, right.errs), 'one end may be `error` and the other not');
  demand(outcomes, iff(left.alive, right.alive), 'one end may be `failure` and the other not');
  if (!pairs) return demand(proper, FALSE, 'the stores at the ends do not pair off');
  if (!coversBoth(pairs, comparedIn(left, statement), comparedIn(right, statement)))
    throw new Error('a pairing must be one-to-one');

  const { equations } = left;
  const sameBindings = and(equations.solves(right.equations), right.equations.solves(equations));
  demand(proper, sameBindings, 'the ends may bind variables differently');
  const stores = pairs.map(([a, b]) =>
    alike(equations.view(a.term), equations.view(substitute(b.term, renaming)), statement),
  );
  demand(proper, all(stores), 'the stores at the ends do not pair off');
  if (equations.binds && scene.about === 'pair' && !likenessIsStable(scene.setting)) {
    const reason = 'a binding may change the keys by which the unseen constraints are compared';
    demand(proper, equations.solvesTrivially, reason);
  }
  if (!unseenRecordsAgree(pairs, statement)) {
    const reason = 'constraints that pair off may have different records with the rest of the store';
    return demand(proper, FALSE, reason, 'histories-differ');
  }
  const sameRecords = visibleRecordsAgree(pairs, left, right, scene);
  demand(proper, sameRecords, 'the ends may have different propagation histories', 'histories-differ');
}

/** The items of an end that the equivalence does not ignore. */
export const comparedIn = ({ store }: End, statement: Statement): Item[] =>
  store.filter(({ term }) => !isIgnored(term, statement));

function coversBoth(pairs: readonly Pair[], lefts: readonly Item[], rights: readonly Item[]): boolean {
  const covers = (items: readonly Item[], side: 0 | 1): boolean => {
    const paired = new Set(pairs.map((pair) => pair[side]));
    return pairs.length === items.length && items.every((item) => paired.has(item));
  };
  return covers(lefts, 0) && covers(rights, 1);
}

/** Returns if the two ends are equivalent in every state that the scene covers. */
export function demandEquivalent(left: End, right: End, scene: Scene, pairer: Pairer): void {
  let first: Refusal | undefined;
  for (const pairing of pairer.pairingsOfEnds(left, right, scene)) {
    const refusal = attempt(() => demandPairedOff(pairing, left, right, scene));
    if (!refusal) return;
    first ??= refusal;
  }
  throw first ?? new Refusal('ends-differ', 'the stores at the ends do not pair off');
}

/**
 * Sound: the derivation reaches a proper state without binding anything, every item of the scene is kept except the
 * lemma's other heads, no record is added on kept items alone, and the remaining items are the results.
 * Example: `lemma l(k: c(s(0))) reaches { c(0) }` is closed by one step of `c(s(N)) <=> c(N)`.
 */
export function demandReached(derivation: Derivation, lemma: DerivationLemma, pairer: Pairer): void {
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
  for (const pairs of pairer.pairingsOfResults(results, others)) {
    if (!coversBoth(pairs, results, others)) throw new Error('a pairing must be one-to-one');
    const values: Bindings = new Map();
    const isUnknown = ({ id }: Variable): boolean => variables.some((variable) => variable.id === id);
    for (const [result, item] of pairs) matchCondition(result.term, item.term, values, isUnknown);
    const claim = all([
      ...pairs.map(([result, item]) => test('identical', result.term, item.term)),
      ...variables.map((variable) => test('ground', variable)),
      instantiate(lemma.ensures, unknowns),
    ]);
    const open = variables.filter(({ id }) => !values.has(id));
    const failed = knowledge.unshown(some(open, instantiate(claim, values)));
    if (!failed) return;
    goal ??= failed;
  }
  throw refuse(
    `the steps do not end in ${lemma.results.map(indicatorOf).join(', ') || 'just the kept constraints'}, as the lemma says`,
    goal,
  );
}
