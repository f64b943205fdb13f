// Every step from a state within the invariant leads to one, or to `failure` or `error`.

import { FALSE, TRUE, all, atomsIn, existsIn, iff, implies, instantiate } from '../../chr/formula.js';
import type { Formula } from '../../chr/formula.js';
import { matchCondition } from '../../chr/pattern.js';
import { isPropagation } from '../../chr/program.js';
import type { CountClause, ForallClause } from '../../chr/statement.js';
import { compound, indicatorOf } from '../../chr/term.js';
import type { Callable } from '../../chr/term.js';
import { Refusal } from '../refusal.js';
import { countAmong, holdsOf, instanceOf, witnessedByAny } from '../scenes/clauses.js';
import type { Reading, Witness } from '../scenes/clauses.js';
import { clausesOn, countsComparedBy } from '../scenes/invariant-index.js';
import { samePredicate } from '../scenes/items.js';
import type { Item } from '../scenes/items.js';
import type { Scene, Setting } from '../scenes/scene.js';
import { acyclicityObligations } from './acyclicity.js';
import type { Effect } from './effects.js';
import { bystander, obligationOn, sceneBefore, unlessTrue } from './obligation.js';
import type { Obligation } from './obligation.js';

const MAX_CASES = 50_000;

/**
 * Sound: a count changes by what is added and removed, provided that bindings make no other constraint match.
 * Example: `set(L), item(A) <=> set([A|L])` keeps `count(set(_)) =:= 1`, because then `count - 1 + 1 =:= 1`.
 */
function countObligations(clause: CountClause, effect: Effect, setting: Setting): Obligation[] {
  const counts = countsComparedBy(setting.statement.invariant, [clause]);
  const obligation = (subjects: Item[], claim: Formula): Obligation[] =>
    unlessTrue(
      obligationOn(
        { sort: 'preserve', span: clause.span, clause: clause.name, effect },
        subjects,
        setting,
        () => claim,
      ),
    );
  const unmoved = (effect.equations.binds ? counts : []).flatMap(({ pattern }) => {
    const item = bystander(pattern, effect);
    const matches = (term: Callable): Formula => matchCondition(pattern, term, new Map());
    return obligation([item], iff(matches(item.term), matches(effect.equations.view(item.term))));
  });
  const changed = [...effect.removed, ...effect.added];
  if (!counts.some(({ pattern }) => changed.some(({ term }) => samePredicate(term, pattern)))) return unmoved;
  const definitions: Formula[] = [];
  const totals = counts.map(({ variable, pattern }) => {
    const [gone, come] = [countAmong(pattern, effect.removed), countAmong(pattern, effect.added)];
    definitions.push(gone.definition, come.definition);
    return [variable.id, compound('+', [compound('-', [variable, gone.term]), come.term])] as const;
  });
  return [...unmoved, ...obligation([], implies(all(definitions), instantiate(clause.formula, new Map(totals))))];
}

/** How to read a clause in the state after the step. What is not removed is still there, under the bindings. */
function readingAfter(effect: Effect, scene: Scene): Reading {
  const { move, removed, added, equations } = effect;
  const candidates = (): Witness[] => {
    const visible = [...scene.items.filter((item) => !removed.includes(item)), ...added];
    return [...visible.map((item) => ({ item, present: TRUE })), ...scene.witnesses].map(({ item, present }) => ({
      item: { ...item, term: equations.view(item.term) },
      present,
    }));
  };
  const reading: Reading = {
    history: (rule, items) => {
      if (items.some(({ madeBy }) => madeBy)) return FALSE;
      const isThisStep =
        move.kind === 'rule' && move.rule.name === rule && items.every(({ id }, index) => id === move.ids[index]);
      return isThisStep ? TRUE : scene.history(rule, items);
    },
    exists: (stored, named) => witnessedByAny(candidates(), stored, named, reading),
  };
  return reading;
}

/** Whether the step can change what a clause says of constraints that were all there before. */
function disturbs(effect: Effect, clause: ForallClause): boolean {
  const { move, removed } = effect;
  const recorded = move.kind === 'rule' && isPropagation(move.rule) ? move.rule.name : undefined;
  const isDisturbed = (atom: Formula): boolean =>
    (atom.kind === 'stored' && removed.some(({ term }) => samePredicate(term, atom.pattern))) ||
    (atom.kind === 'fired' && atom.rule === recorded);
  return effect.equations.binds || [...atomsIn(clause.where), ...atomsIn(clause.then)].some(isDisturbed);
}

/**
 * Sound: after the step, each head of the clause is filled by an added item, a kept one, or one of the rest.
 * Example: `forall p(X), p(Y) => X \== Y` under `q(A) <=> p(A)` has two cases: the new `p(A)` fills either head.
 */
function forallObligations(clause: ForallClause, effect: Effect, setting: Setting): Obligation[] {
  const visible = [...effect.items.filter((item) => !effect.removed.includes(item)), ...effect.added];
  const isDisturbed = disturbs(effect, clause);
  const isFed = clause.heads.some(({ pattern }) => effect.added.some(({ term }) => samePredicate(term, pattern)));
  if (!isDisturbed && !isFed) return [];
  let tuples: Item[][] = [[]];
  for (const { pattern } of clause.heads) {
    const candidates = [...visible.filter(({ term }) => samePredicate(term, pattern)), bystander(pattern, effect)];
    if (tuples.length * candidates.length > MAX_CASES)
      throw new Refusal('limit-exceeded', `${clause.name} has more than ${MAX_CASES} cases under one step`, clause);
    tuples = tuples.flatMap((tuple) =>
      candidates.filter((item) => !tuple.includes(item)).map((item) => [...tuple, item]),
    );
  }
  const hasExists = existsIn(clause.then).length > 0;
  return tuples
    .filter((tuple) => isDisturbed || tuple.some(({ madeBy }) => madeBy))
    .map((subjects): Obligation => {
      const bystanders = subjects.filter((item) => !item.madeBy && !effect.items.includes(item));
      const scene = sceneBefore(effect, bystanders, setting, hasExists);
      const viewed = subjects.map((item) => ({ ...item, term: effect.equations.view(item.term) }));
      const values = instanceOf(clause, viewed, readingAfter(effect, scene)).bindings;
      const claim = (within: Scene): Formula => holdsOf(clause, viewed, readingAfter(effect, within));
      return { sort: 'preserve', span: clause.span, clause: clause.name, effect, subjects, values, scene, claim };
    });
}

/** `builtins` are those that a store may hold. */
export function preservation(effect: Effect, builtins: readonly string[], setting: Setting): Obligation[] {
  const { invariant, program } = setting.statement;
  const { move, removed, added, equations } = effect;
  // Sound: without bindings, a step changes only the constraints that it removes and adds, and its rule's records.
  const clauses = equations.binds
    ? invariant.clauses
    : clausesOn(invariant, [...removed, ...added], move.kind === 'rule' ? move.rule : undefined);
  const obligations = clauses.flatMap((clause) => {
    if (clause.kind === 'count') return countObligations(clause, effect, setting);
    return (clause.acyclic ? acyclicityObligations : forallObligations)(clause, effect, setting);
  });
  const allows = (key: string): boolean =>
    invariant.only?.indicators.has(key) ?? (program.constraints.has(key) || builtins.includes(key));
  const strangers = added.filter(({ term }) => !allows(indicatorOf(term)));
  if (strangers.length === 0 || move.kind !== 'rule') return obligations;
  const span = invariant.only?.span ?? move.rule.span;
  const stray = obligationOn({ sort: 'preserve', span, clause: 'only', effect }, [], setting, () => FALSE);
  return [{ ...stray, subjects: strangers }, ...obligations];
}
