// The table of library predicates against SWI-Prolog, and its laws against its own equations.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { printTerm } from '../../src/print/term.js';
import { Evaluator } from '../../src/trusted/chr/concrete/evaluator.js';
import { attempt } from '../../src/trusted/chr/concrete/limits.js';
import { and, identical, implies, test as primitive } from '../../src/trusted/chr/formula.js';
import { groundList } from '../../src/trusted/chr/library/lists.js';
import { LIBRARY_FUNCTIONS } from '../../src/trusted/chr/library/symbols.js';
import { LIBRARY } from '../../src/trusted/chr/library/table.js';
import { behavioursOf, inputsOf } from '../../src/trusted/chr/modes.js';
import { argsOf, call, compound, freshVariable, list, listParts } from '../../src/trusted/chr/term.js';
import type { Term } from '../../src/trusted/chr/term.js';
import { resolve, unify } from '../../src/trusted/chr/unify.js';
import { SEED, caseCount, random } from '../support/cases.js';
import type { Random } from '../support/cases.js';
import { loadText, term } from './support.js';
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

const pool = (text: string) => argsOf(term(`pool(${text})`));
const INTEGERS = pool('0, 1, 1, 2, 3, -1, -7, 97, 100000000000000000000');
const CODES = pool('97, 98, 49, 50, 45, 0, 233, 119964, 55296, 1114112');
const CHARACTERS = pool(`a, b, '1', '2', -, 'É', ' ', '𝒜'`);
const CONSTANTS =
  pool(`a, b, ab, 'Ab', '', '12', '-3', '007', '1.5', '0x1A', '1r0', '1e999', ' 1', '+', inf, nan, e, epsilon,
  '[|]', '[]', [], "ab", "", "12", 'é𝒜', 12, 1, 1.0, -0.0, 1r3`);
const OTHERS = pool('f(a), f(X), g(a, 1), g(X, Y), 1 + 2, X, Y, [a|X], [a|b], [_|_], [[]], [f, X], [_, b|_]');
const POOLS = [INTEGERS, CODES, CHARACTERS, CONSTANTS, [...CONSTANTS, ...OTHERS]];

function anyArgument(draws: Random): Term {
  const from = draws.pick(POOLS);
  if (draws.chance(0.5)) return draws.pick(from);
  const few = [draws.pick(from), draws.pick(from), draws.pick(from)];
  return list(Array.from({ length: draws.below(5) }, () => draws.pick(few)));
}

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

test('the laws of each function hold of its results', () => {
  const draws = random(SEED);
  for (const [key, { law, elementLaw, dependsOn }] of LIBRARY_FUNCTIONS) {
    let decided = 0;
    for (let index = 0; index < caseCount(300); index++) {
      const args = Array.from({ length: parseInt(key.split('/')[1]) }, () => anyArgument(draws));
      const [result, items] = [call(key, args), args.flatMap((arg) => listParts(arg).items)];
      const other = list([...listParts(args[0]).items.toReversed(), ...items.slice(0, draws.below(2))]);
      const alike = dependsOn && and(groundList(args[0]), primitive(dependsOn, args[0], other));
      const laws = [
        law(result, ...args),
        ...(elementLaw ? [...items, anyArgument(draws)].map((item) => elementLaw(item, result, ...args)) : []),
        ...(alike ? [implies(alike, identical(result, call(key, [other])))] : []),
      ];
      const truth = new Evaluator(statement).holds(and(...laws));
      assert.notEqual(truth, false, printTerm(result));
      decided += Number(truth === true);
    }
    assert.ok(decided > 0, key);
  }
});
