// The groups of keywords that code outside grammar/proof.ne must know.

export const ITEM_KEYWORDS: readonly string[] = [
  ...['format', 'program', 'use', 'evaluate', 'define', 'function', 'invariant', 'example', 'equivalence'],
  ...['terminates', 'assume', 'lemma', 'corner', 'remaining', 'preserve', 'decrease', 'safe', 'not'],
  ...['arithmetic', 'errors', 'rules', 'decreasing'],
];

export const PROOF_KEYWORDS = ['joinable', 'inconsistent', 'split', 'have', 'obtain', 'holds', 'nothing', 'todo'];

/** What can follow a term in a proof file. Outside brackets it ends the term, even if it is also an operator. */
export const ENDS_A_TERM: ReadonlySet<string> = new Set([
  ...PROOF_KEYWORDS,
  ...['after', 'by', 'ensures', 'equivalent', 'from', 'left', 'reaches', 'right', 'shows', 'where'],
  ...[',', ';', '=>', '.'],
]);
