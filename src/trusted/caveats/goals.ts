// How one goal may behave otherwise in SWI-Prolog.

import { evaluate } from '../chr/concrete/arithmetic.js';
import { OutsideModel } from '../chr/concrete/limits.js';
import { mayCycle, mayCycleNow } from '../chr/cycles.js';
import { FALSE, and, not, or, truth } from '../chr/formula.js';
import { ground } from '../chr/library/symbols.js';
import { behavioursOf, inputsOf } from '../chr/modes.js';
import { roleOf } from '../chr/statement.js';
import type { Statement } from '../chr/statement.js';
import { argsOf, compound, indicatorOf, isNumber, list, variablesOf, withArgs } from '../chr/term.js';
import type { Callable, Term } from '../chr/term.js';
import { runnerFor } from '../kernel/index.js';
import type { Visit } from '../kernel/index.js';
import { evaluatedArgs } from '../statement/evaluables.js';
import type { Hazard } from './caveat.js';
import { evaluatesMadeName, isFloatFromText, readsNumber } from './conversions.js';
import { evaluatesHiddenExtreme } from './extremes.js';
import { seeksLargeIndex } from './indexes.js';
import { builtinRounds, extremeRounds, makesFloat, mayHoldFloat } from './rounding.js';

/** When a goal runs: in a guard, at once in the state that is known, or after goals that may bind its variables. */
export type Moment = 'guard' | 'now' | 'later';

export interface Call extends Pick<Visit, 'goal' | 'term' | 'isNegated'> {
  readonly moment: Moment;
  /** Terms whose variables may stand for anything. The goal's other variables are new and unbound. */
  readonly unknown: readonly Term[];
}

const isUnification = (term: Callable): boolean => ['=/2', '\\=/2'].includes(indicatorOf(term));

const isMissing = (goal: Callable, statement: Statement): boolean =>
  indicatorOf(goal) === 'constant/1' && roleOf(statement, 'constant/1') === 'builtin';

/** Replaces the parts of an expression that have one value for certain, such as `2 ** 10`, by that value. */
function folded(expression: Term): Term {
  if (expression.kind !== 'compound') return expression;
  const simpler = withArgs(expression, expression.args.map(folded));
  try {
    return (simpler.args.every(isNumber) && evaluate(simpler)) || simpler;
  } catch (thrown) {
    if (thrown instanceof OutsideModel) return simpler;
    throw thrown;
  }
}

function withConstantsFolded(goal: Callable): Callable {
  const evaluated = evaluatedArgs(indicatorOf(goal), argsOf(goal));
  const args = argsOf(goal).map((arg) => (evaluated.includes(arg) ? folded(arg) : arg));
  return evaluated.length > 0 ? compound(goal.name, args) : goal;
}

function runningHazards({ goal, term, isNegated, moment, unknown }: Call, statement: Statement): Hazard[] {
  const runner = runnerFor(unknown, statement);
  const tried = isUnification(term) ? compound('=', argsOf(term)) : term;
  const { solutions, fails, blocked, escapes } = runner.run([{ ...goal, term: tried }], new Map());
  const hazards: Hazard[] = [];
  if (isNegated || indicatorOf(term) === '\\=/2') hazards.push({ kind: 'trial-binding', condition: blocked });
  else if (moment === 'guard') hazards.push({ kind: 'guard-binding', condition: blocked });
  if (isUnification(term)) {
    const [a, b] = argsOf(term) as [Term, Term];
    const condition = moment === 'later' ? mayCycle(a, b, runner.isOwn) : and(fails, mayCycleNow(a, b, runner.isOwn));
    hazards.push({ kind: 'occurs-check', condition });
  } else if (moment === 'guard') {
    const ends = or(fails, blocked, escapes, ...solutions.map(({ condition }) => condition));
    hazards.push({ kind: 'guard-error', condition: not(ends) });
  }
  return hazards;
}

/** In the model a known predicate gives its results by one unification, and its own goals meet no difference. */
function modeHazards({ term, moment, unknown }: Call, statement: Statement): Hazard[] {
  const { isOwn } = runnerFor(unknown, statement);
  const behaviours = behavioursOf(statement.modes.get(indicatorOf(term)) ?? [], argsOf(term), isOwn);
  return behaviours.flatMap(({ mode, domain, results, values }): Hazard[] => {
    const { goals = [] } = mode;
    // Unless the result is a new variable, its pieces bind the inputs too, as in `append([X, Y], [], [a, b])`.
    const isNew = results.every((result) => result.kind === 'variable' && isOwn(result));
    const watched = isNew ? [] : variablesOf([term]).filter((variable) => !isOwn(variable));
    const meetsFloat = or(truth(goals.some(makesFloat)), ...inputsOf(mode, argsOf(term)).map(mayHoldFloat));
    const readsFloat = or(truth(goals.some(readsNumber)), ...values.map(isFloatFromText));
    return [
      // In a guard the first pieces are bound even where the whole result does not unify.
      {
        kind: moment === 'guard' ? 'guard-binding' : 'partial-result',
        condition: mode.bindsInPieces ? not(ground(...watched)) : FALSE,
      },
      { kind: 'occurs-check', condition: and(domain, mayCycle(list(results), list(values), isOwn)) },
      { kind: 'rounding', condition: mode.compares ? meetsFloat : FALSE },
      { kind: 'unmodelled-number', condition: and(domain, readsFloat) },
      { kind: 'large-index', condition: seeksLargeIndex(term, goals, statement) },
      { kind: 'missing-builtin', condition: truth(goals.some((goal) => isMissing(goal, statement))) },
    ];
  });
}

/** For a goal that runs `later`, a condition that is false stays false under every binding. */
export function hazardsOf(call: Call, statement: Statement): Hazard[] {
  const term = withConstantsFolded(call.term);
  const isBuiltin = roleOf(statement, indicatorOf(term)) === 'builtin';
  const rounds = or(
    extremeRounds(term),
    evaluatesHiddenExtreme(term, statement),
    isBuiltin ? builtinRounds(term) : FALSE,
  );
  return [
    ...(call.moment !== 'later' || isUnification(term) ? runningHazards({ ...call, term }, statement) : []),
    ...modeHazards(call, statement),
    { kind: 'rounding', condition: rounds },
    { kind: 'unmodelled-number', condition: evaluatesMadeName(term, statement) },
    { kind: 'missing-builtin', condition: truth(isMissing(term, statement)) },
  ];
}
