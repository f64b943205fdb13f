import { replacedBy } from '../program.js';
import { equationsOf, ignoresRecordsOf } from '../statement.js';
import type { Statement } from '../statement.js';
import { atom, compound, indicatorOf, integer, substitute } from '../term.js';
import type { Callable, Term } from '../term.js';
import { match } from '../unify.js';
import type { Bindings } from '../unify.js';
import { Evaluator } from './evaluator.js';
import { Budget, attempt } from './limits.js';
import type { Truth } from './limits.js';
import { elementsOf } from './primitives.js';
import { answerPieces, recordPiece, sameUpToRenaming, termPiece } from './renaming.js';
import type { Piece } from './renaming.js';
import type { ProperState, State, Stored } from './state.js';

/** All that the equivalence sees of a constraint: itself, or its keys. Each element of a bag or set is a piece. */
function constraintPieces(statement: Statement, { id, term }: Stored, budget: Budget): Piece[] {
  const comparison = statement.equivalence?.comparisons.get(indicatorOf(term));
  const values: Bindings = new Map();
  if (!comparison || !match(comparison.pattern, term, values)) return [termPiece(compound('whole', [term]), id)];
  const evaluator = new Evaluator(statement, budget);
  const elements: Term[] = [];
  const keys = comparison.keys.map((key, position) => {
    const value = evaluator.result(substitute(key.term, values));
    if (key.test === 'identical') return value;
    const { items, tail } = elementsOf(value, key.test);
    for (const item of items) elements.push(compound('element', [integer(position), item]));
    return tail;
  });
  return [compound('keys', [atom(indicatorOf(term)), ...keys]), ...elements].map((part) => termPiece(part, id));
}

/** All that the equivalence sees of a state. */
export function visiblePieces(statement: Statement, state: ProperState, budget: Budget): Piece[] {
  const { equivalence } = statement;
  const visible = state.store.filter(({ term }) => !equivalence?.ignored.has(indicatorOf(term)));
  const ids = new Set(visible.map(({ id }) => id));
  const records = [...state.history.values()].filter(({ rule }) => !ignoresRecordsOf(rule, statement));
  budget.spend(1 + visible.length + records.length);
  return [
    ...answerPieces(state),
    ...visible.flatMap((stored) => constraintPieces(statement, stored, budget)),
    ...records.filter((record) => record.ids.every((id) => ids.has(id))).map(recordPiece),
  ];
}

/** Whether an equation may apply to this state, or to one that pairs off with it. It looks only at predicates. */
function mayBeRewritten(statement: Statement, { store }: ProperState): boolean {
  const countIn = (terms: readonly { readonly term: Callable }[], sample: Callable): number =>
    terms.filter(({ term }) => indicatorOf(term) === indicatorOf(sample)).length;
  const isIgnored = (term: Callable): boolean => statement.equivalence!.ignored.has(indicatorOf(term));
  return equationsOf(statement).some(({ heads }) =>
    heads.every(({ term }) => isIgnored(term) || countIn(store, term) >= countIn(heads, term)),
  );
}

/**
 * Whether one renaming makes the answers equal and the constraints alike, with the same records. With equations, "no"
 * is only said if none applies to one of the states, or if the states differ in what no equation replaces.
 */
export function pairOff(statement: Statement, a: State, b: State, budget = new Budget()): Truth {
  if (typeof a === 'string' || typeof b === 'string') return a === b;
  const areAlike = (x: ProperState, y: ProperState): Truth =>
    attempt(() => sameUpToRenaming(visiblePieces(statement, x, budget), visiblePieces(statement, y, budget), budget));
  const truth = areAlike(a, b);
  if (truth !== false || !mayBeRewritten(statement, a) || !mayBeRewritten(statement, b)) return truth;
  const replaced = replacedBy(equationsOf(statement));
  const fixedPart = (state: ProperState): ProperState => ({
    ...state,
    store: state.store.filter(({ term }) => !replaced.has(indicatorOf(term))),
  });
  return areAlike(fixedPart(a), fixedPart(b)) === false ? false : undefined;
}
