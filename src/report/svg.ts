// A picture as SVG, laid out by dagre.

import { Graph, layout } from '@dagrejs/dagre';
import { markup } from './markup.js';
import type { Markup } from './markup.js';
import { ENDINGS } from './picture.js';
import type { Ending, Hop, Picture, Stroke } from './picture.js';
import { widest } from '../print/text.js';

const FONT = 13;
const LABEL_FONT = 12;
/** The width of a monospaced character, in ems. */
const ADVANCE = 0.61;
const LEADING = 18;
const LABEL_LEADING = 15;
const PADDING = 12;
const MARGIN = 8;
const BADGE = 13;

/** A page may set these variables. An SVG file on its own uses the colours after them. */
const STYLE = markup`<style>
.cproof { font-family: ui-monospace, 'DejaVu Sans Mono', Menlo, Consolas, monospace; color: var(--faint, #66707d) }
.cproof text { fill: var(--ink, #1c2330); white-space: pre }
.cproof rect, .cproof circle { fill: var(--paper, #fff); stroke: currentColor }
.cproof path { fill: none; stroke: currentColor; stroke-width: 1.3 }
.cproof polygon { fill: currentColor }
.cproof .found path, .cproof .found-equation path, .cproof .open path, .cproof .commutes path { stroke-dasharray: 5 4 }
.cproof .none path { stroke-dasharray: 1 4 }
.cproof .equivalent path { stroke-width: 4.4 }
.cproof .equivalent path + path { stroke: var(--paper, #fff); stroke-width: 2 }
.cproof .found, .cproof .found-equation { color: var(--accent, #2d5bbf) }
.cproof .joinable, .cproof .commutes { color: var(--good, #1b7a48) }
.cproof .open, .cproof .different { color: var(--bad, #c0362c) }
.cproof .label, .cproof .sign { fill: currentColor }
.cproof .fact { fill: var(--warn, #936100) }
</style>`;

interface Point {
  readonly x: number;
  readonly y: number;
}

interface Box extends Point {
  readonly width: number;
  readonly height: number;
  readonly lines: readonly string[];
  /** How many of the last lines are facts. */
  readonly facts?: number;
}

const sizeOf = (lines: readonly string[]): { width: number; height: number } => ({
  width: widest(lines) * FONT * ADVANCE + 2 * PADDING,
  height: lines.length * LEADING + PADDING,
});

const labelWidth = ({ label, guard }: Hop): number => widest([label, ...guard]) * LABEL_FONT * ADVANCE;

/** Places the states, with the two ends on one rank so that the sign can stand between them. */
function place({ top: ancestor, facts, sides }: Picture): { summit: Box; columns: Box[][] } {
  const top = [...ancestor, ...facts];
  const guardLines = Math.max(0, ...sides.flat().map(({ guard }) => guard.length));
  const graph = new Graph().setGraph({ ranksep: 46 + guardLines * LABEL_LEADING, nodesep: 70 });
  const depth = Math.max(0, ...sides.map((hops) => hops.length));
  graph.setNode('top', sizeOf(top));
  sides.forEach((hops, side) => {
    // One width for a side's states keeps them in a column.
    const width = Math.max(...hops.map(({ lines }) => sizeOf(lines).width));
    hops.forEach(({ lines }, index) => {
      graph.setNode(`${side}.${index}`, { ...sizeOf(lines), width });
      const minlen = index === hops.length - 1 ? depth - index : 1;
      graph.setEdge(index === 0 ? 'top' : `${side}.${index - 1}`, `${side}.${index}`, { minlen });
    });
  });
  layout(graph);
  const endOf = (side: number): number => graph.node(`${side}.${sides[side]!.length - 1}`).x;
  const mirror = sides.length > 0 && endOf(0) > endOf(1) ? -1 : 1;
  function box(id: string, lines: readonly string[]): Box {
    const { x, y }: Point = graph.node(id);
    return { x: mirror * x, y, ...sizeOf(lines), lines };
  }
  return {
    summit: { ...box('top', top), facts: facts.length },
    columns: sides.map((hops, side) => hops.map(({ lines }, index) => box(`${side}.${index}`, lines))),
  };
}

function drawState({ x, y, width, height, lines, facts = 0 }: Box, ending: Ending | ''): Markup {
  const baseline = (index: number): number => y + (index - (lines.length - 1) / 2) * LEADING + FONT * 0.35;
  const texts = lines.map(
    (line, index) =>
      markup`<text ${index >= lines.length - facts && markup`class="fact" `}x="${x}" y="${baseline(index)}">${line}</text>`,
  );
  const frame = markup`<rect x="${x - width / 2}" y="${y - height / 2}" width="${width}" height="${height}" rx="7"/>`;
  return markup`<g class="${ending}" text-anchor="middle">${frame}${texts}</g>\n`;
}

const line = (from: Point, to: Point): Markup => markup`<path d="M${from.x} ${from.y}L${to.x} ${to.y}"/>`;

function drawArrow(from: Point, to: Point, stroke: Stroke): Markup {
  if (stroke === 'equivalent') return markup`${line(from, to)}${line(from, to)}`;
  if (stroke === 'none') return line(from, to);
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  const [dx, dy] = [(to.x - from.x) / length, (to.y - from.y) / length];
  if (stroke === 'given-equation' || stroke === 'found-equation') {
    const barAt = (distance: number): Markup => {
      const corner = (along: number, across: number): Markup =>
        markup`${from.x + along * dx + across * dy},${from.y + along * dy - across * dx}`;
      const [near, far] = [distance - 1, distance + 1];
      return markup`<polygon points="${corner(near, -5)} ${corner(near, 5)} ${corner(far, 5)} ${corner(far, -5)}"/>`;
    };
    return markup`${line(from, to)}${barAt(4)}${barAt(length - 4)}`;
  }
  const base = { x: to.x - 8 * dx, y: to.y - 8 * dy };
  const barb = (sign: number): Markup => markup`${base.x + sign * 3.5 * dy},${base.y - sign * 3.5 * dx}`;
  return markup`${line(from, base)}<polygon points="${to.x},${to.y} ${barb(1)} ${barb(-1)}"/>`;
}

/** Draws a hop with its label on the outside, and tells how far out that reaches. */
function drawHop(hop: Hop, above: Box, below: Box, outward: -1 | 1): { drawn: Markup; reach: number } {
  const leeway = above.width / 4;
  const from = { x: Math.min(above.x + leeway, Math.max(above.x - leeway, below.x)), y: above.y + above.height / 2 };
  const to = { x: below.x, y: below.y - below.height / 2 - 1 };
  // A label clears a slanting arrow by standing farther out and higher up.
  const slant = Math.min(1, Math.abs(to.x - from.x) / (to.y - from.y) / 2);
  const height = hop.guard.length * LABEL_LEADING;
  const slope = Math.abs(to.x - from.x) / (to.y - from.y);
  const x = (from.x + to.x) / 2 + outward * (9 + 8 * slant + (slope * height) / 2);
  const y = (from.y + to.y) / 2 + 4 - 7 * slant - height / 2;
  const anchor = outward < 0 ? 'end' : 'start';
  const label = [hop.label, ...hop.guard].map(
    (text, index) =>
      markup`<text class="${index === 0 ? 'label' : 'fact'}" x="${x}" y="${y + index * LABEL_LEADING}" font-size="${LABEL_FONT}" text-anchor="${anchor}">${text}</text>`,
  );
  const drawn = markup`<g class="${hop.stroke}">${drawArrow(from, to, hop.stroke)}${label}</g>\n`;
  return { drawn, reach: x + outward * labelWidth(hop) };
}

function drawEnding(ending: Ending, from: Point, to: Point): Markup {
  const x = (from.x + to.x) / 2;
  const sign = markup`<text class="sign" x="${x}" y="${from.y + 5.5}" font-size="16" text-anchor="middle">${ENDINGS[ending].sign}</text>`;
  const badge = markup`<circle cx="${x}" cy="${from.y}" r="${BADGE}"/>`;
  return markup`<g class="${ending}"><title>${ENDINGS[ending].meaning}</title>${line(from, to)}${badge}${sign}</g>\n`;
}

export function drawSvg(picture: Picture): Markup {
  const { summit, columns } = place(picture);
  const hops = picture.sides.flatMap((side, index) =>
    side.map((hop, step) => drawHop(hop, columns[index]![step - 1] ?? summit, columns[index]![step]!, index ? 1 : -1)),
  );
  const boxes = [summit, ...columns.flat()];
  const [first = summit, second] = columns.map((column) => column.at(-1)!);
  const from = { x: first.x + first.width / 2, y: first.y };
  const to = second ? { x: second.x - second.width / 2, y: second.y } : { x: from.x + 2 * BADGE, y: from.y };
  const xs = [
    ...boxes.flatMap(({ x, width }) => [x - width / 2, x + width / 2]),
    ...hops.map(({ reach }) => reach),
    to.x,
  ];
  const left = Math.min(...xs) - MARGIN;
  const width = Math.max(...xs) + MARGIN - left;
  const height = Math.max(...boxes.map(({ y, height }) => y + height / 2)) + 2 * MARGIN;
  const states = boxes.map((box) => drawState(box, box === first || box === second ? picture.ending : ''));
  return markup`<svg xmlns="http://www.w3.org/2000/svg" class="cproof" role="img" font-size="${FONT}" width="${width}" height="${height}" viewBox="${left} ${-MARGIN} ${width} ${height}">
<title>${picture.title}</title>${STYLE}
${hops.map(({ drawn }) => drawn)}${drawEnding(picture.ending, from, to)}${states}</svg>\n`;
}
