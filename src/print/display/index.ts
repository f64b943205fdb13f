// Goals, facts and states for a reader. Text that must parse back and mean the same comes from `Printer` instead.

import { FALSE, TRUE, all, conjunctsOf, instantiate, mapAtoms, atomsIn } from '../../trusted/chr/formula.js';
import type { Formula } from '../../trusted/chr/formula.js';
import { integer } from '../../trusted/chr/term.js';
import type { Callable, Term } from '../../trusted/chr/term.js';
import type { End, Item, Scene } from '../../trusted/kernel/index.js';
import type { Printer } from '../printer.js';
import { conditionalOf } from './conditional.js';
import type { Conditional, Share } from './conditional.js';
import { Notation } from './notation.js';
import { byRelevance } from './relevance.js';
import { NO_CONTEXT, isLiteral, knowing, plainFacts, simplified } from './simplify.js';
import type { Context } from './simplify.js';
import { Wording } from './wording.js';

/** What is known at one point of a proof, and what is to be shown there. */
export interface Situation {
  /** From the guards, the steps and the proof's own forms. */
  readonly facts: readonly Formula[];
  /** What the invariant says of the constraints in view. */
  readonly invariant?: readonly Formula[];
  readonly goal?: Formula;
  /** The goal lists the cases of a split, so none of them is a condition of the others. */
  readonly listsCases?: boolean;
}

/** A denied test has an operator of its own, so the user may well have written that. */
const isDeniedByHand = (denied: Formula): boolean => denied.kind === 'test' && denied.test !== 'functor';

export class Display {
  readonly #notation: Notation;
  readonly #wording: Wording;

  constructor(
    readonly printer: Printer,
    private readonly scene?: Scene,
  ) {
    this.#notation = new Notation(printer, scene);
    this.#wording = new Wording(printer, this.#notation);
  }

  store(items: readonly Item[]): string {
    return this.#withDefinitions(this.printer.store(this.#items(items)));
  }

  end(end: End): string {
    const { store, equations } = end;
    const pairs = equations.pairs.map(([a, b]) => [this.#stored(a), this.#stored(b)] as const);
    return this.#withDefinitions(this.printer.end({ ...end, store: this.#items(store) }, pairs));
  }

  /** A term of which only the value matters. */
  expression(term: Term): string {
    return this.#withDefinitions(this.printer.term(this.#notation.expression(term)));
  }

  /** A formula that stands alone. */
  formula(formula: Formula): string {
    return this.situation({ facts: [], goal: formula, listsCases: true }).goal!;
  }

  /** A line for each fact that says something. */
  facts(facts: readonly Formula[]): string[] {
    return this.situation({ facts }).known;
  }

  /** The facts come nearest to the goal first. */
  situation({ facts, invariant = [], goal, listsCases = false }: Situation): { known: string[]; goal?: string } {
    this.#notation.learnShapes([...facts, ...invariant, goal ?? TRUE]);
    const context = knowing([...facts, ...invariant]);
    const goalText = goal && this.#goal(this.#withWitnesses(goal), context, listsCases);
    const ranked = byRelevance(plainFacts(facts, context), plainFacts(invariant, context), goal ?? TRUE);
    const known = ranked.flatMap((fact) => {
      const text = this.#conditional(
        conditionalOf(fact, (denied) => !isDeniedByHand(denied)),
        NO_CONTEXT,
      );
      return [...this.#definitions(), text];
    });
    return { known: [...new Set(known)], goal: goalText };
  }

  #goal(goal: Formula, context: Context, listsCases: boolean): string {
    const claims = conjunctsOf(goal).map((part) => conditionalOf(part, () => !listsCases));
    const isPlain = claims.every(({ conclusion }, index) => conclusion === conjunctsOf(goal)[index]);
    const lines = isPlain ? [{ conditions: [], shares: [], conclusion: goal }] : claims;
    return lines.map((claim) => this.#withDefinitions(this.#conditional(claim, context))).join('\n');
  }

  #conditional({ conditions, shares, conclusion }: Conditional, context: Context): string {
    const open = simplified(all(conditions), context);
    const values = new Map(shares.map((share) => [share.variable.id, this.#share(share, context)]));
    const claim = values.size > 0 ? instantiate(conclusion, values) : conclusion;
    const text = this.#wording.formula(isLiteral(claim) ? claim : simplified(claim, knowing(conditions)));
    return open === TRUE ? text : `${text} where ${this.#wording.formula(open === FALSE ? all(conditions) : open)}`;
  }

  #share({ counts, weight }: Share, context: Context): Term {
    const condition = simplified(counts, context);
    if (condition === TRUE || condition === FALSE) return condition === TRUE ? weight : integer(0);
    const value = this.printer.term(this.#notation.expression(weight));
    return this.printer.phrase(`(${this.#wording.conjuncts([condition]).join()} -> ${value} ; 0)`);
  }

  /** The kernel has a flag for whether the constraint that an `exists` promises is in the unseen rest. */
  #withWitnesses(goal: Formula): Formula {
    if (!this.scene || !atomsIn(goal).some((atom) => atom.kind === 'test' && atom.test === 'var')) return goal;
    const items = new Map(this.scene.witnesses.map(({ present, item }) => [present, item]));
    return mapAtoms(goal, (atom) => {
      const item = items.get(atom);
      return item ? { kind: 'stored', id: item.id, variables: [], pattern: item.term, where: TRUE } : atom;
    });
  }

  /** A state is read under all its bindings, so its terms need not say so. */
  #stored(term: Term): Term {
    return this.#notation.hidingBindings(() => this.#notation.term(term));
  }

  #items(items: readonly Item[]): Item[] {
    this.#notation.learnShapes(this.scene?.facts ?? []);
    return items.map((item) => ({ ...item, term: this.#stored(item.term) as Callable }));
  }

  /** What the new variables of the latest text stand for. */
  #definitions(): string[] {
    return this.#notation.takeDefinitions().map((goal) => this.printer.term(goal));
  }

  #withDefinitions(text: string): string {
    const definitions = this.#definitions().join(', ');
    if (definitions === '') return text;
    return `${text}${text.includes(' where ') ? ',' : ' where'} ${definitions}`;
  }
}
