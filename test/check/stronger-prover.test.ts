// A prover that shows more must accept every proof that a weaker one does, with no more assumptions.

import assert from 'node:assert/strict';
import { readFileSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { checkFile } from '../../src/check/file.js';
import { diskFiles } from '../../src/disk/files.js';
import { PROOF_PATH, checkInline, codesOf, inlineFiles } from '../support/inline.js';

/** A budget is a numeric constant whose name says so. */
const BUDGET = /^((?:export )?const (?:MAX_\w+|MOST_\w+|\w+_BUDGET) = )([\d_]+);$|(\blimit = )([\d_]+)/gm;

async function checkerWithBudgetsTimes(factor: number) {
  let budgets = 0;
  const scale = (text: string) =>
    text.replace(BUDGET, (whole, _, constant, __, limit) => {
      budgets++;
      return whole.replace(/[\d_]+(?=;?$)/, `${constant ?? limit} * ${factor}`);
    });
  const { outputFiles } = await build({
    entryPoints: ['src/check/file.ts'],
    bundle: true,
    write: false,
    platform: 'node',
    format: 'cjs',
    packages: 'external',
    define: { 'import.meta.url': JSON.stringify(pathToFileURL('src/disk/library.ts')) },
    plugins: [
      {
        name: 'budgets',
        setup: (bundler) =>
          bundler.onLoad({ filter: /src.(trusted.(kernel|chr)|proposers|check.walk).*\.ts$/ }, ({ path }) => ({
            contents: scale(readFileSync(path, 'utf8')),
            loader: 'ts',
          })),
      },
    ],
  });
  assert.ok(budgets >= 30, `only ${budgets} budgets were found`);
  const module = { exports: {} };
  new Function('module', 'require', outputFiles[0].text)(module, createRequire(import.meta.url));
  return module.exports.checkFile;
}

const checkStrongly = await checkerWithBudgetsTimes(10);

const outcomeOf = ({ verdict, assumptions, corners, diagnostics }) => ({
  verdict,
  assumptions,
  corners: corners.map(({ name, status }) => [name, status]),
  codes: diagnostics.map(({ code }) => code),
});

for (const folder of ['proofs', 'lib']) {
  for (const name of readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.cproof'))) {
    const path = `${folder}/${name}`;
    test(`${path} checks alike with all budgets ten times larger`, () =>
      assert.deepEqual(outcomeOf(checkStrongly(path, diskFiles)), outcomeOf(checkFile(path, diskFiles))));
  }
}

/** Each idle case doubles the work of some questions. With many, the prover no longer shows what it does with none. */
const idleCases = (count: number) =>
  Array.from({ length: count }, (_, index) => `count(r(i${index})) =:= 0 ; count(r(i${index})) =:= 1.`).join(' ');

function checksAtAnyStrength(name: string, program: string, clauses: string, proof: string) {
  test(name, () => {
    for (const idle of [0, 8, 14]) {
      const text = `define numeral(0). define numeral(s(N)) :- numeral(N).
        invariant { only p/1, q/1, r/1, s/2, t/2. ${clauses} ${idleCases(idle)} } ${proof}`;
      const results = [checkInline(program, text), checkStrongly(PROOF_PATH, inlineFiles(program, text))];
      for (const result of results)
        assert.deepEqual([result.verdict, codesOf(result), result.assumptions], ['locally-confluent', [], []]);
    }
  });
}

checksAtAnyStrength(
  'a step without labels checks although a second choice fits',
  'r1 @ q(N) <=> compound(N) | true.',
  '',
  `lemma l(x: q(f(a)), y: q(N)) where numeral(N), N \\== 0 reaches { y } by r1.
   lemma m(y: q(N), x: q(f(a))) where numeral(N), N \\== 0 reaches { y } by r1.`,
);

checksAtAnyStrength(
  'an entry for an obligation checks although its case no longer needs it',
  'r1 @ p(N) <=> N \\== 0 | q(f(a)), q(N).',
  'forall p(N) => numeral(N). c: forall q(X) => compound(X).',
  `lemma positive(X) where numeral(X), X \\== 0 shows compound(X) holds.
   preserve c under r1(x) have compound(X) by positive(X) holds.`,
);

checksAtAnyStrength(
  'exact floats do not take the place of an entry',
  'r1 @ s(N, Y) <=> N \\== 0 | t(N, Y).',
  `forall s(N, Y) => numeral(N), number(Y).
   c: forall t(X, Y) => (good(X) ; compound(X), Y + 1 > Y).`,
  `define good(0). define good(s(N)) :- good(N).
   lemma g(X) where numeral(X) shows good(X) by induction on numeral(X) {
     case X == 0: holds.
     case X == s(M): have good(M) by g(M) holds.
   }
   preserve c under r1(x) have good(X) by g(X) holds.`,
);
