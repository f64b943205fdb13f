// The instances of lemmas about terms that bear on a goal.

import { forallFacts } from '../check/invariant-facts.js';
import { printerAt } from '../check/walk/position.js';
import type { Position } from '../check/walk/position.js';
import { printAtom } from '../print/term.js';
import { instantiate, termsOf } from '../trusted/chr/formula.js';
import type { Formula } from '../trusted/chr/formula.js';
import type { TermLemma } from '../trusted/chr/statement.js';
import { compound, keyOf, sameSymbol, variablesOf } from '../trusted/chr/term.js';
import type { Term } from '../trusted/chr/term.js';
import { match } from '../trusted/chr/unify.js';
import type { Bindings } from '../trusted/chr/unify.js';
import { sortOf } from '../trusted/kernel/index.js';
import { atomsOf, isWritable, subtermsIn } from './conditions.js';
import type { Effort } from './effort.js';

const MAX_INSTANCES = 24;

/** The atoms of defined predicates and the calls of defined functions, which are what a lemma is matched by. */
function triggersIn(formulas: readonly Formula[]): Term[] {
  const atoms = atomsOf(formulas).flatMap((atom) =>
    atom.kind === 'predicate' ? [compound(atom.predicate, atom.args)] : [],
  );
  const calls = formulas
    .flatMap(termsOf)
    .flatMap(subtermsIn)
    .flatMap((term) => (term.kind === 'call' && term.name.includes('/') ? [compound(term.name, term.args)] : []));
  return [...new Map([...calls, ...atoms].map((term) => [keyOf(term), term])).values()];
}

/** Remainders and quotients. They are matched too, but a lemma may speak of one that the goal writes differently. */
function divisionsIn(formulas: readonly Formula[]): Term[] {
  const divisions = formulas
    .flatMap(termsOf)
    .flatMap(subtermsIn)
    .filter((term) => sortOf(term) === 'integral');
  return [...new Map(divisions.map((term) => [keyOf(term), term])).values()];
}

const patternsIn = (formulas: readonly Formula[]): Term[] => [...divisionsIn(formulas), ...triggersIn(formulas)];

/** Values for all parameters: from matching the lemma's triggers, and for the others from the names in scope. */
function instancesOf(lemma: TermLemma, pool: readonly Term[], names: readonly Term[], isCurrent: boolean): Term[][] {
  let partial: Bindings[] = [new Map()];
  const extend = (pattern: Term, terms: readonly Term[]): Bindings[] =>
    partial.flatMap((bindings) => {
      if (variablesOf([pattern]).every(({ id }) => bindings.has(id))) return [bindings];
      return terms
        .map((term) => [term, new Map(bindings)] as const)
        .flatMap(([term, extended]) => (match(pattern, term, extended) ? [extended] : []));
    });
  for (const trigger of [...divisionsIn([lemma.shows]), ...triggersIn([lemma.shows, lemma.where])])
    partial = [...new Set([...extend(trigger, pool), ...partial])].slice(0, MAX_INSTANCES);
  // An instance that matches nothing has nothing to say, unless it is an induction's hypothesis or brings new terms.
  const bringsTerms =
    lemma.shows.kind === 'some' && triggersIn([lemma.shows]).some((own) => pool.some((term) => sameSymbol(own, term)));
  if (!isCurrent && !bringsTerms && triggersIn([lemma.shows]).length > 0)
    partial = partial.filter(({ size }) => size > 0);
  for (const parameter of lemma.parameters) partial = extend(parameter, names).slice(0, 4 * MAX_INSTANCES);
  const instances = partial.map((bindings) => lemma.parameters.map(({ id }) => bindings.get(id)!));
  return [...new Map(instances.map((args) => [args.map(keyOf).join(), args])).values()];
}

/** Each `have` that a lemma justifies here and that adds to what is known, those nearest to the doubts first. */
export function* lemmaFacts(doubts: readonly Formula[], position: Position, effort: Effort): Generator<string> {
  const lemmas = [...position.symbols.lemmas.values()].filter((lemma) => lemma.kind === 'terms');
  if (lemmas.length === 0) return;
  const { knowledge, facts } = position.goal.scene;
  const pool = patternsIn([...doubts, ...facts, ...forallFacts(position.goal.scene)]);
  const wanted = new Set(patternsIn(doubts).map(keyOf));
  const uses = lemmas.flatMap((lemma) =>
    instancesOf(lemma, pool, [...position.frame.names.values()], lemma === position.goal.lemmas.current).map((args) => {
      const values = new Map(lemma.parameters.map(({ id }, index) => [id, args[index]!]));
      const shows = instantiate(lemma.shows, values);
      const bearing = patternsIn([shows]).filter((trigger) => wanted.has(keyOf(trigger))).length;
      return { lemma, args, where: instantiate(lemma.where, values), shows, bearing };
    }),
  );
  for (const { lemma, args, where, shows } of uses.sort((a, b) => b.bearing - a.bearing)) {
    if (effort.isSpent) return;
    effort.spend();
    if (!args.every((arg) => isWritable(arg, position)) || !knowledge.entails(where) || knowledge.entails(shows))
      continue;
    const printer = printerAt(position);
    const list = args.length > 0 ? `(${args.map((arg) => printer.term(arg)).join(', ')})` : '';
    yield `have ${printer.formula(shows)} by ${printAtom(lemma.name)}${list}`;
  }
}
