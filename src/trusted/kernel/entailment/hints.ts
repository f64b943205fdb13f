// What entailment asks of untrusted code. It checks every answer, so a poor one can lose a proof but never make one.

import type { Formula, PredicateFormula, SomeFormula } from '../../chr/formula.js';
import type { Definitions, InvariantClause, Statement } from '../../chr/statement.js';
import type { Call, Substitution, Term, Variable } from '../../chr/term.js';
import type { ArithmeticProblem, Certificate } from '../arithmetic/certificate.js';
import type { Item } from '../scenes/items.js';
import type { Choice, Literal, NamedCall } from './branch.js';

/** What a proposer may see of a branch. */
export interface BranchView {
  readonly choices: readonly Choice[];
  readonly literals: ReadonlyMap<string, Literal>;
  readonly calls: ReadonlyMap<string, NamedCall>;
  readonly kindedVariables: Variable[];
  readonly introduced: readonly Variable[];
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

/** Counts of the invariant, by their variables, and clauses that compare them. */
export interface CountFacts {
  readonly counts: readonly Variable[];
  readonly clauses: readonly InvariantClause[];
}

/** What a scene knows of counts from the start, and what may help with a question on these formulas that fails. */
export interface CountPlan {
  readonly first: CountFacts;
  readonly further: (formulas: readonly Formula[]) => CountFacts;
}

export interface Hints {
  /** With `only`, the proof has asked that no other clauses be used. */
  countsFor(statement: Statement, items: readonly Item[], only?: readonly InvariantClause[]): CountPlan;
  /** One guide for each attempt to refute the denial of a goal. The next is asked for when an attempt has failed. */
  guides(denial: Formula, purpose: Purpose): Iterable<Guide>;
  /** Values for the variables of a `some` that may make it true. */
  witnesses(formula: SomeFormula, branch: BranchView): Iterable<Substitution>;
  /** Whether to unfold a definition on these arguments now, and not only when all else has failed. */
  unfoldsAtOnce(use: PredicateFormula | Call, definitions: Definitions): boolean;
}
