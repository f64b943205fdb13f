// Finds the files that a program includes or loads, and keeps them from going round in a circle.

import { startOf } from '../../chr/span.js';
import type { Source, Span } from '../../chr/span.js';
import type { OperatorDeclaration } from '../dialect.js';
import type { QuoteFlag } from './directives.js';
import { diagnosticOf, refusal } from '../errors.js';
import type { Files } from '../files.js';
import { LIMITS, demandFileSize, limitExceeded } from '../limits.js';

/** What a file gets by loading another. Only a file that is no module passes its flags on. */
export interface Exports {
  readonly operators: OperatorDeclaration[];
  readonly quotes: QuoteFlag[];
}

export class ProgramFiles {
  /** By absolute path. No file is read twice. */
  readonly exports = new Map<string, Exports>();
  private readonly open: string[] = [];
  private count = 0;
  private size = 0;

  constructor(
    private readonly files: Files,
    main: Source,
  ) {
    this.exports.set(this.keyOf(main), { operators: [], quotes: [] });
  }

  keyOf(source: Source): string {
    return this.files.paths.absolute(source.path);
  }

  /** Runs `work` with the source marked as open, so that a file that includes itself is noticed. */
  within(source: Source, work: () => void): void {
    const start = startOf(source);
    if (++this.count > LIMITS.filesPerProgram)
      throw limitExceeded(`the program includes or loads more than ${LIMITS.filesPerProgram} files`, start);
    demandFileSize((this.size += source.text.length), 'the program', start);
    this.open.push(this.keyOf(source));
    try {
      work();
    } finally {
      this.open.pop();
    }
  }

  toInclude(path: string, from: Span): Source {
    const source = this.toLoad(path, from) ?? this.files.read(this.files.paths.relativeTo(from.source, path), from);
    if (this.open.includes(this.keyOf(source)))
      throw refusal('circular-import', `${source.path} includes itself`, from);
    return source;
  }

  /** Tries the extensions in SWI-Prolog's order. Nothing if no such file can be read. */
  toLoad(path: string, from: Span): Source | undefined {
    for (const extension of /[^/]\.pl$/.test(path) ? [''] : ['.pl', '.prolog', '', '.chr']) {
      try {
        return this.files.read(this.files.paths.relativeTo(from.source, path + extension), from);
      } catch (error) {
        if (diagnosticOf(error).code !== 'unreadable-file') throw error;
      }
    }
    return undefined;
  }
}
