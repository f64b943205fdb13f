import type { Source } from '../../trusted/chr/span.js';
import type { Diagnostic } from '../../trusted/syntax/diagnostic.js';
import { diagnosticOf } from '../../trusted/syntax/errors.js';
import type { Files } from '../../trusted/syntax/files.js';
import { formatProofFile } from './format.js';
import { readProgram } from '../../trusted/syntax/program.js';
import { readProofFile } from '../../trusted/syntax/proof.js';

/** A proof file laid out, or why it cannot be parsed. The program lends its operators, and need not be free of errors. */
export function formatFile(path: string, files: Files): { source?: Source; text?: string; diagnostics: Diagnostic[] } {
  try {
    const source = files.read(path);
    const { tree, diagnostics } = readProofFile(
      source,
      (program, span) => readProgram(files.read(files.paths.relativeTo(source, program), span), files).dialect,
      { adviser: files.adviser },
    );
    return { source, text: tree && formatProofFile(source, tree), diagnostics };
  } catch (error) {
    return { diagnostics: [diagnosticOf(error)] };
  }
}
