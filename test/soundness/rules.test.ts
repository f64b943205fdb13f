// What the kernel takes a rule to mean, against the interpreter's firing of it.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Evaluator } from '../../src/trusted/chr/concrete/evaluator.js';
import { fire } from '../../src/trusted/chr/concrete/firing.js';
import { OutsideModel } from '../../src/trusted/chr/concrete/limits.js';
import { instantiate } from '../../src/trusted/chr/formula.js';
import { compound, freshVariable, substitute, variablesOf } from '../../src/trusted/chr/term.js';
import type { Term } from '../../src/trusted/chr/term.js';
import { areVariants } from '../../src/trusted/chr/unify.js';
import { meaningOf } from '../../src/trusted/kernel/goals/rule-meaning.js';
import { isModelled } from '../../src/trusted/chr/program.js';
import { term } from '../concrete/support.js';
import { VALUES, ruleWithPredicates } from './predicates.js';
import { randomSubject, subjectOf } from './programs.js';
import type { Subject } from './programs.js';
import { drawer, termText } from './states.js';
import { demand, generated, times } from './tally.js';

function firing(statement, rule, values) {
  try {
    return fire(statement, rule, new Map(values)) ?? 'does not fire';
  } catch (error) {
    if (error instanceof OutsideModel) return error.message;
    throw error;
  }
}

/** Compares the two for one rule, and says whether it fired. Nothing if either cannot tell. */
function compared({ statement, text }: Subject, valueFor: () => Term): boolean | undefined {
  const rule = statement.program.rules[0]!;
  const { ways, safe } = meaningOf(rule, statement);
  const values = new Map(variablesOf(rule.heads.map(({ term }) => term)).map(({ id }) => [id, valueFor()]));
  const evaluator = new Evaluator(statement);
  const holds = (formula) => evaluator.holds(instantiate(formula, values));
  const truths = holds(safe) ? ways.map(({ condition }) => holds(condition)) : [undefined];
  const actual = firing(statement, rule, values);
  // A list of one character is a number to SWI-Prolog, and the interpreter does not say which.
  if (truths.includes(undefined) || actual === 'a character as a number') return undefined;
  const heads = compound('values', [...values.values()]);
  const outcome = (added) =>
    typeof added === 'string' ? compound(added, [heads]) : compound('adds', [heads, ...added]);
  const taken = ways.filter((_, index) => truths[index]);
  const predicted = outcome(
    taken[0]?.added.map((term) => evaluator.result(substitute(term, values))) ?? 'does not fire',
  );
  demand(
    taken.length <= 1 && areVariants(predicted, outcome(actual)),
    () => `${text}\nin ${taken.length} ways ${termText(predicted)}, but really ${termText(outcome(actual))}`,
  );
  return taken.length === 1;
}

generated(
  'where a rule is safe, it fires in just the way whose condition holds',
  400,
  { 'instances compared': 10, firings: 2 },
  (random, count) => {
    const subject = randomSubject(random, { rules: 1, depth: 2 + random.below(2) });
    if (!subject) return;
    count('accepted');
    const arity = variablesOf(subject.statement.program.rules[0]!.heads.map(({ term }) => term)).length;
    const results = times(Math.min(30, 1 + 12 * arity), () => compared(subject, drawer(subject.flavour, random)));
    count('instances compared', results.filter((fired) => fired !== undefined).length);
    count('firings', results.filter(Boolean).length);
  },
);

generated(
  'so does a rule with unfolded predicates, and where it is safe it reaches no goal that the model lacks',
  150,
  { 'instances compared': 3, firings: 2, 'of those in rules with an unmodelled goal': 0.3 },
  (random, count) => {
    const subject = subjectOf(ruleWithPredicates(random).text, 'invariant { only p/1, q/1, r/2. }');
    if (!subject) return;
    const value = () => (random.chance(0.15) ? freshVariable() : term(`t(${random.pick(VALUES)})`).args[0]);
    const results = times(15, () => compared(subject, value)).filter((fired) => fired !== undefined);
    count('instances compared', results.length);
    count('firings', results.filter(Boolean).length);
    if (!isModelled(subject.statement.program.rules[0]!))
      count('of those in rules with an unmodelled goal', results.length);
  },
);

test('a negation in a body may try a binding of a head', () => {
  for (const body of ['\\+ X = [a], q(X)', '\\+ \\+ X = a, q(X)', '\\+ L = a, q(L)'])
    assert.equal(compared(subjectOf(`p(X) <=> ${body}.`, '')!, freshVariable), true, body);
});
