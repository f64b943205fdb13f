// Steers the tableau. A first attempt takes short cuts, and if one of them was in vain the next goes without it.

import type { Formula } from '../trusted/chr/formula.js';
import type { ArithmeticProblem, BranchView, Certificate, Choice, Guide, Purpose } from '../trusted/kernel/index.js';
import type { CertificateSearch } from './arithmetic/index.js';
import { fewestDenials, nearestToGoal } from './split-order.js';
import type { SplitCosts } from './split-order.js';

/** The work that an attempt may do once it has taken a short cut, which may turn out to be the longer way. */
const MAX_WORK_IF_POSTPONED = 10_000;
const MAX_WORK_IF_REORDERED = 100_000;

const ORDERS: Partial<Record<Purpose, SplitCosts>> = { claim: fewestDenials, fact: nearestToGoal };

/** Until it takes a short cut, it does just what it would do without. */
class Attempt implements Guide {
  hasPostponed = false;
  hasReordered = false;
  /** When each choice last closed a branch, by its origin. */
  readonly #closings = new Map<object, number>();
  #clock = 0;

  /** If `hasty`, costly methods of arithmetic are left out. `costsOn` orders choices that have closed no branch. */
  constructor(
    readonly search: CertificateSearch,
    readonly hasty: boolean,
    readonly costsOn?: (branch: BranchView) => (choice: Choice) => number,
  ) {}

  certificate(problem: ArithmeticProblem): Certificate | undefined {
    const answer = this.search(problem, this.hasty);
    if (answer !== 'postponed') return answer;
    this.hasPostponed = true;
    return undefined;
  }

  /** The choice that last closed a branch comes first, so that an idle choice above it costs little. Else the newest. */
  nextChoice(branch: BranchView): number {
    const times = branch.choices.map(({ origin }) => this.#closings.get(origin) ?? 0);
    const latest = times.lastIndexOf(times.reduce((a, b) => Math.max(a, b)));
    if (!this.costsOn || times[latest]! > 0 || times.length === 1) return latest;
    const costs = branch.choices.map(this.costsOn(branch));
    const cheapest = costs.lastIndexOf(costs.reduce((a, b) => Math.min(a, b)));
    if (cheapest !== latest) this.hasReordered = true;
    return cheapest;
  }

  closedBy({ origin }: Choice): void {
    this.#closings.set(origin, ++this.#clock);
  }

  givesUp(work: number): boolean {
    return this.hasPostponed ? work > MAX_WORK_IF_POSTPONED : this.hasReordered && work > MAX_WORK_IF_REORDERED;
  }
}

export function* guides(search: CertificateSearch, denial: Formula, purpose: Purpose): Generator<Guide> {
  const order = ORDERS[purpose];
  let attempt = new Attempt(search, true, order && ((branch) => order(branch, denial)));
  yield attempt;
  if (attempt.hasReordered) {
    attempt = new Attempt(search, true);
    yield attempt;
  }
  if (attempt.hasPostponed) yield new Attempt(search, false);
}
