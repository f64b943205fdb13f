// How far one run of `prove` has come.

/** Where each phase starts and ends, in per cent. A run may skip a phase, but takes them in this order. */
const PHASES = {
  goals: [0, 70],
  termination: [70, 75],
  check: [75, 82],
  order: [82, 90],
  counterexample: [90, 99],
} as const;

const WHOLE = 100;

export class Progress {
  #shown = -1;

  constructor(private readonly listener?: (done: number, total: number) => void) {}

  at(phase: keyof typeof PHASES, done = 0, total = 1): void {
    const [start, end] = PHASES[phase];
    this.#show(Math.floor(start + ((end - start) * done) / total));
  }

  finish(): void {
    this.#show(WHOLE);
  }

  /** A phase that is entered again, as for a second candidate, does not take the figure back. */
  #show(percent: number): void {
    if (percent <= this.#shown) return;
    this.#shown = percent;
    this.listener?.(percent, WHOLE);
  }
}
