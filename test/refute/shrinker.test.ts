import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Shrinker } from '../../src/sampling/shrinker.js';

const shorterWords = {
  variantsOf: (word) => [`${word}!`, ...[...word].map((_, index) => word.slice(0, index) + word.slice(index + 1))],
  weigh: (word) => word.length,
  keyOf: (word) => word,
};

test('the shrinker waits for an asynchronous test, and never asks it the same twice', async () => {
  const shrinker = new Shrinker('aabxbcc', shorterWords);
  const asked = [];
  for (const word of shrinker.candidates()) {
    asked.push(word);
    if (await Promise.resolve(/a.*x.*c/.test(word))) shrinker.accept(word);
  }
  assert.equal(shrinker.smallest, 'axc');
  assert.deepEqual(asked, [...new Set(asked)]);
  assert.ok(!asked.some((word) => word.includes('!')), 'a heavier variant was offered');
});
