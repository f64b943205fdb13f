import assert from 'node:assert/strict';
import { readFileSync, readdirSync } from 'node:fs';
import { test } from 'node:test';
import { showCounterexample } from '../../src/check/concrete/counterexample.js';
import { refute } from '../../src/refute/index.js';
import { goals, loadFile, loadText, programText, run } from '../concrete/support.js';
import { checkClaim } from './support.js';

/** Finds a witness, and sees that its claim checks and that its query runs to different ends. */
function witnessOf(program: string, items = '') {
  const loadWith = (claim: string) =>
    loadFile('test.cproof', { 'test.chr': program, 'test.cproof': `program "test.chr".\n${items}\n${claim}\n` });
  const loaded = loadWith('');
  const { counterexample, covered } = refute(loaded.statement);
  assert.ok(counterexample, `${program}${items}\n${covered}`);
  const witness = showCounterexample(counterexample, loaded.dialect);
  assert.deepEqual(checkClaim(loadWith(witness.claim)), { witness, diagnostics: [] }, witness.claim);
  const { finals, complete } = run(loaded, witness.query, true, 2000);
  assert.ok(witness.equivalentQuery !== undefined || !complete || finals!.length > 1, witness.query);
  return witness;
}

const CASES = 'test/cases/not-confluent';

for (const name of readdirSync(CASES).filter((file) => file.endsWith('.chr'))) {
  test(`${name} has a witness no longer than the one in its comment`, () => {
    const text = readFileSync(`${CASES}/${name}`, 'utf8');
    const { query } = witnessOf(text.replace(/^%.*$/gm, ''));
    assert.ok(goals(query).length <= goals(/% witness: (.*)/.exec(text)![1]!).length, query);
  });
}

test('the Viterbi program needs its equivalence', () => {
  const program = readFileSync('proofs/viterbi.chr', 'utf8');
  const invariant = /^invariant \{.*?^\}/ms.exec(readFileSync('proofs/viterbi.cproof', 'utf8'))![0];
  assert.equal(goals(witnessOf(program).query).length, 2);
  assert.equal(goals(witnessOf(program, `use lists.\n${invariant}`).query).length, 2);
});

const NEEDLES: Readonly<Record<string, readonly [string, string, string?]>> = {
  'one boundary value': ['p/1, q/0, r/0', 'p(X) <=> X >= 1000 | q.\np(X) <=> X =< 1000 | r.'],
  'a gap between integers': [
    'p/1, q/1, r/0',
    'p(X) <=> q(X).\np(_) <=> r.\nq(X) <=> X >= 8 | r.\nq(X) <=> X =< 7 | r.',
    'invariant { only p/1, q/1, r/0. forall p(X) => number(X). }',
  ],
  'a gap after the corner': [
    'p/1, q/1, r/0',
    'p(X) <=> q(X).\np(_) <=> r.\nq(X) <=> X =\\= 417 | r.',
    'invariant { forall p(X) => integer(X). }',
  ],
  'an equation in the guards': ['p/2, q/0', 'p(X, Y) <=> X + Y =:= 10 | q.\np(X, Y) <=> X - Y =:= 4 | true.'],
  'an expression for a number': ['m/1', 'm(X) \\ m(Y) <=> X =< Y, \\+ float(X), \\+ float(Y) | true.'],
  'a deep pattern': [
    'p/1, q/1, r/0',
    'p(X) <=> q(X).\np(_) <=> r.\nq(X) <=> X \\= f(g(_), [b]) | r.',
    'invariant { forall p(X) => ground(X). }',
  ],
  'a unification in a body': [
    'p/1, s/1, q/0',
    'p(X) <=> X = a.\ns(X) <=> var(X) | q.',
    'invariant { only p/1, s/1, q/0. }',
  ],
  'a propagation that a removal pre-empts': ['p/1, q/1, r/1, s/1', 'p(X), q(X) ==> r(X).\ns(X) \\ p(X) <=> true.'],
  'a history alone': ['p/1', 'p(X) ==> var(X) | true.'],
  'counted constraints': [
    'p/0, q/0, t/1, u/0',
    'p <=> q.\np <=> true.',
    'invariant { count(t(_)) =:= 3. count(u) >= count(p). forall t(A), t(B) => A \\== B. }',
  ],
  'constraints that must exist': [
    'e/2, n/1, go/1',
    'go(X), e(X, Y) <=> go(Y).',
    'invariant { count(go(_)) =:= 1. forall e(X, Y) => X \\== Y, (exists n(X)), exists n(Y). }',
  ],
  'a defined predicate': [
    'c/1, d/0',
    'c(s(s(s(_)))) <=> d.\nc(s(N)) <=> c(N).',
    'define nat(0). define nat(s(N)) :- nat(N). invariant { forall c(N) => nat(N). }',
  ],
  'a binding that only another constraint shows': [
    'm/3',
    'm([X|_], _, Z) <=> Z = X.\nm(_, [Y|_], Z) <=> Z = Y.',
    'invariant { forall m(_, _, Z) => var(Z). }',
  ],
  'a program that need not end': ['p/1, q/1', 'p(X) <=> p(s(X)).\np(X) <=> q(X).'],
  'a long derivation': [
    'go/0, c/2',
    'go <=> c(40, a).\ngo <=> c(40, b).\nc(N, X) <=> N > 0, M is N - 1 | c(M, X).',
    'invariant { forall c(N, X) where N == 0 => X == z. }',
  ],
  'operators and keywords': ['left/1, (/)/2', "exec @ left(X) <=> X / right.\n'two words' @ left(_) <=> true."],
};

for (const [title, [constraints, rules, items]] of Object.entries(NEEDLES)) {
  test(`it finds ${title}`, () => assert.ok(witnessOf(programText(constraints, rules), items).query));
}

test('it finds equivalent queries with different results', () => {
  const rows: [string, string][] = [
    ['p([X|_]) <=> q(X).', 'compare p(L) by bag(L).'],
    ['p([_, _]) <=> q(a).', 'compare p(L) by set(L).'],
    ['p(X) <=> integer(X) | q(a).', 'compare p(X) by value(X).'],
    ['p(_) <=> q(a).', 'ignore p/1.'],
  ];
  for (const [rule, clause] of rows) {
    assert.notEqual(witnessOf(programText('p/1, q/1', rule), `equivalence { ${clause} }`).equivalentQuery, undefined);
  }
});

test('it finds nothing against a true statement, and says what it tried', () => {
  for (const name of ['binding', 'countdown', 'interval', 'set', 'viterbi']) {
    const { statement, examples } = loadFile(`proofs/${name}.cproof`);
    const { counterexample, covered } = refute(statement, {
      budget: 200,
      examples: examples.map(({ query }) => query),
    });
    assert.equal(counterexample, undefined, name);
    assert.match(covered, /^tried \d+ queries/);
  }
});

test('it ends where nothing else does, and repeats itself', () => {
  const { statement } = loadText('p/1', 'p(X) ==> p(f(X, X)).\np(X) <=> p(s(X)).');
  const { covered } = refute(statement, { budget: 100 });
  assert.match(covered, /followed only some derivations/);
  const again = refute(statement, { budget: 100 });
  assert.deepEqual([again.covered, again.counterexample], [covered, undefined]);
  const empty = loadText('p/1', 'p(_) <=> true.', 'invariant { count(p(_)) < 0. }');
  assert.match(refute(empty.statement, { budget: 20 }).covered, /found no query/);
});

test('a witness needs a rule, though built-ins alone would make one', () => {
  for (const rules of ['p(X) <=> Y is X + 1, q(Y).', 'p(X), p(Y) <=> Z is X + Y, p(Z).', 'p(X), q(Y) <=> Y is X.']) {
    const { query, left, right } = witnessOf(`:- chr_constraint p/1, q/1.\nr @ ${rules}\n`);
    assert.ok(
      [...left, ...right].some(({ step }) => step.startsWith('r(')),
      `${rules} ${query}`,
    );
  }
});

test('built-ins alone make the witness if a rule could only stand beside them', () => {
  const { query } = witnessOf(':- chr_constraint p/1.\np(N) <=> N > 0 | M is N - 1, p(M).\n');
  assert.doesNotMatch(query, /p\(/);
});

test('a witness has a list where the rules have one, unless the fault needs something else', () => {
  const collects = ':- chr_constraint set/1, item/1.\nset(L), item(A) <=> set([A|L]).\n';
  assert.match(witnessOf(collects, 'invariant { only set/1, item/1. count(set(_)) =:= 1. }').query, /set\(\[\]\)/);
  const needsAtom = ':- chr_constraint p/1, q/0.\np([_|_]) <=> true.\np(stop) <=> true.\np(stop) <=> q.\n';
  assert.equal(witnessOf(needsAtom, 'invariant { only p/1, q/0. }').query, 'p(stop)');
});
