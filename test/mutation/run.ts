// Weakens each condition of src/kernel in turn, in memory, and lists the mutants that no test notices.
// Arguments keep it to the mutants whose names hold one of them.

import { readFileSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { relative, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { instrument } from './mutants.js';
import type * as Runtime from './runtime.js';

const RUNTIME = resolve('test/mutation/runtime.ts');
const PRELUDE = `import { $mutant, $step } from 'node:test';
import { TRUE as $TRUE, FALSE as $FALSE } from ${JSON.stringify(resolve('src/trusted/chr/formula.ts'))};`;
const EXPLAINED = 'test/mutation/survivors.txt';

const TEST_FILES = [
  ...readdirSync('test/kernel').flatMap((name) => (name.endsWith('.test.ts') ? [`test/kernel/${name}`] : [])),
  'test/audit/kernel-api.test.ts',
  'test/audit/kernel-claims.test.ts',
  'test/arithmetic/certificate.test.ts',
  'test/refute/replay.test.ts',
  'test/statement/items.test.ts',
];

/** One bundle of the tests and of a kernel that holds every mutant. */
async function load(mutants: string[]): Promise<typeof Runtime> {
  const imports = TEST_FILES.map((path) => `import './${path}';`).join('');
  const { outputFiles } = await build({
    stdin: { contents: `${imports} export * from 'node:test';`, resolveDir: '.' },
    bundle: true,
    write: false,
    platform: 'node',
    format: 'cjs',
    packages: 'external',
    // The loader finds lib/ from its own place.
    define: { 'import.meta.url': JSON.stringify(pathToFileURL('src/disk/library.ts')) },
    plugins: [
      {
        name: 'mutants',
        setup(bundler) {
          bundler.onResolve({ filter: /^node:test$/ }, () => ({ path: RUNTIME }));
          bundler.onLoad({ filter: /src.trusted.(kernel|chr).*\.ts$/ }, ({ path }) => {
            const file = relative('src/trusted/kernel', path);
            // A mutant can build a cyclic term, and then it is a walk in src/chr that never ends.
            const code = instrument(file, readFileSync(path, 'utf8'), file.startsWith('..') ? undefined : mutants);
            return { contents: PRELUDE + code, loader: 'ts' };
          });
        },
      },
    ],
  });
  const module = { exports: {} };
  new Function('module', 'require', outputFiles[0].text)(module, createRequire(import.meta.url));
  return module.exports as typeof Runtime;
}

const mutants: string[] = [];
const { tests, run } = await load(mutants);
const baseline = tests.map((test) => ({ ...test, ...run(test.body) })).sort((a, b) => a.steps - b.steps);
const failing = baseline.filter(({ passed }) => !passed);
for (const { name } of failing) console.log(`fails with no mutant: ${name}`);

/** The test that killed last comes first, since neighbouring mutants tend to fall to the same one. */
const order = baseline.filter(({ passed }) => passed);

function isKilled(mutant: number) {
  const index = order.findIndex(
    ({ body, steps, felt }) => felt!.has(mutant) && !run(body, mutant, 20 * steps + 1e5).passed,
  );
  if (index < 0) return false;
  const [killer] = order.splice(index, 1);
  if (!run(killer.body).passed) throw new Error(`${mutants[mutant]} has spoilt a cache that later tests share`);
  order.unshift(killer);
  return true;
}

const words = process.argv.slice(2);
const isChosen = (name: string) => words.length === 0 || words.some((word) => name.includes(word));
const explained = readFileSync(EXPLAINED, 'utf8')
  .split('\n')
  .filter((line) => /^[^#]/.test(line) && isChosen(line));
const chosen = mutants.filter(isChosen).sort();
const survivors = chosen.filter((name) => {
  if (isKilled(mutants.indexOf(name))) return false;
  if (!explained.includes(name)) console.log(`survives: ${name}`);
  return true;
});
for (const line of explained) if (!survivors.includes(line)) console.log(`no longer in need of a reason: ${line}`);

const unexplained = survivors.filter((name) => !explained.includes(name)).length;
console.log(
  `${order.length} tests, ${chosen.length} mutants: ${chosen.length - survivors.length} killed,`,
  `${survivors.length - unexplained} explained in ${EXPLAINED}, ${unexplained} unexplained`,
);
process.exitCode = unexplained + failing.length > 0 ? 1 : 0;
