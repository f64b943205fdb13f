// Rewrites a counterexample in the program's own terms. The shrinker leaves the plainest constants, which may be ones
// that no author would put there, and a reader would then blame the query.

import { race } from '../refute/race.js';
import { named } from '../refute/prolog/query-draft.js';
import type { Sort } from '../refute/prolog/sorts.js';
import { isWithinInvariant } from '../refute/sample.js';
import { random } from '../sampling/random.js';
import { Budget } from '../trusted/chr/concrete/limits.js';
import {
  CONS,
  NIL,
  argsOf,
  atom,
  compound,
  freshVariable,
  indicatorOf,
  integer,
  isNumber,
  keyOf,
  sameTerm,
} from '../trusted/chr/term.js';
import type { Callable, Term } from '../trusted/chr/term.js';
import { Counterexample } from '../trusted/kernel/index.js';
import type { Query } from './proposal.js';
import type { Usage } from './usage.js';

const ATOMS = ['a', 'b', 'c', 'd'].map(atom);
const NUMBERS = [0, 1, 2, 3].map(integer);
const RACE_EFFORT = 2000;
const MAX_WORK = 100_000;

/** A constant of a query, and what stands there. */
interface Leaf {
  readonly term: Term;
  readonly sort: Sort;
  /** The rules bind this argument, or wait for it. */
  readonly isUnknown: boolean;
}

function mapLeaves(query: Query, { sorts, modes }: Usage, change: (leaf: Leaf) => Term): Query {
  const walk = (term: Term, sort: Sort, isUnknown: boolean): Term => {
    if (term.kind !== 'compound') return term.kind === 'variable' ? term : change({ term, sort, isUnknown });
    const inner = sort.shapes.get(indicatorOf(term))?.args;
    if (!inner) return term;
    // A list has one sort of elements, and is the sort of its own tail.
    const sortAt = (position: number): Sort => (term.name === CONS && position === 1 ? sort : inner[position]!.current);
    return compound(
      term.name,
      term.args.map((arg, position) => walk(arg, sortAt(position), false)),
    );
  };
  const inGoal = (goal: Callable, arg: Term, position: number): Term =>
    walk(arg, sorts.at(goal, position), ['output', 'open'].includes(modes.of(goal, position)));
  return query.map((goal) =>
    goal.kind === 'atom'
      ? goal
      : compound(
          goal.name,
          argsOf(goal).map((arg, position) => inGoal(goal, arg, position)),
        ),
  );
}

function fits({ term, sort }: Leaf): boolean {
  if (sort.constants.has(keyOf(term))) return true;
  if (isNumber(term)) return sort.isNumeric;
  const isList = sort.shapes.has(`${CONS}/2`);
  return term.kind === NIL.kind ? isList : !sort.isNumeric && !isList;
}

/** The likeliest first. */
function valuesFor(leaf: Leaf): Term[] {
  const fitting = [NIL, ...NUMBERS, ...ATOMS].filter((term) => fits({ ...leaf, term }));
  return [...(leaf.isUnknown ? [freshVariable()] : []), ...(fits(leaf) ? [] : fitting)];
}

/** Each change is kept only if the kernel replays a counterexample from the new query. */
export function retyped(found: Counterexample, usage: Usage): Counterexample {
  if (found.left.query !== found.right.query) return found;
  const { statement } = found;
  const budget = new Budget(MAX_WORK);
  const from = (query: Query): Counterexample | undefined => {
    if (!isWithinInvariant(statement, query, budget)) return undefined;
    const { divergence } = race(statement, { query: named(query) }, random(1), RACE_EFFORT, budget);
    const replayed = divergence && Counterexample.replay(statement, divergence);
    return replayed instanceof Counterexample ? replayed : undefined;
  };
  const leaves: Leaf[] = [];
  const isSame = (a: Leaf, b: Leaf): boolean => a.sort === b.sort && sameTerm(a.term, b.term);
  mapLeaves(found.left.query, usage, (leaf) => {
    if (!leaves.some((other) => isSame(leaf, other) && other.isUnknown === leaf.isUnknown)) leaves.push(leaf);
    return leaf.term;
  });
  let best = found;
  // A constant of the rules, such as the 0 of a gate, is there for a reason.
  for (const old of leaves.filter(({ term, sort }) => !sort.constants.has(keyOf(term)))) {
    for (const value of valuesFor(old)) {
      const query = mapLeaves(best.left.query, usage, (leaf) => (isSame(leaf, old) ? value : leaf.term));
      const better = from(query);
      if (!better) continue;
      best = better;
      break;
    }
  }
  return best;
}
