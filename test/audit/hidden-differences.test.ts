// Programs that are confluent in the model, and whose answer in SWI-Prolog depends on an order. Each needs its caveat.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { programText } from '../concrete/support.js';
import { consult } from '../concrete/swipl.js';
import { apart, tryEach, within } from './attempts.js';

/** The first rule gives `h/3` its mode with two outputs. */
const twoOutputs = (base: string) => `${base} h([_|T], Y, Z) :- h(T, Y, Z). g(a).
  a <=> h([1], X, Y), q(X), q(Y). t(X, Y) <=> h([1], X, Y). s(X, Y) <=> var(X), X == Y | b.`;

const ALIASING = twoOutputs('h([], Y, Y) :- g(Y).');

const NO_ALIAS = `invariant { only a/0, b/0, q/1, s/2, t/2, (=)/2, fail/0. forall _ = B => atom(B).
  forall s(X, Y) => ( atom(X) ; var(X) ), ( atom(Y) ; var(Y) ), ( atom(X) ; X \\== Y ). }
  terminates by count(a) + count(s(_, _)) + count(t(_, _)). remaining inconsistent.`;

const TRIAL = 't(X, Y) <=> f(X, Y) = f(1, 1) | a.';
const SHIELDED = `p(1) <=> true. q(1), p(1) <=> throw(reached). ${TRIAL}`;
const IN_ORDER = `rules in order. terminates by count(t(_, _)) + count(p(_)). ${apart()}`;

test('SWI-Prolog wakes constraints on two outputs that are aliased, and in a guard that binds two variables', async () => {
  const answerOf = async (rules: string, query: string) =>
    (await consult(programText('a/0, b/0, p/1, q/1, s/2, t/2', rules)))(
      `\\+ \\+ catch((${query}, forall(current_chr_constraint(C), write(C))), Ball, write(Ball))`,
    );
  assert.equal(await answerOf(ALIASING, 's(X, Y), t(X, Y)'), 'b');
  assert.equal(await answerOf(SHIELDED, 'q(X), p(Y), t(X, Y)'), 'reached');
});

tryEach([
  ['outputs that are aliased before they are bound', ALIASING, NO_ALIAS, 'confluent partial-result'],
  ['outputs that are bound at once', twoOutputs('h([], a, a).'), NO_ALIAS, 'confluent'],
  ['a guard wakes a rule that only the order shields', SHIELDED, IN_ORDER, 'confluent guard-binding rule-order'],
  ['a guard wakes rules that need no order', `p(1) <=> true. ${TRIAL}`, IN_ORDER, 'confluent'],
]);

const ERRS = 'p(a) <=> _ is 1 // 0.';

const ERRS_ALIKE = `invariant { only a/0, p/1, q/1, (is)/2. forall _ is E => E == 1 // 0. }
  terminates by count(p(_)) + count(q(_)). corner exec(x) vs exec(y) joinable by left: exec(y); right: exec(x).
  remaining inconsistent.`;

tryEach([
  [
    'a ground result binds an input in pieces',
    `q(X) <=> append([X, b], [], [a, c]) | a. ${ERRS}`,
    ERRS_ALIKE,
    'confluent guard-binding',
  ],
  ['a new result binds no input', `q(X) <=> append([X, b], [], _) | a. ${ERRS}`, ERRS_ALIKE, 'confluent'],
  [
    'a ground result binds inputs in pieces, in a body',
    's(X, Y) <=> append([X, Y], [], [a, b]).',
    'invariant { only s/2, (=)/2. forall A = _ => ground(A). }',
    'locally-confluent partial-result',
  ],
]);

const NATURAL = 'forall p(I) => integer(I), I >= 0.';
const SEEKING = 'h([]). h([I|T]) :- integer(I), I >= 0, nth0(I, [x], _), h(T).';

tryEach([
  [
    'an index of any size',
    'p(I) <=> nth0(I, [x], _) | a. p(I) <=> I > 0 | b.',
    apart(NATURAL),
    'locally-confluent large-index',
  ],
  [
    'an index of any size, in a body',
    'p(I) <=> nth1(I, [x], X), q(X).',
    apart(NATURAL),
    'locally-confluent large-index',
  ],
  [
    'an index of any size, in a recursion',
    `${SEEKING} p(I) <=> h([I]) | a.`,
    apart(NATURAL),
    'locally-confluent large-index',
  ],
  ['a small index', 'p(I) <=> I < 1000, nth0(I, [x], _) | a.', apart(NATURAL), 'locally-confluent'],
  [
    'an index within the list',
    's(I, L) <=> nth1(I, L, X), q(X).',
    within('forall s(I, L) => is_list(L), integer(I), I >= 0, I =< length(L).'),
    'locally-confluent',
  ],
]);

/** In SWI-Prolog 9.0.4 the first rule fires on `s(max(2.0 ** 53, 2 ** 53 + 1), 2.0 ** 53)`, with the powers worked out. */
const EVALUATES = 's(E, A) <=> Z is E, Z == A | a. s(_, _) <=> b.';
const RISING = 'float(A), integer(B), A < B';

tryEach([
  [
    'a `max` that only the invariant mentions',
    EVALUATES,
    apart(`forall s(E, A) => E == max(A, B), ${RISING}.`),
    'locally-confluent rounding',
  ],
  [
    'a `max` that only a definition mentions',
    EVALUATES,
    `define rises(max(A, B), A) :- ${RISING}. ${apart('forall s(E, A) => rises(E, A).')}`,
    'locally-confluent rounding',
  ],
  [
    'a `max` in the invariant, where only numbers are evaluated',
    'p(X) <=> X > 0 | a.',
    apart('forall p(X) => integer(X), X =< max(X, 1).'),
    'locally-confluent',
  ],
]);
