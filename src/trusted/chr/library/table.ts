// The predicates of SWI-Prolog and its library that are known, each in its usual modes.

import { TRUE, all, and, not, or, test } from '../formula.js';
import type { Formula } from '../formula.js';
import { argumentOf, lengthOf } from '../functions.js';
import type { Behaviour, Mode } from '../modes.js';
import { hasFunctor } from '../pattern.js';
import { CONS, atom, integer, isCons, list, listParts } from '../term.js';
import type { Term } from '../term.js';
import { computed, groundList, hasIndex, integers, nonEmpty } from './lists.js';
import { ground, isList, natural, unboundOr } from './symbols.js';
import type { Builder } from './symbols.js';
import { isText } from './texts.js';
import * as lists from './lists.js';
import * as texts from './texts.js';

type Check = (term: Term) => Formula;

const ONE = integer(1);

/** `signs` has `+` for each input and `-` for each output. */
const mode = (
  signs: string,
  on: Mode['on'],
  options: Pick<Mode, 'accepts' | 'bindsInPieces' | 'compares'> = {},
): Mode => ({
  outputs: [...signs].flatMap((sign, position) => (sign === '-' ? position : [])),
  on,
  ...options,
});

const gives = (value: Term, domain: Formula, succeeds = TRUE): Behaviour => ({ domain, succeeds, values: [value] });

const isAtom: Check = (term) => test('atom', term);
const isString: Check = (term) => test('string', term);
const isNumber: Check = (term) => test('number', term);
const areIntegers = (...terms: Term[]): Formula => all(terms.map((term) => test('integer', term)));

/** An output of another type is an error, or is compared as text. */
const typed = (check: Check): Pick<Mode, 'accepts'> => ({ accepts: unboundOr(check) });

/** A list, or the front of one, of which each element is unbound or as `element` demands. */
const spelling = (element: Check, whole: Check): Pick<Mode, 'accepts'> => ({
  accepts(output) {
    const { items, tail } = listParts(output);
    return and(...items.map(unboundOr(element)), unboundOr(whole)(tail));
  },
});

const IN_PIECES = { bindsInPieces: true };
const CODES = spelling(texts.isCode, texts.codes);
const CHARACTERS = spelling(texts.isCharacter, texts.characters);
const LIST: Pick<Mode, 'accepts'> = { accepts: (output) => unboundOr(isList)(listParts(output).tail) };

const onGroundLists = (result: Builder): Mode[] => [
  mode('++-', (a, b) => gives(result(a, b), and(groundList(a), groundList(b))), IN_PIECES),
];

const sorting = (result: Builder): Mode[] => [
  mode('+-', (items) => gives(result(items), groundList(items)), { compares: true }),
];

const extreme = (result: Builder): Mode[] => [
  mode('+-', (items) => gives(result(items), integers(items), nonEmpty(items))),
];

const SUM = [mode('+-', (items) => gives(lists.sum(items), integers(items)))];

const element = (index: Term, items: Term, domain: Formula): Behaviour =>
  gives(lists.nth0(index, items), domain, hasIndex(index, items));

const arithmetic = (signs: string, result: Builder): Mode =>
  mode(signs, (a, b) => gives(result(a, b), areIntegers(a, b)), typed(areIntegers));

const conversion = (signs: string, from: Check, result: Builder, output: Pick<Mode, 'accepts'>): Mode =>
  mode(signs, (input) => gives(result(input), from(input)), output);

const fromCharacters: Builder = (items) => texts.concatenation(items, atom(''));

/** From a text to its codes or characters, and back to an atom or a string. */
const spellings = (prefix: string, convert: Builder, isKind: Check): [string, Mode[]][] => [
  [
    `${prefix}_codes/2`,
    [
      conversion('+-', isText, texts.toCodes, CODES),
      conversion('-+', texts.codes, (items) => convert(texts.fromCodes(items)), typed(isKind)),
    ],
  ],
  [
    `${prefix}_chars/2`,
    [
      conversion('+-', isText, texts.toCharacters, CHARACTERS),
      conversion('-+', texts.characters, (items) => convert(fromCharacters(items)), typed(isKind)),
    ],
  ],
];

/** With any other list, or one that spells no number, these raise an error. */
function numerals(isSpelling: Check, spell: Builder, read: Builder): Mode[] {
  const parsed = (items: Term): Term => texts.toNumber(read(items));
  return [
    conversion('+-', isNumber, spell, { accepts: (output) => test('var', output) }),
    conversion('-+', (items) => and(isSpelling(items), isNumber(parsed(items))), parsed, typed(isNumber)),
  ];
}

function concatenating(convert: Builder, isKind: Check): Mode[] {
  const rest = (signs: string, remainder: Builder): Mode =>
    mode(
      signs,
      (part, whole) =>
        gives(convert(remainder(part, whole)), and(isText(part), isText(whole)), isAtom(remainder(part, whole))),
      typed(isKind),
    );
  return [
    mode('++-', (a, b) => gives(convert(fromCharacters(list([a, b]))), and(isText(a), isText(b))), typed(isKind)),
    rest('+-+', texts.afterPrefix),
    rest('-++', texts.beforeSuffix),
  ];
}

const asItIs: Builder = (term) => term;

const nonvar: Check = (term) => not(test('var', term));

const startsWithAtom: Check = (parts) =>
  isCons(parts) ? isAtom(parts.args[0]!) : and(hasFunctor(parts, CONS, 2), isAtom(argumentOf(1, parts)));

/** By indicator. A call that is in the domain of two modes does the same in both. */
export const LIBRARY: ReadonlyMap<string, readonly Mode[]> = new Map<string, readonly Mode[]>([
  [
    'succ/2',
    [
      mode('+-', (n) => gives(computed('+', n, ONE), natural(n)), typed(natural)),
      mode('-+', (n) => gives(computed('-', n, ONE), natural(n), test('less', integer(0), n)), typed(natural)),
    ],
  ],
  [
    'plus/3',
    [
      arithmetic('++-', (a, b) => computed('+', a, b)),
      arithmetic('+-+', (a, sum) => computed('-', sum, a)),
      arithmetic('-++', (b, sum) => computed('-', sum, b)),
    ],
  ],

  ['append/3', [mode('++-', (a, b) => gives(lists.append(a, b), isList(a)), IN_PIECES)]],
  ['reverse/2', [mode('+-', (items) => gives(lists.reverse(items), isList(items)), IN_PIECES)]],
  ['nth0/3', [mode('++-', (index, items) => element(index, items, and(natural(index), isList(items))))]],
  [
    'nth1/3',
    [mode('++-', (index, items) => element(computed('-', index, ONE), items, and(natural(index), isList(items))))],
  ],
  ['last/2', [mode('+-', (items) => gives(lists.last(items), isList(items), nonEmpty(items)))]],
  ['sort/2', sorting(lists.sort)],
  ['msort/2', sorting(lists.msort)],
  [
    'delete/3',
    [mode('++-', (items, item) => gives(lists.without(items, item), and(groundList(items), ground(item))), IN_PIECES)],
  ],
  ['subtract/3', onGroundLists(lists.subtract)],
  ['intersection/3', onGroundLists(lists.intersection)],
  ['union/3', onGroundLists((a, b) => lists.append(lists.subtract(a, b), b))],
  ['sum_list/2', SUM],
  ['sumlist/2', SUM],
  ['min_list/2', extreme(lists.least)],
  ['max_list/2', extreme(lists.greatest)],

  ['atom_length/2', [conversion('+-', isText, texts.textLength, typed(natural))]],
  ['string_length/2', [conversion('+-', isText, texts.textLength, typed(natural))]],
  ...spellings('atom', asItIs, isAtom),
  ...spellings('string', texts.toString, isString),
  ['number_codes/2', numerals(texts.codes, texts.toCodes, texts.fromCodes)],
  ['number_chars/2', numerals(texts.characters, texts.toCharacters, fromCharacters)],
  [
    'char_code/2',
    [
      conversion('+-', texts.isCharacter, texts.toCode, typed(texts.isCode)),
      conversion('-+', texts.isCode, (code) => texts.fromCodes(list([code])), typed(texts.isCharacter)),
    ],
  ],
  [
    'atom_string/2',
    [conversion('+-', isText, texts.toString, typed(isString)), conversion('-+', isText, texts.toAtom, typed(isAtom))],
  ],
  [
    'string_to_atom/2',
    [conversion('+-', isText, texts.toAtom, typed(isAtom)), conversion('-+', isText, texts.toString, typed(isString))],
  ],
  [
    'atom_number/2',
    [
      mode('+-', (text) =>
        gives(texts.toNumber(text), or(isAtom(text), isString(text)), isNumber(texts.toNumber(text))),
      ),
      conversion('-+', isNumber, texts.toAtom, { accepts: (output) => test('var', output) }),
    ],
  ],
  ['atom_concat/3', concatenating(asItIs, isAtom)],
  ['string_concat/3', concatenating(texts.toString, isString)],
  ['atomic_list_concat/2', [conversion('+-', texts.listOfTexts, fromCharacters, typed(isAtom))]],
  [
    'atomic_list_concat/3',
    [
      mode(
        '++-',
        (items, between) => gives(texts.concatenation(items, between), and(texts.listOfTexts(items), isAtom(between))),
        typed(isAtom),
      ),
    ],
  ],
  ['upcase_atom/2', [conversion('+-', isText, texts.upperCase, typed(isAtom))]],
  ['downcase_atom/2', [conversion('+-', isText, texts.lowerCase, typed(isAtom))]],

  [
    'functor/3',
    [
      mode('+--', (term) => ({
        domain: nonvar(term),
        succeeds: TRUE,
        values: [texts.nameOf(term), lengthOf(texts.argumentsOf(term))],
      })),
    ],
  ],
  [
    'arg/3',
    [
      mode('++-', (index, term) =>
        element(computed('-', index, ONE), texts.argumentsOf(term), and(natural(index), test('compound', term))),
      ),
    ],
  ],
  [
    '=../2',
    [
      conversion('+-', nonvar, (term) => list([texts.nameOf(term)], texts.argumentsOf(term)), LIST),
      conversion('-+', (parts) => and(isList(parts), startsWithAtom(parts)), texts.assembled, {}),
    ],
  ],
]);
