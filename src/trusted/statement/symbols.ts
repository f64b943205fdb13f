// What names mean in one file.

import { isStorable } from '../chr/builtins.js';
import type { Mode } from '../chr/modes.js';
import { isPropagation, ruleNamed } from '../chr/program.js';
import type { Program, Rule } from '../chr/program.js';
import type { Span } from '../chr/span.js';
import type { Contract, Lemma } from '../chr/statement.js';
import type { Callable, Term } from '../chr/term.js';
import type { Adviser } from '../syntax/adviser.js';
import type { Name } from '../syntax/tree.js';
import { malformed, refuse } from './problems.js';

/** An exact contract is one with `iff`. */
export type Signature = Omit<Contract, 'ensures'> & { readonly isExact?: boolean };

export interface Symbols {
  /** Keys in the statement, by indicator. The prelude's predicates are built-ins, and are not listed. */
  readonly predicates: ReadonlyMap<string, string>;
  readonly functions: ReadonlyMap<string, string>;
  readonly lemmas: ReadonlyMap<string, Lemma>;
  /** By indicator. A used file sees no contract. */
  readonly contracts: ReadonlyMap<string, Signature>;
  /** By indicator. A used file sees the library's, whatever the program defines. */
  readonly modes: ReadonlyMap<string, readonly Mode[]>;
  readonly program: Program;
  readonly adviser: Adviser;
}

/** What a formula may speak of. */
export interface Scope {
  readonly symbols: Symbols;
  readonly names: ReadonlyMap<string, Term>;
  /** Names that were local to a `;`, a `\+` or an `exists` before this point. Using one again is refused. */
  readonly spent?: ReadonlySet<string>;
  /** Throws a `DiagnosticError` for an unknown label. */
  readonly constraintOf?: (label: Name) => Labelled;
  readonly countOf?: (pattern: Callable, span: Span) => Term;
}

export interface Labelled {
  readonly id: number;
  readonly term: Callable;
}

export const EMPTY_PROGRAM: Program = {
  rules: [],
  constraints: new Map(),
  types: [],
  clauses: new Map(),
  options: [],
  definitions: new Map(),
  introduced: new Set(),
  module: 'user',
  notModelled: [],
};

/** Gives each definition a key of its own: `p/1` to the first with that indicator, then `p/1#2`, and so on. */
export function keyMaker(reserved: Iterable<string>): (indicator: string) => string {
  const taken = new Set(reserved);
  return (indicator) => {
    let key = indicator;
    for (let copy = 2; taken.has(key); copy++) key = `${indicator}#${copy}`;
    taken.add(key);
    return key;
  };
}

export const isPendingBuiltin = (program: Program, indicator: string): boolean =>
  isStorable(indicator) && !program.constraints.has(indicator) && !program.clauses.has(indicator);

export function requireConstraint({ program, adviser }: Symbols, indicator: string, span: Span): void {
  if (program.constraints.has(indicator)) return;
  if (isPendingBuiltin(program, indicator))
    malformed(`${indicator} is a built-in, and a constraint is needed here`, span);
  const help = adviser.unknownConstraint(indicator, program);
  refuse('undeclared-constraint', `the program declares no constraint ${indicator}`, span, help);
}

/** Refuses all but a constraint or a built-in that can wait in a store. */
export function requireStorable(symbols: Symbols, indicator: string, span: Span): void {
  if (!isPendingBuiltin(symbols.program, indicator)) requireConstraint(symbols, indicator, span);
}

export function propagationNamed({ text, span }: Name, { program, adviser }: Symbols): Rule {
  const rule = ruleNamed(text, program);
  if (!rule) {
    const known = program.rules.map(({ name }) => name);
    refuse('unknown-name', `there is no rule ${text}`, span, adviser.didYouMean(text, known));
  }
  if (!isPropagation(rule)) malformed(`${text} is no propagation rule, so it leaves no record`, span);
  return rule;
}
