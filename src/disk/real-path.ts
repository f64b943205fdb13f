import { realpathSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

/** The one name of a file, whichever symbolic links lead to it. It need not exist yet. */
export function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return dirname(path) === path ? path : join(realPathOf(dirname(path)), basename(path));
  }
}
