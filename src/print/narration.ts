// Concrete states and steps as text, with names for variables and labels for constraints.

import type { HistoryRecord, State, Stored } from '../trusted/chr/concrete/state.js';
import type { Transition } from '../trusted/chr/concrete/step.js';
import { indicatorOf } from '../trusted/chr/term.js';
import type { Callable, Term, Variable } from '../trusted/chr/term.js';
import { BUILTINS } from '../trusted/chr/builtins.js';
import type { Move } from '../trusted/chr/program.js';
import { ARGUMENT_PRIORITY } from '../trusted/syntax/dialect.js';
import type { Dialect } from '../trusted/syntax/dialect.js';
import { printAtom, printTerm } from './term.js';
import type { ShownStep } from '../check/result.js';

/** Distinct names by id. */
class Names {
  readonly byId = new Map<number, string>();
  private readonly taken = new Set<string>();
  private readonly counters = new Map<string, number>();

  has(name: string): boolean {
    return this.taken.has(name);
  }

  set(id: number, name: string): string {
    this.byId.set(id, name);
    this.taken.add(name);
    return name;
  }

  numbered(stem: string): string {
    let number = this.counters.get(stem) ?? 1;
    while (this.taken.has(`${stem}${number}`)) number++;
    this.counters.set(stem, number);
    return `${stem}${number}`;
  }
}

/** The text of one derivation. A name or a label, once given, stays. */
export class Narration {
  readonly labels = new Names();

  /** Narrations that share `variables` call a variable by the same name. */
  constructor(
    private readonly dialect: Dialect,
    readonly variables = new Names(),
  ) {}

  private nameOf({ id, name }: Variable): string {
    const { variables } = this;
    const known = variables.byId.get(id);
    if (known) return known;
    const wanted = name === '_' ? [...'ABCDEFGH'] : [name];
    return variables.set(id, wanted.find((one) => !variables.has(one)) ?? variables.numbered(wanted[0]!));
  }

  term(term: Term): string {
    const nameOf = (opaque: Term): string | undefined => (opaque.kind === 'variable' ? this.nameOf(opaque) : undefined);
    return printTerm(term, { dialect: this.dialect, priority: ARGUMENT_PRIORITY, nameOf });
  }

  query(goals: readonly Callable[]): string {
    return goals.map((goal) => this.term(goal)).join(', ') || 'true';
  }

  /** `label: term`. A constraint that has no label yet is given one. */
  labelled({ id, term }: Stored): string {
    const stem = /^[a-z]\w*$/.test(term.name) ? term.name : BUILTINS.has(indicatorOf(term)) ? 'b' : 'c';
    return `${this.labels.byId.get(id) ?? this.labels.set(id, this.labels.numbered(stem))}: ${this.term(term)}`;
  }

  labelsOf(ids: readonly number[]): string {
    return ids.map((id) => this.labels.byId.get(id) ?? '_').join(', ');
  }

  private record({ rule, ids }: HistoryRecord): string {
    return `${printAtom(rule)}(${this.labelsOf(ids)})`;
  }

  step(step: Move): string {
    return this.record(
      step.kind === 'exec' ? { rule: 'exec', ids: [step.id] } : { rule: step.rule.name, ids: step.ids },
    );
  }

  /** Unless `allLabels`, only the constraints that the history mentions show a label. */
  state(state: State, allLabels = true): string {
    if (typeof state === 'string') return state;
    const records = [...state.history.values()];
    const recorded = new Set(records.flatMap(({ ids }) => ids));
    const goals = state.store.map((stored) =>
      allLabels || recorded.has(stored.id) ? this.labelled(stored) : this.term(stored.term),
    );
    const store = goals.length === 0 ? '{ }' : `{ ${goals.join(', ')} }`;
    return records.length === 0 ? store : `${store} fired ${records.map((record) => this.record(record)).join(', ')}`;
  }

  transition({ step, state }: Transition): ShownStep {
    return { step: this.step(step), state: this.state(state) };
  }
}
