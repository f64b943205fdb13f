// Arithmetic with SWI-Prolog's results and errors, under its default flags.

import { argsOf, float, indicatorOf, integer, isCallable, isCons, isGround, isNumber } from '../term.js';
import type { NumberTerm, Term } from '../term.js';
import { OutsideModel } from './limits.js';
import { compareValues, finite, floatOf, fractionOf, gcd, isNegativeZero, magnitude, quotient } from './number.js';
import type { Fraction } from './number.js';

/** No result is an evaluation error or a type error. */
type Operation = (...args: NumberTerm[]) => NumberTerm | undefined;

const MAX_BITS = 65_536n;
const LARGEST = 1n << MAX_BITS;

function outside(what: string): never {
  throw new OutsideModel(what);
}

function inFloats(operate: (...args: number[]) => number, ...args: NumberTerm[]): NumberTerm | undefined {
  const values = args.map(floatOf);
  const result = operate(...values);
  return values.every(Number.isFinite) && Number.isFinite(result) ? float(result) : undefined;
}

const mixed =
  (exact: (...args: Fraction[]) => Fraction, inexact: (...args: number[]) => number): Operation =>
  (...args) =>
    args.some((arg) => arg.kind === 'float') ? inFloats(inexact, ...args) : quotient(...exact(...args.map(fractionOf)));

const onIntegers =
  (operate: (a: bigint, b: bigint) => bigint | undefined): Operation =>
  (a, b) => {
    const result = a.kind === 'integer' && b.kind === 'integer' ? operate(a.value, b.value) : undefined;
    return result === undefined ? undefined : integer(result);
  };

const dividing = (operate: (a: bigint, b: bigint) => bigint): Operation =>
  onIntegers((a, b) => (b === 0n ? undefined : operate(a, b)));

const modulo = (a: bigint, b: bigint): bigint => ((a % b) + b) % b;
const floored = (a: bigint, b: bigint): bigint => (a - modulo(a, b)) / b;

const rounding =
  (round: (numerator: bigint, denominator: bigint) => bigint): Operation =>
  (a) =>
    integer(round(...fractionOf(a)));

const shifting = (shift: (a: bigint, b: bigint) => bigint): Operation =>
  onIntegers((a, b) => (b < 0n || b > MAX_BITS ? outside('a negative or huge shift') : shift(a, b)));

function divide(a: NumberTerm, b: NumberTerm): NumberTerm | undefined {
  const [[p, q], [r, s]] = [fractionOf(a), fractionOf(b)];
  if (r === 0n) return undefined;
  if (a.kind !== 'float' && b.kind !== 'float') {
    if (q !== 1n || s !== 1n || p % r === 0n) return quotient(p * s, q * r);
    // Whether SWI-Prolog rounds the operands or only the quotient depends on how it happens to hold them.
    if (![a, b].map(floatOf).every(Number.isSafeInteger)) return outside('an inexact quotient of large integers');
  }
  return inFloats((x, y) => x / y, a, b);
}

function power(base: NumberTerm, exponent: NumberTerm): NumberTerm {
  if (base.kind !== 'integer' || exponent.kind !== 'integer' || exponent.value < 0n) {
    return outside('a power other than of an integer to a natural number');
  }
  if (BigInt(base.value.toString(2).length) * exponent.value > MAX_BITS) return outside('a huge power');
  return integer(base.value ** exponent.value);
}

/** Of two equal values the float wins, except that -0.0 counts as the smallest zero. */
const extreme =
  (direction: number): Operation =>
  (a, b) => {
    const sign = compareValues(a, b) || Number(isNegativeZero(b)) - Number(isNegativeZero(a));
    return (sign === 0 ? a.kind === 'float' : sign === direction) ? a : b;
  };

// prettier-ignore
const OPERATIONS: ReadonlyMap<string, Operation> = new Map<string, Operation>([
  ['+/1', (a) => a],
  ['-/1', mixed(([p, q]) => [-p, q], (x) => -x)],
  ['abs/1', mixed(([p, q]) => [magnitude(p), q], Math.abs)],
  ['+/2', mixed(([p, q], [r, s]) => [p * s + r * q, q * s], (x, y) => x + y)],
  ['-/2', mixed(([p, q], [r, s]) => [p * s - r * q, q * s], (x, y) => x - y)],
  ['*/2', mixed(([p, q], [r, s]) => [p * r, q * s], (x, y) => x * y)],
  ['//2', divide],
  ['///2', dividing((a, b) => a / b)],
  ['rem/2', dividing((a, b) => a % b)],
  ['div/2', dividing(floored)],
  ['mod/2', dividing(modulo)],
  ['min/2', extreme(-1)],
  ['max/2', extreme(1)],
  ['**/2', power],
  ['^/2', power],
  ['gcd/2', onIntegers(gcd)],
  ['/\\/2', onIntegers((a, b) => a & b)],
  ['\\//2', onIntegers((a, b) => a | b)],
  ['xor/2', onIntegers((a, b) => a ^ b)],
  ['<</2', shifting((a, b) => a << b)],
  ['>>/2', shifting((a, b) => a >> b)],
  ['truncate/1', rounding((p, q) => p / q)],
  ['floor/1', rounding(floored)],
  ['ceiling/1', rounding((p, q) => -floored(-p, q))],
  ['float/1', (a) => inFloats((x) => x, a)],
]);

/** By arity, the other functions that some release of SWI-Prolog evaluates. */
const UNMODELLED: ReadonlySet<string> = new Set(
  [
    `cputime e epsilon inf infinite max_integer max_tagged_integer min_integer min_tagged_integer nan pi random
   random_float realtime`,
    `\\ acos acosh acot acoth asin asinh atan atanh ceil cos cosh cot coth denominator erf erfc eval exp
   float_fractional_part float_integer_part integer lgamma log log10 log2 lsb msb numerator popcount random rational
   rationalize round sign sin sinh sqrt succ tan tanh trunc`,
    'atan atan2 cmpr copysign getbit lcm log maxr minr nexttoward plus rdiv roundtoward',
    'powm',
  ].flatMap((names, arity) => names.split(/\s+/).map((name) => `${name}/${arity}`)),
);

export const isArithmeticFunction = (indicator: string): boolean =>
  OPERATIONS.has(indicator) || UNMODELLED.has(indicator);

/** A one-character string and a one-element list stand for a character code. */
function evaluateText(term: Term): undefined {
  const single = term.kind === 'string' ? [...term.value].length === 1 : isCons(term) && term.args[1]!.kind === 'nil';
  const [item] = argsOf(term);
  const character = !item || item.kind === 'integer' || (item.kind === 'atom' && [...item.name].length === 1);
  return single && character ? outside('a character as a number') : undefined;
}

function evaluateNested(term: Term, depth: number): NumberTerm | undefined {
  if (isNumber(term)) return term.kind === 'float' ? float(finite(term.value)) : term;
  if (!isCallable(term) || isCons(term)) return evaluateText(term);
  if (depth > 1000) return outside('a very deep arithmetic expression');
  const indicator = indicatorOf(term);
  const operation = OPERATIONS.get(indicator);
  if (!isArithmeticFunction(indicator)) return undefined;

  // An error in any argument is an error of the whole, whatever the others give. A rounding mode is no expression.
  const values: NumberTerm[] = [];
  let unknown: OutsideModel | undefined;
  for (const arg of indicator === 'roundtoward/2' ? [] : argsOf(term)) {
    try {
      const value = evaluateNested(arg, depth + 1);
      if (!value) return undefined;
      values.push(value);
    } catch (error) {
      if (!(error instanceof OutsideModel)) throw error;
      unknown = error;
    }
  }
  if (unknown) throw unknown;
  const result = operation ? operation(...values) : outside(`the arithmetic function ${indicator}`);
  // Inside an expression SWI-Prolog may go on holding such a result as a rational: `1 / (7 / 1r3)` is `1r21`.
  if (depth > 0 && result?.kind === 'integer' && values.some(({ kind }) => kind === 'rational')) {
    return outside('a whole number made from a rational inside an expression');
  }
  const huge = result && result.kind !== 'float' && fractionOf(result).some((part) => magnitude(part) > LARGEST);
  return huge ? outside(`a number of more than ${MAX_BITS} bits`) : result;
}

/** What `is` gives for a term without calls, or nothing if it certainly errs. Throws `OutsideModel` in other cases. */
export const evaluate = (term: Term): NumberTerm | undefined => (isGround(term) ? evaluateNested(term, 0) : undefined);
