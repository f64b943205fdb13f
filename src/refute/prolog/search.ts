// The search in SWI-Prolog: many queries in several orders of their goals, and then in several orders of the rules.

import { hasErrors } from '../../check/failure.js';
import { counted } from '../../print/text.js';
import type { Subject } from '../../prolog/subject.js';
import { random as seeded } from '../../sampling/random.js';
import type { Random } from '../../sampling/random.js';
import { stateKey } from '../../sampling/state-keys.js';
import { weightOf } from '../../sampling/values.js';
import { queryState } from '../../trusted/chr/concrete/state.js';
import { kindOf } from './compare.js';
import { ruleOrders } from './orders.js';
import { Queries } from './queries.js';
import { named } from './query-draft.js';
import { Trials, hitBound, rankOf } from './trials.js';
import type { Endless, Finding, Trial } from './trials.js';

export interface SearchOptions {
  /** How many queries to draw. The time is bounded in proportion. */
  readonly budget?: number;
  readonly onProgress?: (done: number, total: number) => void;
}

export interface SearchResult {
  readonly finding?: Finding;
  readonly endless?: Endless;
  /** What was tried, as a sentence without its capital and full stop. */
  readonly covered: string;
}

export const DEFAULT_BUDGET = 1000;

/** For each of the two stages. */
const MS_PER_QUERY = 2;

/** On a slow machine, each stage goes on past its time until it has tried so many. */
const FEWEST_QUERIES = 60;

/** How many more queries to draw after a finding, in the hope of a plainer one. */
const FURTHER_QUERIES = 100;

const GOAL_ORDERS = 6;
const RULE_ORDERS = 4;
const MOST_LOOPS_EXAMINED = 3;

class Search {
  private best?: Finding;
  /** The first run of each query that had a result. */
  private readonly settled: Trial[] = [];
  private readonly stopped: Trial[] = [];
  private readonly seen = new Set<string>();
  private longest = 0;
  private ruleOrders = 0;
  private readonly budget: number;
  private readonly trials: Trials;

  constructor(
    private readonly subject: Subject,
    private readonly queries: Queries,
    private readonly random: Random,
    private readonly options: SearchOptions,
  ) {
    this.budget = options.budget ?? DEFAULT_BUDGET;
    this.trials = new Trials(subject, queries, random);
  }

  async run(): Promise<SearchResult> {
    await this.reorderGoals();
    if (!this.hasTwoResults) await this.reorderRules();
    this.options.onProgress?.(2 * this.budget, 2 * this.budget);
    const finding = this.best && (await this.trials.shrink(this.best));
    return { finding, endless: await this.endless(), covered: this.covered() };
  }

  private get hasTwoResults(): boolean {
    return this.best !== undefined && this.best.difference !== 'error';
  }

  /** Gives the share of a stage's time that has passed. */
  private startClock(): () => number {
    const start = Date.now();
    return () => (Date.now() - start) / (Math.max(this.budget, DEFAULT_BUDGET) * MS_PER_QUERY);
  }

  /** A stage that is far past its time ends however little it has tried. */
  private isOver(time: number, tried: number): boolean {
    return time > (tried < FEWEST_QUERIES ? 2 : 1);
  }

  private async consider(finding: Finding | undefined): Promise<void> {
    const { best } = this;
    const improves = (one: Finding): boolean =>
      !best || (rankOf(one) - rankOf(best) || weightOf(one.query) - weightOf(best.query)) < 0;
    const confirmed = finding && improves(finding) ? await this.trials.confirm(finding) : undefined;
    if (confirmed && improves(confirmed)) this.best = confirmed;
  }

  private async reorderGoals(): Promise<void> {
    const { budget, queries, seen } = this;
    const clock = this.startClock();
    let turns = budget + queries.written.length;
    for (let turn = 0; turn < turns && !this.isOver(clock(), seen.size); turn++) {
      const progress = Math.min(Math.max(turn / budget, clock()), 1);
      this.options.onProgress?.(Math.floor(progress * budget), 2 * budget);
      const query = queries.draw(turn, progress);
      const key = query && stateKey(queryState(query));
      if (!query || seen.has(key!) || !queries.allows(query)) continue;
      seen.add(key!);
      this.longest = Math.max(this.longest, query.length);
      const { trials, finding } = await this.trials.reorderGoals(named(query), GOAL_ORDERS);
      this.stopped.push(...trials.filter(hitBound).slice(0, 1));
      this.settled.push(...trials.filter(({ outcome }) => kindOf(outcome)).slice(0, 1));
      await this.consider(finding);
      if (this.hasTwoResults) turns = Math.min(turns, turn + FURTHER_QUERIES);
    }
  }

  private async reorderRules(): Promise<void> {
    const { budget, subject, settled } = this;
    const clock = this.startClock();
    const mayReorder = settled.length > 0 && !subject.statement.rulesInOrder;
    const orders = mayReorder ? ruleOrders(subject.program.rules.length, RULE_ORDERS, this.random) : [];
    for (const [index, order] of orders.entries()) {
      if (this.hasTwoResults || clock() > 1) break;
      const program = await subject.reload({ order });
      if (hasErrors(program)) continue;
      this.ruleOrders++;
      // An order in which most queries loop must leave time for the others.
      const share = Math.max(clock(), (index + 2) / (orders.length + 1));
      for (const [tried, left] of settled.entries()) {
        if (this.isOver(clock() / share, tried) || (this.hasTwoResults && tried > FURTHER_QUERIES)) break;
        const progress = Math.max((index + tried / settled.length) / orders.length, Math.min(clock(), 0.99));
        this.options.onProgress?.(Math.floor((1 + progress) * budget), 2 * budget);
        await this.consider(this.trials.compare(left, await this.trials.run(left.query, { program, order })));
      }
    }
  }

  private async endless(): Promise<Endless | undefined> {
    const clock = this.startClock();
    const lightestFirst = this.stopped.toSorted((a, b) => weightOf(a.query) - weightOf(b.query));
    // The lightest may be a call of a benchmark, and the heaviest is likeliest to hold a loop.
    const posting = lightestFirst.filter(({ query }) => this.queries.onlyPosts(query));
    for (const trial of [...new Set([...posting.slice(0, 1), ...posting.slice(-1), ...lightestFirst])].slice(
      0,
      MOST_LOOPS_EXAMINED,
    )) {
      const endless = await this.trials.examine(trial);
      if (endless || clock() > 0.5) return endless;
    }
    return undefined;
  }

  private covered(): string {
    const { seen, stopped, settled } = this;
    if (seen.size === 0) return 'found no query to try';
    const erring = settled.filter(({ outcome }) => kindOf(outcome) === 'error').length;
    const unsettled =
      seen.size - new Set([...settled, ...stopped].map(({ query }) => stateKey(queryState(query)))).size;
    return [
      `tried ${counted(seen.size, 'query', 'queries')} of up to ${counted(this.longest, 'goal')}, ` +
        `in ${counted(this.trials.runs, 'run')} and ${counted(this.ruleOrders + 1, 'order')} of the rules`,
      ...(erring > 0 ? [`${erring} raised an error`] : []),
      ...(stopped.length > 0 ? [`${stopped.length} hit a bound`] : []),
      ...(unsettled > 0 ? [`${unsettled} halted, or needed chance, input or something that is missing`] : []),
    ].join('; ');
  }
}

export async function search(subject: Subject, options: SearchOptions): Promise<SearchResult> {
  const random = seeded(1);
  return new Search(subject, await Queries.of(subject, random), random, options).run();
}
