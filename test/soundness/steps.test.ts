import { pairOff } from '../../src/trusted/chr/concrete/equivalence.js';
import { attempt as withinModel } from '../../src/trusted/chr/concrete/limits.js';
import type { Formula } from '../../src/trusted/chr/formula.js';
import type { Goal } from '../../src/trusted/kernel/rules/goal.js';
import { Refusal, attempt } from '../../src/trusted/kernel/refusal.js';
import { show } from '../statement/support.js';
import { withLemmas } from './lemmas.js';
import { checkedEnd, fallsUnder, sampleText, walkText } from './predictions.js';
import { isSafe, randomSubject } from './programs.js';
import type { Subject, Wishes } from './programs.js';
import { moveText, samplesOf, stateText, termText } from './states.js';
import { demand, generated, shuffled } from './tally.js';
import type { Count } from './tally.js';
import { randomCase, randomObtain, walksFrom } from './walks.js';

/** Tries what a proof could do at a goal, checks all that is accepted, and gives a goal below it. */
function probe(goal: Goal, { text, flavour, statement }: Subject, random, count: Count): Goal | undefined {
  const { scene, claim } = goal;
  const context = () =>
    `${text}\ncorner ${moveText(claim.corner.left)} vs ${moveText(claim.corner.right)}` +
    ` with ${scene.items.map(({ id, term }) => `${id}: ${termText(term)}`).join(', ')}\nknown: ${scene.facts.map(show).join(' && ')}`;
  const samples = samplesOf(scene, flavour, random, 12);
  if (scene.knowledge.isContradictory) {
    count('inconsistent goals');
    demand(samples.length === 0, () => `${context()}\nis inconsistent, but covers ${sampleText(samples[0]!)}`);
  }
  if (samples.length === 0) return undefined;

  const obstacles: Formula[] = [];
  const [lefts, rights] = (['left', 'right'] as const).map((side) =>
    walksFrom(goal, side, 5, random, obstacles).map((walk) => {
      const ends = samples.map((sample) => withinModel(() => checkedEnd(walk, sample, context)));
      count('accepted derivations');
      count('of those with a lemma', Number(walk.steps.some(({ lemma }) => lemma)));
      count('ends compared', ends.filter(Boolean).length);
      count('of those in failure or error', ends.filter((end) => typeof end === 'string').length);
      return { walk, ends };
    }),
  );
  const pairs = lefts!.flatMap((left) => rights!.map((right) => [left, right] as const));
  for (const [left, right] of shuffled(pairs, random).slice(0, 12)) {
    const refusal = attempt(() => goal.join(left.walk.derivation, right.walk.derivation));
    if (refusal instanceof Refusal) {
      if (refusal.details.goal) obstacles.push(refusal.details.goal);
      continue;
    }
    count('accepted joins');
    samples.forEach((sample, index) => {
      const [a, b] = [left.ends[index], right.ends[index]];
      if (!a || !b) return;
      demand(
        pairOff(statement, a, b) !== false,
        () =>
          `${context()}\nfrom ${sampleText(sample)}\n${walkText(left.walk)} gives ${stateText(a)}\n${walkText(right.walk)} gives ${stateText(b)}`,
      );
      count('joins compared');
      if (typeof a !== 'string') count('of those in proper states');
    });
  }

  const cases = randomObtain(goal, random);
  if (!cases) return randomCase(goal, obstacles, flavour, random);
  count('accepted obtains');
  for (const sample of samples) {
    demand(
      cases.some((one) => fallsUnder(one, sample)),
      () => `${context()}\nno case of obtaining ${termText(cases[0]!.item.term)} covers ${sampleText(sample)}`,
    );
    count('obtains compared');
  }
  return random.chance(0.5) ? random.pick(cases).goal : randomCase(goal, obstacles, flavour, random);
}

function probing(sort: 'alpha' | 'beta', wishes: (random) => Wishes) {
  return (random, count: Count) => {
    const plain = randomSubject(random, wishes(random));
    if (!plain || !isSafe(plain)) return;
    const subject = random.chance(0.4) ? withLemmas(plain, random) : plain;
    const corners = subject.theory.corners.filter(
      ({ corner }) => corner.kind.startsWith(sort) && (!corner.commutes || random.chance(0.2)),
    );
    const kinds = shuffled([...new Set(corners.map(({ corner }) => corner.kind))], random).slice(0, 2);
    for (const kind of kinds) {
      let goal: Goal | undefined = random.pick(corners.filter(({ corner }) => corner.kind === kind)).goal;
      for (let depth = 0; goal && depth < 3; depth++) goal = probe(goal, subject, random, count);
    }
  };
}

const FLOORS = { 'ends compared': 20, 'of those in proper states': 1 };

generated(
  'accepted steps and joins of α-corners hold in the states that they cover',
  12,
  FLOORS,
  probing('alpha', (random) => ({
    rules: 1 + random.below(3),
    builtins: random.pick([0, 0.5, 1.5]),
    clauses: random.chance(0.5) ? random.below(4) : undefined,
    equivalence: random.chance(0.4),
  })),
);

generated(
  'accepted steps and joins of β-corners hold in the pairs of states that they cover',
  12,
  FLOORS,
  probing('beta', (random) => ({
    rules: 1 + random.below(2),
    builtins: random.pick([0, 0.5]),
    clauses: random.chance(0.6) ? random.below(3) : undefined,
    equivalence: true,
  })),
);
