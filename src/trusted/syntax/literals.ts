// The values of number tokens and quoted tokens.

import type { Span } from '../chr/span.js';
import { float, integer } from '../chr/term.js';
import type { NumberTerm } from '../chr/term.js';
import { ESCAPES } from './characters.js';
import { syntaxError } from './errors.js';
import { ESCAPE } from './lexer.js';
import { LIMITS, limitExceeded } from './limits.js';

function unescape(escape: string, span: Span): string {
  const letter = escape[1] ?? '';
  const isOctal = /[0-7]/.test(letter);
  if (isOctal || escape.length > 2) {
    const code = isOctal ? parseInt(escape.slice(1), 8) : parseInt(escape.slice(2), 16);
    if (code <= 0x10ffff && (code < 0xd800 || code > 0xdfff)) return String.fromCodePoint(code);
    throw syntaxError('this escape is not the code of a character', span);
  }
  const character = letter === 's' ? ' ' : /[\\'"`]/.test(letter) ? letter : ESCAPES[letter];
  if (character !== undefined) return character;
  throw syntaxError('unknown escape sequence', span, 'write `\\\\` for a backslash');
}

/** `\c` skips all layout, and a backslash before a line end skips that and the next line's indentation. */
const SKIP = String.raw`\\c\s*|\\\n[^\S\n]*`;
const SPECIAL = new RegExp(`(${SKIP})|(${ESCAPE})|''|""|\`\``, 'g');

/** The text between the quotes. */
export function unquote(text: string, { source, start }: Span): string {
  return text.slice(1, -1).replace(SPECIAL, (found, skip?: string, escape?: string, offset = 0) => {
    const at = start + 1 + (offset as number);
    if (escape !== undefined) return unescape(escape, { source, start: at, end: at + found.length });
    return skip !== undefined ? '' : found[0] === text[0] ? found[0]! : found;
  });
}

const BASES: Readonly<Record<string, number>> = { '0b': 2, '0o': 8, '0x': 16 };

function inBase(base: number, written: string, span: Span): bigint {
  const digits = [...written.replace(/(?<=[^_])_(?=[^_])/g, '')].map((digit) => parseInt(digit, base));
  if (digits.length === 0 || digits.some(Number.isNaN)) throw syntaxError(`this is not a number in base ${base}`, span);
  const valueOf = (from: number, to: number): bigint => {
    if (to - from === 1) return BigInt(digits[from]!);
    const middle = (from + to) >> 1;
    return valueOf(from, middle) * BigInt(base) ** BigInt(to - middle) + valueOf(middle, to);
  };
  return valueOf(0, digits.length);
}

function fraction(numerator: bigint, denominator: bigint, span: Span): NumberTerm {
  if (denominator === 0n) throw syntaxError('the denominator of a rational cannot be 0', span);
  let [divisor, rest] = [denominator, numerator < 0n ? -numerator : numerator];
  while (rest !== 0n) [divisor, rest] = [rest, divisor % rest];
  if (divisor === denominator) return integer(numerator / divisor);
  return { kind: 'rational', numerator: numerator / divisor, denominator: denominator / divisor };
}

function floatOf(text: string, span: Span): number {
  if (text === '1.0Inf') return Infinity;
  if (/^1\.0*[1-9]\d*NaN$/.test(text)) return NaN;
  if (Number.isFinite(Number(text))) return Number(text);
  throw syntaxError('this float is out of range', span);
}

export function numberOf(text: string, isNegative: boolean, span: Span): NumberTerm {
  if (text.length > LIMITS.digitsPerNumber)
    throw limitExceeded(`this number has more than ${LIMITS.digitsPerNumber} digits`, span);
  const signed = (value: bigint): bigint => (isNegative ? -value : value);
  if (text.startsWith("0'")) {
    const character = text[2] === '\\' ? unescape(text.slice(2), span) : text.slice(2);
    return integer(signed(BigInt(character.codePointAt(0)!)));
  }
  const prefix = /^(?:0[box]|\d+')/.exec(text)?.[0];
  if (prefix) return integer(signed(inBase(BASES[prefix] ?? parseInt(prefix), text.slice(prefix.length), span)));
  if (/[.eE]/.test(text)) return float((isNegative ? -1 : 1) * floatOf(text, span));
  const [numerator = '', denominator = '1'] = text.replace(/[_\s]/g, '').split('r');
  return fraction(signed(BigInt(numerator)), BigInt(denominator), span);
}
