// The file's own predicates, known meta-calls and output, as the goals that they are rewritten to.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { auditFile } from '../../src/report/audit.js';
import { callsOf } from '../../src/trusted/chr/program.js';
import { indicatorOf } from '../../src/trusted/chr/term.js';
import { loadText, run } from '../concrete/support.js';
import { PROOF_PATH, checkInline, codesOf, inlineFiles } from '../support/inline.js';
import { loaded } from './support.js';

const CONSTRAINTS = 'p/1, q/1, s/2';

const finalsOf = (rules: string, query: string) => {
  const { finals, diagnostics } = run(loadText(CONSTRAINTS, rules), query);
  return diagnostics.length > 0 ? 'outside' : finals!.flat().join(' or ');
};

const ruleOf = (rules: string, items = '', others = {}) =>
  loaded(items, `:- chr_constraint ${CONSTRAINTS}.\n${rules}`, others).statement.program.rules[0]!;

const calledBy = ({ guard, body }) => [...callsOf(guard), ...callsOf(body)].map(({ term }) => indicatorOf(term));

const MAX = 'max(X, Y, X) :- X >= Y, !. max(_, Y, Y).';
const SIGN = 'sign(X, up) :- X >= 0. sign(X, down) :- X =< 0.';

const RUNS: [what: string, rules: string, ...[query: string, finals: string][]][] = [
  ['clauses in a guard', 'p(X) <=> c(Y), Y == X | q(Y). c(a). c(b).', ['p(b)', '{ q(b) }'], ['p(z)', '{ p(z) }']],
  ['a cut in a guard', 'p(X) <=> c(Y), Y == X | q(Y). c(a) :- !. c(b).', ['p(a)', '{ q(a) }'], ['p(b)', '{ p(b) }']],
  [
    'cut and fail',
    'p(X) <=> c(X) | q(X). c(a) :- !, fail. c(_).',
    ['p(a)', '{ p(a) }'],
    ['p(b)', '{ q(b) }'],
    ['p(X)', 'outside'],
  ],
  ['a cut in a body', `s(X, Y) <=> max(X, Y, Z), q(Z). ${MAX}`, ['s(1, 2)', '{ q(2) }'], ['s(3, 2)', '{ q(3) }']],
  [
    'a result that is bound already',
    `s(X, Y) <=> max(X, 1, Y), q(Y). ${MAX}`,
    ['s(2, 1)', '{ q(1) }'],
    ['s(2, Y)', 'outside'],
  ],
  [
    'tests that select a clause',
    `p(X) <=> sign(X, S), q(S). ${SIGN}`,
    ['p(1)', '{ q(up) }'],
    ['p(-1)', '{ q(down) }'],
    ['p(0)', 'outside'],
  ],
  [
    'heads that select a clause',
    'p(X) <=> n(X, Y), q(Y). n(0, 1). n(1, 0).',
    ['p(0)', '{ q(1) }'],
    ['p(2)', 'failure'],
    ['p(X)', 'outside'],
  ],
  ['a choice of results', 'p(_) <=> c(Y), q(Y). c(a). c(b).', ['p(0)', 'outside']],
  ['a choice on a variable that only looks bound', 'p(_) <=> var(Y) | c(Y), q(Y). c(a). c(b).', ['p(0)', 'outside']],
  ['an error in a later clause', 'p(X) <=> c(X), q(X). c(a). c(X) :- X > 0.', ['p(a)', 'outside']],
  ['a constraint before a cut', 'p(X) <=> c(X). c(X) :- q(X), !. c(_).', ['p(a)', 'outside']],
  ['a constraint before the last cut', 'p(X) <=> c(X). c(X) :- q(X), !.', ['p(a)', '{ q(a) }']],
  [
    'two calls of one clause',
    'p(X) <=> c(X, Y), c(Y, Z), q(Z). c(A, B) :- T = f(A), B = T.',
    ['p(a)', '{ q(f(f(a))) }'],
  ],
  [
    'a library predicate that selects a clause',
    'p(L) <=> c(L). c(L) :- last(L, X), X > 0, q(up). c(L) :- last(L, X), X =< 0, q(down).',
    ['p([1, 0])', '{ q(down) }'],
  ],
  ['a library predicate with its module', 'p(L) <=> lists:reverse(L, R), q(R).', ['p([a, b])', '{ q([b, a]) }']],
  ['once', 'p(_) <=> once(c(Y)), q(Y). c(a). c(b).', ['p(0)', '{ q(a) }']],
  ['not and ignore', 'p(X) <=> not(X = a) | ignore((X > 0, Y = X)), q(Y).', ['p(a)', '{ p(a) }'], ['p(1)', '{ q(1) }']],
  [
    'a goal that is passed in',
    'p(X) <=> twice(q, X). twice(G, X) :- call(G, X), call(G, X).',
    ['p(a)', '{ q(a), q(a) }'],
  ],
  ['a cut that is passed in', 'p(X) <=> c(!, X) | q(X). c(G, a) :- G, fail. c(_, _).', ['p(a)', '{ q(a) }']],
  ['modules', 'p(X) <=> lists:member(X, [a]), system:atom(X) | user:q(X).', ['p(a)', '{ q(a) }']],
];

for (const [what, rules, ...runs] of RUNS)
  test(`unfolds ${what}`, () => {
    for (const [query, finals] of runs) assert.equal(finalsOf(rules, query), finals, query);
  });

const doubling = Array.from({ length: 40 }, (_, n) => `d${n}(X) :- d${n + 1}(f(X, X)).`).join(' ');
const branching = Array.from({ length: 40 }, (_, n) => `d${n}(X) :- d${n + 1}(X), d${n + 1}(X).`).join(' ');

const LEFT_ALONE = {
  dynamic: ':- dynamic c/1. c(a).',
  'declared dynamic later': 'c(a). init :- dynamic(c/1).',
  multifile: ':- multifile user:c/1. c(a).',
  tabled: ':- table c(max). c(1).',
  deterministic: ':- det(c/1). c(a).',
  'a meta-predicate': ':- meta_predicate c(0). c(a).',
  imported: ':- use_module(library(other), [c/1]). c(a).',
  asserted: ':- assertz(c(b)). c(a).',
  retracted: 'c(a). forget :- retractall(c(_)).',
  'qualified in one clause': 'c(a). other:c(b).',
  'qualified as a whole': 'c(a). other:(c(b) :- true).',
  'under a condition': 'c(a). :- if(unknown). c(b). :- endif.',
  'defined in a test unit too': 'c(a). :- begin_tests(u). c(b). :- end_tests(u).',
  'written with =>': 'c(a) => true.',
  'defined in a loaded file too': "c(a). :- consult('more.pl').",
  'written with a dict': 'c(X) :- X = _{a: 1}.a.',
  'cut inside a disjunction': 'c(X) :- ( X = a, ! ; X = b ). c(_).',
  'written with a number for a goal': 'c(_) :- 1. c(a).',
  'written with a meta-call that a contract can cover': 'c(X) :- findall(Y, member(Y, X), [_]).',
  recursive: 'c(0). c(s(X)) :- c(X).',
  'recursive through another': 'c(0). c(s(X)) :- d(X). d(X) :- once(c(X)).',
  'doubling its argument': `c(X) :- d0(X). ${doubling}`,
  'doubling its goals': `c(X) :- d0(X). ${branching}`,
};

for (const [what, clauses] of Object.entries(LEFT_ALONE))
  test(`leaves a predicate alone that is ${what}`, () => {
    const rule = ruleOf(`p(X) <=> c(X) | true. ${clauses}`, '', { 'more.pl': 'c(b).' });
    assert.deepEqual([calledBy(rule), rule.unfolded], [['c/1'], []]);
  });

test('leaves alone a grammar rule, a clause that SWI-Prolog ignores, and a goal that may be another', () => {
  for (const [goal, clauses, indicator] of [
    ['c(X, [])', 'c([], []). c --> [a].', 'c/2'],
    ['atom_length(X, 1)', 'atom_length(_, 1).', 'atom_length/2'],
    ['rational(X)', 'rational(_).', 'rational/1'],
    ['other:c(X)', 'c(a).', ':/2'],
    ['lists:member(X, [a])', 'member(_, _).', ':/2'],
    ['once((X, fail))', '', 'once/1'],
    ['user:(X = a, !)', '', ':/2'],
  ])
    assert.deepEqual(calledBy(ruleOf(`p(X) <=> ${goal} | true. ${clauses}`)), [indicator]);
  const inModule = (goal: string) => loaded('', `:- module(m, [c/1]). :- chr_constraint p/1. p(X) <=> ${goal}. c(_).`);
  assert.deepEqual(
    ['m:c(X)', 'user:c(X)'].map((goal) => inModule(goal).unsupported.length),
    [0, 1],
  );
});

test('takes clauses that are apart, or under a condition that is decided', () => {
  const clauses = ':- discontiguous c/1. c(a). d. :- if(fail). c(z). :- else. c(b). :- endif.';
  const rules = `p(X) <=> c(X) | q(X). ${clauses}`;
  assert.deepEqual(
    ['p(b)', 'p(z)'].map((query) => finalsOf(rules, query)),
    ['{ q(b) }', '{ p(z) }'],
  );
});

test('a contract wins, and a recursive predicate inside stays a call', () => {
  const rules = 'p(X) <=> c(X) | true. c(X) :- atom(X), d(X). d(s(X)) :- d(X).';
  assert.deepEqual(calledBy(ruleOf(rules, 'assume test c(X).')), ['c/1']);
  assert.deepEqual(calledBy(ruleOf(rules, 'assume test d(X).')), ['atom/1', 'd/1']);
});

test('`safe` must show that a call in a body selects one clause', () => {
  const verdictFor = (condition: string) => {
    const invariant = `invariant { only p/1, q/1. n: forall p(X) => integer(X)${condition}. }`;
    const result = checkInline(`p(X) <=> sign(X, S), q(S). ${SIGN}`, `${invariant} terminates by count(p(_)).`);
    return codesOf(result).join() || result.verdict;
  };
  assert.deepEqual([', X =\\= 0', ''].map(verdictFor), ['confluent', 'unsafe-goal']);
});

test('a result may hold variables that the body has stored, but may not be one', () => {
  const codesFor = (clause: string) => codesOf(checkInline(`p(X) <=> s(X, V), c(X, V, W), q(W). ${clause}`, ''));
  assert.deepEqual(['c(X, V, f(X, V)).', 'c(_, V, V).'].map(codesFor), [[], ['unsafe-goal']]);
});

test('output is left out, and the rule keeps a list of it', () => {
  const rule = ruleOf(`p(X) <=> write(X) | say(X), print(X), nl(user_error), q(X). say(X) :- format("~p~n", [X]).`);
  assert.deepEqual(calledBy(rule), ['q/1']);
  assert.deepEqual(
    rule.output!.map(({ term }) => indicatorOf(term)),
    ['write/1', 'format/2', 'print/1', 'nl/1'],
  );
  const program = 'p(X) <=> say(X). say(X) :- writeln(X).';
  const { verdict, assumptions, conclusion } = checkInline(program, 'terminates by count(p(_)).');
  assert.deepEqual([verdict, assumptions, conclusion!.caveats!.map(({ kind }) => kind)], ['confluent', [], ['output']]);
});

test('output that may bind or call is not left out', () => {
  for (const body of [
    'format(atom(X), "a", [])',
    'format(X, "a", [])',
    'format("~@", [q(X)])',
    'format(X, [a])',
    'write_term(a, [portray_goal(X)])',
    'print(X). portray(X) :- q(X)',
    'format("~p", [X]). portray(X) :- assertz(seen(X))',
  ])
    assert.equal(checkInline(`p(X) <=> ${body}.`, '').verdict, 'unsupported', body);
  assert.deepEqual(calledBy(ruleOf('p(X) <=> writeln(X). writeln(X) :- q(X).')), ['q/1']);
});

test('`audit` quotes the clauses that were unfolded', () => {
  const { theorem } = auditFile(PROOF_PATH, inlineFiles('go @ p(X) <=> c(X).\nc(X) :- q(X).\nd(a).', ''));
  const { lines } = theorem.find(({ title }) => title === 'Unfolded')!;
  assert.deepEqual(
    lines.map((line) => line.trim()),
    ['In go, these clauses stand for c/1:', 'c(X) :- q(X).'],
  );
});

test('a refusal says why a predicate is not unfolded', () => {
  for (const [clauses, reason] of [
    [':- dynamic c/1. c(a).', /dynamic/],
    ['c(X) :- X = a, ! ; X = b.', /a cut/],
  ] as const)
    assert.match(checkInline(`p(X) <=> c(X) | true. ${clauses}`, '').diagnostics[0]!.notes![1]!.text, reason);
});
