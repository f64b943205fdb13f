import assert from 'node:assert/strict';
import { test } from 'node:test';
import { exampleOf } from '../../src/cli/explanations/example.js';
import type { Example } from '../../src/cli/explanations/example.js';
import { EXPLANATIONS } from '../../src/cli/explanations/index.js';
import { CODES } from '../../src/trusted/syntax/diagnostic.js';
import type { Code } from '../../src/trusted/syntax/diagnostic.js';
import { ROOT, cproof, folderWith } from './support.js';

/** `report` has no `--json`, so the codes are read from what is printed. */
async function outcomeOf({ files, command }: Example) {
  const { code, out, err } = await cproof(folderWith(files), command);
  return { code, codes: [...(out + err).matchAll(/^(?:error|warning)\[(.*?)\]/gm)].map((match) => match[1]) };
}

for (const code of Object.keys(CODES) as Code[]) {
  test(`the failing example of ${code} draws just that code, and the mended one none`, async () => {
    const [failing, mended] = [exampleOf(EXPLANATIONS[code], 'failing'), exampleOf(EXPLANATIONS[code], 'mended')];
    const before = await outcomeOf(failing);
    assert.deepEqual([...new Set(before.codes)], [code]);
    assert.equal(before.code, { warning: 0, unproved: 1, unsupported: 2, invalid: 2 }[CODES[code]]);
    const after = await outcomeOf(mended);
    assert.deepEqual([after.code, after.codes], [0, []]);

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
