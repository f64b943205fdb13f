// Text to tokens. No token depends on the operators, so any amount of text can be split ahead of the reader.

import moo from 'moo';
import type { Source, Span } from '../chr/span.js';
import { perAlphabet } from './characters.js';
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
    name: rule(word, symbols, '[;!]'),
    variable: rule(variable),
    number: rule(...NUMBERS),
    quoted: rule('[\'"`]'),
    invalid: { ...rule('[^]'), lineBreaks: true },
  });
  // Comments nest and quotes can be long, so `Lexer` finds their ends itself and moves the lexer on.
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

const LETTERS = [...'abcdefghijklmnopqrstuvwxyz'];
const PLAIN_STARTS = new Map<string, Token['type']>([
  ...[...'()[]{},|'].map((mark) => [mark, 'punctuation'] as const),
  ...LETTERS.map((letter) => [letter, 'name'] as const),
  ...LETTERS.map((letter) => [letter.toUpperCase(), 'variable'] as const),
]);
const PLAIN_WORD = /\w+(?![\w'\x80-\uffff])/y;

/** Punctuation, a line's full stop, or an ASCII word without a prime. These are most tokens, and moo is slow. */
function plainTokenAt(text: string, start: number): Token | undefined {
  const first = start < text.length ? text[start]! : '';
  const type = PLAIN_STARTS.get(first);
  if (!type)
    return first === '.' && text[start + 1] === '\n' ? { type: 'end', text: first, start, end: start + 1 } : undefined;
  if (type === 'punctuation') return { type, text: first, start, end: start + 1 };
  PLAIN_WORD.lastIndex = start;
  if (!PLAIN_WORD.test(text)) return undefined;
  const end = PLAIN_WORD.lastIndex;
  return { type, text: text.slice(start, end), start, end };
}

const wordFor = perAlphabet(({ word, flags }) => new RegExp(`^${word}`, flags));

export const isWord = (token: Token): boolean => token.type === 'name' && wordFor(token.text).test(token.text);

/** A complaint about the end of the input points just behind its last token, not at trailing blank lines. */
function withEof(tokens: Token[]): Token[] {
  const end = tokens.length > 0 ? tokens[tokens.length - 1]!.end : 0;
  tokens.push({ type: 'eof', text: '', start: end, end });
  return tokens;
}

export class Lexer {
  /** Those passed so far. A first line that starts with `#!` counts as one. */
  readonly comments: Span[] = [];
  private readonly moo: ReturnType<typeof lexerFor>;
  private offset: number;

  constructor(
    private readonly source: Source,
    private readonly language: 'prolog' | 'cproof',
  ) {
    this.moo = lexerFor(source.text);
    this.offset = /^(?:#!.*)?/.exec(source.text)![0].length;
    if (this.offset > 0) this.comments.push({ source, start: 0, end: this.offset });
  }

  /** The tokens up to the next full stop, or else all that are left, and then `eof`. */
  clause(): Token[] {
    const tokens: Token[] = [];
    this.addClause(tokens);
    return withEof(tokens);
  }

  /** The same without `eof`, at the end of a list. Says whether a full stop was reached. */
  addClause(tokens: Token[]): boolean {
    // Another file may have been read with the same moo lexer in the meantime.
    this.moo.reset(this.source.text);
    for (let token; (token = this.next());) {
      tokens.push(token);
      if (token.type === 'end') return true;
    }
    return false;
  }

  private next(): Token | undefined {
    const { source, moo } = this;
    const { text } = source;
    for (;;) {
      // The commonest layout is not worth a token.
      let start = this.offset;
      while (start < text.length && (text[start] === ' ' || text[start] === '\n')) start++;
      const plain = plainTokenAt(text, start);
      if (plain) {
        this.offset = plain.end;
        return plain;
      }
      moo.index = this.offset = start;
      const found = this.match();
      if (!found) return undefined;
      const type = found.type as Token['type'] | 'layout' | 'comment';
      let end = moo.index;
      if (type === 'quoted') end = endOfQuote(text, start);
      else if (type === 'comment' && found.text === '/*') end = endOfComment(text, start);
      this.offset = end < 0 ? text.length : end;
      if (end < 0) return { type: 'invalid', text: found.text, start, end: moo.index };
      if (type === 'comment') this.comments.push({ source, start, end });
      else if (type !== 'layout') {
        const token = { type, text: type === 'quoted' ? text.slice(start, end) : found.text, start, end };
        return type === 'name' && this.language === 'cproof' ? this.inProof(token) : token;
      }
    }
  }

  private match(): moo.Token | undefined {
    try {
      return this.moo.next();
    } catch (error) {
      // A token of millions of characters exhausts the stack of the regular expression.
      if (!(error instanceof RangeError)) throw error;
      throw limitExceeded('this token is too long', { source: this.source, start: this.offset, end: this.offset + 1 });
    }
  }

  /** In a proof file a word may have a prime, and a full stop may touch a closing brace. */
  private inProof(name: Token): Token {
    const following = this.source.text[name.end];
    if (following === '}' && name.text === '.') return { ...name, type: 'end' };
    if (following !== "'" || !isWord(name)) return name;
    return { type: 'primed', text: `${name.text}'`, start: name.start, end: ++this.offset };
  }
}

export function tokenize(source: Source, language: 'prolog' | 'cproof'): { tokens: Token[]; comments: Span[] } {
  const lexer = new Lexer(source, language);
  const tokens: Token[] = [];
  // Clause by clause: after one long run of that loop, Node 20 deoptimises it again at each later call.
  while (lexer.addClause(tokens));
  return { tokens: withEof(tokens), comments: lexer.comments };
}
