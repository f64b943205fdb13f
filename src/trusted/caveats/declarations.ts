// SWI-Prolog relies on modes and checks types. The model reads neither, unless the invariant says `declared`.

import { FALSE, any, not, test } from '../chr/formula.js';
import type { ConstraintDeclaration, TypeDeclaration } from '../chr/program.js';
import { startOf } from '../chr/span.js';
import { mayHoldBinding } from '../chr/statement.js';
import { argsOf, indicatorOf, mostGeneral } from '../chr/term.js';
import type { Compound, Term } from '../chr/term.js';
import type { Setting } from '../kernel/index.js';
import { declaredClauses } from '../statement/declared.js';
import type { Loaded } from '../statement/load.js';
import { itemsOf } from '../statement/nodes.js';
import { attempt } from '../statement/problems.js';
import { keyMaker } from '../statement/symbols.js';
import { cautiousSetting, excluder } from './caveat.js';
import type { Caveat } from './caveat.js';

const hasType = ({ type }: ConstraintDeclaration['args'][number]): boolean =>
  type.kind !== 'atom' || type.name !== 'any';

const saysSomething = ({ args }: ConstraintDeclaration): boolean =>
  args.some((arg) => arg.mode !== '?' || hasType(arg));

/** The declarations that the invariant does not entail. */
function unensured({ tree, statement, symbols, source }: Loaded, { prover }: Setting): ConstraintDeclaration[] {
  const { constraints } = statement.program;
  const demanding = [...constraints.values()].filter(saysSomething);
  const isDeclared = itemsOf(tree, 'invariant').some(({ clauses }) => clauses.some(({ kind }) => kind === 'declared'));
  if (isDeclared || demanding.length === 0) return [];
  const predicates = new Map(statement.predicates);
  const makeKey = keyMaker([...predicates.keys(), ...statement.functions.keys(), ...statement.contracts.keys()]);
  const clauses = attempt([], () => declaredClauses(symbols, { name: '', span: startOf(source) }, predicates, makeKey));
  if (!clauses) return demanding;
  const withTypes = cautiousSetting({ ...statement, predicates }, prover.vocabulary.hints);
  return clauses.flatMap(({ heads, then }) => {
    const { pattern } = heads[0]!;
    return excluder(withTypes, [pattern])(not(then)) ? [] : [constraints.get(indicatorOf(pattern))!];
  });
}

/** The check of a type waits on each unbound variable, and still does so when the constraint is gone. */
function checkedLater(setting: Setting): ConstraintDeclaration[] {
  const { statement } = setting;
  if (!mayHoldBinding(statement)) return [];
  return [...statement.program.constraints].flatMap(([indicator, declaration]) => {
    const term = mostGeneral(indicator);
    // An argument of mode `+` that is not ground breaks the declaration itself.
    const waits = declaration.args.map((arg, index) =>
      arg.mode !== '+' && hasType(arg) ? not(test('ground', argsOf(term)[index]!)) : FALSE,
    );
    return excluder(setting, [term])(any(waits)) ? [] : [declaration];
  });
}

const isCompound = (term: Term): term is Compound => term.kind === 'compound';

/** A term is checked against the first constructor with its symbol alone, so `f(1.0)` is no `f(int) ; f(float)`. */
const repeatsConstructor = (type: TypeDeclaration): boolean =>
  'constructors' in type &&
  new Set(type.constructors.filter(isCompound).map(indicatorOf)).size < type.constructors.filter(isCompound).length;

export function caveatsOfDeclarations(loaded: Loaded, setting: Setting): Caveat[] {
  return [
    ...unensured(loaded, setting).map(({ span }): Caveat => ({ kind: 'declaration', span })),
    ...checkedLater(setting).map(({ span }): Caveat => ({ kind: 'lasting-type-check', span })),
    ...setting.statement.program.types
      .filter(repeatsConstructor)
      .map(({ span }): Caveat => ({ kind: 'repeated-constructor', span })),
  ];
}
