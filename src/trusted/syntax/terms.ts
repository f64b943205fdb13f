// From syntax trees of terms to terms, and the views of a tree that the readers share.

import type { Source } from '../chr/span.js';
import { CONS, compound, freshVariable } from '../chr/term.js';
import type { Term, Variable } from '../chr/term.js';
import { Cursor } from './cursor.js';
import type { Dialect } from './dialect.js';
import { tokenize } from './lexer.js';
import { printTerm } from '../../print/term.js';
import { TermReader } from './term-reader.js';
import type { TermNode } from './tree.js';

function variableNamed(name: string, variables: Map<string, Variable>): Variable {
  const known = variables.get(name);
  if (known) return known;
  const variable = freshVariable(name);
  if (name !== '_') variables.set(name, variable);
  return variable;
}

/** Names are looked up in `variables`, and new ones are added to it. Each `_` is a new variable. */
export function toTerm(node: TermNode, variables: Map<string, Variable>): Term {
  if (node.kind !== 'compound') return node.kind === 'constant' ? node.value : variableNamed(node.name, variables);
  // The loop goes down the last arguments, so a long list costs no stack.
  let spine: { readonly name: string; readonly args: Term[]; readonly next: typeof spine } | undefined;
  for (; node.kind === 'compound' && node.args.length > 0; node = node.args[node.args.length - 1]!) {
    const args = new Array<Term>(node.args.length);
    for (let index = 0; index < args.length - 1; index++) args[index] = toTerm(node.args[index]!, variables);
    spine = { name: node.name, args, next: spine };
  }
  let term = node.kind === 'compound' ? compound(node.name, []) : toTerm(node, variables);
  for (; spine; spine = spine.next) {
    spine.args[spine.args.length - 1] = term;
    term = compound(spine.name, spine.args);
  }
  return term;
}

export const printNode = (node: TermNode): string => printTerm(toTerm(node, new Map()));

/** The name of an atom or a compound. */
export function nameOf(node: TermNode): string | undefined {
  if (node.kind === 'compound') return node.name;
  return node.kind === 'constant' && node.value.kind === 'atom' ? node.value.name : undefined;
}

export const atomOf = (node: TermNode): string | undefined => (node.kind === 'constant' ? nameOf(node) : undefined);

export const integerOf = (node: TermNode): number | undefined =>
  node.kind === 'constant' && node.value.kind === 'integer' ? Number(node.value.value) : undefined;

export const argumentsOf = (node: TermNode): readonly TermNode[] => (node.kind === 'compound' ? node.args : []);

/** The indicator of an atom or a compound, or the empty string. */
export function functorOf(node: TermNode): string {
  if (node.kind === 'compound') return `${node.name}/${node.args.length}`;
  return node.kind === 'constant' && node.value.kind === 'atom' ? `${node.value.name}/0` : '';
}

export function operandsOf(node: TermNode, operator: string): readonly [TermNode, TermNode] | undefined {
  const isMatch = node.kind === 'compound' && node.name === operator && node.args.length === 2;
  return isMatch ? (node.args as [TermNode, TermNode]) : undefined;
}

/** The operands of a nest of one binary operator, from left to right. */
export function flatten(node: TermNode, operator: string): TermNode[] {
  if (!operandsOf(node, operator)) return [node];
  const parts: TermNode[] = [];
  for (const pending = [node]; pending.length > 0;) {
    const next = pending.pop()!;
    const operands = operandsOf(next, operator);
    if (operands) pending.push(operands[1], operands[0]);
    else parts.push(next);
  }
  return parts;
}

/** The elements of a list. Any other term is its own only element. */
export function elementsOf(node: TermNode): TermNode[] {
  return flatten(node, CONS).filter((part) => part.kind !== 'constant' || part.value.kind !== 'nil');
}

/** A term and all terms inside it. */
export function subtermsOf(node: TermNode): TermNode[] {
  const found = [node];
  for (let index = 0; index < found.length; index++) argumentsOf(found[index]!).forEach((arg) => found.push(arg));
  return found;
}

/** The goals of a query, whose final full stop is optional. Throws a `DiagnosticError`. */
export function readQuery(source: Source, dialect: Dialect): TermNode[] {
  const cursor = new Cursor(source, tokenize(source, 'prolog').tokens);
  const reader = new TermReader(cursor, dialect);
  cursor.accept('?-');
  const query = reader.read();
  if (cursor.peek().type === 'end') cursor.index++;
  if (cursor.peek().type !== 'eof') throw cursor.unexpected('`,` or the end of the query');
  reader.demandModelled();
  return flatten(query, ',');
}
