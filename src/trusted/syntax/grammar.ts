// Runs a nearley grammar on the terminals that a scanner finds. The actions run afterwards, on the one parse.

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

/** The name of a nonterminal, a quoted keyword, or a `%type`. */
type GrammarSymbol = string | { readonly literal?: string; readonly type?: string };

interface CompiledGrammar {
  readonly ParserStart: string;
  readonly ParserRules: readonly { name: string; symbols: GrammarSymbol[]; postprocess?: unknown }[];
}

interface ParseTree {
  readonly action: Action;
  readonly parts: readonly (ParseTree | Terminal)[];
}

const loneValue: Action = (values) => (values.length === 1 ? values[0] : values);

/** Runs the actions from left to right, parts first. It keeps its own stack, since a long list is a deep tree. */
function evaluate(root: ParseTree, found: readonly Terminal[]): unknown {
  const open = [{ tree: root, partsDone: 0, values: [] as unknown[], start: 0 }];
  for (let position = 0; ;) {
    const top = open.at(-1)!;
    const part = top.tree.parts[top.partsDone++];
    if (part && 'parts' in part) open.push({ tree: part, partsDone: 0, values: [], start: position });
    else if (part) {
      if (part.value !== undefined) top.values.push(part.value);
      position++;
    } else {
      const { source, start } = (found[top.start] ?? found.at(-1)!).span;
      // nearley gives null for an absent `x:?`.
      const value =
        top.tree.action(top.values, { source, start, end: found[position - 1]?.span.end ?? start }) ?? undefined;
      open.pop();
      if (open.length === 0) return value;
      open.at(-1)!.values.push(value);
    }
  }
}

export class Grammar<Result> {
  private readonly grammar: nearley.Grammar;
  /** The terminals that may come next in the sentence that is being read. */
  private expected = new Set<string>();

  constructor({ ParserRules, ParserStart }: CompiledGrammar) {
    const terminalNames = new Set<string>();
    const nonterminalFor = (symbol: GrammarSymbol): string => {
      if (typeof symbol === 'string') return symbol;
      const name = symbol.literal ?? `%${symbol.type}`;
      terminalNames.add(name);
      return `<${name}>`;
    };
    const rules: nearley.ParserRule[] = ParserRules.map(({ name, symbols, postprocess }) => {
      const action = (postprocess as Action | undefined) ?? loneValue;
      return { name, symbols: symbols.map(nonterminalFor), postprocess: (parts): ParseTree => ({ action, parts }) };
    });
    for (const name of terminalNames) rules.push(...this.rulesOfTerminal(name));
    this.grammar = nearley.Grammar.fromCompiled({ ParserRules: rules, ParserStart });
  }

  /**
   * The scanner must know which terminals may come next. So each terminal has a second, empty rule, which nearley tries
   * wherever the terminal could stand. That rule notes the terminal and rejects itself, so it is in no parse.
   */
  private rulesOfTerminal(name: string): nearley.ParserRule[] {
    const matcher = { test: (terminal: Terminal): boolean => terminal.name === name };
    const noteExpected: nearley.Postprocessor = (_parts, _position, reject) => {
      this.expected.add(name);
      return reject;
    };
    return [
      { name: `<${name}>`, symbols: [matcher], postprocess: ([terminal]) => terminal },
      { name: `<${name}>`, symbols: [], postprocess: noteExpected },
    ];
  }

  /** Reads one sentence, as long as it can be. */
  parse(scanner: Scanner): Result {
    this.expected = new Set();
    const parser = new nearley.Parser(this.grammar);
    const found: Terminal[] = [];
    for (let terminal = scanner.next(this.expected); terminal; terminal = scanner.next(this.expected)) {
      found.push(terminal);
      this.expected = new Set();
      // nearley takes an array of tokens as well as a string, though its types name only the string.
      parser.feed([terminal] as unknown as string);
    }
    const [tree, rival] = (parser.results ?? []) as ParseTree[];
    if (rival) throw new Error('the grammar is ambiguous');
    if (!tree) throw scanner.stuck(this.expected);
    return evaluate(tree, found) as Result;
  }
}
