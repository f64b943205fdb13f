// What the checker says of a join that is not decreasing.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { checkInline, errorsOf } from '../support/inline.js';

const noteOf = ({ notes }, title: string): string => notes.find((note) => note.title === title).text;

/** The order that is advised, which must then check. */
function advisedFor(program: string, order: string, rest: string): string {
  const [error] = errorsOf(checkInline(program, `${order} ${rest}`));
  const advised = noteOf(error, 'help').replace('all joins of this file are decreasing under\n', '');
  assert.equal(checkInline(program, `${advised} ${rest}`).verdict, 'confluent', advised);
  return advised;
}

const FORK = 'ab @ a <=> b. ac @ a <=> c. ba @ b <=> a. ca @ c <=> a.';
const JOIN = 'corner ab(x) vs ac(x) joinable by left: ba, ac.';

test('it points at the step, and shows the labels', () => {
  const [error] = errorsOf(checkInline(FORK, `decreasing by ba > ab, ac. ${JOIN}`));
  assert.equal(error.span.source.text.slice(error.span.start, error.span.end), 'ba');
  assert.equal(noteOf(error, 'labels'), 'left: ab [2], ba [3], ac [2]\nright: ac [2]');
});

test('it gives an order for all joins', () => assert.match(advisedFor(FORK, 'decreasing by ba.', JOIN), /ab.* > .*ba/));

test('a lemma rises and falls with its rules', () => {
  const rest = `lemma back(x: b) reaches { a } ba(x). lemma again(x: b) reaches { a } back(x).
    corner ab(x) vs ac(x) joinable by left: again, ac.`;
  assert.match(advisedFor(FORK, 'decreasing by ba.', rest), /ab.* > .*ba/);
});

test('the terminating part stays', () => {
  const rest = `terminates by count(c). ${JOIN}`;
  assert.doesNotMatch(advisedFor(FORK, 'decreasing by ba > ab, ac.', rest), /ca/);
});

test('weights stay as they are written', () => {
  const program = 'down @ p(N) <=> N > 0 | M is N - 1, p(M). skip @ p(N) <=> N > 2 | M is N - 3, p(M).';
  const rest = `evaluate body arithmetic. invariant { only p/1. forall p(N) => integer(N). }
    corner down(x) vs skip(x) joinable by left: down, down.`;
  for (const weight of ['5', '9 - N', '(9 - N)', '2 * (9 - N)']) {
    const advised = advisedFor(program, `decreasing by down(p(N)) at ${weight} > skip.`, rest);
    assert.ok(advised.includes(`down(p(N)) at ${weight}`), advised);
  }
});

test('it says so if no order will do', () => {
  const program = 'ba @ b <=> a. bc @ b <=> c. cb @ c <=> b. cd @ c <=> d.';
  const joins = 'corner ba(x) vs bc(x) joinable by right: cb, ba. corner cb(x) vs cd(x) joinable by left: bc, cd.';
  const [error] = errorsOf(checkInline(program, `decreasing by bc > cb. ${joins}`));
  assert.match(noteOf(error, 'help'), /^no order of the rules makes all joins/);
});
