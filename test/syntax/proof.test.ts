import assert from 'node:assert/strict';
import { test } from 'node:test';
import { sourceOf } from '../../src/disk/files.js';
import { printTerm } from '../../src/print/term.js';
import { standardDialect } from '../../src/trusted/syntax/dialect.js';
import { ITEM_KEYWORDS, PROOF_KEYWORDS } from '../../src/trusted/syntax/keywords.js';
import { readProofFile } from '../../src/trusted/syntax/proof.js';
import { toTerm } from '../../src/trusted/syntax/terms.js';
import { EVERY_ITEM, program, proof, textOf, withoutSpans } from './support.js';

const printNode = (node) => printTerm(toTerm(node, new Map()));

function items(text, dialect) {
  const { tree, diagnostics } = proof(text, dialect);
  assert.deepEqual(
    diagnostics.map(({ message }) => message),
    [],
    text,
  );
  return tree.items;
}

const texts = (names) => names.map(({ text }) => text);

function show(formula) {
  const { kind, parts, body, where } = formula;
  if (kind === 'goal') return textOf(formula.term.span);
  if (kind === 'fired') return `fired[${texts([formula.rule, ...formula.labels])}]`;
  if (kind === 'exists') return `exists[${textOf(formula.head.term.span)}${where ? ` | ${show(where)}` : ''}]`;
  return `${kind}[${(parts ?? [body]).map(show).join(', ')}]`;
}

test('every item is read, and its span is all of it', () => {
  const { items: found, comments } = proof(EVERY_ITEM).tree;
  assert.equal(new Set(found.map(({ kind }) => kind)).size, 23);
  assert.equal(comments.length, 3);
  const squeeze = (text) => text.replace(/\s/g, '');
  assert.equal(squeeze(found.map(({ span }) => textOf(span)).join('')), squeeze(EVERY_ITEM.slice(comments[0].end)));
  assert.equal(textOf(items('invariant { }. use a.')[0].span), 'invariant { }.');
});

test('the tree of a corner', () => {
  const [a, r, s] = ['a', 'r', "s'"].map((text) => ({ text }));
  assert.deepEqual(
    withoutSpans(items("corner equivalent vs r(a) as a obtain a from r joinable by right: r(s') gives error.")),
    [
      {
        kind: 'corner',
        left: { name: { text: 'equivalent' } },
        right: { name: r, labels: [a], as: [a] },
        with: [],
        proof: {
          kind: 'obtain',
          label: a,
          clause: r,
          aliases: [],
          then: { kind: 'joinable', left: [], right: [{ name: r, labels: [s], gives: { store: 'error' } }] },
        },
      },
    ],
  );
});

test('formulas group as the reference says', () => {
  const cases = {
    'a, b ; c': 'or[and[a, b], c]',
    '\\+ X >= 0, b': 'and[not[X >= 0], b]',
    '\\+(a, b)': 'not[and[a, b]]',
    '(X + 1) * 2 > (Y), ((a))': 'and[(X + 1) * 2 > (Y), a]',
    '(a ; \\+ fired r(x, _))': 'or[a, not[fired[r,x,_]]]',
    'a, b after x': 'and[a, after[b]]',
    '\\+ (a, b) after x': 'not[after[and[a, b]]]',
    'a, exists p(X) where b, c ; d': 'and[a, exists[p(X) | or[and[b, c], d]]]',
    '(exists p where b) ; exists l: q, c': 'or[exists[p | b], and[exists[q], c]]',
    'exists(X), fired(X), fired == X, after': 'and[exists(X), fired(X), fired == X, after]',
    'X == m:a': 'X == m:a',
  };
  for (const [text, expected] of Object.entries(cases))
    assert.equal(show(items(`define p :- ${text}.`)[0].body), expected);
  const { cases: found } = items('remaining split on {case X >= 0:todo. case (X == m:a): todo. case (a;b): todo.}')[0]
    .proof;
  assert.deepEqual(
    found.map(({ condition }) => show(condition)),
    ['X >= 0', 'X == m:a', 'or[a, b]'],
  );
});

test('any keyword may name a rule, label, clause, lemma or constraint', () => {
  const more = 'left right case otherwise with where by as vs gives on from after if is under only forall exists fired';
  for (const k of [...ITEM_KEYWORDS, ...PROOF_KEYWORDS, ...`${more} declared history rank count rules`.split(' ')]) {
    const [invariant, ignored, corner, lemma] = items(`
      invariant { only ${k}/0. ${k}: forall ${k}: ${k}, ${k}(X) where fired ${k}(${k}) => exists ${k} where ${k}(X). }
      equivalence { ignore ${k}/0. }
      corner ${k}(${k}) as ${k} vs ${k}(${k}) with ${k}: ${k}
        obtain ${k}: ${k} from ${k} joinable by left: ${k}, ${k}(${k}') gives { ${k} }; right: ${k}.
      lemma ${k}(${k}: ${k}) reaches { ${k} } ${k}(${k}).`);
    const { name, heads } = invariant.clauses[1];
    const names = [name, heads[0].label, corner.left.name, corner.proof.then.right[0].name, lemma.proof.steps[0].name];
    assert.deepEqual(new Set([...texts(names), ignored.clauses[0].indicators[0].name]), new Set([k]));
  }
});

test('`for` and `where` are operators in measures alone', () => {
  const [{ measures }] = items('terminates by sum(N for c(N) where N > 0), count(for).');
  assert.deepEqual(measures.map(printNode), ['sum(for(N, where(c(N), N > 0)))', 'count(for)']);
  assert.equal(proof('example sum(N for c(N)).').tree, undefined);
});

test('the program is found first, once, and lends its operators', () => {
  const asked = [];
  const { tree } = readProofFile(sourceOf('a', 'example a on b. % program "no".\nprogram "p.pl".'), (path, span) => {
    asked.push([path, textOf(span)]);
    return program(':- op(700, xfx, on).').dialect;
  });
  assert.deepEqual(asked, [['p.pl', 'program "p.pl".']]);
  assert.equal(printNode(tree.items[0].query[0]), 'on(a, b)');
  assert.ok(readProofFile(sourceOf('a', 'use lists.'), assert.fail).tree);
});

test('a newer format is the only complaint', () => {
  assert.deepEqual(
    proof("theorem { ?! }\nformat 2.\n'", standardDialect()).diagnostics.map(({ code }) => code),
    ['newer-format'],
  );
});

test('errors say what was expected, and where', () => {
  const cases = [
    ['corner a(x) vs b(x) joinabel.', 'joinabel', /expected .*a proof/, /did you mean `joinable`/],
    ['corner a(X) vs b(x) todo.', 'X', /expected a label/, /lower-case/],
    ['use lists\nuse nat.', 'use', /expected `\.`/, /line before/],
    ['remaining joinable by left: a right: b.', 'right', /`;`/, /between the two sides/],
    ['remaining split on { otherwise: todo. }', 'otherwise', /expected `case`/],
    ['remaining split on { case a: todo. otherwise: todo. case b: todo. }', 'case', /expected `}`/],
    ['remaining obtain w from c if v is a { todo. } todo.', 'v', /expected `w`/],
    ['invariant { only p/1.', '', /the end of the input/],
    ['theorem.', 'theorem', /expected an item/, /`corner`/],
    ['program p.', 'p', /path/],
    ['example \x1b.', '\x1b', /character `\\e`/],
  ];
  for (const [text, at, message, help] of cases) {
    const [diagnostic, ...more] = proof(text).diagnostics;
    assert.deepEqual([diagnostic.code, textOf(diagnostic.span), more], ['syntax-error', at, []]);
    assert.match(diagnostic.message, message);
    if (help) assert.match(diagnostic.notes[0].text, help);
  }
  assert.equal(proof('use .\nuse a.\nexample (.\nuse 0.').diagnostics.length, 3);
});

test('long lists cost no stack, and deep nesting is refused', () => {
  assert.equal(items(`define p :- ${'q, '.repeat(9999)}q.`)[0].body.parts.length, 10_000);
  assert.equal(items(`remaining split on { ${'case \\+ a: have b todo. '.repeat(500)}}`)[0].proof.cases.length, 500);
  for (const nest of ['have a ', 'split on { case a: ', 'have \\+ (', 'obtain a from b '])
    assert.equal(
      proof(`remaining ${nest.repeat(nest.includes('(') ? 1 : 999)}${'('.repeat(999)}`).diagnostics[0].code,
      'limit-exceeded',
    );
});
