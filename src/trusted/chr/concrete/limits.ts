// Where concrete evaluation stops giving answers: outside the model, or past a counted budget.

import { argsOf } from '../term.js';
import type { Term } from '../term.js';

/** The model cannot say what happens. This is never a Prolog error. The message is a noun phrase. */
export class OutsideModel extends Error {}

export class OutOfBudget extends OutsideModel {}

/** `undefined` is "cannot tell". */
export type Truth = boolean | undefined;

/** The result of some work, or nothing if it leaves the model or runs out of budget. */
export function attempt<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof OutsideModel) return undefined;
    throw error;
  }
}

// Searches run out of small budgets all the time, and a fresh error would record a stack trace each time.
const EXHAUSTED = new OutOfBudget('more work than the budget allows');

/** A count of small units of work. What is spent here is spent from the parent too. */
export class Budget {
  private spent = 0;

  constructor(
    private readonly limit = 2_000_000,
    private readonly parent?: Budget,
  ) {}

  get exhausted(): boolean {
    return this.spent > this.limit || this.parent?.exhausted === true;
  }

  get fractionSpent(): number {
    return this.spent / this.limit;
  }

  spend(units = 1): void {
    this.spent += units;
    this.parent?.spend(units);
    if (this.spent > this.limit) throw EXHAUSTED;
  }
}

/** Walks over terms recurse on all arguments but the last. */
const MAX_NESTING = 1000;

/** The number of symbols in a term, paid for as they are met: a term that shares its parts can be huge. */
export function countSymbols(term: Term, budget: Budget): number {
  let count = 0;
  const visit = (part: Term | undefined, nesting: number): void => {
    if (nesting > MAX_NESTING) throw new OutsideModel(`a term nested more than ${MAX_NESTING} deep`);
    for (; part; part = argsOf(part).at(-1)) {
      if (++count % 4 === 0) budget.spend();
      const args = argsOf(part);
      for (let index = 0; index < args.length - 1; index++) visit(args[index], nesting + 1);
    }
  };
  visit(term, 0);
  return count;
}
