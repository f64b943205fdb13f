// Values for the arguments of one query. They come from a small stock, so that its goals have some in common.

import type { Random } from '../../sampling/random.js';
import { addTo } from '../../trusted/chr/maps.js';
import { CONS, argsOf, atom, compound, float, indicatorOf, integer, isCallable } from '../../trusted/chr/term.js';
import { isNumber, keyOf, list, substitute } from '../../trusted/chr/term.js';
import type { Term } from '../../trusted/chr/term.js';
import { match } from '../../trusted/chr/unify.js';
import type { Bindings } from '../../trusted/chr/unify.js';
import type { Outline } from './outline.js';
import type { Sort } from './sorts.js';

const ATOMS = ['a', 'b', 'c'].map(atom);

/** Zero and the negative numbers are left out unless the program mentions them: many a loop counts down to 1. */
const NUMBERS = [1, 1, 2, 2, 3, 3, 4, 5, 6].map(integer);

const INTEGER_TYPES = ['int', 'natural', 'dense_int', 'number'];

const MAX_DEPTH = 3;

export class Values {
  private readonly drawn = new Map<Sort | string, Term[]>();
  private readonly reuse: number;

  constructor(
    private readonly types: Outline['types'],
    private readonly random: Random,
  ) {
    this.reuse = random.pick([0.1, 0.3, 0.6]);
  }

  /** A ground term of the declared type, if there is one, and otherwise of the sort. */
  draw(sort: Sort, type?: Term, depth = 0): Term {
    const key = type && isCallable(type) && type.name !== 'any' ? keyOf(type) : sort.current;
    const earlier = this.drawn.get(key);
    if (earlier && this.random.chance(this.reuse)) return this.random.pick(earlier);
    const value = (type && this.ofType(sort, type, depth)) ?? this.ofSort(sort.current, depth);
    addTo(this.drawn, key, value);
    return value;
  }

  private ofType(sort: Sort, type: Term, depth: number): Term | undefined {
    // A type may have no finite term, or be an alias of itself.
    if (!isCallable(type) || depth > 4 * MAX_DEPTH) return undefined;
    if (type.name === 'float') return float(this.random.pick([0.5, 1, 2, 2.5]));
    if (INTEGER_TYPES.includes(type.name)) {
      const number = this.number(sort.current);
      return number.kind === 'integer' && (number.value >= 0n || type.name === 'int') ? number : integer(1);
    }
    const declared = this.types.get(indicatorOf(type));
    const parameters: Bindings = new Map();
    if (!declared || !match(declared.head, type, parameters)) return undefined;
    const leaves = declared.cases.filter((term) => argsOf(term).length === 0);
    const cases = depth >= MAX_DEPTH && leaves.length > 0 ? leaves : declared.cases;
    const chosen = substitute(this.random.pick(cases), parameters);
    if (declared.isAlias) return this.ofType(sort, chosen, depth + 1);
    if (chosen.kind !== 'compound') return chosen;
    const sorts = sort.argumentsOf(chosen.name, chosen.args.length);
    return compound(
      chosen.name,
      chosen.args.map((inner, position) => this.draw(sorts[position]!, inner, depth + 1)),
    );
  }

  private ofSort(sort: Sort, depth: number): Term {
    const { random } = this;
    const inner = (of: Sort): Term => this.draw(of, undefined, depth + 1);
    const constants = [...sort.constants.values()].filter((constant) => !isNumber(constant));
    const shapes = depth < MAX_DEPTH ? [...sort.shapes.values()] : [];
    const ways: (() => Term)[] = [];
    if (sort.isNumeric) ways.push(() => this.number(sort));
    if (constants.length > 0) ways.push(() => random.pick(constants));
    if (shapes.length > 0) {
      const { name, args } = random.pick(shapes);
      const items = (): Term[] => Array.from({ length: random.below(4) }, () => inner(args[0]!));
      ways.push(() => (name === CONS ? list(items()) : compound(name, args.map(inner))));
    }
    const isList = sort.shapes.has(`${CONS}/2`);
    if (ways.length === 0 && isList) return list([]);
    // Where the rules single out one term, they are also meant for others.
    const isSingledOut = !sort.isNumeric && !isList && constants.length + shapes.length === 1;
    return ways.length === 0 || (isSingledOut && random.chance(0.4)) ? random.pick(ATOMS) : random.pick(ways)();
  }

  private number({ constants }: Sort): Term {
    const mentioned = [...constants.values()].filter(isNumber);
    if (mentioned.length === 0 || this.random.chance(0.55)) return this.random.pick(NUMBERS);
    const number = this.random.pick(mentioned);
    if (number.kind !== 'integer') return number;
    return integer(number.value + this.random.pick(number.value > 1n ? [0n, 0n, 1n, -1n] : [0n, 0n, 1n]));
  }
}
