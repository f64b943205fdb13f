// Rewrites one rule, so that it calls none of the file's plain predicates. docs/soundness.md argues each form.

import { Budget, OutsideModel, countSymbols } from '../../chr/concrete/limits.js';
import { callsOf, hasChoice, headsOf, isPrologs } from '../../chr/program.js';
import type { Body, BodyCall, Program, Rule } from '../../chr/program.js';
import type { Span } from '../../chr/span.js';
import { argsOf, compound, indicatorOf, list, variablesOf } from '../../chr/term.js';
import type { Term } from '../../chr/term.js';
import { beyondContracts } from '../leaks.js';
import { metaArgumentsOf } from '../prolog.js';
import { caseOf, goalsOf, goalsOfClause, keyLength, unification } from './cases.js';
import type { Case, Equation } from './cases.js';
import { SUCCEED, callOf, conditional, conjunction, disjunction, failAt, isCut, negation } from './goals.js';
import { isOutput } from './output.js';
import { addsConstraint, testKindOf } from './tests.js';
import type { ContractKinds } from './tests.js';
import { unwrapped } from './wrappers.js';

/** A guard, a condition and a negation are tests, which may backtrack. The rest of a body may not. */
type Place = 'test' | 'body';

/** A clause in a body: it is taken if `selector` passes. With `commits`, no later clause is tried after that. */
interface Branch {
  readonly selector: Body;
  readonly rest: Body;
  readonly commits: boolean;
  /** For a last clause that has no tests to select it: all its goals, which run whenever no earlier clause is taken. */
  readonly otherwise?: Body;
}

/** For one rule. A goal or a clause costs `GOAL_COST`, and four symbols of a goal cost one more. */
const MAX_UNFOLDING = 10_000;
const GOAL_COST = 10;

/** Thrown where a predicate is met within itself. */
class Recursion {
  constructor(readonly indicator: string) {}
}

export class Unfolder {
  readonly #budget = new Budget(MAX_UNFOLDING);
  readonly #inHeads: ReadonlySet<number>;
  /** The variables that have occurred so far. They choose between forms that are all sound. */
  #seen: Set<number>;
  /** The calls that are being unfolded, outermost first. */
  readonly #open: string[] = [];
  readonly #unfolded: string[] = [];
  readonly #output: BodyCall[] = [];

  private constructor(
    readonly program: Program,
    readonly contracts: ContractKinds,
    heads: readonly Term[],
  ) {
    this.#inHeads = new Set(variablesOf(heads).map(({ id }) => id));
    this.#seen = new Set(this.#inHeads);
  }

  static rewrite(rule: Rule, program: Program, contracts: ContractKinds): Rule {
    const unfolder = new Unfolder(program, contracts, headsOf(rule));
    const guard = unfolder.#goal(rule.guard, 'test');
    const body = unfolder.#goal(rule.body, 'body');
    return { ...rule, guard, body, unfolded: [...new Set(unfolder.#unfolded)], output: unfolder.#output };
  }

  /** The clauses of a predicate as a test, in which its calls of itself stay. Nothing if they print. */
  static expand(call: BodyCall, program: Program, contracts: ContractKinds): Body | undefined {
    const kept = new Map([...contracts, [indicatorOf(call.term), { kind: 'test' } as const]]);
    const unfolder = new Unfolder(program, kept, [call.term]);
    const body = unfolder.#rewritten(call, 'test');
    return unfolder.#output.length === 0 ? body : undefined;
  }

  #goal(goal: Body, place: Place): Body {
    switch (goal.kind) {
      case 'call':
        return this.#call(goal, place);
      case 'and':
        return this.#all(goal.goals, place);
      case 'or': {
        const [left, right] = this.#apart([goal.left, goal.right], (part) => this.#goal(part, place));
        return { ...goal, left: left!, right: right! };
      }
      case 'if': {
        const [taken, other] = this.#apart(
          [
            [goal.condition, goal.then],
            [SUCCEED, goal.otherwise],
          ],
          ([test, next]) => ({
            test: this.#goal(test!, 'test'),
            next: this.#goal(next!, place),
          }),
        );
        return { ...goal, condition: taken!.test, then: taken!.next, otherwise: other!.next };
      }
      case 'not':
        return { ...goal, goal: this.#aside(() => this.#goal(goal.goal, 'test')) };
    }
  }

  #all(goals: readonly Body[], place: Place): Body {
    return conjunction(goals.map((goal) => this.#goal(goal, place)));
  }

  /** Does some work, and forgets the variables that it saw. */
  #aside<T>(work: () => T): T {
    const before = this.#seen;
    this.#seen = new Set(before);
    try {
      return work();
    } finally {
      this.#seen = before;
    }
  }

  /** Works on alternatives, none of which sees the variables of another. */
  #apart<T, R>(alternatives: readonly T[], work: (alternative: T, index: number) => R): R[] {
    const done = alternatives.map((one, index) => this.#aside(() => ({ result: work(one, index), seen: this.#seen })));
    for (const { seen } of done) for (const id of seen) this.#seen.add(id);
    return done.map(({ result }) => result);
  }

  #isFresh(term: Term): boolean {
    return term.kind === 'variable' && !this.#seen.has(term.id);
  }

  #call(call: BodyCall, place: Place): Body {
    const { term, span } = call;
    const indicator = indicatorOf(term);
    if (this.#open.length > 0) {
      this.#budget.spend(GOAL_COST);
      countSymbols(term, this.#budget);
    }
    const rewritten = this.contracts.has(indicator) ? undefined : this.#rewritten(call, place);
    if (rewritten) return rewritten;
    // A predicate's result is bound within the step. As a pending `=`, it would reach the store after its users.
    const givesResult =
      place === 'body' && this.#open.length > 0 && indicator === '=/2' && this.#isFresh(argsOf(term)[0]!);
    for (const { id } of variablesOf([term])) this.#seen.add(id);
    return givesResult ? conditional(call, SUCCEED, call, span) : call;
  }

  /** Nothing if the call stays as it is. */
  #rewritten(call: BodyCall, place: Place): Body | undefined {
    const { term, span } = call;
    const indicator = indicatorOf(term);
    if (isOutput(term, this.program)) {
      if (!this.#output.some((other) => other.term === term)) this.#output.push(call);
      return SUCCEED;
    }
    const wrapped = goalsOf(unwrapped(call, this.program));
    if (wrapped) return this.#within('', () => this.#sequence(wrapped, place, span));
    const clauses = this.program.definitions.get(indicator);
    if (!clauses) return undefined;
    if (this.#open.includes(indicator)) throw new Recursion(indicator);
    return this.#within(indicator, () => {
      this.#budget.spend(GOAL_COST * clauses.length);
      const bodies = clauses.map(goalsOfClause);
      if (bodies.includes(undefined)) return undefined;
      this.#unfolded.push(indicator);
      const cases = clauses.flatMap((clause, index) => caseOf(term, clause, bodies[index]!) ?? []);
      if (cases.length === 0) return failAt(span);
      const goal = place === 'test' ? this.#asTest(cases, span) : this.#asBody(cases, call);
      return this.#prefersContract(call, goal) ? undefined : goal;
    });
  }

  /** A meta-call such as `findall/3` can have no contract, but a predicate that is written with it often can. */
  #prefersContract({ term }: BodyCall, unfolded: Body): boolean {
    const isMetaCall = ({ term: inner }: BodyCall): boolean =>
      isPrologs(indicatorOf(inner), this.program) &&
      metaArgumentsOf(inner.name, argsOf(inner).length).some((position) => position < argsOf(inner).length);
    return callsOf(unfolded).some(isMetaCall) && !beyondContracts(term.name, argsOf(term).length, this.program);
  }

  /** Unfolds one call. It gives up, and records nothing, on a recursive predicate or an outermost call that grows too large. */
  #within(indicator: string, work: () => Body | undefined): Body | undefined {
    const [depth, unfolded, output] = [this.#open.length, this.#unfolded.length, this.#output.length];
    let goal: Body | undefined;
    this.#open.push(indicator);
    try {
      [goal] = this.#apart([work], (run) => run());
    } catch (thrown) {
      const isTooLarge = thrown instanceof OutsideModel && depth === 0;
      if (!isTooLarge && !(thrown instanceof Recursion && thrown.indicator === indicator)) throw thrown;
    } finally {
      this.#open.pop();
    }
    if (!goal) [this.#unfolded.length, this.#output.length] = [unfolded, output];
    return goal;
  }

  /** Goals with no other clause to go back to: each cut only keeps the first solution of the goals before it. */
  #sequence(goals: readonly Body[], place: Place, span: Span): Body {
    const cut = goals.findLastIndex(isCut);
    if (cut < 0) return this.#all(goals, place);
    const before = goals.slice(0, cut);
    // What a body can model has one solution anyway, so there only a choice among tests needs the cut.
    const isTest = place === 'test' || this.#isChoiceOfTests(this.#aside(() => this.#sequence(before, 'test', span)));
    const first = isTest
      ? conditional(this.#sequence(before, 'test', span), SUCCEED, failAt(span), span)
      : this.#sequence(before, 'body', span);
    return conjunction([first, this.#all(goals.slice(cut + 1), place)]);
  }

  #isChoiceOfTests(goal: Body): boolean {
    return hasChoice(goal) && !addsConstraint(goal, this.program);
  }

  /** The head's unification and the goals before the first cut select the clause. */
  #committed({ equations, goals, span }: Case, place: Place): Branch {
    const cut = goals.findIndex(isCut);
    const selector = this.#all([unification(equations, span), ...goals.slice(0, cut)], 'test');
    return { selector, rest: this.#sequence(goals.slice(cut + 1), place, span), commits: true };
  }

  /** A clause with a cut is an if-then-else over the later clauses, and any other is an alternative to them. */
  #asTest(cases: readonly Case[], span: Span): Body {
    const branches = this.#apart(cases, (one): Branch => {
      if (one.goals.some(isCut)) return this.#committed(one, 'test');
      const rest = this.#all([unification(one.equations, one.span), ...one.goals], 'test');
      return { selector: SUCCEED, rest, commits: false };
    });
    return branches.reduceRight<Body | undefined>((later, { selector, rest, commits }) => {
      if (commits) return conditional(selector, rest, later ?? failAt(span), span);
      return later ? disjunction([rest, later], span) : rest;
    }, undefined)!;
  }

  #asBody(cases: readonly Case[], call: BodyCall): Body {
    if (cases.length === 1) return this.#alone(cases[0]!, cases[0]!.equations);
    const length = keyLength(cases);
    const key = variablesOf(argsOf(call.term).slice(0, length));
    if (length === undefined || key.some((variable) => this.#isFresh(variable))) return this.#byTests(cases, call);
    // Arguments that match one clause's key unify with no other's. `safe` shows that a match binds no variable of the
    // rule's heads. It says nothing of the rule's own variables, so those must be ground by now.
    const own = key.filter(({ id }) => !this.#inHeads.has(id));
    const isSettled = own.length === 0 ? SUCCEED : callOf(compound('ground', [list(own)]), call.span);
    const branches = this.#apart(cases, (one): Branch => {
      const inKey = ({ position }: Equation): boolean => position < length;
      const selector = this.#goal(unification(one.equations.filter(inKey), one.span), 'test');
      return {
        selector,
        rest: this.#alone(
          one,
          one.equations.filter((equation) => !inKey(equation)),
        ),
        commits: true,
      };
    });
    return conditional(isSettled, this.#chain(branches, call), { ...call, unmodelled: true }, call.span);
  }

  /** A clause that no other can follow. */
  #alone({ goals, span }: Case, equations: readonly Equation[]): Body {
    return this.#sequence([...equations.map((equation) => unification([equation], span)), ...goals], 'body', span);
  }

  #byTests(cases: readonly Case[], call: BodyCall): Body {
    const branches = this.#apart(cases, (one, index): Branch => {
      const { equations, goals, span } = one;
      const isLast = index === cases.length - 1;
      if (!isLast && goals.some(isCut)) return this.#committed(one, 'body');
      const count = this.#aside(() => this.#countTests(one));
      if (isLast && count === 0)
        return {
          selector: unification(equations, span),
          rest: SUCCEED,
          commits: true,
          otherwise: this.#alone(one, equations),
        };
      const selector = this.#all([unification(equations, span), ...goals.slice(0, count)], 'test');
      const rest = this.#sequence(goals.slice(count), 'body', span);
      return { selector, rest, commits: isLast && (goals.slice(count, count + 1).some(isCut) || !hasChoice(selector)) };
    });
    return this.#chain(branches, call);
  }

  /** How many goals select a clause with no cut: its first tests, if no second solution of theirs could differ. */
  #countTests({ equations, goals }: Case): number {
    const hasPattern = equations.some(({ given }) => !this.#isFresh(given));
    const binders: boolean[] = [];
    for (const goal of goals) {
      const kind = isCut(goal) ? undefined : testKindOf(this.#goal(goal, 'test'), this.program, this.contracts);
      if (kind === undefined) break;
      binders.push(kind === 'may bind');
    }
    // A goal that binds, with no test after it, is most likely a result. It selects only if nothing else does.
    return binders.lastIndexOf(false) + 1 || (binders.length > 0 && !hasPattern ? 1 : 0);
  }

  /**
   * Where a clause with no cut and a later one are both selected, Prolog leaves a choice, and the call is not modelled.
   * A later failure makes Prolog try the other alternatives of a selector, so they are run too, and must not err.
   */
  #chain(branches: readonly Branch[], call: BodyCall): Body {
    const { span } = call;
    const passes = (test: Body): Body => negation(negation(test, span), span);
    return branches.reduceRight((later, { selector, rest, commits, otherwise }, index) => {
      const taken = otherwise ?? conditional(selector, rest, later, span);
      if (commits) return taken;
      const rivals = branches.slice(index + 1).map((branch) => branch.selector);
      this.#budget.spend(GOAL_COST * rivals.flatMap(callsOf).length);
      const exhausts = hasChoice(selector) ? negation(conjunction([selector, failAt(span)]), span) : SUCCEED;
      const hasRival = rivals.length > 0 ? passes(disjunction(rivals, span)) : failAt(span);
      const overlap = conjunction([exhausts, passes(selector), hasRival]);
      return conditional(overlap, { ...call, unmodelled: true }, taken, span);
    }, failAt(span));
  }
}
