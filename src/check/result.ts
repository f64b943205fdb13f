// What checking a file yields, as plain data for the reports and the language server.

import type { Span } from '../trusted/chr/span.js';
import type { CornerKind } from '../trusted/kernel/index.js';
import type { Diagnostic } from '../trusted/syntax/diagnostic.js';
import type { Conclusion, Established } from '../trusted/verdict.js';

export type Verdict = 'confluent' | 'locally-confluent' | 'not-confluent' | 'unproved' | 'unsupported' | 'invalid';

export type Failure = 'unproved' | 'unsupported' | 'invalid';

export type { CornerKind };

export const KIND_NAMES: Readonly<Record<CornerKind, string>> = {
  alpha1: 'α1',
  alpha2: 'α2',
  alpha3: 'α3',
  beta1: 'β1',
  beta2: 'β2',
  gamma1: 'γ1',
  gamma2: 'γ2',
};

/** `open` is a corner that needs an entry, in a listing that looks at no proof. */
export type CornerStatus = 'commutes' | 'inconsistent' | 'joinable' | 'split' | 'todo' | 'failed' | 'missing' | 'open';

/** A step and the state after it, as text in the user's names. */
export interface ShownStep {
  readonly step: string;
  readonly state: string;
  /** Its level, and its weight if it has one: `3 at D`. Only in the diagrams of a file with `decreasing by`. */
  readonly label?: string;
  readonly isEquation?: true;
  /** The conditions on which it is taken, if it has any. Only in the diagrams of corners. */
  readonly guard?: readonly string[];
}

/** One leaf of a corner's proof. */
export interface Diagram {
  /** The cases, facts and obtained constraints that lead to the leaf, outermost first. */
  readonly path: readonly string[];
  readonly status: 'commutes' | 'inconsistent' | 'joinable' | 'open';
  readonly ancestor: string;
  /** What the wings and the path say of the ancestor. If that is inconsistent, also what the invariant says. */
  readonly facts?: readonly string[];
  /** Each side starts with its wing. In a β-corner, the first step on the left is `equivalent`. */
  readonly left: readonly ShownStep[];
  readonly right: readonly ShownStep[];
}

export interface CornerResult {
  readonly kind: CornerKind;
  readonly name: string;
  /** The indicators of the built-ins that its `exec` sides run: corners that differ only in these share a name. */
  readonly builtins: readonly string[];
  readonly status: CornerStatus;
  /** Where the rules of its two sides stand. Absent from a listing. */
  readonly rules?: readonly Span[];
  /** Its entry, if it has one. */
  readonly span?: Span;
  /** Only with the `trace` option. */
  readonly diagrams?: readonly Diagram[];
}

/** One run in SWI-Prolog. */
export interface ObservedRun {
  /** Ready to paste into `swipl`, but for the full stop. */
  readonly query: string;
  /** What the program printed, and what the toplevel prints after that. */
  readonly output: string;
  readonly reply: string;
  /** The names of the rules, if they were not in the file's order, and that order in words. */
  readonly ruleOrder?: readonly string[];
  readonly change?: string;
}

/** A counterexample that was replayed, or else `observed`. */
export interface ShownWitness {
  /** Plain Prolog text. */
  readonly query: string;
  /** Where the right derivation starts, if not from `query`. */
  readonly equivalentQuery?: string;
  readonly left: readonly ShownStep[];
  readonly right: readonly ShownStep[];
  /** The `not confluent` item that claims it. */
  readonly claim: string;
  /** It was seen in SWI-Prolog, and the kernel has not replayed it. Each side is then one step, and `claim` is empty. */
  readonly observed?: true;
  /** Only if observed: what differs between the two runs, and the runs. */
  readonly shows?: 'goal-order' | 'rule-order';
  readonly runs?: readonly [ObservedRun, ObservedRun];
}

/** What an editor shows at one step or proof form. */
export interface ProofPoint {
  readonly span: Span;
  /** The abstract state there, and what is known, on several lines. */
  readonly describe: () => string;
  /** The steps that apply in that state, as they would be written. */
  readonly nextSteps: () => readonly string[];
  /** The rule or lemma that is named there. */
  readonly target?: Span;
}

export interface FileResult {
  readonly path: string;
  /** Absent from a listing of corners that succeeded. */
  readonly verdict?: Established | Failure;
  /** What an established verdict was made from. */
  readonly conclusion?: Conclusion;
  /** The file has no `program`: it holds definitions and lemmas only. If they check, it has no verdict. */
  readonly library?: true;
  /** One sentence each: all that the verdict takes on trust, and what it does not model. */
  readonly assumptions: readonly string[];
  /** The verdict is about the semantics of `evaluate body arithmetic`. */
  readonly evaluatesBodyArithmetic?: true;
  /** The statement's items that change what a step is, as they are written. Absent if there are none. */
  readonly semantics?: readonly string[];
  /** It is `confluent` by decreasing diagrams, so nothing is claimed about termination. */
  readonly mayNotTerminate?: true;
  readonly rules?: number;
  readonly corners: readonly CornerResult[];
  readonly diagnostics: readonly Diagnostic[];
  readonly witness?: ShownWitness;
  /** The text of the entries that the file lacks, each proved by `todo`. */
  readonly missingEntries?: readonly string[];
  /** Only with the `trace` option. */
  readonly points?: readonly ProofPoint[];
}
