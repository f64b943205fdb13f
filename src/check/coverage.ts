// Checks each corner's entry, and reports the entries that are missing, stale or repeated.

import type { Frame } from '../print/frame.js';
import { printAtom } from '../print/term.js';
import { startOf } from '../trusted/chr/span.js';
import type { Span } from '../trusted/chr/span.js';
import type { Corner, Goal, Theory } from '../trusted/kernel/index.js';
import type { Loaded } from '../trusted/statement/load.js';
import { itemsOf } from '../trusted/statement/nodes.js';
import { attempt, refuse, repeated } from '../trusted/statement/problems.js';
import type { StepNode } from '../trusted/syntax/tree.js';
import { builtinsOf, cornerName, cornerPrinter, defaultFrame, todoEntry, wingsOf } from './corner-text.js';
import { CornerIndex, namedBy } from './entries.js';
import type { Placed } from './entries.js';
import { sparingExactFloats } from './exact-floats.js';
import { dismisses } from './exclusion.js';
import { evaluationHint } from './hints.js';
import type { CornerResult, CornerStatus } from './result.js';
import { firstLine } from './walk/log.js';
import type { Log } from './walk/log.js';
import { printerAt } from './walk/position.js';
import type { Position } from './walk/position.js';
import { Walker } from './walk/walker.js';

export const rootPosition = (
  goal: Goal,
  frame: Frame,
  { symbols, dialect }: Pick<Loaded, 'symbols' | 'dialect'>,
): Position => ({
  goal,
  frame,
  symbols,
  dialect,
  path: [],
});

const writtenSide = ({ name, labels }: StepNode): string =>
  printAtom(name.text) + (labels ? `(${labels.map(({ text }) => text).join(', ')})` : '');

function placeEntries(theory: Theory, { tree, statement }: Loaded, log: Log): Map<Corner, Placed> {
  const index = new CornerIndex(
    theory.corners.map(({ corner }) => corner),
    statement,
  );
  const entries = new Map<Corner, Placed>();
  for (const item of itemsOf(tree, 'corner')) {
    attempt(log.diagnostics, () => {
      const placed = index.place(item);
      const earlier = entries.get(placed.corner);
      if (earlier)
        repeated(
          'repeated-entry',
          'this corner already has an entry',
          firstLine(item.span),
          firstLine(earlier.item.span),
        );
      entries.set(placed.corner, placed);
    });
  }
  return entries;
}

function checkEntry({ item, frame, header, corner }: Placed, goal: Goal, loaded: Loaded, log: Log): CornerStatus {
  const start = rootPosition(goal, frame, loaded);
  const named =
    item.with.length === 0
      ? frame
      : log.guarded(item.span, start, () => {
          const span = {
            ...item.span,
            start: item.with[0]!.label?.span.start ?? item.span.start,
            end: item.with.at(-1)!.term.span.end,
          };
          return (
            namedBy(item.with, frame, goal.scene.items, true) ??
            refuse('wrong-ancestor', 'this is no variant of the corner’s ancestor', span)
          );
        });
  if (!named) return 'failed';
  const position = rootPosition(goal, named, loaded);
  if (log.isTracing) {
    const written = header.swapped ? [item.right, item.left] : [item.left, item.right];
    wingsOf(corner).forEach((side, index) => {
      log.point(written[index]!.span, position, undefined, side.kind === 'rule' ? side.rule.span : undefined, header);
    });
  }
  return new Walker(log, header).walk(item.proof, position);
}

const rulesOf = (corner: Corner): Span[] => [
  ...new Set(wingsOf(corner).flatMap((side) => (side.kind === 'rule' ? [side.rule.span] : []))),
];

function reportMissing(corner: Corner, position: Position, loaded: Loaded, log: Log): string {
  const printer = printerAt(position);
  const entry = todoEntry(corner, printer);
  const builtins = builtinsOf(corner);
  log.diagnostics.push({
    code: 'missing-corner',
    message: `the corner ${cornerName(corner, printer)}${builtins.length > 0 ? `, for ${builtins.join(' and ')},` : ''} has no entry`,
    span: itemsOf(loaded.tree, 'program')[0]?.span ?? startOf(loaded.source),
    related: rulesOf(corner).map((span) => ({ span, message: 'the rule' })),
    notes: [
      ...log.goalAt(position),
      { title: 'add', text: entry },
      ...(builtins.includes('is/2') ? evaluationHint(loaded.statement) : []),
    ],
  });
  log.diagram(position, 'open', { swapped: false });
  return entry;
}

export function checkCorners(
  theory: Theory,
  loaded: Loaded,
  log: Log,
): { corners: CornerResult[]; missingEntries: string[] } {
  const { statement, dialect, tree } = loaded;
  const entries = placeEntries(theory, loaded, log);
  const [remaining, another] = itemsOf(tree, 'remaining');
  if (remaining && another)
    attempt(log.diagnostics, () =>
      repeated('repeated-entry', '`remaining` stands twice', another.span, remaining.span),
    );
  const missingEntries: string[] = [];
  const corners = theory.corners.map((own): CornerResult => {
    // The goal is made when it is first read, which a corner that commutes is spared.
    const { corner } = own;
    const entry = entries.get(corner);
    const name = entry
      ? `${writtenSide(entry.item.left)} vs ${writtenSide(entry.item.right)}`
      : cornerName(corner, cornerPrinter(corner, statement, dialect));
    const position = (): Position => rootPosition(own.goal, defaultFrame(corner, statement), loaded);
    log.diagrams = [];
    log.turnTo(() => [{ title: 'corner', text: name }]);
    let status: CornerStatus;
    if (entry) status = sparingExactFloats(theory.setting, log, () => checkEntry(entry, own.goal, loaded, log));
    else if (corner.commutes) {
      status = 'commutes';
      if (log.isTracing) log.diagram(position(), status, { swapped: false });
    } else if (dismisses(corner, () => own.goal)) {
      status = 'inconsistent';
      if (log.isTracing) log.diagram(position(), status, { swapped: false });
    } else if (remaining) {
      log.turnTo(() => [
        { title: 'corner', text: name },
        { title: 'its entry', text: todoEntry(corner, printerAt(position())) },
      ]);
      status = sparingExactFloats(theory.setting, log, () => new Walker(log).walk(remaining.proof, position()));
      if (!own.goal.isProved) missingEntries.push(todoEntry(corner, printerAt(position())));
    } else {
      status = 'missing';
      // The file fails anyway, and the wings that are shown may need the assumption.
      theory.setting.prover.mayAssumeExactFloats = true;
      missingEntries.push(reportMissing(corner, position(), loaded, log));
    }
    const result = {
      kind: corner.kind,
      name,
      builtins: builtinsOf(corner),
      rules: rulesOf(corner),
      status,
      span: entry?.item.span,
    };
    return log.isTracing ? { ...result, diagrams: log.diagrams } : result;
  });
  return { corners, missingEntries };
}
