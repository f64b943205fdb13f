// Random programs and statements, as text. They are small, and lean towards what the kernel could get wrong.

import { PROPOSERS } from '../../src/proposers/index.js';
import { fewestDenials } from '../../src/proposers/split-order.js';
import type { Statement } from '../../src/trusted/chr/statement.js';
import { Theory } from '../../src/trusted/kernel/goals/theory.js';
import { Refusal, attempt } from '../../src/trusted/kernel/refusal.js';
import { loadText } from '../statement/support.js';
import type { Random } from '../support/cases.js';
import { oneOf, shuffled, times } from './tally.js';

const ARITIES = { p: 1, q: 1, r: 2, s: 0 };
type Name = keyof typeof ARITIES;
const NAMES: Name[] = ['p', 'p', 'p', 'q', 'q', 'r', 'r', 's'];

/** The kind of data that a program is about. */
export type Flavour = 'terms' | 'numbers' | 'lists';

const applied = (name: Name, arg: (index: number) => string) =>
  ARITIES[name] === 0 ? name : `${name}(${times(ARITIES[name], arg).join(', ')})`;
const variablesIn = (text: string) => [...new Set(text.match(/\b[A-Z]\b/g))];

/** Terms and goals over some variables. */
class Writer {
  constructor(
    readonly random: Random,
    readonly flavour: Flavour,
    readonly variables: readonly string[],
  ) {}

  constant = (): string =>
    this.random.pick(
      { terms: ['a', 'a', 'b', '1'], numbers: ['0', '1', '1', '2', '1.0'], lists: ['[]', '[]', 'a', '1'] }[
        this.flavour
      ],
    );

  variable = (): string => (this.variables.length > 0 ? this.random.pick(this.variables) : this.constant());

  leaf = (): string => (this.random.chance(0.75) ? this.variable() : this.constant());

  term = (): string => {
    const { random, leaf } = this;
    if (random.chance(this.flavour === 'numbers' ? 0.93 : 0.7)) return leaf();
    if (this.flavour === 'lists') return random.pick([`[${leaf()}|${this.variable()}]`, `[${leaf()}]`]);
    return this.flavour === 'numbers'
      ? `${leaf()} + 1`
      : random.pick([`f(${leaf()})`, `f(${leaf()})`, `g(${leaf()}, ${leaf()})`]);
  };

  expression = (): string => {
    const { random, leaf } = this;
    const [a, b] = [this.variable(), leaf()];
    if (random.chance(0.55)) return leaf();
    return random.pick([
      `${a} - 1`,
      `${a} + 1`,
      `${a} + ${b}`,
      `${a} - ${b}`,
      `${a} * ${b}`,
      `${a} mod 2`,
      `${a} // ${b}`,
      `${a} / 2`,
      `max(${a}, ${b})`,
      `abs(${a})`,
    ]);
  };

  /** A built-in that may wait in a store. */
  builtin = (): string => {
    const { random, variable, term, expression } = this;
    const numeric = this.flavour === 'numbers' ? 1 : 0.08;
    const kinds =
      this.flavour === 'numbers' ? ['integer', 'number', 'float'] : ['atom', 'atomic', 'compound', 'is_list'];
    return oneOf(
      random,
      [4 - 3 * numeric, () => `${variable()} = ${term()}`],
      [0.5, () => `${term()} = ${term()}`],
      [3 - 2 * numeric, () => `${variable()} ${random.pick(['==', '\\==', '\\='])} ${term()}`],
      [2.5 - numeric, () => `${random.pick(['var', 'nonvar', 'ground', ...kinds])}(${variable()})`],
      [6 * numeric, () => `${variable()} ${random.pick(['<', '=<', '>', '>=', '=:=', '=\\='])} ${expression()}`],
      [2 * numeric, () => `${variable()} is ${expression()}`],
    );
  };

  /** A built-in that is only modelled on some arguments. */
  partial = (): string => {
    const { random, variable, leaf } = this;
    const goal = random.pick([
      `${leaf()} ${random.pick(['@<', '@>='])} ${leaf()}`,
      `compare(${random.pick([variable(), 'L', '(<)'])}, ${leaf()}, ${leaf()})`,
      `length(${variable()}, ${random.pick([variable(), 'L', '1'])})`,
      `${random.pick(['member', 'memberchk'])}(${leaf()}, ${random.pick([variable(), '[a, 1]'])})`,
    ]);
    const inputs = variablesIn(goal).filter((name) => name < 'L' || name > 'M');
    const checks = inputs.map((name) => `${goal.startsWith('length') ? 'is_list' : 'ground'}(${name})`);
    return [...(random.chance(0.8) ? checks : []), goal].join(', ');
  };

  /** A call of the library, mostly after the tests that keep it in its domain. Its result is often `L`. */
  known = (): string => {
    const { random, variable, leaf } = this;
    const [a, b] = [variable(), leaf()];
    const result = random.pick(['L', 'L', 'L', variable(), this.constant(), this.flavour === 'lists' ? '[L|M]' : 'M']);
    const [checks, goals] = {
      numbers: [
        `integer(${a}), ${a} >= 0, integer(${b})`,
        [
          `succ(${a}, ${result})`,
          `succ(${result}, ${a})`,
          `plus(${a}, ${result}, ${b})`,
          `max_list([${a}, ${b}], ${result})`,
        ],
      ],
      lists: [
        `is_list(${a})${random.pick(['', `, ground(${a}-${b})`])}`,
        [
          ...['reverse', 'last', 'sort', 'msort'].map((name) => `${name}(${a}, ${result})`),
          ...['append', 'delete'].map((name) => `${name}(${a}, ${b}, ${result})`),
          `nth1(2, ${a}, ${result})`,
          `union(${a}, [a], ${result})`,
        ],
      ],
      terms: [
        `${random.pick(['nonvar', 'atom', 'compound'])}(${a})`,
        [`functor(${a}, ${result}, M)`, `arg(1, ${a}, ${result})`, `${a} =.. [L|M]`, `atom_concat(a, ${result}, ${a})`],
      ],
    }[this.flavour] as [string, string[]];
    return `${random.chance(0.8) ? `${checks}, ` : ''}${random.pick(goals)}`;
  };

  guard = (depth: number): string => {
    const part = () => this.guard(depth - 1);
    return oneOf(
      this.random,
      [4, this.builtin],
      [0.3, this.partial],
      [0.5, this.known],
      [depth * 1.5, () => `${part()}, ${part()}`],
      [depth / 2, () => `(${part()} ; ${part()})`],
      [depth / 2, () => `\\+ (${part()})`],
      [depth / 4, () => `(${part()} -> ${part()} ; ${part()})`],
      [depth / 10, () => `(${part()} -> ${part()})`],
    );
  };

  constraint = (names = NAMES): string => applied(this.random.pick(names), this.term);
}

export interface Taste {
  /** How deep guards nest. */
  readonly depth?: number;
  /** How many built-ins bodies hold, compared with constraints. */
  readonly builtins?: number;
}

function ruleText(random: Random, flavour: Flavour, name: string, { depth = 1, builtins = 0.5 }: Taste) {
  const names = times(random.pick([1, 1, 2, 2, 2, 2, 3]), () => random.pick(NAMES));
  const inHeads = new Writer(random, flavour, ['X', 'Y', 'Z']);
  const heads = names.map((head) => applied(head, random.chance(0.6) ? inHeads.variable : inHeads.term));
  const bound = variablesIn(heads.join());
  const inGuard = new Writer(random, flavour, [
    ...bound,
    ...bound,
    ...bound,
    ...(random.chance(0.4) ? ['L', 'L', 'M'] : []),
  ]);
  const guard = random.chance(depth > 1 ? 0.9 : 0.5) ? `${inGuard.guard(depth)} | ` : '';
  const own = [...variablesIn(guard), ...(random.chance(0.4) ? ['N', 'N', 'O'] : [])];
  const writer = new Writer(random, flavour, [...bound, ...bound, ...own]);
  const withResult = new Writer(random, flavour, ['R', 'R', ...bound]);
  const goal = (): string =>
    oneOf(
      random,
      [3, writer.constraint],
      [1, () => random.pick(heads)],
      [3 * builtins, () => `${writer.variable()} = ${writer.term()}`],
      [2 * builtins, writer.builtin],
      [0.2 * builtins, () => random.pick(['fail', 'true', writer.partial(), `\\+ ${writer.builtin()}`])],
      [0.5 * builtins, () => `${writer.known()}, ${new Writer(random, flavour, ['L']).constraint()}`],
      [flavour === 'numbers' ? 2 : 0, () => `R is ${writer.expression()}, ${withResult.constraint()}`],
      [0.15 * depth * depth, () => `(${writer.guard(depth - 1)} -> ${goal()} ; ${goal()})`],
    );
  const body = times(random.pick([0, 1, 1, 1, 2, 2, 3]), goal).join(', ') || 'true';
  const kept = random.chance(0.25) ? heads.length : random.below(heads.length);
  const front = kept > 0 && kept < heads.length ? `${heads.slice(0, kept).join(', ')} \\ ` : '';
  const left = kept === heads.length ? `${heads.join(', ')} ==>` : `${front}${heads.slice(kept).join(', ')} <=>`;
  return { name, text: `${name} @ ${left} ${guard}${body}.`, recorded: kept === heads.length ? names : undefined };
}

type RuleText = ReturnType<typeof ruleText>;

function clauseText(random: Random, flavour: Flavour, rules: readonly RuleText[]): string {
  const inHeads = new Writer(random, flavour, ['A', 'B', 'C']);
  const head = (name: Name) => applied(name, random.chance(0.8) ? inHeads.variable : inHeads.term);
  const count = () => `count(${head(random.pick(NAMES))})`;
  const recorder = random.pick([...rules.filter(({ recorded }) => recorded), undefined]);
  const heads = (recorder?.recorded ?? times(random.pick([1, 1, 2]), () => random.pick(NAMES))).map(head);
  const fired = recorder && `fired ${recorder.name}(${heads.map((_, index) => `h${index}`).join(', ')})`;
  const variables = variablesIn(heads.join());
  const writer = new Writer(random, flavour, variables);
  const fact = () =>
    random.pick([
      writer.builtin(),
      writer.builtin(),
      `\\+ ${writer.builtin()}`,
      `(${writer.builtin()} ; ${writer.builtin()})`,
      `${random.pick(['', '\\+ ', '\\+ '])}contains_var(${writer.variable()}, ${writer.term()})`,
    ]);
  const exists = () => {
    const pattern = new Writer(random, flavour, [...variables, 'E']).constraint();
    const where = new Writer(random, flavour, variablesIn([...heads, pattern].join())).builtin();
    return `exists ${pattern}${random.chance(0.3) ? ` where ${where}` : ''}`;
  };
  const forall = (where: string | undefined, then: string) =>
    `forall ${heads.map((text, index) => `h${index}: ${text}`).join(', ')}${where ? ` where ${where}` : ''} => ${then}`;
  const anyWitness = recorder?.recorded?.map((_, index) => (index === 0 ? 'w' : `h${index}`)).join(', ');
  return oneOf(
    random,
    [2, () => `${count()} ${random.pick(['=<', '=:=', '>='])} 1`],
    [1, () => random.pick([`${count()} + ${count()} =:= 1`, `${count()} >= ${count()}`, `${count()} =:= 0`])],
    [3, () => forall(random.chance(0.3) ? fact() : undefined, fact())],
    [1, () => forall(fact(), 'false')],
    [3, () => forall(fired ?? (random.chance(0.3) ? fact() : undefined), exists())],
    [0.7, () => forall(fired, `(${fact()} ; ${exists()})`)],
    [0.5, () => forall(undefined, `((${exists()}) ; ${exists()})`)],
    [
      fired ? 1.5 : 0,
      () => random.pick([forall(fired, fact()), forall(`\\+ ${fired}`, exists()), forall(fact(), fired!)]),
    ],
    [
      fired ? 0.7 : 0,
      () =>
        forall(
          undefined,
          `exists w: ${heads[0]} where ${random.pick(['', '\\+ '])}fired ${recorder!.name}(${anyWitness})`,
        ),
    ],
  );
}

function invariantText(random: Random, flavour: Flavour, rules: readonly RuleText[], clauses: number): string {
  const type = random.pick(
    {
      terms: ['ground(#)', 'nonvar(#)'],
      numbers: ['integer(#)', 'number(#)', 'integer(#), # >= 0'],
      lists: ['ground(#)', 'is_list(#)'],
    }[flavour],
  );
  const typed = ['p(A)', 'q(A)', 'r(A, B)'].map(
    (head) =>
      `forall ${head} => ${variablesIn(head)
        .map((name) => type.replaceAll('#', name))
        .join(', ')}`,
  );
  const builtins = shuffled(['(=)/2', '(=)/2', '(is)/2', '(<)/2', 'var/1', '(\\==)/2', 'fail/0'], random).slice(
    0,
    random.below(3),
  );
  const only = random.chance(0.4) ? `only ${['p/1, q/1, r/2, s/0', ...new Set(builtins)].join(', ')}.` : '';
  const all = [
    ...(random.chance(flavour === 'numbers' ? 0.6 : 0.2) ? typed : []),
    ...times(clauses, () => clauseText(random, flavour, rules)),
  ];
  return `invariant {\n${[only, ...all.map((clause, index) => `c${index}: ${clause}.`)].join('\n')}\n}`;
}

function equivalenceText(random: Random, flavour: Flavour, rules: readonly RuleText[]): string {
  const recorders = rules.filter(({ recorded }) => recorded);
  const keys = {
    terms: ['size(#)', 'a', 'outer(#)'],
    numbers: ['value(#)', 'value(#)', 'eval(# mod 2)', 'a'],
    lists: ['bag(#)', 'set(#)', 'length(#)'],
  }[flavour];
  const key = (name: string) => random.pick(keys).replaceAll('#', name);
  const options = [
    [
      `compare p(A) by ${key('A')}.`,
      `compare p(A) by ${key('A')}.`,
      `compare p(${flavour === 'lists' ? '[A|_]' : 'f(A)'}) by ${key('A')}.`,
      'ignore p/1.',
    ],
    [`compare q(A) by ${key('A')}.`, 'ignore q/1.'],
    [
      'compare r(A, _) by A.',
      `compare r(A, B) by A, ${key('B')}.`,
      'compare r(A, B) by bag([A, B]).',
      'compare r(A, A) by a.',
    ],
    ['ignore history.', 'ignore history.', 'ignore s/0.', ...recorders.map(({ name }) => `ignore history of ${name}.`)],
  ];
  const chosen = shuffled(options, random).slice(0, 1 + random.below(3));
  return `function outer(f(_)) = f.\nfunction outer(X) = X.\nequivalence {\n${chosen.map(random.pick).join('\n')}\n}`;
}

function terminationText(random: Random, flavour: Flavour): string {
  const weight = () =>
    random.pick(
      { terms: ['size(A)'], numbers: ['A', 'A', 'abs(A)', 'size(A)'], lists: ['length(A)', 'size(A)'] }[flavour],
    );
  const heads = shuffled(['p(A)', 'q(A)', 'r(A, _)', 's'], random);
  if (random.chance(0.45)) {
    const rank = (head: string) =>
      random.pick(['top', '1', '2', '3', ...(head === 's' ? [] : [weight(), `${weight()} + 1`])]);
    return `terminates by rank {\n${heads
      .slice(random.below(2))
      .map((head) => `${head}: ${rank(head)}.`)
      .join('\n')}\n}`;
  }
  const writer = new Writer(random, flavour, ['A']);
  const summand = (head: string) =>
    oneOf(
      random,
      [4, () => `${random.pick(['', '', '2 * '])}count(${head})`],
      [0.7, () => `count(${writer.constraint()})`],
      [head === 's' ? 0 : 2, () => `sum(${weight()} for ${head})`],
      [head === 's' ? 0 : 1.5, () => `sum(${random.pick(['1', weight()])} for ${head} where ${writer.builtin()})`],
    );
  const measure = () =>
    random.chance(0.07)
      ? `1 - count(${random.pick(heads)})`
      : shuffled(heads, random).slice(random.below(3)).map(summand).join(' + ');
  return `terminates by ${times(1 + random.below(2), measure).join(', ')}.`;
}

/** A program that moves towards a bound in `q/1`, and may change that bound. Its ranks read it. */
export function boundedSubject(random: Random): Subject | undefined {
  const moved = (name: string) => random.pick([name, name, `${name} + 1`, `${name} + 9`, `${name} - 1`, '2']);
  const rule = () => {
    const [left, inputs] = random.pick([
      ['q(B), p(N) ==>', 'BN'],
      ['q(B) \\ p(N) <=>', 'BN'],
      ['q(B), p(N) <=>', 'BN'],
      ['p(N) \\ q(B) <=>', 'BN'],
      ['q(B), s <=>', 'B'],
      ['q(B), s <=>', 'B'],
      ['p(N) <=>', 'N'],
      ['s <=>', ''],
    ]);
    const [b, n] = [...'BN'].map((name) => (inputs.includes(name) ? name : '1'));
    const guard = random.pick([`${n} < ${b}`, `${n} < ${b}`, `${n} =< ${b}`, 'true']);
    const setsBound = random.chance(left.includes('==>') || left.startsWith('q(B) ') ? 0.05 : 0.6);
    const goals = [
      random.chance(inputs.includes('N') ? 0.8 : 0.2) &&
        `M is ${random.pick([`${n} + 1`, `${n} + 1`, moved(n!)])}, p(M)`,
      setsBound && `C is ${moved(b!)}, q(C)`,
    ];
    return `${left} ${guard} | ${goals.filter(Boolean).join(', ') || 'true'}.`;
  };
  const count = random.pick(['count(q(_)) =:= 1', 'count(q(_)) =< 1', 'count(q(_)) + count(s) =< 1', 'count(s) =< 1']);
  const items = `evaluate body arithmetic.
    invariant { only p/1, q/1, s/0. ${count}. forall p(N) => integer(N). forall q(B) => integer(B). }
    terminates by rank {
      p(N): ${random.pick(['max(B - N, 0)', 'max(B - N + 1, 0)', 'max(B - N, 0) + 1', 'abs(B - N)'])} with q(B).
      q(B): ${random.pick(['top', '0', '1', 'abs(B)'])}.
      s: ${random.pick(['top', '2', '3'])}.
    }`;
  return subjectOf(times(random.pick([1, 1, 2]), rule).join('\n'), items, 'numbers');
}

/** A program that creates and binds variables, under clauses that keep variables unbound and apart. */
export function apartSubject(random: Random): Subject | undefined {
  const writer = new Writer(random, 'terms', ['X', 'V', 'V', 'W']);
  const body = times(1 + random.below(2), () => writer.constraint(['p', 'p', 'q'])).join(', ');
  const clauses = shuffled(
    [
      'forall p(A) => var(A)',
      'forall p(A), p(B) => A \\== B',
      'forall p(A), q(B) => \\+ contains_var(A, B)',
      'forall p(A), q(B) => A = f(B)',
      'forall q(A), q(B) => A \\== B',
      'forall A = _ => var(A)',
      `forall _ = B => ${random.pick(['var', 'nonvar', 'ground'])}(B)`,
      `forall p(A), B = C => ${random.pick(['A \\== B', '\\+ contains_var(A, B - C)', '\\+ contains_var(B, A)'])}`,
      'forall q(A), B = _ => \\+ contains_var(B, A)',
    ],
    random,
  ).slice(0, 2 + random.below(4));
  const named = clauses.map((clause, index) => `c${index}: ${clause}.`).join('\n');
  return subjectOf(`${random.pick(['q(X)', 'p(X)', 's'])} <=> ${body}.`, `invariant {\n${named}\n}`);
}

export interface Wishes extends Taste {
  readonly rules: number;
  /** How many clauses the invariant has besides types. Without it there is no invariant. */
  readonly clauses?: number;
  readonly equivalence?: boolean;
  readonly termination?: boolean;
}

export interface Subject {
  readonly text: string;
  readonly flavour: Flavour;
  readonly statement: Statement;
  readonly theory: Theory;
}

export function subjectOf(rules: string, items: string, flavour: Flavour = 'terms'): Subject | undefined {
  const { loaded } = loadText(items, `:- chr_constraint p/1, q/1, r/2, s/0.\n${rules}\n`);
  if (!loaded || loaded.unsupported.length > 0) return undefined;
  const theory = attempt(() => new Theory(loaded.statement, PROPOSERS));
  return theory instanceof Refusal
    ? undefined
    : { text: `${rules}\n${items}`, flavour, statement: loaded.statement, theory };
}

/** Nothing if the checker does not take the text. */
export function randomSubject(random: Random, wishes: Wishes): Subject | undefined {
  const flavour = random.pick<Flavour>(['terms', 'terms', 'numbers', 'numbers', 'lists']);
  const rules = times(wishes.rules, (index) => ruleText(random, flavour, `r${index}`, wishes));
  const items = [
    flavour === 'numbers' && random.chance(0.6) && 'evaluate body arithmetic.',
    ...['arithmetic waits.', 'errors count as failure.', 'rules in order.'].filter(() => random.chance(0.25)),
    wishes.clauses !== undefined && invariantText(random, flavour, rules, wishes.clauses),
    wishes.equivalence && equivalenceText(random, flavour, rules),
    wishes.termination && terminationText(random, flavour),
  ];
  return subjectOf(rules.map(({ text }) => text).join('\n'), items.filter(Boolean).join('\n'), flavour);
}

/** Whether the kernel proves these obligations by itself. */
export const areProved = (obligations: Theory['obligations']): boolean =>
  obligations.every(({ goal }) => goal.isProved || !(attempt(() => goal.holds(fewestDenials)) instanceof Refusal));

/** All other goals take this for granted. */
export const isSafe = ({ theory }: Subject): boolean =>
  areProved(theory.obligations.filter(({ obligation }) => obligation.sort === 'safe'));
