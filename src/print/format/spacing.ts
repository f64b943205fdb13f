// Which tokens of a formatted proof file have a space before them.

import type { Token } from '../../trusted/syntax/lexer.js';
import { isWord } from '../../trusted/syntax/lexer.js';
import { subtermsOf } from '../../trusted/syntax/terms.js';
import type { ProofFileNode, TermNode } from '../../trusted/syntax/tree.js';

const COMPARISON = /^(?:\\?==?|[<>]|=<|>=|=[:\\]=|@(?:[<>]|=<|>=))$/;

/** The outermost terms of a tree. */
function termsIn(tree: ProofFileNode): TermNode[] {
  const terms: TermNode[] = [];
  const parts: unknown[] = [tree.items];
  for (const part of parts) {
    if (typeof part !== 'object' || part === null) continue;
    const { kind } = part as { kind?: string };
    if (kind === 'variable' || kind === 'constant' || kind === 'compound') terms.push(part as TermNode);
    else for (const [field, value] of Object.entries(part)) if (field !== 'span') parts.push(value);
  }
  return terms;
}

const isSymbolic = (token: Token): boolean => token.type === 'name' && token.text !== ';' && !isWord(token);

/** In a term, layout can carry meaning (`- 1`, `f (x)`), so it only changes around brackets, commas and comparisons. */
export function spacesOf(
  tree: ProofFileNode,
  tokens: readonly Token[],
  indexAt: (offset: number) => number,
): boolean[] {
  const inTerm = new Uint8Array(tokens.length);
  const padded = new Set<number>();
  for (const term of termsIn(tree)) {
    inTerm.fill(1, indexAt(term.span.start), indexAt(term.span.end));
    for (const part of subtermsOf(term)) {
      if (part.kind !== 'compound' || part.args.length !== 2 || !COMPARISON.test(part.name)) continue;
      let operator = indexAt(part.args[0]!.span.end);
      while (tokens[operator]!.text === ')') operator++;
      if (tokens[operator]!.text === part.name) padded.add(operator);
    }
  }
  const isSyntax = (index: number, ...texts: string[]): boolean =>
    !inTerm[index] && texts.includes(tokens[index]!.text);
  const isPadded = (index: number): boolean => padded.has(index) || isSyntax(index, '{', ';', ':-', '=>', '=');
  const startsSide = (index: number): boolean => isSyntax(index, 'left', 'right') && isSyntax(index + 1, ':');

  return tokens.map((token, index) => {
    const before = tokens[index - 1];
    if (!before) return false;
    if (isSyntax(index, '.', ':')) return isSymbolic(before);
    if ([',', ')', ']'].includes(token.text) || before.text === '(' || before.text === '[') return false;
    if (token.text === ';' && startsSide(index + 1)) return false;
    if (isSyntax(index, '}')) return before.text !== '{';
    if (before.text === ',' || isSyntax(index - 1, ':', '\\+') || isPadded(index - 1) || isPadded(index)) return true;
    return before.end < token.start || (before.text === ')' && isWord(token));
  });
}
