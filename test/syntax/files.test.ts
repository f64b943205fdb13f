import assert from 'node:assert/strict';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { after, test } from 'node:test';
import { diskFiles, relativeTo, sourceOf, withOverlay } from '../../src/disk/files.js';
import { rewriteFile } from '../../src/disk/write-file.js';
import { positionOf } from '../../src/print/position.js';
import { LIMITS } from '../../src/trusted/syntax/limits.js';
import { program, proof } from './support.js';

const folder = fs.mkdtempSync(join(tmpdir(), 'cproof é '));
after(() => fs.rmSync(folder, { recursive: true }));

function save(name, bytes) {
  fs.writeFileSync(join(folder, name), bytes);
  return join(folder, name);
}

const ENCODINGS = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16LE': (text) => Buffer.from(text, 'utf16le'),
  'UTF-16LE with a mark': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(text, 'utf16le').swap16(),
  'UTF-16BE with a mark': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'Latin-1': (text) => Buffer.from(text, 'latin1'),
};

for (const [name, encode] of Object.entries(ENCODINGS)) {
  test(`${name} is read, and kept by a rewrite, with each line end`, () => {
    for (const end of ['\n', '\r\n', '\r']) {
      const path = save('file', encode(`% café${end}a.${end}`));
      assert.equal(diskFiles.read(path).text, '% café\na.\n');
      rewriteFile(path, '% café\nb.\na.\n');
      assert.deepEqual(fs.readFileSync(path), encode(`% café${end}b.${end}a.${end}`));
    }
  });
}

test('a declared encoding wins over the guess', () => {
  assert.match(diskFiles.read(save('declared', ':- encoding(iso_latin_1).\né.')).text, /Ã©/);
});

test('a NUL in a comment does not make a file binary', () => {
  assert.equal(program(diskFiles.read(save('nul', '% a comment with \0 in it\nf.')).text).program.clauses.size, 1);
});

test('a shebang is skipped', () => {
  assert.equal(program('#!/usr/bin/env swipl\nf.').program.clauses.size, 1);
  assert.equal(proof('#!/usr/bin/env cproof\nuse lists.').tree.items.length, 1);
});

test('what cannot be read is a located error', () => {
  const huge = save('huge', '');
  fs.truncateSync(huge, LIMITS.fileBytes + 1);
  const from = { source: sourceOf('a', 'text'), start: 1, end: 2 };
  const cases = [
    [join(folder, 'gone'), 'unreadable-file', /no such file/],
    [folder, 'unreadable-file', /folder/],
    [save('binary', Buffer.alloc(64)), 'unreadable-file', /not text/],
    [huge, 'limit-exceeded', /16 MiB/],
  ];
  for (const [path, code, message] of cases) {
    assert.throws(
      () => diskFiles.read(path),
      ({ diagnostic }) => diagnostic.span.source.path === path,
    );
    assert.throws(
      () => diskFiles.read(path, from),
      ({ diagnostic }) => diagnostic.code === code && diagnostic.span === from && message.test(diagnostic.message),
    );
  }
});

test('a rewrite keeps mixed line ends, the mode and a link', () => {
  const target = save('target', 'a\r\nb\nc\r\nd\n');
  fs.chmodSync(target, 0o640);
  const link = join(folder, 'link');
  fs.symlinkSync('target', link);
  rewriteFile(link, 'a\nb\nnew\nc\nd\n');
  assert.equal(fs.readFileSync(target, 'utf8'), 'a\r\nb\nnew\r\nc\r\nd\n');
  assert.equal(fs.statSync(target).mode & 0o777, 0o640);
  assert.ok(fs.lstatSync(link).isSymbolicLink());
});

test('a rewrite that fails leaves everything as it was', () => {
  const path = save('latin', Buffer.from('é', 'latin1'));
  const before = fs.readdirSync(folder);
  assert.throws(() => rewriteFile(path, '→'), /Latin-1/);
  assert.throws(() => rewriteFile(join(folder, 'gone', 'file'), 'a'), /no such file/);
  assert.equal(diskFiles.read(path).text, 'é');
  assert.deepEqual(fs.readdirSync(folder), before);
});

test('overlays, relative paths and positions', () => {
  const files = withOverlay(diskFiles, new Map([[resolve('x/a.pl'), '\ufeffa\r\nbc']]));
  const source = files.read(relativeTo(sourceOf('x/y/p.cproof', ''), '../a.pl'));
  assert.deepEqual(source, { path: 'x/a.pl', text: 'a\nbc' });
  const positions = [0, 1, 2, 4].map((offset) => Object.values(positionOf(source, offset)).join(':'));
  assert.deepEqual(positions, ['1:1', '1:2', '2:1', '2:3']);
});
