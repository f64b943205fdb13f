// The functions behind the predicates that take texts and terms apart, and put them together.

import { TRUE, and, identical, iff, implies, not, or, test } from '../formula.js';
import type { Formula, KindTest } from '../formula.js';
import { lengthOf } from '../functions.js';
import { NIL, argsOf, atom, compound, integer, isOpaque, list, listParts } from '../term.js';
import type { Term } from '../term.js';
import { atMost, isList, libraryFunction, listOf, natural } from './symbols.js';
import type { Builder } from './symbols.js';

/** Not every constant is one: most conversions raise an error on `[]`, and on a stream. */
export const isText = (term: Term): Formula => or(test('atom', term), test('string', term), test('number', term));

/** The characters of a text. How a float or a rational is spelt is left open. */
function textOf(term: Term): string | undefined {
  if (term.kind !== 'atom' && term.kind !== 'string' && term.kind !== 'integer') return undefined;
  const text = term.kind === 'atom' ? term.name : String(term.value);
  return /\p{Surrogate}/u.test(text) ? undefined : text;
}

const areAll = <T>(parts: readonly (T | undefined)[]): parts is T[] => !parts.includes(undefined);

const ofKind =
  (kind: KindTest) =>
  (result: Term): Formula =>
    test(kind, result);

/** A function of the texts of its arguments. */
const onTexts = (
  indicator: string,
  law: (result: Term, ...args: Term[]) => Formula,
  compute: (...texts: string[]) => Term | undefined,
): Builder =>
  libraryFunction(indicator, () => ({
    law,
    compute(...args) {
      const texts = args.map(textOf);
      return areAll(texts) ? compute(...texts) : undefined;
    },
  }));

/** The atom that the elements of a list spell, with a separator if there is a second argument. */
const joined = (indicator: string, spell: (element: Term) => string | undefined): Builder =>
  libraryFunction(indicator, () => ({
    law: ofKind('atom'),
    compute(items, separator = atom('')) {
      const parts = listParts(items);
      const [texts, between] = [parts.items.map(spell), textOf(separator)];
      return parts.tail.kind === 'nil' && areAll(texts) && between !== undefined
        ? atom(texts.join(between))
        : undefined;
    },
  }));

/** The code points, less the surrogates. */
const CODE_RANGES = [
  [0, 0xd7ff],
  [0xe000, 0x10ffff],
] as const;

export const isCode = (term: Term): Formula =>
  and(
    test('integer', term),
    or(...CODE_RANGES.map(([low, high]) => and(atMost(integer(low), term), atMost(term, integer(high))))),
  );

function characterOf(code: Term): string | undefined {
  const value = code.kind === 'integer' ? Number(code.value) : NaN;
  return CODE_RANGES.some(([low, high]) => low <= value && value <= high) ? String.fromCodePoint(value) : undefined;
}

const codeOf = (character: string): Term => integer(character.codePointAt(0)!);

export const textLength = onTexts('atom_length/1', natural, (text) => integer([...text].length));

export const isCharacter = (term: Term): Formula => and(test('atom', term), identical(textLength(term), integer(1)));

export const codes = listOf('codes', isCode);
export const characters = listOf('characters', isCharacter);
export const listOfTexts = listOf('texts', isText);

const spells =
  (elements: (items: Term) => Formula) =>
  (result: Term, text: Term): Formula =>
    and(elements(result), implies(test('atom', text), identical(lengthOf(result), textLength(text))));

export const toCodes = onTexts('atom_codes/1', spells(codes), (text) => list([...text].map(codeOf)));
export const toCharacters = onTexts('atom_chars/1', spells(characters), (text) => list([...text].map(atom)));
export const toCode = onTexts('char_code/1', isCode, (text) => (text === '' ? undefined : codeOf(text)));
export const toAtom = onTexts('to_atom/1', ofKind('atom'), atom);
export const toString = onTexts('atom_string/1', ofKind('string'), (value) => ({ kind: 'string', value }));
export const fromCodes = joined('from_codes/1', characterOf);
export const concatenation = joined('atomic_list_concat/2', textOf);

const NONE = atom('none');

/** The number that a text spells, or `none`. Only plain integers, and texts with no digit at all, are computed. */
export const toNumber = onTexts(
  'atom_number/1',
  () => TRUE,
  (text) =>
    /^-?\d+$/.test(text)
      ? integer(BigInt(text))
      : /^[ -/:-~]*$/.test(text) && !/inf|nan/i.test(text)
        ? NONE
        : undefined,
);

/** What is left of the second text without the first at one end, or `[]` if it is not there. */
const remainder = (name: string, cut: (part: string, whole: string) => string | false): Builder =>
  onTexts(
    `${name}/2`,
    (result) => or(test('atom', result), identical(result, NIL)),
    (part, whole) => {
      const rest = cut(part, whole);
      return rest === false ? NIL : atom(rest);
    },
  );

export const afterPrefix = remainder(
  'after_prefix',
  (part, whole) => whole.startsWith(part) && whole.slice(part.length),
);
export const beforeSuffix = remainder(
  'before_suffix',
  (part, whole) => whole.endsWith(part) && whole.slice(0, whole.length - part.length),
);

const inCase = (name: string, convert: (text: string) => string): Builder =>
  onTexts(`${name}/1`, ofKind('atom'), (text) => (/^[ -~]*$/.test(text) ? atom(convert(text)) : undefined));

export const upperCase = inCase('upcase_atom', (text) => text.toUpperCase());
export const lowerCase = inCase('downcase_atom', (text) => text.toLowerCase());

/** The name of a compound. Any other term is its own. */
export const nameOf = libraryFunction('name_of/1', () => ({
  compute: (term) => (isOpaque(term) ? undefined : term.kind === 'compound' ? atom(term.name) : term),
  law: (result, term) =>
    and(implies(test('compound', term), test('atom', result)), implies(test('atomic', term), identical(result, term))),
}));

export const argumentsOf = libraryFunction('arguments_of/1', () => ({
  compute: (term) => (isOpaque(term) ? undefined : list(argsOf(term))),
  law: (result, term) => and(isList(result), iff(test('compound', term), not(identical(result, NIL)))),
}));

/** The term with the name and arguments of a list `[Name|Arguments]`. */
export const assembled = libraryFunction('term_of/1', () => ({
  compute(parts) {
    const { items, tail } = listParts(parts);
    const [name, ...args] = items;
    if (tail.kind !== 'nil' || name?.kind !== 'atom') return undefined;
    return args.length === 0 ? name : compound(name.name, args);
  },
  law: (result) => or(test('atom', result), test('compound', result)),
}));
