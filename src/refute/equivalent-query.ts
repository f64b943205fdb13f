import { pairOff } from '../trusted/chr/concrete/equivalence.js';
import type { Budget } from '../trusted/chr/concrete/limits.js';
import { queryState } from '../trusted/chr/concrete/state.js';
import type { Statement } from '../trusted/chr/statement.js';
import { compound, indicatorOf, mostGeneral, sameTerm } from '../trusted/chr/term.js';
import type { Callable, Term } from '../trusted/chr/term.js';
import { TRUE } from '../trusted/chr/formula.js';
import type { Random } from '../sampling/random.js';
import { tryInstance } from '../sampling/instance.js';
import { isWithinInvariant } from './sample.js';
import type { Query } from './sample.js';
import { neighbourOf, someTerm, subterms, vocabularyOf } from '../sampling/values.js';

function altered(statement: Statement, term: Term, query: Query, random: Random): Term {
  if (term.kind === 'compound' && term.args.length > 0 && random.chance(0.3))
    return withAlteredArgument(statement, term, query, random);
  if (random.chance(0.5)) return neighbourOf(term, random);
  const parts = subterms(random.pick(query)).slice(1);
  return parts.length > 0 && random.chance(0.3) ? random.pick(parts) : someTerm(vocabularyOf(statement), random);
}

function withAlteredArgument(statement: Statement, term: Callable, query: Query, random: Random): Callable {
  if (term.kind === 'atom' || term.args.length === 0) return term;
  const [first, second] = [random.below(term.args.length), random.below(term.args.length)];
  const args = term.args.with(first, altered(statement, term.args[first]!, query, random));
  if (first === second || random.chance(0.7)) return compound(term.name, args);
  const swapped = term.args.with(first, term.args[second]!).with(second, term.args[first]!);
  return compound(
    term.name,
    random.chance(0.5) ? swapped : args.with(second, altered(statement, args[second]!, query, random)),
  );
}

/** With luck, a different query that is equivalent to the given one. */
export function equivalentQueryOf(
  statement: Statement,
  query: Query,
  random: Random,
  budget: Budget,
): Query | undefined {
  const { equivalence } = statement;
  if (!equivalence) return undefined;
  const loose = [...query.keys()].filter((index) => {
    const indicator = indicatorOf(query[index]!);
    return equivalence.comparisons.has(indicator) || equivalence.ignored.has(indicator);
  });
  const propose = (): Query | undefined => {
    if (equivalence.ignored.size > 0 && random.chance(0.3)) {
      const { store } = queryState([mostGeneral(random.pick([...equivalence.ignored]))]);
      const extra = tryInstance(statement, { store, facts: TRUE, anyState: true }, random, { budget });
      return extra && [...query, extra.state.store[0]!.term];
    }
    if (loose.length === 0) return undefined;
    const index = random.pick(loose);
    if (equivalence.ignored.has(indicatorOf(query[index]!)) && random.chance(0.5)) return query.toSpliced(index, 1);
    const goal = withAlteredArgument(statement, query[index]!, query, random);
    return sameTerm(goal, query[index]!) ? undefined : query.with(index, goal);
  };
  for (let tries = 0; tries < 12; tries++) {
    const other = propose();
    const alike = other && pairOff(statement, queryState(query), queryState(other), budget);
    if (alike && isWithinInvariant(statement, other, budget)) return other;
  }
  return undefined;
}
