import type { Source, Span } from '../chr/span.js';
import type { DiagnosticError } from './diagnostic.js';
import { syntaxError } from './errors.js';
import type { Token } from './lexer.js';

function describe({ type, text }: Token): string {
  if (type === 'eof') return 'the end of the input';
  return `\`${text.length > 30 ? `${text.slice(0, 27)}...` : text}\``;
}

/** A place in the tokens of a source. */
export class Cursor {
  index = 0;

  constructor(
    readonly source: Source,
    readonly tokens: readonly Token[],
  ) {}

  peek(ahead = 0): Token {
    return this.tokens[this.index + ahead] ?? this.tokens.at(-1)!;
  }

  /** Moves past the next token if it is written so. */
  accept(text: string): boolean {
    if (this.peek().text !== text) return false;
    this.index++;
    return true;
  }

  /** Whether the next token is followed by that bracket, with no layout between. */
  touches(bracket: string): boolean {
    return this.source.text[this.peek().end] === bracket;
  }

  /** Advice for a next token that starts a line, where a full stop could have come. */
  missingStop(): string | undefined {
    const startsLine = this.index > 0 && this.source.text.slice(this.peek(-1).end, this.peek().start).includes('\n');
    return startsLine ? 'is a `.` missing at the end of the line before?' : undefined;
  }

  spanOf({ start, end }: Token): Span {
    return { source: this.source, start, end };
  }

  /** From an offset to the end of the last token passed. */
  spanFrom(start: number): Span {
    return { source: this.source, start, end: this.peek(-1).end };
  }

  /** The error for a next token that is not what was expected. */
  unexpected(expected: string, help?: string): DiagnosticError {
    const token = this.peek();
    const span = this.spanOf(token);
    if (token.type !== 'invalid') return syntaxError(`expected ${expected}, found ${describe(token)}`, span, help);
    if (token.text === '/*') return syntaxError('this comment is never closed', span, 'block comments nest');
    if (/['"`]/.test(token.text)) return syntaxError('this quote is never closed', span);
    return syntaxError(`unexpected character ${describe(token)}`, span);
  }
}
