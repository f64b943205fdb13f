// Candidates for the equivalence, the finest first. None ignores a constraint, or an argument that a rule reads.

import type { Sort } from '../../refute/prolog/sorts.js';
import { addTo } from '../../trusted/chr/maps.js';
import { headsOf, isPropagation, replacedBy } from '../../trusted/chr/program.js';
import type { Rule } from '../../trusted/chr/program.js';
import { ignoresRecordsOf } from '../../trusted/chr/statement.js';
import { CONS, argsOf, indicatorOf, opaquesOf } from '../../trusted/chr/term.js';
import type { Callable, Term } from '../../trusted/chr/term.js';
import type { Tolerance } from '../proposal.js';
import type { Subject } from '../subject.js';
import { goalsOf } from '../usage.js';
import type { Usage } from '../usage.js';
import { subsumptionIn } from './history.js';

/** First the records that are lost when a rule removes one of their constraints, and then all records. */
function historiesOf({ statement }: Subject): Tolerance[] {
  const { rules } = statement.program;
  const removed = replacedBy(rules);
  const all = rules.filter((rule) => isPropagation(rule) && !ignoresRecordsOf(rule.name, statement));
  const losable = all.filter((rule) => headsOf(rule).some((head) => removed.has(indicatorOf(head))));
  return (losable.length < all.length ? [losable, all] : [all])
    .filter(({ length }) => length > 0)
    .map((some) => ({ kind: 'history', rules: some.map(({ name }) => name) }));
}

/** The arguments that a rule which keeps the optimum does not look at, such as the route beside a distance. */
function witnessesIn(rule: Rule, heads: ReadonlyMap<string, Callable>): Tolerance[] {
  const { better, worse, orders = [] } = subsumptionIn(rule) ?? {};
  const head = better && heads.get(indicatorOf(better));
  if (!head || !worse || orders.length === 0) return [];
  const occurrences = [...headsOf(rule), ...orders].flatMap(opaquesOf);
  const isUnread = (arg: Term): boolean =>
    arg.kind === 'variable' && occurrences.filter((other) => other === arg).length === 1;
  const places = argsOf(better).flatMap((arg, position) =>
    isUnread(arg) && isUnread(argsOf(worse)[position]!) ? { head, position } : [],
  );
  return places.length > 0 ? [{ kind: 'witness', places }] : [];
}

export function tolerancesFor(subject: Subject, { sorts }: Usage): Tolerance[] {
  const { rules, statement } = subject;
  const { comparisons, ignored } = statement.equivalence ?? {};
  const heads = new Map([...subject.heads].filter(([key]) => !comparisons?.has(key) && !ignored?.has(key)));
  const places = new Map<Sort, { head: Callable; position: number }[]>();
  for (const head of heads.values())
    for (const position of argsOf(head).keys()) addTo(places, sorts.at(head, position), { head, position });
  // A list is a collection if its order comes from the order in which partners meet.
  const built = rules.filter((rule) => rule.heads.length > 1).flatMap(({ body }) => goalsOf(body));
  const collections = new Set(built.flatMap((goal) => argsOf(goal).map((_, position) => sorts.at(goal, position))));
  const bySort = (kind: 'value' | 'bag' | 'set', fits: (sort: Sort) => boolean): Tolerance[] =>
    [...places].filter(([sort]) => fits(sort)).map(([, own]) => ({ kind, places: own }));
  const isCollection = (sort: Sort): boolean => sort.shapes.has(`${CONS}/2`) && collections.has(sort);
  return [
    ...historiesOf(subject),
    ...bySort('value', ({ isNumeric }) => isNumeric),
    ...bySort('bag', isCollection),
    ...bySort('set', isCollection),
    ...rules.flatMap((rule) => witnessesIn(rule, heads)),
  ];
}
