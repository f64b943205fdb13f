import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assertRefused, loadText, loaded, show, showTerm } from './support.js';

const ITEMS = 'invariant { types: declared. }';
const LIST = ':- chr_type list(T) ---> [] ; [T|list(T)].\n';

test('modes and basic types become one clause a constraint', () => {
  const program = ':- chr_type index == natural.\n:- chr_constraint a(+int, -any, ?float), b(+index), c(+), d/1.';
  const { clauses } = loaded(ITEMS, program).statement.invariant;
  assert.deepEqual(
    clauses.map(({ name, heads, then }) => [name, showTerm(heads[0].pattern), show(then)]),
    [
      ['types', 'a(X,Y,Z)', 'ground(X) & integer(X) & var(Y) & (var(Z) | float(Z))'],
      ['types', 'b(X)', 'ground(X) & integer(X) & ~(less(X,0))'],
      ['types', 'c(X)', 'ground(X)'],
    ],
  );
});

test('a parametric type is instantiated for each mode, and `?` allows variables at every depth', () => {
  const { predicates } = loaded(ITEMS, `${LIST}:- chr_constraint a(+list(int), ?list(int)).`).statement;
  const clausesOf = (key) =>
    predicates.get(key).clauses.map(({ patterns, body }) => `${showTerm(patterns[0])}: ${show(body)}`);
  assert.deepEqual(clausesOf('+list(int)/1'), [
    '[]: true',
    '[|](X1,X2): integer(X1) & +list(int)/1(X2) & is_list/1#built-in(X2)',
  ]);
  assert.deepEqual(clausesOf('?list(int)/1'), [
    'X: var(X)',
    '[]: true',
    '[|](X1,X2): (var(X1) | integer(X1)) & ?list(int)/1(X2)',
  ]);
});

const REFUSED = [
  [':- chr_constraint a(+intt).', 'unknown-name', /did you mean `int\/0`/],
  [':- chr_type t == u.\n:- chr_type u == t.\n:- chr_constraint a(+t).', 'limit-exceeded', /without end/],
  [':- chr_type t(T) ---> c(t(t(T))).\n:- chr_constraint a(+t(int)).', 'limit-exceeded', /without end/],
  [':- chr_type t(T) == t(p(T, T)).\n:- chr_constraint a(+t(int)).', 'limit-exceeded', /without end/],
];

for (const [program, code, says] of REFUSED) {
  test(`refuses ${program.replaceAll('\n', ' ')}`, () => assertRefused(loadText(ITEMS, program), code, says));
}

test('an internal type of the CHR compiler is unsupported', () => {
  const { unsupported } = loaded(ITEMS, ':- chr_constraint a(+chr_identifier).');
  assert.deepEqual(
    unsupported.map(({ code }) => code),
    ['unsupported-feature'],
  );
});
