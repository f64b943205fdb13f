import type { Hypothesis } from '../../trusted/kernel/index.js';
import { productsOf } from './algebra.js';
import type { Premise } from './facts.js';

export class SearchTooLong extends Error {}

/** What one search shares: the sorts of the unknowns, the numbering of premises, and the budget. */
export class Context {
  private premises = 0;
  /** In coefficients computed, roughly. */
  budget = 0;

  constructor(readonly integers: ReadonlySet<number>) {}

  premise({ polynomial, relation }: Hypothesis): Premise {
    return { polynomial, relation, products: productsOf(polynomial), id: this.premises++ };
  }

  spend(work: number): void {
    if ((this.budget -= work) < 0) throw new SearchTooLong();
  }
}
