import fc from 'fast-check';
import { NIL, atom, compound, float, freshVariable, integer, list } from '../../src/trusted/chr/term.js';

const OPERATORS = String.raw`- - + * = \+ \ , ; | -> :- ^ ** : dynamic mod r pre both post mixed after`.split(' ');
const texts = fc.oneof(fc.string({ maxLength: 4 }), fc.string({ unit: 'binary', maxLength: 3 }));

// Outside ASCII, what is a letter depends on the version of Unicode. The space makes the atom a quoted one.
const names = fc.oneof(
  { weight: 6, arbitrary: fc.constantFrom(...OPERATORS) },
  fc.constantFrom('f', 'é', 'É', '[]', '{}', '!', '/*', '', 'where'),
  texts.map((text) => (/[^ -~]/.test(text) ? `${text} ` : text)),
);

const leaves = fc.oneof(
  names.map(atom),
  fc.constantFrom(NIL, atom('a'), ...['X', 'X', 'X1', '_', '_'].map((name) => freshVariable(name))),
  fc.oneof(fc.integer({ min: -2, max: 2 }), fc.bigInt()).map(integer),
  fc.double({ noNaN: true, noDefaultInfinity: true }).map(float),
  fc.constant({ kind: 'rational', numerator: -1n, denominator: 3n }),
  texts.map((value) => ({ kind: 'string', value })),
);

/** Terms full of what makes printing hard: operators as functors and atoms, negative numbers, odd characters. */
export const terms = fc.letrec((tie) => {
  const args = (maxLength) => fc.array(tie('term'), { minLength: 1, maxLength });
  const functors = names.filter((name) => name !== '.');
  const applied = (maxLength) => fc.tuple(functors, args(maxLength)).map(([name, parts]) => compound(name, parts));
  const lists = fc.tuple(args(2), fc.oneof(fc.constant(NIL), tie('term'))).map(([items, tail]) => list(items, tail));
  return { term: fc.oneof({ maxDepth: 4 }, leaves, { weight: 5, arbitrary: applied(2) }, applied(3), lists) };
}).term;
