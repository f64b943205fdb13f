// Finds out why a query hit its bound in SWI-Prolog.

import type { Loop } from '../check/concrete/loop.js';
import { counted } from '../print/text.js';
import type { LoadedProgram } from './index.js';
import type { Bound } from './outcome.js';

/** The short runs still tell which rules fire when the numbers of a long one grow too large. */
const TRACED_INFERENCES = [3000, 60_000, 500_000];

export function describeBound(bound: Bound, inferences: number, seconds: number): string {
  if (bound === 'memory') return 'its memory';
  return bound === 'time' ? counted(seconds, 'second') : `${inferences.toLocaleString('en')} inferences`;
}

/** `traced` is the program, loaded with that option. `bound` is the one that the query hit, in words. */
export async function loopOf(traced: LoadedProgram, query: string, bound: string): Promise<Loop> {
  const rulesOf = (numbers: readonly number[]): Loop['rules'] =>
    traced.rules.filter((_, number) => numbers.includes(number));
  let earlier: readonly number[] = [];
  let latest: readonly number[] = [];
  for (const inferences of TRACED_INFERENCES) {
    const { fired, period, end, unrepeatable } = await traced.run(query, { inferences, seconds: 2, careful: true });
    // With chance or input in play, the same state need not have the same future.
    if (period !== undefined)
      return {
        rules: rulesOf(fired.slice(-period)),
        cameBack: !unrepeatable,
        extent: unrepeatable ? bound : counted(period, 'firing'),
      };
    if (fired.length > 0) [earlier, latest] = [latest, fired];
    if (end.kind === 'bound' && end.bound !== 'inferences') break;
  }
  const keepsFiring = latest.length > earlier.length;
  return { rules: keepsFiring ? rulesOf(latest.slice(latest.length >> 1)) : [], cameBack: false, extent: bound };
}
