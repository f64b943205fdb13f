// V8's optimising compiler is set up for servers. In a run of under a second it costs more than the run itself.

import { setFlagsFromString } from 'node:v8';

/** By major version of Node. V8 prints a complaint about a flag that it does not know, so other versions get none. */
const FLAGS: Readonly<Record<string, string>> = {
  20: '--no-turbo-inlining --interrupt-budget=200000 --semi-space-growth-factor=16 --no-incremental-marking',
  22: '--no-turbo-inlining',
  24: '--no-turbo-inlining',
};

/** Call it late: once a flag has changed, V8 rejects all code caches, those of Node's own modules too. */
export function restrainOptimiser(): void {
  const flags = FLAGS[parseInt(process.versions.node)];
  if (flags) setFlagsFromString(flags);
}
