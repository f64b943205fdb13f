// From syntax trees of terms to terms, and the views of a tree that the readers share.

import { CONS, compound, freshVariable } from '../chr/term.js';
import type { Term, Variable } from '../chr/term.js';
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
  const outer: { name: string; front: Term[] }[] = [];
  for (; node.kind === 'compound' && node.args.length > 0; node = node.args.at(-1)!)
    outer.push({ name: node.name, front: node.args.slice(0, -1).map((arg) => toTerm(arg, variables)) });
  const innermost = node.kind === 'compound' ? compound(node.name, []) : toTerm(node, variables);
  return outer.reduceRight<Term>((last, { name, front }) => compound(name, [...front, last]), innermost);
}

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
  const name = nameOf(node);
  return name === undefined ? '' : `${name}/${argumentsOf(node).length}`;
}

export function operandsOf(node: TermNode, operator: string): readonly [TermNode, TermNode] | undefined {
  const isMatch = node.kind === 'compound' && node.name === operator && node.args.length === 2;
  return isMatch ? (node.args as [TermNode, TermNode]) : undefined;
}

/** The operands of a nest of one binary operator, from left to right. */
export function flatten(node: TermNode, operator: string): TermNode[] {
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
  for (const part of found) for (const arg of argumentsOf(part)) found.push(arg);
  return found;
}
