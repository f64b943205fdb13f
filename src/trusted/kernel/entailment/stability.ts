// Which facts survive when a built-in binds variables. Every answer errs towards "may not survive".

import { IS_LIST } from '../../chr/builtins.js';
import { conjunctsOf, isHole } from '../../chr/formula.js';
import type { Formula, PredicateFormula, Test, TestFormula } from '../../chr/formula.js';
import type { Definitions } from '../../chr/statement.js';
import { keyOf, listParts, opaquesOf, someOpaque } from '../../chr/term.js';
import type { Call, Term, Variable } from '../../chr/term.js';

const IMPLY_GROUND: readonly Test[] = ['ground', 'evaluable', 'atomic', 'atom', 'number', 'integer', 'float', 'string'];
const STAY_TRUE: readonly Test[] = [
  ...IMPLY_GROUND,
  'compound',
  'functor',
  'identical',
  'occurs',
  'sameBag',
  'sameSet',
];
const STAY_FALSE: readonly Test[] = ['var', 'unifiable'];

/** The keys of the terms that the surrounding conjunction makes ground, compound, and proper lists. */
interface Settled {
  readonly ground: ReadonlySet<string>;
  readonly compound: ReadonlySet<string>;
  readonly lists: ReadonlySet<string>;
}

const UNSETTLED: Settled = { ground: new Set(), compound: new Set(), lists: new Set() };

/** The term has the same value before and after any instantiation. */
function isFixed(opaque: Variable | Call, settled: Settled): boolean {
  if (isHole(opaque) || (settled.ground.has(keyOf(opaque)) && isPart(opaque, settled))) return true;
  if (opaque.kind !== 'call') return false;
  // No binding changes the length of a proper list.
  const tail = opaque.name === 'length' && listParts(opaque.args[0]!).tail;
  if (tail && settled.lists.has(keyOf(tail)) && isPart(tail, settled)) return true;
  return opaque.args.every((arg) => !someOpaque(arg, (inner) => !isFixed(inner, settled)));
}

/** A variable, or an argument of a compound that is such a part: its instance is that part of the instance. */
function isPart(term: Term, settled: Settled): boolean {
  if (term.kind !== 'call') return term.kind === 'variable';
  return term.name === 'arg' && settled.compound.has(keyOf(term.args[1]!)) && isPart(term.args[1]!, settled);
}

export class Stability {
  /** For each defined predicate, whether each argument is ground wherever it holds. */
  readonly #groundArguments = new Map<string, boolean[]>();
  readonly #stablePredicates: Set<string>;

  /** Starts from the strongest guess and weakens it until each clause upholds it. Sound by induction on derivations. */
  constructor({ predicates }: Definitions) {
    for (const [key, { clauses }] of predicates)
      this.#groundArguments.set(key, clauses[0]?.patterns.map(() => true) ?? []);
    for (let changed = true; changed;) {
      changed = false;
      for (const [key, { clauses }] of predicates) {
        const guess = this.#groundArguments.get(key)!;
        for (const { patterns, body } of clauses) {
          const { ground } = this.#settledBy(conjunctsOf(body.kind === 'some' ? body.body : body));
          patterns.forEach((pattern, index) => {
            if (!guess[index] || !someOpaque(pattern, (variable) => !ground.has(keyOf(variable)))) return;
            guess[index] = false;
            changed = true;
          });
        }
      }
    }
    this.#stablePredicates = new Set(predicates.keys());
    for (let size = -1; size !== this.#stablePredicates.size;) {
      size = this.#stablePredicates.size;
      for (const [key, { clauses }] of predicates) {
        if (!clauses.every(({ body }) => this.isStable(body))) this.#stablePredicates.delete(key);
      }
    }
  }

  /** The arguments that are ground wherever the atom holds. */
  groundArguments(atom: TestFormula | PredicateFormula): readonly Term[] {
    if (atom.kind === 'test') return IMPLY_GROUND.includes(atom.test) ? atom.args : [];
    return atom.args.filter((_, index) => this.#groundArguments.get(atom.predicate)?.[index]);
  }

  /** Whether an atom without calls keeps the given truth value under every instantiation. */
  keeps(atom: TestFormula | PredicateFormula, value: boolean): boolean {
    if (atom.kind === 'predicate') return value && this.#stablePredicates.has(atom.predicate);
    return (value ? STAY_TRUE : STAY_FALSE).includes(atom.test);
  }

  /** Whether a formula that is true stays true under every instantiation of the terms that it speaks of. */
  isStable(formula: Formula): boolean {
    return this.#stays(formula, true, UNSETTLED);
  }

  #stays(formula: Formula, value: boolean, settled: Settled): boolean {
    switch (formula.kind) {
      case 'and':
      case 'or': {
        const inner = formula.kind === 'and' && value ? this.#settledBy(formula.parts, settled) : settled;
        return formula.parts.every((part) => this.#stays(part, value, inner));
      }
      case 'not':
        return this.#stays(formula.body, !value, settled);
      case 'some':
        return value && this.#stays(formula.body, true, settled);
      case 'test':
      case 'predicate': {
        const follows = this.keeps(formula, value);
        const changes = (opaque: Variable | Call): boolean =>
          !isFixed(opaque, settled) && !(follows && isPart(opaque, settled));
        return !formula.args.some((arg) => someOpaque(arg, changes));
      }
      default:
        return false;
    }
  }

  #settledBy(conjuncts: readonly Formula[], outer = UNSETTLED): Settled {
    const ground = new Set(outer.ground);
    const compound = new Set(outer.compound);
    const lists = new Set(outer.lists);
    for (const atom of conjuncts) {
      if (atom.kind !== 'test' && atom.kind !== 'predicate') continue;
      if (atom.kind === 'test' && atom.test === 'functor') compound.add(keyOf(atom.args[0]!));
      if (atom.kind === 'predicate' && atom.predicate === IS_LIST) lists.add(keyOf(listParts(atom.args[0]!).tail));
      for (const opaque of this.groundArguments(atom).flatMap(opaquesOf)) ground.add(keyOf(opaque));
    }
    return { ground, compound, lists };
  }
}
