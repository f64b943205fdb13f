// Turns term nodes into terms: with function calls resolved, or as patterns, which are all data.

import { evalOf, lengthOf, sizeOf, valueOf } from '../chr/functions.js';
import { call, compound, freshVariable, indicatorOf, isCallable } from '../chr/term.js';
import type { Callable, Term } from '../chr/term.js';
import type { TermNode } from '../syntax/tree.js';
import { IMPURE, NOT_FINITE, isOperation, isSymbolicOperation } from './evaluables.js';
import { shapeOf } from './nodes.js';
import type { VariableNode } from './nodes.js';
import { malformed, refuse } from './problems.js';
import { requireStorable } from './symbols.js';
import type { Scope, Symbols } from './symbols.js';

/** Gives the term for one occurrence of a variable. */
export type Lookup = (node: VariableNode, insideCall: boolean) => Term;

type Builder = (args: Term[]) => Term;

const FUNCTIONS: ReadonlyMap<string, (term: Term) => Term> = new Map([
  ['length/1', lengthOf],
  ['size/1', sizeOf],
  ['eval/1', evalOf],
  ['value/1', valueOf],
]);

export const isReservedFunction = (indicator: string): boolean =>
  FUNCTIONS.has(indicator) ||
  ['quote/1', 'count/1', 'bag/1', 'set/1'].includes(indicator) ||
  isSymbolicOperation(indicator);

function functionOf(indicator: string, symbols: Symbols): Builder | undefined {
  const builtin = FUNCTIONS.get(indicator);
  if (builtin) return ([arg]) => builtin(arg!);
  const key = symbols.functions.get(indicator);
  return key === undefined ? undefined : (args) => call(key, args);
}

function counted(node: TermNode, scope: Scope): Callable {
  const own = binder(new Map());
  const lookup: Lookup = (variable) => {
    if (scope.names.has(variable.name))
      malformed(`a count cannot depend on ${variable.name}`, variable.span, 'write `_`, or a name that is not in use');
    return own(variable, false);
  };
  return storable(node, buildTerm(node, lookup), scope.symbols);
}

/** Without a scope no symbol is a function. It loops on the last argument, so a long list costs no stack. */
export function buildTerm(node: TermNode, lookup: Lookup, scope?: Scope, quoted = false, insideCall = false): Term {
  const spine: [Builder, Term[]][] = [];
  let term: Term | undefined;
  while (!term) {
    const shape = shapeOf(node);
    const active = quoted ? undefined : scope;
    const apply = shape && active && functionOf(shape.indicator, active.symbols);
    quoted = false;
    if (node.kind === 'variable') {
      term = lookup(node, insideCall);
    } else if (node.kind === 'constant') {
      term = apply ? apply([]) : node.value;
    } else if (active && shape!.indicator === 'quote/1') {
      node = node.args[0]!;
      quoted = true;
    } else if (active?.countOf && shape!.indicator === 'count/1') {
      term = active.countOf(counted(node.args[0]!, active), node.span);
    } else {
      const { name, args } = node;
      if (args.length === 0) malformed(`${name}() has no arguments`, node.span, 'leave out the parentheses');
      insideCall ||= apply !== undefined;
      const front = args.slice(0, -1).map((arg) => buildTerm(arg, lookup, scope, false, insideCall));
      spine.push([apply ?? ((all) => compound(name, all)), front]);
      node = args.at(-1)!;
    }
  }
  return spine.reduceRight<Term>((last, [build, front]) => build([...front, last]), term);
}

/** A lookup that makes a variable for each new name and records it, and a new one for each `_`. */
export function binder(names: Map<string, Term>): Lookup {
  return ({ name }) => {
    const term = names.get(name) ?? freshVariable(name);
    if (name !== '_') names.set(name, term);
    return term;
  };
}

export function refuseSpent({ name, span }: VariableNode, spent: ReadonlySet<string> | undefined): void {
  if (!spent?.has(name)) return;
  const help = 'move this use inside it, or choose another name';
  refuse('unbound-variable', `${name} is local to an earlier \`;\`, \`\\+\` or \`exists\``, span, help);
}

export function refuseUnbound(node: VariableNode, scope: Scope): never {
  const { name, span } = node;
  if (name === '_') refuse('unbound-variable', '`_` stands for no particular term here', span);
  refuseSpent(node, scope.spent);
  const help =
    scope.symbols.adviser.didYouMean(name, scope.names.keys()) ?? 'only a pattern, `==` or `is` brings in a variable';
  refuse('unbound-variable', `nothing gives ${name} a value`, span, help);
}

const known =
  (scope: Scope): Lookup =>
  (node) =>
    scope.names.get(node.name) ?? refuseUnbound(node, scope);

function callable(node: TermNode, term: Term): Callable {
  return node.kind !== 'variable' && isCallable(term) ? term : malformed('a constraint is needed here', node.span);
}

/** The term that was built from the node, if it is something that a store can hold. */
export function storable(node: TermNode, term: Term, symbols: Symbols): Callable {
  const constraint = callable(node, term);
  requireStorable(symbols, indicatorOf(constraint), node.span);
  return constraint;
}

/** A pattern for something in a store. Its variables are added to `names`. */
export const storePattern = (node: TermNode, names: Map<string, Term>, symbols: Symbols): Callable =>
  storable(node, buildTerm(node, binder(names)), symbols);

export const elaborateTerm = (node: TermNode, scope: Scope): Term => buildTerm(node, known(scope), scope);

/** Like `elaborateTerm`, but the outermost symbol is data. */
export const elaborateConstraint = (node: TermNode, scope: Scope): Callable =>
  callable(node, buildTerm(node, known(scope), scope, true));

/** Refuses an expression that can have no value: a misspelt function would make a formula false without a word. */
export function requireExpression(root: TermNode, scope: Scope): void {
  const { functions } = scope.symbols;
  const pending = [root];
  for (const node of pending) {
    const shape = shapeOf(node);
    if (!shape || shape.indicator === 'quote/1' || functionOf(shape.indicator, scope.symbols)) continue;
    const { args, indicator } = shape;
    if (IMPURE.has(indicator) || NOT_FINITE.has(indicator))
      malformed(`the value of ${indicator} is outside the model`, node.span);
    if (indicator === 'count/1') {
      if (!scope.countOf)
        malformed('a count cannot be used here', node.span, 'compare counts in a clause of their own');
    } else if (args.length === 0 || isOperation(indicator)) {
      pending.push(...args);
    } else {
      const help = scope.symbols.adviser.didYouMean(indicator, [...FUNCTIONS.keys(), ...functions.keys()]);
      refuse('unknown-name', `there is no function ${indicator}`, node.span, help);
    }
  }
}

/** A term whose value is wanted. */
export function elaborateExpression(node: TermNode, scope: Scope): Term {
  requireExpression(node, scope);
  return elaborateTerm(node, scope);
}
