import { FALSE, TRUE, conjunctsOf, identical, not } from '../../chr/formula.js';
import type { Formula } from '../../chr/formula.js';
import { flatMap } from '../../chr/maps.js';
import type { Definitions } from '../../chr/statement.js';
import { differences } from '../../chr/unify.js';
import type { CertificateSearch } from '../certificate.js';
import { Stability } from '../stability.js';
import { Branch } from './branch.js';
import { Tableau } from './tableau.js';
import type { Vocabulary } from './tableau.js';
import { Recursion } from './unfolding.js';

/** Decides entailment for one statement, and remembers whether an answer relied on exact float arithmetic. */
export class Prover {
  readonly vocabulary: Vocabulary;
  #assumedExactFloats = false;

  constructor(definitions: Definitions, findCertificate: CertificateSearch) {
    this.vocabulary = {
      definitions,
      findCertificate,
      stability: new Stability(definitions),
      recursion: new Recursion(definitions),
    };
  }

  get assumedExactFloats(): boolean {
    return this.#assumedExactFloats;
  }

  /** Tries without the assumption first, so that a verdict lists it only if it was needed. */
  refutes(facts: Branch, further: Formula, reorders = false): boolean {
    const rounding = { met: false };
    const start = (exactFloats: boolean): Branch => {
      const branch = facts.copy();
      branch.exactFloats = exactFloats;
      // What waits on rounding is looked at again, to be simplified or at least noticed.
      if (facts.rounding.met) branch.version++;
      branch.rounding = rounding;
      // Priorities start afresh, so that no answer depends on the questions before it.
      branch.choices = branch.choices.map(({ formula }) => ({ formula, priority: { value: 0 } }));
      branch.pending.push(further);
      return branch;
    };
    const tryWith = (exactFloats: boolean): boolean => {
      const hasty = new Tableau(this.vocabulary, { postpones: true, reorders });
      if (hasty.refutes(start(exactFloats))) return true;
      return hasty.tookShortCut && new Tableau(this.vocabulary).refutes(start(exactFloats));
    };
    if (this.#assumedExactFloats) return tryWith(true);
    if (tryWith(false)) return true;
    this.#assumedExactFloats = rounding.met && tryWith(true);
    return this.#assumedExactFloats;
  }
}

/** An equation between two compounds as one for each place where they differ, which are cheaper to show one by one. */
function byArguments(goal: Formula): Formula[] {
  const pairs = goal.kind === 'test' && goal.test === 'identical' && differences(goal.args[0]!, goal.args[1]!);
  return pairs ? pairs.map(([a, b]) => identical(a, b)) : [goal];
}

/** Some facts, and what follows from them. "No" always means "not shown", never "false". */
export class Knowledge {
  readonly #prover: Prover;
  readonly #fact: Formula;
  readonly #earlier: Knowledge | undefined;
  #branch: Branch | undefined;

  constructor(prover: Prover, fact: Formula, earlier?: Knowledge) {
    this.#prover = prover;
    this.#fact = fact;
    this.#earlier = earlier;
  }

  assuming(fact: Formula): Knowledge {
    return fact === TRUE ? this : new Knowledge(this.#prover, fact, this);
  }

  /** The first conjunct of the goal that could not be shown, if there is one. */
  unshown(goal: Formula, reorders = false): Formula | undefined {
    if (goal === TRUE) return undefined;
    return flatMap(conjunctsOf(goal), byArguments).find(
      (part) => !this.#prover.refutes(this.#saturated(), not(part), reorders),
    );
  }

  entails(goal: Formula): boolean {
    return this.unshown(goal) === undefined;
  }

  get isContradictory(): boolean {
    return this.entails(FALSE);
  }

  /** All questions share the work on the facts. */
  #saturated(): Branch {
    if (!this.#branch) {
      this.#branch = this.#earlier ? this.#earlier.#saturated().copy() : new Branch();
      this.#branch.pending.push(this.#fact);
      new Tableau(this.#prover.vocabulary).saturate(this.#branch);
    }
    return this.#branch;
  }
}
