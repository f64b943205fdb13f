// What a proof file claims, apart from any proof. A pattern holds no calls, and binds all of its variables.

import { BUILTINS, isStorable } from './builtins.js';
import { TRUE } from './formula.js';
import type { Formula } from './formula.js';
import { inputsOf } from './modes.js';
import type { Mode } from './modes.js';
import { callsOf, ruleNamed } from './program.js';
import type { Body, Program, Rule } from './program.js';
import type { Span } from './span.js';
import { argsOf, indicatorOf, mostGeneral, variablesOf } from './term.js';
import type { Callable, Term, Variable } from './term.js';
import { areVariants } from './unify.js';

/** The least relation that is closed under the clauses. A body binds its own further variables with `some`. */
export interface DefinedPredicate {
  readonly name: string;
  readonly clauses: readonly { readonly patterns: readonly Term[]; readonly body: Formula }[];
  /** It is made from Prolog clauses whose recursion has been proved to end, so it may use itself in any way. */
  readonly terminates?: boolean;
  readonly span?: Span;
}

/** The first clause that matches and whose condition holds gives the result; with none it is the term `name(args)`. */
export interface DefinedFunction {
  readonly name: string;
  readonly clauses: readonly {
    readonly patterns: readonly Term[];
    readonly condition: Formula;
    readonly result: Term;
  }[];
  /** As for a predicate. */
  readonly terminates?: boolean;
  /** Stands in for clauses. It gives a result only if that is right whatever the arguments' variables stand for. */
  readonly compute?: (...args: Term[]) => Term | undefined;
  /** What holds of the result of every call. */
  readonly law?: (result: Term, ...args: Term[]) => Formula;
  /** What holds of any term and the result of every call. It speaks of the members of lists. */
  readonly elementLaw?: (item: Term, result: Term, ...args: Term[]) => Formula;
  /** Ground proper lists that pass this test give one result. */
  readonly dependsOn?: 'sameBag' | 'sameSet';
  /** Absent unless a proof file defines it. */
  readonly span?: Span;
}

/** What is assumed of a Prolog predicate. `ensures` speaks of `parameters`, and holds when a call succeeds. */
export interface Contract {
  readonly kind: 'test' | 'function' | 'silent';
  readonly name: string;
  readonly parameters: readonly Variable[];
  /** The positions, from 0, of a function's outputs. */
  readonly outputs: readonly number[];
  readonly ensures: Formula;
  readonly span: Span;
}

/** `variable` stands for the number of constraints that match `pattern`. */
export interface Count {
  readonly variable: Variable;
  readonly pattern: Callable;
}

/** A formula whose only variables are those of the invariant's `counts`. */
export interface CountClause {
  readonly kind: 'count';
  readonly name: string;
  readonly formula: Formula;
  readonly span: Span;
}

/** In its formulas a head's id is its position. Only `then` holds `stored` formulas, under no `not` or `some`. */
export interface ForallClause {
  readonly kind: 'forall';
  readonly name: string;
  readonly heads: readonly { readonly label?: string; readonly pattern: Callable }[];
  readonly where: Formula;
  readonly then: Formula;
  readonly span: Span;
  /** An `acyclic` clause has one head and true formulas. The edges that match the head form no cycle. */
  readonly acyclic?: { readonly from: Term; readonly to: Term };
}

export type InvariantClause = CountClause | ForallClause;

export interface Invariant {
  /** The indicators of all that a store may hold. */
  readonly only?: { readonly indicators: ReadonlySet<string>; readonly span: Span };
  /** No two patterns are variants. */
  readonly counts: readonly Count[];
  /** Clauses share a name only if they come from one `declared`. */
  readonly clauses: readonly InvariantClause[];
}

export const countOfPattern = ({ counts }: Invariant, pattern: Callable): Count | undefined =>
  counts.find((count) => areVariants(count.pattern, pattern));

/** Two constraints are alike if they are identical, or if both match `pattern` and agree on each key. */
export interface Comparison {
  readonly pattern: Callable;
  readonly keys: readonly { readonly test: 'identical' | 'sameBag' | 'sameSet'; readonly term: Term }[];
  readonly span: Span;
}

export interface Equivalence {
  /** By the indicator of a declared constraint. */
  readonly comparisons: ReadonlyMap<string, Comparison>;
  /** Indicators of declared constraints. Records that mention an ignored constraint are ignored with it. */
  readonly ignored: ReadonlySet<string>;
  /** The names of the rules whose records are ignored. Absent if the file has no `ignore history`. */
  readonly ignoredHistory?: ReadonlySet<string>;
  /** The directions of all equations. The converse of each is among them, and none replaces a propagation's head. */
  readonly equations?: readonly Rule[];
}

export const ignoresRecordsOf = (rule: string, { equivalence }: Statement): boolean =>
  equivalence?.ignoredHistory?.has(rule) ?? false;

/** A rule's place in the order. Its `weight` is a term over the variables of its heads. */
export interface RuleLabel {
  readonly level: number;
  readonly weight?: Term;
}

export interface Labelling {
  /** By name. Their levels are 2 or more. */
  readonly rules: ReadonlyMap<string, RuleLabel>;
  readonly span: Span;
}

/** `coefficient` times the sum of `weight` over the constraints that match `pattern` and satisfy `where`. */
export interface Summand {
  readonly coefficient: bigint;
  readonly pattern: Callable;
  readonly where: Formula;
  /** The integer 1 for a `count`. */
  readonly weight: Term;
}

export interface Measure {
  readonly constant: bigint;
  readonly summands: readonly Summand[];
  readonly span: Span;
}

/** The arguments of the pattern and of the bounds are all distinct variables. */
export interface Rank {
  readonly pattern: Callable;
  /** The constraints that the rank reads besides its own. */
  readonly bounds: readonly Callable[];
  readonly rank: Term | 'top';
  readonly span: Span;
}

export type Termination = { readonly span: Span } & (
  | { readonly kind: 'assumed' }
  | { readonly kind: 'measures'; readonly measures: readonly Measure[] }
  /** By indicator. A constraint that is not listed has rank 0. */
  | { readonly kind: 'rank'; readonly ranks: ReadonlyMap<string, Rank> }
);

interface LemmaBase {
  readonly name: string;
  readonly where: Formula;
  /** The natural number that an induction lowers: a term over the lemma's variables, or a `heightOf` them. */
  readonly induction?: Term;
  /** The terms that its variable names stand for, in its proof. */
  readonly names: ReadonlyMap<string, Term>;
  readonly span: Span;
}

/** For all terms for `parameters`, `where` implies `shows`. */
export interface TermLemma extends LemmaBase {
  readonly kind: 'terms';
  readonly parameters: readonly Variable[];
  readonly shows: Formula;
  /** Taken on trust, and listed in the verdict. */
  readonly assumed: boolean;
}

/**
 * In any state within the invariant, constraints that match `heads` and satisfy `where` (in which a head's id is its
 * position) can be rewritten to the `kept` heads and `results`, for some ground `unknowns` that satisfy `ensures`.
 */
export interface DerivationLemma extends LemmaBase {
  readonly kind: 'derivation';
  readonly heads: readonly { readonly label: string; readonly pattern: Callable; readonly kept: boolean }[];
  /** Further variables of `where`. The lemma holds for any terms for them. */
  readonly parameters: readonly Variable[];
  /** Their arguments may hold calls. */
  readonly results: readonly Callable[];
  readonly unknowns: readonly Variable[];
  readonly ensures: Formula;
}

export type Lemma = TermLemma | DerivationLemma;

/** The symbols that formulas may use. Keys are unique, hold a slash, and are `name/arity` unless that is shadowed. */
export interface Definitions {
  readonly predicates: ReadonlyMap<string, DefinedPredicate>;
  readonly functions: ReadonlyMap<string, DefinedFunction>;
  /** By indicator. No defined predicate has the same key. */
  readonly contracts: ReadonlyMap<string, Contract>;
}

export interface Statement extends Definitions {
  readonly program: Program;
  /** By indicator: the predicates of the library, those of the program that are understood, and contracts with `iff`. */
  readonly modes: ReadonlyMap<string, readonly Mode[]>;
  readonly evaluatesBodyArithmetic: boolean;
  readonly arithmeticWaits?: boolean;
  readonly errorsCountAsFailure?: boolean;
  readonly rulesInOrder?: boolean;
  readonly invariant: Invariant;
  /** Absent if states are only equal up to renaming. */
  readonly equivalence?: Equivalence;
  /** With a `labelling`, it is about the rules that are not listed there. */
  readonly termination?: Termination;
  readonly labelling?: Labelling;
  /** A lemma's proof may use those before it. */
  readonly lemmas: readonly Lemma[];
}

export const equationsOf = ({ equivalence }: Statement): readonly Rule[] => equivalence?.equations ?? [];

/** A rule of the program, or a direction of an equation. */
export const ruleOrEquationNamed = (name: string, statement: Statement): Rule | undefined =>
  ruleNamed(name, statement.program) ?? equationsOf(statement).find((direction) => direction.name === name);

/** Level 0 is for the equations, and for the rules that the termination argument is about. */
export function levelOf(rule: Rule, { labelling, termination }: Statement): number {
  if (rule.equation || !labelling) return 0;
  return labelling.rules.get(rule.name)?.level ?? (termination ? 0 : 1);
}

/** The terms that must be ground before a pending built-in is a step. */
export const awaitedBy = (builtin: Callable, { arithmeticWaits }: Statement): readonly Term[] =>
  (arithmeticWaits && BUILTINS.get(indicatorOf(builtin))?.evaluates?.(...argsOf(builtin))) || [];
export type Role = 'constraint' | 'builtin' | 'known' | 'contract' | 'unknown';

/** What a goal with that indicator is. A file's own `member/2` is its own, as in Prolog, and not the built-in. */
export function roleOf(statement: Statement, indicator: string): Role {
  if (statement.program.constraints.has(indicator)) return 'constraint';
  if (BUILTINS.has(indicator) && !statement.program.clauses.has(indicator)) return 'builtin';
  if (statement.modes.has(indicator)) return 'known';
  return statement.contracts.has(indicator) ? 'contract' : 'unknown';
}

/** The built-ins that a body may leave in the store. Where `is` is evaluated, `seen` holds the used variables. */
function pendingBuiltins(statement: Statement, goal: Body, seen?: Set<number>): string[] {
  if (goal.kind === 'and') return goal.goals.flatMap((part) => pendingBuiltins(statement, part, seen));
  if (goal.kind === 'not') return ['fail/0'];
  if (seen && goal.kind === 'if') see(callsOf(goal.condition), seen);
  let pending: string[];
  if (goal.kind === 'call') {
    const key = indicatorOf(goal.term);
    const role = roleOf(statement, key);
    const isTest =
      role === 'contract' ? statement.contracts.get(key)?.kind === 'test' : role === 'builtin' && !isStorable(key);
    const mayFail = (mode: Mode): boolean => mode.on(...inputsOf(mode, argsOf(mostGeneral(key)))).succeeds !== TRUE;
    const result = key === 'is/2' ? argsOf(goal.term)[0] : undefined;
    const isEvaluated = seen && result?.kind === 'variable' && !seen.has(result.id);
    pending =
      key === 'true/0' || isEvaluated ? [] : [isTest || statement.modes.get(key)?.some(mayFail) ? 'fail/0' : key];
  } else {
    const branches = goal.kind === 'if' ? [goal.then, goal.otherwise] : [goal.left, goal.right];
    pending = branches.flatMap((part) => pendingBuiltins(statement, part, seen && new Set(seen)));
  }
  if (seen) see(callsOf(goal), seen);
  return pending;
}

function see(parts: readonly { readonly term: Term }[], seen: Set<number>): Set<number> {
  for (const { id } of variablesOf(parts.map(({ term }) => term))) seen.add(id);
  return seen;
}

/** The indicators of the built-ins that a store may hold. */
export function storedBuiltins(statement: Statement): string[] {
  const inBody = ({ heads, guard, body }: Rule): string[] => {
    // Where arithmetic waits, even an `is` onto a fresh variable may have to.
    const isEvaluated = statement.evaluatesBodyArithmetic && !statement.arithmeticWaits;
    const seen = isEvaluated ? see([...heads, ...callsOf(guard)], new Set()) : undefined;
    return pendingBuiltins(statement, body, seen);
  };
  const candidates =
    statement.invariant.only?.indicators ?? new Set(['=/2', ...statement.program.rules.flatMap(inBody)]);
  return [...candidates].filter((indicator) => isStorable(indicator) && roleOf(statement, indicator) === 'builtin');
}

/** A store may hold a built-in that binds variables. */
export const mayHoldBinding = (statement: Statement): boolean =>
  storedBuiltins(statement).some((indicator) => BUILTINS.get(indicator)!.unifies);
