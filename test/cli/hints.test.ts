import assert from 'node:assert/strict';
import { test } from 'node:test';
import { COIN, COIN_CLAIM, SET, cproof, cproofJson, folderWith, program } from './support.js';

const check = (rules: string, proof: string, constraints = 'a/1, b/0') =>
  cproofJson(folderWith({ 'p.chr': program(constraints, rules), 'p.cproof': proof }), 'check');

const notesOf = ({ diagnostics }) => diagnostics[0].notes.map(({ text }) => text).join('\n');

const ITEM = 'program "p.chr".\n';
const TWO = 'One @ a(_) <=> b. Two @ a(_) <=> b.';

for (const [slip, rules, proof, help] of [
  ['curly quotes in a rule', 'r @ a(X) <=> X == “x” | b.', ITEM, /typographic quotes/],
  ['curly single quotes', 'r @ a(‘x y’) <=> b.', ITEM, /typographic quotes/],
  ['curly quotes around a path', '', 'program “p.chr”.', /typographic quotes/],
  ['<= in a guard', 'r @ a(X) <=> X <= 1 | b.', ITEM, /`=<`/],
  ['<= after a quoted curly quote', "r @ a('’') <=> 2 <= 1 | b.", ITEM, /`=<`/],
  ['<= in an invariant', '', `${ITEM}invariant { count(b) <= 1. }`, /`=<`/],
  ['!= in a guard', 'r @ a(X) <=> X != 1 | b.', ITEM, /`\\==`/],
  ['≥ in a guard', 'r @ a(X) <=> X ≥ 1 | b.', ITEM, /`>=`/],
  ['a backslash that is no escape', '', 'program "src\\p.chr".', /path with `\/`/],
  ['a backslash that is an escape', '', 'program "src\\rules.chr".', /path with `\/`/],
  ['a backslash in an include', ":- include('lib\\more.pl').", ITEM, /path with `\/`/],
  ['a backslash in an atom', "r @ a('\\m') <=> b.", ITEM, /^write `\\\\` for a backslash$/],
  ['text pasted from a terminal', '', `\x1b[32m${ITEM}`, /colour code/],
  ['a capitalised rule name', TWO, ITEM, /`One` is a variable/],
  ['an entry for a capitalised rule', TWO, `${ITEM}corner one(x) vs two(x) joinable.`, /`(One|Two)` is a variable/],
  ['a capitalised name in an entry', TWO, `${ITEM}corner One(x) vs Two(x) joinable.`, /`One @` names no rule/],
  ['an entry by place for a capitalised rule', TWO, `${ITEM}corner rule1(x) vs rule2(x) joinable.`, /`One` is a/],
] as const) {
  test(`there is help for ${slip}`, async () => assert.match(notesOf(await check(rules, proof)), help));
}

test('an operator that starts with `@` is not taken for a rule name', async () => {
  const rules = ':- op(700, xfx, @@). X @@ _ <=> X > 0 | b. X @@ _ <=> X < 0 | b.';
  const report = await check(rules, `${ITEM}corner rule1(x) vs rule2(x) inconsistent.`, "'@@'/2, b/0");
  assert.match(notesOf(report), /^name the rule/);
});

test('there is help for a program that is empty', async () => {
  const folder = folderWith({ ...SET, 'set.chr': '' });
  assert.match(notesOf(await cproofJson(folder, 'check')), /no constraint is declared at all/);
});

const SLOTS = `${ITEM}invariant {
  only slot/1, idle/0, (=)/2.
  one: count(_ = _) =< 1.
  open: forall slot(X) => var(X).
  simple: forall V = A => var(V), atom(A).
  apart: forall slot(X), V = _ => X \\== V.
}
example slot(X), Y = a.
remaining inconsistent.
`;

test("an obligation's entry of a wrong form is shown the right one, which checks", async () => {
  const withEntry = (entry: string) => check('rest @ idle <=> true.', SLOTS + entry, 'slot/1, idle/0');
  const wrong = await withEntry('preserve open under exec(b) with b: P = Q, s: slot(Z) holds.');
  assert.deepEqual(wrong.codes, ['stale-entry']);
  assert.match(notesOf(wrong), /as in `open\(s\)`/);
  const form = wrong.diagnostics[0].notes.find(({ title }) => title === 'write');
  assert.deepEqual((await withEntry(`${form.text} holds.`)).codes, []);
  assert.match(notesOf(await withEntry('preserve opem under exec holds.')), /did you mean `open`/);
  assert.match(notesOf(await withEntry('preserve open under exex holds.')), /did you mean `exec`/);
});

test('checking a program points to the proof beside it, if there is one', async () => {
  const folder = folderWith({ ...SET, 'coin.chr': COIN });
  assert.match(notesOf(await cproofJson(folder, 'check set.chr')), /cproof check set\.cproof$/);
  assert.match(notesOf(await cproofJson(folder, 'check coin.chr')), /cproof prove coin\.chr$/);
  assert.match(notesOf(await cproofJson(folder, 'fmt set.chr')), /cproof fmt set\.cproof$/);
});

test('an option with a value may stand before the command', async () => {
  const folder = folderWith(SET);
  assert.deepEqual(await cproof(folder, '--color always check'), await cproof(folder, 'check --color always'));
  assert.deepEqual(await cproof(folder, '--format json check'), await cproof(folder, 'check --json'));
  assert.match((await cproof(folder, '--color check')).err, /--color takes one of/);
});

test('a counterexample stands despite a false lemma, which draws a warning', async () => {
  const withLemma = (lemma: string) =>
    cproofJson(folderWith({ 'p.chr': COIN, 'p.cproof': `${ITEM}${lemma}\n${COIN_CLAIM}` }), 'check');
  const { code, verdict, codes } = await withLemma('lemma l(X) shows false holds.');
  assert.deepEqual([code, verdict, codes], [0, 'not-confluent', ['unproved-lemma']]);
  assert.deepEqual((await withLemma('use lists. lemma l(X) shows X == X holds.')).codes, []);
});

test('a body may have 512 branches, and each is checked', async () => {
  const names = Array.from({ length: 9 }, (_, index) => `X${index}`);
  const head = `a(${names.join(', ')})`;
  const body = (last: string) => names.map((name) => `(${name} > 0 -> b(${name}) ; ${name === 'X8' ? last : 'b(x)'})`);
  const integers = names.map((name) => `integer(${name})`).join(', ');
  const proof = `${ITEM}invariant { only a/9, b/1. forall ${head} => ${integers}. }\nexample b(x).`;
  const withLast = (last: string) => check(`r @ ${head} <=> ${body(last).join(', ')}, b(y).`, proof, 'a/9, b/1, c/0');
  assert.equal((await withLast('b(x)')).verdict, 'locally-confluent');
  assert.deepEqual((await withLast('c')).codes, ['invariant-not-preserved']);
});
