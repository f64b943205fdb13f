// The labels of heads, in invariant clauses and lemmas.

import type { Callable, Term } from '../chr/term.js';
import { DiagnosticError } from '../syntax/diagnostic.js';
import type { LabelledNode, Name } from '../syntax/tree.js';
import { refuse } from './problems.js';
import type { Labelled, Scope, Symbols } from './symbols.js';
import { storePattern } from './terms.js';

export const labelText = (label: Name | undefined): string | undefined =>
  label?.text === '_' ? undefined : label?.text;

function refuseLabel({ text, span }: Name, others: Iterable<string>, { symbols }: Scope): never {
  refuse('unknown-name', `no constraint is labelled ${text} here`, span, symbols.adviser.didYouMean(text, others));
}

export const labelled = (label: Name, scope: Scope): Labelled =>
  scope.constraintOf?.(label) ?? refuseLabel(label, [], scope);

function lookUp(label: Name, scope: Scope): Labelled | undefined {
  try {
    return scope.constraintOf?.(label);
  } catch (error) {
    if (error instanceof DiagnosticError) return undefined;
    throw error;
  }
}

/** The scope with more labels. None may be in use. */
export function withLabels(scope: Scope, entries: readonly (Labelled & { readonly label?: Name })[]): Scope {
  const own = new Map<string, Labelled>();
  for (const { label, id, term } of entries) {
    if (!label || label.text === '_') continue;
    if (own.has(label.text) || lookUp(label, scope))
      refuse('duplicate-name', `the label ${label.text} is already in use`, label.span);
    own.set(label.text, { id, term });
  }
  const constraintOf = (label: Name): Labelled =>
    own.get(label.text) ?? lookUp(label, scope) ?? refuseLabel(label, own.keys(), scope);
  return { ...scope, constraintOf };
}

/** Patterns that share their variables, and the scope in which each head's id is its position. */
export function elaborateHeads(
  nodes: readonly LabelledNode[],
  symbols: Symbols,
): { patterns: Callable[]; scope: Scope } {
  const names = new Map<string, Term>();
  const heads = nodes.map(({ label, term }, id) => ({ label, id, term: storePattern(term, names, symbols) }));
  return { patterns: heads.map(({ term }) => term), scope: withLabels({ symbols, names }, heads) };
}
