// Text to tokens. No token depends on the operators, so a whole file is split before it is read.

import moo from 'moo';
import type { Source, Span } from '../chr/span.js';
import { perAlphabet } from './characters.js';
import type { Alphabet } from './characters.js';
import { limitExceeded } from './limits.js';

export interface Token {
  readonly type:
    | 'name'
    /** `s'`, in proof files only. */
    | 'primed'
    | 'variable'
    | 'number'
    /** Its first character says which of the three quotes it is in. */
    | 'quoted'
    | 'punctuation'
    /** The full stop. */
    | 'end'
    /** A stray character, or a quote or comment that is never closed. */
    | 'invalid'
    | 'eof';
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

const raw = String.raw;

const QUOTES = ["'", '"', '`'];

/** A backslash and what it escapes. A numeric escape may end in a second backslash. */
export const ESCAPE = raw`\\(?:x[\da-fA-F]+\\?|[0-7]+\\?|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[^])`;

const DIGITS = raw`\d+(?:(?:_\s*| )\d+)*`;
const EXPONENT = raw`[eE][+-]?\d+`;
const NUMBERS = [
  `0'(?:${ESCAPE}|''?|[^])`,
  raw`(?:0[box]|0*(?:[12]\d|3[0-6]|[2-9])'(?=[\da-zA-Z]))\w*`,
  raw`\d+(?:\.\d+(?:Inf|NaN|${EXPONENT})?|${EXPONENT})`,
  `${DIGITS}(?:r${DIGITS})?`,
];

type Language = 'prolog' | 'cproof';

/** Comments nest and quotes can be long, so each has a state of its own, in which it is taken piece by piece. */
function lexerOf({ word, variable, symbols, flags }: Alphabet, language: Language): moo.Lexer {
  const rule = (...patterns: string[]): moo.Rule => ({ match: new RegExp(patterns.join('|'), flags) });
  const anyLines = (...patterns: string[]): moo.Rule => ({ ...rule(...patterns), lineBreaks: true });
  const inComment = (ending: moo.Rules): moo.Rules => ({
    ...ending,
    piece: [{ ...rule(raw`/(?=\*)`), push: 'innerComment' }, anyLines('[^*/]+', '[^]')],
  });
  const inQuote = (mark: string): moo.Rules => ({
    quoted: { ...rule(`${mark}(?!${mark})`), next: 'main' },
    piece: anyLines(raw`[^\\${mark}]+`, mark + mark, ESCAPE, '[^]'),
  });
  const main: moo.Rules = {
    punctuation: [...'()[]{},|'],
    layout: [{ match: ' ' }, anyLines(raw`\s+`)],
    comment: rule(raw`%[^\n]*`),
    opening: [{ ...rule(raw`/\*`), next: 'comment' }, ...QUOTES.map((mark) => ({ ...rule(mark), next: mark }))],
    // In a proof file a full stop may touch a closing brace, and a word may have a prime.
    end: rule(language === 'cproof' ? raw`\.(?=[\s%}]|$)` : raw`\.(?=[\s%]|$)`),
    ...(language === 'cproof' && { primed: rule(`${word}'`) }),
    name: rule(word, symbols, '[;!]'),
    variable: rule(variable),
    number: rule(...NUMBERS),
    invalid: anyLines('[^]'),
  };
  return moo.states({
    main,
    comment: inComment({ comment: { ...rule(raw`\*/`), next: 'main' } }),
    innerComment: inComment({ innerEnd: { ...rule(raw`\*(?=/)`), pop: 1 } }),
    ...Object.fromEntries(QUOTES.map((mark) => [mark, inQuote(mark)])),
  });
}

const LEXERS = {
  prolog: perAlphabet((alphabet) => lexerOf(alphabet, 'prolog')),
  cproof: perAlphabet((alphabet) => lexerOf(alphabet, 'cproof')),
};

const wordFor = perAlphabet(({ word, flags }) => new RegExp(`^${word}`, flags));

export const isWord = (token: Token): boolean => token.type === 'name' && wordFor(token.text).test(token.text);

/** A complaint about the end of the input points just behind its last token, not at trailing blank lines. */
export function withEof(tokens: readonly Token[]): Token[] {
  const end = tokens.at(-1)?.end ?? 0;
  return [...tokens, { type: 'eof', text: '', start: end, end }];
}

/** A first line that starts with `#!` counts as a comment. */
export function tokenize(source: Source, language: Language): { tokens: Token[]; comments: Span[] } {
  const { text } = source;
  let end = /^(?:#!.*)?/.exec(text)![0].length;
  const tokens: Token[] = [];
  const comments: Span[] = end > 0 ? [{ source, start: 0, end }] : [];
  /** The opening of a comment or quote that has not ended yet. If it never does, it is an invalid token. */
  let unclosed: Token | undefined;
  try {
    for (const { type, text: piece } of LEXERS[language](text).reset(text.slice(end))) {
      const start = unclosed?.start ?? end;
      end += piece.length;
      if (type === 'layout' || type === 'piece' || type === 'innerEnd') continue;
      unclosed = type === 'opening' ? { type: 'invalid', text: piece, start, end } : undefined;
      if (type === 'comment') comments.push({ source, start, end });
      else if (!unclosed) tokens.push({ type: type as Token['type'], text: text.slice(start, end), start, end });
    }
  } catch (error) {
    // A token of millions of characters exhausts the stack of the regular expression.
    if (!(error instanceof RangeError)) throw error;
    throw limitExceeded('this token is too long', { source, start: end, end: end + 1 });
  }
  if (unclosed) tokens.push(unclosed);
  return { tokens: withEof(tokens), comments };
}
