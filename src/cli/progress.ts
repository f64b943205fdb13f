// A bar on a terminal, for as long as a search takes.

import type { Stream } from './command.js';

const CLEAR_LINE = '\r\x1b[K';
const WIDTH = 30;

export class ProgressBar {
  private drawn = '';

  /** `finishing` stands in place of a full bar, for work that goes on after the search. */
  constructor(
    private readonly stream: Stream,
    private readonly doing: string,
    private readonly finishing?: string,
  ) {}

  readonly showShare = (done: number, total: number): void => {
    const bar = '#'.repeat(Math.floor((WIDTH * done) / Math.max(total, 1))).padEnd(WIDTH, '.');
    this.draw((done >= total && this.finishing) || `${this.doing} [${bar}] ${Math.floor((100 * done) / total)}%`);
  };

  /** Takes the bar away when the work is over. */
  during<Result>(work: () => Result): Result {
    try {
      return work();
    } finally {
      this.draw('');
    }
  }

  async until<Result>(work: Promise<Result>): Promise<Result> {
    return work.finally(() => this.draw(''));
  }

  private draw(line: string): void {
    if (this.stream.isTerminal && line !== this.drawn) this.stream.write(CLEAR_LINE + line);
    this.drawn = line;
  }
}
