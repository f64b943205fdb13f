// Follows one side of a `not confluent` item in the interpreter, to turn its steps into moves on ids.

import { Frame } from '../../print/frame.js';
import type { Narration } from '../../print/narration.js';
import { Evaluator } from '../../trusted/chr/concrete/evaluator.js';
import { effectOf, perform } from '../../trusted/chr/concrete/execute.js';
import { Budget, OutsideModel } from '../../trusted/chr/concrete/limits.js';
import { queryState } from '../../trusted/chr/concrete/state.js';
import type { ProperState, State } from '../../trusted/chr/concrete/state.js';
import { take } from '../../trusted/chr/concrete/step.js';
import type { Obstacle, Transition } from '../../trusted/chr/concrete/step.js';
import type { Formula } from '../../trusted/chr/formula.js';
import type { Move } from '../../trusted/chr/program.js';
import type { Span } from '../../trusted/chr/span.js';
import type { Callable, Variable } from '../../trusted/chr/term.js';
import { resolve } from '../../trusted/chr/unify.js';
import { Refusal } from '../../trusted/kernel/index.js';
import type { Item } from '../../trusted/kernel/index.js';
import type { Loaded } from '../../trusted/statement/load.js';
import { refuse } from '../../trusted/statement/problems.js';
import { DiagnosticError } from '../../trusted/syntax/diagnostic.js';
import type { Diagnostic } from '../../trusted/syntax/diagnostic.js';
import type { LabelledNode, Name, StepNode } from '../../trusted/syntax/tree.js';
import { storeIs } from '../walk/gives.js';
import { Readings } from '../walk/readings.js';
import { StepFailure, labelledAs, takeWritten } from '../walk/written-step.js';
import type { Stage } from '../walk/written-step.js';
import { goalOf, isGoal } from './query.js';

const OBSTACLES: Readonly<Record<Obstacle, string>> = {
  heads: 'its heads do not match these constraints',
  history: 'it has already fired on these constraints',
  guard: 'its guard does not succeed',
  overridden: 'an earlier rule applies to these constraints',
  waiting: 'it waits until its inputs are ground',
  'not a built-in': 'that is a constraint, and not a built-in',
};

export class WrittenRun {
  readonly query: readonly Callable[];
  readonly steps: Move[] = [];
  #state: State;
  /** Its names are the query's variables, and stand for what those are bound to by now. */
  #frame: Frame;
  readonly #budget = new Budget();

  /** Throws a `DiagnosticError`, as `follow` does. */
  constructor(
    private readonly loaded: Loaded,
    goals: readonly LabelledNode[],
    variables: Map<string, Variable>,
    readonly narration: Narration,
  ) {
    const kept = goals.filter(({ term }) => isGoal(term));
    this.query = kept.map(({ term }) => goalOf(loaded.statement, term, variables));
    const start = (this.#state = queryState(this.query));
    this.#frame = new Frame(new Map(), new Map(variables), false);
    for (const [name, { id }] of variables) narration.variables.set(id, name);
    kept.forEach(({ label }, id) => {
      if (label) this.#explaining(label.span, () => this.#label([label], [start.store[id]!], start.store));
    });
  }

  describe(): string {
    return this.narration.state(this.#state);
  }

  follow(node: StepNode): void {
    this.#explaining(node.span, () => {
      const before = this.#state;
      if (typeof before === 'string') refuse('bad-counterexample', `no step can follow the ${before} state`, node.span);
      const context = { ...this.loaded, frame: this.#frame };
      const { step, state, added } = takeWritten(node, this.#stage(before), context, new Readings()).next;
      if (step.kind === 'exec') this.#bind(before.store.find(({ id }) => id === step.id)!.term);
      this.steps.push(step);
      this.#state = state;
      if (typeof state !== 'string' && node.as) {
        // Here `as` may leave the last of the added constraints without a label.
        const labelled = state.store.filter(({ id }) => added.includes(id)).slice(0, node.as.length);
        this.#label(node.as, labelled, state.store);
      }
      if (node.gives && !this.#gives(node.gives.store))
        refuse('bad-counterexample', 'the step does not give this state', node.gives.span);
    });
  }

  #stage(state: ProperState): Stage<Transition> {
    const [{ statement }, budget] = [this.loaded, this.#budget];
    return {
      store: state.store,
      *outcomes({ name, move, span }, ids) {
        const step = move(ids);
        if (!step) throw new Refusal('unsound-step', `${name} is a lemma, and a counterexample takes single steps`);
        const taken = take(statement, state, step, budget);
        if (typeof taken !== 'string') return yield taken;
        throw new Refusal('unsound-step', `${name} does not apply: ${OBSTACLES[taken]}`, { span });
      },
    };
  }

  #label(labels: readonly Name[], items: readonly Item[], store: readonly Item[]): void {
    this.#frame = labelledAs(labels, items, store, this.#frame);
    for (const [index, { text }] of labels.entries())
      if (text !== '_') this.narration.labels.set(items[index]!.id, text);
  }

  #bind(builtin: Callable): void {
    const bindings = perform(effectOf(builtin));
    if (typeof bindings === 'string') return;
    this.#frame = this.#frame.withNames([...this.#frame.names].map(([name, term]) => [name, resolve(term, bindings)]));
  }

  #gives(claim: readonly LabelledNode[] | 'failure' | 'error'): boolean {
    const [state, { statement, symbols }] = [this.#state, this.loaded];
    if (typeof claim === 'string' || typeof state === 'string') return claim === state;
    const holds = (condition: Formula): boolean => new Evaluator(statement, this.#budget).holds(condition) === true;
    return storeIs(claim, { store: state.store, frame: this.#frame, symbols, holds });
  }

  /** Whatever goes wrong in the work is a fault of the counterexample, and is shown with the state at hand. */
  #explaining(span: Span, work: () => void): void {
    try {
      work();
    } catch (thrown) {
      const { notes = [], ...fault } = faultOf(thrown, span);
      const state = { title: 'state', text: this.describe() };
      throw new DiagnosticError({ ...fault, code: 'bad-counterexample', notes: [state, ...notes] });
    }
  }
}

function faultOf(thrown: unknown, span: Span): Omit<Diagnostic, 'code'> {
  if (thrown instanceof DiagnosticError) return thrown.diagnostic;
  if (thrown instanceof OutsideModel)
    return { message: `the step cannot be replayed: it needs ${thrown.message}`, span };
  if (!(thrown instanceof StepFailure)) throw thrown;
  const { reason, details } = thrown.refusal;
  return { message: reason, span, ...(details.span && { related: [{ span: details.span, message: 'the rule' }] }) };
}
