// Hover, and go to definition.

import type { Hover, Location } from 'vscode-languageserver';
import { relativeTo, wholeFile } from '../disk/files.js';
import { libraryPath } from '../disk/library.js';
import { printable } from '../print/text.js';
import { PLAIN } from '../report/palette.js';
import { renderVerdict } from '../report/verdict.js';
import type { Span } from '../trusted/chr/span.js';
import { equationsOf } from '../trusted/chr/statement.js';
import { load } from '../trusted/statement/load.js';
import type { Loaded } from '../trusted/statement/load.js';
import { itemsOf } from '../trusted/statement/nodes.js';
import { innermost, rangeOf, wordAt } from './positions.js';
import type { Cursor } from './positions.js';
import type { Workspace } from './workspace.js';

/** A fence that is longer than any run of backticks in the text. */
function fenced(text: string): string {
  let fence = '```';
  while (text.includes(fence)) fence += '`';
  return `${fence}prolog\n${text}\n${fence}`;
}

/** The abstract state at a step or proof form, and the verdict at the `program` item. */
export function hover(workspace: Workspace, cursor: Cursor, markdown: boolean): Hover | null {
  const { path } = cursor.source;
  const result = workspace.trace(path);
  const tree = load(path, workspace.files).loaded?.tree;
  const describe = (): string => renderVerdict(result, PLAIN);
  const programs = tree ? itemsOf(tree, 'program').map(({ span }) => ({ span, describe })) : [];
  const point = innermost([...(result.points ?? []), ...programs], cursor);
  if (!point) return null;
  const text = printable(point.describe()).trimEnd();
  const contents = markdown
    ? ({ kind: 'markdown', value: fenced(text) } as const)
    : ({ kind: 'plaintext', value: text } as const);
  return { contents, range: rangeOf(point.span) };
}

/** Where a name is defined: as a rule or an equation, or else as a lemma, a clause, a definition or a constraint, in that order. */
function placesOf(name: string, { statement, symbols, tree }: Loaded): Span[] {
  const visible = <Meaning>(keys: ReadonlyMap<string, string>, meanings: ReadonlyMap<string, Meaning>): Meaning[] =>
    [...keys.values()].flatMap((key) => meanings.get(key) ?? []);
  const clauses = itemsOf(tree, 'invariant').flatMap((item) => item.clauses);
  const sorts: readonly (readonly { readonly name?: string; readonly span?: Span }[])[] = [
    [...statement.program.rules, ...equationsOf(statement)],
    [...symbols.lemmas.values()],
    clauses.map((clause) => ({ name: clause.name?.text, span: clause.span })),
    [...visible(symbols.predicates, statement.predicates), ...visible(symbols.functions, statement.functions)],
    [...statement.contracts.values(), ...statement.program.constraints.values()],
  ];
  const places = sorts.map((sort) => sort.flatMap((thing) => (thing.name === name && thing.span) || []));
  return places.find((spans) => spans.length > 0) ?? [];
}

function targetsOf(workspace: Workspace, cursor: Cursor): Span[] {
  const { source } = cursor;
  const { loaded } = load(source.path, workspace.files);
  if (!loaded) return [];
  const item = innermost(itemsOf(loaded.tree, 'program', 'use'), cursor);
  if (item?.kind === 'program') return [wholeFile(relativeTo(source, item.path))];
  if (item) return [wholeFile(item.library ? libraryPath(item.target, item.span) : relativeTo(source, item.target))];
  const word = wordAt(cursor);
  const point = innermost(workspace.trace(source.path).points ?? [], cursor);
  // A rule and a constraint may share a name, and the checker knows which one a step means.
  if (point?.target && point.span.start === word.start) return [point.target];
  return placesOf(source.text.slice(word.start, word.end), loaded);
}

export const definition = (workspace: Workspace, cursor: Cursor): Location[] =>
  targetsOf(workspace, cursor).map((span) => workspace.locationOf(span));
