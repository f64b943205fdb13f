import assert from 'node:assert/strict';
import { test } from 'node:test';
import type { Move } from '../../src/trusted/chr/program.js';
import { Counterexample } from '../../src/trusted/kernel/rules/counterexample.js';
import type { Divergence } from '../../src/trusted/kernel/rules/counterexample.js';
import { goals, loadText } from '../concrete/support.js';
import { checkClaim } from './support.js';

const CONSTRAINTS = 'p/1, q/2, s/1, t/1';
const RULES = `
  pair @ p(X), p(Y) <=> q(X, Y).
  bind @ s(X) <=> var(X) | X = a, t(_).
  note @ t(X) ==> X > 0 | true.`;

const check = (claim: string, items = '') =>
  checkClaim(loadText(CONSTRAINTS, RULES, `${items}\nnot confluent ${claim}.`));

const SWAP = 'query a: p(a), b: p(b) left: pair(a, b); right: pair(b, a)';

test('a written counterexample is replayed', () => {
  assert.deepEqual(check(SWAP).witness, {
    query: 'p(a), p(b)',
    left: [{ step: 'pair(a, b)', state: '{ q1: q(a, b) }' }],
    right: [{ step: 'pair(b, a)', state: '{ q1: q(b, a) }' }],
    claim: 'not confluent\n  query a: p(a), b: p(b)\n  left:  pair(a, b);\n  right: pair(b, a).',
  });
  const accepted: [string, string?][] = [
    ['query a: p(a), p(b) left: pair(a, _); right: pair(_, a)'],
    ['query a: p(a), b: p(b) left: pair(a, b) as x gives { x: q(a, b) }; right: pair(b, a) gives { q(b, a) }'],
    ['query a: p(1), b: p(2) left: pair(a, b) gives { q(1, length([a, b])) }; right: pair(b, a)'],
    [
      'query s(A), b: A = b left: bind as (c, t) gives { A = a, b, t(N) }, exec(c) gives { t(_), A = b }, exec gives failure; right: exec',
    ],
    ['query a: t(1) equivalent t(a) left: note(a)', 'equivalence { compare t(_) by 0. }'],
  ];
  for (const [claim, items] of accepted) assert.deepEqual(check(claim, items).diagnostics, [], claim);
});

test('a false counterexample is rejected for its reason', () => {
  const rows: [string, RegExp, string?][] = [
    [SWAP, /violates .* numbers/, 'invariant { numbers: forall p(X) => number(X). }'],
    [
      SWAP.replace('p(a)', 'p(pi)').replace('p(b)', 'p(1)'),
      /cannot tell whether/,
      'invariant { forall p(X) => X > 0. }',
    ],
    [SWAP, /`only` does not list/, 'invariant { only q/2. }'],
    [SWAP, /final states are equivalent/, 'equivalence { compare q(X, Y) by bag([X, Y]). }'],
    [SWAP.replace('p(a)', 'p(pi)'), /cannot tell that/, 'equivalence { compare q(X, _) by value(X). }'],
    ['query a: p(A), b: p(A) left: pair(a, b); right: pair(b, a)', /final states are equivalent/],
    ['query a: p(a), b: p(b) left: pair(a, b)', /right derivation does not end in a final state: pair\(a, b\)/],
    ['query a: p(a), b: p(b), t(pi) left: pair(a, b); right: pair(b, a)', /cannot be replayed/],
    ['query t(0) equivalent a: t(1) right: note(a)', /queries are not equivalent/],
    ['query p(a), p(b) left: pair', /applies in 2 ways/],
    ['query a: p(a), b: p(b) left: pair(a, a)', /heads do not match/],
    ['query a: p(a), b: p(b) left: pair(a)', /needs a label for each head: 2/],
    ['query a: p(a), b: p(b) left: pair(a, c)', /no constraint is labelled c/],
    ['query a: p(a), a: p(b) left: pair', /already in use/],
    ['query a: p(a), b: p(b) left: pair(a, b), pair(a, b)', /a is not in this store/],
    ['query a: p(a), b: p(b) left: pairs(a, b)', /no rule or lemma pairs/],
    ['query a: p(a), b: p(b) left: pair(a, b) as (x, y)', /adds 1/],
    ['query a: p(a), b: p(b) left: pair(a, b) gives { q(b, a) }', /does not give/],
    ['query a: p(A), b: p(B) left: pair(a, b) gives { q(B, A) }', /does not give/],
    ['query a: p(a), b: p(b) left: pair(a, b) gives { q(X, Y) }', /does not give/],
    ['query a: p(a) left: exec(a)', /not a built-in/],
    ['query a: s(a) left: bind(a)', /guard does not succeed/],
    ['query a: t(1) left: note(a), note(a)', /already fired/],
    ['query a = b, t(1) left: exec, note', /no step can follow the failure state/],
  ];
  for (const [claim, message, items] of rows) {
    const { witness, diagnostics } = check(claim, items);
    assert.equal(witness, undefined, claim);
    assert.equal(diagnostics[0]!.code, 'bad-counterexample', claim);
    assert.match(diagnostics[0]!.message, message);
  }
});

test('the kernel takes no step on trust', () => {
  const { statement } = loadText(CONSTRAINTS, RULES);
  const pair = statement.program.rules[0]!;
  const step = (ids: number[], rule = pair): Move => ({ kind: 'rule', rule, ids });
  const replay = (left: Divergence['left']) =>
    Counterexample.replay(statement, { query: goals('p(a), p(b)'), left, right: [step([1, 0])] });
  assert.ok(replay([step([0, 1])]) instanceof Counterexample);
  for (const forged of [
    step([0, 0]),
    step([0]),
    step([0, 1, 1]),
    step([0, 7]),
    step([0, 1], { ...pair }),
    { kind: 'exec', id: 0 } as const,
  ]) {
    assert.deepEqual(replay([forged]), { reason: 'no-step', side: 'left', index: 0 });
  }
});
