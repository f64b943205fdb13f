// A tableau: facts are contradictory if every branch closes. Each rule below only adds what follows from its branch,
// so the order in which they run decides how much is found, and never whether it is true.

import { Evaluator } from '../../chr/concrete/evaluator.js';
import { FALSE, TRUE, all, any, instantiate, isHole, not, test, truth } from '../../chr/formula.js';
import type { Formula, PredicateFormula, SomeFormula } from '../../chr/formula.js';
import type { Definitions } from '../../chr/statement.js';
import {
  freshRenaming,
  isGround,
  keyOfAll,
  listParts,
  mostGeneral,
  someVariable,
  substituteAll,
} from '../../chr/term.js';
import { refutes } from '../arithmetic/certificate.js';
import { arithmeticOf } from './arithmetic.js';
import { bindingLaws } from './bindings.js';
import { atomKey } from './branch.js';
import type { Atomic, Branch, Law, Literal } from './branch.js';
import { describeCall, unfoldCall } from './calls.js';
import { congruences, divisionCongruences } from './congruences.js';
import { listLaws } from './elements.js';
import type { Guide, Hints } from './hints.js';
import { carryStableFacts } from './instantiation.js';
import { ANY_KIND, KINDS_OF_TEST } from './kinds.js';
import { setLaws, setsContradict } from './sets.js';
import type { Stability } from './stability.js';
import { consequenceOfTest, functorOf, rewriteTest } from './tests.js';
import { promiseOf, unfoldFunction, unfoldPredicate, withLowerPremises } from './unfolding.js';

export interface Vocabulary {
  readonly definitions: Definitions;
  readonly stability: Stability;
  readonly hints: Hints;
}

/** Facts visited for one question, weighed by size, after which the answer is "don't know". */
const MAX_WORK = 400_000;

/** How often a branch may unfold definitions on arguments whose form is not known. */
const MAX_GUESSING_ROUNDS = 3;

const LONG_LIST = 50;

const costOf = (key: string): number => 1 + (key.length >> 4);

const withValue = (formula: Formula, value: boolean): Formula => (value ? formula : not(formula));

function* lawsOf(branch: Branch, { definitions }: Vocabulary): Generator<Law> {
  yield* bindingLaws(branch);
  yield* setLaws(branch);
  yield* listLaws(branch, definitions);
}

export class Tableau {
  /** It left a branch open on which it would have had laws to add. */
  missedLaws = false;
  #work = 0;

  /** A tableau with no guide can only saturate. The laws of bindings and sets bring many cases, so they are an option. */
  constructor(
    readonly vocabulary: Vocabulary,
    readonly guide?: Guide,
    readonly usesLaws = false,
  ) {}

  get #isSpent(): boolean {
    return this.#work > MAX_WORK || this.guide?.givesUp(this.#work) === true;
  }

  refutes(branch: Branch, rounds = MAX_GUESSING_ROUNDS): boolean {
    return this.#closesAtOnce(branch) || this.#closesByCases(branch, rounds);
  }

  /** Sound: the disjunction is a fact of the branch, so a branch that each of its alternatives closes is closed. */
  #closesByCases(branch: Branch, rounds: number): boolean {
    if (this.#isSpent) return this.#leaveOpen(branch);
    const choice = branch.choices.length > 0 && this.guide && branch.choices[this.guide.nextChoice(branch)];
    if (!choice) return rounds > 0 && this.#guess(branch) ? this.refutes(branch, rounds - 1) : this.#leaveOpen(branch);
    branch.choices = branch.choices.filter((other) => other !== choice);
    return (choice.formula.kind === 'or' ? choice.formula.parts : [choice.formula]).every((alternative) => {
      const inner = branch.copy();
      inner.pending.push(alternative);
      if (!this.#closesAtOnce(inner)) return this.#closesByCases(inner, rounds);
      this.guide?.closedBy(choice);
      return true;
    });
  }

  #leaveOpen(branch: Branch): false {
    this.missedLaws = !this.usesLaws && !lawsOf(branch, this.vocabulary).next().done;
    return false;
  }

  #addLaws(branch: Branch): void {
    for (const [key, fact] of lawsOf(branch, this.vocabulary)) {
      this.#work += costOf(key);
      if (this.#isSpent) return;
      if (branch.once(`law ${key}`)) branch.pending.push(fact);
    }
  }

  #closesAtOnce(branch: Branch): boolean {
    for (;;) {
      this.saturate(branch);
      if (branch.closed || this.#isSpent) return branch.closed;
      if (this.usesLaws) this.#addLaws(branch);
      const problem = arithmeticOf(branch);
      if (branch.pending.length > 0) continue;
      this.#work += 4 * problem.hypotheses.length;
      const certificate = problem.hypotheses.length > 0 && this.guide?.certificate(problem);
      return (certificate && refutes(certificate, problem)) || setsContradict(branch);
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
        branch.choices.push({ formula: any(fact.parts.map((part) => withValue(part, value))), origin: {} });
        branch.choicesReviewed = -1;
        return;
      case 'some':
        if (value) return this.#introduce(fact, branch);
        branch.universals = [...branch.universals, fact];
        return;
      case 'stored':
        throw new Error('`exists` outside an invariant');
      default:
        return this.#sortAtom(branch.normalAtom(fact), value, branch);
    }
  }

  /** Sound: the new variables name the terms that exist. */
  #introduce({ variables, body }: SomeFormula, branch: Branch): void {
    const renaming = freshRenaming(variables);
    branch.introduced = [...branch.introduced, ...renaming.values()];
    this.#sort(instantiate(body, renaming), true, branch);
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
    branch.equate(a, mostGeneral(`${name}/${arity}`));
  }

  /** Runs a predicate on a long ground list, which would take a round of saturation for each element. */
  #compute(atom: PredicateFormula): boolean | undefined {
    const isLong = atom.args.every(isGround) && atom.args.some((arg) => listParts(arg).items.length > LONG_LIST);
    return isLong ? new Evaluator(this.vocabulary.definitions).holds(atom) : undefined;
  }

  #reviewLiteral(key: string, literal: Literal, branch: Branch): void {
    this.#work += costOf(key);
    const { atom, value } = literal;
    const { definitions, stability, hints } = this.vocabulary;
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
      if (hints.unfoldsAtOnce(atom, definitions)) this.#unfold(literal, branch);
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
    const { definitions, hints } = this.vocabulary;
    branch.calls.forEach((named, key) => {
      this.#work += costOf(key);
      if (named.unfolded && named.described) return;
      const { call } = named;
      const result = branch.normal(named.result);
      if (!named.described) branch.pending.push(describeCall(call, result, branch, definitions));
      const definition = definitions.functions.get(call.name);
      const unfolds = definition && (guessing || hints.unfoldsAtOnce(call, definitions));
      const fact = unfolds ? unfoldFunction(definition, call.args, result) : unfoldCall(call, result, branch);
      if (fact) branch.pending.push(fact);
      if (fact || !named.described)
        branch.calls.set(key, { call, result: named.result, described: true, unfolded: fact !== undefined });
    });
  }

  /** Drops the alternatives that are false. A choice with one alternative left is a fact. */
  #reviewChoices(branch: Branch): void {
    branch.choices = branch.choices.flatMap(({ formula, origin }) => {
      const decided = this.#simplified(formula, branch);
      if (decided.kind === 'or' && decided !== FALSE) return [{ formula: decided, origin }];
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
        const parts: Formula[] = [];
        for (const part of formula.parts) {
          parts.push(this.#simplified(part, branch));
          if (parts.at(-1) === truth(formula.kind === 'or')) break;
        }
        return formula.kind === 'and' ? all(parts) : any(parts);
      }
      case 'not':
        return not(this.#simplified(formula.body, branch));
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

  /** Sound whatever is proposed: if `q(X)` holds for no `X`, then it does not hold for the `a` that was guessed. */
  #instancesOfUniversals(branch: Branch): Formula[] {
    return branch.universals.flatMap((universal, index) =>
      [...this.vocabulary.hints.witnesses(universal, branch)].flatMap((witness) => {
        const values = substituteAll(universal.variables, witness);
        if (values.some((value) => someVariable(value, isHole))) return [];
        if (!branch.once(`witness ${index} ${keyOfAll(values)}`)) return [];
        const bindings = new Map(universal.variables.map(({ id }, place) => [id, values[place]!]));
        return [not(instantiate(universal.body, bindings))];
      }),
    );
  }

  /** Adds the facts that saturation holds back. Says whether there were any. */
  #guess(branch: Branch): boolean {
    branch.pending.push(...this.#instancesOfUniversals(branch), ...congruences(branch), ...divisionCongruences(branch));
    for (const literal of branch.literals.values()) this.#unfold(literal, branch);
    this.#reviewCalls(branch, true);
    return branch.pending.length > 0;
  }
}
