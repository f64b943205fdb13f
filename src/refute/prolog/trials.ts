// Runs one query in several orders, and makes what that shows small and certain.

import type { Loop } from '../../check/concrete/loop.js';
import { describeBound, loopOf } from '../../prolog/endless.js';
import type { LoadedProgram } from '../../prolog/index.js';
import type { Outcome } from '../../prolog/outcome.js';
import type { Subject } from '../../prolog/subject.js';
import { canonical } from '../../prolog/tokens.js';
import type { Random } from '../../sampling/random.js';
import { Shrinker } from '../../sampling/shrinker.js';
import { SMALLER_QUERIES } from '../../sampling/smaller-queries.js';
import { subterms, weightOf } from '../../sampling/values.js';
import { integer, keyOf } from '../../trusted/chr/term.js';
import type { Term } from '../../trusted/chr/term.js';
import type { Query } from '../sample.js';
import { DIFFERENCES, differenceOf, kindOf } from './compare.js';
import type { Difference } from './compare.js';
import { constantsOf, likenessTo } from './likeness.js';
import { goalOrders, likelyMoves, orderAfter } from './orders.js';
import type { RuleShift } from './orders.js';
import type { Queries } from './queries.js';

/** The program with its rules in another order. */
export interface Reordering {
  readonly program: LoadedProgram;
  readonly order: readonly number[];
  /** If one move gives that order. */
  readonly move?: RuleShift;
}

export interface Trial {
  readonly query: Query;
  readonly reordering?: Reordering;
  readonly outcome: Outcome;
}

/** Two runs that differ. The left one has the rules in the file's order. */
export interface Finding {
  /** That of the left run. */
  readonly query: Query;
  readonly left: Trial;
  readonly right: Trial;
  readonly difference: Difference;
}

export interface Endless {
  readonly query: string;
  readonly loop: Loop;
}

/** Nearly every small query needs far less. One that needs more gets the long bounds before anything is said of it. */
const SHORT = { inferences: 40_000, seconds: 1, answers: 12 };
const LONG = { inferences: 4_000_000, seconds: 2 };

/** For a call of the program's own tests, and for a query that is heavier than most that are drawn. */
const MIDDLING = { ...SHORT, inferences: 600_000 };
const HEAVIEST_SHORT_QUERY = 250;

const SHRINKING_MS = 1500;
const MOST_MOVES_TRIED = 6;

/** A query with a larger number may just be a long computation. */
const LARGEST_SMALL_NUMBER = 12n;

const textOf = (query: Query): string => query.map(canonical).join(', ');

/** Lower is better: goal order before rule order, but both before an error. */
export function rankOf({ difference, right }: Pick<Finding, 'difference' | 'right'>): number {
  const tier = (difference === 'error' ? 2 : 0) + (right.reordering ? 1 : 0);
  return tier * DIFFERENCES.length + DIFFERENCES.indexOf(difference);
}

export const hitBound = ({ outcome }: Trial): boolean => outcome.end.kind === 'bound' && outcome.answers.length === 0;

export class Trials {
  runs = 0;
  /** Set once a run has been seen to depend on those before it, as with `assert/1`. */
  private isCareful = false;
  private traced?: LoadedProgram;
  private readonly constants: ReadonlyMap<string, Term>;

  constructor(
    private readonly subject: Subject,
    private readonly queries: Queries,
    private readonly random: Random,
  ) {
    this.constants = constantsOf(queries.outline);
  }

  async run(query: Query, reordering?: Reordering, careful = this.isCareful): Promise<Trial> {
    this.runs++;
    const { program } = reordering ?? this.subject;
    const bounds = this.queries.onlyPosts(query) && weightOf(query) <= HEAVIEST_SHORT_QUERY ? SHORT : MIDDLING;
    return { query, reordering, outcome: await program.run(textOf(query), { ...bounds, careful }) };
  }

  compare(left: Trial, right: Trial): Finding | undefined {
    const difference = differenceOf(this.subject.statement, left.outcome, right.outcome);
    return difference && { query: left.query, left, right, difference };
  }

  /** Runs up to `most` orders of the goals, and gives the best difference among them. A second bound ends it. */
  async reorderGoals(query: Query, most: number): Promise<{ trials: Trial[]; finding?: Finding }> {
    const trials: Trial[] = [];
    const findings: Finding[] = [];
    const firstOfKind = new Map<unknown, Trial>();
    for (const order of goalOrders(query, this.queries.movable(query), most, this.random)) {
      const trial = await this.run(order);
      trials.push(trial);
      for (const earlier of firstOfKind.values()) findings.push(...[this.compare(earlier, trial) ?? []].flat());
      if (!firstOfKind.has(kindOf(trial.outcome))) firstOfKind.set(kindOf(trial.outcome), trial);
      if (findings.some((finding) => rankOf(finding) === 0) || trials.filter(hitBound).length > 1) break;
    }
    return { trials, finding: findings.sort((a, b) => rankOf(a) - rankOf(b))[0] };
  }

  /** The finding as two careful runs show it, if they do. */
  async confirm({ left, right }: Pick<Finding, 'left' | 'right'>): Promise<Finding | undefined> {
    const again = [await this.run(left.query, undefined, true), await this.run(right.query, right.reordering, true)];
    const confirmed = this.compare(again[0]!, again[1]!);
    if (!confirmed && again.every(({ outcome }) => !outcome.unrepeatable)) this.isCareful = true;
    return confirmed;
  }

  /** Of a confirmed finding, a confirmed one that is as small as can be found. */
  async shrink(found: Finding): Promise<Finding> {
    const { reordering } = found.right;
    const smallest = await this.smallest(found, async (query, best) => {
      const finding = reordering
        ? this.compare(await this.run(query), await this.run(query, reordering))
        : (await this.reorderGoals(query, 12)).finding;
      const confirmed = finding && rankOf(finding) <= rankOf(best) ? await this.confirm(finding) : undefined;
      return confirmed && rankOf(confirmed) <= rankOf(best) ? confirmed : undefined;
    });
    return reordering ? this.withOneMove(smallest, reordering) : smallest;
  }

  /** What is to be said of a run that hit the short bounds. Nothing, if it may well be a long computation. */
  async examine(trial: Trial): Promise<Endless | undefined> {
    const { query } = await this.smallest({ query: trial.query }, async (smaller) =>
      hitBound(await this.run(smaller)) ? { query: smaller } : undefined,
    );
    const text = textOf(query);
    const { query: shown = text, end, unrepeatable } = await this.subject.program.run(text, { ...LONG, careful: true });
    if (end.kind !== 'bound' || unrepeatable) return undefined;
    const loop = await loopOf(
      await this.tracedProgram(),
      text,
      describeBound(end.bound, LONG.inferences, LONG.seconds),
    );
    return loop.cameBack || this.isSmall(query) ? { query: shown, loop } : undefined;
  }

  private isSmall(query: Query): boolean {
    const isMentioned = (value: bigint): boolean => this.constants.has(keyOf(integer(value)));
    const isLarge = (term: Term): boolean =>
      term.kind === 'integer' &&
      term.value > LARGEST_SMALL_NUMBER &&
      !isMentioned(term.value) &&
      !isMentioned(term.value - 1n);
    return this.queries.onlyPosts(query) && !query.flatMap((goal) => subterms(goal)).some(isLarge);
  }

  private async tracedProgram(): Promise<LoadedProgram> {
    return (this.traced ??= await this.subject.reload({ traced: true }));
  }

  private async smallest<Found extends { readonly query: Query }>(
    first: Found,
    test: (query: Query, best: Found) => Promise<Found | undefined>,
  ): Promise<Found> {
    const isAlike = likenessTo(first.query, this.constants);
    const shrinker = new Shrinker(first, SMALLER_QUERIES);
    const deadline = Date.now() + SHRINKING_MS;
    for (const { query } of shrinker.candidates()) {
      if (Date.now() > deadline) break;
      const found = isAlike(query) && this.queries.allows(query) && (await test(query, shrinker.smallest));
      if (found) shrinker.accept(found);
    }
    return shrinker.smallest;
  }

  /** Looks for one rule whose move is enough, where the two runs first fire different rules. */
  private async withOneMove(finding: Finding, { order }: Reordering): Promise<Finding> {
    const firings = async (traced: LoadedProgram): Promise<readonly number[]> =>
      (await traced.run(textOf(finding.query), { careful: true, seconds: LONG.seconds })).fired;
    const own = await firings(await this.tracedProgram());
    const moves = likelyMoves(own, await firings(await this.subject.reload({ order, traced: true })));
    const deadline = Date.now() + SHRINKING_MS;
    for (const move of moves.slice(0, MOST_MOVES_TRIED)) {
      const moved = orderAfter(move, order.length);
      const reordering = { program: await this.subject.reload({ order: moved }), order: moved, move };
      const simpler = this.compare(finding.left, await this.run(finding.query, reordering, true));
      if (simpler && (simpler.difference !== 'error' || finding.difference === 'error')) return simpler;
      if (Date.now() > deadline) break;
    }
    return finding;
  }
}
