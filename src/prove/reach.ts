// The abstract states that one wing can reach, and the conditions that keep it from reaching more.

import { EXEC, actionsAt, equationAction, ruleAction } from '../check/walk/actions.js';
import type { Action } from '../check/walk/actions.js';
import { statementAt } from '../check/walk/position.js';
import type { Position, Trail } from '../check/walk/position.js';
import { contextAt } from '../check/walk/steps.js';
import { choicesFor } from '../check/walk/written-step.js';
import { FALSE, TRUE, conjunctsOf } from '../trusted/chr/formula.js';
import type { Formula, TestFormula } from '../trusted/chr/formula.js';
import { memoized } from '../trusted/chr/maps.js';
import { matchAll } from '../trusted/chr/pattern.js';
import { isPropagation, rulesStartingWith } from '../trusted/chr/program.js';
import type { Program, Rule } from '../trusted/chr/program.js';
import { equationsOf } from '../trusted/chr/statement.js';
import { argsOf, freshVariable, indicatorOf, isCallable, keyOf, substitute } from '../trusted/chr/term.js';
import type { Term } from '../trusted/chr/term.js';
import { Refusal, attempt, isIgnored, propagatorsOf } from '../trusted/kernel/index.js';
import type { Derivation, End, Item } from '../trusted/kernel/index.js';
import type { Effort } from './effort.js';

/** Stands in keys for every variable that a step created. */
const CREATED = freshVariable();

/** A larger store has too many ways to fill the heads of a rule. */
const MAX_GROWTH = 12;
/** How many other lists of terms are tried for a lemma's further variables. */
const MAX_OTHER_TAKES = 8;
/** Equations lead on for ever, so a side of a join gets only this many. */
const MAX_EQUATION_STEPS = 4;

const MAX_OUTLINE_DEPTH = 4;

/** A rule that doubles a term soon fills the memory, so the wing and the rules bound the size of a state. */
const [SIZE_FACTOR, SIZE_MARGIN] = [4, 2_000];

/** The length of its text, which bounds the number of its symbols. */
const longestRuleOf = memoized(({ rules }: Program) =>
  rules.reduce((most, { span }) => Math.max(most, span.end - span.start), 0),
);

/** The number of symbols in a state, counted no further than is needed to see that they are more than `most`. */
function symbolsIn({ store, equations }: End, most: number): number {
  let count = 0;
  const pending = [...store.map(({ term }) => term), ...equations.pairs.flat()];
  while (pending.length > 0 && count <= most) {
    for (const arg of argsOf(pending.pop()!)) pending.push(arg);
    count++;
  }
  return count;
}

const outlineOf = (term: Term, depth = MAX_OUTLINE_DEPTH): string =>
  depth > 0 && isCallable(term)
    ? `${term.name}(${argsOf(term)
        .map((arg) => outlineOf(arg, depth - 1))
        .join()})`
    : '_';

/** A step that might be taken: an action on these constraints. */
interface Option {
  readonly action: Action;
  readonly rule?: Rule;
  readonly items: readonly Item[];
  /** The condition under which the constraints fit its heads. */
  readonly fit: Formula;
}

/** An abstract state that the search has reached, and how it got there. */
export interface Waypoint {
  readonly derivation: Derivation;
  readonly from?: { readonly parent: Waypoint; readonly option: Option };
  readonly depth: number;
  /** It is `failure` or `error` in every covered state. */
  readonly isDead: boolean;
  /** The sorted keys of the constraints that are compared. */
  readonly terms: readonly string[];
  /** The same with a blank for each value that is not known, or is a number. */
  readonly outlines: readonly string[];
  /** Their sorted predicates. Two proper states with different ones are not equivalent. */
  readonly shape: string;
  /** The steps that were refused since the last binding, and would be again, and the aliases that were not shown. */
  readonly refused: Set<string>;
  /** The steps that are still to be tried. */
  options?: Option[];
}

/** Refuses a derivation that is not to be followed. Otherwise it tells apart those that reach the same state. */
export type Course = (derivation: Derivation) => string | Refusal;

/** Built-ins first, and propagations and equations last, as that order leads to an end soonest. */
function urgencyOf({ action, rule }: Option): number {
  if (!rule) return action === EXEC ? 0 : 1;
  if (rule.equation) return 4;
  return isPropagation(rule) ? 3 : 2;
}

/** Steps in another order give the same terms under other ids. Only records and a lemma's conditions depend on ids. */
function refusalKeyOf({ action, rule, items }: Option): string {
  const goesByTerms = rule && !rule.equation && !isPropagation(rule);
  return `${items.map(({ id, term }) => (goesByTerms ? keyOf(term) : id)).join()} ${action.name}`;
}

function fitOf({ heads }: Action, items: readonly Item[]): Formula {
  const terms = items.map(({ term }) => term);
  return heads ? matchAll(heads, terms, new Map()) : TRUE;
}

/** Says that two variables are the same. Any two constraints of a predicate would fit some head under such a condition. */
export const isAlias = (formula: Formula): formula is TestFormula =>
  formula.kind === 'test' && formula.test === 'identical' && formula.args.every(({ kind }) => kind === 'variable');

export class Reach {
  readonly states: Waypoint[] = [];
  /** What was not known of a step that may apply, the nearest first. */
  readonly blockers: Formula[] = [];
  readonly #keys = new Set<string>();
  readonly #lemmas: readonly Action[];
  readonly #mostSymbols: number;
  readonly #isJoin: boolean;

  constructor(
    readonly start: Trail,
    position: Position,
    readonly effort: Effort,
    readonly course: Course = () => '',
  ) {
    const { symbols } = position;
    const hasLemmas = [...symbols.lemmas.values()].some(({ kind }) => kind === 'derivation');
    this.#lemmas = hasLemmas ? actionsAt(contextAt(position)).filter(({ name }) => symbols.lemmas.has(name)) : [];
    const size = symbolsIn(start.derivation.end, Infinity) + longestRuleOf(statementAt(position).program);
    this.#mostSymbols = SIZE_FACTOR * size + SIZE_MARGIN;
    this.#isJoin = position.goal.claim.kind === 'joinable';
    this.#add(start.derivation);
  }

  /** A new state that is one step from this one, as long as there is one. */
  next(state: Waypoint): Waypoint | undefined {
    const options = (state.options ??= this.#optionsIn(state));
    while (options.length > 0 && !this.effort.isSpent) {
      const option = options.shift()!;
      const ids = option.items.map(({ id }) => id);
      const key = refusalKeyOf(option);
      if (state.refused.has(key)) continue;
      if (this.#lacksAlias(option, state)) {
        state.refused.add(key);
        this.blockers.push(option.fit);
        continue;
      }
      this.effort.spend();
      const result = this.#taken(option.action, state.derivation, ids);
      if (result instanceof Refusal) {
        state.refused.add(key);
        if (result.code !== 'unsound-step' && result.details.goal) this.blockers.push(result.details.goal);
        continue;
      }
      if (symbolsIn(result.end, this.#mostSymbols) > this.#mostSymbols) continue;
      const added = this.#add(result, { parent: state, option });
      if (added) return added;
    }
    return undefined;
  }

  /** Many steps fail for want of the same few aliases, so each is asked about once. */
  #lacksAlias({ fit }: Option, { derivation, refused }: Waypoint): boolean {
    if (derivation.end.equations.binds) return false;
    const aliases = conjunctsOf(fit).filter(isAlias);
    const nameOf = ({ args }: TestFormula): string => args.map(keyOf).sort().join(' == ');
    if (aliases.some((alias) => refused.has(nameOf(alias)))) return true;
    const unshown = aliases.find((alias) => !derivation.knowledge.entails(alias));
    if (!unshown) return false;
    this.effort.spend();
    refused.add(nameOf(unshown));
    return true;
  }

  /** A lemma that is refused as it stands may apply with other terms for its further variables. */
  #taken(action: Action, derivation: Derivation, ids: readonly number[]): Derivation | Refusal {
    const plain = attempt(() => action.take(derivation, ids));
    if (!(plain instanceof Refusal)) return plain;
    for (const take of [...(action.otherTakes?.() ?? [])].slice(0, MAX_OTHER_TAKES)) {
      this.effort.spend();
      const other = attempt(() => take(derivation, ids));
      if (!(other instanceof Refusal)) return other;
    }
    return plain;
  }

  /** A lemma takes no equation. In a join, one may come before a true step only where an order puts it below a wing. */
  #equationsAfter({ steps, scene }: Derivation): readonly Rule[] {
    const { statement } = scene.setting;
    const taken = steps.filter(({ by }) => by !== 'exec' && 'equation' in by && by.equation).length;
    const isTooEarly = taken === steps.length && !statement.labelling;
    return this.#isJoin && !isTooEarly && taken < MAX_EQUATION_STEPS ? equationsOf(statement) : [];
  }

  #optionsIn({ derivation, isDead }: Waypoint): Option[] {
    if (isDead) return [];
    const { store, records } = derivation.end;
    const { program } = derivation.scene.setting.statement;
    const present = new Set(store.map(({ term }) => indicatorOf(term)));
    const mayGrow = store.length < this.start.derivation.end.store.length + MAX_GROWTH;
    const rules = [...present]
      .flatMap((indicator) => rulesStartingWith([indicator], program))
      .filter((rule) => rule.heads.every(({ term }) => present.has(indicatorOf(term))));
    const actions: Pick<Option, 'action' | 'rule'>[] = [
      { action: EXEC },
      ...this.#lemmas.map((action) => ({ action })),
      ...rules.map((rule) => ({ action: ruleAction(rule), rule })),
      ...this.#equationsAfter(derivation).map((rule) => ({ action: equationAction(rule, this.start.frame), rule })),
    ];
    const isPossible = ({ rule, items, fit }: Option): boolean => {
      if (fit === FALSE) return false;
      if (rule && !mayGrow) return !isPropagation(rule);
      return !records.some((record) => record.rule === rule && record.ids.every((id, at) => id === items[at]!.id));
    };
    return actions
      .flatMap((each) =>
        choicesFor(each.action, store, derivation.scene.setting.statement).map((items) => ({
          ...each,
          items,
          fit: fitOf(each.action, items),
        })),
      )
      .filter(isPossible)
      .sort((a, b) => urgencyOf(a) - urgencyOf(b));
  }

  #add(derivation: Derivation, from?: Waypoint['from']): Waypoint | undefined {
    const stage = this.course(derivation);
    if (stage instanceof Refusal) {
      if (stage.details.goal) this.blockers.push(stage.details.goal);
      return undefined;
    }
    const { store, equations, records, alive } = derivation.end;
    const { statement } = derivation.scene.setting;
    const anonymous = new Map(equations.created.map(({ id }) => [id, CREATED]));
    const termKey = (term: Term): string => keyOf(substitute(term, anonymous));
    const itemKeys = new Map(
      store.map(({ id, term, madeBy }) => [
        id,
        termKey(term) + (propagatorsOf(term, statement).length === 0 ? '' : (madeBy ?? id)),
      ]),
    );
    const key = [
      stage,
      ...itemKeys.values(),
      ...equations.pairs.map((pair) => pair.map(termKey).join('=')),
      ...records
        .filter(({ ids }) => ids.every((id) => itemKeys.has(id)))
        .map(({ rule, ids }) => rule.name + ids.map((id) => itemKeys.get(id)).join()),
    ]
      .sort()
      .join(' ');
    if (this.#keys.has(key)) return undefined;
    this.#keys.add(key);
    const ran = from ? from.option.action === EXEC : this.start.steps[0]?.move?.kind === 'exec';
    const compared = store.filter(({ term }) => !isIgnored(term, statement));
    const state: Waypoint = {
      derivation,
      from,
      depth: from ? from.parent.depth + 1 : 0,
      isDead: ran && (alive === FALSE || derivation.knowledge.isContradictory),
      terms: compared.map(({ term }) => termKey(term)).sort(),
      outlines: compared.map(({ term }) => outlineOf(term)).sort(),
      shape: compared
        .map(({ term }) => indicatorOf(term))
        .sort()
        .join(),
      refused: from?.option.rule ? from.parent.refused : new Set(),
    };
    this.states.push(state);
    return state;
  }
}
