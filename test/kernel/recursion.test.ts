// Conjectures about a program's own predicates, made directly: the search for modes proposes few false ones.

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { PROPOSERS } from '../../src/proposers/index.js';
import { FALSE, TRUE, and, identical, not, test as is } from '../../src/trusted/chr/formula.js';
import { lengthOf } from '../../src/trusted/chr/functions.js';
import { integers } from '../../src/trusted/chr/library/lists.js';
import { isList, member } from '../../src/trusted/chr/library/symbols.js';
import { behavioursOf } from '../../src/trusted/chr/modes.js';
import { argsOf, freshVariable } from '../../src/trusted/chr/term.js';
import { Knowledge, Prover } from '../../src/trusted/kernel/entailment/knowledge.js';
import { ELEMENT } from '../../src/trusted/kernel/goals/recursion.js';
import { OwnPredicates } from '../../src/trusted/statement/own-predicates.js';
import { loadText, term } from '../concrete/support.js';

const ownPredicates = (clauses: string) => new OwnPredicates(loadText('p/0', clauses).statement.program, new Map());

/** Proves and adopts that the predicate walks down a list, its first input. `more` adds to that conjecture. */
function prove(own: OwnPredicates, signs: string, more = (..._args) => ({})) {
  const outputs = [...signs].flatMap((sign, position) => (sign === '-' ? position : []));
  const attempt = own.attempt(`f/${signs.length}`, outputs);
  const args = argsOf(attempt.goal.term);
  const items = args[signs.indexOf('+')];
  const walks = { domain: isList(items), measure: lengthOf(items), succeeds: FALSE, laws: [], elementLaws: [] };
  const outcome = attempt.prove({ ...walks, isSteadfast: false, ...more(...args) }, PROPOSERS);
  if (typeof outcome === 'string') return outcome;
  if (!('adopt' in outcome)) return 'laws';
  outcome.adopt();
  return 'proved';
}

function proved(clauses: string, signs: string, more?) {
  const own = ownPredicates(clauses);
  assert.equal(prove(own, signs, more), 'proved');
  return own;
}

const modesOf = ({ statement }: OwnPredicates, arity = 2) => statement.modes.get(`f/${arity}`);
const follows = ({ statement }: OwnPredicates, goal) =>
  new Knowledge(new Prover(statement, PROPOSERS), TRUE).entails(goal);

const WALK = 'f([_|T], Y) :- f(T, Y).';
const steadfast = () => ({ isSteadfast: true });
const succeeds = () => ({ succeeds: TRUE });
const lacksElements = (_, result) => ({ elementLaws: [not(member(ELEMENT, result))] });
const onIntegers = (items, number) => ({ domain: and(isList(items), is('integer', number)) });

for (const [clauses, signs, more, expected] of [
  [`f([], a). ${WALK}`, '+-', steadfast, 'proved'],
  [`f([], Y) :- var(Y), Y = a. ${WALK}`, '+-', steadfast, 'steadfastness'],
  [`f([], Y) :- var(Y), Y = a. ${WALK}`, '+-', undefined, 'proved'],
  [`f([], Y) :- atom_length(a, Y). ${WALK}`, '+-', steadfast, 'steadfastness'],
  [`f([], Y) :- (Y = a -> true ; Y = b). ${WALK}`, '+-', steadfast, 'steadfastness'],
  [`f([], Y) :- (1 > 0 -> (Y = a -> true ; Y = b) ; Y = c). ${WALK}`, '+-', steadfast, 'steadfastness'],
  [`f([], a). ${WALK}`, '+-', succeeds, 'proved'],
  [`f([], a) :- 0 > 1. ${WALK}`, '+-', succeeds, 'laws'],
  [`f([], []). ${WALK}`, '+-', lacksElements, 'proved'],
  [`f([], [a]). ${WALK}`, '+-', lacksElements, 'laws'],
  ['f([], Y) :- Y > 0. f([_|T], _) :- f(T, 1).', '++', onIntegers, 'proved'],
  ['f([], Y) :- Y > 0. f([_|T], _) :- f(T, a).', '++', onIntegers, 'safety'],
] as const) {
  test(`${clauses} as ${signs}, ${more?.name ?? 'plain'}: ${expected}`, () =>
    assert.equal(prove(ownPredicates(clauses), signs, more), expected));
}

test('a law says nothing of a call that fails, or that is outside the domain', () => {
  const givesInteger = (own: OwnPredicates, input: string) =>
    follows(own, is('integer', modesOf(own)[0].on(term(input)).values[0]));
  const partial = proved('f([], 0). f([a|T], Y) :- f(T, Y).', '+-', (_, result) => ({ laws: [is('integer', result)] }));
  assert.deepEqual([givesInteger(partial, '[a]'), givesInteger(partial, '[b]')], [true, false]);
  const total = proved(`f([], 0). ${WALK}`, '+-', (_, result) => ({ succeeds: TRUE, laws: [is('integer', result)] }));
  assert.deepEqual([givesInteger(total, '[b]'), givesInteger(total, 'b')], [true, false]);
});

test('a test is false outside its domain', () => {
  const own = proved('f([]). f([_|T]) :- f(T).', '+', (items) => ({ domain: integers(items) }));
  const passes = (input: string) => follows(own, modesOf(own, 1)[0].on(term(input)).succeeds);
  assert.deepEqual([passes('[1]'), passes('[a]')], [true, false]);
});

test('each output, in each mode, has a function of its own', () => {
  const pair = proved('f([], a, b). f([_|T], Y, Z) :- f(T, Y, Z).', '+--');
  const [first, second] = modesOf(pair, 3)[0].on(term('[]')).values;
  assert.ok(follows(pair, and(identical(first, term('a')), identical(second, term('b')))));

  const own = proved('f([], []). f([a|T], [b|U]) :- f(T, U).', '+-');
  assert.equal(prove(own, '-+'), 'proved');
  const [forth, back] = modesOf(own);
  assert.ok(follows(own, identical(forth.on(term('[a]')).values[0], term('[b]'))));
  assert.ok(follows(own, identical(back.on(term('[b]')).values[0], term('[a]'))));
});

test('a mode that is not steadfast takes only distinct new variables as outputs', () => {
  const modes = modesOf(proved('f([], a, b). f([_|T], Y, Z) :- f(T, Y, Z).', '+--'), 3);
  const [own, other, ofHead] = [freshVariable(), freshVariable(), freshVariable()];
  const fits = (...outputs) =>
    behavioursOf(modes, [term('[]'), ...outputs], (variable) => variable !== ofHead).length > 0;
  assert.deepEqual(
    [fits(own, other), fits(own, own), fits(own, ofHead), fits(own, term('b'))],
    [true, false, false, false],
  );
});

for (const [base, trait, expected] of [
  ['f([], Y) :- Y is 1 + 2.', 'compares', false],
  ['f([], Y) :- Y is 1 + max(1, 2).', 'compares', true],
  ['f([], Y) :- Y = g(Z), Z = a.', 'bindsInPieces', true],
  ['f(L, Y) :- Y = L, L == [].', 'bindsInPieces', true],
] as const) {
  test(`${base} ${trait}: ${expected}`, () =>
    assert.equal(modesOf(proved(`${base} ${WALK}`, '+-'))[0][trait], expected));
}
