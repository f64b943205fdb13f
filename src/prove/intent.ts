// What the author of a proof file set out to show.

import type { Loaded } from '../trusted/statement/load.js';
import { itemsOf } from '../trusted/statement/nodes.js';
import { SET_ASIDE } from './edits.js';

/** Whether the file claims confluence in earnest. To make it claim the opposite would let a broken build pass. */
export function claimsConfluence({ tree, source, statement }: Loaded): boolean {
  const isBegun = ({ proof }: { readonly proof?: { readonly kind: string } }): boolean =>
    proof !== undefined && proof.kind !== 'todo';
  if (itemsOf(tree, 'corner', 'remaining', 'obligation').some(isBegun)) return true;
  // Lemmas, an order and a termination argument may stand beside a counterexample, so there they show no intent.
  if (itemsOf(tree, 'notConfluent').length > 0) return false;
  return (
    statement.termination !== undefined ||
    statement.labelling !== undefined ||
    itemsOf(tree, 'lemma').some(isBegun) ||
    // An earlier repair may have left only `todo`s.
    tree.comments.some(({ start }) => source.text.startsWith(SET_ASIDE, start))
  );
}
