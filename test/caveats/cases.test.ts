// Programs that are confluent in the model. Each has the caveat that explains its two answers in SWI-Prolog.

import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { checkFile } from '../../src/check/file.js';
import { diskFiles } from '../../src/disk/files.js';
import { positionOf } from '../../src/print/position.js';
import { compareOrders } from './orders.js';

/** The caveat with its line, and a query that shows it. */
const CASES: Record<string, [caveat: string, query: string[]]> = {
  'computed-bigint': ['rounding 5', ['go']],
  'debug-off': ['option 4', ['p(A)']],
  'guard-errs': ['guard-error 4', ['p(X)', 'X = 1']],
  'guard-not-unify': ['trial-binding 4', ['p(X)', 'X = a']],
  'guard-wakes': ['guard-binding 4', ['p(X)', 'q(X)']],
  'guard-binds': ['guard-binding 5', ['p(X)', 'X = b']],
  'lasting-type': ['lasting-type-check 3', ['go']],
  'mode-plus': ['declaration 3', ['p(A)', 'q(a)', 'A = a']],
  'nested-repeat': ['miscompiled-head 4', ['path([a], a)', 'goal(a)']],
  'occurs-check': ['occurs-check 4', ['p']],
};

const pathOf = (file: string) => `test/cases/caveats/${file}`;

function caveatsIn(name: string) {
  const { verdict, assumptions, conclusion } = checkFile(pathOf(`${name}.cproof`), diskFiles);
  assert.deepEqual([verdict, assumptions], ['confluent', []]);
  return conclusion!.caveats!.map(({ kind, span }) => `${kind} ${positionOf(span.source, span.start).line}`);
}

async function outcomeOf(name: string, query: string[]) {
  const lines = readFileSync(pathOf(`${name}.chr`), 'utf8').split('\n');
  const isRule = (line: string) => /^[a-z]/.test(line);
  const preamble = lines.filter((line) => !isRule(line)).join('\n');
  return (await compareOrders(preamble, lines.filter(isRule), [query])).outcome;
}

for (const [name, [caveat, query]] of Object.entries(CASES)) {
  test(`${name} has two answers, and a caveat that says why`, async () => {
    assert.ok(caveatsIn(name).includes(caveat), caveatsIn(name).join());
    assert.equal(await outcomeOf(name, query), 'differ');
  });
}

test('clean has one answer and no caveat', async () => {
  assert.deepEqual(caveatsIn('clean'), []);
  assert.equal(await outcomeOf('clean', ['p(1)', 'p(7)']), 'agree');
});
