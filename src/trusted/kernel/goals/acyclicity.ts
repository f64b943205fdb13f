// Every step keeps an `acyclic` clause.

import { and, identical, implies, or } from '../../chr/formula.js';
import type { ForallClause } from '../../chr/statement.js';
import { descends, edgeDescends, edgeOf } from '../scenes/edges.js';
import { samePredicate } from '../scenes/items.js';
import type { Item } from '../scenes/items.js';
import type { Setting } from '../scenes/scene.js';
import type { Effect } from './effects.js';
import { bystander, obligationOn } from './obligation.js';
import type { Obligation } from './obligation.js';

/**
 * Sound: the depths from before the step fall along each old edge. Each new edge either descends too, or every edge
 * that follows it does and ends below its start. So the depth would fall all the way round a cycle.
 * Example: a new `parent(B, A)` closes no cycle if `A` is a root, since no edge follows it.
 */
export function acyclicityObligations(clause: ForallClause, effect: Effect, setting: Setting): Obligation[] {
  const heading = { sort: 'preserve', span: clause.span, clause: clause.name, effect } as const;
  const { pattern } = clause.heads[0]!;
  const other = bystander(pattern, effect);
  // A binding adds no constraint, but may make one an edge or merge two nodes.
  if (effect.equations.binds)
    return [obligationOn(heading, [other], setting, () => edgeDescends(clause, effect.equations.view(other.term)))];
  const isEdge = ({ term }: Item): boolean => samePredicate(term, pattern);
  const added = effect.added.filter(isEdge);
  const edges = [...effect.items.filter((item) => isEdge(item) && !effect.removed.includes(item)), ...added, other];
  return added.flatMap((item) =>
    edges.map((following) => {
      const [first, next] = [edgeOf(clause, item.term), edgeOf(clause, following.term)];
      const follows = and(first.isPresent, next.isPresent, identical(next.from, first.to));
      const together = and(descends(clause, next.from, next.to), descends(clause, first.from, next.to));
      const claim = implies(follows, or(descends(clause, first.from, first.to), together));
      return obligationOn(heading, following === other ? [other] : [], setting, () => claim);
    }),
  );
}
