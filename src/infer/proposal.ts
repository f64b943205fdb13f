// What inference would add to a statement.

import type { Callable } from '../trusted/chr/term.js';

export type Query = readonly Callable[];

/** In the order in which they are written. */
export const SEMANTICS = [
  'evaluate body arithmetic',
  'arithmetic waits',
  'errors count as failure',
  'rules in order',
] as const;

export type SemanticsItem = (typeof SEMANTICS)[number];

/** A test of one argument. The tests of one constraint are written as one clause. */
export interface ArgumentTest {
  /** The constraint, with a named variable for each argument. */
  readonly head: Callable;
  readonly position: number;
  readonly formula: string;
  /** Such as "a natural number". */
  readonly noun: string;
  /** The clauses that say less of the argument, and follow from this one. */
  readonly implies: readonly Clause[];
  /** Those of them that the formula need not repeat. */
  readonly covers: readonly Clause[];
  readonly definitions?: readonly string[];
}

/** A candidate for the invariant. */
export interface Clause {
  /** An `unknown` one gives a type to what may still be unbound. */
  readonly kind: 'declared' | 'type' | 'unknown' | 'sign' | 'order' | 'count' | 'key' | 'history';
  /** No other candidate, and no clause of the user's, has it. */
  readonly name: string;
  readonly text: string;
  /** What it says of a store, as a sentence without its capital and full stop. */
  readonly says: string;
  readonly test?: ArgumentTest;
  /** The indicator of the pending built-in that it is about. */
  readonly builtin?: string;
}

/** A difference between final states that is not to matter. */
export type Tolerance =
  | { readonly kind: 'history'; readonly rules: readonly string[] }
  | {
      readonly kind: 'value' | 'bag' | 'set' | 'witness';
      readonly places: readonly { readonly head: Callable; readonly position: number }[];
    };

/** What the proof may be able to do without. */
export type Part = SemanticsItem | Clause | Tolerance | 'only';

export interface Proposal {
  readonly semantics: readonly SemanticsItem[];
  /** Whether it lists what a store may hold. The list follows from the rules and the semantics. */
  readonly hasOnly: boolean;
  readonly clauses: readonly Clause[];
  readonly tolerances: readonly Tolerance[];
  /** The items that argue termination, or order the rules. */
  readonly argument?: string;
}

export const NOTHING: Proposal = { semantics: [], hasOnly: false, clauses: [], tolerances: [] };

export const partsOf = ({ semantics, hasOnly, clauses, tolerances }: Proposal): Part[] => [
  ...semantics,
  ...(hasOnly ? (['only'] as const) : []),
  ...clauses,
  ...tolerances,
];

const isClause = (part: Part): part is Clause => typeof part === 'object' && 'text' in part;

/** With the parts go the clauses that imply one of them. */
export function without(proposal: Proposal, parts: readonly Part[]): Proposal {
  const stays = (part: Part): boolean => !parts.includes(part);
  return {
    ...proposal,
    semantics: proposal.semantics.filter(stays),
    hasOnly: proposal.hasOnly && stays('only'),
    clauses: proposal.clauses.filter((clause) => [clause, ...(clause.test?.implies ?? [])].every(stays)),
    tolerances: proposal.tolerances.filter(stays),
  };
}

export function extended(proposal: Proposal, parts: readonly Part[]): Proposal {
  const all = [...new Set([...partsOf(proposal), ...parts])];
  return {
    ...proposal,
    semantics: SEMANTICS.filter((item) => all.includes(item)),
    hasOnly: all.includes('only'),
    clauses: all.filter(isClause),
    tolerances: all.filter((part): part is Tolerance => typeof part === 'object' && !isClause(part)),
  };
}
