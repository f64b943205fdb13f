// Takes out of a formula what goes without saying. It only compares texts: showing a goal never asks the prover.

import { FALSE, TRUE, all, any, conjunctsOf, not, some, test, truth } from '../../trusted/chr/formula.js';
import type { Formula, Test, TestFormula } from '../../trusted/chr/formula.js';
import { isGround, isNumber, keyOfAll } from '../../trusted/chr/term.js';
import type { Term } from '../../trusted/chr/term.js';
import { integerValue, isCounting } from './arithmetic.js';

/** The truth of some atoms, by their keys. */
export type Context = ReadonlyMap<string, boolean>;

export const NO_CONTEXT: Context = new Map();

function keyOfAtom(atom: Formula): string | undefined {
  if (atom.kind === 'test') return `${atom.test} ${keyOfAll(atom.args)}`;
  if (atom.kind === 'predicate') return `${atom.predicate} ${keyOfAll(atom.args)}`;
  return atom.kind === 'fired' ? `fired ${atom.rule} ${atom.ids.join()}` : undefined;
}

export const atomOf = (literal: Formula): Formula => (literal.kind === 'not' ? literal.body : literal);

export const isLiteral = (formula: Formula): boolean =>
  ['test', 'predicate', 'fired', 'stored'].includes(atomOf(formula).kind);

/** The context with those of the facts that are literals. */
export function knowing(facts: readonly Formula[], context = NO_CONTEXT): Context {
  const next = new Map(context);
  for (const fact of facts.flatMap(conjunctsOf)) {
    const key = keyOfAtom(atomOf(fact));
    if (key !== undefined) next.set(key, fact.kind !== 'not');
    if (fact.kind === 'test' && (fact.test === 'integer' || fact.test === 'number'))
      next.set(keyOfAtom(test('evaluable', ...fact.args))!, true);
  }
  return next;
}

/** The kinds of term that pass a test. */
const KINDS: Partial<Record<Test, readonly Term['kind'][]>> = {
  var: [],
  atom: ['atom'],
  string: ['string'],
  integer: ['integer'],
  float: ['float'],
  number: ['integer', 'float', 'rational'],
  atomic: ['atom', 'nil', 'string', 'integer', 'float', 'rational'],
  compound: ['compound'],
};

/** The truth of a test that is plain at a glance. */
function plainTruth({ test: name, args }: TestFormula): boolean | undefined {
  const [first, second] = args as [Term, Term];
  if (name === 'less' || name === 'equal') {
    const [a, b] = args.map(integerValue);
    if (a !== undefined && b !== undefined) return name === 'less' ? a < b : a === b;
    return name === 'less' && isCounting(first) && integerValue(second) === 0n ? false : undefined;
  }
  if (name === 'ground') return isGround(first) || undefined;
  const kind = isCounting(first) ? 'integer' : first.kind;
  if (name === 'evaluable')
    return isNumber(first) || kind === 'integer' || integerValue(first) !== undefined || undefined;
  return kind === 'variable' || kind === 'call' ? undefined : KINDS[name]?.includes(kind);
}

/** Each part may take it that the earlier ones have not settled the matter. */
function simplifiedParts(parts: readonly Formula[], context: Context, goesOnIf: (part: Formula) => Formula): Formula[] {
  return parts.map((part) => {
    const simple = simplified(part, context);
    if (isLiteral(simple)) context = knowing([goesOnIf(simple)], context);
    return simple;
  });
}

/** The denial of a formula as a denial of its parts, where that is no harder to read. */
function deniedInside(formula: Formula): Formula | undefined {
  if (formula.kind === 'or') return all(formula.parts.map(not));
  const isAllDenied = formula.kind === 'and' && formula.parts.every(({ kind }) => kind === 'not');
  return isAllDenied ? any(formula.parts.map(not)) : undefined;
}

/** A formula that means the same where the context holds. */
export function simplified(formula: Formula, context: Context): Formula {
  switch (formula.kind) {
    case 'and':
      return all(simplifiedParts(formula.parts, context, (part) => part));
    case 'or':
      return any(simplifiedParts(formula.parts, context, not));
    case 'some':
      return some(formula.variables, simplified(formula.body, context));
    case 'not': {
      const inward = deniedInside(formula.body);
      return inward ? simplified(inward, context) : not(simplified(formula.body, context));
    }
    default: {
      const value =
        (formula.kind === 'test' ? plainTruth(formula) : undefined) ?? context.get(keyOfAtom(formula) ?? '');
      return value === undefined ? formula : truth(value);
    }
  }
}

/** A fact less what it says about terms having values, which is mostly that a guard did not err. It is weaker. */
export function withoutValues(fact: Formula): Formula {
  if (fact.kind === 'and') return all(fact.parts.map(withoutValues));
  if (fact.kind === 'or') return any(fact.parts.map(withoutValues));
  if (fact.kind === 'some') return some(fact.variables, withoutValues(fact.body));
  return fact.kind === 'test' && fact.test === 'evaluable' ? TRUE : fact;
}

/** The facts one by one, each simplified by the others. One that is false stays, since it shows the contradiction. */
export function plainFacts(facts: readonly Formula[], context: Context): Formula[] {
  const denied = (fact: Formula): readonly Formula[] =>
    conjunctsOf((fact.kind === 'not' && deniedInside(fact.body)) || fact);
  const parts = facts.flatMap(conjunctsOf).flatMap(denied);
  const others = knowing(parts, context);
  return parts.flatMap((part) => {
    const simple = simplified(withoutValues(part), isLiteral(part) ? NO_CONTEXT : others);
    return simple === FALSE ? [part] : conjunctsOf(withoutValues(simple));
  });
}
