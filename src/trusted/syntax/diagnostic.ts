import type { Span } from '../chr/span.js';

/** Every diagnostic code, with the worst verdict that it brings. Codes are stable: scripts may match on them. */
export const CODES = {
  usage: 'invalid',
  'unreadable-file': 'invalid',
  'unwritable-file': 'invalid',
  'syntax-error': 'invalid',
  'malformed-rule': 'invalid',
  'undeclared-constraint': 'invalid',
  'constraint-in-guard': 'invalid',
  'malformed-statement': 'invalid',
  'unknown-name': 'invalid',
  'duplicate-name': 'invalid',
  'unbound-variable': 'invalid',
  'circular-import': 'invalid',
  'ill-founded-definition': 'invalid',
  'bad-contract': 'invalid',

  'newer-format': 'unsupported',
  'unsupported-feature': 'unsupported',
  'missing-contract': 'unsupported',
  'limit-exceeded': 'unsupported',

  'missing-corner': 'unproved',
  'stale-entry': 'unproved',
  'repeated-entry': 'unproved',
  'wrong-ancestor': 'unproved',
  'bad-reference': 'unproved',
  'wrong-proof-form': 'unproved',
  todo: 'unproved',
  'not-inconsistent': 'unproved',
  'unsound-step': 'unproved',
  'incomplete-step': 'unproved',
  'ambiguous-step': 'unproved',
  'wrong-claim': 'unproved',
  'ends-differ': 'unproved',
  'histories-differ': 'unproved',
  'not-decreasing': 'unproved',
  'split-not-exhaustive': 'unproved',
  'fact-not-shown': 'unproved',
  'cannot-obtain': 'unproved',
  'lemma-not-applicable': 'unproved',
  'ill-founded-induction': 'unproved',
  'invariant-not-preserved': 'unproved',
  'example-violates-invariant': 'unproved',
  'measure-not-decreasing': 'unproved',
  'measure-not-natural': 'unproved',
  'measure-grows-on-binding': 'unproved',
  'unsafe-goal': 'unproved',
  'bad-counterexample': 'unproved',
  'nothing-found': 'unproved',
  'endless-run': 'unproved',
  'demand-not-met': 'unproved',
  'not-formatted': 'unproved',

  'no-example': 'warning',
  'vacuous-invariant': 'warning',
  'unnamed-rule': 'warning',
  'unproved-lemma': 'warning',
  'not-modelled': 'warning',
  'load-problem': 'warning',
} as const;

export type Code = keyof typeof CODES;

export interface Diagnostic {
  readonly code: Code;
  /** One line, lower case, no full stop. */
  readonly message: string;
  readonly span: Span;
  /** Other places that matter, such as the rule concerned. */
  readonly related?: readonly { readonly span: Span; readonly message: string }[];
  /** Printed as `title: text`, for titles such as `state`, `known`, `goal` and `help`. A text may have several lines. */
  readonly notes?: readonly { readonly title: string; readonly text: string }[];
}

export const severityOf = ({ code }: Diagnostic): 'error' | 'warning' =>
  CODES[code] === 'warning' ? 'warning' : 'error';

/** Ends work on one piece of input with a diagnostic. */
export class DiagnosticError extends Error {
  constructor(readonly diagnostic: Diagnostic) {
    super(diagnostic.message);
  }
}
