import assert from 'node:assert/strict';
import { checkCounterexample } from '../../src/check/concrete/counterexample.js';
import type { Loaded } from '../../src/trusted/statement/load.js';

export function checkClaim(loaded: Loaded) {
  const item = loaded.tree.items.find((one) => one.kind === 'notConfluent');
  assert.ok(item);
  const { counterexample, ...shown } = checkCounterexample(loaded, item);
  return shown;
}
