// How a program means its constraints to be used, as far as its rules, its declarations and its queries show.

import { Calls } from '../refute/prolog/calls.js';
import { Modes } from '../refute/prolog/modes.js';
import { goalsIn } from '../refute/prolog/outline.js';
import type { Definition, Outline } from '../refute/prolog/outline.js';
import { Sorts } from '../refute/prolog/sorts.js';
import { callsOf, headsOf } from '../trusted/chr/program.js';
import type { Body, Program, Rule } from '../trusted/chr/program.js';
import { indicatorOf } from '../trusted/chr/term.js';
import type { Callable } from '../trusted/chr/term.js';
import type { Query } from './proposal.js';

export const goalsOf = (goal: Body): Callable[] => callsOf(goal).map(({ term }) => term);

export const removedBy = ({ heads }: Rule): Callable[] =>
  heads.filter(({ removed }) => removed).map(({ term }) => term);

export const keptBy = ({ heads }: Rule): Callable[] => heads.filter(({ removed }) => !removed).map(({ term }) => term);

export const withIndicator = (goals: readonly Callable[], indicator: string): Callable[] =>
  goals.filter((goal) => indicatorOf(goal) === indicator);

const definitionOf = (rule: Rule): Definition => ({
  heads: headsOf(rule),
  removed: removedBy(rule),
  guard: goalsOf(rule.guard),
  body: goalsOf(rule.body),
});

export function outlineOf({ rules, definitions, constraints, types }: Program): Outline {
  return {
    rules: rules.map(definitionOf),
    clauses: [...definitions.values()]
      .flat()
      .map(({ head, body }) => ({ heads: [head], removed: [], guard: [], body: goalsIn(body) })),
    directives: [],
    constraints: new Map([...constraints].map(([indicator, { args }]) => [indicator, args])),
    types: new Map(
      types.map((type) => [
        indicatorOf(type.head),
        { head: type.head, isAlias: 'alias' in type, cases: 'alias' in type ? [type.alias] : type.constructors },
      ]),
    ),
  };
}

export class Usage {
  readonly outline: Outline;
  readonly modes: Modes;
  readonly sorts: Sorts;
  /** The indicators of the constraints that a query would post. */
  readonly entries: readonly string[];
  readonly bindsAnythingLate = false;

  constructor(
    program: Program,
    /** Those that the user gave, and those that the program's author wrote down. */
    readonly queries: readonly Query[],
  ) {
    const outline = (this.outline = outlineOf(program));
    const calls = new Calls(outline);
    const goals = [...outline.rules, ...outline.clauses].flatMap(({ heads, guard, body }) => [
      ...heads,
      ...guard,
      ...body,
    ]);
    this.modes = new Modes(outline);
    this.sorts = new Sorts([...goals, ...queries.flat()], (goal) => calls.isDefined(goal));
    this.entries = calls.entries(undefined, queries.flat());
  }
}
