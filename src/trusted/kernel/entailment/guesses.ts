// Facts that are true on any branch but seldom needed. They are added only when nothing else closes it.

import { all, conjunctsOf, identical, implies, instantiate, not, test, variablesIn } from '../../chr/formula.js';
import type { Formula } from '../../chr/formula.js';
import { matchCondition } from '../../chr/pattern.js';
import { compound, keyOf, someVariable } from '../../chr/term.js';
import type { Compound, Term, Variable } from '../../chr/term.js';
import { differences } from '../../chr/unify.js';
import type { Bindings } from '../../chr/unify.js';
import type { Branch } from './branch.js';
import { sortOf } from './evaluation.js';
import { EXACT } from './kinds.js';

const MAX_WITNESSES = 24;

/** Likely values for the variables of a `some`, from its equations and from the facts that its atoms resemble. */
function witnessesFor({ variables, body }: Formula & { kind: 'some' }, branch: Branch): Bindings[] {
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

/** Sound whatever the guess: what holds of no terms does not hold of these. */
export function instancesOfUniversals(branch: Branch): Formula[] {
  return branch.universals.flatMap((universal, index) =>
    witnessesFor(universal, branch)
      .filter((witness) => branch.once(`witness ${index} ${[...witness].map(([id, term]) => id + keyOf(term)).join()}`))
      .map((witness) => not(instantiate(universal.body, witness))),
  );
}

/** Identical arguments give identical results. Spelt out where only arithmetic can show the arguments identical. */
export function congruences(branch: Branch): Formula[] {
  const facts: Formula[] = [];
  const whenSame = (a: readonly Term[], b: readonly Term[], consequence: Formula, key: string): void => {
    const [left, right] = [compound('', a), compound('', b)];
    const pairs = differences(left, right);
    if (!pairs?.every((pair) => pair.every((part) => branch.isOf(part, EXACT)))) return;
    if (!branch.once(`congruence ${key} ${keyOf(left)}${keyOf(right)}`)) return;
    facts.push(implies(all(pairs.map(([x, y]) => identical(x, y))), consequence));
  };
  const atoms = [...branch.literals.values()].flatMap(({ atom, value }) =>
    atom.kind === 'predicate' ? [{ atom, value }] : [],
  );
  for (const { atom, value } of atoms) {
    for (const other of value ? atoms : []) {
      if (!other.value && other.atom.predicate === atom.predicate)
        whenSame(atom.args, other.atom.args, other.atom, atom.predicate);
    }
  }
  const calls = [...branch.calls.values()].filter(({ call }) => call.name === 'output' || call.name.includes('/'));
  calls.forEach(({ call, result }, index) => {
    for (const other of calls.slice(0, index)) {
      if (other.call.name === call.name)
        whenSame(call.args, other.call.args, identical(result, other.result), call.name);
    }
  });
  return facts;
}

/** Sound: the value of a quotient or a remainder depends on the values of its arguments alone. */
export function divisionCongruences(branch: Branch): Formula[] {
  const divisions = new Map<string, Compound>();
  const collect = (term: Term): void => {
    if (term.kind !== 'compound' || !sortOf(term)) return;
    if (sortOf(term) === 'integral') divisions.set(keyOf(term), term);
    term.args.forEach(collect);
  };
  for (const { atom } of branch.literals.values())
    if (atom.kind === 'test' && atom.test === 'equal') atom.args.forEach(collect);
  return [...divisions].flatMap(([key, a], index, found) =>
    found
      .slice(0, index)
      .filter(([other, b]) => a.name === b.name && branch.once(`congruence ${key}${other}`))
      .map(([, b]) =>
        implies(all(a.args.map((arg, place) => test('equal', arg, b.args[place]!))), test('equal', a, b)),
      ),
  );
}
