// Random programs with equations on a few ground constraints, and all their states up to a size. This shares no code
// with the checker. No rule makes a store larger and no equation changes its size, so nothing leads out of those states.

import type { Random } from '../support/cases.js';
import { times } from './tally.js';

/** A constraint as its name and its arguments. An argument is a node or, in a rule, a variable. */
type Goal = readonly string[];
type Store = readonly Goal[];
type Values = Readonly<Record<string, string>>;

export interface Rewrite {
  readonly name: string;
  readonly kept: Store;
  readonly removed: Store;
  readonly added: Store;
}

export interface Universe {
  readonly arities: Readonly<Record<string, number>>;
  readonly nodes: readonly string[];
  readonly largestStore: number;
}

const isVariable = (arg: string) => /^[A-Z]/.test(arg);

const goalText = ([name, ...args]: Goal) => (args.length > 0 ? `${name}(${args.join(', ')})` : name!);

export const storeText = (store: Store) => store.map(goalText).sort().join(', ');

export const ruleText = ({ name, kept, removed, added }: Rewrite) =>
  `${name} @ ${kept.length > 0 ? `${storeText(kept)} \\ ` : ''}${storeText(removed)} <=> ${storeText(added) || 'true'}.`;

export const equationText = ({ name, kept, removed, added }: Rewrite) =>
  `equate ${name}: { ${storeText([...kept, ...removed])} } = { ${storeText([...kept, ...added])} }.`;

export const declarationOf = ({ arities }: Universe) =>
  Object.entries(arities)
    .map((entry) => entry.join('/'))
    .join(', ');

const variablesOf = (store: Store) => new Set(store.flatMap((goal) => goal.slice(1)).filter(isVariable));

export function randomRule(name: string, { arities, nodes }: Universe, random: Random): Rewrite {
  const goalOn = (variables: readonly string[]): Goal => {
    const [predicate, arity] = random.pick(Object.entries(arities));
    return [
      predicate,
      ...times(arity, () => random.pick(variables.length > 0 && random.chance(0.9) ? variables : nodes)),
    ];
  };
  const kept = times(Number(random.chance(0.25)), () => goalOn(['X', 'Y', 'Z']));
  const removed = times(1 + Number(random.chance(0.25)), () => goalOn(['X', 'Y', 'Z']));
  const known = [...variablesOf([...kept, ...removed])];
  return { name, kept, removed, added: times(removed.length - Number(random.chance(0.2)), () => goalOn(known)) };
}

/** Its sides have the same size and the same variables. */
export function randomEquation(name: string, universe: Universe, random: Random): Rewrite {
  for (;;) {
    const equation = randomRule(name, universe, random);
    const { kept, removed, added } = equation;
    const keepsVariables = variablesOf([...kept, ...added]).size === variablesOf([...kept, ...removed]).size;
    if (added.length === removed.length && keepsVariables && storeText(added) !== storeText(removed)) return equation;
  }
}

export const converse = (equation: Rewrite) => ({ ...equation, removed: equation.added, added: equation.removed });

export function storesOf({ arities, nodes, largestStore }: Universe): Store[] {
  const withArguments = (goal: Goal, arity: number): Goal[] =>
    arity === 0 ? [goal] : nodes.flatMap((node) => withArguments([...goal, node], arity - 1));
  const goals = Object.entries(arities).flatMap(([name, arity]) => withArguments([name], arity));
  const from = (first: number, room: number): Store[] => [
    [],
    ...goals.flatMap((goal, at) => (at < first || room === 0 ? [] : from(at, room - 1).map((rest) => [goal, ...rest]))),
  ];
  return from(0, largestStore);
}

function matched(pattern: Goal, goal: Goal, known: Values): Values | undefined {
  const values = { ...known };
  const fits = pattern.every((part, at) => (isVariable(part) ? (values[part] ??= goal[at]!) : part) === goal[at]);
  return fits ? values : undefined;
}

export function successors({ kept, removed, added }: Rewrite, store: Store): Store[] {
  const fill = ([head, ...others]: Store, rest: Store, values: Values): Store[] => {
    if (!head) return [[...rest, ...[...kept, ...added].map((goal) => goal.map((part) => values[part] ?? part))]];
    return rest.flatMap((goal, at) => {
      const extended = matched(head, goal, values);
      return extended ? fill(others, rest.toSpliced(at, 1), extended) : [];
    });
  };
  return fill([...kept, ...removed], store, {});
}

/** The stores that any number of these steps lead to, by their texts. */
export function closure(rewrites: readonly Rewrite[], start: Store): Map<string, Store> {
  const found = new Map([[storeText(start), start]]);
  for (const store of found.values())
    for (const next of rewrites.flatMap((rewrite) => successors(rewrite, store))) found.set(storeText(next), next);
  return found;
}

/** Of the relation `s`. What is left of it after taking away, again and again, the edges that no other follows. */
export function hasCycle(store: Store): boolean {
  const edges = store.filter(([name]) => name === 's');
  const followed = edges.filter(([, , to]) => edges.some(([, from]) => from === to));
  return followed.length === edges.length ? edges.length > 0 : hasCycle(followed);
}
