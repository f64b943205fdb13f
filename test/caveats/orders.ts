// Asks real SWI-Prolog whether the order of goals or rules changes an answer.
// It is swipl-wasm, unless CPROOF_SWIPL names the program of an installed one.

import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { consult } from '../concrete/swipl.js';

const DRIVER = fileURLToPath(new URL('orders.pl', import.meta.url));

/** Loaded programs pile up, so a Prolog is replaced after this many. */
const MAX_PROGRAMS = 150;

let prolog: ((goal: string) => string) | undefined;
let programs = 0;

async function outputOf(goal: string) {
  const installed = process.env['CPROOF_SWIPL'];
  if (installed) {
    const args = ['-q', '-g', 'read(Goal), call(Goal)', '-t', 'halt', DRIVER];
    return spawnSync(installed, args, { input: `${goal}.\n`, encoding: 'utf8' }).stdout;
  }
  if (programs++ % MAX_PROGRAMS === 0) prolog = await consult(readFileSync(DRIVER, 'utf8'));
  return prolog!(goal);
}

const ordersOf = (rules: readonly string[]): string[][] =>
  rules.length === 0
    ? [[]]
    : rules.flatMap((rule, place) =>
        ordersOf(rules.filter((_, other) => other !== place)).map((rest) => [rule, ...rest]),
      );

export type Comparison =
  | { outcome: 'unloaded' }
  | { outcome: 'differ'; runs: string }
  /** `changed` counts the queries that leave a store of another size, but not an empty one. */
  | { outcome: 'agree'; runs: number; changed: number };

/** The preamble may have clauses for `key/2`, which give a constraint's key under an equivalence, or `ignored`. */
export async function compareOrders(
  preamble: string,
  rules: readonly string[],
  queries: readonly (readonly string[])[],
): Promise<Comparison> {
  const texts = ordersOf(rules).map((order) => JSON.stringify([preamble, ...order, ''].join('\n')));
  const lists = queries.map((goals) => `[${goals.join(', ')}]`);
  const output = await outputOf(`compare_orders([${texts.join(', ')}], [${lists.join(', ')}])`);
  const [outcome, runs, changed] = output.split(/\s/);
  if (outcome === 'agree') return { outcome, runs: Number(runs), changed: Number(changed) };
  if (outcome === 'differ') return { outcome, runs: output };
  if (outcome === 'unloaded') return { outcome };
  throw new Error(`SWI-Prolog printed: ${output}`);
}
