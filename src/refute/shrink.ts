// Makes a counterexample small enough to read.

import type { Random } from '../sampling/random.js';
import { subterms, weightOf } from '../sampling/values.js';
import { pairOff } from '../trusted/chr/concrete/equivalence.js';
import { Budget } from '../trusted/chr/concrete/limits.js';
import { queryState } from '../trusted/chr/concrete/state.js';
import { roleOf } from '../trusted/chr/statement.js';
import type { Statement } from '../trusted/chr/statement.js';
import { NIL, argsOf, atom, compound, indicatorOf, integer, keyOf, sameTerm } from '../trusted/chr/term.js';
import type { Callable, Term } from '../trusted/chr/term.js';
import { resolve, unify } from '../trusted/chr/unify.js';
import type { Bindings } from '../trusted/chr/unify.js';
import type { Divergence } from '../trusted/kernel/index.js';
import { race } from './race.js';
import type { Start } from './race.js';
import { isWithinInvariant } from './sample.js';
import type { Query } from './sample.js';

const WORK = 300_000;
const BUILTIN_EFFORT = 400;

const SIMPLEST: readonly Term[] = [atom('a'), atom('b'), NIL, ...[0, 1, 2, 3].map(integer)];

const queriesOf = ({ query, equivalentQuery }: Start): Query[] =>
  equivalentQuery ? [query, equivalentQuery] : [query];

function replaced(term: Term, old: Term, by: Term): Term {
  if (term.kind !== 'compound') return term;
  return compound(
    term.name,
    term.args.map((arg) => (sameTerm(arg, old) ? by : replaced(arg, old, by))),
  );
}

function* withFewerGoals({ query, equivalentQuery }: Start): Generator<Start> {
  for (const index of query.keys()) {
    const fewer = query.toSpliced(index, 1);
    yield { query: fewer, equivalentQuery };
    for (const other of equivalentQuery?.keys() ?? [])
      yield { query: fewer, equivalentQuery: equivalentQuery!.toSpliced(other, 1) };
  }
  for (const index of equivalentQuery?.keys() ?? [])
    yield { query, equivalentQuery: equivalentQuery!.toSpliced(index, 1) };
  // An invariant may let two goals go only together.
  for (const second of equivalentQuery ? [] : query.keys()) {
    for (let first = 0; first < second; first++) yield { query: query.toSpliced(second, 1).toSpliced(first, 1) };
  }
}

/** Replaces a term by a simpler one: everywhere, or in the goals at one position. */
function* withSimplerTerms(start: Start): Generator<Start> {
  const parts = queriesOf(start)
    .flat()
    .flatMap((goal) => subterms(goal).slice(1));
  for (const old of new Map(parts.map((part) => [keyOf(part), part])).values()) {
    const simpler = [...argsOf(old), ...SIMPLEST].filter((by) => weightOf([by]) < weightOf([old]));
    for (const only of [undefined, ...start.query.keys()]) {
      for (const by of simpler) {
        const change = (goals: Query): Query =>
          goals.map((goal, index) => ((only ?? index) === index ? (replaced(goal, old, by) as Callable) : goal));
        yield { query: change(start.query), equivalentQuery: start.equivalentQuery && change(start.equivalentQuery) };
      }
    }
  }
}

function* withUnificationsDone({ query, equivalentQuery }: Start): Generator<Start> {
  for (const [index, goal] of query.entries()) {
    const bindings: Bindings = new Map();
    if (indicatorOf(goal) !== '=/2' || !unify(argsOf(goal)[0]!, argsOf(goal)[1]!, bindings)) continue;
    const done = (goals: Query): Query =>
      goals.toSpliced(index, 1).map((other) => resolve(other, bindings) as Callable);
    yield { query: done(query), equivalentQuery: equivalentQuery && done(equivalentQuery) };
  }
}

function* simplifications(start: Start): Generator<Start> {
  if (start.equivalentQuery) for (const query of queriesOf(start)) yield { query };
  yield* withFewerGoals(start);
  yield* withUnificationsDone(start);
  yield* withSimplerTerms(start);
}

/** Whether a rule has a part in it. Built-ins alone can end in two ways, as `a is a, a = b` does, whatever the program. */
export function needsRule(statement: Statement, claim: Divergence, random: Random): boolean {
  const divergesAlone = (goals: Query): boolean => {
    const query = goals.filter((goal) => roleOf(statement, indicatorOf(goal)) !== 'constraint');
    return query.length > 1 && race(statement, { query }, random, BUILTIN_EFFORT, new Budget()).claim !== undefined;
  };
  return [...claim.left, ...claim.right].some(({ kind }) => kind === 'rule') && !queriesOf(claim).some(divergesAlone);
}

/** A counterexample that needs a rule still does afterwards. */
export function shrink(statement: Statement, found: Divergence, random: Random, effort: number): Divergence {
  const budget = new Budget(WORK + 20 * effort);
  const weigh = (start: Start): number => weightOf(queriesOf(start).flat());
  const isAllowed = (start: Start): boolean =>
    queriesOf(start).every((query) => isWithinInvariant(statement, query, budget)) &&
    (!start.equivalentQuery ||
      pairOff(statement, queryState(start.query), queryState(start.equivalentQuery), budget) === true);
  const keepsRule = needsRule(statement, found, random);
  const improve = (claim: Divergence): Divergence | undefined => {
    const weight = weigh(claim);
    for (const start of simplifications(claim)) {
      if (budget.exhausted) break;
      const smaller = weigh(start) < weight && isAllowed(start) && race(statement, start, random, effort, budget).claim;
      if (smaller && (!keepsRule || needsRule(statement, smaller, random))) return smaller;
    }
    return undefined;
  };
  let claim = found;
  for (let next = improve(claim); next; next = improve(claim)) claim = next;
  return claim;
}
