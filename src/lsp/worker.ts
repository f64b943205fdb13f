// A thread of the language server. An error that a job throws is a bug, and ends the thread.

import { resolve } from 'node:path';
import { parentPort } from 'node:worker_threads';
import { JOBS } from './jobs.js';
import type { Job, Reply } from './jobs.js';
import { Workspace } from './workspace.js';

const workspace = new Workspace();

const reply = (message: Reply): void => parentPort!.postMessage(message);

parentPort!.on('message', ({ name, path, args, buffers }: Job) => {
  workspace.buffers = buffers;
  const task = { workspace, path, onRead: (read: string) => reply({ read: resolve(read) }) };
  reply({ answer: Reflect.apply(JOBS[name], undefined, [task, ...args]) });
});
