// Takes a written step in an abstract derivation, by a call of the kernel.

import type { Move } from '../../trusted/chr/program.js';
import { Refusal, attempt } from '../../trusted/kernel/index.js';
import type { Derivation, Variant } from '../../trusted/kernel/index.js';
import type { Name, StepNode } from '../../trusted/syntax/tree.js';
import { EXEC, actionsAt } from './actions.js';
import type { Action, StepContext } from './actions.js';
import { printerAt, statementAt } from './position.js';
import type { Position, Trail } from './position.js';
import type { Readings } from './readings.js';
import { choicesFor, idsAmong, labelledAs, takeWritten } from './written-step.js';
import type { Stage } from './written-step.js';

export const contextAt = (position: Position, frame = position.frame): StepContext => ({
  statement: statementAt(position),
  symbols: position.symbols,
  dialect: position.dialect,
  frame,
});

/** Each variant of a step that the kernel accepts. Throws its first refusal if it accepts none. */
export function* variantsOf(take: (from: Variant) => Derivation, hasBindings: boolean): Generator<Derivation> {
  // Heads are matched under bindings by one of three methods, and otherwise by one.
  const methods = hasBindings ? 3 : 1;
  const results: (Derivation | Refusal)[] = [];
  for (let from = { method: 0, way: 0 }; from.method < methods;) {
    const result = attempt(() => take(from));
    results.push(result);
    // A lemma or a built-in has just one way, and gives it again when asked for a later one.
    if (result instanceof Refusal || (result.variant.method === from.method && result.variant.way < from.way)) {
      from = { method: from.method + 1, way: 0 };
    } else {
      yield result;
      from = { method: result.variant.method, way: result.variant.way + 1 };
    }
  }
  if (results.every((result) => result instanceof Refusal)) throw results[0];
}

/** Each result of the action that the kernel accepts. Throws the refusal of its plainest reading if there is none. */
function* outcomesOf(action: Action, derivation: Derivation, ids: readonly number[]): Generator<Derivation> {
  const hasBindings = action !== EXEC && derivation.end.equations.binds;
  const variantsBy = (take: Action['take']): Generator<Derivation> =>
    variantsOf((from) => take(derivation, ids, from), hasBindings);
  const firsts: (Derivation | Refusal)[] = [];
  for (const takes of [[action.take], action.otherTakes?.() ?? []]) {
    for (const take of takes) {
      const variants = variantsBy(take);
      const first = attempt(() => variants.next().value as Derivation);
      firsts.push(first);
      if (first instanceof Refusal) continue;
      yield first;
      yield* variants;
    }
  }
  if (firsts.every((first) => first instanceof Refusal)) throw firsts[0];
}

export function extended(
  trail: Trail,
  derivation: Derivation,
  move: Move | undefined,
  labels: readonly Name[] = [],
): Trail {
  const { added, end } = derivation;
  const frame = labelledAs(labels, added, end.store, trail.frame);
  return { derivation, frame, steps: [...trail.steps, { move, added: idsAmong(added) }] };
}

/** Takes the step, and says which constraints it took. Throws a `StepFailure` or a `DiagnosticError`. */
export function follow(
  node: StepNode,
  trail: Trail,
  position: Position,
  readings: Readings,
): { trail: Trail; ids: readonly number[] } {
  const { derivation, frame } = trail;
  const stage: Stage<Derivation> = {
    store: derivation.end.store,
    outcomes: (action, ids) => outcomesOf(action, derivation, ids),
  };
  const { action, ids, next } = takeWritten(node, stage, contextAt(position, frame), readings);
  return { trail: extended(trail, next, action.move(ids), node.as), ids };
}

/** The steps that the kernel would accept next, as they would be written. */
export function nextSteps({ derivation, frame }: Trail, position: Position): string[] {
  const printer = printerAt(position, frame);
  const steps = actionsAt(contextAt(position)).flatMap((action) =>
    choicesFor(action, derivation.end.store, statementAt(position))
      .filter((items) => !(attempt(() => action.take(derivation, idsAmong(items))) instanceof Refusal))
      .map((items) => printer.applied(action.name, idsAmong(items))),
  );
  return [...new Set(steps)];
}
