import { TRUE, all, and, identical, or, test } from '../../chr/formula.js';
import type { Formula } from '../../chr/formula.js';
import { matchCondition } from '../../chr/pattern.js';
import type { Statement } from '../../chr/statement.js';
import { argsOf, compound, freshVariable, indicatorOf, sameTerm, substitute } from '../../chr/term.js';
import type { Callable } from '../../chr/term.js';
import type { Bindings } from '../../chr/unify.js';

export const isIgnored = (term: Callable, { equivalence }: Statement): boolean =>
  equivalence?.ignored.has(indicatorOf(term)) ?? false;

/** Exactly when two constraints may pair off. */
export function alike(a: Callable, b: Callable, { equivalence }: Statement): Formula {
  const comparison = equivalence?.comparisons.get(indicatorOf(a));
  const same = identical(a, b);
  if (!comparison || same === TRUE) return same;
  const [left, right]: [Bindings, Bindings] = [new Map(), new Map()];
  const bothMatch = and(matchCondition(comparison.pattern, a, left), matchCondition(comparison.pattern, b, right));
  const keysAgree = all(
    comparison.keys.map((key) => {
      const [x, y] = [substitute(key.term, left), substitute(key.term, right)];
      return key.test === 'identical' ? identical(x, y) : test(key.test, x, y);
    }),
  );
  // Where both match for certain, identical constraints agree on their keys anyway.
  return bothMatch === TRUE ? keysAgree : or(same, and(bothMatch, keysAgree));
}

/** A term that covers every constraint that is alike to this one. Sound: an argument that is itself a key is the same. */
export function generalCounterpart(term: Callable, { equivalence }: Statement): Callable {
  const comparison = equivalence?.comparisons.get(indicatorOf(term));
  if (!comparison || term.kind === 'atom') return term;
  const args = argsOf(comparison.pattern).map((pattern, index) => {
    const arg = term.args[index]!;
    if (comparison.keys.some((key) => key.test === 'identical' && sameTerm(key.term, pattern))) return arg;
    return freshVariable(arg.kind === 'variable' ? arg.name : pattern.kind === 'variable' ? pattern.name : '_');
  });
  return compound(term.name, args);
}
