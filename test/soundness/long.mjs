// Runs the generated tests at length, one file at a time, and prints what each compared.
// Arguments pick the files whose path holds one of them. CPROOF_CASES overrides the counts, and CPROOF_SEED the seed.

import { spawnSync } from 'node:child_process';

/** The number of cases for each generated test of a file. */
const SUITES = {
  'test/soundness/mutation.test.ts': 1_200,
  'test/soundness/steps.test.ts': 500,
  'test/soundness/corners.test.ts': 1_500,
  'test/soundness/obligations.test.ts': 2_500,
  'test/soundness/equations.test.ts': 500,
  'test/soundness/rules.test.ts': 30_000,
  'test/soundness/unmodelled.test.ts': 1_500,
  'test/soundness/entailment.test.ts': 20_000,
  'test/soundness/criterion.test.ts': 10_000,
  'test/soundness/orders.test.ts': 120,
  'test/soundness/z3.test.ts': 2_000,
  'test/arithmetic/z3.test.ts': 2_000,
  'test/concrete/builtins.test.ts': 20_000,
  'test/concrete/library.test.ts': 400,
  'test/soundness/own-predicates.test.ts': 500,
  'test/concrete/swi-chr.test.ts': 1_000,
  'test/concrete/swi-unfolding.test.ts': 4_000,
  'test/concrete/swi-items.test.ts': 400,
  'test/caveats/promise.test.ts': 1_500,
  'test/syntax/swipl.test.ts': 5_000,
  'test/prove/random.test.ts': 500,
};

const wanted = process.argv.slice(2);
const paths = Object.keys(SUITES).filter((path) => wanted.length === 0 || wanted.some((part) => path.includes(part)));
if (paths.length === 0) {
  console.error(`No suite has such a path. They are:\n${Object.keys(SUITES).join('\n')}`);
  process.exit(2);
}

const SUMMARY = /^ℹ (tests|suites|pass|fail|cancelled|skipped|todo|duration_ms) .*\n/gm;
const failed = [];
let total = 0;
for (const path of paths) {
  const cases = process.env.CPROOF_CASES ?? String(SUITES[path]);
  console.log(`\n${path}, CPROOF_CASES=${cases}`);
  const { status, stdout } = spawnSync(process.execPath, ['--import', 'tsx', '--test-reporter=spec', path], {
    env: { ...process.env, CPROOF_CASES: cases, FORCE_COLOR: '0' },
    stdio: ['ignore', 'pipe', 'inherit'],
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  process.stdout.write(stdout.replace(SUMMARY, ''));
  for (const [, count] of stdout.matchAll(/^ℹ counts: (\d+) cases/gm)) total += Number(count);
  if (status !== 0) failed.push(path);
}
console.log(`\n${total} generated cases tested the kernel from outside.`);
console.log(failed.length === 0 ? `All ${paths.length} suites passed.` : `Failed:\n${failed.join('\n')}`);
process.exitCode = failed.length === 0 ? 0 : 1;
