// One bundle of the quick tests and of source code that holds every mutant.

import { readFileSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { relative, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import type { Plugin } from 'esbuild';
import { instrument } from './mutants.js';
import * as runtime from './runtime.js';

/** Paths within src/trusted. */
const MUTATED = /^(kernel\/|chr\/|caveats\/|verdict\.ts)/;

const testsIn = (folder: string) =>
  readdirSync(folder).flatMap((name) => (name.endsWith('.test.ts') ? [`${folder}/${name}`] : []));

/** None of these starts SWI-Prolog or Z3 as it loads. */
export const TEST_FILES = [
  ...['test/kernel', 'test/audit', 'test/statement'].flatMap(testsIn),
  'test/arithmetic/certificate.test.ts',
  'test/caveats/kinds.test.ts',
  'test/check/loopholes.test.ts',
  'test/check/unmodelled.test.ts',
  'test/concrete/answers.test.ts',
  'test/concrete/evaluator.test.ts',
  'test/concrete/formulas.test.ts',
  'test/concrete/statement.test.ts',
  'test/concrete/steps.test.ts',
  'test/refute/instance.test.ts',
  'test/refute/replay.test.ts',
];

const FORMULAS = JSON.stringify(resolve('src/trusted/chr/formula.ts'));

/** Code that is not mutated still counts steps, since a mutant can send it round a cyclic term. */
function instrumented(path: string, mutants: string[]): string {
  const file = relative('src/trusted', path).replaceAll('\\', '/');
  const code = instrument(file, readFileSync(path, 'utf8'), MUTATED.test(file) ? mutants : undefined);
  const constants = /\$(TRUE|FALSE)/.test(code) ? `import { TRUE as $TRUE, FALSE as $FALSE } from ${FORMULAS};` : '';
  return constants + code;
}

/** The names of the mutants by their numbers, and a function that loads all modules afresh and returns the tests. */
export async function bundle(testFiles: readonly string[]) {
  const mutants: string[] = [];
  const plugin: Plugin = {
    name: 'mutants',
    setup(bundler) {
      bundler.onLoad({ filter: /[\\/]src[\\/].*\.ts$/ }, ({ path }) => ({
        contents: instrumented(path, mutants),
        loader: 'ts',
      }));
    },
  };
  const { outputFiles } = await build({
    stdin: { contents: testFiles.map((path) => `import './${path}';`).join(''), resolveDir: '.' },
    bundle: true,
    write: false,
    platform: 'node',
    format: 'cjs',
    packages: 'external',
    // The loader finds lib/ from its own place.
    define: { 'import.meta.url': JSON.stringify(pathToFileURL('src/disk/library.ts')) },
    plugins: [plugin],
  });
  const modules = new Function('require', '$mutant', '$step', outputFiles[0].text);
  const require = createRequire(import.meta.url);
  function load(): runtime.Test[] {
    runtime.collected.length = 0;
    modules((name: string) => (name === 'node:test' ? runtime : require(name)), runtime.$mutant, runtime.$step);
    return [...runtime.collected];
  }
  return { mutants, load };
}
