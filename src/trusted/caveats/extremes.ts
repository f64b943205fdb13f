// A rule can evaluate a `min` or `max` that it does not mention, and the model can know of it from the statement.
// Example: under `forall p(E) => E == max(_, _)`, the goal `X is E` may round.

import { FALSE, and, any, not, termsOf, test } from '../chr/formula.js';
import type { Formula } from '../chr/formula.js';
import { LIBRARY_FUNCTIONS, libraryKey } from '../chr/library/symbols.js';
import { memoized } from '../chr/maps.js';
import type { Statement } from '../chr/statement.js';
import { argsOf, indicatorOf, isCallable, opaquesOf } from '../chr/term.js';
import type { Callable, Term } from '../chr/term.js';
import { evaluatedArgs, subtermsOf } from '../statement/evaluables.js';

/** The terms by which the invariant and the definitions can give an argument its form. */
function shapingTerms({ invariant, predicates, functions }: Statement): Term[] {
  const foralls = invariant.clauses.filter((clause) => clause.kind === 'forall');
  const clauses = [...predicates.values()].flatMap((predicate) => predicate.clauses);
  const equations = [...functions].flatMap(([key, own]) => (LIBRARY_FUNCTIONS.has(key) ? [] : own.clauses));
  return [
    ...[...invariant.counts, ...foralls.flatMap(({ heads }) => heads)].map(({ pattern }) => pattern),
    ...foralls.flatMap(({ where, then }) => termsOf(and(where, then))),
    ...clauses.flatMap(({ patterns, body }) => [...patterns, ...termsOf(body)]),
    ...equations.flatMap(({ patterns, condition, result }) => [...patterns, ...termsOf(condition), result]),
  ];
}

/** The bare name counts, as a test of a functor holds it. So does `=..`, which can give a term any name. */
const namesExtreme = (term: Term): boolean =>
  isCallable(term) ? ['min', 'max'].includes(term.name) : term.kind === 'call' && term.name === libraryKey('term_of/1');

const knowsExtremes = memoized((statement: Statement) => subtermsOf(shapingTerms(statement)).some(namesExtreme));

/** Holds if the goal may evaluate such a term. */
export function evaluatesHiddenExtreme(goal: Callable, statement: Statement): Formula {
  const operands = evaluatedArgs(indicatorOf(goal), argsOf(goal)).flatMap(opaquesOf);
  return knowsExtremes(statement) ? any(operands.map((operand) => not(test('number', operand)))) : FALSE;
}
