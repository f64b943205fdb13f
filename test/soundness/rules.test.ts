// What the kernel takes a rule to mean, against the interpreter's firing of it.

import { Evaluator } from '../../src/chr/concrete/evaluator.js';
import { fire } from '../../src/chr/concrete/firing.js';
import { OutsideModel } from '../../src/chr/concrete/limits.js';
import { instantiate } from '../../src/chr/formula.js';
import { compound, substitute, variablesOf } from '../../src/chr/term.js';
import { areVariants } from '../../src/chr/unify.js';
import { meaningOf } from '../../src/kernel/rule-meaning.js';
import { randomSubject } from './programs.js';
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

generated(
  'where a rule is safe, it fires in just the way whose condition holds',
  400,
  { 'instances compared': 10, firings: 2 },
  (random, count) => {
    const subject = randomSubject(random, { rules: 1, depth: 2 + random.below(2) });
    if (!subject) return;
    const { statement, flavour, text } = subject;
    const rule = statement.program.rules[0]!;
    const { ways, safe } = meaningOf(rule, statement);
    const variables = variablesOf(rule.heads.map(({ term }) => term));
    count('accepted');
    for (const draw of times(Math.min(30, 1 + 12 * variables.length), () => drawer(flavour, random))) {
      const values = new Map(variables.map(({ id }) => [id, draw()]));
      const evaluator = new Evaluator(statement);
      const holds = (formula) => evaluator.holds(instantiate(formula, values));
      const truths = holds(safe) ? ways.map(({ condition }) => holds(condition)) : [undefined];
      const actual = firing(statement, rule, values);
      // A list of one character is a number to SWI-Prolog, and the interpreter does not say which.
      if (truths.includes(undefined) || actual === 'a character as a number') continue;
      const outcome = (added) =>
        typeof added === 'string'
          ? compound(added, [])
          : compound('adds', [compound('heads', [...values.values()]), ...added]);
      const taken = ways.filter((_, index) => truths[index]);
      const predicted = taken[0]?.added.map((term) => evaluator.result(substitute(term, values))) ?? 'does not fire';
      demand(
        taken.length <= 1 && areVariants(outcome(predicted), outcome(actual)),
        () =>
          `${text}\nfor ${variables.map(({ id, name }) => `${name} = ${termText(values.get(id)!)}`)}, in ${taken.length} ways:` +
          ` ${termText(outcome(predicted))}, but really ${termText(outcome(actual))}`,
      );
      count('instances compared');
      count('firings', taken.length);
    }
  },
);
