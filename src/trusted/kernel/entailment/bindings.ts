// What a unification leaves alone. The laws hold of every idempotent most general unifier: such a one binds only
// variables of its equation, and only to terms over those variables.

import { IS_LIST } from '../../chr/builtins.js';
import { all, and, identical, iff, implies, isHole, not, or, test } from '../../chr/formula.js';
import type { Formula } from '../../chr/formula.js';
import { afterUnifying, lengthOf } from '../../chr/functions.js';
import { keyOf, someVariable, variablesOf } from '../../chr/term.js';
import type { Term } from '../../chr/term.js';
import { differences } from '../../chr/unify.js';
import type { Branch, Law } from './branch.js';
import { KIND } from './kinds.js';

const occursIn = (part: Term, ...wholes: Term[]): Formula => or(...wholes.map((whole) => test('occurs', part, whole)));

const isUnbound = (term: Term, branch: Branch): boolean => branch.isOf(term, KIND.variable);

/** If the equation comes down to one between an unbound variable and a term, those two. */
function asBinding(left: Term, right: Term, branch: Branch): readonly [variable: Term, value: Term] | undefined {
  const [pair, ...others] = differences(left, right) ?? [];
  if (!pair || others.length > 0) return undefined;
  const [a, b] = pair;
  return isUnbound(a, branch) ? [a, b] : isUnbound(b, branch) ? [b, a] : undefined;
}

/** `image` is `term` under the unifier of `left` and `right`. */
function* lawsOfImage(left: Term, right: Term, term: Term, image: Term, branch: Branch): Generator<Law> {
  const unchanged = identical(image, term);
  const variables = variablesOf([left, right]);
  // Sound: a term that shares no variable with the equation has none that is bound.
  // Example: where `X` and `V` are unbound and `X \== V`, the variable `X` is still unbound after `V = a`.
  if (isUnbound(term, branch)) yield ['outside', or(occursIn(term, left, right), unchanged)];
  if (variables.some((variable) => isUnbound(variable, branch))) {
    const isApart = (part: Term): Formula =>
      or(test('ground', part), and(test('var', part), not(occursIn(part, term))));
    yield ['apart', implies(all(variables.map(isApart)), unchanged)];
  }
  const binding = asBinding(left, right, branch);
  if (!binding) return;
  // Sound: the unifier of a variable and a term that is none binds just that variable. Of two variables, it binds one
  // to the other. Example: `V = f(X)` leaves `X` alone, while `V = X` may not.
  const [variable, value] = binding;
  const bound = afterUnifying(left, right, variable);
  yield ['other', or(test('var', value), occursIn(variable, term), unchanged)];
  yield ['alias', implies(test('var', value), or(identical(bound, variable), identical(bound, value)))];
}

/** The unbound variables that are known to occur in a term of the branch, or in this one. */
function occurringVariables(term: Term, branch: Branch): Term[] {
  const parts = [...branch.literals.values()].flatMap(({ atom, value }) =>
    value && atom.kind === 'test' && atom.test === 'occurs' ? [atom.args[0]!] : [],
  );
  return variablesOf([term, ...parts]).filter((variable) => isUnbound(variable, branch));
}

export function* bindingLaws(branch: Branch): Generator<Law> {
  const speaksOfLengths = [...branch.calls.values()].some(({ call }) => call.name === 'length');
  for (const [key, { call, result, unfolded }] of branch.calls) {
    if (call.name !== 'after' || unfolded) continue;
    const [left, right, term] = call.args as readonly [Term, Term, Term];
    const image = branch.normal(result);
    for (const [name, fact] of lawsOfImage(left, right, term, image, branch)) yield [`${name} ${key}`, fact];
    // Sound: the unifier brings in no variable. Example: if `V` is in neither `X` nor `Y`, `X = Y` does not put it there.
    for (const variable of occurringVariables(image, branch))
      yield [
        `from ${keyOf(variable)}${key}`,
        implies(occursIn(variable, image), occursIn(variable, left, right, term)),
      ];
    // Sound: a proper list has no variable for a tail. Example: `[X, Y]` has two cells under any bindings; `[X|T]` may gain some.
    if (speaksOfLengths && branch.valueOf({ kind: 'predicate', predicate: IS_LIST, args: [term] }))
      yield [`length ${key}`, identical(lengthOf(image), lengthOf(term))];
  }
  for (const [key, { atom }] of branch.literals) {
    if (atom.kind !== 'test' || atom.test !== 'unifiable' || atom.args.some((arg) => someVariable(arg, isHole)))
      continue;
    // Sound: this is the occurs check. Example: an unbound `V` unifies with `f(X)` exactly if it does not occur in `X`.
    const binding = asBinding(atom.args[0]!, atom.args[1]!, branch);
    if (binding) yield [`solvable ${key}`, iff(atom, or(identical(...binding), not(occursIn(...binding))))];
  }
}
