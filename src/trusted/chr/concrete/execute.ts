// Runs a built-in on concrete terms. It does not use the formulas of `builtins.ts`, so that each can test the other.

import type { KindTest } from '../formula.js';
import { argsOf, atom, indicatorOf, integer, isGround, isNumber, listParts, sameTerm } from '../term.js';
import type { Callable, Term, Variable } from '../term.js';
import { unify } from '../unify.js';
import type { Bindings } from '../unify.js';
import { evaluate } from './arithmetic.js';
import { OutsideModel } from './limits.js';
import { compareValues } from './number.js';
import { compareTerms } from './order.js';

/** A built-in succeeds, fails, errs, or comes down to the unification of a result with a value. */
export type Effect = boolean | 'error' | readonly [result: Term, value: Term];

/** No effect means that the arguments are outside the built-in's domain. */
type Procedure = (...args: Term[]) => Effect | undefined;

export const KINDS: Readonly<Record<KindTest, (term: Term) => boolean>> = {
  var: (term) => term.kind === 'variable',
  atom: (term) => term.kind === 'atom',
  integer: (term) => term.kind === 'integer',
  float: (term) => term.kind === 'float',
  number: isNumber,
  atomic: (term) => term.kind !== 'variable' && term.kind !== 'compound',
  compound: (term) => term.kind === 'compound',
  string: (term) => term.kind === 'string',
};

const SIGNS = ['<', '=', '>'];

const isList = (term: Term): boolean => listParts(term).tail.kind === 'nil';

const comparison =
  (holds: (sign: number) => boolean): Procedure =>
  (a, b) => {
    if (!isGround(a) || !isGround(b)) return 'error';
    const left = evaluate(a);
    const right = left && evaluate(b);
    return left && right ? holds(compareValues(left, right)) : 'error';
  };

const ordering =
  (holds: (sign: number) => boolean): Procedure =>
  (a, b) =>
    isGround(a) && isGround(b) ? holds(compareTerms(a, b)) : undefined;

const membership: Procedure = (item, items) =>
  isGround(item) && isGround(items) && isList(items)
    ? listParts(items).items.some((other) => sameTerm(item, other))
    : undefined;

function is(result: Term, expression: Term): Effect {
  const value = evaluate(expression);
  return value ? [result, value] : 'error';
}

function compare(result: Term, a: Term, b: Term): Effect | undefined {
  const fits = result.kind === 'variable' || (result.kind === 'atom' && SIGNS.includes(result.name));
  return fits && isGround(a) && isGround(b) ? [result, atom(SIGNS[compareTerms(a, b) + 1]!)] : undefined;
}

function length(items: Term, result: Term): Effect | undefined {
  const fits = result.kind === 'variable' || (result.kind === 'integer' && result.value >= 0n);
  return fits && isList(items) ? [result, integer(listParts(items).items.length)] : undefined;
}

const PROCEDURES: ReadonlyMap<string, Procedure> = new Map<string, Procedure>([
  ...Object.entries(KINDS).map(([name, holds]) => [`${name}/1`, holds] as const),
  ['true/0', () => true],
  ['fail/0', () => false],
  ['false/0', () => false],
  ['=/2', (a, b) => [a, b]],
  ['\\=/2', (a, b) => !unify(a, b, new Map())],
  ['==/2', sameTerm],
  ['\\==/2', (a, b) => !sameTerm(a, b)],
  ['nonvar/1', (term) => !KINDS.var(term)],
  ['ground/1', isGround],
  ['constant/1', KINDS.atomic],
  ['is_list/1', isList],
  ['is/2', is],
  ['</2', comparison((sign) => sign < 0)],
  ['>/2', comparison((sign) => sign > 0)],
  ['=</2', comparison((sign) => sign <= 0)],
  ['>=/2', comparison((sign) => sign >= 0)],
  ['=:=/2', comparison((sign) => sign === 0)],
  ['=\\=/2', comparison((sign) => sign !== 0)],
  ['@</2', ordering((sign) => sign < 0)],
  ['@>/2', ordering((sign) => sign > 0)],
  ['@=</2', ordering((sign) => sign <= 0)],
  ['@>=/2', ordering((sign) => sign >= 0)],
  ['member/2', membership],
  ['memberchk/2', membership],
  ['compare/3', compare],
  ['length/2', length],
]);

export const outsideDomain = (goal: Callable): OutsideModel =>
  new OutsideModel(`a call of ${indicatorOf(goal)} on such arguments`);

export function effectOf(goal: Callable): Effect {
  const effect = PROCEDURES.get(indicatorOf(goal))?.(...argsOf(goal));
  if (effect === undefined) throw outsideDomain(goal);
  return effect;
}

/** The bindings that an effect makes. Of two variables, a `preferred` one is bound. */
export function perform(effect: Effect, preferred?: (variable: Variable) => boolean): Bindings | 'failure' | 'error' {
  if (effect === 'error') return effect;
  const bindings: Bindings = new Map();
  return (typeof effect === 'boolean' ? effect : unify(...effect, bindings, preferred)) ? bindings : 'failure';
}
