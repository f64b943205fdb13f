// Finds levels for the rules under which given joins are decreasing.

import { filledLines } from '../../print/text.js';
import { stepAtFault } from '../../trusted/kernel/index.js';
import type { Label, LabelOrder } from '../../trusted/kernel/index.js';
import { rulesIn } from './joins.js';
import type { OpenJoin, OpenStep, Scales } from './joins.js';

/** Joins that close the same goal. One of them must be decreasing. */
export type AlternativeJoins = readonly OpenJoin[];

export interface OrderProblem {
  readonly rules: readonly string[];
  readonly choices: readonly AlternativeJoins[];
  readonly scales: Scales;
  /** The rules that have level 0 unless a join needs them higher. */
  readonly terminating: ReadonlySet<string>;
  /** Whether other rules may have level 0 together. */
  readonly terminates: (rules: readonly string[]) => boolean;
}

export interface Order {
  /** The highest first. */
  readonly levels: readonly (readonly string[])[];
  readonly terminating: readonly string[];
}

export type OrderResult =
  | { readonly order: Order }
  /** The choices that no order serves together, or that the search gave up on. */
  | { readonly order?: undefined; readonly conflict: readonly AlternativeJoins[]; readonly gaveUp: boolean };

/** Counted in joins that are tested, and in rules of the orders that they are tested under. */
const MAX_WORK = 400_000;

/** Stands, in an order, for all rules that are not placed. */
const REST = '\0the rest';

interface LevelledStep extends Label {
  readonly step: OpenStep;
}

function isDecreasing(join: OpenJoin, levelOf: (rule: string) => number, scales: Scales): boolean {
  const weighs = (a: LevelledStep, b: LevelledStep): boolean => a.level === b.level && a.level > 0 && a.kind === 'step';
  const order: LabelOrder<LevelledStep> = {
    below: (a, b) => (weighs(a, b) ? scales.lighter(a.step, b.step) : a.level < b.level),
    atMost: (a, b) => (weighs(a, b) ? scales.atMost(a.step, b.step) : a.level < b.level),
  };
  const levelled = (step: OpenStep): LevelledStep => ({
    step,
    kind: step.kind,
    level: Math.max(0, ...step.rules.map(levelOf)),
  });
  const [[left, ...afterLeft], [right, ...afterRight]] = [join.left.map(levelled), join.right.map(levelled)];
  return stepAtFault(left!, right!, afterLeft, order) < 0 && stepAtFault(right!, left!, afterRight, order) < 0;
}

const levelsIn = ({ levels, terminating }: Order): Map<string, number> =>
  new Map([
    ...terminating.map((rule) => [rule, 0] as const),
    ...levels.flatMap((rules, index) => rules.map((rule) => [rule, levels.length - index] as const)),
  ]);

/** Each way to add a rule to an order, those that need no new level first. */
function* placements(rule: string, order: Order, isTerminating: boolean): Generator<Order> {
  const { levels, terminating } = order;
  const lowest = { levels, terminating: [...terminating, rule] };
  if (isTerminating) yield lowest;
  for (const level of levels)
    yield { terminating, levels: levels.map((other) => (other === level ? [...level, rule] : other)) };
  for (let index = 0; index <= levels.length; index++)
    yield { terminating, levels: [...levels.slice(0, index), [rule], ...levels.slice(index)] };
  if (!isTerminating) yield lowest;
}

class OrderSearch {
  #work = 0;

  constructor(readonly problem: OrderProblem) {}

  /** Most joins are decreasing under any order, so a choice joins the search only once an order has failed it. */
  run(): OrderResult {
    const conflict: AlternativeJoins[] = [];
    for (;;) {
      const rules = [...new Set(conflict.flat().flatMap(rulesIn))];
      const partial = this.#extended({ levels: [[REST]], terminating: [] }, rules, conflict);
      if (!partial) return { conflict, gaveUp: this.#work > MAX_WORK };
      const order = this.#completed(partial);
      const failed = this.#failed(this.problem.choices, order);
      if (!failed) return { order };
      // The latest comes first, as it is the likeliest to end the search.
      conflict.unshift(failed);
    }
  }

  #extended(
    order: Order,
    [rule, ...others]: readonly string[],
    choices: readonly AlternativeJoins[],
  ): Order | undefined {
    if (rule === undefined) return order;
    const isTerminating = this.problem.terminating.has(rule);
    for (const placed of placements(rule, order, isTerminating)) {
      if (this.#work > MAX_WORK) return undefined;
      if (this.#failed(choices, placed)) continue;
      if (!isTerminating && placed.terminating.includes(rule) && !this.problem.terminates(placed.terminating)) continue;
      const whole = this.#extended(placed, others, choices);
      if (whole) return whole;
    }
    return undefined;
  }

  /** A choice that fails wherever the rules that the order lacks are placed. For a step, level 0 is the best place. */
  #failed(choices: readonly AlternativeJoins[], order: Order): AlternativeJoins | undefined {
    const levels = levelsIn(order);
    this.#work += levels.size;
    const mayDo = (join: OpenJoin): boolean => {
      this.#work++;
      const wingsArePlaced = [...join.left[0]!.rules, ...join.right[0]!.rules].every((rule) => levels.has(rule));
      return !wingsArePlaced || isDecreasing(join, (rule) => levels.get(rule) ?? 0, this.problem.scales);
    };
    return choices.find((choice) => !choice.some(mayDo));
  }

  /** With every rule placed, and each level in the program's order. */
  #completed(partial: Order): Order {
    const { rules, terminating } = this.problem;
    const placed = levelsIn(partial);
    const levelOf = (rule: string): number => placed.get(rule) ?? (terminating.has(rule) ? 0 : placed.get(REST)!);
    const rulesAt = (level: number): string[] => rules.filter((rule) => levelOf(rule) === level);
    const levels = partial.levels.map((_, index) => rulesAt(partial.levels.length - index));
    return { levels: levels.filter(({ length }) => length > 0), terminating: rulesAt(0) };
  }
}

export const findOrder = (problem: OrderProblem): OrderResult => new OrderSearch(problem).run();

/** The item for these levels. `written` gives a rule's name, with its weight if it has one. */
export function orderText({ levels }: Order, written: (rule: string) => string): string {
  const endOf = (level: number): string => (level < levels.length - 1 ? ' >' : '.');
  const pieces = levels.flatMap((rules, level) =>
    rules.map((rule, place) => written(rule) + (place < rules.length - 1 ? ',' : endOf(level))),
  );
  return filledLines('decreasing by', pieces);
}
