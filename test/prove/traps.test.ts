// No case in test/cases/traps is confluent, though each comes close.

import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { test } from 'node:test';
import { diskFiles } from '../../src/disk/files.js';
import { proveFile } from '../../src/prove/index.js';

for (const name of readdirSync('test/cases/traps').filter((file) => file.endsWith('.cproof'))) {
  test(`prove finds that ${name} is not confluent`, () =>
    assert.equal(proveFile(`test/cases/traps/${name}`, diskFiles).verdict, 'not-confluent'));
}
