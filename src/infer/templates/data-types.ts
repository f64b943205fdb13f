// Formulas and definitions that say that a term is of a sort.

import type { Sort } from '../../refute/prolog/sorts.js';
import { subterms } from '../../sampling/values.js';
import { isArithmeticFunction } from '../../trusted/chr/concrete/arithmetic.js';
import { headsOf } from '../../trusted/chr/program.js';
import { CONS, argsOf, compound, freshVariable, indicatorOf, isCallable, isNumber } from '../../trusted/chr/term.js';
import { Names, wordOf } from '../names.js';
import type { ArgumentTest } from '../proposal.js';
import type { Subject } from '../subject.js';

const LIST = `${CONS}/2`;
const MAX_SORTS = 6;

/** Stands in a definition for its own name, until it is known whether another sort has the same definition. */
const ITSELF = '\0';

export type Description = Pick<ArgumentTest, 'formula' | 'noun' | 'definitions'>;

const hasOnlyNumbers = ({ isNumeric, constants }: Sort): boolean =>
  isNumeric && [...constants.values()].every(isNumber);

export const isNumeric = (sort: Sort): boolean => hasOnlyNumbers(sort) && sort.shapes.size === 0;

export const isList = ({ shapes, constants }: Sort): boolean =>
  shapes.has(LIST) && shapes.size === 1 && constants.size === 0;

const innerSorts = ({ shapes }: Sort): Sort[] =>
  [...shapes.values()].flatMap(({ args }) => args.map(({ current }) => current));

function sortsWithin(sort: Sort): Sort[] {
  const found = new Set([sort]);
  for (const each of found) for (const inner of innerSorts(each)) found.add(inner);
  return [...found];
}

/** Only a term that has numbers inside needs more said of it than that it is ground. */
const holdsNumbers = (sort: Sort): boolean => sort.shapes.size > 0 && sortsWithin(sort).some(hasOnlyNumbers);

function stemOf(sort: Sort): string {
  if (isList(sort)) return isNumeric(innerSorts(sort)[0]!) ? 'integer_list' : 'item_list';
  return sort.isNumeric ? 'expression' : `${wordOf([...sort.shapes.values()][0]!.name, 'data')}_term`;
}

interface DataType {
  readonly name: string;
  readonly clauses: readonly string[];
}

export class DataTypes {
  readonly #types = new Map<Sort, DataType>();
  /** By their clauses, in which they are `ITSELF`. */
  readonly #byClauses = new Map<string, DataType>();
  readonly #names: Names;
  /** The indicators of the terms that some head takes apart. */
  readonly #matched: ReadonlySet<string>;

  constructor(readonly subject: Subject) {
    const { predicates, functions } = subject.loaded.symbols;
    const { constraints, clauses, rules } = subject.statement.program;
    const taken = [predicates, functions, constraints, clauses].flatMap((table) => [...table.keys()]);
    this.#names = new Names(taken.map((indicator) => indicator.slice(0, indicator.lastIndexOf('/'))));
    const patterns = rules.flatMap(headsOf).flatMap(argsOf);
    this.#matched = new Set(patterns.flatMap((arg) => subterms(arg).filter(isCallable).map(indicatorOf)));
  }

  /** Its terms are arithmetic that the rules build and evaluate, such as `D + C`, and never take apart. */
  isExpression(sort: Sort): boolean {
    const keys = [...sort.shapes.keys()];
    return (
      hasOnlyNumbers(sort) &&
      keys.length > 0 &&
      keys.every((key) => isArithmeticFunction(key) && !this.#matched.has(key))
    );
  }

  /** Nothing, if to be ground is all there is to say. A sort of one shape is spelt out, with new variables. */
  describe(sort: Sort, variable: string): Description | undefined {
    const isSmall = this.isExpression(sort) || sortsWithin(sort).length <= MAX_SORTS;
    const [shape, ...others] = sort.shapes.values();
    const isFlat = innerSorts(sort).every((inner) => this.isExpression(inner) || !holdsNumbers(inner));
    const isRecord = others.length === 0 && !sort.isNumeric && sort.constants.size === 0 && !isList(sort) && isFlat;
    if (!holdsNumbers(sort) || !(isSmall || isRecord)) return undefined;
    const { formula, noun } = isRecord ? this.#record(shape!, variable) : this.#named(sort, variable);
    const definitions = sortsWithin(sort).flatMap((each) => this.#types.get(each)?.clauses ?? []);
    return { formula, noun, definitions };
  }

  #record(shape: { name: string; args: readonly Sort[] }, variable: string): Description {
    const { term, tests } = this.#case(shape, (position) => `${variable}_${position + 1}`);
    return { formula: `${variable} == ${term}, ${tests}`, noun: `a term ${term} with integers` };
  }

  #named(sort: Sort, variable: string): Description {
    const formula = this.#test(sort, variable);
    if (this.isExpression(sort)) return { formula, noun: 'an expression whose value is an integer' };
    const isPlainList = isList(sort) && isNumeric(innerSorts(sort)[0]!);
    return { formula, noun: isPlainList ? 'a list of integers' : `of the type ${this.#nameOf(sort)}` };
  }

  #test(sort: Sort, variable: string): string {
    return `${isNumeric(sort) ? 'integer' : holdsNumbers(sort) ? this.#nameOf(sort) : 'ground'}(${variable})`;
  }

  #case(
    shape: { name: string; args: readonly Sort[] },
    nameAt: (position: number) => string,
  ): { term: string; tests: string } {
    const variables = shape.args.map((_, position) => freshVariable(nameAt(position)));
    const text = this.subject.print(compound('==', [freshVariable('_'), compound(shape.name, variables)]));
    const tests = shape.args.map(({ current }, position) => this.#test(current, nameAt(position)));
    return { term: text.replace(/^_\s*==\s*/, ''), tests: tests.join(', ') };
  }

  #nameOf(sort: Sort): string {
    if (!this.#types.has(sort)) this.#types.set(sort, this.#typeOf(sort));
    return this.#types.get(sort)!.name;
  }

  #typeOf(sort: Sort): DataType {
    if (this.isExpression(sort)) return this.#shared('integer_valued', [`define ${ITSELF}(E) :- N is E, integer(N).`]);
    // Where the definition of another sort mentions this one, the name is needed before the clauses are known.
    const isMutual = innerSorts(sort).some((inner) => inner !== sort && sortsWithin(inner).includes(sort));
    const name = isMutual ? this.#names.take(stemOf(sort)) : ITSELF;
    this.#types.set(sort, { name, clauses: [] });
    const clauses = this.#clausesOf(sort, name);
    return isMutual ? { name, clauses } : this.#shared(stemOf(sort), clauses);
  }

  #shared(stem: string, clauses: readonly string[]): DataType {
    const key = clauses.join();
    if (!this.#byClauses.has(key)) {
      const name = this.#names.take(stem);
      this.#byClauses.set(key, { name, clauses: clauses.map((clause) => clause.replaceAll(ITSELF, name)) });
    }
    return this.#byClauses.get(key)!;
  }

  #clausesOf(sort: Sort, name: string): string[] {
    const constants = [...sort.constants.values()].filter((constant) => !sort.isNumeric || !isNumber(constant));
    return [
      ...(sort.isNumeric ? [`define ${name}(N) :- integer(N).`] : []),
      ...constants.map((constant) => `define ${name}(${this.subject.print(constant)}).`),
      ...[...sort.shapes].flatMap(([key, shape]) => {
        if (key === LIST)
          return [
            `define ${name}([]).`,
            `define ${name}([H|T]) :- ${this.#test(shape.args[0]!.current, 'H')}, ${name}(T).`,
          ];
        const { term, tests } = this.#case(shape, (position) => 'ABCDEFGH'[position] ?? `A${position}`);
        return `define ${name}(${term}) :- ${tests}.`;
      }),
    ];
  }
}
