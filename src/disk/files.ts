// Reads files from the disk, or from texts that stand in for it.

import { readFileSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { adviserWith } from '../print/adviser.js';
import { findModes } from '../proposers/modes/index.js';
import { startOf } from '../trusted/chr/span.js';
import type { Source, Span } from '../trusted/chr/span.js';
import type { Surroundings } from '../trusted/statement/load.js';
import { DiagnosticError } from '../trusted/syntax/diagnostic.js';
import { refusal } from '../trusted/syntax/errors.js';
import type { Files } from '../trusted/syntax/files.js';
import { demandFileSize } from '../trusted/syntax/limits.js';
import { decode, encodingOf } from './encoding.js';
import { libraryHint, libraryPath } from './library.js';

/** To SWI-Prolog a carriage return ends no comment, so it ends a line only in a file that has no other line ends. */
export const sourceOf = (path: string, text: string): Source => ({
  path,
  text: text.replace(/^\ufeff/, '').replaceAll(text.includes('\n') ? '\r\n' : '\r', '\n'),
});

/** Where to report a fault of a file that has no text to point at. */
export const wholeFile = (path: string): Span => startOf({ path, text: '' });

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'no such file or folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EISDIR: 'it is a folder',
  ELOOP: 'its symbolic links form a loop',
  ENAMETOOLONG: 'the name is too long',
  ENOSPC: 'the disk is full',
  EROFS: 'the file system is read-only',
  ERR_INVALID_ARG_VALUE: 'that is not a valid path',
};

/** Why a call to the file system failed, in words. */
export function causeOf(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return CAUSES[code] ?? message;
}

/** A few NULs may sit in comments and quotes, and anywhere else the lexer can point at them. */
const looksBinary = (text: string): boolean => text.slice(0, 1024).split('\0').length > 16;

function readText(path: string, at: Span): string {
  const status = statSync(path);
  // Reading a pipe or a device might never end.
  if (!status.isFile()) throw new Error(status.isDirectory() ? CAUSES.EISDIR : 'it is not a regular file');
  demandFileSize(status.size, path, at);
  const bytes = readFileSync(path);
  const text = decode(bytes, encodingOf(bytes));
  if (text === undefined || looksBinary(text)) throw new Error('it is not text in UTF-8, UTF-16 or Latin-1');
  return text;
}

/** The path of a file that a source names. */
export const relativeTo = (source: Source, path: string): string =>
  isAbsolute(path) ? path : join(dirname(source.path), path);

export const diskFiles: Surroundings = {
  findModes,
  paths: { relativeTo, absolute: resolve, ofLibrary: libraryPath },
  adviser: adviserWith(libraryHint),
  read(path, from = wholeFile(path)) {
    try {
      return sourceOf(path, readText(path, from));
    } catch (error) {
      if (error instanceof DiagnosticError) throw error;
      throw refusal('unreadable-file', `cannot read ${path}: ${causeOf(error)}`, from);
    }
  },
};

/** Files in which the given texts, by path, hide those of `base`. Later changes to `texts` are seen. */
export function withOverlay(base: Files, texts: ReadonlyMap<string, string>): Files {
  return {
    ...base,
    read(path, from) {
      const absolute = resolve(path);
      const text = texts.get(path) ?? [...texts].find(([other]) => resolve(other) === absolute)?.[1];
      return text === undefined ? base.read(path, from) : sourceOf(path, text);
    },
  };
}
