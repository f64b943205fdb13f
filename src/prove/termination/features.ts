// The natural numbers that a constraint can be weighed by, and how they compare across a step.

import { Frame } from '../../print/frame.js';
import { Printer } from '../../print/printer.js';
import { TRUE, all, and, hole, instantiate, not, test, visitAtoms } from '../../trusted/chr/formula.js';
import type { Formula } from '../../trusted/chr/formula.js';
import { evalOf, lengthOf, sizeOf } from '../../trusted/chr/functions.js';
import { matchCondition } from '../../trusted/chr/pattern.js';
import type { Span } from '../../trusted/chr/span.js';
import { storedBuiltins } from '../../trusted/chr/statement.js';
import type { Summand } from '../../trusted/chr/statement.js';
import {
  argsOf,
  compound,
  freshVariable,
  integer,
  isCons,
  isOpaque,
  mapOpaque,
  mostGeneral,
  substitute,
  variablesOf,
} from '../../trusted/chr/term.js';
import type { Callable, Term } from '../../trusted/chr/term.js';
import type { Bindings } from '../../trusted/chr/unify.js';
import { effectOfBuiltin, measureObligations } from '../../trusted/kernel/index.js';
import type { Effect, Knowledge, Setting } from '../../trusted/kernel/index.js';
import type { Dialect } from '../../trusted/syntax/dialect.js';
import { subtermsIn } from '../conditions.js';

/** Only a rank can have a `bound`: another constraint, whose arguments the weight reads too. */
export type Feature = Omit<Summand, 'coefficient'> & { readonly bound?: Callable };

/** What a group of rules does, and to which constraints. No other rule touches those. */
export interface GroupEffects {
  readonly indicators: readonly string[];
  readonly effects: readonly Effect[];
}

const [ZERO, ONE] = [integer(0), integer(1)];
const GAPS = [-2, -1, 0, 1, 2, 3];

export const countOf = (pattern: Callable): Feature => ({ pattern, where: TRUE, weight: ONE });

export const isCount = ({ weight }: Feature): boolean => weight === ONE;

/** When a constraint counts towards a feature, and with what weight. */
export function shareOf({ pattern, where, weight }: Feature, term: Callable): { counts: Formula; weight: Term } {
  const values: Bindings = new Map();
  const matches = matchCondition(pattern, term, values);
  return { counts: and(matches, instantiate(where, values)), weight: substitute(weight, values) };
}

/** The least small `d` for which `a =< b + d` is known. */
export function gap(a: Term, b: Term, knowledge: Knowledge): number | undefined {
  if (a.kind === 'integer' && b.kind === 'integer') return Number(a.value - b.value);
  const holds = (d: number): boolean =>
    knowledge.entails(not(test('less', compound('+', [evalOf(b), integer(d)]), evalOf(a))));
  return holds(GAPS.at(-1)!) ? GAPS.find(holds) : undefined;
}

/** What the comparisons of a rule keep positive: the guard `N < 10` gives `10 - N`. */
export function slacksOf({ fact }: Effect): Term[] {
  const slacks: Term[] = [];
  const minus = (a: Term, b: Term): Term => (b.kind === 'integer' && b.value === 0n ? a : compound('-', [a, b]));
  visitAtoms(fact, (atom, positive) => {
    if (atom.kind !== 'test' || atom.test !== 'less') return;
    const [a, b] = atom.args as [Term, Term];
    slacks.push(positive ? minus(b, a) : compound('+', [minus(a, b), ONE]));
  });
  return slacks;
}

/** The head with new variables for all its arguments but the first occurrences of these. */
export function keeping(variables: readonly Term[], head: Callable): Callable {
  const args = argsOf(head).map((arg, index, others) =>
    variables.includes(arg) && others.indexOf(arg) === index ? arg : freshVariable(),
  );
  return compound(head.name, args);
}

/** The slacks that speak of one head alone, as weights of that head. */
function slacksIn(effect: Effect): { pattern: Callable; weight: Term }[] {
  return slacksOf(effect).flatMap((weight) => {
    const variables = variablesOf([weight]);
    const isPlain = variables.length > 0 && subtermsIn(weight).every(({ kind }) => kind !== 'call');
    const head = effect.items.find(({ term }) => variables.every((variable) => argsOf(term).includes(variable)));
    return isPlain && head ? [{ pattern: keeping(variables, head.term), weight }] : [];
  });
}

/** Finds and writes features for one statement. */
export class Features {
  #binders: Effect[] | undefined;

  constructor(
    readonly setting: Setting,
    readonly dialect: Dialect,
    readonly span: Span,
  ) {}

  /** Counts of the forms that heads ask for, and lengths and sizes of arguments. */
  structural({ indicators, effects }: GroupEffects): Feature[] {
    const heads = effects.flatMap(({ items }) => items.map(({ term }) => term));
    const terms = [...heads, ...effects.flatMap(({ added }) => added.map(({ term }) => term))];
    const forms = heads
      .filter((head) => !argsOf(head).every(isOpaque))
      .map((head) => countOf(mapOpaque(head, () => freshVariable()) as Callable));
    const weights = terms.some((term) => argsOf(term).some(isCons)) ? [lengthOf, sizeOf] : [sizeOf];
    const measured = indicators
      .map(mostGeneral)
      .flatMap((pattern) =>
        argsOf(pattern).flatMap((arg) => weights.map((weigh) => ({ pattern, where: TRUE, weight: weigh(arg) }))),
      );
    return this.usable([...measured, ...forms]);
  }

  /** Integer arguments, and how far they are from the bounds in guards. */
  numeric({ indicators, effects }: GroupEffects): Feature[] {
    const plain = indicators
      .map(mostGeneral)
      .flatMap((pattern) => argsOf(pattern).map((weight) => ({ pattern, weight })));
    const candidates = [...plain, ...effects.flatMap(slacksIn)].flatMap(({ pattern, weight }) => {
      const positive = test('less', ZERO, weight);
      const integers = variablesOf([weight]).map((variable) => test('integer', variable));
      const choices = [TRUE, positive, all([...integers, positive])].map((where) => ({ pattern, weight, where }));
      return choices.find((feature) => this.#isUsable(feature)) ?? [];
    });
    return this.usable(candidates);
  }

  /** What may bind variables. */
  get binders(): Effect[] {
    return (this.#binders ??= storedBuiltins(this.setting.statement).map(effectOfBuiltin));
  }

  /** The feature's parts as text, with `_` for the arguments that do not matter. */
  parts({ pattern, where, weight, bound }: Feature): {
    pattern: string;
    weight: string;
    where?: string;
    bound?: string;
  } {
    const used = variablesOf([weight]);
    const own = used.filter((variable) => !bound || !argsOf(bound).includes(variable));
    const names = new Map<string, Term>([
      ...own.map((variable, index) => ['NMK'[index] ?? `N${index}`, variable] as const),
      ...used.filter((variable) => !own.includes(variable)).map((one, index) => [`Bound${index || ''}`, one] as const),
    ]);
    const printer = new Printer(this.setting.statement, this.dialect, new Frame(new Map(), names));
    const blanked = (term: Term): string =>
      printer.term(mapOpaque(term, (part) => (used.some((variable) => variable === part) ? part : hole(0))));
    const condition = where.kind === 'and' ? `(${printer.formula(where)})` : printer.formula(where);
    return {
      pattern: blanked(pattern),
      weight: printer.term(weight),
      ...(where !== TRUE && { where: condition }),
      ...(bound && { bound: blanked(bound) }),
    };
  }

  text(feature: Feature): string {
    const { pattern, weight, where } = this.parts(feature);
    return isCount(feature) ? `count(${pattern})` : `sum(${weight} for ${pattern}${where ? ` where ${where}` : ''})`;
  }

  /** Those that a measure may sum, each once. */
  usable(features: readonly Feature[]): Feature[] {
    const distinct = new Map(features.map((feature) => [this.text(feature), feature]));
    return [...distinct.values()].filter((feature) => this.#isUsable(feature));
  }

  /** It is a natural number, and no binding raises it. */
  #isUsable(feature: Feature): boolean {
    const { setting, span } = this;
    const measure = { constant: 0n, summands: [{ ...feature, coefficient: 1n }], span };
    return measureObligations([measure], span, this.binders, setting).every(({ scene, claim }) =>
      scene.knowledge.entails(claim(scene)),
    );
  }
}
