import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { test } from 'node:test';
import { checkFile } from '../../src/check/file.js';
import { proveFile } from '../../src/prove/index.js';
import { outline } from '../../src/prove/outline.js';
import { formatFile } from '../../src/print/format/format-file.js';
import { PROGRAM, PROOF, filesOf, program, proof, prove } from './support.js';

const read = (name: string) => readFileSync(`proofs/${name}`, 'utf8').replace(/program ".*"/, 'program "it.chr"');

const RULES = ['slow @ a <=> b.', 'fast @ a <=> c.', 'catch_up @ b <=> c.'];
const fork = (...rules: string[]) => program('a/0, b/0, c/0, d/0', ...rules);
const TERMINATES = 'assume terminates.';

test('a proof that checks is left byte for byte, however it is laid out', () => {
  const text =
    '/* é */ program "it.chr". assume terminates.\ncorner   fast(x) vs slow(x) joinable by right: catch_up. % end';
  const result = prove(fork(...RULES), text);
  assert.deepEqual([result.verdict, result.text, result.changed], ['confluent', text, false]);
});

test('a new rule gets its corners, after all that was there', () => {
  const text = proof(TERMINATES, '% Why.\ncorner slow(x) vs fast(x)\n  joinable by left: catch_up. % So.');
  const result = prove(fork(...RULES, 'again @ b <=> c.'), text);
  assert.equal(result.text, `${text}\ncorner catch_up(b) vs again(b)\n  joinable.\n`);
});

test('a todo is filled, and the header gets the labels and names that its proof needs', () => {
  const text = read('interval.cproof').replace(/ {2}with[^]*?\}/, '  % Which half?\n  todo.');
  const result = prove(read('interval.chr'), text);
  assert.equal(result.verdict, 'confluent');
  assert.match(result.text, /corner r1\(p\) as q vs r2\(p\)\n {2}with p: p\(X\)\n {2}% Which half\?\n {2}split on/);
});

test('nested todos are filled within the cases that the user chose', () => {
  const text = read('viterbi.cproof')
    .replace('joinable by right: prune(w, b1), prune(a, b).', 'todo.')
    .replace(/obtain w' [^]*?p1\)\./, 'todo.');
  const result = prove(read('viterbi.chr'), text);
  assert.equal(result.verdict, 'confluent');
  assert.match(result.text, /obtain w from covered\(t, e, a\)\n {6}joinable by right: prune/);
  assert.doesNotMatch(result.text, /Set aside/);
});

test('the todos of a lemma are filled, with the lemma itself as a step', () => {
  const text = read('countdown.cproof')
    .replace('nothing.', 'todo.')
    .replace('step(h, k) as k1, drain(h, k1).', 'todo.');
  const result = prove(read('countdown.chr'), text);
  assert.equal(result.verdict, 'confluent');
  assert.match(result.text, /case N == 0: nothing\.\n.*case N == s\(M\): step\(h, k\) as c1, drain\(h, c1\)\./);
});

test('a leaf that broke is proved anew, and keeps its comments', () => {
  const text = proof(TERMINATES, 'corner slow(x) vs fast(x)\n  joinable by % the short way\n    left:  catch_up.');
  const result = prove(fork(RULES[0]!, RULES[1]!, 'catch_up @ b <=> d.', 'arrive @ d <=> c.'), text);
  assert.equal(result.verdict, 'confluent');
  assert.match(result.text, /% the short way\n {2}joinable by left: catch_up\(b\) as d, arrive\(d\)\./);
});

test('what cannot be mended is set aside, and every comment survives', () => {
  const comments = ['/* one\n   two */', '% three'];
  const text = proof(
    TERMINATES,
    `corner gone(x, y) vs fast(x) ${comments[0]} ${comments[1]}\n  joinable. corner slow(x) vs fast(x) todo.`,
  );
  const result = prove(fork(...RULES), text);
  assert.equal(result.verdict, 'confluent');
  assert.match(result.text, /% Set aside: the program has no rule gone\.\n% corner gone\(x, y\) vs fast\(x\)/);
  for (const comment of comments) assert.ok(result.text.includes(comment));
});

test('of two entries for a corner, the one that checks stays', () => {
  const good = 'corner fast(y) vs slow(y)\n  joinable by right: catch_up.';
  const result = prove(fork(...RULES), proof(TERMINATES, 'corner slow(x) vs fast(x)\n  joinable.', good));
  assert.equal(result.verdict, 'confluent');
  assert.ok(result.text.endsWith(`%   joinable.\n\n${good}\n`));
});

test('a corner that `remaining` does not prove gets its own entry', () => {
  const result = prove(fork(...RULES, 'never @ a <=> 1 > 2 | d.'), proof(TERMINATES, 'remaining inconsistent.'));
  assert.equal(result.verdict, 'confluent');
  assert.deepEqual(result.text.match(/^corner.*/gm), ['corner slow(a) as b vs fast(a)']);
});

test('renamed rules are followed in entries and lemmas', () => {
  const renamed = (text: string) => text.replace(/\bstep\b/g, 'tick').replace(/\bfinally\b/g, 'stop');
  const result = prove(renamed(read('countdown.chr')), read('countdown.cproof'));
  assert.equal(result.text, renamed(read('countdown.cproof')));
  assert.deepEqual(
    result.notes.map(({ text }) => text),
    ['the rule step is now tick', 'the rule finally is now stop'],
  );
});

test('a renamed rule is followed in the invariant, unless another could be meant', () => {
  const renamed = (text: string) => text.replace(/\bexpand\b/g, 'grow');
  const rules = renamed(read('viterbi.chr'));
  assert.equal(prove(rules, read('viterbi.cproof')).text, renamed(read('viterbi.cproof')));
  const lookalike = 'other @ trans(_, _, _), emit(_, _, _), path(_, _, _, _) ==> true.\n';
  const unsure = proveFile(PROOF, filesOf(rules + lookalike, read('viterbi.cproof')));
  assert.deepEqual([unsure.verdict, unsure.text, unsure.changed], ['invalid', undefined, false]);
});

test('renumbered rules are followed', () => {
  const rules = read('interval.chr').replace(/^r\d @ /gm, '');
  const numbered = (shift: number) =>
    read('interval.cproof').replace(/\br(\d)/g, (_, number) => `rule${Number(number) + shift}`);
  const moved = rules.replace('r/1.\n', 'r/1.\nr(X) <=> 1 > 2 | p(X).\n');
  assert.equal(prove(moved, numbered(0)).text, numbered(1));
});

const BROKEN = fork(RULES[0]!, RULES[1]!);
const OPEN = 'corner slow(x) vs fast(x)\n  todo.';

test('a file that claims confluence in earnest is told of a counterexample, and still fails its check', () => {
  const entry = 'corner slow(x) vs fast(x)\n  joinable by left: catch_up. % was true';
  for (const items of [[TERMINATES], ['terminates by count(a).', OPEN], [entry], ['remaining joinable.']]) {
    const { verdict, witness, notes, text } = prove(BROKEN, proof(...items));
    assert.deepEqual([verdict, witness?.query, notes[0]?.title], ['not-confluent', 'a', 'kept']);
    assert.equal(checkFile(PROOF, filesOf(BROKEN, text)).verdict, 'unproved');
    assert.doesNotMatch(text, /not confluent/);
  }
});

test('a file stays in earnest when its last entry is set aside', () => {
  const looping = `${BROKEN}loop @ d <=> d.\n`;
  const { text } = prove(looping, proof('corner slow(x) vs fast(x)\n  joinable.'));
  assert.match(text, /^% {3}joinable\.\n\n[^]*^ {2}todo\./m);
  assert.doesNotMatch(text, /terminates|not confluent/);
});

test('a file with only todos gets the claim, and loses it when the program is mended', () => {
  const result = prove(BROKEN, proof(OPEN));
  assert.equal(checkFile(PROOF, filesOf(BROKEN, result.text)).verdict, 'not-confluent');
  assert.ok(result.text.includes(OPEN.replace(/^/gm, '% ')));
  const mended = prove(fork(...RULES), result.text);
  assert.equal(mended.verdict, 'confluent');
  assert.match(mended.text, /^% not confluent$/m);
});

test('a claim that the user adds is kept, and replaced once it is stale', () => {
  const { text, witness } = prove(BROKEN, proof(TERMINATES));
  const claimed = prove(BROKEN, `${text}\n${witness!.claim}\n`).text;
  assert.equal(checkFile(PROOF, filesOf(BROKEN, claimed)).verdict, 'not-confluent');
  const other = fork('one @ b <=> c.', 'two @ b <=> d.');
  assert.equal(checkFile(PROOF, filesOf(other, prove(other, claimed).text)).witness?.query, 'b');
});

test('`only` works on one entry, and adds nothing else', () => {
  const text = proof('corner slow(x) vs fast(x)\n  todo.', 'corner catch_up(x) vs again(x)\n  todo.');
  const only = text.lastIndexOf('corner');
  const result = proveFile(PROOF, filesOf(fork(...RULES, 'again @ b <=> c.', 'more @ b <=> c.'), text), { only });
  assert.equal(result.text, text.replace(/todo\.\n$/, 'joinable.\n'));
});

test('a proof of the same name that is about another program, or cannot be read, is not touched', () => {
  for (const text of ['define p(a).\n', 'program "it.chr". corner (']) {
    const result = proveFile(PROGRAM, filesOf(fork(...RULES), text));
    assert.deepEqual([result.verdict, result.text, result.changed], ['invalid', undefined, false]);
  }
});

test('an outline is laid out, has a todo for each corner, and can be completed', () => {
  const rules = read('binding.chr');
  const { text, proofPath } = outline(PROGRAM, filesOf(rules));
  assert.equal(proofPath, PROOF);
  assert.equal(formatFile(PROOF, filesOf(rules, text)).text, text);
  assert.deepEqual(
    checkFile(PROOF, filesOf(rules, text)).diagnostics.map(({ code }) => code),
    ['todo', 'todo'],
  );
  assert.equal(prove(rules, text).verdict, 'confluent');
  assert.equal(outline(PROGRAM, filesOf('p <=> ')).text, undefined);
});

test('an obligation whose entry is beyond mending gets a new one in the same run', () => {
  const statement =
    'invariant {\n  only p/1, q/1.\n  forall p(L) => is_list(L).\n  lists: forall q(L) => append(L, []) == L.\n}';
  const entry = 'preserve lists under a(x)\n  have 1 > 2\n  holds.';
  const result = prove(program('p/1, q/1', 'a @ p(L) <=> q(L).'), proof('use lists.', statement, entry));
  assert.equal(result.verdict, 'confluent');
  assert.match(result.text, /% {3}have 1 > 2[^]*by append_nil/);
});

test('`only` leaves a broken entry as it is if it finds no proof', () => {
  const text = proof('corner slow(x) vs fast(x)\n  joinable.');
  assert.equal(
    proveFile(PROOF, filesOf(fork(RULES[0]!, RULES[1]!), text), { only: text.indexOf('slow') }).changed,
    false,
  );
});

test('a renamed rule is followed in `ignore history of`', () => {
  const text = proof('equivalence { ignore history of old. }', TERMINATES);
  const result = prove(fork('noted @ a ==> true.', 'drop @ b <=> true.'), text);
  assert.equal(result.verdict, 'confluent');
  assert.match(result.text!, /ignore history of noted\./);
});
