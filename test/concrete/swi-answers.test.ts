import assert from 'node:assert/strict';
import { test } from 'node:test';
import { ANSWERS } from './answers.js';
import { consult } from './swipl.js';

const swipl = await consult(`
  outcome(Goal) :-
    setup_call_cleanup(set_prolog_flag(occurs_check, true),
      catch((Goal -> write(succeeds) ; write(fails)), error(_, _), write(errs)),
      set_prolog_flag(occurs_check, false)).
`);

for (const [outcome, texts] of Object.entries(ANSWERS)) {
  test(`the table is right about each goal that ${outcome} in SWI-Prolog`, () => {
    assert.deepEqual(
      texts.filter((text) => swipl(`outcome((${text}))`) !== outcome),
      [],
    );
  });
}
