// A picture as a tikz-cd diagram, for a LaTeX document.

import type { Ending, Hop, Picture, Stroke } from './picture.js';
import { widest } from '../print/text.js';

/** The width of a typewriter character, in ems. */
const ADVANCE = 0.5;

const SIGNS: Readonly<Record<Ending, string>> = {
  joinable: '\\approx',
  commutes: '\\diamond',
  inconsistent: '\\bot',
  open: '?',
  different: '\\not\\approx',
};

const STROKES: Readonly<Record<Stroke, string>> = {
  given: '',
  found: ', dashed',
  'given-equation': ', /tikz/arrows={Bar-Bar}',
  'found-equation': ', dashed, /tikz/arrows={Bar-Bar}',
  equivalent: ', equal',
  none: ', dotted, no head',
};

/** What pdfLaTeX sets in any font encoding, and neither it nor tikz-cd takes for markup. */
const SPECIAL = /[^ A-Za-z0-9().,/*+=@[\]À-ÏÑ-ÖØ-Ýß-ïñ-öø-ýÿ]/gu;

/** An ASCII character goes by its place in the typewriter font, and any other by its escape in Prolog. */
function escape(character: string): string {
  const code = character.codePointAt(0)!;
  if (character === '…') return '...';
  return code < 0x7f ? `\\symbol{${code}}{}` : `\\symbol{92}x${code.toString(16)}\\symbol{92}{}`;
}

const typewriter = (text: string): string => `\\texttt{${text.replace(SPECIAL, escape)}}`;

const cell = (lines: readonly string[]): string =>
  lines.length === 1 ? typewriter(lines[0]!) : `{\\begin{array}{c}${lines.map(typewriter).join(' \\\\ ')}\\end{array}}`;

/** A label of several lines. Unlike an array, a `\shortstack` needs no package and adds no margins. */
const stacked = (lines: readonly string[]): string =>
  lines.length === 1
    ? typewriter(lines[0]!)
    : `\\shortstack{${lines.map((line) => `\\scriptsize${typewriter(line)}`).join(' \\\\ ')}}`;

/** The top is in the middle of row 1, and both ends are in the last row. */
export function drawTikz({ title, top: ancestor, facts, sides, ending }: Picture): string {
  const top = [...ancestor, ...facts];
  const depth = Math.max(0, ...sides.map((hops) => hops.length));
  const rowOf = (hops: readonly Hop[], index: number): number => (index === hops.length - 1 ? depth : index + 1) + 1;
  const rows = Array.from({ length: depth }, () => ['', '', '']);
  const arrows = sides.flatMap((hops, side) =>
    hops.map(({ stroke, label, guard, lines }, index) => {
      const column = 2 * side + 1;
      rows[rowOf(hops, index) - 2]![column - 1] = cell(lines);
      const from = index === 0 ? '1-2' : `${rowOf(hops, index - 1)}-${column}`;
      const text = `"{${stacked([label, ...guard])}}"${side === 0 ? "'" : ''}`;
      return `\\arrow[from=${from}, to=${rowOf(hops, index)}-${column}, ${text}${STROKES[stroke]}]`;
    }),
  );
  const link = `\\arrow[from=${depth + 1}-1, to=${depth + 1}-3, no head, "{\\textstyle ${SIGNS[ending]}}" description]`;
  const matrix = [['', cell(top), depth === 0 ? SIGNS[ending] : ''], ...rows].map((row) => row.join(' & ').trim());
  const body = [matrix.join(' \\\\\n  '), ...arrows, ...(depth > 0 ? [link] : [])];
  // The sides reach under the top, whose column would otherwise hold them far apart.
  const columnSep = depth === 0 ? 0 : 1.5 - (widest(top) * ADVANCE) / 2;
  const guardLines = Math.max(0, ...sides.flat().map(({ guard }) => guard.length));
  const rowSep = guardLines === 0 ? 'large' : `${(2.7 + 0.8 * guardLines).toFixed(1)}em`;
  return [
    `% ${title.replaceAll('^^', '^ ^')}`,
    '% Needs \\usepackage{tikz-cd}.',
    `\\begin{tikzcd}[row sep=${rowSep}, column sep=${columnSep.toFixed(1)}em, font=\\frenchspacing]`,
    ...body.map((line) => `  ${line}`),
    '\\end{tikzcd}\n',
  ].join('\n');
}
