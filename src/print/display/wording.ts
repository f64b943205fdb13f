// A formula as text for a reader. It is in the proof language wherever that has the words.

import { FALSE, TRUE, not, test } from '../../trusted/chr/formula.js';
import type { Formula, PredicateFormula, TestFormula } from '../../trusted/chr/formula.js';
import type { Atom, Term } from '../../trusted/chr/term.js';
import { differences } from '../../trusted/chr/unify.js';
import { functorOf } from '../../trusted/kernel/index.js';
import { withoutImplied } from '../printer.js';
import type { Printer } from '../printer.js';
import { balanced } from './arithmetic.js';
import type { Notation } from './notation.js';
import { atomOf, isLiteral } from './simplify.js';

const PLAIN_GOAL = /^\w+\([^ ]*(?:, [^ ]*)*\)$/;

export class Wording {
  constructor(
    private readonly printer: Printer,
    private readonly notation: Notation,
  ) {}

  formula(formula: Formula): string {
    if (formula === TRUE || formula === FALSE) return this.printer.formula(formula);
    if (isLiteral(formula)) return this.#literal(atomOf(formula), formula.kind !== 'not');
    if (formula.kind === 'or') return formula.parts.map((part) => this.formula(part)).join(' ; ');
    if (formula.kind === 'not') return `\\+ (${this.formula(formula.body)})`;
    if (formula.kind === 'some') return this.formula(formula.body);
    return this.conjuncts(formula.kind === 'and' ? formula.parts : []).join(', ') || 'true';
  }

  /** Texts that can be joined by commas. */
  conjuncts(formulas: readonly Formula[]): string[] {
    const parts = withoutImplied(formulas);
    const needsBrackets = (part: Formula): boolean =>
      part.kind === 'some' ? needsBrackets(part.body) : part.kind === 'or';
    return parts.map((part) =>
      parts.length > 1 && needsBrackets(part) ? `(${this.formula(part)})` : this.formula(part),
    );
  }

  #literal(atom: Formula, holds: boolean): string {
    const { notation, printer } = this;
    const signed = (formula: Formula): string => printer.formula(holds ? formula : not(formula));
    if (atom.kind === 'stored') return signed({ ...atom, pattern: notation.term(atom.pattern) as typeof atom.pattern });
    if (atom.kind !== 'test' && atom.kind !== 'predicate') return signed(atom);
    const binder = notation.commonBinder(atom.args);
    if (binder === undefined) return this.#atom(atom, holds);
    const text = notation.hidingBindings(() => this.#atom(atom, holds));
    return `${PLAIN_GOAL.test(text) ? text : `(${text})`} after ${binder}`;
  }

  #atom(atom: TestFormula | PredicateFormula, holds: boolean): string {
    const special = atom.kind === 'test' ? this.#test(atom, holds) : undefined;
    if (typeof special === 'string') return special;
    const plain = special ?? { ...atom, args: atom.args.map((arg) => this.notation.term(arg)) };
    return this.printer.formula(holds ? plain : not(plain));
  }

  /** The text of a test, or a plainer test, if there is more to do than rewrite its terms. */
  #test(atom: TestFormula, holds: boolean): string | Formula | undefined {
    const { notation, printer } = this;
    const [a, b] = atom.args as [Term, Term];
    switch (atom.test) {
      case 'evaluable':
        return `${printer.term(notation.expression(a))} has ${holds ? 'a' : 'no'} value`;
      case 'less':
      case 'equal':
        return (
          this.#order(a, b, holds) ?? test(atom.test, ...balanced(atom).args.map((side) => notation.expression(side)))
        );
      case 'functor': {
        const { name, arity } = functorOf(atom.args);
        const isOpen = holds && a.kind !== 'compound';
        return isOpen ? test('identical', ...notation.stateShape(a, name, arity)) : undefined;
      }
      case 'identical': {
        const [only, another] = (a.kind === 'compound' && b.kind === 'compound' && differences(a, b)) || [];
        if (only && !another) return test('identical', ...only.map((side) => notation.term(side)));
        const giving = (result: Term, other: Term): Term | undefined =>
          other.kind === 'call' ? undefined : notation.goalGiving(result, notation.term(other));
        const goal = holds ? (giving(a, b) ?? giving(b, a)) : undefined;
        return goal && printer.term(goal);
      }
      default:
        return undefined;
    }
  }

  /** `a < b` where the numbers only stand for an order: of derivations, or of the nodes of an `acyclic` clause. */
  #order(a: Term, b: Term, holds: boolean): string | undefined {
    if (a.kind !== 'call' || b.kind !== 'call' || a.name !== b.name) return undefined;
    const { notation, printer } = this;
    if (a.name === 'height')
      return `${notation.derived(a)} has ${holds ? 'a' : 'no'} shorter derivation than ${notation.derived(b)}`;
    if (a.name !== 'depth') return undefined;
    const [later, earlier] = [a, b].map(({ args }) => printer.term(notation.term(args[1]!)));
    const { name: clause } = a.args[0] as Atom;
    return `${earlier} ${holds ? 'comes' : 'does not come'} before ${later} in ${clause}`;
  }
}
