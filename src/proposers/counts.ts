// Chooses the comparisons of counts that a question gets, so that a large invariant does not slow every question down.

import { TRUE, all, and, not, test, variablesIn } from '../trusted/chr/formula.js';
import type { Formula } from '../trusted/chr/formula.js';
import { addTo, memoized } from '../trusted/chr/maps.js';
import type { Count, Invariant, InvariantClause, Statement } from '../trusted/chr/statement.js';
import { integer } from '../trusted/chr/term.js';
import type { Term } from '../trusted/chr/term.js';
import { Knowledge, Prover, clausesOn, countsComparedBy, ownClauses, ownCounts } from '../trusted/kernel/index.js';
import type { CountFacts, CountPlan, Item } from '../trusted/kernel/index.js';
import { findCertificate } from './arithmetic/index.js';
import { guides } from './guides.js';
import { unfoldsAtOnce } from './unfolding.js';
import { witnessesFor } from './witnesses.js';

/** With no more counts than this, every scene knows them all. With more, it starts from those that it can see. */
export const hasFewCounts = ({ counts }: Invariant): boolean => counts.length <= 8;

export const countClausesOf = memoized(({ clauses }: Invariant) => clauses.filter(({ kind }) => kind === 'count'));

const clausesByCount = memoized((invariant: Invariant) => {
  const index = new Map<Count, InvariantClause[]>();
  for (const clause of invariant.clauses)
    for (const count of countsComparedBy(invariant, [clause])) addTo(index, count, clause);
  return index;
});

/** The clauses that compare these counts, those that compare the other counts in them, and so on. */
function clausesLinkedTo(invariant: Invariant, start: readonly Count[]): InvariantClause[] {
  const [counts, clauses] = [new Set(start), new Set<InvariantClause>()];
  for (const count of counts) {
    for (const clause of clausesByCount(invariant).get(count) ?? []) {
      if (!clauses.has(clause)) for (const other of countsComparedBy(invariant, [clause])) counts.add(other);
      clauses.add(clause);
    }
  }
  return ownClauses(invariant, [...clauses]);
}

const NO_FACTS: CountFacts = { counts: [], clauses: [] };

const factsOf = (counts: readonly Count[], clauses: readonly InvariantClause[]): CountFacts => ({
  counts: counts.map(({ variable }) => variable),
  clauses,
});

const isNatural = (count: Term): Formula => and(test('integer', count), not(test('less', count, integer(0))));

/** Linked clauses that no store at all satisfies, if there are any. They answer every question. */
const contradictoryClauses = memoized((statement: Statement): InvariantClause[] => {
  const { invariant } = statement;
  const prover = new Prover(statement, {
    countsFor,
    guides: (denial, purpose) => guides(findCertificate, denial, purpose),
    witnesses: witnessesFor,
    unfoldsAtOnce,
  });
  const waiting = new Set(countClausesOf(invariant));
  for (const first of waiting) {
    const group = [...new Set([first, ...clausesLinkedTo(invariant, countsComparedBy(invariant, [first]))])];
    const bounds = countsComparedBy(invariant, group).map(({ variable }) => isNatural(variable));
    const comparisons = group.map((clause) => (clause.kind === 'count' ? clause.formula : TRUE));
    if (new Knowledge(prover, all([...bounds, ...comparisons])).isContradictory) return group;
    for (const clause of group) waiting.delete(clause);
  }
  return [];
});

export function countsFor(statement: Statement, items: readonly Item[], only?: readonly InvariantClause[]): CountPlan {
  const { invariant } = statement;
  if (hasFewCounts(invariant))
    return { first: factsOf(invariant.counts, only ?? countClausesOf(invariant)), further: () => NO_FACTS };
  const near = only ?? clausesOn(invariant, items);
  const nearCounts = countsComparedBy(invariant, near);
  const further = (formulas: readonly Formula[]): CountFacts => {
    const mentioned = ownCounts(invariant, formulas.flatMap(variablesIn));
    const linked = only ? [] : [...contradictoryClauses(statement), ...clausesLinkedTo(invariant, mentioned)];
    const counts = [...mentioned, ...countsComparedBy(invariant, linked)];
    return factsOf(
      counts.filter((count) => !nearCounts.includes(count)),
      linked.filter((clause) => !near.includes(clause)),
    );
  };
  return { first: factsOf(nearCounts, near), further };
}
