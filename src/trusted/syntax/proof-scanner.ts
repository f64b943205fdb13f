// Groups the tokens of a proof file into the terminals that grammar/proof.ne expects at each point.

import { memoized } from '../chr/maps.js';
import type { Adviser } from './adviser.js';
import type { Cursor } from './cursor.js';
import { ARGUMENT_PRIORITY, copyOf, declareOperator } from './dialect.js';
import type { Dialect } from './dialect.js';
import type { Scanner, Terminal } from './grammar.js';
import { ENDS_A_TERM } from './keywords.js';
import { isWord } from './lexer.js';
import type { Token } from './lexer.js';
import { LIMITS, nestedTooDeeply } from './limits.js';
import { unquote } from './literals.js';
import { TermReader, startsOperand } from './term-reader.js';
import type { Boundary } from './term-reader.js';
import type { Name } from './tree.js';

const TERM: Boundary = { priority: ARGUMENT_PRIORITY, stops: ENDS_A_TERM, dicts: false };
const BEFORE_COLON: Boundary = { ...TERM, stops: new Set([...ENDS_A_TERM, ':']) };

const TERMS = [
  { name: '%term', boundary: TERM },
  { name: '%operand', boundary: { ...TERM, priority: 699 } },
  { name: '%pattern', boundary: BEFORE_COLON },
  { name: '%measure', boundary: TERM },
];

const termAmong = (expected: ReadonlySet<string>): (typeof TERMS)[number] | undefined =>
  TERMS.find(({ name }) => expected.has(name));

/** Each of these makes the tree one level deeper, until a full stop or a closing bracket. */
const NESTS: ReadonlySet<string> = new Set(['(', '{', '\\+', 'after', 'exists', 'have', 'obtain']);

const isName = ({ type, text }: Token): boolean =>
  type === 'name' ? text !== ';' : type === 'primed' || (type === 'quoted' && text[0] === "'");

/** For the index of each `(`, that of its `)`. */
const closingParentheses = memoized((tokens: readonly Token[]): Map<number, number> => {
  const closing = new Map<number, number>();
  const open: number[] = [];
  tokens.forEach(({ text }, index) => {
    if (text === '(') open.push(index);
    else if (text === ')' && open.length > 0) closing.set(open.pop()!, index);
  });
  return closing;
});

function withSums(dialect: Dialect): Dialect {
  const extended = copyOf(dialect);
  declareOperator(extended, { priority: 990, type: 'xfx', name: 'for' });
  declareOperator(extended, { priority: 980, type: 'xfx', name: 'where' });
  return extended;
}

/** Scans one item. */
export class ProofScanner implements Scanner {
  private readonly terms: TermReader;
  private depth = 0;
  /** The depth before each bracket that is open. */
  private readonly brackets: number[] = [];
  /** Between `case` and its colon: how many brackets were open at the `case`. */
  private caseLevel?: number;

  constructor(
    private readonly cursor: Cursor,
    private readonly dialect: Dialect,
    private readonly adviser?: Adviser,
  ) {
    this.terms = new TermReader(cursor, dialect);
  }

  next(expected: ReadonlySet<string>): Terminal | undefined {
    const { cursor } = this;
    const token = cursor.peek();
    const named = isName(token);
    if (named && cursor.peek(1).text === ':' && expected.has('%label'))
      return this.take('%label', this.nameOf(token), 2);
    if (expected.has(token.text) && this.isKeyword(token, expected)) return this.keyword(token);
    if (named && expected.has('%name')) return this.take('%name', this.nameOf(token));
    if ((named || token.text === '_') && expected.has('%slot')) return this.take('%slot', this.nameOf(token));
    if (expected.has('%integer') && /^\d{1,9}$/.test(token.text)) return this.take('%integer', Number(token.text));
    if (expected.has('%string') && token.type === 'quoted' && token.text[0] === '"')
      return this.take('%string', unquote(token.text, cursor.spanOf(token)));
    const term = termAmong(expected);
    return term && startsOperand(token) ? this.term(term.name, term.boundary) : undefined;
  }

  stuck(expected: ReadonlySet<string>): Error {
    const { phrase = 'another token', help } = this.adviser?.expectation(this.cursor, expected) ?? {};
    return this.cursor.unexpected(phrase, help);
  }

  /** Whether a token that could be a keyword is one, and not the start of a term or a step. */
  private isKeyword(token: Token, expected: ReadonlySet<string>): boolean {
    const { cursor } = this;
    const isFunctor = token.text === '\\+' && cursor.touches('(');
    if ((token.text === '(' || isFunctor) && expected.has('%term')) {
      // `(X + 1) > 2` is a term, and `(A ; B)` a formula.
      const close = closingParentheses(cursor.tokens).get(cursor.index + Number(isFunctor));
      return close === undefined || !this.terms.continues(cursor.tokens[close + 1]!, this.inCase(TERM));
    }
    if (token.type !== 'name') return true;
    if (!(expected.has('%term') || expected.has('%name') || expected.has('%measure')) || !isWord(token)) return true;
    return !cursor.touches('(') && (isWord(cursor.peek(1)) || !this.terms.continues(cursor.peek(1), TERM));
  }

  private inCase(boundary: Boundary): Boundary {
    return this.caseLevel === this.brackets.length ? BEFORE_COLON : boundary;
  }

  private keyword(token: Token): Terminal {
    const { text } = token;
    if (text === '(' || text === '{') this.brackets.push(this.depth);
    else if (text === ')' || text === '}') this.depth = this.brackets.pop()!;
    else if (text === '.') this.depth = (this.brackets.at(-1) ?? -1) + 1;
    else if (text === 'case') this.caseLevel = this.brackets.length;
    else if (text === ':') this.caseLevel = undefined;
    if (NESTS.has(text) && ++this.depth > LIMITS.proofNesting)
      throw nestedTooDeeply(this.cursor.spanOf(token), LIMITS.proofNesting);
    return this.take(text, undefined);
  }

  private term(name: string, boundary: Boundary): Terminal {
    const { start } = this.cursor.peek();
    const reader = name === '%measure' ? new TermReader(this.cursor, withSums(this.dialect)) : this.terms;
    const value = reader.read(this.inCase(boundary));
    reader.demandModelled();
    return { name, value, span: this.cursor.spanFrom(start) };
  }

  private nameOf(token: Token): Name {
    const span = this.cursor.spanOf(token);
    return { text: token.type === 'quoted' ? unquote(token.text, span) : token.text, span };
  }

  private take(name: string, value: unknown, tokens = 1): Terminal {
    const { cursor } = this;
    const { start } = cursor.peek();
    cursor.index += tokens;
    return { name, value, span: cursor.spanFrom(start) };
  }
}
