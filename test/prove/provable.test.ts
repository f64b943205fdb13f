// Each case in test/cases/provable is a true statement that `prove` must complete with no assumption.

import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { checkFile } from '../../src/check/file.js';
import { diskFiles, withOverlay } from '../../src/disk/files.js';
import { proveFile } from '../../src/prove/index.js';

const FOLDER = fileURLToPath(new URL('../cases/provable', import.meta.url));

for (const name of readdirSync(FOLDER).filter((file) => file.endsWith('.cproof'))) {
  test(`prove makes ${name} confluent`, () => {
    const path = join(FOLDER, name);
    const { text, diagnostics } = proveFile(path, diskFiles);
    assert.ok(text !== undefined, diagnostics[0]?.message);
    const result = checkFile(path, withOverlay(diskFiles, new Map([[path, text]])));
    assert.equal(result.verdict, 'confluent', [text, ...result.diagnostics.map(({ message }) => message)].join('\n'));
    assert.deepEqual(result.assumptions, []);
  });
}
