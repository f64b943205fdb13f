// False claims that go through `decreasing by`, equations and `acyclic`.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { accepts, refuses } from '../kernel/table.js';
import { checkInline, codesOf } from '../support/inline.js';

// From b, the rules reach both a and d, which are final.
const DRIFT = 'ba @ b <=> a. bc @ b <=> c. cb @ c <=> b. cd @ c <=> d. ---';
const JOINS = 'corner ba(x) vs bc(x) joinable by right: cb, ba. corner cb(x) vs cd(x) joinable by left: bc, cd.';

refuses(
  'the terminating part cannot hold a loop',
  `${DRIFT} decreasing by ba, cd. terminates by count(b). ${JOINS}`,
  'measure-not-decreasing',
  ['count(b)', 'rank { b: 1. c: 1. }', 'measure-not-decreasing'],
  ['count(b)', 'rank { b: top. c: top. }', 'measure-not-decreasing'],
  ['terminates by count(b)', 'assume terminates', 'unsupported-feature'],
  ['terminates by count(b).', '', 'not-decreasing'],
);

refuses(
  'a weight that is no natural number is below nothing',
  `${DRIFT} decreasing by ba(_) at 5, bc(_) at 5, cd(_) at 5, cb(_) at -1. ${JOINS}`,
  'not-decreasing',
  ['at -1', 'at 0.5', 'not-decreasing'],
  ['at -1', 'at 1 // 0', 'not-decreasing'],
);

refuses(
  'a lemma hides no step',
  `${DRIFT} decreasing by ba, bc, cb, cd.
   lemma one(x: c) reaches { a } cb(x), ba. lemma two(x: c) reaches { a } one(x).
   corner ba(x) vs bc(x) joinable by right: one.`,
  'not-decreasing',
  ['right: one', 'right: two', 'not-decreasing'],
  ['ba, bc, cb, cd', 'ba > bc, cb, cd', 'not-decreasing'],
);

refuses(
  'a lemma has the level of its highest case',
  `up @ p(0) <=> a. down @ p(s(N)) <=> p(N). one @ q(N) <=> p(N). two @ q(_) <=> a. ---
   define nat(0). define nat(s(N)) :- nat(N).
   invariant { only a/0, p/1, q/1. forall q(N) => nat(N). forall p(N) => nat(N). }
   decreasing by up > one, two > down.
   lemma all(x: p(N)) where nat(N) reaches { a }
     by induction on nat(N) { case N == 0: up(x). case N == s(M): down(x) as y, all(y). }
   corner one(x) vs two(x) joinable by left: all.`,
  'not-decreasing',
  ['up > one, two > down', 'one, two > up > down', 'accepted'],
);

refuses(
  'a side that may fail is judged where it does not',
  `one @ p(X) <=> X == 1, b. two @ p(X) <=> X == 1, c. bc @ b <=> c. ---
   invariant { only p/1, b/0, c/0, (==)/2. } decreasing by bc > one, two.
   corner one(x) vs two(x) joinable by left: exec, bc; right: exec.`,
  'not-decreasing',
);

refuses(
  'a weight is read under the bindings so far',
  `one @ p(X) <=> X = f(f(a)), q(X). two @ p(X) <=> X = f(f(a)), a. qa @ q(_) <=> a. ---
   decreasing by one(p(X)) at size(X) + 1, two(p(X)) at size(X) + 1, qa(q(X)) at size(X).
   corner one(x) vs two(x) joinable by left: exec, qa; right: exec.`,
  'not-decreasing',
);

refuses(
  'a binding may make a weighed rule too heavy to follow it',
  `one @ p(X) <=> a. --- decreasing by one(p(X)) at size(X).
   corner one(x) vs exec(u) joinable by left: exec; right: one.`,
  'not-decreasing',
  ['size(X)', '1', 'accepted'],
);

refuses(
  'a propagation of the terminating part must lower the ranks',
  `more @ a ==> b. again @ a, b <=> a. loop @ d <=> d. --- decreasing by loop. terminates by rank { a: 1. }`,
  'measure-not-decreasing',
);

refuses(
  'a bound may rise only by an ordered rule',
  `tick @ q(M) \\ p(N) <=> N < M | K is N + 1, p(K). raise @ q(M) <=> K is M + 1, q(K). loop @ d <=> d. ---
   evaluate body arithmetic.
   invariant { only p/1, q/1, d/0. count(q(_)) =< 1. forall p(N) => integer(N). forall q(N) => integer(N). }
   terminates by rank { p(N): max(M - N, 0) with q(M). } decreasing by loop.`,
  'measure-not-decreasing',
  ['by loop', 'by loop, raise', 'accepted'],
);

// The state b is final, and is not equivalent to c.
const UNDONE = `ac @ a <=> c. --- invariant { only a/0, b/0, c/0. } equivalence { equate e: { a } = { b }. }
  corner e(x) vs ac(x) joinable by left: e_back, ac.`;

refuses(
  'a side cannot undo its equation and copy the other side',
  UNDONE,
  'not-decreasing',
  ['corner', 'terminates by count(a) + count(b). corner', 'not-decreasing'],
  ['corner', 'decreasing by ac. corner', 'not-decreasing'],
  ['corner', 'terminates by count(a). corner', 'measure-not-decreasing, not-decreasing'],
);

refuses(
  'a lemma that takes no step lowers no measure',
  `ac @ a <=> c. --- invariant { only a/0, b/0, c/0. } equivalence { equate e: { a } = { b }. }
   terminates by count(a) + count(b). lemma stay(x: b) reaches { x } nothing.
   corner e(x) vs ac(x) joinable by left: stay, e_back, ac.`,
  'not-decreasing',
);

refuses(
  'for local confluence, no step follows an equation',
  `one @ p(1) <=> a. two @ p(1) <=> c. bc @ b <=> c. --- equivalence { equate e: { a } = { b }. }
   corner one(x) vs two(x) joinable by left: e, bc.`,
  'not-decreasing',
  [
    '{ b }. }\n   corner one(x) vs two(x) joinable by left: e, bc',
    '{ c }. } corner one(x) vs two(x) joinable by left: e',
    'accepted',
  ],
);

const claims = (name: string, rows: (readonly [program: string, proof: string, codes: string])[]) => {
  for (const [program, proof, codes] of rows)
    test(`${name}: ${program} ${proof}`, () => {
      assert.equal(codesOf(checkInline(program, proof, { instances: false })).join(', '), codes);
    });
};

const equating = (equation: string) => `equivalence { equate e: ${equation}. }`;

claims('an equation leaves no corner out', [
  ['ab @ a <=> b.', `${equating('{ } = { a }')} decreasing by ab.`, 'missing-corner'],
  ['ab @ a <=> b.', `${equating('{ c } = { c, a }')} decreasing by ab.`, 'missing-corner'],
  ['pa @ p(1) <=> a.', `${equating('{ p(X) } = { p(Y) }')} decreasing by pa.`, 'missing-corner'],
  ['sa @ s(1, 2) <=> a.', `${equating('{ s(X, Y) } = { s(Y, X) }')} decreasing by sa.`, 'missing-corner'],
  ['ab @ c \\ a <=> b.', `${equating('{ c } = { d }')} decreasing by ab.`, 'missing-corner'],
  ['', equating('{ s(X, Y) } = { a } where X \\== Y'), 'missing-corner'],
  ['', equating('{ p(X) } = { q(X) } where X = 1'), 'missing-corner'],
  ['', equating('{ p(X) } = { q(N) } where N == size(X)'), 'missing-corner'],
  ['', `assume test good(X). ${equating('{ p(X) } = { q(X) } where \\+ good(X)')}`, 'missing-corner'],
  ['pa @ p(_) ==> a.', equating('{ q(X) } = { p(X) }'), 'unsupported-feature'],
  ['pa @ p(_) ==> a.', equating('{ q(X) } = { p(X) }. ignore history'), 'unsupported-feature'],
  ['ab @ a <=> b.', `${equating('{ c } = { c, d }')} terminates by count(a) + count(d).`, 'measure-not-decreasing'],
  ['', `invariant { only a/0. } ${equating('{ a } = { b }')}`, 'invariant-not-preserved'],
  [
    '',
    `invariant { only p/1. forall p(X) => integer(X). } ${equating('{ p(X) } = { p(Y) } where integer(X)')}`,
    'invariant-not-preserved',
  ],
  [
    '',
    `invariant { only s/2. acyclic s(X, Y) from X to Y. } ${equating('{ s(X, Y) } = { s(Y, X) }')}`,
    'invariant-not-preserved',
  ],
  [
    'pa @ p(X) <=> nowhere(X).',
    `invariant { only p/1, q/1. forall p(_) => false. } ${equating('{ q(X) } = { p(X) }')} remaining inconsistent.`,
    'invariant-not-preserved',
  ],
]);

const refuting = (equation: string) => `${equating(equation)} not confluent query a left: one; right: two.`;

claims('ends that equations connect refute nothing', [
  ['one @ a <=> b. two @ a <=> true.', refuting('{ } = { b }'), 'bad-counterexample'],
  ['one @ a <=> b. two @ a <=> d.', refuting('{ b } = { c }. equate f: { c } = { d }'), 'bad-counterexample'],
  ['one @ a <=> b. two @ a <=> c.', refuting('{ b, d } = { c, d }. equate f: { } = { d }'), 'bad-counterexample'],
  ['one @ a <=> p(1). two @ a <=> b.', refuting('{ p(2) } = { b }. compare p(_) by 0'), 'bad-counterexample'],
  ['one @ a <=> p(X), q(X). two @ a <=> p(_), q(_).', refuting('{ p(X) } = { p(Y) }'), 'bad-counterexample'],
  [
    'one @ a <=> c.',
    `${equating('{ a } = { b } where 1 > 2')} not confluent query a equivalent b left: one.`,
    'bad-counterexample',
  ],
  [
    'one @ s(_, _) <=> a. two @ s(_, _) <=> b.',
    'invariant { only s/2, a/0, b/0. acyclic s(X, Y) from X to Y. } not confluent query s(V, V) left: one; right: two.',
    'bad-counterexample',
  ],
]);

accepts(
  'an equation does not change the answer',
  `one @ p(X) <=> X = 1, q(X). two @ p(X) <=> X = 1, q(2). --- equivalence { equate e: { q(1) } = { q(2) }. }
   corner one(x) vs two(x) joinable by left: exec, e; right: exec.`,
  ['X = 1, q(2)', 'X = 2, q(2)', 'ends-differ'],
);

accepts(
  'new edges close no cycle among themselves',
  `add @ s(A, B) \\ a <=> s(A, B). --- invariant { only s/2, a/0. acyclic s(X, Y) from X to Y. }`,
  ['<=> s(A, B)', '<=> s(V, V)', 'invariant-not-preserved'],
  ['<=> s(A, B)', '<=> s(V, W), s(W, V)', 'invariant-not-preserved'],
  ['<=> s(A, B)', '<=> s(B, V), s(V, A)', 'invariant-not-preserved'],
  ['<=> s(A, B)', '<=> s(U, V), s(V, W), s(W, U)', 'invariant-not-preserved'],
);

refuses(
  'a binding may make an edge of a constraint that was none',
  '--- invariant { only s/2, (=)/2. forall s(X, _) => ground(X). acyclic s(X, f(Y)) from X to Y. }',
  'invariant-not-preserved',
);

refuses(
  'two acyclic relations may form a cycle together',
  `one @ s(A, B), t(B, A) <=> a. two @ s(A, B), t(B, A) <=> b. ---
   invariant { only s/2, t/2, a/0, b/0. acyclic s(X, Y) from X to Y. acyclic t(X, Y) from X to Y. }
   corner one(x, y) vs two(x, y) inconsistent.`,
  'not-inconsistent',
);

refuses(
  'an equivalent state has its own depths',
  `one @ s(A, B) <=> a. --- invariant { only s/2, a/0. acyclic s(X, Y) from X to Y. }
   equivalence { compare s(_, _) by 0. }
   corner equivalent vs one(x) with x: s(A, B), x': s(C, D) have \\+ (C == B, D == A) todo.`,
  'fact-not-shown',
);
