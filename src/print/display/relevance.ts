// Which facts a reader wants first.

import { atomsIn, variablesIn } from '../../trusted/chr/formula.js';
import type { Formula, Test } from '../../trusted/chr/formula.js';
import { atomOf } from './simplify.js';

/** Its variables, and the constraints whose records it speaks of. */
const subjectsOf = (formula: Formula): string[] => [
  ...variablesIn(formula).map(({ id }) => `variable ${id}`),
  ...atomsIn(formula).flatMap((atom) => (atom.kind === 'fired' ? atom.ids.map((id) => `constraint ${id}`) : [])),
];

const isTest = (formula: Formula, name: Test): boolean => formula.kind === 'test' && formula.test === name;

/** Steps say that a new variable is in no older term, and that more equations have a solution only if fewer do. */
function isRoutine(fact: Formula): boolean {
  if (fact.kind === 'or') return fact.parts.every((part) => isTest(atomOf(part), 'unifiable'));
  return fact.kind === 'not' && isTest(fact.body, 'occurs');
}

/**
 * First comes what speaks of the goal's subjects, then the proof's other facts, and then the invariant's, of which
 * those that bear on the first group lead. Within a group, a fact is the earlier the more of it is about the goal.
 */
export function byRelevance(own: readonly Formula[], invariant: readonly Formula[], goal: Formula): Formula[] {
  const wanted = new Set(subjectsOf(goal));
  const touches = (fact: Formula, subjects: ReadonlySet<string>): boolean =>
    subjectsOf(fact).some((subject) => subjects.has(subject));
  const near = new Set(own.filter((fact) => touches(fact, wanted)).flatMap(subjectsOf));
  const groupOf = (fact: Formula, isOwn: boolean): number => {
    if (isRoutine(fact) || (!isOwn && subjectsOf(fact).length === 0)) return 5;
    if (touches(fact, wanted)) return isOwn ? 0 : 1;
    return isOwn ? 2 : touches(fact, near) ? 3 : 4;
  };
  const ranked = [...own, ...invariant].map((fact, index) => {
    const subjects = subjectsOf(fact);
    const overlap = subjects.filter((subject) => wanted.has(subject)).length / Math.max(1, subjects.length);
    return { fact, group: groupOf(fact, index < own.length), overlap };
  });
  return ranked.sort((a, b) => a.group - b.group || b.overlap - a.overlap).map(({ fact }) => fact);
}
