// What the walk over one file leaves behind: diagnostics, and with `trace` also diagrams and points for an editor.

import { FALSE } from '../../trusted/chr/formula.js';
import type { Span } from '../../trusted/chr/span.js';
import type { DerivationLemma } from '../../trusted/chr/statement.js';
import { Refusal } from '../../trusted/kernel/index.js';
import type { Derivation, Side } from '../../trusted/kernel/index.js';
import { DiagnosticError } from '../../trusted/syntax/diagnostic.js';
import type { Code, Diagnostic } from '../../trusted/syntax/diagnostic.js';
import { endsDiffer, goalFails, instanceNote, stepFails } from '../instances/instance.js';
import { levelNotes } from '../order/shown-label.js';
import type { Diagram, ProofPoint, ShownStep } from '../result.js';
import { ancestorAt, asText, displayAt, firstFacts, invariantFacts, knownAt, statementAt } from './position.js';
import type { Header, Note, Position, Trail } from './position.js';
import { Readings } from './readings.js';
import { nextSteps } from './steps.js';
import { SIDES, shownWing, wingOf } from './wings.js';
import { StepFailure } from './written-step.js';

/** Each search takes some milliseconds, and the first few instances say enough. */
const MAX_INSTANCE_SEARCHES = 20;

/** How many further readings of a failing piece of a proof are tried. */
const MAX_READINGS = 1_000;

const HELP: Partial<Record<Code, string>> = {
  'incomplete-step': 'split on the goal, and join the other case in another way',
  'split-not-exhaustive': 'add the missing case, or `otherwise`',
  'histories-differ': 'if records do not matter, put `ignore history.` in the equivalence',
};

const PREFIX: Partial<Record<Code, string>> = {
  'unsound-step': 'the step is unsound: ',
  'incomplete-step': 'the step is incomplete: ',
};

/** What is false on an instance, for the refusals that have one. */
const FALSIFIED: Partial<Record<Code, string>> = {
  'not-inconsistent': 'all that is known here is true',
  'split-not-exhaustive': 'no case holds',
  'fact-not-shown': 'the goal is false',
  'lemma-not-applicable': 'the goal is false',
};

/** The first line of a span: a whole proof would bury the message. */
export function firstLine(span: Span): Span {
  const lineEnd = span.source.text.indexOf('\n', span.start);
  return lineEnd < 0 || lineEnd >= span.end ? span : { ...span, end: lineEnd };
}

/** Work whose records have been taken out of the log again. */
interface Tentative<T> {
  readonly failed: boolean;
  /** Puts them back, and gives the result of the work. */
  keep(): T;
}

/** Two derivations with equivalent ends, in the kernel's order of the sides. They may not be decreasing. */
export interface WrittenJoin {
  readonly position: Position;
  readonly header: Header;
  readonly sides: Record<Side, Derivation>;
}

export class Log {
  readonly diagnostics: Diagnostic[] = [];
  readonly points: ProofPoint[] = [];
  /** Those of the corner that is being checked. */
  diagrams: Diagram[] = [];
  /** What an order of the rules has to fit: the joins, and the steps of each case of a lemma. */
  readonly joins: WrittenJoin[] = [];
  readonly reached: { readonly lemma: DerivationLemma; readonly derivation: Derivation }[] = [];
  #subject: () => Note[] = () => [];
  #searches = 0;
  #isHushed = false;

  constructor(
    readonly isTracing: boolean,
    readonly seeksInstances = true,
  ) {}

  /** Says what is being proved from here on. The notes come first in each diagnostic. */
  turnTo(subject: () => Note[]): void {
    this.#subject = subject;
  }

  /** The lists that a walk adds to. */
  protected get records(): unknown[][] {
    return [this.diagnostics, this.points, this.diagrams, this.joins, this.reached];
  }

  protected get faultCount(): number {
    return this.diagnostics.length;
  }

  /** If `hushed`, nobody will read why the work failed, so no instances are sought. */
  tentatively<T>(work: () => T, hushed: boolean): Tentative<T> {
    const { records, faultCount } = this;
    const [lengths, wasHushed] = [records.map(({ length }) => length), this.#isHushed];
    this.#isHushed ||= hushed;
    let result: T;
    try {
      result = work();
    } finally {
      this.#isHushed = wasHushed;
    }
    const failed = this.faultCount > faultCount;
    const added = records.map((list, index) => list.splice(lengths[index]!));
    const keep = (): T => {
      for (const [index, list] of records.entries()) for (const record of added[index]!) list.push(record);
      return result;
    };
    return { failed, keep };
  }

  /** Keeps the first of the attempts that checks, or else the very first. */
  firstThatChecks<T>(attempts: Iterable<() => T>): T {
    let first: Tentative<T> | undefined;
    for (const work of attempts) {
      const tried = this.tentatively(work, first !== undefined);
      if (!tried.failed) return tried.keep();
      first ??= tried;
    }
    return first!.keep();
  }

  /** Walks a piece of a proof in one reading after another, until one checks. */
  inSomeReading<T>(walk: (readings: Readings) => T): T {
    function* attempts(readings: Readings): Generator<() => T> {
      yield () => walk(readings);
      for (let count = 0; count < MAX_READINGS && readings.advance(); count++) yield () => walk(readings);
    }
    return this.firstThatChecks(attempts(new Readings()));
  }

  /** Whether a piece of a proof that has no result is accepted. */
  passes(span: Span, position: Position, work: () => void, trail?: Trail): boolean {
    const accepted = (): boolean => {
      work();
      return true;
    };
    return this.guarded(span, position, accepted, trail) ?? false;
  }

  /** Runs a piece of a proof. If it is refused, that is reported and there is no result. */
  guarded<T>(span: Span, position: Position, work: () => T, trail?: Trail): T | undefined {
    try {
      return work();
    } catch (thrown) {
      if (thrown instanceof Refusal || thrown instanceof StepFailure) this.#refused(thrown, span, position, trail);
      else if (thrown instanceof DiagnosticError) this.#misread(thrown.diagnostic, position, trail);
      else throw thrown;
      return undefined;
    }
  }

  /** Like `guarded`, for work whose refusal is reported elsewhere or not at all. */
  quietly<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (thrown) {
      if (thrown instanceof Refusal || thrown instanceof DiagnosticError) return undefined;
      throw thrown;
    }
  }

  /** Whether to look for a concrete instance. Each yes counts towards the limit. */
  maySearch(): boolean {
    return this.seeksInstances && !this.#isHushed && ++this.#searches <= MAX_INSTANCE_SEARCHES;
  }

  #context({ path }: Position): Note[] {
    return [...this.#subject(), ...(path.length > 0 ? [{ title: 'within', text: path.join('\n') }] : [])];
  }

  #stateAt(position: Position, trail?: Trail): Note[] {
    if (!trail) return ancestorAt(position, displayAt(position));
    return [{ title: 'state', text: displayAt(position, trail.frame).end(trail.derivation.end) }];
  }

  /** A name that a proof gets wrong often follows from a change of the program, so it leaves the file unproved. */
  #misread(diagnostic: Diagnostic, position: Position, trail?: Trail): void {
    const code =
      diagnostic.code === 'unknown-name' || diagnostic.code === 'unbound-variable' ? 'bad-reference' : diagnostic.code;
    this.diagnostics.push({
      ...diagnostic,
      code,
      notes: [...this.#context(position), ...this.#stateAt(position, trail), ...(diagnostic.notes ?? [])],
    });
  }

  #refused(thrown: Refusal | StepFailure, span: Span, position: Position, trail?: Trail): void {
    const { refusal, move } = thrown instanceof StepFailure ? thrown : new StepFailure(thrown);
    const falsified = FALSIFIED[refusal.code];
    let instance: Note[] = [];
    const hasGoal = refusal.details.goal !== undefined || refusal.code === 'not-inconsistent';
    if (trail && move && this.maySearch()) {
      instance = instanceNote(position, stepFails(refusal.details, move, position, trail));
    } else if (falsified && hasGoal && position.goal.scene.witnesses.length === 0 && this.maySearch()) {
      instance = instanceNote(position, goalFails(refusal.details, falsified, position, trail));
    }
    this.#report(refusal, span, position, this.#stateAt(position, trail), instance, trail);
  }

  /** Without an order, nobody will ask for the join. */
  joined(join: WrittenJoin): void {
    if (statementAt(join.position).labelling) this.joins.push(join);
  }

  endsDiffer(refusal: Refusal, span: Span, position: Position, ends: Record<Side, Trail>): void {
    const states = SIDES.map((side) => ({
      title: side,
      text: displayAt(position, ends[side].frame).end(ends[side].derivation.end),
    }));
    const doubt = endsDiffer(refusal.details, position, ends.left, ends.right);
    const instance = !refusal.details.step && this.maySearch() ? instanceNote(position, doubt) : [];
    const levels = refusal.details.step ? levelNotes(position, ends) : [];
    this.#report(refusal, span, position, [...this.#stateAt(position), ...states, ...levels], instance);
  }

  #report(
    { code, reason, details }: Refusal,
    span: Span,
    position: Position,
    states: Note[],
    instance: Note[],
    trail?: Trail,
  ): void {
    const goal = details.goal === FALSE ? undefined : details.goal;
    const help = HELP[code];
    const { claim } = position.goal;
    const rules =
      claim.kind === 'joinable' && !trail
        ? [claim.corner.left, claim.corner.right].flatMap((side) => (side.kind === 'rule' ? [side.rule.span] : []))
        : [];
    const places = details.span ? [details.span] : [...new Set(rules)];
    this.diagnostics.push({
      code,
      message: (PREFIX[code] ?? '') + reason,
      span: firstLine(span),
      related: places.map((place) => ({
        span: place,
        message: place.source === span.source ? 'stated here' : 'the rule',
      })),
      notes: [
        ...this.#context(position),
        ...states,
        ...knownAt(position, displayAt(position, trail?.frame), {
          given: details.given,
          goal,
          listsCases: code === 'split-not-exhaustive',
        }),
        ...instance,
        ...(help ? [{ title: 'help', text: help }] : []),
      ],
    });
  }

  /** The ancestor, the wings or the claim, and what is known. */
  goalAt(position: Position, header: Header = { swapped: false }): Note[] {
    const { claim, scene } = position.goal;
    const display = displayAt(position);
    const wings = Object.entries(this.#wings(position, header)).flatMap(([title, steps]) =>
      steps.map(({ state }) => ({ title, text: state })),
    );
    const goal = claim.kind === 'holds' ? claim.formula(scene) : undefined;
    return [
      ...ancestorAt(position, display).slice(0, wings.length > 0 ? 1 : 2),
      ...wings,
      ...knownAt(position, display, { goal }),
    ];
  }

  #wings(position: Position, header: Header): Record<Side, ShownStep[]> {
    const shown = (side: Side): ShownStep[] =>
      this.quietly(() => [shownWing(wingOf(side, position, header), position)]) ?? [];
    return { left: shown('left'), right: shown('right') };
  }

  todo(span: Span, position: Position, header: Header): void {
    this.diagnostics.push({
      code: 'todo',
      message: 'this goal is not yet proved',
      span,
      notes: [...this.#context(position), ...this.goalAt(position, header)],
    });
  }

  diagram(position: Position, status: Diagram['status'], header: Header, steps?: Record<Side, ShownStep[]>): void {
    const { claim, scene } = position.goal;
    if (!this.isTracing || claim.kind !== 'joinable') return;
    const display = displayAt(position);
    const ancestor = display.store(scene.itemsOf(false));
    const invariant = status === 'inconsistent' ? invariantFacts(scene) : [];
    const facts = firstFacts(display.situation({ facts: scene.facts, invariant }).known);
    this.diagrams.push({ path: position.path, status, ancestor, facts, ...(steps ?? this.#wings(position, header)) });
  }

  point(span: Span, position: Position, trail?: Trail, target?: Span, header?: Header): void {
    if (!this.isTracing) return;
    const describe = (): string =>
      asText(
        trail
          ? [
              ...this.#stateAt(position, trail),
              ...knownAt(position, displayAt(position, trail.frame), { given: trail.derivation.end.alive }),
            ]
          : this.goalAt(position, header),
      );
    this.points.push({
      span,
      describe,
      nextSteps: () => (trail ? nextSteps(trail, position) : []),
      ...(target && { target }),
    });
  }
}
