import { IS_LIST, MEMBER } from './builtins.js';
import { TRUE, predicate } from './formula.js';
import type { Program } from './program.js';
import type { DefinedPredicate, Statement } from './statement.js';
import { NIL, freshVariable, list } from './term.js';

const [item, head, tail] = [freshVariable('X'), freshVariable('H'), freshVariable('T')];

/** The key of the prelude's predicate with that indicator, if there is one. */
export const preludeKey = (indicator: string): string | undefined =>
  [IS_LIST, MEMBER].find((key) => key.startsWith(`${indicator}#`));

/** The list built-ins, as the defined predicates that they are. */
export const PRELUDE: ReadonlyMap<string, DefinedPredicate> = new Map([
  [
    IS_LIST,
    {
      name: 'is_list',
      clauses: [
        { patterns: [NIL], body: TRUE },
        { patterns: [list([head], tail)], body: predicate(IS_LIST, [tail]) },
      ],
    },
  ],
  [
    MEMBER,
    {
      name: 'member',
      clauses: [
        { patterns: [item, list([item], tail)], body: TRUE },
        { patterns: [item, list([head], tail)], body: predicate(MEMBER, [item, tail]) },
      ],
    },
  ],
]);

/** The statement of a bare program: local confluence, in every state, up to renaming. */
export function bareStatement(program: Program): Statement {
  return {
    program,
    predicates: PRELUDE,
    functions: new Map(),
    contracts: new Map(),
    evaluatesBodyArithmetic: false,
    invariant: { counts: [], clauses: [] },
    lemmas: [],
  };
}
