// Programs that loop, under random orders, weights and terminating parts, and under those that `prove` finds.
// No rule makes a store larger or a number leave 0 to 3, so every query can be explored to the end.

import { checkFile } from '../../src/check/file.js';
import { proveFile } from '../../src/prove/index.js';
import { explore } from '../../src/sampling/explore.js';
import { stateKey } from '../../src/sampling/state-keys.js';
import { Budget } from '../../src/trusted/chr/concrete/limits.js';
import { queryState } from '../../src/trusted/chr/concrete/state.js';
import { transitions } from '../../src/trusted/chr/concrete/step.js';
import type { Statement } from '../../src/trusted/chr/statement.js';
import { atom, compound, integer } from '../../src/trusted/chr/term.js';
import { load } from '../../src/trusted/statement/load.js';
import type { Random } from '../support/cases.js';
import { PROOF_PATH, inlineFiles } from '../support/inline.js';
import { stateText } from './states.js';
import { demand, generated, oneOf, shuffled, times } from './tally.js';
import type { Count } from './tally.js';

const ATOMS = ['a', 'b', 'c', 'd'];
const CONSTRAINTS = [...ATOMS.map((name) => atom(name)), ...times(4, (value) => compound('p', [integer(value)]))];
const INVARIANT = `evaluate body arithmetic.
  invariant { only a/0, b/0, c/0, d/0, p/1. forall p(N) => integer(N), N >= 0. }`;

interface RandomRule {
  readonly name: string;
  readonly text: string;
  /** Its one head is `p(N)`. */
  readonly isNumeric: boolean;
}

function atomicRules(random: Random): string[] {
  const some = (count: number) => times(count, () => random.pick(ATOMS)).join(', ');
  const size = random.pick([1, 1, 1, 2]);
  const [heads, body] = [some(size), some(size)];
  return oneOf(
    random,
    [3, () => [`${heads} <=> ${body}`]],
    [2, () => [`${heads} <=> ${body}`, `${body} <=> ${heads}`]],
    [1, () => [`${heads} <=> ${some(size - 1) || 'true'}`]],
  );
}

function numericRule(random: Random): string {
  const [by, bound] = [1 + random.below(3), random.below(4)];
  return oneOf(
    random,
    [2, () => 'p(N) <=> N >= 1 | M is N - 1, p(M)'],
    [2, () => `p(N) <=> N >= ${by} | M is N - ${by}, p(M)`],
    [1, () => `p(N) <=> N < ${by} | M is N + 1, p(M)`],
    [1, () => `p(N) <=> N =:= ${bound} | p(${random.below(4)})`],
    [1, () => `p(N) <=> N =:= ${bound} | ${random.pick(ATOMS)}`],
  );
}

/** A cycle with two ways out. It is locally confluent, and confluent only if those meet. */
function cycleWithExits(random: Random): string[] {
  const [one, other, ...outside] = shuffled(ATOMS, random);
  const exit = () => random.pick(outside);
  const cycle = random.chance(0.5)
    ? [`${one} <=> ${other}`, `${other} <=> ${one}`, `${one} <=> ${exit()}`, `${other} <=> ${exit()}`]
    : [
        'p(N) <=> N >= 1 | M is N - 1, p(M)',
        'p(N) <=> N < 1 | M is N + 1, p(M)',
        ...[0, 1].map((value) => `p(N) <=> N =:= ${value} | ${exit()}`),
      ];
  return [...cycle, ...(random.chance(0.3) ? atomicRules(random) : [])];
}

function randomRules(random: Random): RandomRule[] {
  const texts = oneOf(
    random,
    [1, () => times(2 + random.below(3), () => atomicRules(random)).flat()],
    [1, () => [...times(2 + random.below(2), () => numericRule(random)), 'p(N) <=> N =:= 0 | p(0)']],
    [1, () => cycleWithExits(random)],
  );
  return texts.map((text, index) => ({ name: `r${index}`, text, isNumeric: text.startsWith('p(N)') }));
}

function randomOrder(rules: readonly RandomRule[], random: Random): string {
  const weight = random.pick(['', 'N', 'N', 'N + 1', '3 - N', 'N - 2']);
  const label = ({ name, isNumeric }: RandomRule) =>
    isNumeric && weight && random.chance(0.85) ? `${name}(p(N)) at ${weight}` : name;
  const hasPart = random.chance(0.4);
  const mayFall = ({ text }: RandomRule) => /N - |true$/.test(text) || random.chance(0.1);
  const listed = shuffled(rules, random).filter(
    (rule, index) => index === 0 || !(hasPart ? mayFall(rule) : random.chance(0.2)),
  );
  const order = listed.map((rule, index) => (index === 0 ? '' : random.pick([', ', ', ', ' > '])) + label(rule));
  const counts = shuffled(ATOMS, random).map((name, index) => `${1 + index} * count(${name})`);
  return `decreasing by ${order.join('')}. ${hasPart ? `terminates by ${counts.join(' + ')} + sum(N for p(N)).` : ''}`;
}

/** In a finite graph, any two states join just if one state can be reached from all. It is then the only final one. */
function demandConfluent(statement: Statement, query, text: string, count: Count): void {
  const { reached, finals, complete } = explore(statement, queryState(query, []), new Budget(1_000_000));
  demand(complete && finals.length <= 1, () => `${text}\nfrom ${stateText(reached[0].state)}, ${finals.length} ends`);
  const successors = new Map(
    reached.map(({ state }) => [stateKey(state), [...transitions(statement, state)].map((to) => stateKey(to.state))]),
  );
  const futures = [...successors.keys()].map((start) => {
    const future = new Set([start]);
    for (const key of future) for (const next of successors.get(key)) future.add(next);
    return future;
  });
  const meet = [...successors.keys()].some((key) => futures.every((future) => future.has(key)));
  demand(meet, () => `${text}\nfrom ${stateText(reached[0].state)}, two states do not join`);
  count('queries run exhaustively');
  if (finals.length === 0) count('queries with no end');
}

/** The text is checked afresh, as a counterexample that `prove` met would hide a false verdict. */
function judge(program: string, text: string, random: Random, count: Count): void {
  const files = inlineFiles(program, '', { [PROOF_PATH]: text });
  const { verdict, mayNotTerminate, diagnostics } = checkFile(PROOF_PATH, files, { instances: false });
  count('proofs');
  if (diagnostics.some(({ code }) => code === 'not-decreasing')) count('not decreasing');
  if (verdict !== 'confluent' || !mayNotTerminate) return;
  count('confluent');
  const { statement } = load(PROOF_PATH, files).loaded;
  if (statement.termination) count('with a terminating part');
  if ([...statement.labelling.rules.values()].some(({ weight }) => weight)) count('with weights');
  const larger = times(12, () => times(2 + random.below(2), () => random.pick(CONSTRAINTS)));
  for (const query of [...CONSTRAINTS.map((one) => [one]), ...larger])
    demandConfluent(statement, query, `${program}\n${text}`, count);
}

/** Under this item `prove` takes any join, whether some order suits it or not. */
const ANY_JOIN = 'assume terminates.';

generated(
  'a program that is confluent by an order has no two states that drift apart',
  25,
  {
    confluent: 0.5,
    'not decreasing': 0.3,
    'with weights': 0.1,
    'with a terminating part': 0.1,
    'queries with no end': 1,
  },
  (random, count) => {
    const rules = randomRules(random);
    const program = rules.map(({ name, text }) => `${name} @ ${text}.`).join('\n');
    const provedUnder = (item: string): string =>
      proveFile(PROOF_PATH, inlineFiles(program, `${INVARIANT}\n${item}`), { budget: 300 }).text;
    const local = provedUnder(ANY_JOIN);
    const texts = [
      provedUnder(random.chance(0.6) ? randomOrder(rules, random) : ''),
      ...times(3, () => local.replace(ANY_JOIN, randomOrder(rules, random))),
    ];
    for (const text of texts) judge(program, text, random, count);
  },
);
