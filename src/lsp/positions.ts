// Between spans and the protocol's positions. Both count UTF-16 code units.

import type { Position, Range, TextEdit } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { memoized } from '../trusted/chr/maps.js';
import type { Source, Span } from '../trusted/chr/span.js';

/** A place in an open proof. */
export interface Cursor {
  readonly source: Source;
  readonly offset: number;
}

/** A carriage return that is left in a source stood alone. It ends a line to an editor, though not to Prolog. */
const documentOf = memoized(({ text }: Source) => TextDocument.create('', '', 0, text.replaceAll('\r', '\n')));

export function rangeOf({ source, start, end }: Span): Range {
  const document = documentOf(source);
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

export const cursorAt = (source: Source, position: Position): Cursor => ({
  source,
  offset: documentOf(source).offsetAt(position),
});

const covers = (span: Span, { source, offset }: Cursor): boolean =>
  span.source.path === source.path && span.start <= offset && offset <= span.end;

/** Of the things whose spans cover the cursor, the smallest. */
export function innermost<Thing extends { readonly span: Span }>(
  things: readonly Thing[],
  cursor: Cursor,
): Thing | undefined {
  const size = ({ span }: Thing): number => span.end - span.start;
  return things.filter(({ span }) => covers(span, cursor)).sort((a, b) => size(a) - size(b))[0];
}

/** The span of the name that the cursor is in or next to, which may be empty. */
export function wordAt({ source, offset }: Cursor): Span {
  const isPart = (at: number): boolean => /[\p{L}\p{N}_]/u.test(source.text[at] ?? '');
  let [start, end] = [offset, offset];
  while (isPart(start - 1)) start--;
  while (isPart(end)) end++;
  return { source, start, end };
}

/** The edit that turns a source into the text. It spans only the lines that differ, so marks and folds stay put. */
export function editsTo(source: Source, text: string): TextEdit[] {
  if (source.text === text) return [];
  const [before, after] = [source.text.split(/(?<=\n)/), text.split(/(?<=\n)/)];
  let [head, tail] = [0, 0];
  const shared = Math.min(before.length, after.length);
  while (head < shared && before[head] === after[head]) head++;
  while (head + tail < shared && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const lengthOf = (count: number): number => before.slice(0, count).join('').length;
  const range = rangeOf({ source, start: lengthOf(head), end: lengthOf(before.length - tail) });
  return [{ range, newText: after.slice(head, after.length - tail).join('') }];
}
