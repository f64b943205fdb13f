// Prints the lines of the trusted code, as `wc -l` counts them. The grammars count in place of their generated code.

import { readFileSync, readdirSync } from 'node:fs';
import { join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

const sizes = new Map();

function count(part, path) {
  sizes.set(part, (sizes.get(part) ?? 0) + readFileSync(path, 'utf8').split('\n').length - 1);
}

for (const file of readdirSync('src/trusted', { recursive: true }).sort()) {
  const steps = file.split(sep);
  if (file.endsWith('.ts') && !steps.includes('generated')) count(`src/trusted/${steps[0]}`, join('src/trusted', file));
}
for (const file of readdirSync('grammar')) if (file.endsWith('.ne')) count('grammar/*.ne', join('grammar', file));

const total = [...sizes.values()].reduce((sum, lines) => sum + lines, 0);
for (const [part, lines] of [...sizes, ['total', total]]) console.log(`${String(lines).padStart(6)}  ${part}`);
