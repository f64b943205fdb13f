// Programs that are confluent in the model, and have two answers by the way in which SWI-Prolog runs rules and queries.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { compareOrders } from '../caveats/orders.js';
import { programText } from '../concrete/support.js';
import { outcomeOf, tryEach, within } from './attempts.js';

const CONSTRAINTS = 'a/0, b/0, c/0, d/0, p/1, q/1, r/1, s/2, t/2';

/** The verdict has this caveat alone, and the query shows why. */
function differs(what: string, rules: string[], proof: string, query: string[], caveat: string, clauses = '') {
  test(what, async () => {
    assert.equal(outcomeOf(programText(CONSTRAINTS, [clauses, ...rules].join('\n')), proof), `confluent ${caveat}`);
    assert.equal((await compareOrders(programText(CONSTRAINTS, clauses), rules, [query])).outcome, 'differ');
  });
}

differs(
  'an own `member/2` searches for partners',
  ['a, p(1) <=> b.'],
  `${within('count(a) =< 1. count(p(1)) =< 1.')} terminates by count(a). remaining inconsistent.`,
  ['p(1)', 'p(2)', 'a'],
  'shadowed-predicate',
  'member(X, [X|_]) :- !. member(X, [_|T]) :- member(X, T).',
);

differs(
  'a constraint that SWI-Prolog compiles to a type test',
  ['p(X) <=> string(X).'],
  'terminates by count(p(_)).',
  ['p(X)', 'X = "a"'],
  'shadowed-predicate',
  ':- chr_constraint string/1.',
);

// The rule `drop` takes the only `b` before it adds the `d` that `all` lacks.
differs(
  'a propagation fires on a partner that is gone, with one that came later',
  ['all @ a, b, p(X), q(X) ==> r(X).', 'drop @ b, r(1) <=> q(2).'],
  `invariant {
     only a/0, b/0, p/1, q/1, r/1.
     count(a) =< 1. count(b) =< 1. count(q(_)) + count(b) =< 2.
     forall p(X), p(Y) => X \\== Y.
     forall q(_), q(_), b => false.
     forall q(X), b => X == 1.
     forall r(_), r(_), b => false.
     forall w: a, x: b, y: p(X), z: q(X), r(_) => fired all(w, x, y, z).
   }
   terminates by rank { a: 3. b: 3. p(_): 3. q(_): 2. r(_): 1. }
   remaining inconsistent.`,
  ['a', 'b', 'p(1)', 'p(2)', 'q(1)'],
  'removed-partner',
);

differs(
  "a query's unification that fails only by the occurs check",
  ['r @ p(X) <=> var(X) | a.'],
  'invariant { forall A = B => A \\= B. } terminates by count(p(_)). corner r(x) vs exec(u) joinable by left: exec(u).',
  ['p(X)', 'X = f(X)'],
  'occurs-check',
);

/** Each `a` stands beside a built-in that the model knows to fail. */
const doomed = (builtin: string, indicator: string, fails: string) =>
  `invariant { only a/0, b/0, c/0, ${indicator}. doom: forall a => exists ${builtin}. forall ${builtin} => ${fails}. }
   terminates by count(a).
   corner one(x) vs two(x) obtain u from doom(x) joinable by left: exec(u); right: exec(u).
   corner exec(u) vs exec(v) joinable.`;

const RIVALS = ['one @ a <=> b.', 'two @ a <=> c.'];

differs(
  'the same where all constraints are ground',
  RIVALS,
  doomed('A = B', '(=)/2', 'A \\= B').replace('corner exec(u) vs exec(v) joinable.', ''),
  ['a', 'X = f(X)'],
  'occurs-check',
);

tryEach([
  [
    "a query's comparison that fails only if nothing is rounded",
    RIVALS.join(' '),
    doomed('A =:= B', '(=:=)/2', 'A =\\= B'),
    'confluent rounding',
  ],
  [
    'what a clause says of a pending `is` is not said of an evaluated one',
    'p(E) <=> Z is E, q(Z).',
    `evaluate body arithmetic. errors count as failure. arithmetic waits.
     invariant { only p/1, q/1, (is)/2. forall p(E) => E == max(A, B), float(A), integer(B). forall _ is E => number(E). }`,
    'locally-confluent rounding',
  ],
]);

test('a second constructor with the same symbol is a caveat, as SWI-Prolog raises a type error', async () => {
  const program = programText('p(+t)', ':- chr_type t ---> f(int) ; f(float).');
  const proof = 'invariant { only p/1, fail/0. declared. } example p(f(1)).';
  assert.equal(outcomeOf(program, `${proof} example p(f(1.0)).`), 'locally-confluent repeated-constructor');
  assert.equal(outcomeOf(program.replace('f(float)', 'g(float) ; f(int, int)'), proof), 'locally-confluent');
  assert.equal((await compareOrders(program, [], [['p(f(1.0))', 'fail']])).outcome, 'differ');
});
