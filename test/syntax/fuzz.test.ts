// Any input gives a result or a located error.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { sourceOf } from '../../src/disk/files.js';
import { formatProofFile } from '../../src/print/format/format.js';
import { severityOf } from '../../src/trusted/syntax/diagnostic.js';
import { Grammar } from '../../src/trusted/syntax/grammar.js';
import { EVERY_ITEM, mutationsOf, program, proof, runs, samples, withoutSpans } from './support.js';
import proofGrammar from '../../src/trusted/syntax/generated/proof.js';

const ODDITIES = [
  "'",
  '"',
  '`',
  '/*',
  "0'",
  '\\',
  '\x1b',
  '\0',
  '\ud800',
  '→',
  '😀',
  '_{',
  '1.0Inf',
  '[]',
  '()',
  'X',
  '.',
];

const DIRECTIVES = `:- module(m, [op(700, xfx, ~>), f/1]). :- use_module(library(clpfd), except([op(_, _, in)])).
:- if(exists_source(library(chr))). :- chr_constraint p(+int, ?list(T)), a/0 # stored. :- else. x. :- endif.
:- chr_type list(T) ---> [] ; [T|list(T)]. :- chr_option(debug, off). operator(700, xfx, leq). :- [other].
:- set_prolog_flag(double_quotes, codes). :- include(other). :- dynamic member/2. :- op(200, xfy, user:[to]).
n @ a # I \\ p(X, "s") <=> \\+ X > 0 | (X = 1 -> a ; G) pragma passive(I). s, [x] --> s. m:f(X), X => true.`;

function assertAnswered(result, diagnostics) {
  assert.equal(
    result === undefined,
    diagnostics.some((diagnostic) => severityOf(diagnostic) === 'error'),
  );
  for (const { message, span } of diagnostics) {
    assert.ok(span.start >= 0 && span.start <= span.end && span.end <= span.source.text.length);
    assert.doesNotMatch(message, /undefined|\p{Cc}/u);
  }
}

const inputs = (texts) =>
  fc.oneof({ weight: 9, arbitrary: mutationsOf(texts, ODDITIES) }, fc.string({ unit: 'binary' }));

test('the program reader', () => {
  const others = { 'other.pl': 'g.' };
  assert.ok(program(DIRECTIVES, others).program);
  const answers = (text) => {
    const result = program(text, others);
    assertAnswered(result.program, result.diagnostics);
  };
  fc.assert(fc.property(fc.oneof(inputs([DIRECTIVES]), inputs(samples('.chr'))), answers), runs(1000));
});

test('the proof reader, and the formatter on what it accepts', () => {
  const answers = (text) => {
    const { tree, diagnostics } = proof(text);
    assertAnswered(tree, diagnostics);
    if (!tree) return;
    const formatted = formatProofFile(sourceOf('a', text), tree);
    assert.deepEqual(withoutSpans(proof(formatted).tree.items), withoutSpans(tree.items));
  };
  fc.assert(fc.property(inputs(EVERY_ITEM.split('\n\n')), answers), runs(2000));
});

test('no sentence of the proof grammar has two parses', () => {
  const grammar = new Grammar(proofGrammar);
  const span = { source: sourceOf('a', ''), start: 0, end: 0 };
  const unfinished = new Error('unfinished');
  let sentences = 0;
  for (const choices of fc.sample(fc.array(fc.noBias(fc.nat()), { minLength: 50, maxLength: 50 }), runs(300))) {
    const next = (expected) => {
      const name = [...expected][choices.pop() % expected.size];
      return name && { name, value: name[0] === '%' ? { text: 'a', span } : undefined, span };
    };
    try {
      grammar.parse({ next, stuck: () => unfinished });
      sentences++;
    } catch (error) {
      assert.equal(error, unfinished);
    }
  }
  assert.ok(sentences > 0);
});
