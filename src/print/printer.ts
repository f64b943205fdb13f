// Terms, states and formulas as text, in the user's own names. A formula that a proof can state is printed so that it
// reads back with the same meaning. Messages go through `display/`, which is free to reword.

import { FALSE, TRUE, isHole } from '../trusted/chr/formula.js';
import type { Formula, TestFormula } from '../trusted/chr/formula.js';
import type { Count, Statement } from '../trusted/chr/statement.js';
import { atom, compound, forEachVariable, freshVariable, isOpaque, keyOf, sameTerm } from '../trusted/chr/term.js';
import type { Call, Term, Variable } from '../trusted/chr/term.js';
import { functorOf } from '../trusted/kernel/index.js';
import type { End, Item, Wing } from '../trusted/kernel/index.js';
import { ARGUMENT_PRIORITY } from '../trusted/syntax/dialect.js';
import type { Dialect } from '../trusted/syntax/dialect.js';
import type { Frame } from './frame.js';
import { printAtom, printTerm } from './term.js';

const OPERAND_PRIORITY = 699;
const ANY = freshVariable();
const CAPITAL = /^[A-Z]/;
const NUMBER = /\d+$/;

/** The operator for a true and for a false test. */
const RELATIONS: Partial<Record<TestFormula['test'], readonly [string, string]>> = {
  identical: ['==', '\\=='],
  unifiable: ['=', '\\='],
  less: ['<', '>='],
  equal: ['=:=', '=\\='],
  precedes: ['@<', '@>='],
};

const isTest = (formula: Formula, ...names: TestFormula['test'][]): formula is TestFormula =>
  formula.kind === 'test' && names.includes(formula.test);

/** A comparison implies that its sides have values, so saying that too would only clutter. */
export function withoutImplied(parts: readonly Formula[]): Formula[] {
  const atoms = parts.map((part) => (part.kind === 'not' ? part.body : part));
  const compared = atoms.flatMap((part) => (isTest(part, 'less', 'equal') ? part.args : []));
  return parts.filter(
    (part) =>
      !isTest(part, 'evaluable') ||
      !(part.args[0]!.kind === 'integer' || compared.some((side) => sameTerm(side, part.args[0]!))),
  );
}

const identityOf = (term: Variable | Call): number | string => (term.kind === 'variable' ? term.id : keyOf(term));

function countText({ id }: Variable, counts: readonly Count[], dialect: Dialect): string | undefined {
  const count = counts.find(({ variable }) => variable.id === id);
  return count && `count(${printTerm(count.pattern, { dialect, nameOf: () => '_' })})`;
}

export class Printer {
  /** By the identity of a variable or a call. */
  readonly #names = new Map<number | string, string>();
  readonly #taken = new Set<string>();
  #numbers: Map<string, number> | undefined;
  readonly #namer = (opaque: Variable | Call): string | undefined => this.#nameOf(opaque);

  /** The variables of `items` are named first, so that they keep their names from one message to the next. */
  constructor(
    readonly statement: Statement,
    readonly dialect: Dialect,
    readonly frame: Frame,
    items: readonly Item[] = [],
  ) {
    frame.names.forEach((term, name) => {
      this.#taken.add(name);
      if (isOpaque(term) && !this.#names.has(identityOf(term))) this.#names.set(identityOf(term), name);
    });
    items.forEach(({ term }) => forEachVariable(term, this.#namer));
  }

  #nameOf(term: Variable | Call): string | undefined {
    if (term.kind === 'call') return this.#names.get(keyOf(term));
    return this.#names.get(term.id) ?? this.#newName(term);
  }

  #newName(variable: Variable): string {
    if (variable === ANY || isHole(variable)) return '_';
    const { counts } = this.statement.invariant;
    const count = counts.length > 0 && countText(variable, counts, this.dialect);
    if (count) return count;
    let { name } = variable;
    if (!CAPITAL.test(name)) name = name.replace(/^_+/, '').replace(/^[^A-Z].*|^$/, 'V');
    if (this.#taken.has(name)) {
      const base = name.replace(NUMBER, '');
      let number = (this.#numbers ??= new Map()).get(base) ?? 0;
      do name = `${base}${++number}`;
      while (this.#taken.has(name));
      this.#numbers.set(base, number);
    }
    this.#taken.add(name);
    this.#names.set(variable.id, name);
    return name;
  }

  /** The proof has a name for it, as for `eval(N - 1)` after `M is N - 1`. */
  isNamed(call: Call): boolean {
    return this.#names.has(keyOf(call));
  }

  /** A term that this printer writes as the given text. */
  phrase(text: string): Variable {
    const variable = freshVariable();
    this.#names.set(variable.id, text);
    return variable;
  }

  #applied(key: string, args: readonly Term[]): string {
    const name = key.slice(0, key.lastIndexOf('/'));
    // The key of a Prolog predicate's mode ends in its signs, and its atom has only the inputs.
    const [signs, inputs] = [/#([+-]+)$/.exec(key)?.[1], [...args]];
    const written = signs ? [...signs].map((sign) => (sign === '+' ? inputs.shift()! : ANY)) : args;
    return this.term(written.length > 0 ? compound(name, written) : atom(name));
  }

  term(term: Term, priority = ARGUMENT_PRIORITY): string {
    if (term.kind === 'variable') return this.#nameOf(term)!;
    return printTerm(term, { dialect: this.dialect, priority, nameOf: this.#namer });
  }

  label(id: number): string {
    return this.frame.labelOf(id) ?? '_';
  }

  item({ id, term }: Item): string {
    const label = this.frame.labelOf(id);
    return label === undefined ? this.term(term) : `${label}: ${this.term(term)}`;
  }

  store(items: readonly Item[]): string {
    return items.length === 0 ? '{ }' : `{ ${items.map((item) => this.item(item)).join(', ')} }`;
  }

  /** The visible store, with the bindings and records that the steps have made. */
  end({ store, equations, records, alive, errs }: End, pairs = equations.pairs): string {
    if (alive === FALSE) return errs === FALSE ? 'failure' : 'failure or error';
    const bindings = pairs.map(([a, b]) => this.#infix(a, '=', b));
    const fired = records.filter(({ ids }) => ids.every((id) => store.some((item) => item.id === id)));
    return (
      this.store(store) +
      (bindings.length > 0 ? ` after ${bindings.join(', ')}` : '') +
      (fired.length > 0 ? ` fired ${fired.map(({ rule, ids }) => this.applied(rule.name, ids)).join(', ')}` : '')
    );
  }

  applied(name: string, ids: readonly number[]): string {
    const labels = ids.reduce((text, id, index) => (index === 0 ? '' : `${text}, `) + this.label(id), '');
    return `${printAtom(name)}(${labels})`;
  }

  wing(wing: Wing): string {
    if (wing.kind === 'equivalent') return 'equivalent';
    return wing.kind === 'exec' ? this.applied('exec', [wing.id]) : this.applied(wing.rule.name, wing.ids);
  }

  formula(formula: Formula): string {
    if (formula === TRUE || formula === FALSE) return formula === TRUE ? 'true' : 'false';
    switch (formula.kind) {
      case 'and':
        return (
          withoutImplied(formula.parts)
            .map((part) => this.#operand(part, 'or'))
            .join(', ') || 'true'
        );
      case 'or':
        return formula.parts.map((part) => this.formula(part)).join(' ; ');
      case 'some':
        return this.formula(formula.body);
      case 'not':
        return formula.body.kind === 'test'
          ? this.#test(formula.body, false)
          : `\\+ ${this.#operand(formula.body, 'or', 'and', 'some')}`;
      case 'test':
        return this.#test(formula, true);
      case 'predicate':
        return this.#applied(formula.predicate, formula.args);
      case 'fired':
        return `fired ${this.applied(formula.rule, formula.ids)}`;
      case 'stored':
        return `exists ${this.term(formula.pattern)}`;
    }
  }

  #operand(formula: Formula, ...bracketed: Formula['kind'][]): string {
    const kind = formula.kind === 'some' && !bracketed.includes('some') ? formula.body.kind : formula.kind;
    return bracketed.includes(kind) ? `(${this.formula(formula)})` : this.formula(formula);
  }

  #infix(a: Term, operator: string, b: Term): string {
    return `${this.term(a, OPERAND_PRIORITY)} ${operator} ${this.term(b, OPERAND_PRIORITY)}`;
  }

  #test(formula: TestFormula, value: boolean): string {
    const [a, b] = formula.args as readonly [Term, Term];
    const relation = RELATIONS[formula.test];
    if (formula.test === 'less' && a.kind === 'integer') return this.#infix(b, value ? '>' : '=<', a);
    if (relation) return this.#infix(a, relation[value ? 0 : 1], b);
    const sameness = value ? '==' : '\\==';
    switch (formula.test) {
      case 'functor': {
        const { name, arity } = functorOf(formula.args);
        return this.#infix(a, sameness, compound(name, Array<Term>(arity).fill(ANY)));
      }
      case 'sameBag':
      case 'sameSet': {
        const view = formula.test === 'sameBag' ? 'bag' : 'set';
        return this.#infix(compound(view, [a]), sameness, compound(view, [b]));
      }
      case 'occurs':
        return `${value ? '' : '\\+ '}contains_var(${this.term(a)}, ${this.term(b)})`;
      case 'var':
        return `${value ? 'var' : 'nonvar'}(${this.term(a)})`;
      default:
        if (!value) return `\\+ ${this.#test(formula, true)}`;
        return formula.test === 'evaluable' ? this.#infix(ANY, 'is', a) : `${formula.test}(${this.term(a)})`;
    }
  }
}
