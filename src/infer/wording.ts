// The clauses of a proposal as they are written, and what each says in plain words.

import { printAtom, printIndicator } from '../print/term.js';
import { addTo, memoized } from '../trusted/chr/maps.js';
import { isPropagation } from '../trusted/chr/program.js';
import type { Rule } from '../trusted/chr/program.js';
import { roleOf } from '../trusted/chr/statement.js';
import type { Statement } from '../trusted/chr/statement.js';
import { argsOf, indicatorOf } from '../trusted/chr/term.js';
import type { Callable } from '../trusted/chr/term.js';
import { Refusal, attempt, effectsOfRule } from '../trusted/kernel/index.js';
import { listed } from './names.js';
import type { ArgumentTest, Clause, Part, Proposal, SemanticsItem, Tolerance } from './proposal.js';
import type { Subject } from './subject.js';

export interface Line {
  /** Without its full stop. */
  readonly text: string;
  /** A sentence without its capital and full stop. */
  readonly says: string;
  /** The parts of the proposal that it stands for. */
  readonly parts: readonly Part[];
}

const MEANINGS: Readonly<Record<SemanticsItem, string>> = {
  'evaluate body arithmetic': 'an `is` in a body runs with its rule, as in Prolog',
  'arithmetic waits': 'arithmetic in a body runs once its inputs are known',
  'errors count as failure': 'an error and a failure are the same result',
  'rules in order': 'a rule counts on the rules above it being tried first',
};

export const semanticsLines = ({ semantics }: Proposal): Line[] =>
  semantics.map((item) => ({ text: item, says: MEANINGS[item], parts: [item] }));

const builtinsLeft = memoized((statement: Statement) =>
  memoized((rule: Rule): string[] => {
    const effects = attempt(() => effectsOfRule(rule, statement));
    const added = effects instanceof Refusal ? [] : effects.flatMap((effect) => effect.added);
    return added.map(({ term }) => indicatorOf(term)).filter((key) => roleOf(statement, key) === 'builtin');
  }),
);

/** The indicators of the built-ins that the rules leave in the store under these items. */
export const pendingBuiltins = (subject: Subject, items: readonly SemanticsItem[]): string[] => [
  ...new Set(subject.rules.flatMap(builtinsLeft(subject.under(items)))),
];

function onlyLine(builtins: readonly string[], subject: Subject): Line {
  const excluded = [...subject.footing.excluded].map(printIndicator);
  const absent = [...excluded, ...(builtins.includes('=/2') ? [] : ['`=` goal'])];
  return {
    text: `only ${[...subject.heads.keys(), ...builtins].map(printIndicator).join(', ')}`,
    says:
      absent.length > 0
        ? `there is ${listed(absent.map((each) => `no ${each}`))}`
        : 'the only built-ins are those listed',
    parts: ['only'],
  };
}

const COMBINED_NOUNS: Readonly<Record<string, string>> = {
  'an integer and not negative': 'a natural number',
  'an integer and positive': 'a positive integer',
  'a number and not negative': 'a non-negative number',
  'a number and positive': 'a positive number',
  'ground and a list': 'a ground list',
};

/** Any other noun says as much. */
const VAGUE_NOUNS = ['ground', 'a list'];

/** The tests of one constraint's arguments, as one clause. */
function argumentsLine(head: Callable, clauses: readonly Clause[], subject: Subject): Line {
  const all = clauses.map(({ test }) => test!);
  const tests = clauses.filter((clause) => !all.some(({ covers }) => covers.includes(clause))).map(({ test }) => test!);
  const byPosition = new Map<number, ArgumentTest[]>();
  for (const test of tests.sort((a, b) => a.position - b.position)) addTo(byPosition, test.position, test);
  const pattern = subject.pattern(head, [...byPosition.keys()]);
  const byNoun = new Map<string, string[]>();
  for (const [position, own] of byPosition) {
    const nouns = own.map((test) => test.noun);
    const noun = listed(
      nouns.some((each) => !VAGUE_NOUNS.includes(each)) ? nouns.filter((each) => !VAGUE_NOUNS.includes(each)) : nouns,
    );
    addTo(byNoun, COMBINED_NOUNS[noun] ?? noun, subject.print(argsOf(head)[position]!));
  }
  const phrases = [...byNoun].map(
    ([noun, names]) => `${listed(names)} ${names.length > 1 ? 'are each' : 'is'} ${noun}`,
  );
  return {
    text: `${subject.argumentsName(head)}: forall ${pattern} => ${tests.map(({ formula }) => formula).join(', ')}`,
    says: `in ${pattern}, ${phrases.join(', and ')}`,
    parts: clauses,
  };
}

/** Unless they are `merged`, each candidate is a clause of its own, so that it can be judged alone. */
export function invariantLines(proposal: Proposal, subject: Subject, merged: boolean): Line[] {
  const alone = (clause: Clause): Line => ({
    text: `${clause.name}: ${clause.text}`,
    says: clause.says,
    parts: [clause],
  });
  const builtins = [...new Set([...pendingBuiltins(subject, proposal.semantics), ...subject.postedBuiltins])];
  const isIdle = ({ builtin }: Clause): boolean => proposal.hasOnly && !!builtin && !builtins.includes(builtin);
  const isMerged = ({ test }: Clause): boolean => merged && test !== undefined;
  const byHead = new Map<Callable, Clause[]>([...subject.heads.values()].map((head) => [head, []]));
  for (const clause of proposal.clauses.filter(isMerged)) addTo(byHead, clause.test!.head, clause);
  return [
    ...(proposal.hasOnly ? [onlyLine(builtins, subject)] : []),
    ...[...byHead].filter(([, own]) => own.length > 0).map(([head, own]) => argumentsLine(head, own, subject)),
    ...proposal.clauses.filter((clause) => !isMerged(clause) && !isIdle(clause)).map(alone),
  ];
}

const DIFFERENCES = {
  value: (name: string) => `whether ${name} is an integer or a float`,
  bag: (name: string) => `the order of ${name}`,
  set: (name: string) => `order and repetition in ${name}`,
  witness: (name: string) => `the ${name} beside an optimum`,
};

function compareLine(head: Callable, tolerances: readonly Tolerance[], subject: Subject): Line {
  const args = argsOf(head).map((arg, position) => {
    const fits = (tolerance: Tolerance): boolean =>
      tolerance.kind !== 'history' &&
      tolerance.places.some((place) => place.head === head && place.position === position);
    const kind = tolerances.findLast(fits)?.kind as keyof typeof DIFFERENCES | undefined;
    return { name: subject.print(arg), position, kind };
  });
  const keys = args.filter(({ kind }) => kind !== 'witness');
  const pattern = subject.pattern(
    head,
    keys.map(({ position }) => position),
  );
  const differences = args.flatMap(({ name, kind }) => (kind ? DIFFERENCES[kind](name) : []));
  return {
    text: `compare ${pattern} by ${keys.map(({ name, kind }) => (kind ? `${kind}(${name})` : name)).join(', ')}`,
    says: `${listed(differences)} in ${subject.print(head)}`,
    parts: tolerances,
  };
}

function historyLine(tolerances: readonly Tolerance[], { statement }: Subject): Line[] {
  const parts = tolerances.filter((tolerance) => tolerance.kind === 'history');
  const names = [...new Set(parts.flatMap(({ rules }) => rules))].map((name) => printAtom(name));
  if (names.length === 0) return [];
  return names.length === statement.program.rules.filter(isPropagation).length
    ? [{ text: 'ignore history', says: 'which propagations have fired', parts }]
    : [{ text: `ignore history of ${names.join(', ')}`, says: `the firings of ${listed(names)}`, parts }];
}

/** Each says what does not matter. */
export function equivalenceLines({ tolerances }: Proposal, subject: Subject): Line[] {
  const byHead = new Map<Callable, Tolerance[]>();
  for (const tolerance of tolerances)
    if (tolerance.kind !== 'history') for (const { head } of tolerance.places) addTo(byHead, head, tolerance);
  return [...[...byHead].map(([head, own]) => compareLine(head, own, subject)), ...historyLine(tolerances, subject)];
}
