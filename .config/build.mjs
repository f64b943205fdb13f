// Builds dist/: the command line, the API and, with --types, the API's types.

import { mkdirSync, readFileSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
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
import('./cli/launch.js');
`;

/** Each module lies two folders below the root, as src/cli/help.ts does, which finds package.json from there. */
async function buildCode() {
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: { 'cli/launch': 'src/cli/launch.ts', 'api/index': 'src/index.ts' },
    outdir: 'dist',
    chunkNames: 'chunks/[name]-[hash]',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    external: Object.keys(dependencies).filter((name) => !INLINED.includes(name)),
    write: false,
    logLevel: 'warning',
  });
  for (const { path, contents } of outputFiles) writeAtomically(path, contents);
  writeAtomically('dist/cproof.cjs', BINARY, 0o755);
  const current = new Set(outputFiles.map(({ path }) => path));
  const chunks = readdirSync('dist/chunks').map((name) => resolve('dist/chunks', name));
  for (const path of chunks) if (path.endsWith('.js') && !current.has(path)) rmSync(path, { force: true });
}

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
await buildCode();
if (process.argv.includes('--types')) await buildTypes();
