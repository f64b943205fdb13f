import { argsOf, isNumber, isOpaque } from '../term.js';
import type { Term } from '../term.js';
import { OutsideModel } from './limits.js';
import { compareValues, isNegativeZero, order } from './number.js';

const RANKS = { float: 0, integer: 0, rational: 0, string: 1, nil: 2, atom: 3, compound: 4 };

/** By code point, which is not the order of JavaScript's UTF-16 strings. */
function compareText(a: string, b: string): number {
  let index = 0;
  while (index < a.length && a[index] === b[index]) index++;
  return order(a.codePointAt(index) ?? -1, b.codePointAt(index) ?? -1);
}

function compareSymbols(a: Term, b: Term): number {
  if (isOpaque(a) || isOpaque(b)) throw new OutsideModel('the standard order of a variable');
  if (isNumber(a) && isNumber(b)) {
    return (
      compareValues(a, b) ||
      order(b.kind === 'float', a.kind === 'float') ||
      order(isNegativeZero(b), isNegativeZero(a))
    );
  }
  if (a.kind === 'string' && b.kind === 'string') return compareText(a.value, b.value);
  if (a.kind === 'atom' && b.kind === 'atom') return compareText(a.name, b.name);
  if (a.kind === 'compound' && b.kind === 'compound') {
    return order(a.args.length, b.args.length) || compareText(a.name, b.name);
  }
  return order(RANKS[a.kind], RANKS[b.kind]);
}

/** SWI-Prolog's standard order on ground terms: -1, 0 or 1. Throws `OutsideModel` if it meets NaN or an infinity. */
export function compareTerms(a: Term, b: Term): number {
  const pending = [b, a];
  while (pending.length > 0) {
    const [left, right] = [pending.pop()!, pending.pop()!];
    const sign = compareSymbols(left, right);
    if (sign !== 0) return sign;
    for (let index = argsOf(left).length - 1; index >= 0; index--) {
      pending.push(argsOf(right)[index]!, argsOf(left)[index]!);
    }
  }
  return 0;
}
