// User text on its way to a screen: what it may hold, and how wide it is.

import { eastAsianWidth } from 'get-east-asian-width';

/** Control characters but tab and newline, and the characters that break, hide or reorder a line. */
export const UNPRINTABLE =
  // eslint-disable-next-line no-control-regex
  /[\0-\x08\x0b-\x1f\x7f-\x9f\u061c\u200b\u200e\u200f\u2028-\u202e\u2060-\u2069\ufeff\ufff9-\ufffb]/g;

/** Prolog's own escape, which means the same inside a quoted atom. */
const escapeOf = (character: string): string => `\\x${character.charCodeAt(0).toString(16)}\\`;

/** Spells out each character that could command a terminal or disguise the text around it. */
export const printable = (text: string): string => text.replace(UNPRINTABLE, escapeOf);

/** The same for text that must stay on one line, such as a path. */
export const printableLine = (text: string): string => printable(text).replace(/[\t\n]/g, escapeOf);

/** The terminal columns that a line of printable text takes. */
export function widthOf(text: string): number {
  if (!/[^ -~]/.test(text)) return text.length;
  let width = 0;
  for (const character of text) {
    if (!/[\p{Mn}\p{Me}\p{Cf}]/u.test(character)) width += eastAsianWidth(character.codePointAt(0)!);
  }
  return width;
}

export const padded = (text: string, width: number): string => text + ' '.repeat(Math.max(0, width - widthOf(text)));

export const widest = (lines: readonly string[]): number =>
  lines.reduce((width, line) => Math.max(width, widthOf(line)), 0);

export const counted = (count: number, one: string, many = `${one}s`): string => `${count} ${count === 1 ? one : many}`;

/** Fills lines of at most `width` columns with the pieces, a space between each two. No piece is broken. */
export function fill(pieces: readonly string[], width: number): string[] {
  const lines: string[] = [];
  for (const piece of pieces) {
    const last = lines.at(-1);
    if (last !== undefined && widthOf(last) + 1 + widthOf(piece) <= width) lines[lines.length - 1] += ` ${piece}`;
    else lines.push(piece);
  }
  return lines;
}

/** Cuts a text at each space that is outside all brackets, unless it is part of `label: term` or of a pair of braces. */
function termsOf(text: string): string[] {
  const pieces: string[] = [];
  let depth = 0;
  for (const word of text.split(' ')) {
    const last = pieces.at(-1);
    const goesOn = last !== undefined && (depth > 0 || /[:{]/.test(last.slice(-1)) || word.startsWith('}'));
    if (goesOn) pieces[pieces.length - 1] += ` ${word}`;
    else pieces.push(word);
    depth += word.replace(/[^([]/g, '').length - word.replace(/[^)\]]/g, '').length;
  }
  return pieces;
}

const MOST_LINES = 24;

/** Wraps a line between terms, and within one only if it is far too wide. Of a huge text it leaves out the middle. */
export function wrapTerms(text: string, width: number): string[] {
  if (widthOf(text) <= width) return [text];
  const parts = new RegExp(`[^ ]{1,${width}}`, 'gu');
  const broken = (piece: string): string[] =>
    widthOf(piece) <= width * 1.15 ? [piece] : fill(piece.match(parts) ?? [], width);
  const lines = fill(termsOf(text).flatMap(broken), width);
  if (lines.length <= MOST_LINES) return lines;
  return [...lines.slice(0, MOST_LINES - 2), `... ${lines.length - MOST_LINES + 1} more lines ...`, lines.at(-1)!];
}

const ITEM_WIDTH = 120;

/** An item of a proof file, with as many pieces on each line as fit. */
export function filledLines(start: string, pieces: readonly string[]): string {
  const lines = [start];
  for (const piece of pieces) {
    if (lines.at(-1)!.length + piece.length < ITEM_WIDTH) lines.push(`${lines.pop()} ${piece}`);
    else lines.push(`  ${piece}`);
  }
  return lines.join('\n');
}
