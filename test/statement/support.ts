import assert from 'node:assert/strict';
import { diskFiles, withOverlay } from '../../src/disk/files.js';
import { printTerm } from '../../src/print/term.js';
import { isHole } from '../../src/trusted/chr/formula.js';
import type { Formula } from '../../src/trusted/chr/formula.js';
import { argsOf, hasArgs } from '../../src/trusted/chr/term.js';
import type { Term } from '../../src/trusted/chr/term.js';
import { load } from '../../src/trusted/statement/load.js';

export const PROGRAM = `
:- chr_constraint p/1, q/1, edge/2, start/0.
step @ edge(X, Y), edge(Y, Z) ==> edge(X, Z).
drop @ p(X) <=> q(X).
`;

/** Loads `main.cproof` from texts by file name. */
export const loadFiles = (texts: Record<string, string>, main = 'main.cproof') =>
  load(main, withOverlay(diskFiles, new Map(Object.entries(texts))));

export const loadText = (items: string, program = PROGRAM, others = {}) =>
  loadFiles({ 'main.cproof': `program "main.chr".\n${items}`, 'main.chr': program, ...others });

export function loaded(...args: Parameters<typeof loadText>) {
  const result = loadText(...args);
  assert.ok(result.loaded, result.diagnostics.map(({ message }) => message).join('\n'));
  return result.loaded;
}

export const textAt = ({ span }) => span.source.text.slice(span.start, span.end);

/** Asserts that loading fails for one reason, with a message or a note that fits. */
export function assertRefused(result: ReturnType<typeof load>, code: string, says: RegExp) {
  const said = result.diagnostics.map(({ message, notes = [] }) =>
    [message, ...notes.map(({ text }) => text)].join('\n'),
  );
  assert.deepEqual(
    result.diagnostics.map((diagnostic) => diagnostic.code),
    [code],
    said.join('\n'),
  );
  assert.match(said[0]!, says);
  assert.equal(result.loaded, undefined);
}

/** Every symbol is a prefix, a call starts with `@`, and a hole with `?`. */
export function showTerm(term: Term): string {
  if (term.kind === 'variable') return isHole(term) ? `?${-term.id}` : term.name;
  if (!hasArgs(term)) return printTerm(term);
  return `${term.kind === 'call' ? '@' : ''}${term.name}(${argsOf(term).map(showTerm)})`;
}

export function show(formula: Formula): string {
  switch (formula.kind) {
    case 'test':
      return `${formula.test}(${formula.args.map(showTerm)})`;
    case 'predicate':
      return `${formula.predicate}(${formula.args.map(showTerm)})`;
    case 'fired':
      return `fired ${formula.rule}(${formula.ids})`;
    case 'stored':
      return `{${formula.id}: ${showTerm(formula.pattern)} [${formula.variables.map(showTerm)}] ${show(formula.where)}}`;
    case 'and':
      return formula.parts.map(show).join(' & ') || 'true';
    case 'or':
      return formula.parts.length === 0 ? 'false' : `(${formula.parts.map(show).join(' | ')})`;
    case 'not':
      return `~(${show(formula.body)})`;
    case 'some':
      return `some ${formula.variables.map(showTerm)} (${show(formula.body)})`;
  }
}
