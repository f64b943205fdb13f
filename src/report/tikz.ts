// A picture as a tikz-cd diagram, for a LaTeX document.

import { LINE_WIDTH } from './picture.js';
import type { Ending, Hop, Picture, Stroke } from './picture.js';
import { widest, wrapTerms } from '../print/text.js';

/** The width of a typewriter character, in ems. */
const ADVANCE = 0.5;
/** The height of a line of a label, in ems. */
const LEADING = 1.1;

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

/** What pdfLaTeX cannot set in every font encoding. */
const FOREIGN = /[^ -~À-ÏÑ-ÖØ-Ýß-ïñ-öø-ýÿ]/gu;

/** What LaTeX or tikz-cd may take for markup, and a comma that would form a ligature. */
const SPECIAL = /[!-'\-:-<>?\\^-`{-~]|,(?=,)/g;

/** Scales its argument down to the width of the line, and never up. TikZ loads the package that defines it. */
const FIT = '\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}';

/** The lines as they will read, with Prolog's escape for each foreign character. That may call for more lines. */
const spelled = (lines: readonly string[]): string[] =>
  lines.flatMap((line) => {
    const text = line
      .replaceAll('…', '...')
      .replace(FOREIGN, (letter) => `\\x${letter.codePointAt(0)!.toString(16)}\\`);
    return text === line ? [line] : wrapTerms(text, LINE_WIDTH);
  });

/** A special character goes by its place in the typewriter font, and a run of spaces keeps its length. */
const typewriter = (text: string): string =>
  `\\texttt{${text.replace(SPECIAL, (sign) => `\\symbol{${sign.charCodeAt(0)}}{}`).replace(/(?<= ) /g, '\\ ')}}`;

const cell = (lines: readonly string[]): string =>
  lines.length === 1 ? typewriter(lines[0]!) : `{\\begin{array}{c}${lines.map(typewriter).join(' \\\\ ')}\\end{array}}`;

/** A label of several lines. Unlike an array, a `\shortstack` needs no package and adds no margins. */
const stacked = (lines: readonly string[]): string =>
  lines.length === 1 ? typewriter(lines[0]!) : `\\shortstack{${lines.map(typewriter).join(' \\\\ ')}}`;

/** The usual way to label an arrow needs double quotes, which babel takes over for German and other languages. */
const labelled = (text: string, place: string): string =>
  `to path={-- node[commutative diagrams/every label, ${place}] {${text}} (\\tikztotarget)}`;

const labelOf = ({ label, guard }: Hop): string[] => spelled([label, ...guard]);

/**
 * The sides reach under the top, whose column would otherwise hold them far apart. Neither goes wholly under it: the
 * outer columns bound the picture, so the top would stick out.
 */
function columnSep(top: readonly string[], sides: Picture['sides']): number {
  if (sides.length === 0) return 0;
  const widths = sides.map((hops) => widest(hops.flatMap(({ lines }) => spelled(lines))));
  return Math.max(1.5 - (widest(top) * ADVANCE) / 2, -Math.min(...widths) * ADVANCE);
}

/** The top is in the middle of row 1, and both ends are in the last row. */
export function drawTikz({ title, top: ancestor, facts, sides, ending }: Picture): string {
  const top = spelled([...ancestor, ...facts]);
  const depth = Math.max(0, ...sides.map((hops) => hops.length));
  const rowOf = (hops: readonly Hop[], index: number): number => (index === hops.length - 1 ? depth : index + 1) + 1;
  const rows = Array.from({ length: depth }, () => ['', '', '']);
  const gaps = rows.map(() => 0);
  const arrows = sides.flatMap((hops, side) =>
    hops.map((hop, index) => {
      const column = 2 * side + 1;
      rows[rowOf(hops, index) - 2]![column - 1] = cell(spelled(hop.lines));
      // A label stands beside an upright arrow, but wholly above the middle of a slanting one.
      const [gap, room] =
        index === 0 ? [0, 2 * labelOf(hop).length - 1] : [rowOf(hops, index) - 2, labelOf(hop).length];
      gaps[gap] = Math.max(gaps[gap]!, room * LEADING);
      const from = index === 0 ? '1-2' : `${rowOf(hops, index - 1)}-${column}`;
      const text = labelled(stacked(labelOf(hop)), side === 0 ? 'auto=right' : 'auto=left');
      return `\\arrow[from=${from}, to=${rowOf(hops, index)}-${column}, ${text}${STROKES[hop.stroke]}]`;
    }),
  );
  const link = `\\arrow[from=${depth + 1}-1, to=${depth + 1}-3, no head, ${labelled(`$${SIGNS[ending]}$`, 'commutative diagrams/description')}]`;
  const matrix = [['', cell(top), depth === 0 ? SIGNS[ending] : ''], ...rows].map((row) => row.join(' \\& ').trim());
  const spaced = matrix.map((row, index) => (index < depth ? `${row} \\\\[${gaps[index]!.toFixed(1)}em]` : row));
  const body = [...spaced, ...arrows, ...(depth > 0 ? [link] : [])];
  const options = [
    'row sep=1.6em',
    `column sep=${columnSep(top, sides).toFixed(1)}em`,
    'font=\\frenchspacing',
    'labels={font=\\small\\frenchspacing}',
    // A plain ampersand does not work in the argument of a command, or in a beamer frame.
    'ampersand replacement=\\&',
  ];
  return [
    `% ${title.replaceAll('^^', '^ ^')}`,
    '% Needs \\usepackage{tikz-cd}.',
    `\\noindent${FIT}{%`,
    `\\begin{tikzcd}[${options.join(', ')}]`,
    ...body.map((line) => `  ${line}`),
    '\\end{tikzcd}}%\n',
  ].join('\n');
}
