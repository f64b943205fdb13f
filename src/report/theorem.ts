// The sections of an audit as text. Each of their lines is a paragraph, or a line of source if it is indented.

import type { Span } from '../trusted/chr/span.js';
import type { Palette } from './palette.js';
import { fill, printable } from '../print/text.js';

export interface Section {
  readonly title: string;
  /** Each is a paragraph or, if it is indented, a quoted line of source. */
  readonly lines: readonly string[];
}

const INDENT = '  ';
const WIDTH = 96;

/** A span's text, less the indentation of its first line. */
export function quoteSpan({ source: { text }, start, end }: Span): string {
  const indentation = /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', start) + 1, start))![0];
  return text.slice(start, end).replaceAll(`\n${indentation}`, '\n');
}

/** The lines of a section that quote a span. */
export const quotation = (span: Span): string[] =>
  quoteSpan(span)
    .split('\n')
    .map((line) => INDENT + line);

/** Puts each run of quoted lines together. */
export function paragraphsOf(lines: readonly string[]): { quoted: boolean; text: string }[] {
  const paragraphs: { quoted: boolean; text: string }[] = [];
  for (const line of lines) {
    const quoted = line.startsWith(INDENT);
    const text = quoted ? line.slice(INDENT.length) : line;
    const last = paragraphs.at(-1);
    if (quoted && last?.quoted) last.text += `\n${text}`;
    else paragraphs.push({ quoted, text });
  }
  return paragraphs;
}

export function renderTheorem(sections: readonly Section[], { bold, cyan }: Palette): string {
  const show = (line: string): string[] =>
    line.startsWith(INDENT) ? [cyan(line.trimEnd())] : fill(line.split(' '), WIDTH);
  const body = (lines: readonly string[]): string[] => lines.map(printable).flatMap(show);
  return sections
    .map(
      ({ title, lines }) => `${[bold(title), ...body(lines).map((line) => (INDENT + line).trimEnd())].join('\n')}\n\n`,
    )
    .join('');
}
