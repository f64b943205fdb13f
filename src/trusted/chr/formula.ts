// Formulas about terms and states. Their variables are meta-variables: each stands for any term.

import { freshRenaming, isOpaque, sameSymbol, sameTerm, substitute, substituteAll, variablesOf } from './term.js';
import type { Callable, Substitution, Term, Variable } from './term.js';

export type KindTest = 'var' | 'atom' | 'integer' | 'float' | 'number' | 'atomic' | 'compound' | 'string';

/** The primitive tests. Each is true or false of any terms: none errs. */
export type Test =
  | KindTest
  | 'ground'
  | 'identical'
  /** `occurs(Part, Whole)`: the first term is identical to the second, or to a term inside it. */
  | 'occurs'
  /** The only test whose arguments may hold holes. */
  | 'unifiable'
  /** `functor(Term, Name, Arity)`: the term is a compound with that name and arity. */
  | 'functor'
  /** The term is an arithmetic expression with a value. */
  | 'evaluable'
  /** Comparisons of values. They say nothing useful of a term that is not `evaluable`. */
  | 'less'
  | 'equal'
  /** The standard order of two ground terms. It holds of no others. */
  | 'precedes'
  /** Two lists end alike and have the same elements, equally often or at all. Any term is a list that ends in it. */
  | 'sameBag'
  | 'sameSet';

export interface TestFormula {
  readonly kind: 'test';
  readonly test: Test;
  readonly args: readonly Term[];
}

/** A defined predicate, or a Prolog predicate with a `test` contract, by its key in the statement. */
export interface PredicateFormula {
  readonly kind: 'predicate';
  readonly predicate: string;
  readonly args: readonly Term[];
}

/** The record of a rule on the constraints with these ids is in the history. */
export interface FiredFormula {
  readonly kind: 'fired';
  readonly rule: string;
  readonly ids: readonly number[];
}

/** `exists HEAD where F`, in an invariant: some constraint, called `id` in `where`, matches. It binds `variables`. */
export interface StoredFormula {
  readonly kind: 'stored';
  readonly id: number;
  readonly variables: readonly Variable[];
  readonly pattern: Callable;
  readonly where: Formula;
}

/** Some terms for the variables make the body true. */
export interface SomeFormula {
  readonly kind: 'some';
  readonly variables: readonly Variable[];
  readonly body: Formula;
}

export type Formula =
  | TestFormula
  | PredicateFormula
  | FiredFormula
  | StoredFormula
  | { readonly kind: 'and' | 'or'; readonly parts: readonly Formula[] }
  | SomeFormula
  | { readonly kind: 'not'; readonly body: Formula };

export const TRUE: Formula = { kind: 'and', parts: [] };
export const FALSE: Formula = { kind: 'or', parts: [] };

export const truth = (holds: boolean): Formula => (holds ? TRUE : FALSE);

function connect(kind: 'and' | 'or', formulas: readonly Formula[]): Formula {
  const neutral = kind === 'and' ? TRUE : FALSE;
  const absorbing = kind === 'and' ? FALSE : TRUE;
  if (formulas.includes(absorbing)) return absorbing;
  const parts = formulas.filter((formula) => formula !== neutral);
  if (parts.length <= 1) return parts[0] ?? neutral;
  return { kind, parts: parts.flatMap((part) => (part.kind === kind ? part.parts : [part])) };
}

export const all = (formulas: readonly Formula[]): Formula => connect('and', formulas);
export const any = (formulas: readonly Formula[]): Formula => connect('or', formulas);
export const and = (...formulas: Formula[]): Formula => connect('and', formulas);
export const or = (...formulas: Formula[]): Formula => connect('or', formulas);

export function not(formula: Formula): Formula {
  if (formula === TRUE) return FALSE;
  if (formula === FALSE) return TRUE;
  return formula.kind === 'not' ? formula.body : { kind: 'not', body: formula };
}

export const implies = (premise: Formula, conclusion: Formula): Formula =>
  premise === TRUE ? conclusion : or(not(premise), conclusion);

export const iff = (a: Formula, b: Formula): Formula => (a === b ? TRUE : and(implies(a, b), implies(b, a)));

export const some = (variables: readonly Variable[], body: Formula): Formula =>
  variables.length === 0 || body === TRUE || body === FALSE ? body : { kind: 'some', variables, body };

export const test = (name: Test, ...args: Term[]): Formula => ({ kind: 'test', test: name, args });

export const predicate = (key: string, args: readonly Term[]): Formula => ({ kind: 'predicate', predicate: key, args });

export function identical(a: Term, b: Term): Formula {
  if (sameTerm(a, b)) return TRUE;
  return isOpaque(a) || isOpaque(b) || sameSymbol(a, b) ? test('identical', a, b) : FALSE;
}

export const conjunctsOf = (formula: Formula): readonly Formula[] =>
  formula.kind === 'and' ? formula.parts : [formula];

/** The `index`th unbound variable that occurs nowhere but in one `unifiable` test: the `_` of `X \= f(_)`. */
export const hole = (index: number): Variable => ({ kind: 'variable', id: -1 - index, name: '_' });

export const isHole = (term: Term): boolean => term.kind === 'variable' && term.id < 0;

/** Rebuilds a formula with each part that is not a connective replaced. */
export function mapAtoms(formula: Formula, replace: (atom: Formula) => Formula): Formula {
  if (formula.kind === 'not') return not(mapAtoms(formula.body, replace));
  if (formula.kind !== 'and' && formula.kind !== 'or') return replace(formula);
  const parts = formula.parts.map((part) => mapAtoms(part, replace));
  return connect(formula.kind, parts);
}

function instantiateAtom(atom: Formula, substitution: Substitution): Formula {
  if (atom.kind === 'test' || atom.kind === 'predicate') {
    const args = substituteAll(atom.args, substitution);
    if (atom.kind === 'predicate') return predicate(atom.predicate, args);
    return atom.test === 'identical' ? identical(args[0]!, args[1]!) : { kind: 'test', test: atom.test, args };
  }
  if (atom.kind !== 'some' && atom.kind !== 'stored') return atom;
  const renaming = freshRenaming(atom.variables);
  const inner = new Map([...substitution, ...renaming]);
  const variables = [...renaming.values()];
  if (atom.kind === 'some') return some(variables, instantiate(atom.body, inner));
  return { ...atom, variables, pattern: substitute(atom.pattern, inner), where: instantiate(atom.where, inner) };
}

/** Substitutes for the free variables. Bound ones are renamed, so none captures a variable of the replacements. */
export const instantiate = (formula: Formula, substitution: Substitution): Formula =>
  mapAtoms(formula, (atom) => instantiateAtom(atom, substitution));

/** Visits every test, predicate, record and `exists`. It is `positive` under an even number of negations. */
export function visitAtoms(formula: Formula, visit: (atom: Formula, positive: boolean) => void, positive = true): void {
  if (formula.kind === 'and' || formula.kind === 'or')
    formula.parts.forEach((part) => visitAtoms(part, visit, positive));
  else if (formula.kind === 'not') visitAtoms(formula.body, visit, !positive);
  else if (formula.kind === 'some') visitAtoms(formula.body, visit, positive);
  else visit(formula, positive);
  if (formula.kind === 'stored') visitAtoms(formula.where, visit, positive);
}

/** The atoms that `visitAtoms` visits: all, or those that are `positive` or not. */
export function atomsIn(formula: Formula, positive?: boolean): Formula[] {
  const atoms: Formula[] = [];
  visitAtoms(formula, (atom, own) => {
    if (own === (positive ?? own)) atoms.push(atom);
  });
  return atoms;
}

export const existsIn = (formula: Formula, positive?: boolean): StoredFormula[] =>
  atomsIn(formula, positive).filter((atom) => atom.kind === 'stored');

/** The arguments of all tests and predicates. */
export const termsOf = (formula: Formula): Term[] =>
  atomsIn(formula).flatMap((atom) => ('args' in atom ? atom.args : atom.kind === 'stored' ? [atom.pattern] : []));

/** The variables that occur in a formula, bound ones included and holes left out. */
export const variablesIn = (formula: Formula): Variable[] =>
  variablesOf(termsOf(formula)).filter((variable) => !isHole(variable));
