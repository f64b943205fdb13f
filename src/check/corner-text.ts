// A corner as the text of an entry. It needs no meaning for the guards, so it works on any program that can be read.

import { memoized } from '../chr/maps.js';
import type { Goal, Rule } from '../chr/program.js';
import type { Statement } from '../chr/statement.js';
import { atom, compound, freshRenaming, indicatorOf, substitute, variablesOf } from '../chr/term.js';
import type { Term } from '../chr/term.js';
import { callsOf, isPropagation } from '../chr/program.js';
import type { Corner, Side } from '../kernel/corners.js';
import { headValues } from '../kernel/effects.js';
import { generalCounterpart, isIgnored } from '../kernel/equivalence.js';
import { counterpartId, positioned } from '../kernel/items.js';
import type { Dialect } from '../syntax/dialect.js';
import type { Frame } from './walk/frame.js';
import { labelledIn } from './walk/position.js';
import { Printer } from './walk/printer.js';

const SORTS = { alpha1: 'α1', alpha2: 'α2', alpha3: 'α3', beta1: 'β1', beta2: 'β2' } as const;

export const sidesOf = ({ left, right }: Corner): Side[] => [left, right];

export const builtinsOf = (corner: Corner): string[] =>
  sidesOf(corner)
    .filter((side) => side.kind === 'exec')
    .map(({ id }) => indicatorOf(corner.ancestor[id]!));

export const defaultFrame = (corner: Corner, statement: Statement): Frame =>
  labelledIn(statement, positioned(corner.ancestor));

export function cornerName(corner: Corner, printer: Printer): string {
  return `${printer.side(corner.left)} vs ${printer.side(corner.right)}`;
}

/** The entry up to its proof. */
export function entryHead(corner: Corner, printer: Printer): string {
  const named = positioned(corner.ancestor).filter(
    ({ term }, id) =>
      variablesOf([term]).length > 0 || sidesOf(corner).some((side) => side.kind === 'exec' && side.id === id),
  );
  return `corner ${cornerName(corner, printer)}${named.length > 0 ? `\n  with ${named.map((item) => printer.item(item)).join(', ')}` : ''}`;
}

export const cornerPrinter = (corner: Corner, statement: Statement, dialect: Dialect): Printer =>
  new Printer(statement, dialect, defaultFrame(corner, statement), positioned(corner.ancestor));

export const todoEntry = (corner: Corner, printer: Printer): string => `${entryHead(corner, printer)}\n  todo.`;

function termOf(goal: Goal): Term {
  switch (goal.kind) {
    case 'call':
      return goal.term;
    case 'and':
      return goal.goals.length === 0
        ? atom('true')
        : goal.goals.map(termOf).reduceRight((rest, term) => compound(',', [term, rest]));
    case 'or':
      return compound(';', [termOf(goal.left), termOf(goal.right)]);
    case 'if':
      return compound(';', [compound('->', [termOf(goal.condition), termOf(goal.then)]), termOf(goal.otherwise)]);
    case 'not':
      return compound('\\+', [termOf(goal.goal)]);
  }
}

/** The variables of the guard and the body that no head has. */
const localsOf = memoized(({ heads, guard, body }: Rule) => {
  const inHeads = heads.map(({ term }) => term);
  const inCalls = [...callsOf(guard), ...callsOf(body)].map(({ term }) => term);
  return variablesOf([...inHeads, ...inCalls]).slice(variablesOf(inHeads).length);
});

function ruleWing(
  rule: Rule,
  ids: readonly number[],
  corner: Corner,
  printer: Printer,
): { wing: string; conditions: string[] } {
  const values: Map<number, Term> = freshRenaming(localsOf(rule));
  headValues(
    rule,
    ids.map((id) => corner.ancestor[id]!),
  ).forEach((value, id) => values.set(id, value));
  const print = (goal: Goal): string[] =>
    (goal.kind === 'and' ? goal.goals : [goal]).map((part) => printer.term(substitute(termOf(part), values)));
  const kept = positioned(corner.ancestor).filter(({ id }) => !rule.heads[ids.indexOf(id)]?.removed);
  const conditions = [
    ...print(rule.guard),
    ...(isPropagation(rule) ? [`\\+ fired ${printer.applied(rule.name, ids)}`] : []),
  ];
  const store = [...kept.map((item) => printer.item(item)), ...print(rule.body)];
  return { wing: store.length > 0 ? `{ ${store.join(', ')} }` : '{ }', conditions };
}

function wingOf(side: Side, corner: Corner, printer: Printer): { wing: string; conditions: string[] } {
  if (side.kind === 'rule') return ruleWing(side.rule, side.ids, corner, printer);
  const items = positioned(corner.ancestor);
  const { statement } = printer;
  if (side.kind === 'exec') {
    return {
      wing: `${printer.store(items.filter(({ id }) => id !== side.id))} after ${printer.term(corner.ancestor[side.id]!)}`,
      conditions: [],
    };
  }
  const counterparts = items
    .filter(({ term }) => !isIgnored(term, statement))
    .map(({ id, term }) => ({ id: counterpartId(id), term: generalCounterpart(term, statement) }));
  return { wing: printer.store(counterparts), conditions: [] };
}

/** Comments with the ancestor, the wings and the conditions, and then the entry unless the corner needs none. */
export function describedEntry(corner: Corner, printer: Printer): string {
  const [left, right] = sidesOf(corner).map((side) => wingOf(side, corner, printer));
  const conditions = [...new Set([...left!.conditions, ...right!.conditions])];
  const comments = [
    corner.commutes
      ? `${SORTS[corner.kind]} ${cornerName(corner, printer)} commutes, and needs no entry`
      : `${SORTS[corner.kind]} corner`,
    `ancestor: ${printer.store(positioned(corner.ancestor))}`,
    `left:     ${left!.wing}`,
    `right:    ${right!.wing}`,
    ...(conditions.length > 0 ? [`where:    ${conditions.join(', ')}`] : []),
  ];
  return [...comments.map((line) => `% ${line}`), ...(corner.commutes ? [] : [todoEntry(corner, printer)])].join('\n');
}
