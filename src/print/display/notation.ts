// Rewrites the kernel's own functions, which a proof cannot name, into what a proof would say.

import { BUILTINS } from '../../trusted/chr/builtins.js';
import { atomsIn, hole, predicate } from '../../trusted/chr/formula.js';
import type { Formula } from '../../trusted/chr/formula.js';
import { argumentOf } from '../../trusted/chr/functions.js';
import { memoized } from '../../trusted/chr/maps.js';
import { inputsOf } from '../../trusted/chr/modes.js';
import type { Statement } from '../../trusted/chr/statement.js';
import { CONS, argsOf, call, compound, freshVariable, indicatorOf, isCons, keyOf } from '../../trusted/chr/term.js';
import { mapOpaque, mostGeneral, opaquesOf, sameTerm, substitute, variablesOf } from '../../trusted/chr/term.js';
import type { Call, Callable, Term, Variable } from '../../trusted/chr/term.js';
import { functorOf } from '../../trusted/kernel/index.js';
import type { Scene } from '../../trusted/kernel/index.js';
import { isOperation } from '../../trusted/statement/evaluables.js';
import type { Printer } from '../printer.js';
import { isCounting, operation } from './arithmetic.js';

const BLANK = hole(0);

/** A goal that gives the result of a function, with variables for the function's arguments and result. */
interface Source {
  readonly goal: Callable;
  readonly inputs: readonly Variable[];
  readonly result: Variable;
}

/** By key, for each function that is the output of a predicate with another name, as `name_of` is of `functor/3`. */
const sourcesOf = memoized(({ modes }: Statement) => {
  const sources = new Map<string, Source>();
  const namesakes = new Set<string>();
  for (const [indicator, mode] of [...modes].flatMap(([key, list]) => list.map((one) => [key, one] as const))) {
    const goal = mostGeneral(indicator);
    const parameters = variablesOf([goal]);
    const inputs = inputsOf(mode, parameters);
    mode.on(...inputs).values.forEach((value, index) => {
      for (const part of opaquesOf(value)) {
        if (part.kind !== 'call' || !part.name.includes('#') || !sameTerm(part, call(part.name, inputs))) continue;
        if (part.name.startsWith(`${goal.name}/`)) namesakes.add(part.name);
        if (sources.has(part.name)) continue;
        const result = freshVariable();
        const output = mapOpaque(value, (other) => (other === part ? result : BLANK));
        const giving = substitute(goal, new Map([[parameters[mode.outputs[index]!]!.id, output]]));
        sources.set(part.name, { goal: giving, inputs, result });
      }
    });
  }
  for (const key of namesakes) sources.delete(key);
  return sources;
});

/** The variables that stand for calls. Texts about one scene share them, so that a name means one thing in all. */
class StandIns {
  readonly #byKey = new Map<string, Variable>();
  readonly #counts = new Map<string, number>();

  variableFor(term: Call, stem: string): Variable {
    const key = keyOf(term);
    if (!this.#byKey.has(key)) {
      const count = this.#counts.get(stem) ?? 0;
      this.#counts.set(stem, count + 1);
      this.#byKey.set(key, freshVariable(count === 0 ? stem : `${stem}${count}`));
    }
    return this.#byKey.get(key)!;
  }
}

const standInsOf = memoized((_: Scene) => new StandIns());

export class Notation {
  readonly #standIns: StandIns;
  /** The name and arity that some formula gives a term, by the term's key. */
  readonly #shapes = new Map<string, { name: string; arity: number }>();
  /** Goals that say what those variables stand for, as `L == [H|T]` does for `H`. By the key of `L`, or of a call. */
  readonly #definitions = new Map<string, Callable>();
  /** The keys of the definitions that the text has itself. */
  readonly #stated = new Set<string>();
  #hidesBindings = false;

  /** The scene may hold the built-ins whose bindings the terms speak of. */
  constructor(
    private readonly printer: Printer,
    private readonly scene?: Scene,
  ) {
    this.#standIns = scene ? standInsOf(scene) : new StandIns();
  }

  /** Notes which forms the formulas give to terms, so that their parts can be named by a pattern. */
  learnShapes(formulas: readonly Formula[]): void {
    for (const atom of formulas.flatMap((formula) => atomsIn(formula))) {
      if (atom.kind !== 'test' || atom.test !== 'functor') continue;
      this.#shapes.set(keyOf(atom.args[0]!), functorOf(atom.args));
    }
  }

  /** The definitions that the text since the last call needs. */
  takeDefinitions(): Callable[] {
    const needed = [...this.#definitions].flatMap(([key, goal]) => (this.#stated.has(key) ? [] : [goal]));
    this.#definitions.clear();
    this.#stated.clear();
    return needed;
  }

  /** For a text that says once, for all its terms, under which bindings it is read. */
  hidingBindings<T>(work: () => T, hides = true): T {
    const before = this.#hidesBindings;
    this.#hidesBindings = hides;
    const result = work();
    this.#hidesBindings = before;
    return result;
  }

  /** What to write behind `after`, if the terms are read under the same bindings throughout. */
  commonBinder(terms: readonly Term[]): string | undefined {
    const bindersIn = (term: Term): (string | undefined)[] =>
      opaquesOf(term).flatMap((opaque) => {
        if (opaque.kind === 'variable' || this.printer.isNamed(opaque)) return [undefined];
        return opaque.name === 'after' ? [this.#binder(opaque)] : opaque.args.flatMap(bindersIn);
      });
    const binders = new Set(terms.flatMap(bindersIn));
    return binders.size === 1 ? [...binders][0] : undefined;
  }

  /** The label of the built-in that makes the bindings, or else its equations. */
  #binder({ args }: Call): string {
    const [left, right] = args as [Term, Term];
    const item = this.scene?.items.find(({ term }) => {
      const sides = BUILTINS.get(indicatorOf(term))?.unifies?.(...argsOf(term));
      return sides !== undefined && sameTerm(sides[0], left) && sameTerm(sides[1], right);
    });
    const label = item && this.printer.frame.labelOf(item.id);
    if (label !== undefined) return label;
    const listed = (side: Term): readonly Term[] => (side.kind === 'compound' && side.name === '' ? side.args : [side]);
    const equations = listed(left).map((side, index) => compound('=', [side, listed(right)[index]!]));
    const texts = this.hidingBindings(() => equations.map((equation) => this.printer.term(this.term(equation))));
    return `(${texts.join(', ')})`;
  }

  /** The two sides of `L == [H|T]`, for a text that says so itself. */
  stateShape(subject: Term, name: string, arity: number): [Term, Term] {
    this.#stated.add(keyOf(subject));
    return [this.term(subject), this.#pattern(subject, name, arity)];
  }

  /** The term as a pattern with a variable for each argument. */
  #pattern(subject: Term, name: string, arity: number): Term {
    const args = Array.from({ length: arity }, (_, index) => {
      const argument = argumentOf(index + 1, subject) as Call;
      return this.printer.isNamed(argument)
        ? argument
        : this.#standIns.variableFor(argument, name === CONS && arity === 2 ? 'HT'.charAt(index) : 'A');
    });
    return compound(name, args);
  }

  term(term: Term): Term {
    return mapOpaque(term, (opaque) =>
      opaque.kind === 'variable' || this.printer.isNamed(opaque) ? opaque : this.#call(opaque),
    );
  }

  /** A term of which only the value matters, so that it needs no `eval` inside. */
  expression(term: Term): Term {
    if (term.kind === 'call' && term.name === 'eval' && !this.printer.isNamed(term))
      return this.expression(term.args[0]!);
    if (term.kind !== 'compound' || isCons(term) || !isOperation(indicatorOf(term))) return this.term(term);
    return operation(
      term.name,
      term.args.map((arg) => this.expression(arg)),
    );
  }

  /** The goal whose derivation a `height` measures. */
  derived({ args: [key, ...args] }: Call): string {
    return this.printer.formula(
      predicate(
        (key as Callable).name,
        args.map((arg) => this.term(arg)),
      ),
    );
  }

  /** The goal that gives this call's result to `result`, if a proof can only name it so. */
  goalGiving(term: Term, result: Term): Callable | undefined {
    if (term.kind !== 'call' || this.printer.isNamed(term) || !this.#needsGoal(term)) return undefined;
    const args = term.args.map((arg) => this.term(arg));
    if (term.name === 'output') {
      const [key, position, ...inputs] = args as [Callable, Term, ...Term[]];
      const { outputs } = this.printer.statement.contracts.get(key.name)!;
      const general = mostGeneral(key.name);
      const output = (index: number): Term =>
        position.kind === 'integer' && position.value === BigInt(index) ? result : BLANK;
      return compound(
        general.name,
        argsOf(general).map((_, index) => (outputs.includes(index) ? output(index) : inputs.shift()!)),
      );
    }
    const source = sourcesOf(this.printer.statement).get(term.name)!;
    const values = new Map<number, Term>(variablesOf([source.goal]).map(({ id }) => [id, BLANK]));
    source.inputs.forEach(({ id }, index) => values.set(id, args[index]!));
    return substitute(source.goal, values.set(source.result.id, result));
  }

  #needsGoal({ name }: Call): boolean {
    return name === 'output' || (name.includes('#') && sourcesOf(this.printer.statement).has(name));
  }

  #call(term: Call): Term {
    const { printer } = this;
    const [first, second, third] = term.args as [Term, Term, Term];
    switch (term.name) {
      case 'eval':
      case 'value': {
        const expression = this.expression(first);
        return expression.kind === 'integer' || isCounting(first) ? expression : call(term.name, [expression]);
      }
      case 'after':
        return this.#hidesBindings ? this.term(third) : printer.phrase(`(${this.#afterText(term)})`);
      case 'height':
        return printer.phrase(`(the length of the derivation of ${this.derived(term)})`);
      case 'arg':
        return this.#argument(term, first.kind === 'integer' ? Number(first.value) : 0, second);
    }
    if (!this.#needsGoal(term))
      return call(
        term.name,
        term.args.map((arg) => this.#operand(arg)),
      );
    const variable = this.#standIns.variableFor(term, 'Result');
    const goal = this.goalGiving(term, variable)!;
    this.#definitions.set(keyOf(term), goal);
    return variable;
  }

  #afterText(term: Call): string {
    return `${this.printer.term(this.hidingBindings(() => this.term(term)))} after ${this.#binder(term)}`;
  }

  /** Within a function's parentheses, `X after b` needs none of its own. */
  #operand(term: Term): Term {
    const isBound = term.kind === 'call' && term.name === 'after' && !this.printer.isNamed(term);
    return isBound && !this.#hidesBindings ? this.printer.phrase(this.#afterText(term)) : this.term(term);
  }

  #argument(term: Call, position: number, whole: Term): Term {
    const subject = this.hidingBindings(() => this.term(whole), false);
    if (subject.kind !== 'variable' && subject.kind !== 'call') return argsOf(subject)[position - 1] ?? subject;
    const shape = this.#shapes.get(keyOf(whole));
    const pattern = shape && position <= shape.arity && this.#pattern(whole, shape.name, shape.arity);
    const variable = this.#standIns.variableFor(term, 'A');
    if (pattern) this.#definitions.set(keyOf(whole), compound('==', [subject, pattern]));
    else this.#definitions.set(keyOf(term), compound('arg', [term.args[0]!, subject, variable]));
    return variable;
  }
}
