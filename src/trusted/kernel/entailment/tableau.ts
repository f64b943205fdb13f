// A tableau: facts are contradictory if every branch closes. Each rule below only adds what follows from its branch,
// so the order in which they run decides how much is found, and never whether it is true.

import { Evaluator } from '../../chr/concrete/evaluator.js';
import { FALSE, TRUE, all, any, instantiate, not, test, truth } from '../../chr/formula.js';
import type { Formula, PredicateFormula } from '../../chr/formula.js';
import type { Definitions } from '../../chr/statement.js';
import { compound, freshRenaming, freshVariable, isGround, listParts } from '../../chr/term.js';
import { refutes } from '../arithmetic/certificate.js';
import type { CertificateSearch } from '../arithmetic/certificate.js';
import { arithmeticOf } from './arithmetic.js';
import { atomKey } from './branch.js';
import type { Atomic, Branch, Choice, Literal } from './branch.js';
import { describeCall, unfoldCall } from './calls.js';
import { congruences, divisionCongruences, instancesOfUniversals } from './guesses.js';
import { carryStableFacts } from './instantiation.js';
import { ANY_KIND, KINDS_OF_TEST } from './kinds.js';
import { setsContradict } from './sets.js';
import type { Stability } from './stability.js';
import { consequenceOfTest, functorOf, rewriteTest } from './tests.js';
import { promiseOf, unfoldFunction, unfoldPredicate, withLowerPremises } from './unfolding.js';
import type { Recursion } from './unfolding.js';

export interface Vocabulary {
  readonly definitions: Definitions;
  readonly stability: Stability;
  readonly recursion: Recursion;
  readonly findCertificate: CertificateSearch;
}

/** Facts visited for one question, weighed by size, after which the answer is "don't know". */
const WORK_LIMIT = 400_000;

/** The same after each short cut, which may turn out to be the longer way. */
const LIMIT_IF_POSTPONED = 10_000;
const LIMIT_IF_REORDERED = 100_000;

/** How often a branch may unfold definitions on arguments whose form is not known. */
const GUESSING_ROUNDS = 3;

const LONG_LIST = 50;

const costOf = (key: string): number => 1 + (key.length >> 4);

const withValue = (formula: Formula, value: boolean): Formula => (value ? formula : not(formula));

/** What a tableau may do to save time. Neither changes its rules. */
export interface ShortCuts {
  /** Leave out the costly methods of arithmetic. */
  readonly postpones?: boolean;
  /** While none of a branch's choices has closed one, take the cheapest by these costs, and not the newest. */
  readonly costsOn?: (branch: Branch) => (choice: Choice) => number;
}

export class Tableau {
  #work = 0;
  #clock = 0;
  #hasPostponed = false;
  #hasReordered = false;

  constructor(
    readonly vocabulary: Vocabulary,
    readonly shortCuts: ShortCuts = {},
  ) {}

  /** What to try next, if it has taken a short cut. Until it takes one, it does just what it would do without. */
  get fewerShortCuts(): ShortCuts | undefined {
    if (this.#hasReordered) return { postpones: this.shortCuts.postpones };
    return this.#hasPostponed && this.shortCuts.postpones ? {} : undefined;
  }

  get #isSpent(): boolean {
    return (
      this.#work > (this.#hasPostponed ? LIMIT_IF_POSTPONED : this.#hasReordered ? LIMIT_IF_REORDERED : WORK_LIMIT)
    );
  }

  refutes(branch: Branch, rounds = GUESSING_ROUNDS): boolean {
    if (this.closesAtOnce(branch)) return true;
    return this.#closesByCases(branch, rounds);
  }

  #closesByCases(branch: Branch, rounds: number): boolean {
    if (this.#isSpent) return false;
    if (branch.choices.length === 0) return rounds > 0 && this.#guess(branch) && this.refutes(branch, rounds - 1);
    const choice = this.#nextOn(branch);
    branch.choices = branch.choices.filter((other) => other !== choice);
    return (choice.formula.kind === 'or' ? choice.formula.parts : [choice.formula]).every((alternative) => {
      const inner = branch.copy();
      inner.pending.push(alternative);
      if (!this.closesAtOnce(inner)) return this.#closesByCases(inner, rounds);
      choice.priority.value = ++this.#clock;
      return true;
    });
  }

  /** The choice that last closed a branch comes first, so that an idle choice above it costs little. */
  #nextOn(branch: Branch): Choice {
    const { choices } = branch;
    const newest = choices.reduce((best, next) => (next.priority.value >= best.priority.value ? next : best));
    if (!this.shortCuts.costsOn || newest.priority.value > 0 || choices.length === 1) return newest;
    const costs = choices.map(this.shortCuts.costsOn(branch));
    const cheapest = choices[costs.lastIndexOf(costs.reduce((a, b) => Math.min(a, b)))]!;
    if (cheapest !== newest) this.#hasReordered = true;
    return cheapest;
  }

  closesAtOnce(branch: Branch): boolean {
    for (;;) {
      this.saturate(branch);
      if (branch.closed || this.#isSpent) return branch.closed;
      const problem = arithmeticOf(branch);
      if (branch.pending.length > 0) continue;
      this.#work += 4 * problem.hypotheses.length;
      const certificate =
        problem.hypotheses.length > 0 && this.vocabulary.findCertificate(problem, this.shortCuts.postpones);
      if (certificate === 'postponed') this.#hasPostponed = true;
      else if (certificate && refutes(certificate, problem)) return true;
      return setsContradict(branch);
    }
  }

  /** Applies every rule that does not branch, until none adds anything. */
  saturate(branch: Branch): void {
    while (!branch.closed && !this.#isSpent) {
      for (let fact = branch.pending.pop(); fact && !branch.closed; fact = branch.pending.pop())
        this.#sort(fact, true, branch);
      branch.refresh();
      if (branch.closed) return;
      if (branch.factsReviewed !== branch.version) {
        branch.factsReviewed = branch.version;
        branch.literals.forEach((literal, key) => this.#reviewLiteral(key, literal, branch));
        this.#reviewCalls(branch, false);
        carryStableFacts(branch, this.vocabulary.stability);
      } else if (branch.choicesReviewed !== branch.version) {
        branch.choicesReviewed = branch.version;
        this.#reviewChoices(branch);
      } else return;
    }
  }

  #sort(fact: Formula, value: boolean, branch: Branch): void {
    this.#work++;
    switch (fact.kind) {
      case 'not':
        return this.#sort(fact.body, !value, branch);
      case 'and':
      case 'or':
        if ((fact.kind === 'and') === value) return fact.parts.forEach((part) => this.#sort(part, value, branch));
        if (fact.parts.length === 0) branch.closed = true;
        branch.choices.push({ formula: any(fact.parts.map((part) => withValue(part, value))), priority: { value: 0 } });
        branch.choicesReviewed = -1;
        return;
      case 'some':
        // Sound: the new variables name the terms that exist.
        if (value) return this.#sort(instantiate(fact.body, freshRenaming(fact.variables)), true, branch);
        branch.universals = [...branch.universals, fact];
        return;
      case 'stored':
        throw new Error('`exists` outside an invariant');
      default:
        return this.#sortAtom(branch.normalAtom(fact), value, branch);
    }
  }

  #sortAtom(atom: Atomic, value: boolean, branch: Branch): void {
    const computed = atom.kind === 'predicate' ? this.#compute(atom) : undefined;
    if (computed !== undefined) return this.#sort(truth(computed), value, branch);
    if (atom.kind !== 'test') return branch.record(atom, value);
    const a = atom.args[0]!;
    const kinds = KINDS_OF_TEST[atom.test];
    if (kinds !== undefined) return branch.narrow(a, value ? kinds : ANY_KIND & ~kinds);
    if (value && atom.test === 'identical') return branch.equate(a, atom.args[1]!);
    const simpler = rewriteTest(atom, branch);
    if (simpler) return this.#sort(simpler, value, branch);
    if (!value || atom.test !== 'functor') return branch.record(atom, value);
    const { name, arity } = functorOf(atom.args);
    branch.equate(
      a,
      compound(
        name,
        Array.from({ length: arity }, () => freshVariable()),
      ),
    );
  }

  /** Runs a predicate on a long ground list, which would take a round of saturation for each element. */
  #compute(atom: PredicateFormula): boolean | undefined {
    const isLong = atom.args.every(isGround) && atom.args.some((arg) => listParts(arg).items.length > LONG_LIST);
    return isLong ? new Evaluator(this.vocabulary.definitions).holds(atom) : undefined;
  }

  #reviewLiteral(key: string, literal: Literal, branch: Branch): void {
    this.#work += costOf(key);
    const { atom, value } = literal;
    const { definitions, stability, recursion } = this.vocabulary;
    if (atom.kind === 'test') {
      const simpler = rewriteTest(atom, branch);
      if (simpler) {
        branch.literals.delete(key);
        branch.pending.push(withValue(simpler, value));
      } else {
        const consequence = consequenceOfTest(atom, value, branch);
        if (consequence !== TRUE && branch.once(key)) branch.pending.push(consequence);
      }
    } else if (atom.kind === 'predicate') {
      if (value && branch.once(key)) {
        const contract = definitions.contracts.get(atom.predicate);
        if (contract) branch.pending.push(promiseOf(atom.predicate, contract, atom.args));
        branch.pending.push(all(stability.groundArguments(atom).map((arg) => test('ground', arg))));
      }
      if (recursion.makesProgress('predicate', atom.predicate, atom.args)) this.#unfold(literal, branch);
    }
  }

  #unfold(literal: Literal, branch: Branch): void {
    const { atom, value } = literal;
    if (literal.unfolded || atom.kind !== 'predicate') return;
    const definition = this.vocabulary.definitions.predicates.get(atom.predicate);
    if (!definition) return;
    branch.literals.set(atomKey(atom), { atom, value, unfolded: true });
    const unfolded = unfoldPredicate(definition, atom.args);
    const inInduction = value && [...branch.calls.values()].some(({ call }) => call.name === 'height');
    branch.pending.push(
      inInduction ? withLowerPremises(unfolded, atom, this.vocabulary.definitions) : withValue(unfolded, value),
    );
  }

  #reviewCalls(branch: Branch, guessing: boolean): void {
    const { definitions, recursion } = this.vocabulary;
    branch.calls.forEach((named, key) => {
      this.#work += costOf(key);
      if (named.unfolded && named.described) return;
      const { call } = named;
      const result = branch.normal(named.result);
      if (!named.described) branch.pending.push(describeCall(call, result, branch, definitions));
      const definition = definitions.functions.get(call.name);
      const unfolds = definition && (guessing || recursion.makesProgress('function', call.name, call.args));
      const fact = unfolds ? unfoldFunction(definition, call.args, result) : unfoldCall(call, result, branch);
      if (fact) branch.pending.push(fact);
      if (fact || !named.described)
        branch.calls.set(key, { call, result: named.result, described: true, unfolded: fact !== undefined });
    });
  }

  /** Drops the alternatives that are false. A choice with one alternative left is a fact. */
  #reviewChoices(branch: Branch): void {
    branch.choices = branch.choices.flatMap(({ formula, priority }) => {
      const decided = this.#simplified(formula, branch);
      if (decided.kind === 'or' && decided !== FALSE) return [{ formula: decided, priority }];
      branch.pending.push(decided);
      return [];
    });
  }

  /** A formula that is equivalent on this branch. */
  #simplified(formula: Formula, branch: Branch): Formula {
    this.#work++;
    switch (formula.kind) {
      case 'and':
      case 'or': {
        const decisive = formula.kind === 'or' ? TRUE : FALSE;
        let changed: Formula[] | undefined;
        for (let index = 0; index < formula.parts.length; index++) {
          const simpler = this.#simplified(formula.parts[index]!, branch);
          if (simpler === decisive) return decisive;
          if (simpler !== formula.parts[index]) (changed ??= formula.parts.slice())[index] = simpler;
        }
        return !changed ? formula : formula.kind === 'and' ? all(changed) : any(changed);
      }
      case 'not': {
        const simpler = this.#simplified(formula.body, branch);
        return simpler === formula.body ? formula : not(simpler);
      }
      case 'some':
      case 'stored':
        return formula;
      default: {
        const atom = branch.normalAtom(formula);
        const simpler = atom.kind === 'test' && rewriteTest(atom, branch);
        if (simpler) return this.#simplified(simpler, branch);
        const value = branch.valueOf(atom);
        return value === undefined ? atom : truth(value);
      }
    }
  }

  /** Adds the facts that saturation holds back. Says whether there were any. */
  #guess(branch: Branch): boolean {
    branch.pending.push(...instancesOfUniversals(branch), ...congruences(branch), ...divisionCongruences(branch));
    for (const literal of branch.literals.values()) this.#unfold(literal, branch);
    this.#reviewCalls(branch, true);
    return branch.pending.length > 0;
  }
}
