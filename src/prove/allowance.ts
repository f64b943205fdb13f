// Shares out the budget of one run.

import type { Draft } from './draft.js';
import { Effort } from './effort.js';
import type { Meter } from './effort.js';
import { searchProof } from './goal-search.js';
import { findLeaf } from './leaf.js';
import type { Site } from './trial.js';

export const DEFAULT_BUDGET = 10_000;

/** The bounds on the first look at a goal, for a proof with no split. */
const [MIN_QUICK_EFFORT, MAX_QUICK_EFFORT] = [20, 200];

/** In budgets: what all the searches that fail may take together, beyond their least. */
const RESERVE = 5;
/** A goal gets this share of what is left of the reserve, but at most the budget, and at least that share of it. */
const [SHARE_OF_RESERVE, LEAST_SHARE] = [1 / 3, 1 / 10];

/** How many rules or corners get one budget, in a search that is about them all. */
const PARTS_PER_BUDGET = 4;

/** Only a failure draws on the reserve. So a second run, which meets just the failures, gives each what it had. */
export class Allowance {
  #reserve: number;

  constructor(readonly budget = DEFAULT_BUDGET) {
    this.#reserve = RESERVE * budget;
  }

  quickProof(site: Site, meter: Meter): Draft | undefined {
    const limit = Math.min(Math.max(this.budget, MIN_QUICK_EFFORT), MAX_QUICK_EFFORT);
    return findLeaf(site, 1, new Effort(limit, meter)).draft;
  }

  proof(site: Site, meter: Meter): Draft | undefined {
    const limit = Math.min(Math.max(this.#reserve * SHARE_OF_RESERVE, this.budget * LEAST_SHARE), this.budget);
    const effort = new Effort(limit, meter);
    const draft = searchProof(site, effort);
    if (!draft) this.#reserve -= effort.spent;
    return draft;
  }

  /** The candidates of a search about that many rules or corners. Only the work of finding them is counted. */
  *bounded<Rest>(candidates: Generator<string, Rest>, parts: number, meter: Meter): Generator<string, Rest> {
    let left = Math.max(this.budget, MAX_QUICK_EFFORT) * (1 + parts / PARTS_PER_BUDGET);
    for (;;) {
      const effort = new Effort(left, meter);
      const { done, value } = effort.bounding(() => candidates.next());
      if (done) return value;
      left -= effort.spent;
      yield value;
    }
  }
}
