// Finds the clauses of an invariant by what they speak of, so that a scene or a step meets only its own.

import { variablesIn, visitAtoms } from '../../chr/formula.js';
import type { Formula } from '../../chr/formula.js';
import { addTo, memoized } from '../../chr/maps.js';
import type { Rule } from '../../chr/program.js';
import type { Count, Invariant, InvariantClause } from '../../chr/statement.js';
import { indicatorOf } from '../../chr/term.js';
import type { Item } from './items.js';

const atPlaces = <T>(list: readonly T[], places: readonly number[]): T[] =>
  [...new Set(places)].sort((a, b) => a - b).map((place) => list[place]!);

/** With no more counts than this, every scene knows them all. With more, it starts from those that it can see. */
export const hasFewCounts = ({ counts }: Invariant): boolean => counts.length <= 8;

export const countClausesOf = memoized(({ clauses }: Invariant) => clauses.filter(({ kind }) => kind === 'count'));

const placesOfClauses = memoized(({ clauses }: Invariant) => new Map(clauses.map((clause, place) => [clause, place])));

/** Those of the clauses that are the invariant's, in its order. */
export function ownClauses(invariant: Invariant, given: readonly InvariantClause[]): InvariantClause[] {
  const places = given.flatMap((clause) => placesOfClauses(invariant).get(clause) ?? []);
  return atPlaces(invariant.clauses, places);
}

const placesOfCounts = memoized(
  ({ counts }: Invariant) => new Map(counts.map(({ variable }, place) => [variable.id, place])),
);

/** The counts whose variables occur in these formulas, in the invariant's order. */
export function countsMentionedBy(invariant: Invariant, formulas: readonly Formula[]): Count[] {
  const places = formulas.flatMap(variablesIn).flatMap(({ id }) => placesOfCounts(invariant).get(id) ?? []);
  return atPlaces(invariant.counts, places);
}

export const countsComparedBy = (invariant: Invariant, clauses: readonly InvariantClause[]): Count[] =>
  countsMentionedBy(
    invariant,
    clauses.flatMap((clause) => (clause.kind === 'count' ? [clause.formula] : [])),
  );

const clausesByCount = memoized((invariant: Invariant) => {
  const index = new Map<Count, InvariantClause[]>();
  for (const clause of invariant.clauses)
    for (const count of countsComparedBy(invariant, [clause])) addTo(index, count, clause);
  return index;
});

/** The clauses that compare these counts, those that compare the other counts in them, and so on. */
export function clausesLinkedTo(invariant: Invariant, start: readonly Count[]): InvariantClause[] {
  const [counts, clauses] = [new Set(start), new Set<InvariantClause>()];
  for (const count of counts) {
    for (const clause of clausesByCount(invariant).get(count) ?? []) {
      if (!clauses.has(clause)) for (const other of countsComparedBy(invariant, [clause])) counts.add(other);
      clauses.add(clause);
    }
  }
  return ownClauses(invariant, [...clauses]);
}

/** The indicator of each pattern in a clause, and the name of each rule whose records it asks about. */
function topicsOf(clause: InvariantClause, invariant: Invariant): string[] {
  if (clause.kind === 'count') return countsComparedBy(invariant, [clause]).map(({ pattern }) => indicatorOf(pattern));
  const topics = clause.heads.map(({ pattern }) => indicatorOf(pattern));
  for (const formula of [clause.where, clause.then]) {
    visitAtoms(formula, (atom) => {
      if (atom.kind === 'stored') topics.push(indicatorOf(atom.pattern));
      if (atom.kind === 'fired') topics.push(atom.rule);
    });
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
  if (invariant.clauses.length === 0) return [];
  const topics = items.map(({ term }) => indicatorOf(term));
  if (rule) topics.push(rule.name);
  return atPlaces(
    invariant.clauses,
    topics.flatMap((topic) => placesByTopic(invariant).get(topic) ?? []),
  );
}
