import { isHole, not } from '../../chr/formula.js';
import { keyOf, someVariable, substitute } from '../../chr/term.js';
import type { Term, Variable } from '../../chr/term.js';
import type { Stability } from './stability.js';
import { atomKey, withAtomArgs } from './branch.js';
import type { Branch } from './branch.js';
import { KIND } from './kinds.js';

/** For each unifier that the branch speaks of, what it makes of each variable. */
function imagesOf(branch: Branch): Map<number, Term>[] {
  const byUnifier = new Map<string, Map<number, Term>>();
  for (const { call, result } of branch.calls.values()) {
    const [left, right, term] = call.args as readonly [Term, Term, Term];
    if (call.name !== 'after' || term.kind !== 'variable') continue;
    const image = branch.normal(result);
    // Only a variable can turn into a term of another kind.
    if ((branch.kindsOf(term) & KIND.variable) === 0) branch.narrow(image, branch.kindsOf(term));
    branch.narrow(term, branch.kindsOf(image) | KIND.variable);
    // An image that holds its own variable would carry facts on for ever.
    if (image.kind === 'compound' && someVariable(image, ({ id }) => id === term.id)) continue;
    const key = keyOf(left) + keyOf(right);
    byUnifier.set(key, (byUnifier.get(key) ?? new Map<number, Term>()).set(term.id, image));
  }
  return [...byUnifier.values()];
}

/** Carries each fact that instantiation preserves over to the terms after a unification. */
export function carryStableFacts(branch: Branch, stability: Stability): void {
  for (const images of imagesOf(branch)) {
    const lacksImage = (variable: Variable): boolean =>
      !isHole(variable) && !images.has(variable.id) && !branch.isGround(variable);
    for (const { atom, value } of branch.literals.values()) {
      if (atom.kind === 'fired' || atom.args.some((arg) => someVariable(arg, lacksImage))) continue;
      const keepsSymbol =
        atom.kind === 'test' && atom.test === 'functor' && !(branch.kindsOf(atom.args[0]!) & KIND.variable);
      if (!keepsSymbol && !stability.keeps(atom, value)) continue;
      const image = withAtomArgs(
        atom,
        atom.args.map((arg) => substitute(arg, images)),
      );
      if (branch.valueOf(image) !== value && branch.once(`image ${value} ${atomKey(image)}`)) {
        branch.pending.push(value ? image : not(image));
      }
    }
  }
}
