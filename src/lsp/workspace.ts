// The editor's unsaved texts, and the latest check of each proof that they bear on.

import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import type { Location } from 'vscode-languageserver';
import { hasErrors, withinLimits } from '../check/failure.js';
import { checkFile } from '../check/file.js';
import type { FileResult } from '../check/result.js';
import { diskFiles, sourceOf } from '../disk/files.js';
import { isProofPath, proofPathOf } from '../disk/library.js';
import { realPathOf } from '../disk/real-path.js';
import { Snapshot } from '../disk/snapshot.js';
import type { Source, Span } from '../trusted/chr/span.js';
import type { Diagnostic } from '../trusted/syntax/diagnostic.js';
import type { Files } from '../trusted/syntax/files.js';
import { rangeOf } from './positions.js';

export interface Check {
  /** An Error is a bug in cproof. */
  readonly result: FileResult | Error;
  readonly reads: readonly string[];
  /** It has errors, and no concrete instance of them was looked for yet. */
  readonly lacksInstances: boolean;
}

const hasInstance = ({ notes = [] }: Diagnostic): boolean => notes.some(({ title }) => title === 'instance');

/** All paths are absolute. */
export class Workspace {
  private readonly texts = new Map<string, string>();
  /** An editor may spell a file's URI in its own way. */
  private readonly uris = new Map<string, string>();
  private readonly checks = new Map<string, Check>();
  private readonly traces = new Map<string, FileResult>();
  /** A text that has not changed keeps its source, so a program is not read again at each edit of its proof. */
  private readonly sources = new Map<string, Source>();
  readonly files: Files = {
    ...diskFiles,
    read: (path, from) => {
      const text = this.texts.get(this.openAs(path));
      const source = text === undefined ? diskFiles.read(path, from) : sourceOf(path, text);
      if (this.sources.get(path)?.text !== source.text) this.sources.set(path, source);
      return this.sources.get(path)!;
    },
  };

  /** The path by which the editor has a file open, which symbolic links may make another. If it has not, `path`. */
  openAs(path: string): string {
    if (this.texts.has(path)) return path;
    const real = realPathOf(path);
    return [...this.texts.keys()].find((open) => realPathOf(open) === real) ?? path;
  }

  edit(path: string, uri: string, text: string): void {
    this.texts.set(path, text);
    this.uris.set(path, uri);
    this.invalidate(path);
  }

  close(path: string): void {
    this.texts.delete(path);
    this.sources.clear();
    this.invalidate(path);
  }

  invalidate(path: string): void {
    const real = realPathOf(path);
    for (const [proof, { reads }] of this.checks) if (reads.map(realPathOf).includes(real)) this.checks.delete(proof);
    this.traces.clear();
  }

  isOpenProof(path: string): boolean {
    return this.texts.has(path) && isProofPath(path);
  }

  uriOf(path: string): string {
    return this.uris.get(path) ?? pathToFileURL(path).href;
  }

  locationOf(span: Span): Location {
    return { uri: this.uriOf(this.openAs(span.source.path)), range: rangeOf(span) };
  }

  /** The checks of the open proofs, and of the proof beside each open program. Only outdated ones are run again. */
  refresh(): ReadonlyMap<string, Check> {
    const proofs = new Set(
      [...this.texts.keys()]
        .map((path) => this.openAs(proofPathOf(path)))
        .filter((path) => this.texts.has(path) || existsSync(path)),
    );
    for (const path of this.checks.keys()) if (!proofs.has(path)) this.checks.delete(path);
    for (const path of proofs) if (!this.checks.has(path)) this.checks.set(path, this.check(path, false));
    return this.checks;
  }

  /** Runs the failed checks again, now with the search for instances. Tells whether that found any. */
  addInstances(): boolean {
    const lacking = [...this.checks].filter(([, { lacksInstances }]) => lacksInstances);
    const found = lacking.map(([path]) => {
      const check = this.check(path, true);
      this.checks.set(path, check);
      return check.result instanceof Error || check.result.diagnostics.some(hasInstance);
    });
    return found.includes(true);
  }

  /** A check that keeps the states. Typing does not wait for one: it is run when a request needs it. */
  trace(path: string): FileResult {
    if (!this.traces.has(path)) this.traces.set(path, traceFile(path, this.files));
    return this.traces.get(path)!;
  }

  private check(path: string, instances: boolean): Check {
    const files = new Snapshot(this.files);
    try {
      const result = withinLimits(path, () => checkFile(path, files, { instances }));
      return { result, reads: files.pathsRead(), lacksInstances: !instances && hasErrors(result) };
    } catch (error) {
      const result = error instanceof Error ? error : new Error(String(error));
      return { result, reads: files.pathsRead(), lacksInstances: false };
    }
  }
}

export const traceFile = (path: string, files: Files): FileResult =>
  withinLimits(path, () => checkFile(path, files, { trace: true, instances: false }));
