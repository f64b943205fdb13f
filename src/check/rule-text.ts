// A rule's guard and body as text, on the constraints of a corner.

import { headsOf } from '../chr/program.js';
import type { Goal, Rule } from '../chr/program.js';
import { atom, compound, freshVariable, substitute, variablesOf } from '../chr/term.js';
import type { Callable, Term, Variable } from '../chr/term.js';
import { headValues } from '../kernel/effects.js';
import { ARGUMENT_PRIORITY } from '../syntax/dialect.js';
import type { Dialect } from '../syntax/dialect.js';
import { printTerm } from '../syntax/print.js';
import type { Printer } from './walk/printer.js';

function termOf(goal: Goal): Term {
  switch (goal.kind) {
    case 'call':
      return goal.term;
    case 'and':
      return goal.goals.length === 0
        ? atom('true')
        : goal.goals.map(termOf).reduceRight((rest, term) => compound(',', [term, rest]));
    case 'or':
      return compound(';', [termOf(goal.left), termOf(goal.right)]);
    case 'if':
      return compound(';', [compound('->', [termOf(goal.condition), termOf(goal.then)]), termOf(goal.otherwise)]);
    case 'not':
      return compound('\\+', [termOf(goal.goal)]);
  }
}

const goalsOf = (goal: Goal): Term[] => (goal.kind === 'and' ? goal.goals : [goal]).map(termOf);

/** No printed term holds this character raw. */
const MARK = '\0';

/** Each goal is printed once for all the corners in which its variables only have other names. */
export class RuleText {
  /** Those of the heads, and then the others. */
  readonly #variables: readonly Variable[];
  /** The text of each goal, cut at its variables: every second piece is the place of one in `#variables`. */
  readonly #pieces: readonly (readonly string[])[];
  readonly #goals: readonly Term[];
  readonly #guardLength: number;

  constructor(
    readonly rule: Rule,
    dialect: Dialect,
  ) {
    const guard = goalsOf(rule.guard);
    this.#guardLength = guard.length;
    this.#goals = guard.concat(goalsOf(rule.body));
    this.#variables = variablesOf([...headsOf(rule), ...this.#goals]);
    const places = new Map(this.#variables.map(({ id }, place) => [id, place]));
    const nameOf = (opaque: Term): string => `${MARK}${places.get((opaque as Variable).id)}${MARK}`;
    this.#pieces = this.#goals.map((goal) =>
      printTerm(goal, { dialect, priority: ARGUMENT_PRIORITY, nameOf }).split(MARK),
    );
  }

  on(heads: readonly Callable[], printer: Printer): { guard: string[]; body: string[] } {
    const matched = headValues(this.rule, heads);
    const values = this.#variables.map(({ id, name }) => matched.get(id) ?? freshVariable(name));
    const names = values.map((value) => (value.kind === 'variable' ? printer.term(value) : undefined));
    const texts = this.#pieces.map((pieces, index) => {
      let text = pieces[0]!;
      for (let place = 1; place < pieces.length; place += 2) {
        const name = names[Number(pieces[place])];
        if (name === undefined) return printer.term(this.#instance(this.#goals[index]!, values));
        text += name + pieces[place + 1]!;
      }
      return text;
    });
    return { guard: texts.slice(0, this.#guardLength), body: texts.slice(this.#guardLength) };
  }

  #instance(goal: Term, values: readonly Term[]): Term {
    return substitute(goal, new Map(this.#variables.map(({ id }, place) => [id, values[place]!])));
  }
}
