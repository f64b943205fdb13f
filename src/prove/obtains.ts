// The constraints that the invariant may put in the rest of the store.

import { printerAt, statementAt } from '../check/walk/position.js';
import type { Position } from '../check/walk/position.js';
import { labelledIn } from '../print/frame.js';
import { FALSE, TRUE, conjunctsOf, test } from '../trusted/chr/formula.js';
import type { Formula } from '../trusted/chr/formula.js';
import type { CountClause, ForallClause } from '../trusted/chr/statement.js';
import { freshRenaming, integer, substitute, variablesOf } from '../trusted/chr/term.js';
import type { Callable } from '../trusted/chr/term.js';
import {
  countAmong,
  countsComparedBy,
  forgettingExists,
  freshId,
  instanceOf,
  tuplesFor,
} from '../trusted/kernel/index.js';
import { printAtom } from '../print/term.js';
import { clausesAround } from './neighbourhood.js';
import { atomsOf, conjunctionText } from './conditions.js';

export interface Offer {
  readonly label: string;
  /** `obtain w: path(...) from covered(t, e, p)`. */
  readonly head: string;
  /** The same whatever the label, so that nothing is obtained twice. */
  readonly key: string;
}

/** What can be obtained, and the conditions under which more could be. */
export interface Offers {
  readonly offers: Offer[];
  /** The cases of each split on the alternatives that a clause offers. */
  readonly alternatives: string[][];
  readonly blockers: Formula[];
}

function labelFor(term: Callable, otherState: boolean, position: Position): string {
  const item = { id: freshId(), term };
  return labelledIn(statementAt(position), [item], position.frame).labelOf(item.id)! + (otherState ? "'" : '');
}

function offerOf(pattern: Callable, source: string, otherState: boolean, position: Position): Offer {
  const label = labelFor(pattern, otherState, position);
  const form = printerAt(position).term(substitute(pattern, freshRenaming(variablesOf([pattern]))));
  return { label, head: `obtain ${label}: ${form} from ${source}`, key: `${pattern.name} ${source}` };
}

/** One alternative of a clause as a case. Records are left out, as they go by the clause's own ids. */
function caseOf(alternative: Formula, otherState: boolean, position: Position): string | undefined {
  if (atomsOf([alternative]).some(({ kind }) => kind === 'fired')) return undefined;
  if (alternative.kind !== 'stored') return conjunctionText(conjunctsOf(alternative), position);
  const printer = printerAt(position);
  const { pattern, where } = alternative;
  const head = `exists ${labelFor(pattern, otherState, position)}: ${printer.term(pattern)}`;
  return where === TRUE ? head : `${head} where ${printer.formula(where)}`;
}

function addCounted(clause: CountClause, position: Position, found: Offers, seen: Set<number>): void {
  const { scene } = position.goal;
  for (const { variable, pattern } of countsComparedBy(statementAt(position).invariant, [clause])) {
    if (seen.has(variable.id)) continue;
    seen.add(variable.id);
    const visible = countAmong(pattern, scene.itemsOf(false));
    const inRest = test('less', visible.term, variable);
    const knowledge = scene.knowledge.assuming(visible.definition);
    const isThere =
      visible.definition !== TRUE &&
      !knowledge.entails(test('less', integer(0), visible.term)) &&
      knowledge.entails(test('less', integer(0), variable));
    if (isThere || knowledge.entails(inRest)) {
      const offer = offerOf(pattern, printAtom(clause.name), false, position);
      found.offers.push({ ...offer, key: `${variable.id} ${isThere || scene.items.length}` });
    } else if (visible.term.kind === 'integer' && visible.term.value === 0n) found.blockers.push(inRest);
  }
}

function addRequired(clause: ForallClause, position: Position, found: Offers): void {
  const { scene } = position.goal;
  const patterns = atomsOf([clause.then]).flatMap((atom) => (atom.kind === 'stored' ? [atom.pattern] : []));
  if (patterns.length === 0) return;
  const heads = clause.heads.map(({ pattern }) => pattern);
  for (const otherState of scene.about === 'pair' ? [false, true] : [false]) {
    for (const tuple of tuplesFor(heads, scene.itemsOf(otherState))) {
      const { premise, then } = instanceOf(clause, tuple, forgettingExists(scene.history));
      if (premise === FALSE) continue;
      const source = printerAt(position).applied(
        clause.name,
        tuple.map(({ id }) => id),
      );
      if (!scene.knowledge.entails(premise)) {
        found.blockers.push(premise);
        continue;
      }
      for (const pattern of patterns) found.offers.push(offerOf(pattern, source, otherState, position));
      for (const part of conjunctsOf(then)) {
        if (part.kind !== 'or' || !part.parts.some(({ kind }) => kind === 'stored')) continue;
        const cases = part.parts.map((alternative) => caseOf(alternative, otherState, position));
        if (cases.every((each) => each !== undefined)) found.alternatives.push(cases);
      }
    }
  }
}

export function offersAt(position: Position): Offers {
  const found: Offers = { offers: [], alternatives: [], blockers: [] };
  const seen = new Set<number>();
  const { about, items } = position.goal.scene;
  for (const clause of about === 'terms' ? [] : clausesAround(items, statementAt(position))) {
    if (clause.kind === 'count') addCounted(clause, position, found, seen);
    else addRequired(clause, position, found);
  }
  return found;
}
