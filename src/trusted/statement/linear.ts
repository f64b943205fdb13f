import type { TermNode } from '../syntax/tree.js';
import { shapeOf } from './nodes.js';
import { malformed } from './problems.js';

export interface Linear {
  readonly constant: bigint;
  readonly parts: readonly { readonly coefficient: bigint; readonly node: TermNode }[];
}

/** Reads a linear combination, with integer coefficients, of terms that have one of the `leaves` as indicator. */
export function linearOf(root: TermNode, leaves: readonly string[], expected: string): Linear {
  let constant = 0n;
  const parts: Linear['parts'][number][] = [];
  const pending: [TermNode, bigint][] = [[root, 1n]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [node, coefficient] = next;
    const { indicator = '', args = [] } = shapeOf(node) ?? {};
    const [first, second] = args as [TermNode, TermNode];
    if (node.kind === 'constant' && node.value.kind === 'integer') constant += coefficient * node.value.value;
    else if (leaves.includes(indicator)) parts.push({ coefficient, node });
    else if (indicator === '+/2') pending.push([second, coefficient], [first, coefficient]);
    else if (indicator === '-/2') pending.push([second, -coefficient], [first, coefficient]);
    else if (indicator === '+/1') pending.push([first, coefficient]);
    else if (indicator === '-/1') pending.push([first, -coefficient]);
    else if (indicator === '*/2') {
      const [left, right] = [linearOf(first, leaves, expected), linearOf(second, leaves, expected)];
      if (left.parts.length > 0 && right.parts.length > 0) malformed('this product is not linear', node.span);
      const [factor, rest] = left.parts.length === 0 ? [left, right] : [right, left];
      const scale = coefficient * factor.constant;
      constant += scale * rest.constant;
      for (const part of rest.parts) parts.push({ coefficient: scale * part.coefficient, node: part.node });
    } else malformed(`${expected} is needed here`, node.span);
  }
  return { constant, parts };
}
