// Samples of a scene: some from the checker's own search, and some from a few awkward terms that share variables.

import { mirrored, sampleOf, trySample } from '../../src/check/instances/samples.js';
import type { Particulars, Sample } from '../../src/check/instances/samples.js';
import { mayHold } from '../../src/trusted/chr/concrete/invariant.js';
import { Budget } from '../../src/trusted/chr/concrete/limits.js';
import { fillings } from '../../src/trusted/chr/concrete/state.js';
import type { State } from '../../src/trusted/chr/concrete/state.js';
import { TRUE, variablesIn } from '../../src/trusted/chr/formula.js';
import { isPropagation } from '../../src/trusted/chr/program.js';
import { ignoresRecordsOf, storedBuiltins } from '../../src/trusted/chr/statement.js';
import type { Statement } from '../../src/trusted/chr/statement.js';
import { argsOf, compound, mostGeneral, substitute, variablesOf } from '../../src/trusted/chr/term.js';
import type { Callable, Term } from '../../src/trusted/chr/term.js';
import { freshHeads } from '../../src/trusted/kernel/goals/corners.js';
import { alike, isIgnored } from '../../src/trusted/kernel/scenes/equivalence.js';
import { freshId, positioned } from '../../src/trusted/kernel/scenes/items.js';
import { Scene } from '../../src/trusted/kernel/scenes/scene.js';
import { printTerm } from '../../src/print/term.js';
import { goals } from '../concrete/support.js';
import type { Random } from '../support/cases.js';
import type { Flavour, Subject } from './programs.js';
import { times } from './tally.js';

const unbound = new Map();
const terms = (text: string) => argsOf(goals(`terms(${text})`, unbound)[0]!);

// Sums and products of these numbers are exact.
const VALUES: Record<Flavour, readonly Term[]> = {
  terms: terms('U, U, V, V, W, a, a, b, 1, f(U), f(V), f(a), f(b), f(f(U)), g(U, V), g(U, U), g(a, V)'),
  numbers: terms('0, 0, 1, 1, 1, 2, 2, 3, -1, 1.0, 0.0, 2.0, 0.5, 1 + 1, 0 + 1, U, U, V, U + 1, a'),
  lists: terms('[], [], [a], [a], [1], [a, a], [a, 1], [1, a], [U], [U, V], [V, U], [a|U], [[]], U, U, V, a, 1'),
};

export function drawer(flavour: Flavour, random: Random): () => Term {
  const few = times(2 + random.below(4), () => random.pick(VALUES[flavour]));
  return () => random.pick(few);
}

const filled = (term: Callable, draw: () => Term) =>
  substitute(term, new Map(variablesOf([term]).map(({ id }) => [id, draw()])));

function recordsOn(store, { program }: Statement, random: Random) {
  return program.rules.filter(isPropagation).flatMap((rule) =>
    [
      ...fillings(
        rule.heads.map(({ term }) => term),
        store,
        new Budget(),
      ),
    ]
      .filter(() => random.chance(0.35))
      .map(({ ids }) => ({ rule: rule.name, ids })),
  );
}

function awkwardOutline(scene: Scene, flavour: Flavour, random: Random): Particulars {
  const { statement } = scene.setting;
  const draw = drawer(flavour, random);
  const variables = [...variablesOf(scene.items.map(({ term }) => term)), ...scene.facts.flatMap(variablesIn)];
  const valuation = new Map(variables.map(({ id }) => [id, draw()]));
  const allowed = ['p/1', 'q/1', 'r/2', 's/0', '=/2'].filter((indicator) => mayHold(statement, indicator));
  const rest = times(random.below(4), () => ({ id: freshId(), term: filled(mostGeneral(random.pick(allowed)), draw) }));
  const storeOf = (otherState: boolean) =>
    scene.itemsOf(otherState).map(({ id, term }) => ({ id, term: substitute(term, valuation) }));
  const outline = { valuation, rest, records: recordsOn([...storeOf(false), ...rest], statement, random) };
  if (scene.about !== 'pair') return outline;
  const pair = mirrored(scene, outline);
  const unshared = recordsOn([...storeOf(true), ...pair.rest.slice(rest.length)], statement, random).filter(
    ({ rule }) => ignoresRecordsOf(rule, statement),
  );
  return { ...pair, records: [...pair.records, ...unshared] };
}

/** The equivalent state's rest need only be alike, and may differ in what is ignored. */
function withOtherRest(sample: Sample, scene: Scene, flavour: Flavour, random: Random): Sample {
  const { statement } = scene.setting;
  const rest = sample.rest.flatMap(({ id, term }) => {
    if (isIgnored(term, statement)) return random.chance(0.5) ? [{ id, term }] : [];
    if (id >= 0 || term.kind === 'atom') return [{ id, term }];
    const others = times(6, () =>
      compound(term.name, term.args.with(random.below(term.args.length), random.pick(VALUES[flavour]))),
    );
    return [{ id, term: others.find((other) => sample.holds(alike(term, other, statement))) ?? term }];
  });
  return sampleOf(scene, { ...sample, rest }) ?? sample;
}

/** Up to `tries` samples. */
export function samplesOf(scene: Scene, flavour: Flavour, random: Random, tries: number): Sample[] {
  return times(tries, (index) => {
    const awkward = () => sampleOf(scene, awkwardOutline(scene, flavour, random));
    const sample =
      (index % 3 > 0 && (awkward() ?? awkward())) ||
      trySample(scene, TRUE, random, { embellished: random.chance(0.6), work: new Budget(3000) });
    return sample && scene.about === 'pair' ? withOtherRest(sample, scene, flavour, random) : sample;
  }).filter((sample) => sample !== undefined);
}

/** States within the invariant that hold the heads of some rules, some built-ins, and `others`. No guard is asked. */
export function statesOf(
  { statement, theory, flavour }: Subject,
  random: Random,
  tries: number,
  others: Callable[] = [],
) {
  const builtins = storedBuiltins(statement);
  return times(tries, () => {
    const heads = times(1 + random.below(2), () => freshHeads(random.pick(statement.program.rules))).flat();
    const pending = times(builtins.length > 0 ? random.below(3) : 0, () => mostGeneral(random.pick(builtins)));
    const scene = new Scene(theory.setting, {
      about: 'state',
      items: positioned([...heads.slice(0, 4), ...pending, ...others]),
      facts: [],
    });
    return samplesOf(scene, flavour, random, 2).map(({ states }) => states[0]!);
  }).flat();
}

export const termText = (term: Term) =>
  printTerm(term, { nameOf: (part) => (part.kind === 'variable' ? `${part.name}_${part.id}` : undefined) });

export function stateText(state: State): string {
  if (typeof state === 'string') return state;
  const store = state.store.map(({ id, term }) => `${id}: ${termText(term)}`);
  return `{ ${store.join(', ')} } ${[...state.history.keys()].join(' ')}`;
}

export const moveText = (move) =>
  move.kind === 'rule' ? `${move.rule.name}(${move.ids})` : `${move.kind}(${move.id ?? ''})`;
