// Makes one file of an entry in src/ and what it imports.

import { mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** A build may run beside another, or beside a command: no one sees half a file. */
export function writeAtomically(path, contents, mode = 0o644) {
  mkdirSync(dirname(path), { recursive: true });
  const temporary = `${path}.${process.pid}.tmp`;
  writeFileSync(temporary, contents, { mode });
  renameSync(temporary, path);
}

/**
 * What is imported lazily stays unevaluated until it is asked for. A bundle lies two folders below the root, as
 * src/cli/help.ts does, which finds package.json from there.
 */
export async function bundle(entry, path, options) {
  const { outputFiles } = await build({
    absWorkingDir: ROOT,
    entryPoints: [entry],
    bundle: true,
    platform: 'node',
    target: 'node20',
    write: false,
    logLevel: 'warning',
    ...options,
  });
  writeAtomically(path, outputFiles[0].contents);
}

/** In CommonJS a package is loaded only with the command that needs it. An ES module would load them all at once. */
export const COMMONJS = {
  format: 'cjs',
  banner: { js: `'use strict';\nconst bundleUrl = require('node:url').pathToFileURL(__filename).href;` },
  define: { 'import.meta.url': 'bundleUrl' },
};
