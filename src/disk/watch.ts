// Notices when the files that a check has read change on disk.

import { existsSync, realpathSync, watch } from 'node:fs';
import type { FSWatcher } from 'node:fs';
import { dirname, join } from 'node:path';
import { addTo } from '../trusted/chr/maps.js';

/** The paths to watch for one file: itself, the target of its link, or the first folder on its way that is missing. */
function entriesOf(path: string): string[] {
  try {
    return [path, realpathSync.native(path)];
  } catch {
    return existsSync(dirname(path)) || dirname(path) === path ? [path] : entriesOf(dirname(path));
  }
}

/** Watches folders and not files, because most editors save by putting a new file in the old one's place. */
export class Watcher {
  private watchers: FSWatcher[] = [];

  /** `onChange` hears of each file that is followed, and of each entry of a folder that is. */
  constructor(private readonly onChange: (path: string) => void) {}

  /** Follows these absolute paths in place of those before. Gives the folders that the system refused to watch. */
  follow(paths: Iterable<string>, folders: readonly string[] = []): string[] {
    const owners = new Map<string, string[]>();
    for (const path of paths) {
      for (const entry of new Set(entriesOf(path))) addTo(owners, entry, path);
    }
    const old = this.watchers;
    const refused: string[] = [];
    this.watchers = [];
    for (const folder of new Set([...folders, ...[...owners.keys()].map((entry) => dirname(entry))])) {
      const hear = (_: string, name: string | null): void => {
        const entry = join(folder, name ?? '');
        for (const path of owners.get(entry) ?? (folders.includes(folder) ? [entry] : [])) this.onChange(path);
      };
      try {
        this.watchers.push(watch(folder, hear).on('error', () => this.onChange(folder)));
      } catch {
        refused.push(folder);
      }
    }
    // Closed only now, so that no change falls between the old watchers and the new.
    for (const watcher of old) watcher.close();
    return refused;
  }

  close(): void {
    this.follow([]);
  }
}
