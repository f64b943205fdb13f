// The entry for a corner that has none.

import { CornerDescriber } from '../check/corner-description.js';
import { cornerPrinter, entryHead, idsOn, wingsOf } from '../check/corner-text.js';
import { rootPosition } from '../check/coverage.js';
import { printerAt } from '../check/walk/position.js';
import type { Header } from '../check/walk/position.js';
import { SIDES } from '../check/walk/wings.js';
import { labelledIn } from '../print/frame.js';
import type { Frame } from '../print/frame.js';
import type { Printer } from '../print/printer.js';
import { printAtom } from '../print/term.js';
import { withDefined } from '../sampling/equation-steps.js';
import { headsOf } from '../trusted/chr/program.js';
import { equationsOf } from '../trusted/chr/statement.js';
import type { Statement } from '../trusted/chr/statement.js';
import { variablesOf } from '../trusted/chr/term.js';
import { freshId, meaningOf } from '../trusted/kernel/index.js';
import type { Corner, Goal, Item, Wing } from '../trusted/kernel/index.js';
import type { Loaded } from '../trusted/statement/load.js';
import type { StepNode } from '../trusted/syntax/tree.js';
import { isLeaf, stepText, textOfDraft, usesAny } from './draft.js';
import type { Draft, DraftStep } from './draft.js';
import { wholeOf } from './edits.js';
import type { Site } from './trial.js';

/** Stand-ins for what a wing adds, unless that depends on a branch: one `as` must fit every case. */
function addedBy(wing: Wing, statement: Statement): Item[] {
  const ways = wing.kind === 'rule' ? meaningOf(wing.rule, statement).ways : [];
  const added = ways[0]?.added ?? [];
  return ways.every((way) => way.added.length === added.length) ? added.map((term) => ({ id: freshId(), term })) : [];
}

/** Labels for what the wings add, where the header gives none, and a frame in which nothing else will take them. */
export function labelledWings(
  corner: Corner,
  header: Header,
  start: Frame,
  loaded: Loaded,
): { header: Header; frame: Frame; labels: string[][] } {
  const { statement } = loaded;
  const wings = header.swapped ? wingsOf(corner).reverse() : wingsOf(corner);
  const added = SIDES.map((side, index) => (header[side]?.as ? [] : addedBy(wings[index]!, statement)));
  const frame = labelledIn(statement, added.flat(), start);
  const labels = added.map((items) => items.map(({ id }) => frame.labelOf(id)!));
  const span = wholeOf(loaded);
  const [left, right] = SIDES.map((side, index): StepNode | undefined => {
    const as = labels[index]!.map((text) => ({ text, span }));
    return as.length === 0 ? header[side] : { name: { text: '', span }, span, ...header[side], as };
  });
  return { header: { swapped: header.swapped, left, right }, frame, labels };
}

/** The frame of a printer, with the names that it gives to the variables of these items. */
export const namesOf = (printer: Printer, items: readonly Item[]): Frame =>
  printer.frame.withNames(variablesOf(items.map(({ term }) => term)).map((each) => [printer.term(each), each]));

/** Whether a join takes an equation with a further variable that only its name gives a value. */
function readsNames(proof: Draft, statement: Statement): boolean {
  const steps = proof.kind === 'joinable' ? [...proof.left, ...proof.right] : [];
  return equationsOf(statement).some((direction) => {
    const matched = new Map(variablesOf(headsOf(direction)).map((one) => [one.id, one]));
    const values = withDefined(direction, matched);
    const isTaken = steps.some(({ name }) => name === printAtom(direction.name));
    return isTaken && direction.equation!.parameters.some(({ id }) => !values.has(id));
  });
}

export class NewEntry {
  readonly site: Site;
  readonly #wingLabels: readonly (readonly string[])[];

  constructor(
    readonly corner: Corner,
    goal: Goal,
    readonly loaded: Loaded,
  ) {
    const named = namesOf(cornerPrinter(corner, loaded.statement, loaded.dialect), goal.scene.items);
    const { header, frame, labels } = labelledWings(corner, { swapped: false }, named, loaded);
    this.site = { position: rootPosition(goal, frame, loaded), header };
    this.#wingLabels = labels;
  }

  /** A `todo`, under a comment that states the goal. */
  get open(): string {
    const { corner, loaded } = this;
    return new CornerDescriber(loaded.statement, loaded.dialect).describe(corner).entry;
  }

  provedBy(proof: Draft): string {
    const { corner } = this;
    const printer = printerAt(this.site.position);
    const wings = wingsOf(corner).map((wing, index): DraftStep => {
      const added = this.#wingLabels[index]!;
      const name = wing.kind === 'rule' ? printAtom(wing.rule.name) : wing.kind;
      return { name, labels: idsOn(wing).map((id) => printer.label(id)), as: usesAny(proof, added) ? added : [] };
    });
    const needsNames =
      !isLeaf(proof) || wingsOf(corner).some(({ kind }) => kind === 'exec') || readsNames(proof, this.loaded.statement);
    const naming = needsNames ? entryHead(corner, printer).split('\n').slice(1) : [];
    return [`corner ${wings.map(stepText).join(' vs ')}`, ...naming, `  ${textOfDraft(proof, 2)}`].join('\n');
  }
}
