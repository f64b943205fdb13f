// The actions of grammar/proof.ne that are too long or too common to stand in it.

import type { Span } from '../chr/span.js';
import { syntaxError } from './errors.js';
import type { FormulaNode, Name, ProofNode, TermNode } from './tree.js';

export const first = <T>(values: [T]): T[] => values;

export function append<T>(values: [T[], T]): T[] {
  values[0].push(values[1]);
  return values[0];
}

/** Makes a node of that kind, with the values under those names. */
export function node(kind: string, ...fields: string[]): (values: unknown[], span: Span) => object {
  return (values, span) => ({
    kind,
    span,
    ...Object.fromEntries(fields.map((field, index) => [field, values[index]])),
  });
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
