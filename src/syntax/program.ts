import type { Program } from '../chr/program.js';
import type { Source } from '../chr/span.js';
import { severityOf } from './diagnostic.js';
import type { Diagnostic } from './diagnostic.js';
import { standardDialect } from './dialect.js';
import type { Dialect } from './dialect.js';
import type { Files } from './files.js';
import { Loader } from './program/loader.js';
import { ProgramFiles } from './program/program-files.js';

/** There is no program if there is an error. The dialect is the one in force at the end of the file. */
export function readProgram(
  source: Source,
  files: Files,
): { program?: Program; dialect: Dialect; diagnostics: Diagnostic[] } {
  const loader = new Loader(new ProgramFiles(files, source), standardDialect());
  loader.read(source);
  const { dialect, errors } = loader;
  // A clause that could not be read may have been the declaration of a head.
  const program = loader.program.finish(errors.length === 0);
  const diagnostics = [...errors, ...loader.program.diagnostics];
  const failed = diagnostics.some((diagnostic) => severityOf(diagnostic) === 'error');
  return failed ? { dialect, diagnostics } : { program, dialect, diagnostics };
}
