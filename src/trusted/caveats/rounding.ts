// The model compares numbers by their exact values. SWI-Prolog first rounds one that meets a float.

import { FALSE, TRUE, all, and, any, not, or, some, test, truth } from '../chr/formula.js';
import type { Formula } from '../chr/formula.js';
import { evalOf } from '../chr/functions.js';
import { isList, member } from '../chr/library/symbols.js';
import {
  argsOf,
  freshVariable,
  indicatorOf,
  integer,
  isCallable,
  isNumber,
  isOpaque,
  mapOpaque,
  sameSymbol,
} from '../chr/term.js';
import type { Callable, Term } from '../chr/term.js';
import { COMPARISONS, evaluatedArgs, subtermsOf } from '../statement/evaluables.js';
import { readsNumber } from './conversions.js';

const named = (names: string): ReadonlySet<string> => new Set(names.split(' '));

const GIVES_FLOAT = named('float/1 sqrt/1 sin/1 cos/1 tan/1 atan/1 exp/1 log/1 pi/0 e/0');
const GIVES_INTEGER = named('mod/2 rem/2 ///2 div/2 gcd/2 >>/2 <</2 truncate/1 floor/1 ceiling/1 round/1 integer/1');
/** These give a float exactly if an argument is one. */
const SPREADS_FLOAT = named('+/1 -/1 abs/1 +/2 -/2 */2');
const EXTREMES = named('min/2 max/2');
const ORDERS = named('@</2 @>/2 @=</2 @>=/2 compare/3');

const LIMIT = Number.MAX_SAFE_INTEGER;

/** Holds if the expression, once it is ground, can give a float or, for `exact`, an integer or a rational. */
function mayGive(kind: 'float' | 'exact', term: Term): Formula {
  const fits = (isFloat: Formula): Formula => (kind === 'float' ? isFloat : not(isFloat));
  if (term.kind === 'call' && term.name === 'eval') return mayGive(kind, term.args[0]!);
  if (isOpaque(term)) return or(not(test('ground', term)), fits(test('float', evalOf(term))));
  if (!isCallable(term)) return fits(truth(term.kind === 'float'));
  const key = indicatorOf(term);
  if (GIVES_FLOAT.has(key) || GIVES_INTEGER.has(key)) return fits(truth(GIVES_FLOAT.has(key)));
  const ofArguments = (): Formula[] => argsOf(term).map((arg) => mayGive(kind, arg));
  if (EXTREMES.has(key) || (kind === 'float' && SPREADS_FLOAT.has(key))) return any(ofArguments());
  return kind === 'exact' && (SPREADS_FLOAT.has(key) || key === '//2') ? all(ofArguments()) : TRUE;
}

function isSmall(term: Term): Formula {
  if (term.kind === 'integer' || term.kind === 'float') return truth(Math.abs(Number(term.value)) < LIMIT);
  return and(test('less', integer(-LIMIT), term), test('less', term, integer(LIMIT)));
}

/** Sound: a small integer is a float already, and a large one rounds to a float that is beyond every small float. */
function roundsFor(inexact: Term, exact: Term): Formula {
  const isInteger = isNumber(exact) ? truth(exact.kind === 'integer') : test('integer', evalOf(exact));
  const isHarmless = and(isInteger, or(isSmall(exact), isSmall(inexact)));
  return and(mayGive('float', inexact), mayGive('exact', exact), not(isHarmless));
}

const comparisonRounds = (a: Term, b: Term): Formula => or(roundsFor(a, b), roundsFor(b, a));

/** The standard order compares the numbers at like places of two terms. */
function orderRounds(a: Term, b: Term): Formula {
  if (a.kind === 'compound' && b.kind === 'compound')
    return sameSymbol(a, b) ? any(a.args.map((arg, index) => orderRounds(arg, b.args[index]!))) : FALSE;
  const both = (kind: 'number' | 'compound'): Formula => and(test(kind, a), test(kind, b));
  return or(both('compound'), and(both('number'), comparisonRounds(a, b)));
}

/** Whether a `min` or `max` in the arguments rounds. One that is only data here may be evaluated by another rule. */
export function extremeRounds(term: Callable): Formula {
  const parts = [...argsOf(term)];
  for (const part of parts) if (part.kind === 'compound') parts.push(...part.args);
  const extremes = parts.filter((part) => part.kind === 'compound' && EXTREMES.has(indicatorOf(part)));
  return any(extremes.map(argsOf).map(([a, b]) => comparisonRounds(a!, b!)));
}

/** Whether a built-in rounds as it compares its own arguments. */
export function builtinRounds(goal: Callable): Formula {
  const key = indicatorOf(goal);
  const [a, b] = argsOf(goal).slice(-2) as [Term, Term];
  return COMPARISONS.has(key) ? comparisonRounds(a, b) : ORDERS.has(key) ? orderRounds(a, b) : FALSE;
}

/** Holds if a ground term may be a float or hold one. Only a constant, or a list of constants, is seen not to. */
export function mayHoldFloat(term: Term): Formula {
  const isSuspect = (part: Term): Formula => or(test('float', part), test('compound', part));
  const element = freshVariable();
  const inList = some([element], and(member(element, term), isSuspect(element)));
  return and(isSuspect(term), or(not(isList(term)), inList));
}

/** Whether a goal may bring in a float, even if all that it is given is free of them. */
export function makesFloat(goal: Callable): boolean {
  const onIntegers = evaluatedArgs(indicatorOf(goal), argsOf(goal)).map((arg) => mapOpaque(arg, () => integer(1)));
  return (
    readsNumber(goal) ||
    subtermsOf([goal]).some(({ kind }) => kind === 'float') ||
    onIntegers.some((expression) => mayGive('float', expression) !== FALSE)
  );
}
