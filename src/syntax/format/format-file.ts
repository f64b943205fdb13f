import type { Source } from '../../chr/span.js';
import type { Diagnostic } from '../diagnostic.js';
import { diagnosticOf } from '../errors.js';
import { relativeTo } from '../files.js';
import type { Files } from '../files.js';
import { formatProofFile } from './format.js';
import { readProgram } from '../program.js';
import { readProofFile } from '../proof.js';

/** A proof file laid out, or why it cannot be parsed. The program lends its operators, and need not be free of errors. */
export function formatFile(path: string, files: Files): { source?: Source; text?: string; diagnostics: Diagnostic[] } {
  try {
    const source = files.read(path);
    const { tree, diagnostics } = readProofFile(
      source,
      (program, span) => readProgram(files.read(relativeTo(source, program), span), files).dialect,
    );
    return { source, text: tree && formatProofFile(source, tree), diagnostics };
  } catch (error) {
    return { diagnostics: [diagnosticOf(error)] };
  }
}
