// One run of `prove` on the text of a proof file.

import { showCounterexample } from '../check/concrete/counterexample.js';
import { checkFile } from '../check/file.js';
import { findingsOf } from '../check/findings.js';
import type { FileResult } from '../check/result.js';
import type { Note } from '../check/walk/position.js';
import { withOverlay } from '../disk/files.js';
import { refute } from '../refute/index.js';
import { showEndless } from '../refute/loops.js';
import type { EndlessQuery } from '../refute/loops.js';
import type { Rule } from '../trusted/chr/program.js';
import { startOf } from '../trusted/chr/span.js';
import type { Corner, Counterexample } from '../trusted/kernel/index.js';
import { load } from '../trusted/statement/load.js';
import { itemsOf } from '../trusted/statement/nodes.js';
import type { Files } from '../trusted/syntax/files.js';
import type { ItemNode } from '../trusted/syntax/tree.js';
import { conclude } from '../trusted/verdict.js';
import { Allowance } from './allowance.js';
import { entryTasks, lemmaTasks, obligationTasks } from './completion.js';
import type { Changes } from './completion.js';
import { afterStatement, appended, edited, setAside, wholeOf } from './edits.js';
import type { Edit } from './edits.js';
import { examinerOf } from './examiner.js';
import type { Examiner } from './examiner.js';
import { claimsConfluence } from './intent.js';
import type { Finder } from './mend.js';
import { orderArguments } from './order/index.js';
import type { Progress } from './progress.js';
import { suggestionsAgainst } from './suggestions.js';
import { terminationArguments } from './termination/index.js';

export interface ProveOptions {
  /** The most work to spend on one goal. Every other search is bounded in proportion. */
  readonly budget?: number;
  /** An offset in the proof file: work on just the entry there. */
  readonly only?: number;
  /** Over all phases. It never goes back, and its last call has `done === total`. */
  readonly onProgress?: (done: number, total: number) => void;
  /** Hears of each gain, with a way to get the file as it then stood, for a caller that may be interrupted. */
  readonly onGain?: (text: () => string) => void;
}

export interface SessionResult {
  readonly text: string;
  readonly result: FileResult;
  readonly notes: readonly Note[];
  /** The result has a witness that the text does not claim. */
  readonly withholdsClaim?: true;
}

/** With less, an error gets no concrete instance. */
const MIN_BUDGET_FOR_INSTANCES = 100;

/** Queries for each unit of budget: before any deep search, at the first goal that fails, and at the end. */
const REFUTE_SHARES = { early: 0.01, first: 0.03, last: 0.2 };

const TERMINATION_CODES = ['measure-not-decreasing', 'measure-not-natural', 'measure-grows-on-binding'];

const MAX_RULES_NAMED = 8;

/** For how many orders of the rules the joins are searched. */
const MAX_ORDERS = 4;

const WITHHELD: Note = {
  title: 'kept',
  text:
    'the file still claims confluence. To keep the counterexample instead, ' +
    'add its `not confluent` item to the file and run `cproof prove --write`',
};

function terminationNote(rules: readonly Rule[]): Note {
  const names = rules.slice(0, MAX_RULES_NAMED).map(({ name }) => name);
  const where = names.length === 0 ? '' : ` for ${names.join(', ')}${rules.length > names.length ? ' and others' : ''}`;
  const advice = 'confluence needs `terminates by ...`, `decreasing by ...` or `assume terminates.`';
  return { title: 'missing', text: `found no termination argument${where}: ${advice}` };
}

const noChanges = (): Changes => ({ edits: [], entries: [], openCorners: [] });

export class Session {
  readonly #allowance: Allowance;
  readonly #keepsProof: boolean;
  readonly #refuted = new Set<keyof typeof REFUTE_SHARES>();
  #counterexample: Counterexample | undefined;
  #endless: EndlessQuery | undefined;

  constructor(
    private examiner: Examiner,
    readonly files: Files,
    readonly options: ProveOptions,
    readonly progress: Progress,
  ) {
    this.#allowance = new Allowance(options.budget);
    this.#keepsProof = claimsConfluence(examiner.loaded);
  }

  /** A loop that the search meets is an error only where there is no verdict for it to spoil. */
  run(): SessionResult {
    this.#mendLemmasFirst();
    const outcome = this.#search();
    if (!this.#endless) return outcome;
    const { dialect, source } = this.examiner.loaded;
    const { loop, diagnostic } = showEndless(this.#endless, dialect, startOf(source));
    const { result, notes } = outcome;
    if (result.verdict === 'unproved')
      return { ...outcome, result: { ...result, diagnostics: [...result.diagnostics, diagnostic] } };
    return {
      ...outcome,
      notes: [...notes, { title: diagnostic.code, text: `from ${loop.query}, ${diagnostic.message}` }],
    };
  }

  #holding(text: string): Files {
    return withOverlay(this.files, new Map([[this.examiner.loaded.source.path, text]]));
  }

  #examinerOf(text: string): Examiner | undefined {
    return examinerOf(load(this.examiner.loaded.source.path, this.#holding(text)).loaded);
  }

  /** Under an order, no join can be judged until the proofs of the lemmas have shown their levels. */
  #mendLemmasFirst(): void {
    const { loaded } = this.examiner;
    const { labelling, lemmas } = loaded.statement;
    if (!labelling || this.options.only !== undefined || !lemmas.some(({ kind }) => kind === 'derivation')) return;
    this.examiner = this.#examinerOf(loaded.source.text) ?? this.examiner;
    const changes = noChanges();
    for (const task of lemmaTasks(this.examiner)) task(this.#find, changes);
    this.#announce(changes);
    this.examiner = this.#examinerOf(edited(wholeOf(loaded), changes.edits)) ?? this.examiner;
  }

  #search(): SessionResult {
    const { examiner, options } = this;
    const { loaded } = examiner;
    const isWhole = options.only === undefined;
    const standing = itemsOf(loaded.tree, 'notConfluent').find((item) => examiner.examine(item).faults.length === 0);
    if (standing) return this.#checked({ edits: isWhole ? this.#setAsideAllBut(standing) : [], entries: [] });
    const tasks = [...entryTasks(examiner, options.only), ...(isWhole ? obligationTasks(examiner) : [])];
    const changes = noChanges();
    for (const [done, task] of tasks.entries()) {
      this.progress.at('goals', done, tasks.length);
      task(this.#find, changes);
      if (this.#givesUp) break;
      this.#announce(changes);
    }
    if (this.#givesUp) return this.#claim(this.#counterexample!);
    const { termination, labelling } = loaded.statement;
    const lacksArgument = isWhole && !loaded.library && !termination && !labelling;
    const outcome = lacksArgument ? this.#withOrder(this.#withTermination(changes)) : this.#checked(changes);
    if (outcome.text !== loaded.source.text) options.onGain?.(() => outcome.text);
    if (outcome.result.verdict !== 'confluent')
      this.#refute('last', changes.openCorners.length > 0 ? changes.openCorners : undefined);
    // Where an order stands in for termination, the user will want to know whether runs really loop.
    else if (outcome.result.mayNotTerminate) this.#refute('early');
    if (!this.#counterexample) return outcome;
    return this.#keepsProof ? this.#withhold(this.#counterexample, outcome) : this.#claim(this.#counterexample);
  }

  /** The lists only grow, so their lengths are enough to remember, and the text is made only if it is wanted. */
  #announce({ edits, entries }: Changes): void {
    const [whole, editCount, entryCount] = [wholeOf(this.examiner.loaded), edits.length, entries.length];
    if (editCount + entryCount === 0) return;
    this.options.onGain?.(() => appended(edited(whole, edits.slice(0, editCount)), entries.slice(0, entryCount)));
  }

  /** A counterexample will take the place of the entries, so work on them is wasted. */
  get #givesUp(): boolean {
    return this.#counterexample !== undefined && !this.#keepsProof;
  }

  readonly #find: Finder = (site) => {
    const { meter } = this.examiner;
    const quick = this.#allowance.quickProof(site, meter);
    if (quick) return quick;
    this.#refute('early');
    if (this.#givesUp) return undefined;
    const draft = this.#allowance.proof(site, meter);
    const { claim } = site.position.goal;
    if (!draft && claim.kind === 'joinable') this.#refute('first', [claim.corner]);
    return draft;
  };

  #refute(stage: keyof typeof REFUTE_SHARES, corners?: readonly Corner[]): void {
    const { statement, examples, library } = this.examiner.loaded;
    if (this.#refuted.has(stage) || this.options.only !== undefined || library) return;
    this.#refuted.add(stage);
    const all = this.examiner.corners;
    const wanted = new Set(corners ?? all);
    if (this.#counterexample) return;
    const { counterexample, endless } = refute(statement, {
      budget: Math.ceil(this.#allowance.budget * REFUTE_SHARES[stage]),
      onProgress: stage === 'last' ? (done, total) => this.progress.at('counterexample', done, total) : undefined,
      examples: examples.map(({ query }) => query),
      // In the program's order, which does not depend on where the entries stand.
      corners: all.filter((corner) => wanted.has(corner)),
    });
    this.#counterexample = counterexample;
    if (!this.#endless?.loop.cameBack) this.#endless = endless ?? this.#endless;
  }

  #checked(
    { edits, entries }: Pick<Changes, 'edits' | 'entries'>,
    notes: readonly Note[] = [],
    { loaded } = this.examiner,
  ): SessionResult {
    const text = appended(edited(wholeOf(loaded), edits), entries);
    const instances = this.#allowance.budget >= MIN_BUDGET_FOR_INSTANCES;
    this.progress.at('check');
    return { text, result: checkFile(loaded.source.path, this.#holding(text), { instances }), notes };
  }

  #withTermination(changes: Changes): SessionResult {
    const { theory, loaded, meter } = this.examiner;
    const { rules } = loaded.statement.program;
    this.progress.at('termination');
    const candidates = this.#allowance.bounded(terminationArguments(theory.setting, loaded), rules.length, meter);
    for (;;) {
      const { done, value } = candidates.next();
      if (done) return this.#checked(changes, [terminationNote(value)]);
      const outcome = this.#checked({ ...changes, edits: [...changes.edits, afterStatement(value, loaded)] });
      const { verdict, diagnostics } = outcome.result;
      if (verdict !== 'invalid' && !diagnostics.some(({ code }) => TERMINATION_CODES.includes(code))) return outcome;
    }
  }

  /** Makes a proof of local confluence one of confluence, or else leaves it as it is. */
  #withOrder(local: SessionResult): SessionResult {
    const isLocal = local.result.verdict === 'locally-confluent' && !this.#counterexample;
    const examiner = isLocal ? this.#examinerOf(local.text) : undefined;
    if (!examiner) return local;
    const { loaded, corners, meter } = examiner;
    const orders = orderArguments(examiner, this.#allowance.budget);
    let tried = 0;
    this.progress.at('order');
    for (const order of this.#allowance.bounded(
      orders,
      loaded.statement.program.rules.length + corners.length,
      meter,
    )) {
      this.progress.at('order', tried + 1, MAX_ORDERS + 1);
      const outcome = this.#completed(edited(wholeOf(loaded), [afterStatement(order, loaded)]));
      if (outcome?.result.verdict === 'confluent') return outcome;
      if (++tried === MAX_ORDERS) break;
    }
    return local;
  }

  /** The text with all that it lacks. The search stops at the first corner that stays open. */
  #completed(text: string): SessionResult | undefined {
    const examiner = this.#examinerOf(text);
    if (!examiner) return undefined;
    const find: Finder = (site) => this.#allowance.proof(site, examiner.meter);
    const changes = noChanges();
    for (const task of [...entryTasks(examiner), ...obligationTasks(examiner)]) {
      task(find, changes);
      if (changes.openCorners.length > 0) return undefined;
    }
    return this.#checked(changes, [], examiner);
  }

  /** A file that claims `not confluent` has no other entries. */
  #setAsideAllBut(claim?: ItemNode): Edit[] {
    const { loaded } = this.examiner;
    const reasonFor = ({ kind }: ItemNode): string =>
      kind === 'notConfluent' ? 'the file has another counterexample' : 'the program is not confluent';
    return itemsOf(loaded.tree, 'corner', 'remaining', 'obligation', 'notConfluent')
      .filter((item) => item !== claim)
      .map((item) => setAside(item.span, reasonFor(item), loaded));
  }

  #claim(counterexample: Counterexample): SessionResult {
    const { loaded } = this.examiner;
    const entries = [showCounterexample(counterexample, loaded.dialect).claim];
    const notes = suggestionsAgainst(counterexample, loaded, this.files);
    return this.#checked({ edits: this.#setAsideAllBut(), entries }, notes);
  }

  /** Reports a counterexample beside the repaired proof, with the assumptions that a claim of it would have. */
  #withhold(counterexample: Counterexample, { text, result }: SessionResult): SessionResult {
    const claimed = this.#claim(counterexample);
    const witness = showCounterexample(counterexample, this.examiner.loaded.dialect);
    return {
      text,
      result: { ...result, ...findingsOf(conclude(this.examiner.loaded, counterexample)), witness },
      notes: [WITHHELD, ...claimed.notes],
      withholdsClaim: true,
    };
  }
}
