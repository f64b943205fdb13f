// One HTML page that stands alone: the theorem, the program, the corners and their diagrams.

import { KIND_NAMES } from '../check/result.js';
import { basename } from 'node:path';
import { addTo } from '../trusted/chr/maps.js';
import type { Audit } from './audit.js';
import type { Section } from './theorem.js';
import type { CornerResult } from '../check/result.js';
import type { Source, Span } from '../trusted/chr/span.js';
import type { Diagnostic } from '../trusted/syntax/diagnostic.js';
import { libraryTitle } from '../disk/library.js';
import { capped, findingsIn } from './cap.js';
import { renderFinding } from './diagnostic.js';
import { hasErrors } from '../check/failure.js';
import { markup } from './markup.js';
import type { Markup } from './markup.js';
import { PAGE_STYLE } from './page-style.js';
import { PLAIN } from './palette.js';
import { ENDINGS, figuresOf } from './picture.js';
import type { Figure } from './picture.js';
import { drawSvg } from './svg.js';
import { paragraphsOf, quoteSpan } from './theorem.js';
import { isOpen, qualifications, statistics, verdictWord } from './verdict.js';

/** More diagrams would make a browser slow. Open corners are drawn first. */
const MOST_DRAWN = 500;

const badge = (text: string, tone: string): Markup => markup`<span class="badge ${tone}">${text}</span>`;

const statusBadge = ({ status }: CornerResult): Markup =>
  badge(status, isOpen(status) ? 'bad' : status === 'inconsistent' || status === 'commutes' ? 'faint' : 'good');

const cornerName = ({ name, builtins }: CornerResult): string =>
  builtins.length > 0 ? `${name} with ${builtins.join(' and ')}` : name;

/** Sets what stands between backticks as code. */
const sentence = (text: string): Markup[] =>
  text.split(/`([^`]+)`/).map((part, index) => (index % 2 === 1 ? markup`<code>${part}</code>` : markup`${part}`));

const prose = ({ lines }: Section): Markup[] =>
  paragraphsOf(lines).map(({ quoted, text }) =>
    quoted ? markup`<pre>${text}</pre>` : markup`<p>${sentence(text)}</p>`,
  );

/** A page is read on other machines, where it means nothing where cproof was installed. */
function portable(diagnostic: Diagnostic): Diagnostic {
  const renamed = (span: Span): Span => ({
    ...span,
    source: { ...span.source, path: libraryTitle(span.source.path) ?? span.source.path },
  });
  const related = diagnostic.related?.map((other) => ({ ...other, span: renamed(other.span) }));
  return { ...diagnostic, span: renamed(diagnostic.span), related };
}

function listing({ path, text }: Source): Markup {
  const lines = text.trimEnd().split('\n');
  const numbered = lines.map((line, index) => markup`<span data-line="${index + 1}">${line}</span>\n`);
  return markup`<p class="faint"><code>${path}</code></p><pre class="listing">${numbered}</pre>\n`;
}

function drawFigure(figure: Figure, drawn: ReadonlySet<Figure>): Markup {
  const { number, path, ending } = figure;
  const conditions = path.map((part) => markup`<code>${part}</code>`);
  const meaning = markup`<span class="${ending === 'open' && 'bad'}">${ENDINGS[ending].meaning}</span>`;
  const canvas = drawn.has(figure)
    ? drawSvg(figure.picture())
    : markup`<p class="faint">Left out for size. <code>cproof report --diagram ${number}</code> draws it.</p>`;
  const caption = markup`<figcaption><b>Diagram ${number}</b> ${conditions} ${meaning}</figcaption>`;
  return markup`<figure id="diagram-${number}">${caption}<div class="canvas">${canvas}</div></figure>\n`;
}

function cornerTable(corners: readonly CornerResult[], figures: ReadonlyMap<unknown, Figure[]>): Markup {
  const rows = corners.map((corner, index) => {
    const links = (figures.get(corner) ?? []).map(({ number }) => markup`<a href="#diagram-${number}">${number}</a> `);
    const name = markup`<a href="#corner-${index + 1}"><code>${cornerName(corner)}</code></a>`;
    return markup`<tr><td>${KIND_NAMES[corner.kind]}</td><td>${name}</td><td>${statusBadge(corner)}</td><td>${links}</td></tr>\n`;
  });
  return markup`<table><thead><tr><th>Kind</th><th>Corner</th><th>Status</th><th>Diagrams</th></tr></thead>
<tbody>${rows}</tbody></table>`;
}

function cornerCard(corner: CornerResult, index: number, diagrams: readonly Markup[]): Markup {
  return markup`<article class="corner ${isOpen(corner.status) && 'unproved'}" id="corner-${index + 1}">
<div class="heading"><span class="faint">${KIND_NAMES[corner.kind]}</span><h3>${cornerName(corner)}</h3>${statusBadge(corner)}</div>
${corner.span && markup`<pre>${quoteSpan(corner.span)}</pre>`}${diagrams}</article>\n`;
}

const LEGEND = markup`<p class="faint">A solid arrow is a step of the corner, and a dashed one a step of its proof.
A double line joins equivalent states, and a line with bars is an equation. Under <code>decreasing by</code>, each step has
its level and any weight in brackets. A split has a diagram for each case. After <code>where</code> come the facts of that
case, and after <code>if</code> the guard of a step.</p>`;

/** The page's parts that have anything to show, each under its title. */
function partsOf(audit: Audit): [string, Markup][] {
  const { path, corners, diagnostics, witness, sources } = audit;
  const figures = figuresOf(audit);
  const openFirst = [...figures].sort((a, b) => Number(b.ending === 'open') - Number(a.ending === 'open'));
  const drawn = new Set(openFirst.slice(0, MOST_DRAWN));
  const byCorner = new Map<CornerResult | undefined, Figure[]>();
  for (const figure of figures) addTo(byCorner, figure.corner, figure);
  const draw = (corner?: CornerResult): Markup[] => (byCorner.get(corner) ?? []).map((each) => drawFigure(each, drawn));

  // The rules and the counterexample have parts of their own.
  const stated = audit.theorem.slice(1).filter(({ title }) => title !== 'Rules' && title !== 'Counterexample');
  const statement = stated.map((part) => markup`<dt>${part.title}</dt><dd>${prose(part)}</dd>\n`);
  const findings = capped(findingsIn({ path, diagnostics: diagnostics.map(portable) }));
  const problems = findings.map((finding) => markup`<pre>${renderFinding(finding, PLAIN)}</pre>\n`);
  const cards = corners.map((corner, index) => cornerCard(corner, index, draw(corner)));
  const parts: [string, Markup | false | undefined][] = [
    ['Diagnostics', problems.length > 0 && markup`${problems}`],
    ['Program', sources.length > 0 && markup`${sources.map(listing)}`],
    ['Statement', statement.length > 0 && markup`<dl>${statement}</dl>`],
    ['Counterexample', witness && markup`<article class="corner"><pre>${witness.claim}</pre>${draw()}</article>`],
    ['Corners', cards.length > 0 && cornerTable(corners, byCorner)],
    ['Diagrams', cards.length > 0 && markup`${LEGEND}${cards}`],
  ];
  return parts.filter((part): part is [string, Markup] => Boolean(part[1]));
}

export function renderPage(audit: Audit): string {
  const [theorem] = audit.theorem;
  const tone = hasErrors(audit) ? 'bad' : audit.verdict === 'not-confluent' ? 'warn' : 'good';
  const qualified = qualifications(audit).map((line) => markup`<li>${sentence(line)}</li>`);
  const parts = partsOf(audit);
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${basename(audit.path)}: ${verdictWord(audit)}</title>
<style>${PAGE_STYLE}</style>
</head>
<body>
<main>
<header><h1>${basename(audit.path)}</h1>${badge(verdictWord(audit), tone)}</header>
<p class="faint">${statistics(audit)}</p>
${qualified.length > 0 && markup`<ul class="qualifications warn">${qualified}</ul>`}
<nav>${parts.map(([title]) => markup`<a href="#${title.toLowerCase()}">${title}</a>`)}</nav>
${theorem && markup`<section class="theorem ${tone}"><b>${theorem.title}</b>${prose(theorem)}</section>`}
${parts.map(([title, body]) => markup`<section id="${title.toLowerCase()}"><h2>${title}</h2>\n${body}</section>\n`)}
</main>
</body>
</html>
`.text;
}
