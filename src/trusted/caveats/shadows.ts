// SWI-Prolog compiles the rules to clauses of the program's own module, so those call the program's predicates first.
// Example: an own `member/2` that compares by `==` finds no partner for an active constraint that a rule removes.

import { foreignKey, isPrologs } from '../chr/program.js';
import type { Program } from '../chr/program.js';
import type { Span } from '../chr/span.js';
import { isReserved } from '../syntax/program/definitions.js';
import type { Caveat } from './caveat.js';

/** What those clauses call or define under a plain name, apart from the predicates that no program can redefine. */
const RELIED_ON = `member/2 memberchk/2 when/2 setarg/3 get_attr/3 put_attr/3 del_attr/2 b_setval/2 nb_setval/2
  nb_getval/2 nb_current/2 attr_unify_hook/2 attach_increment/2`.split(/\s+/);

/** `whole` stands in where the predicate has no clause or declaration to point at. */
export function caveatsOfShadows(program: Program, whole: Span): Caveat[] {
  const { constraints, clauses } = program;
  // A body's `string(X)` stays a type test, even if that is the name of a constraint.
  const clashes = [
    ...RELIED_ON.filter((key) => !isPrologs(key, program)),
    ...[...constraints.keys()].filter(isReserved),
  ];
  return [...new Set(clashes)].map((indicator) => {
    const [clause] = clauses.get(indicator) ?? clauses.get(foreignKey(indicator)) ?? [];
    return { kind: 'shadowed-predicate', span: (constraints.get(indicator) ?? clause)?.span ?? whole };
  });
}
