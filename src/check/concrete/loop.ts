// Runs that do not end: finding one in the model, and the diagnostic for one.

import { counted } from '../../print/text.js';
import { stateKey } from '../../sampling/state-keys.js';
import { Budget, OutOfBudget, OutsideModel } from '../../trusted/chr/concrete/limits.js';
import type { ProperState, State } from '../../trusted/chr/concrete/state.js';
import { transitions } from '../../trusted/chr/concrete/step.js';
import type { Transition } from '../../trusted/chr/concrete/step.js';
import type { Span } from '../../trusted/chr/span.js';
import type { Statement } from '../../trusted/chr/statement.js';
import type { Diagnostic } from '../../trusted/syntax/diagnostic.js';

export interface Loop {
  /** The rules that keep firing. */
  readonly rules: readonly { readonly name: string; readonly span: Span }[];
  /** If not, only a bound was hit, and the run may yet end. */
  readonly cameBack: boolean;
  /** The length of the loop, or the bound, as in `2 steps`. */
  readonly extent: string;
}

/** A loop as `--json` has it. */
export interface ShownLoop {
  readonly query: string;
  readonly rules: readonly string[];
  readonly stateCameBack: boolean;
}

export interface RunOutcome {
  readonly complete: boolean;
  readonly loop?: Loop;
  readonly outside?: OutsideModel;
}

/** A run that is stopped sooner says more about its budget than about the program. */
const FEWEST_STEPS_OF_A_LOOP = 50;

/** A larger state is dear to compare, and is most likely still growing. */
const LARGEST_COMPARED = 100;

const MOST_RULES_MARKED = 4;

/** In the model, other derivations of the same query may end. */
export const A_DERIVATION = 'a derivation';

function loopOf(steps: readonly Transition['step'][], cameBack: boolean, count: number): Loop {
  const rules = new Set(steps.flatMap((step) => (step.kind === 'rule' ? [step.rule] : [])));
  return { rules: [...rules], cameBack, extent: counted(count, 'step') };
}

/** Follows one derivation until it ends or a state comes back. Built-ins go first, then the first rule that applies. */
export function derive(
  statement: Statement,
  start: ProperState,
  mostSteps: number,
  budget = new Budget(2000 * mostSteps),
  visit?: (transition: Transition) => void,
): RunOutcome {
  const steps: Transition['step'][] = [];
  const seen = new Map<string, number>();
  try {
    for (let state: State = start; ;) {
      if (typeof state !== 'string' && state.store.length + state.history.size <= LARGEST_COMPARED) {
        const key = stateKey(state);
        const earlier = seen.get(key);
        if (earlier !== undefined)
          return { complete: false, loop: loopOf(steps.slice(earlier), true, steps.length - earlier) };
        seen.set(key, steps.length);
      }
      const [next]: Iterable<Transition> = transitions(statement, state, budget);
      if (!next) return { complete: true };
      if (steps.length >= mostSteps) break;
      steps.push(next.step);
      visit?.(next);
      state = next.state;
    }
  } catch (error) {
    if (!(error instanceof OutsideModel)) throw error;
    if (!(error instanceof OutOfBudget)) return { complete: false, outside: error };
  }
  if (steps.length < FEWEST_STEPS_OF_A_LOOP) return { complete: false };
  return { complete: false, loop: loopOf(steps.slice(steps.length >> 1), false, steps.length) };
}

export const showLoop = (query: string, { rules, cameBack }: Loop): ShownLoop => ({
  query,
  rules: rules.map(({ name }) => name),
  stateCameBack: cameBack,
});

/** One sentence. `subject` is what runs, such as the query. */
export function describeLoop(subject: string, { rules, cameBack, extent }: Loop): string {
  const names = rules.map(({ name }) => name).join(', ');
  const firing =
    rules.length === 0 ? 'no rule keeps firing' : `${names} ${rules.length === 1 ? 'keeps' : 'keep'} firing`;
  return cameBack
    ? `${subject} never ends: ${firing}, and a state comes back after ${extent}`
    : `${subject} did not end within the bound of ${extent}: ${firing}`;
}

/** It points at the rules, or at `otherwise` if none keeps firing. */
export function endlessRun(subject: string, query: string, loop: Loop, otherwise: Span): Diagnostic {
  const [first, ...others] = loop.rules.slice(0, MOST_RULES_MARKED);
  const doubt = { title: 'note', text: 'only a bound was hit, so the run may be long and not endless' };
  return {
    code: 'endless-run',
    message: describeLoop(subject, loop),
    span: first?.span ?? otherwise,
    related: others.map(({ span }) => ({ span, message: 'this keeps firing too' })),
    notes: [{ title: 'query', text: query }, ...(loop.cameBack ? [] : [doubt])],
  };
}
