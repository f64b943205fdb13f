// Says when the unfolding of a definition is likely to come to an end.

import { atomsIn, termsOf, visitAtoms } from '../trusted/chr/formula.js';
import type { Formula, PredicateFormula } from '../trusted/chr/formula.js';
import { memoized } from '../trusted/chr/maps.js';
import type { Definitions } from '../trusted/chr/statement.js';
import { list, someOpaque } from '../trusted/chr/term.js';
import type { Call, Term } from '../trusted/chr/term.js';

type Patterns = readonly Term[];

function mentions(formula: Formula, key: string, { predicates }: Definitions): boolean {
  const reached = new Set<string>();
  const note = (body: Formula): void =>
    visitAtoms(body, (atom) => {
      if (atom.kind === 'predicate') reached.add(atom.predicate);
    });
  note(formula);
  for (const other of reached) {
    if (other === key) return true;
    for (const { body } of predicates.get(other)?.clauses ?? []) note(body);
  }
  return false;
}

const calls = (term: Term, key: string): boolean =>
  someOpaque(term, (part) => part.kind === 'call' && (part.name === key || part.args.some((arg) => calls(arg, key))));

/** A definition that is made from Prolog clauses takes its arguments apart by tests, and not by patterns. */
function withCells(patterns: Patterns, condition: Formula): Patterns {
  const opened = atomsIn(condition).flatMap((atom) =>
    atom.kind === 'test' && atom.test === 'functor' ? atom.args[0]! : [],
  );
  return patterns.map((pattern) => (opened.includes(pattern) ? list([pattern]) : pattern));
}

/** The patterns of a definition's recursive clauses. */
function recursivePatterns(use: PredicateFormula | Call, definitions: Definitions): Patterns[] | undefined {
  const clauses =
    use.kind === 'call'
      ? definitions.functions
          .get(use.name)
          ?.clauses.filter(({ condition, result }) =>
            [result, ...termsOf(condition)].some((term) => calls(term, use.name)),
          )
      : definitions.predicates
          .get(use.predicate)
          ?.clauses.filter(({ body }) => mentions(body, use.predicate, definitions));
  const isFromProlog = (
    use.kind === 'call' ? definitions.functions.get(use.name) : definitions.predicates.get(use.predicate)
  )?.terminates;
  return clauses?.map((clause) =>
    isFromProlog ? withCells(clause.patterns, 'body' in clause ? clause.body : clause.condition) : clause.patterns,
  );
}

const knownPatterns = memoized<Definitions, Map<string, Patterns[] | undefined>>(() => new Map());

/** There is no recursion, or it takes apart an argument whose outermost symbol is known. */
export function unfoldsAtOnce(use: PredicateFormula | Call, definitions: Definitions): boolean {
  const known = knownPatterns(definitions);
  const key = `${use.kind} ${use.kind === 'call' ? use.name : use.predicate}`;
  if (!known.has(key)) known.set(key, recursivePatterns(use, definitions));
  const takesApart = (patterns: Patterns): boolean =>
    use.args.some((arg, index) => arg.kind !== 'variable' && patterns[index]!.kind === 'compound');
  return known.get(key)?.every(takesApart) ?? false;
}
