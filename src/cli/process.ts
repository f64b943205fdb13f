// Connects a command to the real process: its streams, its exit code and its stack.

import { fstatSync, writeSync } from 'node:fs';
import { tooLarge } from '../check/failure.js';
import { causeOf } from '../disk/files.js';
import { EXIT } from './command.js';
import type { Command } from './command.js';
import { main, refuse, reportBug } from './main.js';
import type { Host, Sink } from './main.js';
import { restrainOptimiser } from './optimiser.js';

const LARGE_STACK_MB = 256;
/** Set in the environment of the thread that has the large stack. */
const ON_LARGE_STACK = 'CPROOF_ON_LARGE_STACK';

/** Output that cannot be delivered, as on a full disk, must not pass for success. */
let outputWasLost = false;

/**
 * Writes it all before it returns, and tells whether it could. Unlike `process.stdout`, it does not load Node's
 * networking.
 */
function writeFully(descriptor: number, text: string): boolean {
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length;) {
    try {
      done += writeSync(descriptor, bytes, done);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === 'EAGAIN') {
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
        continue;
      }
      if (descriptor === 1 && code !== 'EPIPE' && code !== 'ECONNRESET') {
        writeFully(2, `error: cannot write to standard output: ${causeOf(error)}\n`);
        outputWasLost = true;
      }
      return false;
    }
  }
  return true;
}

async function sinkOf(descriptor: 1 | 2): Promise<Sink> {
  const isTerminal = fstatSync(descriptor).isCharacterDevice() && (await import('node:tty')).isatty(descriptor);
  let isOpen = true;
  function write(text: string): void {
    // A Windows console shows UTF-8 properly only through Node's own stream.
    if (isTerminal && process.platform === 'win32') (descriptor === 1 ? process.stdout : process.stderr).write(text);
    else isOpen &&= writeFully(descriptor, text);
  }
  return { write, isTerminal, isOpen: () => isOpen };
}

async function onLargeStack(launcher: string, words: string[], host: Host, stdin: boolean): Promise<number> {
  const { Worker } = await import('node:worker_threads');
  const worker = new Worker(launcher, {
    argv: words,
    env: { ...process.env, [ON_LARGE_STACK]: '1' },
    resourceLimits: { stackSizeMb: LARGE_STACK_MB },
    stdin,
  });
  if (worker.stdin) {
    process.stdin.pipe(worker.stdin);
    process.stdout.on('error', () => void worker.terminate());
  }
  try {
    return await new Promise<number>((resolve, reject) => worker.once('exit', resolve).once('error', reject));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_WORKER_OUT_OF_MEMORY') throw error;
    return await refuse(tooLarge('', 'memory ran out'), words, host);
  } finally {
    if (stdin) process.stdin.destroy();
  }
}

/** Runs this process's command line. The bundle holds `command`, under that name. */
export async function start(name: string, command: Command, launcher: string): Promise<void> {
  const words = process.argv.slice(2);
  // A server cannot start over in the middle of a conversation, so it has the large stack from the first.
  const isServer = name === 'lsp';
  const restart = process.env[ON_LARGE_STACK]
    ? undefined
    : (): Promise<number> => onLargeStack(launcher, words, host, isServer);
  const load = (wanted: string): Command => {
    if (wanted !== name) throw new Error(`the command ${wanted} was not built`);
    if (isServer && restart) return restart;
    restrainOptimiser(name);
    return command;
  };
  const host: Host = { out: await sinkOf(1), err: await sinkOf(2), env: process.env, load, restart };
  process.on('uncaughtException', (error) => process.exit(reportBug(error, words, host)));
  const code = await main(words, host);
  process.exitCode = outputWasLost ? Math.max(code, EXIT.refused) : code;
  // Node would first collect garbage and take its heap apart. Only output that went through a stream needs that time.
  if (!isServer && process.platform !== 'win32') process.exit();
}
