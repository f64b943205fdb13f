// Finds the proof files that a command line means.

import { existsSync, readdirSync, realpathSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { resultOf } from '../check/failure.js';
import type { FileResult } from '../check/result.js';
import { causeOf, wholeFile } from '../disk/files.js';
import { isProofPath, proofPathOf } from '../disk/library.js';
import type { Code } from '../trusted/syntax/diagnostic.js';

export interface Found {
  readonly paths: readonly string[];
  /** A result for each path that gives no proof file. */
  readonly refused: readonly FileResult[];
  /** Every folder that was searched. */
  readonly folders: readonly string[];
}

export const isSkippedFolder = (name: string): boolean => name === 'node_modules' || name.startsWith('.');

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

function helpForProgram(path: string, command: string): string {
  const proof = proofPathOf(path);
  return existsSync(proof)
    ? `give the proof beside it: cproof ${command} ${proof}`
    : `to find a proof for a program: cproof prove ${path}`;
}

export function findProofFiles(operands: readonly string[], command = 'check'): Found {
  const paths = new Map<string, string>();
  const refused: FileResult[] = [];
  const folders: string[] = [];
  /** Whether each folder holds a proof file, by its real path, so that a loop of links ends. */
  const searched = new Map<string, boolean>();

  function refuse(path: string, code: Code, message: string, help?: string): void {
    const notes = help === undefined ? [] : [{ title: 'help', text: help }];
    refused.push(resultOf(path, [{ code, message, span: wholeFile(path), notes }]));
  }

  function add(path: string): true {
    if (!paths.has(resolve(path))) paths.set(resolve(path), path);
    return true;
  }

  /** Tells whether it found anything to report. */
  function search(folder: string): boolean {
    try {
      const real = realpathSync.native(folder);
      if (searched.has(real)) return searched.get(real)!;
      searched.set(real, false);
      folders.push(folder);
      const entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
      for (const entry of entries) {
        const path = join(folder, entry.name);
        const descends = entry.isDirectory() || (entry.isSymbolicLink() && isFolder(path));
        // An editor's lock file is a dangling link, such as `.#set.cproof`.
        const isProof = isProofPath(path) && !entry.name.startsWith('.#');
        if (descends ? !isSkippedFolder(entry.name) && search(path) : isProof && add(path)) searched.set(real, true);
      }
      return searched.get(real)!;
    } catch (error) {
      refuse(folder, 'unreadable-file', `cannot list this folder: ${causeOf(error)}`);
      return true;
    }
  }

  for (const operand of operands.length > 0 ? operands : ['.']) {
    if (isFolder(operand)) {
      if (!search(operand)) refuse(operand, 'usage', 'there is no .cproof file in or below this folder');
    } else if (isProofPath(operand)) add(operand);
    else if (!existsSync(operand)) refuse(operand, 'unreadable-file', 'there is no such file or folder');
    else refuse(operand, 'usage', 'this is not a .cproof file', helpForProgram(operand, command));
  }
  return { paths: [...paths.values()], refused, folders };
}
