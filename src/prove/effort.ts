// Work is counted in calls of the kernel, and in the reasoning and the arithmetic that those calls ask for.

import { productsOf } from '../proposers/arithmetic/algebra.js';
import { findCertificate } from '../proposers/arithmetic/index.js';
import type { CertificateSearch } from '../proposers/arithmetic/index.js';
import { proposersWith } from '../proposers/index.js';
import type { Guide, Proposers } from '../trusted/kernel/index.js';

/** What one hypothesis costs, against a call of the kernel that needs no arithmetic. */
const [LINEAR_COST, NONLINEAR_COST] = [0.125, 0.5];

/** What it costs that a tableau visits one fact. */
const FACT_COST = 1 / 300;

/** The share of an effort that one tableau may take. A hopeless question must leave something for the others. */
const TABLEAU_SHARE = 1 / 2;

/** Proposers for the kernel that count their work. One step can need hundreds of certificates, or none. */
export class Meter {
  work = 0;
  #effort: Effort | undefined;

  readonly #findCertificate: CertificateSearch = (problem, hasty) => {
    const { hypotheses } = problem;
    const answer = findCertificate(problem, hasty);
    const isNonlinear = hypotheses.some(({ polynomial }) => productsOf(polynomial).length > 0);
    // What is postponed is counted if it is asked again.
    if (answer !== 'postponed') this.work += hypotheses.length * (isNonlinear ? NONLINEAR_COST : LINEAR_COST);
    return answer;
  };

  get proposers(): Proposers {
    const plain = proposersWith(this.#findCertificate);
    return {
      ...plain,
      guides: (denial, purpose) => this.#metered(plain.guides(denial, purpose)),
      pairingsOfEnds: (left, right, scene) => this.#untilSpent(plain.pairingsOfEnds(left, right, scene)),
    };
  }

  /** Meanwhile, a question that the effort cannot pay for is answered with "not shown". */
  within<Result>(effort: Effort, work: () => Result): Result {
    const outer = this.#effort;
    this.#effort = effort;
    try {
      return work();
    } finally {
      this.#effort = outer;
    }
  }

  *#metered(guides: Iterable<Guide>): Generator<Guide> {
    for (const guide of guides) {
      const start = this.work;
      let counted = 0;
      yield {
        certificate: (problem) => guide.certificate(problem),
        nextChoice: (branch) => {
          // A split copies the branch.
          this.work += (branch.choices.length + branch.literals.size) * FACT_COST;
          return guide.nextChoice(branch);
        },
        closedBy: (choice) => guide.closedBy(choice),
        givesUp: (visited) => {
          this.work += (visited - counted) * FACT_COST;
          counted = visited;
          return guide.givesUp(visited) || this.#isTooCostly(this.work - start);
        },
      };
    }
  }

  *#untilSpent<Proposal>(proposals: Iterable<Proposal>): Generator<Proposal> {
    for (const proposal of proposals) {
      yield proposal;
      if (this.#effort?.isSpent) return;
    }
  }

  #isTooCostly(cost: number): boolean {
    const effort = this.#effort;
    return effort !== undefined && (effort.isSpent || cost > effort.limit * TABLEAU_SHARE);
  }
}

/** A search that has used up its effort winds down, and finds nothing more. */
export class Effort {
  #end: number;

  constructor(
    readonly limit: number,
    readonly meter = new Meter(),
  ) {
    this.#end = meter.work + limit;
  }

  get spent(): number {
    return this.limit - (this.#end - this.meter.work);
  }

  get isSpent(): boolean {
    return this.meter.work >= this.#end;
  }

  spend(calls = 1): void {
    this.#end -= calls;
  }

  /** Holds the kernel's reasoning to this effort too. Never for judging what the user wrote. */
  bounding<Result>(work: () => Result): Result {
    return this.meter.within(this, work);
  }

  /** As much again, to polish what this effort has found. */
  renewed(): Effort {
    return new Effort(this.limit, this.meter);
  }
}
