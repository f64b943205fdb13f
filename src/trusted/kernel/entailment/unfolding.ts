// What the statement's own predicates, functions and contracts mean.

import { TRUE, all, and, any, identical, implies, instantiate, not, or, some, test } from '../../chr/formula.js';
import type { Formula, PredicateFormula } from '../../chr/formula.js';
import { heightOf, outputOf } from '../../chr/functions.js';
import { matchAll } from '../../chr/pattern.js';
import type { Contract, DefinedFunction, DefinedPredicate, Definitions } from '../../chr/statement.js';
import { atom, compound, substitute } from '../../chr/term.js';
import type { Term } from '../../chr/term.js';
import type { Bindings } from '../../chr/unify.js';

/** Sound: a least fixed point is a fixed point, so an atom holds exactly if one of its clauses applies. */
export function unfoldPredicate({ clauses }: DefinedPredicate, args: readonly Term[]): Formula {
  return any(
    clauses.map(({ patterns, body }) => {
      const bindings: Bindings = new Map();
      return and(matchAll(patterns, args, bindings), instantiate(body, bindings));
    }),
  );
}

/** Sound for a true atom: the premises of its lowest derivation have lower ones. */
export function withLowerPremises(unfolded: Formula, whole: PredicateFormula, definitions: Definitions): Formula {
  const mark = (formula: Formula): Formula => {
    if (formula.kind === 'and' || formula.kind === 'or')
      return (formula.kind === 'and' ? all : any)(formula.parts.map(mark));
    if (formula.kind === 'some') return some(formula.variables, mark(formula.body));
    if (formula.kind !== 'predicate' || !definitions.predicates.has(formula.predicate)) return formula;
    return and(formula, test('less', heightOf(formula.predicate, formula.args), heightOf(whole.predicate, whole.args)));
  };
  return mark(unfolded);
}

/** The first clause that applies gives the result, and with none the call stands for itself as data. */
export function unfoldFunction(
  { name, clauses, compute }: DefinedFunction,
  args: readonly Term[],
  result: Term,
): Formula | undefined {
  if (compute) {
    const computed = compute(...args);
    return computed && identical(result, computed);
  }
  return clauses.reduceRight(
    (later, clause) => {
      const bindings: Bindings = new Map();
      const applies = and(matchAll(clause.patterns, args, bindings), instantiate(clause.condition, bindings));
      return or(and(applies, identical(result, substitute(clause.result, bindings))), and(not(applies), later));
    },
    identical(result, args.length > 0 ? compound(name, args) : atom(name)),
  );
}

/** What a contract promises of a successful call. A test's arguments are all inputs. */
export function promiseOf(key: string, contract: Contract, inputs: readonly Term[]): Formula {
  const remaining = [...inputs];
  const args = contract.parameters.map((_, position) =>
    contract.outputs.includes(position) ? outputOf(key, position, inputs) : remaining.shift()!,
  );
  const ensures = instantiate(
    contract.ensures,
    new Map(contract.parameters.map(({ id }, index) => [id, args[index]!])),
  );
  const ground = (terms: readonly Term[]): Formula => all(terms.map((term) => test('ground', term)));
  return ensures === TRUE && contract.kind === 'test' ? TRUE : implies(ground(inputs), and(ground(args), ensures));
}
