// The search for a statement: from the strongest proposal that the examples allow, to a proof or a counterexample.

import { outsideModel } from '../check/exclusion.js';
import { stepName } from '../check/obligations.js';
import { refute } from '../refute/index.js';
import { race } from '../refute/race.js';
import { random } from '../sampling/random.js';
import { BUILTINS } from '../trusted/chr/builtins.js';
import { Budget } from '../trusted/chr/concrete/limits.js';
import { queryState } from '../trusted/chr/concrete/state.js';
import { overridesOf } from '../trusted/chr/overriding.js';
import { headsOf, isPropagation, replacedBy } from '../trusted/chr/program.js';
import type { Rule } from '../trusted/chr/program.js';
import { indicatorOf } from '../trusted/chr/term.js';
import type { Counterexample } from '../trusted/kernel/index.js';
import { isProof } from './attempts.js';
import type { Attempts, Limits, Obstacle, Proof } from './attempts.js';
import { findExamples } from './examples.js';
import type { Examples } from './examples.js';
import { NOTHING, extended, partsOf, without } from './proposal.js';
import type { Clause, Part, Proposal, SemanticsItem, Tolerance } from './proposal.js';
import { retyped } from './retype.js';
import { Candidates, applicableTo, runOf } from './runs.js';
import { states } from './subject.js';
import type { Subject } from './subject.js';
import { argumentClauses } from './templates/arguments.js';
import { historyClauses } from './templates/history.js';
import { storeClauses } from './templates/stores.js';
import { tolerancesFor } from './templates/tolerances.js';
import { loadedWith } from './text.js';
import { Usage, goalsOf } from './usage.js';
import { pendingBuiltins } from './wording.js';
import { authorsQueries } from './written-queries.js';

const EVALUATE = 'evaluate body arithmetic';
const IN_ORDER = 'rules in order';
const PATIENT: readonly SemanticsItem[] = ['arithmetic waits', 'errors count as failure'];

const MAX_REMEDIES = 6;
const MAX_STATES_CHECKED = 12;
const MAX_QUERIES_RACED = 12;
const RACE_EFFORT = 5000;
/** How many queries to draw: before a proof is tried, and once it has failed. */
const REFUTE_BUDGETS = { first: 120, last: 400 };
/** The effort on one goal of the bare program, which is only tried in passing. */
const BARE_EFFORT = 600;

export type Finding =
  | { readonly kind: 'proved'; readonly proof: Proof }
  | { readonly kind: 'refuted'; readonly proposal: Proposal; readonly counterexample: Counterexample }
  | { readonly kind: 'open'; readonly proposal: Proposal }
  | { readonly kind: 'refused' };

const isHistory = ({ kind }: Tolerance): boolean => kind === 'history';

interface Remedied {
  readonly proposal: Proposal;
  readonly counterexample?: Counterexample;
}

export class Search {
  readonly examples: Examples;
  readonly #usage: Usage;
  readonly #candidates: Candidates;
  readonly #history: readonly Clause[];
  readonly #tolerances: readonly Tolerance[];
  /** All that the example queries satisfy. */
  readonly #strongest: Proposal;
  #local: Proof | undefined;

  constructor(
    readonly subject: Subject,
    readonly attempts: Attempts,
    readonly limits: Limits,
    readonly mayGoOn: () => boolean,
  ) {
    const usage = new Usage(subject.statement.program, [...subject.given, ...authorsQueries(subject)]);
    this.#usage = usage;
    const pending = [...pendingBuiltins(subject, [EVALUATE, ...PATIENT]), ...subject.given.flat().map(indicatorOf)];
    const semantics = this.#missing([
      ...(pendingBuiltins(subject, []).includes('is/2') ? ([EVALUATE] as const) : []),
      ...(pending.some((indicator) => BUILTINS.get(indicator)?.evaluates) ? PATIENT : []),
    ]);
    const candidates = new Candidates([...argumentClauses(subject, usage), ...storeClauses(subject)], subject);
    this.#candidates = candidates;
    this.#history = new Candidates(historyClauses(subject), subject).clauses;
    this.#tolerances = tolerancesFor(subject, usage);
    this.examples = findExamples(subject, usage, candidates, subject.under(semantics));
    const { admitted } = this.examples;
    for (const key of admitted.flat().map(indicatorOf)) if (!subject.heads.has(key)) subject.postedBuiltins.add(key);
    const violated = admitted.flatMap((query) => candidates.violatedBy(queryState(query)));
    const hasOnly = subject.statement.invariant.only === undefined;
    this.#strongest = without({ ...NOTHING, semantics, hasOnly, clauses: candidates.clauses }, violated);
  }

  run(): Finding {
    const bare = this.#bare();
    if (bare) return { kind: 'proved', proof: bare };
    if (!this.#isModelled(this.#strongest)) return { kind: 'refused' };
    const { proposal, counterexample } = this.#remedied(this.#strongest);
    return counterexample ? this.#refuted(proposal, counterexample) : this.#findingFor(proposal);
  }

  /** For a program that can have no theorem. */
  refutation(): Finding {
    if (loadedWith(this.#strongest, this.subject)?.unsupported.length !== 0) return { kind: 'refused' };
    const { proposal, counterexample } = this.#remedied(this.#strongest);
    return counterexample ? this.#refuted(proposal, counterexample) : { kind: 'refused' };
  }

  /** Goes on from a proposal that a short search could not refute. */
  #findingFor(proposal: Proposal): Finding {
    let best: Obstacle | undefined;
    for (const variant of this.#variantsOf(proposal)) {
      const outcome = this.attempts.prove(this.#observed(variant), this.limits);
      const proof = isProof(outcome) ? this.#confluent(outcome) : undefined;
      if (proof) return { kind: 'proved', proof };
      if (!isProof(outcome) && outcome.kind !== 'model' && (!best || outcome.progress > best.progress)) best = outcome;
      if (!this.mayGoOn()) break;
    }
    if (this.#local) return { kind: 'proved', proof: this.#local };
    // Where a type is not preserved it is stated all the same, so that no counterexample rests on nonsense.
    // So are the items of semantics that a variant did without, as they leave out runs that Prolog never takes.
    const typed = extended(this.#typed(best?.proposal ?? proposal), proposal.semantics);
    const last = this.#remedied(typed, REFUTE_BUDGETS.last);
    if (last.counterexample)
      return { kind: 'refuted', proposal: last.proposal, counterexample: retyped(last.counterexample, this.#usage) };
    // The longer search may have met a counterexample, and found its remedy. Then the proof deserves another try.
    const remedies = partsOf(last.proposal).filter((part) => !partsOf(typed).includes(part));
    const isNews = remedies.some((part) => !partsOf(proposal).includes(part));
    if (isNews && this.mayGoOn()) return this.#findingFor(extended(proposal, remedies));
    const isEnough = remedies.length === 0 && best && !this.#refute(best.proposal, REFUTE_BUDGETS.first);
    return { kind: 'open', proposal: isEnough ? best!.proposal : last.proposal };
  }

  /** The rules that call a helper in a way that even the types do not keep within the model, as a labelling does. */
  searchingRules(): string[] {
    const { clauses } = this.subject.statement.program;
    const callsHelper = ({ unfolded = [], body }: Rule): boolean =>
      unfolded.length > 0 || goalsOf(body).some((goal) => clauses.has(indicatorOf(goal)));
    let names = this.subject.rules.filter(callsHelper).map(({ name }) => name);
    // A rule that is only unsafe for its arithmetic is safe once that is left pending.
    for (const proposal of [this.#strongest, without(this.#strongest, [EVALUATE])]) {
      if (names.length === 0) break;
      const { unproved } = this.attempts.preserved(this.#observed(proposal), this.limits);
      const unsafe = unproved.filter(({ obligation }) => obligation.sort === 'safe');
      names = names.filter((name) => unsafe.some(({ obligation }) => stepName(obligation) === name));
    }
    return names;
  }

  #missing(items: readonly SemanticsItem[]): SemanticsItem[] {
    return items.filter((item) => !states(this.subject.statement, item));
  }

  #isModelled(proposal: Proposal): boolean {
    const loaded = loadedWith(proposal, this.subject);
    return loaded !== undefined && outsideModel(loaded).length === 0;
  }

  /** A proof of the statement as it stands. */
  #bare(): Proof | undefined {
    const hasOnly = this.subject.needsOnly;
    const outcome = this.attempts.prove({ ...NOTHING, hasOnly }, { effort: Math.min(BARE_EFFORT, this.limits.effort) });
    return isProof(outcome) ? this.#confluent(outcome, false) : undefined;
  }

  /** Adds an argument to a proof of local confluence. An order says nothing of termination, so it is the last resort. */
  #confluent(proof: Proof, mayOrder = true): Proof | undefined {
    const { termination, labelling } = this.subject.statement;
    if (termination || labelling) return proof;
    const { attempts, limits } = this;
    const whole =
      attempts.withTermination(proof.proposal, limits) ?? (mayOrder ? attempts.withOrder(proof, limits) : undefined);
    if (!whole) this.#local ??= proof;
    return whole;
  }

  /** The proposal less the clauses that a run of an example breaks. */
  #observed(proposal: Proposal): Proposal {
    const statement = this.subject.under(proposal.semantics);
    let clauses = proposal.clauses.filter(({ kind }) => kind !== 'history');
    for (const query of this.examples.chosen) {
      const { states: visited } = runOf(query, statement);
      const stride = Math.ceil(visited.length / MAX_STATES_CHECKED);
      for (const state of visited.filter((_, index) => (visited.length - 1 - index) % stride === 0)) {
        const violated = this.#candidates.violatedBy(state, clauses);
        clauses = clauses.filter((clause) => !violated.includes(clause));
      }
    }
    return without(
      proposal,
      proposal.clauses.filter((clause) => clause.kind !== 'history' && !clauses.includes(clause)),
    );
  }

  /** The order of the rules may not silence one of them: that would turn a choice into a certainty. */
  #mayOrderRules(): boolean {
    const { semantics } = this.#strongest;
    const firedUnder = (items: readonly SemanticsItem[]): string[] => {
      const statement = this.subject.under(items);
      return this.examples.admitted.flatMap((query) => [
        ...runOf(query, statement).fired,
        ...applicableTo(query, statement),
      ]);
    };
    if (this.#missing([IN_ORDER]).length === 0) return false;
    const ordered = this.subject.under([...semantics, IN_ORDER]);
    const matters = ordered.program.rules.some((rule) => overridesOf(rule, ordered).length > 0);
    const left = matters ? firedUnder([...semantics, IN_ORDER]) : [];
    return matters && firedUnder(semantics).every((name) => left.includes(name));
  }

  #refute(proposal: Proposal, budget: number): Counterexample | undefined {
    const loaded = loadedWith({ ...proposal, argument: undefined }, this.subject);
    const { admitted, likely } = this.examples;
    const examples = [...admitted, ...likely].sort((a, b) => a.length - b.length);
    const stride = Math.ceil(examples.length / MAX_QUERIES_RACED);
    return (
      loaded &&
      refute(loaded.statement, { budget, examples: examples.filter((_, index) => index % stride === 0) }).counterexample
    );
  }

  #removes({ left, right }: Counterexample, proposal: Proposal): boolean {
    const loaded = loadedWith(proposal, this.subject);
    const start = { query: left.query, equivalentQuery: right.query === left.query ? undefined : right.query };
    return loaded !== undefined && !race(loaded.statement, start, random(1), RACE_EFFORT, new Budget()).divergence;
  }

  /** Meets each counterexample with the mildest change that removes it, until one is left that no change removes. */
  #remedied(start: Proposal, budget = REFUTE_BUDGETS.first): Remedied {
    const singles: Part[] = [
      ...this.#tolerances,
      ...this.#missing(PATIENT),
      ...(this.#mayOrderRules() ? ([IN_ORDER] as const) : []),
    ];
    const histories = this.#tolerances.filter(isHistory);
    const remedies = [
      ...singles.map((part) => [part]),
      ...histories.flatMap((history) => singles.slice(histories.length).map((part) => [history, part])),
    ];
    let proposal = start;
    let previous: Remedied | undefined;
    for (let round = 0; ; round++) {
      const counterexample = this.#refute(proposal, budget);
      if (!counterexample) return { proposal };
      const present = partsOf(proposal);
      // A coarser `compare` can be at odds with the rules, and two equivalent queries then part for no fault of theirs.
      const isSpurious = counterexample.left.query !== counterexample.right.query;
      if (isSpurious && previous) return previous;
      const remedy = remedies.find(
        (parts) =>
          !parts.every((part) => present.includes(part)) && this.#removes(counterexample, extended(proposal, parts)),
      );
      if (!remedy || round === MAX_REMEDIES) return { proposal, counterexample };
      previous = { proposal, counterexample };
      proposal = extended(proposal, remedy);
    }
  }

  /** What may close the corners of a proposal that has no counterexample in sight. */
  *#variantsOf(proposal: Proposal): Generator<Proposal> {
    const [finest, ...coarser] = this.#withHistory(proposal);
    const bases = !finest ? [proposal] : proposal.tolerances.some(isHistory) ? [finest] : [proposal, finest];
    yield* bases;
    // An `is` whose input comes from another constraint has to wait for it.
    const { unproved } = this.attempts.preserved(this.#observed(proposal), this.limits);
    const isUnsafe =
      proposal.semantics.includes(EVALUATE) && unproved.some(({ obligation }) => obligation.sort === 'safe');
    const waiting = isUnsafe ? bases.map((base) => extended(without(base, [EVALUATE]), this.#missing(PATIENT))) : [];
    yield* waiting;
    if (!proposal.semantics.includes(IN_ORDER) && this.#mayOrderRules())
      yield* [...bases, ...waiting.slice(-1)].map((base) => extended(base, [IN_ORDER]));
    yield* coarser;
  }

  /** The proposal with the clauses about the history, under each way to ignore it. None if no record can matter. */
  #withHistory(proposal: Proposal): Proposal[] {
    const { rules } = this.subject.statement.program;
    const removed = replacedBy(rules);
    const involved = rules.filter(isPropagation).flatMap((rule) => [...headsOf(rule), ...goalsOf(rule.body)]);
    if (!involved.some((goal) => removed.has(indicatorOf(goal)))) return [];
    const stated = extended(proposal, this.#history);
    const histories = this.#tolerances.filter(isHistory);
    if (histories.length === 0 || proposal.tolerances.includes(histories.at(-1)!)) return [stated];
    return histories.map((history) => extended(stated, [history]));
  }

  #typed(proposal: Proposal): Proposal {
    return extended(
      proposal,
      this.#strongest.clauses.filter(({ kind, test }) => kind === 'type' || (kind === 'unknown' && test)),
    );
  }

  /** A counterexample needs no clause to be preserved. Those that are, and the types, show that it is a fair one. */
  #refuted(proposal: Proposal, counterexample: Counterexample): Finding {
    const kept = this.attempts.preserved(this.#observed(proposal), this.limits).proposal;
    return { kind: 'refuted', proposal: this.#typed(kept), counterexample: retyped(counterexample, this.#usage) };
  }
}
