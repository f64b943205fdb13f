// Proposes weights: for each rule, an argument of a head whose value is an integer, or the sum of those.

import type { OpenJoin } from '../../check/order/joins.js';
import { printAtom, printTerm } from '../../print/term.js';
import { test } from '../../trusted/chr/formula.js';
import { evalOf } from '../../trusted/chr/functions.js';
import { headsOf } from '../../trusted/chr/program.js';
import type { Rule } from '../../trusted/chr/program.js';
import { argsOf, compound, substitute, variablesOf } from '../../trusted/chr/term.js';
import type { Term } from '../../trusted/chr/term.js';
import type { TakenStep } from '../../trusted/kernel/index.js';

/** By the name of a rule. */
export type Weights = ReadonlyMap<string, Term>;

function weightsFor(rule: Rule, { values, knowledge }: TakenStep): Term[] {
  const args = headsOf(rule).flatMap(argsOf);
  const integers: Term[] = variablesOf(args.filter(({ kind }) => kind === 'variable')).filter((variable) =>
    knowledge.entails(test('integer', evalOf(substitute(variable, values)))),
  );
  return integers.length > 1 ? [...integers, integers.reduce((sum, next) => compound('+', [sum, next]))] : integers;
}

/** Ways to weigh one more rule of the joins that no order suits under these weights. */
export function withOneMore(weights: Weights, conflict: readonly OpenJoin[], rules: readonly Rule[]): Weights[] {
  const steps = conflict.flatMap(({ left, right }) => [...left, ...right]).flatMap(({ taken }) => taken ?? []);
  return rules.flatMap((rule) => {
    const step = weights.has(rule.name) ? undefined : steps.find(({ by }) => by === rule);
    return step ? weightsFor(rule, step).map((weight) => new Map(weights).set(rule.name, weight)) : [];
  });
}

/** A rule as it stands in an order, such as `extend(path(_, _, D), _) at D`. */
export function weighedText(rule: Rule, weight: Term | undefined): string {
  if (!weight) return printAtom(rule.name);
  const names = new Map<Term, string>(
    variablesOf([weight]).map((variable, place) => [
      variable,
      /^[A-Z]\w*$/.test(variable.name) ? variable.name : `N${place + 1}`,
    ]),
  );
  const unplaced = new Set(names.keys());
  const patterns = headsOf(rule).map((head) => {
    const args = argsOf(head).map((arg) => (unplaced.delete(arg) ? names.get(arg)! : '_'));
    return args.some((arg) => arg !== '_') ? `${printAtom(head.name)}(${args.join(', ')})` : '_';
  });
  return `${printAtom(rule.name)}(${patterns.join(', ')}) at ${printTerm(weight, { nameOf: (each) => names.get(each) })}`;
}
