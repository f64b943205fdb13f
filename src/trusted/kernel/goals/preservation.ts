// Every step from a state within the invariant leads to one, or to `failure` or `error`.

import { FALSE, TRUE, all, iff, implies, instantiate, visitAtoms } from '../../chr/formula.js';
import type { Formula } from '../../chr/formula.js';
import { memoized } from '../../chr/maps.js';
import { matchCondition } from '../../chr/pattern.js';
import { isPropagation } from '../../chr/program.js';
import type { CountClause, ForallClause } from '../../chr/statement.js';
import { compound, freshRenaming, indicatorOf, mostGeneral, substitute, variablesOf } from '../../chr/term.js';
import type { Callable } from '../../chr/term.js';
import { Refusal } from '../refusal.js';
import { countAmong, holdsOf, instanceOf, witnessedByAny } from '../scenes/clauses.js';
import type { Reading, Witness } from '../scenes/clauses.js';
import { clausesOn, countsComparedBy } from '../scenes/invariant-index.js';
import { freshId, samePredicate } from '../scenes/items.js';
import type { Item } from '../scenes/items.js';
import { Scene } from '../scenes/scene.js';
import type { Setting } from '../scenes/scene.js';
import type { Effect } from './effects.js';
import type { Obligation } from './obligation.js';

const MAX_CASES = 50_000;

const plainSceneBefore = memoized((setting: Setting) =>
  memoized((effect: Effect) => new Scene(setting, { about: 'state', items: effect.items, facts: [effect.fact] })),
);

/** The state before the step, with some more of its constraints visible. */
export function sceneBefore(effect: Effect, others: readonly Item[], setting: Setting, keepsWitnesses = false): Scene {
  if (others.length === 0 && !keepsWitnesses) return plainSceneBefore(setting)(effect);
  return new Scene(setting, {
    about: 'state',
    items: [...effect.items, ...others],
    facts: [effect.fact],
    keepsWitnesses,
  });
}

/** A constraint of the rest that matches the pattern after the step. A binding can make any constraint match. */
export function bystander(pattern: Callable, effect?: Effect): Item {
  const term = effect?.equations.binds
    ? mostGeneral(indicatorOf(pattern))
    : substitute(pattern, freshRenaming(variablesOf([pattern])));
  return { id: freshId(), term };
}

/**
 * Sound: a count changes by what is added and removed, provided that bindings make no other constraint match.
 * Example: `set(L), item(A) <=> set([A|L])` keeps `count(set(_)) =:= 1`, because then `count - 1 + 1 =:= 1`.
 */
function countObligations(clause: CountClause, effect: Effect, setting: Setting): Obligation[] {
  const counts = countsComparedBy(setting.statement.invariant, [clause]);
  const obligation = (subjects: readonly Item[], claim: Formula): Obligation[] =>
    claim === TRUE
      ? []
      : [
          {
            sort: 'preserve',
            span: clause.span,
            clause: clause.name,
            effect,
            subjects,
            scene: sceneBefore(effect, subjects, setting),
            claim: () => claim,
          },
        ];
  const unmoved = (effect.equations.binds ? counts : []).flatMap(({ pattern }) => {
    const item = bystander(pattern, effect);
    return obligation(
      [item],
      iff(
        matchCondition(pattern, item.term, new Map()),
        matchCondition(pattern, effect.equations.view(item.term), new Map()),
      ),
    );
  });
  if (
    !counts.some(({ pattern }) => [...effect.removed, ...effect.added].some(({ term }) => samePredicate(term, pattern)))
  )
    return unmoved;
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
  let found = effect.equations.binds;
  for (const formula of [clause.where, clause.then]) {
    visitAtoms(formula, (atom) => {
      found ||= atom.kind === 'stored' && removed.some(({ term }) => samePredicate(term, atom.pattern));
      found ||=
        atom.kind === 'fired' && move.kind === 'rule' && isPropagation(move.rule) && atom.rule === move.rule.name;
    });
  }
  return found;
}

/**
 * Sound: after the step, each head of the clause is filled by an added item, a kept one, or one of the rest.
 * Example: `forall p(X), p(Y) => X \== Y` under `q(A) <=> p(A)` has two cases: the new `p(A)` fills either head.
 */
function forallObligations(clause: ForallClause, effect: Effect, setting: Setting): Obligation[] {
  const visible = [...effect.items.filter((item) => !effect.removed.includes(item)), ...effect.added];
  const isDisturbed = disturbs(effect, clause);
  if (
    !isDisturbed &&
    !clause.heads.some(({ pattern }) => effect.added.some(({ term }) => samePredicate(term, pattern)))
  )
    return [];
  let tuples: Item[][] = [[]];
  for (const { pattern } of clause.heads) {
    const candidates = [...visible.filter(({ term }) => samePredicate(term, pattern)), bystander(pattern, effect)];
    if (tuples.length * candidates.length > MAX_CASES)
      throw new Refusal('limit-exceeded', `${clause.name} has more than ${MAX_CASES} cases under one step`, clause);
    tuples = tuples.flatMap((tuple) =>
      candidates.filter((item) => !tuple.includes(item)).map((item) => [...tuple, item]),
    );
  }
  let hasExists = false;
  visitAtoms(clause.then, (atom) => (hasExists ||= atom.kind === 'stored'));
  return tuples
    .filter((tuple) => isDisturbed || tuple.some(({ madeBy }) => madeBy))
    .map((subjects): Obligation => {
      const scene = sceneBefore(
        effect,
        subjects.filter((item) => !item.madeBy && !effect.items.includes(item)),
        setting,
        hasExists,
      );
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
  const obligations = clauses.flatMap((clause) =>
    clause.kind === 'count' ? countObligations(clause, effect, setting) : forallObligations(clause, effect, setting),
  );
  const allows = (key: string): boolean =>
    invariant.only?.indicators.has(key) ?? (program.constraints.has(key) || builtins.includes(key));
  const strangers = added.filter(({ term }) => !allows(indicatorOf(term)));
  if (strangers.length === 0 || move.kind !== 'rule') return obligations;
  const span = invariant.only?.span ?? move.rule.span;
  return [
    {
      sort: 'preserve',
      span,
      clause: 'only',
      effect,
      subjects: strangers,
      scene: sceneBefore(effect, [], setting),
      claim: () => FALSE,
    },
    ...obligations,
  ];
}
