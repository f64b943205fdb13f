// Each kind of caveat: where it arises, and the near miss in which the invariant or the rule itself rules it out.

import assert from 'node:assert/strict';
import { describe, test } from 'node:test';
import { textOf } from '../../src/print/source-text.js';
import { PROPOSERS } from '../../src/proposers/index.js';
import { caveatsOf } from '../../src/trusted/caveats/index.js';
import { load } from '../../src/trusted/statement/load.js';
import { PROOF_PATH, checkInline, inlineFiles } from '../support/inline.js';

type Row = [program: string, proof: string, ...caveats: string[]];

/** The kind, and the text that it is about. No proof is checked, so a row needs no entries. */
function listed(program: string, proof: string) {
  const { loaded, diagnostics } = load(PROOF_PATH, inlineFiles(program, proof));
  assert.ok(loaded, diagnostics.map(({ message }) => message).join());
  return caveatsOf(loaded, PROPOSERS).map(({ kind, span, inQuery }) => `${kind}: ${inQuery ?? textOf(span)}`);
}

const table = (title: string, rows: Row[]) =>
  describe(title, () => {
    for (const [program, proof, ...caveats] of rows)
      test(`${program} ${proof}`, () => assert.deepEqual(listed(program, proof), caveats));
  });

/** An invariant under which a query holds no built-in. */
const closed = (clauses = '') => `invariant { only a/0, b/0, p/1, q/1, s/2. ${clauses} }`;
const onP = (fact: string) => closed(`forall p(X) => ${fact}.`);
const onS = (fact: string) => closed(`forall s(X, Y) => ${fact}.`);

table('a guard that errs', [
  ['p(X) <=> X > 0 | a.', closed(), 'guard-error: X > 0'],
  ['p(X) <=> X > 0 | a.', onP('number(X)')],
  ['p(X) <=> X > 0 | a.', closed('count(p(_)) =:= 0.')],
  ['p(X) <=> integer(X), X > 0 | a.', closed()],
  ['p(X) <=> (integer(X) ; X > 0) | a.', closed(), 'guard-error: X > 0'],
  ['p(X) <=> (\\+ integer(X) ; X > 0) | a.', closed()],
  ['p(X) <=> \\+ X > 0 | a.', closed(), 'guard-error: X > 0'],
  ['p(X) <=> X > 0, fail | a.', closed(), 'guard-error: X > 0'],
  ['p(X) <=> 6 mod X =:= 0 | a.', onP('integer(X)'), 'guard-error: 6 mod X =:= 0'],
  ['p(X) <=> 6 mod X =:= 0 | a.', onP('integer(X), X > 0')],
  ['p(X) <=> X > 2 ** 70 | a.', onP('integer(X)')],
  ['p(X) <=> X * X > 0 | a.', onP('float(X)'), 'guard-error: X * X > 0'],
]);

const ENDS = 'terminates by count(p(_)).';

table('a guard that binds', [
  ['p(X) <=> X = a | b.', closed(), 'guard-binding: X = a'],
  ['p(X) <=> X = a | b.', closed() + ENDS],
  [':- chr_option(check_guard_bindings, off). p(X) <=> X = a | b.', closed() + ENDS, 'guard-binding: X = a'],
  [':- chr_option(check_guard_bindings, error). p(X) <=> X = a | b.', closed() + ENDS, 'guard-binding: X = a'],
  [':- chr_option(check_guard_bindings, off). p(X) <=> X = a | b.', onP('ground(X)')],
  ['p(X) <=> X = f(Y) | q(Y).', closed() + ENDS, 'guard-binding: X = f(Y)'],
  ['p(X) <=> nonvar(X), X = f(Y) | q(Y).', closed()],
  ['p(X) <=> X is 1 | b.', closed() + ENDS, 'guard-binding: X is 1'],
]);

table('a binding on trial', [
  ['p(X) <=> X \\= a | b.', closed(), 'trial-binding: X \\= a'],
  ['p(X) <=> X \\= a | b.', onP('nonvar(X)')],
  ['p(X) <=> X \\= f(a) | b.', onP('nonvar(X)'), 'trial-binding: X \\= f(a)'],
  ['p(X) <=> X \\= f(_) | b.', onP('nonvar(X)')],
  ['p(X) <=> \\+ X = a.', closed(), 'trial-binding: X = a'],
  ['p(X) <=> \\+ X = a.', onP('ground(X)')],
  ['p(X) <=> (X \\= a -> a ; b).', closed(), 'trial-binding: X \\= a'],
  ['p(X) <=> X \\= a.', closed(), 'trial-binding: X \\= a'],
  ['a <=> X \\= a, p(X).', closed()],
  ['a <=> p(X), X \\= a.', closed(), 'trial-binding: X \\= a'],
  ['', 'invariant { only p/1, (\\=)/2. }', 'trial-binding: \\=/2', 'occurs-check: \\=/2'],
  ['', 'invariant { only p/1, (\\=)/2. forall p(X) => ground(X). }'],
  ['p(X) <=> X \\= a.', 'invariant { only p/1, (\\=)/2. forall X \\= Y => ground(X), ground(Y). }'],
]);

table('the occurs check', [
  ['s(X, Y) <=> X = Y.', closed(), 'occurs-check: X = Y'],
  ['s(X, Y) <=> X = Y.', onS('ground(Y)')],
  ['s(X, Y) <=> q(X), X = Y.', onS('var(X), var(Y)'), 'occurs-check: X = Y'],
  ['s(X, Y) <=> X = Y.', 'invariant { forall X = Y => \\+ compound(X), \\+ compound(Y). }'],
  ['s(X, Y) <=> X = f(Y, Z), p(Z).', onS('ground(Y)')],
  ['s(X, Y) <=> p(Z), X = f(Y, Z).', onS('ground(Y)'), 'occurs-check: X = f(Y, Z)'],
  ['p(X) <=> X = f(Z, Z).', closed(), 'occurs-check: X = f(Z, Z)'],
  ['p(X) <=> Z = f(X), q(Z).', closed()],
  ['a <=> Z = f(Z) | b.', closed(), 'occurs-check: Z = f(Z)'],
  ['p([_|T]) <=> p(T).', '', 'occurs-check: =/2'],
  ['p([_|T]) <=> p(T).', 'invariant { forall _ = Y => ground(Y). }'],
  ['p([_|T]) <=> p(T).', 'invariant { only p/1, (=)/2. forall p(X) => ground(X). }'],
  ['p(X) <=> q(X).', ''],
]);

table('rounding', [
  ['s(X, Y) <=> X < Y | a.', onS('number(X), number(Y)'), 'rounding: X < Y'],
  ['s(X, Y) <=> X < Y | a.', onS('integer(X), float(Y)'), 'rounding: X < Y'],
  ['s(X, Y) <=> X + 1 < 2 * Y | a.', onS('integer(X), integer(Y)')],
  ['s(X, Y) <=> X < Y | a.', onS('float(X), float(Y)')],
  ['s(X, Y) <=> X < Y | a.', onS('integer(X), X >= 0, X < 1000, number(Y)')],
  ['p(X) <=> X < 0.5 | a.', onP('integer(X)')],
  ['p(X) <=> X < 0.5 | a.', onP('number(X)'), 'rounding: X < 0.5'],
  ['p(X) <=> X < 1.0e18 | a.', onP('integer(X)'), 'rounding: X < 1.0e18'],
  ['p(X) <=> X < 9007199254740993 | a.', onP('float(X)'), 'rounding: X < 9007199254740993'],
  ['s(X, Y) <=> q(max(X, Y)).', onS('number(X), number(Y)'), 'rounding: q(max(X, Y))'],
  ['s(X, Y) <=> Z is max(X, Y), q(Z).', onS('integer(X), integer(Y)')],
  ['s(X, Y) <=> X < Y.', onS('\\+ float(X), \\+ float(Y)'), 'rounding: X < Y'],
  ['s(X, Y) <=> X @< Y | a.', onS('ground(X), ground(Y)'), 'rounding: X @< Y'],
  ['s(X, Y) <=> X @< Y | a.', onS('atom(X), ground(Y)')],
  ['s(X, Y) <=> compare(O, X, Y), q(O).', onS('number(X), number(Y)'), 'rounding: compare(O, X, Y)'],
  ['s(X, Y) <=> compare(O, X, Y), q(O).', onS('integer(X), integer(Y)')],
]);

table('a built-in that SWI-Prolog lacks', [
  ['p(X) <=> constant(X) | a.', closed(), 'missing-builtin: constant(X)'],
  ['p(X) <=> atomic(X) | a.', closed()],
]);

table('output', [
  ['p(X) <=> writeln(X).', closed(), 'output: writeln(X)'],
  ['p(X) <=> writeln(X).', closed('count(p(_)) =:= 0.')],
  ['p(X) <=> writeln(X).', `${closed()} assume silent writeln/1.`],
]);

table("the file's own predicates", [
  ['big(X) :- X > 9. p(X) <=> big(X) | a. q(X) <=> big(X) | b.', closed(), 'guard-error: big(X) :- X > 9.'],
  ['big(X) :- X > 9. p(X) <=> big(X) | a.', onP('integer(X)')],
]);

table('a head that is compiled wrongly', [
  ['s(f(X), X), p(X) ==> a.', closed(), 'miscompiled-head: s(f(X), X)'],
  ['s(f(X), X) \\ a <=> p(X).', closed(), 'miscompiled-head: s(f(X), X)'],
  ['a, s(f(X), X) ==> atom(X) | b.', closed(), 'miscompiled-head: s(f(X), X)'],
  ['s(f(X), X), p(X) ==> a.', closed('count(p(_)) =:= 0.')],
  ['s(f(X), X), a ==> b.', closed()],
  ['s(f(X), X) ==> p(X).', closed()],
  ['p(X) \\ s(f(X), X) <=> a.', closed()],
  ['s(X, f(X)), p(X) ==> a.', closed()],
  ['s(f(X), g(X)), p(X) ==> a.', closed()],
]);

const declaring = (declaration: string) => `:- chr_type list ---> [] ; [int|list]. :- chr_constraint ${declaration}.`;

table('modes and types', [
  [declaring('p(+)'), '', 'declaration: p(+)'],
  [declaring('p(?any)'), ''],
  [declaring('p(+int)'), 'invariant { forall p(X) => ground(X). }', 'declaration: p(+int)'],
  [declaring('p(+int)'), 'invariant { forall p(X) => integer(X). }'],
  [declaring('p(+list)'), 'invariant { declared. }'],
  [declaring('p(+list)'), 'invariant { forall p(X) => X == []. }'],
  [declaring('p(+chr_identifier)'), '', 'declaration: p(+chr_identifier)'],
  [declaring('p(?int)'), 'invariant { declared. }', 'lasting-type-check: p(?int)'],
  [declaring('p(?int)'), 'invariant { declared. only p/1. }'],
  [declaring('p(?int)'), 'invariant { forall p(X) => integer(X). }'],
]);

table('options and flags', [
  [':- chr_option(debug, off).', '', 'option: chr_option(debug, off)'],
  [':- chr_option(optimize, full).', '', 'option: chr_option(optimize, full)'],
  [':- set_prolog_flag(generate_debug_info, false).', '', 'option: set_prolog_flag(generate_debug_info, false)'],
  [':- initialization(set_prolog_flag(occurs_check, true)).', '', 'option: set_prolog_flag(occurs_check, true)'],
  [':- chr_option(debug, on). :- chr_option(optimize, off). :- set_prolog_flag(debug, true).', ''],
]);

test('a caveat is never discharged by assuming that floats are exact', () => {
  const { verdict, assumptions, conclusion } = checkInline('p(X) ==> X + 1 > 0 | a.', onP('float(X)'));
  assert.deepEqual([verdict, assumptions], ['locally-confluent', []]);
  assert.deepEqual(
    conclusion!.caveats!.map(({ kind }) => kind),
    ['guard-error'],
  );
});

const pendingTest = (clauses: string) => `invariant { only a/0, (>)/2. ${clauses} }`;

table('an item that narrows the claim', [
  ['', `arithmetic waits. ${pendingTest('')}`, 'unbound-arithmetic: arithmetic waits.'],
  ['', `arithmetic waits. ${pendingTest('forall A > B => ground(A), ground(B).')}`],
  [
    '',
    `errors count as failure. ${pendingTest('forall A > B => ground(A), ground(B).')}`,
    'error-or-failure: errors count as failure.',
  ],
  ['', `errors count as failure. ${pendingTest('forall A > B => number(A), number(B).')}`],
  ['p(0) <=> a. p(_) <=> b.', `rules in order. ${closed()}`, 'rule-order: rules in order.'],
  ['p(0) <=> a. p(_) <=> b.', `rules in order. ${onP('atom(X)')}`],
  ['p(0) <=> a. p(1) <=> b.', `rules in order. ${closed()}`],
]);
