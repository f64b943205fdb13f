// The rules, clauses and declarations of a program, from the terms that SWI-Prolog read.
// All that is made of them is a guess at good queries, so what is not understood is passed over.

import type { Listing } from '../../prolog/listing.js';
import { conjunctsOf, countOf, operandsOf, textOf } from '../../prolog/tokens.js';
import { argsOf, indicatorOf, isCallable } from '../../trusted/chr/term.js';
import type { Callable, Term } from '../../trusted/chr/term.js';

/** A rule, or a clause, which has one head and no guard. */
export interface Definition {
  readonly heads: readonly Callable[];
  readonly removed: readonly Callable[];
  /** Every goal that is called, whatever control construct it is in. */
  readonly guard: readonly Callable[];
  readonly body: readonly Callable[];
}

export interface DeclaredArgument {
  readonly mode: string;
  readonly type?: Term;
}

export interface DeclaredType {
  readonly head: Callable;
  readonly isAlias: boolean;
  /** The constructors, or the one type that an alias stands for. */
  readonly cases: readonly Term[];
}

export interface Outline {
  readonly rules: readonly Definition[];
  readonly clauses: readonly Definition[];
  /** The goals of each directive. */
  readonly directives: readonly (readonly Callable[])[];
  /** By indicator. The list is empty where no mode is declared. */
  readonly constraints: ReadonlyMap<string, readonly DeclaredArgument[]>;
  readonly types: ReadonlyMap<string, DeclaredType>;
}

/** The arguments that are goals. */
const CONTROL: Readonly<Record<string, readonly number[]>> = {
  ...Object.fromEntries([',', ';', '|', '->', '*->', 'forall'].map((name) => [`${name}/2`, [0, 1]])),
  ...Object.fromEntries(
    ['\\+', 'not', 'call', 'once', 'ignore', 'time', 'initialization'].map((name) => [`${name}/1`, [0]]),
  ),
  ':/2': [1],
  'catch/3': [0],
  'findall/3': [1],
};

export function goalsIn(term: Term | undefined): Callable[] {
  return (term ? conjunctsOf(term).filter(isCallable) : []).flatMap(
    (goal) => CONTROL[indicatorOf(goal)]?.flatMap((position) => goalsIn(argsOf(goal)[position])) ?? [goal],
  );
}

const is = (indicator: string, term: Term | undefined): boolean =>
  term !== undefined && isCallable(term) && indicatorOf(term) === indicator;

/** The operand on one side of an operator, or the term itself if it has no such operator. */
const inside = (indicator: string, side: 0 | 1, term: Term): Term => (is(indicator, term) ? argsOf(term)[side]! : term);

const headsIn = (term: Term): Callable[] =>
  conjunctsOf(term)
    .map((head) => inside('#/2', 0, head))
    .filter(isCallable);

function ruleOf(term: Term): Definition {
  const rule = inside('pragma/2', 0, inside('@/2', 1, term));
  const [left, right] = argsOf(rule) as [Term, Term];
  const removed = is('==>/2', rule) ? [] : headsIn(inside('\\/2', 1, left));
  const kept = is('==>/2', rule) || is('\\/2', left) ? headsIn(inside('\\/2', 0, left)) : [];
  const guard = is('|/2', right) ? goalsIn(argsOf(right)[0]) : [];
  return { heads: [...kept, ...removed], removed, guard, body: goalsIn(inside('|/2', 1, right)) };
}

function clauseOf(term: Term): Definition[] {
  const hasBody = is(':-/2', term) || is('=>/2', term);
  const head = inside(':/2', 1, hasBody ? inside(',/2', 0, argsOf(term)[0]!) : term);
  if (!isCallable(head)) return [];
  return [{ heads: [head], removed: [], guard: [], body: hasBody ? goalsIn(argsOf(term)[1]) : [] }];
}

function declarationOf(written: Term): [string, DeclaredArgument[]][] {
  const term = inside('#/2', 0, written);
  const [name, arity] = argsOf(term);
  if (is('//2', term) && arity!.kind === 'integer') return [[`${textOf(name)}/${countOf(arity)}`, []]];
  if (!isCallable(term)) return [];
  return [[indicatorOf(term), argsOf(term).map((arg) => ({ mode: textOf(arg), type: argsOf(arg)[0] }))]];
}

function typeOf(term: Term): [string, DeclaredType][] {
  const [head, cases] = argsOf(term);
  if (!head || !cases || !isCallable(head)) return [];
  return [[indicatorOf(head), { head, isAlias: is('==/2', term), cases: operandsOf(';', cases) }]];
}

export function outlineOf(listing: Listing): Outline {
  const isDirective = (term: Term): boolean => is(':-/1', term) || is('?-/1', term);
  const items = listing.clauses.map((term) => (isDirective(term) ? argsOf(term)[0]! : term));
  const declared = (...indicators: string[]): Term[] =>
    items.filter((item) => indicators.some((indicator) => is(indicator, item))).flatMap(argsOf);
  const rules = listing.rules.map(({ term }) => ruleOf(term));
  return {
    rules,
    clauses: listing.clauses.filter((term) => !isDirective(term)).flatMap(clauseOf),
    directives: listing.clauses.filter(isDirective).map((term) => goalsIn(argsOf(term)[0])),
    constraints: new Map([
      ...rules.flatMap(({ heads }) => heads.map((head): [string, DeclaredArgument[]] => [indicatorOf(head), []])),
      ...declared('chr_constraint/1', 'constraints/1').flatMap(conjunctsOf).flatMap(declarationOf),
    ]),
    types: new Map(declared('chr_type/1').flatMap(typeOf)),
  };
}
