// `check --watch`: checks again whenever a file that matters changes.

import { basename, resolve } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { printableLine } from '../report/text.js';
import { diskFiles } from '../syntax/files.js';
import type { Files } from '../syntax/files.js';
import { Watcher, recording } from '../syntax/watch.js';
import type { Context } from './command.js';
import { findProofFiles, isFolder, isProofPath, isSkippedFolder } from './proof-files.js';
import type { Found } from './proof-files.js';

/** A save is often several writes. */
const SETTLE_MS = 40;
const CLEAR_SCREEN = '\x1b[2J\x1b[H';

/** Files that can tell if one has changed since it was read: its folder may not have been watched yet. */
function remembering(): { files: Files; isStale: () => boolean } {
  const texts = new Map<string, string>();
  const read: Files['read'] = (path, from) => {
    const source = diskFiles.read(path, from);
    texts.set(path, source.text);
    return source;
  };
  const isStale = (): boolean => {
    try {
      return [...texts].some(([path, text]) => diskFiles.read(path).text !== text);
    } catch {
      return true;
    }
  };
  return { files: { read }, isStale };
}

/** Goes on until it is interrupted or no one reads its output. */
export async function watch(
  { operands, out, err }: Context,
  checkAll: (found: Found, files: Files) => Promise<number>,
): Promise<number> {
  const followed = new Set<string>();
  let folders: readonly string[] = [];
  let wake = (): void => {};
  const watcher = new Watcher((path) => {
    const isSearched = folders.includes(path) || (isFolder(path) && !isSkippedFolder(basename(path)));
    if (followed.has(path) || isProofPath(path) || isSearched) wake();
  });
  try {
    for (;;) {
      const changed = new Promise<void>((done) => (wake = done));
      const found = findProofFiles(operands);
      const { files, isStale } = remembering();
      folders = found.folders.map((folder) => resolve(folder));
      followed.clear();
      for (const operand of operands) followed.add(resolve(operand));
      if (out.isTerminal) out.write(CLEAR_SCREEN);
      const code = await checkAll(found, recording(files, followed));
      if (!out.isOpen()) return code;
      for (const folder of watcher.follow(followed, folders)) err.write(`cannot watch ${printableLine(folder)}\n`);
      err.write(`${err.palette.dim('Watching for changes. Ctrl-C ends it.')}\n`);
      if (!isStale()) await changed;
      await pause(SETTLE_MS);
    }
  } finally {
    watcher.close();
  }
}
