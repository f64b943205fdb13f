// Finds the corner that an entry names. Labels alone say which: nothing depends on order or on variable names.

import { addTo } from '../chr/maps.js';
import type { Statement } from '../chr/statement.js';
import { compound, indicatorOf, isCallable, substitute } from '../chr/term.js';
import type { Term, Variable } from '../chr/term.js';
import { areVariants, match } from '../chr/unify.js';
import type { Bindings } from '../chr/unify.js';
import type { Corner, Side } from '../kernel/corners.js';
import type { Item } from '../kernel/items.js';
import { refuse } from '../statement/problems.js';
import { didYouMean } from '../statement/suggest.js';
import { toTerm } from '../syntax/terms.js';
import type { ItemOf, LabelledNode, StepNode } from '../syntax/tree.js';
import { Frame } from './walk/frame.js';
import type { Header } from './walk/position.js';
import { ruleNamed } from '../chr/program.js';

/** A side's name, and something for each of its constraints that is the same where they are the same. */
interface Shape {
  readonly name: string;
  readonly constraints: readonly unknown[];
}

const [EXEC, EQUIVALENT] = ['exec', 'equivalent'];

const idsOf = (side: Side): readonly number[] =>
  side.kind === 'rule' ? side.ids : side.kind === 'exec' ? [side.id] : [];

const shapeOf = (side: Side): Shape => ({
  name: side.kind === 'rule' ? `rule ${side.rule.name}` : side.kind,
  constraints: idsOf(side),
});

function keyOf(left: Shape, right: Shape): string {
  let key = `${left.name.length} ${left.name}${right.name.length} ${right.name}`;
  for (const constraint of right.constraints) key += ` ${left.constraints.indexOf(constraint)}`;
  return key;
}

/** A step's labels, with `_` for each if the list is left out. */
export const labelsOf = ({ labels }: StepNode, count: number): string[] =>
  labels?.map(({ text }) => text) ?? Array<string>(count).fill('_');

/** More than one only where a rule is called `exec`. */
function writtenShapes(node: StepNode, { program }: Statement): Shape[] {
  const { name, labels, span } = node;
  if (name.text === EQUIVALENT && !labels) return [{ name: EQUIVALENT, constraints: [] }];
  const rule = ruleNamed(name.text, program);
  const options = rule ? [{ name: `rule ${rule.name}`, count: rule.heads.length }] : [];
  if (name.text === EXEC) options.push({ name: EXEC, count: 1 });
  if (options.length === 0)
    refuse(
      'stale-entry',
      `the program has no rule ${name.text}`,
      name.span,
      didYouMean(
        name.text,
        program.rules.map((other) => other.name),
      ) ?? 'if it was renamed, `cproof prove --write` will follow it',
    );
  const fitting = options.filter(({ count }) => !labels || labels.length === count);
  if (fitting.length === 0)
    refuse(
      'stale-entry',
      `${name.text} needs a label for each head: ${options[0]!.count}, not ${labels!.length}`,
      span,
    );
  const repeated = labels?.find(
    ({ text }, index) => text !== '_' && labels.findIndex((other) => other.text === text) < index,
  );
  if (repeated) refuse('stale-entry', `${repeated.text} cannot fill two heads of one rule`, repeated.span);
  return fitting.map((option) => ({
    name: option.name,
    constraints: labelsOf(node, option.count).map((label) => (label === '_' ? {} : label)),
  }));
}

export interface Placed {
  readonly item: ItemOf<'corner'>;
  readonly corner: Corner;
  readonly header: Header;
  readonly frame: Frame;
}

export class CornerIndex {
  readonly #byKey = new Map<string, Corner[]>();

  constructor(
    corners: readonly Corner[],
    readonly statement: Statement,
  ) {
    for (const corner of corners) addTo(this.#byKey, keyOf(shapeOf(corner.left), shapeOf(corner.right)), corner);
  }

  /** Throws a `DiagnosticError` unless the entry names exactly one corner. */
  place(entry: ItemOf<'corner'>): Placed {
    const span = { ...entry.span, end: entry.right.span.end };
    const found: Placed[] = [];
    const rights = writtenShapes(entry.right, this.statement);
    for (const left of writtenShapes(entry.left, this.statement)) {
      for (const right of rights) {
        for (const swapped of [false, true]) {
          const first = swapped ? right : left;
          const second = swapped ? left : right;
          for (const corner of this.#byKey.get(keyOf(first, second)) ?? []) {
            if (found.some((other) => other.corner === corner)) continue;
            const frame = frameOf(first, second, corner);
            if (builtinsAgree(entry.with, corner, frame))
              found.push({ item: entry, corner, frame, header: { swapped, left: entry.left, right: entry.right } });
          }
        }
      }
    }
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
  const label = ({ constraints }: Shape, ids: readonly number[]): void =>
    constraints.forEach((text, position) => typeof text === 'string' && labels.set(text, ids[position]!));
  label(left, idsOf(corner.left));
  label(right, idsOf(corner.right));
  return new Frame(labels);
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
