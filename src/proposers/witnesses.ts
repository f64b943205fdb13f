// Guesses at the terms that make a `some` true.

import { TRUE, conjunctsOf, variablesIn } from '../trusted/chr/formula.js';
import type { SomeFormula } from '../trusted/chr/formula.js';
import { matchCondition } from '../trusted/chr/pattern.js';
import { someVariable } from '../trusted/chr/term.js';
import type { Term, Variable } from '../trusted/chr/term.js';
import type { Bindings } from '../trusted/chr/unify.js';
import type { BranchView } from '../trusted/kernel/index.js';

const MAX_WITNESSES = 24;
const MAX_CLOSE_GUESSES = 12;
const MAX_PAIRED = 4;

/** The arguments of the true atoms of a predicate. */
const factsOn = (key: string, branch: BranchView): (readonly Term[])[] =>
  [...branch.literals.values()].flatMap(({ atom, value }) =>
    value && atom.kind === 'predicate' && atom.predicate === key ? [atom.args] : [],
  );

/** Values under which the atoms of a `some` are facts of the branch, as far as there are such. They may leave gaps. */
function exactGuesses({ variables, body }: SomeFormula, branch: BranchView): Bindings[] {
  const isBound = (variable: Variable): boolean => variables.some(({ id }) => id === variable.id);
  let guesses: Bindings[] = [new Map()];
  for (const part of conjunctsOf(body)) {
    if (part.kind !== 'predicate') continue;
    const patterns = part.args.map((arg) => (someVariable(arg, isBound) ? arg : branch.normal(arg)));
    const fitting = factsOn(part.predicate, branch)
      .reverse()
      .flatMap((terms) =>
        guesses.flatMap((guess) => {
          const extended = new Map(guess);
          const fits = patterns.every((own, index) => matchCondition(own, terms[index]!, extended, isBound) === TRUE);
          return fits ? [extended] : [];
        }),
      );
    if (fitting.length > 0) guesses = fitting.slice(0, MAX_WITNESSES);
  }
  return guesses;
}

/** Runs of `count` variables that were introduced together, newest first. The first also comes the other way round. */
function runsOf(count: number, { introduced }: BranchView): (readonly Variable[])[] {
  const ends = [...introduced.keys()].map((index) => index + 1).filter((end) => end >= count);
  const runs = ends.reverse().map((end) => introduced.slice(end - count, end));
  return count > 1 && runs[0] ? runs.toSpliced(1, 0, runs[0].toReversed()) : runs;
}

/** A `some` that restates a known one, such as a lemma's, is true of the terms that were introduced for that one. */
function closeGuesses(formula: SomeFormula, branch: BranchView): Bindings[] {
  const completed = exactGuesses(formula, branch).flatMap((guess) => {
    const missing = formula.variables.filter(({ id }) => !guess.has(id));
    if (missing.length === 0) return [guess];
    return runsOf(missing.length, branch).map(
      (run): Bindings => new Map([...guess, ...missing.map(({ id }, index) => [id, run[index]!] as const)]),
    );
  });
  return completed.slice(0, MAX_CLOSE_GUESSES);
}

/** Values from the equations of a `some`, and from the facts that its atoms resemble. */
function looseGuesses({ variables, body }: SomeFormula, branch: BranchView): Bindings[] {
  const isBound = (variable: Variable): boolean => variables.some(({ id }) => id === variable.id);
  const extend = (guess: Bindings, patterns: readonly Term[], terms: readonly Term[]): Bindings => {
    const extended = new Map(guess);
    patterns.forEach((pattern, index) => matchCondition(pattern, terms[index]!, extended, isBound));
    return extended;
  };
  let guesses: Bindings[] = [new Map()];
  for (const part of conjunctsOf(body)) {
    const candidates: (readonly Term[])[] = [];
    if (part.kind === 'predicate') {
      candidates.push(...factsOn(part.predicate, branch));
    } else if (part.kind === 'test' && part.test === 'identical') {
      const closed = part.args.find((arg) => !someVariable(arg, isBound));
      if (closed) candidates.push([closed, closed]);
    } else continue;
    const extensions = guesses.flatMap((guess) => candidates.map((terms) => extend(guess, part.args, terms)));
    guesses = [...extensions, ...guesses].slice(0, MAX_WITNESSES);
  }
  const needed = variablesIn(body).filter(isBound);
  const completed = guesses.flatMap((guess) => {
    const [missing, ...more] = needed.filter(({ id }) => !guess.has(id));
    if (!missing) return [guess];
    return more.length > 0 ? [] : branch.kindedVariables.reverse().map((term) => new Map(guess).set(missing.id, term));
  });
  return completed.slice(0, MAX_WITNESSES);
}

/** Two variables that nothing else pins down, such as a quotient and a remainder, may be the newest of a known kind. */
function pairGuesses({ variables }: SomeFormula, branch: BranchView): Bindings[] {
  const [first, second, ...others] = variables;
  if (!first || !second || others.length > 0) return [];
  const newest = branch.kindedVariables.reverse().slice(0, MAX_PAIRED);
  return newest.flatMap((a) =>
    newest.filter((b) => b !== a).map((b): Bindings => new Map().set(first.id, a).set(second.id, b)),
  );
}

/** Likely values for the variables of a `some`. */
export function witnessesFor(formula: SomeFormula, branch: BranchView): Bindings[] {
  const loose = looseGuesses(formula, branch);
  return [...closeGuesses(formula, branch), ...(loose.length > 0 ? loose : pairGuesses(formula, branch))];
}
