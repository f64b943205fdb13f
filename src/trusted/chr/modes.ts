// The ways to call a Prolog predicate whose meaning is known: one of the library, or one of the program's own.

import { and } from './formula.js';
import type { Formula } from './formula.js';
import { someVariable } from './term.js';
import type { Callable, Term, Variable } from './term.js';

/** Within `domain` a call ends without an error. It fails unless `succeeds` holds, and its only outputs are `values`. */
export interface Behaviour {
  readonly domain: Formula;
  readonly succeeds: Formula;
  readonly values: readonly Term[];
}

export interface Mode {
  /** The positions of the outputs, from 0. */
  readonly outputs: readonly number[];
  readonly on: (...inputs: Term[]) => Behaviour;
  /**
   * What an output may be before the call, which then unifies it with its value. Without it that is any term.
   * With `fresh`, the outputs must be distinct variables that nothing has bound, and that are in no constraint.
   */
  readonly accepts?: 'fresh' | ((output: Term) => Formula);
  /** It may bind an output more than once, or bit by bit, and so wake a constraint on a part of the value. */
  readonly bindsInPieces?: boolean;
  /** It compares numbers that it finds in its inputs, and so may round one. */
  readonly compares?: boolean;
  /** For a predicate of the program: the goals that its clauses may call, at any depth. Caveats are found from them. */
  readonly goals?: readonly Callable[];
  /** The natural number that its recursion lowers. */
  readonly measure?: (...inputs: Term[]) => Term;
}

export const inputsOf = <T>({ outputs }: Pick<Mode, 'outputs'>, args: readonly T[]): T[] =>
  args.filter((_, position) => !outputs.includes(position));

export const outputsOf = <T>({ outputs }: Pick<Mode, 'outputs'>, args: readonly T[]): T[] =>
  outputs.map((position) => args[position]!);

/** Those with most outputs come first. */
export const byOutputs = (modes: readonly Mode[]): Mode[] =>
  modes.toSorted((a, b) => b.outputs.length - a.outputs.length);

/** What each mode that fits a call says of it. `isOwn` tells the variables of the rule that nothing has bound. */
export function behavioursOf(
  modes: readonly Mode[],
  args: readonly Term[],
  isOwn: (variable: Variable) => boolean,
): (Behaviour & { readonly mode: Mode; readonly results: readonly Term[] })[] {
  return modes.flatMap((mode) => {
    const [inputs, results] = [inputsOf(mode, args), outputsOf(mode, args)];
    const { accepts } = mode;
    const fresh = new Set(results.flatMap((result) => (result.kind === 'variable' && isOwn(result) ? result.id : [])));
    if (inputs.some((input) => someVariable(input, isOwn))) return [];
    if (accepts === 'fresh' && fresh.size < results.length) return [];
    const { domain, succeeds, values } = mode.on(...inputs);
    const accepted = typeof accepts === 'function' ? results.map(accepts) : [];
    return [{ mode, results, domain: and(domain, ...accepted), succeeds, values }];
  });
}
