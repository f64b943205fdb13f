// What calls what, and so which constraints are the program's own business.

import { textOf } from '../../prolog/tokens.js';
import { subterms } from '../../sampling/values.js';
import { addTo } from '../../trusted/chr/maps.js';
import { indicatorOf } from '../../trusted/chr/term.js';
import type { Callable } from '../../trusted/chr/term.js';
import type { Definition, Outline } from './outline.js';

const CLOCKS = ['get_time/1', 'cputime/1', 'statistics/0', 'statistics/2', 'call_time/2', 'date/1', 'uuid/1'];
const CLOCKS_IN_ARITHMETIC = ['cputime', 'realtime', 'real_time'];

const calledBy = ({ guard, body }: Definition): Callable[] => [...guard, ...body];

const isClock = (goal: Callable): boolean =>
  CLOCKS.includes(indicatorOf(goal)) || subterms(goal).some((part) => CLOCKS_IN_ARITHMETIC.includes(textOf(part)));

export class Calls {
  private readonly definitions = new Map<string, Definition[]>();
  /** The Prolog predicates that some rule leads to. */
  private readonly helpers: ReadonlySet<string>;

  constructor(private readonly outline: Outline) {
    for (const definition of [...outline.rules, ...outline.clauses])
      for (const indicator of new Set(definition.heads.map(indicatorOf)))
        addTo(this.definitions, indicator, definition);
    this.helpers = this.reach(outline.constraints.keys());
  }

  /** The clauses that no rule leads to: tests, examples and wrappers. */
  get drivers(): Definition[] {
    return this.outline.clauses.filter(({ heads }) => !this.helpers.has(indicatorOf(heads[0]!)));
  }

  isDefined(goal: Callable): boolean {
    return this.definitions.has(indicatorOf(goal)) || this.outline.constraints.has(indicatorOf(goal));
  }

  /** Whether the answer may depend on the time. */
  mayReadClock(query: readonly Callable[]): boolean {
    const definitions = [...this.reach(query.map(indicatorOf))].flatMap((key) => this.definitions.get(key) ?? []);
    return [...query, ...definitions.flatMap(calledBy)].some((goal) => !this.isDefined(goal) && isClock(goal));
  }

  /**
   * What a user of the program would post: what it exports, less the constraints that only come from other constraints
   * and that no `written` query holds.
   */
  entries(exports: ReadonlySet<string> | undefined, written: readonly Callable[]): string[] {
    const constraints = [...this.outline.constraints.keys()].filter((key) => this.definitions.has(key));
    const products = new Map(constraints.map((key) => [key, this.reach([key], true)]));
    const isSource = (key: string): boolean =>
      constraints.every((other) => !products.get(other)!.has(key) || products.get(key)!.has(other));
    const used = new Set(written.map(indicatorOf));
    const likely = constraints.filter((key) => isSource(key) || used.has(key));
    const exported = constraints.filter((key) => exports?.has(key));
    const wrappers = this.drivers
      .filter(({ heads: [head] }) => exports?.has(indicatorOf(head!)) && head!.kind === 'compound')
      .map(({ heads }) => indicatorOf(heads[0]!))
      .filter((key) => constraints.some((constraint) => this.reach([key]).has(constraint)));
    // A module that exports only some of its constraints has said which are internal.
    const offered = exported.length === constraints.length ? likely : [...exported, ...new Set(wrappers)];
    return offered.length > 0 ? offered : likely;
  }

  /** The indicators, and all that they lead to. With `onlyNew`, a rule does not lead to what its heads already are. */
  private reach(start: Iterable<string>, onlyNew = false): Set<string> {
    const found = new Set(start);
    for (const key of found) {
      for (const definition of this.definitions.get(key) ?? []) {
        const own = onlyNew ? definition.heads.map(indicatorOf) : [];
        for (const called of calledBy(definition).map(indicatorOf)) if (!own.includes(called)) found.add(called);
      }
    }
    return found;
  }
}
