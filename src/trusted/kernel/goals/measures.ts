// Termination by measures. Sound: they are natural numbers, each rule lowers them lexicographically, and running a
// built-in raises none of them and leaves one built-in fewer.
// Example: `c(N) <=> N > 0 | c(N - 1)` changes `sum(N for c(N))` by `(N - 1) - N`, which is below 0.

import { FALSE, TRUE, all, and, implies, instantiate, not, or, test, truth } from '../../chr/formula.js';
import type { Formula } from '../../chr/formula.js';
import { evalOf } from '../../chr/functions.js';
import { addTo } from '../../chr/maps.js';
import { matchCondition } from '../../chr/pattern.js';
import { countOfPattern, roleOf } from '../../chr/statement.js';
import type { Measure, Summand } from '../../chr/statement.js';
import { indicatorOf, integer, isGround, mostGeneral, substitute } from '../../chr/term.js';
import type { Callable, Term } from '../../chr/term.js';
import { areVariants } from '../../chr/unify.js';
import type { Bindings } from '../../chr/unify.js';
import { samePredicate, scaled, sumOf, weightIf } from '../scenes/items.js';
import type { Item, Quantity } from '../scenes/items.js';
import type { Setting } from '../scenes/scene.js';
import type { Effect } from './effects.js';
import { bystander, obligationOn, unlessTrue } from './obligation.js';
import type { Obligation } from './obligation.js';

const ZERO = integer(0);

export const isNatural = (number: Term): Formula =>
  number.kind === 'integer' && number.value >= 0n
    ? TRUE
    : and(test('integer', number), not(test('less', number, ZERO)));

/** Whether a constraint counts towards a summand, and with what weight. */
function shareOf({ pattern, where, weight }: Summand, term: Callable): { counts: Formula; weight: Term } {
  if (!samePredicate(term, pattern)) return { counts: FALSE, weight: ZERO };
  const values: Bindings = new Map();
  const counts = and(matchCondition(pattern, term, values), instantiate(where, values));
  return { counts, weight: evalOf(substitute(weight, values)) };
}

/** What a constraint of a state within the invariant adds. Its weight is then a natural number, as `naturals` shows. */
function contribution(summand: Summand, term: Callable, sign: bigint): Quantity {
  const { counts, weight } = shareOf(summand, term);
  const share = scaled(sign * summand.coefficient, weightIf(counts, weight));
  return { ...share, definition: and(share.definition, implies(counts, isNatural(weight))) };
}

/** Each weight is a natural number, and where something is subtracted the invariant's counts keep the total one. */
function naturals(measure: Measure, setting: Setting): Obligation[] {
  const { statement } = setting;
  const obligation = (subjects: Item[], claim: Formula): Obligation[] =>
    unlessTrue(obligationOn({ sort: 'natural', span: measure.span }, subjects, setting, () => claim));
  const weights = measure.summands.flatMap((summand) => {
    const item = bystander(summand.pattern);
    const { counts, weight } = shareOf(summand, item.term);
    return obligation([item], implies(counts, isNatural(weight)));
  });
  if (measure.constant >= 0n && measure.summands.every(({ coefficient }) => coefficient >= 0n)) return weights;
  const lowerBound: Quantity[] = [{ term: integer(measure.constant), definition: TRUE }];
  for (const { coefficient, pattern, where, weight } of measure.summands) {
    const isCount =
      where === TRUE && weight.kind === 'integer' && roleOf(statement, indicatorOf(pattern)) === 'constraint';
    const count = isCount ? countOfPattern(statement.invariant, pattern) : undefined;
    if (count && isCount)
      lowerBound.push(scaled(coefficient * weight.value, { term: count.variable, definition: TRUE }));
    else if (coefficient < 0n) return [...weights, ...obligation([], FALSE)];
  }
  return [...weights, ...obligation([], not(test('less', sumOf(lowerBound).term, ZERO)))];
}

/** A measure's summands by indicator, so that a rule looks only at those that it can change. */
function indexed({ summands }: Measure): Map<string, Summand[]> {
  const index = new Map<string, Summand[]>();
  for (const summand of summands) addTo(index, indicatorOf(summand.pattern), summand);
  return index;
}

function decrease(measures: readonly ReadonlyMap<string, Summand[]>[], effect: Effect): Formula {
  const changes = measures.map((index) => {
    const shares = (items: readonly Item[], sign: bigint): Quantity[] =>
      items.flatMap(({ term }) =>
        (index.get(indicatorOf(term)) ?? []).map((summand) => contribution(summand, term, sign)),
      );
    return sumOf([...shares(effect.added, 1n), ...shares(effect.removed, -1n)]);
  });
  // Neither direction of an equation raises the measures, so each keeps them.
  const mayStay = effect.move.kind === 'rule' && effect.move.rule.equation !== undefined;
  const lower = changes.reduceRight(
    (later, { term }) => or(test('less', term, ZERO), and(not(test('less', ZERO, term)), later)),
    truth(mayStay),
  );
  return implies(all(changes.map(({ definition }) => definition)), lower);
}

function bounded({ summands, span }: Measure, effect: Effect, setting: Setting): Obligation[] {
  // A binding changes no predicate, so it changes no count of all constraints of one.
  const varying = summands.filter(
    ({ pattern, where, weight }) =>
      where !== TRUE || !isGround(weight) || !areVariants(pattern, mostGeneral(indicatorOf(pattern))),
  );
  return varying.map((summand) => {
    const item = bystander(summand.pattern, effect);
    const { term, definition } = sumOf([
      contribution(summand, effect.equations.view(item.term), 1n),
      contribution(summand, item.term, -1n),
    ]);
    const claim = (): Formula => implies(definition, not(test('less', ZERO, term)));
    return obligationOn({ sort: 'bounded', span, effect }, [item], setting, claim);
  });
}

export function measureObligations(
  measures: readonly Measure[],
  span: Measure['span'],
  effects: readonly Effect[],
  setting: Setting,
): Obligation[] {
  const indexes = measures.map(indexed);
  const steps = effects.flatMap((effect): Obligation[] => {
    if (effect.move.kind === 'exec')
      return effect.equations.binds ? measures.flatMap((measure) => bounded(measure, effect, setting)) : [];
    return [obligationOn({ sort: 'decrease', span, effect }, [], setting, () => decrease(indexes, effect))];
  });
  return [...measures.flatMap((measure) => naturals(measure, setting)), ...steps];
}
