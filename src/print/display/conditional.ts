// A goal as a conclusion under conditions. The kernel has no implication, and says `\+ A ; B`.

import { FALSE, any, conjunctsOf } from '../../trusted/chr/formula.js';
import type { Formula } from '../../trusted/chr/formula.js';
import { sameTerm } from '../../trusted/chr/term.js';
import type { Term, Variable } from '../../trusted/chr/term.js';
import { integerValue } from './arithmetic.js';

/** What one constraint adds to a count or a measure: the weight if it `counts`, and else 0. */
export interface Share {
  readonly variable: Variable;
  readonly counts: Formula;
  readonly weight: Term;
}

export interface Conditional {
  readonly conditions: readonly Formula[];
  readonly shares: readonly Share[];
  readonly conclusion: Formula;
}

/** Reads back the definition that `weightIf` makes. */
function shareDefinedBy(formula: Formula): Share | undefined {
  if (formula.kind !== 'or' || formula.parts.length !== 2) return undefined;
  const parts = conjunctsOf(formula.parts[0]!);
  const [counted, uncounted] = [parts.at(-1), conjunctsOf(formula.parts[1]!).at(-1)];
  if (counted?.kind !== 'test' || uncounted?.kind !== 'test' || counted.test !== 'identical') return undefined;
  const [variable, weight] = counted.args as [Term, Term];
  if (variable.kind !== 'variable' || variable.name !== 'Share' || uncounted.test !== 'identical') return undefined;
  if (!sameTerm(variable, uncounted.args[0]!) || integerValue(uncounted.args[1]!) !== 0n) return undefined;
  return { variable, weight, counts: { kind: 'and', parts: parts.slice(0, -1) } };
}

/** The two parts start to say that a weight or a rank is a natural number, which is an obligation of its own. */
function sayNatural(first: Formula | undefined, second: Formula | undefined): boolean {
  if (first?.kind !== 'test' || first.test !== 'integer' || second?.kind !== 'not') return false;
  const [value, { body }] = [first.args[0]!, second];
  if (value.kind !== 'call' || value.name !== 'eval' || body.kind !== 'test' || body.test !== 'less') return false;
  return sameTerm(body.args[0]!, value) && integerValue(body.args[1]!) === 0n;
}

/** The conditions that do not merely set up a count, a measure or a rank. */
function ownConditions(conditions: readonly Formula[]): Formula[] {
  return conditions.filter((condition, index) => {
    if (sayNatural(condition, conditions[index + 1]) || sayNatural(conditions[index - 1], condition)) return false;
    if (condition.kind !== 'or') return true;
    const [first, second] = conjunctsOf(condition.parts.at(-1) ?? FALSE);
    return !shareDefinedBy(condition) && !sayNatural(first, second);
  });
}

/** `isCondition` says which denied formulas, at the front of a disjunction, to read as conditions. */
export function conditionalOf(formula: Formula, isCondition: (denied: Formula) => boolean): Conditional {
  const parts = formula.kind === 'or' ? [...formula.parts] : [formula];
  const conditions: Formula[] = [];
  for (let [part] = parts; part?.kind === 'not' && isCondition(part.body); [part] = parts) {
    const denied = conjunctsOf(part.body);
    // The last part is the conclusion, unless that was `false` and only the set-up is left.
    if (parts.length === 1 && ownConditions(denied).length === denied.length) break;
    conditions.push(...denied);
    parts.shift();
  }
  const shares = conditions.flatMap((condition) => shareDefinedBy(condition) ?? []);
  return { conditions: ownConditions(conditions), shares, conclusion: any(parts) };
}
