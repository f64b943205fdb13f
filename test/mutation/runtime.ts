// What the instrumented kernel calls, and a `test` that collects in place of that of node:test.

export const tests: { name: string; body: () => unknown }[] = [];

export function test(name: string, body: () => unknown) {
  tests.push({ name, body });
}

let [active, steps, budget] = [-1, 0, Infinity];
let felt: Set<number> | undefined;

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
  if (felt && differs(value, constant)) felt.add(id);
  return id === active && differs(value, constant) ? constant : value;
}

/** Runs a test under one mutant. With none, it says which mutants would have changed a value. */
export function run(body: () => unknown, mutant = -1, limit = Infinity) {
  [active, steps, budget, felt] = [mutant, 0, limit, mutant < 0 ? new Set() : undefined];
  let passed = true;
  try {
    body();
  } catch {
    passed = false;
  }
  return { passed, steps, felt };
}
