import * as fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { addTo } from '../trusted/chr/maps.js';
import { refusal } from '../trusted/syntax/errors.js';
import { decode, encode, encodingOf } from './encoding.js';
import { causeOf, wholeFile } from './files.js';

/** Each line with its line end. */
const linesOf = (text: string): string[] =>
  text.match(text.includes('\n') ? /[^\n]*\n|[^\n]+/g : /[^\r]*\r|[^\r]+/g) ?? [];

const plain = (line: string): string => line.replace(/\r\n?$/, '\n');

/** Gives each line that was there before its old line end, and each new line the file's first. */
function withLineEndsOf(old: string, text: string): string {
  if (!old.includes('\r')) return text;
  const usual = /\r?\n/.exec(old)?.[0] ?? '\r';
  const [before, after] = [linesOf(old), linesOf(text)];
  let tail = '';
  while (before.length > 0 && plain(before.at(-1)!) === after.at(-1)) {
    tail = before.pop()! + tail;
    after.pop();
  }
  const spellings = new Map<string, string[]>();
  for (const line of before.reverse()) addTo(spellings, plain(line), line);
  return after.map((line) => spellings.get(line)?.pop() ?? line.replace('\n', usual)).join('') + tail;
}

/** The file that a path leads to, even through a link whose target does not exist yet. */
function targetOf(path: string): string {
  if (fs.statSync(path, { throwIfNoEntry: false })) return fs.realpathSync(path);
  const isLink = fs.lstatSync(path, { throwIfNoEntry: false }) !== undefined;
  return isLink ? targetOf(resolve(fs.realpathSync(dirname(path)), fs.readlinkSync(path))) : path;
}

function replaceAtomically(target: string, bytes: Buffer, mode?: number): void {
  const temporary = join(dirname(target), `.${basename(target).slice(0, 40)}.${process.pid}.tmp`);
  const descriptor = fs.openSync(temporary, 'wx', mode);
  try {
    try {
      fs.writeFileSync(descriptor, bytes);
      if (mode !== undefined) fs.fchmodSync(descriptor, mode);
      fs.fsyncSync(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    fs.renameSync(temporary, target);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}

function rewrite(target: string, text: string): void {
  const status = fs.statSync(target, { throwIfNoEntry: false });
  if (!status) return replaceAtomically(target, Buffer.from(text));
  if (!status.isFile()) throw new Error('it is not a regular file');
  // A rename would replace a read-only file without complaint.
  fs.accessSync(target, fs.constants.W_OK);
  const old = fs.readFileSync(target);
  const encoding = encodingOf(old);
  const bytes = encode(withLineEndsOf(decode(old, encoding) ?? '', text), encoding);
  if (!bytes) throw new Error('it is in Latin-1, which lacks a character of the new text; save it as UTF-8');
  if (!bytes.equals(old)) replaceAtomically(target, bytes, status.mode & 0o7777);
}

/** Writes a file all at once or not at all. One that exists keeps its encoding, line ends, mode and symbolic links. */
export function rewriteFile(path: string, text: string): void {
  try {
    rewrite(targetOf(path), text);
  } catch (error) {
    throw refusal('unwritable-file', `cannot write ${path}: ${causeOf(error)}`, wholeFile(path));
  }
}
