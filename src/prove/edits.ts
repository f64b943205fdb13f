// Changes to the text of a proof file. Whatever no edit covers stays byte for byte.

import type { Span } from '../trusted/chr/span.js';
import type { Loaded } from '../trusted/statement/load.js';
import { itemsOf } from '../trusted/statement/nodes.js';

export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

type Range = Pick<Span, 'start' | 'end'>;

export const insertion = (offset: number, text: string): Edit => ({ start: offset, end: offset, text });

export const contains = (outer: Range, inner: Range): boolean => outer.start <= inner.start && inner.end <= outer.end;

/** The text of a span under edits that lie within it and do not overlap. */
export function edited({ source, start, end }: Span, edits: readonly Edit[]): string {
  let [text, done] = ['', start];
  for (const edit of [...edits].sort((a, b) => a.start - b.start || a.end - b.end)) {
    text += source.text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return text + source.text.slice(done, end);
}

export const wholeOf = ({ source }: Pick<Span, 'source'>): Span => ({ source, start: 0, end: source.text.length });

/** What stands before an offset on its line. */
export const lineBefore = ({ source: { text }, start }: Span): string =>
  text.slice(text.lastIndexOf('\n', start - 1) + 1, start);

/** How many of the comments start before an offset. They are in the order of the text, so this is a binary search. */
function countBefore(comments: readonly Span[], offset: number): number {
  let [low, high] = [0, comments.length];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (comments[middle]!.start < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

export const commentsIn = ({ start, end }: Span, { tree: { comments } }: Loaded): Span[] =>
  comments.slice(countBefore(comments, start), countBefore(comments, end));

export const SET_ASIDE = '% Set aside:';

/** Turns an item into a comment. A comment of several lines within it stays as it is, between the commented lines. */
export function setAside(span: Span, reason: string, loaded: Loaded, replacement = ''): Edit {
  const { text } = span.source;
  const commented = (code: string): string[] =>
    code.trim() === '' ? [] : code.split('\n').map((line) => (line === '' ? '%' : `% ${line}`));
  const lines = [`${SET_ASIDE} ${reason.replace(/\s+/g, ' ')}.`];
  let done = span.start;
  for (const { start, end } of commentsIn(span, loaded)) {
    if (!text.slice(start, end).includes('\n')) continue;
    lines.push(...commented(text.slice(done, start).trimEnd()), text.slice(start, end));
    done = end;
  }
  lines.push(...commented(text.slice(done, span.end)));
  const sharesItsLine = !/^[ \t]*(%|\n|$)/.test(text.slice(span.end, span.end + 200));
  return { ...span, text: lines.join('\n') + (replacement ? `\n\n${replacement}` : sharesItsLine ? '\n' : '') };
}

/** Puts an item after the last one of the statement, and after the comment that ends that one's line. */
export function afterStatement(item: string, { tree, source }: Loaded): Edit {
  const kinds = [
    'program',
    'use',
    'evaluate',
    'waits',
    'errorsAsFailure',
    'inOrder',
    'invariant',
    'example',
    'equivalence',
  ] as const;
  let { end } = itemsOf(tree, ...kinds).at(-1)!.span;
  for (const comment of tree.comments)
    if (comment.start >= end && /^[ \t]*$/.test(source.text.slice(end, comment.start))) end = comment.end;
  return insertion(end, `\n\n${item}${/^[ \t]*(\n|$)/.test(source.text.slice(end)) ? '' : '\n'}`);
}

/** The text with these paragraphs at its end. */
export function appended(text: string, paragraphs: readonly string[]): string {
  if (paragraphs.length === 0) return text;
  return `${text}${text.endsWith('\n\n') ? '' : text.endsWith('\n') ? '\n' : '\n\n'}${paragraphs.join('\n\n')}\n`;
}
