// The goals that can select a clause: tests whose solutions are all alike.

import { isStorable } from '../../chr/builtins.js';
import { callsOf, hasChoice } from '../../chr/program.js';
import type { Body, BodyCall, Program } from '../../chr/program.js';
import type { Contract } from '../../chr/statement.js';
import { argsOf, indicatorOf, isGround } from '../../chr/term.js';
import { conjunctsOf } from './goals.js';

export type ContractKinds = ReadonlyMap<string, Pick<Contract, 'kind'>>;

/** These are modelled on ground terms alone. */
const ON_GROUND_TERMS = new Set(['@</2', '@>/2', '@=</2', '@>=/2', 'member/2', 'memberchk/2']);

/** The one argument that each of these may bind. */
const RESULTS = new Map([
  ['is/2', 0],
  ['compare/3', 0],
  ['length/2', 1],
]);

/** Nothing if the goal adds a constraint, or may have two solutions that differ. No call that is modelled has two. */
export function testKindOf(goal: Body, program: Program, contracts: ContractKinds): 'may bind' | 'plain' | undefined {
  const bindsNothing = ({ term }: BodyCall): boolean => {
    const indicator = indicatorOf(term);
    if (contracts.has(indicator)) return contracts.get(indicator)!.kind === 'test';
    if (program.clauses.has(indicator)) return false;
    const result = RESULTS.get(indicator);
    if (result !== undefined) return isGround(argsOf(term)[result]!);
    return ON_GROUND_TERMS.has(indicator) || (isStorable(indicator) && indicator !== '=/2');
  };
  const binders = conjunctsOf(goal).filter((part) => part.kind !== 'not' && !callsOf(part).every(bindsNothing));
  if (addsConstraint(goal, program) || binders.some(hasChoice)) return undefined;
  return binders.length > 0 ? 'may bind' : 'plain';
}

export const addsConstraint = (goal: Body, { constraints }: Program): boolean =>
  callsOf(goal).some(({ term }) => constraints.has(indicatorOf(term)));
