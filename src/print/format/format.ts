// `cproof fmt`: the same tokens and comments, with other layout between them.

import type { Source, Span } from '../../trusted/chr/span.js';
import { INDENT, Layout } from './layout.js';
import { tokenize } from '../../trusted/syntax/lexer.js';
import type { Token } from '../../trusted/syntax/lexer.js';
import { spacesOf } from './spacing.js';
import type { ProofFileNode } from '../../trusted/syntax/tree.js';

/** The index of the first token that starts at or after an offset. */
function firstTokenFrom(tokens: readonly Token[], offset: number): number {
  let [low, high] = [0, tokens.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (tokens[middle]!.start < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Text that grows by pieces of the source. */
class Output {
  text = '';
  /** Where the last piece ended in the source. */
  private end = 0;
  private last = '';

  constructor(private readonly source: Source) {}

  /** The line ends in the source between the last piece and an offset. */
  breaksBefore(offset: number): number {
    return this.source.text.slice(this.end, offset).split('\n').length - 1;
  }

  get followsComment(): boolean {
    return /^(?:%|\/\*|#!)/.test(this.last);
  }

  append(separator: string, { start, end }: Pick<Span, 'start' | 'end'>): void {
    this.last = this.source.text.slice(start, end);
    this.text += (this.text === '' ? '' : separator) + this.last;
    this.end = end;
  }

  /** One blank line before the piece is kept, except just inside braces. */
  appendLine(indent: number, piece: Pick<Span, 'start' | 'end'>): void {
    const hasGap = this.breaksBefore(piece.start) > 1 && this.last !== '{' && this.source.text[piece.start] !== '}';
    this.append((hasGap ? '\n\n' : '\n') + ' '.repeat(indent), piece);
  }
}

export function formatProofFile(source: Source, tree: ProofFileNode): string {
  const { tokens } = tokenize(source, 'cproof');
  const indexAt = (offset: number): number => firstTokenFrom(tokens, offset);
  const spaces = spacesOf(tree, tokens, indexAt);
  const columns = [0];
  tokens.forEach(({ text }, index) => columns.push(columns[index]! + text.length + Number(spaces[index + 1] ?? false)));
  const layout = new Layout(source, tokens, indexAt, (from, to) => columns[to - 1]! + 1 - columns[from]!);
  for (const item of tree.items) layout.item(item);

  const output = new Output(source);
  let nextComment = 0;
  const appendComments = (before: number, indent: number): void => {
    for (let comment; (comment = tree.comments[nextComment]) && comment.start < before; nextComment++) {
      if (output.breaksBefore(comment.start) > 0) output.appendLine(indent, comment);
      else output.append(' ', comment);
    }
  };
  let margin = 0;
  tokens.slice(0, -1).forEach((token, index) => {
    const line = layout.lines.get(index);
    margin = line ?? margin;
    const indent = line ?? (/^[)\]}]$/.test(token.text) ? margin : margin + INDENT);
    appendComments(token.start, layout.closers.has(index) ? indent + INDENT : indent);
    const isJoined = layout.joined.has(index) || token.text === '.' || token.text === ',';
    const keepsBreak = output.breaksBefore(token.start) > 0 && (output.followsComment || !isJoined);
    // The steps of a `left:` that starts its line stand above those of `right:`.
    const followsLeft =
      layout.lines.has(index - 2) && tokens[index - 2]!.text === 'left' && tokens[index - 1]!.text === ':';
    if (line !== undefined || keepsBreak) output.appendLine(indent, token);
    else output.append(followsLeft ? '  ' : spaces[index] || output.followsComment ? ' ' : '', token);
  });
  appendComments(Infinity, 0);
  return output.text === '' ? '' : `${output.text}\n`;
}
