import assert from 'node:assert/strict';
import { test } from 'node:test';
import fc from 'fast-check';
import { sourceOf } from '../../src/disk/files.js';
import { formatProofFile } from '../../src/print/format/format.js';
import { tokenize } from '../../src/trusted/syntax/lexer.js';
import { EVERY_ITEM, proof, runs, samples, textOf, withoutSpans } from './support.js';

const format = (text) => formatProofFile(sourceOf('a', text), proof(text).tree);

test('a file in the house style is left as it is', () => {
  assert.equal(format(EVERY_ITEM), EVERY_ITEM);
  assert.equal(format('\n\n'), '');
});

test('layout follows the structure', () => {
  const text = `\n\ninvariant\n{a :forall p( X,Y )=>X>=Y;X== - 1 .}\n\n\n\ncorner r(a,b)vs s(a) with a:p(X) split on{
    case X>0 :joinable by left:r ; right:s. otherwise: have q todo.}`;
  const expected = `invariant {
  a: forall p(X, Y) => X >= Y ; X == - 1.
}

corner r(a, b) vs s(a)
  with a: p(X)
  split on {
    case X > 0: joinable by left: r; right: s.
    otherwise:
      have q
      todo.
  }
`;
  assert.equal(format(text), expected);
});

test('sides that do not fit get a line each', () => {
  const steps = Array(6).fill('step(a, b)').join(', ');
  const text = format(`remaining joinable by left: ${steps}; right: ${steps}.`);
  assert.equal(text, `remaining\n  joinable by\n    left:  ${steps};\n    right: ${steps}.\n`);
});

test('with any layout, formatting keeps the tree and the comments, and is idempotent', () => {
  const layouts = fc.constantFrom(' ', '\n', '\n\n\n', '\t', ' % c\n', '\n% d\n', ' /* e */ ', '\n/* f\n g */', '');
  const edits = fc.array(fc.tuple(fc.noBias(fc.nat()), layouts), { maxLength: 12 });
  const keeps = (original, changes) => {
    const { tokens } = tokenize(sourceOf('a', original), 'cproof');
    const gaps = tokens.map((token, index) => original.slice(tokens[index - 1]?.end ?? 0, token.start));
    for (const [at, layout] of changes) gaps[at % gaps.length] = layout;
    const text = tokens.map((token, index) => gaps[index] + token.text).join('');
    const before = proof(text).tree;
    fc.pre(before !== undefined);
    const formatted = format(text);
    const after = proof(formatted).tree;
    assert.deepEqual(withoutSpans(after.items), withoutSpans(before.items));
    assert.deepEqual(after.comments.map(textOf), before.comments.map(textOf));
    assert.equal(format(formatted), formatted);
  };
  fc.assert(
    fc.property(fc.oneof(fc.constant(EVERY_ITEM), fc.constantFrom(...samples('.cproof'))), edits, keeps),
    runs(100),
  );
});
