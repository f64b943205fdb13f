// Keeps `float arithmetic is exact` out of a verdict unless some part of the proof does not check without it.

import type { Setting } from '../trusted/kernel/index.js';
import type { Log } from './walk/log.js';

/** Checks one lemma, obligation or corner. The first that fails is checked again, with the assumption allowed for good. */
export function sparingExactFloats<T>({ prover }: Setting, log: Log, work: () => T): T {
  if (prover.mayAssumeExactFloats) return work();
  const without = log.tentatively(work, true);
  if (!without.failed) return without.keep();
  prover.mayAssumeExactFloats = true;
  return work();
}
