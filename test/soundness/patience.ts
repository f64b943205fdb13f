// A few random questions keep the prover busy for a long time. This gives them up, by a count and not by a clock.

import { Branch } from '../../src/trusted/kernel/entailment/branch.js';

const MAX_LOOK_UPS = 5_000;
const TIRED = new Error('the question takes too long');

/** The answer, or nothing if the prover looks up too many facts. */
export function patiently<T>(ask: () => T): T | undefined {
  const { valueOf } = Branch.prototype;
  let lookUps = 0;
  Branch.prototype.valueOf = function (atom) {
    if (++lookUps > MAX_LOOK_UPS) throw TIRED;
    return valueOf.call(this, atom);
  };
  try {
    return ask();
  } catch (error) {
    if (error !== TIRED) throw error;
    return undefined;
  } finally {
    Branch.prototype.valueOf = valueOf;
  }
}
