import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { Diagram } from '../../src/check/result.js';
import { drawDot } from '../../src/report/dot.js';
import { figuresOf } from '../../src/report/picture.js';
import { drawSvg } from '../../src/report/svg.js';
import { drawTikz } from '../../src/report/tikz.js';
import { checkInline } from '../support/inline.js';
import { result } from './support.js';

function pictureOf(fields: Partial<Diagram>) {
  const diagram: Diagram = { path: [], status: 'joinable', ancestor: 'a', left: [], right: [], ...fields };
  const corners = [{ kind: 'beta1', name: 'corner', builtins: [], status: 'joinable', diagrams: [diagram] }] as const;
  return figuresOf(result({ corners }))[0]!.picture();
}

const step = (name: string, state: string) => ({ step: name, state });
const lopsided = pictureOf({ left: [step('equivalent', 'b'), step('r', 'c')], right: [step('s', 'd')] });

test('DOT has the fork, the strokes, and the ends on one rank', () => {
  const dot = drawDot(lopsided);
  assert.match(dot, /top -> left0 \[label=" equivalent ", dir=none/);
  assert.match(dot, /left0 -> left1 \[label=" r ", style=dashed\]/);
  assert.match(dot, /top -> right0 \[label=" s ", style=solid\]/);
  assert.match(dot, /rank=same; left1 -> right0 \[dir=none, label="≈"\]/);
});

test('tikz-cd puts both ends in the last row', () => {
  const tikz = drawTikz(lopsided);
  assert.equal(tikz.includes('\\texttt{c} \\&  \\& \\texttt{d}\n'), true);
  assert.match(tikz, /from=2-1, to=3-1, .*auto=right\] \{\\texttt\{r\}\}.*, dashed\]/);
  assert.match(tikz, /from=1-2, to=3-3, .*auto=left\] \{\\texttt\{s\}\}/);
});

test('tikz-cd shrinks to the line, and needs no character that babel or an argument would spoil', () => {
  const tikz = drawTikz(lopsided);
  assert.match(tikz, /^\\noindent\\resizebox\{\\ifdim\\width>\\linewidth.*\{%\n\\begin\{tikzcd\}/m);
  assert.match(tikz, /\\end\{tikzcd\}\}%\n$/);
  assert.doesNotMatch(tikz, /"|(?<!\\)&/);
});

test('in tikz-cd, the top does not stick out beyond a narrow side', () => {
  const tikz = drawTikz(
    pictureOf({ ancestor: 'a'.repeat(40), left: [step('r', 'b'.repeat(40))], right: [step('s', 'cc')] }),
  );
  assert.match(tikz, /column sep=-1\.0em/);
});

test('in tikz-cd, labels have one size, and each row leaves room for its own', () => {
  const guard = ['A', 'B'].map((name) => name.repeat(25));
  const tikz = drawTikz(
    pictureOf({ left: [{ ...step('r', 'b'), guard }, step('s', 'c'), { ...step('t', 'd'), guard }] }),
  );
  assert.deepEqual(tikz.match(/[\d.]+(?=em\]$)/gm), ['5.5', '1.1', '3.3']);
  assert.deepEqual(tikz.match(/\\(small|\w+size)\b/g), ['\\small']);
});

test('tikz-cd keeps spaces and commas apart, and wraps a line that escapes made long', () => {
  assert.equal(drawTikz(pictureOf({ ancestor: 'é  b,,c' })).includes('\\texttt{é \\ b\\symbol{44}{},c}'), true);
  const tikz = drawTikz(pictureOf({ ancestor: 'привет, привет, привет' }));
  assert.equal(tikz.match(/\\texttt\{\\symbol\{92\}\{\}x43f/g)?.length, 3);
});

test('SVG keeps the left side on the left, and the ends level', () => {
  const places = [...drawSvg(lopsided).text.matchAll(/<text x="(.*?)" y="([\d.]*)">(.)</g)];
  const [c, d] = ['c', 'd'].map((name) => places.find((match) => match[3] === name)!);
  assert.equal(Number(c![1]) < Number(d![1]), true);
  assert.equal(c![2], d![2]);
});

test('user text stays text in each format', () => {
  const text = '</svg>&"\\N\\input{x}%$\x1b';
  const picture = pictureOf({
    ancestor: text,
    path: [`${text}\n^^M`],
    facts: [text],
    left: [{ ...step(text, text), guard: [text] }],
    right: [],
  });
  const svg = drawSvg(picture).text;
  assert.equal(svg.split('</svg>').length, 2);
  assert.equal(svg.includes('>&#60;/svg&#62;&#38;&#34;\\N\\input{x}%$\\x1b\\<'), true);
  assert.equal(drawDot(picture).includes('top [label="</svg>&amp;\\"\\\\N\\\\input{x}%$\\\\x1b\\\\\\nwhere '), true);
  const [comment, ...tikz] = drawTikz(picture).split('\n');
  assert.doesNotMatch(comment!, /\^\^/);
  assert.doesNotMatch(
    tikz
      .slice(1)
      .join('\n')
      .replace(/%$|\$\\approx\$/gm, ''),
    /\\input|\\N|[%$^]/,
  );
});

test('a long state is broken between its constraints', () => {
  const { top } = pictureOf({ ancestor: '{ a: path([L|Ls], Q, P1, Qs), b: path([L|Ls], Q, P2, Rs) }' });
  assert.deepEqual(top, ['{ a: path([L|Ls], Q, P1, Qs),', 'b: path([L|Ls], Q, P2, Rs) }']);
});

const firstJoinOf = (program: string, proof: string) =>
  figuresOf(checkInline(program, proof, { trace: true }))
    .find(({ ending }) => ending === 'joinable')!
    .picture();

test('under an order, each step has its level and its weight', () => {
  const picture = firstJoinOf(
    'down @ p(N) <=> N > 0 | M is N - 1, p(M). skip @ p(N) <=> N > 1 | M is N - 2, p(M).',
    `evaluate body arithmetic. invariant { only p/1. forall p(N) => integer(N). }
     decreasing by skip > down(p(N)) at N.
     corner down(x) vs skip(x) with x: p(K) joinable by left: down.`,
  );
  const labels = picture.sides.map((hops) => hops.map(({ label }) => label.replace(/\(.*?\)/, '')));
  assert.deepEqual(labels, [['down [2 at K]', 'down [2 at K - 1]'], ['skip [3]']]);
  for (const drawn of [drawSvg(picture).text, drawDot(picture), drawTikz(picture)]) assert.match(drawn, /\[2 at K\]/);
});

test('an equation has bars in place of an arrowhead', () => {
  const picture = firstJoinOf(
    'one @ a <=> p(1). two @ a <=> q(1).',
    'equivalence { equate e: { p(X) } = { q(X) }. } corner one(x) vs two(x) joinable by left: e.',
  );
  const hops = picture.sides[0]!;
  assert.deepEqual(
    hops.map(({ stroke }) => stroke),
    ['given', 'found-equation'],
  );
  assert.equal(hops[0]!.label, 'one(x)');
  assert.match(drawDot(picture), /left0 -> left1 .*style=dashed, dir=both, arrowhead=tee/);
  assert.match(drawTikz(picture), /from=2-1, to=3-1, .*Bar-Bar/);
  assert.match(drawSvg(picture).text, /<g class="found-equation"><path [^>]*>(<polygon [^>]*>){2}<text/);
});

test('the ancestor has the guards and what the proof added, and each arrow has its own guard', () => {
  const picture = firstJoinOf(
    'drop @ p(X) \\ q(Y) <=> X >= Y | true. halve @ q(Y) <=> Y > 0 | Z is Y - 1, q(Z).',
    `evaluate body arithmetic.
     invariant { only p/1, q/1. forall p(X) => integer(X). forall q(Y) => integer(Y).
       above: forall q(Y) => exists p(Top) where Top > Y. }
     corner drop(x, y) vs halve(y) as z with x: p(X), y: q(Y)
       have X > 0 obtain w from above(y) joinable by right: drop(w, z).`,
  );
  assert.match(picture.facts.join(' '), /^where X >= Y, Y > 0, X > 0, Y < Top$/);
  const guards = picture.sides.map((hops) => hops.map(({ guard }) => guard.join(' ')));
  assert.deepEqual(guards, [['if X >= Y'], ['if Y > 0', 'if Top >= Y - 1']]);
  for (const drawn of [drawSvg(picture).text, drawDot(picture), drawTikz(picture)]) {
    assert.match(drawn, /where X /);
    assert.match(drawn, /if Top .*= Y /);
  }
});

test("a lemma's arrow has its conditions, and an inconsistent ancestor has the invariant", () => {
  const figures = figuresOf(
    checkInline(
      'one @ p(N) <=> q(N). two @ p(N) <=> a. end @ q(N) <=> N > 0 | a. both @ b, q(_) <=> a.',
      `invariant { only p/1, q/1, a/0, b/0. count(b) =:= 0. forall p(N) => N > 1. }
       lemma finish(k: q(N)) where N > 1 reaches { a } end(k).
       corner one(x) vs two(x) joinable by left: finish. remaining inconsistent.`,
      { trace: true },
    ),
  );
  const ending = (wanted: string) => figures.find((figure) => figure.ending === wanted)!.picture();
  assert.deepEqual(ending('joinable').sides[0]![1]!.guard, ['if N > 1']);
  assert.match(ending('inconsistent').facts.join(' '), /count\(b\) =:= 0/);
});
