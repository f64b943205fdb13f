import { isHole } from '../../chr/formula.js';
import type { FiredFormula, Formula, PredicateFormula, SomeFormula, TestFormula } from '../../chr/formula.js';
import { call, freshVariable, keyOf, keyOfAll, mapOpaque, someOpaque } from '../../chr/term.js';
import type { Call, Term, Variable } from '../../chr/term.js';
import { resolve, unify } from '../../chr/unify.js';
import type { Bindings } from '../../chr/unify.js';
import { ANY_KIND, ATOMIC, KIND } from './kinds.js';

export type Atomic = TestFormula | PredicateFormula | FiredFormula;

export interface Literal {
  readonly atom: Atomic;
  readonly value: boolean;
  /** Its definition has been added to the branch. */
  readonly unfolded: boolean;
}

/** A variable that stands for the result of a call whose arguments hold no calls. */
export interface NamedCall {
  readonly call: Call;
  readonly result: Variable;
  /** The facts that hold of every such call have been added. */
  readonly described: boolean;
  /** The facts that fix its result have been added. */
  readonly unfolded: boolean;
}

/** A disjunction. Its simplified forms in other branches have the same `origin`, by which a guide knows it again. */
export interface Choice {
  readonly formula: Formula;
  readonly origin: object;
}

/** A fact that follows from a branch, with a key by which it is added only once. */
export type Law = readonly [key: string, fact: Formula];

export const withAtomArgs = (atom: TestFormula | PredicateFormula, args: readonly Term[]): Atomic =>
  atom.kind === 'test'
    ? { kind: 'test', test: atom.test, args }
    : { kind: 'predicate', predicate: atom.predicate, args };

export function atomKey(atom: Atomic): string {
  if (atom.kind === 'fired') return `fired ${atom.ids.join()} ${atom.rule}`;
  if (atom.kind === 'predicate') return `${atom.predicate.length} ${atom.predicate}${keyOfAll(atom.args)}`;
  if (atom.test !== 'identical' && atom.test !== 'equal') return `${atom.test} ${keyOfAll(atom.args)}`;
  const a = keyOf(atom.args[0]!);
  const b = keyOf(atom.args[1]!);
  return `${atom.test} ${a > b ? b + a : a + b}`;
}

/** A conjunction of facts, sorted by form. It is closed once they are seen to contradict each other. */
export class Branch {
  closed = false;
  /** Grows whenever something is learnt. */
  version = 0;
  /** The versions at which the facts and the choices were last reviewed. */
  factsReviewed = 0;
  choicesReviewed = 0;
  /** Float arithmetic is taken to be exact. */
  exactFloats = false;
  /** Shared by the branches of a tableau: whether any met an operation that may round. */
  rounding = { met: false };
  /** Facts that are not yet sorted. */
  pending: Formula[] = [];
  choices: Choice[] = [];
  /** `some` formulas that are false. */
  universals: readonly SomeFormula[] = [];
  /** The variables that name the terms of true `some` formulas, oldest first. Only hints read them. */
  introduced: readonly Variable[] = [];
  literals = new Map<string, Literal>();
  calls = new Map<string, NamedCall>();
  #bindings: Bindings = new Map();
  #kinds = new Map<number, { variable: Variable; kinds: number }>();
  #done = new Set<string>();
  #stale = false;

  copy(): Branch {
    const copy = new Branch();
    copy.closed = this.closed;
    copy.version = this.version;
    copy.factsReviewed = this.factsReviewed;
    copy.choicesReviewed = this.choicesReviewed;
    copy.exactFloats = this.exactFloats;
    copy.rounding = this.rounding;
    copy.pending = [...this.pending];
    copy.choices = [...this.choices];
    copy.universals = this.universals;
    copy.introduced = this.introduced;
    copy.literals = new Map(this.literals);
    copy.calls = new Map(this.calls);
    copy.#bindings = new Map(this.#bindings);
    copy.#kinds = new Map(this.#kinds);
    copy.#done = new Set(this.#done);
    copy.#stale = this.#stale;
    return copy;
  }

  /** True the first time that it is asked with a key. It keeps a fact from being added again and again. */
  once(key: string): boolean {
    const isFirst = !this.#done.has(key);
    this.#done.add(key);
    return isFirst;
  }

  /** The term under the known equations, with a variable for each call. Sound because every function is total. */
  normal(term: Term, mayHoldHoles = false): Term {
    if (term.kind === 'variable' && !isHole(term) && !this.#bindings.has(term.id)) return term;
    return mapOpaque(term, (opaque) => {
      if (isHole(opaque) && !mayHoldHoles) throw new Error('a hole outside a unifiability test');
      return resolve(opaque.kind === 'variable' ? opaque : this.#resultOf(opaque), this.#bindings);
    });
  }

  #resultOf({ name, args }: Call): Variable {
    const normal = call(
      name,
      args.map((arg) => this.normal(arg)),
    );
    const key = keyOf(normal);
    let named = this.calls.get(key);
    if (!named) {
      this.calls.set(key, (named = { call: normal, result: freshVariable(), described: false, unfolded: false }));
      this.version++;
    }
    return named.result;
  }

  /** The normal result of a call with normal arguments, if the branch has met that call. */
  knownResult(term: Term): Term | undefined {
    const named = term.kind === 'call' && this.calls.size > 0 ? this.calls.get(keyOf(term)) : undefined;
    return named && resolve(named.result, this.#bindings);
  }

  normalAtom(atom: Atomic): Atomic {
    if (atom.kind === 'fired') return atom;
    const mayHoldHoles = atom.kind === 'test' && atom.test === 'unifiable';
    const args = atom.args.map((arg) => this.normal(arg, mayHoldHoles));
    return args.every((arg, index) => arg === atom.args[index]) ? atom : withAtomArgs(atom, args);
  }

  /** The kinds that a normal term may have. */
  kindsOf(term: Term): number {
    if (term.kind === 'call') return ANY_KIND;
    return term.kind === 'variable' ? (this.#kinds.get(term.id)?.kinds ?? ANY_KIND) : KIND[term.kind];
  }

  isOf(term: Term, kinds: number): boolean {
    return (this.kindsOf(term) & ~kinds) === 0;
  }

  /** The variables of which some kind is ruled out. */
  get kindedVariables(): Variable[] {
    return [...this.#kinds.values()].map(({ variable }) => variable);
  }

  /** Whether a normal term is known to be ground, but for its holes. */
  isGround(term: Term): boolean {
    const isOpen = (opaque: Term): boolean =>
      !isHole(opaque) && !this.isOf(opaque, ATOMIC) && this.literals.get(`ground ${keyOf(opaque)}`)?.value !== true;
    return !someOpaque(term, isOpen);
  }

  valueOf(atom: Atomic): boolean | undefined {
    return this.literals.get(atomKey(atom))?.value;
  }

  /** Records that a normal term has one of these kinds. */
  narrow(term: Term, allowed: number): void {
    const before = this.kindsOf(term);
    const kinds = before & allowed;
    if (kinds === 0) this.closed = true;
    if (kinds === before || term.kind !== 'variable') return;
    this.#kinds.set(term.id, { variable: term, kinds });
    this.version++;
  }

  /** Records that two normal terms are identical. Sound: terms are finite, and distinct symbols make distinct terms. */
  equate(a: Term, b: Term): void {
    const before = this.#bindings.size;
    if (!unify(a, b, this.#bindings)) this.closed = true;
    if (this.#bindings.size === before) return;
    this.#stale = true;
    this.version++;
  }

  record(atom: Atomic, value: boolean, unfolded = false): void {
    const key = atomKey(atom);
    const earlier = this.literals.get(key);
    if (!earlier) {
      this.literals.set(key, { atom, value, unfolded });
      this.version++;
    } else if (earlier.value !== value) this.closed = true;
  }

  /** Brings all facts up to date with the equations. Two calls that have become the same have the same result. */
  refresh(): void {
    while (this.#stale && !this.closed) {
      this.#stale = false;
      const calls = this.calls;
      this.calls = new Map();
      for (const [oldKey, named] of calls) {
        const args = named.call.args.map((arg) => this.normal(arg));
        const same = args.every((arg, index) => arg === named.call.args[index]);
        const updated = same ? named : { ...named, call: call(named.call.name, args) };
        const key = same ? oldKey : keyOf(updated.call);
        const earlier = this.calls.get(key);
        if (earlier) this.equate(earlier.result, named.result);
        else this.calls.set(key, updated);
      }
      for (const [id, { variable, kinds }] of this.#kinds) {
        if (!this.#bindings.has(id)) continue;
        this.#kinds.delete(id);
        this.narrow(this.normal(variable), kinds);
      }
      for (const [key, literal] of [...this.literals]) {
        const atom = this.normalAtom(literal.atom);
        if (atom === literal.atom) continue;
        this.literals.delete(key);
        this.record(atom, literal.value, literal.unfolded);
      }
    }
  }
}
