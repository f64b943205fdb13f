import { FALSE, and, any, implies, instantiate, mapAtoms, some, truth } from '../formula.js';
import type { Formula } from '../formula.js';
import { addTo, memoized } from '../maps.js';
import { matchCondition } from '../pattern.js';
import type { Span } from '../span.js';
import { roleOf, storedBuiltins } from '../statement.js';
import type { ForallClause, InvariantClause, Statement } from '../statement.js';
import { indicatorOf, integer, keyOf, sameSymbol, substitute } from '../term.js';
import type { Callable, Substitution } from '../term.js';
import { match } from '../unify.js';
import type { Bindings } from '../unify.js';
import { Evaluator } from './evaluator.js';
import { Budget, attempt } from './limits.js';
import type { Truth } from './limits.js';
import { fillings, recordKey } from './state.js';
import type { Filling, ProperState, State } from './state.js';

export interface InvariantCheck {
  readonly holds: Truth;
  /** The clause that is false or, if none is, the first that cannot be told. Absent if the implicit `only` is false. */
  readonly violated?: { readonly name: string; readonly span: Span };
  /** What the store holds and may not. */
  readonly stray?: Callable;
  /** The constraints on which a `forall` clause fails. */
  readonly filling?: Filling;
}

/** Replaces records and `exists` by what they mean in a state. `idOf` turns the formula's ids into the state's. */
export function inState(formula: Formula, state: ProperState, idOf = (id: number): number => id): Formula {
  return mapAtoms(formula, (atom) => {
    if (atom.kind === 'some') return some(atom.variables, inState(atom.body, state, idOf));
    if (atom.kind === 'fired') return truth(state.history.has(recordKey({ rule: atom.rule, ids: atom.ids.map(idOf) })));
    if (atom.kind !== 'stored') return atom;
    const cases = state.store.map(({ id, term }) => {
      if (!sameSymbol(atom.pattern, term)) return FALSE;
      const values: Bindings = new Map();
      const matches = matchCondition(atom.pattern, term, values, (open) =>
        atom.variables.some(({ id }) => id === open.id),
      );
      if (matches === FALSE) return FALSE;
      const where = instantiate(atom.where, values);
      return and(
        matches,
        inState(where, state, (other) => (other === atom.id ? id : idOf(other))),
      );
    });
    return any(cases);
  });
}

/** The values of the invariant's count variables. */
export function countsIn({ invariant }: Statement, { store }: ProperState): Substitution {
  return new Map(
    invariant.counts.map(({ variable, pattern }) => [
      variable.id,
      integer(store.filter(({ term }) => match(pattern, term, new Map())).length),
    ]),
  );
}

const allowedBuiltins = memoized(storedBuiltins);

/** Whether a store within the invariant may hold a goal with that indicator. */
export function mayHold(statement: Statement, indicator: string): boolean {
  if (roleOf(statement, indicator) === 'constraint') return statement.invariant.only?.indicators.has(indicator) ?? true;
  return allowedBuiltins(statement).includes(indicator);
}

/** Takes away the nodes that no edge leads to, for as long as there are any. What is left holds a cycle. */
function isAcyclic(
  { heads, acyclic }: ForallClause,
  { store }: ProperState,
  evaluator: Evaluator,
  budget: Budget,
): boolean {
  const [targets, arrivals] = [new Map<string, string[]>(), new Map<string, number>()];
  for (const { values } of fillings([heads[0]!.pattern], store, budget)) {
    const [from, to] = [acyclic!.from, acyclic!.to].map((node) => keyOf(evaluator.result(substitute(node, values))));
    addTo(targets, from!, to!);
    arrivals.set(to!, (arrivals.get(to!) ?? 0) + 1);
  }
  const free = [...targets.keys()].filter((node) => !arrivals.has(node));
  for (const node of free) {
    for (const target of targets.get(node) ?? []) {
      arrivals.set(target, arrivals.get(target)! - 1);
      if (arrivals.get(target) === 0) free.push(target);
    }
  }
  return [...arrivals.values()].every((count) => count === 0);
}

function checkClause(
  statement: Statement,
  clause: InvariantClause,
  state: ProperState,
  counts: Substitution,
  budget: Budget,
): InvariantCheck {
  const evaluator = new Evaluator(statement, budget);
  if (clause.kind === 'count') return { holds: evaluator.holds(instantiate(clause.formula, counts)) };
  if (clause.acyclic) return { holds: isAcyclic(clause, state, evaluator, budget) };
  const claim = implies(clause.where, clause.then);
  const patterns = clause.heads.map(({ pattern }) => pattern);
  let check: InvariantCheck = { holds: true };
  for (const filling of fillings(patterns, state.store, budget)) {
    const holds = evaluator.holds(inState(instantiate(claim, filling.values), state, (id) => filling.ids[id]!));
    if (holds === false) return { holds, filling };
    if (holds === undefined) check = { holds };
  }
  return check;
}

/** `failure` and `error` satisfy every invariant. */
export function checkInvariant(statement: Statement, state: State, budget = new Budget()): InvariantCheck {
  if (typeof state === 'string') return { holds: true };
  const { only, clauses } = statement.invariant;
  const stray = state.store.find(({ term }) => !mayHold(statement, indicatorOf(term)))?.term;
  if (stray) return { holds: false, stray, ...(only && { violated: { name: 'only', span: only.span } }) };
  const counts = countsIn(statement, state);
  let doubt: InvariantCheck | undefined;
  for (const clause of clauses) {
    const check = attempt(() => checkClause(statement, clause, state, counts, budget)) ?? { holds: undefined };
    if (check.holds) continue;
    const violation = { ...check, violated: { name: clause.name, span: clause.span } };
    if (check.holds === false) return violation;
    doubt ??= violation;
  }
  return doubt ?? { holds: true };
}
