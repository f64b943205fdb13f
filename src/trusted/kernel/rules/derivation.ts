import { BUILTINS } from '../../chr/builtins.js';
import {
  FALSE,
  TRUE,
  all,
  and,
  any,
  conjunctsOf,
  identical,
  implies,
  instantiate,
  not,
  or,
  test,
} from '../../chr/formula.js';
import type { Formula } from '../../chr/formula.js';
import { matchAll } from '../../chr/pattern.js';
import { headsOf, isPropagation } from '../../chr/program.js';
import type { Move, Rule } from '../../chr/program.js';
import type { Span } from '../../chr/span.js';
import { awaitedBy, roleOf, ruleOrEquationNamed } from '../../chr/statement.js';
import type { DerivationLemma } from '../../chr/statement.js';
import { argsOf, freshRenaming, indicatorOf, mapOpaque, substitute } from '../../chr/term.js';
import type { Callable, Substitution, Term, Variable } from '../../chr/term.js';
import { resolve } from '../../chr/unify.js';
import type { Bindings } from '../../chr/unify.js';
import type { Knowledge } from '../entailment/knowledge.js';
import { meaningOf } from '../goals/rule-meaning.js';
import { Refusal } from '../refusal.js';
import type { RefusalCode, RefusalDetails } from '../refusal.js';
import { freshId, inHistory, occurInNone, samePredicate } from '../scenes/items.js';
import type { History, Item } from '../scenes/items.js';
import type { Scene } from '../scenes/scene.js';
import { Equations } from './equations.js';
import { argumentsFor } from './lemma-scope.js';
import type { LemmaScope } from './lemma-scope.js';

export interface FiringRecord {
  readonly rule: Rule;
  readonly ids: readonly number[];
}

/** Where a derivation ends, in each state that its scene covers. */
export interface End {
  /** Read under `equations`, and only where `alive` holds. */
  readonly store: readonly Item[];
  readonly equations: Equations;
  /** The records that its steps added. */
  readonly records: readonly FiringRecord[];
  /** It ends in a proper state. */
  readonly alive: Formula;
  /** It ends in `error`. Where neither holds, it ends in `failure`. */
  readonly errs: Formula;
  /** What its steps have shown to be true. */
  readonly given: Formula;
}

/**
 * Which of several sound readings of a step is taken: a method of matching the heads, and a way of the rule. A step
 * takes the first that can be shown, from a given one on. Its caller can so get at the others.
 */
export interface Variant {
  readonly method: number;
  readonly way: number;
}

const FIRST: Variant = { method: 0, way: 0 };

export interface TakenStep {
  readonly by: Rule | DerivationLemma | 'exec';
  /** What the variables of a rule's heads stood for. */
  readonly values: Substitution;
  /** What was known just before it. */
  readonly knowledge: Knowledge;
}

/** Values for the variables of some heads: `plain` to be stored, and `viewed` under the equations to be tested. */
interface Match {
  readonly method: number;
  readonly items: readonly Item[];
  readonly plain: Substitution;
  readonly viewed: Substitution;
}

/** Of more created variables than this, the many facts that they differ are left out. */
const MAX_DISTINCT = 32;

/** Newly created variables are unbound, and differ from each other and from those that were created earlier. */
export function areNew(created: readonly Variable[], earlier: readonly Variable[] = []): Formula {
  const differs = (a: Variable, index: number): Formula[] =>
    [...earlier, ...created.slice(0, index)].map((b) => not(identical(a, b)));
  const apart = earlier.length + created.length > MAX_DISTINCT ? [] : created.flatMap(differs);
  return all([...created.map((variable) => test('var', variable)), ...apart]);
}

/**
 * The history after some steps. An item that a step added is new, so it has only the records that later steps made.
 * A lemma's result may be a constraint that was there before, so its other records are unknown.
 */
export function historyAt({ records }: End, scene: Scene): History {
  return (rule, items) => {
    const ids = items.map(({ id }) => id).join();
    if (records.some((record) => record.rule.name === rule && record.ids.join() === ids)) return TRUE;
    const newest = items.filter(({ madeBy }) => madeBy).sort((a, b) => b.id - a.id)[0];
    return newest?.madeBy === 'step' ? FALSE : scene.history(rule, items);
  };
}

function refuseStep(reason: string): never {
  throw new Refusal('unsound-step', reason);
}

/** Steps that exist in every state that a scene covers, up to the first that ends in `failure` or `error`. */
export class Derivation {
  readonly #end: End;
  readonly #start: object;
  #knowledge: Knowledge | undefined;

  private constructor(
    readonly scene: Scene,
    readonly lemmas: LemmaScope,
    start: object,
    end: End,
    /** The items that the last step added, in the order of the body. */
    readonly added: readonly Item[],
    readonly variant = FIRST,
    readonly steps: readonly TakenStep[] = [],
  ) {
    this.#start = start;
    this.#end = end;
  }

  /** No steps yet. `start` is a token that this derivation hands on to all that continue it. */
  static from(scene: Scene, otherState: boolean, lemmas: LemmaScope, start: object): Derivation {
    const end = {
      store: scene.itemsOf(otherState),
      equations: Equations.NONE,
      records: [],
      alive: TRUE,
      errs: FALSE,
      given: TRUE,
    };
    return new Derivation(scene, lemmas, start, end, []);
  }

  get end(): End {
    return this.#end;
  }

  startsAt(start: object): boolean {
    return this.#start === start;
  }

  /** What is known where the derivation has reached a proper state. */
  get knowledge(): Knowledge {
    return (this.#knowledge ??= this.scene.knowledge.assuming(and(this.#end.given, this.#end.alive)));
  }

  take(move: Move, from = FIRST): Derivation {
    return move.kind === 'rule' ? this.apply(move.rule, move.ids, from) : this.exec(move.id);
  }

  /**
   * Sound: in every covered state the heads match, one way's condition holds, and the record is absent.
   * Example: `p(N) <=> N > 0 | q(N)` applies to `p(X)` where `X > 1` is known, and not where only `X >= 0` is.
   */
  apply(rule: Rule, ids: readonly number[], from = FIRST, args?: readonly Term[]): Derivation {
    const { statement } = this.scene.setting;
    if (ruleOrEquationNamed(rule.name, statement) !== rule)
      throw new Refusal('bad-reference', `${rule.name} is no rule of this program`);
    const heads = this.#match(headsOf(rule), ids, from, (goal) => this.#notAStep('the heads match', goal, rule));
    const parameters = rule.equation?.parameters ?? [];
    const match = this.#extended(heads, argumentsFor({ ...rule, parameters }, args ?? parameters));
    const { ways, safe } = meaningOf(rule, statement);
    // The state is within the invariant, and `safe` is proved for all such states.
    const given = instantiate(safe, match.viewed);
    const knowledge = this.knowledge.assuming(given);
    const conditions = ways.map(({ condition }) => instantiate(condition, match.viewed));
    const chosen = conditions.findIndex((condition, index) => index >= from.way && knowledge.entails(condition));
    const way = ways[chosen];
    if (!way) {
      const undecided = ways.length > 1 && knowledge.entails(any(conditions));
      if (undecided)
        throw this.#refusal('incomplete-step', `which branch ${rule.name} takes is not known`, {
          goal: conditions[0]!,
          span: rule.span,
        });
      throw this.#notAStep(rule.equation ? 'its condition holds' : 'the guard holds', any(conditions), rule);
    }
    let { records, equations } = this.#end;
    if (isPropagation(rule)) {
      const absent = not(historyAt(this.#end, this.scene)(rule.name, match.items));
      if (!knowledge.entails(absent))
        throw this.#notAStep('the rule has not yet fired on these constraints', absent, rule);
      records = [...records, { rule, ids: [...ids] }];
    }
    const created = freshRenaming(way.created);
    const added = way.added.map((term): Item => ({ id: freshId(), term: fill(term, match, created), madeBy: 'step' }));
    if (created.size > 0) equations = equations.creating([...created.values()]);
    const removed = match.items.filter((_, index) => rule.heads[index]!.removed);
    const apart = occurInNone([...created.values()], this.scene.items);
    const learnt =
      created.size > 0 ? and(given, areNew([...created.values()], this.#end.equations.created), apart) : given;
    const end = { ...this.#replacing(removed, added, learnt), equations, records };
    return this.#then(end, rule, added, match, chosen);
  }

  /**
   * Sound: a built-in in the store can run unless it waits. Its three outcomes are all kept, so no more need be known.
   * Example: after `X > 0`, the end is `error` if `X` has no value, a proper state if it is positive, else `failure`.
   */
  exec(id: number): Derivation {
    const [item] = this.#items([id]) as [Item];
    const key = indicatorOf(item.term);
    const { statement } = this.scene.setting;
    const builtin = roleOf(statement, key) === 'builtin' ? BUILTINS.get(key) : undefined;
    if (!builtin) refuseStep(`${key} is a constraint, and only a built-in can be run`);
    const { store, equations, alive, errs } = this.#end;
    const viewed = argsOf(equations.view(item.term));
    const isReady = all(awaitedBy(equations.view(item.term), statement).map((input) => test('ground', input)));
    if (!this.knowledge.entails(isReady)) throw this.#notAStep('its inputs are ground', isReady, {});
    const defined = all(builtin.evaluates?.(...viewed).map((arg) => test('evaluable', arg)) ?? []);
    const rest = store.filter((other) => other !== item);
    const end = {
      ...this.#end,
      store: rest,
      errs: statement.errorsCountAsFailure ? FALSE : or(errs, and(alive, not(defined))),
    };
    if (!builtin.unifies) return this.#then({ ...end, alive: and(alive, builtin.outcome(...viewed).succeeds) }, 'exec');
    // `is` evaluates what its argument is now, while `=` just adds its sides to the equations.
    const [result] = argsOf(item.term) as [Term];
    const [a, b] = builtin.unifies(result, builtin.evaluates ? viewed[1]! : argsOf(item.term)[1]!);
    const others = rest.map(({ term }) => term);
    const next = equations.adding(a, b, others);
    const bound = rest.map((other) => ({ ...other, term: resolve(other.term, next.bindings) as Callable }));
    // The new equations have a solution only if the old ones have, which is why they can stand in for them.
    const { solvable } = next.equations;
    const lives = and(...conjunctsOf(alive).filter((part) => part !== equations.solvable), defined, solvable);
    const given = and(end.given, implies(solvable, equations.solvable));
    return this.#then({ ...end, store: bound, equations: next.equations, alive: lives, given }, 'exec');
  }

  /**
   * Sound: the lemma is proved for any state within the invariant, and leaves the rest of that state as it is.
   * Example: `drain(k: c(N)) where numeral(N) reaches { c(0) }` turns `c(s(M))` into `c(0)` where `numeral(M)` is known.
   */
  use(lemma: DerivationLemma, ids: readonly number[], args: readonly Term[] = [], from = FIRST): Derivation {
    const given = argumentsFor(lemma, args);
    const reason = `the conditions of ${lemma.name} are not known to hold`;
    const refuse = (goal: Formula): Refusal =>
      this.#refusal('lemma-not-applicable', reason, { goal, span: lemma.span });
    const patterns = lemma.heads.map(({ pattern }) => pattern);
    const match = this.#extended(this.#match(patterns, ids, from, refuse), given);
    const history = historyAt(this.#end, this.scene);
    const where = inHistory(instantiate(lemma.where, match.viewed), history, (position) => match.items[position]!);
    const unshown = this.knowledge.unshown(where);
    if (unshown) throw refuse(unshown);
    this.lemmas.permit(lemma, match.viewed, this.knowledge);
    const unknowns = freshRenaming(lemma.unknowns);
    const added = lemma.results.map((term): Item => ({
      id: freshId(),
      term: fill(term, match, unknowns),
      madeBy: 'lemma',
    }));
    const ground = all([...unknowns.values()].map((unknown) => test('ground', unknown)));
    const ensures = instantiate(lemma.ensures, new Map([...match.viewed, ...unknowns]));
    const removed = match.items.filter((_, index) => !lemma.heads[index]!.kept);
    return this.#then(this.#replacing(removed, added, and(ground, ensures)), lemma, added, match);
  }

  /** The match with terms for further variables, those of a lemma or an equation. */
  #extended(match: Match, given: Substitution): Match {
    const viewed = [...given].map(([id, term]) => [id, this.#end.equations.view(term)] as const);
    return { ...match, plain: new Map([...match.plain, ...given]), viewed: new Map([...match.viewed, ...viewed]) };
  }

  #items(ids: readonly number[]): Item[] {
    const { store } = this.#end;
    const items = ids.map(
      (id) =>
        store.find((item) => item.id === id) ?? refuseStep('the step needs a constraint that is not in the store'),
    );
    if (ids.some((id, index) => ids.indexOf(id) < index)) refuseStep('one constraint cannot fill two heads');
    return items;
  }

  /** Sound: however the values are found, it is shown that they turn the heads into the items. */
  #match(heads: readonly Callable[], ids: readonly number[], from: Variant, refuse: (goal: Formula) => Refusal): Match {
    const items = this.#items(ids);
    if (items.length !== heads.length || !items.every(({ term }, index) => samePredicate(term, heads[index]!)))
      refuseStep(`the step takes ${heads.map(indicatorOf).join(', ')}`);
    const { equations } = this.#end;
    const guesses = equations.binds ? [new Map(), equations.guess] : [];
    for (const [method, guess] of guesses.entries()) {
      const values = method >= from.method && this.#matchBy(guess, heads, items);
      if (values) return { method, items, ...values };
    }
    // A part of a term under the unifier can be stored as it is, because the unifier is idempotent.
    const values: Bindings = new Map();
    const viewed = items.map(({ term }) => equations.view(term));
    const matches = matchAll(heads, viewed, values);
    if (!this.knowledge.entails(matches)) throw refuse(matches);
    return { method: guesses.length, items, plain: values, viewed: values };
  }

  /** Takes the values from the items under a guess at the unifier, if they can be shown to fit under the true one. */
  #matchBy(
    guess: Substitution,
    heads: readonly Callable[],
    items: readonly Item[],
  ): Pick<Match, 'plain' | 'viewed'> | undefined {
    const { equations } = this.#end;
    const plain: Bindings = new Map();
    const guessed = items.map(({ term }) => resolve(term, guess));
    matchAll(heads, guessed, plain);
    const fits = heads.map((head, index) =>
      identical(equations.view(substitute(head, plain)), equations.view(items[index]!.term)),
    );
    if (!this.knowledge.entails(all(fits))) return undefined;
    return { plain, viewed: new Map([...plain].map(([id, term]) => [id, equations.view(term)])) };
  }

  #notAStep(what: string, goal: Formula, { span }: { readonly span?: Span }): Refusal {
    if (this.knowledge.entails(not(goal)))
      return this.#refusal('unsound-step', `in no covered state is it so that ${what}`, { goal, span });
    return this.#refusal('incomplete-step', `it is not shown in every covered state that ${what}`, { goal, span });
  }

  #refusal(code: RefusalCode, reason: string, details: RefusalDetails): Refusal {
    return new Refusal(code, reason, { ...details, given: and(this.#end.given, this.#end.alive) });
  }

  #replacing(removed: readonly Item[], added: readonly Item[], learnt: Formula): End {
    const { store, given, alive } = this.#end;
    const kept = store.filter((item) => !removed.includes(item));
    return { ...this.#end, store: [...kept, ...added], given: and(given, implies(alive, learnt)) };
  }

  #then(end: End, by: TakenStep['by'], added: readonly Item[] = [], match?: Match, way = 0): Derivation {
    const steps = [...this.steps, { by, values: match?.viewed ?? new Map(), knowledge: this.knowledge }];
    const next = new Derivation(
      this.scene,
      this.lemmas,
      this.#start,
      end,
      added,
      { method: match?.method ?? 0, way },
      steps,
    );
    if (end.given === this.#end.given && end.alive === this.#end.alive) next.#knowledge = this.#knowledge;
    return next;
  }
}

/** A term of a body or of a lemma's results. A call in it is computed from what the heads are now. */
function fill(term: Callable, { plain, viewed }: Match, own: Substitution): Callable {
  return mapOpaque(term, (opaque) =>
    opaque.kind === 'variable'
      ? (plain.get(opaque.id) ?? own.get(opaque.id) ?? opaque)
      : substitute(opaque, new Map([...viewed, ...own])),
  ) as Callable;
}
