// Caveats as sentences: what SWI-Prolog does otherwise, and what would rule that out.

import type { Caveat, CaveatKind } from '../trusted/caveats/index.js';
import { positionOf } from './position.js';
import { textOf } from './source-text.js';
import { printIndicator } from './term.js';

interface Wording {
  /** It follows the goal, head, declaration or option that is quoted. */
  readonly effect: string;
  readonly remedy: string;
}

const WORDINGS: Readonly<Record<CaveatKind, Wording>> = {
  'guard-error': {
    effect: 'may err in a guard, and SWI-Prolog then raises the error instead of passing over the rule',
    remedy: 'an invariant, or an earlier test such as `integer(X)`, under which it cannot err',
  },
  'guard-binding': {
    effect:
      'may bind a variable of a head: SWI-Prolog runs the constraints that this wakes, and keeps the binding if ' +
      '`check_guard_bindings` is off',
    remedy: 'an invariant that makes the variable ground, `==` in its place, or a match in the head',
  },
  'trial-binding': {
    effect:
      'may bind a variable on trial, and that fails in SWI-Prolog if a guard has locked it or a woken constraint fails',
    remedy: 'an invariant that makes both sides ground, or `\\==` in its place',
  },
  'partial-result': {
    effect: 'binds its result bit by bit in SWI-Prolog, which may wake a constraint on a part of it',
    remedy: 'a new variable as the result, and a unification after the call',
  },
  'occurs-check': {
    effect: 'may make a cyclic term in SWI-Prolog, which unifies without the occurs check',
    remedy: 'an invariant that makes one side ground, or neither side compound',
  },
  rounding: {
    effect: 'may compare a float with a large integer or a rational, which SWI-Prolog first rounds to a float',
    remedy: 'an invariant under which both sides are integers, both are floats, or one is an integer below 2^53',
  },
  'unmodelled-number': {
    effect: 'may meet NaN, an infinity or a function such as `random/1`, which a rule has made from a text or a name',
    remedy: 'an invariant under which each text spells an integer, and only numbers are evaluated',
  },
  'large-index': {
    effect: 'may seek an index that fits no machine word, and SWI-Prolog then raises an error instead of failing',
    remedy: 'an invariant, or an earlier test, that keeps the index within the list or below 2^31',
  },
  'unbound-arithmetic': {
    effect: 'lets arithmetic wait for a binding, where SWI-Prolog raises an instantiation error in some orders',
    remedy: 'an invariant under which pending arithmetic has ground inputs',
  },
  'error-or-failure': {
    effect: 'makes one answer of an error and a failure, and SWI-Prolog may give either, depending on the order',
    remedy: 'an invariant under which pending arithmetic has a value',
  },
  'rule-order': {
    effect: 'lets a rule rely on an earlier one, so SWI-Prolog may give another answer if the rules are reordered',
    remedy: 'guards that exclude each other',
  },
  'missing-builtin': {
    effect: 'is not defined in SWI-Prolog, which raises an existence error',
    remedy: '`atomic/1` in its place',
  },
  output: {
    effect: 'prints, and the verdict does not cover what is printed or in which order',
    remedy: '`assume silent` for it, if the output does not matter',
  },
  'miscompiled-head': {
    effect:
      'has a variable inside one argument and then as a whole argument, and SWI-Prolog 9.0.4 and 10.1 lose its ' +
      'value in a kept head',
    remedy: 'a new variable for the whole argument, compared by `==` in the guard',
  },
  'removed-partner': {
    effect: 'has three heads or more, and SWI-Prolog may fire it again on a partner that its own body has got removed',
    remedy:
      'propagations with two heads in its place, or three heads and an invariant that makes their constraints ground',
  },
  'shadowed-predicate': {
    effect: 'has the name of a predicate that SWI-Prolog relies on or keeps, so a rule may not do what it says',
    remedy: 'another name for it',
  },
  declaration: {
    effect: 'has modes or types that the invariant does not ensure, and SWI-Prolog relies on modes and checks types',
    remedy: '`declared.` in the invariant',
  },
  'lasting-type-check': {
    effect: 'has a type for an argument that may be unbound, which SWI-Prolog checks even after the constraint is gone',
    remedy: 'an invariant that makes the argument ground, an `only` without `=` and `is`, or the type `any`',
  },
  'repeated-constructor': {
    effect: 'has two constructors with one name and arity, and SWI-Prolog raises a type error for a term of the second',
    remedy: 'another name for one of them',
  },
  option: {
    effect: "changes what SWI-Prolog's compiler makes of the rules, so that one may not fire where it should",
    remedy: 'leaving it out',
  },
};

const MAX_QUOTED = 60;

function subjectOf({ span, inQuery }: Caveat): string {
  if (inQuery !== undefined) return `${printIndicator(inQuery)} in a query`;
  const characters = [...textOf(span)];
  return `\`${characters.slice(0, MAX_QUOTED).join('')}${characters.length > MAX_QUOTED ? ' ...' : ''}\``;
}

export const describeCaveat = (caveat: Caveat): string => `${subjectOf(caveat)} ${WORDINGS[caveat.kind].effect}`;

/** What would rule the caveat out. */
export function remedyFor({ kind, inQuery }: Caveat): string {
  const { remedy } = WORDINGS[kind];
  return inQuery === undefined ? remedy : `an \`only\` that does not list ${printIndicator(inQuery)}, or ${remedy}`;
}

export const placeOfCaveat = ({ span: { source, start } }: Caveat): string =>
  `${source.path}:${positionOf(source, start).line}`;
