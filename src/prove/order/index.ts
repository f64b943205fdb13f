// Finds an order of the rules under which a proof of local confluence, perhaps with other joins, shows confluence.

import { checkCorners } from '../../check/coverage.js';
import { checkLemmas } from '../../check/lemmas.js';
import { joinReader, scalesFor } from '../../check/order/joins.js';
import { findOrder, orderText } from '../../check/order/levels.js';
import type { AlternativeJoins, Order, OrderResult } from '../../check/order/levels.js';
import { Log } from '../../check/walk/log.js';
import type { WrittenJoin } from '../../check/walk/log.js';
import { ruleNamed } from '../../trusted/chr/program.js';
import { Effort } from '../effort.js';
import type { Examiner } from '../examiner.js';
import { terminationArguments } from '../termination/index.js';
import { joinsBeside } from './other-joins.js';
import { weighedText, withOneMore } from './weights.js';
import type { Weights } from './weights.js';

/** How many sets of rules are searched for a termination argument. */
const MAX_PARTS = 24;

/** How many goals are searched for other joins. Each gets that share of the budget. */
const MAX_REJOINED = 16;

const MAX_WEIGHINGS = 40;

class JoinLog extends Log {
  override joined(join: WrittenJoin): void {
    this.joins.push(join);
  }
}

/** Termination arguments for parts of the program. */
class Parts {
  readonly #tried: { readonly rules: ReadonlySet<string>; readonly argument?: string }[] = [];

  constructor(readonly examiner: Examiner) {}

  argumentFor(names: readonly string[]): string | undefined {
    const rules = new Set(names);
    for (const earlier of this.#tried) {
      // What bounds some rules bounds fewer, and more rules will not be easier.
      const [fewer, more] = earlier.argument ? [rules, earlier.rules] : [earlier.rules, rules];
      if ([...fewer].every((rule) => more.has(rule))) return earlier.argument;
    }
    if (this.#tried.length === MAX_PARTS) return undefined;
    const { theory, loaded } = this.examiner;
    const { program } = loaded.statement;
    const part = { ...program, rules: program.rules.filter(({ name }) => rules.has(name)) };
    const setting = { ...theory.setting, statement: { ...loaded.statement, program: part } };
    const { done, value } = terminationArguments(setting, loaded).next();
    const argument = done ? undefined : value;
    this.#tried.unshift({ rules, argument });
    return argument;
  }
}

/**
 * Items for the statement of a file that is locally confluent, each for the checker to judge. The plainest come
 * first: levels alone, then with a terminating part, then for other joins, and last with weights.
 */
export function* orderArguments(examiner: Examiner, budget: number): Generator<string> {
  const { theory, loaded, meter } = examiner;
  const { program } = loaded.statement;
  const log = new JoinLog(false, false);
  checkLemmas(theory, loaded, log);
  checkCorners(theory, loaded, log);
  const read = joinReader(log);
  const choices = log.joins.map(({ sides }) => [read(sides)]);
  const parts = new Parts(examiner);

  function solve(weights: Weights): OrderResult {
    const rules = program.rules.map(({ name }) => name);
    const problem = { rules, choices, scales: scalesFor(weights, true), terminating: new Set<string>() };
    const plain = findOrder({ ...problem, terminates: () => false });
    return plain.order ? plain : findOrder({ ...problem, terminates: (part) => !!parts.argumentFor(part) });
  }

  function itemsFor(order: Order, weights: Weights): string {
    const written = (name: string): string => weighedText(ruleNamed(name, program)!, weights.get(name));
    return [
      ...(order.levels.length > 0 ? [orderText(order, written)] : []),
      ...(order.terminating.length > 0 ? [parts.argumentFor(order.terminating)] : []),
    ].join('\n\n');
  }

  const rejoined = new Set<AlternativeJoins>();

  /** Looks for other joins of the goals that stand in the way. */
  function solveRejoining(weights: Weights): OrderResult {
    let result = solve(weights);
    while (!result.order && rejoined.size < MAX_REJOINED) {
      const choice = result.conflict.find((each) => !rejoined.has(each));
      if (!choice) break;
      const index = choices.findIndex((each) => each === choice);
      const others = joinsBeside(log.joins[index]!, read, new Effort(budget / MAX_REJOINED, meter)).slice(1);
      choices[index]!.push(...others);
      rejoined.add(choice);
      if (others.length > 0) result = solve(weights);
    }
    return result;
  }

  // A weight that settles one conflict may only uncover the next. Those that weigh fewest rules come first.
  const pending: Weights[] = [new Map()];
  const tried = new Set<string>();
  for (const weights of pending) {
    const key = program.rules.map((rule) => weighedText(rule, weights.get(rule.name))).join();
    if (tried.has(key)) continue;
    if (tried.add(key).size > MAX_WEIGHINGS) return;
    const result = solveRejoining(weights);
    if (result.order) yield itemsFor(result.order, weights);
    else pending.push(...withOneMore(weights, result.conflict.flat(), program.rules));
  }
}
