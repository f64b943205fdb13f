// Finds the clauses of an invariant by what they speak of, so that a scene or a step meets only its own.

import { atomsIn, variablesIn } from '../../chr/formula.js';
import { addTo, memoized } from '../../chr/maps.js';
import type { Rule } from '../../chr/program.js';
import type { Count, Invariant, InvariantClause } from '../../chr/statement.js';
import { indicatorOf } from '../../chr/term.js';
import type { Variable } from '../../chr/term.js';
import type { Item } from './items.js';

const atPlaces = <T>(list: readonly T[], places: readonly number[]): T[] =>
  [...new Set(places)].sort((a, b) => a - b).map((place) => list[place]!);

const placesOfClauses = memoized(({ clauses }: Invariant) => new Map(clauses.map((clause, place) => [clause, place])));

/** Those of the clauses that are the invariant's, in its order. */
export function ownClauses(invariant: Invariant, given: readonly InvariantClause[]): InvariantClause[] {
  const places = given.flatMap((clause) => placesOfClauses(invariant).get(clause) ?? []);
  return atPlaces(invariant.clauses, places);
}

const placesOfCounts = memoized(
  ({ counts }: Invariant) => new Map(counts.map(({ variable }, place) => [variable.id, place])),
);

/** The counts that have these variables, in the invariant's order. */
export function ownCounts(invariant: Invariant, variables: readonly Variable[]): Count[] {
  const places = variables.flatMap(({ id }) => placesOfCounts(invariant).get(id) ?? []);
  return atPlaces(invariant.counts, places);
}

export const countsComparedBy = (invariant: Invariant, clauses: readonly InvariantClause[]): Count[] =>
  ownCounts(
    invariant,
    clauses.flatMap((clause) => (clause.kind === 'count' ? variablesIn(clause.formula) : [])),
  );

/** The indicator of each pattern in a clause, and the name of each rule whose records it asks about. */
function topicsOf(clause: InvariantClause, invariant: Invariant): string[] {
  if (clause.kind === 'count') return countsComparedBy(invariant, [clause]).map(({ pattern }) => indicatorOf(pattern));
  const topics = clause.heads.map(({ pattern }) => indicatorOf(pattern));
  for (const atom of [clause.where, clause.then].flatMap((formula) => atomsIn(formula))) {
    if (atom.kind === 'stored') topics.push(indicatorOf(atom.pattern));
    if (atom.kind === 'fired') topics.push(atom.rule);
  }
  return topics;
}

/** Rules and predicates share one table. If a rule is called `'p/1'`, a step just meets more clauses than it must. */
const placesByTopic = memoized((invariant: Invariant) => {
  const places = new Map<string, number[]>();
  invariant.clauses.forEach((clause, place) =>
    topicsOf(clause, invariant).forEach((topic) => addTo(places, topic, place)),
  );
  return places;
});

/** All clauses that speak of the predicate of an item, or of the rule's records, in the invariant's order. */
export function clausesOn(invariant: Invariant, items: readonly Item[], rule?: Rule): readonly InvariantClause[] {
  const topics = items.map(({ term }) => indicatorOf(term));
  if (rule) topics.push(rule.name);
  return atPlaces(
    invariant.clauses,
    topics.flatMap((topic) => placesByTopic(invariant).get(topic) ?? []),
  );
}
