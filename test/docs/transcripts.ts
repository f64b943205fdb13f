// Runs the examples of a Markdown page. A block marked `file=NAME` writes that file, and `append=NAME` adds to it.
// In a `console` block each `$` line is a command, and the lines below it are all that it prints.

import { spawnSync } from 'node:child_process';
import { appendFileSync, cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { BINARY, ROOT } from '../cli/support.js';

const BLOCK = /^```(\w+)(?: (file|append)=(\S+))?\n([\s\S]*?)^```$/gm;

function run(command, folder) {
  const env = { ...process.env, PATH: join(folder, '.bin') + delimiter + process.env.PATH, NO_COLOR: '1' };
  const { stdout } = spawnSync('sh', ['-c', `exec 2>&1; ${command}`], { cwd: folder, env, encoding: 'utf8' });
  return `$ ${command}\n${stdout.replace(/ +$/gm, '')}`;
}

/** The page with what its commands really print, and the number of commands. */
export function replayed(page) {
  const folder = mkdtempSync(join(tmpdir(), 'cproof-docs-'));
  try {
    mkdirSync(join(folder, '.bin'));
    const launcher = `#!/bin/sh\nexec "${process.execPath}" "${BINARY}" "$@"\n`;
    writeFileSync(join(folder, '.bin', 'cproof'), launcher, { mode: 0o755 });
    cpSync(join(ROOT, 'proofs'), join(folder, 'proofs'), { recursive: true });
    let count = 0;
    const text = page.replace(BLOCK, (block, language, action, name, body) => {
      if (action) (action === 'file' ? writeFileSync : appendFileSync)(join(folder, name), body);
      if (language !== 'console') return block;
      const commands = [...body.matchAll(/^\$ (.*)$/gm)].map(([, command]) => command);
      count += commands.length;
      return `\`\`\`console\n${commands.map((command) => run(command, folder)).join('')}\`\`\``;
    });
    return { text, count };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
