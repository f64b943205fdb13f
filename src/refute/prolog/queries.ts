// Draws the queries that a program's author could have meant.

import { checkQuery, hasInvariant } from '../../prolog/subject.js';
import type { Subject } from '../../prolog/subject.js';
import type { Random } from '../../sampling/random.js';
import { subterms } from '../../sampling/values.js';
import { indicatorOf, isGround, mostGeneral, variablesOf } from '../../trusted/chr/term.js';
import type { Callable } from '../../trusted/chr/term.js';
import { sampleQuery } from '../sample.js';
import type { Query } from '../sample.js';
import { Calls } from './calls.js';
import { Modes } from './modes.js';
import type { ArgumentUse } from './modes.js';
import { outlineOf } from './outline.js';
import type { Outline } from './outline.js';
import { QueryDraft } from './query-draft.js';
import { Sorts } from './sorts.js';
import { commentedQueries } from './written.js';
import type { CommentedQuery } from './written.js';

const MOST_GOALS = 6;

const isUnification = (goal: Callable): boolean => indicatorOf(goal) === '=/2';

export class Queries {
  readonly modes: Modes;
  readonly sorts: Sorts;
  /** The indicators of what a query may post. */
  readonly entries: readonly string[];
  /** A proof claims its result for every query within its invariant, and a bare program claims nothing. */
  readonly bindsAnythingLate: boolean;
  /** The examples, and the queries of comments and clauses. */
  readonly written: readonly Query[];

  private constructor(
    private readonly subject: Subject,
    readonly outline: Outline,
    private readonly calls: Calls,
    commented: readonly CommentedQuery[],
    private readonly random: Random,
  ) {
    const examples = subject.proof?.examples.map(({ query }) => query) ?? [];
    const bodies = [...calls.drivers.map(({ body }) => body), ...outline.directives];
    const prompted = commented.filter(({ isPrompted }) => isPrompted).map(({ goals }) => goals);
    const certain = [...examples, ...prompted, ...bodies].flat();
    const definitions = [...outline.rules, ...outline.clauses];
    this.modes = new Modes(outline);
    this.sorts = new Sorts(
      [...definitions.flatMap(({ heads, guard, body }) => [...heads, ...guard, ...body]), ...certain],
      (goal) => calls.isDefined(goal),
    );
    this.entries = calls.entries(subject.program.exports, certain);
    this.bindsAnythingLate = subject.proof !== undefined;

    const isPosted = (goal: Callable): boolean => this.entries.includes(indicatorOf(goal));
    const inProse = commented
      .filter(({ isPrompted, goals }) => !isPrompted && goals.every((goal) => isPosted(goal) || isUnification(goal)))
      .map(({ goals }) => this.filled(goals));
    const mains = calls.drivers.filter(({ heads, body }) => heads[0]!.kind === 'atom' && body.length > 0);
    this.written = [
      ...examples,
      ...prompted.filter((goals) => goals.some((goal) => calls.isDefined(goal))),
      ...inProse,
      ...bodies.map((body) => this.filled(body.filter(isPosted))),
      ...mains.map(({ heads }) => heads),
    ].filter((query) => query.length > 0);
  }

  static async of(subject: Subject, random: Random): Promise<Queries> {
    const outline = outlineOf(subject.program);
    const calls = new Calls(outline);
    const names = new Set([...outline.constraints.keys()].map((key) => mostGeneral(key).name));
    const commented = await commentedQueries(
      subject.program,
      names,
      (goal) => calls.isDefined(goal) || isUnification(goal),
    );
    return new Queries(subject, outline, calls, commented, random);
  }

  /** Whether a finding about the query may be reported. */
  allows(query: Query): boolean {
    const { statement, proof } = this.subject;
    // Where `double_quotes` is not `string`, Prolog would read a string as another term than the one that was checked.
    const isMisread =
      proof !== undefined &&
      proof.dialect.doubleQuotes !== 'string' &&
      query.some((goal) => subterms(goal).some(({ kind }) => kind === 'string'));
    return (
      query.length > 0 && !isMisread && checkQuery(statement, query).holds === true && !this.calls.mayReadClock(query)
    );
  }

  /** Whether the query only posts goals, and calls no test or benchmark of the program. */
  onlyPosts(query: Query): boolean {
    return query.every((goal) => this.isPosting(goal));
  }

  /** For each goal, whether it may change places. Prolog goals stay, as do those that pass on a value that is needed. */
  movable(query: Query): boolean[] {
    const needed = this.modes.argumentsOf(query, this.bindsAnythingLate ? ['ground'] : ['ground', 'needed']);
    const awaited = new Set(variablesOf([...needed, ...this.modes.argumentsOf(query, ['fresh'])]).map(({ id }) => id));
    const uses = (id: number): number =>
      query.filter((goal) => variablesOf([goal]).some((one) => one.id === id)).length;
    return query.map(
      (goal) => this.isPosting(goal) && !variablesOf([goal]).some(({ id }) => awaited.has(id) && uses(id) > 1),
    );
  }

  /** One try. The written queries come first, and the others grow as `progress` goes from 0 to 1. */
  draw(turn: number, progress: number): Query | undefined {
    const written = this.written[turn];
    if (written) return written;
    const { statement } = this.subject;
    const query =
      hasInvariant(statement) && turn % 2 === 0 ? sampleQuery(statement, this.random) : this.invented(progress);
    const keepsModes = query && this.modes.argumentsOf(query, ['ground']).every(isGround);
    return keepsModes && this.onlyPosts(query) && !query.every(isUnification) ? query : undefined;
  }

  private isPosting(goal: Callable): boolean {
    const key = indicatorOf(goal);
    return this.outline.constraints.has(key) || this.entries.includes(key) || isUnification(goal);
  }

  private filled(goals: Query): Query {
    const draft = new QueryDraft(this, this.random);
    const isGiven = (mode: ArgumentUse): boolean => mode === 'ground' || mode === 'needed' || mode === 'input';
    const bound = new Set(variablesOf(goals.filter(isUnification)).map(({ id }) => id));
    draft.add(goals, (id, mode) => isGiven(mode) && !bound.has(id));
    return draft.goals;
  }

  private invented(progress: number): Query | undefined {
    const { random, entries, outline } = this;
    if (entries.length === 0) return undefined;
    const draft = new QueryDraft(this, random);
    if (this.written.length > 0 && random.chance(0.25)) {
      const goals = random.pick(this.written).filter((goal) => this.isPosting(goal));
      draft.add(
        goals.filter(() => random.chance(Math.min(0.75, MOST_GOALS / goals.length))),
        () => false,
      );
    }
    const size = Math.max(draft.goals.length + 1, 1 + random.below(Math.round(3 + progress * (MOST_GOALS - 3))));
    const isEntry = (goal: Callable): boolean => entries.includes(indicatorOf(goal));
    const headSets = outline.rules.map(({ heads }) => heads.filter(isEntry)).filter((heads) => heads.length > 0);
    const posted = (): Query => draft.goals.filter((goal) => !isUnification(goal));
    while (posted().length < size) {
      // Goals tend to meet in a rule if they are its heads, or if it has one of the goals so far.
      const present = new Set(draft.goals.map(indicatorOf));
      const near = headSets.filter((heads) => heads.some((head) => present.has(indicatorOf(head))));
      const choices = near.length > 0 && random.chance(0.7) ? near : headSets;
      if (choices.length === 0 || random.chance(0.25)) draft.add([mostGeneral(random.pick(entries))]);
      else draft.add(random.chance(0.5) ? random.pick(choices) : [random.pick(random.pick(choices))]);
    }
    return [...posted(), ...draft.goals.filter(isUnification)];
  }
}
