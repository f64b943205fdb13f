import { resolve } from 'node:path';
import type { Source, Span } from '../trusted/chr/span.js';
import type { Surroundings } from '../trusted/statement/load.js';
import type { Files } from '../trusted/syntax/files.js';

/** Files as they were when each was first read, and the record of which were asked for. */
export class Snapshot implements Files {
  /** A file that could not be read has no source. */
  private readonly sources = new Map<string, Source | undefined>();

  readonly paths: Files['paths'];
  readonly adviser: Files['adviser'];
  readonly findModes: Surroundings['findModes'];

  constructor(private readonly base: Surroundings) {
    this.paths = base.paths;
    this.adviser = base.adviser;
    this.findModes = base.findModes;
  }

  read(path: string, from?: Span): Source {
    let source = this.sources.get(path);
    try {
      return (source ??= this.base.read(path, from));
    } finally {
      this.sources.set(path, source);
    }
  }

  /** The absolute path of each file that was asked for, found or not. */
  pathsRead(): string[] {
    return [...this.sources.keys()].map((path) => resolve(path));
  }

  /** Whether one of those has since changed, appeared or gone. */
  isStale(): boolean {
    const textNow = (path: string): string | undefined => {
      try {
        return this.base.read(path).text;
      } catch {
        return undefined;
      }
    };
    return [...this.sources].some(([path, source]) => textNow(path) !== source?.text);
  }
}
