// The character classes of Prolog text, as sources of regular expressions.

export interface Alphabet {
  readonly word: string;
  readonly variable: string;
  readonly symbols: string;
  /** One character that must not be printed raw. */
  readonly invisible: string;
  readonly flags: string;
}

const SYMBOL = String.raw`[-+*/\\^<>=~:.?@#&$]`;

const ASCII: Alphabet = {
  word: String.raw`[a-z]\w*`,
  variable: String.raw`[A-Z_]\w*`,
  symbols: `${SYMBOL}+`,
  invisible: '[^ -~]',
  flags: '',
};

const UNICODE: Alphabet = {
  word: String.raw`(?![\p{Uppercase}\p{Lt}])\p{ID_Start}\p{ID_Continue}*`,
  variable: String.raw`(?:_|(?=\p{Uppercase})\p{ID_Start})\p{ID_Continue}*`,
  symbols: String.raw`(?:${SYMBOL}|(?![\0-\x7f\p{ID_Continue}])[\p{S}\p{P}])+`,
  invisible: String.raw`[\p{C}\p{Zl}\p{Zp}]`,
  flags: 'u',
};

const BEYOND_ASCII = /[\x80-\uffff]/;

/** Builds something once for each alphabet. Unicode classes take milliseconds to compile, and few texts need them. */
export function perAlphabet<T>(build: (alphabet: Alphabet) => T): (text: string) => T {
  let ascii: T | undefined;
  let unicode: T | undefined;
  return (text) => (BEYOND_ASCII.test(text) ? (unicode ??= build(UNICODE)) : (ascii ??= build(ASCII)));
}

/** The letters that stand for a character after a backslash. */
export const ESCAPES: Readonly<Record<string, string>> = {
  a: '\x07',
  b: '\b',
  e: '\x1b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};
