import { IS_LIST, MEMBER } from './builtins.js';
import { TRUE, predicate } from './formula.js';
import { LIBRARY_FUNCTIONS, LIBRARY_PREDICATES } from './library/symbols.js';
import { LIBRARY } from './library/table.js';
import type { Mode } from './modes.js';
import { isPrologs } from './program.js';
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
  ...LIBRARY_PREDICATES,
]);

/** The library's predicates, less those to which the program or a contract gives another meaning. */
export function libraryFor(
  program: Program,
  contracts: ReadonlyMap<string, unknown> = new Map(),
): Map<string, readonly Mode[]> {
  return new Map([...LIBRARY].filter(([indicator]) => isPrologs(indicator, program) && !contracts.has(indicator)));
}

/** The statement of a bare program: local confluence, in every state, up to renaming. */
export function bareStatement(program: Program): Statement {
  return {
    program,
    predicates: PRELUDE,
    functions: LIBRARY_FUNCTIONS,
    modes: libraryFor(program),
    contracts: new Map(),
    evaluatesBodyArithmetic: false,
    invariant: { counts: [], clauses: [] },
    lemmas: [],
  };
}
