// Makes a counterexample small enough to read.

import type { Random } from '../sampling/random.js';
import { Shrinker } from '../sampling/shrinker.js';
import { SMALLER_QUERIES, queriesOf } from '../sampling/smaller-queries.js';
import type { Start } from '../sampling/smaller-queries.js';
import { pairOff } from '../trusted/chr/concrete/equivalence.js';
import { Budget } from '../trusted/chr/concrete/limits.js';
import { queryState } from '../trusted/chr/concrete/state.js';
import { roleOf } from '../trusted/chr/statement.js';
import type { Statement } from '../trusted/chr/statement.js';
import { NIL, compound, indicatorOf, isCons, isNumber } from '../trusted/chr/term.js';
import type { Callable, Term } from '../trusted/chr/term.js';
import { placeOf, vocabularyOf } from '../sampling/values.js';
import type { Divergence } from '../trusted/kernel/index.js';
import { race } from './race.js';
import { isWithinInvariant } from './sample.js';
import type { Query } from './sample.js';

const WORK = 300_000;
const BUILTIN_EFFORT = 400;

/** Whether a rule has a part in it. Built-ins alone can end in two ways, as `a is a, a = b` does, whatever the program. */
export function needsRule(statement: Statement, divergence: Divergence, random: Random): boolean {
  const divergesAlone = (goals: Query): boolean => {
    const query = goals.filter((goal) => roleOf(statement, indicatorOf(goal)) !== 'constraint');
    return (
      query.length > 1 && race(statement, { query }, random, BUILTIN_EFFORT, new Budget()).divergence !== undefined
    );
  };
  const appliesRule = [...divergence.left, ...divergence.right].some(({ kind }) => kind === 'rule');
  return appliesRule && !queriesOf(divergence).some(divergesAlone);
}

/** The start with `[]` for each constant that stands where the rules have a list, as in `set(a)`. */
function withListsInPlace(statement: Statement, { query, equivalentQuery }: Start): Start {
  const { shapes } = vocabularyOf(statement);
  const retyped = (goal: Callable): Callable => {
    if (goal.kind !== 'compound') return goal;
    const isMisplaced = (arg: Term, position: number): boolean =>
      (arg.kind === 'atom' || isNumber(arg)) && (shapes.get(placeOf(goal, position))?.some(isCons) ?? false);
    return compound(
      goal.name,
      goal.args.map((arg, position) => (isMisplaced(arg, position) ? NIL : arg)),
    );
  };
  return { query: query.map(retyped), equivalentQuery: equivalentQuery?.map(retyped) };
}

/** A counterexample that needs a rule still does afterwards. */
export function shrink(statement: Statement, found: Divergence, random: Random, effort: number): Divergence {
  const budget = new Budget(WORK + 20 * effort);
  const isAllowed = (start: Start): boolean =>
    queriesOf(start).every((query) => isWithinInvariant(statement, query, budget)) &&
    (!start.equivalentQuery ||
      pairOff(statement, queryState(start.query), queryState(start.equivalentQuery), budget) === true);
  const keepsRule = needsRule(statement, found, random);
  const shrinker = new Shrinker(found, SMALLER_QUERIES);
  const offer = (start: Start): void => {
    if (!isAllowed(start)) return;
    const { divergence } = race(statement, start, random, effort, budget);
    if (divergence && (!keepsRule || needsRule(statement, divergence, random))) shrinker.accept(divergence);
  };
  for (const start of shrinker.candidates()) {
    if (budget.exhausted) break;
    offer(start);
  }
  const withLists = withListsInPlace(statement, shrinker.smallest);
  if (SMALLER_QUERIES.keyOf(withLists) !== SMALLER_QUERIES.keyOf(shrinker.smallest)) offer(withLists);
  return shrinker.smallest;
}
