// Compiles each nearley grammar of this folder into src/trusted/syntax/generated/.

import { mkdirSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { URL } from 'node:url';
import nearley from 'nearley';
import compile from 'nearley/lib/compile.js';
import generate from 'nearley/lib/generate.js';
import language from 'nearley/lib/nearley-language-bootstrapped.js';

const folder = new URL('./', import.meta.url);
const output = new URL('../src/trusted/syntax/generated/', folder);

mkdirSync(output, { recursive: true });
for (const file of readdirSync(folder).filter((name) => name.endsWith('.ne'))) {
  const parser = new nearley.Parser(nearley.Grammar.fromCompiled(language));
  parser.feed(`${readFileSync(new URL(file, folder), 'utf8')}\n`);
  const code = generate(compile(parser.results[0], {}), 'grammar');
  writeFileSync(new URL(file.replace(/\.ne$/, '.ts'), output), `/* eslint-disable */\n// @ts-nocheck\n${code}`);
}
