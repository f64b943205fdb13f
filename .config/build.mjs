// Builds dist/: the launcher, a bundle and a V8 code cache for each command, the API and, with --types, its types.

import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, readdirSync, renameSync, writeFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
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

async function bundle(options) {
  const { outputFiles } = await build({
    absWorkingDir: root,
    bundle: true,
    write: false,
    platform: 'node',
    target: 'node20',
    logLevel: 'warning',
    external: Object.keys(dependencies).filter((name) => !INLINED.includes(name)),
    ...options,
  });
  return outputFiles[0].text;
}

/** V8 compiles a function at its first call, and caches only what it has compiled. */
function compileEagerly(code, filename) {
  setFlagsFromString('--no-lazy');
  const script = new Script(code, { filename });
  setFlagsFromString('--lazy');
  return script.createCachedData();
}

/** Writes the pair of files that src/cli/launch.ts reads. They lie as deep as src/syntax/, so both find lib/ alike. */
async function buildCommand(name) {
  const body = await bundle({
    stdin: {
      contents: `export { command } from './commands/${name}.js'; export { start } from './process.js';`,
      resolveDir: 'src/cli',
    },
    format: 'cjs',
    define: { 'import.meta.url': 'bundleUrl' },
    supported: { 'dynamic-import': false },
  });
  const wrapped = `(function (module, require, bundleUrl) {'use strict';\n${body}})\n`;
  const stamp = `// ${createHash('sha256').update(wrapped).digest('hex')}`;
  const code = `${stamp}\n${wrapped}`;
  const path = `dist/commands/${name}`;
  const header = Buffer.from(`${stamp} ${process.version} ${process.platform} ${process.arch}\n`);
  writeAtomically(`${path}.js`, code);
  writeAtomically(`${path}.cache`, Buffer.concat([header, compileEagerly(code, `${path}.js`)]));
}

async function buildLauncher() {
  const banner = { js: '#!/usr/bin/env node' };
  const code = await bundle({ entryPoints: ['src/cli/launch.ts'], format: 'cjs', banner });
  writeAtomically('dist/cproof.cjs', code, 0o755);
}

async function buildApi() {
  writeAtomically('dist/api/index.js', await bundle({ entryPoints: ['src/index.ts'], format: 'esm' }));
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

async function compileGrammars() {
  const { status } = spawnSync(process.execPath, ['grammar/compile.mjs'], { stdio: ['ignore', 2, 2] });
  if (status !== 0) throw new Error('grammar/compile.mjs failed');
}

/** A target that fails fails the build, but does not stop the other targets. */
async function attempt(name, target) {
  try {
    await target();
  } catch (error) {
    // esbuild has printed its own errors.
    console.error(`could not build ${name}${error.errors ? '' : `: ${error.message}`}`);
    process.exitCode = 1;
  }
}

const commands = readdirSync('src/cli/commands').map((file) => basename(file, '.ts'));
const targets = {
  launcher: buildLauncher,
  ...Object.fromEntries(commands.map((name) => [name, () => buildCommand(name)])),
  api: buildApi,
};
const wanted = process.argv.slice(2).filter((word) => word !== '--types');

await attempt('the grammars', compileGrammars);
await Promise.all((wanted.length > 0 ? wanted : Object.keys(targets)).map((name) => attempt(name, targets[name])));
if (process.argv.includes('--types')) await attempt('the types', buildTypes);
