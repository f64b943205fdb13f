import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assertRefused, loadText, loaded, show } from './support.js';

const THEORY = `
define r(a, b).
function f(X) = X.
assume test prime(N).
assume function halves(+N, -A, -B).
assume silent nl/0.
`;

const inClause = (formula) =>
  `${THEORY} invariant { forall e: edge(X, Y), g: edge(_, _), b: U = V, v: var(_) => ${formula}. }`;
const inDefinition = (formula) => `${THEORY} define d(X, Y) :- ${formula}.`;

const CLOSED = [
  ['X == Y', 'identical(X,Y)'],
  ['X >= 0', 'evaluable(X) & evaluable(0) & ~(less(X,0))'],
  ['\\+ X > Y', '~(evaluable(X) & evaluable(Y) & less(Y,X))'],
  ['X == s(M), atom(M)', 'functor(X,s,1) & atom(@arg(1,X))'],
  ['s(M) == X, atom(M)', 'functor(X,s,1) & atom(@arg(1,X))'],
  ['X == t(M, M)', 'functor(X,t,2) & identical(@arg(2,X),@arg(1,X))'],
  ['X == t(Y, _)', 'functor(X,t,2) & identical(@arg(1,X),Y)'],
  ['X \\== t(_, _)', '~(functor(X,t,2))'],
  ['M == f(X), atom(M)', 'atom(@f/1(X))'],
  ['X == quote(f(M)), atom(M)', 'functor(X,f,1) & atom(@arg(1,X))'],
  ['X == quote(f(f(Y)))', 'identical(X,f(@f/1(Y)))'],
  ['M is X - 1, atom(M)', 'evaluable(-(X,1)) & atom(@eval(-(X,1)))'],
  ['Y is X', 'evaluable(X) & unifiable(Y,@eval(X))'],
  ['length(X, N), atom(N)', 'is_list/1#built-in(X) & atom(@length(X))'],
  ['X \\= t(_, Y, _), _ = Y', '~(unifiable(X,t(?1,Y,?2))) & unifiable(?1,Y)'],
  ['X @< Y', 'ground(X) & ground(Y) & precedes(X,Y)'],
  ['bag(X) == bag(Y), set(X) \\== set([])', 'sameBag(X,Y) & ~(sameSet(X,[]))'],
  ['X == set(L), atom(L)', 'functor(X,set,1) & atom(@arg(1,X))'],
  ['X == count(Y)', 'identical(X,count(Y))'],
  ['prime(X)', 'ground(X) & prime/1(X)'],
  ['halves(X, A, Y), atom(A)', "ground(X) & identical(@output('halves/3',2,X),Y) & atom(@output('halves/3',1,X))"],
  ['(X == s(A), atom(A) ; Y == s(A), var(A))', '(functor(X,s,1) & atom(@arg(1,X)) | functor(Y,s,1) & var(@arg(1,Y)))'],
  ['var(X) after b, var(Y)', 'unifiable(U,V) & var(@after(U,V,X)) & var(Y)'],
  ['(X = t(_)) after b', 'unifiable(U,V) & unifiable(@after(U,V,X),t(?1))'],
  ['var(X) after v', 'var(_) & var(X)'],
  ['fired step(g, e)', 'fired step(1,0)'],
  [
    'exists w: edge(Y, Z) where fired step(e, w), exists p(Z)',
    '{4: edge(Y,Z) [Z] fired step(0,4) & {5: p(Z) [] true}}',
  ],
  ['X == s(M), exists p(M)', 'functor(X,s,1) & {4: p(M) [M] identical(M,@arg(1,X))}'],
  ['exists p(f(_))', '{4: p(f(_)) [_] true}'],
];

for (const [formula, meaning] of CLOSED) {
  test(`in an invariant: ${formula}`, () =>
    assert.equal(show(loaded(inClause(formula)).statement.invariant.clauses[0].then), meaning));
}

const EXISTENTIAL = [
  ['r(X, Z), r(Z, Y)', 'some Z (r/2(X,Z) & r/2(Z,Y))'],
  ['(r(X, Z) ; r(Z, Y))', '(some Z (r/2(X,Z)) | some Z (r/2(Z,Y)))'],
  ['r(X, Z), (atom(Z) ; var(Z))', 'some Z (r/2(X,Z) & (atom(Z) | var(Z)))'],
  ['\\+ r(X, _)', '~(some _ (r/2(X,_)))'],
  ['\\+ (X == s(M), atom(M))', '~(functor(X,s,1) & atom(@arg(1,X)))'],
  ['X == f(Z)', 'some Z (identical(X,@f/1(Z)))'],
  ['X == t(f(Z), Z)', 'some Z (identical(X,t(@f/1(Z),Z)))'],
  ['Z == s(Z)', 'some Z (identical(s(Z),Z))'],
  ['Z is Z + 1', 'some Z (evaluable(+(Z,1)) & identical(@eval(+(Z,1)),Z))'],
];

for (const [formula, meaning] of EXISTENTIAL) {
  test(`in a definition: ${formula}`, () => {
    const { body } = loaded(inDefinition(formula)).statement.predicates.get('d/2').clauses[0];
    assert.equal(show(body), meaning);
  });
}

const REFUSED = [
  [inClause('atom(Z)'), 'unbound-variable', /nothing gives Z a value/],
  [inClause('X = s(Z)'), 'unbound-variable', /Z/],
  [inClause('X \\== s(Z)'), 'unbound-variable', /Z/],
  [inClause('A == B'), 'unbound-variable', /B/],
  [inClause('X == f(Z)'), 'unbound-variable', /Z/],
  [inClause('atom(_)'), 'unbound-variable', /no particular term/],
  [inClause('t(_, X) == t(Y, _)'), 'malformed-statement', /one side only/],
  [inClause('X = f(_)'), 'malformed-statement', /inside a function call/],
  [inClause('(X == s(A) ; X == t(A)), Y == A'), 'unbound-variable', /A is local/],
  [inClause('\\+ X == s(A), atom(A)'), 'unbound-variable', /A is local/],
  [inClause('(exists p(A)), (exists q(A))'), 'unbound-variable', /A is local/],
  ['invariant { forall edge(X, Y) where \\+ X == s(A) => Y == A. }', 'unbound-variable', /A is local/],
  ['lemma l(X) where (X == s(A) ; true) shows atom(A) holds.', 'unbound-variable', /A is local/],
  [inDefinition('\\+ r(X, Z)'), 'unbound-variable', /first occurs inside/],
  [inDefinition('\\+ (true ; r(X, Z))'), 'unbound-variable', /first occurs inside/],
  [inDefinition('(r(X, Z) ; true), atom(Z)'), 'unbound-variable', /Z is local/],
  [inDefinition('exists p(X)'), 'malformed-statement', /`exists` may only/],
  [inClause('\\+ (exists p(X))'), 'malformed-statement', /`exists` may only/],
  [inClause('(exists p(X)) after b'), 'malformed-statement', /`exists` may only/],
  [inClause('exists e: p(X)'), 'duplicate-name', /label e/],
  [inClause('(var(X) after b) after b'), 'malformed-statement', /inside another/],
  [inClause('var(X) after e'), 'malformed-statement', /needs a built-in/],
  [inClause('var(X) after nothing'), 'unknown-name', /labelled nothing/],
  [inClause('fired stpe(e, g)'), 'unknown-name', /did you mean `step`/],
  [inClause('fired drop(e)'), 'malformed-statement', /no propagation rule/],
  [inClause('fired step(e)'), 'malformed-statement', /2, not 1/],
  [inClause('fired step(e, e)'), 'malformed-statement', /two heads/],
  [inClause('fired step(e, b)'), 'malformed-statement', /head 2 of step/],
  [inClause('intger(X)'), 'unknown-name', /did you mean `integer\/1`/],
  [inClause('p(X)'), 'unknown-name', /it is a constraint/],
  [inClause('nl'), 'malformed-statement', /silent/],
  [inClause('X'), 'malformed-statement', /a goal is needed/],
  [inClause('lenght(X) > 0'), 'unknown-name', /did you mean `length\/1`/],
  [inClause('count(start) > 0'), 'malformed-statement', /count cannot be used here/],
  [inClause('X > random(3)'), 'malformed-statement', /random\/1/],
  [inClause('X < inf'), 'malformed-statement', /outside the model/],
  [inClause('bag(X) == set(Y)'), 'malformed-statement', /a bag is compared with a bag/],
];

for (const [items, code, says] of REFUSED) {
  test(`refuses ${items
    .replace(THEORY, '')
    .replace(/.*var\(_\) =>/, '')
    .trim()}`, () => assertRefused(loadText(items), code, says));
}

test('a long list and a long conjunction cost no stack', () => {
  const items = `define long([${'a,'.repeat(20_000)}X]) :- ${'atom(X), '.repeat(1000)} true.`;
  assert.equal(loaded(items).statement.predicates.get('long/1').clauses[0].body.parts.length, 1000);
});
