// A rule's guard and body as text, on the constraints of a corner.

import { Display } from '../print/display/index.js';
import type { Printer } from '../print/printer.js';
import { instantiate } from '../trusted/chr/formula.js';
import type { Body, Rule } from '../trusted/chr/program.js';
import { atom, compound, freshRenaming, substitute, variablesOf } from '../trusted/chr/term.js';
import type { Callable, Term } from '../trusted/chr/term.js';
import { headValues } from '../trusted/kernel/index.js';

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

/** Each goal of the rule's guard and body, with the given constraints for its heads. */
export function ruleText(
  rule: Rule,
  heads: readonly Callable[],
  printer: Printer,
): { guard: string[]; body: string[] } {
  if (rule.equation) {
    const { where, results } = rule.equation;
    const values = headValues(rule, heads);
    const body = results.map((result) => printer.term(substitute(result, values)));
    return { guard: new Display(printer).facts([instantiate(where, values)]), body };
  }
  const [guard, body] = [goalsOf(rule.guard), goalsOf(rule.body)];
  const values = new Map<number, Term>([
    ...freshRenaming(variablesOf([...guard, ...body])),
    ...headValues(rule, heads),
  ]);
  const print = (goal: Term): string => printer.term(substitute(goal, values));
  return { guard: guard.map(print), body: body.map(print) };
}
