/** A count of calls of the kernel. A search that has used it up winds down, and finds nothing more. */
export class Effort {
  #left: number;

  constructor(readonly limit: number) {
    this.#left = limit;
  }

  get isSpent(): boolean {
    return this.#left <= 0;
  }

  spend(calls = 1): void {
    this.#left -= calls;
  }
}
