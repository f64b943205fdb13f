// Decides whether the tests notice a mutant.

import { observe, passes } from './runtime.js';
import type { Test } from './runtime.js';

/** How many of the tests that it concerns a mutant meets at most, and how many steps they may take in all. */
export interface Effort {
  readonly tests: number;
  readonly steps: number;
}

export const SHORT: Effort = { tests: 20, steps: 2_000_000 };
export const LONG: Effort = { tests: Infinity, steps: 50_000_000 };

/** A slower test is tried only after all quicker ones. */
const MAX_QUICK_STEPS = 500_000;

/** What a test does with no mutant. */
interface Baseline {
  readonly index: number;
  readonly steps: number;
  readonly felt: Uint8Array;
}

/** Reading the files of a test takes about as long as 30,000 steps. */
const costOf = ({ steps }: Baseline) => steps + 30_000;

const fails = (tests: Test[], { index, steps }: Baseline, mutant: number) =>
  !passes(tests[index].body, mutant, 10 * steps + 1e5);

export class Trial {
  /** The names of the tests that fail with no mutant. They take no part. */
  readonly failing: string[] = [];
  readonly baselines: Baseline[] = [];
  readonly #feltAtLoad: Uint8Array;
  readonly #queues = new Map<string, Baseline[]>();
  #tests: Test[] = [];

  /** `files` has the source file of each mutant. */
  constructor(
    private readonly load: () => Test[],
    private readonly files: readonly string[],
  ) {
    const loading = observe(() => (this.#tests = load()), files.length);
    if (!loading.passed) throw loading.error;
    this.#feltAtLoad = loading.felt;
    for (const [index, { name, body }] of this.#tests.entries()) {
      const { passed, steps, felt } = observe(body, files.length);
      if (passed) this.baselines.push({ index, steps, felt });
      else this.failing.push(name);
    }
  }

  kills(mutant: number, effort: Effort): boolean {
    const concerns = ({ felt }: Baseline) => felt[mutant] === 1;
    const killer = this.#killer(mutant, effort, this.#tests, concerns);
    // A mutant that changes a table as its module loads may show in any test.
    if (!killer) return this.#feltAtLoad[mutant] === 1 && this.#killsAfresh(mutant, effort, () => true);
    if (passes(this.#tests[killer.index].body)) return true;
    // The test now fails by itself, so this or an earlier mutant has spoilt a cache.
    this.#tests = this.load();
    return this.#killsAfresh(mutant, effort, concerns);
  }

  #killsAfresh(mutant: number, effort: Effort, concerns: (baseline: Baseline) => boolean): boolean {
    let tests: Test[] = [];
    const loads = passes(() => (tests = this.load()), mutant, effort.steps);
    return !loads || this.#killer(mutant, effort, tests, concerns) !== undefined;
  }

  #killer(mutant: number, effort: Effort, tests: Test[], concerns: (baseline: Baseline) => boolean) {
    const queue = this.#queueOf(this.files[mutant]);
    let steps = 0;
    for (const baseline of queue.filter(concerns).slice(0, effort.tests)) {
      if (steps > effort.steps) break;
      steps += baseline.steps;
      if (!fails(tests, baseline, mutant)) continue;
      // Neighbouring mutants tend to fall to the same test.
      if (baseline.steps <= MAX_QUICK_STEPS) queue.unshift(...queue.splice(queue.indexOf(baseline), 1));
      return baseline;
    }
    return undefined;
  }

  /** First come the cheap tests that reach parts of the file that few others reach, as they are likely to be about it. */
  #queueOf(file: string): Baseline[] {
    if (this.#queues.has(file)) return this.#queues.get(file)!;
    const affinity = new Map(this.baselines.map((baseline) => [baseline, 0]));
    for (const [mutant, own] of this.files.entries()) {
      const concerned = own === file ? this.baselines.filter(({ felt }) => felt[mutant] === 1) : [];
      for (const baseline of concerned)
        affinity.set(baseline, affinity.get(baseline)! + 1 / concerned.length / costOf(baseline));
    }
    const slowness = ({ steps }: Baseline) => Math.max(steps, MAX_QUICK_STEPS);
    const queue = this.baselines.toSorted((a, b) => slowness(a) - slowness(b) || affinity.get(b)! - affinity.get(a)!);
    this.#queues.set(file, queue);
    return queue;
  }
}
