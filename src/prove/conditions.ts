// Turns what the kernel could not show into the condition of a `case`, as one would write it in a guard.

import { printerAt, statementAt } from '../check/walk/position.js';
import type { Position } from '../check/walk/position.js';
import { BUILTINS } from '../trusted/chr/builtins.js';
import {
  FALSE,
  TRUE,
  all,
  conjunctsOf,
  identical,
  isHole,
  mapAtoms,
  termsOf,
  test,
  visitAtoms,
} from '../trusted/chr/formula.js';
import type { Formula } from '../trusted/chr/formula.js';
import { argumentOf } from '../trusted/chr/functions.js';
import { memoized } from '../trusted/chr/maps.js';
import { roleOf } from '../trusted/chr/statement.js';
import type { Invariant } from '../trusted/chr/statement.js';
import {
  argsOf,
  compound,
  freshVariable,
  hasArgs,
  indicatorOf,
  keyOf,
  sameSymbol,
  sameTerm,
  withArgs,
} from '../trusted/chr/term.js';
import type { Call, Term } from '../trusted/chr/term.js';
import { functorOf } from '../trusted/kernel/index.js';

/** The kernel's own functions, which a proof cannot name. */
const UNWRITABLE = new Set(['after', 'arg', 'height', 'output']);

export const subtermsIn = (term: Term): Term[] => [term, ...argsOf(term).flatMap(subtermsIn)];

const isAfter = (term: Term): term is Call => term.kind === 'call' && term.name === 'after';

/** Rewrites the terms of a formula from the inside out. */
function rewritten(formula: Formula, rewrite: (term: Term) => Term): Formula {
  const walk = (term: Term): Term => rewrite(hasArgs(term) ? withArgs(term, term.args.map(walk)) : term);
  return mapAtoms(formula, (atom) =>
    atom.kind === 'test' || atom.kind === 'predicate' ? { ...atom, args: atom.args.map(walk) } : atom,
  );
}

const countVariablesOf = memoized(({ counts }: Invariant) => new Set(counts.map(({ variable }) => variable.id)));

/** Whether the term can be written with the names that are in scope. */
export function isWritable(term: Term, position: Position, own: readonly Term[] = []): boolean {
  const counts = countVariablesOf(statementAt(position).invariant);
  const named = new Set([...position.frame.names.values(), ...own].map(keyOf));
  const fits = (part: Term): boolean =>
    named.has(keyOf(part)) ||
    (part.kind === 'variable'
      ? isHole(part) || counts.has(part.id)
      : !(part.kind === 'call' && UNWRITABLE.has(part.name)) && argsOf(part).every(fits));
  return fits(term);
}

/** The label of the ancestor's built-in under whose bindings the formula speaks. */
function binderOf(formula: Formula, position: Position): string | undefined {
  const after = termsOf(formula).flatMap(subtermsIn).find(isAfter);
  const binder = position.goal.scene.items.find(({ term }) => {
    const key = indicatorOf(term);
    if (!after || roleOf(statementAt(position), key) !== 'builtin') return false;
    const sides = BUILTINS.get(key)!.unifies?.(...argsOf(term));
    return sides?.every((side, index) => sameTerm(side, after.args[index]!));
  });
  return binder && position.frame.labelOf(binder.id);
}

/** A conjunction, with `N == s(M)` for each test of a functor, so that what follows can speak of the arguments. */
export function conjunctionText(parts: readonly Formula[], position: Position): string | undefined {
  const named = new Set([...position.frame.names.values()].map(keyOf));
  const own = new Map<string, Term>();
  const naming = (formula: Formula): Formula => rewritten(formula, (term) => own.get(keyOf(term)) ?? term);
  const written = parts.map((original) => {
    const part = naming(original);
    if (part.kind !== 'test' || part.test !== 'functor') return part;
    const [subject, { name, arity }] = [part.args[0]!, functorOf(part.args)];
    const args = Array.from({ length: arity }, (_, index) => {
      const argument = argumentOf(index + 1, subject);
      if (!named.has(keyOf(argument))) own.set(keyOf(argument), freshVariable(name === '[|]' ? 'HT'[index] : 'M'));
      return own.get(keyOf(argument)) ?? argument;
    });
    return test('identical', subject, compound(name, args));
  });
  const formula = all(written);
  if (!termsOf(formula).every((term) => isWritable(term, position, [...own.values()]))) return undefined;
  return printerAt(position).formula(formula);
}

/** With `A == 0` for `p(A) == p(0)`. */
export const byArguments = (formula: Formula): Formula =>
  mapAtoms(formula, (atom) => {
    if (atom.kind !== 'test' || atom.test !== 'identical') return atom;
    const [a, b] = atom.args as [Term, Term];
    if (a.kind !== 'compound' || b.kind !== 'compound' || !sameSymbol(a, b)) return atom;
    return all(a.args.map((arg, position) => byArguments(identical(arg, b.args[position]!))));
  });

function conditionOf(goal: Formula, position: Position): string | undefined {
  const { knowledge } = position.goal.scene;
  // The printer folds `evaluable` into its comparison, and a functor test names the arguments.
  const isHelper = (part: Formula): boolean => part.kind === 'test' && part.test === 'functor';
  const parts = conjunctsOf(byArguments(goal));
  const unknown = parts.filter((part) => !knowledge.entails(part));
  if (unknown.length === 0) return undefined;
  const needed = all(parts.filter((part) => unknown.includes(part) || isHelper(part)));
  const binder = binderOf(needed, position);
  const plain = rewritten(needed, (term) => (isAfter(term) ? term.args[2]! : term));
  const text = conjunctionText(conjunctsOf(plain), position);
  if (text === undefined || binder === undefined) return text;
  return `${/^\w+\(\w+\)$/.test(text) ? text : `(${text})`} after ${binder}`;
}

/** The conditions to split on, so that one of these goals holds in the first case. */
export function* conditionsFor(goals: readonly Formula[], position: Position): Generator<string> {
  const seen = new Set<string>();
  const printer = printerAt(position);
  for (const goal of goals.flatMap((each) => (each.kind === 'or' ? each.parts : [each]))) {
    const key = printer.formula(goal);
    if (goal === TRUE || goal === FALSE || seen.has(key)) continue;
    seen.add(key);
    const text = conditionOf(goal, position);
    if (text !== undefined && (text === key || !seen.has(text))) yield text;
    if (text !== undefined) seen.add(text);
  }
}

export function atomsOf(formulas: readonly Formula[]): Formula[] {
  const atoms: Formula[] = [];
  for (const formula of formulas) visitAtoms(formula, (atom) => atoms.push(atom));
  return atoms;
}
