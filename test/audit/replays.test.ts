// False `not confluent` claims: past rules that the model lacks, and through records that are ignored in part.

import { tryEach } from './attempts.js';
import type { Attempt } from './attempts.js';

const RACE = 'one @ a <=> b. two @ a <=> c.';
const CLAIM = 'not confluent query x: a left: one(x); right: two(x).';

/** `b` may yet become `c`, by a goal that the model lacks. */
const MENDS: [what: string, rules: string][] = [
  ['a disjunction in a body', 'b <=> ( c ; c ).'],
  ['an unknown guard', 'b <=> ready | c.'],
  ['an unknown goal under a negation', 'b <=> \\+ ready | c.'],
  ['an unknown second alternative', 'b <=> ( fail ; ready ) | c.'],
  ['a cut', 'b <=> ( ! ; fail ) | c.'],
  ['a random number', 'b <=> random(2) >= 0 | c.'],
  ['a constraint that a guard calls through a predicate', 'b <=> posts | true. posts :- c.'],
  ['a propagation', 'b ==> call(_).'],
];

tryEach([
  ...MENDS.map(([what, rules]): Attempt => [
    `an end is not final beside ${what}`,
    `${RACE} ${rules}`,
    CLAIM,
    'bad-counterexample',
  ]),
  ['a goal that no run reaches is no obstacle', `${RACE} b <=> fail, ready | c.`, CLAIM, 'not-confluent'],
  [
    'an earlier rule that may override a step',
    `a <=> ready | d. one @ a, p(_) <=> b. two @ a, q(_) <=> c.`,
    `rules in order. invariant { only a/0, b/0, c/0, p/1, q/1. }
     not confluent query x: a, y: p(1), z: q(1) left: one(x, y); right: two(x, z).`,
    'bad-counterexample',
  ],
  ...[
    ['pb', 'not-confluent'],
    ['pc', 'bad-counterexample'],
  ].map(([ignored, expected]): Attempt => [
    `ends that differ only in a record of pc, where those of ${ignored} are ignored`,
    'one @ a <=> p(1). two @ a <=> p(2). pb @ p(_) ==> true. pc @ p(1) ==> true.',
    `equivalence { compare p(X) by size(X). ignore history of ${ignored}. }
     not confluent query x: a left: one(x) as y, pb(y), pc(y); right: two(x) as z, pb(z).`,
    expected,
  ]),
]);
