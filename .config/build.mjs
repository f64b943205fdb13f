// Builds dist/: the command line, the API, the workers and, with --types, the API's types.

import { readFileSync } from 'node:fs';
import { COMMONJS, ROOT, bundle, writeAtomically } from './bundle.mjs';

process.chdir(ROOT);
const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

/** The libraries that every check loads. The others stay in node_modules until a command asks for them. */
const INLINED = ['get-east-asian-width', 'moo', 'nearley', 'picocolors'];
const external = Object.keys(dependencies).filter((name) => !INLINED.includes(name));

/** Node has the compile cache from version 22 on. It serves only modules that are loaded after the call. */
const BINARY = `#!/usr/bin/env node
require('node:module').enableCompileCache?.();
require('./cli/launch.cjs');
`;

async function buildTypes() {
  const { default: ts } = await import('typescript');
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  const overrides = { noEmit: false, noCheck: true, declaration: true, emitDeclarationOnly: true };
  const program = ts.createProgram(['src/index.ts'], { ...options, ...overrides, outDir: 'dist/types' });
  const { emitSkipped } = program.emit(undefined, (path, text) => writeAtomically(path, text));
  if (emitSkipped) throw new Error('TypeScript wrote no declarations');
}

await import('../grammar/compile.mjs');
await bundle('src/cli/launch.ts', 'dist/cli/launch.cjs', { ...COMMONJS, external });
await bundle('src/lsp/worker.ts', 'dist/lsp/worker.cjs', { ...COMMONJS, external });
await bundle('src/index.ts', 'dist/api/index.js', { format: 'esm', external });
await bundle('src/prolog/server.ts', 'dist/prolog/worker.js', { format: 'esm', external });
writeAtomically('dist/prolog/driver.pl', readFileSync('src/prolog/driver.pl'));
writeAtomically('dist/cproof.cjs', BINARY, 0o755);
if (process.argv.includes('--types')) await buildTypes();
