import assert from 'node:assert/strict';
import { test } from 'node:test';
import { program, repositoryFile } from '../cli/support.js';
import { theoremOf } from './support.js';

const caseNamed = (name: string) => repositoryFile(`test/cases/infer/${name}.chr`);

/** A program, what its statement must have, and what it must do without. */
const ROWS: [string, string, RegExp[], RegExp][] = [
  ['bystander', caseNamed('bystander'), [/only key\/1, door\/1\./], /forall|equivalence/],
  ['colony', caseNamed('colony'), [/evaluate body arithmetic/, /integer\(D\)/], /equivalence|count\(.*=</],
  ['dependencies', caseNamed('dependencies'), [/fired imp_vec\(/, /exists E = T/], /ground|rules in order/],
  ['halving', caseNamed('halving'), [/c\(N\) => integer\(N\)\./], /equivalence|waits/],
  ['routes', caseNamed('routes'), [/ignore history/, /fired extend/, /decreasing by/], /ground|compare/],
  ['a program that needs nothing', program('a/1, b/1', 'a(X) <=> b(X).'), [/example a\(/], /invariant|equivalence/],
  [
    'a collection',
    program('set/1, item/1', 'set(L), item(A) <=> set([A|L]).'),
    [/count\(set\(_\)\) =< 1/, /by bag\(L\)/],
    /count\(item\(_\)\) =</,
  ],
  [
    'a counter that a rule starts',
    program('start/0, total/1, tick/0', 'start <=> total(0).', 'total(N), tick <=> M is N + 1, total(M).'),
    [/count\(total\(_\)\) \+ count\(start\) =< 1/],
    /equivalence/,
  ],
  [
    'a table',
    program('entry/2, lookup/2', 'entry(K, V) \\ lookup(K, R) <=> R = V.'),
    [/forall entry\(K, _\), entry\(K, _\) => false/],
    /=< 1|lookup\(.*=>/,
  ],
  [
    'two tables that share their keys',
    program(
      'file/1, folder/1, open/1, read/1, list/1',
      'file(P) \\ open(P) <=> read(P).',
      'folder(P) \\ open(P) <=> list(P).',
    ),
    [/forall file\(Key\), folder\(Key\) => false/],
    /=< 1|equivalence/,
  ],
  [
    'a route beside its cost',
    program('offer/3', 'offer(K, C, _) \\ offer(K, D, _) <=> C =< D | true.'),
    [/compare offer\(K, C, _\) by K, C\./],
    /=> false/,
  ],
  [
    'a catch-all below a base case',
    program('down/1, seen/1', 'down(0) <=> true.', 'down(N) <=> seen(N), M is N - 1, down(M).'),
    [/rules in order/, /N >= 0/],
    /equivalence/,
  ],
  [
    'a result that is computed later',
    program('len/2', 'len([], N) <=> N = 0.', 'len([_|T], N) <=> len(T, M), N is M + 1.'),
    [/arithmetic waits/],
    /integer\(N\)|ground\(N\)/,
  ],
  [
    'numbers inside a tree',
    program(
      'walk/1, sum/1',
      'walk(leaf) <=> true.',
      'walk(node(L, V, R)) <=> walk(L), walk(R), sum(V).',
      'sum(A), sum(B) <=> C is A + B, sum(C).',
    ),
    [/define node_term\(leaf\)/],
    /equivalence/,
  ],
  [
    'a base case above a propagation that never ends',
    program('up/1', 'up(1) <=> true.', 'up(X) ==> Y is X + 1, up(Y).'),
    [/rules in order/],
    /equivalence|fired/,
  ],
  [
    'arithmetic that cannot be run',
    program('p/1, q/1, r/1', 'p(X) <=> Y is sqrt(X), q(Y).', 'q(X) <=> sin(X) > 0 | r(X).'),
    [/example (.*, )?p\(\d\)/, /example (.*, )?q\(\d\)/],
    /equivalence/,
  ],
  [
    'two lists of one type',
    program('add/2, n/1', 'add([A|As], [B|Bs]) <=> C is A + B, n(C), add(As, Bs).', 'n(A), n(B) <=> C is A + B, n(C).'),
    [/integer_list\(As\), integer_list\(Bs\)/],
    /integer_list2/,
  ],
  [
    'states that exclude each other',
    program('shut/0, open/0, push/0', 'shut, push <=> open.', 'open, push <=> shut.'),
    [/count\(shut\) \+ count\(open\) =< 1/],
    /count\(push\).*=</,
  ],
  [
    'a relation that computes in any direction',
    program(
      'twice/2',
      'twice(X, Y) <=> number(X) | Y is X + 2.',
      'twice(X, Y) <=> number(Y) | X is Y - 2.',
      '% ?- twice(1, A), twice(B, 5).',
    ),
    [/var\(X\) ; integer\(X\)/, /forall _ is E/],
    /rules in order|ground/,
  ],
  [
    'costs that stay expressions',
    program(
      'leg/3, cost/2',
      'cost(V, A) \\ cost(V, B) <=> A =< B | true.',
      'cost(V, A), leg(V, C, U) ==> cost(U, A + C).',
      '% ?- leg(a, 1, b), cost(a, 0).',
    ),
    [/integer_valued\(A\)/, /by V, value\(A\)/],
    /define expression/,
  ],
  [
    'an order whose cycles fail',
    program(
      'before/2',
      'before(X, X) <=> fail.',
      'before(X, Y) \\ before(X, Y) <=> true.',
      'before(X, Y), before(Y, Z) ==> before(X, Z).',
    ),
    [/exists fail/, /ignore history\./],
    /=< 1/,
  ],
  [
    'duplicates that only one relation drops',
    program(
      'link/2, reach/2, hop/2',
      'link(X, Y), link(Y, Z) ==> hop(X, Z).',
      'link(X, Y) ==> reach(X, Y).',
      'grow @ link(X, Y), reach(Y, Z) ==> reach(X, Z).',
      'reach(X, Y) \\ reach(X, Y) <=> true.',
    ),
    [/ignore history of grow\./],
    /fired rule/,
  ],
  [
    'a label that spreads by two rules',
    program(
      'link/2, label/2',
      'label(X, A) \\ label(X, B) <=> A =< B | true.',
      'link(X, Y), label(X, A) ==> label(Y, A).',
      'link(X, Y), label(Y, A) ==> label(X, A).',
    ),
    [/ at A.* at A/],
    /assume/,
  ],
  [
    'paths that are joined from two halves',
    program(
      'far/3',
      'far(X, Y, A) \\ far(X, Y, B) <=> A =< B | true.',
      'far(X, Y, A), far(Y, Z, B) ==> C is A + B, far(X, Z, C).',
    ),
    [/ at A ?\+ ?B/],
    /assume/,
  ],
];

for (const [name, text, needed, needless] of ROWS) {
  test(`infers a theorem for ${name}`, () => {
    const { verdict, assumptions, inferred, statement } = theoremOf(text);
    assert.deepEqual([verdict, assumptions, inferred?.deadRules], ['confluent', [], []], statement);
    for (const pattern of needed) assert.match(statement, pattern);
    assert.doesNotMatch(statement, needless);
  });
}

test('a labelling rule is left out and named', () => {
  const rules = ['neg(0, Y) <=> Y = 1.', 'neg(1, Y) <=> Y = 0.', 'search @ label(X) <=> ( X = 0 ; X = 1 ).'];
  const { verdict, inferred, statement } = theoremOf(program('neg/2, label/1', ...rules));
  assert.deepEqual([verdict, inferred?.deadRules], ['confluent', ['search']]);
  assert.match(statement, /only neg\/2, \(=\)\/2\./);
});

test('so is one that enumerates through the clauses of a helper', () => {
  const rules = ['neg(0, Y) <=> Y = 1.', 'neg(1, Y) <=> Y = 0.', 'search @ label, neg(X, _) ==> bit(X).'];
  const text = program('neg/2, label/0', ...rules, 'bit(0).', 'bit(1).', '% ?- neg(A, B), label.');
  const { verdict, inferred } = theoremOf(text);
  assert.deepEqual([verdict, inferred?.deadRules], ['confluent', ['search']]);
});

test('the records of a rule that is left out are ignored, if they are in the way', () => {
  const rules = [
    'same @ f(X, Y) \\ f(X, Z) <=> Y = Z.',
    'g(X) <=> f(X, _).',
    'search @ label, f(_, Y) ==> ( Y = 0 ; Y = 1 ).',
  ];
  const { verdict, statement } = theoremOf(program('f/2, g/1, label/0', ...rules, '% ?- f(A, B), f(A, C).'));
  assert.equal(verdict, 'confluent');
  assert.match(statement, /ignore history/);
});

test('a pure helper that is not understood gets a contract, which the verdict lists', () => {
  const helper = 'small(L) :- forall(member(X, L), X < 9).';
  const { verdict, assumptions } = theoremOf(program('a/1, b/1', 'a(L) <=> small(L) | b(L).', helper));
  assert.deepEqual([verdict, assumptions], ['confluent', ['contract: test small(L)']]);
});

test('where the rules need not terminate, an order makes the claim confluence', () => {
  const { verdict, statement } = theoremOf(repositoryFile('proofs/gallery/leq.chr'));
  assert.equal(verdict, 'confluent');
  assert.match(statement, /decreasing by/);
  assert.doesNotMatch(statement, /assume|ground/);
});

test('where no argument is found, the claim is local confluence', () => {
  const { verdict, statement } = theoremOf(
    program(
      'road/3, trip/3',
      'trip(A, B, C) \\ trip(A, B, D) <=> C =< D | true.',
      'road(A, B, C) ==> trip(A, B, C).',
      'road(A, B, C), trip(B, Z, D) ==> E is C + D, trip(A, Z, E).',
      '% ?- road(a, b, 1), road(b, c, -2).',
    ),
  );
  assert.equal(verdict, 'locally-confluent');
  assert.doesNotMatch(statement, /assume/);
});

test('a remedy that only the longer search for counterexamples finds is tried in a proof', () => {
  const { verdict, statement } = theoremOf(
    program(
      'e/2, p/4',
      'p(X, Y, N, _) \\ p(X, Y, M, _) <=> N =< M | true.',
      'e(X, Y) ==> p(X, Y, 1, [e(X, Y)]).',
      'e(X, Y), p(Y, Z, N, P) ==> M is N + 1, Q = [e(X, Y)|P], p(X, Z, M, Q).',
      '% ?- e(a, b), e(a, c), e(b, d), e(b, f), e(f, g), e(g, h), e(i, h), e(j, i), e(k, i).',
    ),
  );
  assert.equal(verdict, 'confluent');
  assert.match(statement, /compare p\(X, Y, N, _\) by X, Y, N\./);
});
