import assert from 'node:assert/strict';
import { test } from 'node:test';
import { ESLint } from 'eslint';
import { ROOT } from './support.js';

const eslint = new ESLint({ cwd: ROOT, overrideConfigFile: '.config/eslint.config.mjs' });

async function isFencedOut(filePath: string, code: string) {
  const [{ messages }] = await eslint.lintText(code, { filePath });
  return messages.some(({ ruleId }) => ruleId?.startsWith('no-restricted-'));
}

test('the lint holds the kernel to chr/ and itself, and chr/ to itself', async () => {
  for (const [file, target, fenced] of [
    ['src/kernel/a.ts', './b.js', false],
    ['src/kernel/a.ts', '../chr/concrete/b.js', false],
    ['src/kernel/inner/a.ts', '../b.js', false],
    ['src/kernel/inner/a.ts', '../../chr/b.js', false],
    ['src/kernel/a.ts', '../search/b.js', true],
    ['src/kernel/a.ts', '../index.js', true],
    ['src/kernel/a.ts', '../chr/../search/b.js', true],
    ['src/kernel/inner/a.ts', '../../syntax/b.js', true],
    ['src/kernel/a.ts', 'node:fs', true],
    ['src/kernel/a.ts', 'moo', true],
    ['src/chr/a.ts', '../kernel/b.js', true],
    ['src/chr/concrete/a.ts', '../../kernel/b.js', true],
  ] as const) {
    assert.equal(await isFencedOut(file, `import '${target}';`), fenced, `${file} imports ${target}`);
  }
});

test('the lint keeps I/O and clocks out of the kernel, whatever a comment says', async () => {
  for (const code of ['console.log(1);', 'process.exit();', 'Date.now();', 'Math.random();', "import('./b.js');"]) {
    assert.ok(await isFencedOut('src/kernel/a.ts', `/* eslint-disable */ ${code}`), code);
  }
});
