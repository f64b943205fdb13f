import assert from 'node:assert/strict';
import { test } from 'node:test';
import { printTerm } from '../../src/print/term.js';
import { evaluate } from '../../src/trusted/chr/concrete/arithmetic.js';
import { effectOf, perform } from '../../src/trusted/chr/concrete/execute.js';
import { OutsideModel, attempt } from '../../src/trusted/chr/concrete/limits.js';
import { argsOf, compound, float, freshVariable } from '../../src/trusted/chr/term.js';
import type { Callable } from '../../src/trusted/chr/term.js';
import { resolve } from '../../src/trusted/chr/unify.js';
import { SEED, caseCount, random } from '../support/cases.js';
import { goals, term } from './support.js';
import { consult } from './swipl.js';
import { anyTerm, builtinGoal, expression } from './terms.js';

const swipl = await consult(`
  constant(X) :- atomic(X).
  outcome(Goal, Outcome) :-
    setup_call_cleanup(set_prolog_flag(occurs_check, true),
      catch((Goal -> Outcome = Goal ; Outcome = failure), error(_, _), Outcome = error),
      set_prolog_flag(occurs_check, false)).
  % As text, because a small result of big operands can be a number that does not unify with its own reading.
  text(Term, Text) :- copy_term(Term, Copy), numbervars(Copy, 0, _), format(atom(Text), '~k', [Copy]).
  agrees(Goal-Expected) :- outcome(Goal, Outcome), text(Outcome, Text), (text(Expected, Text) -> write(yes) ; write(Text)).
`);

/** False if the goal is outside the model. */
function assertAgrees(goal: Callable) {
  const outcome = attempt(() => perform(effectOf(goal)));
  if (outcome === undefined) return false;
  const expected = typeof outcome === 'string' ? term(outcome) : resolve(goal, outcome);
  const question = printTerm(compound('agrees', [compound('-', [goal, expected])]));
  assert.equal(swipl(question), 'yes', question);
  return true;
}

function assertMostAgree(draw: () => Callable) {
  const count = caseCount(1500);
  let modelled = 0;
  for (let index = 0; index < count; index++) modelled += Number(assertAgrees(draw()));
  assert.ok(modelled > 0.6 * count, `only ${modelled} of ${count} goals are modelled`);
}

test('arithmetic gives the results and errors of SWI-Prolog', () => {
  const draws = random(SEED);
  assertMostAgree(() => compound('is', [freshVariable('Result'), expression(draws, 1 + draws.below(3))]));
});

test('the standard order is that of SWI-Prolog', () => {
  const draws = random(SEED);
  assertMostAgree(() => compound('compare', [freshVariable('Order'), anyTerm(draws, 1), anyTerm(draws, 1)]));
});

test('built-ins succeed, fail, err and bind as in SWI-Prolog', () => {
  const draws = random(SEED);
  assertMostAgree(() => builtinGoal(draws));
});

test('no function of SWI-Prolog is taken for an error', () => {
  const listing = swipl(
    'findall(F, (current_arithmetic_function(F), F =.. [_|Args], maplist(=(1), Args)), Fs), writeq(f(Fs))',
  );
  let functions = 0;
  for (let cell = argsOf(term(listing))[0]!; cell.kind === 'compound'; cell = cell.args[1]!, functions++) {
    const call = cell.args[0]!;
    assert.notEqual(
      attempt(() => evaluate(call) ?? 'error'),
      'error',
      printTerm(call),
    );
  }
  assert.ok(functions > 50);
});

test('what SWI-Prolog evaluates and the model does not is outside the model', () => {
  for (const unknown of goals(
    'pi, sin(1), inf, nan, "a", [1], 1 + e, 2 ** -1, max(1r3, 7) / 3, 9007199254740993 / 7,  max(9007199254740993, 9007199254740992.0)',
  )) {
    assert.throws(() => evaluate(unknown), OutsideModel, printTerm(unknown));
  }
  assert.throws(() => evaluate(float(Infinity)), OutsideModel);
  for (const wrong of goals(
    'a, X, pi + a, sin(a), foo(pi), 1 / 0, 1 mod 0, 1.0 mod 2, 1.0e308 * 10, "ab", [], [1, 2]',
  )) {
    assert.equal(evaluate(wrong), undefined, printTerm(wrong));
  }
});
