// Runs a nearley grammar. nearley is slow for each token, but the items of a file come in few shapes. So it is asked
// only about sequences of terminals that it has not seen, and the grammar's actions run afterwards, on the one parse.

import nearley from 'nearley';
import type { Span } from '../chr/span.js';

/** What a grammar names as its `@lexer`, so that each `%name` in it is a kind of token. */
export const terminals = { has: (): boolean => true };

/** A terminal as it was found. Its name is a keyword's text, or starts with `%`; only those have a value. */
export interface Terminal {
  readonly name: string;
  readonly value?: unknown;
  readonly span: Span;
}

export interface Scanner {
  /** The next terminal, which must be among those expected, or nothing if none of them comes next. */
  next(expected: ReadonlySet<string>): Terminal | undefined;
  /** The error to throw when the scanner stops short of a whole sentence. */
  stuck(expected: ReadonlySet<string>): Error;
}

type Action = (values: unknown[], span: Span) => unknown;

interface CompiledGrammar {
  readonly ParserStart: string;
  readonly ParserRules: readonly { name: string; symbols: unknown[]; postprocess?: unknown }[];
}

/** nearley's parse tree. At a leaf stands the lexer's token, which has a type if its terminal has a value. */
interface Derivation {
  readonly action: Action;
  readonly parts: readonly (Derivation | { readonly type: string })[];
}

/** An action, on that many of the latest values, for the terminals from `start` up to `end`. */
interface Reduction {
  readonly action: Action;
  readonly values: number;
  readonly start: number;
  readonly end: number;
}

interface TerminalSymbol {
  readonly literal?: string;
  readonly type?: string;
}

const nameOf = ({ literal, type }: TerminalSymbol): string => literal ?? `%${type}`;

type Column = ReturnType<nearley.Parser['save']> & {
  readonly scannable: readonly { rule: { symbols: readonly TerminalSymbol[] }; dot: number }[];
};

/** The parser after some sequence of terminals. */
interface Stage {
  readonly column: Column;
  readonly expected: ReadonlySet<string>;
  readonly derivation?: Derivation;
  /** Those of the derivation, once a sentence has ended here. */
  reductions?: readonly Reduction[];
  readonly next: Map<string, Stage>;
}

/** Bounds the memory of a process that runs for long, such as the language server. */
const STAGES_KEPT = 20_000;

const loneValue: Action = (values) => (values.length === 1 ? values[0] : values);

/** The actions in the order in which they run: from left to right, and parts first. A long list costs no stack. */
function reductionsOf(root: Derivation): Reduction[] {
  const reductions: Reduction[] = [];
  const open = [{ derivation: root, done: 0, values: 0, start: 0 }];
  for (let end = 0, top; (top = open.at(-1));) {
    const {
      derivation: { action, parts },
      values,
      start,
    } = top;
    const part = parts[top.done++];
    if (!part) {
      open.pop();
      if (action !== loneValue || values !== 1) reductions.push({ action, values, start, end });
    } else if ('parts' in part) {
      top.values++;
      open.push({ derivation: part, done: 0, values: 0, start: end });
    } else {
      if (part.type) top.values++;
      end++;
    }
  }
  return reductions;
}

function evaluate(reductions: readonly Reduction[], found: readonly Terminal[]): unknown {
  const stack: unknown[] = [];
  let position = 0;
  for (let index = 0; index < reductions.length; index++) {
    const { action, values, start, end } = reductions[index]!;
    for (; position < end; position++) if (found[position]!.value !== undefined) stack.push(found[position]!.value);
    const first = (found[start] ?? found.at(-1)!).span;
    const span = { source: first.source, start: first.start, end: end > 0 ? found[end - 1]!.span.end : first.start };
    // nearley gives null for an absent `x:?`.
    stack.push(action(stack.splice(stack.length - values), span) ?? undefined);
  }
  return stack[0];
}

export class Grammar<Result> {
  private readonly parser: nearley.Parser;
  private readonly start: Stage;
  /** Where nearley's parser stands, unless it was interrupted. */
  private current: Stage | undefined;
  private stages = 0;

  constructor({ ParserRules, ParserStart }: CompiledGrammar) {
    const rules = ParserRules.map(({ name, symbols, postprocess }) => {
      const action = (postprocess as Action | undefined) ?? loneValue;
      return { name, symbols, postprocess: (parts: Derivation['parts']): Derivation => ({ action, parts }) };
    });
    let queue: { type: string; text: string; value: string }[] = [];
    const lexer: nearley.Lexer = {
      reset: (name) => void (queue = [{ type: name[0] === '%' ? name.slice(1) : '', text: name, value: name }]),
      next: () => queue.pop(),
      save: () => ({}),
      formatError: () => 'the scanner gave a terminal that was not expected',
    };
    const grammar = nearley.Grammar.fromCompiled({ ParserRules: rules, ParserStart });
    this.parser = new nearley.Parser(grammar, { lexer, keepHistory: true });
    this.start = this.current = this.currentStage();
  }

  /** Reads one sentence, as long as it can be. */
  parse(scanner: Scanner): Result {
    if (this.stages > STAGES_KEPT) {
      this.start.next.clear();
      this.stages = 0;
    }
    const found: Terminal[] = [];
    let stage = this.start;
    for (let terminal; (terminal = scanner.next(stage.expected)); found.push(terminal))
      stage = stage.next.get(terminal.name) ?? this.advance(stage, terminal.name);
    if (!stage.derivation) throw scanner.stuck(stage.expected);
    return evaluate((stage.reductions ??= reductionsOf(stage.derivation)), found) as Result;
  }

  private advance(from: Stage, terminal: string): Stage {
    if (from !== this.current) this.parser.restore(from.column);
    this.current = undefined;
    this.parser.feed(terminal);
    const stage = (this.current = this.currentStage());
    from.next.set(terminal, stage);
    this.stages++;
    return stage;
  }

  private currentStage(): Stage {
    const column = this.parser.save() as Column;
    const expected = new Set<string>();
    column.scannable.forEach(({ rule, dot }) => expected.add(nameOf(rule.symbols[dot]!)));
    const derivations = (this.parser.results ?? []) as Derivation[];
    if (derivations.length > 1) throw new Error('the grammar is ambiguous');
    return { column, expected, derivation: derivations[0], reductions: undefined, next: new Map() };
  }
}
