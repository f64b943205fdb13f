import { TRUE, identical, test } from '../../chr/formula.js';
import type { Formula } from '../../chr/formula.js';
import { afterUnifying } from '../../chr/functions.js';
import { memoized } from '../../chr/maps.js';
import { compound, mapOpaque, opaquesOf, sameTerm, someVariable, variablesOf } from '../../chr/term.js';
import type { Callable, Substitution, Term, Variable } from '../../chr/term.js';
import { differences, resolve, unify } from '../../chr/unify.js';
import type { Bindings } from '../../chr/unify.js';

const idsOfVariables = memoized((variables: readonly Variable[]) => new Set(variables.map(({ id }) => id)));

const tuple = (terms: readonly Term[]): Term => (terms.length === 1 ? terms[0]! : compound('', terms));

/** The unifications that a derivation has run. Its state is its store under their unifier, or `failure`. */
export class Equations {
  static readonly NONE = new Equations([], []);

  readonly solvable: Formula;
  readonly #sides: readonly [Term, Term] | undefined;

  /** `created` are the unbound variables that the derivation made. No meta-variable's term holds one. */
  constructor(
    readonly pairs: readonly (readonly [Term, Term])[],
    readonly created: readonly Variable[],
    solvable?: Formula,
  ) {
    const side = (index: 0 | 1): Term => tuple(pairs.map((pair) => pair[index]));
    this.#sides = pairs.length > 0 ? [side(0), side(1)] : undefined;
    this.solvable = solvable ?? (this.#sides ? test('unifiable', ...this.#sides) : TRUE);
  }

  /** There is an equation, so the unifier may bind a variable. */
  get binds(): boolean {
    return this.pairs.length > 0;
  }

  creating(variables: readonly Variable[]): Equations {
    return new Equations(this.pairs, [...this.created, ...variables], this.solvable);
  }

  /** The equations hold as they stand, so that their unifier binds nothing. */
  get solvesTrivially(): Formula {
    return this.#sides ? identical(...this.#sides) : TRUE;
  }

  /** The term under the unifier. Sound: the unifier leaves alone a created variable that no equation holds. */
  view<T extends Term>(term: T): T extends Callable ? Callable : Term;
  view(term: Term): Term {
    const sides = this.#sides;
    if (!sides) return term;
    const isUntouched = (opaque: Term): boolean => this.isCreated(opaque) && !sides.some((side) => holds(side, opaque));
    return mapOpaque(term, (opaque) => (isUntouched(opaque) ? opaque : afterUnifying(...sides, opaque)));
  }

  /** The unifier of these equations solves the others too. */
  solves(others: Equations): Formula {
    return others.#sides ? identical(this.view(others.#sides[0]), this.view(others.#sides[1])) : TRUE;
  }

  isCreated(term: Term): term is Variable {
    return term.kind === 'variable' && idsOfVariables(this.created).has(term.id);
  }

  /** A guess at the forms that the equations give to variables. Nothing rests on it. */
  get guess(): Substitution {
    const bindings: Bindings = new Map();
    return this.pairs.every(([a, b]) => unify(a, b, bindings)) ? bindings : new Map();
  }

  /**
   * Adds an equation. Where it only defines a created variable, that is put into `bindings` for the store instead.
   * Sound: no unseen constraint can hold that variable. But `size(V)` was taken of the unbound `V`, so the equation
   * for a variable inside a call is kept.
   * Example: after the body `p(V), V = a`, running `V = a` leaves `p(a)` and no equation.
   */
  adding(a: Term, b: Term, store: readonly Term[]): { equations: Equations; bindings: Bindings } {
    const bindings: Bindings = new Map();
    const inCalls = [a, b, ...this.pairs.flat(), ...store].flatMap(opaquesOf).filter(({ kind }) => kind === 'call');
    const pinned = new Set(variablesOf(inCalls).map(({ id }) => id));
    const defines = (x: Term, y: Term): boolean => this.isCreated(x) && !pinned.has(x.id) && !holds(y, x);
    const rest: (readonly [Term, Term])[] = [];
    for (const pending: [Term, Term][] = [[a, b]]; pending.length > 0;) {
      const [x, y] = pending.pop()!.map((term) => resolve(term, bindings)) as [Term, Term];
      const parts = x.kind === 'compound' && y.kind === 'compound' && differences(x, y);
      if (parts) pending.push(...parts.reverse());
      else if (defines(x, y)) bindings.set((x as Variable).id, y);
      else if (defines(y, x)) bindings.set((y as Variable).id, x);
      else if (!sameTerm(x, y)) rest.push([x, y]);
    }
    // Kept as it was written where that is possible, so that it is the unifier that `F after b` speaks of.
    const added = bindings.size === 0 && rest.length > 0 ? [[a, b] as const] : rest;
    const pairs = [...this.pairs, ...added].map(([x, y]) => [resolve(x, bindings), resolve(y, bindings)] as const);
    return { equations: new Equations(pairs, this.created), bindings };
  }
}

const holds = (term: Term, variable: Term): boolean => someVariable(term, (inner) => sameTerm(inner, variable));
