// V8 is set up for servers. In a run of under a second, its optimising compiler costs more than the run itself.

import { setFlagsFromString } from 'node:v8';

/** Node 20 has no middle tier, so its one optimising compiler is made to stand in, with fewer passes. */
const QUICK_COMPILER = [
  '--no-turbo-escape',
  '--no-turbo-inline-array-builtins',
  '--no-turbo-load-elimination',
  '--no-turbo-loop-peeling',
  '--no-turbo-loop-variable',
  '--no-turbo-store-elimination',
];

/** Most of what a run makes lives until its end, so an early collection frees little. */
const LATE_COLLECTOR = [
  '--semi-space-growth-factor=16',
  '--no-incremental-marking',
  '--no-allocation-site-pretenuring',
];

/** How long a function runs before it is optimised. A listing spends its time in few, which repay that sooner. */
const patienceOf = (command: string): number => (command === 'corners' ? 100_000 : 250_000);

/** V8 prints a complaint about a flag that it does not know, so other versions of Node get none. */
function flagsFor(command: string, node: number): string[] {
  if (node === 22 || node === 24) return ['--no-turbo-inlining'];
  if (node !== 20) return [];
  return ['--no-turbo-inlining', `--interrupt-budget=${patienceOf(command)}`, ...QUICK_COMPILER, ...LATE_COLLECTOR];
}

/** Call it late: once a flag has changed, V8 rejects all code caches, those of Node's own modules too. */
export function restrainOptimiser(command: string): void {
  const flags = flagsFor(command, parseInt(process.versions.node));
  if (flags.length > 0) setFlagsFromString(flags.join(' '));
}
