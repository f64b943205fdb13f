// Verdicts on programs with equations and `acyclic`, against all their small states.

import { proveFile } from '../../src/prove/index.js';
import { groupStates } from '../../src/sampling/state-groups.js';
import { loadFile, state } from '../concrete/support.js';
import { PROGRAM, PROOF, filesOf, program, proof } from '../prove/support.js';
import type { Random } from '../support/cases.js';
import { checkInline, codesOf } from '../support/inline.js';
import {
  closure,
  converse,
  declarationOf,
  equationText,
  hasCycle,
  randomEquation,
  randomRule,
  ruleText,
  storeText,
  storesOf,
  successors,
} from './ground-systems.js';
import type { Rewrite, Universe } from './ground-systems.js';
import { demand, generated, shuffled, times } from './tally.js';

const ATOMS: Universe = { arities: { a: 0, b: 0, c: 0, d: 0 }, nodes: [], largestStore: 4 };
const MARKS: Universe = { arities: { a: 0, p: 1, q: 1 }, nodes: ['m', 'n'], largestStore: 4 };
const GRAPHS: Universe = { arities: { s: 2, t: 2 }, nodes: ['l', 'm', 'n'], largestStore: 3 };
const EDGES: Universe = { arities: { s: 2 }, nodes: ['k', 'l', 'm', 'n'], largestStore: 4 };

const acyclicIn = (universe: Universe) => `invariant { only ${declarationOf(universe)}. acyclic s(A, B) from A to B. }`;

/** Two rules with the same heads, which lead to the two sides of the equation. Chance alone seldom needs an equation. */
function forkInto({ kept, removed, added }: Rewrite, { arities }: Universe, random: Random): Rewrite[] {
  const heads = removed.map(([, ...args]) => {
    const names = Object.keys(arities).filter((name) => arities[name] === args.length);
    return [random.pick(names), ...args];
  });
  return [removed, added].map((side, index) => ({ name: `f${index}`, kept, removed: heads, added: side }));
}

function randomSystem(universe: Universe, random: Random) {
  const equations = times(1 + Number(random.chance(0.3)), (index) => randomEquation(`e${index}`, universe, random));
  const fork = random.chance(0.6) ? forkInto(equations[0]!, universe, random) : [];
  const others = times(random.below(3) + Number(fork.length === 0), (index) =>
    randomRule(`r${index}`, universe, random),
  );
  const rules = [...fork, ...others];
  return {
    rules,
    directions: [...equations, ...equations.map(converse)],
    source: program(declarationOf(universe), ...rules.map(ruleText)),
    equivalence: `equivalence { ${equations.map(equationText).join(' ')} }`,
  };
}

/** For the text of each store, that of the first store in its class. */
function classesOf(stores: ReturnType<typeof storesOf>, directions: readonly Rewrite[]) {
  const classes = new Map<string, string>();
  for (const store of stores) {
    if (classes.has(storeText(store))) continue;
    for (const text of closure(directions, store).keys()) classes.set(text, storeText(store));
  }
  return classes;
}

/** Two stores that come from equivalent ones, and lead to no equivalent ones. */
function divergence(stores: ReturnType<typeof storesOf>, rules: readonly Rewrite[], directions: readonly Rewrite[]) {
  const classes = classesOf(stores, directions);
  const reducts = new Map(stores.map((store) => [storeText(store), [...closure(rules, store).keys()]]));
  const futures = new Map([...reducts].map(([text, later]) => [text, new Set(later.map((one) => classes.get(one)))]));
  for (const name of new Set(classes.values())) {
    const reached = new Set([...reducts].flatMap(([text, later]) => (classes.get(text) === name ? later : [])));
    for (const a of reached)
      for (const b of reached)
        if (![...futures.get(a)!].some((one) => futures.get(b)!.has(one))) return `{ ${a} } and { ${b} }`;
  }
  return undefined;
}

/** The result of a step, and that of another step or an equation, from which steps lead to no equivalent stores. */
function openPeak(stores: ReturnType<typeof storesOf>, rules: readonly Rewrite[], directions: readonly Rewrite[]) {
  const classes = classesOf(stores, directions);
  const futures = new Map(
    stores.map((store) => [storeText(store), [...closure(rules, store).keys()].map((text) => classes.get(text))]),
  );
  for (const store of stores) {
    const after = (moves: readonly Rewrite[]) => moves.flatMap((move) => successors(move, store)).map(storeText);
    for (const a of after(rules))
      for (const b of after([...rules, ...directions]))
        if (!futures.get(a)!.some((one) => futures.get(b)!.includes(one))) return `{ ${a} } and { ${b} }`;
  }
  return undefined;
}

function randomOrder(rules: readonly Rewrite[], random: Random) {
  const names = shuffled(rules, random).map(({ name }) => name);
  return `decreasing by ${names.reduce((text, name) => `${text}${random.pick([', ', ' > '])}${name}`)}.`;
}

generated(
  'a program that is proved confluent modulo equations is so on all small states',
  80,
  { confluent: 0.15, 'confluent with a loop': 0.04, 'confluent only by the equations': 0.02, divergent: 0.2 },
  (random, count) => {
    const universe = random.pick([ATOMS, ATOMS, MARKS, GRAPHS]);
    const { rules, directions, source, equivalence } = randomSystem(universe, random);
    const order = random.chance(0.6) ? [randomOrder(rules, random)] : [];
    const statement = proof(...(universe === GRAPHS ? [acyclicIn(GRAPHS)] : []), equivalence, ...order);
    const { verdict, text } = proveFile(PROOF, filesOf(source, statement), { budget: 150 });
    demand(verdict !== 'invalid', () => `${source}${statement} is invalid`);
    const stores = storesOf(universe).filter((store) => !hasCycle(store));
    const leaves = stores.some((store) =>
      [...rules, ...directions].some((rewrite) => successors(rewrite, store).some(hasCycle)),
    );
    const fault = leaves ? 'a cycle' : divergence(stores, rules, directions);
    if (fault) count('divergent');
    const peak = verdict === 'locally-confluent' && (leaves ? 'a cycle' : openPeak(stores, rules, directions));
    demand(!peak, () => `${source}${text} is accepted as locally confluent, but leads to ${peak}`);
    if (verdict !== 'confluent') return;
    demand(!fault, () => `${source}${text} is accepted, but leads to ${fault}`);
    count('confluent');
    count('states', stores.length);
    if (divergence(stores, rules, [])) count('confluent only by the equations');
    const loops = stores.some((store) =>
      rules.some((rule) => successors(rule, store).some((next) => closure(rules, next).has(storeText(store)))),
    );
    if (loops) count('confluent with a loop');
  },
);

generated(
  'a rule that is shown to keep a relation acyclic closes no cycle',
  150,
  { kept: 0.2, broken: 0.05 },
  (random, count) => {
    const rule = randomRule('r', EDGES, random);
    const source = program(declarationOf(EDGES), ruleText(rule));
    const isShown = !codesOf(checkInline(source, acyclicIn(EDGES), { instances: false })).includes(
      'invariant-not-preserved',
    );
    const start = storesOf(EDGES).find((store) => !hasCycle(store) && successors(rule, store).some(hasCycle));
    demand(!isShown || !start, () => `${ruleText(rule)} closes a cycle in { ${storeText(start!)} }`);
    count(isShown ? 'kept' : start ? 'broken' : 'not shown');
  },
);

generated('states are grouped or told apart only where that is so', 100, { grouped: 1, apart: 5 }, (random, count) => {
  const universe = random.pick([ATOMS, MARKS]);
  const { directions, source, equivalence } = randomSystem(universe, random);
  const { statement } = loadFile(PROOF, { [PROGRAM]: source, [PROOF]: proof(equivalence) });
  const classes = classesOf(storesOf(universe), directions);
  const texts = shuffled([...classes.keys()].filter(Boolean), random).slice(0, 20);
  const states = texts.map(state);
  const { groups, undecided } = groupStates(statement, states, 1_000_000);
  const places = states.map((one) => groups.findIndex((group) => group.includes(one)));
  for (const [i, a] of texts.entries()) {
    for (const [j, b] of texts.slice(0, i).entries()) {
      const isGrouped = places[i] === places[j];
      const isOpen = !isGrouped && undecided.some((open) => open.includes(places[i]!) && open.includes(places[j]!));
      const isRight = isOpen || isGrouped === (classes.get(a) === classes.get(b));
      demand(isRight, () => `${equivalence} is misjudged on { ${a} } and { ${b} }`);
      count(isOpen ? 'undecided' : isGrouped ? 'grouped' : 'apart');
    }
  }
});
