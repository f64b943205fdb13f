// The semantics that a theorem is about, in words.

import { Display } from '../print/display/index.js';
import { Frame } from '../print/frame.js';
import { Printer } from '../print/printer.js';
import { FALSE, TRUE, not } from '../trusted/chr/formula.js';
import { overridesOf } from '../trusted/chr/overriding.js';
import { headsOf } from '../trusted/chr/program.js';
import { overridingCondition } from '../trusted/kernel/index.js';
import type { Loaded } from '../trusted/statement/load.js';
import { printAtom } from '../trusted/syntax/names.js';

const BODY_ARITHMETIC =
  "With `evaluate body arithmetic`, a body's `is` onto a fresh variable runs as part of the rule's step, left to right.";

const WAITING =
  'With `arithmetic waits`, a pending `is` or comparison is a step only once its inputs are ground. Nothing is said ' +
  'of a run of SWI-Prolog in which arithmetic meets an unbound variable.';

const TERMS =
  'Unification has the occurs check. Integers are unbounded. 1 and 1.0 are two terms of one value. NaN and the ' +
  'infinities are outside the model.';

/** For each rule that `rules in order` restricts, what it may assume of its constraints. */
function gainsOf({ statement, dialect }: Loaded): string[] {
  return statement.program.rules.flatMap((rule) => {
    const printer = new Printer(statement, dialect, new Frame());
    const heads = headsOf(rule).map((term) => printer.term(term));
    return overridesOf(rule, statement).flatMap((override) => {
      const condition = overridingCondition(override, rule, statement);
      if (condition === FALSE) return [];
      const gain = condition === TRUE ? 'never applies' : `knows ${new Display(printer).formula(not(condition))}`;
      return [
        `  ${printAtom(rule.name)} on ${heads.join(', ')} ${gain}, as ${printAtom(override.earlier.name)} comes first`,
      ];
    });
  });
}

function orderInWords(loaded: Loaded): string[] {
  const gains = gainsOf(loaded);
  const meaning =
    'With `rules in order`, a rule does not apply where an earlier rule would have removed one of its constraints, ' +
    'and SWI-Prolog must have tried that first.';
  return [`${meaning} ${gains.length > 0 ? 'The rules gain this:' : 'No rule gains anything by that.'}`, ...gains];
}

export function semanticsInWords(loaded: Loaded): string[] {
  const { evaluatesBodyArithmetic, arithmeticWaits, errorsCountAsFailure, rulesInOrder } = loaded.statement;
  const errors = errorsCountAsFailure
    ? 'With `errors count as failure`, there is one final state for both.'
    : 'Failure and error are two different final states.';
  return [
    'Any rule may fire in any order, and a propagation rule fires once on the same constraints. A built-in in the ' +
      `store is a step of its own. A guard that errs, or would bind a head's variable, does not apply. ${errors}`,
    TERMS,
    ...(evaluatesBodyArithmetic ? [BODY_ARITHMETIC] : []),
    ...(arithmeticWaits ? [WAITING] : []),
    ...(rulesInOrder ? orderInWords(loaded) : []),
  ];
}
