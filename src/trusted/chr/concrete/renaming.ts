// Multisets of pieces, up to a one-to-one renaming of the variables and ids in them.

import { hole } from '../formula.js';
import { memoized } from '../maps.js';
import { compound, keyOf, substitute, variablesOf } from '../term.js';
import type { Term } from '../term.js';
import type { Budget } from './limits.js';
import type { HistoryRecord, ProperState } from './state.js';

/** A text with slots, which hold variables (by their id) and constraints (by `slotOf` their id). */
export interface Piece {
  readonly text: string;
  readonly hash: number;
  readonly slots: readonly number[];
}

const slotOf = (id: number): number => -1 - id;

function mix(a: number, b: number): number {
  const bits = Math.imul(a ^ (a >>> 15), 0x2c1b3c6d) + b;
  return Math.imul(bits ^ (bits >>> 13), 0x297a2d39);
}

function piece(text: string, slots: readonly number[]): Piece {
  let hash = slots.length;
  for (let index = 0; index < text.length; index++) hash = mix(hash, text.charCodeAt(index));
  return { text, hash, slots };
}

const unownedPiece = memoized((term: Term): Piece => {
  const slots = variablesOf([term]).map(({ id }) => id);
  return piece(keyOf(substitute(term, new Map(slots.map((id, index) => [id, hole(index)])))), slots);
});

/** The piece for a term. With an `owner`, it is tied to the other pieces of the constraint with that id. */
export function termPiece(term: Term, owner?: number): Piece {
  const known = unownedPiece(term);
  return owner === undefined ? known : { ...known, slots: [...known.slots, slotOf(owner)] };
}

/** The piece for the values of a query's variables, if it has any. */
export const answerPieces = ({ answer }: ProperState): Piece[] =>
  answer.length === 0 ? [] : [termPiece(compound('answer', answer))];

export const recordPiece = ({ rule, ids }: HistoryRecord): Piece => piece(`#${rule.length}:${rule}`, ids.map(slotOf));

export interface Coloured {
  readonly piece: Piece;
  readonly colour: number;
}

/** The pieces in order of a colour that no renaming changes, and that tells most of them apart by their neighbours. */
export function coloured(pieces: readonly Piece[]): Coloured[] {
  let colours = pieces.map(({ hash }) => hash);
  for (let round = 0; round < 3; round++) {
    const sums = new Map<number, number>();
    for (const [index, { slots }] of pieces.entries()) {
      slots.forEach((slot, position) => sums.set(slot, ((sums.get(slot) ?? 0) + mix(colours[index]!, position)) | 0));
    }
    if (sums.size === 0) break;
    colours = pieces.map(({ hash, slots }) => slots.reduce((colour, slot) => mix(colour, sums.get(slot)!), hash));
  }
  return pieces.map((piece, index) => ({ piece, colour: colours[index]! })).sort((a, b) => a.colour - b.colour);
}

/** A text that two multisets share only if one is a renaming of the other. Nearly all renamings do share it. */
export const renamingKey = (pieces: readonly Piece[]): string => keyOfColoured(coloured(pieces));

function keyOfColoured(pieces: readonly Coloured[]): string {
  const numbers = new Map<number, number>();
  const numberOf = (slot: number): number => {
    if (!numbers.has(slot)) numbers.set(slot, numbers.size);
    return numbers.get(slot)!;
  };
  return pieces.map(({ piece }) => `${piece.text}<${piece.slots.map(numberOf).join()}>`).join('');
}

/** Whether some renaming turns one multiset into the other. Colours only spare it pairings that cannot work. */
export function sameUpToRenaming(first: readonly Piece[], second: readonly Piece[], budget: Budget): boolean {
  const [left, right] = [coloured(first), coloured(second)];
  if (left.length !== right.length || left.some(({ colour }, index) => colour !== right[index]!.colour)) return false;
  if (keyOfColoured(left) === keyOfColoured(right)) return true;

  const [forward, backward] = [new Map<number, number>(), new Map<number, number>()];
  const taken = new Set<number>();
  /** For each piece of the left that is paired, its partner and the slots that the pairing renamed. */
  const pairs: { partner: number; renamed: number[] }[] = [];
  const forget = (slots: readonly number[]): void => {
    for (const slot of slots) {
      backward.delete(forward.get(slot)!);
      forward.delete(slot);
    }
  };
  for (let partner = 0; pairs.length < left.length; partner++) {
    if (partner === right.length) {
      const last = pairs.pop();
      if (!last) return false;
      forget(last.renamed);
      taken.delete((partner = last.partner));
      continue;
    }
    const [mine, theirs] = [left[pairs.length]!, right[partner]!];
    if (mine.colour !== theirs.colour || taken.has(partner)) continue;
    budget.spend();
    const renamed: number[] = [];
    const renames = (slot: number, position: number): boolean => {
      const image = theirs.piece.slots[position]!;
      if (forward.has(slot) || backward.has(image)) return forward.get(slot) === image;
      forward.set(slot, image);
      backward.set(image, slot);
      renamed.push(slot);
      return true;
    };
    const sameText = mine.piece.text === theirs.piece.text && mine.piece.slots.length === theirs.piece.slots.length;
    if (sameText && mine.piece.slots.every(renames)) {
      pairs.push({ partner, renamed });
      taken.add(partner);
      partner = -1;
    } else forget(renamed);
  }
  return true;
}
