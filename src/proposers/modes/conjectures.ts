// What may be true of a predicate with arguments of given sorts: its domains, its measures and its laws.

import { TRUE, all, and, any, identical, implies, test } from '../../trusted/chr/formula.js';
import type { Formula } from '../../trusted/chr/formula.js';
import { evalOf, lengthOf, sizeOf } from '../../trusted/chr/functions.js';
import { integers, nonEmpty, numbers } from '../../trusted/chr/library/lists.js';
import { atMost, isList, member, natural } from '../../trusted/chr/library/symbols.js';
import { compound, integer, list } from '../../trusted/chr/term.js';
import type { Term } from '../../trusted/chr/term.js';
import { ELEMENT } from '../../trusted/kernel/index.js';
import type { Sort } from './sorts.js';

export interface Parameter {
  readonly term: Term;
  readonly sort?: Sort;
}

const isListSort = ({ sort }: Parameter): boolean => sort === 'list' || sort === 'numbers';
const termsWhere = (parameters: readonly Parameter[], passes: (parameter: Parameter) => boolean): Term[] =>
  parameters.filter(passes).map(({ term }) => term);

const sum = (terms: readonly Term[]): Term =>
  terms.length === 0 ? integer(0) : terms.reduce((total, term) => compound('+', [total, term]));

/** What a parameter may have to be, each demand stronger than the one before. */
export function demandsOn({ term, sort }: Parameter): Formula[] {
  if (sort === 'number') return [TRUE, test('number', term), test('integer', term), natural(term)];
  if (sort === 'numbers') return [TRUE, and(isList(term), numbers(term)), and(isList(term), integers(term))];
  return sort === 'list' ? [TRUE, isList(term)] : [TRUE];
}

export function measuresOf(inputs: readonly Parameter[]): Term[] {
  const counters = termsWhere(inputs, ({ sort }) => sort === 'number');
  const sizes = [...termsWhere(inputs, isListSort), ...termsWhere(inputs, ({ sort }) => !sort)].map(sizeOf);
  const gaps = counters.flatMap((high) => counters.flatMap((low) => (low === high ? [] : compound('-', [high, low]))));
  // A last step may go below zero, as from 1 to -1.
  const clamped = (term: Term): Term => evalOf(compound('max', [compound('+', [term, integer(1)]), integer(0)]));
  return [
    ...sizes,
    ...[...counters, ...gaps].map(clamped),
    ...(sizes.length > 1 ? [evalOf(sum(sizes))] : []),
    ...(counters.length > 1 ? [clamped(sum(counters))] : []),
  ];
}

/** What a test may come to: that a term is in a list, or that a natural number leaves some remainder. */
function meaningsOfTest(inputs: readonly Parameter[]): Formula[] {
  const [lists, others] = [termsWhere(inputs, isListSort), termsWhere(inputs, (input) => !isListSort(input))];
  const [only] = others;
  if (!only || others.length > 1) return [];
  if (inputs[0]!.sort !== 'number' || lists.length > 0) return lists.map((items) => member(only, items));
  return [0, 1].map((rest) => and(natural(only), test('equal', compound('mod', [only, integer(2)]), integer(rest))));
}

/** Conditions under which a function may always succeed, the weakest first. */
export function conditionsOfSuccess(inputs: readonly Parameter[]): Formula[] {
  const lists = termsWhere(inputs, isListSort);
  const naturals = termsWhere(inputs, ({ sort }) => sort === 'number').map(natural);
  const proper = all(lists.map(isList));
  return [
    TRUE,
    ...(lists.length > 1 ? lists.map(isList) : []),
    ...(lists.length > 0 ? [proper, and(proper, ...lists.map(nonEmpty))] : []),
    ...(naturals.length > 0 ? [and(proper, ...naturals)] : []),
  ];
}

export function lawsOf(
  inputs: readonly Parameter[],
  outputs: readonly Parameter[],
): Record<'laws' | 'elementLaws', Formula[]> {
  const [lists, others] = [termsWhere(inputs, isListSort), termsWhere(inputs, (input) => !isListSort(input))];
  const proper = all(lists.map(isList));
  const whole = all(
    inputs.map((input) =>
      input.sort === 'number' ? test('integer', input.term) : input.sort === 'numbers' ? integers(input.term) : TRUE,
    ),
  );
  const signed = all(termsWhere(inputs, ({ sort }) => sort === 'number').map(natural));
  const isFromInputs = (item: Term): Formula =>
    any([...lists.map((items) => member(item, items)), ...others.map((other) => identical(item, other))]);
  const length = sum(lists.map(lengthOf));
  const ofNumber = (result: Term): Formula[] => [
    test('number', result),
    implies(whole, test('integer', result)),
    implies(signed, natural(result)),
    implies(signed, atMost(integer(1), result)),
    ...(lists.length > 0 ? [test('equal', result, length), isFromInputs(result)] : []),
  ];
  const ofList = (result: Term): Formula[] => [
    isList(result),
    implies(proper, isList(result)),
    ...(lists.length > 0 ? [test('equal', lengthOf(result), length), atMost(lengthOf(result), length)] : []),
    ...(lists.length === 1 ? [test('sameBag', result, list(others, lists[0]))] : []),
  ];
  const ofAny = ({ term, sort }: Parameter): Formula[] => {
    if (sort === 'number') return ofNumber(term);
    if (!sort) return [isFromInputs(term)];
    return [
      ...ofList(term),
      ...(sort === 'numbers' ? [implies(and(proper, whole), integers(term)), implies(proper, numbers(term))] : []),
    ];
  };
  return {
    laws: outputs.length === 0 ? meaningsOfTest(inputs) : outputs.flatMap(ofAny),
    elementLaws: termsWhere(outputs, isListSort).map((result) =>
      implies(member(ELEMENT, result), isFromInputs(ELEMENT)),
    ),
  };
}
