// The terms that are worth trying for a variable.

import { evaluate } from '../trusted/chr/concrete/arithmetic.js';
import { mayHold } from '../trusted/chr/concrete/invariant.js';
import { attempt } from '../trusted/chr/concrete/limits.js';
import { termsOf } from '../trusted/chr/formula.js';
import { addTo, memoized } from '../trusted/chr/maps.js';
import { callsOf } from '../trusted/chr/program.js';
import type { Rule } from '../trusted/chr/program.js';
import type { Statement } from '../trusted/chr/statement.js';
import {
  NIL,
  argsOf,
  atom,
  compound,
  float,
  freshRenaming,
  indicatorOf,
  integer,
  isCons,
} from '../trusted/chr/term.js';
import { isNumber, keyOf, list, listParts, substitute, variablesOf } from '../trusted/chr/term.js';
import type { Callable, Term } from '../trusted/chr/term.js';
import type { Random } from './random.js';

/** What a statement mentions. */
export interface Vocabulary {
  /** The indicators of the constraints that a store may hold. */
  readonly allowed: readonly string[];
  readonly numbers: readonly Term[];
  readonly constants: readonly Term[];
  /** By `placeOf`, what the rules have there, or equate with a variable that is there. */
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

export const goalsOf = ({ heads, guard, body }: Rule): Callable[] =>
  [...heads, ...callsOf(guard), ...callsOf(body)].map(({ term }) => term);

function shapesIn(rules: readonly Rule[]): Map<string, Term[]> {
  const shapes = new Map<string, Term[]>();
  for (const goals of rules.map(goalsOf)) {
    const equated = new Map<number, Term>();
    for (const [a, b] of goals.filter((goal) => /^\\?==?\/2$/.test(indicatorOf(goal))).map(argsOf)) {
      if (a!.kind === 'variable') equated.set(a!.id, b!);
      else if (b!.kind === 'variable') equated.set(b!.id, a!);
    }
    for (const goal of goals) {
      for (const [position, arg] of argsOf(goal).entries()) {
        const [place, shape] = [placeOf(goal, position), (arg.kind === 'variable' && equated.get(arg.id)) || arg];
        if (shape.kind !== 'variable') addTo(shapes, place, shape);
      }
    }
  }
  return shapes;
}

export const vocabularyOf = memoized((statement: Statement): Vocabulary => {
  const { program, invariant } = statement;
  const goals = program.rules.flatMap(goalsOf);
  const clauseTerms = invariant.clauses.flatMap((clause) => (clause.kind === 'forall' ? termsOf(clause.then) : []));
  const leaves = [...goals.flatMap(argsOf), ...clauseTerms]
    .flatMap((term) => subterms(term))
    .filter((term) => term.kind !== 'variable' && argsOf(term).length === 0);
  return {
    allowed: [...program.constraints.keys()].filter((indicator) => mayHold(statement, indicator)),
    numbers: distinct(leaves.filter(isNumber)),
    constants: distinct(leaves.filter((term) => !isNumber(term))),
    shapes: shapesIn(program.rules),
  };
});

const ATOMS = ['a', 'b', 'c'].map(atom);
const SMALL = [0, 0, 1, 1, 2, 2, 3, -1].map(integer);
const ODD_NUMBERS = [...[-2, 4, 5, 6, 7, 9, 12].map(integer), ...[0, 1, 0.5, 2, -1, 1.5].map(float)];

const plus = (term: Term, amount: Term): Term => attempt(() => evaluate(compound('+', [term, amount]))) ?? term;

/** A term that is easily mistaken for the given one, or lies just beside it. */
export function neighbourOf(term: Term, random: Random): Term {
  if (isNumber(term)) {
    const whole = term.kind === 'float' && Number.isInteger(term.value);
    // The same number as the other type: 1 for 1.0, and 1.0 for 1.
    const retyped = whole ? integer(term.value) : plus(term, float(0));
    const beside = [1, -1, 1, -1, 2].map((amount) => plus(term, integer(amount)));
    const doubled = plus(term, term);
    const half = plus(term, float(random.pick([0.5, -0.5])));
    return random.pick([retyped, retyped, ...beside, doubled, half, compound('+', [term, integer(0)])]);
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
      return 4.5 + (term.value < 0n ? 2 : 0) + Math.min(Math.log2(1 + Math.abs(Number(term.value))), 9);
    if (term.kind === 'atom') return term.name === 'a' ? 4 : term.name === 'b' ? 4.125 : 4.25;
    return term.kind === 'nil' ? 4.25 : term.kind === 'variable' ? 5 : 8;
  };
  return terms.flatMap((term) => subterms(term, 1000)).reduce((sum, term) => sum + weigh(term), 0);
}
