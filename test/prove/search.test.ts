import assert from 'node:assert/strict';
import { readFileSync, readdirSync } from 'node:fs';
import { test } from 'node:test';
import { proveFile } from '../../src/prove/index.js';
import { PROGRAM, filesOf, program, proof, prove, without } from './support.js';

const invariant = (...clauses: string[]) => `invariant {\n${clauses.map((clause) => `  ${clause}\n`).join('')}}`;

function proves(rules: string, text: string | undefined, expected: RegExp) {
  const result = prove(rules, text);
  assert.equal(result.verdict, 'confluent', result.text);
  assert.match(result.text, expected);
}

for (const name of ['set', 'interval', 'binding', 'countdown', 'viterbi']) {
  test(`${name} is proved from its statement, termination included`, () => {
    const path = `proofs/${name}.cproof`;
    assert.equal(proveFile(path, without(path, 'corner', 'remaining', 'measures', 'rank')).verdict, 'confluent');
  });
}

test('every program that is not confluent gets a counterexample', () => {
  for (const name of readdirSync('test/cases/not-confluent')) {
    const { verdict, witness } = prove(readFileSync(`test/cases/not-confluent/${name}`, 'utf8'));
    assert.equal(verdict, 'not-confluent', name);
    assert.ok(witness, name);
  }
});

test('`inconsistent` names no clause that it does not need', () => {
  const rules = program('p/1, q/0, r/0', 'low @ p(X) <=> X < 1 | q.', 'high @ p(X) <=> X > 0 | r.');
  const clauses = [
    'only p/1, q/0, r/0.',
    'few: count(p(_)) =< 3.',
    'whole: forall p(X) => integer(X).',
    'small: forall p(X) => X < 9.',
  ];
  proves(rules, proof(invariant(...clauses)), /inconsistent by whole\.\n$/);
});

test('it splits on the shape of a head', () => {
  const rules = program(
    'p/1, q/1, r/0',
    'a @ p(N) <=> q(N).',
    'b @ p(_) <=> r.',
    'c @ q(s(_)) <=> r.',
    'd @ q(0) <=> r.',
  );
  const shapes = 'forall p(N) => N == 0 ; N == s(_).';
  proves(rules, proof(invariant('only p/1, q/1, r/0.', shapes)), /case N == s\(M\): joinable by left: c\(q\)/);
});

test('it splits on which branch a body takes', () => {
  const rules = program('p/1, q/0, r/0', 'a @ p(X) <=> (X > 0 -> q ; r).', 'b @ p(_) <=> r.', 'c @ q <=> r.');
  proves(
    rules,
    proof(invariant('only p/1, q/0, r/0.', 'forall p(X) => integer(X).')),
    /case X > 0: joinable by left: c\(q\)/,
  );
});

test('it splits on a count in order to obtain a constraint', () => {
  const rules = program(
    'p/0, q/0, r/0, on/0, off/0',
    'a @ p <=> q.',
    'b @ p <=> r.',
    'c @ on \\ q <=> r.',
    'd @ off \\ q <=> r.',
  );
  proves(
    rules,
    proof(invariant('switch: count(on) + count(off) =:= 1.')),
    /case count\(on\) > 0:\n +obtain o: on from switch/,
  );
});

test('it joins corners with and between built-ins', () => {
  const rules = program('p/1, q/1', 'a @ p(X) <=> q(X).');
  const statement = [
    invariant(
      'only p/1, q/1, (>)/2, (<)/2.',
      'forall X > Y => number(X), number(Y).',
      'forall X < Y => number(X), number(Y).',
    ),
    'equivalence {\n  compare p(X) by X.\n}',
  ];
  const { corners, verdict } = prove(rules, proof(...statement));
  assert.equal(verdict, 'confluent');
  const joined = corners.filter(({ status }) => status === 'joinable').map(({ kind }) => kind);
  assert.deepEqual([...new Set(joined)], ['alpha3', 'beta1', 'beta2']);
});

test('it brings in a lemma about terms where an obligation needs one', () => {
  const rules = program('p/1, q/1', 'a @ p(L) <=> q(L).');
  const clauses = ['only p/1, q/1.', 'forall p(L) => is_list(L).', 'lists: forall q(L) => append(L, []) == L.'];
  proves(
    rules,
    proof('use lists.', invariant(...clauses)),
    /preserve lists.*\n.*\n +have append\(L, \[\]\) == L by append_nil\(L\)\n +holds\./,
  );
});

test('it brings in a lemma about terms where a step needs one', () => {
  const rules = program('p/1, q/1, r/0', 'a @ p(N) <=> q(N).', 'b @ p(_) <=> r.', 'c @ q(N) <=> N >= 0 | r.');
  const clauses = ['only p/1, q/1, r/0.', 'forall p(N) => counted(N).'];
  const counted = 'define counted(0). define counted(N) :- integer(N), M is N - 1, counted(M).';
  const lemma = 'assume lemma never_negative(N) where counted(N) shows N >= 0.';
  proves(
    rules,
    proof(counted, lemma, invariant(...clauses)),
    /have N >= 0 by never_negative\(N\)\n +joinable by left: c\(q\)/,
  );
});

const GROUND = (head: string, condition: string) =>
  invariant(`only ${head[0]}/${head.split(',').length}.`, `forall ${head} => ${condition}.`);
const EVALUATE = 'evaluate body arithmetic.';

const TERMINATING: [string, string, string[], RegExp][] = [
  ['weights', program('a/0, b/0', 'a <=> b, b.', 'b <=> true.'), [], /by 3 \* count\(a\) \+ count\(b\)\./],
  [
    'lengths',
    program('p/2', 'p([X|Xs], Ys) <=> p(Xs, [X, X|Ys]).'),
    [GROUND('p(A, B)', 'ground(A), ground(B)')],
    /sum\(length\(N\) for p\(N, _\)\)/,
  ],
  [
    'two levels',
    program('p/2', 'p(s(X), 0) <=> p(X, f(X, X)).', 'p(X, s(Y)) <=> p(X, Y).'),
    [GROUND('p(A, B)', 'ground(A), ground(B)')],
    /p\(N, _\)\), sum\(/,
  ],
  [
    'integers',
    program('c/1', 'c(N) <=> N > 0 | M is N - 1, c(M).'),
    [EVALUATE, GROUND('c(N)', 'integer(N)')],
    /sum\(N for c\(N\) where N > 0\)/,
  ],
  [
    'a bound',
    program('c/2', 'c(N, Max) <=> N < Max | M is N + 1, c(M, Max).'),
    [EVALUATE, GROUND('c(N, M)', 'integer(N), integer(M)')],
    /sum\(N - M for c\(M, N\)/,
  ],
  ['constant ranks', program('a/0, b/0, c/0', 'a ==> b.', 'b ==> c.'), [], /rank \{\n {2}a: top\.\n {2}b: 1\.\n\}/],
  ['ranks by size', program('p/1', 'p(s(X)) ==> p(X).'), [GROUND('p(A)', 'ground(A)')], /p\(N\): size\(N\)\./],
];

for (const [name, rules, statement, expected] of TERMINATING)
  test(`termination is shown by ${name}`, () => proves(rules, proof(...statement), expected));

test('on a program that loops and has no order it ends, and says what is missing', () => {
  const drifting = [
    'ba @ b <=> a.',
    'bc @ b <=> c.',
    'cb @ c <=> b.',
    'cd @ c <=> d.',
    'aa @ a <=> a.',
    'dd @ d <=> d.',
  ];
  const { verdict, notes, text } = prove(program('a/0, b/0, c/0, d/0, e/0', 'stop @ e <=> true.', ...drifting));
  assert.equal(verdict, 'locally-confluent');
  assert.doesNotMatch(text, /decreasing/);
  assert.match(notes[0]!.text, /no termination argument for ba, bc, cb, cd, aa, dd:/);
});

test('a corner that stays open is a todo under its goal', () => {
  const rules = program(
    'a/0, b/1, c/1',
    'one @ a <=> b(0).',
    'two @ a <=> c(0).',
    'b(X) <=> b(s(X)).',
    'c(X) <=> c(s(X)).',
  );
  const { verdict, text } = prove(rules, undefined, { budget: 200 });
  assert.equal(verdict, 'unproved');
  assert.match(text, /% left: +\{ b\(0\) \}\n.*\ncorner one\(a\) vs two\(a\)\n {2}todo\./);
});

test('the budget bounds the search, and a larger one finds more', () => {
  const far = `${'s('.repeat(150)}0${')'.repeat(150)}`;
  const rules = program('a/0, c/1', `one @ a <=> c(${far}).`, 'two @ a <=> c(0).', 'down @ c(s(X)) <=> c(X).');
  const verdictWith = (budget?: number) => proveFile(PROGRAM, filesOf(rules), { budget }).verdict;
  assert.deepEqual([verdictWith(100), verdictWith()], ['unproved', 'confluent']);
});

const SUGGESTED: [string, string][] = [
  ['invariant { declared. }', program('p(+int), q/0, r/0', 'p(X) <=> var(X) | q.', 'p(X) <=> nonvar(X) | r.')],
  ['evaluate body arithmetic.', program('p/0, q/1', 'p <=> X is 1 + 1, Y is X + 1, q(Y).')],
  ['equivalence { ignore history. }', program('p/1', 'p(X) ==> var(X) | true.')],
];

test('a line that removes the counterexample is suggested, and never written', () => {
  for (const [line, rules] of SUGGESTED) {
    const { verdict, notes, text, witness } = prove(rules);
    assert.equal(verdict, 'not-confluent');
    assert.equal(notes.length, 1, line);
    assert.ok(notes[0]!.text.includes(line) && notes[0]!.text.includes(witness!.query));
    assert.ok(!text.includes(line));
  }
});

test('a line that would not help is not suggested', () => {
  assert.deepEqual(
    prove(program('p(+int), q/0, r/0', 'p(_) <=> q.', 'p(_) <=> r.', 'q ==> true.')).notes.filter(({ text }) =>
      text.includes('history'),
    ),
    [],
  );
});

test('groups of rules that differ only in names each get their own entries', () => {
  const copy = (name: string, last: string) => [
    `${name}(X), ${name}(X) <=> ${name}(0).`,
    `${name}(1) \\ ${name}(0) <=> ${last}.`,
  ];
  const declared = 'x/1, y/1, z/1';
  assert.equal(prove(program(declared, ...['x', 'y', 'z'].flatMap((name) => copy(name, 'true')))).verdict, 'confluent');
  assert.equal(prove(program(declared, ...copy('x', 'true'), ...copy('y', 'z(0)'))).verdict, 'not-confluent');
});

test('it splits on the alternatives that a clause offers', () => {
  const rules = program(
    'p/1, q/1, r/1, a/1, b/1',
    'one @ p(X) <=> q(X).',
    'two @ p(X) <=> r(X).',
    'a(X) \\ q(X) <=> r(X).',
    'b(X) \\ q(X) <=> r(X).',
  );
  const clause = 'helped: forall p(X) => (exists a(X)) ; (exists b(X)).';
  proves(
    rules,
    proof(invariant('only p/1, q/1, r/1, a/1, b/1.', clause)),
    /case exists a: a\(X\): joinable by left: rule3\(a, q\)/,
  );
});

test('a rule that doubles a term for ever does not fill the memory, and one that adds a large term is followed', () => {
  const doubling = program('a/0, p/1, q/1', 'a <=> p(0).', 'a <=> q(0).', 'p(X) <=> p(g(X, X)).');
  assert.equal(prove(doubling, undefined, { budget: 300 }).verdict, 'unproved');
  const large = `[${Array(5_000).fill(0)}]`;
  const adding = program('a/0, b/0, c/0, p/1', 'a <=> b.', 'a <=> c.', `b <=> p(${large}).`, `c <=> p(${large}).`);
  assert.equal(prove(adding).verdict, 'confluent');
});
