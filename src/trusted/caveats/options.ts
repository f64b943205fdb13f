// Options and flags under which SWI-Prolog compiles the rules to something else.

import type { Program } from '../chr/program.js';
import type { Caveat } from './caveat.js';

/** With the one value of each that is harmless. The optimiser drops firings, and CHR itself needs cyclic terms. */
const DEFAULTS: ReadonlyMap<string, string> = new Map([
  ['debug', 'on'],
  ['optimize', 'off'],
  ['generate_debug_info', 'true'],
  ['occurs_check', 'false'],
]);

export const caveatsOfOptions = ({ options }: Program): Caveat[] =>
  options
    .filter(({ kind, name }) => kind === 'chr' || name !== 'debug')
    .filter(({ name, value }) => DEFAULTS.has(name) && DEFAULTS.get(name) !== value)
    .map(({ span }) => ({ kind: 'option', span }));

/** Whether a guard fails that binds a variable of a head, as it does by default. */
export const checksGuardBindings = ({ options }: Program): boolean =>
  options.every(({ name, value }) => name !== 'check_guard_bindings' || value === 'on');
