import { FALSE, TRUE, conjunctsOf, identical, not } from '../../chr/formula.js';
import type { Formula } from '../../chr/formula.js';
import { flatMap, lazily } from '../../chr/maps.js';
import type { Definitions } from '../../chr/statement.js';
import { differences } from '../../chr/unify.js';
import type { CertificateSearch } from '../certificate.js';
import { Stability } from '../stability.js';
import { Branch } from './branch.js';
import type { Order } from './order.js';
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

  /**
   * Tries without the assumption first, so that a verdict lists it only if it was needed. `moreFacts` gives a longer
   * list of them, which is asked for only if `facts` are not enough.
   */
  refutes(facts: Branch, further: Formula, order?: Order, moreFacts?: () => Branch): boolean {
    const rounding = { met: false };
    const start = (from: Branch, exactFloats: boolean): Branch => {
      const branch = from.copy();
      branch.exactFloats = exactFloats;
      // What waits on rounding is looked at again, to be simplified or at least noticed.
      if (from.rounding.met) branch.version++;
      branch.rounding = rounding;
      // Priorities start afresh, so that no answer depends on the questions before it.
      branch.choices = branch.choices.map(({ formula }) => ({ formula, priority: { value: 0 } }));
      branch.pending.push(further);
      return branch;
    };
    const tryFrom = (from: Branch, exactFloats: boolean): boolean => {
      const costsOn: ShortCuts['costsOn'] = order && ((branch) => order(branch, further));
      const hasty = new Tableau(this.vocabulary, { postpones: true, costsOn });
      if (hasty.refutes(start(from, exactFloats))) return true;
      return hasty.tookShortCut && new Tableau(this.vocabulary).refutes(start(from, exactFloats));
    };
    const tryWith = (exactFloats: boolean): boolean =>
      tryFrom(facts, exactFloats) || (moreFacts !== undefined && tryFrom(moreFacts(), exactFloats));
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
  /** Knowledge of further facts, for the questions that these leave open. */
  #reserve: (() => Knowledge) | undefined;

  constructor(prover: Prover, fact: Formula, earlier?: Knowledge) {
    this.#prover = prover;
    this.#fact = fact;
    this.#earlier = earlier;
  }

  /** Knowledge of the facts in `whole`, which are made only if those in `part` fall short. */
  static inStages(prover: Prover, part: Formula, whole: () => Formula): Knowledge {
    const knowledge = new Knowledge(prover, part);
    knowledge.#reserve = lazily(() => new Knowledge(prover, whole()));
    return knowledge;
  }

  assuming(fact: Formula): Knowledge {
    if (fact === TRUE) return this;
    const next = new Knowledge(this.#prover, fact, this);
    const reserve = this.#reserve;
    next.#reserve = reserve && lazily(() => reserve().assuming(fact));
    return next;
  }

  /** The first conjunct of the goal that could not be shown, if there is one. */
  unshown(goal: Formula, order?: Order): Formula | undefined {
    if (goal === TRUE) return undefined;
    const reserve = this.#reserve;
    const moreFacts = reserve && ((): Branch => reserve().#saturated());
    return flatMap(conjunctsOf(goal), byArguments).find(
      (part) => !this.#prover.refutes(this.#saturated(), not(part), order, moreFacts),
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
