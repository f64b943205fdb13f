// A corner's entry under comments that show it. They need no meaning for the guards, so any readable program has them.

import type { Printer } from '../print/printer.js';
import { isPropagation } from '../trusted/chr/program.js';
import type { Statement } from '../trusted/chr/statement.js';
import { counterpartId, generalCounterpart, isIgnored, positioned } from '../trusted/kernel/index.js';
import type { Corner, Wing } from '../trusted/kernel/index.js';
import type { Dialect } from '../trusted/syntax/dialect.js';
import { cornerName, cornerPrinter, entryHead, itemTexts, withTodo } from './corner-text.js';
import { KIND_NAMES } from './result.js';
import { ruleText } from './rule-text.js';

interface ShownWing {
  readonly store: string;
  readonly conditions: readonly string[];
}

const braced = (items: readonly string[]): string => (items.length > 0 ? `{ ${items.join(', ')} }` : '{ }');

export class CornerDescriber {
  constructor(
    private readonly statement: Statement,
    private readonly dialect: Dialect,
  ) {}

  /** The entry has comments with the ancestor, the wings and the conditions. A corner that commutes has only those. */
  describe(corner: Corner): { name: string; entry: string } {
    const printer = cornerPrinter(corner, this.statement, this.dialect);
    const name = cornerName(corner, printer);
    const items = itemTexts(corner, printer);
    const left = this.#wing(corner.left, corner, items, printer);
    const right = this.#wing(corner.right, corner, items, printer);
    const conditions = [...left.conditions, ...right.conditions];
    const lines = [
      `% ${KIND_NAMES[corner.kind]} ${corner.commutes ? `${name} commutes, and needs no entry` : 'corner'}`,
      `% ancestor: ${braced(items)}`,
      `% left:     ${left.store}`,
      `% right:    ${right.store}`,
    ];
    if (conditions.length > 0) lines.push(`% where:    ${[...new Set(conditions)].join(', ')}`);
    if (!corner.commutes) lines.push(withTodo(entryHead(corner, printer, name, items)));
    return { name, entry: lines.join('\n') };
  }

  #wing(wing: Wing, corner: Corner, items: readonly string[], printer: Printer): ShownWing {
    if (wing.kind === 'rule') {
      const { rule, ids } = wing;
      const { guard, body } = ruleText(
        rule,
        ids.map((id) => corner.ancestor[id]!),
        printer,
      );
      const store = items.filter((_, id) => !ids.includes(id) || !rule.heads[ids.indexOf(id)]!.removed);
      const conditions = isPropagation(rule) ? [...guard, `\\+ fired ${printer.wing(wing)}`] : guard;
      return { store: braced([...store, ...body]), conditions };
    }
    if (wing.kind === 'exec') {
      const rest = braced(items.filter((_, id) => id !== wing.id));
      return { store: `${rest} after ${printer.term(corner.ancestor[wing.id]!)}`, conditions: [] };
    }
    const counterparts = positioned(corner.ancestor)
      .filter(({ term }) => !isIgnored(term, this.statement))
      .map(({ id, term }) => ({ id: counterpartId(id), term: generalCounterpart(term, this.statement) }));
    return { store: printer.store(counterparts), conditions: [] };
  }
}
