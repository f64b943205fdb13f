// A rule needs no model for the goals that the invariant keeps it from.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { listCorners } from '../../src/check/listing.js';
import { diskFiles } from '../../src/disk/files.js';
import { PROPOSERS } from '../../src/proposers/index.js';
import { proveFile } from '../../src/prove/index.js';
import { refuteFile } from '../../src/refute/file.js';
import { auditFile } from '../../src/report/audit.js';
import { unmodelledRulesOf } from '../../src/trusted/chr/program.js';
import { Theory, attempt } from '../../src/trusted/kernel/index.js';
import { load } from '../../src/trusted/statement/load.js';
import { PROOF_PATH, checkInline, codesOf, errorsOf, inlineFiles } from '../support/inline.js';

const UNMODELLED = {
  'p(X) <=> ( q(X) ; r(X) )': 'unsupported-feature',
  'p(X) <=> call(X)': 'unsupported-feature',
  'p(X) <=> unknown(X) | p(X)': 'missing-contract',
  'p(X) <=> \\+ q(X), !': 'unsupported-feature',
  'p(X) ==> Y is random(X), p(Y)': 'unsupported-feature',
  'p(X) <=> h(X) | true. h(X) :- q(X)': 'unsupported-feature',
  'p(X) <=> \\+ q(X) | true': 'constraint-in-guard',
};

for (const [rule, code] of Object.entries(UNMODELLED))
  test(`${rule} needs no entry or measure if it cannot fire, and is refused if it can`, () => {
    const program = `${rule}.\nq(_) <=> true.`;
    const proof = (clause: string) => `invariant { ${clause}. } terminates by count(q(_)).`;
    const excluded = checkInline(`${program}\np(_) <=> true.`, proof('only q/1'));
    assert.deepEqual([codesOf(excluded), excluded.verdict, excluded.assumptions], [[], 'confluent', []]);
    for (const text of [proof('only p/1, q/1'), '']) {
      const refused = checkInline(program, text);
      assert.deepEqual(codesOf(refused), [code]);
      assert.match(errorsOf(refused)[0]!.notes!.at(-1)!.text, /if an invariant keeps rule1 from/);
    }
    assert.equal(listCorners(PROOF_PATH, inlineFiles(`${program}\np(_) <=> true.`, '')).corners[0]!.status, 'open');
  });

const SEARCH = 'try @ a, p(X) <=> X > 0 | ( q(X) ; r(X) ).';

const verdictUnder = (clauses: string, program = SEARCH, entries = '') =>
  checkInline(program, `invariant { only a/0, p/1, q/1, r/1. ${clauses} } ${entries}`).verdict;

test('a count, or a fact against the start of the guard, excludes a rule', () => {
  assert.equal(verdictUnder('n: count(a) + count(p(_)) =< 1.'), 'locally-confluent');
  assert.equal(verdictUnder('n: count(a) + count(p(_)) =< 2.'), 'unsupported');
  assert.equal(verdictUnder('n: forall p(X) => X =< 0.'), 'locally-confluent');
  assert.equal(verdictUnder('n: forall p(X) => X =< 1.'), 'unsupported');
});

test('a test after the unmodelled goal excludes nothing', () => {
  assert.equal(verdictUnder('n: forall p(X) => X =< 0.', 'p(X) <=> unknown(X), X > 0 | true.'), 'unsupported');
  assert.equal(verdictUnder('n: forall p(X) => X =< 0.', 'p(X) <=> ( X > 0 ; unknown(X) ) | true.'), 'unsupported');
});

test('the rest of such a rule is modelled, and must keep the invariant', () => {
  const rule = (added: string) => `p(X) <=> ( X > 0 -> ${added} ; throw(negative) ).`;
  assert.equal(verdictUnder('n: forall p(X) => X > 0.', rule('q(X)')), 'locally-confluent');
  assert.equal(verdictUnder('n: forall p(X) => X > 0.', rule('p(0)')), 'unproved');
});

test('an entry that is left open excludes nothing, and the kernel makes no theorem', () => {
  assert.equal(verdictUnder('', SEARCH, 'safe under try todo. remaining inconsistent.'), 'unproved');
  const { statement } = load(PROOF_PATH, inlineFiles(SEARCH, 'invariant { only a/0, p/1. }')).loaded!;
  const theory = new Theory(statement, PROPOSERS);
  for (const { goal } of theory.obligations) attempt(() => goal.holds());
  for (const { goal } of theory.corners) goal.inconsistent();
  assert.equal(theory.theorem(), undefined);
  assert.deepEqual(
    unmodelledRulesOf(statement.program).map(({ name }) => name),
    ['try'],
  );
});

test('`refute` and `prove` work beside an excluded rule, and refuse one that is not', () => {
  const program = `${SEARCH} b <=> c. b <=> d.`;
  for (const command of [refuteFile, proveFile]) {
    const verdictFor = (only: string) =>
      command(PROOF_PATH, inlineFiles(program, `invariant { only ${only}. }`)).verdict;
    assert.deepEqual(['b/0, c/0, d/0', 'a/0, p/1, b/0, c/0, d/0'].map(verdictFor), ['not-confluent', 'unsupported']);
  }
  const { verdict, text } = proveFile(PROOF_PATH, inlineFiles(`${SEARCH} b <=> c.`, 'invariant { only b/0, c/0. }'));
  assert.equal(verdict, 'confluent');
  assert.doesNotMatch(text!, /try|inconsistent/);
});

test('`audit` names the rule', () => {
  const { theorem } = auditFile(PROOF_PATH, inlineFiles(SEARCH, 'invariant { only q/1. }'));
  assert.match(theorem.find(({ title }) => title === 'Never reached')!.lines[1]!, /try: .* disjunction/);
});

const RACE = 'one @ a <=> b. two @ a <=> c.';
const CLAIM = 'not confluent query x: a left: one(x); right: two(x).';

test('a counterexample needs no model of the rules that it passes by', () => {
  const files = inlineFiles(`${RACE} try @ p(X) <=> ( X = 0 ; X = 1 ).`, CLAIM);
  const { verdict, theorem } = auditFile(PROOF_PATH, files);
  assert.equal(verdict, 'not-confluent');
  assert.match(theorem.find(({ title }) => title === 'Never reached')!.lines[0]!, /^Neither derivation/);
});

for (const [what, rule] of [
  ['a disjunction could still run', 'c <=> ( b ; b ).'],
  ['a predicate with no contract could still run', 'c <=> elsewhere.'],
  ['a guard cannot be told', 'c <=> elsewhere | b.'],
  ['a negated guard cannot be told', 'c <=> \\+ elsewhere | b.'],
  ['a guard reads a global variable', 'c <=> nb_getval(key, 1) | b.'],
  ['a guard posts a constraint', 'c <=> d | b.'],
  ['a guard reads the clock', 'c <=> 0 > cputime | b.'],
  ['a guard has a cut', 'c <=> ( !, fail ; true ) | b.'],
])
  test(`an end is not final if ${what}`, () => assert.equal(checkInline(`${RACE} ${rule}`, CLAIM).verdict, 'unproved'));

test('nor is a step replayed that the model lacks', () => {
  for (const body of ['( b ; c )', 'elsewhere, c', 'assert(seen), c'])
    assert.equal(checkInline(`one @ a <=> d. two @ a <=> ${body}.`, CLAIM).verdict, 'unproved', body);
});

for (const name of ['helper-posts', 'own-test', 'search-rule'])
  test(`prove makes ${name} confluent, with no assumption`, () => {
    const { verdict, assumptions } = proveFile(`test/cases/provable/${name}.cproof`, diskFiles);
    assert.deepEqual([verdict, assumptions], ['confluent', []]);
  });

test("CHR's own file of operators can be included, and SICStus's operators loaded", () => {
  for (const start of [':- include(chr(chr_op)).', ':- use_module(library(dialect/sicstus)). :- block f(-).'])
    assert.equal(checkInline(`${start}\na <=> b.`, '').verdict, 'locally-confluent');
});
