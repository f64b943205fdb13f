import assert from 'node:assert/strict';
import { test } from 'node:test';
import { ESLint } from 'eslint';
import { ROOT } from './support.js';

const eslint = new ESLint({ cwd: ROOT, overrideConfigFile: '.config/eslint.config.mjs' });

async function breaks(rule: string, file: string, code: string) {
  const [{ messages }] = await eslint.lintText(code, { filePath: `src/${file}` });
  return messages.some(({ ruleId }) => ruleId?.startsWith(rule));
}

async function assertFences(rows: [file: string, target: string, fenced: boolean][]) {
  for (const [file, target, fenced] of rows)
    assert.equal(await breaks('layout/boundaries', file, `import '${target}';`), fenced, `${file} imports ${target}`);
}

test('trusted code imports only itself, and its syntax also moo and nearley', () =>
  assertFences([
    ['trusted/kernel/rules/a.ts', '../../chr/b.js', false],
    ['trusted/verdict.ts', './statement/b.js', false],
    ['trusted/syntax/a.ts', 'moo', false],
    ['trusted/syntax/a.ts', 'nearley', false],
    ['trusted/syntax/a.ts', 'node:path', true],
    ['trusted/kernel/a.ts', 'moo', true],
    ['trusted/verdict.ts', '../check/b.js', true],
    ['trusted/statement/a.ts', '../../print/b.js', true],
    ['trusted/kernel/a.ts', '../chr/../../disk/b.js', true],
    ['trusted/kernel/a.ts', '../../../test/b.js', true],
  ]));

test('the kernel has one entrance', () =>
  assertFences([
    ['check/a.ts', '../trusted/kernel/index.js', false],
    ['trusted/kernel/a.ts', './rules/b.js', false],
    ['check/a.ts', '../trusted/kernel/rules/b.js', true],
    ['trusted/statement/a.ts', '../kernel/b.js', true],
  ]));

test('a folder imports only from those before it', () =>
  assertFences([
    ['infer/a.ts', '../prolog/b.js', false],
    ['prove/a.ts', '../check/b.js', false],
    ['check/a.ts', '../prove/b.js', true],
    ['trusted/chr/a.ts', '../kernel/index.js', true],
    ['trusted/kernel/a.ts', '../syntax/b.js', true],
    ['unlisted/a.ts', '../check/b.js', true],
  ]));

test('no files form a circle, by any sort of import', async () => {
  for (const code of [
    "import './audit.js';",
    "import type { Audit } from './audit.js';",
    "export * from './audit.js';",
    "await import('./audit.js');",
    "import '../cli/commands/audit.js';",
  ]) {
    assert.ok(await breaks('layout/no-circles', 'report/theorem.ts', code), code);
  }
  assert.equal(await breaks('layout/no-circles', 'report/theorem.ts', "import './palette.js';"), false);
});

test('the lint keeps I/O and clocks out of the trusted code, whatever a comment says', async () => {
  for (const code of ['console.log(1);', 'process.exit();', 'Date.now();', 'Math.random();', "import('./b.js');"]) {
    assert.ok(await breaks('no-restricted-', 'trusted/syntax/a.ts', `/* eslint-disable */ ${code}`), code);
  }
});
