import { FALSE, TRUE, and, conjunctsOf, identical, not } from '../../chr/formula.js';
import type { Formula } from '../../chr/formula.js';
import type { Definitions } from '../../chr/statement.js';
import { differences } from '../../chr/unify.js';
import type { Hints, Purpose } from './hints.js';
import { Branch } from './branch.js';
import { Stability } from './stability.js';
import { Tableau } from './tableau.js';
import type { Vocabulary } from './tableau.js';

/** Decides entailment for one statement, and remembers whether an answer relied on exact float arithmetic. */
export class Prover {
  readonly vocabulary: Vocabulary;
  /** A caller turns this off to find out whether a proof can do without the assumption. */
  mayAssumeExactFloats = true;
  #assumedExactFloats = false;

  constructor(definitions: Definitions, hints: Hints) {
    this.vocabulary = { definitions, hints, stability: new Stability(definitions) };
  }

  get assumedExactFloats(): boolean {
    return this.#assumedExactFloats;
  }

  /** Whether the facts contradict the denial. Exact floats are assumed only if it cannot be shown without them. */
  refutes(facts: Branch, denial: Formula, purpose: Purpose): boolean {
    const rounding = { met: false };
    const tryWith = (exactFloats: boolean, usesLaws = false): boolean => {
      let missedLaws = false;
      for (const guide of this.vocabulary.hints.guides(denial, purpose)) {
        const branch = facts.copy();
        branch.exactFloats = exactFloats;
        branch.rounding = rounding;
        // Facts that were left alone because they may round are reviewed again, now that they may be exact.
        if (facts.rounding.met) branch.version++;
        branch.pending.push(denial);
        const tableau = new Tableau(this.vocabulary, guide, usesLaws);
        if (tableau.refutes(branch)) return true;
        missedLaws ||= tableau.missedLaws;
      }
      return missedLaws && tryWith(exactFloats, true);
    };
    if (this.#assumedExactFloats) return tryWith(true);
    if (tryWith(false)) return true;
    this.#assumedExactFloats = this.mayAssumeExactFloats && rounding.met && tryWith(true);
    return this.#assumedExactFloats;
  }
}

/** An equation between two compounds as one for each place where they differ, which are cheaper to show one by one. */
function byArguments(goal: Formula): Formula[] {
  const pairs = goal.kind === 'test' && goal.test === 'identical' && differences(goal.args[0]!, goal.args[1]!);
  return pairs ? pairs.map(([a, b]) => identical(a, b)) : [goal];
}

/** Gives further true facts that may bear on these formulas, or `TRUE`. They are too many to add to every question. */
export type Background = (formulas: readonly Formula[]) => Formula;

/** Some facts, and what follows from them. "No" always means "not shown", never "false". */
export class Knowledge {
  #branch: Branch | undefined;

  constructor(
    private readonly prover: Prover,
    private readonly fact: Formula,
    private readonly background?: Background,
    private readonly earlier?: Knowledge,
  ) {}

  assuming(fact: Formula): Knowledge {
    return fact === TRUE ? this : new Knowledge(this.prover, fact, this.background, this);
  }

  /** The first conjunct of the goal that could not be shown, if there is one. */
  unshown(goal: Formula, purpose: Purpose = 'condition'): Formula | undefined {
    const follows = (conjunct: Formula): boolean => {
      if (this.prover.refutes(this.#saturated(), not(conjunct), purpose)) return true;
      const further = this.background?.([...this.#facts(), conjunct]) ?? TRUE;
      return further !== TRUE && this.prover.refutes(this.#saturated(), and(further, not(conjunct)), purpose);
    };
    return conjunctsOf(goal)
      .flatMap(byArguments)
      .find((conjunct) => !follows(conjunct));
  }

  entails(goal: Formula): boolean {
    return this.unshown(goal) === undefined;
  }

  get isContradictory(): boolean {
    return this.entails(FALSE);
  }

  #facts(): Formula[] {
    return this.earlier ? [...this.earlier.#facts(), this.fact] : [this.fact];
  }

  /** All questions share the work on the facts. */
  #saturated(): Branch {
    if (!this.#branch) {
      this.#branch = this.earlier ? this.earlier.#saturated().copy() : new Branch();
      this.#branch.pending.push(this.fact);
      new Tableau(this.prover.vocabulary).saturate(this.#branch);
    }
    return this.#branch;
  }
}
