// The term reader and the printer, judged by a real SWI-Prolog.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import SWIPL from 'swipl-wasm';
import { variablesOf } from '../../src/trusted/chr/term.js';
import { CHR_OPERATORS, operatorTable } from '../../src/trusted/syntax/dialect.js';
import { diagnosticOf } from '../../src/trusted/syntax/errors.js';
import { printTerm } from '../../src/print/term.js';
import { terms } from './generators.js';
import { ODD_OPERATORS, oddDialect, readTerm, runs } from './support.js';

const operators = [...operatorTable(CHR_OPERATORS), ...ODD_OPERATORS].map(
  ({ priority, type, name }) => `:- op(${priority}, ${type}, odd:'${name.replaceAll('\\', '\\\\')}').`,
);

const swipl = await SWIPL({ arguments: ['-q'], printErr() {} });
swipl.FS.writeFile(
  '/judge.pl',
  `judge(Codes, Json) :-
     string_codes(Text, Codes),
     catch((open_string(Text, In), read_term(In, Term, [module(odd)])), _, fail), !,
     term_variables(Term, Vars), tree(Vars, Term, Tree), format(atom(Json), '~q', [Tree]).
   judge(_, null).
   tree(Vars, T, ["variable", N]) :- var(T), !, nth0(N, Vars, V), V == T, !.
   tree(_, [], ["nil"]) :- !.
   tree(_, T, ["atom", C]) :- atom(T), !, atom_codes(T, C).
   tree(_, T, ["string", C]) :- string(T), !, string_codes(T, C).
   tree(_, T, ["float", T]) :- float(T), !.
   tree(_, T, ["exact", S]) :- number(T), !, number_string(T, S).
   tree(_, T, ["dict"]) :- is_dict(T), !.
   tree(Vars, T, ["compound", C|Trees]) :-
     compound_name_arguments(T, Name, Args), format(codes(C), '~w', [Name]), maplist(tree(Vars), Args, Trees).
   % The WebAssembly build adds two operators of its own.
   :- op(0, yf, odd:[]), op(0, fx, odd:(#)).
   ${operators.join('\n')}`,
);
swipl.prolog.query("consult('/judge.pl')").once();

const dialect = oddDialect();
const codes = (text) => [...text].map((character) => character.codePointAt(0));

function treeOf(term, variables = variablesOf([term])) {
  if (term.kind === 'variable') return ['variable', variables.findIndex(({ id }) => id === term.id)];
  if (term.kind === 'compound')
    return ['compound', codes(term.name), ...term.args.map((arg) => treeOf(arg, variables))];
  if (term.kind === 'atom' || term.kind === 'string') return [term.kind, codes(term.name ?? term.value)];
  if (term.kind === 'float') return ['float', term.value];
  return term.kind === 'nil' ? ['nil'] : ['exact', printTerm(term)];
}

const theirs = (text) => JSON.parse(swipl.prolog.query(`judge([${codes(`${text} .`)}], Json)`).once().Json);

function ours(text) {
  try {
    return treeOf(readTerm(text, dialect));
  } catch (error) {
    return diagnosticOf(error).code === 'syntax-error' ? null : 'unsupported';
  }
}

function agree(text) {
  const tree = ours(text);
  // SWI-Prolog is lax about the priority of an operator that is both infix and postfix. Refusing is safe.
  if (tree === 'unsupported' || (tree === null && text.includes('mixed'))) return;
  assert.deepEqual(tree, theirs(text), text);
}

test('what versions of SWI-Prolog group differently is refused', () => {
  assert.deepEqual(['a r b + c', 'pre a + b', 'pre a post'].map(ours), Array(3).fill('unsupported'));
});

test('literals, comments and corner cases read as in SWI-Prolog', () => {
  const cases = String.raw`
    f(/* a /* b */ c */ x) ¦ f(/* a /* b */ x) ¦ f(+/* c */ a) ¦ f(/*/ a */ b) ¦ f(/**/ a) ¦ f(/* /*/ */ a)
    (a|b) ¦ f(a|b) ¦ [a|b|c] ¦ f(a:-b, c) ¦ f(|) ¦ f(;) ¦ [-|-] ¦ {a|b} ¦ {}(a) ¦ '[]' ¦ '{}' = {} ¦ '[|]'(a, b)
    - 1 ¦ +1 ¦ -(1) ¦ - (1) ¦ -1^2 ¦ a -1 ¦ a - -1 ¦ 2** -1 ¦ 2** - a ¦ -0.0 ¦ -0'a ¦ -{a} ¦ a is{b} ¦ X(a)
    1 000 ¦ 1_000 ¦ 0xf_f ¦ 0o17 ¦ 0b101 ¦ 0b12 ¦ 0xg ¦ 36'z ¦ 8'9 ¦ 123456789012345678901234567890 ¦ 2r4 ¦ -6r3 ¦ 1r0
    1e10 ¦ 1E+3 ¦ 1.5e-3 ¦ 1.0e999 ¦ 0.1e ¦ 0'a ¦ 0''' ¦ 0'\n ¦ 0'\s ¦ 0'\z ¦ 0'\x41\ ¦ 0'é ¦ 0'% ¦ 0'"
    '\x41' ¦ '\x41\b' ¦ '\101\b' ¦ '\u0041\U0001F600' ¦ 'a\c   b' ¦ '\d' ¦ '\xD800\' ¦ 'it''s' ¦ "a""b''" ¦ '\e\0\'
    a '=' b ¦ '-' a ¦ a ',' b ¦ a '|' b ¦ dynamic = a ¦ - = a ¦ a = dynamic ¦ a = \+ b ¦ a = b = c ¦ a = -, b
    Éa = éa ¦ 日本(語) ¦ _ = _ ¦ f(_A, _A) ¦ a @ b \ c <=> d | e ; f pragma g`;
  for (const text of [...cases.trim().split(/ ¦ |\n */), '`ab`', "'a\\\nb'", "'a\nb'", '1_\n 0', 'a % b\n+ c'])
    agree(text);
});

test('runs of operators and operands read as in SWI-Prolog, or fail as they do there', () => {
  const words = String.raw`a X 1 2.5 - - + * = \+ \ , , ; | -> :- ^ ** : dynamic r pre both post mixed '-' ',' "s" []`;
  const { run } = fc.letrec((tie) => ({
    run: fc
      .array(fc.tuple(tie('piece'), fc.constantFrom(' ', ' ', ' ', '')), { minLength: 1, maxLength: 5 })
      .map((pieces) => pieces.flat().join('')),
    piece: fc.oneof(
      { maxDepth: 2 },
      { weight: 5, arbitrary: fc.constantFrom(...words.split(' ')) },
      { weight: 3, arbitrary: fc.constantFrom('a', 'Y') },
      {
        weight: 1,
        arbitrary: fc.tuple(fc.constantFrom('()', '[]', '{}'), tie('run')).map(([b, r]) => b[0] + r + b[1]),
      },
    ),
  }));
  const noDict = run.filter((text) => !/[^ ([{,|]\{|\d\.\d+\./.test(text));
  fc.assert(fc.property(noDict, agree), runs(3000));
});

test('SWI-Prolog reads each printed term as that term', () => {
  const readsBack = (term) => assert.deepEqual(theirs(printTerm(term, { dialect })), treeOf(term));
  fc.assert(fc.property(terms, readsBack), runs(1000));
});
