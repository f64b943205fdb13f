// Builds goals, and reads them from terms.

import { callsOf } from '../../chr/program.js';
import type { Body, BodyCall } from '../../chr/program.js';
import type { Span } from '../../chr/span.js';
import { argsOf, atom, compound, indicatorOf, isCallable } from '../../chr/term.js';
import type { Callable, Term } from '../../chr/term.js';

export const SUCCEED: Body = { kind: 'and', goals: [] };

export const callOf = (term: Callable, span: Span): BodyCall => ({ kind: 'call', term, span });

export const failAt = (span: Span): Body => callOf(atom('fail'), span);

export const conjunctsOf = (goal: Body): readonly Body[] => (goal.kind === 'and' ? goal.goals : [goal]);

export function conjunction(parts: readonly Body[]): Body {
  const goals = parts.flatMap(conjunctsOf);
  return goals.length === 1 ? goals[0]! : { kind: 'and', goals };
}

export const disjunction = (parts: readonly Body[], span: Span): Body =>
  parts.reduceRight((right, left) => ({ kind: 'or', left, right, span }));

export const conditional = (condition: Body, then: Body, otherwise: Body, span: Span): Body =>
  conjunctsOf(condition).length === 0 ? then : { kind: 'if', condition, then, otherwise, span };

export const negation = (goal: Body, span: Span): Body => ({ kind: 'not', goal, span });

export const isCut = (goal: Body): boolean => goal.kind === 'call' && indicatorOf(goal.term) === '!/0';

export const hasCut = (goal: Body): boolean => callsOf(goal).some(isCut);

const indicatorIn = (term: Term): string => (isCallable(term) ? indicatorOf(term) : '');

/** The goal that a term stands for, read as the body of a rule is. Nothing if a part of it is no goal. */
export function goalOf(term: Term, span: Span): Body | undefined {
  let isGoal = true;
  const read = (part: Term): Body => {
    const conjuncts: Body[] = [];
    for (; indicatorIn(part) === ',/2'; part = argsOf(part)[1]!) conjuncts.push(read(argsOf(part)[0]!));
    return conjunction([...conjuncts, readOne(part)]);
  };
  const readArrow = (arrow: Term, otherwise: Body): Body =>
    conditional(read(argsOf(arrow)[0]!), read(argsOf(arrow)[1]!), otherwise, span);
  const readOne = (part: Term): Body => {
    const [indicator, [left, right]] = [indicatorIn(part), argsOf(part) as [Term, Term]];
    if (indicator === '\\+/1') return negation(read(left), span);
    if (indicator === '->/2') return readArrow(part, failAt(span));
    if ((indicator === ';/2' || indicator === '|/2') && indicatorIn(left) !== '*->/2')
      return indicatorIn(left) === '->/2' ? readArrow(left, read(right)) : disjunction([read(left), read(right)], span);
    if (part.kind === 'variable') return callOf(compound('call', [part]), span);
    isGoal &&= isCallable(part);
    return isCallable(part) && indicator !== 'true/0' ? callOf(part, span) : SUCCEED;
  };
  const goal = read(term);
  return isGoal ? goal : undefined;
}
