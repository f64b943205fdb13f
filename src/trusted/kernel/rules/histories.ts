// Whether the histories of two ends agree under a pairing of their items.

import { FALSE, all, iff } from '../../chr/formula.js';
import type { Formula } from '../../chr/formula.js';
import { addTo, memoized } from '../../chr/maps.js';
import { isPropagation } from '../../chr/program.js';
import type { Program, Rule } from '../../chr/program.js';
import { ignoresRecordsOf } from '../../chr/statement.js';
import type { Statement } from '../../chr/statement.js';
import { freshVariable, indicatorOf, mapOpaque } from '../../chr/term.js';
import type { Callable } from '../../chr/term.js';
import { unify } from '../../chr/unify.js';
import { isIgnored } from '../scenes/equivalence.js';
import { counterpartId } from '../scenes/items.js';
import type { Item, Pair } from '../scenes/items.js';
import type { Scene } from '../scenes/scene.js';
import { historyAt } from './derivation.js';
import type { End } from './derivation.js';

const propagators = memoized(({ rules }: Program) => {
  const index = new Map<string, Rule[]>();
  for (const rule of rules.filter(isPropagation)) {
    for (const indicator of new Set(rule.heads.map(({ term }) => indicatorOf(term)))) addTo(index, indicator, rule);
  }
  return index;
});

/** The propagation rules with a head of that predicate. */
export const propagatorsOf = (term: Callable, { program }: Statement): readonly Rule[] =>
  propagators(program).get(indicatorOf(term)) ?? [];

const isCompared = (rule: Rule, statement: Statement): boolean =>
  !ignoresRecordsOf(rule.name, statement) && !rule.heads.some(({ term }) => isIgnored(term, statement));

/** The rules whose compared records may name the item. Sound: a record is only made on constraints that match. */
export function recordersOf({ term }: Item, statement: Statement): Rule[] {
  const shape = mapOpaque(term, () => freshVariable());
  const mayMatch = (head: Callable): boolean => unify(head, shape, new Map());
  return propagatorsOf(term, statement).filter(
    (rule) => isCompared(rule, statement) && rule.heads.some((head) => mayMatch(head.term)),
  );
}

/**
 * Sound: an old item may share records with the unseen rest, unless no rule of several heads can name it. So it must
 * pair with itself or its counterpart, which has the same such records.
 */
export function unseenRecordsAgree(pairs: readonly Pair[], statement: Statement): boolean {
  const hasNone = (item: Item): boolean =>
    item.madeBy === 'step' || recordersOf(item, statement).every(({ heads }) => heads.length === 1);
  return pairs.every(([left, right]) => {
    const isSame = !left.madeBy && (left.id === right.id || left.id === counterpartId(right.id));
    return isSame || (hasNone(left) && hasNone(right));
  });
}

/** Given `unseenRecordsAgree`, only records that a step added and records on one item can differ. */
export function visibleRecordsAgree(pairs: readonly Pair[], left: End, right: End, scene: Scene): Formula {
  const { statement } = scene.setting;
  const agree = (rule: Rule, tuple: readonly Pair[]): Formula => {
    const [a, b] = [left, right].map((end, side) => {
      const items = tuple.map((pair) => pair[side]!);
      return items.every((item) => recordersOf(item, statement).includes(rule))
        ? historyAt(end, scene)(rule.name, items)
        : FALSE;
    });
    return iff(a!, b!);
  };
  const added = [left, right].flatMap(({ records }, side) =>
    records.flatMap(({ rule, ids }) => {
      const tuple = ids.map((id) => pairs.find((pair) => pair[side]!.id === id));
      return isCompared(rule, statement) && tuple.every((pair) => pair !== undefined) ? [agree(rule, tuple)] : [];
    }),
  );
  const single = pairs.flatMap((pair) =>
    pair[0].id === pair[1].id
      ? []
      : pair
          .flatMap((item) => recordersOf(item, statement).filter(({ heads }) => heads.length === 1))
          .map((rule) => agree(rule, [pair])),
  );
  return all([...added, ...single]);
}
