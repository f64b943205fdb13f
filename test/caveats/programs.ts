// Random programs, with a statement and queries. Many are confluent, and many come close to a caveat.

import { oneOf, shuffled, times } from '../soundness/tally.js';
import type { Random } from '../support/cases.js';
import { HELPERS, TEMPLATES } from './known.js';

/** Most bodies add only constraints of a lower rank than each of the rule's heads, so that the program terminates. */
const CONSTRAINTS = [
  { name: 'p', arity: 1, rank: 3 },
  { name: 'r', arity: 2, rank: 3 },
  { name: 'q', arity: 1, rank: 2 },
  { name: 't', arity: 2, rank: 2 },
  { name: 'w', arity: 3, rank: 3 },
  { name: 's', arity: 1, rank: 1 },
  { name: 'u', arity: 0, rank: 1 },
];
type Constraint = (typeof CONSTRAINTS)[number];

/** The data that a program is about, with the test and the declarations that fit it. */
const FLAVOURS = {
  open: { test: undefined, declared: ['?', '?any', '?', '+', '-'], constants: ['a', 'a', 'b', '1', '[]'] },
  flat: { test: '\\+ compound(#)', declared: ['?', '?', '?int', '+'], constants: ['0', '1', '1'] },
  ground: { test: 'ground(#)', declared: ['+', '+any', '?'], constants: ['a', 'a', 'b', '1', '1.0', '[]', '"a"'] },
  colours: { test: 'atom(#)', declared: ['+colour', '+colour', '?colour', '+'], constants: ['a', 'b', 'c'] },
  naturals: { test: 'integer(#), # >= 0', declared: ['+natural', '+dense_int', '+int'], constants: ['0', '1', '2'] },
  integers: { test: 'integer(#)', declared: ['+int', '+int', '?int', '+'], constants: ['0', '1', '1', '2', '-1'] },
  floats: { test: 'float(#)', declared: ['+float', '?float', '+'], constants: ['0.0', '-0.0', '1.0', '0.5', '1.0e18'] },
  lists: { test: 'is_list(#), ground(#)', declared: ['+'], constants: ['[]', '[a]', '[a]', '[a, b]', '[b, a, a]'] },
  numbers: {
    test: 'number(#)',
    declared: ['+number', '+'],
    constants: ['0', '1', '1.0', '1r3', '9007199254740993', '9007199254740992', '9007199254740992.0'],
  },
};
type Flavour = keyof typeof FLAVOURS;

const DEFINITIONS = `:- chr_type colour ---> a ; b ; c.
same(X, X).
known(X) :- var(X), !, fail.
known(a).
known(1).
${HELPERS}`;

const isNumeric = (flavour: Flavour) => ['naturals', 'integers', 'floats', 'numbers'].includes(flavour);
const hasUnbound = (flavour: Flavour) => flavour === 'open' || flavour === 'flat';
const variablesIn = (text: string) => [...new Set(text.match(/\b[A-Z]\b/g))];
const applied = ({ name, arity }: Constraint, arg: (index: number) => string) =>
  arity === 0 ? name : `${name}(${times(arity, arg).join(', ')})`;

/** Terms and goals over some variables. */
function writer(random: Random, flavour: Flavour, variables: readonly string[]) {
  const constant = () => random.pick(FLAVOURS[flavour].constants);
  const variable = () => (variables.length > 0 ? random.pick(variables) : constant());
  const leaf = () => (random.chance(0.75) ? variable() : constant());
  const term = (): string =>
    (flavour !== 'open' && flavour !== 'ground') || random.chance(0.7)
      ? leaf()
      : random.pick([`f(${leaf()})`, `f(${leaf()})`, `[${leaf()}|${leaf()}]`, `g(${leaf()}, f(${leaf()}))`]);
  const expression = () =>
    random.chance(0.6)
      ? leaf()
      : random
          .pick(['# + 1', '# - @', '# * @', '# mod 2', '# // @', 'max(#, @)', 'abs(#)', '# / 2'])
          .replace('#', variable())
          .replace('@', leaf());
  const comparison = () => `${variable()} ${random.pick(['<', '=<', '>', '>=', '=:=', '=\\='])} ${expression()}`;
  const filled = (template: string) => template.replaceAll('#', variable()).replaceAll('@', leaf);
  const result = (output: string) => filled(random.pick(TEMPLATES[flavour].results)).replace('R', output);
  const test = (): string => {
    const subject = variable();
    return oneOf(
      random,
      [isNumeric(flavour) ? 8 : 0.2, comparison],
      [1, () => `${random.pick(['integer', 'number'])}(${subject}), ${subject} ${random.pick(['>', '=<'])} 0`],
      [5, () => filled(random.pick(TEMPLATES[flavour].tests))],
      [2, () => `${subject} == ${term()}`],
      [hasUnbound(flavour) ? 0.6 : 3, () => `${subject} ${random.pick(['\\==', '\\=', '='])} ${term()}`],
      [2, () => `${random.pick(['nonvar', 'ground', 'atom', 'atomic', 'compound', 'is_list', 'var'])}(${subject})`],
      [isNumeric(flavour) ? 0 : 1, () => `nonvar(${subject}), ${subject} ${random.pick(['=', '\\='])} f(_)`],
      [0.7, () => `ground(${subject}), ${subject} ${random.pick(['@<', '@>=', '\\='])} ${constant()}`],
      [0.6, () => random.pick([`known(${subject})`, `same(${subject}, ${term()})`])],
      [0.3, () => `ground(${subject}), ${random.pick(['member', 'memberchk'])}(${subject}, [a, 1, 1])`],
    );
  };
  const guard = (): string =>
    oneOf(
      random,
      [6, test],
      [1, () => `${test()}, ${test()}`],
      [1, () => `(${test()} ; ${test()})`],
      [0.7, () => `\\+ (${test()})`],
      [0.5, () => `(${test()} -> ${test()} ; ${test()})`],
      [0.2, () => `(${test()} -> ${test()})`],
      [0.5, () => `L = ${term()}, ${writer(random, flavour, ['L', ...variables]).test()}`],
    );
  return { constant, variable, term, expression, result, test, guard };
}

function ruleText(random: Random, flavour: Flavour, name: string, binds: boolean, recurses: boolean) {
  const used = times(random.pick([1, 1, 2, 2, 2, 3]), () => random.pick(CONSTRAINTS.slice(0, 5)));
  const inHeads = writer(random, flavour, ['X', 'X', 'Y', 'Z']);
  const heads = used.map((head) => applied(head, random.chance(0.5) ? inHeads.variable : inHeads.term));
  const bound = variablesIn(heads.join());
  const known = writer(random, flavour, bound);
  const inBody = writer(random, flavour, [...bound, ...bound, ...(hasUnbound(flavour) ? ['N'] : [])]);
  const lower = CONSTRAINTS.filter(({ rank }) => used.every((head) => rank < head.rank));
  const kept = random.chance(recurses ? 0.2 : 0.55) ? heads.length : random.below(heads.length);
  const goal = (): string =>
    oneOf(
      random,
      [5, () => applied(random.pick(lower), inBody.term)],
      [recurses && kept < heads.length ? 4 : 0, () => applied(used.at(-1)!, inBody.variable)],
      [binds ? 3 : 0, () => `${inBody.variable()} = ${random.chance(0.6) ? inBody.constant() : inBody.term()}`],
      [isNumeric(flavour) ? 1.5 : 0, () => `R is ${known.expression()}, ${applied(random.pick(lower), () => 'R')}`],
      [2, () => `${known.result('R')}, ${applied(random.pick(lower), () => 'R')}`],
      [binds ? 1 : 0, () => known.result(inBody.variable())],
      [hasUnbound(flavour) ? 0.1 : 1, () => `(${known.test()} -> ${goal()} ; ${goal()})`],
      [binds ? 0.4 : 0, () => `same(${inBody.variable()}, ${inBody.constant()})`],
      [0.2, () => random.pick(['fail', known.test(), `\\+ (${known.test()})`])],
    );
  const guard = random.chance(0.55) ? `${known.guard()} | ` : '';
  const body = times(random.pick([0, 1, 1, 1, 2, 2, 3]), goal).join(', ') || 'true';
  const front = kept > 0 && kept < heads.length ? `${heads.slice(0, kept).join(', ')} \\ ` : '';
  const left = kept === heads.length ? `${heads.join(', ')} ==>` : `${front}${heads.slice(kept).join(', ')} <=>`;
  return { heads, text: `${name} @ ${left} ${guard}${body}.` };
}

/** An equivalence, as an item of the statement and as Prolog clauses for `key/2`. */
const EQUIVALENCES = [
  { item: 'ignore s/1.', keys: 'key(s(_), ignored).' },
  { item: 'ignore u/0.', keys: 'key(u, ignored).' },
  { item: 'compare s(_) by a.', keys: 'key(s(_), s).' },
  { item: 'compare t(A, _) by A.', keys: 'key(t(A, _), t(A)).' },
];

const OPTIONS = [
  ...['debug, on', 'debug, off', 'optimize, off', 'optimize, full'],
  ...['check_guard_bindings, on', 'check_guard_bindings, off', 'check_guard_bindings, error', 'line_numbers, on'],
];

export interface Subject {
  /** The declarations and options. */
  readonly preamble: string;
  readonly rules: readonly string[];
  /** The items of a proof file, less `program`. */
  readonly statement: string;
  /** Clauses that give the key of a constraint under the equivalence, or `ignored`. */
  readonly keys: string;
  /** Makes the goals of a query, which need not satisfy the invariant. */
  readonly query: () => string[];
}

function invariantText(random: Random, flavour: Flavour, isDeclared: boolean, binds: boolean) {
  const { test } = FLAVOURS[flavour];
  const typed = CONSTRAINTS.filter(({ arity }) => test && arity > 0).map((constraint) => {
    const head = applied(constraint, (index) => 'ABC'[index]!);
    const tests = variablesIn(head).map((name) => test!.replaceAll('#', name));
    return `forall ${head} => ${tests.join(', ')}.`;
  });
  const stored = CONSTRAINTS.map(({ name, arity }) => `${name}/${arity}`);
  const bindings = flavour === 'flat' ? '\\+ compound(A), \\+ compound(B)' : 'ground(B)';
  const clauses = [
    ...typed,
    random.chance(0.7) && `only ${[...stored, 'fail/0', ...(binds ? ['(=)/2'] : [])].join(', ')}.`,
    hasUnbound(flavour) && random.chance(0.8) && `forall A = B => ${bindings}.`,
    isDeclared && random.chance(0.9) && 'declared.',
  ];
  return `invariant {\n${clauses.filter(Boolean).join('\n')}\n}`;
}

/** Most goals are instances of a rule's heads, so that rules fire. A binding may supply a part of one. */
function queryGoals(random: Random, flavour: Flavour, heads: readonly string[][], binds: boolean) {
  const { term, variable, constant } = writer(random, flavour, hasUnbound(flavour) ? ['A', 'A', 'B', 'C'] : []);
  const instances = (patterns: readonly string[]) => {
    const values = new Map(variablesIn(patterns.join()).map((name) => [name, term()]));
    return patterns.map((pattern) => pattern.replace(/\b[A-Z]\b/g, (name) => values.get(name)!));
  };
  const goals = instances(random.pick(heads));
  const late = binds && hasUnbound(flavour) && random.chance(0.5) ? /\((\w+|f\(\w+\))[,)]/.exec(goals[0]!) : null;
  if (late) goals.splice(0, 1, goals[0]!.replace(`(${late[1]}`, '(D'), `D = ${late[1]}`);
  const others = [
    ...instances(random.pick(heads)),
    applied(random.pick(CONSTRAINTS), term),
    ...(binds ? [`${variable()} = ${constant()}`, `${variable()} = ${term()}`] : []),
  ];
  return [...goals, ...shuffled(others, random)].slice(0, Math.max(goals.length, 3 + random.below(2)));
}

export function randomSubject(random: Random): Subject {
  const flavour = random.pick<Flavour>([
    ...(['open', 'open', 'open', 'open', 'flat', 'flat', 'ground', 'ground'] as const),
    ...(['colours', 'naturals', 'naturals', 'integers', 'floats', 'numbers', 'lists', 'lists'] as const),
  ]);
  const binds = random.chance(hasUnbound(flavour) ? 0.8 : 0.2);
  const isDeclared = random.chance(flavour === 'open' ? 0.25 : 0.5);
  const recurses = random.chance(0.25);
  const rules = times(random.pick([1, 2, 2, 2, 3]), (index) => ruleText(random, flavour, `r${index}`, binds, recurses));
  const declarations = CONSTRAINTS.map((constraint) =>
    isDeclared
      ? applied(constraint, () => random.pick(FLAVOURS[flavour].declared))
      : `${constraint.name}/${constraint.arity}`,
  );
  const option = random.chance(0.25) ? `:- chr_option(${random.pick(OPTIONS)}).\n` : '';
  const equivalence = random.chance(0.2) ? random.pick(EQUIVALENCES) : undefined;
  const ranks = CONSTRAINTS.map((constraint) => `${applied(constraint, () => '_')}: ${constraint.rank}.`);
  const items = [
    isNumeric(flavour) && 'evaluate body arithmetic.',
    invariantText(random, flavour, isDeclared, binds),
    equivalence && `equivalence { ${equivalence.item} }`,
    // Without this item, `prove` looks for an argument.
    !recurses && `terminates by rank { ${ranks.join(' ')} }`,
  ];
  const heads = rules.map((rule) => rule.heads);
  return {
    preamble: `:- use_module(library(chr)).\n${option}${DEFINITIONS}:- chr_constraint ${declarations.join(', ')}.`,
    rules: rules.map(({ text }) => text),
    statement: items.filter(Boolean).join('\n'),
    keys: equivalence?.keys ?? '',
    query: () => queryGoals(random, flavour, heads, binds),
  };
}
