// Checks one item of a proof file on its own, whether it stands in the file or is a candidate to replace one.

import { checkCounterexample } from '../check/concrete/counterexample.js';
import { defaultFrame } from '../check/corner-text.js';
import { rootPosition } from '../check/coverage.js';
import { CornerIndex, namedBy } from '../check/entries.js';
import { checkObligations, stepName } from '../check/obligations.js';
import { Walker } from '../check/walk/walker.js';
import { lemmaFrame } from '../print/frame.js';
import { outsideModel } from '../check/exclusion.js';
import { checkLemmas } from '../check/lemmas.js';
import { Refusal, Theory, attempt as attemptInKernel } from '../trusted/kernel/index.js';
import type { Corner, Goal, Obligation } from '../trusted/kernel/index.js';
import type { Loaded } from '../trusted/statement/load.js';
import { itemsOf } from '../trusted/statement/nodes.js';
import { attempt, refuse } from '../trusted/statement/problems.js';
import type { ItemNode, ItemOf } from '../trusted/syntax/tree.js';
import { contains } from './edits.js';
import { Meter } from './effort.js';
import { Trial } from './trial.js';
import type { Fault } from './trial.js';

/** An item that argues, as opposed to one that states. */
export type ProofItem = ItemOf<'corner' | 'obligation' | 'lemma' | 'notConfluent'>;

export const isProofItem = (item: ItemNode | undefined): item is ProofItem =>
  item !== undefined && ['corner', 'obligation', 'lemma', 'notConfluent'].includes(item.kind);

export interface Examination {
  /** A `todo` is no fault. */
  readonly faults: readonly Fault[];
  readonly sites: Trial['sites'];
  /** The corner that it names, if there is one. */
  readonly corner?: Corner;
}

/** The obligations under one rule, or under `exec` or `any`, and the file's entries for them. */
interface UnderStep {
  readonly obligations: Theory['obligations'][number][];
  readonly entries: ItemOf<'obligation'>[];
}

export class Examiner {
  readonly corners: readonly Corner[];
  readonly #places = new Map<Corner, number>();
  readonly #remaining: ItemOf<'remaining'> | undefined;
  /** The entries that have been turned into comments. */
  readonly setAside = new Set<ProofItem>();
  readonly #examinations = new WeakMap<ProofItem, Examination>();
  readonly #steps = new Map<string, UnderStep>();
  #lemmasWalked = 0;
  #index: CornerIndex | undefined;

  constructor(
    readonly theory: Theory,
    readonly loaded: Loaded,
    readonly meter: Meter,
  ) {
    this.corners = theory.corners.map(({ corner }) => corner);
    this.corners.forEach((corner, place) => this.#places.set(corner, place));
    [this.#remaining] = itemsOf(loaded.tree, 'remaining');
    for (const each of theory.obligations) this.#under(stepName(each.obligation)).obligations.push(each);
    for (const entry of itemsOf(loaded.tree, 'obligation')) this.#under(entry.step.name.text).entries.push(entry);
  }

  #under(step: string): UnderStep {
    if (!this.#steps.has(step)) this.#steps.set(step, { obligations: [], entries: [] });
    return this.#steps.get(step)!;
  }

  /** Under an order, a lemma has the level that its proof shows, and that is fixed at its first use. */
  #walkLemmas(count: number): void {
    const { theory, loaded } = this;
    if (!loaded.statement.labelling || count <= this.#lemmasWalked) return;
    const lemmas = theory.lemmas.slice(this.#lemmasWalked, count);
    this.#lemmasWalked = count;
    checkLemmas({ lemmas, setting: theory.setting }, loaded, new Trial());
  }

  goalOf(corner: Corner): Goal {
    this.#walkLemmas(this.theory.lemmas.length);
    return this.theory.corners[this.#places.get(corner)!]!.goal;
  }

  /** `original` is the item in whose place it would stand. */
  examine(item: ProofItem, original: ProofItem = item): Examination {
    const examination = this.#examinations.get(item) ?? this.#walk(item, original);
    this.#examinations.set(item, examination);
    return examination;
  }

  #walk(item: ProofItem, original: ProofItem): Examination {
    const trial = new Trial();
    const corner = item.kind === 'corner' ? this.#corner(item, trial) : undefined;
    if (item.kind === 'lemma') this.#lemma(item, original, trial);
    if (item.kind === 'obligation') this.#obligation(item, original, trial);
    const diagnostics =
      item.kind === 'notConfluent' ? checkCounterexample(this.loaded, item).diagnostics : trial.diagnostics;
    const faults = [...diagnostics.map(({ span, message }) => ({ span, reason: message })), ...trial.faults].filter(
      ({ span }) => item.kind !== 'obligation' || (span.source === item.span.source && contains(item.span, span)),
    );
    return { faults, sites: trial.sites, corner };
  }

  /** Whether an entry that stays in the file is about an obligation's goal. */
  hasEntry(obligation: Obligation, goal: Goal): boolean {
    return this.#under(stepName(obligation))
      .entries.filter((item) => !this.setAside.has(item))
      .some((item) =>
        this.examine(item)
          .sites.get(item.proof.span)
          ?.some(({ position }) => position.goal === goal),
      );
  }

  /** Whether the file's `remaining` proves a corner. */
  isRemaining(corner: Corner): boolean {
    if (!this.#remaining) return false;
    const trial = new Trial();
    const frame = defaultFrame(corner, this.loaded.statement);
    new Walker(trial).walk(this.#remaining.proof, rootPosition(this.goalOf(corner), frame, this.loaded));
    return trial.faults.length === 0 && trial.todos.length === 0;
  }

  #corner(item: ItemOf<'corner'>, trial: Trial): Corner | undefined {
    const index = (this.#index ??= new CornerIndex(this.corners, this.loaded.statement));
    const placed = attempt(trial.diagnostics, () => index.place(item));
    if (!placed) return undefined;
    const goal = this.goalOf(placed.corner);
    const frame = attempt(
      trial.diagnostics,
      () =>
        namedBy(item.with, placed.frame, goal.scene.items, true) ??
        refuse('wrong-ancestor', 'its `with` is no variant of the ancestor', item.span),
    );
    if (frame) new Walker(trial, placed.header).walk(item.proof, rootPosition(goal, frame, this.loaded));
    return placed.corner;
  }

  #lemma({ proof }: ItemOf<'lemma'>, original: ProofItem, trial: Trial): void {
    const { lemma } = this.loaded.lemmas.find(({ node }) => node === original) ?? {};
    const place = this.theory.lemmas.findIndex((each) => each.lemma === lemma);
    const goal = this.theory.lemmas[place]?.goal;
    if (!lemma || !goal || !proof) return;
    this.#walkLemmas(place);
    new Walker(trial).walk(proof, rootPosition(goal, lemmaFrame(lemma), this.loaded));
  }

  /** The first entry that fits a case proves it, so the entries before this one matter. */
  #obligation(item: ItemOf<'obligation'>, original: ProofItem, trial: Trial): void {
    const { theory, loaded } = this;
    const { obligations, entries } = this.#under(item.step.name.text);
    const place = entries.findIndex((entry) => entry === original);
    const earlier = entries.slice(0, place < 0 ? undefined : place).filter((entry) => !this.setAside.has(entry));
    const part = { obligations, setting: theory.setting };
    checkObligations(part, { ...loaded, tree: { items: [...earlier, item], comments: [] } }, trial);
  }
}

export function examinerOf(loaded: Loaded | undefined): Examiner | undefined {
  if (!loaded || outsideModel(loaded).length > 0) return undefined;
  const meter = new Meter();
  const theory = attemptInKernel(() => new Theory(loaded.statement, meter.proposers));
  return theory instanceof Refusal ? undefined : new Examiner(theory, loaded, meter);
}
