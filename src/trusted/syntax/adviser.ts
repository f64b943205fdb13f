// The readers decide what is refused. An adviser, which is not trusted, finds the words and suggests a remedy.

import type { Program } from '../chr/program.js';
import type { Callable, Term } from '../chr/term.js';
import type { Cursor } from './cursor.js';
import type { Diagnostic } from './diagnostic.js';

/** The names that a formula can use, each table by indicator. */
export type VisibleNames = Record<'predicates' | 'functions' | 'contracts', ReadonlyMap<string, unknown>>;

export interface Adviser {
  /** For messages and for made-up names. The readers make each name unique themselves. */
  printTerm(term: Term): string;
  didYouMean(name: string, known: Iterable<string>): string | undefined;
  /** Describes the terminals that the proof grammar expected at the cursor. */
  expectation(cursor: Cursor, expected: ReadonlySet<string>): { phrase: string; help?: string };
  undeclaredHead(head: Callable, constraints: Program['constraints']): { message: string; help: string };
  unknownConstraint(indicator: string, program: Program): string | undefined;
  unknownPredicate(indicator: string, program: Program, visible: VisibleNames): string | undefined;
  /** Help if a key of `compare` looks like a misspelt function, which would silently be compared as data. */
  misspeltKey(name: string, arity: number, visible: VisibleNames): string | undefined;
  /** Describes a rule's call of a Prolog predicate with no contract. `isNew` tells the variables that start there. */
  uncoveredCall(
    goal: Callable,
    inGuard: boolean,
    isNew: (id: number) => boolean,
    program: Program,
    reason?: string,
  ): UncoveredCall;
}

export type UncoveredCall = Pick<Diagnostic, 'message' | 'notes'> & {
  code: 'missing-contract' | 'unsupported-feature';
};
