// What the kernel asks of untrusted code. It checks every answer, so a poor one can lose a proof but never make one.

import type { Formula, PredicateFormula, SomeFormula } from '../chr/formula.js';
import type { Definitions } from '../chr/statement.js';
import type { Call, Substitution, Term, Variable } from '../chr/term.js';
import type { ArithmeticProblem, Certificate } from './arithmetic/certificate.js';
import type { Choice, Literal, NamedCall } from './entailment/branch.js';
import type { End } from './rules/derivation.js';
import type { Item } from './scenes/items.js';
import type { Scene } from './scenes/scene.js';

/** What a proposer may see of a branch. */
export interface BranchView {
  readonly choices: readonly Choice[];
  readonly literals: ReadonlyMap<string, Literal>;
  readonly calls: ReadonlyMap<string, NamedCall>;
  readonly kindedVariables: Variable[];
  normal(term: Term): Term;
}

/** Steers one attempt to close a tableau. */
export interface Guide {
  certificate(problem: ArithmeticProblem): Certificate | undefined;
  /** The position, among the branch's choices, of the one to split on next. */
  nextChoice(branch: BranchView): number;
  /** Hears that an alternative of this choice has closed its branch with no further split. */
  closedBy(choice: Choice): void;
  givesUp(work: number): boolean;
}

/** Why a question is asked: for a goal's own claim, for a `have` or a comparison of ends, or for a side condition. */
export type Purpose = 'claim' | 'fact' | 'condition';

export type Pair = readonly [Item, Item];

/** A way in which two ends may be equivalent. With no pairs, they would both be `failure` or both `error`. */
export interface Pairing {
  readonly pairs?: readonly Pair[];
  /** For variables that the right derivation created, those of the left one that they stand for. */
  readonly renaming: ReadonlyMap<number, Variable>;
}

export interface Proposers {
  /** One guide for each attempt to refute the denial of a goal. The next is asked for when an attempt has failed. */
  guides(denial: Formula, purpose: Purpose): Iterable<Guide>;
  /** Values for the variables of a `some` that may make it true. */
  witnesses(formula: SomeFormula, branch: BranchView): Iterable<Substitution>;
  /** Whether to unfold a definition on these arguments now, and not only when all else has failed. */
  unfoldsAtOnce(use: PredicateFormula | Call, definitions: Definitions): boolean;
  pairingsOfEnds(left: End, right: End, scene: Scene): Iterable<Pairing>;
  /** Ways to pair the results that a lemma promises with the items that its steps have left. */
  pairingsOfResults(results: readonly Item[], items: readonly Item[]): Iterable<readonly Pair[]>;
}
