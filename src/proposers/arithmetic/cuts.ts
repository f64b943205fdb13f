// Chooses where to split when an integer has a fractional value.

import { magnitude } from '../../trusted/chr/concrete/number.js';
import { ZERO, minus, plus, rational, sign, whole } from '../../trusted/kernel/index.js';
import type { Monomial, Polynomial } from '../../trusted/kernel/index.js';
import { floor, isIntegral, isOverIntegers, opposite, primitive, single, valueIn } from './algebra.js';
import type { Model } from './algebra.js';
import type { Context } from './context.js';
import type { Fact } from './facts.js';

/** An integer combination of monomials, and its coefficient in each equation. */
interface Column {
  form: Polynomial;
  readonly coefficients: bigint[];
}

/**
 * A basis of the integer combinations of the monomials, which starts with those that the equations fix. If the
 * equations have no integer solution, one of the first is fractional: that is how 2x = 2y + 1 yields x - y.
 */
function basisFor(equations: readonly Polynomial[], monomials: readonly Monomial[], context: Context): Polynomial[] {
  let open: Column[] = monomials.map((monomial) => ({
    form: single(monomial),
    coefficients: equations.map((equation) => equation.get(monomial)?.numerator ?? 0n),
  }));
  const fixed: Polynomial[] = [];
  equations.forEach((_, row) => {
    // Euclid's algorithm on the columns leaves one of them in this row.
    for (;;) {
      const used = open.filter(({ coefficients }) => coefficients[row] !== 0n);
      if (used.length === 0) return;
      const least = used.reduce((a, b) => (magnitude(b.coefficients[row]!) < magnitude(a.coefficients[row]!) ? b : a));
      if (used.length === 1) {
        fixed.push(least.form);
        open = open.filter((column) => column !== least);
        return;
      }
      context.spend(used.length * equations.length);
      for (const { form, coefficients } of used.filter((column) => column !== least)) {
        const multiple = coefficients[row]! / least.coefficients[row]!;
        least.coefficients.forEach((value, position) => (coefficients[position]! -= multiple * value));
        least.form = plus(least.form, form, rational(multiple));
      }
    }
  });
  return [...fixed, ...open.map(({ form }) => form)];
}

/** For an inequality over integers that the model breaks once its constant is rounded, the split that rounds it. */
function roundingOf({ polynomial, relation }: Fact, model: Model): Polynomial | undefined {
  const normal = primitive(polynomial);
  const offset = normal.get('') ?? ZERO;
  const rounded = relation === '>' ? -floor(opposite(offset)) - 1n : floor(offset);
  const tight = plus(minus(normal, single('', offset)), whole(rounded));
  return sign(valueIn(tight, model)) < 0 ? plus(tight, whole(1)) : undefined;
}

/**
 * A polynomial over integers whose value in the model lies strictly between 0 and 1, unless the model is integral.
 * With `atVertex`, inequalities that the model just meets count as equations. That finds thin directions, but makes
 * coefficients grow if it is done every time.
 */
export function cutFor(
  facts: readonly Fact[],
  model: Model,
  atVertex: boolean,
  context: Context,
): Polynomial | undefined {
  const { integers } = context;
  if (![...model].some(([monomial, { denominator }]) => denominator !== 1n && isIntegral(monomial, integers)))
    return undefined;
  const integral = facts.filter(({ polynomial }) => isOverIntegers(polynomial, integers));
  const inequalities = integral.filter(({ relation }) => relation !== '=');
  for (const inequality of inequalities) {
    const rounding = roundingOf(inequality, model);
    if (rounding) return rounding;
  }
  const met = atVertex ? inequalities.filter(({ polynomial }) => sign(valueIn(polynomial, model)) === 0) : [];
  const equations = [...integral.filter(({ relation }) => relation === '='), ...met].map(({ polynomial }) =>
    primitive(polynomial),
  );
  const monomials = new Set([...model.keys(), ...equations.flatMap((equation) => [...equation.keys()])]);
  const columns = [...monomials].filter((monomial) => monomial !== '' && isIntegral(monomial, integers));
  const form = basisFor(equations, columns, context).find((candidate) => valueIn(candidate, model).denominator !== 1n)!;
  return minus(form, whole(floor(valueIn(form, model))));
}
