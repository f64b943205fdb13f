// What the built-in functions of `chr/functions.ts` mean. Arguments and results are normal terms.

import { TRUE, and, identical, implies, not, or, test } from '../../chr/formula.js';
import type { Formula } from '../../chr/formula.js';
import { afterUnifying, lengthOf, sizeOf } from '../../chr/functions.js';
import { hasFunctor } from '../../chr/pattern.js';
import { CONS, argsOf, compound, integer, keyOf, listParts, sameTerm } from '../../chr/term.js';
import type { Call, Term } from '../../chr/term.js';
import type { Definitions } from '../../chr/statement.js';
import type { Branch } from './branch.js';
import { isIntegral, wholeValue } from './evaluation.js';
import { EXACT, KIND, NUMBER } from './kinds.js';
import { promiseOf } from './unfolding.js';

const atLeast = (result: Term, bound: number): Formula =>
  and(test('integer', result), not(test('less', result, integer(bound))));

/** What holds of a call whatever its arguments are. */
export function describeCall({ name, args }: Call, result: Term, branch: Branch, definitions: Definitions): Formula {
  const [a, b] = args as readonly [Term, Term];
  switch (name) {
    case 'eval':
    case 'value': {
      const isNumber = and(test('number', result), name === 'value' ? not(test('float', result)) : TRUE);
      const evaluable = test('evaluable', a);
      return and(test('equal', result, a), or(and(evaluable, isNumber), and(not(evaluable), identical(result, a))));
    }
    case 'length':
    case 'height':
      return atLeast(result, 0);
    case 'size':
      return atLeast(result, 1);
    case 'after':
      if (!branch.once(`unifier ${keyOf(a)}${keyOf(b)}`)) return TRUE;
      return implies(test('unifiable', a, b), identical(afterUnifying(a, b, a), afterUnifying(a, b, b)));
    case 'output': {
      const contract = a.kind === 'atom' ? definitions.contracts.get(a.name) : undefined;
      return contract?.kind === 'function' && a.kind === 'atom' ? promiseOf(a.name, contract, args.slice(2)) : TRUE;
    }
    default:
      return definitions.functions.get(name)?.law?.(result, ...args) ?? TRUE;
  }
}

const sumOf = (count: number, parts: readonly Term[]): Term =>
  parts.reduce<Term>((sum, part) => compound('+', [sum, part]), integer(count));

function unfoldSize(term: Term, result: Term): Formula {
  const [pending, unknown] = [[term], [] as Term[]];
  let symbols = 0;
  for (let part = pending.pop(); part; part = pending.pop()) {
    if (part.kind === 'variable') unknown.push(sizeOf(part));
    else symbols++;
    for (const arg of argsOf(part)) pending.push(arg);
  }
  return unknown.length === 0 ? identical(result, integer(symbols)) : test('equal', result, sumOf(symbols, unknown));
}

/** A fact that fixes the result of a built-in function, once enough is known of its arguments. */
export function unfoldCall({ name, args }: Call, result: Term, branch: Branch): Formula | undefined {
  const [a, b, c] = args as readonly [Term, Term, Term];
  const mayBeCompound = (term: Term): boolean =>
    term.kind === 'variable' && (branch.kindsOf(term) & KIND.compound) !== 0;
  switch (name) {
    case 'eval':
    case 'value': {
      const value = branch.isOf(a, name === 'eval' ? NUMBER : EXACT) ? a : wholeValue(a);
      if (value) return identical(result, value);
      return isIntegral(a, branch) ? implies(test('evaluable', a), test('integer', result)) : undefined;
    }
    case 'arg':
      if (a.kind !== 'integer' || mayBeCompound(b)) return undefined;
      return identical(result, argsOf(b)[Number(a.value) - 1] ?? b);
    case 'length': {
      const { items, tail } = listParts(a);
      if (!mayBeCompound(tail)) return identical(result, integer(items.length));
      if (items.length > 0) return test('equal', result, sumOf(items.length, [lengthOf(tail)]));
      const isCell = hasFunctor(a, CONS, 2);
      return isCell.kind === 'test' && branch.valueOf(isCell) === false ? identical(result, integer(0)) : undefined;
    }
    case 'size':
      if (a.kind !== 'variable') return unfoldSize(a, result);
      return mayBeCompound(a) ? undefined : identical(result, integer(1));
    case 'after':
      // A substitution keeps every symbol, and a most general unifier of ground or identical terms binds nothing.
      if (branch.isGround(c) || sameTerm(a, b) || (branch.isGround(a) && branch.isGround(b)))
        return identical(result, c);
      return c.kind === 'variable' ? undefined : identical(result, afterUnifying(a, b, c));
    default:
      return undefined;
  }
}
