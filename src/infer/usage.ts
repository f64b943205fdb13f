// How a program means its constraints to be used, as far as its rules, its declarations and its queries show.

import { Calls } from '../refute/prolog/calls.js';
import { Modes } from '../refute/prolog/modes.js';
import { goalsIn } from '../refute/prolog/outline.js';
import type { Definition, Outline } from '../refute/prolog/outline.js';
import { Sorts } from '../refute/prolog/sorts.js';
import { placeOf } from '../sampling/values.js';
import { callsOf, headsOf } from '../trusted/chr/program.js';
import type { Body, Program, Rule } from '../trusted/chr/program.js';
import { argsOf, indicatorOf, isGround } from '../trusted/chr/term.js';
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
  readonly modes: Pick<Modes, 'of' | 'argumentsOf'>;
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

    this.sorts = new Sorts([...goals, ...queries.flat()], (goal) => calls.isDefined(goal));
    this.entries = calls.entries(undefined, queries.flat());
    const inRules = new Modes(outline);
    const places = queries
      .flat()
      .filter((goal) => calls.isDefined(goal))
      .flatMap((goal) => argsOf(goal).map((arg, position) => ({ goal, position, arg })));
    const given = new Set(
      places.filter(({ arg }) => isGround(arg)).map(({ goal, position }) => placeOf(goal, position)),
    );
    const unknown = new Set(
      places.filter(({ arg }) => arg.kind === 'variable').map(({ goal, position }) => this.sorts.at(goal, position)),
    );
    this.modes = {
      argumentsOf: (query, wanted) => inRules.argumentsOf(query, wanted),
      // A solver's rules only pass its variables around, so it takes the queries to show that they are variables.
      of: (goal, position) => {
        const mode = inRules.of(goal, position);
        const isUnknown = unknown.has(this.sorts.at(goal, position)) && !given.has(placeOf(goal, position));
        return mode === 'input' && isUnknown ? 'output' : mode;
      },
    };
  }
}
