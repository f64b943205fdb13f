// Termination by ranks. Take the multiset with 2r + 1 for each constraint of rank r, with 2r for each record that the
// history could still gain, where r is the least rank of its constraints, and with -1 for each pending built-in.
// Sound: the obligations below make every step lower that multiset.
// Example: `a ==> b` with ranks 1 and 0 takes { 3, 2 } to { 3, 1 }: the record that `a` could gain pays for the new `b`.

import { FALSE, TRUE, all, and, any, implies, not, test, truth } from '../../chr/formula.js';
import type { Formula } from '../../chr/formula.js';
import { evalOf } from '../../chr/functions.js';
import { isPropagation } from '../../chr/program.js';
import type { Span } from '../../chr/span.js';
import type { Rank, Statement } from '../../chr/statement.js';
import { argsOf, indicatorOf, integer, substitute } from '../../chr/term.js';
import type { Callable, Term } from '../../chr/term.js';
import { propagatorsOf } from '../rules/histories.js';
import { samePredicate } from '../scenes/items.js';
import type { Item } from '../scenes/items.js';
import type { Setting } from '../scenes/scene.js';
import { boundFor, boundsAfter, forAllBounds, movesBound, uniqueness } from './bounds.js';
import type { Bounds } from './bounds.js';
import type { Effect } from './effects.js';
import { isNatural } from './measures.js';
import { bystander } from './obligation.js';
import type { Obligation } from './obligation.js';

type Ranks = ReadonlyMap<string, Rank>;
type Level = Term | 'top';

/** Beyond this many, no added constraint is tried as the successor of a removed one. */
const MAX_ASSIGNMENTS = 256;

function levelOf(term: Callable, ranks: Ranks, bounds: Bounds): Level {
  const listed = ranks.get(indicatorOf(term));
  if (!listed || listed.rank === 'top') return listed ? 'top' : integer(0);
  const parameters = [listed.pattern, ...listed.bounds].flatMap(argsOf);
  const args = [term, ...listed.bounds.map((pattern) => boundFor(pattern, bounds))].flatMap(argsOf);
  const values = parameters.map((parameter, index) => {
    if (parameter.kind !== 'variable') throw new Error('the arguments of a rank are variables');
    return [parameter.id, args[index]!] as const;
  });
  return evalOf(substitute(listed.rank, new Map(values)));
}

function below(a: Level, b: Level): Formula {
  if (a === 'top' || b === 'top') return truth(a !== 'top');
  return a.kind === 'integer' && b.kind === 'integer' ? truth(a.value < b.value) : test('less', a, b);
}

const natural = (level: Level): Formula => (level === 'top' ? TRUE : isNatural(level));

/** An added constraint, and whether it brings new records that the history could gain. */
interface Newcomer {
  readonly level: Level;
  readonly propagates: boolean;
}

/**
 * Some removed constraints are spent, and each other one has a successor of no higher rank. All else that is added
 * ranks below a spent one. A successor brings new records up to its own rank, so a spent one must outweigh those too.
 */
function lowersMultiset(
  undecided: readonly Level[],
  spent: readonly Level[],
  added: readonly Newcomer[],
  successors: readonly Newcomer[],
): Formula {
  const [level, ...others] = undecided;
  if (!level) {
    const outweighed = [
      ...added.map((newcomer) => any(spent.map((own) => below(newcomer.level, own)))),
      ...successors.map((successor) =>
        successor.propagates ? any(spent.map((own) => not(below(own, successor.level)))) : TRUE,
      ),
    ];
    return spent.length > 0 ? all(outweighed) : FALSE;
  }
  const candidates = (added.length + 1) ** undecided.length > MAX_ASSIGNMENTS ? [] : added;
  const succeededBy = (successor: Newcomer): Formula =>
    and(
      not(below(level, successor.level)),
      lowersMultiset(
        others,
        spent,
        added.filter((other) => other !== successor),
        [...successors, successor],
      ),
    );
  return any([lowersMultiset(others, [...spent, level], added, successors), ...candidates.map(succeededBy)]);
}

const propagates = ({ move }: Effect): boolean => move.kind === 'rule' && isPropagation(move.rule);

/** What was there is ranked by the bounds before the step, and what it adds by those after it. */
function decrease(effect: Effect, ranks: Ranks, bounds: Bounds, statement: Statement): Formula {
  const levels = (items: readonly Item[]): Level[] => items.map(({ term }) => levelOf(term, ranks, bounds));
  const after = boundsAfter(effect, bounds);
  const added = effect.added
    .filter(({ term }) => statement.program.constraints.has(indicatorOf(term)))
    .map(({ term }) => ({ level: levelOf(term, ranks, after), propagates: propagatorsOf(term, statement).length > 0 }));
  if (added.some(({ level }) => level === 'top')) return FALSE;
  const lowers = propagates(effect)
    ? all(added.flatMap(({ level }) => levels(effect.items).map((head) => below(level, head))))
    : lowersMultiset(levels(effect.removed), [], added, []);
  // Both states are within the invariant, where every rank is a natural number.
  return implies(all([...levels(effect.items), ...added.map(({ level }) => level)].map(natural)), lowers);
}

/**
 * The step uses up a constraint of rank `top`, or a record on such constraints alone. No rule brings one back, so the
 * multiset falls however the other ranks rise. Example: `start(N) <=> limit(N)` may set the first bound.
 */
function spendsTop(effect: Effect, ranks: Ranks): boolean {
  const isTop = ({ term }: Item): boolean => ranks.get(indicatorOf(term))?.rank === 'top';
  return propagates(effect) ? effect.items.every(isTop) : effect.removed.some(isTop);
}

/**
 * No constraint that outlasts the step, as a kept head or in the rest, rises in rank.
 * Example: under `tick(N): Max - N with limit(Max)`, a rule may put back `limit(Max)`, but not `limit(Max + 1)`.
 */
function doesNotRise(rank: Rank, effect: Effect, ranks: Ranks, setting: Setting): Obligation[] {
  const kept = effect.items.filter((item) => !effect.removed.includes(item) && samePredicate(item.term, rank.pattern));
  return [...kept, bystander(rank.pattern)].flatMap((item) => {
    const claim = (bounds: Bounds): Formula => {
      const after = levelOf(effect.equations.view(item.term), ranks, boundsAfter(effect, bounds));
      return not(below(levelOf(item.term, ranks, bounds), after));
    };
    const heading = { sort: 'bounded', span: rank.span, effect } as const;
    return forAllBounds([rank], heading, kept.includes(item) ? [] : [item], setting, claim);
  });
}

export function rankObligations(ranks: Ranks, span: Span, effects: readonly Effect[], setting: Setting): Obligation[] {
  const varying = [...ranks.values()].filter(({ rank }) => rank !== 'top' && isNatural(rank) !== TRUE);
  const bounded = varying.filter(({ bounds }) => bounds.length > 0);
  const naturals = varying.flatMap((rank) => {
    const item = bystander(rank.pattern);
    const claim = (bounds: Bounds): Formula => natural(levelOf(item.term, ranks, bounds));
    return forAllBounds([rank], { sort: 'natural', span: rank.span }, [item], setting, claim);
  });
  const steps = effects.flatMap((effect) => {
    const staysDown = (rank: Rank): Obligation[] => doesNotRise(rank, effect, ranks, setting);
    if (effect.move.kind !== 'rule') return effect.equations.binds ? varying.flatMap(staysDown) : [];
    const used = [...effect.items, ...effect.added].flatMap(({ term }) => ranks.get(indicatorOf(term)) ?? []);
    const claim = (bounds: Bounds): Formula => decrease(effect, ranks, bounds, setting.statement);
    const moved = spendsTop(effect, ranks) ? [] : bounded.filter((rank) => movesBound(effect, rank));
    return [...forAllBounds(used, { sort: 'decrease', span, effect }, [], setting, claim), ...moved.flatMap(staysDown)];
  });
  return [...bounded.flatMap((rank) => uniqueness(rank, setting)), ...naturals, ...steps];
}
