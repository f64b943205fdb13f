// What the diagrams have in common, whatever they are drawn in: a fork, and what is known of its two ends.

import type { CornerResult, Diagram, FileResult, ShownStep, ShownWitness } from '../check/result.js';
import { fill, printableLine, wrapTerms } from '../print/text.js';

/** As in the literature, a step that is given is solid and one that the proof supplies is dashed. An equation has bars. */
export type Stroke = 'given' | 'found' | 'given-equation' | 'found-equation' | 'equivalent' | 'none';

/** A step, and the lines of the state that it leads to. */
export interface Hop {
  readonly stroke: Stroke;
  readonly label: string;
  /** The lines under the label, which say why the step applies. */
  readonly guard: readonly string[];
  readonly lines: readonly string[];
}

export type Ending = Diagram['status'] | 'different';

export interface Picture {
  readonly title: string;
  readonly top: readonly string[];
  /** The lines that say what is known of the top. */
  readonly facts: readonly string[];
  /** Each side has a hop at least, unless the picture is of its top alone. */
  readonly sides: readonly [readonly Hop[], readonly Hop[]] | readonly [];
  readonly ending: Ending;
}

/** A picture, with its number in its file and the leaf of a corner's proof that it shows. */
export interface Figure {
  readonly number: number;
  readonly corner?: CornerResult;
  readonly path: readonly string[];
  readonly ending: Ending;
  readonly picture: () => Picture;
}

/** The sign between the two ends, and what it means. */
export const ENDINGS: Readonly<Record<Ending, { readonly sign: string; readonly meaning: string }>> = {
  joinable: { sign: '≈', meaning: 'the ends are equivalent' },
  commutes: { sign: '◇', meaning: 'the two steps commute: each side joins by taking the other' },
  inconsistent: { sign: '⊥', meaning: 'no such state exists' },
  open: { sign: '?', meaning: 'not shown to join' },
  different: { sign: '≉', meaning: 'both ends are final, and they are not equivalent' },
};

export const LINE_WIDTH = 46;
const GUARD_WIDTH = 30;

function linesOf(state: string): string[] {
  return state
    .split(/\n|(?<=\}) (?=fired |after |where )/)
    .flatMap((line) => wrapTerms(printableLine(line), LINE_WIDTH));
}

/** A word and then a list of conditions, each of which stays on one line if it can. */
function conditionLines(word: string, conditions: readonly string[], width: number): string[] {
  const pieces = conditions.flatMap((condition, index) => {
    const isCompound = conditions.length > 1 && / (;|where) /.test(condition);
    const text = printableLine(isCompound ? `(${condition})` : condition);
    return wrapTerms(`${index === 0 ? `${word} ` : ''}${text}${index < conditions.length - 1 ? ',' : ''}`, width);
  });
  return fill(pieces, width);
}

const hop = ({ step, state, label, guard = [] }: ShownStep, stroke: Stroke): Hop => ({
  stroke,
  label: stroke === 'equivalent' ? 'equivalent' : printableLine(label === undefined ? step : `${step} [${label}]`),
  guard: conditionLines('if', guard, GUARD_WIDTH),
  lines: linesOf(state),
});

function fork(title: string, top: string, left: Hop[], right: Hop[], ending: Ending): Picture {
  const filled = (side: Hop[]): Hop[] => (side.length > 0 ? side : [hop({ step: 'no step', state: top }, 'none')]);
  const sides = left.length + right.length > 0 ? ([filled(left), filled(right)] as const) : ([] as const);
  return { title: printableLine(title), top: linesOf(top), facts: [], sides, ending };
}

function diagramPicture({ name, kind }: CornerResult, diagram: Diagram): Picture {
  const { path, ancestor, facts = [], left, right, status } = diagram;
  const side = (steps: readonly ShownStep[]): Hop[] =>
    steps.map((step, index) => {
      if (step.isEquation) return hop(step, index > 0 ? 'found-equation' : 'given-equation');
      const isEquivalence = kind.startsWith('beta') && step.step === 'equivalent';
      return hop(step, index > 0 ? 'found' : isEquivalence ? 'equivalent' : 'given');
    });
  const picture = fork([name, ...path].join('; '), ancestor, side(left), side(right), status);
  return { ...picture, facts: conditionLines('where', facts, LINE_WIDTH) };
}

function witnessPicture({ query, equivalentQuery, left, right }: ShownWitness): Picture {
  const side = (steps: readonly ShownStep[]): Hop[] => steps.map((step) => hop(step, 'given'));
  const start = equivalentQuery === undefined ? [] : [hop({ step: '', state: equivalentQuery }, 'equivalent')];
  return fork('counterexample', query, side(left), [...start, ...side(right)], 'different');
}

/** Every picture of a traced result: its counterexample, or the leaves of its corners' proofs. */
export function figuresOf({ witness, corners }: FileResult): Figure[] {
  const refutation: Omit<Figure, 'number'>[] = witness
    ? [{ path: [], ending: 'different', picture: () => witnessPicture(witness) }]
    : [];
  const leaves = corners.flatMap((corner) =>
    (corner.diagrams ?? []).map((diagram) => ({
      corner,
      path: diagram.path,
      ending: diagram.status,
      picture: () => diagramPicture(corner, diagram),
    })),
  );
  return [...refutation, ...leaves].map((figure, index) => ({ ...figure, number: index + 1 }));
}
