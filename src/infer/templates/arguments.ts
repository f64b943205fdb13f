// Candidates that test arguments: their modes, types and signs, and the order of two.

import type { Sort } from '../../refute/prolog/sorts.js';
import { CONS, argsOf, compound, freshVariable, indicatorOf, isGround, isNumber } from '../../trusted/chr/term.js';
import type { Callable, Term } from '../../trusted/chr/term.js';
import { Names, wordOf } from '../names.js';
import type { ArgumentTest, Clause } from '../proposal.js';
import type { Subject } from '../subject.js';
import { goalsOf, withIndicator } from '../usage.js';
import type { Usage } from '../usage.js';

const NUMERIC_TYPES = ['int', 'natural', 'dense_int', 'number', 'float'];
const LIST = `${CONS}/2`;
const MAX_SORTS = 6;

const isNumeric = ({ isNumeric, shapes, constants }: Sort): boolean =>
  isNumeric && shapes.size === 0 && [...constants.values()].every(isNumber);

const isList = ({ shapes, constants }: Sort): boolean => shapes.has(LIST) && shapes.size === 1 && constants.size === 0;

const innerSorts = ({ shapes }: Sort): Sort[] =>
  [...shapes.values()].flatMap(({ args }) => args.map(({ current }) => current));

function sortsWithin(sort: Sort): Sort[] {
  const found = new Set([sort]);
  for (const each of found) for (const inner of innerSorts(each)) found.add(inner);
  return [...found];
}

/** Only a term that has numbers inside needs more said of it than that it is ground. */
const holdsNumbers = (sort: Sort): boolean => sort.shapes.size > 0 && sortsWithin(sort).some(isNumeric);

function stemOf(sort: Sort): string {
  if (isList(sort)) return isNumeric(innerSorts(sort)[0]!) ? 'integer_list' : 'item_list';
  return sort.isNumeric ? 'expression' : `${wordOf([...sort.shapes.values()][0]!.name, 'data')}_term`;
}

/** Predicates for the sorts of compound terms. */
class DataTypes {
  readonly #types = new Map<Sort, { readonly name: string; clauses: string[] }>();
  readonly #names: Names;

  constructor(readonly subject: Subject) {
    const { predicates, functions } = subject.loaded.symbols;
    const { constraints, clauses } = subject.statement.program;
    const taken = [predicates, functions, constraints, clauses].flatMap((table) => [...table.keys()]);
    this.#names = new Names(taken.map((indicator) => indicator.slice(0, indicator.lastIndexOf('/'))));
  }

  /** A sort of one shape is spelt out, with new variables that are named after `variable`. */
  formula(sort: Sort, variable: string): { formula: string; noun: string; definitions: string[] } {
    const [shape, ...others] = sort.shapes.values();
    const isRecord = others.length === 0 && sort.constants.size === 0 && !innerSorts(sort).some(holdsNumbers);
    if (isRecord && !isList(sort)) {
      const { term, tests } = this.#case(shape!, (position) => `${variable}_${position + 1}`);
      return { formula: `${variable} == ${term}, ${tests}`, noun: `a term ${term} with integers`, definitions: [] };
    }
    const formula = this.#test(sort, variable);
    const definitions = sortsWithin(sort).flatMap((each) => this.#types.get(each)?.clauses ?? []);
    const isFlat = isList(sort) && isNumeric(innerSorts(sort)[0]!);
    return { formula, noun: isFlat ? 'a list of integers' : `of the type ${this.#nameOf(sort)}`, definitions };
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
    const known = this.#types.get(sort);
    if (known) return known.name;
    const type = { name: this.#names.take(stemOf(sort)), clauses: [] as string[] };
    this.#types.set(sort, type);
    const { name } = type;
    const constants = [...sort.constants.values()].filter((constant) => !sort.isNumeric || !isNumber(constant));
    type.clauses = [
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
    return name;
  }
}

/** An argument that is computed, or tested for being bound, is left open, unless every written query gives it. */
function isInput(head: Callable, position: number, { modes, queries }: Usage): boolean {
  const mode = modes.of(head, position);
  const written = withIndicator(queries.flat(), indicatorOf(head)).map((goal) => argsOf(goal)[position]!);
  if (mode === 'output' || mode === 'open') return written.length > 0 && written.every(isGround);
  return mode !== 'fresh';
}

/** From the weakest to the strongest. */
function testsOf(head: Callable, position: number, subject: Subject, usage: Usage, types: DataTypes): Clause[] {
  const variable = subject.print(argsOf(head)[position]!);
  const sort = usage.sorts.at(head, position);
  const declared: Term = subject.statement.program.constraints.get(indicatorOf(head))!.args[position]!.type;
  const clauses: Clause[] = [];
  const add = (
    kind: 'type' | 'sign',
    test: Pick<ArgumentTest, 'formula' | 'noun' | 'definitions'>,
    implies: Clause[] = [],
    covers = implies,
  ): Clause => {
    const pattern = subject.pattern(head, [position]);
    const clause = {
      kind,
      name: subject.clauseNames.take(`${subject.argumentsName(head)}_${position + 1}`),
      text: `forall ${pattern} => ${test.formula}`,
      says: `in ${pattern}, ${variable} is ${test.noun}`,
      test: { ...test, head, position, implies, covers },
    };
    clauses.push(clause);
    return clause;
  };
  const ground = add('type', { formula: `ground(${variable})`, noun: 'ground' });
  if (isNumeric(sort) || (declared.kind === 'atom' && NUMERIC_TYPES.includes(declared.name))) {
    const number = add('type', { formula: `number(${variable})`, noun: 'a number' }, [ground]);
    add('type', { formula: `integer(${variable})`, noun: 'an integer' }, [ground, number]);
    const natural = add('sign', { formula: `${variable} >= 0`, noun: 'not negative' }, [ground, number], []);
    add('sign', { formula: `${variable} > 0`, noun: 'positive' }, [ground, number, natural], [natural]);
    return clauses;
  }
  if (isList(sort)) add('type', { formula: `is_list(${variable})`, noun: 'a list' });
  if (holdsNumbers(sort) && sortsWithin(sort).length <= MAX_SORTS) add('type', types.formula(sort, variable));
  return clauses;
}

/** Such as the two ends of a span. Only the written queries can show it, and one instance shows nothing. */
function orderClauses(head: Callable, subject: Subject, { sorts, queries }: Usage): Clause[] {
  const isDerived = subject.rules.some(({ body }) => withIndicator(goalsOf(body), indicatorOf(head)).length > 0);
  const written = isDerived ? queries.flat() : withIndicator(queries.flat(), indicatorOf(head));
  const pairsOf = (sort: Sort): number =>
    written.filter((goal) => argsOf(goal).filter((arg, at) => isNumber(arg) && sorts.at(goal, at) === sort).length > 1)
      .length;
  const names = argsOf(head).map((arg) => subject.print(arg));
  return names.slice(1).flatMap((high, position): Clause[] => {
    const sort = sorts.at(head, position);
    if (!isNumeric(sort) || sort !== sorts.at(head, position + 1) || pairsOf(sort) < 2) return [];
    const [pattern, low] = [subject.pattern(head, [position, position + 1]), names[position]!];
    const name = subject.clauseNames.take(`${wordOf(head.name, 'args')}_ascending`);
    return [
      {
        kind: 'order',
        name,
        text: `forall ${pattern} => ${low} < ${high}`,
        says: `in ${pattern}, ${low} is below ${high}`,
      },
    ];
  });
}

function declaredClause({ statement, loaded, clauseNames }: Subject): Clause[] {
  const declares = [...statement.program.constraints.values()].some(({ args }) =>
    args.some(({ mode, type }) => mode !== '?' || type.kind !== 'atom' || type.name !== 'any'),
  );
  const isStated = loaded.tree.items.some(
    (item) => item.kind === 'invariant' && item.clauses.some(({ kind }) => kind === 'declared'),
  );
  const says = 'arguments have their declared modes and types';
  return declares && !isStated ? [{ kind: 'declared', name: clauseNames.take('types'), text: 'declared', says }] : [];
}

export function argumentClauses(subject: Subject, usage: Usage): Clause[] {
  const types = new DataTypes(subject);
  const tests = [...subject.heads.values()].flatMap((head) =>
    [...argsOf(head).keys()]
      .filter((position) => isInput(head, position, usage))
      .flatMap((position) => testsOf(head, position, subject, usage, types)),
  );
  const orders = [...subject.heads.values()].flatMap((head) => orderClauses(head, subject, usage));
  return [...declaredClause(subject), ...tests, ...orders];
}
