// V8 is set up for servers. In a run of under a second, its optimising compiler costs more than the run itself.

import { setFlagsFromString } from 'node:v8';

/** Node 20 has no middle tier, so its one optimising compiler is made to stand in: sooner, and with fewer passes. */
const QUICK_COMPILER = [
  '--interrupt-budget=100000',
  '--no-turbo-escape',
  '--no-turbo-inline-array-builtins',
  '--no-turbo-load-elimination',
  '--no-turbo-loop-peeling',
  '--no-turbo-loop-variable',
  '--no-turbo-store-elimination',
];

/** Most of what a run makes lives until its end, so an early collection frees little. */
const LATE_COLLECTOR = ['--semi-space-growth-factor=16', '--no-incremental-marking'];

/** By major version of Node. V8 prints a complaint about a flag that it does not know, so other versions get none. */
const FLAGS: Readonly<Record<string, readonly string[]>> = {
  20: ['--no-turbo-inlining', ...QUICK_COMPILER, ...LATE_COLLECTOR],
  22: ['--no-turbo-inlining'],
  24: ['--no-turbo-inlining'],
};

/** Call it late: once a flag has changed, V8 rejects all code caches, those of Node's own modules too. */
export function restrainOptimiser(): void {
  const flags = FLAGS[parseInt(process.versions.node)];
  if (flags) setFlagsFromString(flags.join(' '));
}
