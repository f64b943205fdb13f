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
  ['p(X) <=> X > 1 // 0 | a.', onP('integer(X)'), 'guard-error: X > 1 // 0'],
  ['s(X, Y) <=> X is Y | a.', onS('var(X), var(Y)'), 'guard-error: X is Y'],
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
  [
    'p(X) <=> X \\= a | a.',
    'invariant { only a/0, p/1, (\\=)/2. forall X \\= Y => ground(X), ground(Y). }',
    'trial-binding: X \\= a',
  ],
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

const BINDS = 'invariant { only a/0, b/0, c/0, p/1, (is)/2. }';

table('a partner that is gone', [
  ['a, b, p(1) ==> c. b <=> true.', BINDS, 'removed-partner: a, b, p(1) ==> c.'],
  ['a, b, p(X) ==> atom(X) | c. b <=> true.', BINDS, 'removed-partner: a, b, p(X) ==> atom(X) | c.'],
  ['a, b, p(X) ==> atom(X) | c. b <=> true.', BINDS.replace('}', 'forall p(X) => ground(X). }')],
  ['a, b, p(X) ==> atom(X) | q(X). b <=> true.', closed()],
  ['a, b, p(X) ==> atom(X) | c. c <=> true.', BINDS],
  ['a, b, p(X) ==> atom(X) | true. b <=> true.', BINDS],
  ['a, b \\ p(X) <=> atom(X) | c. b <=> true.', BINDS],
  ['b, p(X) ==> atom(X) | c. b <=> true.', BINDS],
  ['a, b, p(1), p(2) ==> q(1). b <=> true.', closed(), 'removed-partner: a, b, p(1), p(2) ==> q(1).'],
]);

table('a predicate that the compiled rules call', [
  ['member(X, [X|_]). a <=> b.', '', 'shadowed-predicate: member(X, [X|_]).'],
  [':- chr_constraint a/0, when/2.', '', 'shadowed-predicate: when/2'],
  [':- chr_constraint a/0, string/1.', '', 'shadowed-predicate: string/1'],
  ['keep :- assertz((setarg(_, _, _) :- fail)).', '', 'shadowed-predicate: assertz((setarg(_, _, _) :- fail))'],
  [':- dynamic get_attr/3.', '', 'shadowed-predicate: '],
  ['member(_, _, _). a <=> member(a, [a]) | b.', closed()],
]);

const EXTREME = 'forall p(E) => E == max(A, B), float(A), integer(B).';

table('a built-in that a clause speaks of', [
  ['p(X) <=> var(X) | a.', 'invariant { forall A = B => A \\= B. }', 'occurs-check: =/2'],
  ['p(X) <=> var(X) | a.', 'invariant { forall p(X) => true. }'],
  ['p(E) <=> _ is E.', `invariant { only p/1, (is)/2. ${EXTREME} forall _ is E => number(E). }`],
  [
    'p(E) <=> _ is E.',
    `evaluate body arithmetic. invariant { only p/1, (is)/2. ${EXTREME} forall _ is E => number(E). }`,
    'rounding: _ is E',
  ],
  ['s(X, Y) <=> X = Y.', 'evaluate body arithmetic. invariant { only s/2, (=)/2. forall _ = B => atom(B). }'],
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
  [':- chr_type t ---> f(int) ; f(float).', '', 'repeated-constructor: t ---> f(int) ; f(float)'],
  [':- chr_type t ---> f(int) ; f(int, int) ; f. :- chr_type u == t.', ''],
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
  ['', `arithmetic waits. ${pendingTest('forall A > B => ground(A), ground(B).')}`, 'rounding: >/2'],
  [
    '',
    `errors count as failure. ${pendingTest('forall A > B => ground(A), ground(B).')}`,
    'error-or-failure: errors count as failure.',
    'rounding: >/2',
  ],
  ['', `errors count as failure. ${pendingTest('forall A > B => integer(A), integer(B).')}`],
  ['p(0) <=> a. p(_) <=> b.', `rules in order. ${closed()}`, 'rule-order: rules in order.'],
  ['p(0) <=> a. p(_) <=> b.', `rules in order. ${onP('atom(X)')}`],
  ['p(0) <=> a. p(1) <=> b.', `rules in order. ${closed()}`],
]);

table('a guard that binds, where waking may leave a trace', [
  ['p(X) <=> X = a | b.', onP('true') + ENDS, 'guard-binding: X = a'],
  ['p(X) <=> X = a | b.', `${closed()} ${ENDS} assume silent nl/0.`, 'guard-binding: X = a'],
  ['p(X) <=> X = a | nl.', closed() + ENDS, 'output: nl', 'guard-binding: X = a'],
  ['p(X) <=> X = a | b. q(X) <=> a @< b | b.', closed() + ENDS, 'guard-binding: X = a'],
  ['p(X) <=> X = a | b. q(X) <=> (1 > 0 -> a ; b).', closed() + ENDS, 'guard-binding: X = a'],
  ['p(X) <=> X = a | b. q(X) <=> X > 0.', closed() + ENDS, 'guard-binding: X = a'],
  ['p(X) <=> X = a | b. q(X) <=> last([a], a) | b.', closed() + ENDS, 'guard-binding: X = a'],
  [
    'p(X) <=> X = a | b. q(X) <=> ground(X), is_list(X), constant(X) | b. constant([]). constant([_|T]) :- constant(T).',
    closed() + ENDS,
    'guard-binding: X = a',
  ],
  ['p(X) <=> X = a | q(_).', closed() + ENDS, 'guard-binding: X = a'],
  ['p(X) <=> X = a | b. q(X) <=> X \\= a | b.', closed() + ENDS, 'trial-binding: X \\= a'],
  [':- chr_option(check_guard_bindings, on). :- chr_option(debug, on). p(X) <=> X = a | b.', closed() + ENDS],
]);

table('a cyclic term that a goal can make, or tell', [
  ['p(X) <=> X = f(X) | a.', onP('var(X)'), 'occurs-check: X = f(X)'],
  ['p(X) <=> f(X) = X | a.', onP('var(X)'), 'occurs-check: f(X) = X'],
  ['s(X, Y) <=> X = Y | a.', onS('atomic(X), atomic(Y)')],
  ['p(X) <=> q(f(X)).', '', 'occurs-check: =/2'],
  ['p(f(_)) <=> a.', '', 'occurs-check: =/2'],
  ['p(X) <=> (X == f(X) -> a ; b).', '', 'occurs-check: =/2'],
  ['p(X) <=> q(f(a)).', ''],
  ['', 'invariant { only (\\=)/2, var/1. }', 'trial-binding: \\=/2', 'occurs-check: \\=/2'],
  ['', 'invariant { only constant/1. }', 'missing-builtin: constant/1'],
]);

/** The guard's last goal may round where the invariant says only this of `X` and `Y`. */
const rounds = (guard: string, known: string): Row => [`s(X, Y) <=> ${guard} | a.`, onS(known), `rounding: ${guard}`];
const isExact = (guard: string, known: string): Row => [`s(X, Y) <=> ${guard} | a.`, onS(known)];
const INTEGERS = 'integer(X), integer(Y)';

table('rounding, by the kinds of number that an expression can give', [
  rounds('X < Y', 'integer(X), X > 0, float(Y)'),
  rounds('X < Y', 'integer(X), X < 0, float(Y)'),
  rounds('X < 1r3', 'float(X)'),
  rounds('X < Y mod 99999999999999999999', 'float(X), integer(Y)'),
  rounds('X < Y + 1', 'float(X), integer(Y)'),
  rounds('X < -Y', 'integer(X), float(Y)'),
  rounds('max(X, 0.5) < Y', 'integer(X), float(Y)'),
  rounds('max(X, 0.5) < Y', INTEGERS),
  rounds('max(X, 1) < Y', 'float(X), integer(Y)'),
  isExact('X < 1', 'float(X)'),
  isExact('X mod 7 < Y', INTEGERS),
  isExact('max(X, 1) < Y', INTEGERS),
  [
    's(X, Y) <=> Z is X, q(max(Z, Y)).',
    `${onS('float(X), integer(Y)')} evaluate body arithmetic.`,
    'rounding: q(max(Z, Y))',
  ],
  ['s(X, Y) <=> float(X) < Y.', onS(INTEGERS), 'rounding: float(X) < Y'],
  ['s(X, Y) <=> X / 3 < Y.', onS(INTEGERS), 'rounding: X / 3 < Y'],
  ['s(X, Y) <=> 2 ** -1 < Y.', onS(INTEGERS), 'rounding: 2 ** -1 < Y'],
  ['s(X, Y) <=> X = f(Z), Z < Y | a.', onS('X == f(V), float(V), integer(Y)'), 'rounding: Z < Y'],
  ['s(X, Y) <=> X ** -1 < Y.', onS(INTEGERS), 'rounding: X ** -1 < Y'],
  ['s(X, Y) <=> copysign(1, X) * 1 < Y.', onS(INTEGERS), 'rounding: copysign(1, X) * 1 < Y'],
  ['s(X, Y) <=> sign(X) < Y.', onS('integer(X), float(Y)'), 'rounding: sign(X) < Y'],
  ['s(X, Y) <=> cmpr(X, Y) < Y.', onS('float(X), float(Y)'), 'rounding: cmpr(X, Y) < Y'],
  ['s(X, Y) <=> X < Y.', onS('var(X), integer(Y)'), 'rounding: X < Y'],
  ['s(X, Y) <=> q(f(max(X, Y))).', onS('number(X), number(Y)'), 'rounding: q(f(max(X, Y)))'],
  ['s(X, Y) <=> Z = max(X, Y), q(Z).', onS('number(X), number(Y)'), 'rounding: Z = max(X, Y)'],
  [
    's(X, Y) <=> Z = max(X, Y), q(Z).',
    'invariant { forall s(X, Y) => number(X), number(Y). }',
    'rounding: Z = max(X, Y)',
    'occurs-check: =/2',
  ],
]);

table('rounding in the standard order', [
  rounds('f(X) @< f(Y)', 'integer(X), float(Y)'),
  rounds('f(X) @< Y', 'integer(X), ground(Y)'),
  rounds('X @< f(Y)', 'ground(X), integer(Y)'),
  rounds('X @< Y', 'ground(X), compound(X), ground(Y)'),
  isExact('f(X) @< g(Y)', 'integer(X), float(Y)'),
  isExact('f(X) @< f(Y)', INTEGERS),
  ['s(X, Y) <=> msort([X, Y], _) | a.', onS('integer(X), float(Y)'), 'rounding: msort([X, Y], _)'],
  ['s(X, Y) <=> msort([X, Y], _) | a.', onS(INTEGERS)],
]);

const comparingWith = (goal: string) =>
  `s(X, Y) <=> below(X, Y) | a. below([], Y) :- ${goal}, Z @< Y. below([_|T], Y) :- below(T, Y).`;
const NO_FLOATS = onS('X == [], integer(Y)');

table('rounding inside a recursive predicate', [
  [comparingWith('Z = 1'), NO_FLOATS],
  [comparingWith('Z = 1'), onS('X == [], float(Y)'), 'rounding: below(X, Y)'],
  [comparingWith('(Y == 0 -> Z = 1 ; 1 > 2, Z is Y / 3)'), NO_FLOATS, 'rounding: below(X, Y)'],
  [comparingWith("atom_number('1', Z)"), NO_FLOATS, 'rounding: below(X, Y)', 'unmodelled-number: below(X, Y)'],
  [comparingWith('Z = 1.0e18'), NO_FLOATS, 'rounding: below(X, Y)'],
]);

table('a type that the invariant only seems to ensure', [
  [
    ':- chr_type any(T) ---> box(T). :- chr_constraint p(?any(int)).',
    'invariant { only p/1. }',
    'declaration: p(?any(int))',
  ],
  [
    declaring('p(+list)'),
    "define '+list'(_). invariant { forall p(X) => ground(X), '+list'(X). }",
    'declaration: p(+list)',
  ],
  [
    declaring('p(+list)'),
    "assume test '+list'(X). invariant { forall p(X) => ground(X), '+list'(X). }",
    'declaration: p(+list)',
  ],
  [
    ':- chr_type box(T) ---> box(T). :- chr_constraint p(?box(int)).',
    'invariant { only p/1. }',
    'declaration: p(?box(int))',
  ],
  [declaring('p(?int)'), 'invariant { only p/1. }', 'declaration: p(?int)'],
]);

const EVALUATES = 'p(E) <=> X is E, q(X).';

table('a `min` or `max` that only the statement mentions', [
  [EVALUATES, closed()],
  ...[
    closed('count(p(max(_, _))) >= 0.'),
    closed('forall p(max(A, _)) => ground(A).'),
    closed('forall p(E) where E == max(_, _) => ground(E).'),
    `define d(E) :- E == max(_, _). ${closed()}`,
    `define d(L, E) :- F =.. L, F == E. ${closed()}`,
    `function f(max(_, _)) = a. ${closed()}`,
    `function f(E) = a where E == max(_, _). ${closed()}`,
  ].map((proof): Row => [EVALUATES, proof, 'rounding: X is E']),
]);

table('an index that is written out', [
  ['a <=> nth0(4294967296, [a], _) | b.', closed(), 'large-index: nth0(4294967296, [a], _)'],
  ['a <=> nth0(4, [a], _) | b.', closed()],
]);
