// A picture for Graphviz.

import { ENDINGS } from './picture.js';
import type { Picture, Stroke } from './picture.js';

const STROKES: Readonly<Record<Stroke, string>> = {
  given: 'style=solid',
  found: 'style=dashed',
  'given-equation': 'style=solid, dir=both, arrowhead=tee, arrowtail=tee',
  'found-equation': 'style=dashed, dir=both, arrowhead=tee, arrowtail=tee',
  equivalent: 'dir=none, color="black:invis:black"',
  none: 'dir=none, style=dotted',
};

/** In a label Graphviz reads escapes such as `\N` and entities such as `&lt;`. */
const quoted = (lines: readonly string[]): string =>
  `"${lines.map((line) => line.replace(/["\\]/g, '\\$&').replaceAll('&', '&amp;')).join('\\n')}"`;

export function drawDot({ title, top, facts, sides, ending }: Picture): string {
  const id = (side: number, index: number): string => (index < 0 ? 'top' : `${side ? 'right' : 'left'}${index}`);
  const hops = sides.flatMap((side, which) =>
    side.flatMap(({ stroke, label, guard, lines }, index) => [
      `${id(which, index)} [label=${quoted(lines)}];`,
      `${id(which, index - 1)} -> ${id(which, index)} [label=${quoted([label, ...guard].map((line) => ` ${line} `))}, ${STROKES[stroke]}];`,
    ]),
  );
  const ends = sides.map((side, which) => id(which, side.length - 1)).join(' -> ');
  const sign = quoted([ENDINGS[ending].sign]);
  const statements = [
    `graph [label=${quoted([title])}, fontname="monospace", nodesep=0.6, ordering=out];`,
    'node [shape=box, style=rounded, fontname="monospace"];',
    'edge [fontname="monospace"];',
    `top [label=${quoted([...top, ...facts])}];`,
    ...hops,
    ends ? `{ rank=same; ${ends} [dir=none, label=${sign}]; }` : `top [xlabel=${sign}];`,
  ];
  return `digraph cproof {\n${statements.map((statement) => `  ${statement}\n`).join('')}}\n`;
}
