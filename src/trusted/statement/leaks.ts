// Follows a Prolog predicate's calls, to find what no contract may hide: a constraint, state, or an unknown goal.

import { BUILTINS } from '../chr/builtins.js';
import { addTo, memoized } from '../chr/maps.js';
import { foreignKey } from '../chr/program.js';
import type { Program } from '../chr/program.js';
import type { Contract } from '../chr/statement.js';
import { argsOf, compound, freshVariable, indicatorOf, isCallable, isCons, listParts } from '../chr/term.js';
import type { Callable, Term } from '../chr/term.js';
import { IMPURE, findSymbol, subtermsOf } from './evaluables.js';
import {
  constrainsVariables,
  hooksOf,
  isStateful,
  metaArgumentsOf,
  searches,
  takesGrammar,
  takesOnlyData,
  takesWholeGoals,
} from './prolog.js';

/** A term is called as it is, with any further arguments, or as the body of a grammar rule. */
type Use = 'goal' | 'closure' | 'grammar';

const CONNECTIVES = new Set([',/2', ';/2', '|/2', '->/2', '*->/2', '\\+/1']);

const UNKNOWN_GOAL = 'a goal that is only known when it runs';

/** The indicators of a program's constraints and predicates, with their arities, by name. */
const namesIn = memoized(({ constraints, clauses }: Program) => {
  const names = new Map<string, { indicator: string; arity: number }[]>();
  for (const key of [...constraints.keys(), ...clauses.keys()]) {
    const slash = key.lastIndexOf('/');
    const [name, arity] = [key.slice(0, slash), parseInt(key.slice(slash + 1))];
    addTo(names, name, { indicator: `${name}/${arity}`, arity });
  }
  return names;
});

export function textOf(term: Term): string | undefined {
  if (term.kind === 'atom') return term.name;
  if (term.kind === 'string') return term.value;
  const { items, tail } = listParts(term);
  const characters = items.map((item) =>
    item.kind === 'integer' ? String.fromCharCode(Number(item.value)) : item.kind === 'atom' ? item.name : undefined,
  );
  return tail.kind === 'nil' && !characters.includes(undefined) ? characters.join('') : undefined;
}

const callsAnArgument = (format: string): boolean =>
  [...format.matchAll(/~(?:\d+|\*|`.)?:?(.)/gs)].some(([, action]) => action === '@');

class Search {
  private readonly pending: [Term, Use][] = [];
  private readonly reached = new Set<string>();
  private leak?: string;

  /** A `silent` predicate may be called with unbound variables, so for it a constraint on variables is a leak too. */
  constructor(
    private readonly program: Program,
    private readonly isSilent: boolean,
  ) {}

  /** The first leak behind all that has been reached so far. */
  finish(): string | undefined {
    for (const [term, use] of this.pending) if (!this.leak) this.follow(term, use);
    return this.leak;
  }

  reach(indicator: string): void {
    if (this.reached.has(indicator)) return;
    this.reached.add(indicator);
    const { constraints, clauses } = this.program;
    if (constraints.has(indicator)) this.leak ??= `the constraint ${indicator}`;
    for (const { body } of [indicator, foreignKey(indicator)].flatMap((key) => clauses.get(key) ?? [])) {
      // An expression may be built in one goal and evaluated in another.
      const impure = findSymbol([body], IMPURE);
      if (impure) this.leak ??= `the arithmetic function ${impure}`;
      this.pending.push([body, 'goal']);
    }
  }

  follow(term: Term, use: Use): void {
    if (term.kind === 'variable') this.leak ??= UNKNOWN_GOAL;
    if (!isCallable(term)) return;
    const [indicator, args] = [indicatorOf(term), argsOf(term)];
    if (CONNECTIVES.has(indicator)) for (const arg of args) this.pending.push([arg, use]);
    else if (indicator === ':/2') this.pending.push([args[1]!, use === 'goal' ? 'closure' : use]);
    else if (use !== 'grammar') this.call(term, use === 'closure');
    else if (indicator === '{}/1') this.pending.push([args[0]!, 'goal']);
    else if (!isCons(term)) this.call(compound(term.name, [...args, freshVariable(), freshVariable()]), false);
  }

  private reachAnyArity(closure: Callable): void {
    for (const { indicator, arity } of namesIn(this.program).get(closure.name) ?? [])
      if (arity >= argsOf(closure).length) this.reach(indicator);
  }

  /** A predicate of which nothing is known may call whatever it is given. */
  private handOver(args: readonly Term[]): void {
    for (const part of subtermsOf(args)) if (isCallable(part)) this.reachAnyArity(part);
  }

  private call(goal: Callable, isClosure: boolean): void {
    const { clauses } = this.program;
    const [{ name }, indicator, args] = [goal, indicatorOf(goal), argsOf(goal)];
    if (isClosure) this.reachAnyArity(goal);
    else this.reach(indicator);
    if (!isClosure && clauses.has(indicator)) return;
    if (isStateful(name)) this.leak ??= `${name}, which has effects or depends on more than its arguments`;
    if (this.isSilent && constrainsVariables(name)) this.leak ??= `${name}, which leaves a constraint on variables`;
    for (const hook of hooksOf(name)) this.reach(hook);
    if ((name === 'format' || name === 'debug') && args.length > 1) this.format(args.at(-2)!, args.at(-1)!);
    const positions = metaArgumentsOf(name, args.length);
    if (isClosure && positions.some((position) => position >= args.length)) this.leak ??= UNKNOWN_GOAL;
    const use = takesGrammar(name) ? 'grammar' : takesWholeGoals(name) ? 'goal' : 'closure';
    for (const position of positions) if (args[position]) this.pending.push([args[position], use]);
    const isKnown = BUILTINS.has(indicator) || takesOnlyData(name) || clauses.has(foreignKey(indicator));
    if (positions.length === 0 && !isKnown) this.handOver(args);
  }

  private format(format: Term, args: Term): void {
    const text = textOf(format);
    if (text === undefined) this.handOver([args]);
    else if (callsAnArgument(text)) this.leak ??= 'a goal through the `~@` of a format';
  }
}

function leakFoundBy(search: Search): string | undefined {
  const leak = search.finish();
  return leak && `can reach ${leak}`;
}

/** Why no contract can describe a predicate, as the rest of a sentence that starts with its indicator. */
export function beyondContracts(
  name: string,
  arity: number,
  program: Program,
  kind?: Contract['kind'],
): string | undefined {
  const indicator = `${name}/${arity}`;
  if (program.constraints.has(indicator)) return 'is a constraint';
  if (BUILTINS.has(indicator) && !program.clauses.has(indicator)) return 'is a built-in that is modelled';
  const isSilent = kind === 'silent';
  const search = new Search(program, isSilent);
  search.reach(indicator);
  if (program.clauses.has(indicator)) return leakFoundBy(search);
  if (name === '!') return 'is the cut';
  if (metaArgumentsOf(name, arity).some((position) => position < arity)) return 'is a control construct or a meta-call';
  if (isStateful(name)) return 'has effects, or depends on more than its arguments';
  if (isSilent && constrainsVariables(name)) return 'leaves a constraint on variables, so it is not silent';
  if (kind === 'function' && searches(name)) return 'may fail, or have several solutions, so it is no function';
  for (const hook of hooksOf(name)) search.reach(hook);
  return leakFoundBy(search);
}

/** The same for one call in a rule, where the predicate has a contract: its arguments may hold goals that leak. */
export function beyondItsContract(goal: Callable, program: Program): string | undefined {
  if (program.clauses.has(indicatorOf(goal))) return undefined;
  const search = new Search(program, false);
  search.follow(goal, 'goal');
  return leakFoundBy(search);
}
