// Rewrites the rules into goals that the model has: with no call of a plain predicate, a known meta-call or output.

import { BUILTINS } from '../../chr/builtins.js';
import { callsOf } from '../../chr/program.js';
import type { BodyCall, Program, Rule } from '../../chr/program.js';
import { indicatorOf } from '../../chr/term.js';
import { Unfolder } from './unfolder.js';
import type { ContractKinds } from './tests.js';

/** A predicate with a contract is left to it. A rule that calls no Prolog predicate stays the same object. */
export function unfolded(program: Program, contracts: ContractKinds): Program {
  const isProlog = ({ term }: BodyCall): boolean => {
    const indicator = indicatorOf(term);
    return program.definitions.has(indicator) || !(BUILTINS.has(indicator) || program.constraints.has(indicator));
  };
  const callsProlog = ({ guard, body }: Rule): boolean => [guard, body].some((goal) => callsOf(goal).some(isProlog));
  if (!program.rules.some(callsProlog)) return program;
  const rules = program.rules.map((rule) => (callsProlog(rule) ? Unfolder.rewrite(rule, program, contracts) : rule));
  return { ...program, rules };
}
