// A rule that is shown never to reach an unmodelled goal, against the interpreter's steps.

import { Budget, OutsideModel } from '../../src/trusted/chr/concrete/limits.js';
import { candidateSteps, take } from '../../src/trusted/chr/concrete/step.js';
import { isSafe, randomSubject, subjectOf } from './programs.js';
import { stateText, statesOf } from './states.js';
import { demand, generated } from './tally.js';

const IN_GUARD = ['unknown', 's', '(fail ; unknown)', '\\+ unknown', 'call(_)'];
const IN_BODY = ['unknown', '(s ; s)', '(s -> true ; true)', '!'];

const REACHED = /unmodelled call|disjunction in a body/;

function reachesOne(statement, state): boolean {
  return [...candidateSteps(statement, state, new Budget())].some((step) => {
    try {
      take(statement, state, step);
      return false;
    } catch (error) {
      if (!(error instanceof OutsideModel)) throw error;
      return REACHED.test(error.message);
    }
  });
}

generated(
  'where a rule is safe, no state within the invariant lets it reach an unmodelled goal',
  60,
  { 'rules excluded': 0.04, 'states that meet no such goal': 0.1, 'other rules that do reach one': 0.15 },
  (random, count) => {
    const plain = randomSubject(random, { rules: 1, clauses: 1 + random.below(3) });
    if (!plain) return;
    const [rule, ...items] = plain.text.split('\n') as [string, ...string[]];
    const spoilt =
      rule.includes(' | ') && random.chance(0.5)
        ? rule.replace(' | ', `, ${random.pick(IN_GUARD)} | `)
        : rule.replace(/\.$/, `, ${random.pick(IN_BODY)}.`);
    const subject = subjectOf(spoilt, items.join('\n'), plain.flavour);
    if (!subject) return;
    const states = statesOf(subject, random, 8);
    const witness = states.find((state) => reachesOne(subject.statement, state));
    if (!isSafe(subject)) return count('other rules that do reach one', Number(witness !== undefined));
    demand(!witness, () => `${subject.text}\nis safe, but not in ${stateText(witness!)}`);
    count('rules excluded');
    count('states that meet no such goal', states.length);
  },
);
