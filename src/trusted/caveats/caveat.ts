// A caveat is a difference between the model and SWI-Prolog that the invariant is not shown to rule out.

import { FALSE, not } from '../chr/formula.js';
import type { Formula } from '../chr/formula.js';
import type { Span } from '../chr/span.js';
import type { Statement } from '../chr/statement.js';
import type { Callable } from '../chr/term.js';
import { Prover, Scene, attempt, positioned } from '../kernel/index.js';
import type { Hints, Setting } from '../kernel/index.js';

/** docs/swi-prolog.md describes each. */
export type CaveatKind =
  | 'guard-error'
  | 'guard-binding'
  | 'trial-binding'
  | 'occurs-check'
  | 'partial-result'
  | 'rounding'
  | 'unmodelled-number'
  | 'large-index'
  | 'missing-builtin'
  | 'output'
  | 'miscompiled-head'
  | 'removed-partner'
  | 'shadowed-predicate'
  | 'declaration'
  | 'lasting-type-check'
  | 'repeated-constructor'
  | 'option'
  | 'unbound-arithmetic'
  | 'error-or-failure'
  | 'rule-order';

export interface Caveat {
  readonly kind: CaveatKind;
  readonly span: Span;
  /** The indicator of the built-in, if it is one in a query that may differ, and not the text at `span`. */
  readonly inQuery?: string;
}

export const keyOfCaveat = ({ kind, span }: Caveat): string => `${kind} ${span.start} ${span.source.path}`;

/** A difference, with a condition that holds wherever it shows. */
export interface Hazard {
  readonly kind: CaveatKind;
  readonly condition: Formula;
}

/** Tells whether a condition is false in every state within the invariant that holds these terms. */
export function excluder(setting: Setting, terms: readonly Callable[], facts: Formula[] = []): Excluder {
  const scene = new Scene(setting, { about: 'state', items: positioned(terms), facts });
  return (condition) => condition === FALSE || attempt(() => scene.knowledge.entails(not(condition))) === true;
}

export type Excluder = (condition: Formula) => boolean;

/** A setting with a prover of its own, which assumes nothing. So no caveat adds an assumption to a verdict. */
export function cautiousSetting(statement: Statement, hints: Hints): Setting {
  const prover = new Prover(statement, hints);
  prover.mayAssumeExactFloats = false;
  return { statement, prover };
}
