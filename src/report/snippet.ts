// Source lines with a span marked under them.

import type { Span } from '../trusted/chr/span.js';
import { positionOf } from '../print/position.js';
import type { Paint } from './palette.js';
import { printable, widthOf } from '../print/text.js';

/** A row of a snippet. A row of marks has no line number, and `...` stands for the lines that are left out. */
export interface Row {
  readonly line?: number | '...';
  readonly text: string;
}

/** How many characters of a long line are shown, and how many of those come before the mark. */
const WINDOW = 120;
const LEAD = 40;
/** How many lines are shown at the start and at the end of a long span. */
const HEAD = 4;
const TAIL = 2;

const display = (text: string): string => printable(text).replaceAll('\t', '    ');

const lineStart = (text: string, offset: number): number => (offset === 0 ? 0 : text.lastIndexOf('\n', offset - 1) + 1);

function lineEnd(text: string, offset: number): number {
  const end = text.indexOf('\n', offset);
  return end < 0 ? text.length : end;
}

/** The line around `from`, cut to a window if it is long, and the columns at which `from` and `to` show. */
function excerpt(text: string, from: number, to: number): { shown: string; from: number; to: number } {
  const [start, end] = [lineStart(text, from), lineEnd(text, from)];
  const wholeCharacter = (offset: number): number => offset - ((text.charCodeAt(offset) & 0xfc00) === 0xdc00 ? 1 : 0);
  const fits = Math.min(to, from + WINDOW - LEAD) - start <= WINDOW;
  const left = fits ? start : wholeCharacter(from - LEAD);
  const right = wholeCharacter(Math.min(end, left + WINDOW));
  const upTo = (offset: number): string =>
    (left > start ? '...' : '') + display(text.slice(left, Math.min(offset, right)));
  return { shown: upTo(right) + (right < end ? '...' : ''), from: widthOf(upTo(from)), to: widthOf(upTo(to)) };
}

function severalLines({ source: { text }, start, end }: Span, first: number, tip: string, paint: Paint): Row[] {
  const starts = [start];
  for (let next = lineEnd(text, start) + 1; next < end; next = lineEnd(text, next) + 1) starts.push(next);
  const opening = excerpt(text, start, start);
  const rows: Row[] =
    text.slice(lineStart(text, start), start).trim() === ''
      ? [{ line: first, text: `${paint('/')} ${opening.shown}` }]
      : [{ line: first, text: `  ${opening.shown}` }, { text: paint(` ${'_'.repeat(opening.from + 1)}${tip[0]}`) }];
  for (let index = 1; index < starts.length - 1; index++) {
    if (index === HEAD && starts.length > HEAD + TAIL + 1) {
      rows.push({ line: '...', text: paint('|') });
      index = starts.length - TAIL;
    }
    rows.push({ line: first + index, text: `${paint('|')} ${excerpt(text, starts[index]!, starts[index]!).shown}` });
  }
  const closing = excerpt(text, end - 1, end);
  rows.push({ line: first + starts.length - 1, text: `${paint('|')} ${closing.shown}` });
  return [...rows, { text: paint(`|${'_'.repeat(closing.to)}${tip}`) }];
}

/** The rows that show a span, underlined with `mark` and followed by `label`. */
export function snippet(span: Span, mark: string, label: string, paint: Paint): Row[] {
  const { text } = span.source;
  const { start } = span;
  let end = Math.min(span.end, text.length);
  while (end > start && text[end - 1] === '\n') end--;
  const { line } = positionOf(span.source, start);
  const tail = label === '' ? '' : ` ${label}`;
  if (end > lineEnd(text, start)) return severalLines({ ...span, end }, line, mark + tail, paint);
  const { shown, from, to } = excerpt(text, start, end);
  return [{ line, text: shown }, { text: ' '.repeat(from) + paint(mark.repeat(Math.max(1, to - from)) + tail) }];
}
