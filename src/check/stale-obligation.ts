// Says what is wrong with an entry that fits no obligation.

import { didYouMean } from '../print/spelling.js';
import type { ItemOf } from '../trusted/syntax/tree.js';
import type { Note } from './walk/position.js';

/** An obligation, as an entry would speak of it. */
export interface Form {
  readonly keyword: string;
  readonly clause?: string;
  readonly step: string;
  /** Its entry, up to the proof. */
  readonly head: () => string;
}

const MAX_FORMS_SHOWN = 3;

const help = (text: string | undefined): Note[] => (text === undefined ? [] : [{ title: 'help', text }]);

function strayLabelHelp({ clause, step, with: named }: ItemOf<'obligation'>): string | undefined {
  const introduced = [...(clause?.labels ?? []), ...(step.labels ?? []), ...(step.as ?? [])].map(({ text }) => text);
  const stray = named.flatMap(({ label }) => (label && !introduced.includes(label.text) ? label.text : []));
  if (!clause || clause.labels || stray.length === 0) return undefined;
  const example = `${clause.name.text}(${stray.join(', ')})`;
  return `\`with\` introduces no label: label the constraints of the clause after its name, as in \`${example}\``;
}

export function notesOnStale(entry: ItemOf<'obligation'>, forms: readonly Form[]): Note[] {
  const [step, clause] = [entry.step.name.text, entry.clause?.name.text];
  const underStep = forms.filter((form) => form.step === step);
  if (underStep.length === 0) return help(didYouMean(step, new Set(forms.map((form) => form.step))));
  const ofSort = underStep.filter(({ keyword }) => keyword === entry.sort);
  const meant = ofSort.filter((form) => form.clause === clause);
  if (meant.length > 0) {
    const heads = new Set(meant.slice(0, MAX_FORMS_SHOWN).map((form) => form.head()));
    return [...help(strayLabelHelp(entry)), ...[...heads].map((text) => ({ title: 'write', text }))];
  }
  const clauses = new Set(ofSort.flatMap((form) => form.clause ?? []));
  const openings = new Set(underStep.map((form) => `\`${[form.keyword, form.clause].join(' ').trim()}\``));
  return help((clause && didYouMean(clause, clauses)) ?? `under ${step} there is only ${[...openings].join(', ')}`);
}
