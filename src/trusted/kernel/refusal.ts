import type { Formula } from '../chr/formula.js';
import type { Span } from '../chr/span.js';

export type RefusalCode =
  | 'unsupported-feature'
  | 'limit-exceeded'
  | 'ill-founded-definition'
  | 'bad-reference'
  | 'wrong-proof-form'
  | 'not-inconsistent'
  | 'unsound-step'
  | 'incomplete-step'
  | 'wrong-claim'
  | 'ends-differ'
  | 'histories-differ'
  | 'not-decreasing'
  | 'split-not-exhaustive'
  | 'fact-not-shown'
  | 'cannot-obtain'
  | 'lemma-not-applicable'
  | 'ill-founded-induction';

export interface RefusalDetails {
  /** What could not be shown. */
  readonly goal?: Formula;
  /** What was known beyond the facts of the scene. */
  readonly given?: Formula;
  /** The place in the program or the statement that is concerned. */
  readonly span?: Span;
  /** The step of a join that is at fault, counted from 0 after the wing. */
  readonly step?: { readonly side: 'left' | 'right'; readonly index: number };
}

/** The kernel's "no". It is no `Error`, because a search meets many and a stack trace is slow to build. */
export class Refusal {
  constructor(
    readonly code: RefusalCode,
    readonly reason: string,
    readonly details: RefusalDetails = {},
  ) {}
}

/** The result of an action, or the kernel's refusal of it. */
export function attempt<T>(action: () => T): T | Refusal {
  try {
    return action();
  } catch (thrown) {
    if (thrown instanceof Refusal) return thrown;
    throw thrown;
  }
}
