import assert from 'node:assert/strict';
import { test } from 'node:test';
import { assertRefused, loadFiles, loadText, loaded, show, showTerm, textAt } from './support.js';

test('an invariant shares the counts of variant patterns, and names every clause', () => {
  const { only, counts, clauses } = loaded(`invariant {
    only p/1, (=)/2.
    count(p(_)) + 2 * count(edge(X, X)) =< 3.
    few: count(p(A)) > count(edge(_, _)).
    forall p(X) where X == s(M) => atom(M).
  }`).statement.invariant;
  assert.deepEqual([...only.indicators], ['p/1', '=/2']);
  assert.deepEqual(
    counts.map(({ pattern }) => showTerm(pattern)),
    ['p(_)', 'edge(X,X)', 'edge(_,_)'],
  );
  assert.deepEqual(
    clauses.map(({ name }) => name),
    ['clause 2', 'few', 'clause 4'],
  );
  assert.equal(show(clauses[2].then), 'atom(@arg(1,X))');
});

test('an equivalence has keys, and an empty one is none', () => {
  const { equivalence } = loaded(
    'equivalence { compare edge(A, B) by bag(A), value(B), set([A]). ignore q/1. ignore history. }',
  ).statement;
  const keys = equivalence.comparisons.get('edge/2').keys.map((key) => `${key.test} ${showTerm(key.term)}`);
  assert.deepEqual(keys, ['sameBag A', 'identical @value(B)', 'sameSet [|](A,[])']);
  assert.deepEqual([...equivalence.ignored], ['q/1']);
  assert.equal(loaded('equivalence { }').statement.equivalence, undefined);
});

test('the history is ignored for all propagation rules, or for those that are named', () => {
  const program = ':- chr_constraint p/0, q/0.\none @ p ==> q.\ntwo @ q ==> true.\ndrop @ q <=> true.\n';
  const ignored = (clauses: string) => {
    const { loaded, diagnostics } = loadText(`equivalence { ${clauses} }`, program);
    return loaded ? [...(loaded.statement.equivalence.ignoredHistory ?? [])] : diagnostics.map(({ code }) => code);
  };
  assert.deepEqual(ignored('ignore q/0.'), []);
  assert.deepEqual(ignored('ignore history.'), ['one', 'two']);
  assert.deepEqual(ignored('ignore history of two.'), ['two']);
  assert.deepEqual(ignored('ignore history of two. ignore history of one.'), ['two', 'one']);
  assert.deepEqual(ignored('ignore history of drop.'), ['malformed-statement']);
  assert.deepEqual(ignored('ignore history of three.'), ['unknown-name']);
});

test('a measure is a linear combination', () => {
  const { measures } = loaded(
    'terminates by count(start), 3 * (1 - count(p(_))) + sum(M for q(N) where (N == s(M), \\+ var(M))) * 2.',
  ).statement.termination;
  assert.deepEqual(
    measures.map(({ constant }) => constant),
    [0n, 3n],
  );
  assert.deepEqual(
    measures[1].summands.map(({ coefficient, pattern, where, weight }) => [
      coefficient,
      showTerm(pattern),
      show(where),
      showTerm(weight),
    ]),
    [
      [-3n, 'p(_)', 'true', '1'],
      [2n, 'q(N)', 'functor(N,s,1) & ~(var(@arg(1,N)))', '@arg(1,N)'],
    ],
  );
});

test('a rank is a term or top', () => {
  const { ranks } = loaded('terminates by rank { edge(_, _): top. p(L): length(L) + 1. }').statement.termination;
  assert.deepEqual([ranks.get('edge/2').rank, showTerm(ranks.get('p/1').rank)], ['top', '+(@length(L),1)']);
});

test('the goals of an example share their variables', () => {
  const [first, second] = loaded('example p(X), X = a.').examples[0].query;
  assert.equal(first.args[0], second.args[0]);
});

test('lemmas about terms and about derivations', () => {
  const [terms, assumed, derivation] = loaded(`
    lemma one(L) where L == [_|T] shows member(X, T) by induction on is_list(T) { case true: todo. }
    assume lemma two(A) shows atom(A).
    lemma three(s: start, k: p(N)) where M is N reaches { s, q(G), p(size(M)) } where atom(G)
      by induction on M { case true: todo. }
  `).statement.lemmas;
  assert.equal(showTerm(terms.induction), "@height('is_list/1#built-in',@arg(2,L))");
  assert.deepEqual([terms.shows.kind, [...terms.names.keys()]], ['some', ['L', 'T']]);
  assert.deepEqual([terms.assumed, assumed.assumed], [false, true]);
  assert.deepEqual(
    derivation.heads.map(({ label, kept }) => [label, kept]),
    [
      ['s', true],
      ['k', false],
    ],
  );
  assert.deepEqual(derivation.results.map(showTerm), ['q(G)', 'p(@size(@eval(N)))']);
  assert.deepEqual([derivation.unknowns.map(showTerm), show(derivation.ensures)], [['G'], 'atom(G)']);
  assert.deepEqual([showTerm(derivation.induction), derivation.names.has('G')], ['@eval(N)', false]);
});

test('well-founded definitions are accepted', () => {
  const { predicates, functions } = loaded(`
    define even(0). define even(s(N)) :- odd(N). define odd(s(N)) :- even(N).
    define strange(X) :- \\+ even(double(X)).
    function double(0) = 0. function double(s(N)) = s(s(double(N))) where even(N).
    function walk(A, t(L, R)) = walk(walk(A, L), R).
  `).statement;
  assert.deepEqual(
    [predicates.get('even/1').clauses.length, [...functions.keys()].slice(-2)],
    [2, ['double/1', 'walk/2']],
  );
});

const REFUSED = [
  ['format 2.', 'newer-format', /format 2/],
  ['program "main.chr".', 'malformed-statement', /only one program/],
  ['invariant { } invariant { }', 'malformed-statement', /only one invariant/],
  ['equivalence { } equivalence { }', 'malformed-statement', /only one equivalence/],
  ['assume terminates. terminates by count(start).', 'malformed-statement', /only one claim/],
  ['invariant { only egde/2. }', 'undeclared-constraint', /did you mean `edge\/2`/],
  ['invariant { only member/2. }', 'undeclared-constraint', /member\/2/],
  ['invariant { only p/1. only q/1. }', 'malformed-statement', /only one `only`/],
  ['invariant { a: count(start) > 0. a: count(start) < 2. }', 'duplicate-name', /two clauses/],
  ['invariant { count(start) == 1. }', 'malformed-statement', /=:=/],
  ['invariant { count(start) * count(p(_)) > 1. }', 'malformed-statement', /not linear/],
  ['invariant { count(start) > N. }', 'malformed-statement', /an integer or/],
  ['invariant { count(p) > 1. }', 'undeclared-constraint', /p\/0/],
  ['invariant { forall X => true. }', 'malformed-statement', /a constraint is needed/],
  ['invariant { forall a: p(_), a: q(_) => true. }', 'duplicate-name', /label a/],
  ['example r(1).', 'undeclared-constraint', /r\/1/],
  ['equivalence { compare p(X) by Y. }', 'unbound-variable', /Y/],
  ['equivalence { compare p(X) by X. compare p(s(X)) by X. }', 'malformed-statement', /two `compare`/],
  ['equivalence { ignore p/1. compare p(X) by X. }', 'malformed-statement', /both compared and ignored/],
  ['equivalence { ignore (=)/2. }', 'malformed-statement', /is a built-in/],
  ['equivalence { compare var(X) by X. }', 'malformed-statement', /is a built-in/],
  ['terminates by 0.5 * count(start).', 'malformed-statement', /an integer/],
  ['terminates by sum(M for p(N)).', 'unbound-variable', /M/],
  ['terminates by rank { edge(X, X): 1. }', 'malformed-statement', /distinct variables/],
  ['terminates by rank { p(a): 1. }', 'malformed-statement', /distinct variables/],
  ['terminates by rank { p(_): 1. p(_): 2. }', 'malformed-statement', /two ranks/],
  ['lemma l(X, X) shows true holds.', 'malformed-statement', /distinct variables/],
  ['lemma l(X) where atom(Y) shows true holds.', 'unbound-variable', /Y/],
  ['lemma l(X) shows true holds. lemma l(Y) shows true holds.', 'duplicate-name', /two lemmas/],
  ['lemma l(X) shows true by induction on lst(X) { case true: holds. }', 'unknown-name', /lst\/1/],
  ['lemma drop(k: p(X)) reaches { k } nothing.', 'duplicate-name', /name of a step/],
  ['lemma l(p(X)) reaches { q(X) } todo.', 'malformed-statement', /needs a label/],
  ['lemma l(k: p(X)) reaches { k, k } todo.', 'malformed-statement', /kept twice/],
  ['define atom(1).', 'duplicate-name', /built in/],
  ["function '+'(_, _) = 0.", 'duplicate-name', /built in/],
  ['function size(_) = 0.', 'duplicate-name', /built in/],
  ['assume test t(X). define t(1).', 'duplicate-name', /has a contract/],
  ['function f(X) = Y.', 'unbound-variable', /Y/],
  ['define a(X) :- \\+ a(X).', 'ill-founded-definition', /negation/],
  ['define a(X) :- b(X). define b(X) :- \\+ c(X). define c(X) :- a(X).', 'ill-founded-definition', /negation/],
  ['define a(X) :- \\+ (atom(X), \\+ a(_)).', 'ill-founded-definition', /negation/],
  ['define a(X) :- f(X) == 1. function f(X) = 0 where a(X).', 'ill-founded-definition', /function/],
  ['function f(s(X)) = 0 where f(X) == 1.', 'ill-founded-definition', /`where`/],
  ['function f(s(X)) = g(X). function g(s(X)) = f(X).', 'ill-founded-definition', /function/],
  ['function f(X) = s(f(X)).', 'ill-founded-definition', /proper part/],
  ['function f = s(f).', 'ill-founded-definition', /proper part/],
  ['function f(s(X)) = size(f(s(X))).', 'ill-founded-definition', /proper part/],
  ['function f(s(X), Y) = f(X, s(Y)). function f(X, s(Y)) = f(s(X), Y).', 'ill-founded-definition', /proper part/],
];

for (const [items, code, says] of REFUSED) test(`refuses ${items}`, () => assertRefused(loadText(items), code, says));

test('one run reports every faulty item, each at its place', () => {
  const { diagnostics, rules } = loadText('define a(X) :- nope(X). invariant { only r/1, s/2. } example t.');
  assert.deepEqual([diagnostics.map(textAt), rules], [['nope(X)', 'r/1', 's/2', 't'], 2]);
});

test('a program that is missing is reported where it is named', () => {
  assertRefused(loadFiles({ 'main.cproof': 'program "absent.chr".' }), 'unreadable-file', /absent\.chr/);
});

test('a bare program has the bare statement', () => {
  const { bare, library, tree, statement } = loadFiles(
    { 'a.pl': ':- chr_constraint a/0.\na <=> true.' },
    'a.pl',
  ).loaded;
  assert.deepEqual(
    [bare, library, tree.items, statement.program.rules.length, statement.termination],
    [true, false, [], 1, undefined],
  );
});
