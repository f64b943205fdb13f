// The ways in which a query, or a pair of equivalent queries, gets smaller.

import { argsOf, indicatorOf, keyOf } from '../trusted/chr/term.js';
import type { Callable } from '../trusted/chr/term.js';
import { resolve, unify } from '../trusted/chr/unify.js';
import type { Bindings } from '../trusted/chr/unify.js';
import { distinctParts, plainerThan, replacedInArguments } from './shrinker.js';
import type { Variation } from './shrinker.js';
import { weightOf } from './values.js';

type Query = readonly Callable[];

/** One query, or two equivalent ones. */
export interface Start {
  readonly query: Query;
  readonly equivalentQuery?: Query;
}

export const queriesOf = ({ query, equivalentQuery }: Start): Query[] =>
  equivalentQuery ? [query, equivalentQuery] : [query];

const withEachQuery = ({ query, equivalentQuery }: Start, change: (query: Query) => Query): Start => ({
  query: change(query),
  equivalentQuery: equivalentQuery && change(equivalentQuery),
});

const withoutOneGoal = (query: Query): Query[] => query.map((_, index) => query.toSpliced(index, 1));

function* withFewerGoals({ query, equivalentQuery }: Start): Generator<Start> {
  const shorterEquivalents = withoutOneGoal(equivalentQuery ?? []);
  for (const shorter of withoutOneGoal(query)) {
    for (const other of [equivalentQuery, ...shorterEquivalents]) yield { query: shorter, equivalentQuery: other };
  }
  for (const other of shorterEquivalents) yield { query, equivalentQuery: other };
  if (equivalentQuery) return;
  // An invariant may let two goals go only together.
  for (const second of query.keys()) {
    for (let first = 0; first < second; first++) yield { query: query.toSpliced(second, 1).toSpliced(first, 1) };
  }
}

/** `X = a, p(X)` becomes `p(a)`. */
function* withUnificationsDone(start: Start): Generator<Start> {
  for (const [index, goal] of start.query.entries()) {
    const bindings: Bindings = new Map();
    if (indicatorOf(goal) !== '=/2' || !unify(argsOf(goal)[0]!, argsOf(goal)[1]!, bindings)) continue;
    yield withEachQuery(start, (query) => query.toSpliced(index, 1).map((rest) => resolve(rest, bindings) as Callable));
  }
}

/** Replaces a term by a plainer one: everywhere, or in the goals at one position. */
function* withPlainerTerms(start: Start): Generator<Start> {
  for (const old of distinctParts(queriesOf(start).flat().flatMap(argsOf))) {
    const changes = plainerThan(old).map((plainer) => (goal: Callable) => replacedInArguments(goal, old, plainer));
    for (const change of changes) yield withEachQuery(start, (query) => query.map(change));
    for (const position of start.query.keys()) {
      for (const change of changes)
        yield withEachQuery(start, (query) => query.map((goal, index) => (index === position ? change(goal) : goal)));
    }
  }
}

export const SMALLER_QUERIES: Variation<Start> = {
  *variantsOf(start) {
    if (start.equivalentQuery) for (const query of queriesOf(start)) yield { query };
    yield* withFewerGoals(start);
    yield* withUnificationsDone(start);
    yield* withPlainerTerms(start);
  },
  weigh: (start) => weightOf(queriesOf(start).flat()),
  keyOf: (start) => JSON.stringify(queriesOf(start).map((query) => query.map(keyOf))),
};
