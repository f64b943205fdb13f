// Checks a program and a proof that are given as text.

import { checkFile } from '../../src/check/file.js';
import type { CheckOptions } from '../../src/check/file.js';
import type { FileResult } from '../../src/check/result.js';
import { diskFiles, withOverlay } from '../../src/disk/files.js';
import { severityOf } from '../../src/trusted/syntax/diagnostic.js';

export const PROOF_PATH = 'inline.cproof';

/** A program that declares no constraints gets these. */
const DECLARATION = ':- chr_constraint a/0, b/0, c/0, d/0, p/1, q/1, r/1, s/2, t/2.\n';

/** The proof gets its `program` line. `others` are further files, by path. */
export function inlineFiles(program: string, proof: string, others: Record<string, string> = {}) {
  const texts = {
    'inline.chr': program.includes('chr_constraint') ? program : DECLARATION + program,
    [PROOF_PATH]: `program "inline.chr".\n${proof}`,
    ...others,
  };
  return withOverlay(diskFiles, new Map(Object.entries(texts)));
}

export const checkInline = (program: string, proof: string, options?: CheckOptions) =>
  checkFile(PROOF_PATH, inlineFiles(program, proof), options);

export const errorsOf = ({ diagnostics }: FileResult) => diagnostics.filter((one) => severityOf(one) === 'error');

/** The distinct codes of a result's errors, sorted. */
export const codesOf = (result: FileResult) => [...new Set(errorsOf(result).map(({ code }) => code))].sort();
