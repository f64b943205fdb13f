// Starts the worker, hands it one request at a time, and stops it when time is up.

import { once } from 'node:events';
import { MessageChannel, Worker } from 'node:worker_threads';
import type { FileLine } from './file-line.js';
import type { Message, Reply, Request } from './protocol.js';

/** Why a thread is of no further use. */
export type Loss = 'time' | 'memory';

/** Each bundle of the build lies beside the folder `prolog`, and so finds it as this file does. */
const WORKER = new URL('../prolog/worker.js', import.meta.url);

export class Thread {
  private readonly files = new MessageChannel();
  private readonly signal = new Int32Array(new SharedArrayBuffer(4));
  private readonly worker: Worker;
  private readonly ready: Promise<unknown>;

  constructor() {
    const line: FileLine = { port: this.files.port2, signal: this.signal };
    this.worker = new Worker(WORKER, {
      workerData: line,
      transferList: [line.port],
      env: {},
      execArgv: [],
      stdout: true,
      stderr: true,
      resourceLimits: { maxOldGenerationSizeMb: 512, stackSizeMb: 16 },
    });
    this.worker.stdout.resume();
    this.worker.stderr.resume();
    // An error after the start ends the worker, and `ask` sees that.
    this.worker.on('error', () => {});
    this.ready = once(this.worker, 'message');
  }

  async ask(request: Request, seconds: number, fetch: (path: string) => string | undefined): Promise<Reply | Loss> {
    await this.ready;
    return new Promise((resolve) => {
      const finish = (result: Reply | Loss): void => {
        clearTimeout(timer);
        this.worker.off('message', receive).off('exit', crash);
        resolve(result);
      };
      const crash = (): void => finish('memory');
      const receive = (message: Message): void => {
        if (message.kind !== 'fetch') return message.kind === 'reply' ? finish(message.reply) : crash();
        this.files.port1.postMessage(fetch(message.path));
        Atomics.store(this.signal, 0, 1);
        Atomics.notify(this.signal, 0);
      };
      const timer = setTimeout(() => finish('time'), Math.min(seconds * 1000, 2 ** 31 - 1));
      this.worker.on('message', receive).on('exit', crash).postMessage(request);
    });
  }

  async stop(): Promise<void> {
    this.files.port1.close();
    await this.worker.terminate();
  }
}
