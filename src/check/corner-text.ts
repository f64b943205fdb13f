// A corner as the text of an entry.

import { labelledIn } from '../print/frame.js';
import type { Frame } from '../print/frame.js';
import { Printer } from '../print/printer.js';
import { memoized } from '../trusted/chr/maps.js';
import { idsOf } from '../trusted/chr/program.js';
import type { Statement } from '../trusted/chr/statement.js';
import { indicatorOf, isGround } from '../trusted/chr/term.js';
import { positioned } from '../trusted/kernel/index.js';
import type { Corner, Wing } from '../trusted/kernel/index.js';
import type { Dialect } from '../trusted/syntax/dialect.js';

export const wingsOf = ({ left, right }: Corner): Wing[] => [left, right];

export const idsOn = (side: Wing): readonly number[] => (side.kind === 'equivalent' ? [] : idsOf(side));

export function builtinsOf({ ancestor, left, right }: Corner): string[] {
  const builtins = left.kind === 'exec' ? [indicatorOf(ancestor[left.id]!)] : [];
  if (right.kind === 'exec') builtins.push(indicatorOf(ancestor[right.id]!));
  return builtins;
}

/** By the kind of a corner and the initials of its ancestor, which are all that its labels depend on. */
const framesIn = memoized<Statement, Map<string, Frame>>(() => new Map());

export function defaultFrame({ kind, ancestor }: Corner, statement: Statement): Frame {
  const frames = framesIn(statement);
  const key = ancestor.reduce<string>((text, { name }) => text + (name[0] ?? ' '), kind);
  let frame = frames.get(key);
  if (!frame) frames.set(key, (frame = labelledIn(statement, positioned(ancestor))));
  return frame;
}

/** Joined, and so in one piece: V8 keeps a concatenation as a tree of all its parts. */
export const versus = (left: string, right: string): string => [left, right].join(' vs ');

export function cornerName(corner: Corner, printer: Printer): string {
  return versus(printer.side(corner.left), printer.side(corner.right));
}

export const itemTexts = ({ ancestor }: Corner, printer: Printer): string[] =>
  ancestor.map((term, id) => printer.item({ id, term }));

/** The entry up to its proof. A caller that has the corner's name and the texts of its items can pass them. */
export function entryHead(
  corner: Corner,
  printer: Printer,
  name = cornerName(corner, printer),
  items = itemTexts(corner, printer),
): string {
  const { ancestor, left, right } = corner;
  const runs = (side: Wing, id: number): boolean => side.kind === 'exec' && side.id === id;
  const named = items.filter((_, id) => !isGround(ancestor[id]!) || runs(left, id) || runs(right, id));
  return `corner ${name}${named.length > 0 ? `\n  with ${named.join(', ')}` : ''}`;
}

/** It names variables as it meets them, so a text that shows the ancestor prints that first. */
export const cornerPrinter = (corner: Corner, statement: Statement, dialect: Dialect): Printer =>
  new Printer(statement, dialect, defaultFrame(corner, statement));

export const withTodo = (head: string): string => `${head}\n  todo.`;

export const todoEntry = (corner: Corner, printer: Printer): string => withTodo(entryHead(corner, printer));
