// What SWI-Prolog evaluates.

export const COMPARISONS: ReadonlySet<string> = new Set(['</2', '>/2', '=</2', '>=/2', '=:=/2', '=\\=/2']);

/** The arguments that a goal evaluates. */
export function evaluatedArgs<T>(indicator: string, args: readonly T[]): readonly T[] {
  return indicator === 'is/2' ? args.slice(1) : COMPARISONS.has(indicator) ? args : [];
}

/** Arithmetic whose value does not depend on its arguments alone. */
export const IMPURE: ReadonlySet<string> = new Set(['random/1', 'random_float/0', 'cputime/0', 'realtime/0']);

export const NOT_FINITE: ReadonlySet<string> = new Set(['inf/0', 'nan/0']);

/** The names of the arithmetic functions that take arguments. */
export const OPERATIONS: ReadonlySet<string> = new Set(
  String.raw`+ - * / // ** ^ >> << /\ \/ \ [|] abs acos acosh asin asinh atan atan2 atanh ceil ceiling cmpr
  copysign cos cosh cot acot acoth denominator div erf erfc exp float float_fractional_part float_integer_part floor gcd
  getbit integer lcm lgamma log log10 log2 lsb max maxr min minr mod msb nexttoward numerator popcount powm rational
  rationalize rdiv rem round roundtoward sign sin sinh sqrt tan tanh trunc truncate xor`.split(/\s+/),
);

/** Such as `+/2` and the list cell, which a definition would silently change wherever they are written. */
export const isSymbolicOperation = (indicator: string): boolean =>
  /^\W/.test(indicator) && OPERATIONS.has(indicator.replace(/\/[12]$/, ''));
