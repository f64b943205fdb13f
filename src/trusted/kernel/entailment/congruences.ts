// Equal arguments give equal results, spelt out. These facts are added only when nothing else closes a branch.

import { all, identical, implies, test } from '../../chr/formula.js';
import type { Formula } from '../../chr/formula.js';
import { compound, keyOf } from '../../chr/term.js';
import type { Compound, Term } from '../../chr/term.js';
import { differences } from '../../chr/unify.js';
import type { Branch } from './branch.js';
import { sortOf } from './evaluation.js';
import { EXACT } from './kinds.js';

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
