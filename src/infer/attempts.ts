// Tries to prove one proposal after another. An attempt stops at its first open goal, and reuses earlier entries.

import { cornerName, cornerPrinter, entryHead } from '../check/corner-text.js';
import { rootPosition } from '../check/coverage.js';
import { dismisses } from '../check/exclusion.js';
import { itemsIn, stepName } from '../check/obligations.js';
import { labelledIn } from '../print/frame.js';
import { textOf } from '../print/source-text.js';
import { Allowance } from '../prove/allowance.js';
import { obligationTasks } from '../prove/completion.js';
import type { Changes } from '../prove/completion.js';
import type { Draft } from '../prove/draft.js';
import { appended } from '../prove/edits.js';
import { Effort } from '../prove/effort.js';
import { NewEntry } from '../prove/entry.js';
import { examinerOf, isProofItem } from '../prove/examiner.js';
import type { Examiner } from '../prove/examiner.js';
import { searchProof } from '../prove/goal-search.js';
import { findLeaf } from '../prove/leaf.js';
import { orderArguments } from '../prove/order/index.js';
import { terminationArguments } from '../prove/termination/index.js';
import { parseItem } from '../prove/trial.js';
import type { Site } from '../prove/trial.js';
import { Refusal, attempt } from '../trusted/kernel/index.js';
import type { Corner, Goal, Obligation } from '../trusted/kernel/index.js';
import type { Loaded } from '../trusted/statement/load.js';
import { itemsOf } from '../trusted/statement/nodes.js';
import { without } from './proposal.js';
import type { Clause, Proposal } from './proposal.js';
import { reloaded } from './subject.js';
import type { Subject } from './subject.js';
import { loadedWith, textWith } from './text.js';

/** For a proof with no split, which is tried first. */
const QUICK_EFFORT = 200;
const MAX_ARGUMENTS = 3;

/** What it costs to load a statement and make its goals, and to look at one of these. */
const COSTS = { statement: 100, goal: 2, entry: 6 };

export interface Proof {
  readonly proposal: Proposal;
  readonly entries: readonly string[];
  readonly assumesExactFloats: boolean;
}

export interface Obstacle {
  /** The proposal, less the clauses that are not preserved. */
  readonly proposal: Proposal;
  readonly kind: 'model' | 'safe' | 'preserve' | 'termination' | 'corner';
  /** A sentence without its capital and full stop. */
  readonly reason: string;
  /** The share of the corners that were closed by then. */
  readonly progress: number;
}

export const isProof = (outcome: Proof | Obstacle): outcome is Proof => 'entries' in outcome;

export interface Limits {
  /** The work on one goal. */
  readonly effort: number;
  readonly sparesExactFloats?: boolean;
}

type Unproved = { readonly obligation: Obligation; readonly goal: Goal };

function obstacleOf({ obligation }: Unproved): Pick<Obstacle, 'kind' | 'reason'> {
  const step = stepName(obligation) === 'exec' ? 'a built-in' : stepName(obligation);
  if (obligation.sort === 'safe') return { kind: 'safe', reason: `${step} might raise an error or leave the model` };
  if (obligation.sort === 'preserve') return { kind: 'preserve', reason: `${step} might break the invariant` };
  return { kind: 'termination', reason: 'the argument for termination fails' };
}

export class Attempts {
  /** In the units of a budget. */
  work = 0;
  /** The part of it that went into goals that stayed open. */
  #wasted = 0;
  /** By the head of a corner's entry, the last entry that proved it. */
  readonly #entries = new Map<string, string>();
  /** The heads of the corners that have stayed open. They are tried first, to fail early. */
  readonly #hard = new Set<string>();

  constructor(
    readonly subject: Subject,
    /** Once this much is wasted, only the goals that need no split are proved. */
    readonly mostWaste: number,
  ) {}

  /** Takes note of the corners that a file has entries for, and gives these. */
  learnFrom(file: Loaded): Set<string> {
    const items = itemsOf(file.tree, 'corner');
    const examiner = items.length > 0 ? examinerOf(file) : undefined;
    const texts = new Set<string>();
    for (const item of items) {
      const corner = examiner?.examine(item).corner;
      if (corner) this.#entries.set(headOf(corner, file), textOf(item.span));
      texts.add(textOf(item.span));
    }
    return texts;
  }

  /** The largest part of a proposal that every step preserves. */
  preserved(proposal: Proposal, limits: Limits): { proposal: Proposal; examiner?: Examiner; unproved: Unproved[] } {
    for (;;) {
      const examiner = this.#examinerOf(loadedWith(proposal, this.subject), limits);
      if (!examiner) return { proposal, unproved: [] };
      const byName = new Map(proposal.clauses.map((clause) => [clause.name, clause]));
      const [broken, unproved] = [new Set<Clause>(), [] as Unproved[]];
      for (const each of examiner.theory.obligations) {
        const clause = byName.get(each.obligation.clause ?? '');
        if ((clause && broken.has(clause)) || this.#holds(each, examiner)) continue;
        const needsSplit = clause?.kind === 'history' && this.#search(siteOf(each, examiner), examiner, limits);
        if (clause && !needsSplit) broken.add(clause);
        else unproved.push(each);
      }
      if (broken.size === 0) return { proposal, examiner, unproved };
      proposal = without(proposal, [...broken]);
    }
  }

  /** Proves what the proposal claims: confluence if it has an argument, and else local confluence. */
  prove(wanted: Proposal, limits: Limits): Proof | Obstacle {
    const { proposal, examiner, unproved } = this.preserved(wanted, limits);
    if (!examiner) return { proposal, kind: 'model', reason: 'a rule is outside the model', progress: 0 };
    const outcome = this.#complete(examiner, unproved, limits);
    return { ...outcome, proposal };
  }

  /** The entries for a text that has a proved proposal in another form. */
  entriesFor(text: string, limits: Limits): readonly string[] | undefined {
    const { loaded, files } = this.subject;
    const examiner = this.#examinerOf(reloaded(text, loaded, files), limits);
    if (!examiner) return undefined;
    const unproved = examiner.theory.obligations.filter((each) => !this.#holds(each, examiner));
    const outcome = this.#complete(examiner, unproved, limits);
    return 'entries' in outcome ? outcome.entries : undefined;
  }

  /** Makes a proof of local confluence one of confluence by termination. */
  withTermination(proposal: Proposal, limits: Limits): Proof | undefined {
    const examiner = this.#examinerOf(loadedWith({ ...proposal, argument: undefined }, this.subject), limits);
    return (
      examiner &&
      this.#firstProof(proposal, terminationArguments(examiner.theory.setting, examiner.loaded), examiner, limits)
    );
  }

  /** Makes it one by decreasing diagrams. */
  withOrder({ proposal, entries }: Proof, limits: Limits): Proof | undefined {
    const { loaded, files } = this.subject;
    const examiner = this.#examinerOf(
      reloaded(appended(textWith(proposal, this.subject), entries), loaded, files),
      limits,
    );
    return examiner && this.#firstProof(proposal, orderArguments(examiner, limits.effort), examiner, limits);
  }

  #firstProof<Rest>(
    proposal: Proposal,
    search: Generator<string, Rest>,
    examiner: Examiner,
    limits: Limits,
  ): Proof | undefined {
    const parts = this.subject.rules.length + examiner.corners.filter(({ commutes }) => !commutes).length;
    const candidates = new Allowance(limits.effort).bounded(search, parts, examiner.meter);
    for (let tried = 0; tried < MAX_ARGUMENTS; tried++) {
      const next = this.#metered(examiner, 0, () => candidates.next());
      if (next.done) break;
      const outcome = this.prove({ ...proposal, argument: next.value }, limits);
      if (isProof(outcome)) return outcome;
    }
    return undefined;
  }

  #examinerOf(loaded: Loaded | undefined, { sparesExactFloats = false }: Limits): Examiner | undefined {
    const examiner = examinerOf(loaded);
    this.work += COSTS.statement;
    if (examiner) examiner.theory.setting.prover.mayAssumeExactFloats = !sparesExactFloats;
    return examiner;
  }

  #metered<T>({ meter }: Examiner, cost: number, work: () => T): T {
    const before = meter.work;
    const result = work();
    this.work += cost + meter.work - before;
    return result;
  }

  #holds({ goal }: Unproved, examiner: Examiner): boolean {
    return this.#metered(examiner, COSTS.goal, () => !(attempt(() => goal.holds()) instanceof Refusal));
  }

  #search(site: Site, { meter }: Examiner, { effort }: Limits): Draft | undefined {
    const within = (limit: number, search: (effort: Effort) => Draft | undefined): Draft | undefined => {
      const own = new Effort(limit, meter);
      const draft = search(own);
      this.work += own.spent;
      if (!draft) this.#wasted += own.spent;
      return draft;
    };
    const quick = within(QUICK_EFFORT, (own) => findLeaf(site, 1, own).draft);
    return quick ?? (this.#wasted > this.mostWaste ? undefined : within(effort, (own) => searchProof(site, own)));
  }

  #entryFor(corner: Corner, head: string, examiner: Examiner, limits: Limits): string | undefined {
    const { loaded } = examiner;
    const earlier = this.#entries.get(head);
    const item = earlier === undefined ? undefined : parseItem(earlier, loaded.dialect);
    if (isProofItem(item) && !/\btodo\b/.test(earlier!)) {
      const examination = this.#metered(examiner, COSTS.entry, () => examiner.examine(item));
      if (examination.corner === corner && examination.faults.length === 0) return earlier;
    }
    const entry = new NewEntry(corner, examiner.goalOf(corner), loaded);
    const draft = this.#search(entry.site, examiner, limits);
    return draft && entry.provedBy(draft);
  }

  #complete(
    examiner: Examiner,
    unproved: readonly Unproved[],
    limits: Limits,
  ): Omit<Proof, 'proposal'> | Omit<Obstacle, 'proposal'> {
    const { loaded, theory } = examiner;
    const open = unproved.filter(({ obligation, goal }) => !examiner.hasEntry(obligation, goal));
    const stuck = open.find((each) => !this.#search(siteOf(each, examiner), examiner, limits));
    if (stuck) return { ...obstacleOf(stuck), progress: 0 };
    const corners = examiner.corners
      .filter((corner) => !corner.commutes && !dismisses(corner, () => examiner.goalOf(corner)))
      .map((corner) => ({ corner, head: headOf(corner, loaded) }));
    const found = new Map<Corner, string>();
    const isHard = ({ head }: { head: string }): number => Number(this.#hard.has(head));
    for (const { corner, head } of corners.toSorted((a, b) => isHard(b) - isHard(a))) {
      const entry = this.#entryFor(corner, head, examiner, limits);
      if (entry === undefined) {
        this.#hard.add(head);
        const name = cornerName(corner, cornerPrinter(corner, loaded.statement, loaded.dialect));
        const reason = corner.kind === 'alpha3' ? 'two pending built-ins might race' : `${name} stays open`;
        return { kind: 'corner', reason, progress: found.size / corners.length };
      }
      this.#entries.set(head, entry);
      found.set(corner, entry);
    }
    const changes: Changes = { edits: [], entries: corners.map(({ corner }) => found.get(corner)!), openCorners: [] };
    for (const task of open.length > 0 ? obligationTasks(examiner) : [])
      task((site) => this.#search(site, examiner, limits), changes);
    return { entries: changes.entries, assumesExactFloats: theory.setting.prover.assumedExactFloats };
  }
}

const headOf = (corner: Corner, { statement, dialect }: Loaded): string =>
  entryHead(corner, cornerPrinter(corner, statement, dialect));

const siteOf = ({ obligation, goal }: Unproved, { loaded }: Examiner): Site => ({
  position: rootPosition(goal, labelledIn(loaded.statement, itemsIn(obligation)), loaded),
  header: { swapped: false },
});
