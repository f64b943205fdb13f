// Arithmetic as one writes it. The kernel builds sums such as `eval(N - 1) + -1 * eval(N)`, and compares them with 0.

import type { TestFormula } from '../../trusted/chr/formula.js';
import { compound, integer } from '../../trusted/chr/term.js';
import type { Term } from '../../trusted/chr/term.js';

const OPERATIONS: ReadonlyMap<string, (a: bigint, b: bigint) => bigint> = new Map([
  ['+', (a: bigint, b: bigint) => a + b],
  ['-', (a: bigint, b: bigint) => a - b],
  ['*', (a: bigint, b: bigint) => a * b],
]);

/** Its value is a natural number whatever its arguments are. */
export function isCounting(term: Term): boolean {
  if (term.kind !== 'call') return false;
  return term.name === 'eval' ? isCounting(term.args[0]!) : ['size', 'length', 'height'].includes(term.name);
}

/** The value of a sum or product of integers. */
export function integerValue(term: Term): bigint | undefined {
  if (term.kind === 'integer') return term.value;
  if (term.kind === 'call') return term.name === 'eval' ? integerValue(term.args[0]!) : undefined;
  if (term.kind !== 'compound' || term.args.length !== 2 || !OPERATIONS.has(term.name)) return undefined;
  const [a, b] = term.args.map(integerValue);
  return a === undefined || b === undefined ? undefined : OPERATIONS.get(term.name)!(a, b);
}

const is = (term: Term | undefined, value: bigint): boolean => term?.kind === 'integer' && term.value === value;

/** The operation on these operands, less an operand that changes nothing. */
export function operation(name: string, operands: readonly Term[]): Term {
  const [a, b] = operands;
  if (a && b && operands.length === 2) {
    const neutral = name === '*' ? 1n : 0n;
    if (OPERATIONS.has(name) && is(b, neutral)) return a;
    if ((name === '+' || name === '*') && is(a, neutral)) return b;
  }
  return compound(name, operands);
}

function summandsOf(term: Term): Term[] {
  const isSum = term.kind === 'compound' && term.name === '+' && term.args.length === 2;
  return isSum ? term.args.flatMap(summandsOf) : [term];
}

/** For `-2 * X`, that is `2 * X`. */
function subtracted(term: Term): Term | undefined {
  if (term.kind !== 'compound' || term.name !== '*' || term.args.length !== 2) return undefined;
  const [factor, rest] = term.args as [Term, Term];
  return factor.kind === 'integer' && factor.value < 0n ? operation('*', [integer(-factor.value), rest]) : undefined;
}

const sumOf = (terms: readonly Term[]): Term => terms.reduce((sum, term) => operation('+', [sum, term]), integer(0));

/** A comparison with each subtracted part moved to the other side: `A + -1 * B < 0` is `A < B`. */
export function balanced(comparison: TestFormula): TestFormula {
  const [left, right] = comparison.args.map(summandsOf) as [Term[], Term[]];
  if (![...left, ...right].some(subtracted)) return comparison;
  const side = (own: Term[], other: Term[]): Term =>
    sumOf([...own.filter((term) => !subtracted(term)), ...other.flatMap((term) => subtracted(term) ?? [])]);
  return { ...comparison, args: [side(left, right), side(right, left)] };
}
