// Reads the query that `cproof run` is given.

import { Cursor } from '../../trusted/syntax/cursor.js';
import type { Source } from '../../trusted/chr/span.js';
import type { Dialect } from '../../trusted/syntax/dialect.js';
import { tokenize } from '../../trusted/syntax/lexer.js';
import { TermReader } from '../../trusted/syntax/term-reader.js';
import { flatten } from '../../trusted/syntax/terms.js';
import type { TermNode } from '../../trusted/syntax/tree.js';

/** The goals of a query, whose final full stop is optional. Throws a `DiagnosticError`. */
export function readQuery(source: Source, dialect: Dialect): TermNode[] {
  const cursor = new Cursor(source, tokenize(source, 'prolog').tokens);
  const reader = new TermReader(cursor, dialect);
  cursor.accept('?-');
  const query = reader.read();
  if (cursor.peek().type === 'end') cursor.index++;
  if (cursor.peek().type !== 'eof') throw cursor.unexpected('`,` or the end of the query');
  reader.demandModelled();
  return flatten(query, ',');
}
