// Programs that some empty or blind statement would make confluent.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { COIN, program, repositoryFile } from '../cli/support.js';
import { inferred, theoremOf } from './support.js';

const RACES = {
  'a coin toss': COIN,
  'a coin toss that binds': program('toss/1', 'toss(C) <=> C = heads.', 'toss(C) <=> C = tails.'),
  'a getter that takes any item': program('get/1, item/1', 'get(X), item(Y) <=> X = Y.'),
  'a getter that reads any item': program('get/1, item/1', 'item(Y) \\ get(X) <=> X = Y.'),
  'a getter that puts the item back': program('get/1, item/1', 'item(Y), get(X) <=> X = Y, item(Y).'),
  'a getter that computes': program('get/1, item/1', 'item(Y) \\ get(X) <=> Y > 0 | X is Y + 1.'),
  'a getter that posts its choice': program('get/0, item/1, got/1', 'item(Y) \\ get <=> got(Y).'),
  'a getter that lends any item': program(
    'get/0, put/0, item/1, lent/1',
    'get, item(X) <=> lent(X).',
    'put, lent(X) <=> item(X).',
  ),
  'two records that race for one token': program(
    'cell/2, bump/1, token/0',
    'cell(K, N), bump(K), token <=> M is N + 1, cell(K, M).',
  ),
  'keeping any one': program('item/1', 'item(_) \\ item(_) <=> true.'),
  'a read that races with an update': program(
    'count/1, tick/0, read/1',
    'count(N), tick <=> M is N + 1, count(M).',
    'count(N) \\ read(X) <=> X = N.',
  ),
  'two assignments': program('cell/2, assign/2', 'cell(K, _), assign(K, V) <=> cell(K, V).'),
  'a choice at zero alone': program('p/1, a/0, b/0', 'p(X) <=> X >= 0 | a.', 'p(0) <=> b.'),
  'two consumers of one token': program('t/0, a/0, b/0, x/0, y/0', 't, a <=> x.', 't, b <=> y.'),
  'a loop with two exits': repositoryFile('test/cases/traps/drifts-apart.chr'),
  'a later rule that overtakes': repositoryFile('test/cases/traps/overtaken.chr'),
};

for (const [name, text] of Object.entries(RACES)) {
  test(`${name} keeps its counterexample`, () => {
    const { verdict, inferred, statement } = theoremOf(text);
    assert.deepEqual([verdict, inferred?.deadRules], ['not-confluent', []], statement);
  });
}

test('an example with one item does not make a getter confluent', () => {
  const { verdict } = theoremOf(RACES['a getter that reads any item'], { examples: ['item(a), get(X)'] });
  assert.equal(verdict, 'not-confluent');
});

test('a counterexample is well typed', () => {
  const { witness } = theoremOf(RACES['a read that races with an update']);
  assert.match(witness!.query, /count\(\d+\)/);
});

test('it has variables where the rules compute, and constants of the right sort', () => {
  assert.match(theoremOf(RACES['a getter that takes any item']).witness!.query, /get\([A-Z]\)/);
  const bounds = program('low/2, late/0', 'low(X, N) <=> nonvar(X) | X >= N.', 'low(_, _), late <=> true.');
  assert.doesNotMatch(theoremOf(bounds).witness!.query, /low\([a-z[]/);
});

test('a race is found beside a rule that no invariant can leave out', () => {
  const rules = [
    'a(X), stop <=> true.',
    'stop <=> true.',
    'a(pick(X)) <=> ( X = 0 ; X = 1 ).',
    'stop, stop <=> abort.',
  ];
  const { verdict, inferred } = theoremOf(program('a/1, stop/0', ...rules, '% ?- a(b), stop.'));
  assert.deepEqual([verdict, inferred?.deadRules], ['not-confluent', ['rule3', 'rule4']]);
});

const TABLE = program('entry/2, lookup/2', 'entry(K, V) \\ lookup(K, R) <=> R = V.');
const CLASH = 'entry(k, 1), entry(k, 2), lookup(k, X)';

test('an example is never excluded, even at the cost of the theorem', () => {
  const { verdict, inferred } = theoremOf(TABLE, { examples: [CLASH] });
  assert.deepEqual([verdict, inferred?.examples], ['not-confluent', [CLASH]]);
});

test('nor by the type of an unknown, whatever binds it', () => {
  const text = program('bit/1, low/0', 'bit(X) <=> X == 0 | low.', 'bit(X) <=> nonvar(X), X =:= 0 | true.');
  for (const example of ['bit(X), X is 0.5', 'bit(X), X = 0.5', 'bit(X), bit(0.5)']) {
    const { verdict, inferred, statement } = theoremOf(text, { examples: [example] });
    assert.deepEqual([verdict, inferred?.examples[0]], ['confluent', example], statement);
  }
});

test("nor is a query in the program's comments", () => {
  for (const comment of [`% ?- ${CLASH}.`, `/*\nQ: ${CLASH}.\nA: X = 1.\n*/`])
    assert.equal(theoremOf(`${TABLE}${comment}\n`).verdict, 'not-confluent');
});

test('a program is refused if most of it is outside the model, or an example needs that part', () => {
  const search = (name: string) => `${name}(X) <=> ( X = 0 ; X = 1 ).`;
  const mostly = program('a/1, b/1, c/0', search('a'), search('b'), 'c <=> true.');
  assert.equal(inferred({ program: mostly }).verdict, 'unsupported');
  assert.equal(inferred({ program: program('a/1, c/0', search('a'), 'c <=> true.') }).verdict, 'unsupported');
  const partly = program('a/1, b/0, c/0', search('a'), 'b <=> c.', 'c <=> true.');
  assert.equal(inferred({ program: partly }).verdict, 'confluent');
  assert.equal(inferred({ program: partly }, { examples: ['a(X)'] }).verdict, 'unsupported');
});

test('a helper that enumerates gets no contract', () => {
  const helper = 'pick(L, X) :- findall(Y, member(Y, L), M), member(X, M).';
  assert.equal(inferred({ program: program('a/1, b/1', 'a(L) <=> pick(L, X), b(X).', helper) }).verdict, 'unsupported');
});
