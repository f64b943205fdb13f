import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { layOutExtension } from '../../.config/extension.mjs';
import { SET, folderWith } from '../cli/support.js';
import { startEditor } from './client.js';

const folder = folderWith({});
const { main, contributes } = await layOutExtension(folder);

test('the extension holds each file that its manifest names', () => {
  const named = [
    main,
    ...contributes.grammars.map(({ path }) => path),
    ...contributes.languages.map(({ configuration }) => configuration),
  ];
  for (const path of named) assert.ok(existsSync(join(folder, path)), path);
});

test("the extension's server needs no installed cproof, even for the library", { timeout: 60_000 }, async (t) => {
  const editor = await startEditor(t, SET, {}, join(folder, 'dist/cli/launch.cjs'));
  await editor.open('set.cproof');
  await editor.until('set.cproof');
  const [{ uri }] = await editor.ask<{ uri: string }[]>('definition', 'set.cproof', 'use li^sts');
  assert.equal(uri, pathToFileURL(join(folder, 'lib/lists.cproof')).href);
});

test('both editors look for CHR in the files that they take for Perl', () => {
  const read = (path: string): string => readFileSync(new URL(`../../${path}`, import.meta.url), 'utf8');
  for (const language of ['cproof', 'prolog', 'perl']) {
    assert.match(read('docs/editors.md'), new RegExp(`pattern = \\{.*'${language}'`));
    assert.match(read('src/vscode/manifest.json'), new RegExp(`"onLanguage:${language}"`));
  }
});
