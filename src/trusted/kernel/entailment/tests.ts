// What the primitive tests mean. Arguments are normal: they hold no calls and no variable with a known value.

import { FALSE, TRUE, all, and, any, identical, implies, isHole, not, or, test, truth } from '../../chr/formula.js';
import type { Formula, TestFormula } from '../../chr/formula.js';
import { afterUnifying, lengthOf } from '../../chr/functions.js';
import { hasFunctor, matchCondition } from '../../chr/pattern.js';
import { partsOf, sameTerm, someVariable, variablesOf } from '../../chr/term.js';
import type { Term } from '../../chr/term.js';
import { differences, resolve, unify } from '../../chr/unify.js';
import type { Bindings } from '../../chr/unify.js';
import type { Branch } from './branch.js';
import { evaluableConsequence, rewriteEvaluable } from './evaluation.js';
import { ATOMIC, EXACT, KIND, KINDS_OF_TEST } from './kinds.js';

const hasHole = (term: Term): boolean => someVariable(term, isHole);

function rewriteIdentical(a: Term, b: Term, branch: Branch): Formula | undefined {
  if (sameTerm(a, b)) return TRUE;
  if ((branch.kindsOf(a) & branch.kindsOf(b)) === 0) return FALSE;
  if (a.kind !== 'variable' && b.kind !== 'variable') {
    const pairs = differences(a, b);
    return pairs ? all(pairs.map(([x, y]) => identical(x, y))) : FALSE;
  }
  // No finite term is a proper part of itself.
  return (a.kind !== 'compound' && b.kind !== 'compound') || unify(a, b, new Map()) ? undefined : FALSE;
}

/** Whether `variable = term` can be solved, where `term` is ground but for its holes. */
function rewriteBinding(variable: Term, term: Term, branch: Branch): Formula | undefined {
  if (branch.isOf(variable, KIND.variable)) return TRUE;
  if (!isHole(term) && branch.isOf(term, ATOMIC)) return or(test('var', variable), identical(variable, term));
  const isSkeleton =
    term.kind === 'compound' && term.args.every(isHole) && variablesOf([term]).length === term.args.length;
  return isSkeleton ? or(test('var', variable), hasFunctor(variable, term.name, term.args.length)) : undefined;
}

function rewriteUnifiable(a: Term, b: Term, branch: Branch): Formula | undefined {
  // Sound both ways: the terms that meta-variables stand for have a unifier exactly if the solved equations have one,
  // and an equation that only defines a hole can always be met.
  const bindings: Bindings = new Map();
  if (!unify(a, b, bindings, isHole)) return FALSE;
  const equations = variablesOf([a, b])
    .filter((variable) => !isHole(variable) && bindings.has(variable.id))
    .map((variable) => [variable, resolve(variable, bindings)] as const);
  if (equations.length === 0) return TRUE;
  const clashes = ([x, y]: readonly [Term, Term]): boolean =>
    (branch.kindsOf(x) & branch.kindsOf(y)) === 0 && ((branch.kindsOf(x) | branch.kindsOf(y)) & KIND.variable) === 0;
  if (equations.some(clashes)) return FALSE;
  if (equations.every(([x, y]) => branch.isGround(x) && branch.isGround(y))) {
    const holes: Bindings = new Map();
    return all(equations.map(([x, y]) => matchCondition(y, x, holes, isHole)));
  }
  if (equations.length > 1) return undefined;
  const [x, y] = equations[0]!;
  if (branch.isOf(x, KIND.variable) && branch.isOf(y, KIND.variable)) return TRUE;
  if (branch.isGround(y)) return rewriteBinding(x, y, branch);
  return y.kind === 'variable' && branch.isGround(x) ? rewriteBinding(y, x, branch) : undefined;
}

/**
 * Sound: the parts of a term are those that are written out, and those of what its meta-variables stand for.
 * Example: `V` occurs in `f(X, a)` exactly if it is that term, occurs in `X`, or is `a`.
 */
function rewriteOccurs(part: Term, whole: Term, branch: Branch): Formula | undefined {
  if (sameTerm(part, whole)) return TRUE;
  if (branch.isOf(part, KIND.variable) && branch.isGround(whole)) return FALSE;
  if (whole.kind === 'variable') return branch.kindsOf(whole) & KIND.compound ? undefined : identical(part, whole);
  return any(partsOf(whole).map((own) => (own.kind === 'variable' ? test('occurs', part, own) : identical(part, own))));
}

/** A simpler formula that is equivalent to the test on this branch, if there is one. */
export function rewriteTest({ test: name, args }: TestFormula, branch: Branch): Formula | undefined {
  const a = args[0]!;
  const b = args[1]!;
  switch (name) {
    case 'identical':
      return rewriteIdentical(a, b, branch);
    case 'unifiable':
      return rewriteUnifiable(a, b, branch);
    case 'occurs':
      return rewriteOccurs(a, b, branch);
    case 'evaluable':
      return rewriteEvaluable(a, branch);
    case 'ground':
      if (a.kind !== 'variable') return all(variablesOf([a]).map((variable) => test('ground', variable)));
      return branch.isOf(a, ATOMIC) ? TRUE : branch.isOf(a, KIND.variable) ? FALSE : undefined;
    case 'functor':
      if (a.kind === 'compound') return truth(sameFunctor(a, args));
      return branch.kindsOf(a) & KIND.compound ? undefined : FALSE;
    case 'less':
      return sameTerm(a, b) ? FALSE : undefined;
    case 'precedes':
      if (sameTerm(a, b)) return FALSE;
      if (a.kind === 'atom' && b.kind === 'atom' && /^[ -~]*$/.test(a.name + b.name)) return truth(a.name < b.name);
      return branch.isOf(a, KIND.integer) && branch.isOf(b, KIND.integer) ? test('less', a, b) : undefined;
    case 'equal':
    case 'sameBag':
    case 'sameSet':
      return sameTerm(a, b) ? TRUE : undefined;
    default:
      return branch.isOf(a, KINDS_OF_TEST[name]) ? TRUE : branch.kindsOf(a) & KINDS_OF_TEST[name] ? undefined : FALSE;
  }
}

/** The name and arity that a `functor` test asks for. */
export function functorOf([, name, arity]: readonly Term[]): { name: string; arity: number } {
  if (name?.kind !== 'atom' || arity?.kind !== 'integer') throw new Error('a functor test without a name and an arity');
  return { name: name.name, arity: Number(arity.value) };
}

function sameFunctor(term: Term & { kind: 'compound' }, args: readonly Term[]): boolean {
  const { name, arity } = functorOf(args);
  return term.name === name && term.args.length === arity;
}

/** Something that follows from the test having that value. */
export function consequenceOfTest({ test: name, args }: TestFormula, value: boolean, branch: Branch): Formula {
  const a = args[0]!;
  const b = args[1]!;
  switch (name) {
    case 'ground':
      return not(test(value ? 'var' : 'atomic', a));
    case 'evaluable':
      return value ? evaluableConsequence(a) : not(test('number', a));
    case 'identical':
      return !value && branch.isOf(a, EXACT) && branch.isOf(b, EXACT) ? not(test('equal', a, b)) : TRUE;
    case 'unifiable':
      if (hasHole(a) || hasHole(b)) return TRUE;
      return value ? identical(afterUnifying(a, b, a), afterUnifying(a, b, b)) : not(identical(a, b));
    case 'occurs':
      return value ? implies(test('ground', b), test('ground', a)) : not(identical(a, b));
    case 'precedes':
      // The order is total on ground terms alone: one that told two variables apart would not survive a renaming.
      if (value) return not(identical(a, b));
      return implies(and(test('ground', a), test('ground', b)), or(identical(a, b), test('precedes', b, a)));
    case 'sameBag':
      return value ? and(test('equal', lengthOf(a), lengthOf(b)), test('sameSet', a, b)) : TRUE;
    default:
      return TRUE;
  }
}
