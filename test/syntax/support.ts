import { readFileSync, readdirSync } from 'node:fs';
import fc from 'fast-check';
import { diskFiles, sourceOf, wholeFile, withOverlay } from '../../src/disk/files.js';
import { Cursor } from '../../src/trusted/syntax/cursor.js';
import { declareOperator, operatorTable, standardDialect } from '../../src/trusted/syntax/dialect.js';
import { refusal } from '../../src/trusted/syntax/errors.js';
import { tokenize } from '../../src/trusted/syntax/lexer.js';
import { readProgram } from '../../src/trusted/syntax/program.js';
import { readProofFile } from '../../src/trusted/syntax/proof.js';
import { TermReader } from '../../src/trusted/syntax/term-reader.js';
import { toTerm } from '../../src/trusted/syntax/terms.js';
import { SEED, caseCount } from '../support/cases.js';

export const runs = (count) => ({ seed: SEED, numRuns: caseCount(count) });

/** Operators of every type, with priorities and names in common. */
export const ODD_OPERATORS = operatorTable([
  '500 xfy r',
  '500 fy pre both',
  '500 yf post',
  '300 xf !! mixed',
  '400 yfx both mixed',
  '700 xfx after',
]);

export function oddDialect() {
  const dialect = standardDialect();
  for (const operator of ODD_OPERATORS) declareOperator(dialect, operator);
  return dialect;
}

export function readTerm(text, dialect = standardDialect()) {
  const source = sourceOf('term', `${text} .`);
  const cursor = new Cursor(source, tokenize(source, 'prolog').tokens);
  const node = new TermReader(cursor, dialect).read();
  if (cursor.peek().type !== 'end') throw cursor.unexpected('the end');
  return toTerm(node, new Map());
}

const noFiles = {
  ...diskFiles,
  read(path, from) {
    throw refusal('unreadable-file', `cannot read ${path}`, from ?? wholeFile(path));
  },
};

export const program = (text, others = {}) =>
  readProgram(sourceOf('main.pl', text), withOverlay(noFiles, new Map(Object.entries(others))));

export const proof = (text, dialect = standardDialect()) =>
  readProofFile(sourceOf('main.cproof', text), () => dialect, { adviser: diskFiles.adviser });

export const textOf = ({ source, start, end }) => source.text.slice(start, end);

/** A tree without its spans and absent fields. */
export const withoutSpans = (tree) =>
  JSON.parse(
    JSON.stringify(tree, (key, value) => (key === 'span' ? undefined : typeof value === 'bigint' ? `${value}` : value)),
  );

const root = new URL('../../', import.meta.url);

export const samples = (extension) =>
  readdirSync(new URL('proofs', root))
    .filter((name) => name.endsWith(extension))
    .map((name) => readFileSync(new URL(`proofs/${name}`, root), 'utf8'));

export const EVERY_ITEM = readFileSync(new URL('every-item.txt', import.meta.url), 'utf8');

/** One of the texts, with a few of its tokens dropped, or replaced by others. */
export function mutationsOf(texts, extras) {
  const split = (text) => text.match(/\w+|\s+|[^]/g);
  const pieces = fc.oneof(fc.constantFrom(...new Set(texts.flatMap(split))), fc.constantFrom(...extras), fc.string());
  const edits = fc.array(fc.tuple(fc.noBias(fc.nat()), fc.nat(2), pieces), { minLength: 1, maxLength: 3 });
  return fc.tuple(fc.constantFrom(...texts), edits).map(([text, changes]) => {
    const parts = split(text);
    for (const [at, length, piece] of changes) parts.splice(at % parts.length, length, piece);
    return parts.join('');
  });
}
