// Confluence without termination: `prove` finds the order of the rules, and joins that are decreasing.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { proveFile } from '../../src/prove/index.js';
import { program, proof, prove, without } from './support.js';

/** Rules such as `a b -> c`, over constraints with no arguments. */
function system(rules: string): string {
  const constraints = [...new Set(rules.match(/\w+/g))].map((name) => `${name}/0`).join(', ');
  const goals = (side: string) => side.trim().replaceAll(' ', ', ') || 'true';
  const ruleOf = (rule: string, index: number) => `r${index + 1} @ ${rule.split('->').map(goals).join(' <=> ')}.`;
  return program(constraints, ...rules.split(';').map(ruleOf));
}

/** Each is confluent, and has a run that does not end. */
const LOOPING = {
  'a fork that can be undone': 'a -> b; a -> c; b -> a; c -> a',
  'a cycle with one exit': 'a -> b; b -> c; c -> a; a -> d; b -> d',
  'two exits that meet later': 'b -> a; b -> c; c -> b; c -> d; a -> e; d -> e',
  'a ring with chords': 'a -> b; b -> c; c -> d; d -> a; a -> c; b -> d',
  'a ladder of loops': 'a -> b; b -> a; a -> c; b -> d; c -> d; d -> c; c -> e; d -> e',
  'doubling and merging': 'a -> a a; a a -> a',
  'growth that can die out': 'a -> a b; b -> ; a -> c; c -> a',
  'a reversible reaction': 'a b -> c; c -> a b; a d -> e; e -> a d',
  'a catalyst': 'k a -> k b; k b -> k a; a -> c; b -> c',
  'a long way round': 'a -> b; a -> c; b -> d; d -> e; e -> f; f -> c; c -> a',
  'counting in two ways': 'a -> b b; b b -> a; a -> c; c -> b b',
  'a mutual exclusion': 'i m -> c; c -> i m; j m -> d; d -> j m; i -> j; j -> i',
};

for (const [name, rules] of Object.entries(LOOPING))
  test(`an order is found for ${name}`, () => {
    const { verdict, mayNotTerminate, text, notes } = prove(system(rules));
    assert.deepEqual([verdict, mayNotTerminate], ['confluent', true], text);
    assert.ok(notes.every(({ title }) => title !== 'missing'));
  });

for (const name of ['closure', 'cyclic-paths', 'gallery/leq', 'gallery/philosophers', 'gallery/petri-net'])
  test(`${name} is proved from its statement, less the order`, () => {
    const path = `proofs/${name}.cproof`;
    const { verdict, assumptions } = proveFile(path, without(path, 'corner', 'remaining', 'decreasing'));
    assert.deepEqual([verdict, assumptions], ['confluent', []]);
  });

const FORK = system('a -> b; a -> c; b -> a; c -> a');

test('a join that no order suits is replaced, and the others stay', () => {
  const entry = 'corner r1(x) vs r2(x)\n  joinable by left: r3, r1, r3, r2, r4, r2.';
  const { verdict, text } = prove(FORK, proof(entry));
  assert.equal(verdict, 'confluent');
  assert.doesNotMatch(text, /r3, r1, r3|Set aside/);
  const fitting = entry.replace('r3, r1, r3, r2, r4, r2', 'r3, r2');
  assert.ok(prove(FORK, proof(fitting)).text.includes(fitting));
});

test('an order in the file is kept, and the joins are made to fit it', () => {
  const { verdict, text } = prove(FORK, proof('decreasing by r3 > r2 > r1 > r4.'));
  assert.equal(verdict, 'confluent');
  assert.match(text, /decreasing by r3 > r2 > r1 > r4\.\n\ncorner .*\n {2}joinable by right: r4.*, r1/);
  assert.equal(prove(FORK, proof('decreasing by r3, r4 > r1, r2.')).verdict, 'unproved');
});

test('rules that no level suits become the terminating part', () => {
  const merge = 'merge @ before(A, B) \\ before(A, C) <=> A < B, B < C | before(B, C).';
  const invariant = 'invariant {\n  forall before(A, B) => integer(A), integer(B), A < B.\n}';
  const { verdict, text } = prove(program('before/2, go/0', merge, 'loop @ go <=> go.'), proof(invariant));
  assert.equal(verdict, 'confluent', text);
  assert.match(text, /decreasing by loop\.\n\nterminates by /);
});

test('lemmas are proved before the joins that depend on their levels', () => {
  const items = [
    'decreasing by r1, r2 > r3 > r4.',
    'lemma back(x: b) reaches { a }\n  todo.',
    'lemma again(x: b) reaches { a }\n  back(x).',
    'corner r1(x) vs r2(x)\n  joinable by left: again, r2.',
  ];
  const { verdict, text } = prove(FORK, proof(...items));
  assert.equal(verdict, 'confluent', text);
  assert.ok(text.includes(items[3]!));
});

test('a join through a lemma that is too high is replaced', () => {
  const items = [
    'decreasing by r3 > r1, r2 > r4.',
    'lemma back(x: b) reaches { a }\n  r3(x).',
    'corner r1(x) vs r2(x)\n  joinable by left: back, r2.',
  ];
  assert.equal(prove(FORK, proof(...items)).verdict, 'confluent');
});
