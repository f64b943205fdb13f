// A proof that the search has found, and its text in the layout of `cproof fmt`.

export interface DraftStep {
  readonly name: string;
  readonly labels: readonly string[];
  readonly as: readonly string[];
}

export interface DraftCase {
  /** Absent from `otherwise`. */
  readonly condition?: string;
  readonly proof: Draft;
}

export type Draft =
  /** Such as `holds` or `inconsistent by one_set`. */
  | { readonly kind: 'word'; readonly text: string }
  | { readonly kind: 'joinable'; readonly left: readonly DraftStep[]; readonly right: readonly DraftStep[] }
  | { readonly kind: 'steps'; readonly steps: readonly DraftStep[] }
  | { readonly kind: 'split'; readonly cases: readonly DraftCase[] }
  /** A `have` or an `obtain`. The head of an alias is `if w is a`. */
  | {
      readonly kind: 'given';
      readonly head: string;
      readonly aliases: readonly { readonly head: string; readonly proof: Draft }[];
      readonly then: Draft;
    };

export const TODO: Draft = { kind: 'word', text: 'todo' };

const WIDTH = 120;
/** Two sides are easier to compare one above the other, unless they are short. */
const SHORT_LINE = 72;

function partsOf(draft: Draft): Draft[] {
  if (draft.kind === 'split') return draft.cases.flatMap(({ proof }) => partsOf(proof)).concat(draft);
  if (draft.kind !== 'given') return [draft];
  return [...draft.aliases.flatMap(({ proof }) => partsOf(proof)), ...partsOf(draft.then), draft];
}

export const isLeaf = ({ kind }: Draft): boolean => kind !== 'split' && kind !== 'given';

/** Whether the draft's text mentions one of these labels in a step. */
export const usesAny = (draft: Draft, labels: readonly string[]): boolean =>
  partsOf(draft).some(
    (part) =>
      part.kind === 'joinable' &&
      [...part.left, ...part.right].some((step) => step.labels.some((label) => labels.includes(label))),
  );

export const asClause = (labels: readonly string[]): string =>
  labels.length === 0 ? '' : ` as ${labels.length === 1 ? labels[0] : `(${labels.join(', ')})`}`;

export const stepText = ({ name, labels, as }: DraftStep): string =>
  name + (labels.length > 0 ? `(${labels.join(', ')})` : '') + asClause(as);

const lineAt = (indent: number): string => `\n${' '.repeat(indent)}`;

/** Steps after a lead, on as few lines as they need. */
function stepLines(lead: string, steps: readonly DraftStep[], indent: number): string {
  let [text, column] = [lead, indent + lead.length];
  steps.map(stepText).forEach((step, index) => {
    const breaks = index > 0 && column + step.length + 3 > WIDTH;
    text += (index === 0 ? '' : breaks ? `,${lineAt(indent + 2)}` : ', ') + step;
    column = (breaks ? indent : column) + step.length + 2;
  });
  return text;
}

function joinableText({ left, right }: Draft & { kind: 'joinable' }, indent: number): string {
  if (left.length + right.length === 0) return 'joinable.';
  const sides = Object.entries({ left, right }).filter(([, steps]) => steps.length > 0);
  const line = `joinable by ${sides.map(([side, steps]) => `${side}: ${steps.map(stepText).join(', ')}`).join('; ')}.`;
  if (indent + line.length <= (sides.length > 1 ? SHORT_LINE : WIDTH)) return line;
  const lines = sides.map(([side, steps]) => lineAt(indent + 2) + stepLines(`${side}:`.padEnd(7), steps, indent + 2));
  return `joinable by${lines.join(';')}.`;
}

/** What follows a lead that starts its line: a short leaf on that line, and anything else below it. */
export function trailingText(leadWidth: number, draft: Draft, indent: number): string {
  const text = textOfDraft(draft, indent + 2);
  const fits = isLeaf(draft) && !text.includes('\n') && indent + leadWidth + 1 + text.length <= WIDTH;
  return (fits ? ' ' : lineAt(indent + 2)) + text;
}

/** The text of a proof that starts in column `indent`. */
export function textOfDraft(draft: Draft, indent: number): string {
  switch (draft.kind) {
    case 'word':
      return `${draft.text}.`;
    case 'steps':
      return `${draft.steps.length > 0 ? stepLines('', draft.steps, indent) : 'nothing'}.`;
    case 'joinable':
      return joinableText(draft, indent);
    case 'split': {
      const cases = draft.cases.map(({ condition, proof }) => {
        const lead = condition === undefined ? 'otherwise:' : `case ${condition}:`;
        return lineAt(indent + 2) + lead + trailingText(lead.length, proof, indent + 2);
      });
      return `split on {${cases.join('')}${lineAt(indent)}}`;
    }
    case 'given': {
      const aliases = draft.aliases.map(
        ({ head, proof }) => `${head} {${lineAt(indent + 2)}${textOfDraft(proof, indent + 2)}${lineAt(indent)}}`,
      );
      return [draft.head, ...aliases, textOfDraft(draft.then, indent)].join(lineAt(indent));
    }
  }
}
