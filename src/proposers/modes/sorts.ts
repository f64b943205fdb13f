// Guesses which arguments of the program's predicates are numbers, lists, or lists of numbers.

import { BUILTINS } from '../../trusted/chr/builtins.js';
import { memoized } from '../../trusted/chr/maps.js';
import type { Clause, Program } from '../../trusted/chr/program.js';
import { argsOf, indicatorOf, isCallable, isCons, listParts, variablesOf } from '../../trusted/chr/term.js';
import type { Term } from '../../trusted/chr/term.js';
import { subtermsOf } from '../../trusted/statement/evaluables.js';

export type Sort = 'number' | 'list' | 'numbers';

const [N, L, NS] = ['number', 'list', 'numbers'] as const;

const OF_LIBRARY: Readonly<Record<string, readonly (Sort | undefined)[]>> = {
  'succ/2': [N, N],
  'plus/3': [N, N, N],
  'length/2': [L, N],
  'member/2': [undefined, L],
  'memberchk/2': [undefined, L],
  'nth0/3': [N, L],
  'nth1/3': [N, L],
  'last/2': [L],
  'delete/3': [L, undefined, L],
  ...Object.fromEntries(['reverse/2', 'sort/2', 'msort/2'].map((key) => [key, [L, L]])),
  ...Object.fromEntries(['append/3', 'subtract/3', 'intersection/3', 'union/3'].map((key) => [key, [L, L, L]])),
  ...Object.fromEntries(['sum_list/2', 'sumlist/2', 'min_list/2', 'max_list/2'].map((key) => [key, [NS, N]])),
};

/** Sorts spread between the variables of a clause and the places where they stand, until none changes. */
class Sorts {
  /** By a variable's id, or by an indicator and a position. */
  private readonly sorts = new Map<number | string, Sort>();
  private changed = true;

  constructor(private readonly program: Program) {
    const clauses = [...program.definitions.values()].flat();
    while (this.changed) {
      this.changed = false;
      for (const clause of clauses) this.spread(clause);
    }
  }

  at(indicator: string, position: number): Sort | undefined {
    return this.sorts.get(`${indicator} ${position}`);
  }

  private note(key: number | string, sort: Sort | undefined): void {
    const earlier = this.sorts.get(key);
    if (!sort || (earlier && !(earlier === 'list' && sort === 'numbers'))) return;
    this.sorts.set(key, sort);
    this.changed = true;
  }

  /** A literal does not make a number: it may be the `0` of a numeral. */
  private of(term: Term): Sort | undefined {
    if (term.kind === 'variable') return this.sorts.get(term.id);
    if (term.kind !== 'nil' && !isCons(term)) return undefined;
    const { items, tail } = listParts(term);
    const hasNumber = items.some((item) => this.of(item) === 'number');
    return hasNumber || (tail.kind === 'variable' && this.of(tail) === 'numbers') ? 'numbers' : 'list';
  }

  private give(term: Term, sort: Sort | undefined): void {
    if (term.kind === 'variable') return this.note(term.id, sort);
    if (!isCons(term) || sort === 'number') return;
    const { items, tail } = listParts(term);
    this.give(tail, sort);
    if (sort === 'numbers') for (const item of items) this.give(item, 'number');
  }

  private spread({ head, body }: Clause): void {
    for (const goal of [head, ...subtermsOf([body])].filter(isCallable)) {
      const [indicator, args] = [indicatorOf(goal), argsOf(goal)];
      if (this.program.definitions.has(indicator)) {
        args.forEach((arg, position) => {
          this.note(`${indicator} ${position}`, this.of(arg));
          this.give(arg, this.at(indicator, position));
        });
      } else if (indicator === '=/2') args.forEach((arg, side) => this.give(arg, this.of(args[1 - side]!)));
      else if (BUILTINS.get(indicator)?.evaluates) for (const { id } of variablesOf(args)) this.note(id, 'number');
      else OF_LIBRARY[indicator]?.forEach((sort, position) => this.give(args[position]!, sort));
    }
  }
}

export const sortsIn = memoized((program: Program) => new Sorts(program));
