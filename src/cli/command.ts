// What a command is given, and how it ends.

import type { FileResult } from '../check/result.js';
import type { Palette } from '../report/palette.js';

export interface Stream {
  readonly write: (text: string) => void;
  readonly isTerminal: boolean;
  /** False once a write has found that no one reads. */
  readonly isOpen: () => boolean;
  /** For a stream that may learn this only some time after the write. */
  readonly onClose?: (listener: () => void) => void;
  readonly palette: Palette;
}

export interface Arguments {
  readonly operands: readonly string[];
  readonly flag: (name: string) => boolean;
  readonly value: (name: string) => string | undefined;
  /** Those of an option that may be given several times. */
  readonly values: (name: string) => readonly string[];
  readonly count: (name: string) => number | undefined;
}

export interface Context extends Arguments {
  readonly out: Stream;
  readonly err: Stream;
  /**
   * Works on one file, and turns an input that is too large into a result. The command may be started again on a
   * larger stack, so it prints and writes nothing until its last attempt is over.
   */
  readonly attempt: <Result>(path: string, work: () => Result) => Result | FileResult;
}

/** Gives the exit code. */
export type Command = (context: Context) => number | Promise<number>;

export const EXIT = { ok: 0, failed: 1, refused: 2, bug: 70, interrupted: 130 } as const;

export class UsageError extends Error {
  constructor(
    message: string,
    readonly help?: string,
  ) {
    super(message);
  }
}
