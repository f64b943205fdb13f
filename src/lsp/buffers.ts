import { pathToFileURL } from 'node:url';
import { realPathOf } from '../disk/real-path.js';

/** An editor may spell a file's URI in its own way. */
export interface OpenFile {
  readonly uri: string;
  readonly text: string;
}

/** The files that the editor has open, by absolute path. */
export type Buffers = ReadonlyMap<string, OpenFile>;

/** The path by which the editor has a file open, which symbolic links may make another. If it has not, `path`. */
export function openAs(buffers: Buffers, path: string): string {
  if (buffers.has(path)) return path;
  const real = realPathOf(path);
  return [...buffers.keys()].find((open) => realPathOf(open) === real) ?? path;
}

export const uriOf = (buffers: Buffers, path: string): string => buffers.get(path)?.uri ?? pathToFileURL(path).href;
