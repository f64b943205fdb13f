// False claims that go through `rules in order`, `arithmetic waits` and `errors count as failure`.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { programText } from '../concrete/support.js';
import { consult } from '../concrete/swipl.js';
import { accepts, refuses } from '../kernel/table.js';

const NO_UNIFICATION = 'invariant { only a/0, b/0, p/1, q/1, s/2, (is)/2. }';

// One unification binds two variables. The constraints on the first wake before those on the second are brought up to date.
const UNSEEN = 'early @ p(Y), q(Y) <=> a. late @ p(X), q(Y) <=> X == Y | b.';
const UNWOKEN = 'early @ s(_, g(1)) <=> a. bind @ s(1, g(W)) ==> W is 1. late @ s(_, g(1)) <=> b.';

test('SWI-Prolog can fire a rule where an earlier one on the same constraints applies', async () => {
  const rules = `${UNSEEN} ${UNWOKEN.replace('early', 'first').replace('late', 'last')}`;
  const swipl = await consult(programText('a/0, b/0, p/1, q/1, s/2', rules));
  for (const query of ['p(X), q(Y), f(X, Y) = f(g(W), g(W))', 's(Z, X), f(Z, X) = f(1, g(_))'])
    assert.equal(swipl(`\\+ \\+ (${query}, forall(current_chr_constraint(C), write(C)))`), 'b', query);
});

refuses(
  'after a unification, a partner may not be found through a shared variable',
  `${UNSEEN} --- rules in order. corner early(x, y) vs late(x, y) inconsistent.`,
  'not-inconsistent',
  ['rules in order.', `rules in order. ${NO_UNIFICATION}`, 'accepted'],
  ['p(Y), q(Y) <=> a', 'p(X), q(Y) <=> X == Y | a', 'accepted'],
);

refuses(
  'after a unification, a binding between the two rules may wake nothing',
  `${UNWOKEN} --- rules in order. corner early(x) vs late(x) inconsistent.`,
  'not-inconsistent',
  ['rules in order.', `rules in order. ${NO_UNIFICATION}`, 'accepted'],
  ['bind @ s(1, g(W))', 'bind @ p(W)', 'accepted'],
  [
    'early @ s(_, g(1)) <=> a. bind @ s(1, g(W)) ==> W is 1.',
    'bind @ s(1, g(W)) ==> W is 1. early @ s(_, g(1)) <=> a.',
    'accepted',
  ],
);

accepts(
  'either of the two rules may make that binding, with another partner',
  'early @ p(1), q(_) <=> a. late @ p(_), q(W) <=> W = 1. --- rules in order. corner early(x, y) vs late(x, y) inconsistent.',
  ['late @ p(_), q(W)', 'late @ p(_) \\ q(W)', 'not-inconsistent'],
  ['early @ p(1), q(_)', 'early @ p(1) \\ q(_)', 'not-inconsistent'],
);

// SWI-Prolog merges the clauses of two rules that start alike, and tries both on one choice before it makes the next.
const PARTNERS = 'early @ a, p(1) <=> b. late @ a, p(2), p(1) <=> c.';
const SOLUTIONS = 'h(1). h(2). early @ d <=> h(Y), Y == 2 | b. late @ d <=> h(Y), Y == 1 | c.';

test('SWI-Prolog can fire a later rule on its first partner, or on the first solution of a guard', async () => {
  const swipl = await consult(programText('a/0, b/0, c/0, d/0, p/1', `${PARTNERS} ${SOLUTIONS.replace(/\w+ @/g, '')}`));
  for (const query of ['p(1), p(2), a', 'd'])
    assert.equal(swipl(`\\+ \\+ (${query}, forall(current_chr_constraint(C), write(C)))`), 'c', query);
});

test('it does not merge a propagation with an earlier rule, which would then never be tried in full', async () => {
  const swipl = await consult(programText('b/0, c/0, d/0', SOLUTIONS.replace('late @ d <=>', 'late @ d ==>')));
  assert.equal(swipl('\\+ \\+ (d, forall(current_chr_constraint(C), write(C)))'), 'b');
});

/** The later rule is safe only if it never fires. */
const SHIELDED = `rules in order. invariant { only a/0, b/0, p/1, q/1. }`;

refuses(
  'an earlier rule may come second where a partner can fill two heads',
  `early @ a, p(1) <=> true. late @ a, p(2), p(1) <=> throw(x). --- ${SHIELDED}`,
  'unsupported-feature',
  ['a, p(1) <=>', 'a, p(1), p(2) <=>', 'unsupported-feature'],
  ['a, p(2), p(1)', 'p(2) \\ a, p(1)', 'unsupported-feature'],
  ['a, p(2), p(1)', 'a, q(2), p(1)', 'accepted'],
  ['a, p(2), p(1)', 'a \\ p(2), p(1)', 'accepted'],
  ['a, p(1) <=>', 'a \\ p(1) <=>', 'accepted'],
  ['a, p(1) <=>', 'p(1) <=>', 'accepted'],
  ['a, p(1) <=>', 'p(1), p(2) <=>', 'accepted'],
);

refuses(
  'an earlier rule may come second where both guards choose a value',
  `${SOLUTIONS} --- rules in order. corner early(x) vs late(x) inconsistent.`,
  'not-inconsistent',
  ['h(Y), Y == 1', 'Y = 1', 'accepted'],
  ['h(Y), Y == 2', 'once((h(Y), Y == 2))', 'accepted'],
  ['h(Y), Y == 2', '( 1 > 2 ; 2 > 1 )', 'accepted'],
  ['h(Y), Y == 2', '( 2 > 1 -> h(Y) ; Y = 2 ), Y == 2', 'not-inconsistent'],
  ['h(Y), Y == 2', '( 1 > 2 -> Y = 2 ; h(Y) ), Y == 2', 'not-inconsistent'],
  [SOLUTIONS, SOLUTIONS.replaceAll('@ d', '@ s(_, _)'), 'not-inconsistent'],
);

const DECLARED = ':- chr_constraint a/0, b/0, c/0, d/0.\n';

accepts(
  'an earlier rule interrupts its constraint by whatever its body adds',
  `${DECLARED} note @ a ==> help. early @ a <=> c. late @ a, b <=> d. help :- true.
   --- rules in order. invariant { only a/0, b/0, c/0, d/0. } corner early(x) vs late(x, y) inconsistent.`,
  ['help :- true', 'help :- b', 'not-inconsistent'],
  ['help :- true', 'help :- write(x), b', 'not-inconsistent'],
  ['help :- true', 'help :- member(1, [1]), call(b)', 'not-inconsistent'],
);

refuses(
  'a later rule learns only that the guard did not succeed',
  `early @ p(X) <=> X > 0 | a. late @ p(_) <=> b. last @ p(_), c <=> d. --- rules in order.
   corner late(x) vs last(x, y) with x: p(X) have X =< 0 todo.`,
  'fact-not-shown',
  ['have X =< 0', 'have \\+ X > 0', 'accepted'],
  ['X > 0 | a', 'X = 1 | a', 'fact-not-shown'],
);

refuses(
  'a binding may bring an earlier rule in',
  'early @ p(1) <=> a. late @ p(_) <=> b. --- rules in order. corner late(x) vs exec(u) joinable by left: exec; right: late.',
  'incomplete-step',
);

refuses(
  'arithmetic that waits for ever is part of the end',
  `one @ p(X) <=> X > 0. two @ p(X) <=> fail. --- arithmetic waits. errors count as failure.
   corner one(x) vs two(x) joinable by left: exec; right: exec.`,
  'incomplete-step',
  ['left: exec; ', '', 'ends-differ'],
  ['arithmetic waits.', '', 'ends-differ'],
);

refuses(
  'an error of a goal inside the step is still unsafe',
  'one @ p(X) <=> Y is X + 1, q(Y). --- evaluate body arithmetic. arithmetic waits. errors count as failure.',
  'unsafe-goal',
);
