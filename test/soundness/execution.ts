// Tries a theorem by running its program in every order, from sampled queries.

import { trySample } from '../../src/check/instances/samples.js';
import { equivalentQueryOf } from '../../src/refute/equivalent-query.js';
import { sampleQueries } from '../../src/refute/sample.js';
import { explore } from '../../src/sampling/explore.js';
import { stateKey } from '../../src/sampling/state-keys.js';
import { pairOff } from '../../src/trusted/chr/concrete/equivalence.js';
import { checkInvariant } from '../../src/trusted/chr/concrete/invariant.js';
import { Budget, attempt } from '../../src/trusted/chr/concrete/limits.js';
import { answerVariables, queryState } from '../../src/trusted/chr/concrete/state.js';
import type { State } from '../../src/trusted/chr/concrete/state.js';
import { transitions } from '../../src/trusted/chr/concrete/step.js';
import { not } from '../../src/trusted/chr/formula.js';
import type { Lemma, Statement, TermLemma } from '../../src/trusted/chr/statement.js';
import { Scene } from '../../src/trusted/kernel/scenes/scene.js';
import type { Random } from '../support/cases.js';
import { stateText, termText } from './states.js';
import { demand, times } from './tally.js';
import type { Count } from './tally.js';

const WORK_PER_QUERY = 4_000;

const successors = (statement: Statement, state: State) => [...transitions(statement, state)].map((next) => next.state);

/** Whether some run through these states, which are all that the first leads to, comes back to one. */
function hasCycle(statement: Statement, states: readonly State[]): boolean {
  const edges = new Map(states.map((state) => [stateKey(state), successors(statement, state).map(stateKey)]));
  for (let size = -1; size !== edges.size;) {
    size = edges.size;
    for (const [key, targets] of edges) if (!targets.some((target) => edges.has(target))) edges.delete(key);
  }
  return edges.size > 0;
}

/** False only if both states are explored to the end, and lead to no equivalent states. */
function mayJoin(statement: Statement, a: State, b: State): boolean {
  const [left, right] = [a, b].map((state) => explore(statement, state, new Budget(WORK_PER_QUERY)));
  if (!left!.complete || !right!.complete) return true;
  const [lefts, rights] = [left!, right!].map(({ reached }) => reached.map(({ state }) => state).reverse());
  return lefts!.some((one) => rights!.some((other) => pairOff(statement, one, other) !== false));
}

/** Fails if a run leaves the invariant, or contradicts the claim of local confluence or, if `isConfluent`, of more. */
export function execute(statement: Statement, isConfluent: boolean, random: Random, count: Count): void {
  const terminates = isConfluent && !statement.labelling;
  for (const query of sampleQueries(statement, random, 8)) {
    const other = attempt(() => equivalentQueryOf(statement, query, random, new Budget(WORK_PER_QUERY)));
    const shared = answerVariables(query, other);
    const answer = pairOff(statement, queryState(query, shared), queryState(other ?? query, shared)) ? shared : [];
    const starts = (other ? [query, other] : [query]).map((goals) => queryState(goals, answer));
    const from = `from ${starts.map(stateText).join(' ~ ')}`;
    const explorations = starts.map((start) => explore(statement, start, new Budget(WORK_PER_QUERY)));
    for (const { reached, complete } of explorations) {
      const states = reached.map(({ state }) => state);
      const stray = states.find((state) => checkInvariant(statement, state).holds === false);
      demand(!stray, () => `${from}, ${stateText(stray!)} is outside the invariant`);
      demand(!terminates || !complete || !hasCycle(statement, states), () => `${from} there is a cycle`);
      count(complete ? 'queries run exhaustively' : 'queries run in part');
      count('states', states.length);
    }
    if (isConfluent) {
      const [first, ...others] = explorations.flatMap(({ finals }) => finals.map(({ state }) => state));
      const other = others.find((state) => pairOff(statement, first!, state) === false);
      demand(!other, () => `${from}, both ${stateText(first!)} and ${stateText(other!)} are final`);
    } else {
      const wings = attempt(() => successors(statement, starts[0]!)) ?? [];
      const wing = random.pick(wings);
      for (const other of wing ? [...wings.slice(0, 3), ...starts.slice(1)] : [])
        demand(
          mayJoin(statement, wing, other),
          () => `${from}, ${stateText(wing)} and ${stateText(other)} do not join`,
        );
    }
  }
}

/** Fails if a lemma about terms is false of sampled ones. */
export function tryLemmas(statement: Statement, lemmas: readonly Lemma[], random: Random, count: Count): void {
  for (const lemma of lemmas.filter(({ kind }) => kind === 'terms') as TermLemma[]) {
    const scene = new Scene({ statement }, { about: 'terms', items: [], facts: [lemma.where] });
    const sample = times(10, () => trySample(scene, not(lemma.shows), random, { work: new Budget(2000) })).find(
      (one) => one?.holds(lemma.shows) === false,
    );
    demand(!sample, () => `${lemma.name} is false for ${[...sample!.valuation.values()].map(termText)}`);
    count('lemmas tried');
  }
}
