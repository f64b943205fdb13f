import assert from 'node:assert/strict';
import { test } from 'node:test';
import { listCorners } from '../../src/check/listing.js';
import { PROOF_PATH, codesOf, inlineFiles } from '../support/inline.js';

function cornersOf(kind: string, program: string, statement = '') {
  const listing = listCorners(PROOF_PATH, inlineFiles(program, statement));
  assert.deepEqual(codesOf(listing), []);
  return listing.corners.filter((corner) => corner.kind === kind);
}

for (const [program, count] of [
  ['a <=> b.', 0],
  ['a <=> b. b <=> c.', 0],
  ['a <=> b. a <=> c.', 1],
  ['a ==> b. a ==> c.', 0],
  ['a ==> b. a <=> c.', 1],
  ['a <=> b. a ==> c.', 1],
  ['a \\ b <=> c.', 1],
  ['a \\ b <=> c. a \\ d <=> c.', 2],
  ['a, b <=> c.', 2],
  ['a, a <=> b.', 4],
  ['a, a, a <=> b.', 22],
  ['p(1) <=> a. p(2) <=> b.', 0],
  ['p(1) <=> a. p(X) <=> fail | b.', 1],
  ['s(X, X) <=> a. s(Y, f(Y)) <=> b.', 0],
  ['s(X, 1) <=> a. s(2, X) <=> b.', 1],
  ['p(1), p(2) <=> a.', 2],
] as const) {
  test(`${program} has ${count} α1-corners`, () => assert.equal(cornersOf('alpha1', program).length, count));
}

const raceWithBinding = (rule: string, builtin = '(=)/2') =>
  cornersOf('alpha2', `s(X, Y) <=> ${rule}.`, `invariant { only s/2, ${builtin}. } assume test odd(N).`).map(
    ({ status }) => status,
  );

for (const rule of String.raw`a
  nonvar(X) | a
  X == Y | a
  X \= Y | a
  X \= f(_) | a
  X > Y | a
  \+ X > Y | a
  X = f(Z), Z > 0 | a
  X = f(g(Z)), atom(Z) | a
  Z is X + 1, Z > Y | a
  ground(X), ground(Y), X \== Y | a
  atomic(X), \+ atom(X) | a
  is_list(X) | a
  odd(X) | a
  (X > 0 -> a ; b)`.split(/\n\s*/)) {
  test(`${rule} commutes with a binding`, () => assert.deepEqual(raceWithBinding(rule), ['commutes']));
}

for (const rule of String.raw`var(X) | a
  X \== Y | a
  \+ atom(X) | a
  \+ ground(X) | a
  \+ is_list(X) | a
  \+ \+ X = Y | a
  nonvar(X), var(Y) | a
  ground(X), X \== Y | a
  compound(X), X \== f(a) | a
  X = f(Z), var(Z) | a
  X = f(Z, W), ground(Z), Z \== W | a
  is_list(X), X \== [a] | a
  (ground(X) ; X \== a) | a
  \+ (ground(X), atom(X)) | a
  (atom(X) -> a ; b)
  (nonvar(X) -> a ; b)
  (a ; b)`.split(/\n\s*/)) {
  test(`${rule} races with a binding`, () => {
    assert.deepEqual(raceWithBinding(rule), ['open']);
    assert.deepEqual(raceWithBinding(rule, '(is)/2'), ['open']);
    assert.deepEqual(raceWithBinding(rule, '(>)/2'), ['commutes']);
  });
}

for (const [first, second, status] of [
  ['=/2', '=/2', 'commutes'],
  ['=/2', 'fail/0', 'commutes'],
  ['is/2', 'true/0', 'commutes'],
  ['var/1', '==/2', 'commutes'],
  ['=/2', 'var/1', 'open'],
  ['=/2', '==/2', 'open'],
  ['=/2', 'is/2', 'open'],
  ['is/2', 'is/2', 'open'],
  ['>/2', '>/2', 'open'],
  ['>/2', 'fail/0', 'open'],
  ['atom/1', '>/2', 'open'],
]) {
  test(`${first} against ${second}: ${status}`, () => {
    const listed = [first, second].map((indicator) => indicator.replace(/^.*(?=\/)/, '($&)'));
    const corners = cornersOf('alpha3', '', `invariant { only ${listed.join(', ')}. }`);
    assert.equal(corners.find(({ builtins }) => builtins.join() === `${first},${second}`)?.status, status);
  });
}

test('with no `only`, a store holds `=` and the built-ins of the bodies', () => {
  const corners = cornersOf('alpha2', 'p(X) <=> var(X) | X > 0, \\+ atom(a).');
  assert.deepEqual(corners.flatMap(({ builtins }) => builtins).sort(), ['=/2', '>/2', 'fail/0']);
});

test('an equivalence brings a β-corner for each rule and each built-in', () => {
  const counts = (statement: string) =>
    ['beta1', 'beta2'].map(
      (kind) => cornersOf(kind, 'a <=> b. b ==> fail.', statement).filter(({ status }) => status === 'open').length,
    );
  assert.deepEqual(counts(''), [0, 0]);
  assert.deepEqual(counts('equivalence { ignore history. }'), [2, 2]);
});
