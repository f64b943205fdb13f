// The terms that are worth trying for a variable.

import { evaluate } from '../../chr/concrete/arithmetic.js';
import { attempt } from '../../chr/concrete/limits.js';
import { termsOf } from '../../chr/formula.js';
import { callsOf } from '../../chr/program.js';
import type { Statement } from '../../chr/statement.js';
import { NIL, argsOf, atom, compound, float, freshRenaming, indicatorOf, integer, isCons } from '../../chr/term.js';
import { isNumber, keyOf, list, listParts, substitute, variablesOf } from '../../chr/term.js';
import type { Callable, Term } from '../../chr/term.js';
import type { Random } from '../random.js';

/** What a statement mentions. */
export interface Vocabulary {
  readonly numbers: readonly Term[];
  readonly constants: readonly Term[];
  /** By `placeOf`, what the rules have there other than variables. */
  readonly shapes: ReadonlyMap<string, readonly Term[]>;
}

export const placeOf = (term: Callable, position: number): string => `${indicatorOf(term)}:${position}`;

/** The term and its parts, outermost first, but no more than `limit` of them. */
export function subterms(term: Term, limit = 64): Term[] {
  const found = [term];
  for (let index = 0; index < found.length && found.length < limit; index++) found.push(...argsOf(found[index]!));
  return found;
}

/** A copy with fresh variables. */
export const renamed = (term: Callable): Callable => substitute(term, freshRenaming(variablesOf([term])));

const distinct = (terms: readonly Term[]): Term[] => [...new Map(terms.map((term) => [keyOf(term), term])).values()];

const vocabularies = new WeakMap<Statement, Vocabulary>();

export function vocabularyOf(statement: Statement): Vocabulary {
  const known = vocabularies.get(statement);
  if (known) return known;
  const { program, invariant } = statement;
  const goals = program.rules
    .flatMap(({ heads, guard, body }) => [...heads, ...callsOf(guard), ...callsOf(body)])
    .map(({ term }) => term);
  const clauseTerms = invariant.clauses.flatMap((clause) => (clause.kind === 'forall' ? termsOf(clause.then) : []));
  const leaves = [...goals.flatMap(argsOf), ...clauseTerms]
    .flatMap((term) => subterms(term))
    .filter((term) => term.kind !== 'variable' && argsOf(term).length === 0);
  const shapes = new Map<string, Term[]>();
  for (const goal of goals) {
    for (const [position, arg] of argsOf(goal).entries()) {
      const place = placeOf(goal, position);
      if (arg.kind !== 'variable' && !shapes.get(place)?.push(arg)) shapes.set(place, [arg]);
    }
  }
  const vocabulary = {
    numbers: distinct(leaves.filter(isNumber)),
    constants: distinct(leaves.filter((term) => !isNumber(term))),
    shapes,
  };
  vocabularies.set(statement, vocabulary);
  return vocabulary;
}

const ATOMS = ['a', 'b', 'c'].map(atom);
const SMALL = [0, 1, 2, 3].map(integer);
const ODD_NUMBERS = [...[-1, -2, 4, 5, 6, 7, 9, 12].map(integer), ...[0, 1, 0.5, 2, -1, 1.5].map(float)];

const plus = (term: Term, amount: Term): Term => attempt(() => evaluate(compound('+', [term, amount]))) ?? term;

/** A term that is easily mistaken for the given one, or lies just beside it. */
export function neighbourOf(term: Term, random: Random): Term {
  if (isNumber(term)) {
    const whole = term.kind === 'float' && Number.isInteger(term.value);
    const twin = whole ? integer(term.value) : plus(term, float(0));
    const beside = [1, -1, 1, -1, 2].map((amount) => plus(term, integer(amount)));
    const doubled = plus(term, term);
    const half = plus(term, float(random.pick([0.5, -0.5])));
    return random.pick([twin, twin, ...beside, doubled, half, compound('+', [term, integer(0)])]);
  }
  if (!isCons(term)) return term;
  const { items, tail } = listParts(term);
  const index = random.below(items.length);
  const others = items.toSpliced(index, 1);
  const moved = [items[index]!, ...others];
  return list(random.pick([items.toReversed(), moved, moved, [items[index]!, ...items], others]), tail);
}

export function someNumber({ numbers }: Vocabulary, random: Random, plain: boolean): Term {
  if (numbers.length > 0 && random.chance(0.4)) {
    const number = random.pick(numbers);
    return random.chance(0.4) ? number : neighbourOf(number, random);
  }
  return random.pick(plain || random.chance(0.6) ? SMALL : ODD_NUMBERS);
}

export function someConstant({ constants }: Vocabulary, random: Random): Term {
  return random.pick(constants.length > 0 && random.chance(0.3) ? constants : ATOMS);
}

/** A ground term of any kind. */
export function someTerm(vocabulary: Vocabulary, random: Random): Term {
  const leaf = (): Term =>
    random.chance(0.5) ? someConstant(vocabulary, random) : someNumber(vocabulary, random, false);
  if (random.chance(0.75)) return leaf();
  if (random.chance(0.6)) return list(Array.from({ length: random.below(4) }, leaf));
  return random.pick<Term>([compound('f', [leaf()]), compound('f', [leaf()]), { kind: 'string', value: 'ab' }, NIL]);
}

/** How hard the terms are to read: small whole numbers and atoms are the easiest. */
export function weightOf(terms: readonly Term[]): number {
  const weigh = (term: Term): number => {
    if (term.kind === 'integer')
      return 4 + (term.value < 0n ? 2 : 0) + Math.min(Math.log2(1 + Math.abs(Number(term.value))), 9);
    return term.kind === 'atom' || term.kind === 'nil' ? 4 : term.kind === 'variable' ? 5 : 8;
  };
  return terms.flatMap((term) => subterms(term, 1000)).reduce((sum, term) => sum + weigh(term), 0);
}
