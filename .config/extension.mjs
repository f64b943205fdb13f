// Lays out the VS Code extension in a folder, as an installed cproof is laid out. It needs no node_modules.

import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { COMMONJS, ROOT, bundle } from './bundle.mjs';

const BUNDLES = {
  'src/vscode/extension.ts': 'dist/vscode/extension.cjs',
  'src/cli/launch.ts': 'dist/cli/launch.cjs',
  'src/lsp/worker.ts': 'dist/lsp/worker.cjs',
};

const COPIES = {
  lib: 'lib',
  'grammar/cproof.tmLanguage.json': 'grammar/cproof.tmLanguage.json',
  'grammar/chr.tmLanguage.json': 'grammar/chr.tmLanguage.json',
  'src/vscode/language-configuration.json': 'language-configuration.json',
};

const readJson = (path) => JSON.parse(readFileSync(join(ROOT, path), 'utf8'));

/** Gives the extension's manifest. */
export async function layOutExtension(folder) {
  const manifest = { ...readJson('src/vscode/manifest.json'), version: readJson('package.json').version };
  writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest, null, 2));
  for (const [from, to] of Object.entries(COPIES)) cpSync(join(ROOT, from), join(folder, to), { recursive: true });
  // The editor supplies `vscode`, and the server never runs SWI-Prolog.
  const options = { ...COMMONJS, external: ['vscode', 'swipl-wasm'] };
  for (const [entry, path] of Object.entries(BUNDLES)) await bundle(entry, join(folder, path), options);
  return manifest;
}
