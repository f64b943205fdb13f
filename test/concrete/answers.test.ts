// The concrete interpreter on the table of goals. swi-answers.test.ts holds the same table against SWI-Prolog.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { Evaluator } from '../../src/trusted/chr/concrete/evaluator.js';
import { fire } from '../../src/trusted/chr/concrete/firing.js';
import { attempt } from '../../src/trusted/chr/concrete/limits.js';
import { behavioursOf } from '../../src/trusted/chr/modes.js';
import { argsOf, indicatorOf } from '../../src/trusted/chr/term.js';
import { ANSWERS, IN_NO_MODE, OUTSIDE } from './answers.js';
import { goals, loadText } from './support.js';

const { statement } = loadText('p/0', 'p <=> p.');
const [{ guard, body: then, span }] = statement.program.rules;

/** Runs the goals as the condition of a body, where an error differs from a failure. */
function outcomeOf(text: string) {
  const condition = { kind: 'and', goals: goals(text).map((term) => ({ kind: 'call', term, span })) };
  const body = { kind: 'if', condition, then, otherwise: { kind: 'and', goals: [] }, span };
  const added = attempt(() => fire(statement, { guard, body }, new Map()));
  if (added === undefined) return 'is outside the model';
  return added === 'error' ? 'errs' : added.length > 0 ? 'succeeds' : 'fails';
}

for (const [outcome, texts] of Object.entries({ ...ANSWERS, 'is outside the model': OUTSIDE })) {
  for (const text of texts) test(`${text} ${outcome}`, () => assert.equal(outcomeOf(text), outcome));
}

test('a call on the wrong arguments is in the domain of no mode', () => {
  const mayBeCovered = (text: string) => {
    const [goal] = goals(text);
    const behaviours = behavioursOf(statement.modes.get(indicatorOf(goal)), argsOf(goal), () => false);
    return behaviours.some(({ domain }) => new Evaluator(statement).holds(domain) !== false);
  };
  assert.deepEqual(IN_NO_MODE.filter(mayBeCovered), []);
});
