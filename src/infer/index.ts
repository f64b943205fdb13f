// Finds a statement as well as its proof. Nothing here is trusted: the result is a file like any other.

import { showCounterexample } from '../check/concrete/counterexample.js';
import { describeViolation } from '../check/concrete/query.js';
import { resultOf } from '../check/failure.js';
import { checkFile } from '../check/file.js';
import type { Note } from '../check/walk/position.js';
import { withOverlay } from '../disk/files.js';
import { proofPathOf } from '../disk/library.js';
import { Snapshot } from '../disk/snapshot.js';
import { DEFAULT_BUDGET } from '../prove/allowance.js';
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
import { DiagnosticError } from '../trusted/syntax/diagnostic.js';
import { refusal } from '../trusted/syntax/errors.js';
import type { Files } from '../trusted/syntax/files.js';
import { Attempts } from './attempts.js';
import { subjectOf, wholeSubjectOf } from './footing.js';
import type { Part, Proposal, Query } from './proposal.js';
import { Search } from './search.js';
import type { Finding } from './search.js';
import { holding, reloaded, withoutEntries } from './subject.js';
import type { Subject } from './subject.js';
import { blockerNotes, deadRuleNotes, theoremNotes, tighteningNote } from './summary.js';
import { queryText, textWith } from './text.js';
import { weaken } from './weaken.js';
import type { Weakened } from './weaken.js';
import { givenQuery } from './written-queries.js';

export interface InferOptions extends Pick<ProveOptions, 'budget' | 'onProgress' | 'onGain'> {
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

/** In budgets: the work on one goal, and on one goal of a proposal that is likely to fail. */
const EFFORTS = { goal: 0.6, weakerGoal: 0.1 };

/** In budgets: the work after which the search for a first proof ends, and after which no clause is tried any more. */
const LIMITS = { search: 3, all: 5 };

/** In budgets: what is spent on dropping clauses even if the first proof took longer than that. */
const LEAST_WEAKENING = 2;

const PROGRESS_STEPS = 100;

/** The file to add to, unless `prove` has something to say of the input first. */
function fileAt(path: string, files: Files): Loaded | undefined {
  const proofPath = proofPathOf(path);
  try {
    files.read(path);
    const text = existingProof(proofPath, files)?.text ?? `${programItem(path)}\n`;
    const { loaded } = load(proofPath, withOverlay(files, new Map([[proofPath, text]])));
    const isFaulty =
      !loaded || loaded.library || lackOfRules(loaded) || (path !== proofPath && wrongProgram(loaded, path));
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
    // A built-in that no rule adds is for an inferred `only` to allow.
    if (check.holds === false && check.violated)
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
    readonly aim: 'theorem' | 'counterexample',
  ) {
    const budget = (this.#budget = options.budget ?? DEFAULT_BUDGET);
    const limits = { effort: Math.ceil(budget * EFFORTS.goal) };
    const searchOf = (subject: Subject): Search => {
      const attempts = new Attempts(subject, budget * (LIMITS.all + LEAST_WEAKENING));
      return new Search(subject, attempts, limits, () => this.#isWithin(LIMITS.search));
    };
    const [statement, given] = [withoutEntries(file, files), [...file.examples.map(({ query }) => query), ...added]];
    const withinModel = (): Search => {
      const widest = searchOf(subjectOf(statement, files, given));
      const searching = widest.searchingRules();
      const narrower = searching.length > 0 ? subjectOf(statement, files, given, searching) : undefined;
      const isBetter = narrower && !narrower.isSlight && searching.every((name) => narrower.footing.dead.has(name));
      return isBetter ? searchOf(narrower) : widest;
    };
    this.#search = aim === 'theorem' ? withinModel() : searchOf(wholeSubjectOf(statement, files, given));
    this.#attempts = this.#search.attempts;
    this.#ownEntries = this.#attempts.learnFrom(file);
  }

  run(): InferResult | undefined {
    const { subject } = this.#search;
    const finding = this.aim === 'theorem' ? this.#search.run() : this.#search.refutation();
    if (finding.kind === 'refused' || (subject.isSlight && finding.kind !== 'refuted')) return undefined;
    const result = finding.kind === 'proved' ? this.#proved(finding) : this.#unproved(finding);
    const loaded = result.text === undefined ? undefined : reloaded(result.text, this.file, this.files);
    if (!loaded) return undefined;
    const deadRules = this.#search.examples.unfired;
    const examples = loaded.examples.map(({ query }) => queryText(query, loaded));
    const blockers = result.verdict === 'unproved' ? blockerNotes(result, loaded) : [];
    const notes = [...result.notes, ...deadRuleNotes(deadRules, subject), ...blockers];
    return { ...result, notes, inferred: { examples, deadRules } };
  }

  #isWithin(limit: number): boolean {
    const spent = this.#attempts.work / this.#budget;
    const done = Math.floor((PROGRESS_STEPS * spent) / LIMITS.all);
    this.options.onProgress?.(Math.min(done, PROGRESS_STEPS - 1), PROGRESS_STEPS);
    return spent < limit;
  }

  #textOf(proposal: Proposal, file: Loaded, reasons: ReadonlyMap<Part, string> = new Map(), merged = true): string {
    const { subject, examples } = this.#search;
    return textWith(proposal, subject, { file, examples: [...this.added, ...examples.chosen], reasons, merged });
  }

  /** The checker judges the text. Where it falls short, `prove` mends the user's entries and writes what is open. */
  #finished(text: string, proposal: Proposal, advice: readonly Note[] = []): ProveResult {
    const { path } = this.file.source;
    const files = holding(text, this.file, this.files);
    const checked = proposal.argument === undefined ? undefined : checkFile(path, files, { instances: false });
    const result: ProveResult =
      checked?.verdict === 'confluent'
        ? { ...checked, text, proofPath: path, changed: true, notes: [] }
        : proveFile(path, files, { budget: this.#lesserEffort });
    const own = result.notes.filter(({ title }) => title !== 'suggestion');
    return { ...result, notes: [...theoremNotes(proposal, this.#search.subject), ...own, ...advice] };
  }

  get #lesserEffort(): number {
    return Math.ceil(this.#budget * EFFORTS.weakerGoal);
  }

  #proved({ proof }: Finding & { kind: 'proved' }): ProveResult {
    this.options.onGain?.(() =>
      this.#withEntries(this.#textOf(proof.proposal, this.file, new Map(), false), proof.entries),
    );
    const limit = Math.max(LIMITS.all, this.#attempts.work / this.#budget + LEAST_WEAKENING);
    const weakened = weaken(proof, this.#attempts, this.#lesserEffort, () => this.#isWithin(limit));
    const result = this.#written(weakened);
    // Local confluence can outlast the loss of a clause that had kept a counterexample out.
    const holds = result.verdict === 'confluent' || result.verdict === 'locally-confluent';
    return holds || weakened.proof === proof ? result : this.#written({ ...weakened, proof, reasons: new Map() });
  }

  #written({ proof, reasons, isCutShort }: Weakened): ProveResult {
    const { subject, limits } = this.#search;
    const { proposal } = proof;
    const sparing = { ...limits, sparesExactFloats: !proof.assumesExactFloats };
    const hasTests = proposal.clauses.some(({ test }) => test);
    const merged = hasTests
      ? this.#attempts.entriesFor(this.#textOf(proposal, subject.loaded), sparing)
      : proof.entries;
    const statement = this.#textOf(proposal, this.file, reasons, merged !== undefined);
    const text = this.#withEntries(statement, merged ?? proof.entries);
    return this.#finished(text, proposal, tighteningNote(proposal, isCutShort));
  }

  /** Where the user has a `remaining`, `prove` writes just the entries that it leaves. */
  #withEntries(text: string, entries: readonly string[]): string {
    if (itemsOf(this.file.tree, 'remaining').length > 0) return text;
    return appended(
      text,
      entries.filter((entry) => !this.#ownEntries.has(entry)),
    );
  }

  #unproved(finding: Finding & { kind: 'refuted' | 'open' }): ProveResult {
    const { file } = this;
    const mayClaim = !claimsConfluence(file) && itemsOf(file.tree, 'notConfluent').length === 0;
    const claims =
      finding.kind === 'refuted' && mayClaim ? [showCounterexample(finding.counterexample, file.dialect).claim] : [];
    return this.#finished(appended(this.#textOf(finding.proposal, file), claims), finding.proposal);
  }
}

/** As `proveFile`, but it first adds to the statement what is missing. */
export function inferFile(path: string, surroundings: Files, options: InferOptions = {}): InferResult {
  // The program is loaded with every proposal, and must be the same each time.
  const files = new Snapshot(surroundings);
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
  const result =
    new Inference(file, files, added, options, 'theorem').run() ??
    new Inference(file, files, added, options, 'counterexample').run();
  options.onProgress?.(PROGRESS_STEPS, PROGRESS_STEPS);
  if (!result) return proveFile(path, files);
  return { ...result, changed: result.text !== existingProof(proofPath, files)?.text };
}
