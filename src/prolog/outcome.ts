// What SWI-Prolog did with a query.

import { argsOf } from '../trusted/chr/term.js';
import type { Callable, Term } from '../trusted/chr/term.js';
import type { Reply } from './protocol.js';
import { countOf, itemsOf, termOf, textOf } from './tokens.js';

/** An answer as the toplevel writes it, one goal to a string. */
export interface ShownAnswer {
  readonly bindings: readonly string[];
  readonly store: readonly string[];
  /** What other libraries hold back, such as `X in 1..3`. */
  readonly residue: readonly string[];
}

export interface AnswerTerms {
  /** The value of each named variable of the query. */
  readonly bindings: ReadonlyMap<string, Term>;
  readonly store: readonly Callable[];
  readonly residue: readonly Term[];
}

export interface Answer {
  /** Absent if the answer is cyclic or very large. */
  readonly terms?: AnswerTerms;
  /** Only from a careful run. */
  readonly shown?: ShownAnswer;
}

export type Bound = 'inferences' | 'memory' | 'time';

/** Why there is no further answer. With `enough`, there may be one that was not asked for. */
export type StopReason =
  | { readonly kind: 'exhausted' | 'enough' | 'halted' }
  | { readonly kind: 'error' | 'unreadable'; readonly message: string }
  | { readonly kind: 'bound'; readonly bound: Bound };

export interface Outcome {
  /** Only from a careful run: the query as it can be given to the toplevel. */
  readonly query?: string;
  /** None, with the end `exhausted`, is failure. */
  readonly answers: readonly Answer[];
  readonly end: StopReason;
  /** What went to standard output, and to standard error. */
  readonly output: string;
  readonly errors: string;
  readonly outputIsCut: boolean;
  /** The atoms that `gensym/2` made. */
  readonly generated: readonly string[];
  /** It asked for input or for what the sandbox lacks, or, as far as a careful run can tell, for a random number. */
  readonly unrepeatable: boolean;
  /** Only of a traced program: the numbers of the rules that fired, in order. */
  readonly fired: readonly number[];
  /** Only of a traced program: it was stopped because, after this many firings, a state came back. */
  readonly period?: number;
}

export const endedBy = (end: StopReason): Outcome => ({
  answers: [],
  end,
  output: '',
  errors: '',
  outputIsCut: false,
  generated: [],
  unrepeatable: false,
  fired: [],
});

function answerOf(event: Term): Answer {
  const [terms, texts] = argsOf(event).map((part) => argsOf(part).map(itemsOf));
  const [bindings, store = [], residue = []] = terms!;
  const [shownBindings, shownStore = [], shownResidue = []] = texts!.map((items) => items.map(textOf));
  return {
    terms: bindings && {
      bindings: new Map(bindings.map(argsOf).map(([name, value]) => [textOf(name), value!])),
      store: store as Callable[],
      residue,
    },
    shown: shownBindings && { bindings: shownBindings, store: shownStore, residue: shownResidue },
  };
}

function endOf(event: Term): StopReason {
  const [kind, detail] = [textOf(event), textOf(argsOf(event)[0]).trim()];
  if (kind === 'error' || kind === 'unreadable') return { kind, message: detail };
  if (kind === 'bound') return { kind, bound: detail as Bound };
  return { kind: kind === 'exhausted' || kind === 'halted' ? kind : 'enough' };
}

/** The arguments of each of the driver's notes with that name. */
export const notesNamed = (name: string, notes: Term | undefined): (readonly Term[])[] =>
  itemsOf(notes)
    .filter((note) => textOf(note) === name)
    .map(argsOf);

export function outcomeOf({ tokens, output, errors, outputIsCut, wantedInput }: Reply): Outcome {
  if (!tokens) return { ...endedBy({ kind: 'halted' }), output, errors };
  const [goals, eventList, notes] = argsOf(termOf(tokens));
  const events = itemsOf(eventList);
  return {
    query: itemsOf(goals).map(textOf).join(', ') || undefined,
    answers: events.filter((event) => textOf(event) === 'answer').map(answerOf),
    end: endOf(events.at(-1)!),
    output,
    errors,
    outputIsCut,
    generated: notesNamed('generated', notes).map(([name]) => textOf(name)),
    unrepeatable: wantedInput || notesNamed('unrepeatable', notes).length > 0,
    fired: notesNamed('fired', notes).map(([number]) => countOf(number)),
    period: notesNamed('came_back', notes).map(([firings]) => countOf(firings))[0],
  };
}
