import assert from 'node:assert/strict';
import { test } from 'node:test';
import { stripVTControlCharacters } from 'node:util';
import fc from 'fast-check';
import { wholeFile } from '../../src/disk/files.js';
import { renderDiagnostic, renderDiagnostics } from '../../src/report/diagnostic.js';
import { COLOURFUL, PLAIN } from '../../src/report/palette.js';
import type { Diagnostic } from '../../src/trusted/syntax/diagnostic.js';
import { SEED, caseCount } from '../support/cases.js';
import { marked } from './support.js';

const snippetOf = (text: string) =>
  renderDiagnostic({ code: 'todo', message: 'm', span: marked(text) }, PLAIN)
    .split('\n')
    .slice(3, -1);

const full: Diagnostic = {
  code: 'incomplete-step',
  message: 'the guard of r3 may not hold',
  span: marked(`${'\n'.repeat(9)}  joinable by left: «r3».\n`),
  related: [{ span: marked('r3 @ q(X) <=> «X >= 0» | r(X).', 'p.chr'), message: 'this guard' }],
  notes: [
    { title: 'known', text: '1 >= X\nX >= -1' },
    { title: 'goal', text: 'X >= 0' },
  ],
};

test('a diagnostic shows its code, the proof, the rule and its notes', () => {
  assert.equal(
    renderDiagnostic(full, PLAIN),
    `error[incomplete-step]: the guard of r3 may not hold
  --> p.cproof:10:21
   |
10 |   joinable by left: r3.
   |                     ^^
   |
  ::: p.chr:1:15
   |
 1 | r3 @ q(X) <=> X >= 0 | r(X).
   |               ------ this guard
   |
   = known: 1 >= X
            X >= -1
   = goal: X >= 0
`,
  );
});

test('colour adds nothing but colour', async () => {
  const coloured = renderDiagnostic(full, COLOURFUL);
  assert.equal(coloured.includes('\x1b[31m'), true);
  assert.equal(stripVTControlCharacters(coloured), renderDiagnostic(full, PLAIN));
});

test('a file without text gets no snippet', () => {
  const shown = renderDiagnostic({ code: 'unreadable-file', message: 'gone', span: wholeFile('a.chr') }, PLAIN);
  assert.equal(shown, 'error[unreadable-file]: gone\n --> a.chr\n');
});

test('a diagnostic that two files share is shown once', () => {
  assert.equal(
    renderDiagnostics([{ diagnostics: [full] }, { diagnostics: [full] }], PLAIN),
    `${renderDiagnostic(full, PLAIN)}\n`,
  );
});

test('the marks stay under their text after tabs, wide, combining and control characters', () => {
  assert.deepEqual(snippetOf('\tp(«X»)'), ['1 |     p(X)', '  |       ^']);
  assert.deepEqual(snippetOf('日本(«語😀»)'), ['1 | 日本(語😀)', '  |      ^^^^']);
  assert.deepEqual(snippetOf('e\u0301(«X»)'), ['1 | e\u0301(X)', '  |   ^']);
  assert.deepEqual(snippetOf('\x1b«\u202e»'), ['1 | \\x1b\\\\x202e\\', '  |      ^^^^^^^']);
});

test('an empty span at the end of the file has a mark', () => {
  assert.deepEqual(snippetOf('p(X«»'), ['1 | p(X', '  |    ^']);
  assert.deepEqual(snippetOf('p(X\n«»'), ['2 |', '  | ^']);
});

test('a long line is cut to a window around the mark', () => {
  const [line, marks] = snippetOf(`${'a'.repeat(5000)}«X»${'b'.repeat(5000)}`);
  assert.equal(line, `1 | ...${'a'.repeat(40)}X${'b'.repeat(79)}...`);
  assert.equal(marks!.indexOf('^'), line!.indexOf('X'));
});

test('a span of several lines has a bar, and leaves out the middle of many', () => {
  assert.deepEqual(snippetOf('a, «b,\n  c».'), ['1 |   a, b,', '  |  ____^', '2 | |   c.', '  | |___^']);
  assert.deepEqual(snippetOf('«a\nb\nc\nd\ne\nf\ng\nh\ni»'), [
    ...['1 | / a', '2 | | b', '3 | | c', '4 | | d'],
    ...['... |', '8 | | h', '9 | | i', '  | |_^'],
  ]);
});

test('no text anywhere in a diagnostic reaches the terminal as a control', () => {
  const unit = fc.constantFrom(...'a \t\n\r\x00\x07\x1b\x7f\x9b\u202e\u2066\u2028😀日');
  const text = fc.string({ unit, maxLength: 300, size: 'max' });
  const property = fc.property(text, text, fc.nat(300), fc.nat(300), (source, words, a, b) => {
    const [start, end] = [Math.min(a, b, source.length), Math.min(Math.max(a, b), source.length)];
    const span = { source: { path: words, text: source }, start, end };
    const notes = [{ title: 'note', text: words }];
    const shown = renderDiagnostic(
      { code: 'todo', message: words, span, related: [{ span, message: words }], notes },
      PLAIN,
    );
    assert.doesNotMatch(shown, /(?![\n\t])[\p{Cc}\p{Bidi_Control}\p{Zl}]/u);
  });
  fc.assert(property, { seed: SEED, numRuns: caseCount(300) });
});

test('a long note wraps between its terms, but help stays fit to paste', () => {
  const text = `{ ${Array.from({ length: 8 }, (_, index) => `p${index}: path(Ls, Q, P)`).join(', ')} }`;
  const notes = ['state', 'help'].map((title) => ({ title, text }));
  const lines = renderDiagnostic({ code: 'todo', message: 'm', span: wholeFile(''), notes }, PLAIN).split('\n');
  assert.match(lines[1]!, /p3: path\(Ls, Q, P\),$/);
  assert.match(lines[2]!, /^ {11}p4: .* \}$/);
  assert.equal(lines[3], `  = help: ${text}`);
});

test('a huge state does not bury the diagnostic', () => {
  const notes = [{ title: 'state', text: `{ p([${'x, '.repeat(100_000)}last]) }` }];
  const shown = renderDiagnostic({ code: 'todo', message: 'm', span: wholeFile(''), notes }, PLAIN);
  assert.equal(shown.split('\n').length, 26);
  assert.match(shown, /\d+ more lines \.\.\.\n.*last\]\) \}\n$/);
});
