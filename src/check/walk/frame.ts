// The user's labels and variable names at one point of a proof.

import type { Lemma } from '../../chr/statement.js';
import type { Term } from '../../chr/term.js';
import { counterpartId } from '../../kernel/items.js';
import type { Item } from '../../kernel/items.js';
import { refuse } from '../../statement/problems.js';
import { didYouMean } from '../../statement/suggest.js';
import type { Name } from '../../syntax/tree.js';

const otherLabel = (label: string): string => (label.endsWith("'") ? label.slice(0, -1) : `${label}'`);

export class Frame {
  constructor(
    readonly labels: ReadonlyMap<string, number> = new Map(),
    readonly names: ReadonlyMap<string, Term> = new Map(),
  ) {}

  withNames(names: Iterable<readonly [string, Term]>): Frame {
    return new Frame(this.labels, new Map([...this.names, ...names]));
  }

  /** `_` labels nothing. */
  withLabel(label: string, id: number): Frame {
    return label === '_' ? this : new Frame(new Map(this.labels).set(label, id), this.names);
  }

  /** Like `withLabel`, but refuses to take a label away from one of these items. */
  withNewLabel({ text, span }: Name, id: number, items: readonly Item[]): Frame {
    const isTaken = [text, otherLabel(text)].some((label) => items.some((item) => item.id === this.idOf(label)));
    if (isTaken) refuse('bad-reference', `the label ${text} is already in use`, span);
    return this.withLabel(text, id);
  }

  /** `s'` is the counterpart of `s`, and the other way round. */
  idOf(label: string): number | undefined {
    const other = this.labels.get(otherLabel(label));
    return this.labels.get(label) ?? (other === undefined ? undefined : counterpartId(other));
  }

  labelOf(id: number): string | undefined {
    for (const [label, own] of this.labels) if (own === id) return label;
    for (const [label, own] of this.labels) if (own === counterpartId(id)) return otherLabel(label);
    return undefined;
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

/** Labels for items that have none: the predicate's initial, numbered where that is not enough. */
export function defaultLabels(items: readonly Item[], isBuiltin: (item: Item) => boolean, start = new Frame()): Frame {
  const unlabelled = items.filter(({ id }) => id >= 0 && start.labelOf(id) === undefined);
  const stems = unlabelled.map((item) => (isBuiltin(item) ? 'b' : (/^[a-z]/.exec(item.term.name)?.[0] ?? 'c')));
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
