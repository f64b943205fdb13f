import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { listCorners } from '../../src/check/listing.js';
import { severityOf } from '../../src/trusted/syntax/diagnostic.js';
import { PROOF_PATH, checkInline, codesOf, errorsOf, inlineFiles } from '../support/inline.js';

const PROGRAM = 'r1 @ p(f(X)) <=> q(X). r2 @ p(X) <=> a. r3 @ q(X) <=> a.';
const ENTRY = 'corner r1(x) vs r2(x) with x: p(f(A)) joinable by left: r3.';

for (const [what, proof, codes] of [
  ['one entry for each corner', ENTRY, []],
  ['either side first', 'corner r2(x) vs r1(x) joinable by right: r3.', []],
  ['swapped sides swap the wings', 'corner r2(x) vs r1(x) joinable by left: r3.', ['unsound-step']],
  ['no entry', '', ['missing-corner']],
  ['`remaining` with nothing left', `${ENTRY} remaining inconsistent.`, []],
  ['`remaining` is checked', 'remaining inconsistent.', ['not-inconsistent']],
  ['`remaining` twice', `${ENTRY} remaining joinable. remaining joinable.`, ['repeated-entry']],
  ['an entry twice', `${ENTRY} ${ENTRY}`, ['repeated-entry']],
  ['an entry and its mirror image', `${ENTRY} corner r2(y) vs r1(y) joinable by right: r3.`, ['repeated-entry']],
  ['heads that do not overlap', `${ENTRY} corner r1(x) vs r3(x) joinable.`, ['stale-entry']],
  ['no shared label', `${ENTRY} corner r1(x) vs r2(y) joinable.`, ['stale-entry']],
  ['a rule that is gone', `${ENTRY} corner r1(x) vs r9(x) joinable.`, ['stale-entry']],
  ['a β-corner with no equivalence', `${ENTRY} corner equivalent vs r1(x) joinable.`, ['stale-entry']],
  ['an obligation that is not there', `${ENTRY} decrease under r1(x) holds.`, ['stale-entry']],
  ['`with` too special', ENTRY.replace('f(A)', 'f(1)'), ['wrong-ancestor']],
  ['`with` too general', ENTRY.replace('f(A)', 'A'), ['wrong-ancestor']],
  ['a hole', 'corner r1(x) vs r2(x) todo.', ['todo']],
] as const) {
  test(`coverage: ${what}`, () => {
    const result = checkInline(PROGRAM, proof);
    assert.deepEqual([codesOf(result), result.verdict], [codes, codes.length > 0 ? 'unproved' : 'locally-confluent']);
  });
}

test('`with` may not give two variables one name', () => {
  const proof = 'corner r1(x) vs r2(x) with x: s(A, A) joinable.';
  assert.deepEqual(codesOf(checkInline('r1 @ s(X, Y) <=> p(X). r2 @ s(X, Y) <=> p(Y).', proof)), ['wrong-ancestor']);
});

test('one run reports every failing corner', () => {
  const result = checkInline(
    'r1 @ a <=> b. r2 @ a <=> c. r3 @ a <=> d. r4 @ a <=> b.',
    `corner r1(x) vs r2(x) joinable.
     corner r1(x) vs r3(x) inconsistent.
     corner r1(x) vs r4(x) joinable.
     corner r2(x) vs r3(x) joinable by left: r1.
     corner r2(x) vs r4(x) todo.`,
  );
  assert.deepEqual(
    errorsOf(result)
      .map(({ code }) => code)
      .sort(),
    ['ends-differ', 'missing-corner', 'not-inconsistent', 'todo', 'unsound-step'],
  );
  assert.deepEqual(
    result.corners.filter(({ kind }) => kind === 'alpha1').map(({ status }) => status),
    ['failed', 'failed', 'joinable', 'failed', 'todo', 'missing'],
  );
});

const worked = (name: string) => ({
  program: readFileSync(`proofs/${name}.chr`, 'utf8'),
  proof: readFileSync(`proofs/${name}.cproof`, 'utf8').replace(/^program .*$/m, ''),
});

const WORKED = ['set', 'interval', 'binding', 'countdown', 'viterbi'].map((name) => ({ name, ...worked(name) }));

const AWKWARD = String.raw`:- op(700, xfx, ~>). :- chr_constraint (~>)/2, left/1, 'odd name'/0, done/0.
  'a rule' @ X ~> Y, Y ~> X <=> X \== Y | X = Y, Z is X + 1, left(Z).
  left @ left(- 1), 'odd name' <=> done.
  done, left((a :- b, "c")) ==> fail.
  exec @ done <=> true.
  equivalent @ left(_) <=> true.`;

for (const { name, program } of [...WORKED, { name: 'awkward names', program: AWKWARD }]) {
  const statement = 'equivalence { ignore history. }\n';

  test(`${name}: the listed corners paste into a proof, and leave only holes`, () => {
    const { entries, corners } = listCorners(PROOF_PATH, inlineFiles(program, statement));
    const pasted = checkInline(program, statement + entries.join('\n'));
    assert.deepEqual(
      errorsOf(pasted).map(({ code }) => code),
      corners.filter(({ status }) => status === 'open').map(() => 'todo'),
    );
  });

  test(`${name}: so do the entries that are reported missing`, () => {
    const { missingEntries = [] } = checkInline(program, statement);
    assert.deepEqual(codesOf(checkInline(program, statement + missingEntries.join('\n'))), ['todo']);
  });
}

for (const { name, program, proof } of WORKED) {
  test(`${name}: the proof outlives reordered rules and renamed variables`, () => {
    const clauses = program.trim().split(/(?<=\.)\n+/);
    const rules = clauses.filter((clause) => clause.includes('@'));
    const edited = [...clauses.filter((clause) => !rules.includes(clause)), ...rules.reverse()].join('\n');
    assert.equal(checkInline(edited.replace(/\b[A-Z]\w*/g, 'New$&'), proof).verdict, 'confluent');
  });
}

for (const [program, proof, warnings] of [
  ['r1 @ a <=> b.', 'invariant { only a/0, b/0. } example a.', []],
  ['r1 @ a <=> b.', 'invariant { only a/0, b/0. }', ['no-example']],
  ['r1 @ a <=> b.', 'invariant { only b/0. } example b.', ['vacuous-invariant']],
  ['a <=> b. a <=> b.', 'corner rule1(x) vs rule2(x) joinable.', ['unnamed-rule']],
] as const) {
  test(`${proof} warns of ${warnings.join() || 'nothing'}`, () => {
    const { verdict, diagnostics } = checkInline(program, proof);
    assert.equal(verdict, 'locally-confluent');
    assert.deepEqual(
      diagnostics.map((one) => `${severityOf(one)} ${one.code}`),
      warnings.map((code) => `warning ${code}`),
    );
  });
}

test('an example outside the invariant is an error', () => {
  const result = checkInline('r1 @ a <=> b.', 'invariant { only a/0, b/0. } example c.');
  assert.deepEqual([result.verdict, codesOf(result)], ['unproved', ['example-violates-invariant']]);
});

test('a listing prints each rule in the corner’s names, with the parentheses that a value needs', () => {
  const program = 'r1 @ p(X) <=> X * 2 > 0 | s(-X, New), q(New). r2 @ p(X + 1) <=> q(X). r3 @ p(New) <=> a.';
  const { entries } = listCorners(PROOF_PATH, inlineFiles(program, ''));
  const leftAndWhere = (rule: string) =>
    entries.find((entry) => entry.includes(`corner r1(p) vs ${rule}(p)`))!.match(/(?<=% (?:left|where): +)\S.*/g);
  assert.deepEqual(leftAndWhere('r2'), ['{ s(-(X + 1), New), q(New) }', '(X + 1) * 2 > 0']);
  assert.deepEqual(leftAndWhere('r3'), ['{ s(-X, New), q(New) }', 'X * 2 > 0']);
});

test('a step without labels keeps the one choice that the usual order of cases can show', () => {
  const names = Array.from({ length: 260 }, (_, index) => `X${index}`);
  const idle = names.map((name) => `(atom(${name}) ; compound(${name}))`);
  const head = `s(Y, f(${names}))`;
  const program = `r1 @ ${head} <=> p(1), p(Y). r2 @ ${head} <=> a, p(Y). r3 @ p(N) <=> integer(N), N > 0 | a.`;
  const proof = `invariant {
      only s/2, p/1, a/0.
      forall s(Y, L) => integer(Y).
      forall ${head} => (Y > 3 ; Y > 7), ${idle}.
    }
    corner r1(x) vs r2(x) joinable by left: r3.`;
  assert.equal(checkInline(program, proof).verdict, 'locally-confluent');
});
