// The codes of a corner's entry and its proof.

import { FORK, FORK_ENTRY } from './example.js';
import type { Explanation } from './example.js';

/** Joins by one rule on the positive numbers, and by another on the rest. */
const SIGNS = [
  'p/1, q/1, done/0',
  'slow @ p(X) <=> number(X) | q(X).',
  'fast @ p(_) <=> done.',
  'above @ q(X) <=> X > 0 | done.',
  'below @ q(X) <=> X =< 0 | done.',
] as const;

const signsProof = (...lines: string[]): string[] => [
  'corner above(q) vs below(q) inconsistent.',
  'corner slow(p) vs fast(p) with p: p(X)',
  ...lines,
];

const BY_SIGN = [
  '  split on {',
  '    case X > 0: joinable by left: above.',
  '    case X =< 0: joinable by left: below.',
  '  }',
] as const;

const mend = (failing: string, mended = FORK_ENTRY): string[] => [`- ${failing}`, `+ ${mended}`];

export const CORNERS = {
  'missing-corner': {
    summary: 'a critical corner has no entry',
    details:
      'The corners are found afresh in each check, so a new rule can bring new ones. The message has the entry to add.',
    program: FORK,
    proof: [`+ ${FORK_ENTRY}`],
  },
  'stale-entry': {
    summary: 'an entry is about no corner of the program',
    details: 'A rule was renamed, removed or changed so that the overlap is gone. Mend or delete the entry.',
    program: FORK,
    proof: [FORK_ENTRY, '- corner slow(x) vs catch_up(x) joinable.'],
  },
  'repeated-entry': {
    summary: 'a corner has two entries',
    details: "The overlap is a corner's whole identity: other labels, or the sides swapped, make no new corner.",
    program: FORK,
    proof: [FORK_ENTRY, '- corner fast(y) vs slow(y) joinable by right: catch_up.'],
  },
  'wrong-ancestor': {
    summary: '`with` does not describe the corner',
    details: '`with` only names variables. It cannot narrow a corner to a special case: `split on` does that.',
    program: ['p/1, q/0', 'one @ p(_) <=> q.', 'two @ p(_) <=> q.'],
    proof: mend('corner one(p) vs two(p) with p: p(0) joinable.', 'corner one(p) vs two(p) with p: p(X) joinable.'),
  },
  'bad-reference': {
    summary: 'a proof names a rule, label, clause or lemma that is not there',
    details: 'A label names a constraint only while it is in the store. `as` labels what a step adds.',
    program: FORK,
    proof: mend(
      'corner slow(x) vs fast(x) joinable by left: catch_up(y).',
      'corner slow(x) as y vs fast(x) joinable by left: catch_up(y).',
    ),
  },
  'wrong-proof-form': {
    summary: 'that form of proof does not fit the goal',
    details: 'A corner ends in `joinable` or `inconsistent`, a fact in `holds`, and a `reaches` lemma in steps.',
    program: FORK,
    proof: mend('corner slow(x) vs fast(x) holds.'),
  },
  todo: {
    summary: 'a proof is unfinished',
    details: '`todo` prints the goal at that point and proves nothing. A file that holds one never passes.',
    program: FORK,
    proof: mend('corner slow(x) vs fast(x) todo.'),
  },
  'not-inconsistent': {
    summary: 'the corner may really occur',
    details:
      'No contradiction was found in the guards and the invariant. Join the corner, or strengthen the invariant.',
    program: FORK,
    proof: mend('corner slow(x) vs fast(x) inconsistent.'),
  },
  'unsound-step': {
    summary: 'a step is no real step',
    details: "The rule does not fit the constraints that are named. Check the side, and the order of the rule's heads.",
    program: FORK,
    proof: mend(
      'corner slow(x) vs fast(x) as z joinable by right: catch_up(z).',
      'corner slow(x) as y vs fast(x) joinable by left: catch_up(y).',
    ),
  },
  'incomplete-step': {
    summary: 'a step exists in only some of the states',
    details:
      'A corner stands for many states, and a step must apply in all: heads match without instantiation, the guard ' +
      'follows, and the rule has not fired already. Split on what is missing.',
    program: SIGNS,
    proof: signsProof('-   joinable by left: above.', ...BY_SIGN.map((line) => `+ ${line}`)),
  },
  'ambiguous-step': {
    summary: 'a step could mean more than one thing',
    details: 'Several constraints fit a step that has no labels, and the proof checks with none of them.',
    program: ['a/0, p/1, q/0', 'slow @ a <=> p(1), p(2).', 'fast @ a <=> q, q.', 'step @ p(_) <=> q.'],
    proof: mend(
      'corner slow(x) vs fast(x) joinable by left: step.',
      'corner slow(x) as (y, z) vs fast(x) joinable by left: step(y), step(z).',
    ),
  },
  'not-decreasing': {
    summary: 'a join takes a step whose label is too high',
    details:
      'With `decreasing by`, each side may take rules below its own first rule, then one step of at most the ' +
      'other side’s rule, and then rules below either. Change the order, or join in another way. ' +
      'With neither an order nor termination, the equations of a side come after all its steps.',
    program: ['a/0, b/0, c/0', 'left @ a <=> b.', 'right @ a <=> c.', 'undo @ b <=> a.'],
    proof: [
      ...mend('decreasing by undo > left, right.', 'decreasing by left, right > undo.'),
      'corner left(x) vs right(x) joinable by left: undo, right.',
    ],
  },
  'wrong-claim': {
    summary: 'the store after a step is not what `gives` says',
    details: '`gives` lists the whole visible store after the step. The message shows what it really is.',
    program: FORK,
    proof: mend(
      'corner slow(x) vs fast(x) joinable by left: catch_up gives { b }.',
      'corner slow(x) vs fast(x) joinable by left: catch_up gives { c }.',
    ),
  },
  'ends-differ': {
    summary: 'the two sides end in states that are not equivalent',
    details: 'Add steps, or widen the equivalence. If neither helps, `cproof refute` may show that the claim is false.',
    program: FORK,
    proof: mend('corner slow(x) vs fast(x) joinable.'),
  },
  'histories-differ': {
    summary: 'the two ends agree but for their propagation histories',
    details:
      'A constraint that is removed and added again has lost its records, so a propagation rule may fire on it once ' +
      'more. Make the two sides keep the same constraints, or say `ignore history`.',
    program: ['p/0, go/0, seen/0', 'note @ p ==> seen.', '- renew @ p, go <=> p.', '+ renew @ p \\ go <=> true.'],
    proof: [
      'invariant { count(p) =< 1. count(go) =< 1. }',
      'example p, go.',
      '- corner note(p) vs renew(p, g) joinable by left: renew; right: note.',
      'remaining inconsistent.',
    ],
  },
  'split-not-exhaustive': {
    summary: 'the cases of a split leave a gap',
    details:
      'Mind the boundaries, and that `\\+ X > 0` also holds of what is no number. `otherwise` takes all that is left.',
    program: SIGNS,
    proof: signsProof(...BY_SIGN.slice(0, 2), ...mend(BY_SIGN[2].replace('=<', '<'), BY_SIGN[2]), BY_SIGN[3]),
  },
  'fact-not-shown': {
    summary: 'a fact does not follow from what is known',
    details: 'Either it is false, or it needs a lemma or a split. The message lists the goal and the facts at hand.',
    files: {
      'p.cproof': mend(
        'lemma positive(N) where N >= 0 shows N > 0 by holds.',
        'lemma positive(N) where N >= 1 shows N > 0 by holds.',
      ),
    },
  },
  'cannot-obtain': {
    summary: 'the invariant does not promise that constraint',
    details: '`obtain` needs a count that forces the constraint, or an `exists` whose `where` is known to hold.',
    program: ['a/0, b/0, c/0, key/0', ...FORK.slice(1, 3), 'catch_up @ key \\ b <=> c.'],
    proof: [
      ...mend('invariant { keys: count(key) =< 1. }', 'invariant { keys: count(key) =:= 1. }'),
      'example a, key.',
      'corner slow(x) vs fast(x) obtain k: key from keys joinable by left: catch_up(k, _).',
      'corner catch_up(k, x) vs catch_up(l, x) inconsistent.',
    ],
  },
  'lemma-not-applicable': {
    summary: "a lemma's conditions are not met",
    details: 'Its `where` must follow from what is known, for the terms or constraints that it is given.',
    files: {
      'p.cproof': [
        'lemma positive(N) where N >= 1 shows N > 0 by holds.',
        ...mend('lemma nonzero(N) where N >= 0 shows N =\\= 0', 'lemma nonzero(N) where N >= 1 shows N =\\= 0'),
        '  by have N > 0 by positive(N) holds.',
      ],
    },
  },
  'ill-founded-induction': {
    summary: 'a lemma uses itself on something that is no smaller',
    details: 'In `by induction on`, the lemma holds only of a shorter derivation or of a smaller natural number.',
    files: {
      'p.cproof': [
        'define numeral(0).',
        'define numeral(s(N)) :- numeral(N).',
        'lemma is_ground(N) where numeral(N) shows ground(N)',
        '  by induction on numeral(N) {',
        '    case N == 0: holds.',
        '-     case N == s(M): have ground(N) by is_ground(N) holds.',
        '+     case N == s(M): have ground(M) by is_ground(M) holds.',
        '  }',
      ],
    },
  },
} satisfies Record<string, Explanation>;
