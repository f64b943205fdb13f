// Questions about syntax trees.

import { argumentsOf, functorOf, nameOf } from '../syntax/terms.js';
import type { ItemNode, ItemOf, ProofFileNode, TermNode } from '../syntax/tree.js';
import { repeated } from './problems.js';

export type VariableNode = Extract<TermNode, { kind: 'variable' }>;

export interface Shape {
  readonly name: string;
  readonly args: readonly TermNode[];
  readonly indicator: string;
}

/** The outermost symbol of an atom or a compound. */
export function shapeOf(node: TermNode): Shape | undefined {
  const name = nameOf(node);
  return name === undefined ? undefined : { name, args: argumentsOf(node), indicator: functorOf(node) };
}

/** The arguments of a node, if it has that indicator. */
export const argsIf = (node: TermNode, indicator: string): readonly TermNode[] | undefined =>
  functorOf(node) === indicator ? argumentsOf(node) : undefined;

export function itemsOf<Kind extends ItemNode['kind']>(tree: ProofFileNode, ...kinds: Kind[]): ItemOf<Kind>[] {
  return tree.items.filter((item): item is ItemOf<Kind> => kinds.includes(item.kind as Kind));
}

/** The one item, if any, of a sort that a file may not repeat. */
export function atMostOne<Item extends ItemNode>([first, second]: readonly Item[], what: string): Item | undefined {
  if (first && second) repeated('malformed-statement', `a file has only one ${what}`, second.span, first.span);
  return first;
}
