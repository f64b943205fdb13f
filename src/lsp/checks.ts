// Keeps a check going, or its result, for each open file and for the proof beside each open program.

import { existsSync } from 'node:fs';
import { setTimeout as delay } from 'node:timers/promises';
import type { Diagnostic } from 'vscode-languageserver';
import { isProofPath, proofPathOf } from '../disk/library.js';
import { realPathOf } from '../disk/real-path.js';
import { Watcher } from '../disk/watch.js';
import { openAs } from './buffers.js';
import type { Buffers } from './buffers.js';
import { onFirstLine } from './diagnostics.js';
import type { Checked } from './jobs.js';
import type { Pool } from './pool.js';
import { declaresChr, isChrProgram } from './programs.js';

/** An error is shown at once. The search for a concrete instance of it waits for a pause in the typing. */
const PAUSE_MS = 200;

/** One file's check, on the texts that the editor had when it began. */
class Check {
  readonly controller = new AbortController();
  /** The files that it has read so far, each with its real path. */
  readonly reads = new Map<string, string>();
  /** The real paths of the files that have changed since it began. To read one makes it stale. */
  readonly missed = new Set<string>();
  /** The first result. If the check is abandoned, nothing. */
  first?: Promise<Checked | undefined>;
  latest?: Checked;

  hasRead(real: string): boolean {
    return [...this.reads.values()].includes(real);
  }
}

function failure(path: string, error: NodeJS.ErrnoException): Checked {
  const message =
    error.code === 'ERR_WORKER_OUT_OF_MEMORY'
      ? 'the input is too large: memory ran out'
      : `a bug in cproof ended the check: ${error.message}`;
  return { diagnostics: [[path, onFirstLine(message)]], lacksInstances: false, openEntries: [] };
}

export class Checks {
  private readonly checks = new Map<string, Check>();
  private readonly watcher = new Watcher((path) => this.changed(path));

  /** `buffers` is the editor's present state. `onNews` hears when the diagnostics may have changed. */
  constructor(
    private readonly pool: Pool,
    private readonly buffers: Buffers,
    private readonly onNews: () => void,
  ) {}

  /** A file was opened, edited or closed, or has changed on disk. Only the checks that read it start again. */
  changed(path: string): void {
    const real = realPathOf(path);
    const subjects = this.subjects();
    const isDropped = [...this.checks.keys()].some((subject) => !subjects.has(subject));
    for (const [subject, check] of this.checks) {
      check.missed.add(real);
      if (subjects.has(subject) && subject !== path && !check.hasRead(real)) continue;
      check.controller.abort();
      this.checks.delete(subject);
    }
    for (const subject of subjects) if (!this.checks.has(subject)) this.begin(subject);
    if (!isDropped) return;
    this.watch();
    this.onNews();
  }

  /** Waits for the check of an open proof, as its files are then. */
  async resultOf(path: string): Promise<Checked | undefined> {
    const check = this.checks.get(path);
    return check && ((await check.first) ?? this.resultOf(path));
  }

  isPending(path: string): boolean {
    return this.checks.has(path) && !this.checks.get(path)!.latest;
  }

  /** Of the checks that have ended, by the path of the file in which they are shown. */
  diagnostics(): Map<string, Diagnostic[]> {
    const found = new Map<string, Map<string, Diagnostic>>();
    for (const [subject, { latest }] of this.checks) {
      found.set(subject, found.get(subject) ?? new Map());
      if (!latest || this.isIncluded(subject)) continue;
      for (const [path, diagnostic] of latest.diagnostics)
        found.set(path, (found.get(path) ?? new Map()).set(JSON.stringify(diagnostic), diagnostic));
    }
    return new Map([...found].map(([path, diagnostics]) => [path, [...diagnostics.values()]]));
  }

  close(): void {
    for (const { controller } of this.checks.values()) controller.abort();
    this.checks.clear();
    this.watcher.close();
  }

  private subjects(): Set<string> {
    const open = [...this.buffers].filter(([path, { text }]) => isProofPath(path) || isChrProgram(path, text));
    const beside = this.proofsBeside().filter((path) => existsSync(path));
    return new Set([...beside, ...open.map(([path]) => path)]);
  }

  private proofsBeside(): string[] {
    return [...this.buffers.keys()].map((path) => openAs(this.buffers, proofPathOf(path)));
  }

  /** A part of a program may lack declarations that the whole has, so the check of the whole speaks for it. */
  private isIncluded(path: string): boolean {
    if (isProofPath(path) || declaresChr(this.buffers.get(path)!.text)) return false;
    const real = realPathOf(path);
    return [...this.checks].some(([subject, check]) => subject !== path && check.hasRead(real));
  }

  private watch(): void {
    const reads = [...this.checks.values()].flatMap((check) => [...check.reads.keys()]);
    this.watcher.follow([...reads, ...this.proofsBeside()]);
  }

  private begin(path: string): void {
    const check = new Check();
    this.checks.set(path, check);
    check.first = this.run(path, check, false);
    void this.addInstances(path, check);
  }

  private async addInstances(path: string, check: Check): Promise<void> {
    if (!(await check.first)?.lacksInstances) return;
    await delay(PAUSE_MS);
    await this.run(path, check, true);
  }

  private async run(path: string, check: Check, instances: boolean): Promise<Checked | undefined> {
    const { signal } = check.controller;
    const buffers = new Map(this.buffers);
    const result = await this.pool
      .run({ name: 'check', path, args: [instances], buffers }, signal, (read) => this.noteRead(path, check, read))
      .catch((error: Error) => failure(path, error));
    if (signal.aborted) return undefined;
    check.latest = result;
    this.onNews();
    return result;
  }

  private noteRead(path: string, check: Check, read: string): void {
    if (check.controller.signal.aborted || check.reads.has(read)) return;
    const real = realPathOf(read);
    check.reads.set(read, real);
    this.watch();
    if (!check.missed.has(real)) return;
    check.controller.abort();
    this.begin(path);
  }
}
