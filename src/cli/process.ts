// Connects a command to the real process: its streams, its exit code and its stack.

import { Worker, parentPort, workerData } from 'node:worker_threads';
import { tooLarge } from '../check/failure.js';
import { causeOf } from '../disk/files.js';
import { EXIT } from './command.js';
import type { Command } from './command.js';
import { main, refuse, reportBug } from './main.js';
import type { Host, Sink } from './main.js';

/** A run evaluates the code of just its own command. */
const COMMAND_MODULES: Readonly<Record<string, () => Promise<{ command: Command }>>> = {
  audit: () => import('./commands/audit.js'),
  check: () => import('./commands/check.js'),
  corners: () => import('./commands/corners.js'),
  explain: () => import('./commands/explain.js'),
  fmt: () => import('./commands/fmt.js'),
  help: () => import('./commands/help.js'),
  init: () => import('./commands/init.js'),
  lsp: () => import('./commands/lsp.js'),
  prove: () => import('./commands/prove.js'),
  refute: () => import('./commands/refute.js'),
  report: () => import('./commands/report.js'),
  run: () => import('./commands/run.js'),
};

const LARGE_STACK_MB = 256;
/** Set in the environment of the thread that has the large stack. */
const ON_LARGE_STACK = 'CPROOF_ON_LARGE_STACK';

/** What the main thread tells the thread with the large stack, whose own streams only lead to the main thread. */
type Terminals = Readonly<Record<'out' | 'err', boolean>>;

function raiseExitCode(code: number): void {
  process.exitCode = Math.max(Number(process.exitCode ?? EXIT.ok), code);
}

/** A reader that goes away is no error. Any other lost output, as on a full disk, must not pass for success. */
function reportLostOutput(error: NodeJS.ErrnoException): void {
  if (error.code === 'EPIPE' || error.code === 'ECONNRESET') return;
  process.stderr.write(`error: cannot write to standard output: ${causeOf(error)}\n`);
  raiseExitCode(EXIT.refused);
}

function sinkOf(stream: NodeJS.WriteStream, isTerminal = Boolean(stream.isTTY)): Sink {
  let hasFailed = false;
  stream.on('error', () => (hasFailed = true));
  const isOpen = (): boolean => !hasFailed && stream.writable;
  const write = (text: string): void => {
    if (isOpen()) stream.write(text);
  };
  return { write, isTerminal, isOpen, onClose: (listener) => void stream.once('finish', listener) };
}

/** Runs the same command line in a thread, since only a new thread can be given a larger stack. */
async function onLargeStack(entry: URL, words: string[], host: Host): Promise<number> {
  const terminals: Terminals = { out: host.out.isTerminal, err: host.err.isTerminal };
  const worker = new Worker(entry, {
    argv: words,
    env: { ...process.env, [ON_LARGE_STACK]: '1' },
    workerData: terminals,
    resourceLimits: { stackSizeMb: LARGE_STACK_MB },
    stdout: true,
    stderr: true,
  });
  worker.stdout.setEncoding('utf8').on('data', host.out.write);
  worker.stderr.setEncoding('utf8').on('data', host.err.write);
  process.stdout.once('error', () => worker.postMessage('output closed'));
  try {
    return await new Promise<number>((resolve, reject) => worker.once('exit', resolve).once('error', reject));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
    return refuse(tooLarge('', 'memory ran out'), words, host);
  }
}

/** Runs this process's command line. `entry` is the module that calls this, which a new thread can run again. */
export async function start(entry: URL): Promise<void> {
  const words = process.argv.slice(2);
  const canRestart = !process.env[ON_LARGE_STACK];
  const terminals = workerData as Terminals | null;
  const host: Host = {
    out: sinkOf(process.stdout, terminals?.out),
    err: sinkOf(process.stderr, terminals?.err),
    env: process.env,
    restart: canRestart ? () => onLargeStack(entry, words, host) : undefined,
    load: async (name) => (await COMMAND_MODULES[name]!()).command,
  };
  process.stdout.once('error', reportLostOutput);
  // The main thread's only message says that no one reads the output any more, which ends `--watch`.
  parentPort?.once('message', () => process.stdout.end()).unref();
  process.on('uncaughtException', (error) => process.exit(reportBug(error, words, host)));
  raiseExitCode(await main(words, host));
}
