// Finds a statement as well as its proof. Nothing here is trusted: the result is a file like any other.

import { showCounterexample } from '../check/concrete/counterexample.js';
import { describeViolation } from '../check/concrete/query.js';
import { resultOf } from '../check/failure.js';
import type { Note } from '../check/walk/position.js';
import { withOverlay } from '../disk/files.js';
import { proofPathOf } from '../disk/library.js';
import { appended } from '../prove/edits.js';
import { proveFile } from '../prove/index.js';
import type { ProveOptions, ProveResult } from '../prove/index.js';
import { claimsConfluence } from '../prove/intent.js';
import { existingProof, lackOfRules, programItem, wrongProgram } from '../prove/proof-path.js';
import { stateKey } from '../sampling/state-keys.js';
import { checkInvariant } from '../trusted/chr/concrete/invariant.js';
import { queryState } from '../trusted/chr/concrete/state.js';
import { startOf } from '../trusted/chr/span.js';
import { load } from '../trusted/statement/load.js';
import type { Loaded } from '../trusted/statement/load.js';
import { itemsOf } from '../trusted/statement/nodes.js';
import { refusal } from '../trusted/syntax/errors.js';
import { DiagnosticError } from '../trusted/syntax/diagnostic.js';
import type { Files } from '../trusted/syntax/files.js';
import { Attempts } from './attempts.js';
import { subjectOf } from './footing.js';
import type { Part, Proposal, Query } from './proposal.js';
import { Search } from './search.js';
import type { Finding } from './search.js';
import { holding, reloaded, withoutEntries } from './subject.js';
import { blockerNotes, deadRuleNotes, theoremNotes, tighteningNote } from './summary.js';
import { queryText, textWith } from './text.js';
import { weaken } from './weaken.js';
import { givenQuery } from './written-queries.js';

export interface InferOptions extends Pick<ProveOptions, 'budget' | 'onProgress'> {
  /** Queries that the invariant must admit. */
  readonly examples?: readonly string[];
}

export interface Inferred {
  /** All the examples of the file. Together they fire every rule that is not dead. */
  readonly examples: readonly string[];
  /** The names of the rules that the invariant leaves out, or that no query was found to fire. */
  readonly deadRules: readonly string[];
}

export interface InferResult extends ProveResult {
  /** Absent if the input is invalid or unsupported. */
  readonly inferred?: Inferred;
}

const DEFAULT_BUDGET = 60_000;

/** Shares of the budget: for one goal, for one goal of a weaker proposal, and for finding the first proof. */
const SHARES = { goal: 1 / 15, weakerGoal: 1 / 60, search: 1 / 2 };

const PROGRESS_STEPS = 100;

/** The file to add to, unless `prove` has something to say of the input first. */
function fileAt(path: string, files: Files): Loaded | undefined {
  const proofPath = proofPathOf(path);
  try {
    files.read(path);
    const text = existingProof(proofPath, files)?.text ?? `${programItem(path)}\n`;
    const { loaded } = load(proofPath, withOverlay(files, new Map([[proofPath, text]])));
    const isFaulty = !loaded || loaded.library || lackOfRules(loaded) || (path !== proofPath && wrongProgram(loaded, path));
    return isFaulty ? undefined : loaded;
  } catch (error) {
    if (error instanceof DiagnosticError) return undefined;
    throw error;
  }
}

/** The examples that the file lacks. Throws a `DiagnosticError` for one that it could not have. */
function newExamples(texts: readonly string[], file: Loaded): Query[] {
  const known = new Set(file.examples.map(({ query }) => stateKey(queryState(query))));
  return texts.flatMap((text) => {
    const source = { path: '--example', text };
    const query = givenQuery(source, file);
    const check = checkInvariant(file.statement, queryState(query));
    if (check.holds === false)
      throw refusal('example-violates-invariant', describeViolation(check, 'the example'), startOf(source));
    const key = stateKey(queryState(query));
    const isNew = query.length > 0 && !known.has(key);
    known.add(key);
    return isNew ? [query] : [];
  });
}

class Inference {
  readonly #budget: number;
  readonly #attempts: Attempts;
  readonly #search: Search;
  /** The texts of the user's entries for corners. */
  readonly #ownEntries: ReadonlySet<string>;

  constructor(
    readonly file: Loaded,
    readonly files: Files,
    readonly added: readonly Query[],
    readonly options: InferOptions,
  ) {
    const budget = (this.#budget = options.budget ?? DEFAULT_BUDGET);
    const subject = subjectOf(withoutEntries(file, files), files, [...file.examples.map(({ query }) => query), ...added]);
    this.#attempts = new Attempts(subject);
    this.#ownEntries = this.#attempts.learnFrom(file);
    const limits = { effort: Math.ceil(budget * SHARES.goal) };
    this.#search = new Search(subject, this.#attempts, limits, () => this.#isWithin(SHARES.search));
  }

  run(): InferResult | undefined {
    const { subject } = this.#search;
    const finding = this.#search.run();
    // A theorem about the lesser part of a program would pass for more than it is.
    const isSlight = subject.footing.dead.size > subject.rules.length;
    if (finding.kind === 'refused' || (isSlight && finding.kind !== 'refuted')) return undefined;
    const result = finding.kind === 'proved' ? this.#proved(finding) : this.#unproved(finding);
    const loaded = result.text === undefined ? undefined : reloaded(result.text, this.file, this.files);
    if (!loaded) return undefined;
    const deadRules = this.#search.examples.unfired;
    const examples = loaded.examples.map(({ query }) => queryText(query, loaded));
    const blockers = result.verdict === 'unproved' ? blockerNotes(result, loaded) : [];
    const notes = [...result.notes, ...deadRuleNotes(deadRules, subject), ...blockers];
    return { ...result, notes, inferred: { examples, deadRules } };
  }

  #isWithin(share: number): boolean {
    const spent = this.#attempts.work / this.#budget;
    this.options.onProgress?.(Math.min(Math.floor(spent * PROGRESS_STEPS), PROGRESS_STEPS - 1), PROGRESS_STEPS);
    return spent < share;
  }

  #textOf(proposal: Proposal, file: Loaded, reasons: ReadonlyMap<Part, string> = new Map(), merged = true): string {
    const { subject, examples } = this.#search;
    return textWith(proposal, subject, { file, examples: [...this.added, ...examples.chosen], reasons, merged });
  }

  /** Has `prove` mend the user's own entries, and the checker judge the whole. */
  #finished(text: string, proposal: Proposal, advice: readonly Note[] = []): ProveResult {
    const { file, files } = this;
    const budget = this.#search.limits.effort;
    this.options.onProgress?.(PROGRESS_STEPS, PROGRESS_STEPS);
    const result = proveFile(file.source.path, holding(text, file, files), { budget });
    const own = result.notes.filter(({ title }) => title !== 'suggestion');
    return { ...result, notes: [...theoremNotes(proposal, this.#search.subject), ...own, ...advice] };
  }

  #proved(finding: Finding & { kind: 'proved' }): ProveResult {
    const { subject, limits } = this.#search;
    const effort = Math.ceil(this.#budget * SHARES.weakerGoal);
    const { proof, reasons, isCutShort } = weaken(finding.proof, this.#attempts, effort, () => this.#isWithin(1));
    const { proposal } = proof;
    const sparing = { ...limits, sparesExactFloats: !proof.assumesExactFloats };
    const merged = this.#attempts.entriesFor(this.#textOf(proposal, subject.loaded), sparing);
    const hasRemaining = itemsOf(this.file.tree, 'remaining').length > 0;
    const entries = hasRemaining ? [] : (merged ?? proof.entries).filter((entry) => !this.#ownEntries.has(entry));
    const text = appended(this.#textOf(proposal, this.file, reasons, merged !== undefined), entries);
    return this.#finished(text, proposal, tighteningNote(proposal, isCutShort));
  }

  #unproved(finding: Finding & { kind: 'refuted' | 'open' }): ProveResult {
    const { file } = this;
    const mayClaim = !claimsConfluence(file) && itemsOf(file.tree, 'notConfluent').length === 0;
    const claims = finding.kind === 'refuted' && mayClaim ? [showCounterexample(finding.counterexample, file.dialect).claim] : [];
    return this.#finished(appended(this.#textOf(finding.proposal, file), claims), finding.proposal);
  }
}

/** As `proveFile`, but it first adds to the statement what is missing. */
export function inferFile(path: string, files: Files, options: InferOptions = {}): InferResult {
  const proofPath = proofPathOf(path);
  const file = fileAt(path, files);
  if (!file) return proveFile(path, files);
  let added: Query[];
  try {
    added = newExamples(options.examples ?? [], file);
  } catch (error) {
    if (!(error instanceof DiagnosticError)) throw error;
    return { ...resultOf(path, [error.diagnostic]), proofPath, changed: false, notes: [] };
  }
  const result = new Inference(file, files, added, options).run();
  if (!result) return proveFile(path, files);
  return { ...result, changed: result.text !== existingProof(proofPath, files)?.text };
}
