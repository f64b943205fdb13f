// When a term has a value, and when that value is an integer.

import { OutsideModel } from '../../chr/concrete/limits.js';
import { evaluate, isArithmeticFunction } from '../../chr/concrete/arithmetic.js';
import { FALSE, TRUE, all, and, not, test } from '../../chr/formula.js';
import type { Formula } from '../../chr/formula.js';
import { evalOf } from '../../chr/functions.js';
import { argsOf, indicatorOf, integer, isCallable, isCons, isGround } from '../../chr/term.js';
import type { NumberTerm, Term } from '../../chr/term.js';
import type { Branch } from './branch.js';
import { EXACT, KIND, NUMBER } from './kinds.js';

/** `rounding` operations are exact on integers only, `exact` ones on all numbers, and `integral` ones need integers. */
type Sort = 'rounding' | 'exact' | 'division' | 'integral';

const named = (sort: Sort, ...names: string[]): [string, Sort][] => names.map((name) => [name, sort]);

/** By arity and name. */
const SORTS: readonly ReadonlyMap<string, Sort>[] = [
  new Map(),
  new Map(named('exact', '+', '-', 'abs')),
  new Map([
    ...named('rounding', '+', '-', '*'),
    ...named('exact', 'min', 'max'),
    ...named('integral', 'mod', 'rem', '//', 'div'),
    ...named('division', '/'),
  ]),
];

export const sortOf = (term: Term): Sort | undefined =>
  term.kind === 'compound' ? SORTS[term.args.length]?.get(term.name) : undefined;

/** Whether a normal term gives an integer if it has a value at all. */
export function isIntegral(term: Term, branch: Branch): boolean {
  if (branch.isOf(term, KIND.integer)) return true;
  const sort = sortOf(term);
  if (sort === 'integral') return true;
  if ((sort === 'rounding' || sort === 'exact') && argsOf(term).every((arg) => isIntegral(arg, branch))) return true;
  const result = branch.knownResult(evalOf(term));
  return result !== undefined && branch.isOf(result, KIND.integer);
}

/** Whether an operation on floats may round or overflow here, unless the branch assumes that none does. */
export function mayRound(term: Term, branch: Branch): boolean {
  const sort = sortOf(term);
  if (branch.exactFloats || (sort !== 'rounding' && sort !== 'division')) return false;
  const rounds = sort === 'division' || !argsOf(term).every((arg) => isIntegral(arg, branch));
  branch.rounding.met ||= rounds;
  return rounds;
}

/** Whether an expression holds a number that SWI-Prolog may round, or round another to, in a comparison with a float. */
export function holdsAwkwardNumber(term: Term): boolean {
  if (term.kind === 'variable') return false;
  const number = wholeValue(term) ?? term;
  if (number.kind === 'integer' || number.kind === 'float')
    return Math.abs(Number(number.value)) > Number.MAX_SAFE_INTEGER;
  return number.kind === 'rational' || (sortOf(term) !== undefined && argsOf(term).some(holdsAwkwardNumber));
}

/** Whether a comparison may be one of a float with another kind of number, unless the branch takes that to be exact. */
export function comparisonMayRound(sides: readonly Term[], branch: Branch): boolean {
  const isExact = (side: Term): boolean => branch.isOf(side, EXACT) || isIntegral(side, branch);
  const rounds = !branch.exactFloats && !sides.every(isExact) && !sides.every((side) => branch.isOf(side, KIND.float));
  branch.rounding.met ||= rounds;
  return rounds;
}

/** What a known operation needs of its arguments. Only an overflow of floats can still make it err. */
function operandsFit(term: Term): Formula {
  const [sort, args] = [sortOf(term), argsOf(term)];
  const fit = all(args.map((arg) => (sort === 'integral' ? test('integer', evalOf(arg)) : test('evaluable', arg))));
  return sort === 'integral' || sort === 'division' ? and(fit, not(test('equal', args[1]!, integer(0)))) : fit;
}

const isWholeExpression = (term: Term): boolean =>
  term.kind === 'integer' ||
  (sortOf(term) !== undefined && sortOf(term) !== 'division' && argsOf(term).every(isWholeExpression));

/** The value of an expression over integer literals. Floats are left out, since the exact model gives other results. */
export function wholeValue(term: Term): NumberTerm | undefined {
  if (term.kind === 'integer') return term;
  return isGround(term) && isWholeExpression(term) ? tryEvaluate(term) || undefined : undefined;
}

/** False if SWI-Prolog errs for certain, and undefined if the model cannot tell. */
function tryEvaluate(term: Term): NumberTerm | false | undefined {
  try {
    return evaluate(term) ?? false;
  } catch (thrown) {
    if (thrown instanceof OutsideModel) return undefined;
    throw thrown;
  }
}

export function rewriteEvaluable(term: Term, branch: Branch): Formula | undefined {
  if (branch.isOf(term, NUMBER)) return TRUE;
  if (branch.isOf(term, KIND.variable)) return FALSE;
  if (sortOf(term)) return mayRound(term, branch) ? undefined : operandsFit(term);
  // SWI-Prolog evaluates more than the model does, so only its own list of functions, or its verdict, counts.
  if (isCallable(term) && !isCons(term) && !isArithmeticFunction(indicatorOf(term))) return FALSE;
  return isGround(term) && tryEvaluate(term) === false ? FALSE : undefined;
}

export const evaluableConsequence = (term: Term): Formula => (sortOf(term) ? operandsFit(term) : test('ground', term));
