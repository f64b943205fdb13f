// States are equal up to renaming, so no formula may tell which of two variables comes first.

import { tryEach } from './attempts.js';

const SORTS = 'r(L) <=> msort(L, K), q(K).';

const lemma = (kind: string, claim: string, other = kind) =>
  `invariant { only q/1. } remaining inconsistent. lemma l(X, Y) where ${kind}(X), ${other}(Y) shows ${claim} holds.`;

const TURNED = 'msort([X, Y]) == msort([Y, X])';

/** `s(A-B, up)` and `s(B-A, down)` are alike under a renaming, and end in `q(up)` and `q(down)`. */
const ordered = (kind: string) =>
  `invariant {
     only s/2, q/1.
     forall s(P, T) => P == X-Y, ${kind}(X), ${kind}(Y), X \\== Y,
       (T == up, msort([X, Y]) == [X, Y] ; T == down, msort([Y, X]) == [Y, X]).
   }
   equivalence { compare s(P, _) by P. }
   terminates by count(s(_, _)).
   corner equivalent vs tell(x) joinable by left: tell(x').
   remaining inconsistent.`;

tryEach([
  ['an invariant that orders two variables', `tell @ s(_, T) <=> q(T). ${SORTS}`, ordered('var'), 'ends-differ'],
  ['the same on atoms', `tell @ s(_, T) <=> q(T). ${SORTS}`, ordered('atom'), 'confluent'],
  ['sorting forgets the order of two variables', SORTS, lemma('var', TURNED), 'fact-not-shown'],
  ['or that of a variable and an atom', SORTS, lemma('var', TURNED, 'atom'), 'fact-not-shown'],
  ['it does that of two atoms', SORTS, lemma('atom', TURNED), 'locally-confluent'],
  ['one of two variables comes first', SORTS, lemma('var', '(X @=< Y ; Y @=< X)'), 'fact-not-shown'],
  [
    'a contract is false of variables, whatever Prolog would say',
    `${SORTS} before(X, Y) :- X @< Y.`,
    `assume test before(X, Y). ${lemma('var', '\\+ before(X, Y)')}`,
    'locally-confluent',
  ],
]);
