// `check --watch`: checks again whenever a file that matters changes.

import { basename, resolve } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { diskFiles } from '../disk/files.js';
import { isProofPath } from '../disk/library.js';
import { Snapshot } from '../disk/snapshot.js';
import { Watcher } from '../disk/watch.js';
import { printableLine } from '../print/text.js';
import type { Files } from '../trusted/syntax/files.js';
import type { Context } from './command.js';
import { findProofFiles, isFolder, isSkippedFolder } from './proof-files.js';
import type { Found } from './proof-files.js';

/** A save is often several writes. */
const SETTLE_MS = 40;
const CLEAR_SCREEN = '\x1b[2J\x1b[H';

/** Goes on until it is interrupted or no one reads its output. */
export async function watch(
  { operands, out, err }: Context,
  checkAll: (found: Found, files: Files) => Promise<number>,
): Promise<number> {
  let followed = new Set<string>();
  let folders: readonly string[] = [];
  let wake = (): void => {};
  const watcher = new Watcher((path) => {
    const isSearched = folders.includes(path) || (isFolder(path) && !isSkippedFolder(basename(path)));
    if (followed.has(path) || isProofPath(path) || isSearched) wake();
  });
  out.onClose?.(() => wake());
  try {
    for (;;) {
      const changed = new Promise<void>((done) => (wake = done));
      const found = findProofFiles(operands);
      const files = new Snapshot(diskFiles);
      folders = found.folders.map((folder) => resolve(folder));
      if (out.isTerminal) out.write(CLEAR_SCREEN);
      const code = await checkAll(found, files);
      followed = new Set([...files.pathsRead(), ...operands.map((operand) => resolve(operand))]);
      if (!out.isOpen()) return code;
      for (const folder of watcher.follow(followed, folders)) err.write(`cannot watch ${printableLine(folder)}\n`);
      err.write(`${err.palette.dim('Watching for changes. Ctrl-C ends it.')}\n`);
      // A file may have changed before its folder was watched.
      if (!files.isStale()) await changed;
      await pause(SETTLE_MS);
    }
  } finally {
    watcher.close();
  }
}
