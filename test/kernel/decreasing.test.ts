// Decreasing diagrams, equations between parts of a store, and relations without a cycle.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { PROPOSERS } from '../../src/proposers/index.js';
import { TRUE } from '../../src/trusted/chr/formula.js';
import { Knowledge, Prover } from '../../src/trusted/kernel/entailment/knowledge.js';
import { BY_LEVEL_AND_WEIGHT, stepAtFault } from '../../src/trusted/kernel/rules/decreasing.js';
import { loadText, term } from '../concrete/support.js';
import { checkInline, codesOf } from '../support/inline.js';
import { accepts, refuses } from './table.js';

const FORK = 'ab @ a <=> b. ac @ a <=> c. ba @ b <=> a. ca @ c <=> a.';

accepts(
  'a side may take lower rules, and the other side’s rule once',
  `${FORK} --- decreasing by ab, ac > ba, ca. corner ab(x) vs ac(x) joinable by left: ba, ac.`,
  ['left: ba, ac', 'left: ba, ac, ca, ac', 'not-decreasing'],
  ['left: ba, ac', 'left: ba, ac, ca; right: ca', 'accepted'],
  ['ab, ac > ba, ca', 'ab, ac, ba, ca', 'not-decreasing'],
  ['ab, ac > ba, ca', 'ab, ac', 'accepted'],
  ['ab, ac > ba, ca', 'ab > ba > ac', 'accepted'],
  ['ab, ac > ba, ca', 'ac > ab > ba', 'accepted'],
  ['ab, ac > ba, ca', 'ac > ba > ab', 'not-decreasing'],
  ['ab, ac > ba, ca', 'ab, ac > ab', 'duplicate-name'],
  ['ab, ac > ba, ca', 'ab, ad', 'unknown-name'],
);

accepts(
  'the rules that are not ordered must terminate, and may then follow each other freely',
  `loop @ d <=> d. ab @ a <=> b. ac @ a <=> c. bp @ b <=> p(1). pc @ p(_) <=> c.
   --- decreasing by loop. terminates by count(a), count(b), count(p(_)).
   corner ab(x) vs ac(x) joinable by left: bp, pc.`,
  ['decreasing by loop.', '', 'measure-not-decreasing'],
  ['terminates by count(a), count(b), count(p(_)).', '', 'not-decreasing'],
  ['by loop.', 'by loop, bp.', 'not-decreasing'],
  ['by loop.', 'by loop, ab, ac.', 'accepted'],
  ['terminates by count(a), count(b), count(p(_)).', 'assume terminates.', 'unsupported-feature'],
  ['terminates by count(a), count(b), count(p(_)).', 'terminates by rank { a: 3. b: 2. p(_): 1. }', 'accepted'],
);

test('a program that drifts apart is refused under every order', () => {
  const program = 'ba @ b <=> a. bc @ b <=> c. cb @ c <=> b. cd @ c <=> d.';
  const joins = 'corner ba(x) vs bc(x) joinable by right: cb, ba. corner cb(x) vs cd(x) joinable by left: bc, cd.';
  assert.equal(checkInline(program, joins).verdict, 'locally-confluent');
  const names = ['ba', 'bc', 'cb', 'cd'];
  for (let code = 1; code < 5 ** 4; code++) {
    const levelOf = (name: string) => Math.floor(code / 5 ** names.indexOf(name)) % 5;
    const levels = [4, 3, 2, 1].map((level) => names.filter((name) => levelOf(name) === level).join(', '));
    const rest = ['b', 'c'].sort((x) => (x === (levelOf('bc') === 0 ? 'b' : 'c') ? -1 : 1));
    const measure = `terminates by ${rest.map((name) => `count(${name})`).join(', ')}.`;
    const order = `decreasing by ${levels.filter(Boolean).join(' > ')}.`;
    assert.equal(checkInline(program, `${order} ${measure} ${joins}`, { instances: false }).verdict, 'unproved', order);
  }
});

accepts(
  'steps of one rule are ordered by weight',
  `down @ p(N) <=> N > 0 | M is N - 1, p(M). skip @ p(N) <=> N > 2 | M is N - 3, p(M).
   --- evaluate body arithmetic. invariant { only p/1. forall p(N) => integer(N). }
   decreasing by down(p(N)) at N, skip(p(N)) at N.
   corner down(x) vs skip(x) joinable by left: down, down.`,
  ['down(p(N)) at N, skip(p(N)) at N', 'down, skip', 'not-decreasing'],
  ['down(p(N)) at N, skip(p(N)) at N', 'down(p(N)) at 100 - N, skip(p(N)) at 100 - N', 'not-decreasing'],
  ['down(p(N)) at N, skip(p(N)) at N', 'down(p(N)) at N - 5, skip(p(N)) at N - 5', 'not-decreasing'],
  ['down(p(N)) at N', 'down(q(N)) at N', 'malformed-statement'],
);

test('a rule with a weight needs an entry against a binding', () => {
  const missing = (label: string) => codesOf(checkInline('r @ p(X) <=> q(X).', `decreasing by ${label}.`));
  assert.deepEqual(missing('r'), []);
  assert.deepEqual(missing('r(p(X)) at size(X)'), ['missing-corner']);
  const joined = (weight: string) =>
    codesOf(
      checkInline(
        'r @ p(X) <=> q(X).',
        `decreasing by r(p(X)) at ${weight}. remaining joinable by left: exec; right: r.`,
      ),
    );
  assert.deepEqual(joined('1'), []);
  assert.deepEqual(joined('size(X)'), ['not-decreasing']);
});

accepts(
  'a lemma counts as any number of steps of its highest rule',
  `${FORK} --- decreasing by ab, ac > ba, ca.
   lemma back(x: b) reaches { a } ba(x). lemma again(x: b) reaches { a } back(x).
   corner ab(x) vs ac(x) joinable by left: again, ac.`,
  ['ba(x).', 'ba(x), ab, ba.', 'not-decreasing'],
  ['reaches { a } back(x).', 'reaches { c } back(x), ac.', 'unsound-step'],
  [
    'reaches { a } back(x).\n   corner ab(x) vs ac(x) joinable by left: again, ac',
    'reaches { c } back(x), ac. corner ab(x) vs ac(x) joinable by left: again',
    'not-decreasing',
  ],
);

test('the verdict says that runs may not end', () => {
  const { verdict, mayNotTerminate, assumptions } = checkInline('loop @ a <=> a.', 'decreasing by loop.');
  assert.deepEqual([verdict, mayNotTerminate, assumptions], ['confluent', true, []]);
});

const SWAP = `one @ a <=> p(1), q(2). two @ a <=> p(2), q(1).
  --- invariant { only a/0, p/1, q/1, r/1. } terminates by count(a), count(r(_)).
  equivalence { equate swap: { p(X), q(Y) } = { p(Y), q(X) }. }`;

accepts(
  'a join may take an equation',
  `${SWAP} corner one(x) vs two(x) joinable by left: swap.`,
  ['by left: swap', '', 'ends-differ'],
  ['q(X) }.', 'q(X) } where X > 5.', 'unsound-step'],
  ['q(X) }.', 'q(X) } where X < Y.', 'accepted'],
  [
    'q(X) }. } corner one(x) vs two(x) joinable by left: swap',
    'q(X) } where X < Y. } corner one(x) vs two(x) joinable by right: swap_back',
    'accepted',
  ],
  ['equate swap', 'equate one', 'duplicate-name'],
  ['two @', 'note @ p(_) ==> true. two @', 'unsupported-feature'],
  ['terminates by count(a), count(r(_)).', 'terminates by rank { a: 1. }', 'unsupported-feature'],
  ['terminates by count(a), count(r(_)).', 'assume terminates.', 'unsupported-feature'],
  ['r/1. }', 'r/1. forall p(X) => integer(X). }', 'invariant-not-preserved'],
  ['count(r(_)).', 'count(p(1)).', 'measure-not-decreasing'],
);

refuses(
  'a lemma takes no equation',
  `${SWAP} lemma l(x: p(X), y: q(Y)) reaches { p(Y), q(X) } swap(x, y).`,
  'wrong-claim',
);

test('an equation has a corner with each rule that it can disturb, in each direction', () => {
  const cornersOf = (program: string, equation: string) =>
    checkInline(program, `equivalence { equate e: ${equation}. }`)
      .corners.filter(({ kind, status }) => kind.startsWith('gamma') && status !== 'commutes')
      .map(({ name }) => name);
  assert.deepEqual(cornersOf('r @ a <=> true. s @ b <=> true.', '{ a } = { b }'), [
    'e(a) vs r(a)',
    'e_back(b) vs s(b)',
  ]);
  assert.deepEqual(cornersOf('r @ c <=> true.', '{ a, c } = { b, c }'), ['e(a, c) vs r(c)', 'e_back(b, c) vs r(c)']);
  assert.deepEqual(cornersOf('r @ c \\ d <=> true.', '{ a, c } = { b, c }'), []);
  assert.deepEqual(cornersOf('', '{ p(X) } = { q(X) } where var(X)'), ['e(p) vs exec(b)', 'e_back(q) vs exec(b)']);
});

accepts(
  'against an equation, the other state must take a step of its own first',
  `pb @ p(_) <=> b. qb @ q(_) <=> b.
   --- invariant { only p/1, q/1, b/0. } terminates by count(p(_)) + count(q(_)).
   equivalence { equate e: { p(X) } = { q(X) }. }
   corner e(x) vs pb(x) joinable by left: qb.`,
  ['left: qb', 'left: e_back, pb', 'not-decreasing'],
  ['terminates by count(p(_)) + count(q(_)).', 'decreasing by pb, qb.', 'accepted'],
  ['terminates by count(p(_)) + count(q(_)).', 'decreasing by qb > pb.', 'not-decreasing'],
);

accepts(
  'an equation may compute a term, or leave it to the proof',
  `one @ a <=> p(1), p(2). two @ a <=> p(3).
   --- invariant { only a/0, p/1. forall p(X) => integer(X). }
   equivalence { equate sum: { p(A), p(B) } = { p(S) } where integer(A), integer(B), S is A + B. }
   corner one(x) vs two(x) joinable by left: sum.`,
  ['p(3)', 'p(4)', 'ambiguous-step'],
  ['joinable by left: sum', 'have A == 1, B == 2 joinable by right: sum_back', 'accepted'],
  ['joinable by left: sum', 'have A == 1, B == 3 joinable by right: sum_back', 'unsound-step'],
  ['joinable by left: sum', 'joinable by right: sum_back', 'lemma-not-applicable'],
);

test('a counterexample needs ends that no equation can make equal', () => {
  const verdictOf = (second: string, equation: string) =>
    checkInline(
      `one @ a <=> p(1), b. two @ a <=> ${second}.`,
      `equivalence { equate e: ${equation}. } not confluent query a left: one; right: two.`,
    ).verdict;
  assert.equal(verdictOf('q(1), b', '{ p(X) } = { q(X) }'), 'unproved');
  assert.equal(verdictOf('q(1), c', '{ p(X) } = { q(X) }'), 'not-confluent');
  assert.equal(verdictOf('q(1), b', '{ p(X), d } = { q(X), d }'), 'not-confluent');
  assert.equal(verdictOf('q(1), b', '{ p(X), d } = { q(X), d }. ignore d/0'), 'unproved');
  assert.equal(verdictOf('b', '{ p(_) } = { }'), 'unproved');
});

const FOREST = `--- invariant { only p/1, s/2, t/2. forest: acyclic s(A, B) from A to B.
  forall p(A), s(B, _) => A \\== B. forall p(A), p(B) => A \\== B. }`;

accepts(
  'an edge to a node that no edge leaves closes no cycle',
  `link @ p(A) \\ p(B), t(A, B) <=> s(B, A). ${FOREST}`,
  ['p(A) \\ p(B), t(A, B)', 'p(B), t(A, B)', 'invariant-not-preserved'],
  ['s(B, A).', 's(B, B).', 'invariant-not-preserved'],
  ['t/2.', 't/2, (=)/2.', 'invariant-not-preserved'],
);

accepts(
  'a short cut closes no cycle',
  `skip @ s(B, C) \\ s(A, B) <=> s(A, C). --- invariant { only s/2. acyclic s(A, B) from A to B. }`,
  ['s(A, C).', 's(C, A).', 'invariant-not-preserved'],
  ['s(B, C) \\ s(A, B) <=> s(A, C)', 's(A, B) <=> s(B, A)', 'invariant-not-preserved'],
  ['s(B, C) \\ s(A, B) <=> s(A, C)', 's(A, B), s(C, D) <=> s(A, D), s(C, B)', 'invariant-not-preserved'],
  ['only s/2.', 'only s/2, (=)/2. forall s(A, B) => ground(A), ground(B).', 'accepted'],
  ['only s/2.', 'only s/2, (=)/2.', 'invariant-not-preserved'],
);

accepts(
  'a scene knows that its edges form no cycle',
  `--- invariant { only s/2. acyclic s(A, B) from A to B. }
   lemma l(x: s(A, B), y: s(B, C), z: s(C, A)) reaches { } inconsistent.`,
  ['s(C, A)', 's(A, C)', 'not-inconsistent'],
);

refuses(
  'two equivalent states need not be acyclic together',
  `r @ s(_, _) <=> true. --- invariant { only s/2. acyclic s(A, B) from A to B. } equivalence { compare s(_, _) by 0. }
   corner equivalent vs r(x) with x: s(A, B), x': s(C, D) have \\+ (A == D, B == C) todo.`,
  'fact-not-shown',
);

test('an example with a cycle is outside the invariant', () => {
  const codes = (query: string) =>
    codesOf(checkInline('', `invariant { only s/2. acyclic s(A, B) from A to B. } example ${query}.`));
  assert.deepEqual(codes('s(a, b), s(b, c), s(a, c), s(a, c)'), []);
  assert.deepEqual(codes('s(z, a), s(a, b), s(b, c), s(c, a)'), ['example-violates-invariant']);
  assert.deepEqual(codes('s(X, X)'), ['example-violates-invariant']);
});

accepts(
  'a new edge may close a cycle with one that the rule keeps',
  `r1 @ s(A, B) \\ a <=> s(A, B). --- invariant { only a/0, s/2. count(a) + count(s(_, _)) =< 2. acyclic s(A, B) from A to B. }`,
  ['<=> s(A, B)', '<=> s(B, A)', 'invariant-not-preserved'],
);

accepts(
  'only a constraint that matches the pattern is an edge',
  `--- invariant { only s/2. acyclic s(A, f(B)) from A to B. } lemma l(x: s(a, f(a))) reaches { } inconsistent.`,
  ['s(a, f(a))', 's(a, g(a))', 'not-inconsistent'],
);

test('weights order two steps only if both are natural numbers', () => {
  const knowledge = new Knowledge(new Prover(loadText('p/0', '').statement, PROPOSERS), TRUE);
  const at = (weight: string) => ({ name: 'r', kind: 'step', level: 1, weight: term(weight), knowledge });
  const isBelow = (a: string, b: string) => BY_LEVEL_AND_WEIGHT.below(at(a), at(b));
  assert.deepEqual([isBelow('0', '1'), isBelow('-1', '0'), isBelow('0', '1r2')], [true, false, false]);
});

test('a lemma is no single step, and level 0 has no step to spare', () => {
  const byLevel = { below: (a, b) => a.level < b.level, atMost: (a, b) => a.level <= b.level };
  const [step, lemma] = [
    { level: 1, kind: 'step' },
    { level: 1, kind: 'lemma' },
  ];
  const equation = { level: 0, kind: 'equation' };
  assert.equal(stepAtFault(step, step, [step], byLevel), -1);
  assert.equal(stepAtFault(step, step, [lemma], byLevel), 0);
  assert.equal(stepAtFault(equation, { level: 0, kind: 'step' }, [equation], byLevel), 0);
});

accepts(
  'the move to an equivalent state is lower than any rule, so what follows it is no wing',
  `low @ p(_) <=> a. high @ p(_) <=> a.
   --- invariant { only a/0, p/1. } equivalence { compare p(_) by 0. } decreasing by high > low.
   corner equivalent vs low(x) joinable by left: low.`,
  ['left: low', 'left: high', 'not-decreasing'],
);

accepts(
  'an equation is lower than the rules that the order leaves out',
  `idle @ d <=> d. ${SWAP.replace('terminates by count(a), count(r(_)).', 'decreasing by idle.')}
   corner one(x) vs two(x) joinable by left: swap, swap, swap.`,
);
