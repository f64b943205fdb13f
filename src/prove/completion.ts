// Completes a proof file: mends the entries that it has, and writes those that it lacks.

import { rootPosition } from '../check/coverage.js';
import { dismisses } from '../check/exclusion.js';
import { itemsIn, obligationHead } from '../check/obligations.js';
import { printerAt } from '../check/walk/position.js';
import { labelledIn } from '../print/frame.js';
import { Refusal, attempt } from '../trusted/kernel/index.js';
import type { Corner, Goal, Obligation } from '../trusted/kernel/index.js';
import { itemsOf } from '../trusted/statement/nodes.js';
import type { ItemOf } from '../trusted/syntax/tree.js';
import { contains, edited, setAside } from './edits.js';
import type { Edit } from './edits.js';
import { NewEntry } from './entry.js';
import { isProofItem } from './examiner.js';
import type { Examination, Examiner, ProofItem } from './examiner.js';
import { holesIn, mend } from './mend.js';
import type { Finder } from './mend.js';
import { parseItem } from './trial.js';

export interface Changes {
  readonly edits: Edit[];
  /** Entries for the end of the file. */
  readonly entries: string[];
  readonly openCorners: Corner[];
}

export type Task = (find: Finder, changes: Changes) => void;

/** `isAlone`: an editor asked for just this entry. Then it gets a proof or stays as it is, and never becomes a `todo`. */
function repairCorner(item: ItemOf<'corner'>, corner: Corner, examiner: Examiner, isAlone: boolean): Task {
  const examination = examiner.examine(item);
  const { loaded } = examiner;
  return (find, { edits, openCorners }) => {
    const mending = mend(item, examination, examiner, find);
    if (mending) {
      edits.push(...mending.edits);
      if (mending.isOpen) openCorners.push(corner);
      return;
    }
    const { reason } = examination.faults[0]!;
    if (corner.commutes) {
      edits.push(setAside(item.span, reason, loaded));
      return;
    }
    const entry = new NewEntry(corner, examiner.goalOf(corner), loaded);
    const draft = find(entry.site);
    if (!draft && isAlone) return;
    edits.push(setAside(item.span, reason, loaded, draft ? entry.provedBy(draft) : entry.open));
    if (!draft) openCorners.push(corner);
  };
}

/** A lemma is never set aside: it is the user's idea, and other entries rest on it. */
function repairOther(item: ProofItem, examination: Examination, examiner: Examiner): Task {
  return (find, { edits }) => {
    const mending = mend(item, examination, examiner, find);
    if (mending) edits.push(...mending.edits);
    else if (item.kind !== 'lemma') {
      edits.push(setAside(item.span, examination.faults[0]!.reason, examiner.loaded));
      examiner.setAside.add(item);
    }
  };
}

function addCorner(corner: Corner, examiner: Examiner): Task {
  return (find, { entries, openCorners }) => {
    if (dismisses(corner, () => examiner.goalOf(corner)) || examiner.isRemaining(corner)) return;
    const entry = new NewEntry(corner, examiner.goalOf(corner), examiner.loaded);
    const draft = find(entry.site);
    entries.push(draft ? entry.provedBy(draft) : entry.open);
    if (!draft) openCorners.push(corner);
  };
}

/** Entries for the obligations that the checker cannot show by itself. One that stays open gets none: it may be false. */
export function obligationTasks(examiner: Examiner): Task[] {
  const { theory, loaded } = examiner;
  const heads = new Map<string, { obligation: Obligation; goal: Goal }>();
  for (const { obligation, goal } of theory.obligations) {
    if (obligation.clause === 'only' || !(attempt(() => goal.holds()) instanceof Refusal)) continue;
    const position = rootPosition(goal, labelledIn(loaded.statement, itemsIn(obligation)), loaded);
    heads.set(obligationHead(obligation, printerAt(position)), { obligation, goal });
  }
  return [...heads].map(([head, { obligation, goal }]) => (find, { entries }) => {
    if (examiner.hasEntry(obligation, goal)) return;
    const item = parseItem(`${head}\n  todo.`, loaded.dialect);
    if (!isProofItem(item)) return;
    const examination = examiner.examine(item);
    const mending = mend(item, examination, examiner, find);
    if (mending && !mending.isOpen) entries.push(edited(item.span, mending.edits));
  });
}

/** The worse, the higher. */
const FLAWS = { none: 0, todo: 1, fault: 2 };

function flawOf(item: ProofItem, examination: Examination): number {
  if (examination.faults.length > 0) return FLAWS.fault;
  return holesIn(item, examination).length > 0 ? FLAWS.todo : FLAWS.none;
}

/** The work on the lemmas alone. Each is examined only after those before it are mended. */
export const lemmaTasks = (examiner: Examiner): Task[] =>
  itemsOf(examiner.loaded.tree, 'lemma').map((item) => (find, changes) => {
    const examination = examiner.examine(item);
    if (flawOf(item, examination) !== FLAWS.none) repairOther(item, examination, examiner)(find, changes);
  });

/** The work on the file's entries and corners. With `only`, just the work on the entry at that offset. */
export function entryTasks(examiner: Examiner, only?: number): Task[] {
  const { loaded, theory } = examiner;
  const examined = loaded.tree.items
    .filter(isProofItem)
    .filter(({ span }) => only === undefined || contains(span, { start: only, end: only }))
    .map((item) => {
      const examination = examiner.examine(item);
      return { item, examination, flaw: flawOf(item, examination) };
    });
  // Of two entries for one corner, the better one stays.
  const owners = new Map<Corner, ProofItem>();
  for (const { item, examination } of [...examined].sort((a, b) => a.flaw - b.flaw))
    if (examination.corner && !owners.has(examination.corner)) owners.set(examination.corner, item);
  const repairs = examined.flatMap(({ item, examination, flaw }): Task[] => {
    const { corner } = examination;
    if (corner && owners.get(corner) !== item)
      return [(_, { edits }) => edits.push(setAside(item.span, 'this corner has another entry', loaded))];
    if (flaw === FLAWS.none) return [];
    return [
      item.kind === 'corner' && corner
        ? repairCorner(item, corner, examiner, only !== undefined)
        : repairOther(item, examination, examiner),
    ];
  });
  if (only !== undefined) return repairs;
  const missing = theory.corners.filter(({ corner }) => !corner.commutes && !owners.has(corner));
  return [...repairs, ...missing.map(({ corner }) => addCorner(corner, examiner))];
}
