import { argsOf, isOpaque, mapOpaque, sameSymbol, sameTerm, someOpaque } from './term.js';
import type { Substitution, Term, Variable } from './term.js';

/** Variables' values by id. A value may hold bound variables: read it with `resolve`. */
export type Bindings = Map<number, Term>;

function follow(term: Term, bindings: Substitution): Term {
  while (term.kind === 'variable') {
    const value = bindings.get(term.id);
    if (value === undefined) break;
    term = value;
  }
  return term;
}

/** Applies the bindings all the way down. Calls are left alone. */
export function resolve(term: Term, bindings: Substitution): Term {
  if (bindings.size === 0) return term;
  return mapOpaque(term, (opaque) => {
    const value = follow(opaque, bindings);
    return value.kind === 'compound' ? resolve(value, bindings) : value;
  });
}

/** The same bindings with every value resolved, ready for `substitute`. */
export const solved = (bindings: Substitution): Bindings =>
  new Map([...bindings].map(([id, value]) => [id, resolve(value, bindings)]));

function occurs(variable: Variable, term: Term, bindings: Substitution): boolean {
  const pending = [term];
  const seen = new Set<number>();
  const visit = (opaque: Term): boolean => {
    if (opaque.kind !== 'variable' || seen.has(opaque.id)) return false;
    seen.add(opaque.id);
    const value = bindings.get(opaque.id);
    if (value) pending.push(value);
    return opaque.id === variable.id;
  };
  for (let next = pending.pop(); next; next = pending.pop()) if (someOpaque(next, visit)) return true;
  return false;
}

/**
 * Extends the bindings to a most general unifier of two terms without calls, with the occurs check.
 * Of two variables it binds the younger, unless only the older is `preferred`. On failure the bindings are spoilt.
 */
export function unify(a: Term, b: Term, bindings: Bindings, preferred?: (variable: Variable) => boolean): boolean {
  const pending = [a, b];
  while (pending.length > 0) {
    let right = follow(pending.pop()!, bindings);
    let left = follow(pending.pop()!, bindings);
    if (left === right) continue;
    if (right.kind === 'variable') {
      if (left.kind === 'variable' && left.id === right.id) continue;
      const bindsRight =
        left.kind !== 'variable' ||
        (preferred && preferred(left) !== preferred(right) ? preferred(right) : right.id > left.id);
      if (bindsRight) [left, right] = [right, left];
    }
    if (left.kind === 'variable') {
      if (right.kind === 'compound' && !right.ground && occurs(left, right, bindings)) return false;
      bindings.set(left.id, right);
    } else {
      if (!sameSymbol(left, right)) return false;
      const lefts = argsOf(left);
      const rights = argsOf(right);
      for (let index = lefts.length - 1; index >= 0; index--) pending.push(lefts[index]!, rights[index]!);
    }
  }
  return true;
}

/** Extends the substitution so that it turns the pattern into the term, whose own variables stay as they are. */
export function match(pattern: Term, term: Term, substitution: Bindings): boolean {
  while (pattern.kind !== 'variable') {
    if (!sameSymbol(pattern, term)) return false;
    const parts = argsOf(pattern);
    const subjects = argsOf(term);
    const last = parts.length - 1;
    if (last < 0) return true;
    for (let index = 0; index < last; index++) if (!match(parts[index]!, subjects[index]!, substitution)) return false;
    pattern = parts[last]!;
    term = subjects[last]!;
  }
  const earlier = substitution.get(pattern.id);
  if (earlier === undefined) substitution.set(pattern.id, term);
  return earlier === undefined || sameTerm(earlier, term);
}

/** Whether the terms differ only in the names of their variables. */
export const areVariants = (a: Term, b: Term): boolean => match(a, b, new Map()) && match(b, a, new Map());

/**
 * The places where two terms differ: pairs of parts, one of them opaque, that must all be identical for the terms to
 * be. Undefined if the terms have two different symbols at one place.
 */
export function differences(a: Term, b: Term): [Term, Term][] | undefined {
  const found: [Term, Term][] = [];
  const pending = [a, b];
  while (pending.length > 0) {
    const right = pending.pop()!;
    const left = pending.pop()!;
    if (left === right) continue;
    if (isOpaque(left) || isOpaque(right)) {
      if (!sameTerm(left, right)) found.push([left, right]);
    } else {
      if (!sameSymbol(left, right)) return undefined;
      const lefts = argsOf(left);
      const rights = argsOf(right);
      for (let index = lefts.length - 1; index >= 0; index--) pending.push(lefts[index]!, rights[index]!);
    }
  }
  return found;
}
