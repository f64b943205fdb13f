import { FALSE, TRUE, conjunctsOf, identical, not } from '../../chr/formula.js';
import type { Formula } from '../../chr/formula.js';
import type { Definitions } from '../../chr/statement.js';
import { differences } from '../../chr/unify.js';
import type { CertificateSearch } from '../arithmetic/certificate.js';
import { Branch } from './branch.js';
import type { Order } from './order.js';
import { Stability } from './stability.js';
import { Tableau } from './tableau.js';
import type { ShortCuts, Vocabulary } from './tableau.js';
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
  refutes(facts: Branch, further: Formula, order?: Order): boolean {
    const rounding = { met: false };
    const hasty: ShortCuts = { postpones: true, costsOn: order && ((branch) => order(branch, further)) };
    const tryWith = (exactFloats: boolean, shortCuts = hasty): boolean => {
      const tableau = new Tableau(this.vocabulary, shortCuts);
      if (tableau.refutes(extended(facts, further, exactFloats, rounding))) return true;
      const { fewerShortCuts } = tableau;
      return fewerShortCuts !== undefined && tryWith(exactFloats, fewerShortCuts);
    };
    if (this.#assumedExactFloats) return tryWith(true);
    if (tryWith(false)) return true;
    this.#assumedExactFloats = rounding.met && tryWith(true);
    return this.#assumedExactFloats;
  }

  /** With no cases, no guesses and no new assumption. */
  refutesAtOnce(facts: Branch, further: Formula): boolean {
    const branch = extended(facts, further, this.#assumedExactFloats, { met: false });
    return new Tableau(this.vocabulary, { postpones: true }).closesAtOnce(branch);
  }
}

function extended(facts: Branch, further: Formula, exactFloats: boolean, rounding: Branch['rounding']): Branch {
  const branch = facts.copy();
  branch.exactFloats = exactFloats;
  // What waits on rounding is looked at again, to be simplified or at least noticed.
  if (facts.rounding.met) branch.version++;
  branch.rounding = rounding;
  // Priorities start afresh, so that no answer depends on the questions before it.
  branch.choices = branch.choices.map(({ formula }) => ({ formula, priority: { value: 0 } }));
  branch.pending.push(further);
  return branch;
}

/** An equation between two compounds as one for each place where they differ, which are cheaper to show one by one. */
function byArguments(goal: Formula): Formula[] {
  const pairs = goal.kind === 'test' && goal.test === 'identical' && differences(goal.args[0]!, goal.args[1]!);
  return pairs ? pairs.map(([a, b]) => identical(a, b)) : [goal];
}

/** Some facts, and what follows from them. "No" always means "not shown", never "false". */
export class Knowledge {
  readonly #prover: Prover;
  readonly #fact: Formula | (() => Formula);
  readonly #earlier: Knowledge | undefined;
  #branch: Branch | undefined;
  /** Some of the facts, which are enough for most questions. */
  #part: Knowledge | undefined;

  /** A `fact` that is a function is only made when it is needed. */
  constructor(prover: Prover, fact: Formula | (() => Formula), earlier?: Knowledge) {
    this.#prover = prover;
    this.#fact = fact;
    this.#earlier = earlier;
  }

  /**
   * `part` has some of the facts of `whole`, and answers only what it shows at once, as the whole would too. If it
   * could show more, a step without labels might become ambiguous.
   */
  static inStages(prover: Prover, part: Formula, whole: () => Formula): Knowledge {
    const knowledge = new Knowledge(prover, whole);
    knowledge.#part = new Knowledge(prover, part);
    return knowledge;
  }

  assuming(fact: Formula): Knowledge {
    if (fact === TRUE) return this;
    const knowledge = new Knowledge(this.#prover, fact, this);
    knowledge.#part = this.#part?.assuming(fact);
    return knowledge;
  }

  /** The first conjunct of the goal that could not be shown, if there is one. */
  unshown(goal: Formula, order?: Order): Formula | undefined {
    if (goal === TRUE) return undefined;
    return conjunctsOf(goal)
      .flatMap(byArguments)
      .find((conjunct) => {
        if (this.#part && this.#prover.refutesAtOnce(this.#part.#saturated(), not(conjunct))) return false;
        return !this.#prover.refutes(this.#saturated(), not(conjunct), order);
      });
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
      this.#branch.pending.push(typeof this.#fact === 'function' ? this.#fact() : this.#fact);
      new Tableau(this.#prover.vocabulary).saturate(this.#branch);
    }
    return this.#branch;
  }
}
