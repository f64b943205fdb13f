// The concrete instances that `check` shows with a rejection.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkFile } from '../../src/check/file.js';
import { diskFiles, withOverlay } from '../../src/disk/files.js';

const instancesIn = ({ diagnostics }, code: string): string[] => {
  const fitting = diagnostics.filter((diagnostic) => diagnostic.code === code);
  assert.ok(fitting.length > 0, diagnostics.map(({ message }) => message).join('\n'));
  return fitting.flatMap(({ notes }) =>
    notes.filter(({ title }) => title === 'instance').map(({ text }) => text.replaceAll('\n', ' ')),
  );
};

const rejected = (name: string, code: string) =>
  instancesIn(checkFile(`test/cases/reject/${name}.cproof`, diskFiles), code);

function written(rules: string, items: string, code: string) {
  const texts = new Map([
    ['main.chr', `:- chr_constraint p/1, q/1, s/0, t/0.\n${rules}\n`],
    ['main.cproof', `program "main.chr".\n${items}\n`],
  ]);
  return instancesIn(checkFile('main.cproof', withOverlay(diskFiles, texts)), code);
}

test('a step in a β-corner is shown with both states, each within the invariant', () => {
  const [instance] = rejected('viterbi-refire', 'incomplete-step');
  const [, first, second] = /^from (.*), and its equivalent (.*), the step does not apply/.exec(instance!)!;
  assert.doesNotMatch(first!, /fired/);
  assert.match(second!, /fired expand\(t', e', p'\)$/);
  // The record needs a second path, and so the first state needs its counterpart.
  for (const state of [first, second]) assert.equal(state!.match(/path\(/g)!.length, 2);
});

test('equivalent states may differ in what is not compared', () => {
  const items = `equivalence { compare p(X) by value(X). }
    corner equivalent vs r(a) joinable by left: r(a').`;
  const [instance] = written('r @ p(X) <=> integer(X) | true.', items, 'incomplete-step');
  assert.match(
    instance!,
    /^from \{ a: p\((-?\d)\) \}, and its equivalent \{ a': p\((\1\.0|\1 ?\+ ?0)\) \}, the step does not/,
  );
});

test('instances are small', () => {
  const instances = rejected('viterbi-negative', 'incomplete-step');
  assert.equal(instances.length, 2);
  for (const instance of instances) {
    const start = instance.slice(0, instance.indexOf('}'));
    assert.match(start, /-1/);
    assert.doesNotMatch(start, /\d\.\d|[3-9]|\[\w+,/);
    assert.ok(start.length < 130, start);
  }
});

test('ends that differ are shown', () => {
  assert.match(
    rejected('set-order-matters', 'ends-differ')[0]!,
    /a: item\((\w)\), b: item\((?!\1)(\w)\) \}, the left ends in \{ set\(\[\2, \1\]\) \}, and the right in \{ set\(\[\1, \2\]\) \}$/,
  );
  const [instance] = written('a @ s <=> fail. b @ s <=> true.', 'remaining joinable by left: exec.', 'ends-differ');
  assert.match(instance!, /the left ends in failure, and the right in \{ \}$/);
});

test('histories that differ are shown with the constraint of the rest that they need', () => {
  const rules = 'a @ s <=> s. b @ s \\ t <=> true. c @ s, p(_) ==> true. d @ t <=> true.';
  const items = `invariant { only s/0, t/0, p/1. }
    corner a(x) vs b(x, y) joinable by left: d(y).
    remaining todo.`;
  const [instance] = written(rules, items, 'histories-differ');
  assert.match(
    instance!,
    /^from \{ x: s, y: t, p1: p\(a\) \} fired c\(x, p1\), the left ends in \{ p\(a\), s \}, and the right in .* fired c/,
  );
});

test('records with the rest are found where the invariant asks for more because of them', () => {
  const instances = rejected('viterbi-history', 'histories-differ');
  assert.match(instances[0]!, /fired expand\(trans1, emit1, [ab]\), the left ends in /);
});

test('a step after a lemma is replayed after a run that does what the lemma says', () => {
  const rules = 'a @ s <=> p(0). b @ s <=> t. down @ p(0) <=> q(1). stop @ q(X) <=> X > 1 | t.';
  const items = `invariant { only p/1, q/1, s/0, t/0. }
    lemma falls(k: p(0)) reaches { q(1) } by down(k).
    corner a(x) vs b(x) joinable by left: falls, stop.`;
  assert.deepEqual(written(rules, items, 'unsound-step'), ['from { x: s }, the step does not apply to { q(1) }']);
});

test('a condition of a lemma that is false is shown', () => {
  assert.deepEqual(rejected('countdown-any-term', 'lemma-not-applicable'), [
    'from { s: start, k: c(a) }, the goal is false',
  ]);
});

test('a claim that is true, but not shown, gets no instance', () => {
  // The lemma says less than is so: the real run gives q(2), to which the step applies.
  const rules = 'a @ s <=> p(0). b @ s <=> t. down @ p(0) <=> q(2). stop @ q(X) <=> X > 1 | t.';
  const items = `invariant { only p/1, q/1, s/0, t/0. }
    lemma falls(k: p(0)) reaches { q(N) } by down(k).
    corner a(x) vs b(x) joinable by left: falls, stop.`;
  assert.deepEqual(written(rules, items, 'incomplete-step'), []);
  const unknowable =
    'assume test prime(N). invariant { only p/1, q/1. forall p(X) => ground(X). forall q(X) => prime(X). }';
  assert.deepEqual(written('r @ p(X) <=> q(X).', unknowable, 'invariant-not-preserved'), []);
});
