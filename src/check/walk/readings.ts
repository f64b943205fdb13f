// A written step may have several readings: which constraints a `_` stands for, or which case of a rule is shown to
// apply. The more the prover can show, the more readings there are. So a proof checks if one reading of it does.

/** Goes through the readings of one piece of a proof, which is walked once for each. */
export class Readings {
  /** The options that the current reading has picked, in order, each with those that are still untried. */
  readonly #picked: { option: unknown; readonly untried: Iterator<unknown> }[] = [];
  #place = 0;
  #isFirst = true;
  #stoppedAtAmbiguity = false;

  /** The option of the current reading. `options` yields at least one, or throws why there is none. */
  pick<Option>(options: () => Iterator<Option>): Option {
    if (this.#place === this.#picked.length) {
      const untried = options();
      this.#picked.push({ option: untried.next().value, untried });
    }
    return this.#picked[this.#place++]!.option as Option;
  }

  /** The first walk stops at an ambiguity, so that this is what the user hears of if no reading checks. */
  ambiguous(complain: () => never): void {
    if (!this.#isFirst) return;
    this.#stoppedAtAmbiguity = true;
    complain();
  }

  /** Moves on to the next reading, if there is one. */
  advance(): boolean {
    const resumes = this.#isFirst && this.#stoppedAtAmbiguity;
    this.#isFirst = false;
    this.#place = 0;
    if (resumes) return true;
    for (let last = this.#picked.at(-1); last; last = this.#picked.at(-1)) {
      const { done, value } = last.untried.next();
      if (!done) {
        last.option = value;
        return true;
      }
      this.#picked.pop();
    }
    return false;
  }
}
