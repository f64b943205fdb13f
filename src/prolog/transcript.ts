// What the toplevel of `swipl` would print.

import type { Answer, Outcome } from './outcome.js';

export function answerText({ shown }: Answer): string {
  return [...shown!.bindings, ...shown!.store, ...shown!.residue].join(', ') || 'true';
}

/** The answers of a careful run, and its error. It is empty if the run was stopped before either. */
export function replyText({ answers, end }: Outcome): string {
  const texts = answers.map(answerText);
  if (end.kind === 'error') return [...texts, `ERROR: ${end.message}`].join(' ;\n');
  if (texts.length === 0) return end.kind === 'exhausted' ? 'false.' : '';
  return `${texts.join(' ;\n')}.`;
}
