// One query, on values that fit the modes and sorts of its arguments.

import type { Random } from '../../sampling/random.js';
import { argsOf, compound, freshVariable, indicatorOf, substitute, variablesOf } from '../../trusted/chr/term.js';
import type { Callable, Term } from '../../trusted/chr/term.js';
import type { Query } from '../sample.js';
import type { ArgumentUse, Modes } from './modes.js';
import type { Outline } from './outline.js';
import type { Sorts } from './sorts.js';
import { Values } from './values.js';

const LETTERS = 'XYZWVU';

/** What is known of the queries that a program is meant for. */
export interface Intentions {
  readonly outline: Outline;
  readonly modes: Pick<Modes, 'of'>;
  readonly sorts: Sorts;
  /** Even an input may get its value from a later unification. */
  readonly bindsAnythingLate: boolean;
}

/** Gives each variable a name of its own, by which answers are compared. */
export function named(query: Query): Query {
  const names = variablesOf(query).map(({ id }, index): [number, Term] => {
    const round = Math.floor(index / LETTERS.length);
    return [id, freshVariable(`${LETTERS[index % LETTERS.length]}${round || ''}`)];
  });
  return query.map((goal) => substitute(goal, new Map(names)));
}

/** Makes one query: its goals draw on the same values and variables. */
export class QueryDraft {
  readonly goals: Callable[] = [];
  private readonly values: Values;
  private readonly unknowns: Term[] = [];
  private readonly sharing: number;
  private readonly binding: number;

  constructor(
    private readonly source: Intentions,
    private readonly random: Random,
  ) {
    this.values = new Values(source.outline.types, random);
    this.sharing = random.pick([0, 0.4, 0.8]);
    this.binding = random.pick([0, 0, 0.4]);
  }

  /** Adds the goals, with a choice for each variable that `isFree`. */
  add(patterns: Query, isFree: (id: number, mode: ArgumentUse) => boolean = () => true): void {
    const { modes, sorts, outline } = this.source;
    const chosen = new Map<number, Term>();
    for (const goal of patterns) {
      for (const [position, arg] of argsOf(goal).entries()) {
        const mode = modes.of(goal, position);
        const type = outline.constraints.get(indicatorOf(goal))?.[position]?.type;
        for (const variable of variablesOf([arg]).filter(({ id }) => !chosen.has(id))) {
          const isWhole = variable === arg;
          const value = (): Term =>
            isWhole ? this.values.draw(sorts.at(goal, position), type) : this.values.draw(sorts.of(variable.id));
          chosen.set(variable.id, isFree(variable.id, mode) ? this.choose(isWhole ? mode : 'ground', value) : variable);
        }
      }
    }
    this.goals.push(...patterns.map((goal) => substitute(goal, chosen)));
  }

  private choose(mode: ArgumentUse, value: () => Term): Term {
    const { random, unknowns } = this;
    if (mode === 'fresh') return freshVariable();
    const isLate = mode !== 'ground' && this.source.bindsAnythingLate && random.chance(this.binding / 2);
    const isUnknown = mode === 'output' ? !random.chance(this.binding / 2) : mode === 'open' && random.chance(0.6);
    if (!isLate && !isUnknown) return value();
    if (!isLate && unknowns.length > 0 && random.chance(this.sharing * Math.min(unknowns.length / 2, 1)))
      return random.pick(unknowns);
    const variable = freshVariable();
    unknowns.push(variable);
    if (isLate || random.chance(this.binding)) this.goals.push(compound('=', [variable, value()]));
    return variable;
  }
}
