// The primitive tests and built-in functions of formulas, on concrete terms.

import type { Test } from '../formula.js';
import { argsOf, integer, isGround, keyOf, listParts, partsOf, sameTerm } from '../term.js';
import type { Term } from '../term.js';
import { resolve, unify } from '../unify.js';
import type { Bindings } from '../unify.js';
import { evaluate } from './arithmetic.js';
import { KINDS } from './execute.js';
import { OutsideModel, countSymbols } from './limits.js';
import type { Budget, Truth } from './limits.js';
import { compareValues, fractionOf, quotient } from './number.js';
import { compareTerms } from './order.js';

/** The elements of a list, each once if it is read as a set, and what ends it. */
export function elementsOf(term: Term, test: 'sameBag' | 'sameSet'): { items: Term[]; tail: Term } {
  const { items, tail } = listParts(term);
  return { items: test === 'sameBag' ? items : [...new Map(items.map((item) => [keyOf(item), item])).values()], tail };
}

/** Where a test "says nothing useful", the answer is "cannot tell". */
export function decideTest(test: Test, args: readonly Term[]): Truth {
  const [a, b, c] = args as [Term, Term, Term];
  switch (test) {
    case 'ground':
      return isGround(a);
    case 'identical':
      return sameTerm(a, b);
    case 'occurs':
      return partsOf(b).some((part) => sameTerm(a, part));
    case 'unifiable':
      return unify(a, b, new Map());
    case 'functor':
      return a.kind === 'compound' && b.kind === 'atom' && a.name === b.name && sameTerm(c, integer(a.args.length));
    case 'evaluable':
      return evaluate(a) !== undefined;
    case 'less':
    case 'equal': {
      const [left, right] = [evaluate(a), evaluate(b)];
      return left && right && compareValues(left, right) === (test === 'less' ? -1 : 0);
    }
    case 'precedes':
      return isGround(a) && isGround(b) ? compareTerms(a, b) < 0 : undefined;
    case 'sameBag':
    case 'sameSet': {
      const [left, right] = [a, b].map((term) => {
        const { items, tail } = elementsOf(term, test);
        return keyOf(tail) + items.map(keyOf).sort().join('');
      });
      return left === right;
    }
    default:
      return KINDS[test](a);
  }
}

export function applyPrimitive(name: string, args: readonly Term[], budget: Budget): Term {
  const [a, b, c] = args as [Term, Term, Term];
  switch (name) {
    case 'eval':
      return evaluate(a) ?? a;
    case 'value': {
      const value = evaluate(a);
      return value ? quotient(...fractionOf(value)) : a;
    }
    case 'length':
      return integer(listParts(a).items.length);
    case 'size':
      return integer(countSymbols(a, budget));
    case 'arg':
      return (a.kind === 'integer' && argsOf(b)[Number(a.value) - 1]) || b;
    case 'after': {
      const bindings: Bindings = new Map();
      return unify(a, b, bindings) ? resolve(c, bindings) : c;
    }
    default:
      throw new OutsideModel('the result of a Prolog predicate');
  }
}
