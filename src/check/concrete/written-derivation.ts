// Turns one side of a `not confluent` item into steps on ids: resolves its labels, and checks its `gives`.

import { Evaluator } from '../../trusted/chr/concrete/evaluator.js';
import { effectOf, perform } from '../../trusted/chr/concrete/execute.js';
import { Budget, OutsideModel } from '../../trusted/chr/concrete/limits.js';
import { sameUpToRenaming, termPiece } from '../../trusted/chr/concrete/renaming.js';
import type { Piece } from '../../trusted/chr/concrete/renaming.js';
import { queryState } from '../../trusted/chr/concrete/state.js';
import type { ProperState, State } from '../../trusted/chr/concrete/state.js';
import { candidateSteps, take } from '../../trusted/chr/concrete/step.js';
import type { Obstacle, Transition } from '../../trusted/chr/concrete/step.js';
import { idsOf, ruleNamed } from '../../trusted/chr/program.js';
import type { Move } from '../../trusted/chr/program.js';
import type { Span } from '../../trusted/chr/span.js';
import type { Statement } from '../../trusted/chr/statement.js';
import { atom, call, compound, substitute } from '../../trusted/chr/term.js';
import type { Callable, Term, Variable } from '../../trusted/chr/term.js';
import { resolve } from '../../trusted/chr/unify.js';
import { didYouMean } from '../../print/spelling.js';
import { DiagnosticError } from '../../trusted/syntax/diagnostic.js';
import type { Diagnostic } from '../../trusted/syntax/diagnostic.js';
import { argumentsOf, atomOf, functorOf, nameOf, subtermsOf, toTerm } from '../../trusted/syntax/terms.js';
import type { LabelledNode, Name, StepNode, TermNode } from '../../trusted/syntax/tree.js';
import type { Narration } from '../../print/narration.js';
import { goalOf, isGoal } from './query.js';

const OBSTACLES: Readonly<Record<Obstacle, string>> = {
  heads: 'its heads do not match these constraints',
  history: 'it has already fired on these constraints',
  guard: 'its guard does not succeed',
  'not a built-in': 'that is a constraint, and not a built-in',
};

const BUILTIN_FUNCTIONS = ['length/1', 'size/1', 'eval/1', 'value/1'];

export class WrittenDerivation {
  readonly query: readonly Callable[];
  readonly steps: Move[] = [];
  private state: State;
  private readonly ids = new Map<string, number>();
  /** What the query's variables stand for by now. */
  private values: Map<string, Term>;
  private readonly budget = new Budget();

  /** Throws a `DiagnosticError`, as `follow` does. */
  constructor(
    private readonly statement: Statement,
    goals: readonly LabelledNode[],
    private readonly variables: Map<string, Variable>,
    readonly narration: Narration,
  ) {
    const kept = goals.filter(({ term }) => isGoal(term));
    this.query = kept.map(({ term }) => goalOf(statement, term, variables));
    this.state = queryState(this.query);
    this.values = new Map(variables);
    for (const [name, { id }] of variables) narration.variables.set(id, name);
    kept.forEach(({ label }, id) => this.label(label, id));
  }

  describe(): string {
    return this.narration.state(this.state);
  }

  private refuse(message: string, span: Span, help?: string, related?: Diagnostic['related']): never {
    const notes = [{ title: 'state', text: this.describe() }, ...(help ? [{ title: 'help', text: help }] : [])];
    throw new DiagnosticError({ code: 'bad-counterexample', message, span, notes, ...(related && { related }) });
  }

  private isLive(id: number | undefined): id is number {
    return typeof this.state !== 'string' && this.state.store.some((stored) => stored.id === id);
  }

  private label(label: Name | undefined, id: number): void {
    if (!label || label.text === '_') return;
    if (this.isLive(this.ids.get(label.text))) this.refuse(`the label ${label.text} is already in use`, label.span);
    this.ids.set(label.text, id);
    this.narration.labels.set(id, label.text);
  }

  private idOf({ text, span }: Name): number {
    const id = this.ids.get(text);
    if (this.isLive(id)) return id;
    if (id !== undefined) this.refuse(`${text} is no longer in the store`, span);
    this.refuse(`no constraint is labelled ${text}`, span, didYouMean(text, this.ids.keys()));
  }

  follow(node: StepNode): void {
    try {
      const before = this.state;
      if (typeof before === 'string') this.refuse(`no step can follow the ${before} state`, node.span);
      const { step, state, added } = this.choose(node, before);
      if (typeof state !== 'string' && (node.as?.length ?? 0) > added.length) {
        this.refuse(`the step adds ${added.length} to the store, but \`as\` labels ${node.as!.length}`, node.span);
      }
      if (step.kind === 'exec') this.bind(before.store.find(({ id }) => id === step.id)!.term);
      this.steps.push(step);
      this.state = state;
      added.forEach((id, index) => this.label(node.as?.[index], id));
      if (node.gives && !this.gives(node.gives.store))
        this.refuse('the step does not give this state', node.gives.span);
    } catch (error) {
      if (error instanceof OutsideModel)
        this.refuse(`the step cannot be replayed: it needs ${error.message}`, node.span);
      throw error;
    }
  }

  private bind(builtin: Callable): void {
    const bindings = perform(effectOf(builtin));
    if (typeof bindings === 'string') return;
    this.values = new Map([...this.values].map(([name, value]) => [name, resolve(value, bindings)]));
  }

  private choose({ name, labels, span }: StepNode, state: ProperState): Transition {
    const { statement, budget } = this;
    const rule = ruleNamed(name.text, statement.program);
    if (!rule && name.text !== 'exec') {
      const names = statement.program.rules.map((one) => one.name);
      this.refuse(`the program has no rule called ${name.text}`, name.span, didYouMean(name.text, names));
    }
    const related = rule && [{ span: rule.span, message: 'the rule' }];
    const arity = rule?.heads.length ?? 1;
    if (labels && labels.length !== arity) {
      this.refuse(
        `${name.text} takes ${arity} label${arity === 1 ? '' : 's'}, not ${labels.length}`,
        span,
        undefined,
        related,
      );
    }
    const wanted = labels?.map((label) => (label.text === '_' ? undefined : this.idOf(label)));
    const fitting = [...candidateSteps(statement, state, budget)].filter(
      (step) =>
        (step.kind === 'exec' ? name.text === 'exec' : step.rule === rule) &&
        (!wanted || idsOf(step).every((id, place) => (wanted[place] ?? id) === id)),
    );
    const possible = fitting
      .map((step) => take(statement, state, step, budget))
      .filter((one) => typeof one !== 'string');
    if (possible.length === 1) return possible[0]!;
    if (possible.length > 1) {
      // Describing the state labels what has no label.
      this.describe();
      const choices = possible.slice(0, 4).map(({ step }) => this.narration.step(step));
      this.refuse(
        `${name.text} applies in ${possible.length} ways`,
        span,
        `label the constraints to choose, as in ${choices.join(' or ')}`,
      );
    }
    let reason = rule ? 'there are no constraints to which it applies' : 'no built-in is pending';
    if (wanted?.every((id) => id !== undefined)) {
      const step: Move = rule ? { kind: 'rule', rule, ids: wanted } : { kind: 'exec', id: wanted[0]! };
      reason = OBSTACLES[take(statement, state, step, budget) as Obstacle];
    }
    this.refuse(`${name.text} does not apply: ${reason}`, span, undefined, related);
  }

  /** A term in which function calls and `quote` have their meaning. */
  private termOf(node: TermNode, variables: Map<string, Variable>, quoted = false): Term {
    const keyOf = (part: TermNode): string | undefined =>
      this.statement.functions.has(functorOf(part))
        ? functorOf(part)
        : BUILTIN_FUNCTIONS.includes(functorOf(part))
          ? nameOf(part)
          : undefined;
    if (!quoted && functorOf(node) === 'quote/1') return this.termOf(argumentsOf(node)[0]!, variables, true);
    const plain = subtermsOf(node).every((part) => keyOf(part) === undefined && functorOf(part) !== 'quote/1');
    if (plain || (quoted && node.kind !== 'compound')) return toTerm(node, variables);
    const args = argumentsOf(node).map((arg) => this.termOf(arg, variables));
    const key = quoted ? undefined : keyOf(node);
    return key === undefined ? compound(nameOf(node)!, args) : call(key, args);
  }

  /** The query's variables and the labels stand for what they name. Other variables may be renamed. */
  private gives(claim: readonly LabelledNode[] | 'failure' | 'error'): boolean {
    const { state, statement } = this;
    if (typeof claim === 'string' || typeof state === 'string') return claim === state;
    const variables = new Map(this.variables);
    const values = new Map([...this.variables].map(([name, { id }]) => [id, this.values.get(name)!]));
    const anchors = [...this.values].map(([name, value]) => termPiece(compound('variable', [atom(name), value])));
    const actual: Piece[] = [...anchors, ...state.store.map(({ id, term }) => termPiece(term, id))];
    const claimed: Piece[] = [...anchors];
    for (const [place, { label, term: node }] of claim.entries()) {
      const text = atomOf(node) ?? '';
      const bare = !label && this.ids.has(text) && !statement.program.constraints.has(`${text}/0`);
      const name = bare ? { text, span: node.span } : label;
      const id = name && name.text !== '_' ? this.idOf(name) : undefined;
      const written = bare
        ? state.store.find((stored) => stored.id === id)!.term
        : substitute(this.termOf(node, variables, true), values);
      claimed.push(termPiece(new Evaluator(statement, this.budget).result(written), place));
      if (id === undefined) continue;
      const mark: Term = { kind: 'string', value: name!.text };
      claimed.push(termPiece(mark, place));
      actual.push(termPiece(mark, id));
    }
    return sameUpToRenaming(actual, claimed, this.budget);
  }
}
