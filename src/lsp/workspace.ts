// The editor's unsaved texts, and the latest check of each proof that they bear on.

import { existsSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import type { Location } from 'vscode-languageserver';
import { checkFile } from '../check/file.js';
import type { FileResult } from '../check/result.js';
import type { Span } from '../chr/span.js';
import { withinLimits } from '../report/failure.js';
import { isProofPath, proofPathOf } from '../statement/library.js';
import { diskFiles, withOverlay } from '../syntax/files.js';
import type { Files } from '../syntax/files.js';
import { Snapshot } from '../syntax/snapshot.js';
import { rangeOf } from './positions.js';

export interface Check {
  /** An Error is a bug in cproof. */
  readonly result: FileResult | Error;
  readonly reads: readonly string[];
}

/** All paths are absolute. */
export class Workspace {
  private readonly texts = new Map<string, string>();
  /** An editor may spell a file's URI in its own way. */
  private readonly uris = new Map<string, string>();
  private readonly checks = new Map<string, Check>();
  private readonly traces = new Map<string, FileResult>();
  readonly files: Files = withOverlay(diskFiles, this.texts);

  edit(path: string, uri: string, text: string): void {
    this.texts.set(path, text);
    this.uris.set(path, uri);
    this.invalidate(path);
  }

  close(path: string): void {
    this.texts.delete(path);
    this.invalidate(path);
  }

  invalidate(path: string): void {
    for (const [proof, { reads }] of this.checks) if (reads.includes(path)) this.checks.delete(proof);
    this.traces.clear();
  }

  isOpenProof(path: string): boolean {
    return this.texts.has(path) && isProofPath(path);
  }

  uriOf(path: string): string {
    return this.uris.get(path) ?? pathToFileURL(path).href;
  }

  locationOf(span: Span): Location {
    return { uri: this.uriOf(span.source.path), range: rangeOf(span) };
  }

  /** The checks of the open proofs, and of the proof beside each open program. Only outdated ones are run again. */
  refresh(): ReadonlyMap<string, Check> {
    const proofs = new Set(
      [...this.texts.keys()].map(proofPathOf).filter((path) => this.texts.has(path) || existsSync(path)),
    );
    for (const path of this.checks.keys()) if (!proofs.has(path)) this.checks.delete(path);
    for (const path of proofs) if (!this.checks.has(path)) this.checks.set(path, this.check(path));
    return this.checks;
  }

  /** A check that keeps the states. Typing does not wait for one: it is run when a request needs it. */
  trace(path: string): FileResult {
    if (!this.traces.has(path)) this.traces.set(path, traceFile(path, this.files));
    return this.traces.get(path)!;
  }

  private check(path: string): Check {
    const files = new Snapshot(this.files);
    try {
      return { result: withinLimits(path, () => checkFile(path, files)), reads: files.paths() };
    } catch (error) {
      return { result: error instanceof Error ? error : new Error(String(error)), reads: files.paths() };
    }
  }
}

export const traceFile = (path: string, files: Files): FileResult =>
  withinLimits(path, () => checkFile(path, files, { trace: true }));
