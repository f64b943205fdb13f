// The user's labels and variable names at one point of a proof.

import { roleOf } from '../trusted/chr/statement.js';
import type { Lemma, Statement } from '../trusted/chr/statement.js';
import { indicatorOf } from '../trusted/chr/term.js';
import type { Callable, Term } from '../trusted/chr/term.js';
import { counterpartId } from '../trusted/kernel/index.js';
import type { Item } from '../trusted/kernel/index.js';
import { refuse } from '../trusted/statement/problems.js';
import { didYouMean } from './spelling.js';
import type { Name } from '../trusted/syntax/tree.js';

const otherLabel = (label: string): string => (label.endsWith("'") ? label.slice(0, -1) : `${label}'`);

const EMPTY: ReadonlyMap<string, never> = new Map<string, never>();

export class Frame {
  #byId: Map<number, string> | undefined;

  constructor(
    readonly labels: ReadonlyMap<string, number> = EMPTY,
    readonly names: ReadonlyMap<string, Term> = EMPTY,
    /** Otherwise a prime is just part of a label. */
    readonly hasCounterparts = true,
  ) {}

  withNames(names: Iterable<readonly [string, Term]>): Frame {
    return new Frame(this.labels, new Map([...this.names, ...names]), this.hasCounterparts);
  }

  /** `_` labels nothing. */
  withLabel(label: string, id: number): Frame {
    return label === '_' ? this : new Frame(new Map(this.labels).set(label, id), this.names, this.hasCounterparts);
  }

  /** Like `withLabel`, but refuses to take a label away from one of these items. */
  withNewLabel({ text, span }: Name, id: number, items: readonly Item[]): Frame {
    const ids = [this.idOf(text), this.hasCounterparts ? this.idOf(otherLabel(text)) : undefined];
    const isTaken = items.some((item) => ids.includes(item.id));
    if (isTaken) refuse('bad-reference', `the label ${text} is already in use`, span);
    return this.withLabel(text, id);
  }

  /** `s'` is the counterpart of `s`, and the other way round. */
  idOf(label: string): number | undefined {
    const own = this.labels.get(label);
    if (own !== undefined) return own;
    const other = this.labels.get(otherLabel(label));
    return other === undefined ? undefined : counterpartId(other);
  }

  /** The first label that the item was given, or else its counterpart's label with a prime added or taken off. */
  labelOf(id: number): string | undefined {
    const byId = (this.#byId ??= new Map([...this.labels].reverse().map(([label, own]) => [own, label])));
    const own = byId.get(id);
    if (own !== undefined) return own;
    const other = byId.get(counterpartId(id));
    return other === undefined ? undefined : otherLabel(other);
  }

  itemOf({ text, span }: Name, items: readonly Item[]): Item {
    const id = this.idOf(text);
    const item = items.find((candidate) => candidate.id === id);
    if (item) return item;
    const present = items.flatMap((candidate) => this.labelOf(candidate.id) ?? []);
    const help = present.includes(otherLabel(text))
      ? `did you mean \`${otherLabel(text)}\`?`
      : didYouMean(text, present);
    if (this.labels.has(text)) refuse('bad-reference', `${text} is not in this store`, span, help);
    return refuse('bad-reference', `no constraint is labelled ${text} here`, span, help);
  }
}

export function lemmaFrame(lemma: Lemma): Frame {
  const labels = lemma.kind === 'derivation' ? lemma.heads.map(({ label }, id) => [label, id] as const) : [];
  return new Frame(new Map(labels), lemma.names);
}

/** The letter that a default label starts with: `b` for a built-in, and otherwise the predicate's initial. */
function stemOf(term: Callable, statement: Statement): string {
  if (roleOf(statement, indicatorOf(term)) === 'builtin') return 'b';
  const initial = term.name.charAt(0);
  return initial >= 'a' && initial <= 'z' ? initial : 'c';
}

/** Labels for the items that have none: their stems, numbered where that is not enough. */
export function labelledIn(statement: Statement, items: readonly Item[], start = new Frame()): Frame {
  const unlabelled = items.filter(({ id }) => id >= 0 && start.labelOf(id) === undefined);
  const stems = unlabelled.map(({ term }) => stemOf(term, statement));
  const labels = new Map(start.labels);
  const numbers = new Map<string, number>();
  unlabelled.forEach(({ id }, index) => {
    const stem = stems[index]!;
    let label = stem;
    const needsNumber = numbers.has(stem) || stems.includes(stem, index + 1);
    while ((needsNumber && label === stem) || labels.has(label) || labels.has(`${label}'`)) {
      numbers.set(stem, (numbers.get(stem) ?? 0) + 1);
      label = `${stem}${numbers.get(stem)}`;
    }
    labels.set(label, id);
  });
  return new Frame(labels, start.names);
}
