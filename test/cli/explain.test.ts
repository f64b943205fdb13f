import assert from 'node:assert/strict';
import { test } from 'node:test';
import { exampleOf } from '../../src/cli/explanations/example.js';
import { EXPLANATIONS } from '../../src/cli/explanations/index.js';
import { CODES } from '../../src/syntax/diagnostic.js';
import type { Code } from '../../src/syntax/diagnostic.js';
import { ROOT, cproof, cproofJson, folderWith } from './support.js';

for (const code of Object.keys(CODES) as Code[]) {
  test(`the failing example of ${code} draws just that code, and the mended one none`, async () => {
    const [failing, mended] = [exampleOf(EXPLANATIONS[code], 'failing'), exampleOf(EXPLANATIONS[code], 'mended')];
    const before = await cproofJson(folderWith(failing.files), failing.command);
    assert.deepEqual([...new Set(before.codes)], [code]);
    assert.equal(before.code, { warning: 0, unproved: 1, unsupported: 2, invalid: 2 }[CODES[code]]);
    const after = await cproofJson(folderWith(mended.files), mended.command);
    assert.deepEqual([after.code, after.diagnostics], [0, []]);

    const shown = (await cproof(ROOT, `explain ${code}`)).out.replace(/^ {4}/gm, '');
    for (const text of [failing, mended].flatMap(({ files }) => Object.values(files)))
      assert.equal(shown.includes(text), true);
  });
}

test('explain lists every code, and takes one as a diagnostic prints it', async () => {
  const { out } = await cproof(ROOT, 'explain');
  for (const code of Object.keys(CODES)) assert.match(out, new RegExp(`^  ${code} `, 'm'));
  assert.deepEqual(await cproof(ROOT, 'explain error[todo]:'), await cproof(ROOT, 'explain todo'));
});
