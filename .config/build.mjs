// Builds dist/: the command line, the API, the worker for SWI-Prolog and, with --types, the API's types.

import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));
process.chdir(root);
const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

/** The libraries that every check loads. The others stay in node_modules until a command asks for them. */
const INLINED = ['get-east-asian-width', 'moo', 'nearley', 'picocolors'];

/** A build may run beside another, or beside a command: no one sees half a file. */
function writeAtomically(path, contents, mode = 0o644) {
  mkdirSync(dirname(path), { recursive: true });
  const temporary = `${path}.${process.pid}.tmp`;
  writeFileSync(temporary, contents, { mode });
  renameSync(temporary, path);
}

/** Node has the compile cache from version 22 on. It serves only modules that are loaded after the call. */
const BINARY = `#!/usr/bin/env node
require('node:module').enableCompileCache?.();
require('./cli/launch.cjs');
`;

/**
 * What is imported lazily stays unevaluated until it is asked for. A bundle lies two folders below the root, as
 * src/cli/help.ts does, which finds package.json from there.
 */
async function bundle(entry, path, options) {
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: [entry],
    bundle: true,
    platform: 'node',
    target: 'node20',
    external: Object.keys(dependencies).filter((name) => !INLINED.includes(name)),
    write: false,
    logLevel: 'warning',
    ...options,
  });
  writeAtomically(path, outputFiles[0].contents);
}

/** In CommonJS a package is loaded only with the command that needs it. An ES module would load them all at once. */
const COMMONJS = {
  format: 'cjs',
  banner: { js: `'use strict';\nconst bundleUrl = require('node:url').pathToFileURL(__filename).href;` },
  define: { 'import.meta.url': 'bundleUrl' },
};

async function buildTypes() {
  const { default: ts } = await import('typescript');
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const overrides = { noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true };
  const program = ts.createProgram(['src/index.ts'], { ...options, ...overrides, outDir: 'dist/types' });
  const { emitSkipped } = program.emit(undefined, (path, text) => writeAtomically(path, text));
  if (emitSkipped) throw new Error('TypeScript wrote no declarations');
}

await import('../grammar/compile.mjs');
await bundle('src/cli/launch.ts', 'dist/cli/launch.cjs', COMMONJS);
await bundle('src/index.ts', 'dist/api/index.js', { format: 'esm' });
await bundle('src/prolog/server.ts', 'dist/prolog/worker.js', { format: 'esm' });
writeAtomically('dist/prolog/driver.pl', readFileSync('src/prolog/driver.pl'));
writeAtomically('dist/cproof.cjs', BINARY, 0o755);
if (process.argv.includes('--types')) await buildTypes();
