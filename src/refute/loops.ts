// Keeps the best example of a run that does not end, among the queries that a search tries.

import { A_DERIVATION, derive, endlessRun, showLoop } from '../check/concrete/loop.js';
import type { Loop, ShownLoop } from '../check/concrete/loop.js';
import { Narration } from '../print/narration.js';
import { Shrinker } from '../sampling/shrinker.js';
import { SMALLER_QUERIES } from '../sampling/smaller-queries.js';
import { Budget } from '../trusted/chr/concrete/limits.js';
import { queryState } from '../trusted/chr/concrete/state.js';
import type { Span } from '../trusted/chr/span.js';
import type { Statement } from '../trusted/chr/statement.js';
import type { Diagnostic } from '../trusted/syntax/diagnostic.js';
import type { Dialect } from '../trusted/syntax/dialect.js';
import { isWithinInvariant } from './sample.js';
import type { Query } from './sample.js';

export interface EndlessQuery {
  readonly query: Query;
  readonly loop: Loop;
}

const STEPS = 120;
const WORK_PER_RUN = 30_000;
const WORK = 200_000;

/** A run that only hits the bound must also outlast this many steps. */
const LONG_STEPS = 1000;

export class Loops {
  private found?: EndlessQuery;
  private readonly work = new Budget(WORK);

  constructor(private readonly statement: Statement) {}

  /** Looks at a query whose derivations were not all followed to an end. */
  meet(query: Query): void {
    if (this.found?.loop.cameBack || this.work.exhausted) return;
    const loop = this.loopOf(query, this.work);
    if (loop && (!this.found || loop.cameBack)) this.found = { query, loop };
  }

  smallest(): EndlessQuery | undefined {
    if (!this.found) return undefined;
    const work = new Budget(WORK);
    const shrinker = new Shrinker(this.found, SMALLER_QUERIES);
    for (const { query } of shrinker.candidates()) {
      if (work.exhausted) break;
      const loop = isWithinInvariant(this.statement, query, work) ? this.loopOf(query, work) : undefined;
      if (loop && (loop.cameBack || !shrinker.smallest.loop.cameBack)) shrinker.accept({ query, loop });
    }
    const { query, loop } = shrinker.smallest;
    const lasting = loop.cameBack ? loop : derive(this.statement, queryState(query), LONG_STEPS, new Budget(WORK)).loop;
    return lasting && { query, loop: lasting };
  }

  private loopOf(query: Query, work: Budget): Loop | undefined {
    return derive(this.statement, queryState(query), STEPS, new Budget(WORK_PER_RUN, work)).loop;
  }
}

/** The diagnostic points at the rules that keep firing, or else at `span`. */
export function showEndless(
  { query, loop }: EndlessQuery,
  dialect: Dialect,
  span: Span,
): { loop: ShownLoop; diagnostic: Diagnostic } {
  const text = new Narration(dialect).query(query);
  return { loop: showLoop(text, loop), diagnostic: endlessRun(A_DERIVATION, text, loop, span) };
}
