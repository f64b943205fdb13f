// Queries with variables, and facts that make rules apply to them. The facts only steer a search: they prove nothing.

import { BUILTINS, IS_LIST } from '../trusted/chr/builtins.js';
import { mayHold } from '../trusted/chr/concrete/invariant.js';
import type { Budget } from '../trusted/chr/concrete/limits.js';
import { queryState } from '../trusted/chr/concrete/state.js';
import { TRUE, all, and, identical, instantiate, not, or, predicate, test } from '../trusted/chr/formula.js';
import type { Formula } from '../trusted/chr/formula.js';
import { addTo, memoized } from '../trusted/chr/maps.js';
import { callsOf } from '../trusted/chr/program.js';
import type { Body, Rule } from '../trusted/chr/program.js';
import { roleOf } from '../trusted/chr/statement.js';
import type { Statement } from '../trusted/chr/statement.js';
import {
  argsOf,
  atom,
  compound,
  freshRenaming,
  freshVariable,
  indicatorOf,
  mostGeneral,
  substitute,
} from '../trusted/chr/term.js';
import { variablesOf } from '../trusted/chr/term.js';
import type { Callable, Term } from '../trusted/chr/term.js';
import { unify } from '../trusted/chr/unify.js';
import type { Random } from '../sampling/random.js';
import { tryInstance } from '../sampling/instance.js';
import { goalsOf, neighbourOf, renamed, someTerm, vocabularyOf } from '../sampling/values.js';

function conditionOf(statement: Statement, goal: Body): Formula {
  const of = (part: Body): Formula => conditionOf(statement, part);
  if (goal.kind === 'and') return all(goal.goals.map(of));
  if (goal.kind === 'or') return or(of(goal.left), of(goal.right));
  if (goal.kind === 'if')
    return or(and(of(goal.condition), of(goal.then)), and(not(of(goal.condition)), of(goal.otherwise)));
  if (goal.kind === 'not') return not(of(goal.goal));
  const [indicator, args] = [indicatorOf(goal.term), argsOf(goal.term)];
  const builtin = roleOf(statement, indicator) === 'builtin' ? BUILTINS.get(indicator) : undefined;
  if (!builtin) return TRUE;
  if (builtin.unifies)
    return and(indicator === 'is/2' ? test('evaluable', args[1]!) : TRUE, identical(...builtin.unifies(...args)));
  const domain = indicator === 'length/2' ? predicate(IS_LIST, [args[0]!]) : builtin.domain?.(...args);
  return and(builtin.outcome(...args).succeeds, domain ?? TRUE);
}

/** By indicator, the rules that have such a head, and those whose body adds such a goal. */
type RuleIndex = Readonly<Record<'heads' | 'body', Map<string, Rule[]>>>;

const ruleIndexOf = memoized((statement: Statement): RuleIndex => {
  const index: RuleIndex = { heads: new Map(), body: new Map() };
  for (const rule of statement.program.rules) {
    for (const [rules, goals] of [[index.heads, rule.heads] as const, [index.body, callsOf(rule.body)] as const]) {
      for (const indicator of new Set(goals.map(({ term }) => indicatorOf(term)))) {
        addTo(rules, indicator, rule);
      }
    }
  }
  return index;
});

export class Sketch {
  private readonly goals: Callable[] = [];
  /** What the rules that are meant to fire would add. */
  private readonly produced: Callable[] = [];
  private readonly facts: Formula[] = [];

  constructor(
    private readonly statement: Statement,
    private readonly random: Random,
  ) {}

  add(goal: Callable): void {
    this.goals.push(goal);
  }

  /**
   * Matches a rule's heads with the `given` terms, and with new goals where there are none. Gives its body.
   * With `guardChance` its guard is to hold. Otherwise it is left open, or is to fail.
   */
  involve(rule: Rule, given: readonly (Callable | undefined)[] = [], guardChance = 0.9): Callable[] {
    const renaming = freshRenaming(variablesOf(goalsOf(rule)));
    for (const [position, { term }] of rule.heads.entries()) {
      const [head, filler] = [substitute(term, renaming), given[position]];
      if (!filler) this.add(head);
      else if (unify(head, filler, new Map())) this.facts.push(identical(head, filler));
    }
    const guard = instantiate(conditionOf(this.statement, rule.guard), renaming);
    if (this.random.chance(guardChance)) this.facts.push(guard);
    else if (guard !== TRUE && this.random.chance(0.5)) this.facts.push(not(guard));
    const body = callsOf(rule.body).map(({ term }) => substitute(term, renaming));
    this.produced.push(...body);
    return body;
  }

  /** Has a rule add the goal, where the query would otherwise hold it itself. */
  produce(goal: Callable): void {
    const rules = ruleIndexOf(this.statement).body.get(indicatorOf(goal));
    if (!rules) {
      this.add(goal);
      return;
    }
    const same = this.involve(this.random.pick(rules)).filter((other) => unify(other, goal, new Map()));
    if (same.length > 0) this.facts.push(identical(this.random.pick(same), goal));
  }

  /** Adds something that could tell two outcomes apart: partners for a further rule, or any constraint. */
  extend(): void {
    const { statement, random } = this;
    const present = [...this.goals, ...this.produced];
    const seed = present.length > 0 && random.chance(0.65) ? random.pick(present) : undefined;
    const rules = seed && ruleIndexOf(statement).heads.get(indicatorOf(seed));
    if (seed && rules) {
      const rule = random.pick(rules);
      const places = rule.heads.filter(({ term }) => indicatorOf(term) === indicatorOf(seed));
      const place = random.pick(places);
      this.involve(
        rule,
        rule.heads.map((head) => (head === place ? seed : undefined)),
        0.5,
      );
    } else if (present.length > 0 && random.chance(0.3)) {
      const goal = random.pick(present);
      if (roleOf(statement, indicatorOf(goal)) === 'constraint') this.add(random.chance(0.5) ? goal : renamed(goal));
    } else {
      const { allowed } = vocabularyOf(statement);
      if (allowed.length > 0) this.add(mostGeneral(random.pick(allowed)));
    }
  }

  /** A query within the invariant, with luck. */
  query(budget: Budget): Callable[] | undefined {
    const { store } = queryState(this.goals.filter((goal) => mayHold(this.statement, indicatorOf(goal))));
    const instance = tryInstance(this.statement, { store, facts: all(this.facts) }, this.random, { budget });
    return instance?.state.history.size === 0 ? instance.state.store.map(({ term }) => term) : undefined;
  }
}

/** The query with a constraint that shares a variable with it, so that a final state shows what became of that. */
export function withObserver(statement: Statement, query: readonly Callable[], random: Random): readonly Callable[] {
  const variables = variablesOf(query);
  const candidates = vocabularyOf(statement).allowed.filter((indicator) => !indicator.endsWith('/0'));
  if (variables.length === 0 || candidates.length === 0) return query;
  const general = mostGeneral(random.pick(candidates));
  const args = argsOf(general).map(() => (random.chance(0.5) ? freshVariable() : atom('a')));
  return [...query, compound(general.name, args.with(random.below(args.length), random.pick(variables)))];
}

/** The query with one of its variables, or one argument, bound by a pending unification instead. */
export function withBinding(statement: Statement, query: readonly Callable[], random: Random): readonly Callable[] {
  const variables = variablesOf(query);
  if (variables.length > 0 && random.chance(0.6)) {
    const vocabulary = vocabularyOf(statement);
    const value = random.chance(0.35) ? random.pick(variables) : someTerm(vocabulary, random);
    return [...query, compound('=', [random.pick(variables), value])];
  }
  const index = random.below(query.length);
  const goal = query[index];
  if (goal?.kind !== 'compound' || goal.args.length === 0) return query;
  const [position, variable] = [random.below(goal.args.length), freshVariable()];
  const value: Term = random.chance(0.8) ? goal.args[position]! : neighbourOf(goal.args[position]!, random);
  return [
    ...query.with(index, compound(goal.name, goal.args.with(position, variable))),
    compound('=', [variable, value]),
  ];
}
