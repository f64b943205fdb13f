import { keyOf, listParts } from '../../chr/term.js';
import type { Term } from '../../chr/term.js';
import type { Branch } from './branch.js';

/** The pieces whose union is a list's set: one for each element, and one for all that its tail holds. */
function piecesOf(term: Term): string[] {
  const { items, tail } = listParts(term);
  return [...items.map((item) => `item ${keyOf(item)}`), `list ${keyOf(tail)}`];
}

/** Whether the equations between sets imply one that is denied. Sound: a set that holds one side holds the other. */
export function setsContradict(branch: Branch): boolean {
  const [equal, unequal]: [string[][][], string[][][]] = [[], []];
  for (const { atom, value } of branch.literals.values()) {
    if (atom.kind === 'test' && atom.test === 'sameSet') (value ? equal : unequal).push(atom.args.map(piecesOf));
  }
  const includes = (larger: string[], smaller: string[]): boolean => {
    const held = new Set(larger);
    const isHeld = (pieces: string[]): boolean => pieces.every((piece) => held.has(piece));
    for (let size = -1; size !== held.size;) {
      size = held.size;
      for (const sides of equal) if (sides.some(isHeld)) for (const piece of sides.flat()) held.add(piece);
    }
    return isHeld(smaller);
  };
  return unequal.some(([a, b]) => includes(a!, b!) && includes(b!, a!));
}
