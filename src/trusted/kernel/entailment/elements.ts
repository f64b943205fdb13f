// What follows from the elements of lists, with no induction to write.

import { IS_LIST, MEMBER } from '../../chr/builtins.js';
import {
  TRUE,
  all,
  and,
  conjunctsOf,
  identical,
  implies,
  instantiate,
  not,
  some,
  test,
  variablesIn,
} from '../../chr/formula.js';
import type { Formula, PredicateFormula } from '../../chr/formula.js';
import { groundList } from '../../chr/library/lists.js';
import { isList, member } from '../../chr/library/symbols.js';
import { memoized } from '../../chr/maps.js';
import type { DefinedPredicate, Definitions } from '../../chr/statement.js';
import { freshVariable, isCons, keyOf, sameTerm } from '../../chr/term.js';
import type { Term } from '../../chr/term.js';
import { atomKey } from './branch.js';
import type { Branch, Law } from './branch.js';

type ElementTest = (element: Term) => Formula;

/** The `Q` of a predicate whose only clauses are `p([])` and `p([H|T]) :- Q, p(T)`, where `Q` does not mention `T`. */
function elementTest(key: string, { clauses }: DefinedPredicate): ElementTest | undefined {
  const empty = clauses.find(({ patterns, body }) => patterns[0]?.kind === 'nil' && body === TRUE);
  const step = clauses.find((clause) => clause !== empty);
  if (!empty || !step || clauses.length !== 2 || step.patterns.length !== 1 || !isCons(step.patterns[0]!))
    return undefined;
  const [head, tail] = step.patterns[0].args as readonly [Term, Term];
  if (head.kind !== 'variable' || tail.kind !== 'variable' || head.id === tail.id) return undefined;
  const isOfTail = (part: Formula, ...keys: string[]): boolean =>
    part.kind === 'predicate' && keys.includes(part.predicate) && sameTerm(part.args[0]!, tail);
  const parts = conjunctsOf(step.body);
  const demand = all(parts.filter((part) => !isOfTail(part, key, IS_LIST)));
  if (!parts.some((part) => isOfTail(part, key)) || variablesIn(demand).some(({ id }) => id === tail.id))
    return undefined;
  return (element) => instantiate(demand, new Map([[head.id, element]]));
}

const elementTests = memoized(
  ({ predicates }: Definitions) => new Map([...predicates].map(([key, each]) => [key, elementTest(key, each)])),
);

type Literal = { readonly atom: PredicateFormula; readonly value: boolean };

/** An element law holds of any term, so it is stated of those whose membership in one of the call's lists matters. */
function* callLaws(branch: Branch, members: readonly Literal[], { functions }: Definitions): Generator<Law> {
  for (const [key, { call, result }] of branch.calls) {
    const { elementLaw, dependsOn } = functions.get(call.name) ?? {};
    if (!elementLaw) continue;
    const lists = [branch.normal(result), ...call.args];
    for (const { atom } of members) {
      const [item, items] = atom.args as readonly [Term, Term];
      if (lists.some((other) => sameTerm(other, items)))
        yield [`element ${key}${keyOf(item)}`, elementLaw(item, result, ...call.args)];
    }
    if (!dependsOn) continue;
    for (const [otherKey, other] of branch.calls) {
      if (other.call.name !== call.name || otherKey >= key) continue;
      const [a, b] = [call.args[0]!, other.call.args[0]!];
      const alike = and(groundList(a), groundList(b), test(dependsOn, a, b));
      yield [`alike ${key}${otherKey}`, implies(alike, identical(result, other.result))];
    }
  }
}

/**
 * Sound by induction on the list: a predicate with an element test holds exactly of the proper lists of which each
 * member passes it. Example: if `integers(L)` is false of a proper list, then some member of `L` is no integer.
 */
export function* listLaws(branch: Branch, definitions: Definitions): Generator<Law> {
  const literals = [...branch.literals.values()].flatMap(({ atom, value }) =>
    atom.kind === 'predicate' ? [{ atom, value }] : [],
  );
  const members = literals.filter(({ atom }) => atom.predicate === MEMBER);
  yield* callLaws(branch, members, definitions);
  for (const { atom, value } of literals) {
    const [items, passes] = [atom.args[0]!, elementTests(definitions).get(atom.predicate)];
    if (!passes || atom.predicate === IS_LIST || items.kind !== 'variable') continue;
    if (!value) {
      const other = freshVariable();
      const exception = some([other], and(member(other, items), not(passes(other))));
      yield [`exception ${atomKey(atom)}`, implies(isList(items), exception)];
      continue;
    }
    yield [`list ${keyOf(items)}`, isList(items)];
    for (const { args } of members.flatMap((literal) => (literal.value ? literal.atom : [])))
      if (sameTerm(args[1]!, items)) yield [`passes ${atom.predicate}${keyOf(args[0]!)}`, passes(args[0]!)];
  }
}
