import { startOf } from '../chr/span.js';
import type { Source, Span } from '../chr/span.js';
import type { Adviser } from './adviser.js';
import { Cursor } from './cursor.js';
import type { Diagnostic } from './diagnostic.js';
import { standardDialect } from './dialect.js';
import type { Dialect } from './dialect.js';
import { diagnosticOf, refusal, syntaxError } from './errors.js';
import { Grammar } from './grammar.js';
import { ITEM_KEYWORDS } from './keywords.js';
import { tokenize } from './lexer.js';
import type { Token } from './lexer.js';
import { LIMITS, demandFileSize } from './limits.js';
import { unquote } from './literals.js';
import { ProofScanner } from './proof-scanner.js';
import type { ItemNode, ProofFileNode } from './tree.js';
import proofGrammar from './generated/proof.js';

/** The newest version of the language that this reader knows. */
const FORMAT = 1;

const grammar = new Grammar<ItemNode>(proofGrammar);

/** Finds the item `KEYWORD ARGUMENT.` without parsing, since two such items decide how the others are parsed. */
function findItem(cursor: Cursor, keyword: string, form: RegExp): { argument: Token; span: Span } | undefined {
  const { tokens, source } = cursor;
  const index = tokens.findIndex(
    ({ text }, at) =>
      text === keyword &&
      (at === 0 || tokens[at - 1]!.type === 'end' || tokens[at - 1]!.text === '}') &&
      tokens[at + 2]?.text === '.' &&
      tokens[at + 1]!.type !== 'invalid' &&
      form.test(tokens[at + 1]!.text),
  );
  if (index < 0) return undefined;
  return { argument: tokens[index + 1]!, span: { source, start: tokens[index]!.start, end: tokens[index + 2]!.end } };
}

function demandKnownFormat(version: number, span: Span): void {
  if (version < 1 || !Number.isInteger(version)) throw syntaxError('formats are whole numbers from 1', span);
  if (version <= FORMAT) return;
  const message = `this file is in format ${version}, and this version of cproof reads format ${FORMAT}`;
  throw refusal('newer-format', message, span, 'upgrade cproof');
}

/** After an error, reading goes on at the next keyword of an item that stands at the left margin. */
function skipToNextItem(cursor: Cursor): void {
  const atItem = ({ text, start }: Token): boolean =>
    cursor.source.text[start - 1] === '\n' && ITEM_KEYWORDS.includes(text);
  while (cursor.peek().type !== 'eof' && !atItem(cursor.peek())) cursor.index++;
}

function readItems(cursor: Cursor, dialect: Dialect, diagnostics: Diagnostic[], adviser?: Adviser): ItemNode[] {
  const items: ItemNode[] = [];
  while (cursor.peek().type !== 'eof' && diagnostics.length < LIMITS.errorsPerFile) {
    const start = cursor.index;
    try {
      const item = grammar.parse(new ProofScanner(cursor, dialect, adviser));
      if (item.kind === 'format') demandKnownFormat(item.version, item.span);
      items.push(item);
    } catch (error) {
      diagnostics.push(diagnosticOf(error));
      cursor.index = Math.max(cursor.index, start + 1);
      skipToNextItem(cursor);
    }
  }
  return items;
}

/** `dialectOf` is called once if the file names a program, and may throw. After any error there is no tree. */
export function readProofFile(
  source: Source,
  dialectOf: (programPath: string, span: Span) => Dialect,
  { withoutProgram, adviser }: { withoutProgram?: Dialect; adviser?: Adviser } = {},
): { tree?: ProofFileNode; diagnostics: Diagnostic[] } {
  try {
    demandFileSize(source.text.length, source.path, startOf(source));
    const { tokens, comments } = tokenize(source, 'cproof');
    const cursor = new Cursor(source, tokens);
    const format = findItem(cursor, 'format', /^\d+(\.\d+)?$/);
    if (format) demandKnownFormat(Number(format.argument.text), format.span);
    const program = findItem(cursor, 'program', /^"/);
    const dialect = program
      ? dialectOf(unquote(program.argument.text, cursor.spanOf(program.argument)), program.span)
      : (withoutProgram ?? standardDialect());
    const diagnostics: Diagnostic[] = [];
    const items = readItems(cursor, dialect, diagnostics, adviser);
    return diagnostics.length > 0 ? { diagnostics } : { tree: { items, comments, dialect }, diagnostics };
  } catch (error) {
    return { diagnostics: [diagnosticOf(error)] };
  }
}
