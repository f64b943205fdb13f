import assert from 'node:assert/strict';
import { readQuery } from '../../src/check/concrete/read-query.js';
import { runQuery } from '../../src/check/concrete/run.js';
import { diskFiles, sourceOf, withOverlay } from '../../src/disk/files.js';
import { queryState } from '../../src/trusted/chr/concrete/state.js';
import type { Callable } from '../../src/trusted/chr/term.js';
import { load } from '../../src/trusted/statement/load.js';
import { standardDialect } from '../../src/trusted/syntax/dialect.js';
import { toTerm } from '../../src/trusted/syntax/terms.js';

export const programText = (constraints: string, rules: string) =>
  `:- use_module(library(chr)).\n:- chr_constraint ${constraints}.\n${rules}\n`;

export function loadFile(path: string, texts: Record<string, string> = {}) {
  const { loaded, diagnostics } = load(path, withOverlay(diskFiles, new Map(Object.entries(texts))));
  assert.ok(loaded, diagnostics.map(({ message }) => message).join('\n'));
  return loaded;
}

/** A program with the given items of a proof file. */
export const loadText = (constraints: string, rules: string, items = '') =>
  loadFile('test.cproof', {
    'test.chr': programText(constraints, rules),
    'test.cproof': `program "test.chr".\n${items}\n`,
  });

export const goals = (text: string, variables = new Map()) =>
  readQuery(sourceOf('query', text), standardDialect()).map((node) => toTerm(node, variables) as Callable);

export const term = (text: string) => goals(text)[0]!;

export const state = (text: string) => queryState(goals(text));

export const run = ({ statement, dialect }: ReturnType<typeof loadFile>, query: string, all = true, budget?: number) =>
  runQuery(statement, dialect, sourceOf('query', query), { all, budget });
