import assert from 'node:assert/strict';
import { diskFiles, withOverlay } from '../../src/disk/files.js';
import { formatFile } from '../../src/print/format/format-file.js';
import { edited, wholeOf } from '../../src/prove/edits.js';
import { proveFile } from '../../src/prove/index.js';
import type { ProveOptions, ProveResult } from '../../src/prove/index.js';
import { load } from '../../src/trusted/statement/load.js';
import { itemsOf } from '../../src/trusted/statement/nodes.js';
import type { Files } from '../../src/trusted/syntax/files.js';
import type { ItemNode } from '../../src/trusted/syntax/tree.js';

export const [PROGRAM, PROOF] = ['/nowhere/it.chr', '/nowhere/it.cproof'];

export function filesOf(program: string, proof?: string): Files {
  const texts = new Map([[PROGRAM, program]]);
  return withOverlay(diskFiles, proof === undefined ? texts : texts.set(PROOF, proof));
}

/** Proves, and checks what holds of every run: a second one changes nothing, and what is written is laid out. */
export function prove(program: string, proof?: string, options: ProveOptions = {}): ProveResult & { text: string } {
  const result = proveFile(PROGRAM, filesOf(program, proof), options);
  const { text } = result;
  assert.ok(text !== undefined, result.diagnostics[0]?.message);
  const written = filesOf(program, text);
  assert.equal(proveFile(PROOF, written, options).text, text, program);
  if (proof === undefined || formatFile(PROOF, filesOf(program, proof)).text === proof)
    assert.equal(formatFile(PROOF, written).text, text);
  return { ...result, text };
}

/** The files, with these kinds of item taken out of one proof. */
export function without(path: string, ...kinds: ItemNode['kind'][]): Files {
  const { loaded } = load(path, diskFiles);
  assert.ok(loaded, path);
  const cuts = itemsOf(loaded.tree, ...kinds).map(({ span }) => ({ ...span, text: '' }));
  return withOverlay(diskFiles, new Map([[path, edited(wholeOf(loaded), cuts)]]));
}

export const program = (constraints: string, ...rules: string[]): string =>
  [`:- chr_constraint ${constraints}.`, ...rules, ''].join('\n');

export const proof = (...items: string[]) => `${['program "it.chr".', ...items].join('\n\n')}\n`;
