// The simplex method, in exact integers, for comparisons whose monomials are taken as real unknowns.
//
// Each inequality has a slack, numbered by its place, that must not be negative. A strict one keeps a margin, which
// is smaller than any positive number. Every variable that has no row is 0, so a row's constant is its value.

import { gcd } from '../../trusted/chr/concrete/number.js';
import { rational, whole } from '../../trusted/kernel/index.js';
import type { Monomial } from '../../trusted/kernel/index.js';
import { commonDenominator } from './algebra.js';
import type { Model } from './algebra.js';
import type { Context } from './context.js';
import { summandsOf } from './facts.js';
import type { Fact } from './facts.js';
import { bySum } from './refutation.js';
import type { Refutation } from './refutation.js';

const CONSTANT = '';
const MARGIN = 'margin';

type Variable = Monomial | number;

/** `scale * variable = terms`, with a positive scale. */
interface Row {
  readonly scale: bigint;
  readonly terms: ReadonlyMap<Variable, bigint>;
}

/** The slack is `multiplier` times the fact's polynomial. An equation has two, of opposite signs. */
interface Slack {
  readonly fact: Fact;
  readonly multiplier: bigint;
}

/** It is never changed once it is feasible, so cases can share it. */
export interface SimplexTable {
  readonly slacks: readonly Slack[];
  readonly rows: ReadonlyMap<Variable, Row>;
  readonly uses?: undefined;
}

export const EMPTY_TABLEAU: SimplexTable = { slacks: [], rows: new Map() };

function replaced(row: Row, variable: Variable, by: Row, context: Context): Row {
  const coefficient = row.terms.get(variable)!;
  const terms = new Map<Variable, bigint>();
  row.terms.forEach((value, other) => other !== variable && terms.set(other, value * by.scale));
  by.terms.forEach((value, other) => {
    const total = (terms.get(other) ?? 0n) + coefficient * value;
    if (total === 0n) terms.delete(other);
    else terms.set(other, total);
  });
  context.spend(row.terms.size + by.terms.size);
  const scale = row.scale * by.scale;
  let divisor = scale;
  for (const value of terms.values()) if (divisor === 1n || (divisor = gcd(value, divisor)) === 1n) break;
  if (divisor !== 1n) for (const [other, value] of terms) terms.set(other, value / divisor);
  return { scale: scale / divisor, terms };
}

function rowOf({ fact, multiplier }: Slack, rows: SimplexTable['rows'], context: Context): Row {
  const terms = new Map<Variable, bigint>();
  fact.polynomial.forEach(({ numerator, denominator }, monomial) =>
    terms.set(monomial, (numerator * multiplier) / denominator),
  );
  if (fact.relation === '>') terms.set(MARGIN, -1n);
  let row: Row = { scale: 1n, terms };
  for (const monomial of fact.polynomial.keys()) {
    const solved = rows.get(monomial);
    if (solved) row = replaced(row, monomial, solved, context);
  }
  return row;
}

const isNegative = ({ terms }: Row): boolean => (terms.get(CONSTANT) ?? terms.get(MARGIN) ?? 0n) < 0n;

/** A variable that can raise the row: a monomial, or else the first slack. Bland's order rules out cycling. */
function enteringVariable({ terms }: Row): Variable | undefined {
  let first: number | undefined;
  for (const variable of terms.keys()) {
    if (typeof variable === 'string') {
      if (variable !== CONSTANT && variable !== MARGIN) return variable;
    } else if ((first === undefined || variable < first) && terms.get(variable)! > 0n) first = variable;
  }
  return first;
}

function pivot(rows: Map<Variable, Row>, leaving: number, entering: Variable, context: Context): void {
  const { scale, terms } = rows.get(leaving)!;
  const coefficient = terms.get(entering)!;
  const direction = coefficient > 0n ? 1n : -1n;
  const solvedTerms = new Map<Variable, bigint>([[leaving, direction * scale]]);
  terms.forEach((value, variable) => variable !== entering && solvedTerms.set(variable, -direction * value));
  const solved = { scale: direction * coefficient, terms: solvedTerms };
  rows.delete(leaving);
  rows.forEach(
    (row, variable) => row.terms.has(entering) && rows.set(variable, replaced(row, entering, solved, context)),
  );
  rows.set(entering, solved);
}

/** A negative row that nothing can raise is a positive combination of slacks that equals its constant. */
function conflict(slack: number, { scale, terms }: Row, slacks: readonly Slack[]): Refutation {
  const weights = [...terms].flatMap(([other, value]) => (typeof other === 'number' ? [[other, -value] as const] : []));
  const parts = [[slack, scale] as const, ...weights].map(([index, weight]) => {
    const { fact, multiplier } = slacks[index]!;
    return [whole(weight * multiplier), fact] as const;
  });
  return bySum(summandsOf(parts));
}

/** The feasible tableau with more facts, none of them a disequality, or the reason why there is none. */
export function extended(tableau: SimplexTable, facts: readonly Fact[], context: Context): SimplexTable | Refutation {
  const slacks = [...tableau.slacks];
  const rows = new Map(tableau.rows);
  context.spend(rows.size + facts.length);
  for (const fact of facts) {
    const common = commonDenominator(fact.polynomial);
    for (const multiplier of fact.relation === '=' ? [common, -common] : [common]) {
      rows.set(slacks.length, rowOf({ fact, multiplier }, rows, context));
      slacks.push({ fact, multiplier });
    }
  }
  for (;;) {
    let leaving: number | undefined;
    for (const variable of rows.keys()) {
      if (typeof variable !== 'number') continue;
      const row = rows.get(variable)!;
      if (!isNegative(row)) continue;
      if (enteringVariable(row) === undefined) return conflict(variable, row, slacks);
      if (leaving === undefined || variable < leaving) leaving = variable;
    }
    if (leaving === undefined) return { slacks, rows };
    pivot(rows, leaving, enteringVariable(rows.get(leaving)!)!, context);
  }
}

/** A solution, with the margin as large as it can be up to 1. */
export function modelOf({ rows }: SimplexTable): Model {
  let [numerator, denominator] = [1n, 1n];
  for (const [variable, { terms }] of rows) {
    const [room, loss] = [terms.get(CONSTANT) ?? 0n, -(terms.get(MARGIN) ?? 0n)];
    if (typeof variable === 'number' && room * denominator < loss * numerator) [numerator, denominator] = [room, loss];
  }
  const model = new Map();
  for (const [variable, { scale, terms }] of rows) {
    if (typeof variable === 'number') continue;
    const value = (terms.get(CONSTANT) ?? 0n) * denominator + (terms.get(MARGIN) ?? 0n) * numerator;
    model.set(variable, rational(value, scale * denominator));
  }
  return model;
}
