// The search for a counterexample to confluence. What it finds counts only once the kernel has replayed it.

import { counted } from '../print/text.js';
import { random as seeded } from '../sampling/random.js';
import type { Random } from '../sampling/random.js';
import { stateKey } from '../sampling/state-keys.js';
import { Budget } from '../trusted/chr/concrete/limits.js';
import { queryState } from '../trusted/chr/concrete/state.js';
import { roleOf } from '../trusted/chr/statement.js';
import type { Statement } from '../trusted/chr/statement.js';
import { freshRenaming, indicatorOf, substitute, variablesOf } from '../trusted/chr/term.js';
import { Counterexample, Refusal, attempt, criticalCorners } from '../trusted/kernel/index.js';
import type { Corner } from '../trusted/kernel/index.js';
import { equivalentQueryOf } from './equivalent-query.js';
import { Loops } from './loops.js';
import type { EndlessQuery } from './loops.js';
import { race } from './race.js';
import { WORK_PER_SKETCH, finish, isWithinInvariant, sampleQuery } from './sample.js';
import type { Query } from './sample.js';
import { needsRule, shrink } from './shrink.js';
import { Sketch } from './sketch.js';

export interface RefuteOptions {
  /** How many queries to draw. The work on them is bounded in proportion. */
  readonly budget?: number;
  /** Tried first, and then with additions. */
  readonly examples?: readonly Query[];
  /** Where to look. By default, at every critical corner that does not commute. */
  readonly corners?: readonly Corner[];
  readonly onProgress?: (done: number, total: number) => void;
}

export interface SearchOutcome {
  readonly counterexample?: Counterexample;
  /** A query with a derivation that does not end, if one was met. */
  readonly endless?: EndlessQuery;
  /** What was tried, as a sentence without its capital and full stop. */
  readonly covered: string;
}

export const DEFAULT_BUDGET = 2000;

const WORK_PER_QUERY = 400;

/** How many more queries to draw after a counterexample in which no rule has a part. */
const FURTHER_QUERIES = 300;

/** A corner's ancestor. Unless `literal`, a rule adds each built-in that people do not write in queries. */
function sketchOf(statement: Statement, corner: Corner, literal: boolean, random: Random): Sketch {
  const sketch = new Sketch(statement, random);
  const renaming = freshRenaming(variablesOf(corner.ancestor));
  const ancestor = corner.ancestor.map((goal) => substitute(goal, renaming));
  for (const goal of ancestor) {
    const indicator = indicatorOf(goal);
    const usual = roleOf(statement, indicator) === 'constraint' || (indicator === '=/2' && random.chance(0.3));
    if (usual || literal) sketch.add(goal);
    else if (indicator !== '=/2' || random.chance(0.3)) sketch.produce(goal);
  }
  for (const side of [corner.left, corner.right]) {
    if (side.kind === 'rule')
      sketch.involve(
        side.rule,
        side.ids.map((id) => ancestor[id]),
      );
  }
  return sketch;
}

class Coverage {
  readonly keys = new Set<string>();
  readonly corners = new Set<Corner>();
  longest = 0;
  equivalentPairs = 0;
  cutShort = 0;
  outside?: string;

  describe(corners: number): string {
    if (this.keys.size === 0) return 'found no query that certainly satisfies the invariant';
    const queries = `${counted(this.keys.size, 'query', 'queries')} of up to ${counted(this.longest, 'goal')}`;
    return [
      `tried ${queries}${corners > 0 ? `, built on ${this.corners.size} of ${counted(corners, 'corner')}` : ''}`,
      ...(this.equivalentPairs > 0 ? [`compared ${counted(this.equivalentPairs, 'pair')} of equivalent queries`] : []),
      this.cutShort > 0
        ? `followed only some derivations of ${this.cutShort} of them`
        : 'followed every derivation of each',
      ...(this.outside ? [`could not run ${this.outside}`] : []),
    ].join('; ');
  }
}

export function refute(statement: Statement, options: RefuteOptions = {}): SearchOutcome {
  const { budget = DEFAULT_BUDGET, examples = [] } = options;
  // A program with too many corners to list is still searched, by sampling.
  const listed = options.corners ?? attempt(() => criticalCorners(statement));
  const corners = listed instanceof Refusal ? [] : listed.filter(({ commutes }) => !commutes);
  const random = seeded(1);
  const work = new Budget(budget * WORK_PER_QUERY + 50_000);
  const coverage = new Coverage();
  const loops = new Loops(statement);
  // A stride that is prime to their number visits every corner, and spreads a small budget over the whole program.
  const stride = [7919, 104_729].find((prime) => corners.length % prime !== 0) ?? 1;
  let visits = 0;

  /** Queries grow as the search goes on. */
  const draw = (turn: number, progress: number): Query | undefined => {
    const allowance = new Budget(WORK_PER_SKETCH, work);
    const example = examples[turn];
    if (example) return isWithinInvariant(statement, example, allowance) ? example : undefined;
    const growth = random.pick([0.1, 0.3, 0.5, 0.4 + 0.4 * progress]);
    if (examples.length > 0 && turn % 8 === 7) {
      const sketch = new Sketch(statement, random);
      for (const goal of random.pick(examples)) if (random.chance(0.85)) sketch.add(goal);
      return finish(statement, sketch, growth, random, allowance);
    }
    if (corners.length === 0 || turn % 4 === 3) return sampleQuery(statement, random, growth, allowance);
    const corner = corners[(visits++ * stride) % corners.length]!;
    const literal = progress > 0.5 && random.chance(0.5);
    const query = finish(statement, sketchOf(statement, corner, literal, random), growth, random, allowance);
    if (query) coverage.corners.add(corner);
    return query;
  };

  let turns = budget + examples.length;
  let counterexample: Counterexample | undefined;
  for (let turn = 0; turn < turns && !work.exhausted; turn++) {
    const progress = Math.max(turn / budget, work.fractionSpent);
    options.onProgress?.(Math.min(Math.floor(progress * budget), budget), budget);
    const query = draw(turn, progress);
    if (!query) continue;
    const equivalentQuery = equivalentQueryOf(statement, query, random, new Budget(WORK_PER_SKETCH, work));
    const key = stateKey(queryState(query));
    const fresh = !coverage.keys.has(key);
    if (!fresh && !equivalentQuery) continue;
    // Now and then a query gets enough effort for long derivations.
    const effort = turn < examples.length || (fresh && coverage.keys.size % 64 === 15) ? 10_000 : 400;
    const { divergence, complete, ended, outside } = race(statement, { query, equivalentQuery }, random, effort, work);
    coverage.keys.add(key);
    coverage.longest = Math.max(coverage.longest, query.length);
    coverage.equivalentPairs += Number(equivalentQuery !== undefined);
    coverage.cutShort += Number(fresh && !complete);
    if (fresh && (!ended || (!complete && !divergence))) loops.meet(query);
    coverage.outside ??= outside?.message;
    if (!divergence || (counterexample && !needsRule(statement, divergence, random))) continue;
    const shrunk = shrink(statement, divergence, random, Math.max(effort, 2000));
    const replayed = Counterexample.replay(statement, shrunk);
    if (!(replayed instanceof Counterexample)) continue;
    counterexample = replayed;
    if (needsRule(statement, shrunk, random)) break;
    turns = Math.min(turns, turn + 1 + FURTHER_QUERIES);
  }
  return {
    ...(counterexample && { counterexample }),
    endless: loops.smallest(),
    covered: coverage.describe(corners.length),
  };
}
