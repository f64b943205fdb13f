// Chooses the queries that the theorem must cover. They are chosen before the invariant, and between them they fire
// every rule that can fire, so that no clause can make the theorem empty.

import { QueryDraft, named } from '../refute/prolog/query-draft.js';
import { finish } from '../refute/sample.js';
import { Sketch } from '../refute/sketch.js';
import { random as seeded } from '../sampling/random.js';
import type { Random } from '../sampling/random.js';
import { stateKey } from '../sampling/state-keys.js';
import { checkInvariant } from '../trusted/chr/concrete/invariant.js';
import { Budget } from '../trusted/chr/concrete/limits.js';
import { queryState } from '../trusted/chr/concrete/state.js';
import { memoized } from '../trusted/chr/maps.js';
import { headsOf, ruleNamed } from '../trusted/chr/program.js';
import type { Rule } from '../trusted/chr/program.js';
import type { Statement } from '../trusted/chr/statement.js';
import { indicatorOf, isGround, mostGeneral } from '../trusted/chr/term.js';
import type { Callable } from '../trusted/chr/term.js';
import type { Clause, Query } from './proposal.js';
import { applicableTo, runOf } from './runs.js';
import type { Candidates, Run } from './runs.js';
import type { Subject } from './subject.js';
import type { Usage } from './usage.js';

const MAX_DRAWS = 40;
const MAX_DRAWS_FOR_A_RULE = 30;
const MAX_SKETCHES_FOR_A_RULE = 15;
const MAX_SKETCH_WORK = 5000;

/** How badly an invented query serves as an example. */
const COSTS = {
  violation: { declared: 40, type: 40, unknown: 20, count: 30, key: 30, sign: 10, order: 10, history: 0 },
  end: { final: 0, unknown: 1, failure: 3, endless: 6, error: 100 },
  unification: 25,
  internal: 2,
  /** The rule fires only if it comes before its turn. */
  outOfOrder: 35,
};

interface Stage {
  /** The candidates that a sketch must satisfy. */
  readonly kinds: readonly Clause['kind'][];
  /** It is skipped once the rule has an example that costs less. */
  readonly enough: number;
}

const STAGES: readonly Stage[] = [
  { kinds: ['declared', 'type', 'unknown', 'sign', 'order', 'count', 'key'], enough: COSTS.violation.sign },
  { kinds: ['declared', 'type'], enough: COSTS.outOfOrder },
  { kinds: [], enough: Infinity },
];

interface Example {
  readonly query: Query;
  readonly run: Run;
  /** The rules that fire in that run or as the first step of another. */
  readonly reaches: ReadonlySet<string>;
  readonly cost: number;
}

export interface Examples {
  /** The invariant must admit all of these: the user's, the author's that make sense, and the invented. */
  readonly admitted: readonly Query[];
  /** Those that are written in the file, besides the user's. */
  readonly chosen: readonly Query[];
  /** Further queries of the kind that an author would write. */
  readonly likely: readonly Query[];
  /** The rules that no example fires. */
  readonly unfired: readonly string[];
}

class Pool {
  readonly examples: Example[] = [];
  readonly #keys = new Set<string>();

  constructor(
    readonly subject: Subject,
    readonly usage: Usage,
    readonly candidates: Candidates,
    readonly statement: Statement,
    /** The candidates that the written queries satisfy. */
    readonly open: readonly Clause[],
  ) {}

  readonly boundsAt = memoized(({ kinds }: Stage): Statement => {
    const { statement, clauses: all } = this.candidates;
    const left = new Set(all.map(({ name }) => name));
    for (const { kind, name } of this.open) if (kinds.includes(kind)) left.delete(name);
    const clauses = statement.invariant.clauses.filter(({ name }) => !left.has(name));
    return { ...statement, invariant: { ...statement.invariant, clauses } };
  });

  offer(query: Query | undefined): void {
    if (!query || !mayAdmit(query, this.subject)) return;
    const state = queryState(query);
    const key = stateKey(state);
    if (this.#keys.has(key)) return;
    this.#keys.add(key);
    const example = exampleOf(named(query), this.statement);
    if (example.reaches.size === 0) return;
    const costOf = (goal: Callable): number => {
      const indicator = indicatorOf(goal);
      if (!this.subject.heads.has(indicator)) return COSTS.unification;
      return this.usage.entries.includes(indicator) ? 0 : COSTS.internal;
    };
    const costs = [
      COSTS.end[example.run.end],
      ...this.candidates.violatedBy(state, this.open).map(({ kind }) => COSTS.violation[kind]),
      ...query.map(costOf),
    ];
    this.examples.push({ ...example, cost: costs.reduce((sum, cost) => sum + cost) });
  }

  /** The best for the rule, less the goals that it can do without. */
  shortest(name: string): Example | undefined {
    let best = this.bestFor(name)?.example;
    for (let place = (best?.query.length ?? 0) - 1; best && place >= 0; place--) {
      const shorter = exampleOf(named(best.query.toSpliced(place, 1)), this.statement);
      const isAsGood = shorter.reaches.has(name) && [...best.run.fired].every((rule) => shorter.run.fired.has(rule));
      if (isAsGood && mayAdmit(shorter.query, this.subject)) best = shorter;
    }
    return best;
  }

  /** The cheapest for the rule, then the one that fires most, then the shortest. */
  bestFor(name: string): { example: Example; cost: number } | undefined {
    return this.examples
      .filter(({ reaches }) => reaches.has(name))
      .map((example) => ({ example, cost: example.cost + (example.run.fired.has(name) ? 0 : COSTS.outOfOrder) }))
      .sort(
        (a, b) =>
          a.cost - b.cost ||
          b.example.run.fired.size - a.example.run.fired.size ||
          a.example.query.length - b.example.query.length,
      )[0];
  }
}

function exampleOf(query: Query, statement: Statement): Example {
  const run = runOf(query, statement);
  return { query, run, reaches: new Set([...run.fired, ...applicableTo(query, statement)]), cost: 0 };
}

function mayAdmit(query: Query, { statement, footing }: Subject): boolean {
  const isExcluded = query.some((goal) => footing.excluded.has(indicatorOf(goal)));
  return !isExcluded && checkInvariant(statement, queryState(query)).holds === true;
}

/** Comments also show what goes wrong, as in a query that leaves a number out. */
function makesSense({ query, run }: Example, { modes }: Usage): boolean {
  const given = modes.argumentsOf(query, ['ground', 'needed']);
  return run.end !== 'error' && given.every(isGround);
}

/** The heads of the rules, on values of their sorts. */
function drawn(heads: readonly (readonly Callable[])[], usage: Usage, random: Random): Query {
  const draft = new QueryDraft(usage, random);
  for (const goals of heads) draft.add(goals);
  return draft.goals;
}

function drawEntries(pool: Pool, random: Random): void {
  const { subject, usage } = pool;
  const entries = usage.entries.filter((indicator) => subject.heads.has(indicator));
  const posted = subject.rules.map((rule) => headsOf(rule).filter((head) => entries.includes(indicatorOf(head))));
  const choices = [...posted.filter(({ length }) => length > 0), ...entries.map((key) => [mostGeneral(key)])];
  for (let turn = 0; turn < MAX_DRAWS && choices.length > 0; turn++) {
    const parts = Array.from({ length: 1 + (turn % 3) }, () => random.pick(choices));
    pool.offer(drawn(parts, usage, random));
  }
}

/** Random values first, as they look natural. Then values that solve the guard, within the candidates if it can be. */
function drawFor(rule: Rule, pool: Pool, random: Random): void {
  const costSoFar = (): number => pool.bestFor(rule.name)?.cost ?? Infinity;
  for (let turn = 0; turn < MAX_DRAWS_FOR_A_RULE && costSoFar() >= COSTS.violation.sign; turn++)
    pool.offer(drawn([headsOf(rule)], pool.usage, random));
  for (const stage of STAGES) {
    for (let turn = 0; turn < MAX_SKETCHES_FOR_A_RULE && costSoFar() >= stage.enough; turn++) {
      const bounds = pool.boundsAt(stage);
      const sketch = new Sketch(bounds, random);
      sketch.involve(ruleNamed(rule.name, bounds.program)!);
      pool.offer(finish(bounds, sketch, 0, random, new Budget(MAX_SKETCH_WORK)));
    }
  }
}

/** `statement` has the semantics in which they are run. */
export function findExamples(subject: Subject, usage: Usage, candidates: Candidates, statement: Statement): Examples {
  const random = seeded(1);
  const given = subject.given.map((query) => exampleOf(query, statement));
  const authors = usage.queries
    .filter((query) => !subject.given.includes(query) && mayAdmit(query, subject))
    .map((query) => exampleOf(query, statement))
    .filter((example) => makesSense(example, usage));
  const written = [...given, ...authors].map(({ query }) => query);
  const violated = written.flatMap((query) => candidates.violatedBy(queryState(query)));
  const open = candidates.clauses.filter((clause) => !violated.includes(clause));
  const pool = new Pool(subject, usage, candidates, statement, open);
  drawEntries(pool, random);
  const chosen: Example[] = [];
  const isFired = (name: string): boolean => [...given, ...chosen].some(({ run }) => run.fired.has(name));
  const isReached = (name: string): boolean => [...given, ...chosen].some(({ reaches }) => reaches.has(name));
  for (const example of authors.toSorted((a, b) => b.run.fired.size - a.run.fired.size))
    if ([...example.run.fired].some((name) => !isFired(name))) chosen.push(example);
  // Later rules tend to need the earlier ones, so their examples serve for both.
  for (const rule of subject.rules.toReversed()) {
    if (isFired(rule.name)) continue;
    drawFor(rule, pool, random);
    const example = pool.shortest(rule.name);
    if (example && (example.run.fired.has(rule.name) || !isReached(rule.name))) chosen.push(example);
  }
  for (const example of [...chosen]) {
    const others = [...given, ...chosen.filter((other) => other !== example)];
    const isCovered = (name: string): boolean =>
      others.some(({ run, reaches }) => (example.run.fired.has(name) ? run.fired : reaches).has(name));
    if (!authors.includes(example) && [...example.reaches].every(isCovered)) chosen.splice(chosen.indexOf(example), 1);
  }
  const queries = chosen.map(({ query }) => query);
  return {
    admitted: [...new Set([...written, ...queries])],
    chosen: queries,
    likely: pool.examples.filter(({ cost }) => cost < COSTS.violation.sign).map(({ query }) => query),
    unfired: subject.statement.program.rules.map(({ name }) => name).filter((name) => !isReached(name)),
  };
}
