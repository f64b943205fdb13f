// The proof rules. A goal is proved once a rule has reduced it to goals that are all proved.

import { FALSE, any, existsIn, instantiate, not, some } from '../../chr/formula.js';
import type { Formula } from '../../chr/formula.js';
import type { DerivationLemma, ForallClause, InvariantClause, TermLemma } from '../../chr/statement.js';
import { freshRenaming, variablesOf } from '../../chr/term.js';
import type { Callable, Substitution, Term, Variable } from '../../chr/term.js';
import type { Corner, Side } from '../goals/corners.js';
import { Refusal } from '../refusal.js';
import type { Scene } from '../scenes/scene.js';
import { demandDecreasing, noteStepsOf } from './decreasing.js';
import { Derivation } from './derivation.js';
import type { Variant } from './derivation.js';
import { demandEquivalent, demandReached } from './ends.js';
import type { Pairer } from './ends.js';
import { argumentsFor } from './lemma-scope.js';
import type { LemmaScope } from './lemma-scope.js';
import { isSomewhere, obtainCounted, obtainRequired, placesOf } from './obtain.js';
import type { Found, Wanted } from './obtain.js';

/** What must be so in every state that a goal's scene covers. */
export type Claim =
  | { readonly kind: 'joinable'; readonly corner: Corner }
  | { readonly kind: 'reaches'; readonly lemma: DerivationLemma }
  /** The formula may depend on the scene, since it may speak of all visible items. */
  | { readonly kind: 'holds'; readonly formula: (scene: Scene) => Formula };

/** A formula that is true for some values of `unknowns`. */
export interface Fact {
  readonly formula: Formula;
  readonly unknowns: readonly Variable[];
  /** A case that is an `exists` speaks of the equivalent state. */
  readonly otherState?: boolean;
}

export interface Subgoal {
  readonly goal: Goal;
  /** The new variables that name the fact's unknowns. */
  readonly unknowns: Substitution;
  /** For a case that is an `exists`, all places where the constraint may be. `goal` is that of the first. */
  readonly places?: readonly Obtained[];
}

export interface LemmaUse {
  readonly lemma: TermLemma;
  readonly args: readonly Term[];
}

export type Obtained = Omit<Found, 'scene'> & { readonly goal: Goal };

/**
 * A further variable of an equation or a lemma may stand for any term, but for none that holds a new variable of the
 * other side. The ends are compared up to a renaming of those, which could make it one that is new on this side too.
 */
function namesVariableOf({ steps }: Derivation, { end }: Derivation): boolean {
  const terms = steps.flatMap(({ values }) => [...values.values()]);
  return end.equations.created.length > 0 && variablesOf(terms).some((variable) => end.equations.isCreated(variable));
}

export class Goal {
  #premises: readonly Goal[] | undefined;
  /** Tokens that only this goal's own derivations carry, so that none from another goal can close it. */
  readonly #starts = { left: {}, right: {} };

  constructor(
    readonly scene: Scene,
    readonly claim: Claim,
    readonly lemmas: LemmaScope,
    private readonly pairer: Pairer,
  ) {}

  get isProved(): boolean {
    return this.#premises?.every((premise) => premise.isProved) ?? false;
  }

  /**
   * Sound: the scene covers no state, so there is none in which the claim could be false.
   * Example: `set(L), set(M)` are both visible, and the invariant says `count(set(_)) =:= 1`.
   */
  inconsistent(clauses?: readonly InvariantClause[]): void {
    const knowledge = clauses ? this.scene.knowledgeFrom(clauses) : this.scene.knowledge;
    if (!knowledge.isContradictory)
      throw new Refusal('not-inconsistent', 'the facts here are not shown to contradict each other');
    this.#reduceTo([]);
  }

  /**
   * Sound: the claim follows from facts that are true in every covered state.
   * Example: the guard `N > 0` and the invariant's `integer(N)` give `N - 1 >= 0`.
   */
  holds(): void {
    if (this.claim.kind !== 'holds') throw this.#wrongForm('holds');
    const goal = this.scene.knowledge.unshown(this.claim.formula(this.scene), 'claim');
    if (goal) throw new Refusal('fact-not-shown', 'the goal does not follow from what is known', { goal });
    this.#reduceTo([]);
  }

  /**
   * Sound: every covered state falls under a case. With `otherwise` there is one more, in which no other holds.
   * Example: the cases `X > 0` and `X =< 0` are enough where `number(X)` is known, and not where `X` may be an atom.
   */
  split(cases: readonly Fact[], otherwise: boolean): Subgoal[] {
    if (cases.some(({ formula }) => existsIn(formula, false).length > 0))
      throw new Refusal('wrong-proof-form', '`exists` cannot stand under a negation');
    const plain = any(cases.filter(({ formula }) => formula.kind !== 'stored').map((fact) => this.#closed(fact)));
    if (!otherwise) {
      const scene = cases.some(({ formula }) => formula.kind === 'stored') ? this.scene.withWitnesses() : this.scene;
      const found = cases.map(({ formula, otherState = false }) =>
        formula.kind === 'stored' ? isSomewhere(scene, formula, otherState) : FALSE,
      );
      const details = any(found) === FALSE ? { goal: plain } : {};
      if (!scene.knowledge.entails(any([plain, ...found])))
        throw new Refusal('split-not-exhaustive', 'the cases are not shown to cover every state', details);
    }
    const subgoals = cases.map((fact): Subgoal => {
      if (fact.formula.kind !== 'stored') return this.#given(fact);
      const places = this.#placed(placesOf(this.scene, fact.formula, fact.otherState ?? false));
      return { goal: places[0]!.goal, unknowns: new Map(), places };
    });
    if (otherwise) subgoals.push({ goal: this.#within(this.scene.assuming(not(plain))), unknowns: new Map() });
    this.#reduceTo(subgoals.flatMap(({ goal, places }) => places?.map((place) => place.goal) ?? [goal]));
    return subgoals;
  }

  /**
   * Sound: the fact follows from what is known and from instances of lemmas whose conditions are shown.
   * Example: where `is_list(T)` is known, `append_nil(T)` gives `append(T, []) == T`, which the new goal then knows.
   */
  have(fact: Fact, uses: readonly LemmaUse[]): Subgoal {
    let { knowledge } = this.scene;
    for (const { lemma, args } of uses) {
      const { name, span } = lemma;
      const values = argumentsFor(lemma, args);
      const goal = knowledge.unshown(instantiate(lemma.where, values));
      if (goal)
        throw new Refusal('lemma-not-applicable', `the conditions of ${name} are not known to hold`, { goal, span });
      this.lemmas.permit(lemma, values, knowledge);
      knowledge = knowledge.assuming(instantiate(lemma.shows, values));
    }
    const goal = knowledge.unshown(this.#closed(fact), 'fact');
    if (goal) throw new Refusal('fact-not-shown', 'the fact does not follow from what is known', { goal });
    const subgoal = this.#given(fact);
    this.#reduceTo([subgoal.goal]);
    return subgoal;
  }

  /** From the invariant's count of that pattern. The case of a constraint in the rest comes first. */
  obtainCounted(pattern: Callable, otherState: boolean): Obtained[] {
    return this.#obtained(obtainCounted(this.scene, pattern, otherState));
  }

  /** From an `exists` of a clause, on the items with these ids. */
  obtainRequired(clause: ForallClause, ids: readonly number[], wanted: Wanted): Obtained[] {
    if (!this.scene.setting.statement.invariant.clauses.includes(clause))
      throw new Refusal('bad-reference', 'that is no clause of the invariant');
    return this.#obtained(obtainRequired(this.scene, clause, ids, wanted));
  }

  /** The derivation that consists of one side of the corner. */
  wing(side: Side, from?: Variant): Derivation {
    if (this.claim.kind !== 'joinable') throw this.#wrongForm('joinable');
    const move = this.claim.corner[side];
    const ancestor = Derivation.from(this.scene, move.kind === 'equivalent', this.lemmas, this.#starts[side]);
    return move.kind === 'equivalent' ? ancestor : ancestor.take(move, from);
  }

  /**
   * Sound: in every covered state both derivations exist, continue their wings and end in equivalent states.
   * Example: the wings `{ set([A|L]), item(B) }` and `{ set([B|L]), item(A) }` each collect the other item.
   */
  join(left: Derivation, right: Derivation): void {
    if (this.claim.kind !== 'joinable') throw this.#wrongForm('joinable');
    if (!this.#owns(left, 'left') || !this.#owns(right, 'right'))
      throw new Refusal('bad-reference', 'the derivations do not continue the wings');
    if (namesVariableOf(left, right) || namesVariableOf(right, left))
      throw new Refusal('bad-reference', 'a step names a variable that the other side creates');
    demandEquivalent(left.end, right.end, this.scene, this.pairer);
    demandDecreasing(left, right);
    this.#reduceTo([]);
  }

  /** The derivation with no steps, in a lemma about derivations. */
  start(): Derivation {
    if (this.claim.kind !== 'reaches') throw this.#wrongForm('a list of steps');
    return Derivation.from(this.scene, false, this.lemmas, this.#starts.left);
  }

  reach(derivation: Derivation): void {
    if (this.claim.kind !== 'reaches') throw this.#wrongForm('a list of steps');
    if (!this.#owns(derivation, 'left')) throw new Refusal('bad-reference', 'the derivation does not start here');
    demandReached(derivation, this.claim.lemma, this.pairer);
    noteStepsOf(this.claim.lemma, derivation);
    this.#reduceTo([]);
  }

  /** A goal that is proved stays so, whatever else is tried on it. */
  #reduceTo(premises: readonly Goal[]): void {
    if (!this.isProved) this.#premises = premises;
  }

  #owns(derivation: Derivation, side: Side): boolean {
    return derivation instanceof Derivation && derivation.startsAt(this.#starts[side]);
  }

  #closed({ formula, unknowns }: Fact): Formula {
    if (existsIn(formula).length > 0)
      throw new Refusal('wrong-proof-form', 'in a proof, `exists` can only be the whole of a case');
    return some(unknowns, this.scene.localised(formula));
  }

  /** The unknowns get new variables, so that none is mistaken for a variable that is already here. */
  #given({ formula, unknowns }: Fact): Subgoal {
    const renaming = freshRenaming(unknowns);
    const scene = this.scene.assuming(instantiate(this.scene.localised(formula), renaming));
    return { goal: this.#within(scene), unknowns: renaming };
  }

  #placed(cases: readonly Found[]): Obtained[] {
    return cases.map(({ scene, item, isAlias }) => ({ goal: this.#within(scene), item, isAlias }));
  }

  #obtained(cases: readonly Found[]): Obtained[] {
    const obtained = this.#placed(cases);
    this.#reduceTo(obtained.map(({ goal }) => goal));
    return obtained;
  }

  #within(scene: Scene): Goal {
    return new Goal(scene, this.claim, this.lemmas, this.pairer);
  }

  #wrongForm(form: string): Refusal {
    const fitting = { joinable: '`joinable`', reaches: 'steps or `nothing`', holds: '`holds`' }[this.claim.kind];
    return new Refusal('wrong-proof-form', `this goal is closed by ${fitting}, not by ${form}`);
  }
}
