// A corner as the text of an entry.

import { labelledIn } from '../print/frame.js';
import type { Frame } from '../print/frame.js';
import { Printer } from '../print/printer.js';
import { idsOf } from '../trusted/chr/program.js';
import type { Statement } from '../trusted/chr/statement.js';
import { indicatorOf, isGround } from '../trusted/chr/term.js';
import { positioned } from '../trusted/kernel/index.js';
import type { Corner, Wing } from '../trusted/kernel/index.js';
import type { Dialect } from '../trusted/syntax/dialect.js';

export const wingsOf = ({ left, right }: Corner): Wing[] => [left, right];

export const idsOn = (wing: Wing): readonly number[] => (wing.kind === 'equivalent' ? [] : idsOf(wing));

export function builtinsOf({ ancestor, left, right }: Corner): string[] {
  const builtins = left.kind === 'exec' ? [indicatorOf(ancestor[left.id]!)] : [];
  if (right.kind === 'exec') builtins.push(indicatorOf(ancestor[right.id]!));
  return builtins;
}

/** In a γ-corner, the equation's further variables go by their own names, unless `with` takes those. */
export function withParameters(frame: Frame, { left }: Corner): Frame {
  const parameters = (left.kind === 'rule' && left.rule.equation?.parameters) || [];
  return frame.withNames(parameters.filter(({ name }) => name !== '_').map((one) => [one.name, one]));
}

export const defaultFrame = (corner: Corner, statement: Statement): Frame =>
  withParameters(labelledIn(statement, positioned(corner.ancestor)), corner);

export function cornerName(corner: Corner, printer: Printer): string {
  return `${printer.wing(corner.left)} vs ${printer.wing(corner.right)}`;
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
  const runs = (wing: Wing, id: number): boolean => wing.kind === 'exec' && wing.id === id;
  const named = items.filter((_, id) => !isGround(ancestor[id]!) || runs(left, id) || runs(right, id));
  return `corner ${name}${named.length > 0 ? `\n  with ${named.join(', ')}` : ''}`;
}

/** It names variables as it meets them, so a text that shows the ancestor prints that first. */
export const cornerPrinter = (corner: Corner, statement: Statement, dialect: Dialect): Printer =>
  new Printer(statement, dialect, defaultFrame(corner, statement));

export const withTodo = (head: string): string => `${head}\n  todo.`;

export const todoEntry = (corner: Corner, printer: Printer): string => withTodo(entryHead(corner, printer));
