// Guesses at the terms that make a `some` true.

import { conjunctsOf, variablesIn } from '../trusted/chr/formula.js';
import type { SomeFormula } from '../trusted/chr/formula.js';
import { matchCondition } from '../trusted/chr/pattern.js';
import { someVariable } from '../trusted/chr/term.js';
import type { Term, Variable } from '../trusted/chr/term.js';
import type { Bindings } from '../trusted/chr/unify.js';
import type { BranchView } from '../trusted/kernel/index.js';

const MAX_WITNESSES = 24;

/** Likely values for the variables of a `some`, from its equations and from the facts that its atoms resemble. */
export function witnessesFor({ variables, body }: SomeFormula, branch: BranchView): Bindings[] {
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
      for (const { atom, value } of branch.literals.values()) {
        if (value && atom.kind === 'predicate' && atom.predicate === part.predicate) candidates.push(atom.args);
      }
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
