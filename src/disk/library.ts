// Finds the standard library, which lies in the package's root whether this code runs from src/ or from dist/.

import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Span } from '../trusted/chr/span.js';
import { refuse } from '../trusted/statement/problems.js';
import { isProofPath } from '../trusted/syntax/files.js';
import { didYouMean } from '../print/spelling.js';

const PROOF_EXTENSION = '.cproof';

export { isProofPath };

/** The proof file that lies beside a program. A proof file is its own. */
export const proofPathOf = (path: string): string =>
  isProofPath(path) ? path : path.slice(0, path.length - extname(path).length) + PROOF_EXTENSION;

function findLibraryFolder(): string {
  let folder = dirname(fileURLToPath(import.meta.url));
  while (!existsSync(join(folder, 'package.json')) && dirname(folder) !== folder) folder = dirname(folder);
  return join(folder, 'lib');
}

let found: string | undefined;

const libraryFolder = (): string => (found ??= findLibraryFolder());

function libraryNames(): string[] {
  const files = existsSync(libraryFolder()) ? readdirSync(libraryFolder()) : [];
  return files
    .filter(isProofPath)
    .map((file) => basename(file, PROOF_EXTENSION))
    .sort();
}

/** Help for a name that is not known, if a library has it. */
export function libraryHint(name: string): string | undefined {
  const hasIt = (library: string): boolean => {
    const text = readFileSync(join(libraryFolder(), library + PROOF_EXTENSION), 'utf8');
    return ['define', 'function', 'lemma'].some((keyword) => text.includes(`\n${keyword} ${name}(`));
  };
  const library = libraryNames().find(hasIt);
  return library && `${name} comes with \`use ${library}.\``;
}

/** The file that `use NAME.` means. */
export function libraryPath(name: string, span: Span): string {
  const folder = libraryFolder();
  const names = libraryNames();
  if (names.includes(name)) return join(folder, name + PROOF_EXTENSION);
  const help =
    didYouMean(name, names) ?? `the libraries are ${names.join(', ')}; a file of yours goes in double quotes`;
  refuse('unknown-name', `there is no library ${name}`, span, help);
}

export const isInLibrary = (path: string): boolean => dirname(path) === libraryFolder();

/** What to call a file of the standard library in a text that is read elsewhere. Nothing for any other file. */
export const libraryTitle = (path: string): string | undefined =>
  isInLibrary(path) ? `the library ${basename(path, PROOF_EXTENSION)}` : undefined;
