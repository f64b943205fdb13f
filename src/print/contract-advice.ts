// Suggests a contract for a Prolog predicate that a rule calls, or says why it can have none.

import type { Program } from '../trusted/chr/program.js';
import { argsOf, indicatorOf } from '../trusted/chr/term.js';
import type { Callable } from '../trusted/chr/term.js';
import { beyondContracts } from '../trusted/statement/leaks.js';
import { constrainsVariables, onlyPrints } from '../trusted/statement/prolog.js';
import { goalsOfClause } from '../trusted/statement/unfold/cases.js';
import type { Adviser } from '../trusted/syntax/adviser.js';
import { didYouMean } from './spelling.js';
import { printAtom, printIndicator } from './term.js';

const PROMISES = {
  silent: 'succeeds once and binds nothing',
  test: 'always answers alike on ground arguments',
  function: 'succeeds once on ground inputs, with outputs that depend on them alone',
};

interface Guess {
  readonly kind: keyof typeof PROMISES;
  readonly subject: string;
}

const offer = ({ kind, subject }: Guess): string =>
  `if it ${PROMISES[kind]}, add this line to the proof file:\nassume ${kind} ${subject}.`;

const REWRITINGS = new Map([
  ...['call/1', 'not/1', 'once/1', 'ignore/1'].map(
    (key) => [key, 'write the goal out, with no cut inside it'] as const,
  ),
  [':/2', 'import the predicate, and call it without its module'],
]);

/** Why a predicate of the file was not unfolded, where its clauses show that. */
function whyNotUnfolded(indicator: string, { clauses, definitions }: Program): string | undefined {
  if (!clauses.has(indicator)) return undefined;
  const own = definitions.get(indicator);
  if (!own)
    return 'it is not unfolded: it is dynamic, tabled, built in or the like, or a clause is no plain `Head :- Body`';
  return own.every(goalsOfClause)
    ? undefined
    : 'it is not unfolded: a cut stands inside another goal, or a goal is not callable';
}

/** The contract that a call suggests. `isNew` tells the variables that first occur in it. */
export function guessContract(goal: Callable, inGuard: boolean, isNew: (id: number) => boolean): Guess {
  const args = argsOf(goal);
  const isOutput = args.map((arg) => arg.kind === 'variable' && isNew(arg.id));
  const isFunction = isOutput.includes(true);
  if (onlyPrints(goal.name) || !(inGuard || isFunction || constrainsVariables(goal.name)))
    return { kind: 'silent', subject: printIndicator(indicatorOf(goal)) };
  const written = args.map((arg) => (arg.kind === 'variable' && /^[A-Z]\w*$/.test(arg.name) ? arg.name : undefined));
  const names = written.every((name, position) => name && written.indexOf(name) === position)
    ? written
    : args.map((_, position) => `X${position + 1}`);
  const parameters = names.map((name, position) => (isFunction ? `${isOutput[position] ? '-' : '+'}${name}` : name));
  const head = printAtom(goal.name) + (args.length > 0 ? `(${parameters.join(', ')})` : '');
  return { kind: isFunction ? 'function' : 'test', subject: head };
}

const noteOf = (title: string, text?: string): { title: string; text: string }[] => (text ? [{ title, text }] : []);

export const uncoveredCall: Adviser['uncoveredCall'] = (goal, inGuard, isNew, program, reason) => {
  const indicator = indicatorOf(goal);
  const guess = guessContract(goal, inGuard, isNew);
  const refusal = beyondContracts(goal.name, argsOf(goal).length, program, guess.kind);
  const obstacle = whyNotUnfolded(indicator, program);
  if (refusal) {
    const rewriting = REWRITINGS.get(indicator);
    const notes = [...noteOf('help', rewriting), ...noteOf('note', obstacle)];
    return { code: 'unsupported-feature', message: `${indicator} is not modelled: it ${refusal}`, notes };
  }
  const isKnown = program.clauses.has(indicator) || onlyPrints(goal.name);
  const near = isKnown ? undefined : didYouMean(indicator, program.constraints.keys());
  const unproved = reason && `its clauses cannot stand in for one: ${reason}`;
  const notes = [{ title: 'help', text: offer(guess) }, ...noteOf('note', near ?? obstacle ?? unproved)];
  return { code: 'missing-contract', message: `the Prolog predicate ${indicator} has no contract`, notes };
};
