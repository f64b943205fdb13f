// Lists as sets of their elements.

import { IS_LIST, MEMBER } from '../../chr/builtins.js';
import { and, identical, iff, implies, not, predicate, some, test } from '../../chr/formula.js';
import type { Formula } from '../../chr/formula.js';
import { freshVariable, isCons, keyOf, listParts } from '../../chr/term.js';
import type { Term } from '../../chr/term.js';
import type { Branch, Law } from './branch.js';
import { KIND } from './kinds.js';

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

const isList = (term: Term): Formula => predicate(IS_LIST, [term]);
const isMember = (element: Term, items: Term): Formula => predicate(MEMBER, [element, items]);

/**
 * Sound: two terms with the same set have the same elements and the same end, and nothing else is in them.
 * Example: `set(L) == set([a])` puts `a` into `L`, and `set(L) == set([])` leaves `L` only its end, `[]`.
 */
function* lawsOfEqualSets(a: Term, b: Term, candidates: readonly Term[], branch: Branch): Generator<Law> {
  const hasNoCell = (term: Term): boolean =>
    term.kind === 'variable' ? (branch.kindsOf(term) & KIND.compound) === 0 : !isCons(term);
  if (hasNoCell(a) || hasNoCell(b)) return yield ['empty', identical(a, b)];
  yield ['alike', and(iff(isList(a), isList(b)), iff(test('ground', a), test('ground', b)))];
  for (const element of [...candidates, ...listParts(a).items, ...listParts(b).items])
    yield [`member ${keyOf(element)}`, iff(isMember(element, a), isMember(element, b))];
}

/**
 * Sound: proper lists end alike, so if their sets differ then one has an element that the other lacks.
 * Example: `[a, b]` and `[a]` differ in `b`. But `[a|c]` and `[a]` differ in no element.
 */
function lawOfUnequalSets(a: Term, b: Term): Formula {
  const element = freshVariable();
  return implies(and(isList(a), isList(b)), some([element], not(iff(isMember(element, a), isMember(element, b)))));
}

export function* setLaws(branch: Branch): Generator<Law> {
  const candidates: Term[] = [];
  for (const [key, { atom, value }] of branch.literals) {
    if (atom.kind !== 'predicate' || atom.predicate !== MEMBER) continue;
    const [element, items] = atom.args as readonly [Term, Term];
    candidates.push(element);
    // Sound: an element is a part of its list. Example: each element of a ground list is ground.
    if (value && !branch.isGround(element)) yield [`part ${key}`, test('occurs', element, items)];
  }
  for (const [key, { atom, value }] of branch.literals) {
    if (atom.kind !== 'test' || atom.test !== 'sameSet') continue;
    const [a, b] = atom.args as readonly [Term, Term];
    if (!value) yield [`unequal ${key}`, lawOfUnequalSets(a, b)];
    else for (const [name, fact] of lawsOfEqualSets(a, b, candidates, branch)) yield [`${name} ${key}`, fact];
  }
}
