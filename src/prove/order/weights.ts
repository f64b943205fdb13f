// Proposes weights: for each rule, an argument of a head that is an integer.

import type { OpenJoin } from '../../check/order/joins.js';
import { printAtom } from '../../print/term.js';
import { test } from '../../trusted/chr/formula.js';
import { headsOf } from '../../trusted/chr/program.js';
import type { Rule } from '../../trusted/chr/program.js';
import { argsOf, sameTerm, substitute } from '../../trusted/chr/term.js';
import type { Term, Variable } from '../../trusted/chr/term.js';
import type { TakenStep } from '../../trusted/kernel/index.js';

/** By the name of a rule. */
export type Weights = ReadonlyMap<string, Variable>;

const MAX_WEIGHINGS = 32;

const isVariable = (term: Term): term is Variable => term.kind === 'variable';

function integerArguments(rule: Rule, { values, knowledge }: TakenStep): Variable[] {
  const variables = new Map(
    headsOf(rule)
      .flatMap(argsOf)
      .filter(isVariable)
      .map((variable) => [variable.id, variable]),
  );
  return [...variables.values()].filter((each) => knowledge.entails(test('integer', substitute(each, values))));
}

/** Ways to weigh the rules of these joins, those that weigh fewest rules first. */
export function weighings(joins: readonly OpenJoin[], rules: readonly Rule[]): Weights[] {
  const steps = joins.flatMap(({ left, right }) => [...left, ...right]).flatMap(({ taken }) => taken ?? []);
  let all: Weights[] = [new Map()];
  for (const rule of rules) {
    const step = steps.find(({ by }) => by === rule);
    const candidates = step ? integerArguments(rule, step) : [];
    const extended = all.flatMap((weights) => candidates.map((each) => new Map(weights).set(rule.name, each)));
    all = [...all, ...extended].sort((a, b) => a.size - b.size).slice(0, MAX_WEIGHINGS + 1);
  }
  return all.slice(1);
}

/** A rule as it stands in an order, such as `extend(path(_, _, D), _) at D`. */
export function weighedText(rule: Rule, weight: Variable | undefined): string {
  if (!weight) return printAtom(rule.name);
  const name = /^[A-Z]\w*$/.test(weight.name) ? weight.name : 'N';
  const heads = headsOf(rule);
  const holder = heads.findIndex((head) => argsOf(head).some((arg) => sameTerm(arg, weight)));
  const args = argsOf(heads[holder]!).map((arg) => (sameTerm(arg, weight) ? name : '_'));
  const patterns = heads.map((head, index) => (index === holder ? `${printAtom(head.name)}(${args.join(', ')})` : '_'));
  return `${printAtom(rule.name)}(${patterns.join(', ')}) at ${name}`;
}
