import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { diskFiles, sourceOf, withOverlay } from '../../src/disk/files.js';
import { Prolog } from '../../src/prolog/index.js';
import { differenceOf } from '../../src/refute/prolog/compare.js';
import { load } from '../../src/trusted/statement/load.js';
import { program } from '../cli/support.js';

const prolog = new Prolog();
after(() => prolog.close());

const TEXT = program('p/1, set/1, log/1, e/1', ':- use_module(library(clpfd)).', 'p(never) <=> true.');
const PROOF = 'program "p.chr". equivalence { compare set(L) by bag(L). ignore log/1. equate e: { e(a) } = { e(b) }. }';
const texts = new Map(Object.entries({ 'p.chr': TEXT, 'p.cproof': PROOF }));
const { statement } = load('p.cproof', withOverlay(diskFiles, texts)).loaded;
const loaded = await prolog.load(sourceOf('p.chr', TEXT));

for (const [left, right, expected] of [
  ['X = a', 'X = b', 'answers'],
  ['X = 1', 'X = 1.0', 'answers'],
  ['p(X), Y = Y', 'p(Y), X = X', 'answers'],
  ['e(a), p(a)', 'e(b), p(b)', 'answers'],
  ['p(a)', 'p(a), p(a)', 'answers'],
  ['member(X, [a, b])', 'member(X, [a, c])', 'answers'],
  ['X #> 1, p(a)', 'X #> 1, p(b)', 'answers'],
  ['writeln(a-b)', 'writeln(b-a)', 'output'],
  ['writeln(a)', 'true', 'output'],
  ['true', 'fail', 'failure'],
  ['atom_length(_, _)', 'true', 'error'],
  ['p(X), p(Y), p(_)', 'p(_), p(Y), p(X)'],
  ['e(a)', 'e(b)'],
  ['X in 1..2, e(a)', 'X = 1, e(b)'],
  ['set([a, b]), log(1)', 'set([b, a])'],
  ['member(X, [a, b])', 'member(X, [b, a])'],
  ['between(1, inf, X)', 'between(100, inf, X)'],
  ['gensym(g, X), gensym(g, Y), writeln(X)', 'gensym(g, Y), gensym(g, X), writeln(X)'],
  ['writeln(a), writeln(f(_))', 'length(_, 9), writeln(f(_)), writeln(a)'],
  ['write(a), write(b)', 'write(b), write(a)'],
  ['X is random(1000)', 'X = none'],
  ['X in 1..2, X #\\= Y, Y #= 2 * _', 'X = 1, Y #= 2 * _'],
  ['X #> Y, Y #> X', 'fail'],
  ['X = f(X)', 'X = f(f(X))'],
  ['writeln(a), fail', 'fail'],
  ['atom_length(_, _)', 'fail'],
  ['repeat, fail', 'true'],
]) {
  test(`${left} against ${right}: ${expected ?? 'no certain difference'}`, async () => {
    const options = { careful: true, answers: 12, inferences: 200_000 };
    const [a, b] = [await loaded.run(left, options), await loaded.run(right, options)];
    assert.deepEqual([differenceOf(statement, a, b), differenceOf(statement, b, a)], [expected, expected]);
  });
}
