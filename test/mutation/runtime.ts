// What the instrumented code calls, and stand-ins for the functions of node:test that only collect the tests.

import { isAsyncFunction } from 'node:util/types';

export interface Test {
  readonly name: string;
  readonly body: () => unknown;
}

export const collected: Test[] = [];

/** A test that waits, such as for SWI-Prolog, is left out. */
export function test(name: string, body: () => unknown) {
  if (!isAsyncFunction(body)) collected.push({ name, body });
}

export function describe(_title: string, body: () => void) {
  body();
}

let [active, steps, budget] = [-1, 0, Infinity];
/** Holds 1 for each mutant that would have changed a value. */
let felt: Uint8Array | undefined;

/** A mutant that loops runs out of steps, which no clock has to measure. */
export function $step() {
  if (++steps > budget) throw new Error('out of steps');
}

function differs(value: unknown, constant: unknown) {
  if (Array.isArray(constant)) return !Array.isArray(value) || value.length > 0;
  return typeof constant === 'boolean' ? Boolean(value) !== constant : value !== constant;
}

export function $mutant(id: number, value: unknown, constant: unknown) {
  $step();
  if (felt && differs(value, constant)) felt[id] = 1;
  return id === active && differs(value, constant) ? constant : value;
}

function outcomeOf(body: () => unknown): { passed: boolean; error?: unknown } {
  try {
    body();
    return { passed: true };
  } catch (error) {
    return { passed: false, error };
  }
}

/** Runs some code with no mutant, and notes which of that many mutants would have changed a value. */
export function observe(body: () => unknown, mutants: number) {
  [active, steps, budget, felt] = [-1, 0, Infinity, new Uint8Array(mutants)];
  return { ...outcomeOf(body), steps, felt };
}

/** Whether some code runs to its end, under one mutant or none. */
export function passes(body: () => unknown, mutant = -1, limit = Infinity): boolean {
  [active, steps, budget, felt] = [mutant, 0, limit, undefined];
  return outcomeOf(body).passed;
}
