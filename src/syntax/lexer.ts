// Text to tokens. No token depends on the operators, so a whole file is split at once.

import moo from 'moo';
import type { Source, Span } from '../chr/span.js';
import { perAlphabet } from './characters.js';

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

const lexerFor = perAlphabet(({ word, variable, symbols, flags }) => {
  const rule = (...patterns: string[]): moo.Rule => ({ match: new RegExp(patterns.join('|'), flags) });
  const lexer = moo.compile({
    layout: { ...rule(raw`\s+`), lineBreaks: true },
    comment: rule(raw`%[^\n]*`, raw`/\*`),
    end: rule(raw`\.(?=[\s%]|$)`),
    punctuation: ['(', ')', '[', ']', '{', '}', ',', '|'],
    name: rule(word, symbols, '[;!]'),
    variable: rule(variable),
    number: rule(...NUMBERS),
    quoted: rule('[\'"`]'),
    invalid: { ...rule('[^]'), lineBreaks: true },
  });
  // Comments nest and quotes can be long, so `tokenize` finds their ends itself and moves the lexer on.
  return lexer as moo.Lexer & { index: number };
});

/** Where the block comment that opens at `start` ends, or -1. As in SWI-Prolog, comments nest. */
function endOfComment(text: string, start: number): number {
  const delimiter = /\/(?=\*)|\*(?=\/)/g;
  delimiter.lastIndex = start + 2;
  for (let depth = 1, found; (found = delimiter.exec(text));) {
    depth += found[0] === '/' ? 1 : -1;
    if (depth === 0) return found.index + 2;
  }
  return -1;
}

const ESCAPE_OR_QUOTE = new RegExp(`${ESCAPE}|['"\`]`, 'g');

function endOfQuote(text: string, start: number): number {
  ESCAPE_OR_QUOTE.lastIndex = start + 1;
  for (let found; (found = ESCAPE_OR_QUOTE.exec(text));) {
    if (found[0] !== text[start]) continue;
    if (text[found.index + 1] !== text[start]) return found.index + 1;
    ESCAPE_OR_QUOTE.lastIndex++;
  }
  return -1;
}

const wordFor = perAlphabet(({ word, flags }) => new RegExp(`^${word}`, flags));

export const isWord = (token: Token): boolean => token.type === 'name' && wordFor(token.text).test(token.text);

/** The tokens end with `eof`. A first line that starts with `#!` counts as a comment. */
export function tokenize(source: Source, language: 'prolog' | 'cproof'): { tokens: Token[]; comments: Span[] } {
  const { text } = source;
  const lexer = lexerFor(text).reset(text);
  const tokens: Token[] = [];
  let end = /^(?:#!.*)?/.exec(text)![0].length;
  const comments: Span[] = end > 0 ? [{ source, start: 0, end }] : [];
  for (;;) {
    const start = (lexer.index = text[end] === ' ' ? end + 1 : end);
    const found = lexer.next();
    if (!found) break;
    let type = found.type as Token['type'] | 'layout' | 'comment';
    end = lexer.index;
    if (type === 'quoted') end = endOfQuote(text, start);
    else if (type === 'comment' && found.text === '/*') end = endOfComment(text, start);
    else if (type === 'name' && language === 'cproof') {
      if (text[end] === "'" && isWord({ type, text: found.text, start, end })) [type, end] = ['primed', end + 1];
      else if (text[end] === '}' && found.text === '.') type = 'end';
    }
    if (end < 0) {
      tokens.push({ type: 'invalid', text: found.text, start, end: lexer.index });
      break;
    }
    if (type === 'comment') comments.push({ source, start, end });
    else if (type !== 'layout')
      tokens.push({ type, text: end === lexer.index ? found.text : text.slice(start, end), start, end });
  }
  // A complaint about the end of the file points just behind its last token, not at trailing blank lines.
  end = tokens.at(-1)?.end ?? 0;
  tokens.push({ type: 'eof', text: '', start: end, end });
  return { tokens, comments };
}
