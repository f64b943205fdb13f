// Candidates that test arguments: their modes, types and signs, and the order of two.

import type { Sort } from '../../refute/prolog/sorts.js';
import { mayHold } from '../../trusted/chr/concrete/invariant.js';
import { argsOf, indicatorOf, isGround, isNumber } from '../../trusted/chr/term.js';
import type { Callable, Term } from '../../trusted/chr/term.js';
import { wordOf } from '../names.js';
import type { Clause } from '../proposal.js';
import type { Subject } from '../subject.js';
import { goalsOf, withIndicator } from '../usage.js';
import type { Usage } from '../usage.js';
import { DataTypes, isList, isNumeric } from './data-types.js';
import type { Description } from './data-types.js';

const NUMERIC_TYPES = ['int', 'natural', 'dense_int', 'number', 'float'];

const integerOnceBound = (variable: string): string => `(var(${variable}) ; integer(${variable}))`;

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
    kind: 'type' | 'sign' | 'unknown',
    test: Description,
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
  const addSigns = (numeric: Clause[]): void => {
    const natural = add('sign', { formula: `${variable} >= 0`, noun: 'not negative' }, numeric, []);
    add('sign', { formula: `${variable} > 0`, noun: 'positive' }, [...numeric, natural], [natural]);
  };
  const isOfNumbers = isNumeric(sort) || (declared.kind === 'atom' && NUMERIC_TYPES.includes(declared.name));
  if (!isInput(head, position, usage)) {
    if (isOfNumbers) add('unknown', { formula: integerOnceBound(variable), noun: 'unbound or an integer' });
    return clauses;
  }
  const ground = add('type', { formula: `ground(${variable})`, noun: 'ground' });
  if (isOfNumbers) {
    const number = add('type', { formula: `number(${variable})`, noun: 'a number' }, [ground]);
    add('type', { formula: `integer(${variable})`, noun: 'an integer' }, [ground, number]);
    addSigns([ground, number]);
    return clauses;
  }
  if (isList(sort)) add('type', { formula: `is_list(${variable})`, noun: 'a list' });
  const description = types.describe(sort, variable);
  if (types.isExpression(sort)) addSigns([ground, add('type', description!, [ground])]);
  else if (description) add('type', description);
  return clauses;
}

/** An unknown stays an integer only if every pending built-in that might bind it would bind it to one. */
function bindingClauses({ clauseNames, statement }: Subject): Clause[] {
  const clauses: Clause[] = [
    {
      kind: 'unknown',
      builtin: '=/2',
      name: clauseNames.take('unifications'),
      text: `forall A = B => ${integerOnceBound('A')}, ${integerOnceBound('B')}`,
      says: 'each side of a `=` goal is unbound or an integer',
    },
    {
      kind: 'unknown',
      builtin: 'is/2',
      name: clauseNames.take('results'),
      text: 'forall _ is E => N is E, integer(N)',
      says: 'each `is` goal computes an integer',
    },
  ];
  return clauses.filter(({ builtin }) => mayHold(statement, builtin!));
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
    [...argsOf(head).keys()].flatMap((position) => testsOf(head, position, subject, usage, types)),
  );
  const bindings = tests.some(({ kind }) => kind === 'unknown') ? bindingClauses(subject) : [];
  const orders = [...subject.heads.values()].flatMap((head) => orderClauses(head, subject, usage));
  return [...declaredClause(subject), ...tests, ...bindings, ...orders];
}
