import assert from 'node:assert/strict';
import { test } from 'node:test';
import { sourceOf } from '../../src/disk/files.js';
import { tokenize } from '../../src/trusted/syntax/lexer.js';

const tokensOf = (text, language = 'prolog') =>
  tokenize(sourceOf('a', text), language)
    .tokens.slice(0, -1)
    .map(({ type, text }) => `${type} ${text}`);

test('comments nest, and their delimiters may share a character', () => {
  assert.deepEqual(tokensOf('a /* /* b */ c */ d'), ['name a', 'name d']);
  assert.deepEqual(tokensOf('/* /*/ b */ c'), ['name c']);
  assert.deepEqual(tokensOf('/**/a'), ['name a']);
});

test('a quote is one token, whatever it holds', () => {
  for (const text of ["''", "'a''b'", String.raw`'\x41\'`, String.raw`'\''`, '"\'/*\n"', '`%`'])
    assert.deepEqual(tokensOf(`${text} a`), [`quoted ${text}`, 'name a']);
});

test('what is never closed is invalid, and leaves nothing behind for the next file', () => {
  assert.deepEqual(tokensOf('a /* /* */ b'), ['name a', 'invalid /*']);
  assert.deepEqual(tokensOf("a 'b''"), ['name a', "invalid '"]);
  assert.deepEqual(tokensOf('a'), ['name a']);
});

test('only a proof file has primes, and a full stop before a brace', () => {
  assert.deepEqual(tokensOf("s'.}", 'cproof'), ["primed s'", 'end .', 'punctuation }']);
  assert.deepEqual(tokensOf("s'.'.}"), ['name s', "quoted '.'", 'name .', 'punctuation }']);
});
