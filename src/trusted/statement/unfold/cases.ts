// The clauses of a predicate, set against the arguments of one call.

import { callsOf, mapGoals } from '../../chr/program.js';
import type { Body, BodyCall, Clause } from '../../chr/program.js';
import type { Span } from '../../chr/span.js';
import { argsOf, compound, freshRenaming, list, sameSymbol, substitute, variablesOf } from '../../chr/term.js';
import type { Callable, Term } from '../../chr/term.js';
import { differences } from '../../chr/unify.js';
import { subtermsOf } from '../evaluables.js';
import { SUCCEED, callOf, conjunctsOf, goalOf, hasCut, isCut } from './goals.js';

/** What is left of unifying the argument at `position` with a clause's head. */
export interface Equation {
  readonly position: number;
  readonly given: Term;
  readonly pattern: Term;
}

/** A clause with variables of its own. The call runs it by solving the equations, and then running the goals. */
export interface Case {
  readonly patterns: readonly Term[];
  readonly equations: readonly Equation[];
  readonly goals: readonly Body[];
  readonly span: Span;
}

/** The goals of a clause's body. Nothing if a cut stands inside one of them. */
export function goalsOf(body: Body | undefined): readonly Body[] | undefined {
  return body && conjunctsOf(body).every((goal) => isCut(goal) || !hasCut(goal)) ? conjunctsOf(body) : undefined;
}

const WRAPPERS = new Set([':', 'call', 'once', 'not', 'ignore']);

/**
 * Example: in `once((G ; E))`, the value `(C -> T)` for `G` makes an if-then-else only if Prolog reads the goal when it
 * is called. SWI-Prolog compiles some such goals earlier, depending on the libraries that are loaded.
 */
const hasOpenDisjunction = ({ term }: BodyCall): boolean =>
  WRAPPERS.has(term.name) &&
  subtermsOf([term]).some(
    (part) => part.kind === 'compound' && [';', '|'].includes(part.name) && part.args[0]!.kind === 'variable',
  );

/** Nothing if the clause cannot be modelled. */
export function goalsOfClause({ body, span }: Clause): readonly Body[] | undefined {
  const goal = goalOf(body, span);
  return goal && callsOf(goal).some(hasOpenDisjunction) ? undefined : goalsOf(goal);
}

/**
 * Nothing if the head cannot unify with the call. Sound: where a clause's variable first occurs it is new and unbound,
 * so unification only makes it a name for that part of the call.
 */
export function caseOf(call: Callable, clause: Clause, goals: readonly Body[]): Case | undefined {
  const renaming = freshRenaming(variablesOf([clause.head, clause.body]));
  const values = new Map<number, Term>(renaming);
  const met = new Set<number>();
  const equations: Equation[] = [];
  const patterns = argsOf(clause.head);
  for (const [position, whole] of patterns.entries()) {
    const pending: [Term, Term][] = [[argsOf(call)[position]!, whole]];
    for (const [given, pattern] of pending) {
      if (pattern.kind === 'variable' && !met.has(pattern.id)) {
        met.add(pattern.id);
        values.set(pattern.id, given);
      } else if (pattern.kind === 'variable' || given.kind === 'variable') {
        for (const { id } of variablesOf([pattern])) met.add(id);
        equations.push({ position, given, pattern: substitute(pattern, values) });
      } else if (!sameSymbol(given, pattern)) return undefined;
      else argsOf(given).forEach((part, index) => pending.push([part, argsOf(pattern)[index]!]));
    }
  }
  const instance = (goal: Body): Body =>
    goal.kind === 'call' ? { ...goal, term: substitute(goal.term, values) } : goal;
  const instances = goals.map((goal) => mapGoals(goal, instance));
  return { patterns, equations, goals: instances, span: clause.span };
}

/** One unification for all the equations, since Prolog solves them at once. */
export function unification(equations: readonly Equation[], span: Span): Body {
  if (equations.length === 0) return SUCCEED;
  const sides = [equations.map(({ given }) => given), equations.map(({ pattern }) => pattern)];
  const terms = sides.map((side) => (side.length === 1 ? side[0]! : list(side)));
  return callOf(compound('=', terms), span);
}

/** The least number of first arguments in which any two heads have different symbols at some place, if there is one. */
export function keyLength(cases: readonly Case[]): number | undefined {
  for (let length = 1; length <= cases[0]!.patterns.length; length++) {
    const keys = cases.map(({ patterns }) => list(patterns.slice(0, length)));
    if (keys.every((key, index) => keys.slice(0, index).every((other) => !differences(key, other)))) return length;
  }
  return undefined;
}
