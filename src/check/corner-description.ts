// A corner's entry under comments that show it. They need no meaning for the guards, so any readable program has them.

import { memoized } from '../chr/maps.js';
import { callsOf, isPropagation } from '../chr/program.js';
import type { Goal, Rule } from '../chr/program.js';
import type { Statement } from '../chr/statement.js';
import { atom, compound, freshVariable, substitute, variablesOf } from '../chr/term.js';
import type { Term } from '../chr/term.js';
import type { Corner, Move, Side } from '../kernel/corners.js';
import { headValues } from '../kernel/effects.js';
import { generalCounterpart, isIgnored } from '../kernel/equivalence.js';
import { counterpartId, positioned } from '../kernel/items.js';
import type { Dialect } from '../syntax/dialect.js';
import { cornerName, cornerPrinter, entryHead, itemTexts, withTodo } from './corner-text.js';
import type { Printer } from './walk/printer.js';

const SORTS = { alpha1: 'α1', alpha2: 'α2', alpha3: 'α3', beta1: 'β1', beta2: 'β2' } as const;

interface Wing {
  readonly store: string;
  readonly conditions: readonly string[];
}

interface RuleText {
  readonly guard: readonly string[];
  readonly body: readonly string[];
}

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

const braced = (items: readonly string[]): string => (items.length > 0 ? `{ ${items.join(', ')} }` : '{ }');

export class CornerDescriber {
  /** By the text of all that a rule's variables stand for. Most corners of a rule agree on that. */
  readonly #ruleTexts = memoized<Rule, Map<string, RuleText>>(() => new Map());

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
    const conditions = left.conditions.concat(right.conditions);
    const lines = [
      `% ${SORTS[corner.kind]} ${corner.commutes ? `${name} commutes, and needs no entry` : 'corner'}`,
      `% ancestor: ${braced(items)}`,
      `% left:     ${left.store}`,
      `% right:    ${right.store}`,
    ];
    if (conditions.length > 0) lines.push(`% where:    ${[...new Set(conditions)].join(', ')}`);
    if (!corner.commutes) lines.push(withTodo(entryHead(corner, printer, name, items)));
    return { name, entry: lines.join('\n') };
  }

  #wing(side: Side, corner: Corner, items: readonly string[], printer: Printer): Wing {
    if (side.kind === 'rule') {
      const { rule, ids } = side;
      const { guard, body } = this.#ruleText(side, corner, printer);
      const kept = items.filter((_, id) => !ids.includes(id) || !rule.heads[ids.indexOf(id)]!.removed);
      const conditions = isPropagation(rule) ? [...guard, `\\+ fired ${printer.side(side)}`] : guard;
      return { store: braced(kept.concat(body)), conditions };
    }
    if (side.kind === 'exec') {
      const rest = braced(items.filter((_, id) => id !== side.id));
      return { store: `${rest} after ${printer.stored(corner.ancestor[side.id]!)}`, conditions: [] };
    }
    const counterparts = positioned(corner.ancestor)
      .filter(({ term }) => !isIgnored(term, this.statement))
      .map(({ id, term }) => ({ id: counterpartId(id), term: generalCounterpart(term, this.statement) }));
    return { store: printer.store(counterparts), conditions: [] };
  }

  #ruleText({ rule, ids }: Move & { kind: 'rule' }, { ancestor }: Corner, printer: Printer): RuleText {
    const heads = ids.map((id) => ancestor[id]!);
    const locals = localsOf(rule).map(({ name }) => freshVariable(name));
    const key = [...heads, ...locals].map((term) => printer.stored(term)).join('\n');
    const known = this.#ruleTexts(rule).get(key);
    if (known) return known;
    const values = new Map(headValues(rule, heads));
    localsOf(rule).forEach(({ id }, index) => values.set(id, locals[index]!));
    const print = (goal: Goal): string[] =>
      (goal.kind === 'and' ? goal.goals : [goal]).map((part) => printer.term(substitute(termOf(part), values)));
    const text = { guard: print(rule.guard), body: print(rule.body) };
    this.#ruleTexts(rule).set(key, text);
    return text;
  }
}
