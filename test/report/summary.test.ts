import assert from 'node:assert/strict';
import { test } from 'node:test';
import { PLAIN } from '../../src/report/palette.js';
import { renderSummary } from '../../src/report/summary.js';
import { marked, result } from './support.js';

const qualified = result({
  path: 'sum.cproof',
  rules: 2,
  assumptions: ['it terminates'],
  evaluatesBodyArithmetic: true,
  semantics: ['evaluate body arithmetic'],
});
const broken = result({
  path: 'broken.cproof',
  verdict: 'unproved',
  rules: 1,
  corners: [{ kind: 'alpha1', name: 'r(a) vs r(b)', builtins: [], status: 'todo' }],
  diagnostics: [{ code: 'todo', message: 'm', span: marked('«todo»') }],
});

test('one file gets its verdict with all that qualifies it', () => {
  assert.equal(
    renderSummary([qualified], PLAIN, false),
    'sum.cproof: confluent (2 rules)\n  semantics: evaluate body arithmetic\n  assumes: it terminates\n',
  );
});

test('several files get a table with the failures last', () => {
  assert.equal(
    renderSummary(
      [broken, qualified, result({ path: 'lists.cproof', verdict: undefined, library: true })],
      PLAIN,
      false,
    ),
    `For what a code means, try: cproof explain todo
confluent  sum.cproof     2 rules
             semantics: evaluate body arithmetic
             assumes: it terminates
library    lists.cproof
unproved   broken.cproof  1 rule, 1 corner, 1 open, 1 error

3 files: 1 confluent, 1 library, 1 unproved
`,
  );
});

test('hundreds of files fit one screen, and no failure or assumption is folded away', () => {
  const results = [
    ...Array.from({ length: 300 }, (_, index) => result({ path: `p${index}.cproof` })),
    broken,
    qualified,
  ];
  const shown = renderSummary(results, PLAIN, false);
  assert.ok(shown.split('\n').length <= 24, shown);
  assert.match(shown, /sum\.cproof\n.*evaluate body arithmetic\n.*assumes: it terminates\nunproved +broken\.cproof/);
  assert.match(shown, /302 files: 301 confluent, 1 unproved\n$/);
  assert.match(renderSummary(results, PLAIN, true), /p299\.cproof/);
});
