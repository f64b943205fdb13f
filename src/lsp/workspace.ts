// The files as a thread sees them: the editor's unsaved texts, and behind those the disk.

import type { Location } from 'vscode-languageserver';
import { withinLimits } from '../check/failure.js';
import { checkFile } from '../check/file.js';
import type { FileResult } from '../check/result.js';
import { diskFiles, sourceOf } from '../disk/files.js';
import type { Source, Span } from '../trusted/chr/span.js';
import type { Files } from '../trusted/syntax/files.js';
import { openAs, uriOf } from './buffers.js';
import type { Buffers } from './buffers.js';
import { rangeOf } from './positions.js';
import { Snapshot } from '../disk/snapshot.js';

/** All paths are absolute. */
export class Workspace {
  buffers: Buffers = new Map();
  private traced?: { readonly path: string; readonly files: Snapshot; readonly result: FileResult };
  /** A text that has not changed keeps its source, so a program is not read again at each edit of its proof. */
  private readonly sources = new Map<string, Source>();
  readonly files: Files = {
    ...diskFiles,
    read: (path, from) => {
      const text = this.buffers.get(this.openAs(path))?.text;
      const source = text === undefined ? diskFiles.read(path, from) : sourceOf(path, text);
      if (this.sources.get(path)?.text !== source.text) this.sources.set(path, source);
      return this.sources.get(path)!;
    },
  };

  openAs(path: string): string {
    return openAs(this.buffers, path);
  }

  uriOf(path: string): string {
    return uriOf(this.buffers, path);
  }

  locationOf(span: Span): Location {
    return { uri: this.uriOf(this.openAs(span.source.path)), range: rangeOf(span) };
  }

  /** A check that keeps the states. Typing does not wait for one: it is run when a request needs it. */
  trace(path: string): FileResult {
    if (this.traced?.path !== path || this.traced.files.isStale()) {
      const files = new Snapshot(this.files);
      this.traced = { path, files, result: traceFile(path, files) };
    }
    return this.traced.result;
  }
}

export const traceFile = (path: string, files: Files): FileResult =>
  withinLimits(path, () => checkFile(path, files, { trace: true, instances: false }));
