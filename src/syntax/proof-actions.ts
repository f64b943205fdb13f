// The actions of grammar/proof.ne that are too long or too common to stand in it.

import type { Span } from '../chr/span.js';
import { syntaxError } from './errors.js';
import type { FormulaNode, Name, ProofNode, TermNode } from './tree.js';

export const first = <T>([item]: [T]): T[] => [item];

export function append<T>([items, item]: [T[], T]): T[] {
  items.push(item);
  return items;
}

/** Makes a node of that kind, with the values under those names. */
export function node(kind: string, ...fields: string[]): (values: unknown[], span: Span) => object {
  return (values, span) => {
    const result: Record<string, unknown> = { kind, span };
    for (let index = 0; index < fields.length; index++) result[fields[index]!] = values[index];
    return result;
  };
}

export function connect(kind: 'and' | 'or'): (values: [FormulaNode[]], span: Span) => FormulaNode {
  return ([parts], span) => (parts.length === 1 ? parts[0]! : { kind, parts, span });
}

type Obtained = { label: Name; head?: TermNode };
type Alias = { label: Name; other: Name; proof: ProofNode };

export function obtain(
  [obtained, clause, labels, written = [], then]: [Obtained, Name, Name[] | undefined, Alias[] | undefined, ProofNode],
  span: Span,
): ProofNode {
  const aliases = written.map(({ label, other, proof }) => {
    if (label.text === obtained.label.text) return { other, proof };
    throw syntaxError(`expected \`${obtained.label.text}\`, the label that is being obtained`, label.span);
  });
  return { kind: 'obtain', ...obtained, clause, labels, aliases, then, span };
}
