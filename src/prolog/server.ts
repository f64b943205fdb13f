// The thread in which SWI-Prolog runs, so that a run that ignores its bounds can be stopped from outside.

import { parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import { startEngine } from './engine.js';
import type { FileLine } from './file-line.js';
import type { Message, Reply, Request } from './protocol.js';

const send = (message: Message): void => parentPort!.postMessage(message);

function fetch(path: string): string | undefined {
  const { port, signal } = workerData as FileLine;
  Atomics.store(signal, 0, 0);
  send({ kind: 'fetch', path });
  Atomics.wait(signal, 0, 0);
  return receiveMessageOnPort(port)?.message as string | undefined;
}

const engine = await startEngine(fetch);
const blank = engine.save();
const images = new Map<number, Uint8Array>();
let current: number | undefined;

function serve(request: Request): Reply {
  if (request.kind === 'ask') {
    if (request.fresh || request.image !== current) engine.restore(images.get(request.image)!);
    const reply = engine.ask(request.goal);
    current = reply.tokens && request.image;
    return reply;
  }
  if (request.forget !== undefined) images.delete(request.forget);
  engine.restore(blank);
  engine.startWith(request.path, request.text);
  const reply = engine.ask(request.goal);
  images.set(request.image, engine.save());
  current = request.image;
  return reply;
}

parentPort!.on('message', (request: Request) => {
  try {
    send({ kind: 'reply', reply: serve(request) });
  } catch {
    // SWI-Prolog gives up like this when it is refused memory, or overflows the stack of its C code.
    send({ kind: 'crashed' });
  }
});
send({ kind: 'ready' });
