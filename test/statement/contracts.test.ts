import assert from 'node:assert/strict';
import { test } from 'node:test';
import { PROGRAM, assertRefused, loadText, loaded, show, textAt } from './support.js';

test('a contract has parameters, outputs and a promise', () => {
  const { contracts } = loaded('assume function next(+N, -M) ensures atom(M). assume silent write/1, nl/0.').statement;
  const { kind, outputs, ensures } = contracts.get('next/2');
  assert.deepEqual([kind, outputs, show(ensures)], ['function', [1], 'atom(M)']);
  assert.deepEqual([...contracts.keys()], ['next/2', 'write/1', 'nl/0']);
});

const REFUSED = [
  ['assume silent p/1.', /is a constraint/],
  ['assume test atom(X).', /modelled/],
  ['assume test call(G, X).', /meta-call/],
  ['assume function findall(+X, +G, -L).', /meta-call/],
  ['assume silent assertz/1.', /effects/],
  ['assume function nb_getval(+K, -V).', /effects/],
  ['assume test find_chr_constraint(C).', /effects/],
  ['assume test t(X, X).', /distinct variables/],
  ['assume test t(-X).', /no output/],
  ['assume function t(X, -Y).', /X needs a mode/],
  ['assume function t(+X).', /needs an output/],
  ['assume test t(X). assume silent t/1.', /two contracts/],
];

for (const [items, says] of REFUSED)
  test(`refuses ${items}`, () => assertRefused(loadText(items), 'bad-contract', says));

test('a promise speaks only of the parameters', () => {
  assertRefused(loadText('assume test t(X) ensures X > Y.'), 'unbound-variable', /Y/);
});

const LEAKS = [
  ['t(X) :- p(X).', /constraint p\/1/],
  ['t(X) :- u(X). u(X) :- t(X). u(X) :- ( X > 0 -> true ; \\+ user:start ).', /constraint start\/0/],
  ['t(X) :- maplist(edge(a), X).', /constraint edge\/2/],
  ['t(X) :- findall(Y, (member(Y, X), q(Y)), _).', /constraint q\/1/],
  ['t(X) :- aggregate_all(count, D, q(D), X).', /constraint q\/1/],
  ['t(X) :- maplist([Y]>>p(Y), X).', /constraint p\/1/],
  ['t(X) :- phrase(g, X). g --> h. h --> [a], { start }.', /constraint start\/0/],
  ['t(X) :- G =.. [p, X], G.', /only known when it runs/],
  ['t(X) :- maplist(call, X).', /only known when it runs/],
  ['t(X) :- maplist(assertz, X).', /assertz/],
  ['t(X) :- X > random(9).', /random\/1/],
];

for (const [clauses, says] of LEAKS) {
  test(`no contract hides ${clauses}`, () =>
    assertRefused(loadText('assume test t(X).', PROGRAM + clauses), 'bad-contract', says));
}

test('a constraint that is only data does not leak', () => {
  const clauses = 't(X) :- X = p(_), !, write(start), forall(member(Y, [q(1)]), t(Y)).';
  assert.ok(loaded('assume test t(X).', PROGRAM + clauses).statement.contracts.has('t/1'));
});

test("the program's own member/2 takes a contract, apart from the built-in", () => {
  const { statement } = loaded('assume test member(X, L).', `${PROGRAM} member(a, b).`);
  assert.ok(statement.contracts.has('member/2') && !statement.predicates.has('member/2'));
});

const unsupportedOf = (rule, items = '') => loaded(items, PROGRAM + rule).unsupported;

const MISSING = [
  ['q(X) <=> write(X, a), write(X, b).', 'assume silent write/2.'],
  ['q(N) <=> prime(N) | true.', 'assume test prime(N).'],
  ["q(N) <=> 'is ok'(N, N, 1) | true.", "assume test 'is ok'(X1, X2, X3)."],
  ['q(N) <=> next(N, M), p(M).', 'assume function next(+N, -M).'],
  ['q(N) <=> M is N, log(M).', 'assume silent log/1.'],
];

for (const [rule, line] of MISSING) {
  test(`suggests ${line}`, () => {
    const found = unsupportedOf(rule);
    assert.deepEqual(
      found.map(({ code, notes }) => [code, notes[0].text.split('\n').at(-1)]),
      [['missing-contract', line]],
    );
    assert.deepEqual(unsupportedOf(rule, line), []);
  });
}

const LACKING = [
  ['choose @ q(X) <=> ( p(X) ; start ).', /body of choose has a disjunction/, /p\(X\) ; start/],
  ['q(X) <=> ( X > 0 -> ( start ; true ) ; true ).', /disjunction/, /start ; true/],
  ['q(X) <=> ( p(X) -> true ; true ).', /as a condition/, /^p\(X\)$/],
  ['q(_) <=> !.', /cut/, /^!$/],
  ['q(G) <=> G.', /meta-call/, /^G$/],
  ['q(X) <=> assertz(X).', /effects/, /assertz/],
  ['q(X) <=> X < random(3) | true.', /random\/1/, /random/],
  ['q(X) <=> X > 0 | p(cputime).', /cputime\/0/, /cputime/],
  ['q(X) <=> X < inf | true.', /infinities/, /inf/],
];

for (const [rule, says, place] of LACKING) {
  test(`the model lacks ${rule}`, () => {
    const found = unsupportedOf(rule);
    assert.deepEqual(
      found.map(({ code }) => code),
      ['unsupported-feature'],
    );
    assert.match(found[0].message, says);
    assert.match(textAt(found[0]), place);
  });
}

test('control over tests is modelled', () => {
  assert.deepEqual(unsupportedOf('q(X) <=> ( var(X) ; \\+ X > 0 ) | ( ( X == 1 ; X == 2 ) -> p(inf) ; start ).'), []);
});
