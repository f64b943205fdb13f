// Sets of kinds of terms, as bit masks.

import type { KindTest } from '../../chr/formula.js';
import type { Term } from '../../chr/term.js';

export const KIND = {
  variable: 1,
  atom: 2,
  nil: 4,
  string: 8,
  integer: 16,
  rational: 32,
  float: 64,
  compound: 128,
  /** SWI-Prolog has further constants, such as streams, so the others do not exhaust `atomic`. */
  blob: 256,
} as const satisfies Record<Exclude<Term['kind'], 'call'> | 'blob', number>;

export const ANY_KIND = 511;
export const NUMBER = KIND.integer | KIND.rational | KIND.float;
export const ATOMIC = ANY_KIND & ~KIND.variable & ~KIND.compound;

/** Numbers of these kinds are identical if their values are equal. */
export const EXACT = KIND.integer | KIND.rational;

export const KINDS_OF_TEST: Readonly<Record<KindTest, number> & Partial<Record<string, number>>> = {
  var: KIND.variable,
  atom: KIND.atom,
  integer: KIND.integer,
  float: KIND.float,
  string: KIND.string,
  compound: KIND.compound,
  number: NUMBER,
  atomic: ATOMIC,
};
