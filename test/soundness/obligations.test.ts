import { stateKey } from '../../src/sampling/state-keys.js';
import { Evaluator } from '../../src/trusted/chr/concrete/evaluator.js';
import { checkInvariant, mayHold } from '../../src/trusted/chr/concrete/invariant.js';
import { Budget, OutsideModel, attempt } from '../../src/trusted/chr/concrete/limits.js';
import { recordKey } from '../../src/trusted/chr/concrete/state.js';
import type { ProperState } from '../../src/trusted/chr/concrete/state.js';
import { candidateSteps, take, transitions } from '../../src/trusted/chr/concrete/step.js';
import { instantiate } from '../../src/trusted/chr/formula.js';
import { evalOf } from '../../src/trusted/chr/functions.js';
import { isPropagation } from '../../src/trusted/chr/program.js';
import { indicatorOf, integer, mapOpaque, mostGeneral, substitute } from '../../src/trusted/chr/term.js';
import { match } from '../../src/trusted/chr/unify.js';
import { tuplesFor } from '../../src/trusted/kernel/scenes/items.js';
import { apartSubject, areProved, boundedSubject, isSafe, randomSubject } from './programs.js';
import { moveText, stateText, statesOf } from './states.js';
import { demand, generated, shuffled } from './tally.js';

/** The step, or why it is not within the model although the kernel has shown that it is. */
function safely(statement, state: ProperState, step) {
  try {
    const next = take(statement, state, step);
    if (typeof next === 'string') return undefined;
    return next.state === 'error' && step.kind === 'rule' ? 'it errs' : next;
  } catch (error) {
    if (!(error instanceof OutsideModel)) throw error;
    return error.message.startsWith('a call of') ? error.message : undefined;
  }
}

function holdsAlone(clause, statement, state: ProperState) {
  const only = { indicators: new Set(state.store.map(({ term }) => indicatorOf(term))), span: clause.span };
  return checkInvariant({ ...statement, invariant: { ...statement.invariant, only, clauses: [clause] } }, state).holds;
}

generated(
  'a step keeps each clause that it is shown to preserve',
  50,
  { 'instances compared': 5, 'accepted obligations': 1 },
  (random, count) => {
    const wishes = { rules: 1 + random.below(2), clauses: 1 + random.below(3), builtins: random.pick([0, 0.5]) };
    const subject = random.chance(0.25) ? apartSubject(random) : randomSubject(random, wishes);
    if (!subject || !isSafe(subject)) return;
    const { statement, theory, text } = subject;
    const verdicts = new Map(theory.obligations.map((one) => [one, areProved([one])]));
    count('accepted obligations', [...verdicts.values()].filter(Boolean).length);
    for (const state of statesOf(subject, random, 8)) {
      for (const step of shuffled([...candidateSteps(statement, state)], random).slice(0, 8)) {
        const next = safely(statement, state, step);
        const failure = (what: string) => () => `${text}\n${moveText(step)} from ${stateText(state)}: ${what}`;
        demand(typeof next !== 'string', failure(`${next}`));
        if (!next || typeof next.state === 'string') continue;
        const builtin = step.kind === 'exec' && indicatorOf(state.store.find(({ id }) => id === step.id)!.term);
        const isOfStep = ({ move, items }) =>
          builtin ? indicatorOf(items[0].term) === builtin : move.rule === step.rule;
        const isShown = (name: string) =>
          [...verdicts].every(
            ([{ obligation }, proved]) => proved || obligation.clause !== name || !isOfStep(obligation.effect),
          );
        const strays = next.state.store.filter(({ term }) => !mayHold(statement, indicatorOf(term)));
        demand(strays.length === 0 || !isShown('only'), failure('it breaks `only`'));
        for (const clause of statement.invariant.clauses.filter(({ name }) => isShown(name))) {
          const holds = holdsAlone(clause, statement, next.state);
          demand(holds !== false, () => failure(`${stateText(next.state)} breaks ${clause.name}`)());
          if (holds) count('instances compared');
        }
      }
    }
  },
);

function naturalOf(term, values, statement): number {
  const value = new Evaluator(statement).result(evalOf(substitute(term, values)));
  demand(value.kind === 'integer' && value.value >= 0n, () => 'a weight or a rank is no natural number');
  return Number(value.value);
}

function measured({ constant, summands }, state: ProperState, statement): number {
  const shares = summands.flatMap(({ coefficient, pattern, where, weight }) =>
    state.store.map(({ term }) => {
      const values = new Map();
      const counts = match(pattern, term, values) && new Evaluator(statement).holds(instantiate(where, values));
      if (counts === undefined) throw new OutsideModel('a condition that cannot be decided');
      return counts ? Number(coefficient) * naturalOf(weight, values, statement) : 0;
    }),
  );
  return shares.reduce((sum, share) => sum + share, Number(constant));
}

/** Natural numbers, whose lexicographic order must fall with each step. A multiset is given largest first. */
function heightOf(state: ProperState, statement): number[] {
  const { termination, program } = statement;
  const pending = state.store.filter(({ term }) => !program.constraints.has(indicatorOf(term)));
  if (termination.kind === 'measures')
    return [...termination.measures.map((one) => measured(one, state, statement)), pending.length];
  const rankOf = ({ term }) => {
    const [listed, values] = [termination.ranks.get(indicatorOf(term)), new Map()];
    if (!listed || !match(listed.pattern, term, values)) return 0;
    for (const pattern of listed.bounds) {
      const found = state.store.filter((stored) => match(pattern, stored.term, new Map()));
      demand(found.length <= 1, () => `${stateText(state)} has two bounds`);
      match(pattern, found[0]?.term ?? mapOpaque(pattern, () => integer(0)), values);
    }
    return listed.rank === 'top' ? 1e9 : naturalOf(listed.rank, values, statement);
  };
  const unfired = program.rules.filter(isPropagation).flatMap(({ name, heads }) =>
    [
      ...tuplesFor(
        heads.map(({ term }) => term),
        state.store,
      ),
    ].filter((items) => !state.history.has(recordKey({ rule: name, ids: items.map(({ id }) => id) }))),
  );
  return [
    ...state.store.map((stored) => (pending.includes(stored) ? 0 : 2 * rankOf(stored) + 2)),
    ...unfired.map((items) => 2 * Math.min(...items.map(rankOf)) + 1),
  ].sort((a, b) => b - a);
}

function isLower(a: number[], b: number[]): boolean {
  const first = b.findIndex((number, index) => number !== a[index]);
  return first >= 0 && (a[first] ?? -1) < b[first]! && a.every((number) => number >= 0);
}

const MAX_STEPS = 40;

/** Runs a subject that the kernel accepts, from states that also hold `others`. */
function demandDescent(subject, random, count, others = []) {
  if (!subject || !areProved(subject.theory.obligations)) return;
  count('accepted');
  const { statement, text } = subject;
  const runFrom = (state: ProperState) => {
    const [seen, budget] = [new Set<string>(), new Budget(20_000)];
    while (seen.size < MAX_STEPS) {
      demand(!seen.has(stateKey(state)), () => `${text}\n${stateText(state)} leads back to itself`);
      seen.add(stateKey(state));
      const next = random.pick([...transitions(statement, state, budget)]);
      if (!next || typeof next.state === 'string') return true;
      const [before, after] = [state, next.state].map((one) => heightOf(one, statement));
      demand(
        isLower(after!, before!),
        () => `${text}\n${moveText(next.step)} from ${stateText(state)} goes from ${before} to ${after}`,
      );
      count('steps compared');
      state = next.state;
    }
    return false;
  };
  for (const state of statesOf(subject, random, 8, others))
    count(attempt(() => runFrom(state)) ? 'runs that ended' : 'runs cut short');
}

const FLOORS = { accepted: 0.05, 'steps compared': 0.5 };

generated(
  'a program that is shown to terminate has no cycle, and each of its steps goes down',
  200,
  FLOORS,
  (random, count) => {
    const clauses = random.chance(0.5) ? Number(random.chance(0.2)) : undefined;
    const wishes = { rules: random.pick([1, 1, 2]), clauses, termination: true, builtins: random.pick([0, 0.3]) };
    demandDescent(randomSubject(random, wishes), random, count);
  },
);

generated('each step goes down under ranks that read a bound', 120, FLOORS, (random, count) =>
  demandDescent(boundedSubject(random), random, count, [mostGeneral('p/1')]),
);
