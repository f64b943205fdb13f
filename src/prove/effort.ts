// Budgets are counted in calls of the kernel, and in the arithmetic that those calls ask for.

import { productsOf } from '../proposers/arithmetic/algebra.js';
import { findCertificate } from '../proposers/arithmetic/index.js';
import type { CertificateSearch } from '../proposers/arithmetic/index.js';

/** What one hypothesis costs, against a call of the kernel that needs no arithmetic. */
const [LINEAR_COST, NONLINEAR_COST] = [0.125, 0.5];

/** The search for certificates, with a count of its work. One step can need hundreds of them, or none. */
export class Meter {
  work = 0;

  readonly findCertificate: CertificateSearch = (problem, hasty) => {
    const { hypotheses } = problem;
    const answer = findCertificate(problem, hasty);
    const isNonlinear = hypotheses.some(({ polynomial }) => productsOf(polynomial).length > 0);
    // What is postponed is counted if it is asked again.
    if (answer !== 'postponed') this.work += hypotheses.length * (isNonlinear ? NONLINEAR_COST : LINEAR_COST);
    return answer;
  };
}

/** A search that has used up its effort winds down, and finds nothing more. */
export class Effort {
  #end: number;

  constructor(
    limit: number,
    readonly meter = new Meter(),
  ) {
    this.#end = meter.work + limit;
  }

  get isSpent(): boolean {
    return this.meter.work >= this.#end;
  }

  spend(calls = 1): void {
    this.#end -= calls;
  }
}
