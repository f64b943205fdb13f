import type { Formula } from './formula.js';
import { addTo, memoized } from './maps.js';
import type { Span } from './span.js';
import { indicatorOf } from './term.js';
import type { Callable, Term, Variable } from './term.js';

/** A constraint, a built-in or a Prolog predicate. A variable `G` as a goal is `call(G)`. */
export interface BodyCall {
  readonly kind: 'call';
  readonly term: Callable;
  readonly span: Span;
  /** The model lacks this goal, so a proof must show that no run reaches it. */
  readonly unmodelled?: true;
}

/** A guard or a body. `true` is the empty conjunction, and no conjunction is directly inside another. */
export type Body =
  | BodyCall
  | { readonly kind: 'and'; readonly goals: readonly Body[] }
  | { readonly kind: 'or'; readonly left: Body; readonly right: Body; readonly span: Span; readonly unmodelled?: true }
  /** `(C -> T)` has `fail` as its `otherwise`. */
  | {
      readonly kind: 'if';
      readonly condition: Body;
      readonly then: Body;
      readonly otherwise: Body;
      readonly span: Span;
    }
  | { readonly kind: 'not'; readonly goal: Body; readonly span: Span };

export interface Head {
  readonly term: Callable;
  readonly removed: boolean;
  readonly span: Span;
}

export interface Rule {
  /** Unique in its program. */
  readonly name: string;
  /** False if the name comes from the rule's place, as `rule3` does. */
  readonly named: boolean;
  /** In the order written: kept heads, then removed ones. */
  readonly heads: readonly Head[];
  readonly guard: Body;
  readonly body: Body;
  readonly span: Span;
  /** Only for one direction of an equation, which is no rule of the program, and has this in place of guard and body. */
  readonly equation?: {
    /** The variables that no head has. They stand for any terms that satisfy `where`. */
    readonly parameters: readonly Variable[];
    readonly where: Formula;
    readonly results: readonly Callable[];
  };
  /** The indicators of the predicates whose clauses now stand in the guard and the body, in place of their calls. */
  readonly unfolded?: readonly string[];
  /** The calls that only print, those of unfolded predicates too. They have been taken out of the guard and the body. */
  readonly output?: readonly BodyCall[];
}

export interface Clause {
  readonly head: Callable;
  readonly body: Term;
  readonly span: Span;
}

/** A step, on the constraints with these ids. */
export type Move =
  | { readonly kind: 'rule'; readonly rule: Rule; readonly ids: readonly number[] }
  | { readonly kind: 'exec'; readonly id: number };

export const idsOf = (move: Move): readonly number[] => (move.kind === 'rule' ? move.ids : [move.id]);

export interface ConstraintDeclaration {
  readonly name: string;
  /** A mode and a type for each argument: `?` and `any` where none is declared. */
  readonly args: readonly { readonly mode: '+' | '-' | '?'; readonly type: Term }[];
  readonly span: Span;
}

/** `chr_type list(T) ---> [] ; [T|list(T)]` has constructors; `chr_type index == int` has an alias. */
export type TypeDeclaration = { readonly head: Callable; readonly span: Span } & (
  { readonly constructors: readonly Term[] } | { readonly alias: Term }
);

/** A `chr_option`, or a Prolog flag that a directive may set. A value that is no atom is left out. */
export interface Option {
  readonly kind: 'chr' | 'flag';
  readonly name: string;
  readonly value?: string;
  readonly span: Span;
}

export interface Program {
  readonly rules: readonly Rule[];
  /** By indicator. */
  readonly constraints: ReadonlyMap<string, ConstraintDeclaration>;
  readonly types: readonly TypeDeclaration[];
  /** The bodies of the file's own Prolog clauses and grammar rules, by indicator. They are never run.
   * Clauses of loaded files and asserted ones have keys that are no indicator (see `foreignKey`). */
  readonly clauses: ReadonlyMap<string, readonly { readonly body: Term; readonly span: Span }[]>;
  /** No theorem depends on these, but a caveat may. */
  readonly options: readonly Option[];
  /** By indicator: the file's predicates that certainly have just these clauses, in this order, whenever they are called. */
  readonly definitions: ReadonlyMap<string, readonly Clause[]>;
  /** The indicators that a declaration, an import or an `assert` may give a meaning, whether or not they have clauses. */
  readonly introduced: ReadonlySet<string>;
  /** The file's module, or `user`. */
  readonly module: string;
  /** What SWI-Prolog obeys and the model does not, such as `pragma passive`. Every verdict repeats it. */
  readonly notModelled: readonly { readonly what: string; readonly span: Span }[];
}

/**
 * The key, among a program's clauses, of those that come from a loaded file or are asserted. They may or may not be
 * the ones that a call reaches, so they hide no built-in.
 */
export const foreignKey = (indicator: string): string => `${indicator}#foreign`;

/** The program gives the predicate no meaning of its own, so a call reaches SWI-Prolog's. */
export const isPrologs = (indicator: string, { constraints, clauses, introduced }: Program): boolean =>
  !constraints.has(indicator) &&
  !clauses.has(indicator) &&
  !clauses.has(foreignKey(indicator)) &&
  !introduced.has(indicator);

const rulesByName = memoized(({ rules }: Program) => new Map(rules.map((rule) => [rule.name, rule])));

export const ruleNamed = (name: string, program: Program): Rule | undefined => rulesByName(program).get(name);

const placesByFirstHead = memoized(({ rules }: Program) => {
  const index = new Map<string, number[]>();
  rules.forEach(({ heads }, place) => addTo(index, indicatorOf(heads[0]!.term), place));
  return index;
});

/** The rules whose first head has one of these distinct indicators, in the program's order. */
export function rulesStartingWith(indicators: readonly string[], program: Program): Rule[] {
  const index = placesByFirstHead(program);
  const places = indicators.flatMap((indicator) => index.get(indicator) ?? []);
  return places.sort((a, b) => a - b).map((place) => program.rules[place]!);
}

export const headsOf = (rule: Rule): Callable[] => rule.heads.map(({ term }) => term);

export const isPropagation = (rule: Rule): boolean => !rule.equation && rule.heads.every((head) => !head.removed);

/** The indicators of the constraints that these rules remove, or that these directions of equations remove or add. */
export function replacedBy(directions: readonly Rule[]): Set<string> {
  const removed = directions.flatMap(({ heads }) => heads.filter((head) => head.removed).map(({ term }) => term));
  const added = directions.flatMap(({ equation }) => equation?.results ?? []);
  return new Set([...removed, ...added].map(indicatorOf));
}

/** Every call in a goal, in the order written. */
export function callsOf(goal: Body): BodyCall[] {
  switch (goal.kind) {
    case 'call':
      return [goal];
    case 'and':
      return goal.goals.flatMap(callsOf);
    case 'or':
      return [goal.left, goal.right].flatMap(callsOf);
    case 'if':
      return [goal.condition, goal.then, goal.otherwise].flatMap(callsOf);
    case 'not':
      return callsOf(goal.goal);
  }
}

/** Whether a test may have a second solution. */
export function hasChoice(goal: Body): boolean {
  if (goal.kind === 'and') return goal.goals.some(hasChoice);
  return goal.kind === 'if' ? hasChoice(goal.then) || hasChoice(goal.otherwise) : goal.kind === 'or';
}

/** Replaces every part of a goal, inner parts first. `replace` also gets the part as it was. */
export function mapGoals(goal: Body, replace: (goal: Body, original: Body) => Body): Body {
  const within = (inner: Body): Body => mapGoals(inner, replace);
  switch (goal.kind) {
    case 'call':
      return replace(goal, goal);
    case 'and':
      return replace({ ...goal, goals: goal.goals.map(within) }, goal);
    case 'or':
      return replace({ ...goal, left: within(goal.left), right: within(goal.right) }, goal);
    case 'if': {
      const [condition, then, otherwise] = [within(goal.condition), within(goal.then), within(goal.otherwise)];
      return replace({ ...goal, condition, then, otherwise }, goal);
    }
    case 'not':
      return replace({ ...goal, goal: within(goal.goal) }, goal);
  }
}

export const isUnmodelled = (goal: Body): boolean => 'unmodelled' in goal;

/** No goal of the rule is marked as one that the model lacks. */
export const isModelled = memoized(({ guard, body }: Rule): boolean => {
  const isClear = (goal: Body): boolean => {
    if (goal.kind === 'and') return goal.goals.every(isClear);
    if (goal.kind === 'if') return [goal.condition, goal.then, goal.otherwise].every(isClear);
    return !isUnmodelled(goal) && !callsOf(goal).some(isUnmodelled);
  };
  return isClear(guard) && isClear(body);
});

/** The rules of a loaded statement's program that an invariant has to keep from some goal. */
export const unmodelledRulesOf = ({ rules }: Program): Rule[] => rules.filter((rule) => !isModelled(rule));
