// Apart from protocol.ts, which the package's types reach: those must not need Node's.

import type { MessagePort } from 'node:worker_threads';

/** Prolog cannot wait for an event, so the worker sleeps on `signal` until the text of a file is at `port`. */
export interface FileLine {
  readonly port: MessagePort;
  readonly signal: Int32Array;
}
