// Roads by which a Prolog predicate could reach a constraint, or state, behind its contract.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkFile } from '../../src/check/file.js';
import { PROOF_PATH, codesOf, errorsOf, inlineFiles } from '../support/inline.js';

const check = (program, proof, loaded = '') => checkFile(PROOF_PATH, inlineFiles(program, proof, { 'm.pl': loaded }));

const logging = (clauses, loaded?) => check(`${clauses}\nq(X) <=> log(X).`, 'assume silent log/1.', loaded);

const LEAKS = [
  ['log(X) :- assertion(p(X)).', /constraint p\/1/],
  ['log(X) :- @(p(X), user).', /constraint p\/1/],
  ['log(X) :- $(p(X)).', /constraint p\/1/],
  ['log(X) :- setup_call_catcher_cleanup(true, true, _, p(X)).', /constraint p\/1/],
  ['log(X) :- concurrent_maplist(p, X).', /constraint p\/1/],
  ['log(X) :- maplist(\\Y^p(Y), X).', /constraint p\/1/],
  ['log(X) :- findnsols(1, X, p(X), _, _).', /constraint p\/1/],
  ['log(X) :- foldall(t, member(_, X), 0, _). t(A, A, A) :- a.', /constraint/],
  ['log(X) :- from_a_pack(p(X)).', /constraint p\/1/],
  ['log(X) :- from_a_pack([on(own)], X). own(X) :- p(X).', /constraint p\/1/],
  ['log(X) :- phrase(g, X). g --> s.', /constraint s\/2/],
  ['log(X) :- phrase(([], s), X).', /constraint s\/2/],
  ['log(X) :- phrase(g, X, _). g --> nb_setval.', /nb_setval/],
  ['log(X) :- call(findall(_), X, _).', /only known when it runs/],
  ['log(X) :- format("~@", [p(X)]).', /~@/],
  ['log(X) :- format(user_error, `~w ~@`, X).', /~@/],
  ['log(X) :- debug(topic, "~@", X).', /~@/],
  ['log(X) :- print(X). portray(X) :- p(X).', /constraint p\/1/],
  ['log(X) :- print_message(info, X). user:message_hook(X, _, _) :- p(X).', /constraint p\/1/],
  ['log(X) :- E = random(9), X > E.', /random\/1/],
  ['log(X) :- nb_increment(X). nb_increment(X) :- trie_insert(t, X, 1).', /trie_insert/],
  ['log(X) :- current_prolog_flag(X, _), create_prolog_flag(X, 1, []).', /flag/],
  ['log(X) :- dif(X, a).', /dif/],
  [':- use_module(library(clpfd)). log(X) :- X #> 0.', /#>/],
  [':- dynamic log/1. :- assertz((log(X) :- p(X))).', /constraint p\/1/],
  [':- dynamic log/1. setup :- assertz((log(X) :- p(X))).', /constraint p\/1/],
  [':- use_module(library(gensym), [reset_gensym/1 as log]).', /reset_gensym/],
  [':- ensure_loaded(m).', /constraint p\/1/, 'log(X) :- p(X).'],
  [':- ensure_loaded(m). log(_).', /assertz/, ':- multifile log/1. log(X) :- assertz(X).'],
  [':- use_module(m).', /constraint p\/1/, ':- module(m, [log/1]). log(X) :- own(X). own(X) :- user:p(X).'],
  [':- use_module(m, [say/1 as log]).', /nb_setval/, ':- module(m, [say/1]). say(X) :- nb_setval(k, X).'],
  [':- use_module(m).', /assertz/, ':- module(m, [log/1]). log(X) :- assertz(X). n:assertz(_).'],
  [':- use_module(m).', /only known/, ':- module(m, [log/1]). :- chr_constraint log/1. log(X) <=> user:p(X).'],
];

for (const [clauses, says, loaded] of LEAKS) {
  test(`no contract hides ${clauses} ${loaded ?? ''}`, () => {
    const result = logging(clauses, loaded);
    assert.deepEqual(codesOf(result), ['bad-contract']);
    assert.match(errorsOf(result)[0].message, says);
  });
}

const HARMLESS = [
  ['log(X) :- format("~w ~~@~n", [p(X)]), print(a).'],
  ['log(X) :- phrase(g, X, _). g --> open, [a], "b", close. open --> []. close --> [].'],
  ['log(X) :- msort([p(X), a], L), nth1(1, L, b), atom_length(a, _), get_assoc(a, X, _).'],
  ['log(X) :- maplist([Y]>>(write(Y), nl), X).'],
  ['log(X) :- catch(own(X), error(_, _), true). own(_).'],
  [':- use_module(m).', ':- module(m, [log/1]). log(X) :- member(X, [a]). member(_, _). p(_).'],
];

for (const [clauses, loaded] of HARMLESS)
  test(`a contract may describe ${clauses} ${loaded ?? ''}`, () =>
    assert.deepEqual(codesOf(logging(clauses, loaded)), []));

const CALLS = [
  ['a <=> format("~@", [b]).', 'silent format/2', /~@/],
  ['p(F) <=> format(F, [b]).', 'silent format/2', /constraint b\/0/],
  ['p(A) <=> format(atom(A), "x", []).', 'silent format/3', /binds/],
  ['p(X) <=> succ(X, Y), q(Y).', 'silent succ/2', /binds/],
  ['p(X) <=> next(X, Y) | q(Y). next(a, b).', 'silent next/2', /binds/],
  ['a <=> from_a_pack(b).', 'silent from_a_pack/1', /constraint b\/0/],
  ['p(X) <=> above(X, random(9)) | a. above(X, Y) :- X > Y.', 'test above(X, Y)', /random/],
];

for (const [rule, contract, says] of CALLS) {
  test(`\`${contract}\` does not cover ${rule}`, () => {
    const result = check(rule, `assume ${contract}.`);
    assert.equal(result.verdict, 'unsupported');
    assert.match(errorsOf(result)[0].message, says);
  });
}

test('output may mention a variable that is still unbound, and a constraint', () => {
  const program = 'a <=> write(Y), format(user_error, "~w", [p(Y)]), p(Y), write(b).';
  assert.deepEqual(codesOf(check(program, 'assume silent write/1, format/3.')), []);
});

test('a constraint solver is not silent, and the help does not say so', () => {
  assert.deepEqual(codesOf(check('s(X, Y) <=> dif(X, Y).', 'assume silent dif/2.')), ['bad-contract']);
  assert.match(errorsOf(check('s(X, Y) <=> dif(X, Y).', ''))[0].notes[0].text, /assume test dif/);
});

test('a promise that speaks of its own predicate proves no more than it says', () => {
  const program = 'p(X) <=> next(X, Y) | q(Y). p(_) <=> a.';
  const proof = `assume function next(+X, -Y) ensures next(Y, Z), Z \\== Y.
    invariant { only p/1, q/1, a/0. forall p(X) => ground(X). } remaining inconsistent.`;
  assert.deepEqual(codesOf(check(program, proof)), ['not-inconsistent']);
});

test('a promise that nothing can keep is refused', () => {
  assert.deepEqual(codesOf(check('', 'assume function next(+X, -Y) ensures Y == X, a == b.')), ['bad-contract']);
  assert.deepEqual(codesOf(check('', 'assume function next(+X, -Y) ensures Y > X, Y < X.')), ['bad-contract']);
  assert.deepEqual(codesOf(check('', 'assume function next(+X, -Y) ensures Y > X.')), []);
});

test('a predicate that searches is no function, and is not offered as one', () => {
  const program = 's(X, L) <=> select(X, L, Rest) | p(Rest).';
  assert.deepEqual(codesOf(check(program, 'assume function select(+X, +L, -R).')), ['bad-contract']);
  assert.deepEqual(codesOf(check(program, '')), ['unsupported-feature']);
});
