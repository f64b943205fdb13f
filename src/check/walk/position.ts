// A point in a proof, and how to describe it.

import { Display } from '../../print/display/index.js';
import type { Frame } from '../../print/frame.js';
import { Printer } from '../../print/printer.js';
import { didYouMean } from '../../print/spelling.js';
import { TRUE } from '../../trusted/chr/formula.js';
import type { Formula } from '../../trusted/chr/formula.js';
import { addTo, memoized } from '../../trusted/chr/maps.js';
import type { Move } from '../../trusted/chr/program.js';
import type { Invariant, InvariantClause, Statement } from '../../trusted/chr/statement.js';
import type { Derivation, Goal, Scene } from '../../trusted/kernel/index.js';
import type { Symbols } from '../../trusted/statement/load.js';
import { refuse } from '../../trusted/statement/problems.js';
import type { Diagnostic } from '../../trusted/syntax/diagnostic.js';
import type { Dialect } from '../../trusted/syntax/dialect.js';
import type { Name, StepNode } from '../../trusted/syntax/tree.js';
import { factsOfClause, nearbyClauses } from '../invariant-facts.js';

export type Note = NonNullable<Diagnostic['notes']>[number];

/** A derivation so far, with the labels that its steps gave. */
export interface Trail {
  readonly derivation: Derivation;
  readonly frame: Frame;
  /** Each step from the ancestor on, with the ids that it added. A lemma has no move. */
  readonly steps: readonly { readonly move?: Move; readonly added: readonly number[] }[];
}

export interface Position {
  readonly goal: Goal;
  readonly frame: Frame;
  readonly symbols: Symbols;
  readonly dialect: Dialect;
  /** The cases, facts and obtained constraints on the way here, as written. */
  readonly path: readonly string[];
}

const MAX_FACTS_SHOWN = 16;

/** The corner's own steps as they were written, which may be in the other order than the kernel's. */
export interface Header {
  readonly swapped: boolean;
  readonly left?: StepNode;
  readonly right?: StepNode;
}

const clausesByName = memoized(({ clauses }: Invariant) => {
  const index = new Map<string, InvariantClause[]>();
  for (const clause of clauses) addTo(index, clause.name, clause);
  return index;
});

export function clausesNamed({ text, span }: Name, position: Position): readonly InvariantClause[] {
  const index = clausesByName(statementAt(position).invariant);
  if (!index.has(text) && text !== 'only')
    refuse('bad-reference', `the invariant has no clause ${text}`, span, didYouMean(text, index.keys()));
  return index.get(text) ?? [];
}

export const statementAt = ({ goal }: Position): Statement => goal.scene.setting.statement;

export function printerAt(position: Position, frame = position.frame): Printer {
  return new Printer(statementAt(position), position.dialect, frame, position.goal.scene.items);
}

export function displayAt(position: Position, frame = position.frame): Display {
  return new Display(printerAt(position, frame), position.goal.scene);
}

/** What the invariant says of single visible constraints. Longer tuples would drown the rest. */
export function invariantFacts(scene: Scene): Formula[] {
  return nearbyClauses(scene).flatMap((clause) => {
    if (clause.kind === 'count') return scene.about === 'terms' ? [] : [clause.formula];
    return clause.heads.length > 1 ? [] : factsOfClause(clause, scene);
  });
}

/** As many as a reader will look at, and then a count of the others. */
export function firstFacts(lines: string[]): string[] {
  const kept = MAX_FACTS_SHOWN - 1;
  return lines.length > MAX_FACTS_SHOWN ? [...lines.slice(0, kept), `and ${lines.length - kept} more`] : lines;
}

/** What is known, with what the steps have `given`, and then the goal if there is one. */
export function knownAt(
  { goal: { scene, claim } }: Position,
  display: Display,
  { given = TRUE, goal, listsCases }: { given?: Formula; goal?: Formula; listsCases?: boolean } = {},
): Note[] {
  const facts = [...scene.facts, given];
  // That a witness is present means little without what it is a witness of.
  const isFlag = claim.kind === 'holds' && scene.witnesses.some(({ present }) => present === goal);
  const whole = isFlag ? claim.formula(scene) : goal;
  const shown = display.situation({ facts, invariant: invariantFacts(scene), goal: whole, listsCases });
  const known = firstFacts(shown.known).join('\n');
  return [
    ...(known === '' ? [] : [{ title: 'known', text: known }]),
    ...(shown.goal === undefined ? [] : [{ title: 'goal', text: shown.goal }]),
  ];
}

export function ancestorAt({ goal: { scene, claim } }: Position, display: Display): Note[] {
  if (scene.about === 'terms') return [];
  const ancestor = {
    title: claim.kind === 'joinable' ? 'ancestor' : 'state',
    text: display.store(scene.itemsOf(false)),
  };
  return scene.about === 'pair'
    ? [ancestor, { title: 'equivalent', text: display.store(scene.itemsOf(true)) }]
    : [ancestor];
}

export const asText = (notes: readonly Note[]): string =>
  notes.map(({ title, text }) => `${title}: ${text.replaceAll('\n', `\n${' '.repeat(title.length + 2)}`)}`).join('\n');
