// The `cproof` binary. It loads just one command's bundle, from V8's code cache where that fits.

import { existsSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { Script } from 'node:vm';
import type { Command } from './command.js';
import type { start } from './process.js';

/** V8 checks little more than a source's length, so the cache names its bundle's hash and the Node that made it. */
function cacheFor(code: string, path: string): Buffer | undefined {
  const header = `${code.slice(0, code.indexOf('\n'))} ${process.version} ${process.platform} ${process.arch}\n`;
  try {
    const cache = readFileSync(path);
    return cache.toString('latin1', 0, header.length) === header ? cache.subarray(header.length) : undefined;
  } catch {
    return undefined;
  }
}

const pathOf = (name: string): string => `${__dirname}/commands/${name}`;

const word = process.argv.slice(2).find((argument) => !argument.startsWith('-')) ?? '';
const name = /^[a-z]+$/.test(word) && existsSync(`${pathOf(word)}.js`) ? word : 'help';
const filename = `${pathOf(name)}.js`;
const code = readFileSync(filename, 'utf8');
const script = new Script(code, { filename, cachedData: cacheFor(code, `${pathOf(name)}.cache`) });
const bundle = { exports: {} as { command: Command; start: typeof start } };
script.runInThisContext()(bundle, require, pathToFileURL(filename).href);
void bundle.exports.start(name, bundle.exports.command, __filename);
