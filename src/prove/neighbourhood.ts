// The clauses of the invariant that could bear on a goal. Asking about all of them would make each goal cost as much
// as the whole invariant, and would crowd out the useful answers.

import { addTo, memoized } from '../trusted/chr/maps.js';
import type { Invariant, InvariantClause, Statement } from '../trusted/chr/statement.js';
import { indicatorOf, mostGeneral } from '../trusted/chr/term.js';
import type { Callable } from '../trusted/chr/term.js';
import { clausesOn, countsComparedBy, freshId } from '../trusted/kernel/index.js';
import type { Item } from '../trusted/kernel/index.js';
import { goalsOf } from '../sampling/values.js';
import { atomsOf } from './conditions.js';

const MAX_NEIGHBOURS = 64;

function patternsIn(clause: InvariantClause, invariant: Invariant): Callable[] {
  if (clause.kind === 'count') return countsComparedBy(invariant, [clause]).map(({ pattern }) => pattern);
  const required = atomsOf([clause.where, clause.then]).filter((atom) => atom.kind === 'stored');
  return [...clause.heads, ...required].map(({ pattern }) => pattern);
}

/** For each constraint, the constraints of each rule and clause that mentions it. */
const linksOf = memoized(({ program, invariant }: Statement) => {
  const links = new Map<string, Set<string>[]>();
  const mentions = [...program.rules.map(goalsOf), ...invariant.clauses.map((clause) => patternsIn(clause, invariant))];
  for (const terms of mentions) {
    const linked = new Set(terms.map(indicatorOf).filter((indicator) => program.constraints.has(indicator)));
    for (const indicator of linked) addTo(links, indicator, linked);
  }
  return links;
});

/** These constraints, and the nearest ones that a chain of rules and clauses links with them. */
function neighboursOf(indicators: readonly string[], statement: Statement): Set<string> {
  const found = new Set(indicators);
  for (const indicator of found) {
    for (const linked of linksOf(statement).get(indicator) ?? []) {
      for (const other of linked) {
        if (found.size >= MAX_NEIGHBOURS) return found;
        found.add(other);
      }
    }
  }
  return found;
}

/** In the invariant's order. With no constraint in view to start from, it is all of them. */
export function clausesAround(items: readonly Item[], statement: Statement): readonly InvariantClause[] {
  const { program, invariant } = statement;
  const visible = items.map(({ term }) => indicatorOf(term));
  if (invariant.clauses.length === 0 || !visible.some((indicator) => program.constraints.has(indicator)))
    return invariant.clauses;
  const neighbours = [...neighboursOf(visible, statement)].map((one) => ({ id: freshId(), term: mostGeneral(one) }));
  return clausesOn(invariant, neighbours);
}
