// A search for a proof loads one program many times. The search for its modes is the same each time, so the kernel's
// answers are remembered, and only the conjecture that is adopted is proved again.

import type { Formula } from '../../trusted/chr/formula.js';
import { memoized } from '../../trusted/chr/maps.js';
import type { Clause } from '../../trusted/chr/program.js';
import { indicatorOf } from '../../trusted/chr/term.js';
import type { Conjecture, Objection } from '../../trusted/kernel/index.js';
import type { Attempt, OwnPredicates } from '../../trusted/statement/own-predicates.js';

/** The numbers are places among the `claimsOf` a conjecture. */
type Answer = 'proved' | Extract<Objection, string> | readonly number[];

const claimsOf = ({ succeeds, laws, elementLaws }: Conjecture): Formula[] => [succeeds, ...laws, ...elementLaws];

const answersFor = memoized((_: readonly Clause[]) => new Map<string, Answer[]>());

/** For one search, which starts now. It asks the same questions in the same order wherever the same modes are known. */
export function remembering(subject: Attempt, { statement, contracts }: OwnPredicates): Attempt {
  const known = [...statement.modes].map(([indicator, modes]) => [indicator, modes.map(({ outputs }) => outputs)]);
  const key = JSON.stringify([subject.outputs, known, [...contracts]]);
  const memory = answersFor(statement.program.definitions.get(indicatorOf(subject.goal.term))!);
  const answers = memory.get(key) ?? [];
  memory.set(key, answers);
  let asked = 0;
  const prove: Attempt['prove'] = (conjecture, hints) => {
    const [answer, claims] = [answers[asked++], claimsOf(conjecture)];
    if (answer === undefined) {
      const outcome = subject.prove(conjecture, hints);
      if (typeof outcome === 'string') answers.push(outcome);
      else answers.push('adopt' in outcome ? 'proved' : outcome.map((claim) => claims.indexOf(claim)));
      return outcome;
    }
    if (answer !== 'proved') return typeof answer === 'string' ? answer : answer.map((place) => claims[place]!);
    const adopt = (): void => {
      const outcome = subject.prove(conjecture, hints);
      if (typeof outcome === 'object' && 'adopt' in outcome) outcome.adopt();
    };
    return { adopt };
  };
  return { ...subject, prove };
}
