// Concrete states and steps as text, with names for variables and labels for constraints.

import { BUILTINS } from '../trusted/chr/builtins.js';
import type { HistoryRecord, ProperState, State, Stored } from '../trusted/chr/concrete/state.js';
import type { Transition } from '../trusted/chr/concrete/step.js';
import type { Move } from '../trusted/chr/program.js';
import { compound, indicatorOf, sameTerm, substitute, substituteAll } from '../trusted/chr/term.js';
import type { Callable, Term, Variable } from '../trusted/chr/term.js';
import { ARGUMENT_PRIORITY } from '../trusted/syntax/dialect.js';
import type { Dialect } from '../trusted/syntax/dialect.js';
import { printAtom, printTerm } from './term.js';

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
    /** The variables whose values a state's `answer` holds. */
    public queryVariables: readonly Variable[] = [],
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

  /** As in Prolog, a variable of the query that stands for a variable of a rule gives that its name. */
  private inQueryNames(state: ProperState): ProperState {
    const own = new Set(this.queryVariables.map(({ id }) => id));
    const renaming = new Map<number, Variable>();
    for (const [index, variable] of this.queryVariables.entries()) {
      const value = state.answer[index];
      if (value?.kind === 'variable' && !own.has(value.id)) renaming.set(value.id, variable);
    }
    const store = state.store.map(({ id, term }) => ({ id, term: substitute(term, renaming) }));
    return { ...state, store, answer: substituteAll(state.answer, renaming) };
  }

  /** `X = a` for each variable of the query that is bound. Two that are aliased stand in the query's order. */
  private bindings({ answer }: ProperState): string[] {
    return this.queryVariables.flatMap((variable, index) => {
      const value = answer[index];
      if (!value || sameTerm(value, variable)) return [];
      const isEarlier = this.queryVariables.slice(0, index).some((other) => sameTerm(other, value));
      return this.term(compound('=', isEarlier ? [value, variable] : [variable, value]));
    });
  }

  /** Unless `allLabels`, only the constraints that the history mentions show a label. */
  state(given: State, allLabels = true): string {
    if (typeof given === 'string') return given;
    const state = this.inQueryNames(given);
    const records = [...state.history.values()];
    const recorded = new Set(records.flatMap(({ ids }) => ids));
    const goals = state.store.map((stored) =>
      allLabels || recorded.has(stored.id) ? this.labelled(stored) : this.term(stored.term),
    );
    const store = goals.length === 0 ? '{ }' : `{ ${goals.join(', ')} }`;
    const part = (word: string, items: readonly string[]): string =>
      items.length === 0 ? '' : ` ${word} ${items.join(', ')}`;
    const fired = records.map((record) => this.record(record));
    return store + part('fired', fired) + part('with', this.bindings(state));
  }

  transition({ step, state }: Transition): { step: string; state: string } {
    return { step: this.step(step), state: this.state(state) };
  }
}
