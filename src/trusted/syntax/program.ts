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
interface Reading {
  readonly program?: Program;
  readonly dialect: Dialect;
  readonly diagnostics: readonly Diagnostic[];
}

function readAfresh(source: Source, files: Files): Reading {
  const loader = new Loader(new ProgramFiles(files, source), standardDialect(), files.adviser);
  loader.read(source);
  const { dialect, errors } = loader;
  // A clause that could not be read may have been the declaration of a head.
  const program = loader.program.finish(errors.length === 0);
  const diagnostics = [...errors, ...loader.program.diagnostics];
  const failed = diagnostics.some((diagnostic) => severityOf(diagnostic) === 'error');
  return failed ? { dialect, diagnostics } : { program, dialect, diagnostics };
}

/** The readings that asked for no other file, and so depend on their source alone. */
const selfContained = new WeakMap<Source, Reading>();

/** `prove` loads several proofs of one program, and then reads that only once. */
export function readProgram(source: Source, files: Files): Reading {
  let isSelfContained = true;
  const read: Files['read'] = (path, from) => {
    isSelfContained = false;
    return files.read(path, from);
  };
  const reading = selfContained.get(source) ?? readAfresh(source, { paths: files.paths, adviser: files.adviser, read });
  if (isSelfContained) selfContained.set(source, reading);
  return reading;
}
