import { FALSE, all, identical, test } from './formula.js';
import type { Formula } from './formula.js';
import { argumentOf } from './functions.js';
import { atom, integer, isOpaque, sameSymbol, substitute } from './term.js';
import type { Term, Variable } from './term.js';
import type { Bindings } from './unify.js';

export const hasFunctor = (term: Term, name: string, arity: number): Formula =>
  test('functor', term, atom(name), integer(arity));

/**
 * The exact condition under which a term is an instance of a pattern. Each `open` variable of the pattern that has
 * no binding yet is bound to the part of the term that it meets. A call in the pattern must have no such variable.
 */
export function matchCondition(
  pattern: Term,
  term: Term,
  bindings: Bindings,
  open: (variable: Variable) => boolean = () => true,
): Formula {
  /** A stack of patterns, each under its term. */
  const pending = [pattern, term];
  const conditions: Formula[] = [];
  while (pending.length > 0) {
    const subject = pending.pop()!;
    const part = pending.pop()!;
    if (part.kind === 'variable' && open(part) && !bindings.has(part.id)) {
      bindings.set(part.id, subject);
    } else if (part.kind !== 'compound' || part.ground) {
      conditions.push(identical(subject, substitute(part, bindings)));
    } else {
      const known = subject.kind === 'compound' && sameSymbol(part, subject);
      // A clash still binds the variables, so that what follows the match is well formed.
      if (!known) conditions.push(isOpaque(subject) ? hasFunctor(subject, part.name, part.args.length) : FALSE);
      for (let index = part.args.length - 1; index >= 0; index--) {
        pending.push(part.args[index]!, known ? subject.args[index]! : argumentOf(index + 1, subject));
      }
    }
  }
  return all(conditions);
}

/** `matchCondition` for several patterns that share their variables. */
export const matchAll = (patterns: readonly Term[], terms: readonly Term[], bindings: Bindings): Formula =>
  all(patterns.map((pattern, index) => matchCondition(pattern, terms[index]!, bindings)));
