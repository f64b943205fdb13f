// Arithmetic problems from text such as `2*x - y >= 1`, and at random.

import type { ArithmeticProblem, Hypothesis } from '../../src/trusted/kernel/arithmetic/certificate.js';
import { minus, plus, times, unknown, whole } from '../../src/trusted/kernel/arithmetic/polynomial.js';
import type { Polynomial } from '../../src/trusted/kernel/arithmetic/polynomial.js';
import { rational } from '../../src/trusted/kernel/arithmetic/rational.js';
import type { Random } from '../support/cases.js';

/** Names are numbered as they are met. */
export function polynomialOf(text: string, names: string[]): Polynomial {
  let sum = whole(0);
  for (const [, sign, term] of text.replaceAll(' ', '').matchAll(/([+-]?)([^+-]+)/g)) {
    const factors = term!.split('*').map((factor) => {
      if (/^\d/.test(factor)) return new Map([['', rational(...(factor.split('/').map(BigInt) as [bigint]))]]);
      if (!names.includes(factor)) names.push(factor);
      return unknown(names.indexOf(factor));
    });
    sum = (sign === '-' ? minus : plus)(sum, factors.reduce(times, whole(1)));
  }
  return sum;
}

/** Comparisons are separated by commas. `integers` is `all`, or names separated by spaces. */
export function problemOf(text: string, integers = '', names: string[] = []): ArithmeticProblem {
  const hypotheses = text.split(',').map((comparison) => {
    const [left, relation, right] = comparison.split(/(>=|<=|!=|[=<>])/) as [string, string, string];
    const [a, b] = [polynomialOf(left, names), polynomialOf(right, names)];
    return { polynomial: relation.startsWith('<') ? minus(b, a) : minus(a, b), relation: relation.replace('<', '>') };
  }) as Hypothesis[];
  const chosen = integers === 'all' ? names : integers.split(' ').filter(Boolean);
  return { hypotheses, integers: new Set(chosen.map((name) => names.indexOf(name))) };
}

export function randomProblem(
  random: Random,
  unknowns: number,
  size: number,
  degree: number,
  integers: number,
): ArithmeticProblem {
  const hypotheses = Array.from({ length: size }, () => {
    let polynomial = whole(random.below(9) - 3);
    for (let terms = 1 + random.below(3); terms > 0; terms--) {
      const factors = Array.from({ length: 1 + random.below(degree) }, () => unknown(random.below(unknowns)));
      polynomial = plus(polynomial, factors.reduce(times, whole(random.pick([1, -1, 1, -1, 2, -2, 3, -3]))));
    }
    return { polynomial, relation: random.pick(['>=', '>=', '>=', '>', '>', '=', '!='] as const) };
  });
  return { hypotheses, integers: new Set(Array.from({ length: integers }, (_, index) => index)) };
}
