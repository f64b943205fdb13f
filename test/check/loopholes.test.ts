// Attempts to get a false theorem through the parts of the checker that make the kernel's statement.

import { refuses } from '../kernel/table.js';

const MALFORMED = 'malformed-statement';
const COUNTED = 'r1 @ a <=> b. --- invariant { count(b) >= 0. }';
const PLUS_ZERO = 'lemma l(A) where numeral(A) shows true have true by plus_zero(A) holds.';

for (const [name, text, outcome] of [
  ['a count that is compared as a term', 'r1 @ a <=> b, b. --- invariant { count(b) \\== 2. }', MALFORMED],
  [
    'a count that goes stale before a lemma',
    `${COUNTED} lemma l(x: a) where count(b) > 0 reaches { b } r1.`,
    MALFORMED,
  ],
  ['a count that goes stale in a lemma', `${COUNTED} lemma l(x: a) reaches { b } where count(b) >= 0 r1.`, MALFORMED],
  ['a count inside a `forall`', '--- invariant { count(b) >= 0. forall a => count(b) =:= 0. }', MALFORMED],
  ['a record on too few constraints', 'r1 @ a, b ==> c. --- invariant { forall x: a => fired r1(x). }', MALFORMED],
  ['a record of a rule that leaves none', 'r1 @ a <=> c. --- invariant { forall x: a => fired r1(x). }', MALFORMED],
  ['an `exists` in a premise', '--- invariant { forall b where exists c => false. }', MALFORMED],
  ['an `exists` under a negation', '--- invariant { forall b => \\+ exists c. }', MALFORMED],
  ['a key that is no function of its constraint', '--- equivalence { compare p(X) by Y. }', 'unbound-variable'],
  [
    'two comparisons, which are not transitive',
    '--- equivalence { compare s(X, _) by X. compare s(_, Y) by Y. }',
    MALFORMED,
  ],
  ['a rank that is no function of its constraint', '--- terminates by rank { p(X): Y. }', 'unbound-variable'],
  ['a rank for only some constraints', '--- terminates by rank { s(X, X): 1. }', MALFORMED],
  ['a function with two results', '--- function f(X) = g(_).', 'unbound-variable'],
  [
    'an induction on a variable that no use fixes',
    '--- lemma l(X) shows false by induction on Y { case true: todo. }',
    'unbound-variable',
  ],
  [
    'a definition that takes over an imported lemma',
    `--- use naturals. define numeral(X). ${PLUS_ZERO}`,
    'lemma-not-applicable',
  ],
  [
    'a contract that takes over an imported lemma',
    `--- use naturals. assume test numeral(X). ${PLUS_ZERO}`,
    'lemma-not-applicable',
  ],
  [
    'a definition that takes over a guard',
    `r1 @ p(X) <=> is_list(X) | a. r2 @ p(X) <=> b. --- define is_list(X) :- false. remaining inconsistent.`,
    'not-inconsistent',
  ],
  [
    'a function that takes over one of the kernel’s own',
    '--- function arg(N, T) = a. lemma l(X) where X == f(Y) shows Y == a holds.',
    'fact-not-shown',
  ],
  [
    'data that looks like a function call',
    'r1 @ p(X) <=> q(length(X)). r2 @ p([]) <=> q(0). --- remaining joinable.',
    'ends-differ',
  ],
  ['a contract that hides a binding', 'r1 @ p(X) <=> X = a. --- assume silent (=)/2.', 'bad-contract'],
  ['a contract that hides a constraint', 'r1 @ a <=> f. f :- g. g :- b. --- assume silent f/0.', 'bad-contract'],
  ['a contract that hides a meta-call', 'r1 @ a <=> once(b). --- assume silent once/1.', 'bad-contract'],
  ['a value that changes', 'r1 @ a <=> p(random(5)). r2 @ p(X) <=> Y is X | q(Y). ---', 'unsupported-feature'],
])
  refuses(name, text, outcome);
