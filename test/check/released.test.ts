// The proofs of the release of format 1, with the results that it gave for them.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { checkFile } from '../../src/check/file.js';
import { diskFiles } from '../../src/disk/files.js';

const FOLDER = 'test/cases/released';

for (const [name, released] of Object.entries(JSON.parse(readFileSync(`${FOLDER}/results.json`, 'utf8')))) {
  test(`the released ${name} checks as it did`, () => {
    const { verdict, assumptions, corners } = checkFile(`${FOLDER}/${name}`, diskFiles);
    assert.deepEqual({ verdict, assumptions, corners: corners.length }, released);
  });
}
