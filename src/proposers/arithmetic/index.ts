// Finds certificates for the kernel's arithmetic. Nothing here is trusted.

import type { ArithmeticProblem, Certificate } from '../../trusted/kernel/index.js';
import { Context, SearchTooLong } from './context.js';
import type { Premise } from './facts.js';
import { searchLinear, systemOf } from './linear.js';
import { MOST_NONLINEAR_CUTS, productsIn, searchNonlinear } from './nonlinear.js';
import { certificateOf, isRefutation } from './refutation.js';
import type { Refutation } from './refutation.js';
import { relevantGroups } from './relevance.js';

/** Only if it is told to be `hasty` may it answer `postponed`, which means that it has left out a costly method. */
export type CertificateSearch = (problem: ArithmeticProblem, hasty?: boolean) => Certificate | 'postponed' | undefined;

/** For each group of hypotheses. Linear real problems of any size that a proof meets stay far below the first. */
const LINEAR_BUDGET = 2_000_000;
const NONLINEAR_BUDGET = 400_000;
const MOST_CUTS = 24;
/** Products of no more than these are cheap enough even in haste. */
const FEW_PREMISES = 12;

function refuteGroup(
  premises: readonly Premise[],
  context: Context,
  hasty: boolean,
): Refutation | 'postponed' | undefined {
  try {
    context.budget = LINEAR_BUDGET;
    const system = systemOf(premises, context);
    if (isRefutation(system)) return system;
    const isLinear = productsIn(system).size === 0;
    if (!isLinear) context.budget = NONLINEAR_BUDGET;
    const answer = searchLinear(system, isLinear ? MOST_CUTS : MOST_NONLINEAR_CUTS, context);
    if (isRefutation(answer)) return answer;
    if (isLinear) return undefined;
    return hasty && premises.length > FEW_PREMISES ? 'postponed' : searchNonlinear(system, context);
  } catch (error) {
    if (error instanceof SearchTooLong) return undefined;
    throw error;
  }
}

export const findCertificate: CertificateSearch = ({ hypotheses, integers }, hasty = false) => {
  const context = new Context(integers);
  const premises = hypotheses.map((hypothesis) => context.premise(hypothesis));
  let answer: 'postponed' | undefined;
  for (const group of relevantGroups(premises)) {
    const found = refuteGroup(group, context, hasty);
    if (found === 'postponed') answer = found;
    else if (found) return certificateOf(found, premises);
  }
  return answer;
};
