import assert from 'node:assert/strict';
import { join } from 'node:path';
import { test } from 'node:test';
import { refuteInProlog, runInProlog } from '../../src/index.js';
import { COIN, ROOT, cproof, cproofJson, folderWith, program, spawnCproof } from '../cli/support.js';

const CASES = join(ROOT, 'test/cases/prolog');
const FEW = { budget: 150 };
const refuted = (name: string) => refuteInProlog(join(CASES, name), FEW);
const codesOf = ({ diagnostics }) => diagnostics.map(({ code }) => code);

test('the built command runs a query, and prints what swipl would', () => {
  const { code, out } = spawnCproof(CASES, ['run', '--prolog', 'wake.chr', '?- follows(X, Y), follows(Y, off).']);
  assert.deepEqual([code, out], [0, 'X = off, Y = off.\n']);
});

test('a run has its answers as data', async () => {
  const { outcome, answers, complete } = await runInProlog(join(CASES, 'memo.chr'), 'ways(4, W)');
  assert.deepEqual([outcome, answers[0].bindings, complete], ['success', ['W = 5'], true]);
  assert.deepEqual(codesOf(await runInProlog({ program: COIN }, 'toss(')), ['syntax-error']);
});

test('a run that does not end names its rules, and says whether a state came back', async () => {
  const bounds = { budget: 100_000 };
  const round = await runInProlog(join(CASES, 'window.chr'), 'window(1, 5), window(2, 4)', bounds);
  assert.deepEqual([codesOf(round), round.loop.rules, round.loop.stateCameBack], [['endless-run'], ['lo'], true]);
  const growing = await runInProlog(join(CASES, 'dedupe-last.chr'), 'road(a, b), road(b, a)', bounds);
  assert.deepEqual([growing.loop.rules, growing.loop.stateCameBack], [['extend'], false]);
});

test('an order of goals that matters is shown as two queries to paste', async () => {
  const { code, out } = await cproof(CASES, 'refute --prolog list-all.chr --budget 50');
  assert.equal(code, 1);
  assert.match(out, /\?- stock\(a\), list_all\.\n +a\n +stock\(a\)\./);
  assert.match(out, /\?- list_all, stock\(a\)\.\n +stock\(a\)\./);
  assert.match(out, /not-confluent.*\n +observed in SWI-Prolog, and not replayed by the kernel/);
});

test('bindings and failure count, and each reported answer is what the query gives', async () => {
  for (const name of ['peek.cproof', 'fallthrough.chr']) {
    const { verdict, witness } = await refuted(name);
    assert.deepEqual([verdict, witness.observed, witness.shows], ['not-confluent', true, 'goal-order']);
    assert.notEqual(witness.runs[0].reply, witness.runs[1].reply);
    assert.equal((await runInProlog(join(CASES, name), witness.runs[1].query)).reply, witness.runs[1].reply);
  }
});

test('an order of rules that matters is shrunk to one move', async () => {
  const text = program('a/0, b/0, c/0, d/0', 'one @ a <=> b.', 'idle @ d <=> true.', 'two @ a <=> c.');
  const { witness } = await refuteInProlog({ program: text }, FEW);
  assert.deepEqual([witness.shows, witness.query], ['rule-order', 'a']);
  assert.deepEqual(witness.runs[1].ruleOrder, ['two', 'one', 'idle']);
});

test('a query that does not end is a finding', async () => {
  const { verdict, loop, diagnostics } = await refuted('dedupe-last.chr');
  assert.deepEqual([verdict, codesOf({ diagnostics }), loop.rules], ['unproved', ['endless-run'], ['extend']]);
});

test('internal constraints and unbound numbers are left alone', async () => {
  const text = program('go/1, acc/1', 'go(N) <=> N > 0 | acc(N).', 'acc(a) <=> writeln(1).', 'acc(a) <=> writeln(2).');
  assert.deepEqual(codesOf(await refuteInProlog({ program: text.replace('acc(N)', 'acc(b)') }, FEW)), [
    'nothing-found',
  ]);
});

test('the invariant and the equivalence hold, also for a program that the model refuses', async () => {
  const text = program(
    'set/1, item/1, no/0',
    'set(L), item(A) <=> \\+ no | ( true ; fail ), !, set([A|L]).',
    'no <=> fail.',
  );
  const invariant =
    'program "p.chr". invariant { only set/1, item/1. count(set(_)) =< 1. forall set(L) => is_list(L). }';
  const { witness } = await refuteInProlog({ program: text, proof: invariant }, FEW);
  assert.equal(witness.query.match(/set\(/g).length, 1);
  const proof = `${invariant} equivalence { compare set(L) by bag(L). }`;
  assert.deepEqual(codesOf(await refuteInProlog({ program: text, proof }, FEW)), ['nothing-found']);
});

test('a query in a comment is tried', async () => {
  const rules = ['% ?- word(xyzzy), lamp.', 'word(W), lamp ==> atom_length(W, 5) | writeln(magic).', 'lamp <=> true.'];
  const { witness } = await refuteInProlog({ program: program('word/1, lamp/0', ...rules) }, FEW);
  assert.match(witness.query, /word\(xyzzy\)/);
});

test('in the model, bindings are printed, and tell two ends apart', async () => {
  const { finals } = await cproofJson(CASES, ['run', '--all', 'peek.chr', 'stock(a), stock(b), peek(X)']);
  assert.deepEqual(finals, [['{ stock(a), stock(b) } with X = a'], ['{ stock(a), stock(b) } with X = b']]);
  const { verdict, witness } = await cproofJson(CASES, 'refute peek.cproof');
  assert.equal(verdict, 'not-confluent');
  assert.notEqual(...[witness.left, witness.right].map((steps) => / with (.*)/.exec(steps.at(-1).state)[1]));
});

test('in the model, run, refute and prove name a loop', async () => {
  for (const flags of [[], ['--all']]) {
    const { codes, loop } = await cproofJson(CASES, ['run', 'window.chr', 'window(1, 5), window(2, 4)', ...flags]);
    assert.deepEqual([codes, loop.stateCameBack], [['endless-run'], true]);
  }
  const { out, err } = await cproof(CASES, ['run', 'dedupe-last.chr', 'road(a, b), road(b, a)']);
  assert.match(err, /endless-run.*bound.*extend keeps firing/);
  assert.ok(out.split('\n').length < 30);
  const folder = folderWith({ 'p.chr': program('a/0, b/0', 'there @ a <=> b.', 'back @ b <=> a.') });
  assert.deepEqual((await cproofJson(folder, 'refute p.chr')).loop.rules.sort(), ['back', 'there']);
  const proved = await cproof(folder, 'prove p.chr');
  assert.equal(proved.code, 0);
  assert.match(proved.err, /endless-run: .*a state comes back/);
});

test('a refusal and a counterexample point to --prolog, and a search shows its progress', async () => {
  const folder = folderWith({ 'coin.chr': COIN, 'or.chr': program('a/0, b/0', 'a <=> ( b ; true ).') });
  for (const line of ['refute coin.chr', 'prove coin.chr', 'refute or.chr', 'prove or.chr', 'run or.chr a']) {
    const { out, err } = await cproof(folder, line);
    assert.match(out + err, /cproof (run|refute) --prolog/, line);
  }
  for (const line of ['refute coin.chr', 'refute coin.chr --prolog'])
    assert.match((await cproof(folder, line, { isTerminal: true })).err, /searching \[/);
});

test('what the statement leaves out is no difference', async () => {
  const rows = [
    [program('p/1, q/0', 'stop @ p(0) <=> true.', 'more @ p(_) <=> q.'), 'rules in order.', 'p(0)'],
    [program('p/1, q/0', 'sign @ p(X) <=> X > 0.'), 'arithmetic waits.', 'p(X), X = 1'],
  ];
  for (const [text, item, example] of rows) {
    const verdictWith = async (items: string) =>
      (await refuteInProlog({ program: text, proof: `program "p.chr". ${items} example ${example}.` }, { budget: 10 }))
        .verdict;
    assert.deepEqual([await verdictWith(''), await verdictWith(item)], ['not-confluent', 'unproved'], item);
  }
});
