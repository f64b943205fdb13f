// Tokens to terms. Only brackets recurse, so lists and chains of operators cost no stack.

import type { Span } from '../chr/span.js';
import { CONS, NIL, integer } from '../chr/term.js';
import type { Constant } from '../chr/term.js';
import type { Cursor } from './cursor.js';
import type { Dialect, TextMeaning } from './dialect.js';
import { refusal } from './errors.js';
import type { Token } from './lexer.js';
import { LIMITS, nestedTooDeeply } from './limits.js';
import { numberOf, unquote } from './literals.js';
import { OperatorStack, apply, atomAt, leaf } from './operators.js';
import type { Operand } from './operators.js';
import type { TermNode } from './tree.js';

/** Where a term ends, besides at a token that cannot continue it. */
export interface Boundary {
  /** An operator of a higher priority ends the term. */
  readonly priority: number;
  /** So does each of these tokens, even if it is an operator. */
  readonly stops: ReadonlySet<string>;
  /** Whether `name{` starts a dict. */
  readonly dicts: boolean;
}

const upTo = (...stops: string[]): Boundary => ({ priority: Infinity, stops: new Set(stops), dicts: true });
const [WHOLE, ARGUMENT, ELEMENT] = [upTo(), upTo(','), upTo(',', '|')];

const constant = (value: Constant, span: Span): Operand => leaf({ kind: 'constant', value, span });

function listOf(items: readonly Operand[], tail: Operand, span: Span): Operand {
  const from = (index: number): Span => (index === 0 ? span : { ...span, start: items[index]!.extent.start });
  return items.reduceRight((rest, item, index) => apply(CONS, [item, rest], from(index)), tail);
}

function textOf(text: string, meaning: TextMeaning, span: Span): Operand {
  if (meaning === 'atom') return atomAt(text, span);
  if (meaning === 'string') return constant({ kind: 'string', value: text }, span);
  const items = [...text].map((character) =>
    meaning === 'chars' ? atomAt(character, span) : constant(integer(character.codePointAt(0)!), span),
  );
  return listOf(items, constant(NIL, span), span);
}

/** The name under which a token may be an operator. Of the quoted atoms, only `','` and `'|'` can be operators. */
function operatorName({ type, text }: Token): string | undefined {
  if (type === 'name' || text === ',' || text === '|') return text;
  return text === "','" || text === "'|'" ? text[1] : undefined;
}

export function startsOperand({ type, text }: Token): boolean {
  if (type === 'punctuation') return '([{'.includes(text);
  return type === 'name' || type === 'variable' || type === 'number' || type === 'quoted';
}

export class TermReader {
  private nesting = 0;
  /** Something in the last term that SWI-Prolog reads, but that has no counterpart in the model. */
  private exotic?: { what: string; span: Span };
  private notFinite?: { what: string; span: Span };

  constructor(
    private readonly cursor: Cursor,
    private readonly dialect: Dialect,
  ) {}

  read(boundary = WHOLE): TermNode {
    this.nesting = 0;
    this.exotic = this.notFinite = undefined;
    return this.expression(boundary).node;
  }

  /** Whether `demandModelled` would take the last term read. */
  get isModelled(): boolean {
    return !this.exotic && !this.notFinite;
  }

  /** Refuses the last term read if it holds a dict or the like, which may only stand in Prolog clauses. */
  demandModelled({ finite = true } = {}): void {
    const fault = this.exotic ?? (finite ? this.notFinite : undefined);
    if (fault) throw refusal('unsupported-feature', `${fault.what} are not modelled`, fault.span);
  }

  /** Whether a token after an operand would carry the term on. */
  continues(token: Token, { priority, stops }: Boundary): boolean {
    const name = operatorName(token);
    if (name === undefined) return false;
    const operator = this.dialect.infix.get(name) ?? this.dialect.postfix.get(name);
    return operator !== undefined && operator.priority <= priority && !stops.has(token.text);
  }

  private expression(boundary: Boundary): Operand {
    const { cursor } = this;
    if (this.nesting++ > LIMITS.nesting) throw nestedTooDeeply(cursor.spanOf(cursor.peek()));
    const stack = new OperatorStack(this.dialect);
    for (;;) {
      const token = cursor.peek();
      if (this.pushOperator(token, stack, boundary)) cursor.index++;
      else if (stack.hasOperand || !startsOperand(token)) break;
      else stack.pushOperand(this.operand(token, boundary));
    }
    const whole = stack.finish();
    if (!whole) throw cursor.unexpected('a term');
    this.nesting--;
    return whole;
  }

  private pushOperator(token: Token, stack: OperatorStack, { priority, stops, dicts }: Boundary): boolean {
    const { cursor, dialect } = this;
    const isQuotedFunctor = token.type === 'quoted' && token.text[0] === "'" && cursor.touches('(');
    const name = isQuotedFunctor ? unquote(token.text, cursor.spanOf(token)) : operatorName(token);
    if (name === undefined || stops.has(token.text) || (token.text === '|' && !stack.hasOperand)) return false;
    if (!stack.hasOperand && token.type !== 'punctuation') {
      if (cursor.touches('(') || (dicts && cursor.touches('{'))) return false;
      if (this.isMinusSign(token)) return false;
      const prefix = dialect.prefix.get(name);
      if (prefix && prefix.priority <= priority) {
        stack.pushPrefix(name, prefix, cursor.spanOf(token));
        return true;
      }
    }
    const span = cursor.spanOf(token);
    const infix = dialect.infix.get(name);
    if (!(infix && infix.priority <= priority && stack.pushAfterOperand(name, infix, span))) {
      const postfix = dialect.postfix.get(name);
      if (!(postfix && postfix.priority <= priority && stack.pushAfterOperand(name, postfix, span))) return false;
    }
    if (name === '.') this.exotic ??= { what: 'dicts', span };
    return true;
  }

  /** Whether the next token is the sign of a negative number. */
  private isMinusSign({ text, end }: Token): boolean {
    return text === '-' && this.cursor.peek(1).type === 'number' && this.cursor.peek(1).start === end;
  }

  /** Reads the operand that starts with the next token. */
  private operand(token: Token, { dicts }: Boundary): Operand {
    const { cursor, dialect } = this;
    const { type } = token;
    if (type === 'number' || (type === 'name' && this.isMinusSign(token))) return this.number();
    cursor.index++;
    if (type === 'punctuation') return this.bracketed(token);
    const span = cursor.spanOf(token);
    const text = type === 'quoted' ? unquote(token.text, span) : token.text;
    if (type === 'quoted' && token.text[0] !== "'")
      return textOf(text, token.text[0] === '"' ? dialect.doubleQuotes : dialect.backQuotes, span);
    const following = cursor.source.text[token.end];
    if (dicts && following === '{') return this.dict(span);
    if (type === 'variable') return leaf({ kind: 'variable', name: text, span });
    return following === '(' ? this.compound(text, token.start) : atomAt(text, span);
  }

  private number(): Operand {
    const { cursor } = this;
    const { start } = cursor.peek();
    const isNegative = cursor.accept('-');
    const { text } = cursor.tokens[cursor.index++]!;
    const span = cursor.spanFrom(start);
    const value = numberOf(text, isNegative, span);
    if (value.kind === 'float' && !Number.isFinite(value.value))
      this.notFinite ??= { what: 'NaN and infinities', span };
    return constant(value, span);
  }

  /** Only Prolog clauses may hold dicts, and all that matters of those is what they might call. */
  private dict(tag: Span): Operand {
    const { cursor } = this;
    cursor.index++;
    const values: Operand[] = [];
    for (let more = cursor.peek().text !== '}'; more; more = cursor.accept(',')) {
      if (cursor.peek().type === 'punctuation' || cursor.peek(1).text !== ':')
        throw cursor.unexpected('`Key: Value`', 'put a space before `{` if this is no dict');
      cursor.index += 2;
      values.push(this.expression(ARGUMENT));
    }
    this.close('}', '`,` or `}`');
    const span = cursor.spanFrom(tag.start);
    this.exotic ??= { what: 'dicts', span };
    return apply('dict', values, span);
  }

  private compound(name: string, start: number): Operand {
    const { cursor } = this;
    cursor.index++;
    const args = cursor.peek().text === ')' ? [] : this.sequence(ARGUMENT);
    this.close(')', '`,` or `)`');
    const span = cursor.spanFrom(start);
    if (args.length === 0) this.exotic ??= { what: 'compounds without arguments', span };
    if (args.length === 2 && name === '.') this.exotic ??= { what: 'dicts', span };
    return apply(name, args, span);
  }

  private bracketed({ text, start }: Token): Operand {
    const { cursor } = this;
    if (text === '[') return this.list(start);
    if (text === '{' && cursor.accept('}'))
      return this.atArguments() ? this.compound('{}', start) : atomAt('{}', cursor.spanFrom(start));
    const inner = this.expression(WHOLE);
    const closer = text === '(' ? ')' : '}';
    this.close(closer, `an operator or \`${closer}\``);
    const extent = cursor.spanFrom(start);
    return text === '(' ? { ...inner, priority: 0, extent } : apply('{}', [inner], extent);
  }

  private list(start: number): Operand {
    const { cursor } = this;
    if (cursor.accept(']')) {
      const span = cursor.spanFrom(start);
      if (!this.atArguments()) return constant(NIL, span);
      this.exotic ??= { what: 'compounds named `[]`', span };
      return this.compound('[]', start);
    }
    const items = this.sequence(ELEMENT);
    const tail = cursor.accept('|') ? this.expression(ELEMENT) : undefined;
    this.close(']', tail ? '`]`' : '`,`, `|` or `]`');
    return listOf(items, tail ?? constant(NIL, cursor.spanOf(cursor.peek(-1))), cursor.spanFrom(start));
  }

  private atArguments(): boolean {
    return this.cursor.source.text[this.cursor.peek(-1).end] === '(';
  }

  private sequence(boundary: Boundary): Operand[] {
    const items = [this.expression(boundary)];
    while (this.cursor.accept(',')) items.push(this.expression(boundary));
    return items;
  }

  private close(bracket: string, expected: string): void {
    if (!this.cursor.accept(bracket)) throw this.cursor.unexpected(expected);
  }
}
