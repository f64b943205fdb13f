// Searches for steps that close a goal as it stands: two derivations that meet, or one that reaches a lemma's claim.

import { SIDES, wingOf } from '../check/walk/wings.js';
import { labelledIn } from '../print/frame.js';
import { printAtom } from '../print/term.js';
import { FALSE, TRUE } from '../trusted/chr/formula.js';
import type { Formula } from '../trusted/chr/formula.js';
import { Refusal, attempt } from '../trusted/kernel/index.js';
import { DiagnosticError } from '../trusted/syntax/diagnostic.js';
import type { Draft, DraftStep } from './draft.js';
import type { Effort } from './effort.js';
import { decreasingCourse } from './order/course.js';
import { Reach } from './reach.js';
import type { Waypoint } from './reach.js';
import { closes } from './trial.js';
import type { Site } from './trial.js';

/** A proof, or else what would have to be known for the search to get further. */
export interface LeafResult {
  readonly draft?: Draft;
  /** The conditions of steps that may apply. */
  readonly blockers: readonly Formula[];
  /** What was not shown of ends that look alike, or of a claim. */
  readonly doubts: readonly Formula[];
}

// The search has three phases. These are the steps of each, at a breadth of 1.
const BREADTH_FIRST_STEPS = 12;
const DEPTH_FIRST_STEPS = 24;
const NEAREST_FIRST_STEPS = 8;

/** How many states of the same shape a new one is compared with, besides those with the same terms. */
const MAX_RIVALS = 4;

/** The steps to a state. Only what a later step uses gets a label. */
function stepsTo(end: Waypoint, { start }: Reach): DraftStep[] {
  const path: Waypoint[] = [];
  for (let state = end; state.from; state = state.from.parent) path.unshift(state);
  const used = new Set(path.flatMap(({ from }) => from!.option.items.map(({ id }) => id)));
  const needed = path.flatMap(({ derivation }) => derivation.added).filter(({ id }) => used.has(id));
  const frame =
    needed.length > 0 ? labelledIn(start.derivation.scene.setting.statement, needed, start.frame) : start.frame;
  const labelOf = ({ id }: { id: number }): string => frame.labelOf(id) ?? '_';
  return path.map(({ from, derivation: { added } }) => ({
    name: printAtom(from!.option.action.name),
    labels: from!.option.items.map(labelOf),
    as: added.some(({ id }) => used.has(id)) ? added.map(labelOf) : [],
  }));
}

/** The elements of each of two sorted lists that have no partner in the other. */
function unshared(a: readonly string[], b: readonly string[]): [string[], string[]] {
  const [onlyA, onlyB]: [string[], string[]] = [[], []];
  let [i, j] = [0, 0];
  while (i < a.length || j < b.length) {
    if (a[i] === b[j]) [i, j] = [i + 1, j + 1];
    else if (j === b.length || (i < a.length && a[i]! < b[j]!)) onlyA.push(a[i++]!);
    else onlyB.push(b[j++]!);
  }
  return [onlyA, onlyB];
}

function distance(a: readonly string[], b: readonly string[]): number {
  const [onlyA, onlyB] = unshared(a, b);
  return onlyA.length + onlyB.length;
}

/** Its terms are all there is to the state: no built-in has run, and no variable or record was made. */
function isPlain({ derivation }: Waypoint): boolean {
  const { alive, errs, equations, records } = derivation.end;
  return alive === TRUE && errs === FALSE && equations.pairs.length + equations.created.length + records.length === 0;
}

/** Where the most urgent step of each state has led so far. A state comes after its parent and its elder siblings. */
const endOfFirstRun = (states: readonly Waypoint[]): Waypoint =>
  states.reduce((end, state) => (state.from?.parent === end ? state : end));

/** Steps from two wings in turn until they meet, or from the start of a lemma until it reaches its claim. */
class Meeting {
  draft?: Draft;
  readonly doubts: Formula[] = [];
  /** Differences between two plain states that have kept them apart, and would keep others apart too. */
  readonly #gaps = new Set<string>();

  constructor(
    readonly site: Site,
    readonly reaches: readonly Reach[],
    readonly effort: Effort,
  ) {}

  search(breadth: number): void {
    this.#arrive(0, this.reaches[0]!.states[0]!);
    // For each reach, the first of its states that may still have a step to try.
    const levels = this.reaches.map(() => 0);
    for (let turn = 0; turn < BREADTH_FIRST_STEPS * breadth; turn++) {
      this.reaches.forEach(({ states }, which) => {
        while (!this.#isOver && levels[which]! < states.length && !this.#step(which, states[levels[which]!]!))
          levels[which]!++;
      });
      if (this.#isOver || levels.every((level, which) => level === this.reaches[which]!.states.length)) return;
    }
    this.reaches.forEach(({ states }, which) => {
      let state: Waypoint | undefined = endOfFirstRun(states);
      for (let turn = 0; state && turn < DEPTH_FIRST_STEPS * breadth && !this.#isOver; turn++)
        state = this.#step(which, state);
    });
    if (this.reaches.length === 2) this.#approach(NEAREST_FIRST_STEPS * breadth * breadth);
  }

  get #isOver(): boolean {
    return this.draft !== undefined || this.effort.isSpent;
  }

  /** Goes on from the states that are most like one of the other side. */
  #approach(turns: number): void {
    const costs = new Map<Waypoint, number>();
    const costOf = (state: Waypoint, which: number): number => {
      const others = this.reaches[1 - which]!.states;
      if (!costs.has(state))
        costs.set(state, state.depth + 3 * Math.min(...others.map(({ terms }) => distance(state.terms, terms))));
      return costs.get(state)!;
    };
    for (let turn = 0; turn < 2 * turns && !this.#isOver; turn++) {
      const which = turn % 2;
      const open = this.reaches[which]!.states.filter(({ options }) => options?.length !== 0);
      if (open.length > 0)
        this.#step(
          which,
          open.reduce((best, state) => (costOf(state, which) < costOf(best, which) ? state : best)),
        );
    }
  }

  #step(which: number, from: Waypoint): Waypoint | undefined {
    const state = this.reaches[which]!.next(from);
    if (state) this.#arrive(which, state);
    return state;
  }

  #arrive(which: number, state: Waypoint): void {
    const { goal } = this.site.position;
    const [own, other] = [this.reaches[which]!, this.reaches[1 - which]];
    if (!other) {
      if (!this.#refusalOf(() => goal.reach(state.derivation)))
        this.#offer({ kind: 'steps', steps: stepsTo(state, own) });
      return;
    }
    const alike = other.states.filter(({ isDead, shape }) =>
      state.isDead ? isDead : !isDead && shape === state.shape,
    );
    const nearest = alike
      .map((rival) => ({
        rival,
        apart: distance(rival.terms, state.terms),
        unlike: distance(rival.outlines, state.outlines),
      }))
      // Of states that are equally far, those with the same outline may differ only in how a value is written.
      .sort((a, b) => a.apart - b.apart || a.unlike - b.unlike)
      .filter(({ apart }, place) => place < (apart === 0 ? 4 * MAX_RIVALS : MAX_RIVALS));
    for (const { rival } of nearest) {
      const [left, right] = which === 0 ? [state, rival] : [rival, state];
      const [first, second] = this.site.header.swapped ? [right, left] : [left, right];
      if (this.#isOver) return;
      const gap = isPlain(left) && isPlain(right) ? JSON.stringify(unshared(left.terms, right.terms)) : undefined;
      if (gap && this.#gaps.has(gap)) continue;
      const refusal = this.#refusalOf(() => goal.join(first.derivation, second.derivation));
      if (gap && refusal?.code === 'ends-differ') this.#gaps.add(gap);
      if (!refusal)
        this.#offer({
          kind: 'joinable',
          left: stepsTo(left, this.reaches[0]!),
          right: stepsTo(right, this.reaches[1]!),
        });
    }
  }

  #refusalOf(close: () => void): Refusal | undefined {
    this.effort.spend();
    const refusal = attempt(close);
    if (!(refusal instanceof Refusal)) return undefined;
    if (refusal.details.goal && refusal.details.goal !== FALSE) this.doubts.push(refusal.details.goal);
    return refusal;
  }

  /** A constraint with no label is written `_`, which the checker may find ambiguous. */
  #offer(draft: Draft & { kind: 'joinable' | 'steps' }): void {
    const steps = draft.kind === 'steps' ? draft.steps : [...draft.left, ...draft.right];
    if (!steps.some(({ labels }) => labels.includes('_')) || closes(draft, this.site)) this.draft = draft;
  }
}

export function findSteps(site: Site, breadth: number, effort: Effort): LeafResult {
  const { position, header } = site;
  const { goal, frame } = position;
  let reaches: Reach[];
  try {
    const starts =
      goal.claim.kind === 'reaches'
        ? [{ derivation: goal.start(), frame, steps: [] }]
        : SIDES.map((side) => wingOf(side, position, header));
    reaches = starts.map((start, which) => new Reach(start, position, effort, decreasingCourse(site, starts, which)));
  } catch (thrown) {
    if (!(thrown instanceof Refusal || thrown instanceof DiagnosticError)) throw thrown;
    // A wing is refused until it is known which branch its rule takes.
    return { blockers: thrown instanceof Refusal && thrown.details.goal ? [thrown.details.goal] : [], doubts: [] };
  }
  const meeting = new Meeting(site, reaches, effort);
  meeting.search(breadth);
  if (meeting.draft) return { draft: meeting.draft, blockers: [], doubts: [] };
  const blockers = reaches
    .flatMap((reach) => reach.blockers.map((blocker, place) => ({ blocker, place })))
    .sort((a, b) => a.place - b.place)
    .map(({ blocker }) => blocker);
  const outcomes = reaches.map(({ states }) => states.at(-1)!.derivation.end.alive);
  return { blockers, doubts: [...meeting.doubts, ...outcomes] };
}
