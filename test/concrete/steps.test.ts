import assert from 'node:assert/strict';
import { test } from 'node:test';
import { loadText, run } from './support.js';

const CONSTRAINTS = 'p/1, p/2, q/1, r/0';

/** The final states without their bindings, or the error that stopped the run. */
function outcome(rules: string, query: string, items = '') {
  const { finals, diagnostics } = run(loadText(CONSTRAINTS, rules, items), query);
  const stores = finals?.flat().map((state) => state.replace(/ with .*/, ''));
  return diagnostics[0]?.code ?? stores!.sort().join(' or ');
}

const table = (title: string, rows: readonly (readonly [string, string, string, string?])[]) =>
  test(title, () => {
    const wrong = rows
      .map(([rules, query, expected, items]) => ({ rules, query, expected, found: outcome(rules, query, items) }))
      .filter(({ expected, found }) => found !== expected);
    assert.deepEqual(wrong, []);
  });

table('heads match, and never bind', [
  ['p(a) <=> r.', 'p(A)', '{ p(A) }'],
  ['p(X, X) <=> r.', 'p(A, B)', '{ p(A, B) }'],
  ['p(X, X) <=> r.', 'p(A, B), A = B', '{ r }'],
  ['p(X, X) <=> r.', 'p(1, 1.0)', '{ p(1, 1.0) }'],
  ['p(X), p(X) <=> r.', 'p(a)', '{ p(a) }'],
  ['p(X) \\ p(_) <=> true.', 'p(a), p(b)', '{ p(a) } or { p(b) }'],
]);

table('guards', [
  ['p(X) <=> X = a | r.', 'p(A)', '{ p(A) }'],
  ['p(X) <=> X = f(Y) | q(Y).', 'p(f(A))', '{ q(A) }'],
  ['p(X) <=> Y = X, X = Z | p(Y, Z).', 'p(A)', '{ p(A, A) }'],
  ['p(X) <=> X = f(Y, Y) | r.', 'p(f(A, B))', '{ p(f(A, B)) }'],
  ['p(X) <=> Y = f(Y, X) | r.', 'p(a)', '{ p(a) }'],
  ['p(X) <=> (X = a ; true) | r.', 'p(A)', 'unsupported-feature'],
  ['p(X) <=> (X = a ; true) | r.', 'p(b)', '{ r }'],
  ['p(X) <=> (X > 0 ; true) | r.', 'p(a)', '{ p(a) }'],
  ['p(X) <=> \\+ X > 0 | r.', 'p(a)', '{ p(a) }'],
  ['p(X) <=> \\+ X = a | r.', 'p(A)', '{ p(A) }'],
  ['p(X) <=> \\+ \\+ X = a | q(X).', 'p(A)', '{ q(A) }'],
  ['p(X) <=> \\+ (X = a, X == b) | q(X).', 'p(A)', '{ q(A) }'],
  ['p(X) <=> (Y = 1 ; Y = 2 ; Y = 3), Y > X | q(Y).', 'p(1)', '{ q(2) }'],
  ['p(X) <=> ((Y = 1 ; Y = 2) -> Y > X ; true) | r.', 'p(1)', '{ p(1) }'],
  ['p(X) <=> (X == a -> Y = 1 ; Y = 2) | q(Y).', 'p(b)', '{ q(2) }'],
  ['p(X) <=> length(X, N), compare(O, N, 1) | q(O).', 'p([a, B])', '{ q(>) }'],
  ['p(X, N) <=> length(X, N) | r.', 'p([a], N)', '{ p([a], N) }'],
  ['p(X) <=> X @< a | r.', 'p(A)', 'unsupported-feature'],
  ['p(X) <=> X > 0 | r.', 'p(pi)', 'unsupported-feature'],
]);

const EVALUATE = 'evaluate body arithmetic.';

table('bodies', [
  ['p(X) <=> Y is X + 1, q(Y).', 'p(1)', '{ q(2) }'],
  ['p(X) <=> Y is X + 1, q(Y).', 'p(A), A = 1', 'error or { q(2) }'],
  ['p(X) <=> Y is X + 1, Z is Y + 1, q(Z).', 'p(1)', 'error or { q(3) }'],
  ['p(X) <=> Y is X + 1, Z is Y + 1, q(Z).', 'p(1)', '{ q(3) }', EVALUATE],
  ['p(X) <=> q(Y), Y is X + 1.\nq(Y) <=> var(Y) | r.', 'p(1)', '{ q(2) } or { r }', EVALUATE],
  ['p(X) <=> X is 1.', 'p(2)', 'failure', EVALUATE],
  ['p(X) <=> fail, Y is X + 1, q(Y).', 'p(a)', 'unsupported-feature', EVALUATE],
  ['p(X) <=> X = f(X).', 'p(A)', 'failure'],
  ['p(X) <=> (X > 0 -> q(X) ; r).', 'p(1), p(0)', '{ q(1), r }'],
  ['p(X) <=> (X > 0 -> q(X) ; r).', 'p(a)', 'error'],
  ['p(X) <=> (X = a -> q(X) ; r).', 'p(A)', 'unsupported-feature'],
  ['p(X) <=> X = a, (X == a -> q(X) ; r).', 'p(A)', 'unsupported-feature'],
  ['p(X) <=> q(Y), (Y = X -> true ; r).', 'p(a)', 'unsupported-feature'],
  ['p(X) <=> \\+ X == a, r.', 'p(a)', 'failure'],
  ['p(X) <=> memberchk(X, [a]), r.', 'p(b)', 'failure'],
  ['p(X, N) <=> length(X, N), q(N).', 'p([a], N)', '{ q(1) }'],
  ['p(X) <=> write(X), r.', 'p(a)', '{ r }', 'assume silent write/1.'],
  ['p(X) <=> prime(X) | r.', 'p(2)', 'unsupported-feature', 'assume test prime(N).'],
  ['p(X) <=> (q(X) ; r).', 'p(a)', 'unsupported-feature'],
]);

table('the history', [
  ['copy @ p(X) ==> q(X).', 'p(a)', '{ p1: p(a), q(a) } fired copy(p1)'],
  ['copy @ p(X) ==> q(X).\nr, p(_) <=> true.', 'p(a), r', '{ q(a) } or { }'],
  ['pair @ p(_), p(_) ==> true.', 'p(a), p(a)', '{ p1: p(a), p2: p(a) } fired pair(p1, p2), pair(p2, p1)'],
]);

test('a run shows one derivation, in labels', () => {
  const result = run(loadText(CONSTRAINTS, 'next @ p(X) <=> Y is X + 1, q(Y).'), 'p(1).', false);
  assert.deepEqual(result, {
    diagnostics: [],
    query: 'p1: p(1)',
    derivation: [
      { step: 'next(p1)', state: '{ is1: Y is 1 + 1, q1: q(Y) }' },
      { step: 'exec(is1)', state: '{ q1: q(2) }' },
    ],
    complete: true,
  });
});

test('final states are grouped by the equivalence', () => {
  const loaded = loadText(CONSTRAINTS, 'p(L), q(A) <=> p([A|L]).', 'equivalence { compare p(L) by bag(L). }');
  assert.deepEqual(run(loaded, 'p([]), q(a), q(b)').finals, [['{ p([b, a]) }', '{ p([a, b]) }']]);
  assert.equal(run(loaded, 'p([]), p([]), q(a), q(b)').finals!.length, 2);
});

test('a cycle is explored to its end, and growth is cut short', () => {
  assert.equal(run(loadText(CONSTRAINTS, 'p(_) <=> q(_).\nq(_) <=> p(_).'), 'p(a)').complete, true);
  for (const rule of [
    'p(X) <=> p(s(X)).',
    'p(X) <=> p(f(X, X)).',
    'p(X) <=> p(X + 1).',
    'p(X) ==> p(X).',
    'p(X) <=> Y is X * X | p(Y).',
  ]) {
    for (const all of [true, false])
      assert.equal(run(loadText(CONSTRAINTS, rule), 'p(2)', all, 100).complete, false, rule);
  }
});

test('a bad query is located, and one outside the invariant still runs', () => {
  const loaded = loadText(CONSTRAINTS, 'p(_) <=> r.', 'invariant { numbers: forall p(X) => number(X). }');
  const codes = ['p(', 'pp(a)', 'X', 'length([], N)'].map((query) => run(loaded, query).diagnostics[0]?.code);
  assert.deepEqual(codes, ['syntax-error', 'undeclared-constraint', 'malformed-statement', 'unsupported-feature']);
  assert.match(run(loaded, 'p(a)').outsideInvariant!, /violates .* numbers/);
  assert.deepEqual(run(loaded, 'p(a)').finals, [['{ r }']]);
  assert.equal(run(loaded, 'p(1)').outsideInvariant, undefined);
});

table('a goal of a body that may see the bindings of those before it', [
  ['p(X) <=> X = 1, (X > 0 -> q(X) ; r).', 'p(A)', 'unsupported-feature'],
  ['p(X) <=> fail, (a > 0 -> q(X) ; r).', 'p(a)', 'unsupported-feature'],
  ['p(X) <=> r, (var(Y) -> q(X) ; r).', 'p(a)', '{ r, q(a) }'],
  ['p(X) <=> r, (Y = f(X) -> q(Y) ; r).', 'p(A)', '{ r, q(f(A)) }'],
  ['p(X) <=> q(Y), (Z = Y -> q(Z) ; r).', 'p(a)', 'unsupported-feature'],
  ['p(X) <=> q(Y), (Y = a -> q(X) ; r).', 'p(a)', 'unsupported-feature'],
  ['p(X) <=> X = a, (X = b -> q(X) ; r).', 'p(A)', 'unsupported-feature'],
  ['p(X) <=> X = a, length([], X).', 'p(A)', 'unsupported-feature'],
  ['p(X) <=> X = a, succ(1, X).', 'p(A)', 'unsupported-feature'],
  ['p(X) <=> r, last([1], X).', 'p(1)', '{ r }'],
]);

table('the result of a goal of a body', [
  ['p(X) <=> length([a], X), r.', 'p(2)', 'failure'],
  ['p(X) <=> length([a], X), q(X).', 'p(A)', '{ q(1) }'],
  ['p(X) <=> length([a], N), q(N).\nq(N) <=> var(N) | r.', 'p(a)', '{ q(1) }'],
  ['p(X) <=> length([a], X).', 'p(A), q(A)', '{ q(1) }'],
  ['p(X) <=> succ(1, X), r.', 'p(3)', 'failure'],
  ['p(X) <=> succ(1, X), r.', 'p(A)', '{ r }'],
  ['p(X) <=> memberchk(X, [a]), r.', 'p(a)', '{ r }'],
  ['p(X) <=> \\+ X == a, r.', 'p(b)', '{ r }'],
  ['p(X) <=> Y is X + 1, q(Y).', 'p(a)', 'error', EVALUATE],
  ['p(X) <=> \\+ X > 0, r.', 'p(a)', 'error'],
  ['p(X) <=> r, X is 1.', 'p(A)', '{ r }', EVALUATE],
  ['p(X) <=> Y is Z + 1, Z = X, q(Y).', 'p(1)', '{ q(2) }', `${EVALUATE} arithmetic waits.`],
  ['p(X) <=> write(X) | r.', 'p(a)', '{ r }', 'assume silent write/1.'],
  ['p(X) <=> log(X) | log(X), r.', 'p(a)', '{ r }', 'assume silent log/1.'],
  ['p(X) <=> prime(X), r.', 'p(2)', 'unsupported-feature', 'assume test prime(N).'],
]);

const IN_ORDER = 'rules in order. invariant { only p/1, q/1, r/0. }';

table('an earlier rule overrides only where it applies', [
  ['p(0) <=> r.\np(X) <=> q(X).', 'p(0)', '{ r }', IN_ORDER],
  ['p(0) <=> r.\np(X) <=> q(X).', 'p(1)', '{ q(1) }', IN_ORDER],
  ['p(X) <=> X > 0 | r.\np(X) <=> q(X).', 'p(1)', '{ r }', IN_ORDER],
  ['p(X) <=> X > 0 | r.\np(X) <=> q(X).', 'p(0)', '{ q(0) }', IN_ORDER],
]);
