// The critical corners. Every other pair of steps from one state commutes (see docs/semantics.md).

import { BUILTINS } from '../../chr/builtins.js';
import { addTo, memoized } from '../../chr/maps.js';
import { headsOf, isModelled } from '../../chr/program.js';
import type { Move, Program, Rule } from '../../chr/program.js';
import { equationsOf, storedBuiltins } from '../../chr/statement.js';
import type { Statement } from '../../chr/statement.js';
import { freshRenaming, indicatorOf, mostGeneral, substituteAll, variablesOf } from '../../chr/term.js';
import type { Callable } from '../../chr/term.js';
import { resolve, unify } from '../../chr/unify.js';
import type { Bindings } from '../../chr/unify.js';
import { Stability } from '../entailment/stability.js';
import { Refusal, attempt } from '../refusal.js';
import { meaningOf } from './rule-meaning.js';

export type CornerKind = 'alpha1' | 'alpha2' | 'alpha3' | 'beta1' | 'beta2' | 'gamma1' | 'gamma2';

export type Side = 'left' | 'right';

/** How one side of a corner starts: with a step, or by going over to an equivalent state. */
export type Wing = Move | { readonly kind: 'equivalent' };

export interface Corner {
  readonly kind: CornerKind;
  /** A constraint's id is its position here. */
  readonly ancestor: readonly Callable[];
  readonly left: Wing;
  readonly right: Move;
  /** The two steps can be swapped in every state, so the corner needs no proof. */
  readonly commutes: boolean;
}

const MAX_CORNERS = 200_000;
const MAX_OVERLAPS_TRIED = 25 * MAX_CORNERS;

/** The heads of a rule, with variables of their own. */
export function freshHeads(rule: Rule): Callable[] {
  const terms = headsOf(rule);
  return substituteAll(terms, freshRenaming(variablesOf(terms))) as Callable[];
}

export const onOwnHeads = (rule: Rule): Move => ({ kind: 'rule', rule, ids: rule.heads.map((_, index) => index) });

/** Of a rule's overlap with itself and its mirror image one is enough, and the same step twice is no corner. */
function isRedundantSelfOverlap(partners: readonly number[]): boolean {
  if (partners.every((partner, index) => partner === index)) return true;
  const mirror = partners.map((_, index) => partners.indexOf(index));
  const first = partners.findIndex((partner, index) => partner !== mirror[index]);
  return first >= 0 && partners[first]! > mirror[first]!;
}

function tooMany({ span }: Rule): Refusal {
  const reason = `the program has more than ${MAX_CORNERS} corners, or too many overlaps to try`;
  return new Refusal('limit-exceeded', reason, { span });
}

const running = (id: number): Move => ({ kind: 'exec', id });

/** For each rule, the places of the rules from it on that share a predicate with it which one of the two removes. */
function rivalsOf(rules: readonly Rule[]): number[][] {
  const users = new Map<string, number[]>();
  const removers = new Map<string, number[]>();
  rules.forEach(({ heads }, place) =>
    heads.forEach(({ term, removed }) => {
      addTo(users, indicatorOf(term), place);
      if (removed) addTo(removers, indicatorOf(term), place);
    }),
  );
  return rules.map(({ heads }, first) => {
    const rivals = new Set<number>();
    for (const { term, removed } of heads)
      for (const second of (removed ? users : removers).get(indicatorOf(term)) ?? []) rivals.add(second);
    return [...rivals].filter((second) => second >= first).sort((a, b) => a - b);
  });
}

/**
 * Every way for two rules to share constraints, one of which is removed. Sound: other pairs of rule steps commute.
 * Example: `p(X), q(X) <=> ...` and `p(a) ==> ...` give one corner, from the ancestor `{ p(a), q(a) }`.
 */
function overlapsAmong(rules: readonly Rule[], isWanted: (left: Rule, right: Rule) => boolean): Corner[] {
  const corners: Corner[] = [];
  const asLeft = rules.map(freshHeads);
  const asRight = rules.map(freshHeads);
  let tried = 0;

  const overlap = (left: Rule, lefts: readonly Callable[], right: Rule, rights: readonly Callable[]): void => {
    const leftMove = onOwnHeads(left);
    /** For each head of the right rule so far, the left head that it shares, or -1. */
    const partners: number[] = [];
    const extend = (partner: number, bindings: Bindings): void => {
      partners.push(partner);
      search(bindings);
      partners.pop();
    };
    const search = (bindings: Bindings): void => {
      if (++tried > MAX_OVERLAPS_TRIED || corners.length > MAX_CORNERS) throw tooMany(left);
      const head = rights[partners.length];
      if (head) {
        for (let index = 0; index < lefts.length; index++) {
          if (lefts[index]!.name !== head.name || partners.includes(index)) continue;
          const extended = new Map(bindings);
          if (unify(lefts[index]!, head, extended)) extend(index, extended);
        }
        return extend(-1, bindings);
      }
      const conflicts = partners.some(
        (partner, index) => partner >= 0 && (left.heads[partner]!.removed || right.heads[index]!.removed),
      );
      if (!conflicts || (left === right && isRedundantSelfOverlap(partners))) return;
      const ancestor = [...lefts, ...rights.filter((_, index) => partners[index]! < 0)];
      let unshared = lefts.length;
      const ids = partners.map((partner) => (partner >= 0 ? partner : unshared++));
      corners.push({
        kind: left.equation ? 'gamma1' : 'alpha1',
        ancestor: ancestor.map((term) => resolve(term, bindings) as Callable),
        left: leftMove,
        right: { kind: 'rule', rule: right, ids },
        commutes: false,
      });
    };
    search(new Map());
  };

  for (const [first, rivals] of rivalsOf(rules).entries())
    for (const second of rivals.filter((rival) => isWanted(rules[first]!, rules[rival]!)))
      overlap(rules[first]!, asLeft[first]!, rules[second]!, asRight[second]!);
  return corners;
}

const ruleOverlaps = memoized(({ rules }: Program) => overlapsAmong(rules, () => true));

/** Sound as for two rules: an equation and a rule that share nothing that either removes can be taken in either order. */
function equationOverlaps(statement: Statement): Corner[] {
  const equations = equationsOf(statement);
  if (equations.length === 0) return [];
  return overlapsAmong([...equations, ...statement.program.rules], (left, right) => !!left.equation && !right.equation);
}

const binds = (indicator: string): boolean => BUILTINS.get(indicator)?.unifies !== undefined;

/**
 * Sound: unifications and `fail` have one joint result in any order, and so have tests that neither err nor bind. If
 * an error is a failure, a test that errs just fails. If arithmetic waits too, no binding can change its outcome.
 * Example: `X is 1 + 1` and `X = 3` end in `failure` in either order, and so do `X is 1 + a` and `X = 3`.
 */
function builtinsCommute(pair: readonly string[], { arithmeticWaits, errorsCountAsFailure }: Statement): boolean {
  const evaluates = (indicator: string): boolean => BUILTINS.get(indicator)?.evaluates !== undefined;
  const fails = (indicator: string): boolean => indicator === 'fail/0' || indicator === 'false/0';
  const isLogical = (indicator: string): boolean =>
    indicator === '=/2' || fails(indicator) || (evaluates(indicator) && !!arithmeticWaits && !!errorsCountAsFailure);
  const isTest = (indicator: string): boolean => !binds(indicator) && (!!errorsCountAsFailure || !evaluates(indicator));
  if (pair.includes('true/0') || (errorsCountAsFailure && pair.some(fails))) return true;
  return pair.every(isLogical) || pair.every(isTest);
}

export function criticalCorners(statement: Statement, stability: Stability = new Stability(statement)): Corner[] {
  const { rules } = statement.program;
  const builtins = storedBuiltins(statement);
  const corners = [...ruleOverlaps(statement.program), ...equationOverlaps(statement)];
  for (const rule of builtins.length > 0 ? [...rules, ...equationsOf(statement)] : []) {
    // Sound: if the rule still applies in the same way after any binding, either step can follow the other.
    const meaning = attempt(() => meaningOf(rule, statement));
    // A binding may raise a rule's weight, and then that join would not be decreasing.
    const isWeighed = statement.labelling?.rules.get(rule.name)?.weight !== undefined;
    const stable =
      !(meaning instanceof Refusal) &&
      !isWeighed &&
      (meaning.ways.length > 0 || isModelled(rule)) &&
      meaning.ways.every(({ condition }) => stability.isStable(condition));
    const heads = freshHeads(rule);
    const left = onOwnHeads(rule);
    const right = running(heads.length);
    for (const builtin of builtins) {
      const ancestor = [...heads, mostGeneral(builtin)];
      corners.push({
        kind: rule.equation ? 'gamma2' : 'alpha2',
        ancestor,
        left,
        right,
        commutes: stable || !binds(builtin),
      });
    }
    if (corners.length > MAX_CORNERS) throw tooMany(rule);
  }
  builtins.forEach((first, index) => {
    for (const second of builtins.slice(index)) {
      const [ancestor, commutes] = [[first, second].map(mostGeneral), builtinsCommute([first, second], statement)];
      corners.push({ kind: 'alpha3', ancestor, left: running(0), right: running(1), commutes });
    }
  });
  const { comparisons, ignored, ignoredHistory } = statement.equivalence ?? {};
  if (!comparisons?.size && !ignored?.size && !ignoredHistory) return corners;
  const left: Wing = { kind: 'equivalent' };
  for (const rule of rules)
    corners.push({ kind: 'beta1', ancestor: freshHeads(rule), left, right: onOwnHeads(rule), commutes: false });
  for (const builtin of builtins)
    corners.push({ kind: 'beta2', ancestor: [mostGeneral(builtin)], left, right: running(0), commutes: false });
  return corners;
}
