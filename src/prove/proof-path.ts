// The proof file that belongs to a program.

import { existsSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { relativeTo, wholeFile } from '../disk/files.js';
import { isProofPath } from '../disk/library.js';
import { printTerm } from '../print/term.js';
import { startOf } from '../trusted/chr/span.js';
import type { Source } from '../trusted/chr/span.js';
import type { Loaded } from '../trusted/statement/load.js';
import { itemsOf } from '../trusted/statement/nodes.js';
import { problem } from '../trusted/statement/problems.js';
import { DiagnosticError } from '../trusted/syntax/diagnostic.js';
import type { Diagnostic } from '../trusted/syntax/diagnostic.js';
import type { Files } from '../trusted/syntax/files.js';

export const programItem = (path: string): string => `program ${printTerm({ kind: 'string', value: basename(path) })}.`;

/** Throws a `DiagnosticError` for a file that is there and cannot be read, so that it is never overwritten. */
export function existingProof(path: string, files: Files): Source | undefined {
  try {
    return files.read(path);
  } catch (error) {
    if (error instanceof DiagnosticError && !existsSync(path)) return undefined;
    throw error;
  }
}

/** Refuses a proof that has the program's name but is about something else. */
export function wrongProgram({ tree, source }: Loaded, program: string): Diagnostic | undefined {
  const [item] = itemsOf(tree, 'program');
  if (item && resolve(relativeTo(source, item.path)) === resolve(program)) return undefined;
  return problem(
    'usage',
    `${source.path} exists, and is not about ${program}`,
    item?.span ?? startOf(source),
    'start a proof file of another name, and give that to `cproof prove`',
  );
}

/** Refuses a program without rules: it is confluent, but is far more likely to be the wrong file. */
export function lackOfRules({ tree, source, statement, library }: Loaded): Diagnostic | undefined {
  if (library || statement.program.rules.length > 0) return undefined;
  const [item] = itemsOf(tree, 'program');
  const path = item && isProofPath(source.path) ? relativeTo(source, item.path) : source.path;
  const help = 'a CHR rule is a clause with `<=>` or `==>`';
  return problem('usage', `${path} has no CHR rules, so there is nothing to prove`, wholeFile(path), help);
}
