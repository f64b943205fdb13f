// Checks what `gives` claims. A wrong claim fails the proof, but nothing rests on a right one.

import { TRUE, all, and, not } from '../../trusted/chr/formula.js';
import { matchCondition } from '../../trusted/chr/pattern.js';
import { freshVariable, isOpaque, sameTerm } from '../../trusted/chr/term.js';
import type { Term, Variable } from '../../trusted/chr/term.js';
import type { Bindings } from '../../trusted/chr/unify.js';
import { Refusal, pairings } from '../../trusted/kernel/index.js';
import type { Item } from '../../trusted/kernel/index.js';
import { elaborateConstraint } from '../../trusted/statement/formula.js';
import { atomOf, subtermsOf } from '../../trusted/syntax/terms.js';
import type { LabelledNode, StepNode } from '../../trusted/syntax/tree.js';
import type { Position, Trail } from './position.js';

function storeIs(claim: readonly LabelledNode[], { derivation, frame }: Trail, { symbols }: Position): boolean {
  const { store, equations, alive } = derivation.end;
  // A new name may stand for anything that has none yet, such as a variable that a step created.
  const fresh = new Map<string, Variable>();
  for (const node of claim.flatMap(({ term }) => subtermsOf(term))) {
    if (node.kind === 'variable' && !frame.names.has(node.name) && !fresh.has(node.name))
      fresh.set(node.name, freshVariable(node.name));
  }
  const isFresh = (term: Term): boolean => [...fresh.values()].some((variable) => variable === term);
  const names = new Map([...[...frame.names].map(([name, term]) => [name, equations.view(term)] as const), ...fresh]);
  const wantedIds = new Map<Item, number | undefined>();
  const claimed = claim.map(({ label, term: node }, id): Item => {
    const bare = label ? undefined : store.find((item) => item.id === frame.idOf(atomOf(node) ?? '_'));
    const item = { id, term: bare ? equations.view(bare.term) : elaborateConstraint(node, { symbols, names }) };
    wantedIds.set(item, bare?.id ?? (label && label.text !== '_' ? frame.itemOf(label, store).id : undefined));
    return item;
  });
  const wildcard = fresh.get('_');
  const matches = (pairs: readonly (readonly [Item, Item])[]): boolean => {
    const values: Bindings = new Map();
    const forget = (): void => void (wildcard && values.delete(wildcard.id));
    // Each `_` is a name of its own, so it is forgotten as soon as it is bound.
    const isOpen = (variable: Variable): boolean => (forget(), isFresh(variable));
    const condition = all(
      pairs.map(([wanted, item]) => matchCondition(wanted.term, equations.view(item.term), values, isOpen)),
    );
    forget();
    const isUnnamed = (term: Term): boolean =>
      isOpaque(term) && ![...frame.names.values()].some((named) => sameTerm(named, term));
    return [...values.values()].every(isUnnamed) && derivation.knowledge.entails(condition);
  };
  const fits = (wanted: Item, item: Item): boolean =>
    (wantedIds.get(wanted) ?? item.id) === item.id && matches([[wanted, item]]);
  const neverProper =
    alive !== TRUE && derivation.knowledge.isContradictory && !derivation.scene.knowledge.isContradictory;
  if (neverProper) return false;
  for (const pairs of pairings(claimed, store, fits)) if (fresh.size === 0 || matches(pairs)) return true;
  return false;
}

export function demandGives({ store: claim }: NonNullable<StepNode['gives']>, trail: Trail, position: Position): void {
  const { scene, end } = trail.derivation;
  const holds =
    typeof claim === 'string'
      ? scene.knowledge.assuming(end.given).entails(claim === 'error' ? end.errs : and(not(end.alive), not(end.errs)))
      : storeIs(claim, trail, position);
  if (!holds) throw new Refusal('wrong-claim', 'the step is unsound as claimed: it does not give this state');
}
