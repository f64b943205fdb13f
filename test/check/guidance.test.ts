// Slips that a user is likely to make, and what the checker says of each.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkFile } from '../../src/check/file.js';
import { diskFiles, withOverlay } from '../../src/disk/files.js';
import { checkInline, errorsOf } from '../support/inline.js';

const FORK = 'r1 @ p(X) <=> X > 0 | a. r2 @ p(X) <=> a.';
const TWO = 'r1 @ p(_), p(_) <=> a.';

const SLIPS = [
  [
    FORK,
    'corner r1(p) vs r2(p) split on { case X > 1: joinable. otherwise: joinable. }',
    'bad-reference',
    /with p: p\(X\)/,
  ],
  [FORK, 'invariant { forall p(L) => constants(L). }', 'unknown-name', /use lists\./],
  [FORK, 'corner r1(p) vs r2(p) have true by plus_zero(0) joinable.', 'bad-reference', /use naturals\./],
  [FORK, 'equivalence { compare p(L) by bags(L). }', 'unknown-name', /did you mean `bag\/1`/],
  [FORK, 'invariant { count(p/1) =< 1. }', 'undeclared-constraint', /write `p\(_\)`/],
  [FORK, 'corner r1(p) vs r2(p) joinable by left: nothing.', 'bad-reference', /leave out a side/],
  [FORK, 'corner gone(p) vs r2(p) joinable. remaining joinable.', 'stale-entry', /prove --write/],
  [FORK, 'format 1.5.', 'syntax-error', /whole numbers/],
  [
    TWO,
    'invariant { one: count(p(_)) =< 1. any: count(a) >= 0. } remaining inconsistent by any.',
    'not-inconsistent',
    /follows from one/,
  ],
  ['r1 @ p(X) <=> var(X) | a.', '', 'missing-corner', /exec\(b\), for =\/2,/],
] as const;

for (const [program, proof, code, advice] of SLIPS) {
  test(`${code}: ${proof || program}`, () => {
    const [first] = errorsOf(checkInline(program, proof));
    assert.equal(first?.code, code);
    assert.match([first.message, ...(first.notes ?? []).map(({ text }) => text)].join('\n'), advice);
  });
}

test('a file that was emptied fails the build', () => {
  for (const text of ['', '% nothing\n', 'format 1.']) {
    const { verdict } = checkFile('empty.cproof', withOverlay(diskFiles, new Map([['empty.cproof', text]])));
    assert.equal(verdict, 'invalid');
  }
});
