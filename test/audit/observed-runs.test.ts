// Attempts to have `refute --prolog` report answers that are equivalent, or a query outside the invariant.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { refuteInProlog, runInProlog } from '../../src/index.js';
import { programText } from '../concrete/support.js';

const CONSTRAINTS = 'a/0, b/0, p/1, q/1, s/2';

/** A rule that the reader refuses, so that the statement is read beside the declarations alone. */
const UNREAD = 's(X, X) ==> true pragma no_history.';

function ends(what: string, rules: string, proof: string, expected: string) {
  test(what, async () => {
    const input = { program: programText(CONSTRAINTS, rules), proof: `program "p.chr". ${proof}` };
    const { verdict, diagnostics } = await refuteInProlog(input, { budget: 30 });
    assert.equal(verdict === 'not-confluent' ? verdict : diagnostics.at(-1).code, expected);
  });
}

ends(
  'a key that can tell a made-up name from a variable',
  'a <=> gensym(k, X), p(X). a <=> p(none).',
  'function kind(X) = name where atom(X). equivalence { compare p(X) by kind(X). }',
  'nothing-found',
);

ends(
  'a string that Prolog would read as a list',
  ':- set_prolog_flag(double_quotes, codes). p(X) <=> is_list(X) | a. p(X) <=> is_list(X) | b.',
  'invariant { only p/1. forall p(X) => string(X). }',
  'nothing-found',
);

ends(
  'a key that is a function only because a rule calls it',
  `a <=> p([1, 2]). a <=> p([2, 1]). q(L) <=> msort(L, K), p(K). ${UNREAD}`,
  'invariant { only a/0, p/1. } equivalence { compare p(L) by msort(L). }',
  'unsupported-feature',
);

ends(
  "a clause that names the program's own predicate, and not the library's",
  `p(_) <=> a. p(_) <=> b. member(_, _) :- fail. ${UNREAD}`,
  'invariant { only p/1. forall p(X) => member(X, [1]). } example p(1).',
  'unsupported-feature',
);

ends(
  'a mode that an option declares',
  `:- chr_option(mode, p(+)). p(X) <=> var(X) | a. p(X) <=> var(X) | b. ${UNREAD}`,
  'invariant { declared. } example p(X).',
  'nothing-found',
);

ends(
  'a statement that needs only the declarations is still read',
  `a <=> p([1, 2]). a <=> p([2, 3]). ${UNREAD}`,
  'define small(1). invariant { only a/0, p/1. forall q(X) => small(X). } equivalence { compare p(L) by bag(L). }',
  'not-confluent',
);

ends(
  'no goal passes a test in the query',
  '% ?- p(X), var(X), X = a.\np(X) <=> q(X).',
  'terminates by count(p(_)).',
  'nothing-found',
);

test('reading the store fires no rule, as it does at the toplevel', async () => {
  const program = programText(CONSTRAINTS, 's(U, Y) \\ s(2, _), s(Y, Z) <=> ground(U) | Z = 2, s(U, Y).');
  const { answers } = await runInProlog({ program }, 's(2, A), s(A, 1), s(B, A), p(f(_C)), q(_C)');
  assert.deepEqual(answers[0].store.toSorted(), ['p(f(_C))', 'q(_C)', 's(2, A)', 's(A, 1)', 's(B, A)']);
});
