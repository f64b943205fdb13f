// A rule's guard and body as text, on the constraints of a corner.

import type { Printer } from '../print/printer.js';
import { headsOf } from '../trusted/chr/program.js';
import type { Body, Rule } from '../trusted/chr/program.js';
import { atom, compound, freshVariable, substitute, variablesOf } from '../trusted/chr/term.js';
import type { Callable, Substitution, Term, Variable } from '../trusted/chr/term.js';
import { headValues } from '../trusted/kernel/index.js';
import { ARGUMENT_PRIORITY } from '../trusted/syntax/dialect.js';
import type { Dialect } from '../trusted/syntax/dialect.js';
import { printTerm } from '../print/term.js';

function termOf(goal: Body): Term {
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

const goalsOf = (goal: Body): Term[] => (goal.kind === 'and' ? goal.goals : [goal]).map(termOf);

/** No printed term holds this character raw. */
const MARK = '\0';

/** The text of a goal, cut at its variables: every second piece is the id of one. */
interface Template {
  readonly goal: Term;
  readonly pieces: readonly (string | number)[];
}

const marked = (variable: Term): string => `${MARK}${(variable as Variable).id}${MARK}`;

function templateOf(goal: Term, dialect: Dialect): Template {
  const text = printTerm(goal, { dialect, priority: ARGUMENT_PRIORITY, nameOf: marked });
  return { goal, pieces: text.split(MARK).map((piece, index) => (index % 2 === 0 ? piece : Number(piece))) };
}

/** A value that is no variable may need parentheses or spaces around it, so then the goal is printed afresh. */
function filled({ goal, pieces }: Template, values: Substitution, printer: Printer): string {
  let text = '';
  for (let index = 0; index < pieces.length; index++) {
    const piece = pieces[index]!;
    const value = typeof piece === 'number' ? values.get(piece)! : undefined;
    if (value && value.kind !== 'variable') return printer.term(substitute(goal, values));
    text += value ? printer.term(value) : piece;
  }
  return text;
}

/** Each goal is printed once for all the corners in which its variables only have other names. */
export class RuleText {
  readonly #guard: readonly Template[];
  readonly #body: readonly Template[];
  /** The variables that no head has. */
  readonly #locals: readonly Variable[];

  constructor(
    readonly rule: Rule,
    dialect: Dialect,
  ) {
    this.#guard = goalsOf(rule.guard).map((goal) => templateOf(goal, dialect));
    this.#body = goalsOf(rule.body).map((goal) => templateOf(goal, dialect));
    const goals = [...this.#guard, ...this.#body].map(({ goal }) => goal);
    const heads = headsOf(rule);
    this.#locals = variablesOf([...heads, ...goals]).slice(variablesOf(heads).length);
  }

  on(heads: readonly Callable[], printer: Printer): { guard: string[]; body: string[] } {
    const values = headValues(this.rule, heads);
    this.#locals.forEach(({ id, name }) => values.set(id, freshVariable(name)));
    const print = (template: Template): string => filled(template, values, printer);
    return { guard: this.#guard.map(print), body: this.#body.map(print) };
  }
}
