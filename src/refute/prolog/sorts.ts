// What kind of term an argument is meant to be. Arguments that a variable links are of one sort.

import { placeOf } from '../../sampling/values.js';
import { CONS, NIL, argsOf, indicatorOf, isNumber, keyOf, variablesOf } from '../../trusted/chr/term.js';
import type { Callable, Term } from '../../trusted/chr/term.js';
import { COMPARISONS, FINITE_DOMAIN } from './modes.js';

export class Sort {
  isNumeric = false;
  readonly constants = new Map<string, Term>();
  /** By indicator. */
  readonly shapes = new Map<string, { readonly name: string; readonly args: readonly Sort[] }>();
  private mergedInto?: Sort;

  /** The sort that holds what is known by now. */
  get current(): Sort {
    return this.mergedInto ? (this.mergedInto = this.mergedInto.current) : this;
  }

  merge(other: Sort): void {
    const [kept, gone] = [this.current, other.current];
    if (kept === gone) return;
    gone.mergedInto = kept;
    kept.isNumeric ||= gone.isNumeric;
    for (const [key, constant] of gone.constants) kept.constants.set(key, constant);
    for (const [key, shape] of gone.shapes) {
      const { shapes } = kept.current;
      const known = shapes.get(key);
      if (known) known.args.forEach((sort, position) => sort.merge(shape.args[position]!));
      else shapes.set(key, shape);
    }
  }

  /** The sorts of the arguments of a compound, which this sort has from now on. */
  argumentsOf(name: string, arity: number): readonly Sort[] {
    const [{ shapes }, key] = [this.current, `${name}/${arity}`];
    if (!shapes.has(key)) shapes.set(key, { name, args: Array.from({ length: arity }, () => new Sort()) });
    return shapes.get(key)!.args;
  }
}

/** For each argument of a built-in: `n` is a number, `e` an element, `l` a list of those, and `-` anything. */
const SIGNATURES: Readonly<Record<string, string>> = Object.fromEntries(
  Object.entries({
    ee: '= \\= == \\== @< @> @=< @>= dif',
    n: 'number integer float',
    nn: 'succ',
    nnn: 'between plus',
    nnl: 'numlist',
    l: 'is_list',
    el: 'member memberchk',
    le: 'last',
    ln: 'length sum_list sumlist max_list min_list',
    ll: 'reverse sort msort permutation subset list_to_set',
    lll: 'append subtract union intersection ord_union',
    ell: 'select selectchk',
    lel: 'delete',
    nle: 'nth0 nth1',
    '-ee': 'compare',
  }).flatMap(([signature, names]) => names.split(' ').map((name) => [`${name}/${signature.length}`, signature])),
);

export class Sorts {
  /** By place, or by the id of a variable. */
  private readonly sorts = new Map<string | number, Sort>();

  constructor(goals: readonly Callable[], isDefined: (goal: Callable) => boolean) {
    for (const goal of goals) {
      if (isDefined(goal)) argsOf(goal).forEach((arg, position) => this.holds(this.at(goal, position), arg));
      else this.learnFromBuiltin(goal);
    }
  }

  at(goal: Callable, position: number): Sort {
    return this.of(placeOf(goal, position));
  }

  of(key: string | number): Sort {
    if (!this.sorts.has(key)) this.sorts.set(key, new Sort());
    return this.sorts.get(key)!.current;
  }

  private holds(sort: Sort, term: Term): void {
    for (; term.kind === 'compound' && term.name === CONS && term.args.length === 2; term = term.args[1]!)
      this.holds(this.elementOf(sort), term.args[0]!);
    if (term.kind === 'variable') return sort.merge(this.of(term.id));
    if (term.kind === 'compound') {
      const { name, args } = term;
      return sort.argumentsOf(name, args.length).forEach((inner, position) => this.holds(inner, args[position]!));
    }
    if (term.kind === NIL.kind) this.elementOf(sort);
    else sort.current.constants.set(keyOf(term), term);
    sort.current.isNumeric ||= isNumber(term);
  }

  private elementOf(list: Sort): Sort {
    return list.argumentsOf(CONS, 2)[0]!;
  }

  private learnFromBuiltin(goal: Callable): void {
    const [key, args] = [indicatorOf(goal), argsOf(goal)];
    const element = new Sort();
    if (key === 'is/2' || COMPARISONS.has(key) || FINITE_DOMAIN.has(key)) {
      for (const { id } of variablesOf(args)) this.of(id).isNumeric = true;
      for (const arg of args) if (arg.kind !== 'compound') this.holds(element, arg);
    }
    [...(SIGNATURES[key] ?? '')].forEach((letter, position) => {
      const sort = letter === 'e' ? element : new Sort();
      sort.current.isNumeric ||= letter === 'n';
      if (letter === 'l') this.elementOf(sort).merge(element);
      this.holds(sort, args[position]!);
    });
  }
}
