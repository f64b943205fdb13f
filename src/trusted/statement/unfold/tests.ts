// The goals that can select a clause: tests whose solutions are all alike.

import { BUILTINS, isStorable } from '../../chr/builtins.js';
import { callsOf } from '../../chr/program.js';
import type { Body, BodyCall, Program } from '../../chr/program.js';
import type { Contract } from '../../chr/statement.js';
import { argsOf, indicatorOf, isGround } from '../../chr/term.js';
import { conjunctsOf, hasChoice } from './goals.js';

export type ContractKinds = ReadonlyMap<string, Pick<Contract, 'kind'>>;

/** These are modelled on ground terms alone. */
const ON_GROUND_TERMS = new Set(['@</2', '@>/2', '@=</2', '@>=/2', 'member/2', 'memberchk/2']);

/** The one argument that each of these may bind. */
const RESULTS = new Map([
  ['is/2', 0],
  ['compare/3', 0],
  ['length/2', 1],
]);

/** Nothing if the goal is no test, or may have two solutions that differ. */
export function testKindOf(goal: Body, program: Program, contracts: ContractKinds): 'may bind' | 'plain' | undefined {
  const isAssumedTest = (indicator: string): boolean => contracts.get(indicator)?.kind === 'test';
  const isTest = ({ term }: BodyCall): boolean => {
    const indicator = indicatorOf(term);
    const isBuiltin = BUILTINS.has(indicator) && !program.constraints.has(indicator) && !program.clauses.has(indicator);
    return isBuiltin || isAssumedTest(indicator);
  };
  const bindsNothing = ({ term }: BodyCall): boolean => {
    const indicator = indicatorOf(term);
    if (isAssumedTest(indicator) || ON_GROUND_TERMS.has(indicator)) return true;
    const result = RESULTS.get(indicator);
    return result === undefined ? isStorable(indicator) && indicator !== '=/2' : isGround(argsOf(term)[result]!);
  };
  const binders = conjunctsOf(goal).filter((part) => part.kind !== 'not' && !callsOf(part).every(bindsNothing));
  if (!callsOf(goal).every(isTest) || binders.some(hasChoice)) return undefined;
  return binders.length > 0 ? 'may bind' : 'plain';
}
