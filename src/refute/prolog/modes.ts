// Whether an argument is meant to be given, to be computed, or either: from its declaration and from how it is used.

import { placeOf } from '../../sampling/values.js';
import { argsOf, indicatorOf, variablesOf } from '../../trusted/chr/term.js';
import type { Callable, Term } from '../../trusted/chr/term.js';
import type { Definition, Outline } from './outline.js';

/**
 * `ground` is declared with `+`, and `fresh` with `-`. A `needed` argument is evaluated without a test. An `open` one
 * is tested for being bound. Of an `input` nothing is known.
 */
export type ArgumentUse = 'ground' | 'fresh' | 'needed' | 'open' | 'output' | 'input';

/** Where uses disagree, the first of these counts. */
const USES = ['needed', 'open', 'output'] as const;
type Use = (typeof USES)[number];

const words = (text: string): ReadonlySet<string> => new Set(text.split(' '));

export const COMPARISONS = words('</2 >/2 =</2 >=/2 =:=/2 =\\=/2');
export const FINITE_DOMAIN = words('#=/2 #\\=/2 #</2 #>/2 #=</2 #>=/2 in/2');
const BINDING_TESTS = words('var/1 nonvar/1 ground/1');
const TYPE_TESTS = words('number/1 integer/1 float/1 atomic/1 rational/1');
const RESULT_LAST = words(
  'length/2 append/3 reverse/2 sort/2 msort/2 sum_list/2 nth0/3 nth1/3 succ/2 plus/3 atom_concat/3 atom_length/2',
);

export class Modes {
  private readonly uses = new Map<string, Set<Use>>();

  constructor(private readonly outline: Outline) {
    // A use passes from a goal to the head that calls it, one call further in each round.
    const count = (): number => [...this.uses.values()].reduce((sum, uses) => sum + uses.size, 0);
    for (let before = -1; before !== count();) {
      before = count();
      for (const definition of [...outline.rules, ...outline.clauses]) this.learnFrom(definition);
    }
  }

  of(goal: Callable, position: number): ArgumentUse {
    const declared = this.outline.constraints.get(indicatorOf(goal))?.[position]?.mode;
    if (declared === '+') return 'ground';
    if (declared === '-') return 'fresh';
    return USES.find((use) => this.uses.get(placeOf(goal, position))?.has(use)) ?? 'input';
  }

  /** The arguments of the goals that have one of the modes. */
  argumentsOf(goals: readonly Callable[], modes: readonly ArgumentUse[]): Term[] {
    return goals.flatMap((goal) => argsOf(goal).filter((_, position) => modes.includes(this.of(goal, position))));
  }

  private learnFrom({ heads, removed, guard, body }: Definition): void {
    const idsIn = (terms: readonly Term[]): number[] => variablesOf(terms).map(({ id }) => id);
    /** The variables that have been tested or given a value by now. */
    const safe = new Set<number>();
    const use = (kind: Use, terms: readonly Term[]): void => {
      const ids = kind === 'needed' ? idsIn(terms).filter((id) => !safe.has(id)) : idsIn(terms.filter(isVariable));
      if (kind !== 'needed') for (const id of ids) safe.add(id);
      for (const head of heads) {
        for (const [position, arg] of argsOf(head).entries()) {
          if (arg.kind !== 'variable' || !ids.includes(arg.id)) continue;
          const place = placeOf(head, position);
          this.uses.set(place, (this.uses.get(place) ?? new Set<Use>()).add(kind));
        }
      }
    };
    const [inHeads, inRemoved] = [idsIn(heads), idsIn(removed)];
    /** In `A = B`, the variable that is likelier to get its value there scores higher. */
    const score = (term: Term): number =>
      term.kind !== 'variable' ? 0 : !inHeads.includes(term.id) ? 3 : inRemoved.includes(term.id) ? 2 : 1;

    for (const goal of [...guard, ...body]) {
      const [key, args] = [indicatorOf(goal), argsOf(goal)];
      if (BINDING_TESTS.has(key)) use('open', args);
      else if (FINITE_DOMAIN.has(key)) use('open', variablesOf(args));
      else if (TYPE_TESTS.has(key)) for (const id of idsIn(args)) safe.add(id);
      else if (COMPARISONS.has(key)) use('needed', args);
      else if (key === 'is/2') use('needed', args.slice(1));
      else for (const kind of USES) use(kind, this.argumentsOf([goal], kind === 'needed' ? ['ground', kind] : [kind]));
      if (guard.includes(goal)) continue;
      if (key === 'is/2') use('output', args.slice(0, 1));
      if (key === '=/2') use('output', [score(args[1]!) > score(args[0]!) ? args[1]! : args[0]!]);
      if (RESULT_LAST.has(key)) use('output', args.slice(-1));
    }
  }
}

const isVariable = (term: Term): boolean => term.kind === 'variable';
