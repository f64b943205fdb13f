// The table of library predicates against SWI-Prolog.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { printTerm } from '../../src/print/term.js';
import { Evaluator } from '../../src/trusted/chr/concrete/evaluator.js';
import { attempt } from '../../src/trusted/chr/concrete/limits.js';
import { LIBRARY } from '../../src/trusted/chr/library/table.js';
import { behavioursOf, inputsOf } from '../../src/trusted/chr/modes.js';
import { argsOf, compound, freshVariable, list, listParts } from '../../src/trusted/chr/term.js';
import type { Term } from '../../src/trusted/chr/term.js';
import { resolve, unify } from '../../src/trusted/chr/unify.js';
import { SEED, caseCount, random } from '../support/cases.js';
import type { Random } from '../support/cases.js';
import { anyArgument } from './arguments.js';
import { loadText } from './support.js';
import { consult } from './swipl.js';

const swipl = await consult(`
  solutions(Goal, Solutions) :-
    setup_call_cleanup(set_prolog_flag(occurs_check, true),
      catch(findall(Goal, limit(3, Goal), Solutions), error(_, _), Solutions = error),
      set_prolog_flag(occurs_check, false)).
  agrees(Goal, Expected) :- solutions(Goal, Found), (Found =@= Expected -> write(yes) ; writeq(Found)).
  behaves(Goal) :- solutions(Goal, Found), ((Found = [] ; Found = [_]) -> write(yes) ; writeq(Found)).
`);

const { statement } = loadText('p/0', 'p <=> true.');

/** Inputs that are in the mode's domain, if some draws find any. */
function inputsFor(mode, arity: number, draws: Random): Term[] | undefined {
  for (let tries = 0; tries < 400; tries++) {
    const args = Array.from({ length: arity }, () => anyArgument(draws));
    if (new Evaluator(statement).holds(mode.on(...inputsOf(mode, args)).domain)) return args;
  }
  return undefined;
}

/** The value, or a term that is close to it. */
function nearly(value: Term, draws: Random): Term {
  const { items } = listParts(value);
  const front = items.slice(0, draws.below(3)).map((item) => draws.pick([item, freshVariable(), anyArgument(draws)]));
  return draws.pick([value, list(front, freshVariable()), list(items.slice(1)), anyArgument(draws)]);
}

/** Asks SWI-Prolog, and says how the goal ends. Nothing if it is outside the mode, or if the value is left open. */
function compared(name: string, mode, args: Term[]): 'succeeds' | 'fails' | undefined {
  const evaluator = new Evaluator(statement);
  const { domain, succeeds, results, values } = behavioursOf([mode], args, () => false)[0]!;
  // An index that fits no machine word is an error, which the model takes for a limit of resources.
  const isHuge = name.startsWith('nth') && args[0].kind === 'integer' && args[0].value >= 2n ** 31n;
  if (isHuge || !evaluator.holds(domain)) return undefined;
  const goal = compound(name, args);
  const passes = evaluator.holds(succeeds);
  const found = passes ? attempt(() => evaluator.result(list(values))) : undefined;
  const isOpen = passes === undefined || (passes && !found);
  const bindings = new Map();
  const solutions = found && unify(list(results), found, bindings) ? [resolve(goal, bindings)] : [];
  const question = printTerm(isOpen ? compound('behaves', [goal]) : compound('agrees', [goal, list(solutions)]));
  assert.equal(swipl(question), 'yes', question);
  return isOpen ? undefined : solutions.length > 0 ? 'succeeds' : 'fails';
}

for (const [indicator, modes] of LIBRARY) {
  test(`within its domain, ${indicator} has the solutions that SWI-Prolog finds, and no error`, () => {
    const draws = random(SEED);
    const [name, arity] = indicator.split('/');
    for (const mode of modes) {
      const outcomes = new Set();
      for (let index = 0; index < caseCount(60); index++) {
        const args = inputsFor(mode, Number(arity), draws);
        if (!args) continue;
        const withOutputs = (output) =>
          args.map((arg, position) => (mode.outputs.includes(position) ? output(mode.outputs.indexOf(position)) : arg));
        outcomes.add(
          compared(
            name,
            mode,
            withOutputs(() => freshVariable()),
          ),
        );
        const values = attempt(() =>
          new Evaluator(statement).result(compound('', mode.on(...inputsOf(mode, args)).values)),
        );
        for (let variant = 0; variant < 3; variant++)
          compared(
            name,
            mode,
            withOutputs((place) => (values ? nearly(argsOf(values)[place], draws) : anyArgument(draws))),
          );
      }
      assert.ok(outcomes.has('succeeds'), `no call with outputs at ${mode.outputs} succeeded`);
    }
  });
}
