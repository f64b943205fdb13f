// Built-ins that wait in a store, whether a body or the query put them there.

import { FALSE, not, test } from '../chr/formula.js';
import type { Span } from '../chr/span.js';
import { storedBuiltins } from '../chr/statement.js';
import { indicatorOf, mostGeneral } from '../chr/term.js';
import type { Callable } from '../chr/term.js';
import { clausesOn, positioned } from '../kernel/index.js';
import type { Setting } from '../kernel/index.js';
import { excluder } from './caveat.js';
import type { Caveat, CaveatKind } from './caveat.js';
import { hazardsOf } from './goals.js';
import { extremeRounds } from './rounding.js';

/** A query's own arithmetic is left out: it gives the same in every order, whether or not it rounds. */
const IN_QUERY: readonly CaveatKind[] = ['trial-binding', 'occurs-check', 'missing-builtin'];

export class PendingBuiltins {
  /** By indicator, the differences that the invariant does not rule out for a built-in on any arguments. */
  readonly #kinds = new Map<string, readonly CaveatKind[]>();

  /** `span` is what lets a query hold built-ins. */
  constructor(
    private readonly setting: Setting,
    private readonly span: Span,
  ) {
    for (const indicator of storedBuiltins(setting.statement)) {
      const term = mostGeneral(indicator);
      const goal = { kind: 'call', term, span } as const;
      const hazards = hazardsOf({ goal, term, isNegated: false, moment: 'now', unknown: [term] }, setting.statement);
      const excludes = excluder(setting, [term]);
      this.#kinds.set(
        indicator,
        hazards.filter(({ condition }) => !excludes(condition)).map(({ kind }) => kind),
      );
    }
  }

  /** Whether what the invariant says of pending built-ins rules this difference out for a goal of a body. */
  isFreeOf(kind: CaveatKind, goal: Callable): boolean {
    // An `is` that runs within the step is never pending.
    if (indicatorOf(goal) === 'is/2' && this.setting.statement.evaluatesBodyArithmetic) return false;
    if (kind === 'rounding' && extremeRounds(goal) !== FALSE) return false;
    return this.#kinds.get(indicatorOf(goal))?.includes(kind) === false;
  }

  /** `seesStructure` says that some rule builds a term or takes one apart. Others cannot tell that one is cyclic. */
  caveatsOfQueries(seesStructure: boolean): Caveat[] {
    return [...this.#kinds].flatMap(([indicator, kinds]) => {
      const listed = (wanted: readonly CaveatKind[]): Caveat[] =>
        kinds.filter((kind) => wanted.includes(kind)).map((kind) => ({ kind, span: this.span, inQuery: indicator }));
      // A proof may know the outcome of a built-in that a clause speaks of, as under `forall A = B => A \= B`.
      // Of any other it covers each outcome, so it does not matter which one SWI-Prolog finds.
      if (clausesOn(this.setting.statement.invariant, positioned([mostGeneral(indicator)])).length > 0)
        return listed([...IN_QUERY, 'rounding']);
      const possible = listed(IN_QUERY);
      if (possible.length === 0 || (indicator === '=/2' && !seesStructure)) return [];
      return kinds.includes('missing-builtin') || !this.#sharesNoVariable(indicator) ? possible : [];
    });
  }

  /** All else in a store is ground, so nothing else feels what this built-in binds. */
  #sharesNoVariable(indicator: string): boolean {
    const others = [...this.setting.statement.program.constraints.keys(), ...this.#kinds.keys()];
    return others.every((other) => {
      const term = mostGeneral(other);
      return other === indicator || excluder(this.setting, [term])(not(test('ground', term)));
    });
  }
}
