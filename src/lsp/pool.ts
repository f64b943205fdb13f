// Runs jobs in threads, so that the server keeps answering, and work that no one waits for can be stopped.

import { Worker } from 'node:worker_threads';
import type { AnswerOf, Job, JobName, Reply } from './jobs.js';

/** Each bundle of the build lies beside the folder `lsp`. */
const WORKER = new URL('../lsp/worker.cjs', import.meta.url);
const STACK_MB = 256;

/** Only checks have a limit, so a request never waits for one. */
const MAX_RUNNING_CHECKS = 4;
const MAX_IDLE_THREADS = 3;
/** An abandoned job gets this long to end by itself, since a new thread is slower than most checks. */
const GRACE_MS = 500;

interface Order {
  readonly job: Job;
  readonly signal: AbortSignal;
  readonly onRead?: (path: string) => void;
  readonly resolve: (answer: never) => void;
  readonly reject: (reason: unknown) => void;
}

interface Thread {
  readonly worker: Worker;
  /** The file of its last job, of which it may have kept something. */
  readonly path: string;
}

const isAlike = (a: Job, b: Job): boolean => a.name === b.name && a.path === b.path;

export class Pool {
  private readonly waiting = new Set<Order>();
  private readonly running = new Set<Order>();
  private idle: Thread[] = [];

  /** Rejects as soon as the signal aborts, and with the error if the job ends its thread. */
  run<Name extends JobName>(job: Job<Name>, signal: AbortSignal, onRead?: Order['onRead']): Promise<AnswerOf<Name>> {
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const order: Order = { job, signal, onRead, resolve, reject };
      signal.addEventListener('abort', () => {
        this.waiting.delete(order);
        reject(signal.reason);
      });
      this.waiting.add(order);
      this.startWaiting();
    });
  }

  /** Jobs that are alike take turns, so a run of hovers over a slow file holds one thread. */
  private startWaiting(): void {
    for (const order of this.waiting) {
      const jobs = [...this.running].map(({ job }) => job);
      const checks = jobs.filter(({ name }) => name === 'check');
      if (order.job.name === 'check' && checks.length >= MAX_RUNNING_CHECKS) continue;
      if (jobs.some((job) => isAlike(job, order.job))) continue;
      this.waiting.delete(order);
      this.running.add(order);
      this.start(order, this.workerFor(order.job.path));
    }
  }

  private workerFor(path: string): Worker {
    const thread = this.idle.findLast((one) => one.path === path) ?? this.idle.at(-1);
    this.idle = this.idle.filter((one) => one !== thread);
    return thread?.worker ?? new Worker(WORKER, { resourceLimits: { stackSizeMb: STACK_MB } });
  }

  private start(order: Order, worker: Worker): void {
    const { job, signal } = order;
    let grace: NodeJS.Timeout | undefined;
    const finish = (keepsThread: boolean): void => {
      clearTimeout(grace);
      signal.removeEventListener('abort', abandon);
      worker.off('message', receive);
      this.running.delete(order);
      if (keepsThread) this.idle.push({ worker: worker.off('error', fail), path: job.path });
      else void worker.terminate();
      if (this.idle.length > MAX_IDLE_THREADS) void this.idle.shift()!.worker.terminate();
      this.startWaiting();
    };
    const abandon = (): void => {
      grace = setTimeout(() => finish(false), GRACE_MS);
    };
    const fail = (error: Error): void => {
      order.reject(error);
      finish(false);
    };
    const receive = (reply: Reply): void => {
      if ('read' in reply) return order.onRead?.(reply.read);
      order.resolve(reply.answer as never);
      finish(true);
    };
    signal.addEventListener('abort', abandon);
    worker.on('message', receive).on('error', fail).postMessage(job);
  }
}
