// Runs cproof on files in a scratch folder: in this process, or as the built binary.

import { spawnSync } from 'node:child_process';
import type { SpawnSyncOptions } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { main } from '../../src/cli/main.js';
import type { Host } from '../../src/cli/main.js';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** `npm test` builds it first. */
export const BINARY = join(ROOT, 'dist/cproof.cjs');

export const repositoryFile = (path: string) => readFileSync(join(ROOT, path), 'utf8');

export const SET = { 'set.chr': repositoryFile('proofs/set.chr'), 'set.cproof': repositoryFile('proofs/set.cproof') };

export const program = (constraints: string, ...rules: string[]) =>
  [':- use_module(library(chr)).', `:- chr_constraint ${constraints}.`, ...rules, ''].join('\n');

/** A program with one corner, and the entry that closes it. */
export const FORK = program('a/0, b/0, c/0', 'slow @ a <=> b.', 'fast @ a <=> c.', 'catch_up @ b <=> c.');
export const FORK_ENTRY = 'corner slow(x) vs fast(x)\n  joinable by left: catch_up.\n';

export const COIN = program('toss/0, heads/0, tails/0', 'up @ toss <=> heads.', 'down @ toss <=> tails.');
export const COIN_CLAIM = 'not confluent query t: toss left: up(t); right: down(t).\n';

const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'cproof-')));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

export function folderWith(files: Record<string, string | Buffer>) {
  const folder = mkdtempSync(join(scratch, 'case-'));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

const wordsOf = (line: string | string[]) => (typeof line === 'string' ? line.split(' ').filter(Boolean) : line);

export async function cproof(
  folder: string,
  line: string | string[],
  options: Partial<Host> & { isTerminal?: boolean } = {},
) {
  const { isTerminal = false, ...host } = options;
  const written = { out: '', err: '' };
  const sink = (name: 'out' | 'err') => ({
    write: (text: string) => void (written[name] += text),
    isTerminal,
    isOpen: () => true,
  });
  const load = async (name: string) => (await import(`../../src/cli/commands/${name}.js`)).command;
  process.chdir(folder);
  try {
    const code = await main(wordsOf(line), { out: sink('out'), err: sink('err'), env: {}, load, ...host });
    return { code, ...written };
  } finally {
    process.chdir(ROOT);
  }
}

/** The one file in the output of `--json`, with the exit code and the diagnostics' codes. */
export async function cproofJson(folder: string, line: string | string[]) {
  const { code, out } = await cproof(folder, [...wordsOf(line), '--json']);
  const [file] = JSON.parse(out).files;
  return { ...file, code, codes: file.diagnostics.map((diagnostic: { code: string }) => diagnostic.code) };
}

export function spawnCproof(folder: string, line: string | string[], options: SpawnSyncOptions = {}) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [BINARY, ...wordsOf(line)], {
    cwd: folder,
    maxBuffer: 1 << 28,
    ...options,
  });
  return { code: status, out: String(stdout), err: String(stderr) };
}

/** The first block of that language in a page of the manual. */
export const blockOf = (page: string, language: string) =>
  new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'm').exec(repositoryFile(page))![1]!;
