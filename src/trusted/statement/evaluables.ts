// What SWI-Prolog evaluates.

import { isArithmeticFunction } from '../chr/concrete/arithmetic.js';
import { CONS, argsOf, indicatorOf, isCallable } from '../chr/term.js';
import type { Term } from '../chr/term.js';

export const COMPARISONS: ReadonlySet<string> = new Set(['</2', '>/2', '=</2', '>=/2', '=:=/2', '=\\=/2']);

/** The arguments that a goal evaluates. */
export function evaluatedArgs<T>(indicator: string, args: readonly T[]): readonly T[] {
  return indicator === 'is/2' ? args.slice(1) : COMPARISONS.has(indicator) ? args : [];
}

/** Arithmetic whose value does not depend on its arguments alone. */
export const IMPURE: ReadonlySet<string> = new Set(['random/1', 'random_float/0', 'cputime/0', 'realtime/0']);

export const NOT_FINITE: ReadonlySet<string> = new Set(['inf/0', 'infinite/0', 'nan/0']);

export const isNotFinite = (term: Term): boolean => term.kind === 'float' && !Number.isFinite(term.value);

/** The list cell counts, since SWI-Prolog evaluates `[X]` as X. */
export const isOperation = (indicator: string): boolean => indicator === `${CONS}/2` || isArithmeticFunction(indicator);

/** Such as `+/2` and the list cell, which a definition would silently change wherever they are written. */
export const isSymbolicOperation = (indicator: string): boolean => /^\W/.test(indicator) && isOperation(indicator);

export function subtermsOf(terms: readonly Term[]): Term[] {
  const found = [...terms];
  for (const term of found) for (const arg of argsOf(term)) found.push(arg);
  return found;
}

/** The indicator of the first subterm that is one of these. */
export function findSymbol(terms: readonly Term[], indicators: ReadonlySet<string>): string | undefined {
  return subtermsOf(terms)
    .filter(isCallable)
    .map(indicatorOf)
    .find((indicator) => indicators.has(indicator));
}
