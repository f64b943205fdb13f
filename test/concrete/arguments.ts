// Random arguments that sit on the edges of the library's predicates.

import { argsOf, list } from '../../src/trusted/chr/term.js';
import type { Term } from '../../src/trusted/chr/term.js';
import type { Random } from '../support/cases.js';
import { term } from './support.js';

const pool = (text: string) => argsOf(term(`pool(${text})`));
const INTEGERS = pool('0, 1, 1, 2, 3, -1, -7, 97, 100000000000000000000');
const CODES = pool('97, 98, 49, 50, 45, 0, 233, 119964, 55296, 1114112');
const CHARACTERS = pool(`a, b, '1', '2', -, 'É', ' ', '𝒜'`);
const CONSTANTS =
  pool(`a, b, ab, 'Ab', '', '12', '-3', '007', '1.5', '0x1A', '1r0', '1e999', ' 1', '+', inf, nan, e, epsilon,
  '[|]', '[]', [], "ab", "", "12", 'é𝒜', 12, 1, 1.0, -0.0, 1r3`);
const OTHERS = pool('f(a), f(X), g(a, 1), g(X, Y), 1 + 2, X, Y, [a|X], [a|b], [_|_], [[]], [f, X], [_, b|_]');
const POOLS = [INTEGERS, CODES, CHARACTERS, CONSTANTS, [...CONSTANTS, ...OTHERS]];

export function anyArgument(draws: Random): Term {
  const from = draws.pick(POOLS);
  if (draws.chance(0.5)) return draws.pick(from);
  const few = [draws.pick(from), draws.pick(from), draws.pick(from)];
  return list(Array.from({ length: draws.below(5) }, () => draws.pick(few)));
}
