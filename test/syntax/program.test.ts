import assert from 'node:assert/strict';
import { test } from 'node:test';
import { printTerm } from '../../src/print/term.js';
import { program, textOf } from './support.js';

const DECLARED = ':- use_module(library(chr)).\n:- chr_constraint p/1, q/1, a/0, b/0.\n';

function read(text, others) {
  const result = program(DECLARED + text, others);
  assert.deepEqual(result.program ? [] : result.diagnostics.map(({ message }) => message), []);
  return result.program;
}

function show(goal) {
  if (goal.kind === 'call') return printTerm(goal.term);
  const parts = goal.goals ?? [goal.left, goal.right, goal.condition, goal.then, goal.otherwise, goal.goal];
  return `${goal.kind}[${parts.filter(Boolean).map(show).join(', ')}]`;
}

const bodies = (text, others) => read(text, others).rules.map((rule) => show(rule.body));
const notModelled = (text, others) => read(text, others).notModelled.map(({ what }) => what);

test('the three sorts of rule, with spans and shared variables', () => {
  const { rules } = read('s @ p(X) <=> X > 0 | q(X).\np(X), a ==> b.\nk @ a, b \\ p(_), q(_) <=> true.');
  const heads = rules.map((rule) => rule.heads.map((head) => (head.removed ? '-' : '+') + textOf(head.span)).join(' '));
  assert.deepEqual(heads, ['-p(X)', '+p(X) +a', '+a +b -p(_) -q(_)']);
  assert.deepEqual(
    rules.map(({ guard, body }) => `${show(guard)} ${show(body)}`),
    ['X > 0 q(X)', 'and[] b', 'and[] and[]'],
  );
  assert.equal(textOf(rules[1].span), 'p(X), a ==> b.');
  assert.equal(rules[0].heads[0].term.args[0], rules[0].body.term.args[0]);
  assert.notEqual(rules[0].heads[0].term.args[0].id, rules[1].heads[0].term.args[0].id);
});

test('control constructs', () => {
  const cases = {
    '(a, true), (b, a)': 'and[a, b, a]',
    'a ; b ; true': 'or[a, or[b, and[]]]',
    '(x -> a ; y -> b)': 'if[x, a, if[y, b, fail]]',
    '((x -> a), y ; b)': 'or[and[if[x, a, fail], y], b]',
    'true | a | b': 'or[a, b]',
    '\\+ (x, y), G, !': 'and[not[and[x, y]], call(G), !]',
    '(x *-> a ; b)': 'x *-> a ; b',
  };
  for (const [body, expected] of Object.entries(cases)) assert.deepEqual(bodies(`a <=> ${body}.`), [expected]);
  assert.equal(show(read('a <=> (x ; y | b).').rules[0].guard), 'or[x, y]');
});

test('rule names are unique', () => {
  const names = ['n @', 'n @', '', 'rule3 @', 'f(1) @', 'exec @', '_ @'];
  const { program: found, diagnostics } = program(DECLARED + names.map((name) => `${name} a <=> b.\n`).join(''));
  assert.deepEqual(
    found.rules.map(({ name }) => name),
    ['n', 'rule2', 'rule3_', 'rule3', 'f(1)', 'rule6', 'rule7'],
  );
  assert.deepEqual(
    found.rules.map(({ named }) => named),
    [true, false, false, true, true, false, false],
  );
  assert.deepEqual(
    diagnostics.map(({ code }) => code),
    ['unnamed-rule', 'unnamed-rule'],
  );
});

test('declarations, old and new', () => {
  const { constraints, types } = read(`
    :- chr_constraint m(+int, ?list(T), -), (~>)/2, z.
    handler old. constraints c/2. option(debug, off). rules r1.
    :- chr_type list(T) ---> [] ; [T|list(T)].
    :- chr_type index == int.`);
  assert.deepEqual([...constraints.keys()].slice(4), ['m/3', '~>/2', 'z/0', 'c/2']);
  assert.deepEqual(
    constraints.get('m/3').args.map(({ mode, type }) => mode + printTerm(type)),
    ['+int', '?list(T)', '-any'],
  );
  assert.deepEqual(
    types[0].constructors.map((term) => printTerm(term)),
    ['[]', '[T|list(T)]'],
  );
  assert.equal(printTerm(types[1].alias), 'int');
});

test('Prolog clauses are kept by predicate', () => {
  const { clauses } = read('f(1). f(X) :- g(X), a. s --> [x], s. m:h(X), X > 0 => b. d(X) :- X = _{k: 1, table: 2}.k.');
  assert.deepEqual([...clauses.keys()], ['f/1', 's/2', 'h/1', 'd/1']);
  assert.deepEqual(
    [...clauses.get('f/1'), ...clauses.get('h/1')].map(({ body }) => printTerm(body)),
    ['true', 'g(X), a', 'X > 0, b'],
  );
});

test('operators and flags hold from their directive on', () => {
  assert.deepEqual(bodies(':- op(200, xfy, [-, to]).\na <=> p(1 - 2 to 3).'), ['p(1 - to(2, 3))']);
  assert.deepEqual(bodies(':- use_module(library(clpfd)).\na <=> X in 1..2.'), ['in(X, ..(1, 2))']);
  assert.deepEqual(bodies('handler h. operator(700, xfx, leq).\na <=> 1 leq 2.'), ['leq(1, 2)']);
  assert.deepEqual(bodies('operator(200, xfy, -).\na <=> p(1 - 2 - 3).'), ['p(1 - 2 - 3)']);
  assert.deepEqual(bodies('a <=> p("a"). :- set_prolog_flag(double_quotes, codes). a <=> p("a").'), [
    'p("a")',
    'p([97])',
  ]);
  assert.ok(program(':- module(m, [op(700, xfx, leq)]).').dialect.infix.has('leq'));
});

test('local modules lend the operators that they export and the import asks for', () => {
  const others = {
    'lib/m.pl': ':- module(m, [op(700, xfx, one), member/2]). :- op(700, xfx, own). :- reexport(n). ) broken.',
    'lib/n.pl': ':- module(n, [op(700, xfx, two)]). :- use_module(m). goal_expansion(x, y).',
    'plain.pl': ':- op(700, xfx, own).',
  };
  const operators = (text) => ['one', 'two', 'own'].filter((name) => program(text, others).dialect.infix.has(name));
  assert.deepEqual(operators(':- use_module(lib/m).'), ['one', 'two']);
  assert.deepEqual(operators(":- use_module('lib/m.pl', [f/1, op(_, _, two)])."), ['two']);
  assert.deepEqual(operators(':- use_module(lib/m, except([op(_, _, two)])).'), ['one']);
  assert.deepEqual(operators(':- [plain].'), ['own']);
  assert.ok(read(':- use_module(lib/m).', others).clauses.has('member/2'));
});

test('include and conditional compilation', () => {
  assert.deepEqual(bodies('a <=> p(1). :- include(more). a <=> p(3).', { 'more.pl': 'a <=> p(2).' }), [
    'p(1)',
    'p(2)',
    'p(3)',
  ]);
  const text = `
    :- if(current_prolog_flag(dialect, sicstus)). a <=> p(1). ) skipped. :- if(x). a <=> p(2). :- endif.
    :- elif(\\+ fail). a <=> p(3).
    :- else. a <=> p(4).
    :- endif.
    :- if(current_predicate(f/1)). g. :- endif.
    end_of_file.
    a <=> p(5).`;
  assert.deepEqual(bodies(text), ['p(3)']);
  assert.match(program(DECLARED + text).diagnostics[0].message, /stops reading/);
});

test('what SWI-Prolog obeys and the model does not is listed', () => {
  assert.deepEqual(notModelled('a # Id, b # passive <=> true pragma passive(Id).'), ['#passive', 'pragma passive(Id)']);
  assert.deepEqual(notModelled(':- chr_option(optimize, full). :- chr_option(x, on).'), ['chr_option(x, on)']);
  assert.match(notModelled(':- use_module(gone).')[0], /not found/);
  assert.match(notModelled(':- consult(other).', { 'other.pl': 'c <=> d. d <=> c.' }).join(), /^the rules of [^,]*$/);
  assert.match(notModelled('main :- set_prolog_flag(prefer_rationals, true).')[0], /prefer_rationals/);
  assert.deepEqual(notModelled('parse(T) :- T = op(O, A, B).'), []);
});

const REFUSED = [
  ['a <=> b', 'syntax-error', /found the end/],
  ["a <=> 'b.", 'syntax-error', /never closed/],
  [':- if(true).', 'syntax-error', /no `:- endif`/],
  [':- else.', 'syntax-error', /no `:- if`/],
  [':- op(1201, xfx, f).', 'syntax-error', /priority/],
  [':- chr_constraint c(int).', 'syntax-error', /mode/],
  [':- chr_constraint p(+int).', 'duplicate-name', /twice/],
  ['a \\ b ==> true.', 'malformed-rule', /its arrow is `<=>`/],
  ['n @ a.', 'malformed-rule', /no `<=>`/],
  ['(a <=> b) @ a <=> b.', 'malformed-rule', /`@` cannot stand/],
  ['a <=> b :- c.', 'malformed-rule', /looks like a rule/],
  ['m:(a <=> b).', 'malformed-rule', /looks like a rule/],
  ['[(a <=> b)].', 'malformed-rule', /looks like a rule/],
  [':- a <=> b.', 'malformed-rule', /does not start/],
  ['a => b.', 'malformed-rule', /Prolog clause for it/],
  [':- chr_constraint true/0.', 'malformed-rule', /part of Prolog/],
  ['X <=> a.', 'malformed-rule', /head must be/],
  ['a <=> 1.', 'malformed-rule', /not a goal/],
  ['p(1, 2) <=> a.', 'undeclared-constraint', /`p\/2` is not declared.*`p\/1` is/],
  [':- chr_constraint edge/0. egde <=> a.', 'undeclared-constraint', /`edge\/0` is/],
  ['p(I) # I <=> a.', 'unsupported-feature', /identifies a head/],
  ['a ==> b pragma no_history.', 'unsupported-feature', /history/],
  ['p(X) <=> q(X.k).', 'unsupported-feature', /dicts/],
  ['user:term_expansion(x, y).', 'unsupported-feature', /rewrite/],
  [':- use_module(hook).', 'unsupported-feature', /rewrite/],
  [':- assertz(goal_expansion(x, y)).', 'unsupported-feature', /goal_expansion/],
  [':- set_prolog_flag(iso, true).', 'unsupported-feature', /iso/],
  [':- forall(member(O, [x]), op(200, xfy, O)).', 'unsupported-feature', /op\(200/],
  [':- chr_preprocessor x.', 'unsupported-feature', /chr_preprocessor/],
  [':- if(x). :- else. a <=> b. :- endif.', 'unsupported-feature', /this rule depends/],
  [':- if(x). :- op(200, xfy, -). :- endif.', 'unsupported-feature', /this operator depends/],
  [':- include(gone).', 'unreadable-file', /gone/],
  [':- include(loop).', 'circular-import', /includes itself/],
  [`${'a, '.repeat(32)}a <=> b.`, 'limit-exceeded', /heads/],
  [':- chr_constraint c/999999999999.', 'limit-exceeded', /arguments/],
];

for (const [text, code, message] of REFUSED) {
  test(`refused: ${text.slice(0, 60)}`, () => {
    const others = { 'loop.pl': ':- include(loop).', 'hook.pl': ':- module(h, []). user:goal_expansion(x, y).' };
    const result = program(DECLARED + text, others);
    assert.equal(result.program, undefined);
    assert.deepEqual(
      result.diagnostics.map((diagnostic) => diagnostic.code),
      [code],
    );
    assert.match(result.diagnostics[0].message, message);
  });
}

test('reading goes on after an error', () => {
  const { diagnostics } = program(`${DECLARED}a <=> p(1 x).\na <=> b.\nb <=> ].\n`);
  assert.deepEqual(
    diagnostics.map(({ span }) => textOf(span)),
    ['x', ']'],
  );
});

test('a body of 10,000 goals', () => {
  assert.equal(read(`a <=> ${'p(X), '.repeat(9999)}b.`).rules[0].body.goals.length, 10_000);
});

test('control constructs may nest almost to the limit', () => {
  assert.equal(read(`a <=> ${'x -> a ; '.repeat(990)}b.`).rules[0].body.kind, 'if');
});
