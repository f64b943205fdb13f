// The meta-calls whose goal is known, as the clause bodies that they stand for.

import { callsOf, isPrologs } from '../../chr/program.js';
import type { Body, BodyCall, Program } from '../../chr/program.js';
import { argsOf, atom, compound, indicatorOf, isCallable } from '../../chr/term.js';
import type { Term } from '../../chr/term.js';
import { isCoreBuiltin } from '../../syntax/program/declarations.js';
import { onlyPrints } from '../prolog.js';
import { SUCCEED, callOf, conditional, conjunction, goalOf, hasCut, negation } from './goals.js';

const IN_LISTS = new Set(
  `append/2 append/3 delete/3 flatten/2 intersection/3 is_set/1 last/2 list_to_set/2 max_list/2 max_member/2 member/2
  memberchk/2 min_list/2 min_member/2 nextto/3 nth0/3 nth1/3 numlist/3 permutation/2 reverse/2 select/3 selectchk/3
  subset/2 subtract/3 sum_list/2 sumlist/2 union/3`.split(/\s+/),
);

/** Whether `Module:Goal` certainly calls what `Goal` calls. */
function isSameIn(module: Term, goal: Term, program: Program): boolean {
  if (module.kind !== 'atom' || !isCallable(goal)) return false;
  if (module.name === program.module) return true;
  const indicator = indicatorOf(goal);
  if (!isPrologs(indicator, program)) return false;
  if (module.name === 'lists' && IN_LISTS.has(indicator)) return true;
  if (module.name === 'system' && onlyPrints(goal.name)) return true;
  return ['system', 'user', 'lists'].includes(module.name) && isCoreBuiltin(indicator);
}

const callsAVariable = ({ term }: BodyCall): boolean => term.name === 'call' && argsOf(term)[0]?.kind === 'variable';

/** As in a clause, a cut in the result reaches no further than the result. */
export function unwrapped({ term, span }: BodyCall, program: Program): Body | undefined {
  const [indicator, [first, ...others]] = [indicatorOf(term), argsOf(term)];
  if (!first || !isPrologs(indicator, program)) return undefined;
  // Prolog reads the whole goal before it runs any of it, so no part may be left to a variable.
  const known = (inner: Term): Body | undefined => {
    const goal = goalOf(inner, span);
    return goal && !callsOf(goal).some(callsAVariable) ? goal : undefined;
  };
  if (indicator === ':/2') {
    // A cut does reach through a module's name.
    const goal = isSameIn(first, others[0]!, program) ? known(others[0]!) : undefined;
    return goal && !hasCut(goal) ? goal : undefined;
  }
  if (term.name === 'call' && others.length > 0) {
    const isClosure = isCallable(first) && first.name !== ':';
    return isClosure ? known(compound(first.name, [...argsOf(first), ...others])) : undefined;
  }
  const goal = ['call/1', 'once/1', 'not/1', 'ignore/1'].includes(indicator) ? known(first) : undefined;
  if (!goal || indicator === 'call/1') return goal;
  if (indicator === 'once/1') return conjunction([goal, callOf(atom('!'), span)]);
  return indicator === 'not/1' ? negation(goal, span) : conditional(goal, SUCCEED, SUCCEED, span);
}
