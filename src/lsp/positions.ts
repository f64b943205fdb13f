// Between spans and the protocol's positions. Both count UTF-16 code units, and agree on what ends a line.

import type { Position, Range, TextEdit } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import type { Source, Span } from '../chr/span.js';
import { positionOf } from '../syntax/position.js';

/** A place in an open proof. */
export interface Cursor {
  readonly source: Source;
  readonly offset: number;
}

export function rangeOf({ source, start, end }: Span): Range {
  const at = (offset: number): Position => {
    const { line, column } = positionOf(source, offset);
    return { line: line - 1, character: column - 1 };
  };
  return { start: at(start), end: at(end) };
}

export function cursorAt(source: Source, position: Position): Cursor {
  return { source, offset: TextDocument.create('', '', 0, source.text).offsetAt(position) };
}

export const covers = (span: Span, { source, offset }: Cursor): boolean =>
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
