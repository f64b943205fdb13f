// Every step that a state within the invariant can take, on most general constraints.

import { BUILTINS } from '../../chr/builtins.js';
import { TRUE, all, and, any, instantiate, not, test } from '../../chr/formula.js';
import type { Formula } from '../../chr/formula.js';
import { isPropagation } from '../../chr/program.js';
import type { Move, Rule } from '../../chr/program.js';
import { awaitedBy } from '../../chr/statement.js';
import type { Statement } from '../../chr/statement.js';
import { argsOf, freshRenaming, indicatorOf, mostGeneral, substitute } from '../../chr/term.js';
import type { Callable, Variable } from '../../chr/term.js';
import { match } from '../../chr/unify.js';
import type { Bindings } from '../../chr/unify.js';
import { areNew } from '../rules/derivation.js';
import { Equations } from '../rules/equations.js';
import { freshId, positioned } from '../scenes/items.js';
import type { Item } from '../scenes/items.js';
import { freshHeads, onOwnHeads } from './corners.js';
import { meaningOf } from './rule-meaning.js';

/** A step from one proper state to another. */
export interface Effect {
  readonly move: Move;
  /** What it acts on. */
  readonly items: readonly Item[];
  /** It is possible. */
  readonly fact: Formula;
  readonly removed: readonly Item[];
  readonly added: readonly Item[];
  /** The new variables in `added`. */
  readonly created: readonly Variable[];
  /** The bindings that it makes, in the rest too. */
  readonly equations: Equations;
}

export function headValues(rule: Rule, terms: readonly Callable[]): Bindings {
  const values: Bindings = new Map();
  for (let index = 0; index < rule.heads.length; index++)
    if (!match(rule.heads[index]!.term, terms[index]!, values))
      throw new Error(`not an instance of the heads of ${rule.name}`);
  return values;
}

const notYetFired = (move: Move): Formula =>
  move.kind === 'rule' && isPropagation(move.rule) ? not({ kind: 'fired', rule: move.rule.name, ids: move.ids }) : TRUE;

/** What holds wherever the move is a step. A built-in can run unless it waits. */
export function enabling(move: Move, ancestor: readonly Callable[], statement: Statement): Formula {
  if (move.kind === 'exec') return all(awaitedBy(ancestor[move.id]!, statement).map((input) => test('ground', input)));
  const { ways, safe } = meaningOf(move.rule, statement);
  const applies = and(safe, any(ways.map(({ condition }) => condition)));
  const heads = move.ids.map((id) => ancestor[id]!);
  return and(instantiate(applies, headValues(move.rule, heads)), notYetFired(move));
}

export function effectsOfRule(rule: Rule, statement: Statement): Effect[] {
  const { ways, safe } = meaningOf(rule, statement);
  const heads = freshHeads(rule);
  const items = positioned(heads);
  const values = headValues(rule, heads);
  const move = onOwnHeads(rule);
  const isSafe = instantiate(safe, values);
  return ways.map((way) => {
    const created = freshRenaming(way.created);
    const filled = new Map([...values, ...created]);
    return {
      move,
      items,
      fact: and(isSafe, instantiate(way.condition, values), notYetFired(move), areNew([...created.values()])),
      removed: items.filter(({ id }) => rule.heads[id]!.removed),
      added: way.added.map((term) => ({ id: freshId(), term: substitute(term, filled), madeBy: 'step' })),
      created: [...created.values()],
      equations: Equations.NONE,
    };
  });
}

export function effectOfBuiltin(indicator: string): Effect {
  const term = mostGeneral(indicator);
  const { outcome, unifies } = BUILTINS.get(indicatorOf(term))!;
  const items = positioned([term]);
  const equations = new Equations(unifies ? [unifies(...argsOf(term))] : [], []);
  const fact = outcome(...argsOf(term)).succeeds;
  return { move: { kind: 'exec', id: 0 }, items, fact, removed: items, added: [], created: [], equations };
}
