// Finds the corner that an entry names. Labels alone say which: nothing depends on order or on variable names.

import { Frame } from '../print/frame.js';
import { variableNameHelp, variableNaming } from '../print/slips.js';
import { didYouMean } from '../print/spelling.js';
import { addTo, innerMap } from '../trusted/chr/maps.js';
import type { Rule } from '../trusted/chr/program.js';
import { equationsOf, ruleOrEquationNamed } from '../trusted/chr/statement.js';
import type { Statement } from '../trusted/chr/statement.js';
import { compound, indicatorOf, isCallable, substitute } from '../trusted/chr/term.js';
import type { Term, Variable } from '../trusted/chr/term.js';
import { areVariants, match } from '../trusted/chr/unify.js';
import type { Bindings } from '../trusted/chr/unify.js';
import type { Corner, Item, Wing } from '../trusted/kernel/index.js';
import { refuse } from '../trusted/statement/problems.js';
import { toTerm } from '../trusted/syntax/terms.js';
import type { ItemOf, LabelledNode, StepNode } from '../trusted/syntax/tree.js';
import { idsOn, withParameters } from './corner-text.js';
import type { Header } from './walk/position.js';

type Actor = Rule | typeof EXEC | typeof EQUIVALENT;

/** What a written side means. */
interface Shape {
  readonly actor: Actor;
  readonly labels: readonly string[];
}

const EXEC = 'exec';
const EQUIVALENT = 'equivalent';

const actorOf = (side: Wing): Actor => (side.kind === 'rule' ? side.rule : side.kind);

/** For each constraint on the right, its place on the left. */
function sharing<Constraint>(lefts: readonly Constraint[], rights: readonly Constraint[]): string {
  return rights.reduce((key, right) => `${key} ${right === '_' ? -1 : lefts.indexOf(right)}`, '');
}

/** A step's labels, with `_` for each if the list is left out. */
export const labelsOf = ({ labels }: StepNode, count: number): string[] =>
  labels?.map(({ text }) => text) ?? Array<string>(count).fill('_');

function writtenShape(node: StepNode, statement: Statement): Shape {
  const { name, labels, span } = node;
  if (name.text === EQUIVALENT && !labels) return { actor: EQUIVALENT, labels: [] };
  const actor = name.text === EXEC ? EXEC : ruleOrEquationNamed(name.text, statement);
  if (!actor) {
    const names = [...statement.program.rules, ...equationsOf(statement)].map((rule) => rule.name);
    const variable = statement.program.rules
      .map((rule) => variableNaming(rule.span))
      .find((written) => written?.toLowerCase() === name.text.toLowerCase());
    const help =
      (variable && variableNameHelp(variable)) ??
      didYouMean(name.text, names) ??
      'if it was renamed, `cproof prove --write` will follow it';
    refuse('stale-entry', `the program has no rule ${name.text}`, name.span, help);
  }
  const count = actor === EXEC ? 1 : actor.heads.length;
  if (labels && labels.length !== count)
    refuse('stale-entry', `${name.text} needs a label for each head: ${count}, not ${labels.length}`, span);
  const texts = labelsOf(node, count);
  const repeated = texts.findIndex((text, index) => text !== '_' && texts.indexOf(text) < index);
  if (repeated >= 0)
    refuse('stale-entry', `${texts[repeated]} cannot fill two heads of one rule`, labels![repeated]!.span);
  return { actor, labels: texts };
}

export interface Placed {
  readonly item: ItemOf<'corner'>;
  readonly corner: Corner;
  readonly header: Header;
  readonly frame: Frame;
}

export class CornerIndex {
  /** By the actors of the two sides, and then by how they share constraints. */
  readonly #corners = new Map<Actor, Map<Actor, Map<string, Corner[]>>>();

  constructor(
    corners: readonly Corner[],
    readonly statement: Statement,
  ) {
    corners.forEach((corner) => {
      const { left, right } = corner;
      const bySharing = innerMap(innerMap(this.#corners, actorOf(left)), actorOf(right));
      addTo(bySharing, sharing(idsOn(left), idsOn(right)), corner);
    });
  }

  /** Throws a `DiagnosticError` unless the entry names exactly one corner. */
  place(entry: ItemOf<'corner'>): Placed {
    const right = writtenShape(entry.right, this.statement);
    const left = writtenShape(entry.left, this.statement);
    const found: Placed[] = [];
    const look = (first: Shape, second: Shape, swapped: boolean): void => {
      const corners = this.#corners.get(first.actor)?.get(second.actor)?.get(sharing(first.labels, second.labels));
      corners?.forEach((corner) => {
        if (found.some((other) => other.corner === corner)) return;
        const frame = frameOf(first, second, corner);
        if (builtinsAgree(entry.with, corner, frame))
          found.push({ item: entry, corner, frame, header: { swapped, left: entry.left, right: entry.right } });
      });
    };
    look(left, right, false);
    look(right, left, true);
    if (found.length === 1) return found[0]!;
    const span = { ...entry.span, end: entry.right.span.end };
    const needed = found.filter(({ corner }) => !corner.commutes);
    const [placed, another] = needed.length > 0 ? needed : found;
    if (!placed)
      refuse(
        'stale-entry',
        'the program has no such corner',
        span,
        'remove the entry; `cproof corners` lists those that there are',
      );
    if (another)
      refuse('wrong-ancestor', 'more than one built-in could be meant', span, 'say which, as in `with b: X = Y`');
    return placed;
  }
}

function frameOf(left: Shape, right: Shape, corner: Corner): Frame {
  const labels = new Map<string, number>();
  const label = (shape: Shape, ids: readonly number[]): void =>
    shape.labels.forEach((text, position) => text !== '_' && labels.set(text, ids[position]!));
  label(left, idsOn(corner.left));
  label(right, idsOn(corner.right));
  return withParameters(new Frame(labels), corner);
}

function builtinsAgree(written: readonly LabelledNode[], corner: Corner, frame: Frame): boolean {
  return written.every(({ label, term: node }) => {
    const id = label && frame.labels.get(label.text);
    if (![corner.left, corner.right].some((side) => side.kind === 'exec' && side.id === id)) return true;
    const term = toTerm(node, new Map());
    return isCallable(term) && indicatorOf(term) === indicatorOf(corner.ancestor[id!]!);
  });
}

/** The frame with the names that `with` gives, or nothing if its terms are no variant (or no generalisation). */
export function namedBy(
  written: readonly LabelledNode[],
  frame: Frame,
  items: readonly Item[],
  exact: boolean,
): Frame | undefined {
  if (written.length === 0) return frame;
  const variables = new Map<string, Variable>();
  const patterns = compound(
    '',
    written.map(({ term }) => toTerm(term, variables)),
  );
  const terms = written.map(({ label, term }): Term =>
    label
      ? frame.itemOf(label, items).term
      : refuse('wrong-ancestor', 'each constraint after `with` needs its label', term.span),
  );
  const values: Bindings = new Map();
  if (!match(patterns, compound('', terms), values) || (exact && !areVariants(patterns, compound('', terms))))
    return undefined;
  return frame.withNames([...variables].map(([name, variable]) => [name, substitute(variable, values)]));
}
