import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { test } from 'node:test';
import oniguruma from 'vscode-oniguruma';
import textmate from 'vscode-textmate';
import { ITEM_KEYWORDS, PROOF_KEYWORDS } from '../../src/trusted/syntax/keywords.js';
import { EVERY_ITEM } from './support.js';

await oniguruma.loadWASM(readFileSync(createRequire(import.meta.url).resolve('vscode-oniguruma/release/onig.wasm')));
const grammar = await new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () =>
    JSON.parse(readFileSync(new URL('../../grammar/cproof.tmLanguage.json', import.meta.url), 'utf8')),
}).loadGrammar('source.cproof');

function colour(text) {
  let state = textmate.INITIAL;
  const pieces = text.split('\n').flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    return tokens.map(({ startIndex, endIndex, scopes }) => [line.slice(startIndex, endIndex).trim(), scopes.at(-1)]);
  });
  return { pieces, isClosed: state.depth === 1 };
}

test('every keyword is coloured, and nothing is left open', () => {
  const { pieces, isClosed } = colour(EVERY_ITEM);
  const words = pieces.filter(([, scope]) => /^(keyword|invalid)/.test(scope)).flatMap(([text]) => text.split(' '));
  assert.deepEqual(
    [...ITEM_KEYWORDS, ...PROOF_KEYWORDS].filter((word) => !words.includes(word)),
    [],
  );
  assert.ok(isClosed);
});

test('names, primes and literals are not mistaken', () => {
  const { pieces, isClosed } = colour(`corner case(s', by) with a: p(0'%, "b", X) /* c /* d */ e */ % f`);
  const scopes = Object.fromEntries(pieces.map(([text, scope]) => [text, scope.split('.')[0]]));
  const expected = { corner: 'keyword', case: 'entity', "s'": 'meta', by: 'meta', a: 'entity', "0'%": 'constant' };
  for (const [text, scope] of Object.entries({
    ...expected,
    b: 'string',
    X: 'variable',
    e: 'comment',
    '% f': 'comment',
  }))
    assert.equal(scopes[text], scope, text);
  assert.ok(isClosed);
});
