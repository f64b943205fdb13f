import assert from 'node:assert/strict';
import { checkCounterexample } from '../../src/check/concrete/counterexample.js';
import type { Loaded } from '../../src/trusted/statement/load.js';

export function checkClaim({ statement, dialect, tree }: Loaded) {
  const item = tree.items.find((one) => one.kind === 'notConfluent');
  assert.ok(item);
  return checkCounterexample(statement, item, dialect);
}
