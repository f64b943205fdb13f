// Mends one written entry in place: fills each `todo`, and proves anew each leaf that no longer checks.

import { printerAt } from '../check/walk/position.js';
import { SIDES } from '../check/walk/wings.js';
import { Frame } from '../print/frame.js';
import { variablesOf } from '../trusted/chr/term.js';
import { freshId } from '../trusted/kernel/index.js';
import type { Loaded } from '../trusted/statement/load.js';
import type { ProofNode } from '../trusted/syntax/tree.js';
import { asClause, isLeaf, textOfDraft, trailingText, usesAny } from './draft.js';
import type { Draft } from './draft.js';
import { commentsIn, contains, edited, insertion, lineBefore } from './edits.js';
import type { Edit } from './edits.js';
import { labelledWings, namesOf } from './entry.js';
import { isProofItem } from './examiner.js';
import type { ProofItem, Examiner, Examination } from './examiner.js';
import { closes, parseItem } from './trial.js';
import type { Site } from './trial.js';

export type Finder = (site: Site) => Draft | undefined;

export interface Mending {
  readonly edits: readonly Edit[];
  /** Some `todo` still stands. */
  readonly isOpen: boolean;
}

function childrenOf(node: ProofNode): ProofNode[] {
  if (node.kind === 'split') return node.cases.map(({ proof }) => proof);
  if (node.kind === 'obtain') return [...node.aliases.map(({ proof }) => proof), node.then];
  return node.kind === 'have' ? [node.then] : [];
}

/** The leaves that were walked and are a `todo` or at fault. */
export function holesIn(item: ProofItem, { faults, sites }: Examination): ProofNode[] {
  const below = (node: ProofNode): ProofNode[] => {
    const children = childrenOf(node);
    if (children.length > 0) return children.flatMap(below);
    const isHole = node.kind === 'todo' || faults.some(({ span }) => contains(node.span, span));
    return isHole && sites.has(node.span) ? [node] : [];
  };
  return item.kind !== 'notConfluent' && item.proof ? below(item.proof) : [];
}

/** Puts a proof in a leaf's place, after the comments that were inside it. */
function replacement({ span }: ProofNode, draft: Draft, loaded: Loaded): Edit {
  const before = lineBefore(span);
  const indent = before.search(/\S|$/);
  const startsLine = indent === before.length;
  const column = startsLine ? indent : indent + 2;
  const comments = commentsIn(span, loaded)
    .map(({ start, end }) => `${span.source.text.slice(start, end)}\n${' '.repeat(column)}`)
    .join('');
  if (startsLine) return { ...span, text: comments + textOfDraft(draft, column) };
  const lead = before.trim();
  const text = comments
    ? `\n${' '.repeat(column)}${comments}${textOfDraft(draft, column)}`
    : trailingText(lead.length, draft, indent);
  return { start: span.start - (before.length - indent - lead.length), end: span.end, text };
}

/** What a corner's header may lack for a proof to be written: labels for what its wings add, and names. */
class HeaderAdditions {
  #wingLabels: string[][] = [];
  #naming = '';
  /** Keeps new labels apart from every word of the entry. */
  readonly #words: (readonly [string, number])[];

  constructor(
    readonly item: ProofItem,
    readonly examination: Examination,
    readonly loaded: Loaded,
  ) {
    const words = new Set(edited(item.span, []).match(/\b[a-z]\d*\b/g));
    this.#words = [...words].map((word) => [word, freshId()]);
  }

  site({ position, header }: Site): Site {
    const { item, examination, loaded } = this;
    const { labels, names } = position.frame;
    const reserved = this.#words.filter(([word]) => position.frame.idOf(word) === undefined);
    let frame = new Frame(new Map([...labels, ...reserved]), names);
    if (item.kind !== 'corner' || !examination.corner) return { position: { ...position, frame }, header };
    const { ancestor } = examination.corner;
    const items = position.goal.scene.items.filter(
      ({ id, term }) => ancestor[id] && frame.labelOf(id) && variablesOf([term]).length > 0,
    );
    if (item.with.length === 0 && items.length > 0) {
      const printer = printerAt(position, frame);
      frame = namesOf(printer, items);
      this.#naming = `\n  with ${items.map((each) => printer.item(each)).join(', ')}`;
    }
    const wings = labelledWings(examination.corner, header, frame, loaded);
    this.#wingLabels = wings.labels;
    return { position: { ...position, frame: wings.frame }, header: wings.header };
  }

  editsFor(drafts: readonly Draft[]): Edit[] {
    const { item } = this;
    if (item.kind !== 'corner') return [];
    const labelling = SIDES.flatMap((side, index) => {
      const [{ span, gives }, labels] = [item[side], this.#wingLabels[index] ?? []];
      const end = gives ? span.start + edited({ ...span, end: gives.span.start }, []).trimEnd().length : span.end;
      return drafts.some((draft) => usesAny(draft, labels)) ? [insertion(end, asClause(labels))] : [];
    });
    return this.#naming && !drafts.every(isLeaf)
      ? [...labelling, insertion(item.right.span.end, this.#naming)]
      : labelling;
  }
}

/** The edits that fill the item's holes, or `undefined` if a fault would remain after them. */
export function mend(item: ProofItem, examination: Examination, examiner: Examiner, find: Finder): Mending | undefined {
  const { loaded } = examiner;
  const holes = holesIn(item, examination);
  if (!examination.faults.every(({ span }) => holes.some((hole) => contains(hole.span, span)))) return undefined;
  const additions = new HeaderAdditions(item, examination, loaded);
  const filled: [ProofNode, Draft][] = [];
  for (const hole of holes) {
    const sites = examination.sites.get(hole.span)!.map((site) => additions.site(site));
    let draft: Draft | undefined;
    for (const site of sites) {
      const found = find(site);
      if (found && sites.every((other) => other === site || closes(found, other))) draft = found;
      if (draft || !found) break;
    }
    if (draft) filled.push([hole, draft]);
    else if (hole.kind !== 'todo') return undefined;
  }
  if (filled.length === 0) return { edits: [], isOpen: holes.length > 0 };
  const edits = [
    ...additions.editsFor(filled.map(([, draft]) => draft)),
    ...filled.map(([hole, draft]) => replacement(hole, draft, loaded)),
  ];
  const mended = parseItem(edited(item.span, edits), loaded.dialect);
  if (isProofItem(mended) && examiner.examine(mended, item).faults.length === 0)
    return { edits, isOpen: filled.length < holes.length };
  return examination.faults.length === 0 ? { edits: [], isOpen: true } : undefined;
}
