// The formulas that the kernel reasons with, against the concrete interpreter.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { printTerm } from '../../src/print/term.js';
import { BUILTINS } from '../../src/trusted/chr/builtins.js';
import { Evaluator } from '../../src/trusted/chr/concrete/evaluator.js';
import { effectOf, perform } from '../../src/trusted/chr/concrete/execute.js';
import { attempt } from '../../src/trusted/chr/concrete/limits.js';
import { and, identical, implies, test as primitive } from '../../src/trusted/chr/formula.js';
import { groundList } from '../../src/trusted/chr/library/lists.js';
import { LIBRARY_FUNCTIONS } from '../../src/trusted/chr/library/symbols.js';
import { argsOf, call, indicatorOf, list, listParts, sameTerm } from '../../src/trusted/chr/term.js';
import { resolve, unify } from '../../src/trusted/chr/unify.js';
import { SEED, caseCount, random } from '../support/cases.js';
import { anyArgument } from './arguments.js';
import { loadText } from './support.js';
import { builtinGoal } from './terms.js';

const { statement } = loadText('p/0', 'p <=> true.');

test('each built-in does what its formulas say', () => {
  const draws = random(SEED);
  const decided = new Set<string>();
  for (let index = 0; index < caseCount(8000); index++) {
    const goal = builtinGoal(draws);
    const [builtin, args, text] = [BUILTINS.get(indicatorOf(goal))!, argsOf(goal), printTerm(goal)];
    const evaluator = new Evaluator(statement);
    const outcome = attempt(() => perform(effectOf(goal)));
    if (builtin.domain && !evaluator.holds(builtin.domain(...args))) {
      assert.ok(outcome === undefined || ['length/2', 'compare/3'].includes(indicatorOf(goal)), text);
      continue;
    }
    const { succeeds, fails } = builtin.outcome(...args);
    const truths = [evaluator.holds(succeeds), evaluator.holds(fails)];
    if (outcome === undefined) {
      assert.ok(!truths.includes(true), text);
      continue;
    }
    assert.deepEqual(truths, [typeof outcome !== 'string', outcome === 'failure'], text);
    assert.ok(outcome !== 'error' || builtin.evaluates, text);
    decided.add(indicatorOf(goal));
    if (typeof outcome === 'string') continue;
    const bindings = new Map();
    const [left, right] = builtin.unifies?.(...args) ?? [goal, goal];
    assert.ok(unify(evaluator.result(left), evaluator.result(right), bindings), text);
    assert.ok(sameTerm(resolve(goal, bindings), resolve(goal, outcome)), text);
  }
  assert.deepEqual([...decided].sort(), [...BUILTINS.keys()].sort());
});

for (const [key, { law, elementLaw, dependsOn }] of LIBRARY_FUNCTIONS) {
  test(`the laws of ${key} hold of its results`, () => {
    const draws = random(SEED);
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
  });
}
