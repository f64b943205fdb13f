// Turns the comparisons of a branch into polynomials. A term's unknown stands for its value if it has one. If it has
// none, the value of an operation is made up from those of its arguments, so that the laws below hold of all terms.

import { TRUE, and, implies, not, or, test } from '../../chr/formula.js';
import type { Formula, TestFormula } from '../../chr/formula.js';
import { compound, indicatorOf, integer, isNumber, keyOf, listParts } from '../../chr/term.js';
import type { Compound, Term } from '../../chr/term.js';
import { positive } from '../arithmetic/certificate.js';
import type { ArithmeticProblem, Hypothesis } from '../arithmetic/certificate.js';
import { constant, minus, negated, plus, times, unknown } from '../arithmetic/polynomial.js';
import type { Polynomial } from '../arithmetic/polynomial.js';
import { exactValue } from '../arithmetic/rational.js';
import type { Branch } from './branch.js';
import { comparisonMayRound, holdsAwkwardNumber, isIntegral, mayRound, sortOf, wholeValue } from './evaluation.js';

const ZERO = integer(0);
const less = (a: Term, b: Term): Formula => test('less', a, b);
const atMost = (a: Term, b: Term): Formula => not(less(b, a));
const equal = (a: Term, b: Term): Formula => test('equal', a, b);
const apply = (name: string, ...args: Term[]): Term => compound(name, args);

/** The laws that fix the value of an operation that is no polynomial. */
function lawsOf(term: Compound): Formula {
  const [a, b] = term.args as readonly [Term, Term];
  const divides = (quotient: Term, remainder: Term, bounds: Formula): Formula =>
    implies(test('evaluable', term), and(equal(a, apply('+', apply('*', b, quotient), remainder)), bounds));
  switch (indicatorOf(term)) {
    case 'abs/1':
      return or(and(atMost(ZERO, a), equal(term, a)), and(less(a, ZERO), equal(term, apply('-', a))));
    case 'min/2':
      return or(and(atMost(a, b), equal(term, a)), and(less(b, a), equal(term, b)));
    case 'max/2':
      return or(and(atMost(b, a), equal(term, a)), and(less(a, b), equal(term, b)));
    case '//2':
      return or(equal(b, ZERO), equal(apply('*', term, b), a));
    case 'mod/2':
    case 'div/2': {
      // The remainder has the sign of the divisor.
      const r = apply('mod', a, b);
      const bounds = or(
        and(less(ZERO, b), atMost(ZERO, r), less(r, b)),
        and(less(b, ZERO), less(b, r), atMost(r, ZERO)),
      );
      return divides(apply('div', a, b), r, bounds);
    }
    case 'rem/2':
    case '///2': {
      // The remainder has the sign of the dividend.
      const [r, size] = [apply('rem', a, b), apply('abs', b)];
      const bounds = or(
        and(atMost(ZERO, a), atMost(ZERO, r), less(r, size)),
        and(less(a, ZERO), atMost(r, ZERO), less(apply('-', size), r)),
      );
      return divides(apply('//', a, b), r, bounds);
    }
    default:
      return TRUE;
  }
}

const MAX_MONOMIALS = 200;

class Translation {
  readonly integers = new Set<number>();
  /** By the id of a variable, or else by a key. */
  readonly #unknowns = new Map<number | string, Polynomial>();

  constructor(readonly branch: Branch) {}

  #unknown(key: number | string, valueOf?: Term): Polynomial {
    let polynomial = this.#unknowns.get(key);
    if (!polynomial) {
      const index = this.#unknowns.size;
      if (valueOf && isIntegral(valueOf, this.branch)) this.integers.add(index);
      this.#unknowns.set(key, (polynomial = unknown(index)));
    }
    return polynomial;
  }

  value(term: Term): Polynomial {
    if (term.kind === 'variable') return this.#unknown(term.id, term);
    const known = wholeValue(term) ?? term;
    if (isNumber(known)) return constant(exactValue(known));
    if (term.kind === 'compound' && sortOf(term) && !mayRound(term, this.branch)) {
      const polynomial = this.#polynomial(term);
      if (polynomial) return polynomial;
      if (this.branch.once(`laws ${keyOf(term)}`)) this.branch.pending.push(lawsOf(term));
    }
    return this.#unknown(keyOf(term), term);
  }

  #polynomial(term: Compound): Polynomial | undefined {
    if (term.name !== '+' && term.name !== '-' && term.name !== '*') return undefined;
    const a = this.value(term.args[0]!);
    const b = term.args[1] && this.value(term.args[1]);
    if (!b) return term.name === '-' ? negated(a) : a;
    if (term.name === '*') return a.size * b.size > MAX_MONOMIALS ? undefined : times(a, b);
    return term.name === '+' ? plus(a, b) : minus(a, b);
  }

  /** Sound: terms are countable, so they have weights under which two lists weigh the same only if their bags agree. */
  weight(term: Term): Polynomial {
    const { items, tail } = listParts(term);
    return items.reduce(
      (sum, item) => plus(sum, this.#unknown(`item ${keyOf(item)}`)),
      this.#unknown(`list ${keyOf(tail)}`),
    );
  }

  /** Sound: a countable total order embeds in the rationals. */
  place(term: Term): Polynomial {
    return this.#unknown(`place ${keyOf(term)}`);
  }
}

const isComparison = (atom: Formula): atom is TestFormula & { test: 'less' | 'equal' } =>
  atom.kind === 'test' && (atom.test === 'less' || atom.test === 'equal');

/** The arithmetic facts of a branch. Adds to its pending facts the laws of the operations that it meets first. */
export function arithmeticOf(branch: Branch): ArithmeticProblem {
  const translation = new Translation(branch);
  const hypotheses: Hypothesis[] = [];
  const literals = [...branch.literals.values()];
  const heedsRounding = literals.some(({ atom }) => isComparison(atom) && atom.args.some(holdsAwkwardNumber));
  for (const { atom, value } of literals) {
    if (atom.kind !== 'test') continue;
    const a = atom.args[0]!;
    const b = atom.args[1]!;
    if (heedsRounding && isComparison(atom) && comparisonMayRound(atom.args, branch)) continue;
    if (atom.test === 'less') {
      const gap = minus(translation.value(b), translation.value(a));
      hypotheses.push(value ? positive(gap, translation.integers) : { polynomial: negated(gap), relation: '>=' });
    } else if (atom.test === 'equal' || atom.test === 'sameBag') {
      const measure = atom.test === 'equal' ? 'value' : 'weight';
      hypotheses.push({
        polynomial: minus(translation[measure](a), translation[measure](b)),
        relation: value ? '=' : '!=',
      });
    } else if (atom.test === 'precedes' && value) {
      hypotheses.push({ polynomial: minus(translation.place(b), translation.place(a)), relation: '>' });
    }
  }
  return { hypotheses, integers: translation.integers };
}
