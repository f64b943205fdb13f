import assert from 'node:assert/strict';
import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { after, test } from 'node:test';
import { diskFiles, sourceOf } from '../../src/disk/files.js';
import { positionOf } from '../../src/print/position.js';
import { Prolog } from '../../src/prolog/index.js';
import { replyText } from '../../src/prolog/transcript.js';
import { COIN, folderWith, program } from '../cli/support.js';

const prolog = new Prolog();
after(() => prolog.close());

const load = (text: string, options = {}) => prolog.load(sourceOf('p.chr', text), options);
const loadFrom = (folder: string, name = 'p.chr') =>
  prolog.load(diskFiles.read(join(folder, name)), { files: diskFiles });
const reply = async (loaded, query: string, answers = 1) =>
  replyText(await loaded.run(query, { careful: true, answers }));
const problems = ({ diagnostics }) =>
  diagnostics.map(({ code, span }) => `${code} ${positionOf(span.source, span.start).line}`);

test('an answer has bindings, a store that shares their variables, and printed text', async () => {
  const loaded = await load(program('p/2, q/2', 'p(X, Y) <=> writeln(é), X = f(Z, 1.0, "s"), q(Z, Y).'));
  const { answers, output } = await loaded.run('p(A, B), C = B', { careful: true });
  assert.deepEqual(answers[0].shown, { bindings: ['A = f(_A, 1.0, "s")', 'B = C'], store: ['q(_A, C)'], residue: [] });
  const { bindings, store } = answers[0].terms;
  assert.equal(store[0].args[0], bindings.get('A').args[0]);
  assert.deepEqual(bindings.get('A').args[1], { kind: 'float', value: 1 });
  assert.equal(output, 'é\n');
});

test('a query fails, errs, backtracks or hits its bound', async () => {
  const loaded = await load(COIN);
  assert.equal(await reply(loaded, 'toss, fail'), 'false.');
  assert.match(await reply(loaded, 'X is Y + 1'), /^ERROR: Arguments are not sufficiently instantiated/);
  assert.equal(await reply(loaded, '( X = 1 ; toss )', 9), 'X = 1 ;\nheads.');
  for (const query of ['repeat, fail', 'catch((repeat, fail), _, true)'])
    assert.deepEqual((await loaded.run(query, { inferences: 9999 })).end, { kind: 'bound', bound: 'inferences' });
});

test('rules load in any order, and several programs stay loaded', async () => {
  const orders = [[0, 1], [1, 0], [], [1, 0], [0, 1]];
  const loaded = [];
  for (const order of orders) loaded.push(await load(COIN, { order }));
  for (const [index, order] of orders.entries())
    assert.equal(await reply(loaded[index], 'toss'), order[0] === 1 ? 'tails.' : 'heads.');
});

test('a careful run sees nothing of earlier runs, and notices chance and input', async () => {
  const loaded = await load(`${COIN}:- dynamic seen/0.`);
  await loaded.run('assertz(seen)');
  assert.equal(await reply(loaded, 'seen'), 'false.');
  for (const [query, expected] of [
    ['toss', false],
    ['X is random(2)', true],
    ['read(X)', true],
  ])
    assert.equal((await loaded.run(query, { careful: true })).unrepeatable, expected, query);
});

test('a program loads its includes and modules, and a missing one is an error', async () => {
  const folder = folderWith({
    'src/p.chr': `:- module(p, [a/0]).\n${program('a/0, b/1', ':- include(parts/rules).', ":- use_module('../lib').")}`,
    'src/parts/rules.pl': 'a <=> value(X), b(X).\n',
    'lib.pl': ':- module(lib, [value/1]).\nvalue(7).\n',
    'q.chr': program('a/0', ':- include(absent).'),
  });
  const loaded = await loadFrom(folder, 'src/p.chr');
  assert.deepEqual([problems(loaded), await reply(loaded, 'a')], [[], 'b(7).']);
  assert.equal(await reply(await prolog.load(loaded.sources[0], { files: diskFiles, order: [0] }), 'a'), 'b(7).');
  assert.equal((await loaded.run('a, b(1)', { careful: true })).query, 'a, p:b(1)');
  assert.match(problems(await loadFrom(folder, 'q.chr'))[0], /^unreadable-file/);
});

test('what SWI-Prolog refuses is reported with its line', async () => {
  assert.deepEqual(problems(await load(program('a/0', 'a <=> (.'))), ['syntax-error 3']);
  assert.equal(problems(await load(program('a/0', 'a <=> true.', 'b <=> a.')))[0], 'malformed-rule 4');
  assert.deepEqual(problems(await load(`${COIN}:- use_module(library(absent)).`)), ['load-problem 5']);
});

test('halt ends a goal, and not the process or the load', async () => {
  const loaded = await load(`:- halt.\n${COIN}:- initialization((toss, halt(3))).`);
  assert.deepEqual(problems(loaded), ['load-problem 1', 'load-problem 6']);
  for (const query of ['halt', 'catch(halt(1), _, true)', 'abort'])
    assert.equal((await loaded.run(query)).end.kind, 'halted');
  assert.equal(await reply(loaded, 'tails'), 'tails.');
});

test('a directive that loops is stopped, by inferences or else by time', async () => {
  assert.deepEqual(problems(await load(`${COIN}loop :- loop.\n:- loop.`)), ['limit-exceeded 6']);
  assert.deepEqual(problems(await load(`${COIN}:- initialization((repeat, fail)).`)), ['load-problem 5']);
  const before = await load(COIN);
  const stubborn = await load(`${COIN}:- repeat, catch((repeat, fail), _, fail).`, { seconds: 1 });
  assert.match(stubborn.diagnostics[0].message, /ran out of time/);
  assert.equal(await reply(before, 'toss'), 'heads.');
});

test('memory and output are bounded', async () => {
  const loaded = await load(COIN);
  assert.deepEqual((await loaded.run('length(L, 50000000)')).end, { kind: 'bound', bound: 'memory' });
  assert.deepEqual((await loaded.run('X is 3 ** 10000000')).end, { kind: 'bound', bound: 'memory' });
  const { output, outputIsCut } = await loaded.run('format("~*c", [300000, 0\'x])');
  assert.deepEqual([output.length, outputIsCut], [2 ** 18, true]);
});

test('a program changes no file on disk, and reads none that it does not load', async () => {
  const folder = folderWith({
    'data.txt': 'private.',
    'p.chr': `${COIN}:- open('new.txt', write, S), write(S, x), close(S).\n:- tell('p.chr'), write(x), told.\n`,
  });
  const before = readFileSync(join(folder, 'p.chr'), 'utf8');
  const loaded = await loadFrom(folder);
  for (const path of ['data.txt', join(folder, 'data.txt')])
    assert.match(await reply(loaded, `open('${path}', read, _)`), /^ERROR: .*does not exist/);
  await loaded.run(`tell('${join(folder, 'other.txt')}'), write(x), told`);
  assert.deepEqual(readdirSync(folder).sort(), ['data.txt', 'p.chr']);
  assert.equal(readFileSync(join(folder, 'p.chr'), 'utf8'), before);
});

test('a program cannot call JavaScript or a shell, even if it takes the wrappers off', async () => {
  const mark = join(folderWith({}), 'mark');
  const script = `"require('fs').writeFileSync('${mark}', '')"`;
  const loaded = await load(`${COIN}:- js_run_script(${script}).`);
  assert.match(loaded.diagnostics[0].message, /No permission/);
  const calls = [`js_run_script(${script})`, `_ := eval(${script})`, `shell('touch ${mark}')`];
  for (const call of calls) assert.match(await reply(loaded, call), /^ERROR: No permission/);
  const unwrap = "unwrap_predicate(system:js_run_script/1, cproof), unwrap_predicate(system:'$js_call'/2, cproof)";
  assert.equal(await reply(loaded, `${unwrap}, ${calls[0]}`), 'true.');
  assert.equal(await reply(loaded, `${unwrap}, X := 1 + 1`), 'false.');
  assert.equal(existsSync(mark), false);
});
