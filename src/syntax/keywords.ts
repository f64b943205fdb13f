export const PROOF_KEYWORDS = ['joinable', 'inconsistent', 'split', 'have', 'obtain', 'holds', 'nothing', 'todo'];

/** What can follow a term in a proof file. Outside brackets it ends the term, even if the program makes it an operator. */
export const ENDS_A_TERM: ReadonlySet<string> = new Set([
  ...PROOF_KEYWORDS,
  ...['after', 'by', 'ensures', 'equivalent', 'from', 'left', 'reaches', 'right', 'shows', 'where', ';', '=>'],
]);
